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

let shift_left a count =
  let rec doubled a n = if n = 0 then a else doubled (multiply 2 a) (n - 1) in
  doubled a (count land 63)

let shift_right a count = a asr min (count land 63) 62
let chosen wins a b = if wins a b || Float.is_nan b then a else b

let format x places =
  if Float.is_nan x then "nan"
  else if not (Float.is_finite x) then if x < 0. then "-inf" else "inf"
  else if places > 10000. then raise (Limit "a float would have more than 10000 places")
  else Printf.sprintf "%.*f" (if places >= 0. then int_of_float places else 6) x

let defined = function Some x -> x | None -> raise Undefined
let scanned scan s = fst (defined (scan s))

let after scan s =
  let used = snd (defined (scan s)) in
  String.sub s used (String.length s - used)

let scan_int s =
  let value numeral = match int_of_string_opt numeral with Some n -> n | None -> out_of_range () in
  Option.map (fun (numeral, used) -> (value numeral, used)) (Scan.numeral s)

let char_of_code n =
  if not (Uchar.is_valid n) then raise Undefined;
  let out = Buffer.create 4 in
  Buffer.add_utf_8_uchar out (Uchar.of_int n);
  Buffer.contents out

let char_code s =
  let c = scanned Scan.char s in
  let length = String.length c in
  let first = Char.code c.[0] land if length = 1 then 0x7F else 0x7F lsr length in
  let more code byte = (code lsl 6) lor (Char.code byte land 0x3F) in
  String.fold_left more first (String.sub c 1 (length - 1))

let char_name s =
  let names =
    [ (0, "nul"); (8, "backspace"); (9, "tab"); (10, "newline"); (11, "vtab"); (12, "page");
      (13, "return"); (32, "space"); (127, "rubout") ]
  in
  let code = char_code s in
  let plain = if code < 32 then Printf.sprintf "u%04X" code else char_of_code code in
  "#\\" ^ Option.value (List.assoc_opt code names) ~default:plain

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
    ("to-string", unary nat text string_of_int);
    ("bit-and", binary nat nat ( land ));
    ("bit-or", binary nat nat ( lor ));
    ("bit-xor", binary nat nat ( lxor ));
    ("bit-not", unary nat nat lnot);
    ("shift-left", binary nat nat shift_left);
    ("shift-right", binary nat nat shift_right);
    ("float-mod", binary real real Float.rem);
    ("float-pow", binary real real Float.pow);
    ("float-min", binary real real (chosen ( < )));
    ("float-max", binary real real (chosen ( > )));
    ("float-neg", unary real real Float.neg);
    ("float-abs", unary real real Float.abs);
    ("float-round", unary real real Float.round);
    ("float-floor", unary real real Float.floor);
    ("float-ceil", unary real real Float.ceil);
    ("float-trunc", unary real real Float.trunc);
    ("float-sin", unary real real Float.sin);
    ("float-cos", unary real real Float.cos);
    ("float-tan", unary real real Float.tan);
    ("float-asin", unary real real Float.asin);
    ("float-acos", unary real real Float.acos);
    ("float-atan", unary real real Float.atan);
    ("float-log", unary real real Float.log);
    ("float-exp", unary real real Float.exp);
    ("float-to-int", unary real nat (fun x -> round_down (Float.trunc x)));
    ("float-format", binary real text format);
    ("char-of-code", unary nat text char_of_code);
    ("char-code", unary text nat char_code);
    ("char-name", unary text text char_name);
    ("scan-int", unary text nat (scanned scan_int));
    ("after-int", unary text text (after scan_int));
    ("scan-float", unary text real (scanned Scan.float));
    ("after-float", unary text text (after Scan.float));
    ("scan-bool", unary text bool (scanned Scan.bool));
    ("after-bool", unary text text (after Scan.bool));
    ("scan-char", unary text text (scanned Scan.char));
    ("after-char", unary text text (after Scan.char)) ]

let bits x = Int64.bits_of_float (to_float x)

let signature =
  { M.is_binary = (fun o -> (opened o).binary);
    operand_type = (fun o -> (opened o).operand);
    result_type = (fun o -> (opened o).result);
    float_eq_dec = (fun x y -> Int64.equal (bits x) (bits y));
    text_eq_dec = (fun s t -> String.equal (to_string s) (to_string t));
    operator_eq_dec = ( == ) }

let operations o = (opened o).compute
