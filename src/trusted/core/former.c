#include "trusted/core/former.h"

#define X(kind, word_, symbol_, description_, tightness_, ...)                                     \
    [kind] = {.word = word_,                                                                       \
              .symbol = symbol_,                                                                   \
              .description = description_,                                                         \
              .tightness = tightness_,                                                             \
              __VA_ARGS__},
const Former FORMERS[] = {FORMER_ROWS(X)};
#undef X
