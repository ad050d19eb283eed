#include "grader/read/grammar/move_lines.h"

#include "grader/read/grammar/move_reader.h"
#include "grader/read/grammar/move_syntax.h"
#include "grader/read/vocabulary/list_marks.h"
#include "grader/read/vocabulary/spellings.h"

static const move_header usual_header = {',', MOVE_PARTS, {0, 1, 2, 3, 4}, false};

/* Leaves the results of "δ(q,b,b) = δ(q,c,c) = (q,ε)", and counts the left sides. */
static size_t skip_left_sides(bytes *results) {
    enum { MOST_LEFT_SIDES = 64 };
    bytes parts[MOVE_PARTS];
    size_t count = 0;
    while (count < MOST_LEFT_SIDES && slice_starts(*results, "δ(") &&
           read_equation(*results, false, parts, results)) {
        count++;
    }
    return count;
}

static bool is_equation(bytes line, bool lenient) {
    bytes parts[MOVE_PARTS];
    bytes results;
    if (!read_equation(line, lenient, parts, &results)) {
        return false;
    }
    (void)skip_left_sides(&results);
    (void)take_remark(&results);
    results = slice_strip(results, "{ ", "");
    return (lenient || slice_first(results) == '(') && next_result(&results, parts);
}

/* Five cells with an ε among them, which a finite automaton's row of targets does not have. */
static bool is_bare_row(bytes line) {
    const move_row row = split_move_row(line, ',');
    return row.count == MOVE_PARTS && !spells(row.cells[0], MEANS_STATE) &&
           (spells(row.cells[PART_READ], MEANS_EPSILON) ||
            spells(row.cells[PART_PUSH], MEANS_EPSILON));
}

/* Before a name, * is a final mark; and in a table, a dash or a number may be a cell. */
static bytes without_list_mark(bytes line) {
    const list_mark mark = list_mark_of(line, (fsm_names){0});
    const bool is_spaced = slice_first(slice_from(line, mark.written.length)) == ' ';
    const bool is_state = slice_is(mark.written, "*") || arrow_length(mark.item) > 0;
    return is_spaced && !is_state ? mark.item : line;
}

/* An edge, whose labels may all be on the lines below. */
static bool is_edge(const plain_lines *lines, size_t i, bool lenient) {
    bytes parts[MOVE_PARTS];
    bytes labels;
    return read_edge(without_list_mark(lines->items[i].text), lenient, parts, &labels) &&
           (labels.length > 0 || (i + 1 < lines->count &&
                                  is_labels(without_list_mark(lines->items[i + 1].text), lenient)));
}

/* Of "For S -> ε: δ(q,ε,S) = (q,ε)". */
static bytes without_label(bytes line) {
    const size_t colon = slice_find(line, ": δ(");
    if (colon >= slice_find(line, "δ(")) {
        return line;
    }
    const bytes move = slice_from(line, colon + strlen(": "));
    const bytes from = slice_between(move, strlen("δ("), slice_find(move, ","));
    const bool is_a_pattern =
        from.length > 2 && spells_any(from, ANY_OF(MEANS_STATE, MEANS_SOURCE));
    return is_a_pattern ? line : move;
}

bool holds_moves(const plain_lines *lines, bool expected) {
    for (size_t i = 0; i < lines->count; i++) {
        const bytes line = lines->items[i].text;
        move_header header;
        bytes parts[MOVE_PARTS];
        if (read_move_header(line, &header) || is_equation(without_label(line), expected) ||
            is_edge(lines, i, expected) ||
            (expected && (is_bare_row(line) || read_tuple_move(line, parts)))) {
            return true;
        }
    }
    return false;
}

typedef enum { AFTER_NO_MOVE, AFTER_EDGE, AFTER_EQUATION } line_context;

typedef struct {
    move_reader moves;
    bool has_header;
    move_header header;
    /* The edge or equation that the next line may go on with. */
    line_context context;
    bytes parts[MOVE_PARTS];
    /* That edge, as long as it has no label. */
    plain_line bare_edge;
    /* A blank line comes before this one. */
    bool is_apart;
    /* The latest line that is no move announces examples. */
    bool examples_follow;
    bool writes_delta;
} line_reader;

static outcome add_move(move_reader *reader, const bytes parts[MOVE_PARTS], uint32_t line,
                        const move_header *header) {
    drafted_move move = {.read = parts[PART_READ],
                         .pop = parts[PART_POP],
                         .push = parts[PART_PUSH],
                         .at = {line, 0}};
    const place from_at = {line, header == NULL ? 0 : (uint32_t)header->columns[PART_FROM] + 1};
    const place to_at = {line, header == NULL ? 0 : (uint32_t)header->columns[PART_TO] + 1};
    TRY(read_pda_state(reader, parts[PART_FROM], from_at, &move.from));
    TRY(read_pda_state(reader, parts[PART_TO], to_at, &move.to));
    return APPEND(reader->cx, reader->draft.moves.items, reader->draft.moves.count,
                  reader->draft.moves.capacity, move);
}

static outcome read_results(move_reader *reader, bytes parts[MOVE_PARTS], bytes results,
                            uint32_t line) {
    const bytes remark = take_remark(&results);
    TRY(account_skip(reader->book, ROLE_ANNOTATION, (place){line, 0}, remark));
    if (bracketed_length(results, "{") == results.length && slice_unwrap(&results, "{", "}")) {
        results = slice_trim(results);
    }
    results = slice_strip(results, "{ ", "");
    if (is_marked(split_marks(parts[PART_FROM]).marks)) {
        TRY(read_pda_state(reader, parts[PART_FROM], (place){line, 0}, &(fsm_state){0}));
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

/* In "δ(q,a,a) = δ(q,b,b) = (q,ε)", every left side has the last results. */
static outcome read_equations(move_reader *reader, bytes parts[MOVE_PARTS], bytes rest,
                              uint32_t line) {
    bytes results = rest;
    size_t more = skip_left_sides(&results);
    TRY(read_results(reader, parts, results, line));
    for (; more > 0 && read_equation(rest, false, parts, &rest); more--) {
        TRY(read_results(reader, parts, results, line));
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

static outcome read_labels(line_reader *reader, bytes labels, uint32_t number) {
    while (next_label(&labels, true, reader->parts)) {
        reader->bare_edge = (plain_line){0};
        TRY(add_move(&reader->moves, reader->parts, number, NULL));
    }
    return OUTCOME_OK;
}

/* "(p, AZ), (r, ε)}", but no whole move. */
static bool is_results(bytes line) {
    bytes parts[MOVE_PARTS];
    bool fits =
        slice_first(line) == '(' && !read_tuple_move(line, parts) && !is_equation(line, true);
    while (fits && line.length > 0) {
        fits = next_result(&line, parts) && !slice_holds(parts[PART_TO], " ");
    }
    return fits;
}

/* More labels of the last edge, or more results of the last equation. */
static outcome read_continuation(line_reader *reader, bytes line, uint32_t number, bool *done) {
    bytes parts[MOVE_PARTS];
    bytes labels;
    *done = false;
    line = slice_trim(
        slice_from(line, slice_prefix_among(line, SPELT("| ", ": ", ", ", "∪", "or ", "="))));
    if (reader->context == AFTER_EDGE) {
        const bytes symbol = slice_trim(slice_between(line, 0, slice_find_any(line, ",;")));
        *done = !slice_holds(symbol, " ") && !read_edge(line, true, parts, &labels) &&
                is_labels(line, true);
        return *done ? read_labels(reader, line, number) : OUTCOME_OK;
    }
    line = slice_strip(line, "{ ", ",;. ");
    *done = reader->context == AFTER_EQUATION && is_results(line);
    return *done ? read_results(&reader->moves, reader->parts, line, number) : OUTCOME_OK;
}

static outcome end_context(line_reader *reader) {
    reader->context = AFTER_NO_MOVE;
    if (reader->bare_edge.number == 0) {
        return OUTCOME_OK;
    }
    const plain_line edge = reader->bare_edge;
    reader->bare_edge = (plain_line){0};
    return account_skip(reader->moves.book, ROLE_REMARK, (place){edge.number, 0}, edge.text);
}

static outcome read_other_line(line_reader *reader, bytes line, const move_row *row, place at) {
    move_reader *moves = &reader->moves;
    reader->examples_follow = moves->draft.moves.count > 0 && announces_examples(line);
    TRY(take_pda_declarations(moves, &line, at));
    const bool is_broken_move =
        slice_starts(line, "δ(") ||
        (reader->has_header && reader->header.separator != ' ' && line.length > 0 &&
         filled_count(row) >= 3 && !slice_holds(row->cells[0], " ") &&
         !slice_holds(row->cells[2], " "));
    if (is_broken_move) {
        return REFUSE(moves->cx, "bad-move", at,
                      "\"%.*s\" is not a whole move; one has a state, the symbol read, the symbol "
                      "popped, the next state and the symbols pushed, with ε for nothing",
                      SLICE_ARGUMENTS(line));
    }
    return account_skip(moves->book, moves->draft.moves.count == 0 ? ROLE_TITLE : ROLE_REMARK, at,
                        line);
}

/* "(q, ab, Z) ⊢ (q, b, AZ)" and "(q, b, Z) -> reject" begin as an equation does. */
static bool is_step_of_a_run(const line_reader *reader, bytes line, bytes results,
                             bool follows_equation) {
    bytes parts[MOVE_PARTS];
    if (slice_starts(line, "δ(") || results.length == 0 || spells(results, MEANS_EMPTY_SET)) {
        return false;
    }
    if (!is_equation(line, true)) {
        return !follows_equation;
    }
    return (reader->examples_follow || reader->writes_delta) && next_result(&results, parts) &&
           slice_holds(parts[PART_PUSH], ",");
}

static outcome read_line(line_reader *reader, bytes line, uint32_t number) {
    move_reader *moves = &reader->moves;
    const place at = {number, 0};
    bytes *parts = reader->parts;
    bytes results;
    bool done = false;
    line = reader->has_header ? line : without_list_mark(line);
    TRY(read_continuation(reader, line, number, &done));
    if (done) {
        return OUTCOME_OK;
    }
    const bool follows_equation = reader->context == AFTER_EQUATION && !reader->is_apart;
    TRY(end_context(reader));
    if (read_move_header(line, &reader->header)) {
        reader->has_header = true;
        return OUTCOME_OK;
    }
    const move_header *header = reader->has_header ? &reader->header : &usual_header;
    if (read_tuple_move(line, parts)) {
        return add_move(moves, parts, number, NULL);
    }
    if (!reader->has_header && read_edge(line, true, parts, &results)) {
        reader->context = AFTER_EDGE;
        reader->bare_edge = (plain_line){.text = line, .number = number};
        return read_labels(reader, results, number);
    }
    const move_row row = split_move_row(line, header->separator);
    if (read_equation(line, !reader->has_header, parts, &results) &&
        (is_equation(line, true) || !is_row(&row, header))) {
        if (is_step_of_a_run(reader, line, results, follows_equation)) {
            return account_skip(moves->book,
                                reader->examples_follow ? ROLE_ANNOTATION : ROLE_REMARK, at, line);
        }
        reader->writes_delta |= slice_starts(line, "δ(");
        reader->context = AFTER_EQUATION;
        return read_equations(moves, parts, results, number);
    }
    if (is_row(&row, header) &&
        (reader->has_header || (row.count == MOVE_PARTS && !slice_holds(line, "=")))) {
        if (!reader->has_header) {
            TRY(note_assume_first(
                moves->cx, moves->notes, "header-assumed", at,
                "there is no header, so the columns are read as state, read, pop, next, push"));
        }
        return read_row(moves, row, header, number);
    }
    return read_other_line(reader, line, &row, at);
}

/* As in "δ(q,ε,Z) = (f,Z) would accept too much". */
static bool is_subject_of_sentence(bytes line) {
    bytes parts[MOVE_PARTS];
    bytes results;
    if (!read_equation(line, false, parts, &results)) {
        return false;
    }
    const bytes remark = take_remark(&results);
    return is_lower(slice_first(remark)) && remark.data == results.data + results.length + 1 &&
           !slice_starts(remark, "for ");
}

/* A move in an explanation is harmless only if the machine has it already. */
static outcome read_whole_line(line_reader *reader, plain_line line) {
    move_reader *moves = &reader->moves;
    const place at = {line.number, 0};
    const size_t earlier = moves->draft.moves.count;
    bytes rest = without_label(line.text);
    const bytes label = slice_between(line.text, 0, line.text.length - rest.length);
    TRY(account_skip(moves->book, ROLE_COMMENT, at, label));
    const bool is_example =
        reader->examples_follow || announces_examples(label) ||
        ((reader->is_apart || label.length > 0) && is_subject_of_sentence(rest));
    while (rest.length > 0) {
        TRY(read_line(reader, next_equation(&rest), line.number));
    }
    for (size_t i = earlier; is_example && earlier > 0 && i < moves->draft.moves.count; i++) {
        if (!repeats_a_move(&moves->draft, i) && note_find(moves->notes, "move-assumed") == NULL) {
            return note_conflict(
                moves->cx, moves->notes, "move-assumed", at,
                "this move stands in an explanation, but is read as part of the machine");
        }
    }
    return OUTCOME_OK;
}

outcome read_move_lines(context *cx, plain_lines *lines, const read_hints *hints, reading *result) {
    line_reader reader = {.moves = {.cx = cx, .book = &lines->book, .notes = &result->notes}};
    pda_draft *draft = &reader.moves.draft;
    pda_draft_init(cx, draft);
    for (size_t i = 0; i < lines->count; i++) {
        const plain_line *line = &lines->items[i];
        reader.is_apart = i == 0 || line[-1].number + 1 < line->number;
        if (line->heading.length > 0) {
            reader.examples_follow = i > 0 && announces_examples(line->heading);
        }
        TRY(read_whole_line(&reader, *line));
    }
    TRY(end_context(&reader));
    if (draft->moves.count == 0) {
        return REFUSE(
            cx, "no-moves", NOWHERE,
            "the pushdown automaton has no moves; write one in each row, as in p,a,Z,q,AZ");
    }
    TRY(settle_pda_declarations(&reader.moves));
    TRY(assume_pda_ends(&reader.moves, hints->acceptance));
    return pda_from_draft(cx, draft, &lines->book, hints, result);
}
