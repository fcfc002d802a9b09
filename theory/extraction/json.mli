(** Strict JSON. It refuses what the reader of [gradcheck verify] refuses: a key that is there
    twice, bytes that are not UTF-8, and numbers past 64 bits. *)

type t =
  | Null
  | Bool of bool
  | Integer of int64
  | Real of float
  | String of string
  | List of t list
  | Object of (string * t) list

(** Raises [Fault.Malformed], with the line and column. A string may hold NUL only if [nul]. *)
val parse : deepest:int -> nul:bool -> string -> t

val member : string -> t -> t option

(** These raise [Fault.Malformed] on another sort of value. A list that is left out is empty. *)

val text : string -> t -> string
val list : string -> t -> t list

(** The value, if it is an integer from 0 to [max_int]. *)
val natural : t -> int option
