#include "checker/report/coq/term.h"

#include <inttypes.h>

#include "base/fail.h"
#include "trusted/core/print_type.h"

enum { LARGEST_ON_ONE_LINE = 4 };

typedef struct {
    CoqFile *file;
    Vec(Name) scope;
} Writer;

/* Where a term goes. */
typedef struct {
    Buffer *out;
    uint32_t depth; /* within its definition */
    uint32_t indent;
} Place;

static void put_term(Writer *w, Place at, const Term *term);

static const char *constructor_of(const Term *term) {
    switch (term->kind) {
    case TERM_VAR: return "Var";
    case TERM_CONST: return "Const";
    case TERM_ERR: return "Err";
    case TERM_FUN: return "Fun";
    case TERM_APP: return "App";
    case TERM_PAIR: return "Pair";
    case TERM_SPLIT: return "Split";
    case TERM_LET: return "Let";
    case TERM_REC: return "LetRec";
    case TERM_IF: return "If";
    case TERM_PRIM:
        if (PRIMS[term->prim].tested != TYPE_DYN)
            return "Is";
        return term->arity == 2 ? "Binary" : "Unary";
    case TERM_REF: return "Ref";
    case TERM_READ: return "Read";
    case TERM_WRITE: return "Write";
    case TERM_ARRAY: return "Array";
    case TERM_INDEX: return "Index";
    case TERM_STORE: return "Store";
    case TERM_LENGTH: return "Length";
    case TERM_INL: return "Inl";
    case TERM_INR: return "Inr";
    case TERM_NIL: return "Nil";
    case TERM_CONS: return "Cons";
    case TERM_MATCH_SUM: return "MatchSum";
    case TERM_MATCH_LIST: return "MatchList";
    case TERM_UP: return "Up";
    case TERM_DN: return "Dn";
    case TERM_TYPE_FUN: return "TypeFun";
    case TERM_INSTANCE: return "Inst";
    case TERM_LET_INSTANCE: return "LetInst";
    case TERM_HIDE: return "Hide";
    case TERM_SEAL: return "Seal";
    case TERM_UNSEAL: return "Unseal";
    case TERM_IS_SEALED: return "Is";
    case TERM_PERTURB: break;
    }
    fail_internal("the Coq library has no `perturb`");
}

/* Coq's strings have no escapes but `""`. */
static void put_text(Buffer *out, const String *string) {
    put(out, "(Text (\"");
    for (size_t i = 0; i < string->length; i++) {
        unsigned char byte = (unsigned char)string->bytes[i];
        if (byte < ' ' || byte == 0x7F)
            putf(out, "\" ++ control %d ++ \"", byte);
        else
            put_repeated(out, (char)byte, byte == '"' ? 2 : 1);
    }
    put(out, "\"))");
}

static void put_constant(Buffer *out, const Term *term) {
    if (term->type == NAT) {
        putf(out, term->number < 0 ? "(CNat (%" PRId64 "))" : "(CNat %" PRId64 ")", term->number);
    } else if (term->type == BOOL) {
        put(out, term->number ? "(CBool true)" : "(CBool false)");
    } else if (term->type == FLOAT) {
        put(out, "(Float (* ");
        put_float(out, term->literal.real);
        putf(out, " *) 0x%016" PRIX64 ")", float_bits(term->literal.real));
    } else if (term->type == STRING) {
        put_text(out, term->literal.string);
    } else {
        put(out, "CUnit");
    }
}

static void put_operator(Buffer *out, const PrimInfo *prim) {
    if (prim->tested != TYPE_DYN) {
        put_coq_tag(out, prim->tested);
        return;
    }
    put(out, "Op");
    put_coq_word(out, prim->word);
}

static const char *shown(Name name) {
    return name.length > 0 ? show_name(name) : "_";
}

/* What a constructor takes before the term's parts. */
static void put_payload(Writer *w, Buffer *out, const Term *term) {
    if (term->kind == TERM_VAR) {
        put_char(out, ' ');
        put_coq_comment(out, shown(VEC_BACK(&w->scope, term->index)));
        put_char(out, ' ');
        put_coq_nat(w->file, out, term->index);
    } else if (term->kind == TERM_CONST) {
        put_char(out, ' ');
        put_constant(out, term);
    } else if (term->kind == TERM_ERR || term->kind == TERM_FUN) {
        put_char(out, ' ');
        put_coq_type(w->file, out, term->kind == TERM_FUN ? domain_of(term->type) : term->type);
    } else if (term->kind == TERM_PRIM) {
        put_char(out, ' ');
        put_operator(out, &PRIMS[term->prim]);
    } else if (term_is_cast(term)) {
        put_char(out, ' ');
        put_coq_deriv(w->file, out, term->cast);
    } else if (term->kind == TERM_HIDE) {
        put_char(out, ' ');
        put_coq_type(w->file, out, term_representation(term));
    } else if (term->kind == TERM_SEAL || term->kind == TERM_UNSEAL) {
        put_char(out, ' ');
        put_coq_nat(w->file, out, term->argument->index);
    } else if (term->kind == TERM_IS_SEALED) {
        put_char(out, ' ');
        put_coq_variable(w->file, out, "GVar", term->argument);
    }
}

/* The type after `@`, which follows the first part. */
static void put_instantiation(Writer *w, Buffer *out, const Term *term) {
    if (term->kind == TERM_INSTANCE) {
        put_char(out, ' ');
        put_coq_type(w->file, out, term->argument);
    } else if (term->kind == TERM_LET_INSTANCE) {
        put_char(out, ' ');
        put_coq_type(w->file, out, term_representation(term));
    }
}

static const char *binders_comment(const Term *term, uint32_t part) {
    Buffer names = {0};
    for (uint32_t n = 0; n < term_binds(term, part); n++)
        putf(&names, "%s%s", n > 0 ? ", " : "", shown(term_binder_name(term, part, n)));
    if (term_binds_types(term, part) > 0)
        putf(&names, "%s%s", names.length > 0 ? ", " : "", shown(term_type_binder_name(term)));
    Buffer comment = {0};
    put_coq_comment(&comment, buffer_text(&names));
    return buffer_text(&comment);
}

static void bind(Writer *w, const Term *term, uint32_t part) {
    for (uint32_t n = 0; n < term_binds(term, part); n++)
        VEC_PUSH(&w->scope, term_binder_name(term, part, n));
}

static void start_line(Place at) {
    put_char(at.out, '\n');
    put_repeated(at.out, ' ', at.indent);
}

static Place inside(Place at, uint32_t indent) {
    return (Place){at.out, at.depth + 1, at.indent + indent};
}

static void put_rec_parts(Writer *w, Place at, const Term *rec) {
    size_t outer = w->scope.count;
    bind(w, rec, 0);
    for (uint32_t i = 0; i + 1 < rec->arity; i++) {
        start_line(inside(at, 2));
        put(at.out, i == 0 ? "[(" : " (");
        put_coq_comment(at.out, shown(term_binder_name(rec, 0, i)));
        put_char(at.out, ' ');
        put_coq_type(w->file, at.out, rec->parts[i]->type);
        put_char(at.out, ',');
        start_line(inside(at, 4));
        put_term(w, inside(at, 4), rec->parts[i]);
        put(at.out, i + 2 < rec->arity ? ");" : ")]");
    }
    start_line(at);
    put_term(w, inside(at, 0), rec->parts[rec->arity - 1]);
    w->scope.count = outer;
}

/* Names stand where a program has them: after the constructor that binds them, or before an arm.
 * The body of a `let` is not indented. */
static void put_parts(Writer *w, Place at, const Term *term) {
    size_t outer = w->scope.count;
    bool is_match = term->kind == TERM_MATCH_SUM || term->kind == TERM_MATCH_LIST;
    bool is_let = term->kind == TERM_LET || term->kind == TERM_LET_INSTANCE ||
                  (term->kind == TERM_SPLIT && term->binders);
    for (uint32_t i = 0; i < term->arity; i++) {
        Place place = inside(at, is_let && i == 1 ? 0 : 2);
        if (term->size <= LARGEST_ON_ONE_LINE)
            put_char(at.out, ' ');
        else
            start_line(place);
        if (is_match && term_binds(term, i) > 0)
            putf(at.out, "%s ", binders_comment(term, i));
        bind(w, term, i);
        put_term(w, place, term->parts[i]);
        w->scope.count = outer;
        if (i == 0)
            put_instantiation(w, at.out, term);
    }
}

static void put_term(Writer *w, Place at, const Term *term) {
    if (at.depth >= COQ_DEEPEST && term->size > LARGEST_ON_ONE_LINE) {
        Buffer body = {0};
        put_term(w, (Place){&body, 0, 2}, term);
        put(at.out, coq_define_part(w->file, "term", &body));
        return;
    }
    putf(at.out, "(%s", constructor_of(term));
    if (term->kind == TERM_FUN || term->kind == TERM_LET || term->kind == TERM_SPLIT ||
        term_binds_types(term, term->arity - 1) > 0)
        putf(at.out, " %s", binders_comment(term, term->arity - 1));
    put_payload(w, at.out, term);
    if (term->kind == TERM_REC)
        put_rec_parts(w, at, term);
    else
        put_parts(w, at, term);
    put_char(at.out, ')');
}

void coq_define_term(CoqFile *file, const char *name, const Term *term) {
    Buffer body = {0};
    put_term(&(Writer){.file = file}, (Place){&body, 0, 2}, term);
    coq_define(file, name, "term", &body);
}
