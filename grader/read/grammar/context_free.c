#include "grader/read/grammar/context_free.h"

#include "grader/read/grammar/move_lines.h"
#include "grader/read/grammar/move_matrix.h"
#include "grader/read/grammar/rule_lines.h"
#include "grader/read/grammar/rule_remarks.h"
#include "grader/read/grammar/rule_table.h"
#include "grader/support/slice.h"

/* Where neither is asked for, the opening must show it, so that a large table costs nothing more.
 */
enum { OPENING_BYTES = 4096 };

typedef outcome lines_reader(context *cx, plain_lines *lines, const read_hints *hints,
                             reading *result);

static lines_reader *reader_for(const plain_lines *lines, machine_form form) {
    if (holds_moves(lines, false)) {
        return read_move_lines;
    }
    if (form == FORM_PDA && holds_moves(lines, true)) {
        return read_move_lines;
    }
    return holds_rules(lines, traits_of_form[form].device == DEVICE_GRAMMAR) ? read_rule_lines
                                                                             : NULL;
}

/* Every rule and every equation has an arrow or an equals sign, and every table a column to push.
 */
static bool could_hold_either(bytes opening) {
    static const char *const signs[] = {"->", "=",  "→",   "⟶",   "⇒",    "\\",
                                        "–>", "—>", "ush", "USH", "tack", "&rarr"};
    for (size_t i = 0; i < COUNT_OF(signs); i++) {
        if (slice_holds(opening, signs[i])) {
            return true;
        }
    }
    return false;
}

/* Tables whose rows are not whole rules or moves are spelt out. */
static outcome split_lines(context *cx, bytes decoded, const read_hints *hints,
                           plain_lines *lines) {
    TRY(split_plain_lines(cx, decoded, hints->alphabet, lines));
    if (traits_of_form[hints->form].device == DEVICE_GRAMMAR) {
        TRY(skip_introduction(lines));
        return spell_out_rule_table(cx, lines);
    }
    const bool may_be_matrix = hints->form == FORM_PDA || slice_holds(decoded, "tack");
    return may_be_matrix && !holds_moves(lines, false) ? spell_out_move_matrix(cx, decoded, lines)
                                                       : OUTCOME_OK;
}

static outcome read_text(context *cx, bytes decoded, const excerpt_list *skipped,
                         const read_hints *hints, reading *result, bool *done) {
    bytes opening = decoded;
    *done = false;
    if (!is_context_free_form(hints->form)) {
        opening.length = decoded.length < OPENING_BYTES ? decoded.length : OPENING_BYTES;
        while (opening.length < decoded.length && opening.length > 0 &&
               slice_last(opening) != '\n') {
            opening.length--;
        }
        if (!could_hold_either(opening)) {
            return OUTCOME_OK;
        }
    }
    plain_lines lines;
    TRY(split_lines(cx, opening, hints, &lines));
    lines_reader *read = reader_for(&lines, hints->form);
    if (read != NULL && opening.length < decoded.length) {
        TRY(split_lines(cx, decoded, hints, &lines));
        read = reader_for(&lines, hints->form);
    }
    if (read == NULL) {
        return OUTCOME_OK;
    }
    for (size_t i = 0; skipped != NULL && i < skipped->count; i++) {
        TRY(excerpt_add(cx, &lines.book.skipped, skipped->items[i]));
    }
    *done = true;
    return read(cx, &lines, hints, result);
}

outcome read_context_free(context *cx, bytes decoded_text, const read_hints *hints, reading *result,
                          bool *done) {
    return read_text(cx, decoded_text, NULL, hints, result, done);
}

outcome read_context_free_sheet(context *cx, const grid *cells, const read_hints *hints,
                                reading *result, bool *done) {
    bytes joined;
    TRY(text_of_grid(cx, cells, &joined));
    return read_text(cx, joined, &cells->skipped, hints, result, done);
}

outcome refuse_as_neither(context *cx, machine_form form) {
    if (form == FORM_PDA) {
        return REFUSE(cx, "no-moves", NOWHERE,
                      "no moves of a PDA were found; write the header state,read,pop,next,push and "
                      "under it a row for each move, such as p,a,Z,q,AZ");
    }
    return REFUSE(cx, "no-rules", NOWHERE,
                  "no rules of a grammar were found; write one on each line, as in S -> aSb | ε");
}
