module M = Model

(* The fewest digits that read back as [x], and the power of ten of the first. Just above a power
   of two, the decimal after the nearest one may read back where the nearest does not. *)
let rec shortest x precision =
  Scanf.sscanf (Printf.sprintf "%.*e" precision x) "%[0-9]%_[.]%[0-9]e%d" (fun whole rest power ->
      let nearest = int_of_string (whole ^ rest) in
      let reads_back n = float_of_string (Printf.sprintf "%de%d" n (power - precision)) = x in
      match List.find_opt reads_back [ nearest; nearest + 1 ] with
      | Some n -> (string_of_int n, String.length (string_of_int n) - 1 + power - precision)
      | None -> shortest x (precision + 1))

let with_point digits whole =
  let count = String.length digits in
  if whole <= 0 then "0." ^ String.make (-whole) '0' ^ digits
  else if whole >= count then digits ^ String.make (whole - count) '0' ^ ".0"
  else String.sub digits 0 whole ^ "." ^ String.sub digits whole (count - whole)

let rec real x =
  if Float.is_nan x then "nan"
  else if Float.sign_bit x then "-" ^ real (Float.neg x)
  else if x = infinity then "inf"
  else
    let digits, power = shortest x 0 in
    if power >= -4 && power <= 15 then with_point digits (power + 1)
    else Printf.sprintf "%se%d" (with_point digits 1) power

let quoted text =
  let out = Buffer.create 16 in
  let put c =
    match String.index_opt "\"\\\b\012\n\r\t" c with
    | Some i -> Printf.bprintf out "\\%c" "\"\\bfnrt".[i]
    | None when c < ' ' -> Printf.bprintf out "\\u%04x" (Char.code c)
    | None -> Buffer.add_char out c
  in
  String.iter put text;
  "\"" ^ Buffer.contents out ^ "\""

let constant = function
  | M.CNat n -> string_of_int (Primitive.to_int n)
  | M.CBool b -> string_of_bool b
  | M.CUnit -> "()"
  | M.CFloat x -> real (Primitive.to_float x)
  | M.CString s -> quoted (Primitive.to_string s)

let rec put out = function
  | M.OConst k -> Buffer.add_string out (constant k)
  | M.OPair (a, b) -> Printf.bprintf out "(%a, %a)" put a put b
  | M.OInl a -> Printf.bprintf out "inl %a" put_side a
  | M.OInr a -> Printf.bprintf out "inr %a" put_side a
  | M.ONil -> Buffer.add_string out "[]"
  | M.OCons (a, rest) -> Printf.bprintf out "[%a%a]" put a put_rest rest
  | M.OFunction -> Buffer.add_string out "<fun>"
  | M.OCells M.FArray -> Buffer.add_string out "<array>"
  | M.OCells _ -> Buffer.add_string out "<ref>"
  | M.OForall -> Buffer.add_string out "<forall>"
  | M.OSealed -> Buffer.add_string out "<sealed>"

and put_side out = function
  | (M.OInl _ | M.OInr _) as a -> Printf.bprintf out "(%a)" put a
  | M.OConst k when (constant k).[0] = '-' -> Printf.bprintf out "(%s)" (constant k)
  | a -> put out a

and put_rest out = function
  | M.OCons (a, rest) -> Printf.bprintf out ", %a" put a; put_rest out rest
  | _ -> ()

let observation a =
  let out = Buffer.create 64 in
  put out a;
  Buffer.contents out
