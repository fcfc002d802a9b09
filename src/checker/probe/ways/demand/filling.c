#include "checker/probe/ways/demand/filling.h"

#include <math.h>

#include "base/arith.h"
#include "base/fail.h"

enum { MOST_LITERALS = 20, MOST_OPERANDS = 2, NEAREST_PARAMETERS = 3 };

static void offer(Fillings *out, PartKind kind, uint32_t arity, int64_t number) {
    VEC_PUSH(out, (Filling){{.kind = kind, .arity = (uint8_t)arity, .number = number}, false});
}

static void offer_rarely(Fillings *out, PartKind kind, uint32_t arity, int64_t number) {
    offer(out, kind, arity, number);
    VEC_BACK(out, 0).rare = true;
}

/* Past the answers that can be listed, the programs may count their calls to a number of theirs. */
static void offer_functions_with_state(Fillings *out, const Mentions *mentions) {
    offer(out, PART_ANSWERS, LONGEST_DRAFTED_LIST, 0);
    offer_rarely(out, PART_CALLER, 1, 0);
    for (size_t i = 0; i < MIN(mentions->numbers.count, (size_t)MOST_LITERALS); i++)
        if (mentions->numbers.items[i] >= LONGEST_DRAFTED_LIST)
            offer_rarely(out, PART_TURNING, 2, mentions->numbers.items[i]);
}

/* A loop cannot show a new error, nor refute what the theorem covers. */
static void offer_functions(Fillings *out, const DraftRunner *runner) {
    const Prober *prober = runner->prober;
    if (runner->with_state) {
        offer_functions_with_state(out, &prober->mentions);
        return;
    }
    offer(out, PART_CONSTANT, 1, 0);
    offer_rarely(out, PART_CALLER, 1, 0);
    offer_rarely(out, PART_TABLE, 3, 0);
    if (prober->empty->synchronised)
        return;
    offer(out, PART_LOOPING, 0, 0);
    for (Observation how = OBSERVE_ITSELF; how <= OBSERVE_RESULT; how++)
        offer_rarely(out, PART_LOOPING_AT, 2, how);
    offer_rarely(out, PART_LOOPING_IF, 1, 1);
    offer_rarely(out, PART_LOOPING_IF, 1, 0);
}

static void offer_floats(Fillings *out, const Mentions *mentions) {
    for (size_t i = 0; i < MIN(mentions->floats.count, (size_t)MOST_LITERALS); i++)
        if (isfinite(mentions->floats.items[i]))
            offer(out, PART_FLOAT, 0, (int64_t)i);
}

static void offer_tag(Fillings *out, const DraftRunner *runner, TypeKind tag) {
    const Prober *prober = runner->prober;
    switch (tag) {
    case TYPE_NAT: offer(out, PART_NUMBER, 0, 0); break;
    case TYPE_UNIT: offer(out, PART_UNIT, 0, 0); break;
    case TYPE_PAIR: offer(out, PART_PAIR, 2, 0); break;
    case TYPE_REF: offer(out, PART_REF, 1, 0); break;
    case TYPE_FUN: offer_functions(out, runner); break;
    case TYPE_FLOAT: offer_floats(out, &prober->mentions); break;
    case TYPE_BOOL:
        offer(out, PART_BOOL, 0, 0);
        offer(out, PART_BOOL, 0, 1);
        break;
    case TYPE_SUM:
        offer(out, PART_SIDE, 1, 0);
        offer(out, PART_SIDE, 1, 1);
        break;
    case TYPE_STRING:
        for (size_t i = 0; i < MIN(prober->mentions.strings.count, (size_t)MOST_LITERALS); i++)
            offer(out, PART_STRING, 0, (int64_t)i);
        break;
    case TYPE_LIST:
        offer(out, PART_NIL, 0, 0);
        for (uint32_t length = 1; length <= LONGEST_DRAFTED_LIST; length++)
            offer(out, PART_CONS, length + 1, 0);
        break;
    case TYPE_ARRAY:
        offer(out, PART_ARRAY, 1, 1);
        offer_rarely(out, PART_ARRAY, 1, LONGEST_DRAFTED_LIST);
        break;
    case TYPE_FORALL:
    case TYPE_VAR:
    case TYPE_SEAL:
    case TYPE_DYN: UNREACHABLE();
    }
}

/* A test of the tag is answered with each tag that the programs know, and two that they may not. */
Fillings fillings_for(const DraftRunner *runner, TypeKind wanted, uint32_t parameters) {
    Fillings out = {0};
    uint32_t tags = 1U << wanted;
    if (wanted == TYPE_DYN)
        tags = runner->tags | 1U << TYPE_NAT | 1U << TYPE_UNIT;
    for (uint32_t tag = 0; tag < SIMPLE_KIND_COUNT; tag++)
        if (tags >> tag & 1)
            offer_tag(&out, runner, (TypeKind)tag);
    for (uint32_t back = 1; back <= MIN(parameters, (uint32_t)NEAREST_PARAMETERS); back++)
        for (uint32_t operands = 0; operands <= MOST_OPERANDS; operands++)
            offer_rarely(&out, PART_PARAMETER, operands, parameters - back);
    return out;
}
