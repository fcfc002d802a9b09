(** Reading a value from the start of a string. Each gives the value and how many bytes it read, or
    [None] if there is no such value. All but [char] skip white space first. *)

(** The numeral, which may be out of range. *)
val numeral : string -> (string * int) option

val float : string -> (float * int) option
val bool : string -> (bool * int) option
val char : string -> (string * int) option
