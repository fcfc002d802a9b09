/* The reduction rules. docs/reference/semantics.md has each as an equation. */
#pragma once

/* X(constant, name, what it does) */
#define STEP_RULES(X)                                                                              \
    X(STEP_BETA, "beta", "The argument takes the place of the parameter.")                         \
    X(STEP_LET, "let", "The value takes the place of the variable.")                               \
    X(STEP_SEQUENCE, "sequence", "The first part is done, so its value is dropped.")               \
    X(STEP_SPLIT, "split", "The pair is taken apart.")                                             \
    X(STEP_REC, "rec", "Each recursive function gets a name in the store.")                        \
    X(STEP_UNFOLD, "unfold", "A recursive function is entered, which takes a step.")               \
    X(STEP_IF, "if", "The condition chooses a branch.")                                            \
    X(STEP_MATCH, "match", "The value's shape chooses an arm.")                                    \
    X(STEP_OPERATE, "operate", "The operator is applied to its operands.")                         \
    X(STEP_ALLOCATE, "allocate", "New cells are added to the store.")                              \
    X(STEP_READ, "read", "The cell is read, which takes a step.")                                  \
    X(STEP_WRITE, "write", "The value is written to the cell.")                                    \
    X(STEP_LENGTH, "length", "The array's cells are counted.")                                     \
    X(STEP_HIDE, "hide", "A new seal takes the place of the type variable.")                       \
    X(STEP_INSTANTIATE, "instantiate",                                                             \
      "A new seal takes the place of the type variable, in the body and in any casts around it.")  \
    X(STEP_SEAL, "seal",                                                                           \
      "Sealing and unsealing change only the type: a seal shows only in a tag.")                   \
    X(STEP_IS, "is", "The value's tag is compared with the seal.")                                 \
    X(STEP_CAST_REFL, "cast-refl", "A cast from a type to itself does nothing.")                   \
    X(STEP_CAST_COMP, "cast-comp", "A cast along `c ; d` is two casts, one after the other.")      \
    X(STEP_UNTAG, "untag", "The value has the tag that the cast wants, so the tag comes off.")     \
    X(STEP_UNTAG_LATER, "untag-later",                                                             \
      "The tag is right and comes off. For a function, a reference or an array, that takes a "     \
      "step.")                                                                                     \
    X(STEP_UNTAG_SEAL, "untag-seal",                                                               \
      "The tag is right and comes off. For a seal or a polymorphic value, that takes a step.")     \
    X(STEP_WRONG_TAG, "wrong-tag",                                                                 \
      "The value has another tag than the cast wants, so the cast fails.")                         \
    X(STEP_UP_PAIR, "up-pair", "Each component is cast.")                                          \
    X(STEP_DN_PAIR, "dn-pair", "Each component is cast, the second one first.")                    \
    X(STEP_CAST_SUM, "cast-sum", "The side that is there is cast.")                                \
    X(STEP_CAST_LIST, "cast-list", "Each element is cast, first to last.")                         \
    X(STEP_CAST_CALL, "cast-call",                                                                 \
      "A function under a cast is called: the argument is cast the other way, and the result "     \
      "this way.")                                                                                 \
    X(STEP_CAST_READ, "cast-read", "A read goes through a cast: what comes out is cast this way.") \
    X(STEP_CAST_WRITE, "cast-write",                                                               \
      "A write goes through a cast: what goes in is cast the other way.")                          \
    X(STEP_WAIT, "wait", "The perturbation takes its steps, and leaves the value as it is.")       \
    X(STEP_PERTURB_ID, "perturb-id", "The perturbation does nothing to this value.")               \
    X(STEP_PERTURB_SEQ, "perturb-seq", "`k ; l` is two perturbations: k, and then l.")             \
    X(STEP_PERTURB_TAG, "perturb-tag",                                                             \
      "The value has that tag, so the perturbation goes under it.")                                \
    X(STEP_PERTURB_PARTS, "perturb-parts", "Each part of the value is perturbed.")                 \
    X(STEP_PERTURB_CALL, "perturb-call",                                                           \
      "A perturbed function is called: the argument is perturbed, and so is the result.")          \
    X(STEP_PERTURB_READ, "perturb-read",                                                           \
      "A read goes through a perturbation, which acts on what comes out.")                         \
    X(STEP_PERTURB_WRITE, "perturb-write",                                                         \
      "A write goes through a perturbation, which acts on what goes in.")                          \
    X(STEP_UNDEFINED, "undefined", "The operation has no result for these operands, so it fails.") \
    X(STEP_ERROR, "error", "Nothing catches an error, so it ends the whole program.")

#define X(constant, ...) constant,
typedef enum { STEP_RULES(X) STEP_RULE_COUNT } StepRule;
#undef X

typedef struct {
    const char *name, *explanation;
} StepRuleText;

extern const StepRuleText STEP_RULE_TEXTS[STEP_RULE_COUNT];
