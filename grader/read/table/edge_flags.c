/* A "final" column beside a list of moves may speak of the state left or of the state reached. */
#include "grader/read/table/stages.h"

typedef struct {
    /* Each state has one answer, beside all its moves. */
    bool consistent;
    /* No state says yes after it has not. */
    bool said_first;
} agreement;

static const cell *end_of_move(const table_draft *table, size_t row, bool target) {
    const size_t move = table->rows[row].first_move;
    return target && move < draft_moves_end(table, row) ? &table->moves[move].target
                                                        : &table->rows[row].label;
}

static outcome agreement_of(table_draft *table, bool target, agreement *found) {
    name_pool states = pool_start(table);
    bool *final = NEW(table->cx, bool, table->row_count);
    if (final == NULL) {
        return out_of_memory(table->cx);
    }
    *found = (agreement){true, true};
    for (size_t r = 0; r < table->row_count; r++) {
        const uint32_t known = states.keys.count;
        const uint32_t id = pool_add(&states, text_of(*end_of_move(table, r, target)));
        const bool said = table->rows[r].marks.final;
        if (id == known) {
            final[id] = said;
        } else if (id != FSM_NONE && final[id] != said) {
            found->consistent = false;
            found->said_first &= !said;
        }
    }
    return OUTCOME_OK;
}

outcome settle_edge_flags(table_draft *table) {
    agreement sources;
    agreement targets;
    TRY(agreement_of(table, false, &sources));
    TRY(agreement_of(table, true, &targets));
    if (sources.consistent || (sources.said_first && !targets.consistent)) {
        return OUTCOME_OK;
    }
    if (!targets.consistent) {
        return DISPUTE(table, NOWHERE,
                       "the column of final states differs between moves from one state, so a "
                       "state is read as final if any of its rows says so");
    }
    for (size_t r = 0; r < table->row_count; r++) {
        if (table->rows[r].marks.final) {
            table->rows[r].marks.final = false;
            TRY(draft_declare(table, DECLARES_FINAL, *end_of_move(table, r, true), STATED));
        }
    }
    return ASSUME(table, "final-assumed", NOWHERE,
                  "the column of final states differs between moves from one state, so it is read "
                  "as being about the next state");
}
