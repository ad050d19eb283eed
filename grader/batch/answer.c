#include "grader/batch/answer.h"

#include <string.h>

#include "grader/assess/assess.h"
#include "grader/support/text.h"

/* Far beyond any answer written by hand. */
enum { LARGE_FILE_BYTES = 512 * 1024 };

static bool states_fault(const note *remark) {
    static const char *const broken_rules[] = {
        "handed-back", "wrong-machine",   "has-epsilon", "not-deterministic", "not-complete",
        "not-minimal", "too-many-states", "not-linear",  "wrong-acceptance",  "not-normal-form"};
    for (size_t i = 0; i < COUNT_OF(broken_rules); i++) {
        if (strcmp(remark->code, broken_rules[i]) == 0) {
            return true;
        }
    }
    return remark->level == FEEDBACK_COUNTEREXAMPLE;
}

/* Remarks on how the answer was read may come before the fault. */
static const note *leading_note(const note_list *notes) {
    for (size_t i = 0; i < notes->count; i++) {
        if (states_fault(&notes->items[i])) {
            return &notes->items[i];
        }
    }
    return &notes->items[0];
}

static outcome find_headline(context *cx, const result *verdict, const char **headline) {
    *headline = NULL;
    if (verdict->status == STATUS_CORRECT) {
        return OUTCOME_OK;
    }
    if (verdict->counterexample != NULL) {
        return witness_sentence(cx, verdict->counterexample, "it", headline);
    }
    if (verdict->notes.count == 0) {
        return OUTCOME_OK;
    }
    const note *first = leading_note(&verdict->notes);
    *headline = format_string(cx, "%s%s", place_prefix_of(first->at).text, first->message);
    return *headline != NULL ? OUTCOME_OK : out_of_memory(cx);
}

/* Building a string leaves slack behind it, so rows are built in `scratch` and copied. */
static outcome keep_strings(context *scratch, context *kept, graded_answer *graded) {
    result_row *row = &graded->row;
    const char **strings[] = {&row->submission.file, &row->submission.doubt, &row->counterexample,
                              &row->review,          &row->witness,          &row->notes,
                              &graded->headline};
    for (size_t i = 0; i < COUNT_OF(strings); i++) {
        if (*strings[i] != NULL) {
            *strings[i] = fsm_arena_string(arena_of(kept), *strings[i], strlen(*strings[i]));
            if (*strings[i] == NULL) {
                return out_of_memory(scratch);
            }
        }
    }
    bytes *content = &row->submission.content;
    if (content->data != NULL) {
        row->submission.hash = digest_of(*content);
        content->data = fsm_arena_string(arena_of(kept), content->data, content->length);
        if (content->data == NULL) {
            return out_of_memory(scratch);
        }
    }
    return OUTCOME_OK;
}

static outcome finish(context *scratch, context *kept, const result *verdict,
                      graded_answer *graded) {
    TRY(row_set_result(scratch, verdict, &graded->row));
    TRY(find_headline(scratch, verdict, &graded->headline));
    /* Should any step have passed over a failed allocation, its result is still no grade. */
    if (arena_of(scratch)->exhausted) {
        return out_of_memory(scratch);
    }
    return keep_strings(scratch, kept, graded);
}

static outcome grade_in(context *scratch, const answer_job *job, graded_answer *graded) {
    result verdict;
    TRY(assess(scratch, job->question, graded->row.submission.content, &verdict));
    return finish(scratch, job->kept, &verdict, graded);
}

/*
 * Reading a file can take many times its size. Large ones take turns and give their memory back,
 * so that more threads do not multiply the worst case.
 */
static outcome grade_content(const answer_job *job, graded_answer *graded) {
    if (graded->row.submission.content.length < LARGE_FILE_BYTES) {
        return grade_in(job->scratch, job, graded);
    }
    context roomy;
    context_init(&roomy, &job->scratch->limits);
    pthread_mutex_lock(job->large_file_turn);
    const outcome ended = grade_in(&roomy, job, graded);
    job->scratch->trouble = roomy.trouble;
    context_release(&roomy);
    pthread_mutex_unlock(job->large_file_turn);
    return ended;
}

outcome answer_grade_file(const answer_job *job, const collection *found,
                          const collected_file *file, graded_answer *graded) {
    submission_row *submission = &graded->row.submission;
    *submission = (submission_row){.file = file->path, .late = file->late, .doubt = file->doubt};
    graded->is_resubmitted = file->attempts_passed_over > 0;
    bytes content;
    const outcome loaded = collection_load(job->scratch, found, file, &content);
    if (loaded == OUTCOME_OK) {
        submission->content = content;
        return grade_content(job, graded);
    }
    result verdict;
    TRY(assess_unavailable(job->scratch, job->question, loaded, &verdict));
    return finish(job->scratch, job->kept, &verdict, graded);
}

outcome answer_grade_typed(const answer_job *job, bytes typed, graded_answer *graded) {
    result verdict;
    TRY(assess(job->scratch, job->question, typed, &verdict));
    return finish(job->scratch, job->kept, &verdict, graded);
}

outcome answer_grade_stored(const answer_job *job, graded_answer *graded) {
    result_row *row = &graded->row;
    graded->is_kept = row->submission.file != NULL;
    if (row->submission.content.data != NULL) {
        return grade_content(job, graded);
    }
    if (graded->is_kept) {
        /* A file that could not be read then cannot be read now, so its result stands. */
        row->mark.points = job->question->points;
        graded->headline = "the file could not be read in an earlier run";
        return keep_strings(job->scratch, job->kept, graded);
    }
    const result verdict = assess_missing(job->question);
    return finish(job->scratch, job->kept, &verdict, graded);
}
