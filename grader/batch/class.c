#include "grader/batch/class.h"

#include <pthread.h>
#include <string.h>

#include "grader/batch/correction.h"
#include "grader/batch/file_account.h"
#include "grader/batch/pipeline.h"
#include "grader/batch/run_counts.h"
#include "grader/batch/settle.h"
#include "grader/collect/systems.h"
#include "grader/present/progress.h"
#include "grader/store/arrival.h"

/* An item of the pipeline is one student's answer to one problem, student by student. */
typedef struct {
    run_summary *summary;
    const collection *found;
    const rubric *graded_by;
    const atomic_bool *interrupted;
    absence_rule rule;
    bool is_whole_download;
    /* For each file of the collection: another counts in its place. */
    bool *yielded;
    fsm_interner group_files;
    pthread_mutex_t large_file_turn;
    /* Guards the connection: while one thread writes, others look up what was stored. */
    pthread_mutex_t database;
    result_writer writer;
    arrival_order arrivals;
    run_counts counts;
    progress_bar bar;
} grading;

static answer_place place_of(const grading *work, size_t item) {
    const uint32_t problem_count = work->graded_by->problem_count;
    return (answer_place){(uint32_t)(item / problem_count), (uint32_t)(item % problem_count)};
}

/* Whether this run sees all that the member handed in. A file that came by email shows nothing. */
static bool is_seen_whole(const grading *work, const class_member *member) {
    for (const hand_in *each = member->hand_ins; each != NULL; each = each->next) {
        if (work->found->students[each->collected].known_by != KNOWN_BY_NOTHING) {
            return work->is_whole_download;
        }
    }
    return false;
}

static outcome list_group_files(context *cx, grading *work) {
    const collection *found = work->found;
    work->group_files = (fsm_interner){.arena = arena_of(cx)};
    for (uint32_t student = 0; student < found->student_count; student++) {
        const collected_student *who = &found->students[student];
        /* Gradescope does not show that a submission with one member left was a group's. */
        const bool may_be_a_group =
            who->team != NULL || who->known_by == KNOWN_BY_GROUP ||
            (found->system == SYSTEM_GRADESCOPE && who->known_by == KNOWN_BY_SYSTEM);
        for (uint32_t i = 0; i < found->problem_count && may_be_a_group; i++) {
            const collected_file *file = collection_file(found, student, i);
            const bool is_shared = file != NULL && (found->system != SYSTEM_GRADESCOPE ||
                                                    file->system == SYSTEM_GRADESCOPE);
            const char *name = is_shared ? collection_name(found, file->path) : NULL;
            if (name != NULL && fsm_intern(&work->group_files, name, strlen(name)) == FSM_NONE) {
                return out_of_memory(cx);
            }
        }
    }
    return OUTCOME_OK;
}

/* The stored path may begin with the folders around a download. */
static bool is_a_groups(const grading *work, const char *stored_path) {
    for (const char *name = stored_path; *name != '\0' && work->group_files.count > 0;) {
        if (fsm_interner_find(&work->group_files, name, strlen(name)) != FSM_NONE) {
            return true;
        }
        name += strcspn(name, "/");
        name += *name == '/';
    }
    return false;
}

/* A group's file, which the roster or Gradescope's list of members does not give to this one. */
static bool is_others_file(const grading *work, const class_member *member, uint32_t problem_index,
                           const char *stored_path) {
    for (const hand_in *each = member->hand_ins; each != NULL; each = each->next) {
        const collected_file *own = collection_file(work->found, each->collected, problem_index);
        if (own != NULL &&
            slice_ends(slice_of(stored_path), collection_name(work->found, own->path))) {
            return false;
        }
    }
    return (member->is_listed || work->found->system == SYSTEM_GRADESCOPE) &&
           is_a_groups(work, stored_path);
}

/* In Gradescope a student has one submission, which takes the place of any other. */
static bool has_other_submission(const grading *work, const class_member *member,
                                 const char *stored_path) {
    const uint64_t stored = order_in_path(SYSTEM_GRADESCOPE, stored_path);
    for (const hand_in *each = member->hand_ins; each != NULL && stored != 0; each = each->next) {
        for (uint32_t i = 0; i < work->found->problem_count; i++) {
            const collected_file *file = collection_file(work->found, each->collected, i);
            if (file != NULL && file->system == SYSTEM_GRADESCOPE && file->order > stored) {
                return true;
            }
        }
    }
    return false;
}

/* `is_later` says that the stored file beats one that the submissions have. */
static outcome grade_stored(grading *work, const answer_job *job, answer_place at, bool is_later,
                            graded_answer *graded) {
    const class_member *member = &work->summary->class.members[at.member];
    submission_row *stored = &graded->row.submission;
    *graded = (graded_answer){0};
    if (!member->is_new) {
        pthread_mutex_lock(&work->database);
        const outcome loaded =
            results_load(job->scratch, &work->writer, member, at.problem, &graded->row);
        pthread_mutex_unlock(&work->database);
        TRY(loaded);
    }
    const bool stands = is_later || stored->is_placed;
    /*
     * Format 1 kept a stray file as a doubt about each missing answer. And another group's file was
     * stored under a mistake, or before the member left that group.
     */
    const bool is_stale = stored->file == NULL
                              ? is_seen_whole(work, member)
                              : is_others_file(work, member, at.problem, stored->file);
    if (!stands && (is_stale || work->rule == ABSENT_DROPPED)) {
        graded->row = (result_row){0};
    }
    TRY(answer_grade_stored(job, graded));
    graded->is_kept &= !stands;
    return OUTCOME_OK;
}

static outcome grade_offered(grading *work, const answer_job *job, answer_place at,
                             const collected_file *file, graded_answer *graded, bool *is_outdated) {
    const outcome ended = answer_grade_file(job, work->found, file, graded);
    if (ended != OUTCOME_OK) {
        trouble_name_file(job->scratch, file->path);
        return ended;
    }
    const class_member *member = &work->summary->class.members[at.member];
    if (member->is_new || (work->arrivals.is_outdated == NULL && file->order == 0)) {
        return OUTCOME_OK;
    }
    pthread_mutex_lock(&work->database);
    const offered_file offered = {file, collection_name(work->found, file->path),
                                  &graded->row.submission};
    outcome asked = arrival_is_outdated(job->scratch, &work->arrivals, member, at.problem, &offered,
                                        is_outdated);
    result_row stored = {0};
    if (asked == OUTCOME_OK && *is_outdated) {
        asked = results_load(job->scratch, &work->writer, member, at.problem, &stored);
    }
    pthread_mutex_unlock(&work->database);
    if (stored.submission.file != NULL && !stored.submission.is_placed &&
        is_others_file(work, member, at.problem, stored.submission.file)) {
        *is_outdated = false;
    }
    return asked;
}

/* Team members' answers are graded side by side, and may have one file. */
static void note_yielded(grading *work, const collected_file *file) {
    pthread_mutex_lock(&work->database);
    work->yielded[file - work->found->files] = true;
    pthread_mutex_unlock(&work->database);
}

/* Two folders of one student both have a new file, so the choice between them is a guess. */
static outcome doubt_choice(grading *work, const answer_job *job, const collected_file *chosen,
                            const collected_file *rival, graded_answer *graded) {
    collected_file doubted = *chosen;
    doubted.doubt =
        format_string(job->scratch, "\"%s\" was graded, but \"%s\" may be the answer meant",
                      chosen->path, rival->path);
    return doubted.doubt != NULL ? answer_grade_file(job, work->found, &doubted, graded)
                                 : out_of_memory(job->scratch);
}

/* The first of the member's files that is not outdated counts, and else the stored one. */
static outcome grade_answer(grading *work, const answer_job *job, answer_place at,
                            graded_answer *graded) {
    const collected_file *chosen = NULL;
    bool has_outdated = false;
    for (const hand_in *each = work->summary->class.members[at.member].hand_ins; each != NULL;
         each = each->next) {
        const collected_file *file = collection_file(work->found, each->collected, at.problem);
        if (file == NULL) {
            continue;
        }
        graded_answer offered = {0};
        bool is_outdated = false;
        TRY(grade_offered(work, job, at, file, &offered, &is_outdated));
        if (!is_outdated && chosen == NULL) {
            chosen = file;
            *graded = offered;
            continue;
        }
        has_outdated |= is_outdated;
        note_yielded(work, file);
        if (!is_outdated && memcmp(&offered.row.submission.hash, &graded->row.submission.hash,
                                   sizeof(digest)) != 0) {
            TRY(doubt_choice(work, job, chosen, file, graded));
        }
    }
    TRY(chosen == NULL ? grade_stored(work, job, at, has_outdated, graded) : OUTCOME_OK);
    graded->outlasts_offer = has_outdated && chosen == NULL;
    return OUTCOME_OK;
}

static size_t length_of(const char *string) {
    return string != NULL ? strlen(string) : 0;
}

static outcome make(void *shared, context *scratch, context *kept, size_t item, product *made) {
    grading *work = shared;
    if (work->interrupted != NULL && atomic_load(work->interrupted)) {
        return FAIL(scratch, "interrupted", "interrupted");
    }
    graded_answer *graded = NEW_ZEROED(kept, graded_answer, 1);
    if (graded == NULL) {
        return out_of_memory(scratch);
    }
    const answer_place at = place_of(work, item);
    const answer_job job = {scratch, kept, &work->graded_by->problems[at.problem],
                            &work->large_file_turn};
    TRY(grade_answer(work, &job, at, graded));
    const result_row *row = &graded->row;
    *made = (product){graded, row->submission.content.length + length_of(row->notes) +
                                  length_of(row->witness)};
    return OUTCOME_OK;
}

static const char *doubt_of(const grading *work, const class_member *member,
                            uint32_t problem_index) {
    for (const hand_in *each = member->hand_ins; each != NULL; each = each->next) {
        if (each->doubt != NULL &&
            collection_file(work->found, each->collected, problem_index) != NULL) {
            return each->doubt;
        }
    }
    return NULL;
}

static outcome store_answer(grading *work, context *cx, answer_place at,
                            const graded_answer *graded) {
    const class_member *member = &work->summary->class.members[at.member];
    graded_answer standing = *graded;
    result_change change;
    TRY(correction_apply(cx, &work->writer, member, at.problem, &standing));
    TRY(results_put(cx, &work->writer, member, at.problem, &standing.row, &change));
    if (change.cause == CAUSE_NEW_FILE) {
        const bool is_worse_from_system =
            standing.row.mark.score < change.before.score && !is_named_by_hand(work->found->system);
        TRY(arrival_question(cx, &work->summary->run, member, at.problem,
                             doubt_of(work, member, at.problem), is_worse_from_system));
    }
    if (graded->is_kept && has_other_submission(work, member, graded->row.submission.file)) {
        TRY(arrival_question(cx, &work->summary->run, member, at.problem,
                             "the latest submission has no answer to this problem, so the file "
                             "from an earlier one was graded",
                             false));
    }
    return run_counts_add(cx, &work->counts, at, &standing, &change);
}

static outcome take(void *shared, context *cx, size_t item, const void *data) {
    grading *work = shared;
    pthread_mutex_lock(&work->database);
    const outcome stored = store_answer(work, cx, place_of(work, item), data);
    pthread_mutex_unlock(&work->database);
    progress_update(&work->bar, item + 1);
    return stored;
}

static outcome merge_claimed_folders(context *cx, grading *work) {
    const class_list *class = &work->summary->class;
    for (uint32_t i = 0; i < class->claimed_count; i++) {
        const claimed_folder *folder = &class->claimed[i];
        settle_receipt receipt;
        TRY(folder_merge(cx, &work->summary->run, folder, &class->members[folder->member],
                         &receipt));
        for (size_t n = 0; n < receipt.count; n++) {
            const settled_answer *moved = &receipt.answers[n];
            const problem *question = rubric_problem(work->graded_by, moved->problem);
            const answer_place at = {folder->member,
                                     (uint32_t)(question - work->graded_by->problems)};
            TRY(run_counts_add_change(
                cx, &work->counts, at, moved->after,
                &(result_change){.cause = CAUSE_MERGED, .before = moved->before}));
        }
    }
    return OUTCOME_OK;
}

outcome class_grade(context *cx, absence_rule rule, uint32_t jobs, run_summary *summary) {
    const stored_run *run = &summary->run;
    const size_t item_count = (size_t)summary->class.count * run->graded_by->problem_count;
    grading work = {.summary = summary,
                    .found = summary->found,
                    .graded_by = run->graded_by,
                    .interrupted = run->open->stop,
                    .rule = rule,
                    .large_file_turn = PTHREAD_MUTEX_INITIALIZER,
                    .database = PTHREAD_MUTEX_INITIALIZER,
                    .bar = progress_start(item_count)};
    leftover_writer leftovers;
    work.yielded =
        NEW_ZEROED(cx, bool, (size_t)work.found->student_count *work.found->problem_count);
    if (work.yielded == NULL) {
        return out_of_memory(cx);
    }
    TRY(list_group_files(cx, &work));
    TRY(run_repeats_format_1(cx, run, &work.is_whole_download));
    work.is_whole_download |= !is_named_by_hand(work.found->system);
    TRY(results_prepare(cx, run, &work.writer));
    TRY(run_counts_begin(cx, summary, &work.writer, &work.counts));
    TRY(merge_claimed_folders(cx, &work));
    TRY(leftovers_begin(cx, run, &leftovers));
    TRY(arrival_prepare(cx, run, rule, work.is_whole_download || !summary->class.is_addition,
                        &work.arrivals));
    const outcome ended = pipeline_run(cx, &(pipeline){item_count, jobs, &work, make, take});
    progress_end(&work.bar);
    pthread_mutex_destroy(&work.large_file_turn);
    pthread_mutex_destroy(&work.database);
    TRY(ended);
    return account_for_files(cx, &leftovers, work.yielded, rule, summary);
}
