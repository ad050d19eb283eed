#include "grader/read/read.h"

#include "grader/read/jflap/jflap.h"
#include "grader/read/regex/regex_text.h"
#include "grader/read/table/table.h"
#include "grader/read/text/decode.h"
#include "grader/read/text/file_kind.h"
#include "grader/read/vocabulary/spellings.h"
#include "grader/support/slice.h"

/* A Markdown file may also open with a comment, and a table with a state such as <q0,q1>. */
static bool is_xml(bytes decoded) {
    bytes rest = slice_trim(decoded);
    if (slice_starts(rest, "<!--")) {
        return slice_holds(rest, "<structure");
    }
    return slice_starts(rest, "<?xml") || slice_starts(rest, "<!") ||
           (slice_first(rest) == '<' &&
            (slice_holds(rest, "</") || slice_starts(rest, "<structure")));
}

/* Formats that hold a machine, and that could be misread as a list of moves. */
static const char *foreign_text_kind(bytes decoded) {
    bytes rest = slice_trim(decoded);
    if (slice_starts(rest, "digraph") || slice_starts(rest, "stateDiagram")) {
        return "a Graphviz or Mermaid drawing";
    }
    if (slice_holds(rest, "\\begin{tikzpicture}") && !slice_holds(rest, "\\begin{tabular}")) {
        return "a TikZ drawing";
    }
    const bool object = slice_skip(&rest, "{") && slice_starts(slice_trim(rest), "\"");
    return object && slice_holds(rest, "\":") ? "JSON" : NULL;
}

static bool has_table_header(const grid *cells) {
    for (uint32_t r = 0; r + 1 < cells->row_count; r++) {
        const grid_row *row = &cells->rows[r];
        const bool like_the_next = row->cell_count == cells->rows[r + 1].cell_count;
        if (is_corner_heading(slice_of(row->cells[0].text)) ||
            (like_the_next && !row->unplaced && row->cell_count > 2)) {
            return true;
        }
    }
    return false;
}

/* Where an expression is asked for, it is also what a file without a table's moves must be. */
static outcome read_text(context *cx, bytes decoded, const read_hints *hints, reading *result) {
    const size_t earlier_notes = result->notes.count;
    grid cells = {0};
    outcome status = read_text_grid(cx, decoded, &cells);
    const bool empty = status == OUTCOME_REFUSED && strcmp(cx->trouble.code, "empty-file") == 0;
    if (status == OUTCOME_FAILED || status == OUTCOME_OVER_LIMIT || empty) {
        return status;
    }
    const bool plainly_a_table = status == OUTCOME_OK && has_table_header(&cells);
    if (!plainly_a_table && regex_text_likely(decoded)) {
        return regex_text_read(cx, decoded, hints, result);
    }
    if (status == OUTCOME_OK) {
        status = read_table(cx, &cells, hints, result);
    }
    const fsm_machine *machine = &result->machine;
    const bool has_moves = status == OUTCOME_OK && machine->first_move[machine->state_count] > 0;
    if (status == OUTCOME_FAILED || status == OUTCOME_OVER_LIMIT || has_moves || plainly_a_table ||
        hints->form != FORM_REGEX) {
        return status;
    }
    result->notes.count = earlier_notes;
    *result = (reading){.notes = result->notes};
    return regex_text_read(cx, decoded, hints, result);
}

outcome read_machine(context *cx, bytes content, const read_hints *hints, reading *result) {
    *result = (reading){0};
    bool done = false;
    TRY(read_plain_table(cx, content, hints, result, &done));
    if (done) {
        return OUTCOME_OK;
    }
    if (is_zip_based(content)) {
        grid cells;
        TRY(read_grid(cx, content, &result->notes, &cells));
        return read_table(cx, &cells, hints, result);
    }
    bytes decoded;
    TRY(decode_text(cx, content, &result->notes, &decoded));
    if (is_xml(decoded)) {
        return read_jflap(cx, decoded, hints, result);
    }
    const char *kind = foreign_text_kind(decoded);
    if (kind != NULL) {
        return REFUSE(
            cx, "wrong-file-type", NOWHERE,
            "this file is %s, which cannot be read; hand in a transition table as CSV, or "
            "a JFLAP file",
            kind);
    }
    return read_text(cx, decoded, hints, result);
}
