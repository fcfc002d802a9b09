#include "adapter/trials/trial_table.h"

#include "base/fail.h"

#define ROWS(table) ((TrialRows){table, COUNT_OF(table)})

static const TrialRow CONSTANTS[] = {
    {FORM_NUMBER, "0", "0", NULL},   {FORM_NUMBER, "1", "1", NULL},
    {FORM_NUMBER, "2", "2", NULL},   {FORM_NUMBER, "3", "3", NULL},
    {FORM_TRUE, NULL, "true", NULL}, {FORM_FALSE, NULL, "false", NULL},
    {FORM_UNIT, NULL, "()", NULL},
};

static const TrialRow CORE[] = {
    {FORM_VARIABLE, NULL, "(fun x . fun y . x) 3 2", "3"},
    {FORM_APPLY, NULL, "(fun x . fun y . y) 2 3", "3"},
    {FORM_PAIR, NULL, "(fun p . 3) (1, 2)", "3"},
    {FORM_SPLIT, "first", "let (x, y) = (3, 2) in x", "3"},
    {FORM_SPLIT, "second", "let (x, y) = (2, 3) in y", "3"},
    {FORM_FST, NULL, "fst (3, 2)", "3"},
    {FORM_SND, NULL, "snd (2, 3)", "3"},
    {FORM_IF, "then", "if true then 3 else 2", "3"},
    {FORM_IF, "else", "if false then 2 else 3", "3"},
    {FORM_IF, "around a function", "if true then (fun x : Nat . x) 3 else 2", "3"},
    {FORM_AND, "true", "true && (fun x : Bool . x) true", "true"},
    {FORM_AND, "false", "true && false", "false"},
    {FORM_OR, "true", "false || true", "true"},
    {FORM_OR, "false", "false || (fun x : Bool . x) false", "false"},
    {FORM_FIRST_PRIM + PRIM_ADD, NULL, "(fun x : Nat . x) 1 + (fun x : Nat . x) 2", "3"},
    {FORM_FIRST_PRIM + PRIM_SUB, NULL, "3 - 1", "2"},
    {FORM_FIRST_PRIM + PRIM_MUL, NULL, "1 * 3", "3"},
    {FORM_FIRST_PRIM + PRIM_DIV, NULL, "6 / 2", "3"},
    {FORM_FIRST_PRIM + PRIM_MOD, NULL, "5 % 3", "2"},
    {FORM_FIRST_PRIM + PRIM_SUC, NULL, "suc 2", "3"},
    {FORM_FIRST_PRIM + PRIM_NOT, NULL, "not true", "false"},
};

static const TrialRow FLOATS[] = {
    {FORM_FLOAT, "1.5", "1.5", NULL},
    {FORM_FLOAT, "-1.5", "-1.5", NULL},
    {FORM_FLOAT, "3.0", "3.0", NULL},
    {FORM_FLOAT, "all its digits", "3.0000000000000004", NULL},
    {FORM_FLOAT, "large", "1.5e16", NULL},
    {FORM_FLOAT, "small", "1.5e-5", NULL},
    {FORM_FIRST_PRIM + PRIM_FLOAT_ADD, NULL, "0.5 +. 2.5", "3.0"},
    {FORM_FIRST_PRIM + PRIM_FLOAT_SUB, NULL, "2.0 -. 0.5", "1.5"},
    {FORM_FIRST_PRIM + PRIM_FLOAT_MUL, NULL, "2.0 *. 1.5", "3.0"},
    {FORM_FIRST_PRIM + PRIM_FLOAT_DIV, NULL, "3.0 /. 2.0", "1.5"},
    {FORM_FIRST_PRIM + PRIM_TO_FLOAT, NULL, "float 3", "3.0"},
    {FORM_FIRST_PRIM + PRIM_FLOOR, NULL, "floor 2.75", "2"},
    {FORM_FIRST_PRIM + PRIM_SQRT, NULL, "sqrt 2.25", "1.5"},
};

static const TrialRow STRINGS[] = {
    {FORM_STRING, "ab", "\"ab\"", NULL},
    {FORM_STRING, "3", "\"3\"", NULL},
    {FORM_STRING, "empty", "\"\"", NULL},
    {FORM_STRING, "two lines", "\"ab\\nc\"", NULL},
    {FORM_STRING, "two other lines", "\"ab\\nd\"", NULL},
    {FORM_STRING, "punctuation", "\"\\\"'\\\\$x{marker}#@~%\"", NULL},
    {FORM_STRING, "an accent", "\"\\u00e9\"", NULL},
    {FORM_STRING, "another accent", "\"\\u00e8\"", NULL},
    {FORM_STRING, "beyond 16 bits", "\"\\ud83d\\ude00\"", NULL},
    {FORM_FIRST_PRIM + PRIM_CONCAT, NULL, "\"a\" ^ \"b\"", "\"ab\""},
    {FORM_FIRST_PRIM + PRIM_STREQ, "true", "streq \"a\" \"a\"", "true"},
    {FORM_FIRST_PRIM + PRIM_STREQ, "false", "streq \"1\" \"01\"", "false"},
    {FORM_FIRST_PRIM + PRIM_STRLEN, NULL, "strlen \"a\\n\\\\\"", "3"},
    {FORM_FIRST_PRIM + PRIM_TO_STRING, NULL, "string 3", "\"3\""},
};

static const TrialRow SUMS[] = {
    {FORM_INL, "3", "inl 3", NULL},
    {FORM_INL, "2", "inl 2", NULL},
    {FORM_INR, "3", "inr 3", NULL},
    {FORM_MATCH_SUM, "inl", "match inl 3 with inl x => x | inr y => 2", "3"},
    {FORM_MATCH_SUM, "inr", "match inr 3 with inl x => 2 | inr y => y", "3"},
    {FORM_MATCH_SUM, "around a function",
     "match inl 3 with inl x => (fun z : Nat . z) x | inr y => (fun z : Nat . z) 2", "3"},
};

static const TrialRow LISTS[] = {
    {FORM_NIL, NULL, "[]", NULL},
    {FORM_CONS, "[2]", "[2]", NULL},
    {FORM_CONS, "[3]", "[3]", NULL},
    {FORM_CONS, "[3, 2]", "[3, 2]", NULL},
    {FORM_HEAD, NULL, "head [3, 2]", "3"},
    {FORM_TAIL, NULL, "tail [3, 2]", "[2]"},
    {FORM_IS_EMPTY, "true", "is_empty []", "true"},
    {FORM_IS_EMPTY, "false", "is_empty [2]", "false"},
    {FORM_MATCH_LIST, "empty", "match [] with [] => 3 | x :: y => 2", "3"},
    {FORM_MATCH_LIST, "head", "match [3, 2] with [] => 2 | x :: y => (fun z : Nat . z) x", "3"},
    {FORM_MATCH_LIST, "tail", "match [3, 2] with [] => [3] | x :: y => y", "[2]"},
};

static const TrialRow REFS[] = {
    {FORM_REF, NULL, "(fun r . 3) (ref 2)", "3"},
    {FORM_READ, NULL, "!(ref 3)", "3"},
    {FORM_WRITE, NULL, "let r = ref 1 in r := 2; r := 3; !r", "3"},
    {FORM_WRITE, "through an alias", "let r = ref 2 in let s = r in s := 3; !r", "3"},
    {FORM_WRITE, "after a read", "let r = ref 3 in let x = !r in r := 2; x", "3"},
};

static const TrialRow ARRAYS[] = {
    {FORM_ARRAY, NULL, "(fun a . 3) (array 0 2)", "3"},
    {FORM_INDEX, NULL, "(array 1 3).(0)", "3"},
    {FORM_STORE, NULL, "let a = array 2 2 in a.(0) := 3; a.(1) := 1; a.(0)", "3"},
    {FORM_STORE, "through an alias", "let a = array 1 2 in let b = a in b.(0) := 3; a.(0)", "3"},
    {FORM_LENGTH, NULL, "length (array 3 2)", "3"},
};

static const TrialRow LIBRARY[] = {
    {FORM_FIRST_PRIM + PRIM_BIT_AND, NULL, "bit_and 7 11", "3"},
    {FORM_FIRST_PRIM + PRIM_BIT_OR, NULL, "bit_or 3 1", "3"},
    {FORM_FIRST_PRIM + PRIM_BIT_XOR, NULL, "bit_xor 5 6", "3"},
    {FORM_FIRST_PRIM + PRIM_BIT_NOT, NULL, "bit_not (0 - 4)", "3"},
    {FORM_FIRST_PRIM + PRIM_SHIFT_LEFT, NULL, "shift_left 3 1", "6"},
    {FORM_FIRST_PRIM + PRIM_SHIFT_RIGHT, NULL, "shift_right 13 2", "3"},
    {FORM_FIRST_PRIM + PRIM_FLOAT_MOD, NULL, "float_mod 5.5 2.0", "1.5"},
    {FORM_FIRST_PRIM + PRIM_FLOAT_POW, NULL, "float_pow 3.0 2.0", "9.0"},
    {FORM_FIRST_PRIM + PRIM_FLOAT_MIN, NULL, "float_min 1.5 3.0", "1.5"},
    {FORM_FIRST_PRIM + PRIM_FLOAT_MAX, NULL, "float_max 1.5 3.0", "3.0"},
    {FORM_FIRST_PRIM + PRIM_FLOAT_NEG, NULL, "float_neg (float_neg 1.5 +. 0.5)", "1.0"},
    {FORM_FIRST_PRIM + PRIM_FLOAT_ABS, NULL, "float_abs (0.5 -. 2.0)", "1.5"},
    {FORM_FIRST_PRIM + PRIM_FLOAT_ROUND, NULL, "float_round 2.5", "3.0"},
    {FORM_FIRST_PRIM + PRIM_FLOAT_FLOOR, NULL, "float_floor 3.75", "3.0"},
    {FORM_FIRST_PRIM + PRIM_FLOAT_CEIL, NULL, "float_ceil 2.25", "3.0"},
    {FORM_FIRST_PRIM + PRIM_FLOAT_TRUNC, NULL, "float_trunc 3.75", "3.0"},
    {FORM_FIRST_PRIM + PRIM_FLOAT_SIN, NULL, "float_sin 0.0", "0.0"},
    {FORM_FIRST_PRIM + PRIM_FLOAT_COS, NULL, "float_cos 0.0", "1.0"},
    {FORM_FIRST_PRIM + PRIM_FLOAT_TAN, NULL, "float_tan 0.0", "0.0"},
    {FORM_FIRST_PRIM + PRIM_FLOAT_ASIN, NULL, "float_asin 0.0", "0.0"},
    {FORM_FIRST_PRIM + PRIM_FLOAT_ACOS, NULL, "float_acos 1.0", "0.0"},
    {FORM_FIRST_PRIM + PRIM_FLOAT_ATAN, NULL, "float_atan 0.0", "0.0"},
    {FORM_FIRST_PRIM + PRIM_FLOAT_LOG, NULL, "float_log 1.0", "0.0"},
    {FORM_FIRST_PRIM + PRIM_FLOAT_EXP, NULL, "float_exp 0.0", "1.0"},
    {FORM_FIRST_PRIM + PRIM_FLOAT_TO_INT, NULL, "float_to_int 3.75", "3"},
    {FORM_FIRST_PRIM + PRIM_FLOAT_FORMAT, NULL, "float_format 0.5 2.0", "\"0.50\""},
    {FORM_FIRST_PRIM + PRIM_CHAR_OF_CODE, NULL, "char_of_code 97", "\"a\""},
    {FORM_FIRST_PRIM + PRIM_CHAR_CODE, NULL, "char_code \"a\"", "97"},
    {FORM_FIRST_PRIM + PRIM_CHAR_NAME, NULL, "char_name \"a\"", "\"#\\\\a\""},
    {FORM_FIRST_PRIM + PRIM_SCAN_INT, NULL, "scan_int \" 3a\"", "3"},
    {FORM_FIRST_PRIM + PRIM_AFTER_INT, NULL, "after_int \" 3a\"", "\"a\""},
    {FORM_FIRST_PRIM + PRIM_SCAN_FLOAT, NULL, "scan_float \" 1.5a\"", "1.5"},
    {FORM_FIRST_PRIM + PRIM_AFTER_FLOAT, NULL, "after_float \" 1.5a\"", "\"a\""},
    {FORM_FIRST_PRIM + PRIM_SCAN_BOOL, NULL, "scan_bool \" #ta\"", "true"},
    {FORM_FIRST_PRIM + PRIM_AFTER_BOOL, NULL, "after_bool \" #ta\"", "\"a\""},
    {FORM_FIRST_PRIM + PRIM_SCAN_CHAR, NULL, "scan_char \"ab\"", "\"a\""},
    {FORM_FIRST_PRIM + PRIM_AFTER_CHAR, NULL, "after_char \"ab\"", "\"b\""},
};

TrialRows library_trials(void) {
    return ROWS(LIBRARY);
}

TrialRows core_constants(void) {
    return ROWS(CONSTANTS);
}

TrialRows core_trials(void) {
    return ROWS(CORE);
}

TrialRows feature_trials(TypeKind kind) {
    switch (kind) {
    case TYPE_FLOAT: return ROWS(FLOATS);
    case TYPE_STRING: return ROWS(STRINGS);
    case TYPE_SUM: return ROWS(SUMS);
    case TYPE_LIST: return ROWS(LISTS);
    case TYPE_REF: return ROWS(REFS);
    case TYPE_ARRAY: return ROWS(ARRAYS);
    case TYPE_NAT:
    case TYPE_BOOL:
    case TYPE_UNIT:
    case TYPE_FUN:
    case TYPE_PAIR:
    case TYPE_FORALL:
    case TYPE_VAR:
    case TYPE_SEAL:
    case TYPE_DYN: return (TrialRows){0};
    }
    UNREACHABLE();
}
