/* The laws that `fuzz` tests. Each turns random programs into a question about two closed ones. */
#pragma once

#include "fuzzer/laws/question.h"

typedef struct {
    bool guarantee; /* it is one half of the gradual guarantee, and the same two runs answer both */
    bool loosens; /* it starts from a program and a loosening of it, rather than from one program */
    bool any_term; /* it starts from a term of any type, and observes the results itself */
    bool draws;    /* it makes random choices of its own, so its programs alone do not fix it */
    bool needs_natural;   /* it is about the paper's model, so it applies to `natural` alone */
    bool needs_composing; /* it applies only to a semantics that composes casts */
    bool needs_seals;     /* it takes a turn only if programs have them */
    bool on_request;      /* it takes no turn, and runs only when it is named */
} LawProperties;

#define OF_EXTENSIONAL .draws = true, .any_term = true, .needs_natural = true, .on_request = true

/* X(constant, name, function that makes its question, its LawProperties). The laws take turns in
 * this order, so replay commands depend on it. */
#define FUZZ_LAWS(X)                                                                               \
    X(LAW_STATIC, "static", question_for_static, .guarantee = true, .loosens = true)               \
    X(LAW_GRADUALITY, "graduality", question_for_graduality, .guarantee = true, .loosens = true)   \
    X(LAW_BETA_ETA, "beta-eta", question_for_beta_eta, .draws = true)                              \
    X(LAW_RETRACTION, "retraction", question_for_retraction, .draws = true, .any_term = true)      \
    X(LAW_THINNESS, "thinness", question_for_thinness, .draws = true, .any_term = true,            \
      .needs_natural = true)                                                                       \
    X(LAW_CAST_RULES, "cast-rules", question_for_cast_rules, .draws = true, .loosens = true,       \
      .needs_natural = true)                                                                       \
    X(LAW_SYNCHRONISATION, "synchronisation", question_for_synchronisation, .draws = true,         \
      .loosens = true, .needs_natural = true)                                                      \
    X(LAW_REPRESENTABILITY, "representability", question_for_representability, .draws = true,      \
      .any_term = true, .needs_natural = true)                                                     \
    X(LAW_PUSH_PULL, "push-pull", question_for_push_pull, .draws = true, .any_term = true,         \
      .needs_natural = true)                                                                       \
    X(LAW_COST, "cost", question_for_cost, .draws = true, .any_term = true,                        \
      .needs_composing = true)                                                                     \
    X(LAW_EXTENSIONAL, "extensional", question_for_extensional, OF_EXTENSIONAL)                    \
    X(LAW_BY_BETA, "beta", question_BY_BETA, OF_EXTENSIONAL)                                       \
    X(LAW_BY_LET_OUT, "let-out", question_BY_LET_OUT, OF_EXTENSIONAL)                              \
    X(LAW_BY_PROJECTIONS, "projections", question_BY_PROJECTIONS, OF_EXTENSIONAL)                  \
    X(LAW_BY_ETA_REDUCE, "eta-reduce", question_BY_ETA_REDUCE, OF_EXTENSIONAL)                     \
    X(LAW_BY_ETA_EXPAND, "eta-expand", question_BY_ETA_EXPAND, OF_EXTENSIONAL)                     \
    X(LAW_BY_RETRACT, "retract", question_BY_RETRACT, OF_EXTENSIONAL)                              \
    X(LAW_BY_COMPOSE, "compose", question_BY_COMPOSE, OF_EXTENSIONAL)                              \
    X(LAW_BY_CAST_PARTS, "cast-parts", question_BY_CAST_PARTS, OF_EXTENSIONAL)                     \
    X(LAW_BY_CAST_TAILS, "cast-tails", question_BY_CAST_TAILS, OF_EXTENSIONAL)                     \
    X(LAW_BY_WRAPPER, "wrapper", question_BY_WRAPPER, OF_EXTENSIONAL)                              \
    X(LAW_BY_UPCAST_OUT, "upcast-out", question_BY_UPCAST_OUT, OF_EXTENSIONAL)                     \
    X(LAW_BY_CAST_FAILS, "cast-fails", question_BY_CAST_FAILS, OF_EXTENSIONAL)                     \
    X(LAW_BY_ERROR, "error", question_BY_ERROR, OF_EXTENSIONAL)                                    \
    X(LAW_BY_UNPERTURB, "unperturb", question_BY_UNPERTURB, OF_EXTENSIONAL)                        \
    X(LAW_PARAMETRICITY, "parametricity", question_for_parametricity, .draws = true,               \
      .any_term = true, .needs_seals = true)

/* LAW_CRASH is only reported: another implementation gave no answer that its adapter knows. */
#define X(constant, ...) constant,
typedef enum { FUZZ_LAWS(X) LAW_CRASH } Law;
#undef X

enum { TESTED_LAW_COUNT = COUNT_ROWS(FUZZ_LAWS), LAW_COUNT = TESTED_LAW_COUNT + 1 };
extern const char *const LAW_NAMES[LAW_COUNT];
extern const LawProperties LAW_PROPERTIES[LAW_COUNT];

static inline bool law_needs_natural(Law law) {
    return LAW_PROPERTIES[law].needs_natural;
}

static inline bool law_loosens(Law law) {
    return LAW_PROPERTIES[law].loosens;
}

static inline size_t law_program_count(Law law) {
    return law_loosens(law) ? 2 : 1;
}

static inline bool law_draws(Law law) {
    return LAW_PROPERTIES[law].draws;
}

/* Each gets a question whose left is the first program, elaborated, and whose right is the second
 * if the law has one. */
#define X(constant, name, question, ...) Question question(const Ingredients *from, Question q);
FUZZ_LAWS(X)
#undef X

Question law_question(Law law, const Ingredients *from);
