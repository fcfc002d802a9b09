#include "theory/damage.h"

#include "checker/report/json.h"
#include "trusted/core/print_type.h"
#include "trusted/kernel/precision.h"
#include "trusted/kernel/typing.h"
#include "trusted/proof/file.h"
#include "trusted/read/parse_type.h"

typedef struct {
    Random *random;
    json_t *file, *nodes;
    size_t id;    /* of the node to change */
    json_t *node; /* that node */
    Submission *result;
} Scene;

static json_t *any_item(const Scene *s, const json_t *list) {
    return json_array_get(list, random_below(s->random, json_array_size(list)));
}

/* The next node, going round, whose list under that key has at least so many items. */
static json_t *find_list(Scene *s, const char *key, size_t least) {
    size_t count = json_array_size(s->nodes);
    for (size_t i = 0; i < count; i++, s->id = (s->id + 1) % count) {
        s->node = json_array_get(s->nodes, s->id);
        if (json_array_size(json_object_get(s->node, key)) >= least)
            return json_object_get(s->node, key);
    }
    return NULL;
}

static bool set_text(json_t *object, const char *key, const char *text) {
    return json_object_set(object, key, json_text(text)) == 0;
}

static const char *text_at(const json_t *object, const char *key) {
    return json_string_value(json_object_get(object, key));
}

static const Deriv *conclusion(const Scene *s) {
    const char *text = text_at(s->node, "c");
    return parse_deriv_source(source_new("c", text, strlen(text)), &(bool){false});
}

/* After a node is added or removed: moves each premise from `first` on, and counts the ids again.
 */
static void renumber(const Scene *s, size_t first, int by) {
    for (size_t i = 0; i < json_array_size(s->nodes); i++) {
        json_t *node = json_array_get(s->nodes, i);
        const json_t *premises = json_object_get(node, "premises");
        json_object_set(node, "id", json_count(i));
        for (size_t p = 0; p < json_array_size(premises); p++) {
            json_t *id = json_array_get(premises, p);
            if ((size_t)json_integer_value(id) >= first)
                json_integer_set(id, json_integer_value(id) + by);
        }
    }
}

/* A new node, whose one premise is the chosen node, takes its place. */
static json_t *insert_node(const Scene *s, const char *rule) {
    json_t *node = JSON_OBJECT_OF("rule", json_text(rule), "c", json_object_get(s->node, "c"));
    json_array_insert(s->nodes, s->id + 1, node);
    renumber(s, s->id, 1);
    json_object_set(node, "premises", json_pack("[I]", (json_int_t)s->id));
    return node;
}

static bool other_rule(Scene *s) {
    return set_text(s->node, "rule", RANDOM_ITEM(s->random, RULE_NAMES));
}

static bool other_conclusion(Scene *s) {
    return set_text(s->node, "c", text_at(any_item(s, s->nodes), "c"));
}

static bool equivalent_conclusion(Scene *s) {
    const Deriv *c = conclusion(s);
    const Deriv *choices[] = {deriv_comp(c, deriv_refl(c->target)),
                              deriv_comp(deriv_refl(c->source), c),
                              deriv_between(c->source, c->target)};
    return set_text(s->node, "c", show_deriv(RANDOM_ITEM(s->random, choices), false));
}

static bool respelled_conclusion(Scene *s) {
    const Deriv *c = conclusion(s);
    Buffer text = {0};
    put(&text, " (* the same *) (");
    put_deriv_briefly(&text, c, for_people(true));
    put(&text, ") -- again");
    return set_text(s->node, "c", buffer_text(&text));
}

static bool swapped_premises(Scene *s) {
    json_t *premises = find_list(s, "premises", 2);
    return json_array_append(premises, json_array_get(premises, 0)) == 0 &&
           json_array_remove(premises, 0) == 0;
}

static bool other_premise(Scene *s) {
    json_t *premises = find_list(s, "premises", 1);
    json_int_t id = (json_int_t)random_below(s->random, json_array_size(s->nodes) + 2) - 1;
    return json_integer_set(any_item(s, premises), id) == 0;
}

/* The last premise of a node is the node before it, which then takes its place. */
static bool removed_node(Scene *s) {
    find_list(s, "premises", 1);
    json_array_remove(s->nodes, s->id);
    renumber(s, s->id, -1);
    return true;
}

static bool added_node(Scene *s) {
    return insert_node(s, RANDOM_ITEM(s->random, RULE_NAMES));
}

static bool added_detour(Scene *s) {
    const Deriv *c = conclusion(s);
    const char *longer = show_deriv(deriv_comp(c, deriv_refl(c->target)), false);
    const char *back = random_percent(s->random, 70) ? "right-unit" : "left-unit";
    json_t *steps = json_pack("[{ssss}{ssss}]", "equation", "right-unit", "to", longer, "equation",
                              back, "to", text_at(s->node, "c"));
    return json_object_set(insert_node(s, "EquivTyPrec"), "rewrites", steps) == 0;
}

static bool removed_rewrite(Scene *s) {
    json_t *steps = find_list(s, "rewrites", 1);
    return json_array_remove(steps, random_below(s->random, json_array_size(steps))) == 0;
}

static bool other_equation(Scene *s) {
    static const char *const NAMES[] = {"left-unit",   "right-unit",  "assoc",     "refl-fun",
                                        "refl-pair",   "refl-list",   "refl-ref",  "refl-nat",
                                        "comp-fun",    "comp-sum",    "comp-list", "comp-array",
                                        "refl-forall", "comp-forall", "refl-var"};
    json_t *step = any_item(s, find_list(s, "rewrites", 1));
    return set_text(step, "equation", RANDOM_ITEM(s->random, NAMES));
}

static bool other_rewrite(Scene *s) {
    const json_t *steps = find_list(s, "rewrites", 2);
    json_t *step = any_item(s, steps);
    return step && set_text(step, "to", text_at(any_item(s, steps), "to"));
}

static bool other_version(Scene *s) {
    return json_object_set(s->file, "version",
                           json_count(random_below(s->random, PROOF_VERSION + 2))) == 0;
}

static const char *const KEYS[] = {"id",      "rule",  "c",       "premises", "rewrites",
                                   "comment", "nodes", "version", "format",   "steps"};

static json_t *some_object(const Scene *s) {
    return random_percent(s->random, 75) ? s->node : s->file;
}

static bool removed_key(Scene *s) {
    json_t *object = some_object(s);
    return json_object_del(object, RANDOM_ITEM(s->random, KEYS)) == 0;
}

static bool other_value(Scene *s) {
    static const char *const VALUES[] = {"null", "true",    "0",    "1.0",
                                         "-1",   "\"Var\"", "[]",   "[[]]",
                                         "{}",   "[0]",     "\"\"", "9223372036854775807"};
    json_t *object = some_object(s);
    json_t *value = json_loads(RANDOM_ITEM(s->random, VALUES), JSON_DECODE_ANY, NULL);
    return json_object_set(object, RANDOM_ITEM(s->random, KEYS), value) == 0;
}

static bool added_comment(Scene *s) {
    return set_text(s->node, "comment", "M ⊑ N, \"as\" \\ 𝔹\n");
}

/* Puts `text` for `removed` bytes at a random place in the file. */
static bool splice(const Scene *s, size_t removed, const char *text, size_t length) {
    Buffer whole = s->result->proof;
    Buffer *out = &s->result->proof;
    size_t at = random_below(s->random, whole.length - removed + 1);
    *out = (Buffer){0};
    put_bytes(out, whole.bytes, at);
    put_bytes(out, text, length);
    put_bytes(out, whole.bytes + at + removed, whole.length - at - removed);
    return true;
}

static bool other_byte(Scene *s) {
    return splice(s, 1, &(char){(char)random_below(s->random, 256)}, 1);
}

static bool removed_bytes(Scene *s) {
    return splice(s, 1 + random_below(s->random, 4), "", 0);
}

static bool added_text(Scene *s) {
    static const char *const PIECES[] = {
        " ",  "\n",      ",",     "0",     "(", ")",  "\\u0000", "\\u0020",     "\"id\":0,", "/**/",
        "e0", "\\ud800", "r(?);", "List ", "-", "#0", "#",       "forall X . ", "∀X Y."};
    const char *piece = RANDOM_ITEM(s->random, PIECES);
    return splice(s, 0, piece, strlen(piece));
}

static bool cut_short(Scene *s) {
    s->result->proof.length = random_below(s->random, s->result->proof.length);
    return true;
}

static bool swapped_programs(Scene *s) {
    const Term *left = s->result->left;
    s->result->left = s->result->right;
    s->result->right = left;
    return true;
}

/* The same `hide` or `let @`, with X represented by `?`, or by Unit if it was. */
static const Binder *other_representation(const Term *m) {
    Binder *binders = heap_copy(m->binders, m->arity * sizeof *binders);
    binders[m->arity - 1].annotation.type = term_representation(m) == DYN ? UNIT : DYN;
    return binders;
}

/* A node like this one, which may be ill typed. */
static const Term *near_miss(Random *random, const Term *m) {
    Term *changed = term_new(m->kind, m->type, m->span, m->arity, m->parts);
    if (m->kind == TERM_VAR)
        changed->index = random_below(random, m->index + 3);
    else if (m->kind == TERM_PRIM)
        changed->prim = (Prim)((m->prim + 1) % PRIM_COUNT);
    else if (m->kind == TERM_CONST && m->type == STRING)
        changed->literal.string = string_new("a", 1);
    else if (m->kind == TERM_CONST && m->type == FLOAT)
        changed->literal.real = -m->literal.real;
    else if (m->kind == TERM_CONST)
        changed->number = m->number ^ 1;
    else if (term_is_cast(m))
        changed->cast = deriv_comp(m->cast, deriv_refl(m->cast->target));
    else if (m->kind == TERM_INSTANCE)
        changed->argument = m->argument == DYN ? UNIT : DYN;
    else if (m->kind == TERM_IS_SEALED)
        changed->argument = type_var(random_below(random, m->argument->index + 2));
    else if (m->kind == TERM_HIDE || m->kind == TERM_LET_INSTANCE)
        changed->binders = other_representation(m);
    else
        return term_err(m->type, m->span);
    return changed;
}

static const Term *changed_somewhere(Random *random, const Term *m) {
    uint32_t place = random_below(random, m->size);
    for (uint32_t i = 0; i < m->arity; place -= m->parts[i++]->size)
        if (place < m->parts[i]->size)
            return term_with_part(m, i, changed_somewhere(random, m->parts[i]));
    return near_miss(random, m);
}

static void check_typing(void *term) {
    kernel_check_typing(term);
}

static bool change_program(const Scene *s, const Term **side) {
    *side = changed_somewhere(s->random, *side);
    return !attempt_input(check_typing, (void *)*side);
}

static bool other_left(Scene *s) {
    return change_program(s, &s->result->left);
}

static bool other_right(Scene *s) {
    return change_program(s, &s->result->right);
}

static bool differs_at(TermKind kind, const Term *m, const Term *n) {
    if (!term_same_node(m, n))
        return m->kind == kind;
    for (uint32_t i = 0; i < m->arity; i++)
        if (m->parts[i] != n->parts[i])
            return differs_at(kind, m->parts[i], n->parts[i]);
    return false;
}

/* The proof's derivations all still fit, so only one side condition can refuse it. */
static bool change_right_at(const Scene *s, TermKind kind) {
    enum { TRIES = 200 };
    const Term *right = s->result->right;
    for (int i = 0; i < TRIES; i++) {
        s->result->right = right;
        if (change_program(s, &s->result->right) && differs_at(kind, right, s->result->right))
            return true;
    }
    return false;
}

static bool other_variable(Scene *s) {
    return change_right_at(s, TERM_VAR);
}

static bool other_operator(Scene *s) {
    return change_right_at(s, TERM_PRIM);
}

static bool other_type_argument(Scene *s) {
    static const TermKind FORMS[] = {TERM_INSTANCE, TERM_LET_INSTANCE, TERM_HIDE, TERM_IS_SEALED};
    return s->result->right->polymorphic && change_right_at(s, RANDOM_ITEM(s->random, FORMS));
}

#define OF_JSON(change)                                                                            \
    { #change, change, true }
#define OF_THE_REST(change)                                                                        \
    { #change, change, false }

static const struct {
    const char *name;
    bool (*make)(Scene *);
    bool of_json;
} KINDS[] = {
    OF_JSON(other_rule),
    OF_JSON(other_conclusion),
    OF_JSON(equivalent_conclusion),
    OF_JSON(respelled_conclusion),
    OF_JSON(swapped_premises),
    OF_JSON(other_premise),
    OF_JSON(removed_node),
    OF_JSON(added_node),
    OF_JSON(added_detour),
    OF_JSON(removed_rewrite),
    OF_JSON(other_equation),
    OF_JSON(other_rewrite),
    OF_JSON(other_version),
    OF_JSON(removed_key),
    OF_JSON(other_value),
    OF_JSON(added_comment),
    OF_THE_REST(other_byte),
    OF_THE_REST(removed_bytes),
    OF_THE_REST(added_text),
    OF_THE_REST(cut_short),
    OF_THE_REST(swapped_programs),
    OF_THE_REST(other_left),
    OF_THE_REST(other_right),
    OF_THE_REST(other_variable),
    OF_THE_REST(other_operator),
    OF_THE_REST(other_type_argument),
};

_Static_assert(COUNT_OF(KINDS) == DAMAGE_KINDS, "DAMAGE_KINDS counts the rows");

const char *damage_name(uint32_t kind) {
    return KINDS[kind].name;
}

bool damage(Random *random, uint32_t kind, const Submission *sound, Submission *damaged) {
    Scene s = {.random = random, .result = damaged};
    *damaged = *sound;
    if (!KINDS[kind].of_json)
        return KINDS[kind].make(&s);
    s.file = json_loadb(sound->proof.bytes, sound->proof.length, 0, NULL);
    s.nodes = json_object_get(s.file, "nodes");
    s.id = random_below(random, json_array_size(s.nodes));
    s.node = json_array_get(s.nodes, s.id);
    if (!KINDS[kind].make(&s))
        return false;
    damaged->proof = (Buffer){0};
    put_json(&damaged->proof, s.file);
    return true;
}
