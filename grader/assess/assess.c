#include "grader/assess/assess.h"

#include "grader/assess/task.h"
#include "grader/support/text.h"

result assess_missing(const problem *question) {
    return (result){.problem = question->id,
                    .status = STATUS_MISSING,
                    .has_score = true,
                    .points = question->points};
}

outcome assess_unavailable(context *cx, const problem *question, outcome why, result *verdict) {
    if (why != OUTCOME_REFUSED && why != OUTCOME_OVER_LIMIT) {
        return why;
    }
    if (arena_of(cx)->exhausted) {
        return out_of_memory(cx);
    }
    *verdict = assess_missing(question);
    verdict->status = why == OUTCOME_REFUSED ? STATUS_UNREADABLE : STATUS_OVER_LIMIT;
    verdict->needs_review = true;
    return note_add(cx, &verdict->notes, FEEDBACK_VERDICT, cx->trouble.code, cx->trouble.at, "%s",
                    cx->trouble.message);
}

/* Of a grading that stopped half way, only the guesses stay: they may be why it stopped. */
static outcome give_up(context *cx, const problem *question, outcome why, result *verdict) {
    const note_list earlier = verdict->notes;
    TRY(assess_unavailable(cx, question, why, verdict));
    for (size_t i = 0; i < earlier.count; i++) {
        if (earlier.items[i].assumption) {
            TRY(note_push(cx, &verdict->notes, earlier.items[i]));
        }
    }
    return OUTCOME_OK;
}

static outcome check_size(context *cx, bytes answer) {
    if (answer.length > cx->limits.file_bytes) {
        return OVER_LIMIT(cx, NOWHERE,
                          "the answer is larger than %llu bytes; --max-file-bytes raises the limit",
                          (unsigned long long)cx->limits.file_bytes);
    }
    return OUTCOME_OK;
}

outcome assess(context *cx, const problem *question, bytes answer, result *verdict) {
    *verdict = assess_missing(question);
    outcome done = check_size(cx, answer);
    if (done == OUTCOME_OK) {
        done = question->task->assess(cx, question, answer, verdict);
    }
    if (done != OUTCOME_OK) {
        return give_up(cx, question, done, verdict);
    }
    if (arena_of(cx)->exhausted) {
        return out_of_memory(cx);
    }
    if (verdict->status == STATUS_CORRECT ? notes_hold_conflict(&verdict->notes)
                                          : notes_hold_assumption(&verdict->notes)) {
        verdict->needs_review = true;
    }
    return OUTCOME_OK;
}
