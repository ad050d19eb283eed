#include "grader/store/migrate.h"

#include <inttypes.h>

#include "grader/store/sql.h"
#include "grader/support/assets.h"
#include "grader/support/output_guard.h"
#include "grader/support/text.h"
#include "grader/support/version.h"

/* Script N turns format N into format N + 1. */
static const char *const scripts[FORMAT_CURRENT] = {"store/schema.sql", "store/schema-2.sql"};

outcome store_format(context *cx, store *open, int64_t *format) {
    int64_t application = 0;
    int64_t schema_changes = 0;
    TRY(sql_number(cx, open, "PRAGMA application_id", SQL_NO_VALUES, &application));
    TRY(sql_number(cx, open, "PRAGMA user_version", SQL_NO_VALUES, format));
    TRY(sql_number(cx, open, "PRAGMA schema_version", SQL_NO_VALUES, &schema_changes));
    if (application == 0 && *format == FORMAT_EMPTY && schema_changes == 0) {
        return OUTCOME_OK;
    }
    if (application != DATABASE_APPLICATION_ID || *format <= FORMAT_EMPTY) {
        return sql_trouble(cx, open, SQLITE_NOTADB);
    }
    if (*format > FORMAT_CURRENT) {
        return REFUSE(cx, "newer-database", NOWHERE,
                      "a newer version of fsmgrade made this database (format %" PRId64
                      "), and version " FSMGRADE_VERSION " reads up to format %d; upgrade fsmgrade",
                      *format, FORMAT_CURRENT);
    }
    return OUTCOME_OK;
}

outcome store_migrate(context *cx, store *open, int64_t format) {
    if (format == FORMAT_CURRENT) {
        return OUTCOME_OK;
    }
    for (int64_t step = format; step < FORMAT_CURRENT; step++) {
        TRY(sql_script(cx, open, asset_named(scripts[step]).data));
    }
    TRY(sql_script(cx, open, asset_named("store/views.sql").data));
    const char *stamp = format_string(cx, "PRAGMA application_id = %d; PRAGMA user_version = %d",
                                      DATABASE_APPLICATION_ID, FORMAT_CURRENT);
    return stamp != NULL ? sql_script(cx, open, stamp) : out_of_memory(cx);
}
