open Model

(* Those of [gradcheck verify]. *)
let deepest_json = 2048
let deepest_proof = 500_000

let require holds condition = if not holds then Fault.malformed "%s" condition

let rules =
  [ ("Var", RVar); ("Const", RConst); ("Fun", RFun); ("App", RApp); ("Pair", RPair);
    ("Split", RSplit); ("Let", RLet); ("LetRec", RLetRec); ("If", RIf); ("Prim", RPrim);
    ("Ref", RRef); ("Read", RRead); ("Write", RWrite); ("Array", RArray); ("Index", RIndex);
    ("Store", RStore); ("Length", RLength); ("Inl", RInl); ("Inr", RInr); ("Nil", RNil);
    ("Cons", RCons); ("MatchSum", RMatchSum); ("MatchList", RMatchList); ("ErrBot", RErrBot);
    ("UpL", RUpL); ("UpR", RUpR); ("DnL", RDnL); ("DnR", RDnR); ("TyFun", RTyFun);
    ("Inst", RInst); ("LetInst", RLetInst); ("Hide", RHide); ("Seal", RSeal); ("Unseal", RUnseal);
    ("Is", RIs) ]

let equations =
  let of_former (word, tag) =
    match tag with
    | GBase _ | GVar _ -> []
    | GUn f -> [ ("refl-" ^ word, ReflUn f); ("comp-" ^ word, CompUn f) ]
    | GBin f -> [ ("refl-" ^ word, ReflBin f); ("comp-" ^ word, CompBin f) ]
  in
  [ ("left-unit", LeftUnit); ("right-unit", RightUnit); ("assoc", Assoc) ]
  @ List.concat_map of_former Notation.tags

let rewrite step =
  ( Fault.named "equation" equations (Json.text "equation" step),
    Notation.deriv (Json.text "to" step) )

let rule node =
  match Json.text "rule" node with
  | "EquivTyPrec" -> REquivTyPrec (List.map rewrite (Json.list "rewrites" node))
  | name ->
    require (Json.member "rewrites" node = None) "only EquivTyPrec has \"rewrites\"";
    Fault.named "rule" rules name

(* The first version that has the type. *)
let rec version_of_type = function
  | TDyn | TBase (BNat | BBool | BUnit) -> 1L
  | TBase (BFloat | BString) -> 2L
  | TVar _ | TUn (FForall, _) -> 4L
  | TUn (_, a) -> Int64.max 2L (version_of_type a)
  | TBin (FSum, a, b) -> Int64.max 2L (Int64.max (version_of_type a) (version_of_type b))
  | TBin ((FFun | FPair), a, b) -> Int64.max (version_of_type a) (version_of_type b)

let version_needed rule c =
  match rule with
  | RTyFun | RInst | RLetInst | RHide | RSeal | RUnseal | RIs -> 4L
  | _ -> version_of_type (source c)

let check_keys = function
  | Json.Object fields ->
    let check = function
      | ("id" | "rule" | "c" | "premises" | "rewrites" | "comment"), _ -> ()
      | key, _ -> Fault.malformed "a node has no key %s" (Fault.quote key)
    in
    List.iter check fields
  | _ -> Fault.malformed "a node must be an object"

(* [unused] has each node that is read and is not yet a premise, with its depth, by its id. *)
let take unused id =
  match Option.map (fun n -> (n, Hashtbl.find_opt unused n)) (Json.natural id) with
  | Some (n, Some node) -> Hashtbl.remove unused n; node
  | _ -> Fault.malformed "a premise must be the id of an earlier node, and may be used only once"

let add_node version unused id node =
  check_keys node;
  require
    (Option.bind (Json.member "id" node) Json.natural = Some id)
    "a node's \"id\" must be its place in the list, from 0";
  let c = Notation.deriv (Json.text "c" node) in
  let rule = rule node in
  let needed = version_needed rule c in
  if version < needed then Fault.malformed "its rule or its types need \"version\": %Ld" needed;
  let premises, depths = List.split (List.map (take unused) (Json.list "premises" node)) in
  let depth = 1 + List.fold_left Int.max (-1) depths in
  require (depth <= deepest_proof) "a proof may be at most 500,000 deep";
  Hashtbl.add unused id (By (rule, c, premises), depth)

let version file =
  require (Json.text "format" file = "gradcheck-proof") "\"format\" must be \"gradcheck-proof\"";
  match Json.member "version" file with
  | Some (Json.Integer ((1L | 2L) as n)) -> n
  | Some (Json.Integer 4L) when Json.list "steps" file = [] -> 4L
  | Some (Json.Integer (3L | 4L)) -> Fault.outside "a proof by rewriting is outside the theorem"
  | Some (Json.Integer n) when n > 4L ->
    Fault.outside "this proof has format version %Ld, which needs a later gradcheck" n
  | _ -> Fault.malformed "\"version\" must be 1, 2, 3 or 4"

let read text =
  let file = Json.parse ~deepest:deepest_json ~nul:false text in
  let version = version file in
  let unused = Hashtbl.create 64 in
  let add id node =
    try add_node version unused id node
    with Fault.Malformed message -> Fault.malformed "node %d: %s" id message
  in
  List.iteri add (Json.list "nodes" file);
  match List.of_seq (Hashtbl.to_seq_values unused) with
  | [ (proof, _) ] -> proof
  | [] -> Fault.malformed "there must be at least one node"
  | _ -> Fault.malformed "each node but the last must be a premise"
