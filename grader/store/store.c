#include "grader/store/store.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "grader/store/action.h"
#include "grader/store/migrate.h"
#include "grader/store/sql.h"
#include "grader/support/status_line.h"
#include "grader/support/text.h"

enum { WAIT_MILLISECONDS = 20, WAITS_BEFORE_NOTICE = 50 };

static int wait_for_turn(void *argument, int waits) {
    const store *open = argument;
    if (open->stop != NULL && atomic_load(open->stop)) {
        return 0;
    }
    if (waits == WAITS_BEFORE_NOTICE) {
        status_line_make_way(stderr);
        (void)fputs("fsmgrade: waiting for another program to finish with the database\n", stderr);
    }
    sqlite3_sleep(WAIT_MILLISECONDS);
    return 1;
}

static outcome no_grades(context *cx) {
    return REFUSE(cx, "no-database", NOWHERE,
                  "there are no grades here yet; run `fsmgrade grade RUBRIC SUBMISSIONS` first, or "
                  "name the database with --db");
}

/* SQLite would only say that it is unable to open the file. */
static outcome check_file(context *cx, store *open) {
    struct stat about;
    if (stat(open->path, &about) != 0 || access(open->path, R_OK) != 0) {
        if (errno == ENOENT) {
            return no_grades(cx);
        }
        return FAIL(cx, "cannot-open", "cannot open the database: %s", strerror(errno));
    }
    /* SQLite takes a file of one byte for an empty database. */
    const bool plausible = S_ISREG(about.st_mode) && about.st_size != 1;
    return plausible ? OUTCOME_OK : sql_trouble(cx, open, SQLITE_NOTADB);
}

/*
 * Readers ask for write access too: only so can they roll back the journal of a killed run. SQLite
 * falls back to reading where the file is write-protected.
 */
static outcome connect_to_file(context *cx, store *open) {
    TRY(check_file(cx, open));
    /* With a folder in front, ":memory:" and "file:x" are names like any other. */
    const char *path = format_string(cx, "%s%s", open->path[0] == '/' ? "" : "./", open->path);
    if (path == NULL) {
        return out_of_memory(cx);
    }
    /* Its statistics take a lock for each allocation. Only the first call has an effect. */
    (void)sqlite3_config(SQLITE_CONFIG_MEMSTATUS, 0);
    const int code =
        sqlite3_open_v2(path, &open->db, SQLITE_OPEN_READWRITE | SQLITE_OPEN_NOMUTEX, NULL);
    if (code != SQLITE_OK) {
        return sql_trouble(cx, open, code);
    }
    sqlite3_extended_result_codes(open->db, 1);
    sqlite3_busy_handler(open->db, wait_for_turn, open);
    return OUTCOME_OK;
}

static outcome begin_writing(context *cx, store *open) {
    TRY(connect_to_file(cx, open));
    if (sqlite3_db_readonly(open->db, "main") == 1) {
        return sql_trouble(cx, open, SQLITE_READONLY);
    }
    /* Exclusive from the start, so that a report begun during a run shows that run's grades. */
    return sql_script(cx, open, "PRAGMA page_size = 16384; BEGIN EXCLUSIVE");
}

static outcome open_writing(context *cx, store *open) {
    int64_t format = 0;
    TRY(begin_writing(cx, open));
    TRY(store_format(cx, open, &format));
    return format == FORMAT_EMPTY ? no_grades(cx) : store_migrate(cx, open, format);
}

/* An archived database of an older format can still be read: its copy is brought up to date. */
static outcome move_to_memory(context *cx, store *open) {
    sqlite3 *copy = NULL;
    int code = sqlite3_open(":memory:", &copy);
    if (code == SQLITE_OK) {
        sqlite3_backup *backup = sqlite3_backup_init(copy, "main", open->db, "main");
        code = backup != NULL ? sqlite3_backup_step(backup, -1) : SQLITE_NOMEM;
        sqlite3_backup_finish(backup);
    }
    store_close(open);
    open->db = copy;
    return code == SQLITE_DONE ? OUTCOME_OK : sql_trouble(cx, open, code);
}

static outcome open_reading(context *cx, store *open) {
    int64_t format = 0;
    TRY(connect_to_file(cx, open));
    TRY(sql_script(cx, open, "PRAGMA query_only = ON; BEGIN"));
    TRY(store_format(cx, open, &format));
    if (format == FORMAT_CURRENT) {
        return OUTCOME_OK;
    }
    if (format == FORMAT_EMPTY) {
        return no_grades(cx);
    }
    const bool is_protected = sqlite3_db_readonly(open->db, "main") == 1;
    if (is_protected) {
        TRY(move_to_memory(cx, open));
        TRY(store_migrate(cx, open, format));
    } else {
        store_close(open);
        TRY(open_writing(cx, open));
        TRY(store_commit(cx, open));
    }
    return sql_script(cx, open, "PRAGMA query_only = ON; BEGIN");
}

/* SQLite would create the file readable by all. Its journal takes the file's permissions. */
static outcome create_file(context *cx, store *target, file_access access) {
    const mode_t mode = access == FILE_PRIVATE ? 0600 : 0666;
    const int descriptor = open(target->path, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, mode);
    if (descriptor >= 0) {
        target->created = true;
        close(descriptor);
    } else if (errno == EACCES || errno == EROFS) {
        return sql_trouble(cx, target, SQLITE_READONLY);
    } else if (errno != EEXIST) {
        return FAIL(cx, "cannot-open", "cannot create the database: %s",
                    errno == ENOENT ? "its folder does not exist" : strerror(errno));
    }
    return OUTCOME_OK;
}

/* A first run that fails removes its file, perhaps while this one is waiting for it. */
static bool file_was_removed(const store *open) {
    struct stat about;
    int moved = 0;
    if (open->db != NULL) {
        sqlite3_file_control(open->db, "main", SQLITE_FCNTL_HAS_MOVED, &moved);
    }
    return moved != 0 || (lstat(open->path, &about) != 0 && errno == ENOENT);
}

static outcome open_creating(context *cx, store *open, file_access access) {
    for (;;) {
        TRY(create_file(cx, open, access));
        const outcome begun = begin_writing(cx, open);
        if (open->created || !file_was_removed(open)) {
            TRY(begun);
            break;
        }
        store_close(open);
    }
    int64_t format = 0;
    TRY(store_format(cx, open, &format));
    return store_migrate(cx, open, format);
}

static outcome naming_file(context *cx, const store *open, outcome ended) {
    if (ended != OUTCOME_OK) {
        trouble_name_file(cx, open->path);
    }
    return ended;
}

outcome store_open_reading(context *cx, const char *path, store *opened) {
    *opened = (store){.path = path};
    return naming_file(cx, opened, open_reading(cx, opened));
}

outcome store_open_writing(context *cx, const char *path, store *opened) {
    *opened = (store){.path = path};
    TRY(naming_file(cx, opened, open_writing(cx, opened)));
    return action_begin(cx, opened);
}

outcome store_open_creating(context *cx, const char *path, file_access access,
                            const atomic_bool *stop, store *opened) {
    *opened = (store){.path = path, .stop = stop};
    TRY(naming_file(cx, opened, open_creating(cx, opened, access)));
    return action_begin(cx, opened);
}

outcome store_commit(context *cx, store *open) {
    for (sqlite3_stmt *statement = sqlite3_next_stmt(open->db, NULL); statement != NULL;
         statement = sqlite3_next_stmt(open->db, statement)) {
        sqlite3_reset(statement);
    }
    TRY(action_end(cx, open));
    TRY(sql_script(cx, open, "COMMIT"));
    open->created = false;
    return OUTCOME_OK;
}

static int run_unchecked(const store *open, const char *script) {
    return sqlite3_exec(open->db, script, NULL, NULL, NULL);
}

/* Under the lock, so that no other run has begun to fill the file. */
static void remove_if_empty(const store *open) {
    struct stat about;
    if (open->db != NULL &&
        run_unchecked(open, "PRAGMA journal_mode = MEMORY; BEGIN EXCLUSIVE") == SQLITE_BUSY) {
        return;
    }
    if (stat(open->path, &about) == 0 && about.st_size == 0) {
        unlink(open->path);
    }
}

void store_close(store *open) {
    if (open->db != NULL) {
        sqlite3_stmt *statement = NULL;
        /* A running query on a pragma owns a statement, which must be left for it to finalize. */
        while ((statement = sqlite3_next_stmt(open->db, statement)) != NULL) {
            sqlite3_reset(statement);
        }
        while ((statement = sqlite3_next_stmt(open->db, NULL)) != NULL) {
            sqlite3_finalize(statement);
        }
        sqlite3_set_authorizer(open->db, NULL, NULL);
        sqlite3_busy_handler(open->db, NULL, NULL);
        run_unchecked(open, "ROLLBACK");
        /* After a failed write, SQLite plays its journal back only at the next read. */
        run_unchecked(open, "PRAGMA schema_version");
    }
    if (open->created) {
        remove_if_empty(open);
    }
    sqlite3_close(open->db);
    open->db = NULL;
    open->created = false;
}
