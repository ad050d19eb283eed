#include "grader/store/handover.h"

#include "grader/store/merge.h"
#include "grader/store/sql.h"

#define NO_FILE SIZE_MAX

/* Of student ?1 to problem ?2, if it has a file or an override. */
static const char answer_sql[] =
    "WITH overridden AS (SELECT 1 FROM override WHERE student_id = ?1 AND problem_id = ?2"
    "   AND is_current AND score IS NOT NULL)"
    "SELECT file, hash, EXISTS (SELECT 1 FROM overridden) OR EXISTS (SELECT 1 FROM decision"
    "   WHERE student_id = ?1 AND problem_id = ?2 AND is_current)"
    " FROM result LEFT JOIN submission AS f ON f.id = submission_id"
    " WHERE student_id = ?1 AND problem_id = ?2 AND is_current"
    " AND (f.id IS NOT NULL OR EXISTS (SELECT 1 FROM overridden))";

typedef struct {
    bool exists;
    bool has_decisions;
    /* The first file of the collection with its path and bytes, or NO_FILE. */
    size_t twin;
} stored_answer;

static outcome index_paths(context *cx, handover *work) {
    const collection *found = work->found;
    const size_t count = (size_t)found->student_count * found->problem_count;
    work->paths = (fsm_interner){.arena = arena_of(cx)};
    work->first = NEW(cx, size_t, count);
    work->next = NEW(cx, size_t, count);
    if (work->first == NULL || work->next == NULL) {
        return out_of_memory(cx);
    }
    for (size_t i = 0; i < count; i++) {
        const char *path = found->files[i].path;
        if (path == NULL) {
            continue;
        }
        const uint32_t known = work->paths.count;
        const uint32_t id = fsm_intern(&work->paths, path, strlen(path));
        if (id == FSM_NONE) {
            return out_of_memory(cx);
        }
        work->next[i] = id == known ? NO_FILE : work->first[id];
        work->first[id] = i;
    }
    return sql_prepare(cx, work->run->open, answer_sql, &work->answers);
}

static outcome find_twin(context *cx, const handover *work, size_t *twin) {
    const char *path = NULL;
    bytes hash;
    TRY(sql_column_text(cx, work->answers, 0, &path));
    TRY(sql_column_bytes(cx, work->answers, 1, &hash));
    const uint32_t id = path != NULL && work->paths.count > 0
                            ? fsm_interner_find(&work->paths, path, strlen(path))
                            : FSM_NONE;
    if (id == FSM_NONE) {
        return OUTCOME_OK;
    }
    bytes content;
    const outcome loaded =
        collection_load(cx, work->found, &work->found->files[work->first[id]], &content);
    if (loaded == OUTCOME_FAILED) {
        return loaded;
    }
    /* Of a file that cannot be read, only the path is stored. */
    const bool is_same = loaded == OUTCOME_OK
                             ? hash.length == DIGEST_SIZE &&
                                   memcmp(digest_of(content).octets, hash.data, DIGEST_SIZE) == 0
                             : hash.length == 0;
    *twin = is_same ? work->first[id] : NO_FILE;
    return OUTCOME_OK;
}

static outcome look_up(context *cx, const handover *work, int64_t student_id,
                       uint32_t problem_index, stored_answer *answer) {
    const stored_run *run = work->run;
    *answer = (stored_answer){.twin = NO_FILE};
    TRY(sql_bind(
        cx, run->open, work->answers,
        SQL_VALUES(sql_integer(student_id), sql_integer(run->problem_ids[problem_index]))));
    TRY(sql_step(cx, run->open, work->answers, &answer->exists));
    if (answer->exists) {
        const fsm_arena_mark mark = fsm_arena_here(arena_of(cx));
        answer->has_decisions = sqlite3_column_int(work->answers, 2) != 0;
        TRY(find_twin(cx, work, &answer->twin));
        fsm_arena_rewind(arena_of(cx), mark);
    }
    return sql_bind(cx, run->open, work->answers, SQL_NO_VALUES);
}

static bool has_file(const handover *work, const class_member *member, size_t first) {
    for (const hand_in *each = member->hand_ins; each != NULL; each = each->next) {
        for (size_t file = first; file != NO_FILE; file = work->next[file]) {
            if (file / work->found->problem_count == each->collected) {
                return true;
            }
        }
    }
    return false;
}

static outcome pass_on_decisions(context *cx, const handover *work, int64_t from,
                                 const class_list *class, size_t twin) {
    const uint32_t problem_index = (uint32_t)(twin % work->found->problem_count);
    for (uint32_t i = 0; i < class->count; i++) {
        if (has_file(work, &class->members[i], twin)) {
            TRY(share_decisions(cx, work->run, from, class->members[i].id, problem_index));
        }
    }
    return OUTCOME_OK;
}

/*
 * A namesake in another section may have the same paths, and even the same small files. A login
 * that was only cut from those paths is no sign of a person.
 */
static bool is_somebody(const known_student *stored) {
    return stored->roster_id != 0 || stored->who.sis_id != NULL || stored->who.email != NULL ||
           (stored->who.login != NULL && stored->who.folder == NULL);
}

outcome hand_over(context *cx, handover *work, const known_student *absent, const class_list *class,
                  bool *is_done) {
    const uint32_t problem_count = work->found->problem_count;
    *is_done = false;
    if (absent->answer_count == 0 || is_somebody(absent)) {
        return OUTCOME_OK;
    }
    TRY(work->answers == NULL ? index_paths(cx, work) : OUTCOME_OK);
    stored_answer answer;
    uint32_t twins = 0;
    for (uint32_t i = 0; i < problem_count; i++) {
        TRY(look_up(cx, work, absent->id, i, &answer));
        if (answer.exists && (answer.twin == NO_FILE || answer.twin % problem_count != i)) {
            return OUTCOME_OK;
        }
        twins += answer.exists;
    }
    *is_done = twins == absent->answer_count;
    for (uint32_t i = 0; i < problem_count && *is_done; i++) {
        TRY(look_up(cx, work, absent->id, i, &answer));
        if (answer.has_decisions && answer.twin != NO_FILE) {
            TRY(pass_on_decisions(cx, work, absent->id, class, answer.twin));
        }
    }
    return OUTCOME_OK;
}
