#include "grader/present/undo.h"

#include "grader/present/json.h"
#include "grader/present/phrases.h"
#include "grader/support/escape.h"

enum { MOST_ROWS_SHOWN = 40 };

static const char *restored(const undo_receipt *receipt, size_t row, restored_column column) {
    const sql_value *value = listing_cell(&receipt->restored, row, column);
    return value->type == SQL_TEXT ? value->data.data : NULL;
}

static void add_action(text *out, const char *opening, const past_action *action) {
    text_addf(out, "%s%s ", opening, action->kind);
    escape_terminal(out, action->what);
    text_add(out, " (by ");
    escape_terminal(out, action->who);
    text_addf(out, ", %s).\n", action->time);
}

static outcome add_table(text *out, colour_mode colour, const undo_receipt *receipt) {
    static const char *const heading[] = {"student", "problem", "was", "now"};
    const size_t count = receipt->restored.row_count;
    const size_t shown = count < MOST_ROWS_SHOWN ? count : MOST_ROWS_SHOWN;
    sheet table;
    TRY(sheet_init(out->cx, shown + 1, COUNT_OF(heading), &table));
    for (size_t column = 0; column < COUNT_OF(heading); column++) {
        *sheet_cell(&table, 0, column) = heading[column];
        for (size_t row = 0; row < shown; row++) {
            const char *value =
                restored(receipt, row, (restored_column)(RESTORED_STUDENT + column));
            *sheet_cell(&table, row + 1, column) = value != NULL ? value : "not in the gradebook";
        }
    }
    phrase_count(out, count, "grade is as it was", "grades are as they were");
    text_add(out, " before:\n");
    sheet_add_aligned(out, colour, &table);
    phrase_rest(out, shown, count);
    return OUTCOME_OK;
}

outcome undo_add(text *out, colour_mode colour, const undo_receipt *receipt) {
    add_action(out, "Took back: ", &receipt->undone);
    if (receipt->restored.row_count > 0) {
        TRY(add_table(out, colour, receipt));
    } else {
        text_add(out, "No grade changed.\n");
    }
    if (receipt->unplaced.count > 0) {
        text_add(out, "Unplaced again: ");
        phrase_list(out, receipt->unplaced);
        text_add_char(out, '\n');
    }
    if (receipt->next.id != 0) {
        add_action(out, "Another undo takes back: ", &receipt->next);
    }
    return OUTCOME_OK;
}

static json_t *json_from_action(context *cx, const past_action *action) {
    if (action->id == 0) {
        return json_null();
    }
    return json_pack("{s:I, s:o, s:o, s:o, s:o}", "action", (json_int_t)action->id, "time",
                     json_from_string(cx, action->time), "who", json_from_string(cx, action->who),
                     "kind", json_from_string(cx, action->kind), "what",
                     json_from_string(cx, action->what));
}

outcome undo_add_json(text *out, const undo_receipt *receipt) {
    context *cx = out->cx;
    text_add(out, "{\"undone\": ");
    TRY(json_add(out, json_from_action(cx, &receipt->undone)));
    text_add(out, ", \"restored\": [");
    for (size_t row = 0; row < receipt->restored.row_count; row++) {
        text_add(out, row > 0 ? ", " : "");
        TRY(json_add(
            out,
            json_pack("{s:o, s:o, s:o, s:o, s:o}", "assignment",
                      json_from_string(cx, restored(receipt, row, RESTORED_ASSIGNMENT)), "student",
                      json_from_string(cx, restored(receipt, row, RESTORED_STUDENT)), "problem",
                      json_from_string(cx, restored(receipt, row, RESTORED_PROBLEM)), "was",
                      json_from_string(cx, restored(receipt, row, RESTORED_WAS)), "now",
                      json_from_string(cx, restored(receipt, row, RESTORED_NOW)))));
    }
    text_add(out, "], \"unplaced\": ");
    TRY(json_add(out, json_from_names(cx, receipt->unplaced)));
    text_add(out, ", \"next\": ");
    TRY(json_add(out, json_from_action(cx, &receipt->next)));
    text_add(out, "}\n");
    return OUTCOME_OK;
}
