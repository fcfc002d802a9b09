(** The two questions, put to the extracted code. No file makes these raise. *)

type file = { name : string; contents : string }

(** An exit status, as gradcheck's commands have them, and one line of text. *)
type t = { status : int; line : string }

val verify : proof:file -> left:file -> right:file -> t

(** [fuel] bounds how deeply calls nest. *)
val run : fuel:int -> file -> t
