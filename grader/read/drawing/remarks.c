/* Accounts for the text of a drawing that is no part of its machine. */
#include "grader/read/drawing/drawing.h"

#include "grader/read/vocabulary/spellings.h"
#include "grader/support/slice.h"

typedef struct {
    context *cx;
    const drawn_machine *drawn;
    state_index *index;
    note_list *notes;
    uint32_t start_count;
    uint32_t final_count;
} remark_reader;

/* A comment may call a state by its id in DOT or TikZ, but JFLAP's ids are never shown. */
static outcome index_drawn_states(remark_reader *reader) {
    const drawn_machine *drawn = reader->drawn;
    const char **names = NEW(reader->cx, const char *, drawn->ids.count);
    if (names == NULL) {
        return out_of_memory(reader->cx);
    }
    state_aliases ids = {0};
    for (fsm_state state = {0}; state.id < drawn->ids.count; state.id++) {
        names[state.id] = drawn->states[state.id].name;
        reader->start_count += drawn->states[state.id].start;
        reader->final_count += drawn->states[state.id].final;
        const state_alias id = {drawn->ids.items[state.id], state};
        if (drawn->format->notation != NOTATION_JFLAP && strcmp(id.name, names[state.id]) != 0) {
            TRY(APPEND(reader->cx, ids.items, ids.count, ids.capacity, id));
        }
    }
    return state_index_with_aliases(reader->cx, (fsm_names){drawn->ids.count, names}, ids,
                                    &reader->index);
}

/* "final", "accepting states" and the like. */
static bool names_mark(bytes words, meaning meant) {
    words = slice_trim(words);
    const size_t gap = slice_find(words, " ");
    return spells(words, meant) || (spells(slice_between(words, 0, gap), meant) &&
                                    spells(slice_trim(slice_from(words, gap)), MEANS_STATE));
}

/* The index of the first state that is introduced on or after this line. They are in that order. */
static uint32_t first_state_from(const drawn_machine *drawn, uint32_t line) {
    uint32_t low = 0;
    for (uint32_t high = drawn->ids.count; low < high;) {
        const uint32_t middle = low + (high - low) / 2;
        if (drawn->states[middle].at.line < line) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return low;
}

/* The only state that is introduced on this line, or FSM_NO_STATE. */
static fsm_state state_on_line(const drawn_machine *drawn, uint32_t line) {
    const uint32_t low = first_state_from(drawn, line);
    const bool found = low < drawn->ids.count && drawn->states[low].at.line == line;
    const bool alone = low + 1 >= drawn->ids.count || drawn->states[low + 1].at.line != line;
    return found && alone ? (fsm_state){low} : FSM_NO_STATE;
}

static bytes comment_words(const excerpt *remark) {
    return slice_strip(remark->written, "#%/*-= ", ".:-= ");
}

/* "// Start state" or "% Final states" over the statements that draw just that. */
static bool heads_its_marks(const remark_reader *reader, const excerpt *remark, meaning meant) {
    const drawn_machine *drawn = reader->drawn;
    const bytes words = comment_words(remark);
    if (remark->role != ROLE_COMMENT || !slice_holds(words, " ") || !names_mark(words, meant)) {
        return false;
    }
    const uint32_t next = first_state_from(drawn, remark->at.line);
    const bool heads_a_state =
        next < drawn->ids.count && drawn->states[next].at.line <= remark->at.line + 1;
    if (heads_a_state) {
        return meant == MEANS_START ? drawn->states[next].start : drawn->states[next].final;
    }
    return meant == MEANS_START || reader->final_count > 0;
}

/* Finds the states that "final: p, q" lists, that "q is final" names, or that "final" stands by. */
static outcome find_marked(const remark_reader *reader, const excerpt *remark, meaning meant,
                           fsm_state *one, fsm_state_set *marked, bool *lists_all) {
    const bytes words = comment_words(remark);
    const size_t sign = slice_find_any(words, ":=");
    const size_t verb = slice_find(words, " is ");
    *one = FSM_NO_STATE;
    *lists_all = sign < words.length && names_mark(slice_between(words, 0, sign), meant);
    if (*lists_all) {
        cell list = {.at = remark->at};
        TRY(slice_copy(reader->cx, slice_trim(slice_from(words, sign + 1)), &list.text));
        const outcome found = list.text[0] == '\0'
                                  ? OUTCOME_REFUSED
                                  : states_in_cell(reader->cx, reader->index, &list, marked);
        if (found == OUTCOME_REFUSED) {
            *marked = (fsm_state_set){0};
            return OUTCOME_OK;
        }
        return found;
    }
    if (names_mark(words, meant)) {
        *one = state_on_line(reader->drawn, remark->at.line);
    } else if (verb < words.length && names_mark(slice_from(words, verb + strlen(" is ")), meant)) {
        TRY(state_named(reader->cx, reader->index, slice_between(words, 0, verb), one));
    }
    *marked = (fsm_state_set){one->id != FSM_NONE, one};
    return OUTCOME_OK;
}

static outcome compare_with_marks(const remark_reader *reader, excerpt *remark, meaning meant) {
    const bool of_start = meant == MEANS_START;
    fsm_state one;
    fsm_state_set marked;
    bool lists_all = false;
    TRY(find_marked(reader, remark, meant, &one, &marked, &lists_all));
    if (marked.count == 0) {
        if (heads_its_marks(reader, remark, meant)) {
            remark->role = ROLE_LEGEND;
        }
        return OUTCOME_OK;
    }
    bool agrees =
        !lists_all || marked.count == (of_start ? reader->start_count : reader->final_count);
    for (uint32_t i = 0; i < marked.count; i++) {
        const drawn_state *state = &reader->drawn->states[marked.states[i].id];
        agrees = agrees && (of_start ? state->start : state->final);
    }
    remark->role = ROLE_READ;
    return agrees ? OUTCOME_OK
                  : note_conflict(reader->cx, reader->notes, "marks-disagree", remark->at,
                                  "\"%.*s\" does not agree with the %s states as drawn; the "
                                  "drawing is what is read",
                                  SLICE_ARGUMENTS(remark->written), of_start ? "start" : "final");
}

outcome account_for_remarks(context *cx, const drawn_machine *drawn, note_list *notes) {
    account book = drawn->book;
    if (book.skipped.count == 0 && book.source.length == 0) {
        return OUTCOME_OK;
    }
    remark_reader reader = {.cx = cx, .drawn = drawn, .notes = notes};
    TRY(index_drawn_states(&reader));
    for (size_t i = 0; i < book.skipped.count; i++) {
        TRY(compare_with_marks(&reader, &book.skipped.items[i], MEANS_START));
        if (drawn->kind == FSM_ACCEPTOR) {
            TRY(compare_with_marks(&reader, &book.skipped.items[i], MEANS_FINAL));
        }
    }
    return account_sweep(&book, (sweep_terms){.states = reader.index}, notes);
}
