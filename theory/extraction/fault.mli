(** Why a file could not be given to the extracted code. *)

(** It does not follow its format. *)
exception Malformed of string

(** It may be right, but no theorem is about it, or it is past a limit. *)
exception Outside of string

val malformed : ('a, unit, string, 'b) format4 -> 'a
val outside : ('a, unit, string, 'b) format4 -> 'a

(** Text from a file, shortened and escaped, for a message of one line. *)
val quote : string -> string

(** What a table has for a name. Raises [Malformed], saying what was sought. *)
val named : string -> (string * 'a) list -> string -> 'a
