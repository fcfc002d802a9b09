open Model

(* Each level of a term is an object and a list, and gradcheck's terms have fewer than 100,000. *)
let deepest = 400_000

let constant node =
  let value = Json.text "value" node in
  let found =
    match Notation.ty (Json.text "type" node) with
    | TBase BNat -> Option.map Primitive.of_int (int_of_string_opt value)
    | TBase BBool -> Option.map (fun b -> CBool b) (bool_of_string_opt value)
    | TBase BFloat -> Option.map Primitive.of_float (float_of_string_opt value)
    | TBase BString -> Some (Primitive.of_string value)
    | TBase BUnit when value = "()" -> Some CUnit
    | _ -> None
  in
  match found with
  | Some k -> k
  | None -> Fault.malformed "%s is no constant of its type" (Fault.quote value)

let index node =
  match Option.bind (Json.member "index" node) Json.natural with
  | Some i -> i
  | None -> Fault.malformed "a variable must have an \"index\""

let binds node =
  let read = function
    | Json.String text -> Notation.ty text
    | _ -> Fault.malformed "\"binds\" must hold types"
  in
  List.map read (Json.list "binds" node)

let tag_tests = List.map (fun (word, tag) -> ("is-" ^ word, tag)) Notation.tags

let operation word operands =
  let operator () = Fault.named "operator" Primitive.operators word in
  match (List.assoc_opt word tag_tests, operands) with
  | Some tag, [ m ] -> Is (tag, m)
  | None, [ m ] -> Unary (operator (), m)
  | None, [ m; n ] -> Binary (operator (), m, n)
  | _ -> Fault.malformed "%s has the wrong number of operands" (Fault.quote word)

let let_rec types parts =
  match List.rev parts with
  | body :: values when List.compare_lengths types values = 0 ->
    LetRec (List.combine types (List.rev values), body)
  | _ -> Fault.malformed "a \"let-rec\" must have a part for each variable, and a body"

let rec term node =
  let cast () = Notation.deriv (Json.text "c" node) in
  let ty () = Notation.ty (Json.text "type" node) in
  match (Json.text "form" node, binds node, List.map term (Json.list "parts" node)) with
  | "var", [], [] -> Var (index node)
  | "const", [], [] -> Const (constant node)
  | "err", [], [] -> Err (ty ())
  | "fun", [ a ], [ m ] -> Fun (a, m)
  | "app", [], [ m; n ] -> App (m, n)
  | "pair", [], [ m; n ] -> Pair (m, n)
  | "split", [], [ m; n ] -> Split (m, n)
  | "let", [], [ m; n ] -> Let (m, n)
  | "let-rec", types, parts -> let_rec types parts
  | "if", [], [ m; n; n' ] -> If (m, n, n')
  | "prim", [], operands -> operation (Json.text "operator" node) operands
  | "ref", [], [ m ] -> Ref m
  | "read", [], [ m ] -> Read m
  | "write", [], [ m; n ] -> Write (m, n)
  | "array", [], [ m; n ] -> Array (m, n)
  | "index", [], [ m; i ] -> Index (m, i)
  | "store", [], [ m; i; n ] -> Store (m, i, n)
  | "length", [], [ m ] -> Length m
  | "inl", [], [ m ] -> Inl m
  | "inr", [], [ m ] -> Inr m
  | "nil", [], [] -> Nil
  | "cons", [], [ m; n ] -> Cons (m, n)
  | "match-sum", [], [ m; n; n' ] -> MatchSum (m, n, n')
  | "match-list", [], [ m; n; n' ] -> MatchList (m, n, n')
  | "up", [], [ m ] -> Up (cast (), m)
  | "dn", [], [ m ] -> Dn (cast (), m)
  | "type-fun", [], [ m ] -> TypeFun m
  | "inst", [], [ m ] -> Inst (m, ty ())
  | "let-inst", [], [ m; n ] -> LetInst (m, ty (), n)
  | "hide", [], [ m ] -> Hide (ty (), m)
  | "seal", [], [ m ] -> Seal (index node, m)
  | "unseal", [], [ m ] -> Unseal (index node, m)
  | "is", [], [ m ] -> Is (GVar (index node), m)
  | "perturb", _, _ -> Fault.outside "a program with `perturb` is outside the theorem"
  | form, _, _ -> Fault.malformed "there is no form %s with these parts" (Fault.quote form)

let read text =
  let file = Json.parse ~deepest ~nul:true text in
  match (Json.text "format" file, Json.member "version" file, Json.member "term" file) with
  | "gradcheck-term", Some (Json.Integer 1L), Some root -> term root
  | _ -> Fault.malformed "this is not version 1 of what `gradcheck elab --tree` prints"
