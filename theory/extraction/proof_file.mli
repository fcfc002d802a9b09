(** Proof files of versions 1 and 2, as docs/reference/proofs.md describes them. Raises
    [Fault.Malformed], or [Fault.Outside] on a later version. *)

val read : string -> Model.proof
