/* The edits of nodes are in edit.c. An edit of a type follows a short path into it, and replaces
 * what is there by `?` or by one of its own parts. It is made first to all annotations at once,
 * since a type is often written in several places that must agree, and then to each alone. */
#include "checker/shrink/shrink.h"

#include "base/arith.h"
#include "checker/shrink/edit.h"
#include "checker/shrink/type_scope.h"
#include "checker/surface/annotation.h"

static bool edit_node(Reduction *r, Edit *edit, uint32_t n) {
    const Expr *candidates[MOST_SHRUNK_TOGETHER] = {NULL};
    for (uint32_t k = 0; r->tries > 0; k++) {
        for (size_t i = 0; i < r->count; i++) {
            const Expr *node = edit(expr_node(r->terms[i], n), k);
            if (!node)
                return false;
            candidates[i] = expr_with_node(r->terms[i], n, node);
        }
        if (reduction_offer(r, candidates))
            return true;
    }
    return false;
}

static bool edit_nodes(Reduction *r, Edit *edit) {
    bool progress = false;
    for (uint32_t n = 0; n < r->terms[0]->size; n++)
        while (n < r->terms[0]->size && edit_node(r, edit, n))
            progress = true;
    return progress;
}

enum { LONGEST_PATH = 3 };

typedef struct {
    bool everywhere;
    uint32_t skip;  /* otherwise, the annotations before the one to change */
    uint32_t width; /* the most parts that a type on the way has */
    uint32_t turns; /* the path's length */
    uint64_t path;  /* a digit in base `width` for each turn, the first lowest */
    uint32_t way;   /* 0 for `?`, or 1 plus the part */
} TypeEdit;

static const Type *edited_type(const Type *type, TypeEdit edit) {
    if (edit.turns == 0 && edit.way == 0)
        return DYN;
    if (edit.turns == 0)
        return edit.way <= type->arity ? part_moved_out(type, edit.way - 1) : type;
    uint32_t part = (uint32_t)(edit.path % edit.width);
    if (part >= type->arity)
        return type;
    edit.turns--;
    edit.path /= edit.width;
    return type_with_part(type, part, edited_type(type->parts[part], edit));
}

static const Type *edit_type(void *data, Annotation written) {
    TypeEdit *edit = data;
    if (edit->everywhere || edit->skip-- == 0)
        return edited_type(written.type, *edit);
    return written.type;
}

static bool offer_type_edit(Reduction *r, TypeEdit edit) {
    const Expr *candidates[MOST_SHRUNK_TOGETHER] = {NULL};
    for (size_t i = 0; i < r->count; i++)
        candidates[i] = map_annotations(r->terms[i], edit_type, (TypeEdit[]){edit});
    return candidates[0] != r->terms[0] && reduction_offer(r, candidates);
}

/* Every path and way, the shortest paths first. */
static bool offer_type_edits(Reduction *r, TypeEdit edit) {
    bool progress = false;
    uint64_t paths = 1;
    for (edit.turns = 0; edit.turns <= LONGEST_PATH; edit.turns++, paths *= edit.width)
        for (edit.path = 0; edit.path < paths && r->tries > 0; edit.path++)
            for (edit.way = 0; edit.way <= edit.width; edit.way++)
                progress |= offer_type_edit(r, edit);
    return progress;
}

/* Parts are shared, so a type may be far too large to walk. It is looked at only to that depth. */
static uint32_t most_parts(const Type *type, uint32_t depth) {
    uint32_t most = type->arity;
    for (uint32_t i = 0; i < type->arity && depth > 0; i++) {
        uint32_t inside = most_parts(type->parts[i], depth - 1);
        most = MAX(most, inside);
    }
    return most;
}

static bool edit_annotations(Reduction *r) {
    Annotations written = annotations_of(r->terms[0]);
    uint32_t width = 2; /* an edit may bring a deeper function or pair into reach */
    for (size_t n = 0; n < written.count; n++) {
        uint32_t parts = most_parts(written.items[n].type, LONGEST_PATH);
        width = MAX(width, parts);
    }
    bool progress = offer_type_edits(r, (TypeEdit){.everywhere = true, .width = width});
    for (uint32_t n = 0; n < written.count; n++)
        progress |= offer_type_edits(r, (TypeEdit){.skip = n, .width = width});
    return progress;
}

bool offer_edits(Reduction *r) {
    bool progress = false;
    for (size_t i = 0; i < COUNT_OF(EDITS); i++)
        progress |= edit_nodes(r, EDITS[i]);
    progress |= edit_annotations(r);
    return progress;
}

void shrink(const Expr **terms, size_t count, Property *holds, void *data, uint32_t tries) {
    Reduction reduction = {terms, count, holds, data, tries, NULL};
    reduction_run(&reduction, (CandidateSource *[]){offer_edits}, 1);
}
