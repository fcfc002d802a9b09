module M = Model

exception Limit of string

(* The machine's numbers have 63 bits, as OCaml's have. The least has a magnitude only unsigned. *)

let rec positive n =
  if n = 1 then M.XH
  else if n land 1 = 0 then M.XO (positive (n lsr 1))
  else M.XI (positive (n lsr 1))

let rec magnitude = function M.XH -> 1 | M.XO p -> 2 * magnitude p | M.XI p -> (2 * magnitude p) + 1
let to_int = function M.Z0 -> 0 | M.Zpos p -> magnitude p | M.Zneg p -> -magnitude p
let count = function M.N0 -> 0 | M.Npos p -> magnitude p

let of_int n =
  M.CNat (if n = 0 then M.Z0 else if n > 0 then M.Zpos (positive n) else M.Zneg (positive (-n)))

(* Extraction erases the types in a parameter. Only this module makes or opens their values. *)

let of_float (x : float) = M.CFloat (Obj.repr x)
let of_string (s : string) = M.CString (Obj.repr s)
let to_float : M.float -> float = Obj.obj
let to_string : M.text -> string = Obj.obj

type operator = {
  binary : bool;
  operand : M.base;
  result : M.base;
  compute : M.constant list -> M.constant option;
}

let opened : M.operator -> operator = Obj.obj

(* A base type, with the ways into and out of its constants. *)
type 'a sort = { base : M.base; make : 'a -> M.constant; take : M.constant -> 'a option }

let sort base make take = { base; make; take }
let nat = sort M.BNat of_int (function M.CNat n -> Some (to_int n) | _ -> None)
let bool = sort M.BBool (fun b -> M.CBool b) (function M.CBool b -> Some b | _ -> None)
let real = sort M.BFloat of_float (function M.CFloat x -> Some (to_float x) | _ -> None)
let text = sort M.BString of_string (function M.CString s -> Some (to_string s) | _ -> None)

(* The result is ℧. *)
exception Undefined

let operator binary operand result apply =
  let compute constants =
    try Some (result.make (apply (List.filter_map operand.take constants))) with Undefined -> None
  in
  Obj.repr { binary; operand = operand.base; result = result.base; compute }

let unary operand result f =
  operator false operand result (function [ a ] -> f a | _ -> raise Undefined)

let binary operand result f =
  operator true operand result (function [ a; b ] -> f a b | _ -> raise Undefined)

let out_of_range () = raise (Limit "a number is out of range")
let add a b = if a >= 0 = (b >= 0) && a + b >= 0 <> (a >= 0) then out_of_range () else a + b
let subtract a b = if a >= 0 <> (b >= 0) && a - b >= 0 <> (a >= 0) then out_of_range () else a - b

let multiply a b =
  if a <> 0 && (a * b / a <> b || (a = -1 && b = min_int)) then out_of_range () else a * b

let divide a b = if b = 0 then raise Undefined else if b = -1 then subtract 0 a else a / b
let remainder a b = if b = 0 then raise Undefined else a mod b

let round_down x =
  if not (Float.is_finite x) then raise Undefined
  else if x >= 0x1p62 || x < -0x1p62 then out_of_range ()
  else int_of_float (floor x)

let concat a b =
  if String.length a + String.length b > 1 lsl 28 then raise (Limit "out of memory") else a ^ b

let code_points = String.fold_left (fun n c -> if Char.code c land 0xC0 = 0x80 then n else n + 1) 0

let operators =
  [ ("add", binary nat nat add);
    ("subtract", binary nat nat subtract);
    ("multiply", binary nat nat multiply);
    ("divide", binary nat nat divide);
    ("remainder", binary nat nat remainder);
    ("equal", binary nat bool ( = ));
    ("less", binary nat bool ( < ));
    ("at-most", binary nat bool ( <= ));
    ("greater", binary nat bool ( > ));
    ("at-least", binary nat bool ( >= ));
    ("suc", unary nat nat (add 1));
    ("not", unary bool bool not);
    ("float-add", binary real real ( +. ));
    ("float-subtract", binary real real ( -. ));
    ("float-multiply", binary real real ( *. ));
    ("float-divide", binary real real ( /. ));
    ("float-equal", binary real bool ( = ));
    ("float-less", binary real bool ( < ));
    ("float-at-most", binary real bool ( <= ));
    ("float-greater", binary real bool ( > ));
    ("float-at-least", binary real bool ( >= ));
    ("to-float", unary nat real float_of_int);
    ("floor", unary real nat round_down);
    ("sqrt", unary real real sqrt);
    ("concat", binary text text concat);
    ("string-equal", binary text bool String.equal);
    ("string-length", unary text nat code_points);
    ("to-string", unary nat text string_of_int) ]

let bits x = Int64.bits_of_float (to_float x)

let signature =
  { M.is_binary = (fun o -> (opened o).binary);
    operand_type = (fun o -> (opened o).operand);
    result_type = (fun o -> (opened o).result);
    float_eq_dec = (fun x y -> Int64.equal (bits x) (bits y));
    text_eq_dec = (fun s t -> String.equal (to_string s) (to_string t));
    operator_eq_dec = ( == ) }

let operations o = (opened o).compute
