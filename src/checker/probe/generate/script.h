/* Scripts: sequences that name the result of each step, and end by returning all that they named.
 *
 *     let v0 = □ in let v1 = ref 0 in let v2 = v0 v1 v1 in (v2, (v1, (v0, ())))
 *
 * So one run compares every result, and hands back the values from which to choose further steps.
 * A step may use anything that came before it, as its target or in its arguments. That is the
 * feedback-directed testing of Pacheco et al.'s Randoop. Scripts are only ever drawn at random. */
#pragma once

#include "checker/probe/context/context.h"
#include "checker/probe/generate/focus.h"
#include "checker/probe/prober/validate.h"

typedef struct Script {
    const char *prefix; /* of its variables' names */
    Bindings bindings;
    Vec(Focus) variables;        /* those that have been run, newest first */
    Vec(Focus) known;            /* all its variables, and the components of those that are pairs */
    Vec(const Expr *) constants; /* in the steps that have been run */
    bool small_numbers; /* it keeps to a few, so that keys and indices are valid and collide */
    bool stateless;     /* no step can affect another, except through the result that it names */
    bool may_loop;      /* a step may be repeated many times */
} Script;

/* The script that only names the hole. */
const Expr *script_start(void);

bool context_is_script(const Expr *context);

/* A script in which both programs returned, with only its bindings and variables. */
Script script_after(const Expr *context, const Validation *in);

/* The same with all that it takes to choose more steps. If it is stateless, each step that gave a
 * constant is replaced by that constant, so that a longer script need not take the step again. */
Script script_to_extend(const Expr *context, const Validation *in, const Hints *hints);

/* Whether it repeats a step in a loop. */
bool script_has_loop(const Expr *context);

/* The builder's script with that many more steps. */
const Expr *script_extend(ArgumentBuilder *builder, uint32_t steps);

/* Its steps, and then a read of a cell that the two programs left different; or NULL. */
const Expr *script_difference(const Script *script);

/* Its steps, and then those of its results that can be printed; NULL if there are none. */
const Expr *script_summary(const Script *script);

/* The rest is for the arguments of a step. */

/* Something known that suits the place, or NULL to have a new value made. */
const Expr *script_offer(ArgumentBuilder *builder, const Type *type, const Type *guide);

/* Names a new cell before the step, and returns the variable. */
const Expr *script_share(Script *script, const Expr *cell, const Type *type, const Type *guide);

/* Runs a statement before the step. */
void script_do(Script *script, const Expr *statement);

/* The body of the innermost `fun`, which may now also record or count its calls, or call back into
 * the program. `result` is the guide for what it returns. */
const Expr *script_callback(ArgumentBuilder *builder, const Expr *body, const Type *result);
