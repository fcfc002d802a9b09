/* Results, for scripts. The keys are a promise: add to them, and never change them. */
#pragma once

#include <jansson.h>

#include "base/fail.h"
#include "checker/check/verdict.h"
#include "checker/prove/rewrites.h"
#include "checker/run/trace.h"
#include "trusted/core/print_type.h"

/* Makes jansson allocate from the collected heap, so that nothing here counts references. */
void json_use_collector(void);

/* null for NULL. Bytes that are not UTF-8 are replaced, where jansson would drop the key. */
json_t *json_text(const char *text);
json_t *json_count(uint64_t count);
json_t *json_truth(Truth truth);
json_t *json_type_text(const Type *type);

/* An object from keys and values, in turn. */
#define JSON_OBJECT_OF(...) json_object_of((const void *[]){__VA_ARGS__, NULL})
json_t *json_object_of(const void *const *keys_and_values);

/* Line and column; null for syntax that nobody wrote. */
json_t *json_position(const Source *source, Span span);

/* `type` may be NULL. */
json_t *json_run(const Run *run, const Source *source, const Type *type);
json_t *json_blame(const Blame *blame, const Source *source);

/* These speak the program's own syntax. The run of a Grift program has "output". */
json_t *json_program_type(const Program *program);
json_t *json_program_run(const Program *program, const Run *run); /* with "type" */
json_t *json_parsed_run(const Parsed *program, const Run *run);   /* without */
json_t *json_parsed_blame(const Parsed *program, const Blame *blame);

json_t *json_trace(const Trace *trace, const Source *source);
json_t *json_rewrites(const Rewrites *rewrites, Notation notation);

/* The two closed programs of a probe; null for NULL. Fails if they are too large to print. */
json_t *json_probe(const Probe *probe);

/* The same in the syntax of the claim's programs. */
json_t *json_claim_probe(const Claim *claim, const Probe *probe);
json_t *json_culprits(Culprits culprits, const Source *source);
json_t *json_failure(const Failure *failure);

/* One line, with no line end. */
void put_json(Buffer *out, const json_t *json);
