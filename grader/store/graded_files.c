#include "grader/store/graded_files.h"

#include <limits.h>
#include <stdlib.h>

#include "grader/store/sql.h"
#include "grader/store/store.h"

/* Only answers count in a folder, since last time's report may lie among its other files. */
static const char is_graded[] =
    "SELECT EXISTS (SELECT 1 FROM run WHERE origin = ?1"
    "  OR substr(?1, 1, length(origin) + 1) = origin || '/' AND EXISTS ("
    "    SELECT 1 FROM result JOIN submission ON submission.id = submission_id"
    "    WHERE file = substr(?1, length(origin) + 2)))";

outcome graded_files_keep(context *cx, const char *database, const char *output) {
    char real_path[PATH_MAX];
    if (output == NULL || realpath(output, real_path) == NULL) {
        return OUTCOME_OK;
    }
    store open;
    int64_t found = 0;
    outcome ended = store_open_reading(cx, database, &open);
    if (ended == OUTCOME_OK) {
        ended = sql_number(cx, &open, is_graded, SQL_VALUES(sql_text(real_path)), &found);
    }
    store_close(&open);
    TRY(ended);
    return found == 0
               ? OUTCOME_OK
               : REFUSE(cx, "file-exists", NOWHERE,
                        "the output would replace %s, which was graded; name another file", output);
}
