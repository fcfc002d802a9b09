(** The checker and the interpreter as OCaml, in model.ml.

    Booleans, options, pairs and lists become OCaml's. So does [nat], which holds only fuel,
    the indices of variables and counts of binders. The numbers of programs, seals and the count of
    steps stay Coq's. *)

From Coq Require Import Extraction ExtrOcamlBasic Arith.
From Gradcheck Require Import Types Syntax Eval Rewrites Checker.

Extract Inductive nat => "int" ["0" "Stdlib.succ"]
  "(fun zero next n -> if n = 0 then zero () else next (n - 1))".
Extract Constant Init.Nat.add => "(+)".
Extract Constant Nat.add => "(+)".
Extract Constant Init.Nat.sub => "fun (m : int) n -> if m < n then 0 else m - n".
Extract Constant Nat.sub => "fun (m : int) n -> if m < n then 0 else m - n".
Extract Constant Init.Nat.pred => "fun (n : int) -> if n = 0 then 0 else n - 1".
Extract Constant Init.Nat.eqb => "fun (m : int) n -> m = n".
Extract Constant Nat.eqb => "fun (m : int) n -> m = n".
Extract Constant Nat.eq_dec => "fun (m : int) n -> m = n".
Extract Constant Init.Nat.leb => "fun (m : int) n -> m <= n".
Extract Constant Nat.leb => "fun (m : int) n -> m <= n".

Extraction "model.ml" checker run observe between source.
