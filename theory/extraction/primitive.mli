(** Floats, strings and the operators on base types, which the theorems leave as a parameter. *)

val signature : Model.signature

(** An operator raises [Limit] where the machine would stop with the outcome [limit]. *)
val operations : Model.operations

exception Limit of string

(** By their words in a tree. Tag tests are not among them, since the model defines those. *)
val operators : (string * Model.operator) list

val of_int : int -> Model.constant
val of_float : float -> Model.constant
val of_string : string -> Model.constant
val to_int : Model.z -> int
val to_float : Model.float -> float
val to_string : Model.text -> string
val count : Model.n -> int
