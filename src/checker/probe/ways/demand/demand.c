/* A random argument is almost never a well-formed list or tree under `?`. So, as in Runciman et
 * al.'s Lazy SmallCheck, an argument starts as a blank, and a blank is filled only when a run
 * inspects it, with the tag that the run wants. Nothing is spent on what is never looked at.
 *
 * Where there is a choice, the first run that returns shows which filling ends the recursion at
 * each place: `[]`, say, or the tag of a leaf. From then on that filling is taken at once, and the
 * others are detours. So every detour is followed to the end of a run in a few moves.
 *
 * If that shows no new error, a second search gives callbacks that answer each call afresh. */
#include "checker/probe/ways/demand/demand.h"

#include "base/arith.h"
#include "checker/probe/generate/focus.h"
#include "checker/probe/ways/demand/filling.h"
#include "checker/probe/ways/demand/flip.h"

enum {
    DRAFTS_PER_PROBE = 3,
    PROBES_PER_DRAFT_WITH_STATE = 3,
    WORK_PER_DRAFT = 8000, /* on average */
    WORK_PER_NODE = 5,     /* for compiling */
    TRIES_PER_FAILURE = 3,
    MOST_FUNCTIONS = 16, /* that are called in one result */
};

typedef struct {
    Prober *prober;
    DraftRunner runner;
    Agenda agenda;
    Vec(Part) endings; /* for each site, its last filling in the first run that returned */
    Set reached;       /* places in the programs, and what happened there */
    Set failures;      /* of the left, that have been put forward as new errors */
    bool wanted_callback;
    uint64_t drafts_left;
    const Draft *promising; /* it is being put forward, or NULL */
    uint32_t spellings;     /* of that draft, so far */
} Search;

static const Part *ending_at(const Search *search, uint64_t site) {
    for (size_t i = 0; i < search->endings.count; i++)
        if (search->endings.items[i].site == site)
            return &search->endings.items[i];
    return NULL;
}

static void learn_endings(Search *search, const Draft *draft) {
    for (uint32_t i = draft->part_count; i-- > 0;) {
        Part part = draft->parts[i];
        if (part.site != 0 && part.kind != PART_PARAMETER && !ending_at(search, part.site))
            VEC_PUSH(&search->endings, part);
    }
}

static bool same_filling(Part a, Part b) {
    if (a.kind != b.kind || a.arity != b.arity || a.pinned != b.pinned)
        return false;
    return a.number == b.number || (a.kind == PART_NUMBER && !a.pinned);
}

/* A number is a choice too, since it may be a tag. */
static MoveKind kind_of_move(Filling filling, const Part *ending, TypeKind wanted) {
    if (filling.rare)
        return MOVE_RARE;
    if (wanted == TYPE_PAIR || filling.part.kind == PART_ANSWERS ||
        (ending && same_filling(*ending, filling.part)))
        return MOVE_DIRECT;
    return MOVE_DETOUR;
}

static uint32_t parts_from(const Draft *draft, uint64_t site) {
    uint32_t count = 0;
    for (uint32_t i = 0; i < draft->part_count; i++)
        count += draft->parts[i].site == site;
    return count;
}

/* If `aside`, even the filling that ends the run is a rare move. */
static void fill_blank(Search *search, Lead lead, const DraftRun *seen, bool aside) {
    const Draft *draft = lead.draft;
    uint64_t site = hash_words(place_of(seen->run->blame.site), seen->wanted);
    uint64_t visit = hash_words(hash_words(site, parts_from(draft, site)), aside);
    const Part *ending = ending_at(search, site);
    if (seen->wanted == TYPE_FUN ||
        (seen->wanted == TYPE_DYN && search->runner.tags >> TYPE_FUN & 1))
        search->wanted_callback = true;
    Fillings fillings =
        fillings_for(&search->runner, seen->wanted, draft->parts[seen->blank].parameters);
    if (ending && ending->pinned)
        VEC_PUSH(&fillings, (Filling){*ending, false});
    for (size_t i = 0; i < fillings.count; i++) {
        Filling filling = fillings.items[i];
        filling.part.site = site;
        filling.rare |= aside;
        lead.draft = draft_with_part(draft, seen->blank, filling.part, &search->prober->mentions);
        agenda_add(&search->agenda, lead, kind_of_move(filling, ending, seen->wanted),
                   hash_words(visit, i));
    }
}

static void call_result(Search *search, Lead lead, Value result, bool aside) {
    const Draft *draft = lead.draft;
    Chooser chooser = {0};
    uint32_t n = 0;
    do {
        Focus focus = {context_empty(), DYN, DYN, NO_VALUE, result};
        if (!focus_descend(&chooser, &focus, false) || focus_tag(focus) != TYPE_FUN)
            continue;
        lead.draft = draft_with_call(draft, focus.e);
        MoveKind kind = n == 0 ? MOVE_DIRECT : MOVE_DETOUR;
        agenda_add(&search->agenda, lead, aside ? MOVE_RARE : kind,
                   hash_words(hash_words(draft->call_count, n), aside));
    } while (++n < MOST_FUNCTIONS && chooser_next(&chooser, MOST_FUNCTIONS));
}

static void follow_right(Search *search, Lead lead, const DraftRun *right, bool aside) {
    if (right->asks)
        fill_blank(search, lead, right, aside);
    else if (right->run->outcome == OUTCOME_VALUE && value_is_usable(right->run->value))
        call_result(search, lead, right->run->value, aside);
}

/* The left's wishes come first, since it is the more precise. To leave one unmet is to look for a
 * new error, which is in vain once the right has the same wish. */
static void follow(Search *search, Lead lead, const DraftRun *seen) {
    const DraftRun *left = &seen[LEFT];
    const DraftRun *right = &seen[RIGHT];
    bool agree =
        left->asks && right->asks && left->blank == right->blank && left->wanted == right->wanted;
    if (agree && lead.left_given_up)
        return;
    const DraftRun *before = lead.before;
    lead.before = seen;
    if (!left->asks || lead.left_given_up) {
        follow_right(search, lead, right, false);
    } else {
        fill_blank(search, lead, left, false);
        Lead without_left = lead;
        without_left.left_given_up = true;
        if (!agree)
            follow_right(search, without_left, right, true);
    }
    for (uint32_t side = 0; side < SIDES; side++)
        flip_comparisons(&search->agenda, lead, &seen[side].log, &before[side].log,
                         &search->prober->mentions);
}

/* Whether the runs suggest a witness, or a new error that has not been put forward too often. */
static bool is_promising(Search *search, const DraftRun *seen) {
    const Run *left = seen[LEFT].run;
    const Run *right = seen[RIGHT].run;
    if (!search->runner.with_state && runs_below(left, right) == TRUTH_FALSE)
        return true;
    if (search->prober->goal == PROBE_EQUALITY)
        return runs_bisimilar(left, right) == TRUTH_FALSE;
    if (search->prober->goal != PROBE_PRECISION || left->outcome != OUTCOME_ERROR ||
        right->outcome != OUTCOME_VALUE)
        return false;
    bool usable = value_is_usable(right->value); /* though perhaps not by a typed caller */
    bool is_data = context_observing(context_empty(), right->value);
    if (usable && !is_data && search->prober->options.callers.kind != CALLERS_TYPED)
        return false;
    uint64_t failure = hash_words(hash_words(place_of(left->blame.site), left->blame.got), usable);
    return count_turn(&search->failures, failure, TRIES_PER_FAILURE) < TRIES_PER_FAILURE;
}

/* Whether the run stopped, or compared numbers, in a way that none had before. */
static bool breaks_new_ground(Search *search, const DraftRun *seen) {
    const Blame *blame = &seen->run->blame;
    bool fresh = seen->run->outcome == OUTCOME_ERROR &&
                 set_add(&search->reached, place_of(blame->site), seen->asks);
    for (uint32_t i = 0; i < seen->log.count; i++) {
        Comparison c = seen->log.entries[i];
        fresh |= set_add(&search->reached, hash_words(place_of(c.site), 0), (uint64_t)order_of(c));
    }
    return fresh;
}

/* No run asks for this, since a list's tail cannot be a blank. */
static void lengthen_lists(Search *search, Lead lead) {
    const Draft *draft = lead.draft;
    Part longer = {.kind = PART_CONS, .arity = 2};
    for (uint32_t i = 0; i < draft->part_count; i++) {
        if (draft->parts[i].kind != PART_NIL)
            continue;
        lead.draft = draft_with_part(draft, i, longer, &search->prober->mentions);
        agenda_add(&search->agenda, lead, MOVE_DETOUR, draft_hash(draft));
    }
}

static void run_lead(Search *search, Lead lead) {
    const DraftRun *seen = draft_run(&search->runner, lead.draft);
    if (!seen)
        return;
    Prober *prober = search->prober;
    for (uint32_t side = 0; side < SIDES; side++) {
        uint64_t nodes = search->runner.programs[side]->size;
        prober->work_left -= MIN(prober->work_left, seen[side].run->work + WORK_PER_NODE * nodes);
    }
    if (is_promising(search, seen)) {
        search->promising = lead.draft;
        search->spellings = 0;
    }
    if (seen[RIGHT].run->outcome == OUTCOME_VALUE && !seen[LEFT].asks)
        learn_endings(search, lead.draft);
    bool fresh = false;
    for (uint32_t side = 0; side < SIDES; side++)
        fresh |= breaks_new_ground(search, &seen[side]);
    if (fresh) {
        lead.detours = 0;
        lengthen_lists(search, lead);
    }
    follow(search, lead, seen);
}

static bool lacks_new_error(const Prober *prober) {
    return prober->options.lists_new_errors && !prober->probing.disagreement &&
           prober->probing.new_errors.count == 0 && prober->behind_data.count == 0;
}

static void begin_search(Search *search, Prober *prober, DraftRunner runner, uint64_t drafts) {
    static const Draft EMPTY;
    memset(search, 0, sizeof *search);
    search->prober = prober;
    search->runner = runner;
    search->drafts_left = drafts - 1;
    prober->work_left = drafts * WORK_PER_DRAFT;
    run_lead(search, (Lead){.draft = &EMPTY, .before = NEW_ARRAY(DraftRun, SIDES)});
}

static void *start(Prober *prober) {
    if (prober->probing.disagreement)
        return NULL;
    Search *search = NEW(Search);
    begin_search(search, prober, draft_runner_new(prober),
                 (uint64_t)prober->options.probes * DRAFTS_PER_PROBE);
    return search;
}

/* False when both searches are over. */
static bool run_next_draft(Search *search) {
    Prober *prober = search->prober;
    Lead lead;
    if (search->drafts_left > 0 && prober->work_left > 0 && !prober->probing.disagreement &&
        agenda_next(&search->agenda, &lead)) {
        search->drafts_left--;
        run_lead(search, lead);
        return true;
    }
    if (search->runner.with_state || !search->wanted_callback || !lacks_new_error(prober))
        return false;
    search->runner.with_state = true;
    begin_search(search, prober, search->runner,
                 1 + prober->options.probes / PROBES_PER_DRAFT_WITH_STATE);
    return true;
}

/* The next way to write the promising draft as an ordinary context, or NULL. The plainest come
 * first, and those that keep to the left's type. Each is followed by its form with casts to `?`. */
static const Expr *next_spelling(Search *search) {
    const Prober *prober = search->prober;
    const Type *precise = prober->empty->left->type;
    const struct {
        const Type *guide;
        TypeKind blank;
    } forms[] = {{precise, TYPE_DYN}, {precise, TYPE_NAT}, {precise, TYPE_BOOL},
                 {DYN, TYPE_NAT},     {DYN, TYPE_UNIT},    {DYN, search->runner.blank}};
    size_t count = prober->mentions.beyond_core ? COUNT_OF(forms) : COUNT_OF(forms) - 1;
    uint32_t form = search->spellings / 2;
    if (!search->promising || form == count)
        return NULL;
    bool dynamic = search->spellings++ % 2;
    return draft_context(search->promising, (Spelling){&prober->mentions, forms[form].guide,
                                                       forms[form].blank, dynamic});
}

/* As prober_confirm, but only a new error counts. */
static const Probe *confirm_new_error(Prober *prober, const Expr *context) {
    const Probe *probe = prober_run(prober, context, NULL);
    if (!probe)
        return NULL;
    prober_list_new_error(prober, probe);
    return prober_shows_new_error(prober, probe) ? probe : NULL;
}

static Proposal propose(void *state, Prober *prober, const Probe *last) {
    (void)prober;
    Search *search = state;
    if (last && search->spellings > 0)
        search->promising = NULL; /* it has been confirmed */
    const Expr *context = next_spelling(search);
    while (!context && run_next_draft(search))
        context = next_spelling(search);
    return (Proposal){context, search->runner.with_state ? confirm_new_error : prober_confirm};
}

const Way WAY_DEMAND = {start, propose};
