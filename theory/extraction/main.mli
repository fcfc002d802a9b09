(** The command gradcheck-extracted. *)
