#include "checker/print/type_variable.h"

#include "base/buffer.h"
#include "trusted/read/keyword.h"
#include "trusted/read/type_name.h"

static bool is_taken(const Scope *scope, Name name) {
    uint32_t index;
    return scope_find(scope, name, &index) || is_word_of_types(name) || is_word_of_match(name);
}

/* Counting from the size of the scope finds a free name at once, however many are alike. */
Name usable_type_variable(const Scope *scope, Name written) {
    Name name = written;
    for (size_t n = scope->entries.count; is_taken(scope, name); n++)
        name = name_of(text_format("%.*s%zu", NAME_ARGS(written), n));
    return name;
}
