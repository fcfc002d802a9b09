/* Grift's primitive operations. */
#pragma once

#include "base/table.h"
#include "checker/grift/type.h"

/* A row has a name, a spelling, and a letter for the type of each operand and of the result. */
#define GRIFT_PRIMITIVES(X)                                                                        \
    X(ADD, "+", "II", 'I')                                                                         \
    X(SUBTRACT, "-", "II", 'I')                                                                    \
    X(MULTIPLY, "*", "II", 'I')                                                                    \
    X(DIVIDE, "%/", "II", 'I')                                                                     \
    X(REMAINDER, "%%", "II", 'I')                                                                  \
    X(QUOTIENT, "quotient", "II", 'I')                                                             \
    X(SHIFT_LEFT, "%<<", "II", 'I')                                                                \
    X(SHIFT_RIGHT, "%>>", "II", 'I')                                                               \
    X(BIT_AND, "binary-and", "II", 'I')                                                            \
    X(BIT_OR, "binary-or", "II", 'I')                                                              \
    X(BIT_XOR, "binary-xor", "II", 'I')                                                            \
    X(LESS, "<", "II", 'B')                                                                        \
    X(LESS_EQUAL, "<=", "II", 'B')                                                                 \
    X(EQUAL, "=", "II", 'B')                                                                       \
    X(GREATER, ">", "II", 'B')                                                                     \
    X(GREATER_EQUAL, ">=", "II", 'B')                                                              \
    X(FL_ADD, "fl+", "FF", 'F')                                                                    \
    X(FL_SUBTRACT, "fl-", "FF", 'F')                                                               \
    X(FL_MULTIPLY, "fl*", "FF", 'F')                                                               \
    X(FL_DIVIDE, "fl/", "FF", 'F')                                                                 \
    X(FL_MODULO, "flmodulo", "FF", 'F')                                                            \
    X(FL_EXPT, "flexpt", "FF", 'F')                                                                \
    X(FL_MIN, "flmin", "FF", 'F')                                                                  \
    X(FL_MAX, "flmax", "FF", 'F')                                                                  \
    X(FL_QUOTIENT, "flquotient", "FF", 'I')                                                        \
    X(FL_LESS, "fl<", "FF", 'B')                                                                   \
    X(FL_LESS_EQUAL, "fl<=", "FF", 'B')                                                            \
    X(FL_EQUAL, "fl=", "FF", 'B')                                                                  \
    X(FL_GREATER, "fl>", "FF", 'B')                                                                \
    X(FL_GREATER_EQUAL, "fl>=", "FF", 'B')                                                         \
    X(FL_NEGATE, "flnegate", "F", 'F')                                                             \
    X(FL_ABS, "flabs", "F", 'F')                                                                   \
    X(FL_ROUND, "flround", "F", 'F')                                                               \
    X(FL_FLOOR, "flfloor", "F", 'F')                                                               \
    X(FL_CEILING, "flceiling", "F", 'F')                                                           \
    X(FL_TRUNCATE, "fltruncate", "F", 'F')                                                         \
    X(FL_SIN, "flsin", "F", 'F')                                                                   \
    X(FL_COS, "flcos", "F", 'F')                                                                   \
    X(FL_TAN, "fltan", "F", 'F')                                                                   \
    X(FL_ASIN, "flasin", "F", 'F')                                                                 \
    X(FL_ACOS, "flacos", "F", 'F')                                                                 \
    X(FL_ATAN, "flatan", "F", 'F')                                                                 \
    X(FL_LOG, "fllog", "F", 'F')                                                                   \
    X(FL_EXP, "flexp", "F", 'F')                                                                   \
    X(FL_SQRT, "flsqrt", "F", 'F')                                                                 \
    X(FLOAT_TO_INT, "float->int", "F", 'I')                                                        \
    X(INT_TO_FLOAT, "int->float", "I", 'F')                                                        \
    X(CHAR_TO_INT, "char->int", "C", 'I')                                                          \
    X(INT_TO_CHAR, "int->char", "I", 'C')                                                          \
    X(READ_INT, "read-int", "", 'I')                                                               \
    X(READ_BOOL, "read-bool", "", 'B')                                                             \
    X(READ_FLOAT, "read-float", "", 'F')                                                           \
    X(READ_CHAR, "read-char", "", 'C')                                                             \
    X(PRINT_INT, "print-int", "I", 'U')                                                            \
    X(PRINT_BOOL, "print-bool", "B", 'U')                                                          \
    X(PRINT_FLOAT, "print-float", "FI", 'U')                                                       \
    X(PRINT_CHAR, "print-char", "C", 'U')                                                          \
    X(DISPLAY_CHAR, "display-char", "C", 'U')                                                      \
    X(TIMER_START, "timer-start", "", 'U')                                                         \
    X(TIMER_STOP, "timer-stop", "", 'U')                                                           \
    X(TIMER_REPORT, "timer-report", "", 'U')

#define GRIFT_PRIM_NAME(name, ...) GRIFT_PRIM_##name,
typedef enum { GRIFT_PRIMITIVES(GRIFT_PRIM_NAME) } GriftPrim;
#undef GRIFT_PRIM_NAME

enum { GRIFT_PRIM_COUNT = COUNT_ROWS(GRIFT_PRIMITIVES) };

const char *grift_prim_spelling(GriftPrim prim);

/* A function type. */
const GriftType *grift_prim_type(GriftPrim prim);
