/* Random arguments almost never get past `if x = 7351`, or a cast that wants one tag deep inside
 * an argument. So probes report what they met: each comparison with its operands, and the cast
 * that failed. Such a place in the programs is a site.
 *
 * When a site is reached in a new way, we suppose that the value seen there came from some literal
 * of the context, and guess contexts in which that literal is changed to send the site another
 * way. Nothing tracks where values flow, since a wrong guess costs only one probe. That is the
 * input-to-state idea of Aschermann et al.'s Redqueen. */
#include "checker/probe/prober/coverage.h"

#include "base/arith.h"
#include "checker/probe/generate/script.h"

enum { MOST_NODES = 48 };

/* How a site can be reached: with one of the three orders, or in one of the other ways. */
enum { LESS, EQUAL, GREATER, GUESSED_AGAIN, FAILED /* plus the tag that was refused */ };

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

static uint64_t order_of(Comparison comparison) {
    if (comparison.left < comparison.right)
        return LESS;
    if (comparison.left > comparison.right)
        return GREATER;
    return EQUAL;
}

static void guess_numeral(Coverage *coverage, Guess guess, uint32_t n, int64_t numeral,
                          int64_t change) {
    int64_t changed;
    if (change == 0 || __builtin_add_overflow(numeral, change, &changed) || changed < NUMBER_MIN ||
        changed > NUMBER_MAX)
        return;
    guess.context = expr_with_node(guess.context, n, expr_const(NAT, changed));
    VEC_PUSH(&coverage->guesses, guess);
}

/* Supposes that an operand is the numeral at node n: as it is, plus a constant, or times one.
 * Adding `gap` to the left operand, or taking it from the right, would give the wanted order. */
static void guess_from_numeral(Coverage *coverage, Guess guess, uint32_t n, int64_t numeral,
                               Comparison seen, int64_t gap) {
    int64_t likelier = numeral == seen.right ? -gap : gap;
    guess_numeral(coverage, guess, n, numeral, likelier);
    guess_numeral(coverage, guess, n, numeral, -likelier);
    if (numeral == 0 || numeral == seen.left)
        return;
    int64_t factor = seen.left / numeral;
    if (factor != 0)
        guess_numeral(coverage, guess, n, numeral, gap / factor);
}

/* From the numerals that equal an operand, or else from those that do not. */
static void guess_from_numerals(Coverage *coverage, Guess guess, Comparison seen, int64_t gap,
                                bool equal_to_operand) {
    Nodes nodes = guessed_nodes(guess.context);
    for (uint32_t n = nodes.first; n < nodes.end; n++) {
        const Expr *node = expr_node(guess.context, n);
        if (literal_tag(node) != TYPE_NAT)
            continue;
        int64_t numeral = node->constant.number;
        bool is_operand = numeral == seen.left || numeral == seen.right;
        if (is_operand == equal_to_operand)
            guess_from_numeral(coverage, guess, n, numeral, seen, gap);
    }
}

static void make_guesses(Coverage *coverage, Guess guess, Comparison seen) {
    int64_t gap = seen.right - seen.left; /* both are 63 bits wide */
    if (gap < NUMBER_MIN || gap > NUMBER_MAX)
        return;
    if (guess.order == LESS)
        gap--;
    if (guess.order == GREATER)
        gap++;
    guess_from_numerals(coverage, guess, seen, gap, true);
    guess_from_numerals(coverage, guess, seen, gap, false);
}

bool coverage_add_comparisons(Coverage *coverage, const Expr *context, const ComparisonLog *log) {
    static const uint64_t EQUAL_FIRST[] = {EQUAL, LESS, GREATER};
    bool any_fresh = false;
    for (uint32_t i = 0; i < log->count; i++) {
        Comparison seen = log->entries[i];
        bool fresh = reach(coverage, seen.site, order_of(seen));
        if (fresh)
            any_fresh = true;
        /* A site gets a second round of guesses from other operands, since 0 hides a factor. */
        if (!fresh && (seen.left == 0 || !reach(coverage, seen.site, GUESSED_AGAIN)))
            continue;
        for (size_t turn = 0; turn < COUNT_OF(EQUAL_FIRST); turn++)
            if (!set_has(&coverage->reached, (uintptr_t)seen.site, EQUAL_FIRST[turn]))
                make_guesses(coverage, (Guess){context, seen.site, EQUAL_FIRST[turn]}, seen);
    }
    return any_fresh;
}

const Expr *coverage_next_guess(Coverage *coverage) {
    while (coverage->guesses_taken < coverage->guesses.count) {
        Guess guess = coverage->guesses.items[coverage->guesses_taken++];
        if (!set_has(&coverage->reached, (uintptr_t)guess.site, guess.order))
            return guess.context;
    }
    return NULL;
}

void coverage_forget(Coverage *coverage) {
    *coverage = (Coverage){.sites = coverage->sites};
}
