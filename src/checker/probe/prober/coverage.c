/* Random arguments almost never get past `if x = 7351`, or a cast that wants one tag deep inside
 * an argument. So probes report what they met: each comparison with its operands, and the cast
 * that failed. Such a place in the programs is a site.
 *
 * When a site is reached in a new way, we suppose that the value seen there came from some literal
 * of the context, and guess contexts in which that literal is changed to send the site another
 * way. For a comparison, steer.h says how. */
#include "checker/probe/prober/coverage.h"

#include "base/arith.h"

enum { MOST_NODES = 48 };

/* How a site can be reached: with one of the three orders, or in one of the other ways. */
enum { GUESSED_AGAIN = LEFT_IS_GREATER + 1, FAILED /* plus the tag that was refused */ };

void coverage_watch(Coverage *coverage, const Term *term) {
    if (term->kind == TERM_PRIM || term->kind == TERM_ERR || term_is_cast(term))
        set_add(&coverage->sites, (uintptr_t)term, 0);
    for (uint32_t i = 0; i < term->arity; i++)
        coverage_watch(coverage, term->parts[i]);
}

/* Notes that a site was reached in that way. True if it is the programs' own, and that is new. */
static bool reach(Coverage *coverage, const Term *site, uint64_t how) {
    return set_has(&coverage->sites, (uintptr_t)site, 0) &&
           set_add(&coverage->reached, (uintptr_t)site, how);
}

typedef struct {
    uint32_t first, end;
} Nodes;

/* The first nodes of a chain; those of the last steps of a sequence, which are the new ones. */
static Nodes guessed_nodes(const Expr *context) {
    if (context->kind != EXPR_LET)
        return (Nodes){0, MIN(context->size, (uint32_t)MOST_NODES)};
    uint32_t end = context->size;
    if (context_is_script(context))
        end -= context_last(context)->size;
    return (Nodes){end - MIN(end, (uint32_t)MOST_NODES), end};
}

static void guess_tag(Coverage *coverage, const Expr *context, uint32_t n, TypeKind tag) {
    VEC_PUSH(&coverage->guesses,
             (Guess){expr_with_node(context, n, simplest_with_tag(tag)), NULL, 0});
}

/* The value that a cast refused may be any literal of the context that has its tag. */
static bool add_failure(Coverage *coverage, const Expr *context, const Run *run,
                        uint64_t occasion) {
    const Blame *blame = &run->blame;
    if (run->outcome != OUTCOME_ERROR ||
        !reach(coverage, blame->site, FAILED + blame->got + occasion))
        return false;
    Nodes nodes = guessed_nodes(context);
    for (uint32_t n = nodes.first; blame->kind == BLAME_TAG && n < nodes.end; n++)
        if (literal_tag(expr_node(context, n)) == blame->got)
            guess_tag(coverage, context, n, blame->wanted->kind);
    return true;
}

/* The right's failure is new again under each failure of the left, since repairing it there is
 * what turns the left's into a new error. */
bool coverage_add_failures(Coverage *coverage, const Expr *context, const Run *left,
                           const Run *right) {
    uintptr_t occasion = 0;
    if (left->outcome == OUTCOME_ERROR && set_has(&coverage->sites, (uintptr_t)left->blame.site, 0))
        occasion = (uintptr_t)left->blame.site;
    bool fresh = add_failure(coverage, context, right, occasion);
    return add_failure(coverage, context, left, 0) || fresh;
}

void coverage_guess_breaks(Coverage *coverage, const Expr *context) {
    Nodes nodes = guessed_nodes(context);
    for (uint32_t n = nodes.first; n < nodes.end; n++) {
        TypeKind tag = literal_tag(expr_node(context, n));
        if (tag != TYPE_DYN)
            guess_tag(coverage, context, n, tag == TYPE_NAT ? TYPE_BOOL : TYPE_NAT);
    }
}

static void guess_numeral(Coverage *coverage, Guess guess, Comparison seen, uint32_t n,
                          int64_t slope) {
    int64_t numeral = expr_node(guess.context, n)->constant.number;
    if (!steer(seen, guess.order, slope, &numeral))
        return;
    guess.context = expr_with_node(guess.context, n, expr_const(NAT, numeral));
    VEC_PUSH(&coverage->guesses, guess);
}

/* Supposes that an operand is a numeral: as it is, plus a constant, or times one. Takes the
 * numerals that equal an operand, or else those that do not. */
static void guess_numerals(Coverage *coverage, Guess guess, Comparison seen, bool operands) {
    Nodes nodes = guessed_nodes(guess.context);
    for (uint32_t n = nodes.first; n < nodes.end; n++) {
        const Expr *node = expr_node(guess.context, n);
        if (literal_tag(node) != TYPE_NAT)
            continue;
        int64_t numeral = node->constant.number;
        if ((numeral == seen.left || numeral == seen.right) != operands)
            continue;
        int64_t likelier = numeral == seen.right ? -1 : 1;
        guess_numeral(coverage, guess, seen, n, likelier);
        guess_numeral(coverage, guess, seen, n, -likelier);
        if (numeral != 0 && numeral != seen.left)
            guess_numeral(coverage, guess, seen, n, seen.left / numeral);
    }
}

static void guess_order(Coverage *coverage, Guess guess, Comparison seen) {
    if (set_has(&coverage->reached, (uintptr_t)guess.site, (uint64_t)guess.order))
        return;
    guess_numerals(coverage, guess, seen, true);
    guess_numerals(coverage, guess, seen, false);
}

bool coverage_add_comparisons(Coverage *coverage, const Expr *context, const ComparisonLog *log) {
    static const Order EQUAL_FIRST[] = {BOTH_EQUAL, LEFT_IS_LESS, LEFT_IS_GREATER};
    bool any_fresh = false;
    for (uint32_t i = 0; i < log->count; i++) {
        Comparison seen = log->entries[i];
        bool fresh = reach(coverage, seen.site, (uint64_t)order_of(seen));
        if (fresh)
            any_fresh = true;
        /* A site gets a second round of guesses from other operands, since 0 hides a factor. */
        if (!fresh && (seen.left == 0 || !reach(coverage, seen.site, GUESSED_AGAIN)))
            continue;
        for (size_t turn = 0; turn < COUNT_OF(EQUAL_FIRST); turn++)
            guess_order(coverage, (Guess){context, seen.site, EQUAL_FIRST[turn]}, seen);
    }
    return any_fresh;
}

const Expr *coverage_next_guess(Coverage *coverage) {
    while (coverage->guesses_taken < coverage->guesses.count) {
        Guess guess = coverage->guesses.items[coverage->guesses_taken++];
        if (!set_has(&coverage->reached, (uintptr_t)guess.site, (uint64_t)guess.order))
            return guess.context;
    }
    return NULL;
}

void coverage_forget(Coverage *coverage) {
    *coverage = (Coverage){.sites = coverage->sites};
}
