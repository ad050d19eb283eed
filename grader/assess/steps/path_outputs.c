#include "grader/assess/steps/path_outputs.h"

#include <stdio.h>

#include "grader/assess/steps/columns.h"
#include "grader/assess/steps/keywords.h"
#include "grader/support/slice.h"

static const char output_words[] =
    "output outputs out o/p emit emits emitting print prints printing write writes";

typedef struct {
    fsm_output output;
    place at;
} written_output;

typedef struct {
    uint32_t count;
    written_output *items;
    size_t capacity;
} output_run;

typedef struct {
    name_reader names;
    fsm_word word;
    const fsm_trace *right;
    place *wrong;
} checker;

static const fsm_machine *machine_of(const checker *check) {
    return &check->names.states->machine;
}

static void blame(checker *check, place at) {
    *check->wrong = check->wrong->line == 0 ? at : *check->wrong;
}

/* `added` is false where the text spells no outputs. */
static outcome add_outputs(checker *check, bytes written, place at, output_run *run, bool *added) {
    context *cx = check->names.cx;
    const char *copy;
    fsm_word outputs;
    TRY(slice_copy(cx, without_quotes(written), &copy));
    TRY(try_word(cx, copy, machine_of(check)->outputs, added, &outputs));
    *added = *added && outputs.length > 0;
    if (!*added) {
        return OUTCOME_OK;
    }
    run->items = fsm_arena_grow(arena_of(cx), run->items, &run->capacity,
                                (size_t)run->count + outputs.length, sizeof *run->items);
    if (run->items == NULL) {
        return out_of_memory(cx);
    }
    for (uint32_t i = 0; i < outputs.length; i++) {
        run->items[run->count++] = (written_output){{outputs.symbols[i].id}, at};
    }
    return OUTCOME_OK;
}

/* The index of the first that differs from the outputs after the first `skipped`, or FSM_NONE. */
static uint32_t first_difference(const fsm_trace *right, output_run run, uint32_t skipped) {
    uint32_t given = right->output_count;
    while (given > skipped && right->outputs[given - 1].id == FSM_NONE) {
        given--;
    }
    for (uint32_t i = 0; i < run.count; i++) {
        if (i + skipped >= given || run.items[i].output.id != right->outputs[i + skipped].id) {
            return i;
        }
    }
    return run.count + skipped < given ? run.count - 1 : FSM_NONE;
}

/* A Moore machine's first output may be left out, and the last output may be given alone. */
static void check_run(checker *check, output_run run) {
    const fsm_trace *right = check->right;
    if (run.count == 0) {
        return;
    }
    const bool is_moore = machine_of(check)->kind == FSM_MOORE;
    const uint32_t skipped = run.count == 1 && right->output_count > 0
                                 ? right->output_count - 1
                                 : is_moore && run.count < right->output_count;
    const uint32_t differs = first_difference(right, run, skipped);
    if (differs != FSM_NONE && first_difference(right, run, 0) != FSM_NONE) {
        blame(check, run.items[differs].at);
    }
}

static bool next_token(bytes *rest, bytes *token) {
    static const char *const gaps[] = {" ", ",", ";", ":", "=", "|", "(", ")", "[", "]",
                                       ".", "-", ">", "→", "─", "⊢", "—", "–", "⇒", "\t"};
    *token = slice_between(*rest, 0, 0);
    while (rest->length > 0) {
        bool at_gap = false;
        for (size_t i = 0; i < COUNT_OF(gaps) && !at_gap; i++) {
            at_gap = slice_skip(rest, gaps[i]);
        }
        if (at_gap && token->length > 0) {
            break;
        }
        *rest = slice_from(*rest, !at_gap);
        *token = (bytes){at_gap ? rest->data : token->data, token->length + !at_gap};
    }
    return token->length > 0;
}

static bool is_output_word(const roster *states, bytes token) {
    char word[16];
    (void)snprintf(word, sizeof word, "%.*s", SLICE_ARGUMENTS(token));
    return is_keyword(word, output_words) &&
           roster_find(states, token.data, token.length).id == FSM_NONE;
}

/* A Moore state may come twice, so q/1 is held against the state itself. */
static outcome take_slashed(checker *check, bytes token, place at, output_run *run) {
    const fsm_machine *machine = machine_of(check);
    const size_t slash = slice_find(token, "/");
    const fsm_state state = roster_find(check->names.states, token.data, slash);
    bool added;
    TRY(add_outputs(check, slice_from(token, slash + 1), at, run, &added));
    if (added && machine->kind == FSM_MOORE && state.id < machine->state_count &&
        run->items[--run->count].output.id != machine->state_output[state.id].id) {
        blame(check, at);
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
static outcome check_lines(checker *check, grid cells) {
    output_run slashed = {0};
    output_run one_a_line = {0};
    for (uint32_t line = 0; line < cells.row_count; line++) {
        const uint32_t before = one_a_line.count;
        bool announced = false;
        for (uint32_t i = 0; i < cells.rows[line].cell_count; i++) {
            const cell *written = &cells.rows[line].cells[i];
            bool is_call;
            bytes rest = after_output_function(slice_of(written->text), &is_call);
            announced = announced || is_call;
            for (bytes token; next_token(&rest, &token);) {
                bool added;
                if (is_output_word(check->names.states, token)) {
                    announced = true;
                } else if (slice_holds(token, "/")) {
                    TRY(take_slashed(check, token, written->at, &slashed));
                } else if (announced) {
                    TRY(add_outputs(check, token, written->at, &one_a_line, &added));
                    announced = added || one_a_line.count == before;
                }
            }
        }
        if (one_a_line.count > before + 1) {
            check_run(check, (output_run){one_a_line.count - before, one_a_line.items + before, 0});
            one_a_line.count = before;
        }
    }
    check_run(check, slashed);
    check_run(check, one_a_line);
    return OUTCOME_OK;
}

static bool spells_input(const checker *check, output_run run) {
    const fsm_machine *machine = machine_of(check);
    bool same = run.count == check->word.length;
    for (uint32_t i = 0; same && i < run.count; i++) {
        same = strcmp(machine->outputs.items[run.items[i].output.id],
                      machine->symbols.items[check->word.symbols[i].id]) == 0;
    }
    return same;
}

static bool is_placeholder(const char *written) {
    return written[0] == '\0' || is_keyword(written, "- – — _ ε λ");
}

/* A row under the label "output", or without a label and with nothing but outputs in it. */
static outcome check_lanes(checker *check, grid lanes) {
    bool input_seen = false;
    for (uint32_t line = 0; line < lanes.row_count; line++) {
        const grid_row *lane = &lanes.rows[line];
        output_run run = {0};
        bool labelled = false;
        bool only_outputs = true;
        bool only_states = true;
        for (uint32_t i = 0; i < lane->cell_count; i++) {
            const cell *written = &lane->cells[i];
            bytes rest = slice_of(written->text);
            bytes first;
            bool added;
            fsm_state state;
            const uint32_t before = run.count;
            TRY(add_outputs(check, rest, written->at, &run, &added));
            TRY(state_in_cell(&check->names, written, &state));
            if (run.count == 0 && next_token(&rest, &first)) {
                labelled = labelled || is_output_word(check->names.states, first);
            }
            /* A column may show all the output so far. */
            if (labelled && before > 0 && run.count == 2 * before + 1) {
                run.count -= before;
                memmove(run.items, run.items + before, run.count * sizeof *run.items);
            }
            only_outputs =
                only_outputs && (run.count == before + 1 || is_placeholder(written->text));
            only_states = only_states && (!added || state.id != FSM_NONE);
        }
        const bool is_input = !labelled && !input_seen && spells_input(check, run);
        input_seen = input_seen || is_input;
        if (labelled || (only_outputs && !only_states && !is_input && run.count > 2 &&
                         run.count >= check->word.length)) {
            check_run(check, run);
        }
    }
    return OUTCOME_OK;
}

outcome find_wrong_output(context *cx, const roster *states, grid cells, fsm_word word,
                          const fsm_trace *right, place *wrong) {
    checker check = {{.cx = cx, .states = states}, word, right, wrong};
    grid columns;
    *wrong = NOWHERE;
    TRY(grid_turned(cx, cells, &columns));
    TRY(check_lines(&check, cells));
    TRY(check_lanes(&check, cells));
    return check_lanes(&check, columns);
}

static bool is_output_at(const roster *states, piece_row row, uint32_t i) {
    return i < row.count && (row.items[i].gap & GAP_ARROW) == 0 &&
           fsm_alphabet_find(states->machine.outputs, row.items[i].written.text) != FSM_NONE;
}

void drop_output_clauses(worksheet *sheet) {
    const roster *states = sheet->names.states;
    for (uint32_t line = 0; line < sheet->cells.row_count; line++) {
        piece_row *row = &sheet->rows[line];
        uint32_t kept = 0;
        for (uint32_t i = 0; i < row->count; i++) {
            const bytes written = slice_of(row->items[i].written.text);
            const bool announces =
                slice_starts(written, "λ(") || (i > 0 && is_output_word(states, written));
            if (announces && is_output_at(states, *row, i + 1)) {
                do {
                    i++;
                } while (is_output_at(states, *row, i + 1) && row->items[i + 1].gap == 0);
            } else {
                row->items[kept++] = row->items[i];
            }
        }
        row->count = kept;
    }
}
