#include "checker/probe/ways/demand/draft.h"

#include "base/arith.h"
#include "checker/probe/context/context.h"
#include "checker/probe/generate/argument.h"
#include "checker/surface/rename.h"

static bool is_function(PartKind kind) {
    return kind >= PART_CONSTANT;
}

static bool is_taken(const Draft *draft, const Mentions *mentions, int64_t n) {
    for (size_t i = 0; i < mentions->numbers.count; i++)
        if (mentions->numbers.items[i] == n)
            return true;
    for (uint32_t i = 0; i < draft->part_count; i++)
        if (draft->parts[i].kind == PART_NUMBER && draft->parts[i].number == n)
            return true;
    return false;
}

/* One that can be recognised in a comparison. It is small, since the programs may count to it. */
static int64_t fresh_number(const Draft *draft, const Mentions *mentions) {
    int64_t n = 0;
    while (is_taken(draft, mentions, n))
        n++;
    return n;
}

/* Copies the draft's parts, adds that many blanks, and returns them to be changed. */
static Part *add_blanks(Draft *draft, uint32_t count, uint8_t parameters) {
    Part *parts = heap_alloc_bytes((draft->part_count + count) * sizeof(Part));
    for (uint32_t i = 0; i < draft->part_count; i++)
        parts[i] = draft->parts[i];
    for (uint32_t i = 0; i < count; i++)
        parts[draft->part_count++] = (Part){.kind = PART_BLANK, .parameters = parameters};
    draft->parts = parts;
    return parts;
}

const Draft *draft_with_part(const Draft *draft, uint32_t index, Part part,
                             const Mentions *mentions) {
    if (draft->part_count + part.arity > MOST_PARTS)
        return NULL;
    part.first = (uint8_t)draft->part_count;
    part.parameters = draft->parts[index].parameters;
    if (part.kind == PART_NUMBER && !part.pinned)
        part.number = fresh_number(draft, mentions);
    Draft *result = heap_copy(draft, sizeof *draft);
    Part *parts = add_blanks(result, part.arity, part.parameters + is_function(part.kind));
    parts[index] = part;
    if (part.kind == PART_TABLE || part.kind == PART_LOOPING_AT)
        parts[part.first] = (Part){.kind = PART_NUMBER, .number = fresh_number(draft, mentions)};
    if (part.kind == PART_CONS)
        parts[part.first + part.arity - 1].kind = PART_NIL;
    return result;
}

const Draft *draft_with_call(const Draft *draft, const Expr *path) {
    if (draft->part_count == MOST_PARTS || draft->call_count == MOST_CALLS)
        return NULL;
    DraftCall *calls = NEW_ARRAY(DraftCall, draft->call_count + 1);
    for (uint32_t i = 0; i < draft->call_count; i++)
        calls[i] = draft->calls[i];
    Draft *result = heap_copy(draft, sizeof *draft);
    calls[result->call_count++] = (DraftCall){path, draft->part_count};
    result->calls = calls;
    add_blanks(result, 1, 0);
    return result;
}

static uint64_t hash_of_part(const Draft *draft, uint32_t index) {
    Part part = draft->parts[index];
    uint64_t hash = hash_words(hash_words(part.kind, part.arity), (uint64_t)part.number);
    for (uint32_t i = 0; i < part.arity; i++)
        hash = hash_words(hash, hash_of_part(draft, part.first + i));
    return hash;
}

uint64_t draft_hash(const Draft *draft) {
    uint64_t hash = 0;
    for (uint32_t i = 0; i < draft->call_count; i++) {
        hash = hash_words(hash, expr_hash(draft->calls[i].path));
        hash = hash_words(hash, hash_of_part(draft, draft->calls[i].argument));
    }
    return hash;
}

/* Far from the numbers of most programs. */
static int64_t blank_number(uint32_t index) {
    return 1000 + index;
}

static double blank_float(uint32_t index) {
    return (double)blank_number(index) + 0.125;
}

static const char *blank_string(uint32_t index) {
    return text_format("blank %u", index);
}

static const Expr *blank(TypeKind tag, uint32_t index) {
    const Expr *number = expr_const(NAT, blank_number(index));
    if (tag == TYPE_FLOAT)
        return expr_float(blank_float(index));
    if (tag == TYPE_STRING)
        return expr_string(blank_string(index));
    if (tag == TYPE_SUM)
        return expr_unary(EXPR_INL, number);
    return tag == TYPE_NAT ? number : simplest_with_tag(tag);
}

static bool is_blank(Value v, uint32_t index) {
    if (value_tag(v) == TYPE_FLOAT)
        return value_float(v) == blank_float(index);
    if (value_tag(v) == TYPE_SUM)
        return as_side(v)->value == value_of_number(blank_number(index));
    const char *text = blank_string(index);
    return string_equal(value_string(v), string_new(text, strlen(text)));
}

bool draft_find_blank(const Draft *draft, TypeKind tag, Value v, uint32_t *index) {
    if (value_tag(v) != tag)
        return false;
    for (*index = 0; *index < draft->part_count; ++*index)
        if (draft->parts[*index].kind == PART_BLANK && is_blank(v, *index))
            return true;
    return false;
}

/* let rec loop = fun u . loop u in loop (), whose state comes back at once. */
static const Expr *omega(void) {
    Name loop = name_of("loop");
    Name u = name_of("u");
    const Expr *again = expr_binary(EXPR_APP, expr_var(loop), expr_var(u));
    return expr_let(EXPR_REC, binder_new(loop, NULL), expr_fun(binder_new(u, NULL), again),
                    expr_binary(EXPR_APP, expr_var(loop), expr_const(UNIT, 0)));
}

static const Expr *prepended(const Expr *const *elements, uint32_t count, const Expr *list) {
    while (count > 0)
        list = expr_binary(EXPR_CONS, elements[--count], list);
    return list;
}

static const Expr *applied(const Expr *function, const Expr *const *operands, uint32_t count) {
    for (uint32_t i = 0; i < count; i++)
        function = expr_binary(EXPR_APP, function, operands[i]);
    return function;
}

static const Expr *observed(const Expr *x, int64_t how) {
    switch ((Observation)how) {
    case OBSERVE_FIRST: return expr_unary(EXPR_FST, x);
    case OBSERVE_SECOND: return expr_unary(EXPR_SND, x);
    case OBSERVE_RESULT: return expr_binary(EXPR_APP, x, expr_const(NAT, 0));
    case OBSERVE_ITSELF: break;
    }
    return x;
}

/* let answers = ref [a, b] in
 * fun x . match !answers with [] -> c | answer :: rest -> answers := rest; answer */
static const Expr *answering(Name x, const Expr *const *answers, uint32_t count) {
    const Expr *cell = expr_var(name_of("answers"));
    const Expr *answer = expr_var(name_of("answer"));
    const Expr *rest = expr_var(name_of("rest"));
    const Expr *next = expr_sequence(expr_binary(EXPR_WRITE, cell, rest), answer);
    const Expr *body = expr_match(EXPR_MATCH_LIST, binder_pair(answer->name, rest->name),
                                  expr_unary(EXPR_READ, cell), answers[count - 1], next);
    return expr_let(EXPR_LET, binder_new(cell->name, NULL),
                    expr_unary(EXPR_REF, prepended(answers, count - 1, expr_nil())),
                    expr_fun(binder_new(x, NULL), body));
}

/* let calls = ref 0 in fun x . calls := !calls + 1; if n < !calls then b else a */
static const Expr *turning(Name x, const Expr *const *answers, int64_t n) {
    const Expr *cell = expr_var(name_of("calls"));
    const Expr *calls = expr_unary(EXPR_READ, cell);
    const Expr *count =
        expr_binary(EXPR_WRITE, cell, expr_prim(PRIM_ADD, calls, expr_const(NAT, 1)));
    const Expr *answer =
        expr_if(expr_prim(PRIM_LT, expr_const(NAT, n), calls), answers[1], answers[0]);
    return expr_let(EXPR_LET, binder_new(cell->name, NULL),
                    expr_unary(EXPR_REF, expr_const(NAT, 0)),
                    expr_fun(binder_new(x, NULL), expr_sequence(count, answer)));
}

/* Of a function that binds x around its parts, only the body. */
static const Expr *form_of(Part part, const Expr *const *inside, const Mentions *mentions) {
    const Expr *x = expr_var(name_for_level(part.parameters));
    int64_t n = part.number;
    switch (part.kind) {
    case PART_NUMBER: return expr_const(NAT, n);
    case PART_BOOL: return expr_const(BOOL, n);
    case PART_UNIT: return expr_const(UNIT, 0);
    case PART_FLOAT: return expr_float(mentions->floats.items[n]);
    case PART_STRING: return expr_literal(STRING, (Literal){.string = mentions->strings.items[n]});
    case PART_PAIR: return expr_binary(EXPR_PAIR, inside[0], inside[1]);
    case PART_SIDE: return expr_unary(n ? EXPR_INR : EXPR_INL, inside[0]);
    case PART_NIL: return expr_nil();
    case PART_CONS: return prepended(inside, part.arity - 1U, inside[part.arity - 1]);
    case PART_REF: return expr_unary(EXPR_REF, inside[0]);
    case PART_ARRAY: return expr_binary(EXPR_ARRAY, expr_const(NAT, n), inside[0]);
    case PART_PARAMETER: return applied(expr_var(name_for_level((size_t)n)), inside, part.arity);
    case PART_ANSWERS: return answering(x->name, inside, part.arity);
    case PART_TURNING: return turning(x->name, inside, n);
    case PART_CONSTANT: return inside[0];
    case PART_CALLER: return applied(x, inside, 1);
    case PART_TABLE: return expr_if(expr_prim(PRIM_EQ, x, inside[0]), inside[1], inside[2]);
    case PART_LOOPING: return omega();
    case PART_LOOPING_AT:
        return expr_if(expr_prim(PRIM_EQ, observed(x, n), inside[0]), omega(), inside[1]);
    case PART_LOOPING_IF:
        return n ? expr_if(x, omega(), inside[0]) : expr_if(x, inside[0], omega());
    case PART_BLANK: break;
    }
    UNREACHABLE();
}

/* What `guide`, a type for the part, says about the i-th part inside it. */
static const Type *guide_inside(Part part, uint32_t i, const Type *guide) {
    if (part.kind == PART_PARAMETER)
        return DYN;
    if (part.kind == PART_CALLER)
        return part_or_dyn(part_or_dyn(guide, 0), 0);
    if (is_function(part.kind) || part.kind == PART_ANSWERS || part.kind == PART_TURNING)
        return part_or_dyn(guide, 1);
    if (part.kind == PART_CONS && i + 1 == part.arity)
        return guide;
    if (part.kind == PART_SIDE)
        return part_or_dyn(guide, (uint32_t)part.number);
    return part_or_dyn(guide, part.kind == PART_PAIR ? i : 0);
}

static const Expr *guided_blank(uint32_t index, Spelling spelling) {
    if (spelling.guide == DYN)
        return blank(spelling.blank, index);
    if (spelling.guide == NAT && spelling.blank == TYPE_NAT)
        return blank(TYPE_NAT, index);
    ArgumentBuilder simplest = {.chooser = &(Chooser){0}, .mentions = spelling.mentions};
    return argument(&simplest, spelling.guide, spelling.guide);
}

/* The spelling's guide is the part's. */
static const Expr *written(const Draft *draft, uint32_t index, Spelling spelling) {
    Part part = draft->parts[index];
    const Expr *inside[LONGEST_DRAFTED_LIST + 1] = {0};
    for (uint32_t i = 0; i < part.arity; i++) {
        Spelling inner = spelling;
        inner.guide = guide_inside(part, i, spelling.guide);
        inside[i] = written(draft, part.first + i, inner);
    }
    const Expr *e = part.kind == PART_BLANK ? guided_blank(index, spelling)
                                            : form_of(part, inside, spelling.mentions);
    if (is_function(part.kind))
        e = expr_fun(binder_new(name_for_level(part.parameters), NULL), e);
    return spelling.dynamic ? expr_ascribe(e, DYN) : e;
}

static const Type *guide_after(const Expr *path, const Type *guide) {
    const Term *elaborated = guide == DYN ? NULL : context_elaborate(path, guide);
    return elaborated ? codomain_of(elaborated->type) : DYN;
}

const Expr *draft_context(const Draft *draft, Spelling spelling) {
    const Expr *context = context_empty();
    for (uint32_t i = 0; i < draft->call_count; i++) {
        DraftCall call = draft->calls[i];
        const Type *function = guide_after(call.path, spelling.guide);
        spelling.guide = part_or_dyn(function, 0);
        context = expr_binary(EXPR_APP, context_around(call.path, context),
                              written(draft, call.argument, spelling));
        spelling.guide = part_or_dyn(function, 1);
    }
    return context;
}
