/* A type precision derivation, and whether it is equivalent to a second. */
#pragma once

#include "checker/report/json.h"
#include "checker/report/style.h"

typedef struct {
    const Deriv *c, *d; /* d may be NULL */
    bool as_int;
    const Equiv *proof; /* of c ≡ d, if it holds */
    Rewrites rewrites;
} DerivReport;

void say_deriv_report(Page *page, const DerivReport *report);
json_t *json_deriv_report(const DerivReport *report);
