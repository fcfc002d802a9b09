(** What [gradcheck elab --tree] prints. Raises [Fault.Malformed], or [Fault.Outside] on [perturb].
    Whether the term is well typed is left to the extracted checker. *)

val read : string -> Model.term
