/* The drafts that are waiting to be run, and which of them is next.
 *
 * Breadth first would never reach a list of six, and depth first would never leave it. So a draft
 * waits longer the more detours led to it, and the more drafts have made its last move before. */
#pragma once

#include "checker/probe/ways/demand/runner.h"

typedef struct {
    const Draft *draft;
    const DraftRun *before; /* of the draft that it was made from */
    uint32_t detours;       /* since the last run that broke new ground */
    uint32_t rare_moves;
    bool left_given_up; /* the left stays stuck at a blank, in the hope that the right returns */
} Lead;

typedef enum {
    MOVE_DIRECT, /* it leads towards the end of the run, and is made at once */
    MOVE_DETOUR,
    MOVE_RARE, /* a detour that only the first few drafts take, and none takes many of */
} MoveKind;

enum { LONGEST_WAIT = 256 };

/* A zeroed Agenda is empty. */
typedef struct {
    struct {
        Vec(Lead) leads;
        size_t taken;
    } queues[LONGEST_WAIT];
    Set drafts, moves;
} Agenda;

/* `move` stands for what was changed, and where. A draft that is NULL or not new is dropped. */
void agenda_add(Agenda *agenda, Lead lead, MoveKind kind, uint64_t move);

/* False if there is none. */
bool agenda_next(Agenda *agenda, Lead *lead);

/* How often `key` was counted in the set before, up to `most`. */
uint32_t count_turn(Set *set, uint64_t key, uint32_t most);
