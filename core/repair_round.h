/* What core/repair.c shares with its two searches. Not part of the library's interface. */
#ifndef FSM_REPAIR_ROUND_H
#define FSM_REPAIR_ROUND_H

#include "core/repair.h"

#define FSM_UNLIMITED_STEPS UINT64_MAX

/* One search for a repair of `depth` edits, when it is known that none is shorter. */
typedef struct {
    uint32_t depth;
    uint64_t allowance;
    uint64_t steps;
    bool found;
    /* Of the first repair found, but one without a split is easier to follow and replaces it. */
    fsm_edit edits[FSM_MAX_EDITS];
    bool may_split;
    bool has_split;
} fsm_repair_round;

static inline bool fsm_round_is_over(const fsm_repair_round *round) {
    return round->steps > round->allowance ||
           (round->found && !round->has_split && round->allowance == FSM_UNLIMITED_STEPS);
}

typedef struct fsm_cell_search fsm_cell_search;
fsm_status fsm_cell_search_make(fsm_workspace *work, const fsm_machine *machine,
                                const fsm_dfa *reference, const bool *editable,
                                fsm_cell_search **made);
void fsm_cell_search_run(fsm_cell_search *search, fsm_repair_round *round);

typedef struct fsm_move_search fsm_move_search;
fsm_status fsm_move_search_make(fsm_workspace *work, const fsm_machine *machine,
                                const fsm_dfa *reference, const fsm_repair_options *options,
                                fsm_move_search **made);
fsm_status fsm_move_search_run(fsm_move_search *search, fsm_repair_round *round);

#endif
