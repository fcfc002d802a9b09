/* The two programs have the same annotations in the same order, so walking each pair of types
 * together finds the places where the right has `?`. Choosing some of those places gives a program
 * in between. */
#include "fuzzer/causes/difference.h"

#include "checker/surface/annotation.h"

static const Type *part_or_dynamic(const Type *type, uint32_t part) {
    return part < type->arity ? type->parts[part] : DYN;
}

static void add_loosened(Places *loosened, Place *place, const Type *right) {
    if (!place || place->type == right)
        return;
    if (right == DYN)
        VEC_PUSH(loosened, place);
    for (uint32_t i = 0; i < place->type->arity; i++)
        add_loosened(loosened, place->parts[i], part_or_dynamic(right, i));
}

Difference difference_of(const Expr *left, const Expr *right) {
    Difference difference = {left, right, trace_flows(left), {0}};
    Annotations written = annotations_of(right);
    for (size_t i = 0; i < written.count; i++)
        add_loosened(&difference.loosened, difference.roots.items[i], written.items[i].type);
    return difference;
}

static bool is_among(Places places, const Place *place) {
    for (size_t i = 0; i < places.count; i++)
        if (places.items[i] == place)
            return true;
    return false;
}

static const Type *type_without(const Place *place, Places chosen) {
    if (is_among(chosen, place))
        return DYN;
    const Type *type = place->type;
    for (uint32_t i = 0; i < place->type->arity && place->parts[i]; i++)
        type = type_with_part(type, i, type_without(place->parts[i], chosen));
    return type;
}

/* A place comes back with the formers around it. */
static const Type *type_with(const Place *place, const Type *right, Places chosen) {
    const Type *type = right;
    if (right == DYN && is_among(chosen, place))
        type = type_ground(place->type->kind);
    for (uint32_t i = 0; i < place->type->arity && place->parts[i]; i++) {
        const Type *part = type_with(place->parts[i], part_or_dynamic(right, i), chosen);
        if (part != DYN)
            type = type_with_part(type == DYN ? type_ground(place->type->kind) : type, i, part);
    }
    return type;
}

const Expr *left_without(const Difference *difference, Places chosen) {
    const Type **types = NEW_ARRAY(const Type *, difference->roots.count + 1);
    for (size_t i = 0; i < difference->roots.count; i++)
        types[i] = type_without(difference->roots.items[i], chosen);
    return with_annotations(difference->left, types);
}

const Expr *right_with(const Difference *difference, Places chosen) {
    Annotations written = annotations_of(difference->right);
    const Type **types = NEW_ARRAY(const Type *, written.count + 1);
    for (size_t i = 0; i < written.count; i++)
        types[i] = type_with(difference->roots.items[i], written.items[i].type, chosen);
    return with_annotations(difference->right, types);
}
