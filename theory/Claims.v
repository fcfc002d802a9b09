(** What a file from [gradcheck --coq] imports: the library, and the language's own constants and
    operators. What the operators compute stays a parameter, so there is nothing to assume of it. *)

From Coq Require Export String.
From Gradcheck Require Export Types Syntax Eval Precision Checker Soundness Graduality.

(** Those of src/trusted/core/form.h, but for the tag tests. *)
Inductive language_operator :=
  | OpAdd | OpSubtract | OpMultiply | OpDivide | OpRemainder | OpEqual | OpLess | OpAtMost
  | OpGreater | OpAtLeast | OpSuc | OpNot | OpFloatAdd | OpFloatSubtract | OpFloatMultiply
  | OpFloatDivide | OpFloatEqual | OpFloatLess | OpFloatAtMost | OpFloatGreater | OpFloatAtLeast
  | OpToFloat | OpFloor | OpSqrt | OpConcat | OpStringEqual | OpStringLength | OpToString
  | OpBitAnd | OpBitOr | OpBitXor | OpBitNot | OpShiftLeft | OpShiftRight | OpFloatMod
  | OpFloatPow | OpFloatMin | OpFloatMax | OpFloatNeg | OpFloatAbs | OpFloatRound
  | OpFloatFloor | OpFloatCeil | OpFloatTrunc | OpFloatSin | OpFloatCos | OpFloatTan
  | OpFloatAsin | OpFloatAcos | OpFloatAtan | OpFloatLog | OpFloatExp | OpFloatToInt
  | OpFloatFormat | OpCharOfCode | OpCharCode | OpCharName | OpScanInt | OpAfterInt
  | OpScanFloat | OpAfterFloat | OpScanBool | OpAfterBool | OpScanChar | OpAfterChar.

Definition takes_two (o : language_operator) : bool :=
  match o with
  | OpSuc | OpNot | OpToFloat | OpFloor | OpSqrt | OpStringLength | OpToString => false
  | OpBitNot | OpFloatNeg | OpFloatAbs | OpFloatRound | OpFloatFloor | OpFloatCeil
  | OpFloatTrunc | OpFloatSin | OpFloatCos | OpFloatTan | OpFloatAsin | OpFloatAcos
  | OpFloatAtan | OpFloatLog | OpFloatExp | OpFloatToInt | OpCharOfCode | OpCharCode
  | OpCharName | OpScanInt | OpAfterInt | OpScanFloat | OpAfterFloat | OpScanBool
  | OpAfterBool | OpScanChar | OpAfterChar => false
  | _ => true
  end.

Definition takes (o : language_operator) : base :=
  match o with
  | OpAdd | OpSubtract | OpMultiply | OpDivide | OpRemainder | OpEqual | OpLess | OpAtMost
  | OpGreater | OpAtLeast | OpSuc | OpToFloat | OpToString => BNat
  | OpNot => BBool
  | OpFloatAdd | OpFloatSubtract | OpFloatMultiply | OpFloatDivide | OpFloatEqual | OpFloatLess
  | OpFloatAtMost | OpFloatGreater | OpFloatAtLeast | OpFloor | OpSqrt => BFloat
  | OpConcat | OpStringEqual | OpStringLength => BString
  | OpBitAnd | OpBitOr | OpBitXor | OpBitNot | OpShiftLeft | OpShiftRight | OpCharOfCode => BNat
  | OpFloatMod | OpFloatPow | OpFloatMin | OpFloatMax | OpFloatNeg | OpFloatAbs
  | OpFloatRound | OpFloatFloor | OpFloatCeil | OpFloatTrunc | OpFloatSin | OpFloatCos
  | OpFloatTan | OpFloatAsin | OpFloatAcos | OpFloatAtan | OpFloatLog | OpFloatExp
  | OpFloatToInt | OpFloatFormat => BFloat
  | OpCharCode | OpCharName | OpScanInt | OpAfterInt | OpScanFloat | OpAfterFloat
  | OpScanBool | OpAfterBool | OpScanChar | OpAfterChar => BString
  end.

Definition gives (o : language_operator) : base :=
  match o with
  | OpAdd | OpSubtract | OpMultiply | OpDivide | OpRemainder | OpSuc | OpFloor
  | OpStringLength => BNat
  | OpEqual | OpLess | OpAtMost | OpGreater | OpAtLeast | OpNot | OpFloatEqual | OpFloatLess
  | OpFloatAtMost | OpFloatGreater | OpFloatAtLeast | OpStringEqual => BBool
  | OpFloatAdd | OpFloatSubtract | OpFloatMultiply | OpFloatDivide | OpToFloat | OpSqrt => BFloat
  | OpConcat | OpToString => BString
  | OpBitAnd | OpBitOr | OpBitXor | OpBitNot | OpShiftLeft | OpShiftRight | OpFloatToInt
  | OpCharCode | OpScanInt => BNat
  | OpScanBool => BBool
  | OpFloatMod | OpFloatPow | OpFloatMin | OpFloatMax | OpFloatNeg | OpFloatAbs
  | OpFloatRound | OpFloatFloor | OpFloatCeil | OpFloatTrunc | OpFloatSin | OpFloatCos
  | OpFloatTan | OpFloatAsin | OpFloatAcos | OpFloatAtan | OpFloatLog | OpFloatExp
  | OpScanFloat => BFloat
  | OpFloatFormat | OpCharOfCode | OpCharName | OpAfterInt | OpAfterFloat | OpAfterBool
  | OpScanChar | OpAfterChar => BString
  end.

Definition language_operator_eq_dec (o p : language_operator) : {o = p} + {o <> p}.
Proof. decide equality. Defined.

(** A float is its 64 bits, and a string its bytes in UTF-8. *)
#[export] Instance language : Signature := {|
  float := Z;
  text := string;
  operator := language_operator;
  is_binary := takes_two;
  operand_type := takes;
  result_type := gives;
  float_eq_dec := Z.eq_dec;
  text_eq_dec := string_dec;
  operator_eq_dec := language_operator_eq_dec;
|}.

Definition Float (bits : Z) : constant := @CFloat language bits.
Definition Text (bytes : string) : constant := @CString language bytes.

(** A control character, which Coq's strings cannot show. *)
Definition control (code : nat) : string := String (Ascii.ascii_of_nat code) EmptyString.
