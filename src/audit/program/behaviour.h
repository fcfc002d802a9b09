/* What is observed of a run, and how a variant's compares with the program's. */
#pragma once

#include "audit/common/stage.h"
#include "audit/common/subject.h"
#include "base/message.h"

/* X(constant, name, phrase) */
#define FATES(X)                                                                                   \
    X(FATE_NORMAL, "normal", "ends normally")                                                      \
    X(FATE_TYPE_ERROR, "type-error", "ends in a type error")                                       \
    X(FATE_ERROR, "error", "ends in an error")                                                     \
    X(FATE_REJECTED, "rejected", "is rejected")                                                    \
    X(FATE_CRASH, "crash", "crashes the implementation")                                           \
    X(FATE_LIMIT, "limit", "runs out of time or memory")

#define X(constant, ...) constant,
typedef enum { FATES(X) } Fate;
#undef X

typedef struct {
    Fate fate;
    int status;          /* of FATE_ERROR, and otherwise 0 */
    bool deliberate;     /* FATE_ERROR, but the program seems to have chosen that status */
    const char *detail;  /* the implementation's own words, which are not compared */
    const char *output;  /* standard output, as audit/common/output.h holds it */
    const char *masked;  /* the same without positions in the file, which is what is compared */
    const char *demands; /* the lines that match the adapter's pattern of that name */
} Behaviour;

typedef enum {
    CONTRAST_SAME,
    CONTRAST_CHANGED,
    CONTRAST_NEW_ERROR,
    CONTRAST_REJECTED,
    CONTRAST_UNDECIDED, /* it met a limit before it had differed */
} Contrast;

Behaviour behaviour_of(const Stage *stage, const Subject *subject, Performance performance);

/* The variant, as rejected if the language makes a demand of it that it does not of the program. */
Behaviour behaviour_beside(const Behaviour *program, Behaviour variant);

Contrast behaviour_contrast(const Behaviour *program, const Behaviour *variant);

const char *fate_name(Fate fate);

/* "ends in a type error (its message)" */
const char *behaviour_phrase(const Behaviour *behaviour);

/* The outputs may be NULL. What is taken does not keep the message alive. */
void message_put_behaviour(Buffer *out, const Behaviour *behaviour);
Behaviour message_take_behaviour(Message *in);
const char *message_take_copy(Message *in);
