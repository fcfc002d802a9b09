(** A result as [gradcheck run] prints it, on one line. *)

val observation : Model.observation -> string
