#include "checker/probe/generate/builder.h"

enum { SMALL_NUMBERS = 4 };

static uint32_t sealings_in(const Expr *e) {
    uint32_t count = e->kind == EXPR_SEAL;
    for (uint32_t i = 0; i < e->arity; i++)
        count += sealings_in(e->parts[i]);
    return count;
}

void builder_resume(ArgumentBuilder *builder, const Expr *context) {
    builder->seals = context_seals(context);
    if (builder->seals > 0)
        builder->sealed_constants = sealings_in(context);
}

uint32_t pick(const ArgumentBuilder *builder, uint32_t depth, size_t bound,
              uint32_t percent_first) {
    if (depth == 0)
        return 0;
    return choose_mostly_first(builder->chooser, (uint32_t)bound, percent_first);
}

bool chance(const ArgumentBuilder *builder, uint32_t percent) {
    return builder->chooser->random && random_percent(builder->chooser->random, percent);
}

int64_t mentioned_number(const ArgumentBuilder *builder) {
    const Mentions *mentions = builder->mentions;
    return mentions->numbers.items[choose(builder->chooser, (uint32_t)mentions->numbers.count)];
}

size_t mostly_recent(const ArgumentBuilder *builder, size_t count, size_t recent) {
    if (count > recent && chance(builder, 50))
        return count - 1 - choose(builder->chooser, (uint32_t)recent);
    return choose(builder->chooser, (uint32_t)count);
}

/* The programs accepted it once, and may have stored something under it. NULL if there is none. */
static const Expr *constant_again(const ArgumentBuilder *builder, const Type *type) {
    Vec(const Expr *) suitable = {0};
    for (size_t i = 0; i < builder->script->constants.count; i++)
        if (builder->script->constants.items[i]->constant.type == type)
            VEC_PUSH(&suitable, builder->script->constants.items[i]);
    if (suitable.count == 0)
        return NULL;
    return suitable.items[choose(builder->chooser, (uint32_t)suitable.count)];
}

/* Which of the programs' seals a value has is not known, so it is tried wherever one is wanted. */
static bool suits(Focus known, const Type *type, const Type *guide) {
    if (known.guide == UNIT || !type_meet(known.type, type))
        return false;
    if (kind_is_sealed(focus_tag(known)) && known.guide == DYN)
        return guide == DYN || guide->kind == TYPE_SEAL;
    return type_meet(known.guide, guide);
}

const Expr *known_value(ArgumentBuilder *builder, const Type *type, const Type *guide) {
    if (guide == NAT && builder->script->small_numbers)
        return expr_const(NAT, choose(builder->chooser, SMALL_NUMBERS));
    if ((guide == NAT || guide == STRING) && chance(builder, 30))
        return constant_again(builder, guide);
    uint32_t percent = guide->arity > 0 ? 30 : 12;
    if (guide->kind == TYPE_REF || guide->kind == TYPE_ARRAY)
        percent = 55;
    if (guide == DYN && builder->mentions->foreign)
        percent = 40;
    if (guide->kind == TYPE_SEAL)
        percent = 90;
    if (!chance(builder, percent))
        return NULL;
    Vec(const Expr *) suitable = {0};
    for (size_t i = 0; i < builder->script->known.count; i++) {
        Focus known = builder->script->known.items[i];
        if (suits(known, type, guide))
            VEC_PUSH(&suitable, known.e);
    }
    if (suitable.count == 0)
        return NULL;
    return suitable.items[mostly_recent(builder, suitable.count, 1)];
}
