open Model

type token =
  | Name of string | Free of int | Infix of former2 | Dyn | Forall | Dot | Open | Close
  | Open_square | Close_square | Semicolon | Below | End

let tags =
  [ ("nat", GBase BNat); ("bool", GBase BBool); ("unit", GBase BUnit); ("float", GBase BFloat);
    ("string", GBase BString); ("fun", GBin FFun); ("pair", GBin FPair); ("sum", GBin FSum);
    ("list", GUn FList); ("ref", GUn FRef); ("array", GUn FArray); ("forall", GUn FForall) ]

let type_names = tags @ [ ("int", GBase BNat); ("ℕ", GBase BNat); ("vect", GUn FArray) ]

let subscripts =
  type_names
  @ [ ("n", GBase BNat); ("𝔹", GBase BBool); ("arr", GBin FFun); ("arrow", GBin FFun);
      ("to", GBin FFun); ("times", GBin FPair); ("prod", GBin FPair); ("plus", GBin FSum) ]

let symbols =
  [ ("(", Open); (")", Close); ("?", Dyn); (";", Semicolon); ("->", Infix FFun);
    ("*", Infix FPair); ("+", Infix FSum); ("<=", Below); ("→", Infix FFun); ("⇀", Infix FFun);
    ("⟶", Infix FFun); ("×", Infix FPair); ("∗", Infix FPair); ("★", Dyn); ("⋆", Dyn);
    ("⊑", Below); ("≤", Below); ("⩽", Below); ("∀", Forall); (".", Dot); ("[", Open_square);
    ("]", Close_square) ]

(* Tokens *)

(* [bound] has the names that the text's own [forall]s bind, the nearest first. *)
type reader = { text : string; mutable at : int; mutable token : token; mutable bound : string list }

let looking_at r word =
  let rec from i = i = String.length word || (r.text.[r.at + i] = word.[i] && from (i + 1)) in
  r.at + String.length word <= String.length r.text && from 0

let skip r word = looking_at r word && (r.at <- r.at + String.length word; true)

let skip_if r wanted =
  r.at < String.length r.text && wanted r.text.[r.at] && (r.at <- r.at + 1; true)

let fail r wanted = Fault.malformed "expected %s at byte %d of %s" wanted r.at (Fault.quote r.text)
let is_letter c = (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c = '_'
let is_digit c = c >= '0' && c <= '9'
let skip_letter r = skip_if r is_letter || skip r "ℕ" || skip r "𝔹"

let rec skip_comment r depth =
  if depth = 0 then ()
  else if skip r "(*" then skip_comment r (depth + 1)
  else if skip r "*)" then skip_comment r (depth - 1)
  else if skip_if r (fun _ -> true) then skip_comment r depth
  else fail r "the end of a comment"

let rec skip_blanks r =
  if skip_if r (fun c -> c = ' ' || (c >= '\t' && c <= '\r')) then skip_blanks r
  else if skip r "(*" then (skip_comment r 1; skip_blanks r)
  else if skip r "//" || skip r "--" then begin
    while skip_if r (fun c -> c <> '\n' && c <> '\r') do () done;
    skip_blanks r
  end

(* After its first letter. An inference variable, [_a] or [a@1], means [?]. *)
let name r start =
  while skip_letter r || skip_if r is_digit || skip r "'" do () done;
  if skip r "@" then begin
    if not (skip_if r is_digit) then fail r "a digit";
    while skip_if r is_digit do () done;
    Dyn
  end
  else Name (String.sub r.text start (r.at - start))

(* After its [#]. The bound keeps sums of indices far from overflowing. *)
let free_variable r =
  let start = r.at in
  while skip_if r is_digit do () done;
  match int_of_string_opt (String.sub r.text start (r.at - start)) with
  | Some n when n < 1 lsl 32 -> Free n
  | _ -> fail r "the index of a type variable"

let scan r =
  skip_blanks r;
  let start = r.at in
  if start = String.length r.text then End
  else if skip_letter r then name r start
  else if skip r "#" then free_variable r
  else
    match List.find_opt (fun (spelling, _) -> skip r spelling) symbols with
    | Some (_, token) -> token
    | None -> fail r "a type or a derivation"

let advance r = r.token <- scan r
let expect r token wanted = if r.token = token then advance r else fail r wanted

(* Phrases: a parenthesis may open a type or a derivation, so one parser reads both. *)

type phrase = Type of ty | Deriv of deriv

let as_type r = function Type a -> a | Deriv _ -> fail r "a type"
let as_deriv r = function Deriv c -> c | Type _ -> fail r "a derivation"

(* The canonical derivation that [A <= B] and [dyn(A)] stand for. *)
let between r a b =
  match Model.between a b with Some c -> c | None -> fail r "a type that is less precise"

let unary f = function Type a -> Type (TUn (f, a)) | Deriv c -> Deriv (DUn (f, c))

let binary r f left right =
  match (left, right) with
  | Type a, Type b -> Type (TBin (f, a, b))
  | _ -> Deriv (DBin (f, as_deriv r left, as_deriv r right))

let without prefix word =
  if String.starts_with ~prefix word then
    String.sub word (String.length prefix) (String.length word - String.length prefix)
  else word

(* [#n] counts outward from the text's own binders. *)
let variable r token =
  let rec place word i = function
    | [] -> None
    | name :: outer -> if name = word then Some i else place word (i + 1) outer
  in
  match token with
  | Free n -> Some (n + List.length r.bound)
  | Name word -> place word 0 r.bound
  | _ -> None

let bracketed r =
  advance r;
  match variable r r.token with
  | Some x -> advance r; expect r Close_square "]"; GVar x
  | None -> fail r "a type variable"

(* The subscript of a bare [inj] is a token of its own. *)
let injection r subscript =
  match (subscript, r.token) with
  | "", Infix f -> advance r; GBin f
  | "", Forall -> advance r; GUn FForall
  | "", Open_square -> bracketed r
  | "", Name next when next <> "fun" ->
    advance r;
    Fault.named "tag" subscripts (String.lowercase_ascii next)
  | _ -> Fault.named "tag" subscripts subscript

(* How tightly the next token joins [left] to what follows; 0 if it does not. *)
let tightness r left =
  match (r.token, left) with
  | Semicolon, _ -> 1
  | Infix FFun, _ -> 2
  | Infix FSum, _ -> 3
  | Infix FPair, _ -> 4
  | (Name _ | Open | Forall), Deriv _ -> 5
  | _ -> 0

(* The kernel's reader allows 10,000 levels each of operators and parentheses, and an inferred type
   may be three times as deep. *)
let deepest = 100_000

(* A variable may be named [r], [dyn] or [inj]. The next token tells which is meant. *)
let starts_derivation r word =
  match r.token with
  | Open -> word = "r" || word = "dyn"
  | Open_square -> true
  | _ -> false

let rec whole r depth =
  match operators r depth 1 with
  | Type a when r.token = Below ->
    advance r;
    Deriv (between r a (as_type r (operators r depth 2)))
  | phrase -> phrase

and parenthesised r depth =
  expect r Open "(";
  let inner = whole r (depth + 1) in
  expect r Close ")";
  inner

(* Each groups to the right. *)
and operators r depth loosest =
  let rec extend left =
    let level = tightness r left in
    let operator = r.token in
    if level < loosest then left
    else begin
      if level < 5 then advance r;
      let right = operators r (depth + 1) level in
      match operator with
      | Infix f -> extend (binary r f left right)
      | _ -> extend (Deriv (DComp (as_deriv r left, as_deriv r right)))
    end
  in
  extend (atom r depth)

and atom r depth =
  if depth > deepest then fail r "less nesting";
  let first = r.token in
  if first <> Open then advance r;
  match (first, variable r first) with
  | Name word, Some _ when starts_derivation r word -> named r depth word
  | _, Some x -> Type (TVar x)
  | Dyn, _ -> Type TDyn
  | Forall, _ -> quantified r depth
  | Name word, _ -> named r depth word
  | Open, _ -> parenthesised r depth
  | _ -> fail r "a type or a derivation"

(* After [forall]: one name or more, a dot, and a body that goes as far to the right as it can. *)
and quantified r depth =
  if depth > deepest then fail r "less nesting";
  let outer = r.bound in
  (match r.token with Name word -> r.bound <- word :: outer | _ -> fail r "a type variable");
  advance r;
  let body =
    if r.token = Dot then (advance r; operators r (depth + 1) 1) else quantified r (depth + 1)
  in
  r.bound <- outer;
  unary FForall body

and named r depth word =
  let argument () = as_type r (parenthesised r depth) in
  match String.lowercase_ascii word with
  | _ when word = "r" -> Deriv (DRefl (argument ()))
  | _ when word = "dyn" && r.token = Open -> Deriv (between r (argument ()) TDyn)
  | "dyn" | "any" -> Type TDyn
  | _ when word.[0] = '_' -> Type TDyn
  | lower when String.starts_with ~prefix:"inj" lower ->
    Deriv (DInj (injection r (without "_" (without "inj" lower))))
  | lower -> (
      match Fault.named "type" type_names lower with
      | GBase base -> Type (TBase base)
      | GUn FForall -> quantified r depth
      | GUn f -> unary f (atom r (depth + 1))
      | GBin _ | GVar _ -> fail r "a type")

let read sort text =
  let r = { text; at = 0; token = End; bound = [] } in
  advance r;
  let phrase = whole r 0 in
  expect r End "the end";
  sort r phrase

let ty = read as_type
let deriv = read as_deriv
