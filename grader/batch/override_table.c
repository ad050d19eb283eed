#include "grader/batch/override_table.h"

#include <string.h>
#include <strings.h>

#include "grader/read/grid/grid.h"
#include "grader/store/action.h"
#include "grader/support/file.h"
#include "grader/support/text.h"

typedef enum { STUDENT, PROBLEM, SCORE, REASON, ASSIGNMENT, COLUMN_COUNT } column_kind;

static const char *const headings[COLUMN_COUNT] = {"student", "problem", "score", "reason",
                                                   "assignment"};

typedef struct {
    context *cx;
    store *open;
    const override_request *defaults;
    /* FSM_NONE for one that the table lacks. */
    uint32_t columns[COLUMN_COUNT];
    uint32_t width;
    /* Each answer so far, as the database names it. */
    fsm_interner answers;
} override_table;

static bool find_columns(const grid_row *row, override_table *table) {
    for (column_kind kind = 0; kind < COLUMN_COUNT; kind++) {
        table->columns[kind] = FSM_NONE;
        for (uint32_t i = row->cell_count; i-- > 0;) {
            if (strcasecmp(row->cells[i].text, headings[kind]) == 0) {
                table->columns[kind] = i;
            }
        }
    }
    table->width = row->cell_count;
    return table->columns[STUDENT] != FSM_NONE && table->columns[PROBLEM] != FSM_NONE &&
           table->columns[SCORE] != FSM_NONE;
}

static const char *field(const override_table *table, const grid_row *row, column_kind kind,
                         const char *fallback) {
    const char *written = cell_of(row, table->columns[kind]).text;
    return *written != '\0' ? written : fallback;
}

/* Many countries' spreadsheets write 7,5. With three digits after it, a comma groups thousands. */
static outcome read_score(context *cx, const char *written, override_request *request) {
    char *score = fsm_arena_string(arena_of(cx), written, strlen(written));
    if (score == NULL) {
        return out_of_memory(cx);
    }
    char *comma = strchr(score, ',');
    if (comma != NULL && strspn(comma + 1, "0123456789") < 3) {
        *comma = '.';
    }
    return override_read_score(cx, score, request);
}

static outcome apply_row(override_table *table, const grid_row *row, override_receipt *receipt) {
    context *cx = table->cx;
    if (row->cell_count > table->width) {
        return REFUSE(cx, "bad-overrides", NOWHERE,
                      "this row has more cells than there are headings; put quotes around a cell "
                      "that holds a comma");
    }
    override_request request = {.assignment =
                                    field(table, row, ASSIGNMENT, table->defaults->assignment),
                                .student = field(table, row, STUDENT, ""),
                                .problem = field(table, row, PROBLEM, ""),
                                .reason = field(table, row, REASON, table->defaults->reason)};
    TRY(read_score(cx, field(table, row, SCORE, ""), &request));
    if (request.reason == NULL) {
        return REFUSE(cx, "bad-overrides", NOWHERE,
                      "this row has no reason; add one, or give one for all with --reason");
    }
    TRY(override_apply(cx, table->open, &request, receipt));
    const char *key = format_string(cx, "%s\n%s\n%s", receipt->assignment, receipt->problem,
                                    receipt->effects[0].student);
    const uint32_t earlier = table->answers.count;
    const uint32_t id = key != NULL ? fsm_intern(&table->answers, key, strlen(key)) : FSM_NONE;
    if (id < earlier) {
        return REFUSE(cx, "bad-overrides", NOWHERE, "an earlier row also gives %s a score for %s",
                      receipt->effects[0].student, receipt->problem);
    }
    return id != FSM_NONE ? OUTCOME_OK : out_of_memory(cx);
}

static outcome apply_rows(override_table *table, bytes content, override_receipts *applied) {
    context *cx = table->cx;
    note_list unused = {0};
    grid cells;
    TRY(read_grid(cx, content, &unused, &cells));
    uint32_t heading = 0;
    while (heading < cells.row_count && !find_columns(&cells.rows[heading], table)) {
        heading++;
    }
    if (heading + 1 >= cells.row_count) {
        return REFUSE(cx, "bad-overrides", ((place){1, 0}),
                      "expected the headings student,problem,score,reason and rows under them");
    }
    *applied = (override_receipts){0, NEW(cx, override_receipt, cells.row_count)};
    if (applied->receipts == NULL) {
        return out_of_memory(cx);
    }
    for (const grid_row *row = &cells.rows[heading + 1]; row < cells.rows + cells.row_count;
         row++) {
        const outcome ended = apply_row(table, row, &applied->receipts[applied->count++]);
        if (ended == OUTCOME_REFUSED) {
            return REFUSE(cx, cx->trouble.code, ((place){cell_of(row, 0).at.line, 0}),
                          "%s; no row was applied", cx->trouble.message);
        }
        TRY(ended);
    }
    return OUTCOME_OK;
}

outcome override_table_apply(context *cx, store *open, const char *path,
                             const override_request *defaults, override_receipts *applied) {
    override_table table = {
        .cx = cx, .open = open, .defaults = defaults, .answers = {.arena = arena_of(cx)}};
    bytes content;
    TRY(file_read(cx, path, &content));
    const outcome ended = apply_rows(&table, content, applied);
    if (ended != OUTCOME_OK) {
        trouble_name_file(cx, path);
        return ended;
    }
    return action_describe(cx, open, "override", "from %s", path);
}
