#include "grader/read/steps/layouts.h"

typedef struct {
    uint32_t count;
    written_output *items;
    size_t capacity;
} output_list;

typedef struct {
    worksheet *sheet;
    fsm_word word;
    written_path *path;
    size_t run_capacity;
} output_reader;

static const fsm_machine *machine_of(const output_reader *reader) {
    return &reader->sheet->states->machine;
}

/* `added` is false where the text spells no outputs. */
static outcome add_outputs(output_reader *reader, bytes written, place at, output_list *run,
                           bool *added) {
    context *cx = reader->sheet->cx;
    const char *copy;
    fsm_word outputs;
    TRY(slice_copy(cx, without_quotes(written), &copy));
    *added = spells_word(reader->sheet, copy, machine_of(reader)->outputs, &outputs) &&
             outputs.length > 0;
    for (uint32_t i = 0; i < outputs.length; i++) {
        TRY(APPEND(cx, run->items, run->count, run->capacity,
                   ((written_output){{outputs.symbols[i].id}, at})));
    }
    return OUTCOME_OK;
}

/* Moves the outputs from `begin` on out of the list, as a run of the answer. */
static outcome keep_run(output_reader *reader, output_list *list, uint32_t begin, fsm_state state) {
    context *cx = reader->sheet->cx;
    written_path *path = reader->path;
    const uint32_t count = list->count - begin;
    if (count == 0) {
        return OUTCOME_OK;
    }
    written_output *items = fsm_arena_copy(arena_of(cx), list->items + begin, count, sizeof *items);
    list->count = begin;
    return items == NULL ? out_of_memory(cx)
                         : APPEND(cx, path->runs, path->run_count, reader->run_capacity,
                                  ((output_run){count, items, state}));
}

/* Unlike a piece, such a word may stand inside an arrow or a call. */
static size_t gap_length(bytes rest) {
    const size_t arrow = arrow_length(rest);
    return arrow > 0                                   ? arrow
           : is_among(rest.data[0], " \t,;:=|()[].->") ? 1
           : slice_starts(rest, "⊢")                   ? strlen("⊢")
                                                       : long_dash_length(rest);
}

static bool next_word(bytes *rest, bytes *word) {
    while (rest->length > 0 && gap_length(*rest) > 0) {
        *rest = slice_from(*rest, gap_length(*rest));
    }
    *word = slice_between(*rest, 0, 0);
    for (; rest->length > 0 && gap_length(*rest) == 0; word->length++) {
        *rest = slice_from(*rest, 1);
    }
    return word->length > 0;
}

static bool is_output_word(const given_states *states, bytes word) {
    return spells_any(word, ANY_OF(MEANS_OUTPUT, MEANS_EMITS)) &&
           given_state_named(states, word.data, word.length).id == FSM_NONE;
}

/* A Moore state may come twice, so q/1 is held against the state itself. */
static outcome take_slashed(output_reader *reader, bytes word, place at, output_list *run) {
    const fsm_machine *machine = machine_of(reader);
    const size_t slash = slice_find(word, "/");
    const fsm_state state = given_state_named(reader->sheet->states, word.data, slash);
    bool added;
    TRY(add_outputs(reader, slice_from(word, slash + 1), at, run, &added));
    if (added && machine->kind == FSM_MOORE && state.id < machine->state_count) {
        return keep_run(reader, run, run->count - 1, state);
    }
    return OUTCOME_OK;
}

/* What follows λ(q,a) = is an output too. */
static bytes after_output_function(bytes written, bool *found) {
    const size_t call = slice_find(written, "λ(");
    const bytes rest = slice_from(written, call);
    *found = slice_holds(rest, "=");
    return *found ? slice_from(rest, slice_find(rest, "=")) : written;
}

/* Lines with one output each make up a run between them; a line with more is a run of its own. */
static outcome read_lines(output_reader *reader, grid cells) {
    output_list slashed = {0};
    output_list one_a_line = {0};
    for (uint32_t line = 0; line < cells.row_count; line++) {
        const uint32_t before = one_a_line.count;
        bool announced = false;
        for (uint32_t i = 0; i < cells.rows[line].cell_count; i++) {
            const cell *written = &cells.rows[line].cells[i];
            bool is_call;
            bytes rest = after_output_function(slice_of(written->text), &is_call);
            announced = announced || is_call;
            for (bytes word; next_word(&rest, &word);) {
                bool added;
                if (is_output_word(reader->sheet->states, word)) {
                    announced = true;
                } else if (slice_holds(word, "/")) {
                    TRY(take_slashed(reader, word, written->at, &slashed));
                } else if (announced) {
                    TRY(add_outputs(reader, word, written->at, &one_a_line, &added));
                    announced = added || one_a_line.count == before;
                }
            }
        }
        if (one_a_line.count > before + 1) {
            TRY(keep_run(reader, &one_a_line, before, FSM_NO_STATE));
        }
    }
    TRY(keep_run(reader, &slashed, 0, FSM_NO_STATE));
    return keep_run(reader, &one_a_line, 0, FSM_NO_STATE);
}

static bool spells_input(const output_reader *reader, output_list run) {
    const fsm_machine *machine = machine_of(reader);
    bool same = run.count == reader->word.length;
    for (uint32_t i = 0; same && i < run.count; i++) {
        same = strcmp(machine->outputs.items[run.items[i].output.id],
                      machine->symbols.items[reader->word.symbols[i].id]) == 0;
    }
    return same;
}

static bool is_placeholder(const char *written) {
    return written[0] == '\0' || spells_any(slice_of(written), ANY_OF(MEANS_BLOT, MEANS_EPSILON));
}

/* A row under the label "output", or without a label and with nothing but outputs in it. */
static outcome read_rows(output_reader *reader, grid cells) {
    bool input_seen = false;
    for (uint32_t line = 0; line < cells.row_count; line++) {
        const grid_row *row = &cells.rows[line];
        output_list run = {0};
        bool labelled = false;
        bool only_outputs = true;
        bool only_states = true;
        for (uint32_t i = 0; i < row->cell_count; i++) {
            const cell *written = &row->cells[i];
            bytes rest = slice_of(written->text);
            bytes first;
            bool added;
            const uint32_t before = run.count;
            TRY(add_outputs(reader, rest, written->at, &run, &added));
            if (run.count == 0 && next_word(&rest, &first)) {
                labelled = labelled || is_output_word(reader->sheet->states, first);
            }
            /* A column may show all the output so far. */
            if (labelled && before > 0 && run.count == 2 * before + 1) {
                run.count -= before;
                memmove(run.items, run.items + before, run.count * sizeof *run.items);
            }
            only_outputs =
                only_outputs && (run.count == before + 1 || is_placeholder(written->text));
            only_states = only_states &&
                          (!added || state_of(piece_of_cell(reader->sheet, row, i)).id != FSM_NONE);
        }
        const bool is_input = !labelled && !input_seen && spells_input(reader, run);
        input_seen = input_seen || is_input;
        if (labelled || (only_outputs && !only_states && !is_input && run.count > 2 &&
                         run.count >= reader->word.length)) {
            TRY(keep_run(reader, &run, 0, FSM_NO_STATE));
        }
    }
    return OUTCOME_OK;
}

outcome read_outputs(worksheet *sheet, fsm_word word, written_path *path) {
    output_reader reader = {sheet, word, path, 0};
    const grid cells = sheet->cells;
    grid columns;
    TRY(grid_turned(sheet->cx, cells, &columns));
    TRY(read_lines(&reader, cells));
    TRY(read_rows(&reader, cells));
    return read_rows(&reader, columns);
}

static bool is_output_at(const given_states *states, piece_row row, uint32_t i) {
    return i < row.count && (row.items[i].gap & GAP_ARROW) == 0 &&
           fsm_alphabet_find(states->machine.outputs, row.items[i].text) != FSM_NONE;
}

void drop_output_clauses(worksheet *sheet) {
    const given_states *states = sheet->states;
    for (uint32_t line = 0; line < sheet->cells.row_count; line++) {
        piece_row *row = &sheet->rows[line];
        uint32_t kept = 0;
        for (uint32_t i = 0; i < row->count; i++) {
            const bytes written = row->items[i].span;
            const bool announces =
                slice_starts(written, "λ(") || (i > 0 && is_output_word(states, written));
            if (announces && is_output_at(states, *row, i + 1)) {
                claim_piece(sheet, &row->items[i], ROLE_LEGEND);
                do {
                    claim_piece(sheet, &row->items[++i], ROLE_LEGEND);
                } while (is_output_at(states, *row, i + 1) && row->items[i + 1].gap == 0);
            } else {
                row->items[kept++] = row->items[i];
            }
        }
        row->count = kept;
    }
}
