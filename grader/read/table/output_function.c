/* Outputs given apart from the moves: λ(q0) = 1 for a Moore machine, λ(q0,a) = 1 for a Mealy. */
#include "grader/read/table/stages.h"

typedef struct {
    bytes state;
    /* Empty for a state's output. */
    bytes symbol;
    bytes output;
} output_equation;

static bool read_equation(bytes written, output_equation *found) {
    const size_t open = slice_find(written, "(");
    const size_t end = open + bracketed_length(slice_from(written, open), "(");
    const bytes name = slice_trim(slice_between(written, 0, open));
    bytes output = slice_trim(slice_from(written, end));
    if (end == open || !slice_skip(&output, "=") ||
        !spells_any(name, ANY_OF(MEANS_OUTPUT, MEANS_PERHAPS_OUTPUT))) {
        return false;
    }
    bytes arguments = slice_between(written, open + 1, end - 1);
    const bool has_state = slice_next_item(&arguments, commas_only, &found->state);
    found->symbol = slice_trim(arguments);
    found->output = slice_trim(output);
    return has_state && found->output.length > 0 &&
           slice_find_any(found->output, " =/") == found->output.length;
}

static outcome claim_line(table_draft *table, const grid_row *row) {
    bytes line;
    TRY(join_row(table->cx, row, 0, &line));
    const size_t earlier = table->stated_output_count;
    for (bytes item; slice_next_item(&line, commas_or_semicolons, &item);) {
        output_equation found;
        stated_output stated = {.written = item};
        if (!read_equation(item, &found)) {
            table->stated_output_count = earlier;
            return OUTCOME_OK;
        }
        TRY(make_cell(table, found.state, row->cells[0].at, &stated.state));
        TRY(make_cell(table, found.symbol, row->cells[0].at, &stated.symbol));
        TRY(make_cell(table, found.output, row->cells[0].at, &stated.output));
        TRY(APPEND(table->cx, table->stated_outputs, table->stated_output_count,
                   table->stated_output_capacity, stated));
    }
    claim_row(&table->book, row, ROLE_READ);
    return OUTCOME_OK;
}

/* Δ(q,a) = p is more likely a move. */
outcome claim_output_function(table_draft *table, const grid *cells) {
    for (uint32_t r = 0; r < cells->row_count && expects_outputs(table); r++) {
        const bytes first = text_of(cells->rows[r].cells[0]);
        if (slice_holds(first, "(") && slice_prefix_among(first, SPELT("Δ", "∆")) == 0) {
            TRY(claim_line(table, &cells->rows[r]));
        }
    }
    return OUTCOME_OK;
}

static outcome give_output(table_draft *table, cell *output, const stated_output *stated) {
    if (output->text != NULL && !is_blank(*output) &&
        strcmp(output->text, stated->output.text) != 0) {
        return DISPUTE(table, stated->output.at,
                       "line %u gives another output for \"%.*s\", and that line is followed",
                       (unsigned)output->at.line, SLICE_ARGUMENTS(text_of(stated->state)));
    }
    *output = stated->output;
    return OUTCOME_OK;
}

/* Sets `used` if the row, or one of its moves, is what the equation speaks of. */
static outcome apply_to_row(table_draft *table, size_t r, const stated_output *stated, bool *used) {
    if (is_blank(stated->symbol)) {
        *used = true;
        return give_output(table, &table->rows[r].output, stated);
    }
    for (size_t m = table->rows[r].first_move; m < draft_moves_end(table, r); m++) {
        if (strcmp(table->headings[table->moves[m].heading].text, stated->symbol.text) == 0) {
            *used = true;
            TRY(give_output(table, &table->moves[m].output, stated));
        }
    }
    return OUTCOME_OK;
}

outcome apply_output_function(table_draft *table) {
    if ((uint64_t)table->stated_output_count * (table->row_count + table->move_count) >
        table->cx->limits.steps) {
        return from_core(table->cx, FSM_TOO_MANY_STEPS);
    }
    for (size_t i = 0; i < table->stated_output_count; i++) {
        const stated_output *stated = &table->stated_outputs[i];
        const fsm_kind kind = is_blank(stated->symbol) ? FSM_MOORE : FSM_MEALY;
        const bool fits = table->kind == kind || table->kind == FSM_ACCEPTOR;
        bool used = false;
        for (size_t r = 0; r < table->row_count && fits; r++) {
            if (strcmp(table->rows[r].label.text, stated->state.text) == 0) {
                TRY(apply_to_row(table, r, stated, &used));
            }
        }
        if (used) {
            table->kind = kind;
        } else {
            TRY(account_skip(&table->book, ROLE_RIVAL, stated->state.at, stated->written));
        }
    }
    return OUTCOME_OK;
}
