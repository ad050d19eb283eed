#include "grader/collect/collect.h"

#include <stdlib.h>

#include "grader/collect/choose.h"
#include "grader/collect/identify.h"
#include "grader/collect/layout.h"
#include "grader/collect/roster_merge.h"
#include "grader/collect/starter_file.h"
#include "grader/collect/systems.h"
#include "grader/collect/systems/naming.h"
#include "grader/support/file.h"

static int by_key(const void *left, const void *right) {
    return strcmp((*(const gathered_student *const *)left)->who.key,
                  (*(const gathered_student *const *)right)->who.key);
}

static int strays_first_by_path(const void *left, const void *right) {
    const download_file *a = left;
    const download_file *b = right;
    const int order = (a->fate == FATE_PASSED_OVER) - (b->fate == FATE_PASSED_OVER);
    return order != 0 ? order : strcmp(a->path, b->path);
}

static bool is_staff_file(const collect_options *options, const char *path) {
    bytes name = slice_of(path_base(path));
    slice_drop(&name, "-journal");
    for (uint32_t i = 0; i < options->staff_files.count; i++) {
        if (slice_is(name, path_base(options->staff_files.items[i]))) {
            return true;
        }
    }
    return options->roster != NULL && slice_is(name, path_base(options->roster));
}

/* The sweep: whatever was not graded is reported. `position` is each student's place, or FSM_NONE.
 */
static void list_leftovers(gathering *all, const collect_options *options, const uint32_t *position,
                           collection *found) {
    for (size_t i = 0; i < all->file_count; i++) {
        download_file file = all->files[i];
        found->file_count += file.fate != FATE_OPENED;
        if (file.fate >= FATE_GRADED) {
            continue;
        }
        file.student = file.student != FSM_NONE ? position[file.student] : FSM_NONE;
        if (file.student == FSM_NONE && is_staff_file(options, file.path)) {
            file.fate = FATE_PASSED_OVER;
            file.reason = "it is the rubric, the roster or the database";
        }
        if (file.student == FSM_NONE && file.fate == FATE_UNPLACED) {
            file.problem = problem_for_file_name(file.path, all->clues.problem_ids);
        }
        found->stray_count += file.fate != FATE_PASSED_OVER;
        all->files[found->leftover_count++] = file;
    }
    if (found->leftover_count > 0) {
        qsort(all->files, found->leftover_count, sizeof *all->files, strays_first_by_path);
    }
    found->leftovers = all->files;
}

static outcome disown_files(gathering *all, const gathered_student *nobody) {
    for (uint32_t i = nobody->first_candidate; i != FSM_NONE; i = all->candidates[i].next) {
        TRY(settle_file(all, all->candidates[i].file, FATE_UNPLACED, FSM_NONE,
                        naming_of(all->system)->misfit));
    }
    return OUTCOME_OK;
}

static outcome sort_students(gathering *all, const gathered_student **order, collection *found) {
    const char **absorbed = NEW(all->cx, const char *, all->keys.count);
    if (absorbed == NULL) {
        return out_of_memory(all->cx);
    }
    found->absorbed.items = absorbed;
    for (uint32_t i = 0; i < all->keys.count; i++) {
        gathered_student *student = &all->students[i];
        /* A group's number would give its grade to the participant who has that number. */
        if (student->who.known_by == KNOWN_BY_GROUP && student->system == SYSTEM_MOODLE) {
            student->who.system_id = NULL;
        }
        if (student->standing == STANDING_STUDENT) {
            order[found->student_count++] = student;
        } else if (student->standing == STANDING_ABSORBED) {
            absorbed[found->absorbed.count++] = student->who.key;
        } else {
            TRY(disown_files(all, student));
        }
    }
    qsort(order, found->student_count, sizeof *order, by_key);
    return OUTCOME_OK;
}

/* Puts the students in order of key, and chooses each one's files. */
static outcome finish(gathering *all, const collect_options *options, collection *found) {
    context *cx = all->cx;
    const uint32_t count = all->keys.count;
    const uint32_t problems = found->problem_count;
    const gathered_student **order = NEW(cx, const gathered_student *, count);
    uint32_t *position = NEW(cx, uint32_t, count);
    collected_student *students = NEW(cx, collected_student, count);
    collected_file *files = NEW_ZEROED(cx, collected_file, (size_t)count * problems);
    all->best = NEW(cx, const candidate *, (size_t)problems + 1);
    if (order == NULL || position == NULL || students == NULL || files == NULL ||
        all->best == NULL) {
        return out_of_memory(cx);
    }
    for (uint32_t i = 0; i < count; i++) {
        position[i] = FSM_NONE;
    }
    TRY(sort_students(all, order, found));
    TRY(find_starter_files(all));
    for (uint32_t i = 0; i < found->student_count; i++) {
        const uint32_t student = (uint32_t)(order[i] - all->students);
        position[student] = i;
        students[i] = order[i]->who;
        TRY(choose_files(all, student, files + (size_t)i * problems));
    }
    list_leftovers(all, options, position, found);
    found->students = students;
    found->files = files;
    fsm_arena_discard(arena_of(cx), all->candidates);
    fsm_arena_discard(arena_of(cx), all->students);
    return OUTCOME_OK;
}

static outcome require_students(context *cx, const collection *found) {
    for (uint32_t i = 0; i < found->student_count; i++) {
        if (found->students[i].known_by != KNOWN_BY_NOTHING) {
            return OUTCOME_OK;
        }
    }
    if (found->leftover_count == 0) {
        return REFUSE(cx, "no-submissions", NOWHERE, "there are no submissions in it");
    }
    return REFUSE(cx, "no-submissions", NOWHERE,
                  "no student's files were found (\"%.200s\": %s); give a course system's download "
                  "or a folder of STUDENT/PROBLEM.csv, or describe the names with --pattern",
                  found->leftovers[0].path, found->leftovers[0].reason);
}

static outcome gather(context *cx, fsm_names problem_ids, const collect_options *options,
                      roster *listed, collection *found) {
    gathering all = {.cx = cx,
                     .tree = found->tree,
                     .clues = {problem_ids, options->pattern, listed},
                     .known = {.listed = listed, .earlier = options->earlier},
                     .system = SYSTEM_FOLDERS,
                     .giving = SYSTEM_FOLDERS,
                     .wrapper = {"", 0},
                     .keys = {.arena = arena_of(cx)}};
    if (options->only_student != NULL) {
        TRY(give_all_files_to(&all, options->only_student));
    } else {
        const course_system given = options->pattern != NULL ? SYSTEM_PATTERN : options->system;
        const layout detected = layout_detect(found->tree, &all.clues, &all.known, given);
        all.system = detected.system;
        all.wrapper = detected.wrapper;
        TRY(identify_files(&all, given == SYSTEM_DETECT ? LAYOUTS_MIXED : LAYOUT_AS_GIVEN));
    }
    found->system = all.system;
    TRY(slice_copy(cx, all.wrapper, &found->wrapper));
    TRY(name_normalise(cx, found->wrapper, &found->wrapper));
    TRY(listed != NULL ? roster_merge(&all, listed) : OUTCOME_OK);
    TRY(join_added_folders(&all));
    TRY(finish(&all, options, found));
    return require_students(cx, found);
}

static outcome read_roster(context *cx, const char *path, roster **listed, fsm_names *names) {
    *listed = NEW(cx, roster, 1);
    if (*listed == NULL) {
        return out_of_memory(cx);
    }
    TRY(roster_read(cx, path, *listed));
    const char **items = NEW(cx, const char *, (*listed)->count);
    for (uint32_t i = 0; items != NULL && i < (*listed)->count; i++) {
        items[i] = (*listed)->people[i].name;
    }
    *names = (fsm_names){(*listed)->count, items};
    return items != NULL ? OUTCOME_OK : out_of_memory(cx);
}

outcome collect(context *cx, const char *path, fsm_names problem_ids,
                const collect_options *options, collection *found) {
    *found = (collection){.problem_count = problem_ids.count};
    if (options->pattern != NULL || options->system == SYSTEM_PATTERN) {
        TRY(pattern_check(cx, options->pattern != NULL ? options->pattern : ""));
    }
    roster *listed = NULL;
    fsm_names expected = {0};
    TRY(options->roster != NULL ? read_roster(cx, options->roster, &listed, &expected)
                                : OUTCOME_OK);
    found->roster = listed;
    outcome result = tree_open(cx, path, options->jobs, expected, &found->tree);
    if (result == OUTCOME_OK) {
        result = gather(cx, problem_ids, options, listed, found);
    }
    if (result != OUTCOME_OK) {
        trouble_name_file(cx, path);
        collection_close(found);
    }
    return result;
}

void collection_close(collection *found) {
    if (found->tree != NULL) {
        tree_close(found->tree);
        found->tree = NULL;
    }
}

outcome collection_load(context *cx, const collection *found, const collected_file *file,
                        bytes *content) {
    unpack_budget budget = {cx->limits.file_bytes, "--max-file-bytes"};
    const outcome result = tree_load(cx, found->tree, file->source, &budget, content);
    if (result != OUTCOME_OK) {
        trouble_name_file(cx, file->path);
    }
    return result;
}

outcome collection_load_leftover(context *cx, const collection *found, const download_file *file,
                                 uint64_t *allowance, bytes *content) {
    unpack_budget budget = unpack_budget_for_one(cx);
    budget.left = budget.left < *allowance ? budget.left : *allowance;
    const uint64_t allowed = budget.left;
    const listed_file *source = file->source;
    const outcome result = tree_load(cx, found->tree, source, &budget, content);
    *allowance -= allowed - budget.left;
    if (result != OUTCOME_OK) {
        trouble_name_file(cx, file->path);
        *content = (bytes){NULL, 0};
    }
    return result == OUTCOME_FAILED ? result : OUTCOME_OK;
}

const char *collection_name(const collection *found, const char *path) {
    return slice_starts(slice_of(path), found->wrapper) ? path + strlen(found->wrapper) : path;
}
