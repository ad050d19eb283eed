/*
 * A trace is graded by the states that it reaches, but may also show where each move starts and
 * what it reads. Those must agree with the step before and with the word.
 */
#include <stdlib.h>

#include "grader/read/steps/layouts.h"

/* In (q,ab), the state may be the step itself, or the one that the step starts from. */
typedef enum { BESIDE_STEP, WITH_STEP, WITH_SOURCE } input_position;

/* Some input that is written at the step with this index. */
typedef struct {
    uint32_t step;
    place at;
    input_position position;
    fsm_word input;
} shown_input;

typedef struct {
    worksheet *sheet;
    fsm_word word;
    const written_path *path;
    shown_input *items;
    size_t count;
    size_t capacity;
    /* The column under a heading such as "input", or FSM_NONE. */
    uint32_t input_column;
    /* The first source that is wrong, or line 0. */
    place wrong_source;
} move_check;

bool lies_within(fsm_state_set part, fsm_state_set whole) {
    for (uint32_t i = 0; i < part.count; i++) {
        if (!state_set_holds(whole, part.states[i])) {
            return false;
        }
    }
    return true;
}

bool starts_from(const worksheet *sheet, const written_path *path, uint32_t step,
                 fsm_state_set source, fsm_state_set target) {
    const fsm_machine *machine = &sheet->states->machine;
    const fsm_state_set reached = step > 0 ? path->steps[step - 1].states : machine->starts;
    source.count -= state_set_holds(source, (fsm_state){machine->state_count});
    /* With ε-moves it may be the start's closure, or the set that the step then closes. */
    return lies_within(source, reached) ||
           (fsm_has_epsilon(machine) && (step == 0 || lies_within(source, target)));
}

static outcome add_input(move_check *check, bytes written, shown_input shown) {
    worksheet *sheet = check->sheet;
    const char *copy;
    written.length = slice_find(written, "/");
    TRY(slice_copy(sheet->cx, written, &copy));
    const bool spelled = spells_word(sheet, copy, sheet->states->machine.symbols, &shown.input);
    return spelled && shown.input.length > 0
               ? APPEND(sheet->cx, check->items, check->count, check->capacity, shown)
               : OUTCOME_OK;
}

/* Outside a call, an arrow or its column, input counts only if it could not be a state or an
 * output. */
static outcome add_loose_input(move_check *check, const piece *part, shown_input shown) {
    const fsm_names outputs = check->sheet->states->machine.outputs;
    const bool is_output =
        outputs.count > 0 && spells_word(check->sheet, part->text, outputs, NULL);
    return (part->is_exact || is_output) && part->column != check->input_column
               ? OUTCOME_OK
               : add_input(check, part->span, shown);
}

static void check_source(move_check *check, const piece *source, uint32_t step) {
    if (check->wrong_source.line == 0 &&
        !starts_from(check->sheet, check->path, step, source->states,
                     check->path->steps[step].states)) {
        check->wrong_source = source->at;
    }
}

/* δ(q,a), (q,a,r) or (q,ab). The source of δ(q,ab) may lie any number of steps back. */
static outcome check_brackets(move_check *check, const piece *part, shown_input shown) {
    const piece_row inner =
        part->is_exact || part->text[0] == '{' ? (piece_row){0} : pieces_within(check->sheet, part);
    if (inner.count < 2 || inner.count > 2U + part->is_group || !inner.items[0].names_states) {
        return OUTCOME_OK;
    }
    const piece *input = &inner.items[1];
    const bool is_step = inner.items[0].span.data == check->path->steps[shown.step].written ||
                         part->span.data == check->path->steps[shown.step].written;
    const bool is_configuration = part->is_group && inner.count == 2;
    if (!is_configuration && (!is_step || part->is_group) && !slice_starts(part->span, "λ") &&
        has_symbol(check->sheet->states->machine.symbols, input->span)) {
        check_source(check, &inner.items[0], shown.step);
    }
    if (is_configuration) {
        shown.position = is_step ? WITH_STEP : WITH_SOURCE;
    }
    return part->is_group ? add_loose_input(check, input, shown)
                          : add_input(check, input->span, shown);
}

/* The a of " -a-> " or " --(a)→ ". */
static bytes arrow_label(bytes gap) {
    bytes label = slice_from(gap, slice_find_any(gap, "-=\xE2"));
    while (is_among(slice_first(label), "-=(") || long_dash_length(label) > 0) {
        label = slice_from(label, character_length(label));
    }
    return slice_between(label, 0, slice_find_any(label, "-=)>\xE2"));
}

/* The first number in the row that is no state, or NULL. */
static const piece *first_number(piece_row row) {
    for (const piece *part = row.items; part != NULL && part < row.items + row.count; part++) {
        if (slice_is_number(part->span) && !part->is_exact) {
            return part;
        }
    }
    return NULL;
}

/* Whether those numbers count up by one. With symbols that are digits, they look like input. */
static bool numbers_its_steps(const worksheet *sheet) {
    unsigned long next = 0;
    for (uint32_t line = 0; line < sheet->cells.row_count; line++) {
        const piece *number = first_number(sheet->all_rows[line]);
        if (number != NULL && role_at(sheet, number->span.data) == ROLE_LEGEND &&
            pieces_naming_states(sheet->all_rows[line]) > 0) {
            const unsigned long value = strtoul(number->text, NULL, 10);
            if (next > 0 && value != next) {
                return false;
            }
            next = value + 1;
        }
    }
    return true;
}

/* A row that holds the steps from `first` to `last`. Around a chain, words are no part of it. */
static outcome check_row(move_check *check, piece_row row, uint32_t first, uint32_t last,
                         bool is_numbered) {
    const path_step *steps = check->path->steps;
    const piece *number = is_numbered && first == last ? first_number(row) : NULL;
    uint32_t step = first;
    for (const piece *part = row.items; part < row.items + row.count; part++) {
        const char *end = part->span.data + part->span.length;
        while (step < last && steps[step].written < part->span.data) {
            step++;
        }
        const shown_input shown = {.step = step, .at = part->at};
        if (part > row.items) {
            const char *gap = part[-1].span.data + part[-1].span.length;
            const bytes arrow = {gap, gap < part->span.data ? (size_t)(part->span.data - gap) : 0};
            TRY(add_input(check, arrow_label(arrow), shown));
        }
        const bool is_outside =
            first < last && (end <= steps[first].written || part->span.data > steps[last].written);
        if (is_outside || role_at(check->sheet, part->span.data) > ROLE_LEGEND) {
            continue;
        }
        TRY(check_brackets(check, part, shown));
        TRY(part == number ? OUTCOME_OK : add_loose_input(check, part, shown));
    }
    return OUTCOME_OK;
}

/* Where the steps run across, a labelled row has the symbol or the source of each. */
static outcome check_labelled_row(move_check *check, piece_row row) {
    const bool has_sources =
        means(row, 0, ANY_OF(MEANS_SOURCE)) && row.count == check->path->count + 1;
    const bool has_symbols =
        means(row, 0, ANY_OF(MEANS_INPUT)) && !means(row, 0, ANY_OF(MEANS_ALPHABET));
    const uint32_t skipped =
        check->path->count > check->word.length && row.count == check->path->count;
    for (uint32_t i = 1;
         i < row.count && row.count > check->word.length && row.count <= check->word.length + 2;
         i++) {
        const piece *part = &row.items[i];
        if (has_sources) {
            check_source(check, part, i - 1);
        } else if (has_symbols) {
            TRY(add_input(check, part->span,
                          (shown_input){.step = i - 1 + skipped, .at = part->at}));
        }
    }
    return OUTCOME_OK;
}

static uint32_t input_column_under(piece_row headings) {
    for (uint32_t i = 0; i < headings.count && row_mentions(headings, "state"); i++) {
        if (means(headings, i, ANY_OF(MEANS_INPUT)) && !is_linking_word(headings, i)) {
            return headings.items[i].column;
        }
    }
    return FSM_NONE;
}

static bool stands_at(fsm_word word, fsm_word input, int64_t begin) {
    return begin >= 0 && begin + input.length <= word.length &&
           memcmp(word.symbols + begin, input.symbols, input.length * sizeof *input.symbols) == 0;
}

/* How many inputs fit, if a step's symbol and the rest of the word are shifted so from its index.
 */
static size_t count_fitting(const move_check *check, int symbol_shift, int rest_shift) {
    const fsm_word word = check->word;
    bool shows_more = false;
    bool shows_prefixes = false;
    for (size_t i = 0; i < check->count; i++) {
        const shown_input *shown = &check->items[i];
        shows_more |= shown->input.length > 1;
        shows_prefixes |= shown->input.length > 1 && shown->step + 1 >= word.length;
    }
    for (size_t i = 0; i < check->count; i++) {
        const shown_input *shown = &check->items[i];
        const fsm_word input = shown->input;
        const int64_t at = (int64_t)shown->step + symbol_shift;
        const int64_t rest = (int64_t)shown->step + rest_shift - (shown->position == WITH_SOURCE);
        const bool is_symbol = input.length == 1 && stands_at(word, input, at) &&
                               !(shows_more && shown->position == WITH_STEP);
        const bool is_rest = rest + input.length == word.length && stands_at(word, input, rest);
        const bool is_prefix =
            (input.length == at || input.length == at + 1) && stands_at(word, input, 0);
        if (!is_symbol && !(shows_more && is_rest) && !(shows_prefixes && is_prefix)) {
            return i;
        }
    }
    return check->count;
}

outcome check_moves(worksheet *sheet, fsm_word word, const written_path *path, place wrong_source) {
    move_check check = {sheet, word, path, .input_column = FSM_NONE, .wrong_source = wrong_source};
    const bool is_numbered = numbers_its_steps(sheet);
    for (uint32_t line = 0, end = 0; line < sheet->cells.row_count; line++) {
        const piece_row row = sheet->all_rows[line];
        const uint32_t first = end;
        while (end < path->count && row.count > 0 &&
               path->steps[end].at.line == row.items[0].at.line) {
            end++;
        }
        if (end == 0 && !sheet->cells.rows[line].unplaced &&
            sheet->cells.rows[line].cell_count > 1 &&
            row.count == sheet->cells.rows[line].cell_count) {
            check.input_column = input_column_under(row);
        }
        TRY(end > first ? check_row(&check, row, first, end - 1, is_numbered)
                        : check_labelled_row(&check, row));
    }
    if (check.wrong_source.line > 0) {
        return note_conflict(sheet->cx, sheet->notes, "steps-disagree", check.wrong_source,
                             "this step does not start where the one before ended; only where each "
                             "step ends was graded");
    }
    /* The start may be shown or not, and a symbol may be the one just read or the next. */
    size_t most = 0;
    for (int symbol_shift = -1; symbol_shift <= 1; symbol_shift++) {
        for (int rest_shift = -1; rest_shift <= 1; rest_shift++) {
            const size_t fitting = count_fitting(&check, symbol_shift, rest_shift);
            most = fitting > most ? fitting : most;
        }
    }
    return most == check.count
               ? OUTCOME_OK
               : note_conflict(sheet->cx, sheet->notes, "input-disagrees", check.items[most].at,
                               "the input that is written here is not that of the word; only the "
                               "states were graded");
}
