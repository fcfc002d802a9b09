#include "support/operands.h"

#include <inttypes.h>

static const char *random_nat(Random *random) {
    static const int64_t EDGES[] = {0,
                                    1,
                                    -1,
                                    61,
                                    62,
                                    63,
                                    64,
                                    127,
                                    0xD7FF,
                                    0xD800,
                                    0xDFFF,
                                    0xE000,
                                    0xFFFF,
                                    0x7FF,
                                    0x10FFFF,
                                    0x110000,
                                    NUMBER_MAX,
                                    -NUMBER_MAX,
                                    NUMBER_MAX / 2 + 1,
                                    0x100000041};
    if (random_below(random, 2))
        return text_format("%" PRId64, RANDOM_ITEM(random, EDGES));
    return text_format("%d", (int)random_below(random, 400) - 100);
}

static const char *random_float(Random *random) {
    static const char *const EDGES[] = {"0.0",
                                        "-0.0",
                                        "0.5",
                                        "-0.5",
                                        "1.0",
                                        "2.5",
                                        "9.0",
                                        "0.49999999999999994",
                                        "1.0e300",
                                        "5.0e-324",
                                        "4611686018427387904.0",
                                        "-4611686018427387904.0",
                                        "1.0 /. 0.0",
                                        "-1.0 /. 0.0",
                                        "0.0 /. 0.0"};
    if (random_below(random, 2))
        return RANDOM_ITEM(random, EDGES);
    int whole = (int)random_below(random, 40) - 20;
    return text_format("%d.%u", whole, random_below(random, 1000));
}

static const char *random_string(Random *random) {
    static const char *const PIECES[] = {" ",
                                         "\\n",
                                         "\\t",
                                         "\\u000b",
                                         "\\u0000",
                                         "\\u0001",
                                         "\\u007f",
                                         "-",
                                         "+",
                                         ".",
                                         "e",
                                         "E-",
                                         "0",
                                         "7",
                                         "12",
                                         "1.5",
                                         "#t",
                                         "#f",
                                         "#",
                                         "x",
                                         "é",
                                         "😀",
                                         "inf",
                                         "Infinity",
                                         "NaN",
                                         "4611686018427387904",
                                         "99999999999999999999"};
    Buffer out = {0};
    for (uint32_t n = random_below(random, 5); n > 0; n--)
        put(&out, RANDOM_ITEM(random, PIECES));
    return text_format("\"%s\"", buffer_text(&out));
}

static const char *random_operand(Random *random, const Type *type) {
    if (type == NAT)
        return random_nat(random);
    if (type == FLOAT)
        return random_float(random);
    return random_string(random);
}

const char *random_operation(Random *random, Prim prim) {
    Buffer out = {0};
    put(&out, PRIMS[prim].spelling);
    for (uint32_t i = 0; i < PRIMS[prim].arity; i++)
        putf(&out, " (%s)", random_operand(random, PRIMS[prim].operand));
    return buffer_text(&out);
}
