#include "grader/batch/renames.h"

#include "grader/collect/problem_name.h"
#include "grader/store/listing.h"
#include "grader/support/text.h"

enum { ID, NAME, PROMPT, IS_DROPPED };

typedef struct {
    context *cx;
    store *open;
    const rubric *graded_by;
    const collection *found;
    listing stored;
} renaming;

static const char *stored_name(const renaming *work, size_t row) {
    return listing_cell(&work->stored, row, NAME)->data.data;
}

static bool was_stored(const renaming *work, const char *id) {
    for (size_t row = 0; row < work->stored.row_count; row++) {
        if (strcmp(stored_name(work, row), id) == 0) {
            return true;
        }
    }
    return false;
}

static bool has_left(const renaming *work, size_t row) {
    const problem *kept = rubric_problem(work->graded_by, stored_name(work, row));
    return listing_cell(&work->stored, row, IS_DROPPED)->integer == 0 &&
           (kept == NULL || strcmp(kept->id, stored_name(work, row)) != 0);
}

/* Whether most of the first files for the new problem were answers to the old one. */
static outcome has_same_files(const renaming *work, size_t row, uint32_t index, bool *same) {
    enum { MOST_SAMPLES = 9 };
    context *cx = work->cx;
    int64_t samples = 0;
    int64_t votes = 0;
    for (uint32_t i = 0; i < work->found->student_count && samples < MOST_SAMPLES; i++) {
        const collected_file *file = collection_file(work->found, i, index);
        const fsm_arena_mark mark = fsm_arena_here(arena_of(cx));
        bytes content;
        const outcome loaded =
            file != NULL ? collection_load(cx, work->found, file, &content) : OUTCOME_REFUSED;
        TRY(loaded == OUTCOME_FAILED ? loaded : OUTCOME_OK);
        if (loaded == OUTCOME_OK) {
            const digest hash = digest_of(content);
            int64_t vote = 0;
            TRY(sql_number(cx, work->open,
                           "SELECT 1 FROM result JOIN submission AS f ON f.id = submission_id"
                           " WHERE problem_id = ?1 AND hash = ?2",
                           SQL_VALUES(*listing_cell(&work->stored, row, ID),
                                      sql_blob((bytes){(const char *)hash.octets, DIGEST_SIZE})),
                           &vote));
            samples++;
            votes += vote;
        }
        fsm_arena_rewind(arena_of(cx), mark);
    }
    *same = 2 * votes > samples;
    return OUTCOME_OK;
}

/* The surest first. Its place in the rubric is no sign, since a new problem may take that. */
typedef enum { SAME_FILES, SAME_PROMPT, SAME_NUMBER, SIGN_COUNT } sign;

static outcome shows_sign(const renaming *work, sign kind, size_t row, uint32_t index,
                          bool *shows) {
    const problem *question = &work->graded_by->problems[index];
    const char *prompt = sql_string(listing_cell(&work->stored, row, PROMPT));
    if (kind == SAME_FILES) {
        return has_same_files(work, row, index, shows);
    }
    if (kind == SAME_PROMPT) {
        *shows =
            prompt != NULL && question->prompt != NULL && strcmp(prompt, question->prompt) == 0;
    } else {
        *shows =
            match_problem(stored_name(work, row), (fsm_names){1, &question->id}).fit <= FIT_PLAIN;
    }
    return OUTCOME_OK;
}

/* SIZE_MAX unless a sign points to just one of the problems that have left. */
static outcome find_old_problem(const renaming *work, uint32_t index, size_t *old) {
    *old = SIZE_MAX;
    for (sign kind = SAME_FILES; kind < SIGN_COUNT && *old == SIZE_MAX; kind++) {
        size_t count = 0;
        for (size_t row = 0; row < work->stored.row_count; row++) {
            bool shows = false;
            TRY(has_left(work, row) ? shows_sign(work, kind, row, index, &shows) : OUTCOME_OK);
            if (shows) {
                *old = count++ == 0 ? row : SIZE_MAX;
            }
        }
    }
    return OUTCOME_OK;
}

outcome follow_renamed_problems(context *cx, store *open, const rubric *graded_by,
                                const collection *found, fsm_names *renamed) {
    renaming work = {.cx = cx, .open = open, .graded_by = graded_by, .found = found};
    TRY(listing_query(cx, open,
                      "SELECT id, CAST(name AS TEXT), prompt, dropped_in IS NOT NULL FROM problem"
                      " WHERE assignment_id = (SELECT id FROM assignment WHERE name = ?1)",
                      SQL_VALUES(sql_text(graded_by->assignment)), &work.stored));
    const char **told = NEW(cx, const char *, graded_by->problem_count);
    if (told == NULL) {
        return out_of_memory(cx);
    }
    *renamed = (fsm_names){0, told};
    for (uint32_t i = 0; i < graded_by->problem_count; i++) {
        const char *id = graded_by->problems[i].id;
        size_t old = SIZE_MAX;
        TRY(was_stored(&work, id) ? OUTCOME_OK : find_old_problem(&work, i, &old));
        if (old == SIZE_MAX) {
            continue;
        }
        told[renamed->count] = format_string(cx, "%s is now %s", stored_name(&work, old), id);
        if (told[renamed->count++] == NULL) {
            return out_of_memory(cx);
        }
        *listing_cell(&work.stored, old, NAME) = sql_text(id);
        TRY(sql_do(cx, open, "UPDATE problem SET name = ?2 WHERE id = ?1",
                   SQL_VALUES(*listing_cell(&work.stored, old, ID), sql_text(id))));
    }
    return OUTCOME_OK;
}
