/* Input and output as state: `input` is a cell of what has not been read, and `output` a cell of
 * the pieces that have been printed, the latest first. */
#include "checker/grift/translator.h"

static const Expr *contents(const char *cell) {
    return expr_unary(EXPR_READ, build_var(cell));
}

static const Expr *joined(const Expr *first, const Expr *second) {
    return expr_prim(PRIM_CONCAT, first, second);
}

const Expr *translate_print(Translator *tr, const Expr *text) {
    tr->prints = true;
    const Expr *pieces = expr_binary(EXPR_CONS, text, contents("output"));
    return expr_binary(EXPR_WRITE, build_var("output"), pieces);
}

const Expr *translate_read(Translator *tr, Prim scan, Prim after, Span span) {
    tr->reads = true;
    const Expr *value = build_at(span, expr_prim(scan, build_var("unread"), NULL));
    const Expr *rest = build_at(span, expr_prim(after, build_var("unread"), NULL));
    const Expr *advance = expr_binary(EXPR_WRITE, build_var("input"), rest);
    const Expr *e =
        build_let(name_of("value"), NULL, value, expr_sequence(advance, build_var("value")));
    return build_let(name_of("unread"), NULL, contents("input"), e);
}

const Expr *translate_observation(Translator *tr, const Expr *value) {
    tr->observes = true;
    return translate_print(tr, joined(build_call("describe", value), expr_string("\n")));
}

/* if `test` holds of `value` then `text` else `otherwise` */
static const Expr *described(Prim test, const Expr *text, const Expr *otherwise) {
    return expr_if(expr_prim(test, build_var("value"), NULL), text, otherwise);
}

static const Expr *described_list(void) {
    const Expr *vector =
        described(PRIM_IS_ARRAY, expr_string("MVector : ?"), expr_string("Tuple : ?"));
    const Expr *text = described(PRIM_IS_REF, expr_string("MReference : ?"), vector);
    return build_let(name_of("value"), NULL, expr_unary(EXPR_HEAD, build_var("value")), text);
}

/* Grift chooses the line by the static type, and hides a value of type Dyn. This goes by the value,
 * or else loosening a type would change what a program prints. */
static const Expr *describer(void) {
    const Expr *value = build_var("value");
    const Expr *e = described_list();
    e = described(PRIM_IS_PAIR, expr_string("Tuple : ?"), e);
    e = described(PRIM_IS_ARRAY, expr_string("GVector : ?"), e);
    e = described(PRIM_IS_REF, expr_string("GReference : ?"), e);
    e = described(PRIM_IS_FUN, expr_string("Function : ?"), e);
    e = described(PRIM_IS_SUM, expr_string("Function : ?"), e);
    const Expr *character = expr_prim(PRIM_CHAR_NAME, value, NULL);
    e = described(PRIM_IS_STRING, joined(expr_string("Char : "), character), e);
    const Expr *real = expr_prim(PRIM_FLOAT_FORMAT, value, expr_float(9));
    e = described(PRIM_IS_FLOAT, joined(expr_string("Float : "), real), e);
    const Expr *truth = expr_if(value, expr_string("Bool : #t"), expr_string("Bool : #f"));
    e = described(PRIM_IS_BOOL, truth, e);
    const Expr *number = expr_prim(PRIM_TO_STRING, value, NULL);
    e = described(PRIM_IS_NAT, joined(expr_string("Int : "), number), e);
    e = described(PRIM_IS_UNIT, expr_string("Unit : ()"), e);
    return expr_fun(binder_new(name_of("value"), DYN), e);
}

/* fun pieces . match pieces with [] => none | last :: before =>
 *              match before with [] => one | previous :: rest => more */
static const Expr *on_pieces(const Expr *none, const Expr *one, const Expr *more) {
    const Expr *some = build_match_list(build_var("before"), one, "previous", "rest", more);
    return expr_fun(binder_new(name_of("pieces"), type_holding(TYPE_LIST, STRING)),
                    build_match_list(build_var("pieces"), none, "last", "before", some));
}

/* Joins neighbours until one piece is left, so that no byte is copied more than log n times. */
static const Expr *whole_output(void) {
    const Type *list = type_holding(TYPE_LIST, STRING);
    const Expr *pieces = build_var("pieces");
    const Expr *halved = expr_binary(EXPR_CONS, joined(build_var("previous"), build_var("last")),
                                     build_call("halve", build_var("rest")));
    const Expr *halve = on_pieces(pieces, pieces, halved);
    const Expr *join = on_pieces(expr_string(""), build_var("last"),
                                 build_call("join", build_call("halve", pieces)));
    const Expr *e = expr_let(EXPR_REC, binder_new(name_of("join"), type_fun(list, STRING)), join,
                             build_call("join", contents("output")));
    return expr_let(EXPR_REC, binder_new(name_of("halve"), type_fun(list, list)), halve, e);
}

const Expr *with_input_and_output(const Translator *tr, const Expr *body, const String *input) {
    const Expr *e = expr_binary(EXPR_PAIR, body, tr->prints ? whole_output() : expr_string(""));
    if (tr->observes)
        e = build_let(name_of("describe"), NULL, describer(), e);
    if (tr->reads) {
        const Expr *text = expr_literal(STRING, (Literal){.string = input});
        e = build_let(name_of("input"), NULL, expr_unary(EXPR_REF, text), e);
    }
    const Expr *nothing = expr_ascribe(expr_nil(), type_holding(TYPE_LIST, STRING));
    return build_let(name_of("output"), NULL, expr_unary(EXPR_REF, nothing), e);
}
