#include "grader/read/grammar/move_lines.h"

#include "grader/read/grammar/move_syntax.h"
#include "grader/read/grammar/pda.h"
#include "grader/read/names/marks.h"
#include "grader/read/vocabulary/spellings.h"
#include "grader/support/slice.h"
#include "grader/support/text.h"

static const move_header usual_header = {',', MOVE_PARTS, {0, 1, 2, 3, 4}, false};

static bool is_equation(bytes line, bool lenient) {
    bytes parts[MOVE_PARTS];
    bytes results;
    return read_equation(line, lenient, parts, &results) &&
           (lenient || slice_first(results) == '(') && next_result(&results, parts);
}

/* Five cells with an ε among them, which a finite automaton's row of targets does not have. */
static bool is_bare_row(bytes line) {
    const move_row row = split_move_row(line, ',');
    return row.count == MOVE_PARTS && !spells(row.cells[0], MEANS_STATE) &&
           (spells(row.cells[PART_READ], MEANS_EPSILON) ||
            spells(row.cells[PART_PUSH], MEANS_EPSILON));
}

bool holds_moves(const plain_lines *lines, bool expected) {
    for (size_t i = 0; i < lines->count; i++) {
        const bytes line = lines->items[i].text;
        move_header header;
        bytes parts[MOVE_PARTS];
        bytes labels;
        if (read_move_header(line, &header) || is_equation(line, expected) ||
            read_edge(line, expected, parts, &labels) ||
            (expected && (is_bare_row(line) || read_tuple_move(line, parts)))) {
            return true;
        }
    }
    return false;
}

typedef struct {
    bytes name;
    state_marks marks;
    place at;
} declared_state;

typedef struct {
    context *cx;
    account *book;
    note_list *notes;
    pda_draft draft;
    bool has_header;
    move_header header;
    /* They are looked up once the moves have named the states. */
    struct {
        declared_state *items;
        size_t count;
        size_t capacity;
    } declared;
} move_reader;

/* q_0 and q0 are one state. */
static outcome plain_name(context *cx, bytes name, const char **plain) {
    text out = text_start(cx);
    for (size_t i = 0; i < name.length; i++) {
        const bool lowers = name.data[i] == '_' && i == 1 && name.length > 2;
        text_add_bytes(&out, name.data + i, lowers ? 0 : 1);
    }
    return text_finish(&out, plain);
}

static outcome mark_state(move_reader *reader, fsm_state state, state_marks marks, place at) {
    pda_draft *draft = &reader->draft;
    if (marks.final) {
        fsm_pda_mark_final(&draft->builder, state);
    }
    if (marks.start && draft->start.id != FSM_NONE && draft->start.id != state.id) {
        return REFUSE(reader->cx, "several-starts", at,
                      "\"%.40s\" is a second start state, and a pushdown automaton has one",
                      draft->builder.states.items[state.id]);
    }
    if (marks.start) {
        draft->start = state;
    }
    return OUTCOME_OK;
}

static outcome read_state(move_reader *reader, bytes written, place at, fsm_state *state) {
    const marked_name marked = split_marks(written);
    const bytes name = marked.name.length > 0 ? marked.name : written;
    const bool is_cut = (opening_bracket(name) > 0) != is_among(slice_last(name), ")]}>") &&
                        is_ascii(slice_first(name)) &&
                        !slice_holds(slice_from(name, name.length > 0), "(");
    if (name.length == 0 || is_cut) {
        return REFUSE(reader->cx, "bad-move", at,
                      "a state is missing here; a move has a state, the symbol read, the symbol "
                      "popped, the next state and the symbols pushed");
    }
    const char *plain;
    TRY(plain_name(reader->cx, name, &plain));
    *state = fsm_pda_state(&reader->draft.builder, plain);
    if (reader->draft.builder.failed) {
        return out_of_memory(reader->cx);
    }
    return marked.name.length > 0 ? mark_state(reader, *state, marked.marks, at) : OUTCOME_OK;
}

static outcome add_move(move_reader *reader, const bytes parts[MOVE_PARTS], uint32_t line,
                        const move_header *header) {
    drafted_move move = {.read = parts[PART_READ],
                         .pop = parts[PART_POP],
                         .push = parts[PART_PUSH],
                         .at = {line, 0}};
    const place from_at = {line, header == NULL ? 0 : (uint32_t)header->columns[PART_FROM] + 1};
    const place to_at = {line, header == NULL ? 0 : (uint32_t)header->columns[PART_TO] + 1};
    TRY(read_state(reader, parts[PART_FROM], from_at, &move.from));
    TRY(read_state(reader, parts[PART_TO], to_at, &move.to));
    return APPEND(reader->cx, reader->draft.moves.items, reader->draft.moves.count,
                  reader->draft.moves.capacity, move);
}

static outcome read_results(move_reader *reader, bytes parts[MOVE_PARTS], bytes results,
                            uint32_t line) {
    const size_t set = bracketed_length(results, "{");
    if (set > 0 && !slice_holds(slice_from(results, set), ",")) {
        TRY(account_skip(reader->book, ROLE_ANNOTATION, (place){line, 0},
                         slice_from(results, set)));
        results = slice_trim(slice_between(results, 1, set - 1));
    }
    while (next_result(&results, parts)) {
        TRY(add_move(reader, parts, line, NULL));
    }
    if (results.length > 0 && !spells(results, MEANS_EMPTY_SET)) {
        return REFUSE(reader->cx, "bad-move", ((place){line, 0}),
                      "\"%.*s\" is not a next state with the symbols to push; write a move as "
                      "δ(q, a, Z) = {(p, AZ)}",
                      SLICE_ARGUMENTS(results));
    }
    return OUTCOME_OK;
}

static outcome read_row(move_reader *reader, move_row row, const move_header *header,
                        uint32_t line) {
    bytes parts[MOVE_PARTS];
    for (size_t part = 0; part < MOVE_PARTS; part++) {
        const size_t column = header->columns[part];
        parts[part] = column < row.count ? row.cells[column] : slice_of("");
        row.cells[column].length = 0;
    }
    /* A table often names a state once for all its moves. */
    const size_t earlier = reader->draft.moves.count;
    if (parts[PART_FROM].length == 0 && earlier > 0) {
        parts[PART_FROM] = slice_of(
            reader->draft.builder.states.items[reader->draft.moves.items[earlier - 1].from.id]);
    }
    for (size_t column = 0; column < row.count; column++) {
        const bool is_counter = column == 0 && slice_is_number(row.cells[column]);
        if (!is_counter) {
            TRY(account_skip(reader->book, column < header->width ? ROLE_EXTRA_COLUMN : ROLE_RIVAL,
                             (place){line, (uint32_t)column + 1}, row.cells[column]));
        }
    }
    return header->has_results ? read_results(reader, parts, parts[PART_TO], line)
                               : add_move(reader, parts, line, header);
}

static outcome declare_states(move_reader *reader, bytes list, state_marks marks, place at) {
    fsm_names names;
    TRY(listed_names(reader->cx, list, &names));
    for (uint32_t i = 0; i < names.count; i++) {
        const declared_state state = {slice_of(names.items[i]), marks, at};
        if (!spells(state.name, MEANS_NO_MOVE) && !spells(state.name, MEANS_EMPTY_SET)) {
            TRY(APPEND(reader->cx, reader->declared.items, reader->declared.count,
                       reader->declared.capacity, state));
        }
    }
    return OUTCOME_OK;
}

static void declare_stack(move_reader *reader, bytes value) {
    reader->draft.has_initial_stack = true;
    reader->draft.initial_stack = value;
}

/* (Q, Σ, Γ, δ, q0, Z0, F), or without Z0 or F. A part that is only a letter is declared elsewhere.
 */
static outcome read_tuple(move_reader *reader, const bytes *parts, size_t count, place at) {
    const bytes last = parts[count - 1];
    const bool has_finals =
        slice_first(last) == '{' || slice_is(last, "F") || slice_is(last, "∅") || count == 7;
    const bool is_spelt_out = slice_first(parts[0]) == '{';
    if (slice_first(parts[1]) == '{') {
        TRY(listed_names(reader->cx, parts[1], &reader->draft.symbols));
    }
    if (slice_first(parts[2]) == '{') {
        TRY(listed_names(reader->cx, parts[2], &reader->draft.stack_symbols));
    }
    if (is_spelt_out && (count == 7 || !has_finals)) {
        declare_stack(reader, parts[5]);
    }
    if (has_finals && !slice_is(last, "F")) {
        TRY(declare_states(reader, last, (state_marks){.final = true}, at));
    }
    return is_spelt_out ? declare_states(reader, parts[4], (state_marks){.start = true}, at)
                        : OUTCOME_OK;
}

static outcome read_declaration(move_reader *reader, declaration declared, place at, bool *known) {
    pda_draft *draft = &reader->draft;
    const bytes key = declared.key;
    const bytes value = declared.value;
    bytes parts[7];
    const size_t count = tuple_parts(value, parts, COUNT_OF(parts));
    *known = true;
    if (count >= 6) {
        return read_tuple(reader, parts, count, at);
    }
    const bool is_mode = spells(key, MEANS_FINAL) || spells(key, MEANS_ACCEPTANCE);
    if (is_mode && (spells(value, MEANS_EMPTY_STACK) || spells(value, MEANS_BY_FINAL_STATE))) {
        draft->has_acceptance = true;
        draft->acceptance =
            spells(value, MEANS_EMPTY_STACK) ? FSM_BY_EMPTY_STACK : FSM_BY_FINAL_STATE;
    } else if (spells(key, MEANS_FINAL) || slice_is(key, "F")) {
        return declare_states(reader, value, (state_marks){.final = true}, at);
    } else if (spells(key, MEANS_START) || slice_is(key, "q0") || slice_is(key, "q_0")) {
        return declare_states(reader, value, (state_marks){.start = true}, at);
    } else if (spells(key, MEANS_STACK_ALPHABET) ||
               (slice_is(key, "stack") && slice_find_any(value, "{,") < value.length)) {
        return listed_names(reader->cx, value, &draft->stack_symbols);
    } else if (spells(key, MEANS_STACK_START)) {
        declare_stack(reader, value);
    } else if (spells(key, MEANS_ALPHABET)) {
        return listed_names(reader->cx, value, &draft->symbols);
    } else {
        *known = spells(key, MEANS_STATE_LIST) || slice_is(key, "Q") ||
                 (spells(key, MEANS_TRANSITIONS) && value.length == 0);
    }
    return OUTCOME_OK;
}

static size_t filled_count(const move_row *row) {
    size_t count = 0;
    for (size_t i = 0; i < row->count; i++) {
        count += row->cells[i].length > 0;
    }
    return count;
}

/* "start,p" declares, but "start,a,Z,p,AZ" is a move from a state of that name. */
static bool is_row(const move_row *row, const move_header *header) {
    const size_t to = header->columns[PART_TO];
    const bytes first = row->cells[0];
    if (slice_find_any(first, ":=") < first.length && !slice_holds(first, "=>")) {
        return false;
    }
    if (header->separator == ' ') {
        return row->count == header->width;
    }
    return row->count > to && row->cells[to].length > 0 && filled_count(row) >= 2;
}

static outcome read_line(move_reader *reader, bytes line, uint32_t number) {
    const place at = {number, 0};
    bytes parts[MOVE_PARTS];
    bytes results;
    if (read_move_header(line, &reader->header)) {
        reader->has_header = true;
        return OUTCOME_OK;
    }
    const move_header *header = reader->has_header ? &reader->header : &usual_header;
    if (read_tuple_move(line, parts)) {
        return add_move(reader, parts, number, NULL);
    }
    if (!reader->has_header && read_edge(line, true, parts, &results)) {
        while (next_label(&results, true, parts)) {
            TRY(add_move(reader, parts, number, NULL));
        }
        return OUTCOME_OK;
    }
    const move_row row = split_move_row(line, header->separator);
    if (read_equation(line, !reader->has_header, parts, &results) &&
        (is_equation(line, true) || !is_row(&row, header))) {
        return read_results(reader, parts, results, number);
    }
    if (is_row(&row, header) &&
        (reader->has_header || (row.count == MOVE_PARTS && !slice_holds(line, "=")))) {
        if (!reader->has_header) {
            TRY(note_assume_first(
                reader->cx, reader->notes, "header-assumed", at,
                "there is no header, so the columns are read as state, read, pop, next, push"));
        }
        return read_row(reader, row, header, number);
    }
    declaration declared;
    bool known = true;
    for (bytes rest = line; known && next_declaration(&rest, &declared);) {
        TRY(read_declaration(reader, declared, at, &known));
        if (known) {
            line = rest;
        }
    }
    const bool is_broken_move =
        slice_starts(line, "δ(") ||
        (reader->has_header && header->separator != ' ' && line.length > 0 &&
         filled_count(&row) >= 3 && !slice_holds(row.cells[0], " ") &&
         !slice_holds(row.cells[2], " "));
    if (is_broken_move) {
        return REFUSE(reader->cx, "bad-move", at,
                      "\"%.*s\" is not a whole move; one has a state, the symbol read, the symbol "
                      "popped, the next state and the symbols pushed, with ε for nothing",
                      SLICE_ARGUMENTS(line));
    }
    return account_skip(reader->book, reader->draft.moves.count == 0 ? ROLE_TITLE : ROLE_REMARK, at,
                        line);
}

static outcome settle_declared_states(move_reader *reader) {
    context *cx = reader->cx;
    fsm_pda_builder *builder = &reader->draft.builder;
    const char **names =
        fsm_arena_copy(arena_of(cx), builder->states.items, builder->states.count, sizeof *names);
    state_index *index;
    if (names == NULL) {
        return out_of_memory(cx);
    }
    TRY(state_index_make(cx, (fsm_names){builder->states.count, names}, &index));
    for (size_t i = 0; i < reader->declared.count; i++) {
        const declared_state *declared = &reader->declared.items[i];
        const char *name;
        fsm_state state;
        TRY(plain_name(cx, declared->name, &name));
        TRY(state_named(cx, index, slice_of(name), &state));
        if (state.id == FSM_NONE) {
            TRY(note_assume(cx, reader->notes, "unknown-state", declared->at,
                            "no move has the state \"%.40s\"", name));
            TRY(read_state(reader, slice_of(name), declared->at, &state));
        }
        TRY(mark_state(reader, state, declared->marks, declared->at));
    }
    return OUTCOME_OK;
}

outcome read_move_lines(context *cx, plain_lines *lines, const read_hints *hints, reading *result) {
    move_reader reader = {.cx = cx, .book = &lines->book, .notes = &result->notes};
    pda_draft *draft = &reader.draft;
    pda_draft_init(cx, draft);
    for (size_t i = 0; i < lines->count; i++) {
        for (bytes rest = lines->items[i].text; rest.length > 0;) {
            TRY(read_line(&reader, next_equation(&rest), lines->items[i].number));
        }
    }
    if (draft->moves.count == 0) {
        return REFUSE(
            cx, "no-moves", NOWHERE,
            "the pushdown automaton has no moves; write one in each row, as in p,a,Z,q,AZ");
    }
    TRY(settle_declared_states(&reader));
    if (draft->start.id == FSM_NONE) {
        draft->start = draft->moves.items[0].from;
        TRY(note_assume(cx, reader.notes, "start-assumed", draft->moves.items[0].at,
                        "no state is named as the start, so it is \"%.40s\", which is first",
                        draft->builder.states.items[draft->start.id]));
    }
    return pda_from_draft(cx, draft, &lines->book, hints, result);
}
