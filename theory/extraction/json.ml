type t =
  | Null
  | Bool of bool
  | Integer of int64
  | Real of float
  | String of string
  | List of t list
  | Object of (string * t) list

type reader = { text : string; mutable at : int; nul : bool }

let fail r problem =
  let lines = String.split_on_char '\n' (String.sub r.text 0 (min r.at (String.length r.text))) in
  let column = String.length (List.hd (List.rev lines)) + 1 in
  Fault.malformed "the file must be JSON, but at line %d, column %d: %s" (List.length lines) column
    problem

(* NUL stands for the end, and is valid nowhere. *)
let peek r = if r.at < String.length r.text then r.text.[r.at] else '\000'
let advance r = r.at <- r.at + 1
let accept r c = peek r = c && (advance r; true)
let expect r c = if not (accept r c) then fail r (Printf.sprintf "expected %c" c)

let skip_blanks r =
  while accept r ' ' || accept r '\n' || accept r '\t' || accept r '\r' do () done

let digits r =
  let start = r.at in
  while peek r >= '0' && peek r <= '9' do advance r done;
  if r.at = start then fail r "expected a digit"

let number r =
  let start = r.at in
  ignore (accept r '-');
  if not (accept r '0') then digits r;
  let whole = r.at in
  if accept r '.' then digits r;
  if accept r 'e' || accept r 'E' then (ignore (accept r '+' || accept r '-'); digits r);
  let written = String.sub r.text start (r.at - start) in
  match Int64.of_string_opt written with
  | Some n -> Integer n
  | None when r.at > whole && Float.is_finite (float_of_string written) ->
    Real (float_of_string written)
  | None -> fail r "this number is out of range"

let code_unit r =
  let start = r.at in
  for _ = 1 to 4 do
    match peek r with
    | '0' .. '9' | 'a' .. 'f' | 'A' .. 'F' -> advance r
    | _ -> fail r "\\u takes four hexadecimal digits"
  done;
  int_of_string ("0x" ^ String.sub r.text start 4)

let low_surrogate r =
  expect r '\\';
  expect r 'u';
  let low = code_unit r - 0xDC00 in
  if low < 0 || low > 0x3FF then fail r "expected the rest of a surrogate pair";
  low

let unicode_escape r =
  let first = code_unit r in
  let code =
    if first >= 0xD800 && first < 0xDC00 then 0x10000 + ((first - 0xD800) lsl 10) + low_surrogate r
    else first
  in
  if not (Uchar.is_valid code) || (code = 0 && not r.nul) then fail r "this is no character";
  Uchar.of_int code

let escape r out =
  let letter = peek r in
  advance r;
  match String.index_opt "\"\\/bfnrt" letter with
  | Some i -> Buffer.add_char out "\"\\/\b\012\n\r\t".[i]
  | None when letter = 'u' -> Buffer.add_utf_8_uchar out (unicode_escape r)
  | None -> fail r "unknown escape"

(* A character of several bytes, in its shortest encoding. *)
let wide_character r out =
  let first = Char.code (peek r) in
  let more, least =
    if first >= 0xF0 then (3, 0x10000) else if first >= 0xE0 then (2, 0x800) else (1, 0x80)
  in
  let code = ref (first land (0x3F lsr more)) in
  for _ = 1 to more do
    advance r;
    if Char.code (peek r) land 0xC0 <> 0x80 then fail r "this is not UTF-8";
    code := (!code lsl 6) lor (Char.code (peek r) land 0x3F)
  done;
  if first < 0xC0 || first > 0xF4 || !code < least || not (Uchar.is_valid !code) then
    fail r "this is not UTF-8";
  advance r;
  Buffer.add_utf_8_uchar out (Uchar.of_int !code)

let string r =
  let out = Buffer.create 16 in
  expect r '"';
  while not (accept r '"') do
    match peek r with
    | '\000' .. '\031' -> fail r "this string is not closed on its line"
    | '\128' .. '\255' -> wide_character r out
    | '\\' -> advance r; escape r out
    | c -> advance r; Buffer.add_char out c
  done;
  Buffer.contents out

(* What stands between an opening bracket and [close], with commas. *)
let items r close item =
  let rec from earlier =
    let so_far = item () :: earlier in
    if accept r ',' then from so_far else (expect r close; List.rev so_far)
  in
  advance r;
  skip_blanks r;
  if accept r close then [] else from []

let word r spelling meaning = String.iter (expect r) spelling; meaning

let rec value r room =
  if room = 0 then fail r "this is nested too deeply";
  skip_blanks r;
  let found =
    match peek r with
    | '{' -> Object (fields r (room - 1))
    | '[' -> List (items r ']' (fun () -> value r (room - 1)))
    | '"' -> String (string r)
    | 't' -> word r "true" (Bool true)
    | 'f' -> word r "false" (Bool false)
    | 'n' -> word r "null" Null
    | '-' | '0' .. '9' -> number r
    | _ -> fail r "expected a value"
  in
  skip_blanks r;
  found

and fields r room =
  let field () =
    skip_blanks r;
    let key = string r in
    skip_blanks r;
    expect r ':';
    (key, value r room)
  in
  let all = items r '}' field in
  if List.compare_lengths (List.sort_uniq String.compare (List.rev_map fst all)) all <> 0 then
    fail r "this object has a key twice";
  all

let parse ~deepest ~nul text =
  let r = { text; at = 0; nul } in
  let whole = value r deepest in
  if r.at < String.length text then fail r "expected the end of the file";
  whole

let member key = function
  | Object fields -> Option.map snd (List.find_opt (fun (k, _) -> String.equal k key) fields)
  | _ -> None

let text key json =
  match member key json with
  | Some (String text) -> text
  | _ -> Fault.malformed "\"%s\" must be there, and be a string" key

let list key json =
  match member key json with
  | Some (List items) -> items
  | None -> []
  | Some _ -> Fault.malformed "\"%s\" must be a list" key

let natural = function
  | Integer n -> Int64.unsigned_to_int n
  | _ -> None
