/* One item of the review page, with all that a decision on it needs. assets/types.js has the form.
 */
#include <string.h>

#include "grader/assess/assess.h"
#include "grader/assess/task.h"
#include "grader/present/machine.h"
#include "grader/present/report/answers.h"
#include "grader/present/result.h"
#include "grader/read/description/description.h"
#include "grader/store/decision.h"
#include "grader/store/listing.h"
#include "grader/store/stored_rubric.h"
#include "grader/support/escape.h"
#include "grader/web/api.h"
#include "grader/web/review/handed_in.h"
#include "grader/web/review/stray.h"
#include "grader/web/view.h"

/* `question` is NULL where the grades are from before rubrics were stored. */
static outcome find_question(const review_call *call, const problem **question) {
    int64_t assignment_id = 0;
    TRY(sql_number(call->cx, call->open, "SELECT id FROM assignment WHERE name = ?1",
                   SQL_VALUES(sql_text(call->chosen.assignment)), &assignment_id));
    rubric graded_by;
    const outcome loaded = stored_rubric_load(call->cx, call->open, assignment_id, &graded_by);
    const bool is_known = loaded == OUTCOME_OK && call->chosen.problem != NULL;
    *question = is_known ? rubric_problem(&graded_by, call->chosen.problem) : NULL;
    return loaded == OUTCOME_FAILED ? loaded : OUTCOME_OK;
}

static json_t *titled(const char *title, json_t *view) {
    return json_pack("{s:s, s:o}", "title", title, "reading", view);
}

static json_t *json_from_references(context *cx, const problem *question,
                                    const witness *counterexample) {
    json_t *references = json_array();
    if (question == NULL) {
        return references;
    }
    const reading *key = question->key;
    if (key != NULL) {
        references =
            json_appended(references, titled("Reference", reading_view(cx, key, counterexample)));
    } else if (question->language != NULL) {
        references = json_appended(
            references,
            titled("Reference",
                   json_pack("{s:o, s:n}", "expression",
                             json_from_string(cx, question->language->text), "machine")));
    }
    /* An expression has no states to show the counterexample's path on. */
    if (question->has_reference && (key == NULL || key->expression != NULL)) {
        reading minimal = {0};
        const fsm_status made = fsm_dfa_to_machine(arena_of(cx), &question->minimal_reference,
                                                   (fsm_names){0}, FSM_NO_STATE, &minimal.machine);
        references = json_appended(
            references, titled("Reference, as a minimal machine",
                               made == FSM_OK ? reading_view(cx, &minimal, NULL) : NULL));
    }
    for (uint32_t i = 0; i < question->given_count; i++) {
        references = json_appended(
            references,
            titled("Given in the question", reading_view(cx, &question->given[i], counterexample)));
    }
    return references;
}

static json_t *json_from_graded(context *cx, const result *verdict) {
    return json_pack("{s:s, s:o, s:o, s:o}", "status", status_names[verdict->status], "score",
                     json_from_score(verdict->score), "notes", json_from_notes(cx, &verdict->notes),
                     "counterexample", json_from_witness(cx, verdict->counterexample));
}

/* What everyone is told about a place in the file is about its reading; hints come at later levels.
 */
static json_t *json_from_doubts(context *cx, const answer_record *answer) {
    note_list doubts = {0};
    const note_list *notes = &answer->verdict.notes;
    for (size_t i = 0; i < notes->count && answer->correction == NULL; i++) {
        const note *remark = &notes->items[i];
        if (remark->at.line != 0 && remark->level == FEEDBACK_VERDICT &&
            note_push(cx, &doubts, *remark) != OUTCOME_OK) {
            return NULL;
        }
    }
    return json_from_notes(cx, &doubts);
}

/* The table that was read, or else the file's own text, or else an empty table's heading. */
static outcome find_editable(context *cx, const problem_record *question,
                             const answer_record *answer, const handed_in *file, const json_t *view,
                             const char **editable) {
    /* A grammar or a PDA has no such table, and comes with its own text. */
    *editable = answer->correction != NULL ? answer->correction
                                           : json_string_value(json_object_get(view, "as_text"));
    if (*editable != NULL) {
        return OUTCOME_OK;
    }
    sheet table = {0};
    text out = text_start(cx);
    TRY(json_is_object(json_object_get(view, "machine"))
            ? answer_sheet(cx, question, answer, &table)
            : OUTCOME_OK);
    for (size_t i = 0; i < table.row_count * table.column_count; i++) {
        escape_csv_unguarded(&out, table.cells[i] != NULL ? table.cells[i] : "");
        text_add_char(&out, (i + 1) % table.column_count == 0 ? '\n' : ',');
    }
    if (out.length == 0 && file->text != NULL) {
        text_add(&out, file->text);
    } else if (out.length == 0 && question->answer_is_machine &&
               question->hints.form != FORM_REGEX && !is_context_free_form(question->hints.form)) {
        text_add(&out, "state");
        for (uint32_t i = 0; i < question->hints.alphabet.count; i++) {
            text_add_char(&out, ',');
            escape_csv_unguarded(&out, question->hints.alphabet.items[i]);
        }
        text_add_char(&out, '\n');
    }
    return text_finish(&out, editable);
}

/* Takes over `value`. */
static outcome put(context *cx, json_t *item, const char *key, json_t *value) {
    return json_object_set_new(item, key, value) == 0 ? OUTCOME_OK : out_of_memory(cx);
}

static outcome put_file_and_reading(const review_call *call, const problem_record *stored,
                                    answer_record answer, json_t *item) {
    context *cx = call->cx;
    const problem *question = stored->asked;
    const witness *counterexample = answer.verdict.counterexample;
    TRY(put(cx, item, "can_correct", json_boolean(question != NULL)));
    TRY(put(cx, item, "references", json_from_references(cx, question, counterexample)));
    handed_in file;
    json_t *view = NULL;
    TRY(handed_in_load(call, &file, &view));
    TRY(put(cx, item, "file", view));
    answer.content = file.content;
    const problem without_rubric = {.task = stored->answer_is_machine ? &design_task : &trace_task,
                                    .hints = stored->hints};
    view = json_null();
    if (answer_graded_text(&answer).data != NULL) {
        TRY(api_read_with(cx, question != NULL ? question : &without_rubric,
                          answer_graded_text(&answer), counterexample, &view));
    }
    TRY(put(cx, item, "reading", view));
    const char *editable = NULL;
    TRY(find_editable(cx, stored, &answer, &file, view, &editable));
    return put(cx, item, "editable", json_from_string(cx, editable));
}

static outcome answer_item(const review_call *call, review_reply *reply) {
    context *cx = call->cx;
    override_request whose;
    TRY(call_answer(call, &whose));
    answer_set own;
    answer_set group;
    TRY(answer_set_find(cx, call->open, &whose, SCOPE_HAND_IN, &own));
    TRY(answer_set_find(cx, call->open, &whose, SCOPE_MISTAKE, &group));
    course_records course;
    TRY(records_load(cx, call->open, &call->chosen, RECORDS_DETAILS, &course));
    if (course.count != 1 || course.classes->student_count != 1) {
        return REFUSE(cx, "no-grades", NOWHERE, "there is no such answer; reload the page");
    }
    const class_records *records = course.classes;
    const answer_record *answer = records->answers;
    fsm_names remarks;
    TRY(staff_remarks(cx, answer, &remarks));
    /* clang-format off */
    reply->json = json_pack(
        "{s:s, s:o, s:o, s:o, s:s, s:s, s:I, s:I, s:o, s:o, s:o, s:o, s:o, s:b, s:b, s:o, s:o}",
        "kind", "answer",
        "name", json_from_string(cx, records->students->name),
        "prompt", json_from_string(cx, records->problems->prompt),
        "points", json_from_score(records->problems->points),
        "version", own.version.text,
        "group_version", group.version.text,
        "same_hand_in", (json_int_t)own.count,
        "same_mistake", (json_int_t)group.count,
        "reason", json_from_string(cx, answer->review_reason),
        "by_staff", json_from_names(cx, remarks),
        "comment", json_from_string(cx, answer->comment),
        "override_reason", json_from_string(cx, answer->override_reason),
        "automatic_score", json_from_score(answer->automatic_score),
        "corrected", answer->correction != NULL,
        "late", answer->late,
        "result", json_from_graded(cx, &answer->verdict),
        "doubts", json_from_doubts(cx, answer));
    /* clang-format on */
    return reply->json != NULL ? put_file_and_reading(call, records->problems, *answer, reply->json)
                               : out_of_memory(cx);
}

outcome review_item(const review_call *call, review_reply *reply) {
    return names_a_stray(call) ? stray_item(call, reply) : answer_item(call, reply);
}

outcome review_preview(const review_call *call, review_reply *reply) {
    context *cx = call->cx;
    const problem *question = NULL;
    TRY(find_question(call, &question));
    if (question == NULL) {
        return REFUSE(cx, "unknown-problem", NOWHERE, "the stored rubric has no such problem");
    }
    const char *typed = call_text(call, "text");
    const bytes answer = {typed, strlen(typed)};
    result verdict;
    json_t *view = NULL;
    TRY(assess(cx, question, answer, &verdict));
    TRY(api_read_with(cx, question, answer, verdict.counterexample, &view));
    reply->json =
        json_pack("{s:o, s:o}", "reading", view, "result", json_from_graded(cx, &verdict));
    return OUTCOME_OK;
}
