#include "checker/grift/primitive.h"

#define ROW(name, spelling, operands, result) {spelling, operands, result},
static const struct {
    const char *spelling, *operands;
    char result;
} ROWS[] = {GRIFT_PRIMITIVES(ROW)};

enum { MOST_OPERANDS = 2 };

const char *grift_prim_spelling(GriftPrim prim) {
    return ROWS[prim].spelling;
}

static const GriftType *type_of_letter(char letter) {
    switch (letter) {
    case 'I': return grift_type_atom(GRIFT_TYPE_INT);
    case 'F': return grift_type_atom(GRIFT_TYPE_FLOAT);
    case 'B': return grift_type_atom(GRIFT_TYPE_BOOL);
    case 'C': return grift_type_atom(GRIFT_TYPE_CHAR);
    default: return grift_type_atom(GRIFT_TYPE_UNIT);
    }
}

const GriftType *grift_prim_type(GriftPrim prim) {
    const GriftType *parts[MOST_OPERANDS + 1];
    uint32_t count = 0;
    for (const char *letter = ROWS[prim].operands; *letter; letter++)
        parts[count++] = type_of_letter(*letter);
    parts[count++] = type_of_letter(ROWS[prim].result);
    return grift_type_new(GRIFT_TYPE_FUNCTION, count, parts);
}
