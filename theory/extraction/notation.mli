(** Types and derivations as text. Both raise [Fault.Malformed]. Whether the ends of a composition
    meet is left to the extracted checker. *)

val ty : string -> Model.ty
val deriv : string -> Model.deriv

(** The words in [inj_nat], [refl-fun], [is-list] and the like. *)
val tags : (string * Model.tag) list
