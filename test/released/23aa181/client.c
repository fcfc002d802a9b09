/* A client of release 23aa181, compiled against its header. It uses each function that it added. */
#include "gradcheck.h"

#include <stdio.h>

static void show(gradcheck_claim *claim) {
    int verdict = (int)gradcheck_check(claim);
    const char *basis = gradcheck_basis(claim);
    printf("verdict %d, basis %s, new error %d, unknown %d\n", verdict, basis ? basis : "none",
           gradcheck_has_new_error(claim), gradcheck_new_errors_unknown(claim));
    gradcheck_claim_free(claim);
}

static void show_for_callers(const char *callers) {
    gradcheck_claim *claim = gradcheck_claim_new("fun x : Nat . x", "fun x . x");
    printf("callers %d\n", gradcheck_set_callers(claim, callers));
    show(claim);
}

int main(void) {
    show_for_callers("any");
    show_for_callers("typed");
    show_for_callers("hole 1\n---\nhole true\n");
    show_for_callers("no hole (");
    show_for_callers(NULL);

    gradcheck_claim *claim = gradcheck_claim_new("2 + 3", "5");
    printf("set %d\n", gradcheck_set(claim, GRADCHECK_EXTENSIONAL, 1));
    show(claim);
    show(gradcheck_claim_new("2 + 3", "5"));
    return 0;
}
