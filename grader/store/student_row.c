#include "grader/store/student_row.h"

#include "grader/collect/systems.h"
#include "grader/store/encode.h"
#include "grader/store/listing.h"
#include "grader/store/selection.h"
#include "grader/support/text.h"

static const char known_sql[] =
    "SELECT key, ifnull(name, key), system_id, sis_id, login, email, section, team, folder,"
    " attachment_id, system, known_by, id, ifnull(roster_id, 0), dropped_in IS NOT NULL,"
    " (SELECT key FROM student AS kept WHERE kept.id = s.merged_into),"
    " (SELECT sum(is_current) FROM result WHERE student_id = s.id AND submission_id IS NOT NULL),"
    " EXISTS (SELECT 1 FROM override WHERE student_id = s.id AND is_current AND score IS NOT NULL),"
    " is_distinct, group_name, (SELECT system FROM roster WHERE id = roster_id)"
    " FROM student AS s LEFT JOIN listed_group ON student_id = s.id"
    " WHERE s.assignment_id = (SELECT id FROM assignment WHERE name = ?1) ORDER BY key";

enum {
    SYSTEM = 10,
    KNOWN_BY,
    ID,
    ROSTER_ID,
    IS_DROPPED,
    MERGED_INTO,
    ANSWERS,
    HAS_OVERRIDES,
    IS_DISTINCT,
    GROUP,
    ROSTER_SYSTEM
};

static known_by known_by_named(const char *name) {
    for (known_by kind = KNOWN_BY_SYSTEM; name != NULL && kind <= KNOWN_BY_NAMESAKE; kind++) {
        if (strcmp(name, known_by_names[kind]) == 0) {
            return kind;
        }
    }
    return KNOWN_BY_NOTHING;
}

static known_student read_known(const sql_value *row, uint32_t index) {
    const bool has_files = row[ANSWERS].type == SQL_INTEGER;
    known_student student = {.id = row[ID].integer,
                             .roster_id = row[ROSTER_ID].integer,
                             .roster_system = system_named(sql_string(&row[ROSTER_SYSTEM])),
                             .home = index,
                             .group = sql_string(&row[GROUP]),
                             .is_distinct = row[IS_DISTINCT].integer != 0,
                             .answer_count = has_files ? (uint32_t)row[ANSWERS].integer : 0,
                             .has_files = has_files,
                             .has_overrides = row[HAS_OVERRIDES].integer != 0,
                             .is_dropped = row[IS_DROPPED].integer != 0};
    collected_student *who = &student.who;
    const char **details[SYSTEM] = {&who->key,    &who->name,         &who->system_id, &who->sis_id,
                                    &who->login,  &who->email,        &who->section,   &who->team,
                                    &who->folder, &who->attachment_id};
    for (size_t i = 0; i < COUNT_OF(details); i++) {
        *details[i] = sql_string(&row[i]);
    }
    who->id_system = system_named(sql_string(&row[SYSTEM]));
    who->known_by = known_by_named(sql_string(&row[KNOWN_BY]));
    return student;
}

outcome known_class_load(context *cx, store *open, const char *assignment, known_class *known) {
    listing rows;
    TRY(listing_query(cx, open, known_sql, SQL_VALUES(sql_text(assignment)), &rows));
    *known = (known_class){NEW(cx, known_student, rows.row_count), (uint32_t)rows.row_count};
    if (known->items == NULL) {
        return out_of_memory(cx);
    }
    for (uint32_t i = 0; i < known->count; i++) {
        known->items[i] = read_known(listing_cell(&rows, i, 0), i);
        if (known->items[i].who.key == NULL || known->items[i].who.name == NULL) {
            return sql_trouble(cx, open, SQLITE_CORRUPT);
        }
    }
    for (uint32_t i = 0; i < known->count; i++) {
        const char *kept = sql_string(listing_cell(&rows, i, MERGED_INTO));
        const uint32_t home = kept != NULL ? known_by_key(*known, kept) : FSM_NONE;
        if (home != FSM_NONE) {
            known->items[i].home = home;
            known->items[home].has_absorbed = true;
        }
    }
    fsm_arena_discard(arena_of(cx), rows.cells);
    return OUTCOME_OK;
}

/* A name that nothing has confirmed must not confirm itself in the next run. */
static bool is_established(const known_student *stored) {
    return !stored->is_dropped && stored->who.known_by != KNOWN_BY_NAMESAKE &&
           (stored->roster_id != 0 || stored->who.known_by != KNOWN_BY_FOLDER);
}

outcome known_class_as_clues(context *cx, known_class known, earlier_class *earlier) {
    collected_student *people = NEW(cx, collected_student, known.count);
    const char **groups = NEW(cx, const char *, known.count);
    if (people == NULL || groups == NULL) {
        return out_of_memory(cx);
    }
    *earlier = (earlier_class){.people = people, .groups = {0, groups}};
    for (uint32_t i = 0; i < known.count; i++) {
        const known_student *stored = &known.items[i];
        if (!is_established(stored)) {
            continue;
        }
        people[earlier->count++] = stored->who;
        if (group_of_known(stored) != NULL) {
            groups[earlier->groups.count++] = group_of_known(stored);
        }
    }
    return OUTCOME_OK;
}

/* Two sections' rosters have the same headings, so the rows tell them apart. */
static outcome digest_of_rows(context *cx, const roster *listed, digest *hash) {
    const fsm_arena_mark mark = fsm_arena_here(arena_of(cx));
    const uint32_t width = listed->frame.headings.count;
    text all = text_start(cx);
    text_add_joined(&all, listed->frame.headings, "\t");
    text_add_joined(&all, listed->frame.maxima, "\t");
    for (uint32_t i = 0; i < listed->count; i++) {
        text_add_char(&all, '\n');
        text_add_joined(&all, (fsm_names){width, listed->people[i].cells}, "\t");
    }
    if (all.failed) {
        return out_of_memory(cx);
    }
    *hash = digest_of((bytes){all.data, all.length});
    fsm_arena_rewind(arena_of(cx), mark);
    return OUTCOME_OK;
}

static outcome save_roster(context *cx, store *open, const roster *listed, int64_t *id) {
    const roster_frame *frame = &listed->frame;
    const char **roles = NEW(cx, const char *, frame->headings.count);
    if (roles == NULL) {
        return out_of_memory(cx);
    }
    for (uint32_t i = 0; i < frame->headings.count; i++) {
        roles[i] = "";
        for (column_kind kind = 0; kind < COLUMN_KINDS; kind++) {
            roles[i] = frame->column[kind] == i ? column_kind_names[kind] : roles[i];
        }
    }
    digest hash;
    const char *headings_json = NULL;
    const char *roles_json = NULL;
    const char *maxima_json = NULL;
    TRY(digest_of_rows(cx, listed, &hash));
    TRY(encode_names(cx, frame->headings, &headings_json));
    TRY(encode_names(cx, (fsm_names){frame->headings.count, roles}, &roles_json));
    TRY(encode_names(cx, frame->maxima, &maxima_json));
    const sql_value hash_value = sql_blob((bytes){(const char *)hash.octets, DIGEST_SIZE});
    TRY(sql_do(cx, open,
               "INSERT OR IGNORE INTO roster (hash, system, headings, roles, maxima)"
               " VALUES (?, ?, ?, ?, ?)",
               SQL_VALUES(hash_value, sql_text(system_name(frame->system)), sql_text(headings_json),
                          sql_text(roles_json), sql_text(maxima_json))));
    return sql_number(cx, open, "SELECT id FROM roster WHERE hash = ?1", SQL_VALUES(hash_value),
                      id);
}

#define DETAILS                                                                                    \
    "key, name, system, system_id, sis_id, login, email, section, team, folder, attachment_id,"    \
    " known_by, roster_id, roster_cells, dropped_in"
#define TOLD "?3, ?4, ?5, ?6, ?7, ?8, ?9, ?10, ?11, ?12, ?13, ?14, "
#define UPDATED "(" TOLD "ifnull(?15, roster_id), ifnull(?16, roster_cells), NULL)"

static const char save_sql[] =
    "INSERT INTO student (id, assignment_id, " DETAILS ") VALUES (?1, ?2, " TOLD "?15, ?16, NULL)"
    " ON CONFLICT (id) DO UPDATE SET (" DETAILS ") = " UPDATED " WHERE (" DETAILS
    ") IS NOT " UPDATED;

outcome student_writer_start(context *cx, const stored_run *run, const roster *listed,
                             student_writer *writer) {
    *writer = (student_writer){.run = run, .listed = listed};
    TRY(listed != NULL ? save_roster(cx, run->open, listed, &writer->roster_id) : OUTCOME_OK);
    return sql_prepare(cx, run->open, save_sql, &writer->save);
}

outcome known_class_compare_rosters(context *cx, const student_writer *writer, known_class known) {
    listing others;
    TRY(listing_query(
        cx, writer->run->open,
        "SELECT id FROM roster_kind WHERE kind <> (SELECT kind FROM roster_kind"
        " WHERE id = ?1) AND id IN (SELECT roster_id FROM student"
        " WHERE assignment_id = ?2)",
        SQL_VALUES(sql_integer(writer->roster_id), sql_integer(writer->run->assignment_id)),
        &others));
    for (size_t row = 0; row < others.row_count; row++) {
        for (uint32_t i = 0; i < known.count; i++) {
            known.items[i].has_other_roster |=
                known.items[i].roster_id == listing_cell(&others, row, 0)->integer;
        }
    }
    return OUTCOME_OK;
}

outcome student_save(context *cx, student_writer *writer, int64_t id,
                     const collected_student *who) {
    const fsm_arena_mark mark = fsm_arena_here(arena_of(cx));
    const char *cells = NULL;
    if (who->cells != NULL) {
        TRY(encode_names(cx, (fsm_names){writer->listed->frame.headings.count, who->cells},
                         &cells));
    }
    TRY(sql_run(cx, writer->run->open, writer->save,
                SQL_VALUES(sql_integer(id), sql_integer(writer->run->assignment_id),
                           sql_text(who->key),
                           sql_text(strcmp(who->name, who->key) != 0 ? who->name : NULL),
                           sql_text(who->system_id != NULL ? system_name(who->id_system) : NULL),
                           sql_text(who->system_id), sql_text(who->sis_id), sql_text(who->login),
                           sql_text(who->email), sql_text(who->section), sql_text(who->team),
                           sql_text(who->folder), sql_text(who->attachment_id),
                           sql_text(known_by_names[who->known_by]),
                           sql_optional(cells != NULL ? writer->roster_id : 0), sql_text(cells))));
    fsm_arena_rewind(arena_of(cx), mark);
    return OUTCOME_OK;
}

outcome student_find(context *cx, store *open, const char *assignment, const char *typed,
                     named_student *found) {
    selection chosen = {.assignment = assignment, .student = typed};
    listing rows;
    TRY(selection_resolve(cx, open, &chosen));
    TRY(listing_query(cx, open,
                      "SELECT s.id, key, a.id, a.name FROM student AS s"
                      " JOIN assignment AS a ON a.id = assignment_id WHERE (a.name, key) IN"
                      " (SELECT assignment, student FROM students WHERE" SELECTED_ASSIGNMENT
                      "AND" SELECTED_STUDENT ")",
                      SQL_VALUES(sql_text(assignment), sql_text(chosen.student)), &rows));
    if (rows.row_count != 1) {
        return REFUSE(cx, "ambiguous-assignment", NOWHERE,
                      "\"%s\" is in several assignments; choose one with --assignment", typed);
    }
    const sql_value *row = rows.cells;
    *found = (named_student){row[0].integer, row[1].data.data, row[2].integer, row[3].data.data};
    return OUTCOME_OK;
}
