#include "grader/present/report/audience.h"

#include <string.h>

#include "grader/support/text.h"

outcome answer_for(context *cx, const problem_record *question, const answer_record *answer,
                   audience reader, answer_record *shown) {
    if (reader == FOR_STAFF) {
        *shown = *answer;
        return OUTCOME_OK;
    }
    /* The file's path is left out too: a group's folder may hold other students' names. */
    *shown = (answer_record){.graded = answer->graded,
                             .automatic_score = answer->automatic_score,
                             .override_reason = answer->override_reason,
                             .comment = answer->comment,
                             .correction = answer->correction,
                             .content = answer->content};
    return result_for_level(cx, &answer->verdict, question->feedback, &shown->verdict);
}

outcome staff_remarks(context *cx, const answer_record *answer, fsm_names *remarks) {
    const char **sentences = NEW(cx, const char *, 3);
    if (sentences == NULL) {
        return out_of_memory(cx);
    }
    *remarks = (fsm_names){0, sentences};
    text out = text_start(cx);
    if (answer->correction != NULL) {
        sentences[remarks->count++] = "The course staff typed in this answer as they understood "
                                      "it, and that was graded in place of the file.";
    }
    if (answer->override_reason != NULL) {
        text_add(&out, "Score set by the course staff, in place of ");
        text_add_score(&out, answer->automatic_score);
        text_addf(&out, ": %s", answer->override_reason);
        TRY(text_take(&out, &sentences[remarks->count++]));
    }
    if (answer->comment != NULL) {
        text_addf(&out, "Comment from the course staff: %s", answer->comment);
        TRY(text_take(&out, &sentences[remarks->count++]));
    }
    return OUTCOME_OK;
}

const char *review_reason_beyond_notes(const answer_record *answer) {
    const note_list *notes = &answer->verdict.notes;
    for (size_t i = 0; i < notes->count && answer->review_reason != NULL; i++) {
        if (strstr(answer->review_reason, notes->items[i].message) != NULL) {
            return NULL;
        }
    }
    return answer->review_reason;
}
