#include "trusted/read/syntax_hint.h"

#include "base/vec.h"
#include "trusted/read/pattern.h"

typedef struct {
    const char *complaint; /* how the parser's message starts; NULL for any in MISREADINGS */
    const char *pattern;   /* see trusted/read/pattern.h; HERE is where the parser stopped */
    const char *hint;      /* `$` stands for the pattern's subject; NULL to give no hint */
} Habit;

#define EXPECTED "expected"
#define STRAY "unexpected character"
#define BARE_FORM "this form needs parentheses"
#define UNKNOWN_TYPE "unknown type"

/* The complaints about a word out of place, as opposed to a limit or an ill-formed derivation. */
static const char *const MISREADINGS[] = {EXPECTED, STRAY, BARE_FORM, UNKNOWN_TYPE};

#define S_EXPRESSION "this looks like an S-expression, which gradcheck does not read: "
#define RESERVED "`$` is a reserved word, so it cannot be bound; choose another name"
#define NEEDS_OPERAND                                                                              \
    "`$` is not a value and needs its operand: write `($ M)`, or `(fun x . $ x)` to pass it as a " \
    "function"
#define LET_FORM "a definition is `let f x = M in N`, where N is the rest of the program"
#define MATCH_FORM                                                                                 \
    "a `match` has two arms, `inl x => M | inr y => N` or `[] => M | x :: y => N`; otherwise use " \
    "`if`, or `let (x, y) = M in N` for a pair"
#define NO_SUCH_MATCH "there is no `$`: " MATCH_FORM
#define ONE_COLON "`::` builds a list; a type follows one colon, as in `(M : A)`"
#define FLOAT_FORM "a float has a digit on each side of its point, as in `1.0` or `0.5`"
#define TYPE_FORM "an alias is `type T = A in`, and stands at the start of the program"
#define STARTS_WITH_FUN "a function starts with `fun`, as in `fun x -> M`"
#define NO_DOT "`.` only ends a `fun`'s parameters: write `f (g x)` to compose, `fst p` for a part"
#define TYPE_FUN_FORM "`forall X . A` is a type; a term of that type is `/\\X . M`"
#define NOT_EQUAL "for \"not equal\", write `not (a = b)`"

/* The first row that fits is used. */
static const Habit HABITS[] = {
    /* Scheme */
    {STRAY, "HERE # t|f|true|false", S_EXPRESSION "write `true`, `false` and `if a then b else c`"},
    {STRAY, "HERE # lang", S_EXPRESSION "write terms such as `(fun x . x + 1) 2`"},
    {NULL, "( lambda|λ ( <name>|[|(... HERE <name>|[|(|)",
     S_EXPRESSION "write `fun x (y : A) . M`"},
    {"expected `.`", "( lambda|λ ( <type>|:... HERE )", S_EXPRESSION "write `fun x (y : A) . M`"},
    {EXPECTED, "( let|letrec <name>|(... HERE (|[|*", S_EXPRESSION LET_FORM},
    {NULL, "( define <any>... HERE", S_EXPRESSION LET_FORM},
    {NULL, "( cond <any>... HERE [|else", S_EXPRESSION "write `if a then b else c`"},
    {"expected `then`", "( if <simple>... HERE )", S_EXPRESSION "write `if a then b else c`"},
    {"expected a term", "( HERE and", S_EXPRESSION "write `a && b`"},
    {"expected a term", "( HERE $<operator> <any>... )",
     "an operator stands between its operands, not first as in an S-expression or a section: "
     "write `a $ b`, or `fun a b . a $ b`"},
    {"expected `)`", "( - <number> HERE <name>|<number>|(", S_EXPRESSION "write `a - b`"},
    {"this comment is never", "HERE (* <name>|<number>|( <simple>... )",
     "this comment is never closed with `*)`; if it is an S-expression, write `a * b`"},

    /* Forms that the language lacks */
    {"expected a pattern", "HERE", NULL},
    {"expected a second arm", "HERE", NULL},
    {"expected `=>`", "HERE", MATCH_FORM},
    {"expected `]`", "with|<bar> [ HERE", MATCH_FORM},
    {"expected a name", "inl|inr|:: HERE (|[|<number>", MATCH_FORM},
    {EXPECTED, "match <any>... with <any>... HERE <bar>", MATCH_FORM},
    {EXPECTED, "match <any>... with <simple>|,|[|]... HERE <arrow>|=>", MATCH_FORM},
    {NULL, "$case <any>... of <any>... HERE", NO_SUCH_MATCH},
    {NULL, "$function HERE <bar>", NO_SUCH_MATCH},
    {EXPECTED, "type <name> = <type>... HERE <bar>",
     "there are no constructors: a choice is `A + B`, with `inl` and `inr`"},
    {"expected the end", "in|; type <name> = <type>... HERE in", TYPE_FORM},
    {"expected a term", "type <name> = <type>... HERE ?|<end>", TYPE_FORM},
    {NULL, "def <name> ( <any>... HERE", "there is no `def`: " LET_FORM},
    {NULL, "$letrec <name> <any>... HERE in", "write `let rec` as two words"},
    {NULL, "$elif|elsif|elseif <simple>... HERE then", "there is no `$`: write `else if`"},
    {"expected a term", ":: HERE ?", ONE_COLON},
    {"expected `:`", "HERE ::", ONE_COLON},
    {"expected `.`", "HERE ::", ONE_COLON},
    {"expected `=`", "HERE :=", "`:=` writes to a reference; " LET_FORM},
    {"expected a term", "; HERE ;", "there is no `;;`: a program is one term, and " LET_FORM},
    {"expected a term", "HERE ;", "a comment starts with `//` or `--`"},
    {"expected a term", "; HERE <end>|)|]|in", "`;` stands between two terms, and ends none"},
    {"expected `]`", "HERE", NULL},
    {"expected `[`", "$up|dn HERE", "the derivation stands in brackets, as in `$[inj_nat] M`"},

    /* Polymorphism */
    {"expected a type", "@ HERE", "`M @A` instantiates M, and no operator joins lists"},
    {"expected a term", "HERE @", "`@A` follows the term that it instantiates, as in `f @Nat`"},
    {"expected `.`", "forall|∀ <name>... HERE", "a polymorphic type is `forall X . A`"},
    {"expected `.`",
     "/\\ <name>... HERE :", "a type variable has no kind or bound: write `/\\X . M`"},
    {"expected a term", "HERE ∀", TYPE_FUN_FORM},
    {EXPECTED, "forall <name> HERE .", TYPE_FUN_FORM},

    /* Data */
    {"expected a type", "err [ HERE", "`err[` starts a type; for a list after it, write `(err)`"},
    {"expected a type", "HERE [ <type>... ]", "the type of a list is `List A`"},
    {"expected a type", "HERE [", "`:` gives a type, and `::` builds a list"},
    {EXPECTED, ": <type>... HERE $list|ref|array", "`$` stands before its type, as in `$ Nat`"},
    {"expected a type", "$List|Ref|Array HERE", "`$` takes a type, as in `$ Nat` or `$ ?`"},
    {"expected a term", "[ HERE <bar>", "an array is made with `array N M`"},
    {EXPECTED, "HERE . .", "there are no ranges: write the elements, or use `let rec`"},
    {EXPECTED, "<number> HERE .", FLOAT_FORM},
    {"expected a term", "HERE . <number>", FLOAT_FORM},
    {"expected a term", "HERE -.",
     "a negative float is `-1.5`; to negate a term, write `0.0 -. M`"},
    {"expected a term", "+ HERE +", "`^` joins strings; to join lists, use `let rec`"},

    /* Reserved words */
    {"expected a name", "HERE $<reserved>", RESERVED},
    {"expected a parameter", "HERE $<reserved>", RESERVED},
    {"expected `.`", "HERE $<reserved> <name>... <dot>|<arrow>", RESERVED},
    {"expected `=`", "HERE $zero|zro|succ|suc|fst|snd|not|up|dn|err|true|false", RESERVED},
    {BARE_FORM, "HERE $<prefix>", NEEDS_OPERAND},
    {"expected a term", "$<prefix> HERE -", "a negative operand needs parentheses: `$ (-1)`"},
    {"expected a term", "$<prefix> HERE", NEEDS_OPERAND},

    /* Functions */
    {EXPECTED, "$lam|Lam|Lambda|fn|func|function|Fun <type>|:|,... HERE <dot>|<arrow>",
     "`$` is an ordinary name here: a function is `fun x . M`, `λx. M` or `\\x -> M`"},
    {EXPECTED, "$mu|μ <type>|:... HERE <dot>|<arrow>",
     "there is no `$`: recursion is written `let rec f x = M in N`"},
    {"expected the end", "HERE <arrow>|=>", STARTS_WITH_FUN},
    {"expected `in`", "HERE <arrow>|=>", STARTS_WITH_FUN},
    {"expected `)`", "HERE <arrow>|=>", STARTS_WITH_FUN},
    {"expected the end", "HERE .", NO_DOT},
    {"expected `in`", "HERE .", NO_DOT},
    {"expected `)`", "( <name> HERE . <name> )", NO_DOT},
    {NULL, "<fun> <name> : <type>... HERE <type>... <dot>", NULL}, /* a type was meant */
    {NULL, "<fun> <name> : <type>... <arrow> (... HERE",
     "this is read as a type, since `->` after `x : A` continues A; write `fun x : A . M` or "
     "`fun (x : A) -> M`"},
    {NULL, "<fun> <name> : (... HERE",
     "this is read as the parameter's type (such as Nat or ?); the body follows a `.`, as in "
     "`fun x . M` or `fun x : A . M`"},
    {"expected `.`", "HERE ,", "parameters have spaces between them, as in `fun x y . M`"},
    {"expected `:`", "( <name> HERE ,",
     "a parameter cannot be a tuple: write `x y`, or take `p` and use `let (x, y) = p in M`"},
    {"expected `:`", "<fun>|let|rec|and <name>... ( <name> HERE )",
     "a parameter is `x`, or `(x : A)` with its type"},
    {"expected a name", "( HERE )", "`()` is not a pattern: bind a name, such as `_`"},
    {"expected `=`", "HERE <number>", "a parameter cannot be a number: test it with `if`"},

    /* let and if */
    {BARE_FORM, "<operator> HERE", NULL},
    {BARE_FORM, "HERE /\\ <name> <dot>", NULL},
    {BARE_FORM, "HERE /\\", "for booleans, write `a && b`"},
    {BARE_FORM, "HERE <let-in-binding>", "expected `in` before this `let`; " LET_FORM},
    {BARE_FORM, "HERE if <simple>... else", "a conditional is written `if a then b else c`"},
    {"expected `in`", "HERE <end>", LET_FORM},
    {"expected `in`", "HERE and", "only `let rec` takes `and`; for booleans, write `a && b`"},
    {EXPECTED, "HERE and", "for booleans, write `a && b`"},
    {"expected `=`", "let <name> HERE ,", "a pair is taken apart with `let (x, y) = M in N`"},
    {"expected `)`", "let ( <name> , <name> HERE ,",
     "`let` takes apart one pair at a time, and `(a, b, c)` is `(a, (b, c))`"},
    {"expected `,`", "let ( <name> HERE :", "write `let x : A = M in N`"},
    {"expected `else`", "HERE <end>|)|in", "every `if` has an `else`"},
    {"expected a type", "if <simple>... : HERE", "a conditional is written `if a then b else c`"},

    /* Operators */
    {"expected a term", "< HERE >", NOT_EQUAL},
    {"expected a term", "/|! HERE =", NOT_EQUAL},
    {"expected a term", "* HERE *", "there is no operator for powers; define one with `let rec`"},
    {STRAY, "HERE `", "a name cannot be made infix with backquotes: write `f a b`, or `a % b`"},
    {STRAY, "HERE $", "there is no dollar operator: put the argument in parentheses"},
    {EXPECTED, "HERE <bar> >", "there is no `|>`: write `f x`"},
    {STRAY, ":|<arrow>|* HERE ' <name>",
     "a type variable has no quote, and is bound: write `/\\X . fun x : X . M`, or `?` for any "
     "type"},
    {STRAY, "HERE '", "a string has double quotes: \"text\""},
    {STRAY, "HERE {|}", "there are no braces: group with `( )`, and comment with `(* *)` or `--`"},
    {"expected the end", "HERE ,", "a pair needs its parentheses: `(a, b)`"},

    /* The paper */
    {NULL, "HERE ⟨|〈|⟩", "a pair is `(a, b)`, and a cast is `(M : A)`, `up[c] M` or `dn[c] M`"},
    {"expected the end", "HERE ⊑", "the two sides of a claim are given as two programs"},
};

static bool starts_with(const char *text, const char *prefix) {
    return strncmp(text, prefix, strlen(prefix)) == 0;
}

static bool answers(const Habit *habit, const char *message) {
    if (habit->complaint)
        return starts_with(message, habit->complaint);
    for (size_t i = 0; i < COUNT_OF(MISREADINGS); i++)
        if (starts_with(message, MISREADINGS[i]))
            return true;
    return false;
}

/* What the parser expected is worth keeping. Its other complaints give advice of their own, which
 * the hint replaces. */
static const char *hinted(const char *message, const char *hint, const char *subject) {
    Buffer out = {0};
    if (starts_with(message, EXPECTED))
        putf(&out, "%s; ", message);
    for (; *hint; hint++) {
        if (*hint == '$')
            put(&out, subject);
        else
            put_char(&out, *hint);
    }
    return buffer_text(&out);
}

Failure with_syntax_hint(Failure failure) {
    const Vicinity *vicinity = vicinity_of(failure.source, failure.span.start);
    for (const Habit *habit = HABITS; habit < HABITS + COUNT_OF(HABITS); habit++) {
        if (!answers(habit, failure.message))
            continue;
        const char *subject = pattern_match(habit->pattern, vicinity);
        if (!subject)
            continue;
        if (habit->hint)
            failure.message = hinted(failure.message, habit->hint, subject);
        break;
    }
    return failure;
}
