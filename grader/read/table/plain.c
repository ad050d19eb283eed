/* Each array of the scan is given back before the next is made, which matters for large tables. */
#include "grader/read/table/plain.h"

#include <stdlib.h>
#include <string.h>

#include "grader/read/table/stages.h"
#include "grader/read/table/table.h"

/* The row of each name. False unless every name has exactly one. */
static bool find_rows(const plain_table *table, uint32_t *row_of) {
    memset(row_of, 0xFF, table->row_count * sizeof *row_of);
    for (uint32_t row = 0; row < table->row_count; row++) {
        row_of[table->labels[row]] = row;
    }
    for (uint32_t id = 0; id < table->row_count; id++) {
        if (row_of[id] == FSM_NONE) {
            return false;
        }
    }
    return true;
}

static outcome order_names(context *cx, const plain_table *table, fsm_machine *machine) {
    const char **names = NEW(cx, const char *, table->row_count);
    if (names == NULL) {
        return out_of_memory(cx);
    }
    for (uint32_t row = 0; row < table->row_count; row++) {
        names[row] = table->names.items[table->labels[row]];
    }
    machine->state_names = (fsm_names){table->row_count, names};
    fsm_arena_discard(arena_of(cx), table->names.items);
    fsm_arena_discard(arena_of(cx), table->labels);
    return OUTCOME_OK;
}

static int compare_targets(const void *left, const void *right) {
    const uint32_t a = ((const fsm_move *)left)->target.id;
    const uint32_t b = ((const fsm_move *)right)->target.id;
    return (a > b) - (a < b);
}

/* Writes a set's moves in order and without repeats, and returns how many there are. */
static uint32_t write_set(const uint32_t *set, const uint32_t *row_of, fsm_symbol symbol,
                          fsm_move *moves) {
    bool ascending = true;
    for (uint32_t i = 0; i < set[0]; i++) {
        moves[i] = (fsm_move){symbol, {row_of[set[i + 1]]}};
        ascending &= i == 0 || moves[i - 1].target.id < moves[i].target.id;
    }
    if (ascending) {
        return set[0];
    }
    qsort(moves, set[0], sizeof *moves, compare_targets);
    uint32_t kept = 1;
    for (uint32_t i = 1; i < set[0]; i++) {
        moves[kept] = moves[i];
        kept += moves[i].target.id != moves[kept - 1].target.id;
    }
    return kept;
}

static outcome write_moves(context *cx, const plain_table *table, const uint32_t *row_of,
                           fsm_machine *machine) {
    uint32_t *first = NEW(cx, uint32_t, (size_t)table->row_count + 1);
    fsm_move *moves = NEW(cx, fsm_move, table->move_count);
    if (first == NULL || moves == NULL) {
        return out_of_memory(cx);
    }
    const uint32_t *entry = table->cells;
    uint32_t count = 0;
    for (uint32_t row = 0; row < table->row_count; row++) {
        first[row] = count;
        for (uint32_t c = 0; c < table->width; c++, entry++) {
            const fsm_symbol symbol = c < table->symbols.count ? (fsm_symbol){c} : FSM_EPSILON;
            if (*entry < PLAIN_SET_BIT) {
                moves[count++] = (fsm_move){symbol, {row_of[*entry]}};
            } else if (*entry != FSM_NONE) {
                count += write_set(table->sets + (*entry - PLAIN_SET_BIT), row_of, symbol,
                                   moves + count);
            }
        }
    }
    first[table->row_count] = count;
    machine->first_move = first;
    machine->moves = moves;
    fsm_arena_discard(arena_of(cx), table->cells);
    fsm_arena_discard(arena_of(cx), table->sets);
    fsm_arena_discard(arena_of(cx), row_of);
    return OUTCOME_OK;
}

static outcome make_reading(context *cx, const plain_table *table, reading *result, bool *done) {
    uint32_t *row_of = NEW(cx, uint32_t, table->row_count);
    if (row_of == NULL) {
        return out_of_memory(cx);
    }
    *done = table->start_count > 0 && table->names.count == table->row_count &&
            table->move_count <= cx->limits.steps && table->move_count < FSM_NONE - 1 &&
            find_rows(table, row_of);
    if (!*done) {
        return OUTCOME_OK;
    }
    result->machine = (fsm_machine){.kind = FSM_ACCEPTOR,
                                    .state_count = table->row_count,
                                    .symbols = table->symbols,
                                    .starts = {table->start_count, table->starts},
                                    .final = table->final};
    TRY(order_names(cx, table, &result->machine));
    TRY(write_moves(cx, table, row_of, &result->machine));
    place *places = NEW(cx, place, table->row_count);
    if (places == NULL) {
        return out_of_memory(cx);
    }
    for (uint32_t row = 0; row < table->row_count; row++) {
        places[row] = (place){row + 2, 1};
    }
    result->notation = NOTATION_TABLE;
    result->written_states = table->row_count;
    result->state_places = places;
    result->symbol_places = table->symbol_places;
    return note_odd_states(cx, result);
}

outcome read_plain_table(context *cx, bytes content, const read_hints *hints, reading *result,
                         bool *done) {
    *done = false;
    if (hints->form == FORM_MOORE || hints->form == FORM_MEALY || hints->outputs.count > 0) {
        return OUTCOME_OK;
    }
    const fsm_arena_mark mark = fsm_arena_here(arena_of(cx));
    plain_table table;
    TRY(scan_plain_table(cx, content, hints, &table, done));
    if (*done) {
        TRY(make_reading(cx, &table, result, done));
    }
    if (!*done) {
        fsm_arena_rewind(arena_of(cx), mark);
    }
    return OUTCOME_OK;
}
