#include "checker/probe/ways/demand/agenda.h"

enum { RARE_TURNS = 3, RARE_WAIT = 2, MOST_RARE_MOVES = 4 };

uint32_t count_turn(Set *set, uint64_t key, uint32_t most) {
    uint32_t turn = 0;
    while (turn < most && !set_add(set, key, turn))
        turn++;
    return turn;
}

static uint32_t wait_for_detour(Agenda *agenda, Lead lead, MoveKind kind, uint64_t move) {
    uint32_t turn = count_turn(&agenda->moves, move, LONGEST_WAIT / lead.detours);
    uint32_t wait = (turn + 1) * lead.detours;
    if (kind == MOVE_DETOUR)
        return wait;
    return turn < RARE_TURNS ? wait * RARE_WAIT : LONGEST_WAIT;
}

void agenda_add(Agenda *agenda, Lead lead, MoveKind kind, uint64_t move) {
    if (kind == MOVE_RARE && ++lead.rare_moves > MOST_RARE_MOVES)
        return;
    if (!lead.draft || !set_add(&agenda->drafts, draft_hash(lead.draft), lead.left_given_up))
        return;
    uint32_t wait = 0;
    if (kind != MOVE_DIRECT) {
        lead.detours++;
        wait = wait_for_detour(agenda, lead, kind, move);
    }
    if (wait < LONGEST_WAIT)
        VEC_PUSH(&agenda->queues[wait].leads, lead);
}

bool agenda_next(Agenda *agenda, Lead *lead) {
    for (uint32_t wait = 0; wait < LONGEST_WAIT; wait++) {
        if (agenda->queues[wait].taken < agenda->queues[wait].leads.count) {
            *lead = agenda->queues[wait].leads.items[agenda->queues[wait].taken++];
            return true;
        }
    }
    return false;
}
