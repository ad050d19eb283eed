#include "grader/read/read.h"

#include "grader/read/dot/dot.h"
#include "grader/read/grammar/context_free.h"
#include "grader/read/grammar/lines.h"
#include "grader/read/jflap/jflap.h"
#include "grader/read/regex/regex_text.h"
#include "grader/read/table/table.h"
#include "grader/read/text/decode.h"
#include "grader/read/text/file_kind.h"
#include "grader/read/text/source_code.h"
#include "grader/read/tikz/tikz.h"
#include "grader/read/vocabulary/spellings.h"
#include "grader/support/slice.h"

typedef struct {
    /* As in "this file is ...". */
    const char *name;
    bool (*is_in)(bytes decoded_text);
    /* Adds to the result's notes and sets the rest. NULL for a format that is refused by name. */
    outcome (*read)(context *cx, bytes decoded_text, const read_hints *hints, reading *result);
} text_format;

/* The first that the text holds is taken. Text that holds none is a table or an expression. */
static const text_format formats[] = {
    {"a JFLAP file", holds_xml, read_jflap}, {"a TikZ picture", holds_tikz, read_tikz},
    {"a DOT graph", holds_dot, read_dot},    {"a Mermaid diagram", holds_mermaid, NULL},
    {"Python code", holds_python, NULL},     {"JSON", holds_json, NULL},
};

/* Sentences also split at their spaces, so rows that only spaces part are weaker evidence. */
static bool has_table_header(const grid *cells, bool spaces_count) {
    for (uint32_t r = 0; r + 1 < cells->row_count; r++) {
        const grid_row *row = &cells->rows[r];
        const bool like_the_next = row->cell_count == cells->rows[r + 1].cell_count;
        if (is_corner_heading(slice_of(row->cells[0].text)) ||
            (like_the_next && (spaces_count || !row->unplaced) && row->cell_count > 2 &&
             strstr(row->cells[0].text, ": ") == NULL)) {
            return true;
        }
    }
    return false;
}

/*
 * Whether the lines around an expression are a machine, be it a faulty one: they have "start: q0"
 * or "δ(q0,a) = q1".
 */
static bool shows_a_machine(bytes decoded) {
    for (bytes line; slice_next_line(&decoded, &line);) {
        const size_t link = slice_find_any(line, ":=");
        if (slice_starts(line, "δ(") ||
            (link < line.length && spells(slice_between(line, 0, link), MEANS_START) &&
             !slice_holds(slice_trim(slice_from(line, link + 1)), " "))) {
            return true;
        }
    }
    return false;
}

/*
 * An expression above a machine is its title, often copied from the question. Where an expression
 * is asked for, it is the answer, and also what a file without a table's moves must be.
 */
static outcome read_table_or_expression(context *cx, bytes decoded, const read_hints *hints,
                                        reading *result) {
    const size_t earlier_notes = result->notes.count;
    grid cells = {0};
    outcome status = read_text_grid(cx, decoded, &cells);
    const bool empty = status == OUTCOME_REFUSED && strcmp(cx->trouble.code, "empty-file") == 0;
    if (status == OUTCOME_FAILED || status == OUTCOME_OVER_LIMIT || empty) {
        return status;
    }
    const bool plainly_a_table = status == OUTCOME_OK && has_table_header(&cells, false);
    bool likely_an_expression = false;
    if (!plainly_a_table) {
        TRY(regex_text_likely(cx, decoded, &likely_an_expression));
    }
    if (likely_an_expression && (hints->form == FORM_REGEX || cells.row_count < 2)) {
        return regex_text_read(cx, decoded, hints, result);
    }
    if (status == OUTCOME_OK) {
        status = read_table(cx, &cells, hints, result);
    }
    const fsm_machine *machine = &result->machine;
    const size_t moves = status == OUTCOME_OK ? machine->first_move[machine->state_count] : 0;
    /* Two remarks can pass for a table with one move, or for one that lacks a row. */
    const bool lacks_a_row = status == OUTCOME_REFUSED && cells.row_count > 3 &&
                             has_table_header(&cells, true) &&
                             strcmp(cx->trouble.code, "unknown-state") == 0;
    const bool is_table = likely_an_expression
                              ? moves > 1 || lacks_a_row || shows_a_machine(decoded)
                              : moves > 0 || status == OUTCOME_OVER_LIMIT || plainly_a_table ||
                                    hints->form != FORM_REGEX;
    /* Beside the expression that is asked for, a machine is only the working. */
    const bool is_working =
        hints->form == FORM_REGEX && regex_text_stands_alone(decoded, hints->alphabet);
    if (status == OUTCOME_FAILED || (is_table && !is_working)) {
        return status;
    }
    result->notes.count = earlier_notes;
    *result = (reading){.notes = result->notes};
    return regex_text_read(cx, decoded, hints, result);
}

/* Whether a table stands in the text beyond doubt: in Markdown, in LaTeX, or as plain CSV. */
static bool holds_marked_table(bytes decoded) {
    bytes line;
    while (slice_next_line(&decoded, &line)) {
        line = slice_trim(line);
        const bool rule =
            slice_made_of(line, "|-: ") && slice_holds(line, "|") && slice_holds(line, "--");
        const bool tabular = slice_holds(line, "\\begin{tabular") && !slice_holds(line, "node");
        if (rule || tabular || slice_starts(line, "state,")) {
            return true;
        }
    }
    return false;
}

/* A document often shows its table again as a picture. The table is then the answer. */
static outcome read_format(context *cx, const text_format *format, bytes decoded,
                           const read_hints *hints, reading *result) {
    const size_t earlier_notes = result->notes.count;
    if (holds_marked_table(decoded)) {
        const outcome status = read_table_or_expression(cx, decoded, hints, result);
        if (status != OUTCOME_REFUSED) {
            return status;
        }
        result->notes.count = earlier_notes;
    }
    if (format->read == NULL) {
        return REFUSE(cx, "wrong-file-type", NOWHERE,
                      "this file is %s, which cannot be read; hand in a transition table as CSV, "
                      "a JFLAP file, or a drawing in DOT or TikZ",
                      format->name);
    }
    return format->read(cx, decoded, hints, result);
}

/*
 * Takes the refusal of a grammar back if the file is a table with all its marks, as one whose
 * header is "Q ->p q *r" is. `sheet` is NULL for a text.
 */
static outcome reread_as_table(context *cx, bytes decoded, const grid *sheet,
                               const read_hints *hints, note_list earlier, reading *result) {
    const trouble refusal = cx->trouble;
    *result = (reading){.notes = earlier};
    const outcome status = sheet != NULL ? read_table(cx, sheet, hints, result)
                                         : read_table_or_expression(cx, decoded, hints, result);
    const bool is_clear = status == OUTCOME_OK && result->notation == NOTATION_TABLE &&
                          note_find(&result->notes, "start-assumed") == NULL &&
                          note_find(&result->notes, "no-final") == NULL;
    if (is_clear || status == OUTCOME_FAILED) {
        return status;
    }
    result->notes.count = earlier.count;
    cx->trouble = refusal;
    return OUTCOME_REFUSED;
}

/* A sheet that holds no table may hold an expression. Its other sheets are swept as well. */
static outcome read_sheet_expression(context *cx, const grid *cells, const read_hints *hints,
                                     reading *result, bool *done) {
    bytes joined;
    TRY(text_of_grid(cx, cells, &joined));
    TRY(regex_text_likely(cx, joined, done));
    *done = *done ||
            (hints->form == FORM_REGEX &&
             (!has_table_header(cells, true) || regex_text_stands_alone(joined, hints->alphabet)));
    if (!*done) {
        return OUTCOME_OK;
    }
    account book = {.cx = cx};
    TRY(regex_text_read(cx, joined, hints, result));
    TRY(excerpts_add(cx, &book.skipped, cells->skipped));
    return sweep_around_regex(&book, result->expression, hints, &result->notes);
}

/* The sheet that is refused may be a cover, with the answer on the next. */
static outcome read_sheet_table(context *cx, const grid *cells, const read_hints *hints,
                                reading *result) {
    const bool is_one_formula =
        cells->row_count == 1 && strpbrk(cells->rows[0].cells[0].text, "*|+") != NULL;
    bool done = false;
    if (hints->form == FORM_REGEX || is_one_formula) {
        TRY(read_sheet_expression(cx, cells, hints, result, &done));
    }
    const outcome status = done ? OUTCOME_OK : read_table(cx, cells, hints, result);
    const note *other = note_find(&result->notes, "first-sheet");
    if (status != OUTCOME_REFUSED || other == NULL) {
        return status;
    }
    const trouble refusal = cx->trouble;
    return REFUSE(cx, refusal.code, refusal.at, "%s; %.480s", other->message, refusal.message);
}

/* Where a grammar or a PDA is asked for, advice on a finite automaton's table would mislead. */
static bool is_no_machine(const context *cx, outcome status, const reading *result) {
    if (status == OUTCOME_REFUSED) {
        return strcmp(cx->trouble.code, "empty-file") != 0;
    }
    return status == OUTCOME_OK && note_find(&result->notes, "start-assumed") != NULL &&
           note_find(&result->notes, "no-final") != NULL;
}

outcome read_device(context *cx, bytes content, const read_hints *hints, reading *result) {
    *result = (reading){0};
    bool done = false;
    TRY(read_plain_table(cx, content, hints, result, &done));
    if (done) {
        return OUTCOME_OK;
    }
    if (is_zip_based(content)) {
        grid cells;
        TRY(read_answer_grid(cx, content, hints->problem, &result->notes, &cells));
        const note_list earlier = result->notes;
        const outcome status = read_context_free_sheet(cx, &cells, hints, result, &done);
        if (status == OUTCOME_REFUSED) {
            return reread_as_table(cx, content, &cells, hints, earlier, result);
        }
        TRY(status);
        return done ? OUTCOME_OK : read_sheet_table(cx, &cells, hints, result);
    }
    bytes decoded;
    TRY(decode_text(cx, content, &result->notes, &decoded));
    /* Where one is asked for, a picture beside it is a parse tree or a sketch. */
    const bool rules_first =
        is_context_free_form(hints->form) && !holds_xml(decoded) && !holds_dot(decoded);
    if (rules_first) {
        TRY(read_context_free(cx, decoded, hints, result, &done));
    }
    for (size_t i = 0; !done && i < COUNT_OF(formats); i++) {
        if (formats[i].is_in(decoded)) {
            return read_format(cx, &formats[i], decoded, hints, result);
        }
    }
    if (!rules_first) {
        const note_list earlier = result->notes;
        const outcome status = read_context_free(cx, decoded, hints, result, &done);
        if (status == OUTCOME_REFUSED) {
            return reread_as_table(cx, decoded, NULL, hints, earlier, result);
        }
        TRY(status);
    }
    if (done) {
        return OUTCOME_OK;
    }
    const size_t earlier_notes = result->notes.count;
    const outcome status = read_table_or_expression(cx, decoded, hints, result);
    if (!rules_first || !is_no_machine(cx, status, result)) {
        return status;
    }
    result->notes.count = earlier_notes;
    return refuse_as_neither(cx, hints->form);
}

const char *device_phrase(const reading *read) {
    static const char *const phrases[DEVICE_COUNT] = {[DEVICE_MACHINE] = "a finite automaton",
                                                      [DEVICE_GRAMMAR] = "a grammar",
                                                      [DEVICE_PDA] = "a pushdown automaton (PDA)"};
    return read->notation == NOTATION_REGEX ? form_phrase(FORM_REGEX) : phrases[device_of(read)];
}

outcome read_machine(context *cx, bytes content, const read_hints *hints, reading *result) {
    TRY(read_device(cx, content, hints, result));
    if (!has_machine(result)) {
        return REFUSE(
            cx, slice_holds(content, "<structure") ? "jflap-kind" : "wrong-machine", NOWHERE,
            "this file holds %s, but a finite automaton or a regular expression is needed here",
            device_phrase(result));
    }
    /* A list of moves such as q0 -> a q1 looks just like a regular grammar. */
    if (device_of(result) == DEVICE_GRAMMAR && !is_context_free_form(hints->form)) {
        return note_assume(cx, &result->notes, "grammar-assumed", NOWHERE,
                           "this is read as a regular grammar");
    }
    return OUTCOME_OK;
}
