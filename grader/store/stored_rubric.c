#include "grader/store/stored_rubric.h"

#include <inttypes.h>

#include "grader/store/action.h"
#include "grader/store/listing.h"
#include "grader/support/text.h"

outcome stored_rubric_save(context *cx, store *open, const rubric *graded_by) {
    const bytes hash = {(const char *)graded_by->fingerprint.octets, DIGEST_SIZE};
    for (uint32_t i = 0; i < graded_by->file_count; i++) {
        const rubric_file *file = &graded_by->files[i];
        TRY(sql_do(cx, open,
                   "INSERT OR IGNORE INTO rubric_file (rubric_hash, position, name, content) "
                   "VALUES (?1, ?2, ?3, ?4)",
                   SQL_VALUES(sql_blob(hash), sql_integer(i), sql_text(file->name),
                              sql_blob(file->content))));
    }
    return OUTCOME_OK;
}

enum { LIMIT_COUNT = 7 };

/* In the order in which they are stored. */
static uint64_t *limit_at(limits *allowed, size_t index) {
    uint64_t *const fields[LIMIT_COUNT] = {
        &allowed->file_bytes, &allowed->states,      &allowed->steps,         &allowed->symbols,
        &allowed->nesting,    &allowed->zip_entries, &allowed->unpacked_bytes};
    return fields[index];
}

outcome stored_limits_encode(context *cx, const char **json) {
    text out = text_start(cx);
    for (size_t i = 0; i < LIMIT_COUNT; i++) {
        const uint64_t limit = *limit_at(&cx->limits, i);
        text_addf(&out, "%c%" PRIu64, i == 0 ? '[' : ',', limit < INT64_MAX ? limit : INT64_MAX);
    }
    text_add_char(&out, ']');
    return text_finish(&out, json);
}

static outcome restore_limits(context *cx, store *open, sql_values assignment) {
    listing rows;
    limits allowed = cx->limits;
    TRY(listing_query(cx, open, "SELECT value FROM json_each((SELECT limits" LATEST_RUN "))",
                      assignment, &rows));
    for (size_t i = 0; i < rows.row_count && i < LIMIT_COUNT; i++) {
        *limit_at(&allowed, i) = (uint64_t)listing_cell(&rows, i, 0)->integer;
    }
    context_set_limits(cx, &allowed);
    return OUTCOME_OK;
}

outcome stored_rubric_load(context *cx, store *open, int64_t assignment_id, rubric *loaded) {
    const sql_values assignment = SQL_VALUES(sql_integer(assignment_id));
    listing rows;
    fsm_names name;
    TRY(sql_names(cx, open, "SELECT name FROM assignment WHERE id = ?1", assignment, &name));
    TRY(listing_query(cx, open,
                      "SELECT name, content FROM rubric_file WHERE rubric_hash = "
                      "(SELECT rubric_hash" LATEST_RUN ") ORDER BY position",
                      assignment, &rows));
    if (rows.row_count == 0 || name.count == 0) {
        return REFUSE(cx, "no-stored-rubric", NOWHERE,
                      "an older fsmgrade graded this assignment and did not store the rubric; run "
                      "`fsmgrade grade` once more");
    }
    rubric_file *files = NEW(cx, rubric_file, rows.row_count);
    if (files == NULL) {
        return out_of_memory(cx);
    }
    for (size_t i = 0; i < rows.row_count; i++) {
        const sql_value *row = listing_cell(&rows, i, 0);
        files[i] = (rubric_file){row[0].data.data, row[1].data};
    }
    TRY(restore_limits(cx, open, assignment));
    TRY(rubric_from_files(cx, files, (uint32_t)rows.row_count, loaded));
    /* A rubric may be named after its file, and the same bytes may have had another name. */
    loaded->assignment = name.items[0];
    return OUTCOME_OK;
}
