#include "support/evaluator.h"

#include "support/datum.h"

static const Datum *eval(Evaluator *e, Env *env, const Term *m);

static const Seals *seals_of(const Env *env) {
    return env ? env->seals : NULL;
}

static const Seals *with_seal(const Seals *outer, uint64_t seal) {
    return heap_copy(&(Seals){seal, outer}, sizeof(Seals));
}

static uint64_t seal_of(const Seals *seals, uint32_t index) {
    if (!seals)
        fail_internal("the evaluator was given an open type");
    return index == 0 ? seals->seal : seal_of(seals->outer, index - 1);
}

static Env *extend(Env *outer, const Datum *value) {
    return heap_copy(&(Env){value, outer, seals_of(outer), false}, sizeof(Env));
}

static Env *extend_by_seal(Env *outer, uint64_t seal) {
    return heap_copy(&(Env){NULL, outer, with_seal(seals_of(outer), seal), true}, sizeof(Env));
}

static Env *binding(Env *env, uint32_t index) {
    if (!env)
        fail_internal("the evaluator was given an open term");
    if (env->binds_type)
        return binding(env->outer, index);
    return index == 0 ? env : binding(env->outer, index - 1);
}

static _Noreturn void wrong_tag(Evaluator *e, const Type *wanted, Party party, const Datum *v) {
    e->result.wanted = wanted;
    e->result.got = v->boxed->kind;
    e->result.context_is_blamed = party.context;
    raise_at(e, party.site);
}

static const Datum *unbox(Evaluator *e, const Type *ground, Party party, const Datum *v) {
    TypeKind tag = ground->kind;
    if (v->boxed->kind != tag)
        wrong_tag(e, ground, party, v);
    if (tag == TYPE_FUN || tag == TYPE_REF || tag == TYPE_ARRAY || tag == TYPE_FORALL)
        take_steps(e, 1);
    return v->boxed;
}

static bool has_seal(const Datum *v, uint64_t seal) {
    return v->boxed->kind == TYPE_SEAL && v->boxed->sealed.seal == seal;
}

static const Datum *inject(Evaluator *e, const Type *ground, Direction way, Party party,
                           const Datum *v) {
    if (ground->kind != TYPE_VAR)
        return way == UP ? box(v) : unbox(e, ground, party, v);
    uint64_t seal = seal_of(party.seals, ground->index);
    if (way == UP)
        return box(datum((Datum){TYPE_SEAL, .sealed = {seal, v}}));
    if (!has_seal(v, seal))
        wrong_tag(e, &TYPE_LEAVES[TYPE_SEAL], party, v);
    take_steps(e, 1);
    return v->boxed->sealed.value;
}

static const Datum *cast(Evaluator *e, const Deriv *c, Direction way, Party party, const Datum *v);
static const Datum *perturb(Evaluator *e, const Pert *k, const Datum *v);

static const Datum *cast_former(Evaluator *e, const Deriv *c, Direction way, Party party,
                                const Datum *v) {
    switch (c->source->kind) {
    case TYPE_FUN:
        return function(
            (Callable){CALL_THROUGH_CAST, .inner = v, .cast = c, .direction = way, .party = party});
    case TYPE_FORALL:
        return polymorphic(
            (Callable){CALL_THROUGH_CAST, .inner = v, .cast = c, .direction = way, .party = party});
    case TYPE_PAIR: {
        const Datum *second = cast(e, c->parts[1], way, party, v->components[1]);
        return pair(cast(e, c->parts[0], way, party, v->components[0]), second);
    }
    case TYPE_SUM:
        return sum(v->sum.side, cast(e, c->parts[v->sum.side], way, party, v->sum.value));
    case TYPE_LIST: {
        if (is_empty(v))
            return v;
        const Datum *head = cast(e, c->parts[0], way, party, v->components[0]);
        return list(head, cast(e, c, way, party, v->components[1]));
    }
    case TYPE_REF:
    case TYPE_ARRAY:
        return storage(v->kind, (Storage){.inner = v, .cast = c, .direction = way, .party = party});
    case TYPE_VAR:
    case TYPE_SEAL:
    case TYPE_FLOAT:
    case TYPE_STRING:
    case TYPE_NAT:
    case TYPE_BOOL:
    case TYPE_UNIT:
    case TYPE_DYN: break;
    }
    UNREACHABLE();
}

static const Datum *perturb_former(Evaluator *e, const Pert *k, const Datum *v) {
    switch (k->former) {
    case TYPE_FUN: return function((Callable){CALL_PERTURBED, .inner = v, .pert = k});
    case TYPE_PAIR: {
        const Datum *first = perturb(e, k->parts[0], v->components[0]);
        return pair(first, perturb(e, k->parts[1], v->components[1]));
    }
    case TYPE_SUM: return sum(v->sum.side, perturb(e, k->parts[v->sum.side], v->sum.value));
    case TYPE_LIST: {
        if (is_empty(v))
            return v;
        const Datum *head = perturb(e, k->parts[0], v->components[0]);
        return list(head, perturb(e, k, v->components[1]));
    }
    case TYPE_REF:
    case TYPE_ARRAY: return storage(v->kind, (Storage){.inner = v, .pert = k});
    case TYPE_FORALL: return polymorphic((Callable){CALL_PERTURBED, .inner = v, .pert = k});
    case TYPE_VAR:
    case TYPE_SEAL:
    case TYPE_FLOAT:
    case TYPE_STRING:
    case TYPE_NAT:
    case TYPE_BOOL:
    case TYPE_UNIT:
    case TYPE_DYN: break;
    }
    UNREACHABLE();
}

/* Figure 3, by recursion on the derivation as it is written. */
static const Datum *cast(Evaluator *e, const Deriv *c, Direction way, Party party, const Datum *v) {
    visit(e);
    switch (c->kind) {
    case DERIV_REFL: return v;
    case DERIV_INJ: return inject(e, c->source, way, party, v);
    case DERIV_COMP:
        if (way == UP)
            return cast(e, c->parts[1], UP, party, cast(e, c->parts[0], UP, party, v));
        return cast(e, c->parts[0], DOWN, party, cast(e, c->parts[1], DOWN, party, v));
    case DERIV_FORMER: return cast_former(e, c, way, party, v);
    }
    UNREACHABLE();
}

static const Datum *perturb(Evaluator *e, const Pert *k, const Datum *v) {
    visit(e);
    switch (k->kind) {
    case PERT_ID: return v;
    case PERT_WAIT: take_steps(e, k->steps); return v;
    case PERT_SEQ: return perturb(e, k->parts[1], perturb(e, k->parts[0], v));
    case PERT_FORMER: return perturb_former(e, k, v);
    case PERT_ON: return v->boxed->kind == k->former ? box(perturb(e, k->parts[0], v->boxed)) : v;
    }
    UNREACHABLE();
}

static const Datum *apply(Evaluator *e, const Datum *callee, const Datum *argument) {
    const Callable *f = &callee->function;
    switch (f->kind) {
    case CALL_BODY: return eval(e, extend(f->env, argument), f->body);
    case CALL_GUARDED_BODY: take_steps(e, 1); return eval(e, extend(f->env, argument), f->body);
    case CALL_THROUGH_CAST: {
        Party other = {f->party.site, !f->party.context, f->party.seals};
        argument = cast(e, f->cast->parts[0], opposite(f->direction), other, argument);
        return cast(e, f->cast->parts[1], f->direction, f->party, apply(e, f->inner, argument));
    }
    case CALL_PERTURBED:
        argument = perturb(e, f->pert->parts[0], argument);
        return perturb(e, f->pert->parts[1], apply(e, f->inner, argument));
    }
    UNREACHABLE();
}

static const Datum *eval_guarded(Evaluator *e, Env *env, const Term *m);

static const Datum *instantiate(Evaluator *e, const Datum *v, uint64_t seal) {
    const Callable *f = &v->function;
    visit(e);
    switch (f->kind) {
    case CALL_BODY: return eval(e, extend_by_seal(f->env, seal), f->body);
    case CALL_GUARDED_BODY: return eval_guarded(e, extend_by_seal(f->env, seal), f->body);
    case CALL_THROUGH_CAST: {
        Party party = {f->party.site, f->party.context, with_seal(f->party.seals, seal)};
        return cast(e, f->cast->parts[0], f->direction, party, instantiate(e, f->inner, seal));
    }
    case CALL_PERTURBED: return perturb(e, f->pert->parts[0], instantiate(e, f->inner, seal));
    }
    UNREACHABLE();
}

static const Datum *eval_let_instance(Evaluator *e, Env *env, const Term *m) {
    const Datum *v = eval(e, env, m->parts[0]);
    uint64_t seal = ++e->seals_made;
    return eval(e, extend(extend_by_seal(env, seal), instantiate(e, v, seal)), m->parts[1]);
}

static const Datum *allocate(Evaluator *e, const Term *m, int64_t length, const Datum *item) {
    if (length < 0)
        raise_at(e, m);
    visit_many(e, (uint64_t)length);
    Storage cells = {.items = NEW_ARRAY(const Datum *, (size_t)length + 1), .length = length};
    for (int64_t i = 0; i < length; i++)
        cells.items[i] = item;
    return storage(m->type->kind, cells);
}

static int64_t length_of(Evaluator *e, const Datum *v) {
    visit(e);
    return v->storage.inner ? length_of(e, v->storage.inner) : v->storage.length;
}

static const Datum **cell(Evaluator *e, const Term *site, const Storage *cells, int64_t index) {
    if (index < 0 || index >= cells->length)
        raise_at(e, site);
    return &cells->items[index];
}

/* The bounds, then one step at the cell, then the wrappers from the inside out. */
static const Datum *fetch(Evaluator *e, const Term *site, const Datum *from, int64_t index) {
    const Storage *s = &from->storage;
    visit(e);
    if (s->cast)
        return cast(e, s->cast->parts[0], s->direction, s->party, fetch(e, site, s->inner, index));
    if (s->pert)
        return perturb(e, s->pert->parts[0], fetch(e, site, s->inner, index));
    const Datum *item = *cell(e, site, s, index);
    take_steps(e, 1);
    return item;
}

/* The wrappers from the outside in, and then the bounds. */
static const Datum *assign(Evaluator *e, const Term *site, const Datum *to, int64_t index,
                           const Datum *v) {
    const Storage *s = &to->storage;
    if (s->cast) {
        Party other = {s->party.site, !s->party.context, s->party.seals};
        v = cast(e, s->cast->parts[0], opposite(s->direction), other, v);
        return assign(e, site, s->inner, index, v);
    }
    if (s->pert)
        return assign(e, site, s->inner, index, perturb(e, s->pert->parts[1], v));
    *cell(e, site, s, index) = v;
    return datum((Datum){TYPE_UNIT, .number = 0});
}

/* What a cast or a `perturb` does to the value of the term under it. */
static const Datum *convert(Evaluator *e, const Env *env, const Term *m, const Datum *v) {
    if (m->kind == TERM_PERTURB)
        return perturb(e, m->pert, v);
    return cast(e, m->cast, term_direction(m), (Party){m, false, seals_of(env)}, v);
}

/* A `let rec` binding: a `fun` that steps when it is entered, under `/\`, casts and
 * perturbations. */
static const Datum *eval_guarded(Evaluator *e, Env *env, const Term *m) {
    if (m->kind == TERM_FUN)
        return function((Callable){CALL_GUARDED_BODY, .body = m->parts[0], .env = env});
    if (m->kind == TERM_TYPE_FUN)
        return polymorphic((Callable){CALL_GUARDED_BODY, .body = m->parts[0], .env = env});
    return convert(e, env, m, eval_guarded(e, env, m->parts[0]));
}

/* No cast calls a function, so no variable is read before it has its value. */
static const Datum *eval_rec(Evaluator *e, Env *env, const Term *m) {
    uint32_t count = m->arity - 1;
    for (uint32_t i = 0; i < count; i++)
        env = extend(env, NULL);
    for (uint32_t i = 0; i < count; i++)
        binding(env, count - 1 - i)->value = eval_guarded(e, env, m->parts[i]);
    return eval(e, env, m->parts[count]);
}

static const Datum *constant(const Term *m) {
    if (m->type == FLOAT)
        return real(m->literal.real);
    if (m->type == STRING)
        return text(m->literal.string->bytes, m->literal.string->length);
    return datum((Datum){m->type->kind, .number = m->number});
}

static const Datum *eval_store(Evaluator *e, Env *env, const Term *m) {
    const Datum *array = eval(e, env, m->parts[0]);
    const Datum *index = eval(e, env, m->parts[1]);
    return assign(e, m, array, index->number, eval(e, env, m->parts[2]));
}

static const Datum *eval_match_list(Evaluator *e, Env *env, const Term *m) {
    const Datum *v = eval(e, env, m->parts[0]);
    if (is_empty(v))
        return eval(e, env, m->parts[1]);
    return eval(e, extend(extend(env, v->components[0]), v->components[1]), m->parts[2]);
}

/* Where a form has two operands, the first is named, since C leaves the order of arguments open. */
static const Datum *eval(Evaluator *e, Env *env, const Term *m) {
    const Term *const *part = m->parts;
    const Datum *first;
    visit(e);
    switch (m->kind) {
    case TERM_VAR: return binding(env, m->index)->value;
    case TERM_CONST: return constant(m);
    case TERM_ERR: raise_at(e, m);
    case TERM_FUN: return function((Callable){CALL_BODY, .body = part[0], .env = env});
    case TERM_APP: first = eval(e, env, part[0]); return apply(e, first, eval(e, env, part[1]));
    case TERM_PAIR: first = eval(e, env, part[0]); return pair(first, eval(e, env, part[1]));
    case TERM_SPLIT:
        first = eval(e, env, part[0]);
        return eval(e, extend(extend(env, first->components[0]), first->components[1]), part[1]);
    case TERM_LET: return eval(e, extend(env, eval(e, env, part[0])), part[1]);
    case TERM_REC: return eval_rec(e, env, m);
    case TERM_IF: return eval(e, env, eval(e, env, part[0])->number ? part[1] : part[2]);
    case TERM_PRIM:
        first = eval(e, env, part[0]);
        return operate(e, m, first, m->arity == 2 ? eval(e, env, part[1]) : first);
    case TERM_REF: return allocate(e, m, 1, eval(e, env, part[0]));
    case TERM_READ: return fetch(e, m, eval(e, env, part[0]), 0);
    case TERM_WRITE:
        first = eval(e, env, part[0]);
        return assign(e, m, first, 0, eval(e, env, part[1]));
    case TERM_ARRAY:
        first = eval(e, env, part[0]);
        return allocate(e, m, first->number, eval(e, env, part[1]));
    case TERM_INDEX:
        first = eval(e, env, part[0]);
        return fetch(e, m, first, eval(e, env, part[1])->number);
    case TERM_STORE: return eval_store(e, env, m);
    case TERM_LENGTH: return number(e, length_of(e, eval(e, env, part[0])));
    case TERM_INL: return sum(0, eval(e, env, part[0]));
    case TERM_INR: return sum(1, eval(e, env, part[0]));
    case TERM_NIL: return list(NULL, NULL);
    case TERM_CONS: first = eval(e, env, part[0]); return list(first, eval(e, env, part[1]));
    case TERM_MATCH_SUM:
        first = eval(e, env, part[0]);
        return eval(e, extend(env, first->sum.value), part[1 + first->sum.side]);
    case TERM_MATCH_LIST: return eval_match_list(e, env, m);
    case TERM_TYPE_FUN: return polymorphic((Callable){CALL_BODY, .body = part[0], .env = env});
    case TERM_INSTANCE:
        first = eval(e, env, part[0]);
        return instantiate(e, first, ++e->seals_made);
    case TERM_LET_INSTANCE: return eval_let_instance(e, env, m);
    case TERM_HIDE: return eval(e, extend_by_seal(env, ++e->seals_made), part[0]);
    case TERM_SEAL:
    case TERM_UNSEAL: return eval(e, env, part[0]);
    case TERM_IS_SEALED:
        return boolean(has_seal(eval(e, env, part[0]), seal_of(seals_of(env), m->argument->index)));
    case TERM_UP:
    case TERM_DN:
    case TERM_PERTURB: return convert(e, env, m, eval(e, env, part[0]));
    }
    UNREACHABLE();
}

static void eval_and_print(Evaluator *e, const Term *term) {
    if (setjmp(e->exit))
        return;
    Buffer out = {0};
    put_datum(e, &out, eval(e, NULL, term));
    e->result.ending = ENDS_IN_VALUE;
    e->result.value = buffer_text(&out);
}

Evaluation evaluate_plainly(const Term *term, uint64_t fuel) {
    Evaluator e = {.fuel = fuel};
    eval_and_print(&e, term);
    return e.result;
}
