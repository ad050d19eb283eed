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
    /* Those whose holder has another file for every problem. */
    uint32_t spare_copies;
} copy_count;

/* Files with one name. */
typedef struct {
    uint32_t holders;
    uint32_t reads;
    uint32_t unrivalled_reads;
} name_count;

typedef enum { NO_RIVAL, RIVAL_BESIDE, RIVAL_ELSEWHERE } rivalry;

typedef struct {
    gathering *all;
    /* For each candidate: where its rivals are, and its row of `counts` or FSM_NONE. */
    rivalry *rivalry;
    uint32_t *kinds;
    fsm_interner names;
    name_count *name_counts;
    /* A group counts as one. */
    uint32_t hand_in_count;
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
            if (k != i && competes && other->typed == TYPED_NO_FORM &&
                search->rivalry[i] != RIVAL_ELSEWHERE) {
                search->rivalry[i] = in_one_folder(file, other) ? RIVAL_BESIDE : RIVAL_ELSEWHERE;
            }
        }
        if (search->rivalry[i] != NO_RIVAL && file->typed == TYPED_NO_FORM &&
            ending_of(file->path) < ENDING_ZIP &&
            fsm_intern(&search->names, file->rest, strlen(file->rest)) == FSM_NONE) {
            return out_of_memory(search->all->cx);
        }
    }
    return OUTCOME_OK;
}

/* A group's file counts for one of its members. */
static bool counts_for(const gathering *all, const candidate *file, uint32_t student) {
    return all->files[file->file].student == student;
}

static bool answers_every_problem(gathering *all, uint32_t student) {
    const uint32_t count = all->clues.problem_ids.count;
    uint32_t answered = 0;
    memset(all->best, 0, count * sizeof *all->best);
    for (uint32_t i = all->students[student].first_candidate; i != FSM_NONE;
         i = all->candidates[i].next) {
        const candidate *file = &all->candidates[i];
        if (file->problem != FSM_NONE && all->best[file->problem] == NULL) {
            all->best[file->problem] = file;
            answered++;
        }
    }
    return answered == count;
}

static void count_names(starter_search *search, uint32_t student) {
    const gathering *all = search->all;
    bool has_own = false;
    for (uint32_t i = all->students[student].first_candidate; i != FSM_NONE;
         i = all->candidates[i].next) {
        const candidate *file = &all->candidates[i];
        const uint32_t name = fsm_interner_find(&search->names, file->rest, strlen(file->rest));
        has_own |= counts_for(all, file, student);
        if (name != FSM_NONE) {
            search->name_counts[name].holders += counts_for(all, file, student);
        }
    }
    search->hand_in_count += has_own;
}

static outcome count_copy(starter_search *search, uint32_t student, uint32_t index, uint32_t name,
                          bool is_complete) {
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
    file->starter = ending_of(file->path) < ENDING_NO_ANSWER && is_blank_form(file->path, content)
                        ? STARTER_SURELY
                        : STARTER_NO;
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
    if (counts_for(all, file, student)) {
        search->name_counts[name].reads++;
        count->spare_copies += is_complete && file->problem == FSM_NONE;
        count->copies++;
        count->rivalled_copies += search->rivalry[index] != NO_RIVAL;
    }
    return OUTCOME_OK;
}

/* A picture or document is read only if most of the class has its name, as with a handout. */
static bool is_worth_reading(starter_search *search, uint32_t index, name_count *name) {
    if (ending_of(search->all->candidates[index].path) >= ENDING_NO_ANSWER &&
        2 * name->holders <= search->hand_in_count) {
        return false;
    }
    return search->rivalry[index] != NO_RIVAL || name->unrivalled_reads++ < MOST_READS_OF_A_NAME;
}

static outcome count_copies(starter_search *search, uint32_t student) {
    gathering *all = search->all;
    const bool is_complete = answers_every_problem(all, student);
    for (uint32_t i = all->students[student].first_candidate; i != FSM_NONE;
         i = all->candidates[i].next) {
        const char *rest = all->candidates[i].rest;
        const uint32_t name = fsm_interner_find(&search->names, rest, strlen(rest));
        if (name != FSM_NONE && is_worth_reading(search, i, &search->name_counts[name])) {
            TRY(count_copy(search, student, i, name, is_complete));
        }
    }
    return OUTCOME_OK;
}

/*
 * Much of the class has these bytes under this name, and has other files for its answers. A file
 * that is named for a problem may be the one right answer, so it takes nearly all to rule that out.
 */
static bool was_handed_out(const starter_search *search, const candidate *file,
                           const copy_count *count) {
    enum { FEWEST_COPIES = 4 };
    const name_count *name =
        &search->name_counts[fsm_interner_find(&search->names, file->rest, strlen(file->rest))];
    if (count->copies == 0) {
        return false;
    }
    const double share =
        (double)count->copies / name->reads * name->holders / search->hand_in_count;
    const bool is_from_repository = search->all->system == SYSTEM_GITHUB;
    const bool is_in_every_repository =
        is_from_repository && count->copies > 1 && count->copies == search->hand_in_count;
    const bool is_common =
        is_in_every_repository || (share > 0.5 && count->copies >= FEWEST_COPIES);
    if (is_common && 2 * count->spare_copies >= count->copies) {
        return true;
    }
    const bool may_be_only_answer = file->problem == FSM_NONE && !is_from_repository;
    return !may_be_only_answer && share > 0.8 && count->rivalled_copies >= FEWEST_COPIES &&
           2 * count->rivalled_copies > count->copies;
}

/* Right answers are often alike too, so a less common file only yields, and the choice stays in
 * doubt.
 */
static void judge(const starter_search *search, uint32_t index) {
    candidate *file = &search->all->candidates[index];
    const copy_count *count = &search->counts[search->kinds[index]];
    const bool is_from_repository = search->all->system == SYSTEM_GITHUB;
    const bool is_suspect = is_from_repository || count->rivalled_copies > 1 ||
                            search->rivalry[index] == RIVAL_ELSEWHERE;
    if (was_handed_out(search, file, count)) {
        file->starter = STARTER_SURELY;
    } else if (file->starter == STARTER_NO && ending_of(file->path) < ENDING_NO_ANSWER &&
               count->copies > 1 && is_suspect) {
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
    search.name_counts = NEW_ZEROED(cx, name_count, search.names.count);
    if (search.kinds == NULL || search.counts == NULL || search.name_counts == NULL) {
        return out_of_memory(cx);
    }
    for (uint32_t i = 0; i < all->candidate_count; i++) {
        search.kinds[i] = FSM_NONE;
    }
    for (uint32_t i = 0; i < all->keys.count; i++) {
        if (all->students[i].standing == STANDING_STUDENT) {
            count_names(&search, i);
        }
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
