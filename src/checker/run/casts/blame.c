#include "checker/run/casts/blame.h"

#include "checker/run/values/seal.h"
#include "trusted/core/print_type.h"

static const char *name_of_seal(Value seal) {
    if (seal == NO_VALUE || !as_seal(seal)->binder)
        return NULL;
    Name name = term_type_binder_name(as_seal(seal)->binder);
    return name.length > 0 ? text_format("%.*s", NAME_ARGS(name)) : NULL;
}

static bool wanted_sealed(const Blame *blame) {
    return blame->wanted && blame->wanted->kind == TYPE_SEAL;
}

const char *blame_wanted_name(const Blame *blame) {
    return name_of_seal(blame->seal);
}

const char *blame_got_name(const Blame *blame) {
    if (blame->got != TYPE_SEAL || blame->refused == NO_VALUE)
        return NULL;
    return name_of_seal(as_pair(blame->refused)->first);
}

const char *blame_wanted(const Blame *blame, bool as_int) {
    if (!wanted_sealed(blame))
        return quote_type(blame->wanted, as_int);
    const char *name = blame_wanted_name(blame);
    return name ? text_format("a value sealed as `%s`", name) : "a sealed value";
}

const char *blame_got(const Blame *blame) {
    if (blame->got != TYPE_SEAL)
        return tag_description(blame->got);
    const char *name = blame_got_name(blame);
    const char *wanted = blame_wanted_name(blame);
    if (!name)
        return wanted_sealed(blame) ? "a value with another seal" : "a sealed value";
    if (wanted && text_equal(name, wanted))
        return text_format("one sealed as another `%s`", name);
    return text_format("a value sealed as `%s`", name);
}

const char *blame_seal_advice(const Blame *blame) {
    if (blame->kind != BLAME_TAG)
        return NULL;
    if (wanted_sealed(blame) && blame->got == TYPE_SEAL)
        return "each run of a `hide` or an instantiation makes a new seal, even for the same type";
    if (wanted_sealed(blame))
        return "a value has a seal in `?` only if it went in at that type variable, as "
               "`(seal[X] M : ?)` does";
    if (blame->got == TYPE_SEAL)
        return "a seal hides what is under it; only `unseal[X] M`, with the same seal, opens it";
    return NULL;
}
