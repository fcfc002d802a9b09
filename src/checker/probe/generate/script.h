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

/* The names of the cells in which callbacks list and count their calls. */
#define SCRIPT_LOG "log"
#define SCRIPT_COUNT "count"

typedef struct {
    const char *prefix; /* of its variables' names */
    Bindings bindings;
    Vec(Focus) variables;        /* those that have been run, newest first */
    Vec(Focus) known;            /* all its variables, and the components of those that are pairs */
    Vec(const Expr *) constants; /* in the steps that have been run */
    uint32_t seals;              /* that its bindings make */
    bool small_numbers; /* it keeps to a few, so that keys and indices are valid and collide */
    bool stateless;     /* no step can affect another, except through the result that it names */
    bool may_loop;      /* a step may be repeated many times */
} Script;

/* The script that only names the hole. */
const Expr *script_start(void);

/* Whether it repeats a step in a loop. */
bool script_has_loop(const Expr *context);

/* Names a new cell before the step, and returns the variable. */
const Expr *script_share(Script *script, const Expr *cell, const Type *type, const Type *guide);

/* Runs a statement before the step. */
void script_do(Script *script, const Expr *statement);

/* Each adds a step, and returns the variable that names its result. */
const Expr *script_bind(Script *script, const Expr *value);
const Expr *script_bind_as(Script *script, Name name, const Expr *value);

/* Adds a step that instantiates `value` with a new seal, and returns the variable. */
const Expr *script_instantiate(Script *script, const Expr *value);

/* The context that takes those steps. What is named under a seal is returned at `?`. */
const Expr *script_returning_all(Bindings bindings);
