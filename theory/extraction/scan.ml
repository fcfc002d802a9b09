let is_at those s i = i < String.length s && String.contains those s.[i]
let rec past those s i = if is_at those s i then past those s (i + 1) else i
let past_space s = past " \t\n\011\012\r" s 0
let past_sign s i = if is_at "+-" s i then i + 1 else i
let past_digits = past "0123456789"
let between s start stop = String.sub s start (stop - start)

let numeral s =
  let start = past_space s in
  let digits = past_sign s start in
  let stop = past_digits s digits in
  if stop > digits then Some (between s start stop, stop) else None

let past_exponent s i =
  let digits = past_sign s (i + 1) in
  if is_at "eE" s i && past_digits s digits > digits then past_digits s digits else i

let has_word s i word =
  let length = String.length word in
  i + length <= String.length s && String.lowercase_ascii (String.sub s i length) = word

let float s =
  let start = past_space s in
  let digits = past_sign s start in
  let until stop = Some (float_of_string (between s start stop), stop) in
  let point = past_digits s digits in
  let stop = if is_at "." s point then past_digits s (point + 1) else point in
  match List.find_opt (has_word s digits) [ "infinity"; "inf"; "nan" ] with
  | Some word -> until (digits + String.length word)
  | None -> if point > digits || stop > point + 1 then until (past_exponent s stop) else None

let bool s =
  let i = past_space s in
  if is_at "#" s i && is_at "tf" s (i + 1) then Some (s.[i + 1] = 't', i + 2) else None

let char s =
  if s = "" then None
  else
    let first = Char.code s.[0] in
    let length =
      if first < 0x80 then 1 else if first < 0xE0 then 2 else if first < 0xF0 then 3 else 4
    in
    Some (String.sub s 0 length, length)
