#include "grader/collect/starter_file.h"

#include <stdio.h>

#include "grader/support/digest.h"
#include "grader/support/file.h"

/* Enough to meet a second copy of a starter file, in a class of any size. */
enum { MOST_READS_OF_A_NAME = 256, MOST_READS_FOR_A_STUDENT = 64 };

static bool is_comment(bytes line) {
    return slice_starts(line, "#") || slice_starts(line, "//") || slice_starts(line, "%") ||
           slice_starts(line, "<!--");
}

static bool has_filled_cell(bytes row) {
    size_t at = 0;
    while (at < row.length && !is_among(row.data[at], ",;\t")) {
        at++;
    }
    return at == row.length || !slice_made_of(slice_from(row, at), ",;\t ?\r");
}

/* Nothing but comments, a table's headings over empty cells, or JFLAP's empty drawing. */
static bool is_blank_form(const char *path, bytes content) {
    if (slice_holds(content, "<structure")) {
        return !slice_holds(content, "<state") && !slice_holds(content, "<expression>") &&
               !slice_holds(content, "<production");
    }
    bool has_headings = false;
    slice_skip(&content, "\xef\xbb\xbf");
    for (bytes line; slice_next_line(&content, &line);) {
        slice_drop(&line, "\r");
        if (slice_trim(line).length == 0 || is_comment(slice_trim(line))) {
            continue;
        }
        const bool is_heading = !has_headings && ending_of(path) == ENDING_MACHINE &&
                                memchr(line.data, '\r', line.length) == NULL &&
                                (is_among(line.data[0], ",;\t") || slice_starts(line, "δ") ||
                                 (line.length > 5 && is_one_of(line.data, 5, "state")));
        if (!is_heading && (!has_headings || has_filled_cell(line))) {
            return false;
        }
        has_headings = true;
    }
    return true;
}

/* Files with one name and one content. */
typedef struct {
    uint32_t copies;
    uint32_t rivalled_copies;
} copy_count;

typedef enum { NO_RIVAL, RIVAL_BESIDE, RIVAL_ELSEWHERE } rivalry;

typedef struct {
    gathering *all;
    /* For each candidate: where its rivals are, and its row of `counts` or FSM_NONE. */
    rivalry *rivalry;
    uint32_t *kinds;
    fsm_interner names;
    uint32_t *reads;
    fsm_interner contents;
    copy_count *counts;
} starter_search;

static bool in_one_folder(const candidate *left, const candidate *right) {
    const size_t length = (size_t)(path_base(left->rest) - left->rest);
    return length == (size_t)(path_base(right->rest) - right->rest) &&
           memcmp(left->rest, right->rest, length) == 0;
}

/* A file that answers no problem by its name may stand in for any. */
static outcome find_rivals(starter_search *search, const gathered_student *owner) {
    const candidate *candidates = search->all->candidates;
    uint32_t seen = 0;
    for (uint32_t i = owner->first_candidate; i != FSM_NONE && seen++ < MOST_READS_FOR_A_STUDENT;
         i = candidates[i].next) {
        const candidate *file = &candidates[i];
        for (uint32_t k = owner->first_candidate; k != FSM_NONE; k = candidates[k].next) {
            const candidate *other = &candidates[k];
            const bool competes =
                file->problem == FSM_NONE || other->problem == FSM_NONE
                    ? file->problem == FSM_NONE || search->all->clues.problem_ids.count == 1
                    : file->problem == other->problem;
            if (k != i && competes && search->rivalry[i] != RIVAL_ELSEWHERE) {
                search->rivalry[i] = in_one_folder(file, other) ? RIVAL_BESIDE : RIVAL_ELSEWHERE;
            }
        }
        if (search->rivalry[i] != NO_RIVAL && ending_of(file->path) < ENDING_NO_ANSWER &&
            fsm_intern(&search->names, file->rest, strlen(file->rest)) == FSM_NONE) {
            return out_of_memory(search->all->cx);
        }
    }
    return OUTCOME_OK;
}

static outcome count_copy(starter_search *search, uint32_t student, uint32_t index, uint32_t name) {
    gathering *all = search->all;
    candidate *file = &all->candidates[index];
    const fsm_arena_mark mark = fsm_arena_here(arena_of(all->cx));
    bytes content;
    TRY(gather_peek(all, file->source, &content));
    if (content.data == NULL) {
        return OUTCOME_OK;
    }
    char key[2 * DIGEST_SIZE + 16];
    (void)snprintf(key, sizeof key, "%s%u", digest_to_hex(digest_of(content)).text, name);
    file->starter = is_blank_form(file->path, content) ? STARTER_SURELY : STARTER_NO;
    fsm_arena_rewind(arena_of(all->cx), mark);
    const uint32_t known = search->contents.count;
    const uint32_t kind = fsm_intern(&search->contents, key, strlen(key));
    if (kind == FSM_NONE) {
        return out_of_memory(all->cx);
    }
    search->kinds[index] = kind;
    copy_count *count = &search->counts[kind];
    if (kind == known) {
        *count = (copy_count){0};
    }
    /* A group's file counts for one of its members. */
    if (all->files[file->file].student == student) {
        count->copies++;
        count->rivalled_copies += search->rivalry[index] != NO_RIVAL;
    }
    return OUTCOME_OK;
}

static outcome count_copies(starter_search *search, uint32_t student) {
    const gathering *all = search->all;
    for (uint32_t i = all->students[student].first_candidate; i != FSM_NONE;
         i = all->candidates[i].next) {
        const char *rest = all->candidates[i].rest;
        const uint32_t name = fsm_interner_find(&search->names, rest, strlen(rest));
        if (name != FSM_NONE &&
            (search->rivalry[i] != NO_RIVAL || search->reads[name]++ < MOST_READS_OF_A_NAME)) {
            TRY(count_copy(search, student, i, name));
        }
    }
    return OUTCOME_OK;
}

/* Right answers are often alike too, so a shared file only yields, and the choice stays in doubt.
 */
static void judge(const starter_search *search, uint32_t index) {
    candidate *file = &search->all->candidates[index];
    const copy_count *count = &search->counts[search->kinds[index]];
    const bool is_from_repository = search->all->system == SYSTEM_GITHUB;
    const bool is_suspect = is_from_repository || count->rivalled_copies > 1 ||
                            search->rivalry[index] == RIVAL_ELSEWHERE;
    if (file->starter == STARTER_NO && count->copies > 1 && is_suspect) {
        file->starter = STARTER_LIKELY;
    }
}

outcome find_starter_files(gathering *all) {
    context *cx = all->cx;
    starter_search search = {
        .all = all, .names = {.arena = arena_of(cx)}, .contents = {.arena = arena_of(cx)}};
    search.rivalry = NEW_ZEROED(cx, rivalry, all->candidate_count);
    if (search.rivalry == NULL) {
        return out_of_memory(cx);
    }
    for (uint32_t i = 0; i < all->keys.count; i++) {
        TRY(all->students[i].standing == STANDING_STUDENT ? find_rivals(&search, &all->students[i])
                                                          : OUTCOME_OK);
    }
    if (search.names.count == 0) {
        return OUTCOME_OK;
    }
    search.kinds = NEW(cx, uint32_t, all->candidate_count);
    search.counts = NEW(cx, copy_count, all->candidate_count);
    search.reads = NEW_ZEROED(cx, uint32_t, search.names.count);
    if (search.kinds == NULL || search.counts == NULL || search.reads == NULL) {
        return out_of_memory(cx);
    }
    for (uint32_t i = 0; i < all->candidate_count; i++) {
        search.kinds[i] = FSM_NONE;
    }
    for (uint32_t i = 0; i < all->keys.count; i++) {
        TRY(all->students[i].standing == STANDING_STUDENT ? count_copies(&search, i) : OUTCOME_OK);
    }
    for (uint32_t i = 0; i < all->candidate_count; i++) {
        if (search.kinds[i] != FSM_NONE) {
            judge(&search, i);
        }
    }
    return OUTCOME_OK;
}
