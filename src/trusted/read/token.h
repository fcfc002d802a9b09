/* The kinds of token. trusted/read/spelling.h has the ways to spell them. */
#pragma once

#include "base/table.h"

/* Where a program goes in a context. */
#define HOLE "□"

/* X(constant, how a message names it) */
#define TOKENS(X)                                                                                  \
    X(TOKEN_END, "the end of the text")                                                            \
    X(TOKEN_NAME, "a name")                                                                        \
    X(TOKEN_NUMBER, "a number")                                                                    \
    X(TOKEN_FLOAT, "a float")                                                                      \
    X(TOKEN_STRING, "a string")                                                                    \
    X(TOKEN_DYN, "`?`")                                                                            \
    X(TOKEN_OPEN, "`(`")                                                                           \
    X(TOKEN_CLOSE, "`)`")                                                                          \
    X(TOKEN_OPEN_SQUARE, "`[`")                                                                    \
    X(TOKEN_CLOSE_SQUARE, "`]`")                                                                   \
    X(TOKEN_COMMA, "`,`")                                                                          \
    X(TOKEN_COLON, "`:`")                                                                          \
    X(TOKEN_SEMICOLON, "`;`")                                                                      \
    X(TOKEN_DOT, "`.`")                                                                            \
    X(TOKEN_ARROW, "`->`")                                                                         \
    X(TOKEN_PLUS, "`+`")                                                                           \
    X(TOKEN_MINUS, "`-`")                                                                          \
    X(TOKEN_STAR, "`*`")                                                                           \
    X(TOKEN_SLASH, "`/`")                                                                          \
    X(TOKEN_PERCENT, "`%`")                                                                        \
    X(TOKEN_EQ, "`=`")                                                                             \
    X(TOKEN_LT, "`<`")                                                                             \
    X(TOKEN_LE, "`<=`")                                                                            \
    X(TOKEN_GT, "`>`")                                                                             \
    X(TOKEN_GE, "`>=`")                                                                            \
    X(TOKEN_PLUS_DOT, "`+.`")                                                                      \
    X(TOKEN_MINUS_DOT, "`-.`")                                                                     \
    X(TOKEN_STAR_DOT, "`*.`")                                                                      \
    X(TOKEN_SLASH_DOT, "`/.`")                                                                     \
    X(TOKEN_EQ_DOT, "`=.`")                                                                        \
    X(TOKEN_LT_DOT, "`<.`")                                                                        \
    X(TOKEN_LE_DOT, "`<=.`")                                                                       \
    X(TOKEN_GT_DOT, "`>.`")                                                                        \
    X(TOKEN_GE_DOT, "`>=.`")                                                                       \
    X(TOKEN_CARET, "`^`")                                                                          \
    X(TOKEN_CONS, "`::`")                                                                          \
    X(TOKEN_ASSIGN, "`:=`")                                                                        \
    X(TOKEN_BANG, "`!`")                                                                           \
    X(TOKEN_BAR, "`|`")                                                                            \
    X(TOKEN_BELOW, "`<=`")                                                                         \
    X(TOKEN_AMPERSANDS, "`&&`")                                                                    \
    X(TOKEN_BARS, "`||`")                                                                          \
    X(TOKEN_AT, "`@`")                                                                             \
    X(TOKEN_TYPE_FUN, "`/\\`")                                                                     \
    X(TOKEN_FORALL, "`∀`")                                                                         \
    X(TOKEN_FREE_VARIABLE, "a free type variable")                                                 \
    X(TOKEN_ASSUME, "`assume`")                                                                    \
    X(TOKEN_FUN, "`fun`")                                                                          \
    X(TOKEN_LET, "`let`")                                                                          \
    X(TOKEN_REC, "`rec`")                                                                          \
    X(TOKEN_AND, "`and`")                                                                          \
    X(TOKEN_IN, "`in`")                                                                            \
    X(TOKEN_IF, "`if`")                                                                            \
    X(TOKEN_THEN, "`then`")                                                                        \
    X(TOKEN_ELSE, "`else`")                                                                        \
    X(TOKEN_SUC, "`suc`")                                                                          \
    X(TOKEN_NOT, "`not`")                                                                          \
    X(TOKEN_FST, "`fst`")                                                                          \
    X(TOKEN_SND, "`snd`")                                                                          \
    X(TOKEN_UP, "`up`")                                                                            \
    X(TOKEN_DN, "`dn`")                                                                            \
    X(TOKEN_PERTURB, "`perturb`")                                                                  \
    X(TOKEN_ZRO, "`zro`")                                                                          \
    X(TOKEN_TRUE, "`true`")                                                                        \
    X(TOKEN_FALSE, "`false`")                                                                      \
    X(TOKEN_ERR, "`err`")

#define X(constant, description) constant,
typedef enum { TOKENS(X) } TokenKind;
#undef X

enum { TOKEN_KIND_COUNT = COUNT_ROWS(TOKENS) };
