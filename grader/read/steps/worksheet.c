#include "grader/read/steps/worksheet.h"

#include "grader/read/names/mentions.h"
#include "grader/read/text/markup.h"
#include "grader/support/text.h"

enum { WORDS_IN_A_SENTENCE = 3, SHORTEST_QUESTION = 16 };

/* \xrightarrow{a} or \overset{a}{\to} becomes -a->, and the & and \\ that align equations become
 * spaces. */
static outcome without_layout(context *cx, const char **content) {
    text out = text_start(cx);
    for (bytes rest = slice_of(*content); rest.length > 0;) {
        const bool is_stacked = slice_skip(&rest, "\\overset{") || slice_skip(&rest, "\\stackrel{");
        if (is_stacked || slice_skip(&rest, "\\xrightarrow{")) {
            const size_t end = slice_find(rest, "}");
            text_addf(&out, " -%.*s-> ", SLICE_ARGUMENTS(slice_between(rest, 0, end)));
            rest = slice_from(rest, end + (end < rest.length));
            rest = slice_from(rest, is_stacked ? bracketed_length(rest, "{") : 0);
        } else if (slice_skip(&rest, "\\\\") || slice_skip(&rest, "&")) {
            text_add_char(&out, ' ');
        } else {
            text_add_char(&out, rest.data[0]);
            rest = slice_from(rest, 1);
        }
    }
    return text_finish(&out, content);
}

/* Quotes stay, since they matter around a word, and a prime may end a state's name. */
static outcome add_plain_cell(text *out, const char *content, bool may_end_sentence) {
    if (strpbrk(content, "\\$") != NULL) {
        TRY(without_layout(out->cx, &content));
        TRY(without_markup(out->cx, content, &content));
    }
    bytes plain = slice_of(content);
    if (slice_holds(plain, "**") || slice_holds(plain, "</")) {
        TRY(without_markdown(out->cx, plain, &plain));
    }
    plain.length -= may_end_sentence && plain.length > 1 && slice_last(plain) == '.';
    text_add_bytes(out, plain.data, plain.length);
    text_add_char(out, '\0');
    return OUTCOME_OK;
}

/* A line that is struck out, a section's title, or one that opens or closes an environment. */
static bool is_no_working(const grid_row *row) {
    const char *written = row->cells[0].text;
    const bytes name = {written, written[0] == '\\' ? strcspn(written, "*{") : 0};
    const bool stands_alone = row->cell_count == 1 && strchr(written, ' ') == NULL;
    return slice_starts(slice_of(written), "~~") || slice_is(name, "\\sout") ||
           slice_ends(name, "section") || slice_ends(name, "paragraph") ||
           (stands_alone && (slice_is(name, "\\begin") || slice_is(name, "\\end")));
}

/* "1.", "(a)" or "Q1" on a line of its own. */
static bool is_lone_number(const given_states *states, const grid_row *row) {
    bytes number = slice_of(row->cells[0].text);
    const bool is_bracketed = slice_skip(&number, "(");
    const bool is_closed = slice_drop(&number, ")") || slice_drop(&number, ".");
    const bool is_state = given_state_named(states, number.data, number.length).id != FSM_NONE;
    if (slice_first(number) == 'Q') {
        return row->cell_count == 1 && slice_made_of(slice_from(number, 1), "0123456789:") &&
               !is_state;
    }
    return row->cell_count == 1 && is_closed && number.length == 1 &&
           is_alphanumeric(number.data[0]) && !(is_state && is_bracketed);
}

static bool holds_capital_q_name(const grid_row *row) {
    for (uint32_t i = 0; i < row->cell_count; i++) {
        const char *capital = strchr(row->cells[i].text, 'Q');
        if (capital != NULL && is_digit(capital[1])) {
            return true;
        }
    }
    return false;
}

/* Counts the rows at the top that only say which question this is. Their numbers may be states. */
static outcome count_titles(context *cx, const given_states *states, const grid *cells,
                            uint32_t *count) {
    /* Where there are more, they label steps or name states. */
    uint32_t numbers = 0;
    for (uint32_t line = 0; line < cells->row_count; line++) {
        numbers +=
            is_lone_number(states, &cells->rows[line]) || holds_capital_q_name(&cells->rows[line]);
    }
    for (*count = 0; *count + 1 < cells->row_count; ++*count) {
        const grid_row *row = &cells->rows[*count];
        const bytes first = slice_of(row->cells[0].text);
        bytes line;
        TRY(join_row(cx, row, 0, &line));
        /* A line of words, such as a name, may stand above "Q1". */
        const bool leads_to_number =
            *count + 2 < cells->row_count && row[1].cells[0].text[0] == 'Q' &&
            is_plain_word(slice_between(first, 0, slice_find_any(first, " :")));
        const bool is_title =
            is_numbered_title(line) ||
            (numbers == 1 && is_lone_number(states, leads_to_number ? row + 1 : row));
        if (!is_title || given_state_named(states, first.data, first.length).id != FSM_NONE) {
            break;
        }
    }
    return OUTCOME_OK;
}

static bool is_in_a_word(char c) {
    return is_alphanumeric(c) || !is_ascii(c);
}

/* Spacing and punctuation may differ, since splitting into cells has changed them. */
static bytes find_question(const context *cx, bytes source, const char *prompt) {
    const bool is_sought = prompt != NULL && strlen(prompt) >= SHORTEST_QUESTION;
    uint64_t steps = 0;
    for (size_t begin = 0; is_sought && begin < source.length && steps < cx->limits.steps;
         begin++) {
        const char *wanted = prompt;
        size_t end = begin;
        for (; *wanted != '\0' && is_in_a_word(source.data[begin]); steps++) {
            if (!is_in_a_word(*wanted)) {
                wanted++;
            } else if (end == source.length ||
                       (is_in_a_word(source.data[end]) && source.data[end] != *wanted)) {
                break;
            } else {
                wanted += source.data[end++] == *wanted;
            }
        }
        if (*wanted == '\0') {
            return slice_between(source, begin, end);
        }
    }
    return slice_between(source, 0, 0);
}

outcome worksheet_open(context *cx, const given_states *states, step_answer answer,
                       const grid *cells, worksheet *sheet) {
    *sheet = (worksheet){.cx = cx,
                         .states = states,
                         .names = {.cx = cx, .states = states},
                         .notes = answer.notes,
                         .plain = *cells};
    text out = text_start(cx);
    for (const grid_row *row = cells->rows; row < cells->rows + cells->row_count; row++) {
        for (uint32_t i = 0; i < row->cell_count; i++) {
            TRY(add_plain_cell(&out, row->cells[i].text,
                               i + 1 == row->cell_count && !states->keeps_full_stops));
        }
    }
    const char *next;
    TRY(text_finish(&out, &next));
    TRY(account_of_text(cx, (bytes){next, out.length}, &sheet->book));
    sheet->question = find_question(cx, sheet->book.source, answer.prompt);
    sheet->plain.rows = NEW(cx, grid_row, cells->row_count);
    sheet->cells.rows = NEW(cx, grid_row, cells->row_count);
    if (sheet->plain.rows == NULL || sheet->cells.rows == NULL) {
        return out_of_memory(cx);
    }
    uint32_t titles = 0;
    TRY(count_titles(cx, states, cells, &titles));
    for (uint32_t line = 0; line < cells->row_count; line++) {
        grid_row row = cells->rows[line];
        row.cells = fsm_arena_copy(arena_of(cx), row.cells, row.cell_count, sizeof(cell));
        if (row.cells == NULL) {
            return out_of_memory(cx);
        }
        for (uint32_t i = 0; i < row.cell_count; i++, next += strlen(next) + 1) {
            row.cells[i].text = next;
        }
        sheet->plain.rows[line] = row;
        if (line >= titles && !is_no_working(&cells->rows[line])) {
            sheet->cells.rows[sheet->cells.row_count++] = row;
        }
    }
    return OUTCOME_OK;
}

outcome worksheet_read(context *cx, const given_states *states, step_answer answer,
                       worksheet *sheet) {
    grid cells;
    TRY(read_answer_grid(cx, answer.content, answer.problem, answer.notes, &cells));
    return worksheet_open(cx, states, answer, &cells, sheet);
}

void claim_states_in(worksheet *sheet, const grid_row *labels) {
    for (uint32_t i = 0; i < labels->cell_count; i++) {
        const piece label = piece_of_cell(sheet, labels, i);
        if (names_one_state(&label)) {
            claim_piece(sheet, &label, ROLE_LEGEND);
        }
    }
}

bool is_unknown_word(worksheet *sheet, const piece *part) {
    bool is_wordlike = slice_characters(part->span) > 1 && !part->names_states;
    bool has_letter = false;
    for (size_t i = 0; is_wordlike && i < part->span.length; i++) {
        is_wordlike = !is_digit(part->span.data[i]) && !is_among(part->span.data[i], "({[");
        has_letter = has_letter || is_in_a_word(part->span.data[i]);
    }
    is_wordlike = is_wordlike && has_letter;
    for (meaning known = MEANS_START; is_wordlike && known <= MEANS_CONNECTIVE; known++) {
        is_wordlike = !spells(part->span, known);
    }
    return is_wordlike && !is_input(sheet, part);
}

bool has_unknown_word(worksheet *sheet, piece_row row) {
    for (uint32_t i = 0; i < row.count; i++) {
        if (is_unknown_word(sheet, &row.items[i])) {
            return true;
        }
    }
    return false;
}

static bool has_set(piece_row row) {
    for (uint32_t i = 0; i < row.count; i++) {
        if (row.items[i].is_group && row.items[i].text[0] != '(') {
            return true;
        }
    }
    return false;
}

bool looks_like_a_step(piece_row row, bool answer_has_begun) {
    uint32_t words = 0;
    bool only_words = row.count > 1;
    for (uint32_t i = 0; i < row.count; i++) {
        const piece *part = &row.items[i];
        words += !part->names_states && !part->is_group && part->span.length > 1;
        only_words = only_words && is_plain_word(part->span) && !part->names_states;
    }
    return words < WORDS_IN_A_SENTENCE && row.count > 0 && !only_words &&
           (answer_has_begun || has_set(row) || 2 * pieces_naming_states(row) > row.count);
}

void count_fault(worksheet *sheet) {
    if (sheet->faulty_rows++ == 0) {
        sheet->first_fault = sheet->cx->trouble;
    }
}

outcome after_row(worksheet *sheet, outcome done, piece_row row, bool answer_has_begun) {
    if (done != OUTCOME_REFUSED) {
        return done;
    }
    if (looks_like_a_step(row, answer_has_begun)) {
        count_fault(sheet);
    }
    claim_pieces(sheet, row, has_set(row) ? ROLE_RIVAL : ROLE_REMARK);
    return OUTCOME_OK;
}

/* The first piece that was read as part of a step, or the row's length. */
static uint32_t first_read(const worksheet *sheet, piece_row row) {
    uint32_t i = 0;
    while (i < row.count &&
           memchr(sheet->book.roles + (row.items[i].span.data - sheet->book.source.data), ROLE_READ,
                  row.items[i].span.length) == NULL) {
        i++;
    }
    return i;
}

static uint32_t count_rows_read(const worksheet *sheet) {
    uint32_t count = 0;
    for (uint32_t line = 0; sheet->all_rows != NULL && line < sheet->cells.row_count; line++) {
        count += first_read(sheet, sheet->all_rows[line]) < sheet->all_rows[line].count;
    }
    return count;
}

/*
 * "Estado final: q1" can pass for a step. What shows it up in any language is a word that most of
 * the other steps lack. Where one row holds all the steps, it may have a label.
 */
static outcome doubt_odd_rows(worksheet *sheet, uint32_t rows_read) {
    fsm_interner words = {.arena = arena_of(sheet->cx)};
    struct {
        uint32_t rows;
        uint32_t last_line;
    } *uses = fsm_arena_alloc(arena_of(sheet->cx), sheet->piece_count, sizeof *uses);
    for (int pass = 0; pass < 2; pass++) {
        for (uint32_t line = 0; line < sheet->cells.row_count; line++) {
            const piece_row row = sheet->all_rows[line];
            const uint32_t first = first_read(sheet, row);
            for (uint32_t i = 0; first < row.count && i < row.count; i++) {
                const piece *part = &row.items[i];
                if (role_at(sheet, part->span.data) != ROLE_UNCLAIMED ||
                    !is_unknown_word(sheet, part)) {
                    continue;
                }
                const uint32_t known = words.count;
                const uint32_t id = fsm_intern(&words, part->span.data, part->span.length);
                if (id == FSM_NONE || uses == NULL) {
                    return out_of_memory(sheet->cx);
                }
                if (pass == 0) {
                    uses[id].rows = id == known ? 1 : uses[id].rows + (uses[id].last_line != line);
                    uses[id].last_line = line;
                    continue;
                }
                const bool is_label =
                    i < first &&
                    (follows(row, first, GAP_EQUALS) ||
                     (follows(row, first, GAP_CELL) && !sheet->cells.rows[line].unplaced));
                if (rows_read == 1 ? !is_label : 2 * uses[id].rows <= rows_read) {
                    TRY(note_assume(sheet->cx, sheet->notes, "step-assumed", part->at,
                                    "this line was read as part of the answer, though it is not "
                                    "clear what \"%.*s\" means",
                                    SLICE_ARGUMENTS(part->span)));
                    break;
                }
            }
        }
    }
    return OUTCOME_OK;
}

static bool is_accounted_for(const worksheet *sheet, const char *at) {
    return role_at(sheet, at) <= ROLE_LEGEND || is_in_question(sheet, at);
}

/* Hands each stretch of the row that was not read to the account, across the ends of cells. */
static outcome skip_unread(const worksheet *sheet, const grid_row *row, account *swept) {
    const char *last = row->cells[row->cell_count - 1].text;
    const char *end = last + strlen(last);
    const cell *holder = row->cells;
    for (const char *at = holder->text; at < end; at++) {
        if (*at == '\0' || is_among(*at, " ,;:=|") || is_accounted_for(sheet, at)) {
            continue;
        }
        while (holder + 1 < row->cells + row->cell_count && holder[1].text <= at) {
            holder++;
        }
        text stretch = text_start(sheet->cx);
        text_role role = ROLE_REMARK;
        for (; at < end && !is_accounted_for(sheet, at); at++) {
            role = role_at(sheet, at) >= ROLE_ANNOTATION ? role_at(sheet, at) : role;
            text_add_char(&stretch, (char)(*at == '\0' ? ' ' : *at));
        }
        const char *written;
        TRY(text_finish(&stretch, &written));
        TRY(account_skip(swept, role, holder->at, slice_of(written)));
    }
    return OUTCOME_OK;
}

/* Bold type marks nothing in a step, and a comment after one matters no more than any other. */
static outcome sweep(worksheet *sheet) {
    account swept = {.cx = sheet->cx};
    for (size_t i = 0; i < sheet->plain.skipped.count; i++) {
        const excerpt each = sheet->plain.skipped.items[i];
        if (each.role != ROLE_EMPHASIS) {
            TRY(account_skip(&swept, each.role == ROLE_ANNOTATION ? ROLE_COMMENT : each.role,
                             each.at, each.written));
        }
    }
    for (uint32_t line = 0; line < sheet->plain.row_count; line++) {
        TRY(skip_unread(sheet, &sheet->plain.rows[line], &swept));
    }
    const size_t first = sheet->notes->count;
    TRY(index_states(&sheet->names));
    TRY(account_sweep(&swept, (sweep_terms){.states = sheet->names.index}, sheet->notes));
    /* Scripts know all skipped text of a step answer by this one code. */
    for (size_t i = first; i < sheet->notes->count; i++) {
        note *each = &sheet->notes->items[i];
        each->code = each->assumption ? "remark-assumed" : each->code;
    }
    return OUTCOME_OK;
}

outcome worksheet_close(worksheet *sheet, outcome done, const char *model) {
    context *cx = sheet->cx;
    if (arena_of(cx)->exhausted || model == NULL) {
        return out_of_memory(cx);
    }
    if (sheet->piece_count > cx->limits.states) {
        return OVER_LIMIT(cx, NOWHERE,
                          "the answer has more than %llu words; --max-states raises the limit",
                          (unsigned long long)cx->limits.states);
    }
    TRY(done == OUTCOME_REFUSED ? OUTCOME_OK : done);
    const uint32_t rows_read = count_rows_read(sheet);
    /* A refusal without a place blames no cell. One faulty row is a slip, but most rows are not. */
    bool is_unknown = done == OUTCOME_REFUSED && cx->trouble.at.line == 0;
    if (sheet->faulty_rows > 0) {
        cx->trouble = sheet->first_fault;
        done = OUTCOME_REFUSED;
        is_unknown = sheet->faulty_rows > 1 && sheet->faulty_rows > rows_read;
    }
    if (is_unknown || (done == OUTCOME_REFUSED && sheet->has_other_layout)) {
        TRY(note_assume(cx, sheet->notes, cx->trouble.code, cx->trouble.at, "%s",
                        cx->trouble.message));
        return REFUSE(
            cx, "unknown-layout", NOWHERE,
            "the answer is not laid out in a way that can be read; write it like this: %s", model);
    }
    TRY(done);
    TRY(rows_read > 0 ? doubt_odd_rows(sheet, rows_read) : OUTCOME_OK);
    return sweep(sheet);
}
