/* Every decision made on the review page. The caller's transaction makes each all or nothing. */
#include <string.h>

#include "grader/batch/correction.h"
#include "grader/batch/settle.h"
#include "grader/present/override.h"
#include "grader/present/phrases.h"
#include "grader/store/undo.h"
#include "grader/web/review/stray.h"

/* `done` gets what was done, in words for the person. */
typedef outcome answer_action(const review_call *call, const answer_set *set, text *done);
typedef outcome other_action(const review_call *call, text *done);

static const char *trimmed_text(const review_call *call) {
    const char *words = call_text(call, "text");
    return words + strspn(words, " \t\r\n");
}

static outcome accept_score(const review_call *call, const answer_set *set, text *done) {
    override_receipt receipt;
    TRY(decision_accept(call->cx, call->open, set, &receipt));
    acceptance_add(done, &receipt);
    return OUTCOME_OK;
}

static outcome apply(const review_call *call, const override_request *request, text *done) {
    override_receipt receipt;
    TRY(override_apply(call->cx, call->open, request, &receipt));
    override_add(done, request, &receipt);
    return OUTCOME_OK;
}

/* As with `override --group`, others keep a score that was set for them alone. */
static outcome set_score(const review_call *call, const answer_set *set, text *done) {
    override_request request = {.assignment = set->target.assignment,
                                .problem = set->target.problem,
                                .reason = trimmed_text(call)};
    TRY(override_read_score(call->cx, call_text(call, "score"), &request));
    if (*request.reason == '\0') {
        return REFUSE(call->cx, "usage", NOWHERE, "a score needs a reason");
    }
    if (json_is_true(json_object_get(call->body, "group")) && set->answers[0].mistake != NULL) {
        TRY(decision_remove_override(call->cx, call->open, set, 0, "a score for the whole group"));
        request.group = set->answers[0].mistake;
        return apply(call, &request, done);
    }
    for (size_t i = 0; i < set->count; i++) {
        request.student = set->answers[i].student;
        TRY(apply(call, &request, done));
    }
    return OUTCOME_OK;
}

static void add_whose(text *done, const answer_set *set) {
    text_addf(done, "%s, %s %s", set->answers[0].student, set->target.assignment,
              set->target.problem);
    if (set->count > 1) {
        text_add(done, ", and ");
        phrase_count(done, set->count - 1, "other", "others");
    }
}

static outcome remove_score(const review_call *call, const answer_set *set, text *done) {
    for (size_t i = 0; i < set->count; i++) {
        TRY(decision_remove_override(call->cx, call->open, set, i, NULL));
    }
    add_whose(done, set);
    text_add(done, ": back to the automatic score");
    return OUTCOME_OK;
}

static outcome comment(const review_call *call, const answer_set *set, text *done) {
    add_whose(done, set);
    text_add(done, *trimmed_text(call) != '\0' ? ": comment saved" : ": comment removed");
    return decision_comment(call->cx, call->open, set, trimmed_text(call));
}

static outcome correct(const review_call *call, const answer_set *set, text *done) {
    if (json_is_true(json_object_get(call->body, "group"))) {
        return REFUSE(call->cx, "usage", NOWHERE, "a reading is corrected for one file at a time");
    }
    const bool is_empty = *trimmed_text(call) == '\0';
    add_whose(done, set);
    text_add(done, is_empty ? ": graded from the file again" : ": graded as corrected");
    text_add(done, set->answers[0].is_overridden ? ", in place of the score set by hand" : "");
    return correction_set(call->cx, call->open, set, is_empty ? NULL : call_text(call, "text"));
}

static outcome undo(const review_call *call, text *done) {
    const json_int_t number = json_integer_value(json_object_get(call->body, "number"));
    if (number <= 0) {
        return REFUSE(call->cx, "usage", NOWHERE, "say which action to take back");
    }
    undo_receipt receipt;
    TRY(undo_latest(call->cx, call->open, number, &receipt));
    text_addf(done, "Took back: %s %s", receipt.undone.kind, receipt.undone.what);
    return OUTCOME_OK;
}

static outcome require_version(const review_call *call, digest_hex current) {
    if (strcmp(call_text(call, "version"), current.text) != 0) {
        return REFUSE(call->cx, "changed-meanwhile", NOWHERE,
                      "this changed while you were looking at it, so nothing was saved; look "
                      "again, then decide");
    }
    return OUTCOME_OK;
}

static outcome require_stray(const review_call *call) {
    digest_hex version;
    TRY(stray_version(call, &version));
    return require_version(call, version);
}

static outcome place_file(const review_call *call, text *done) {
    if (call->unplaced == 0) {
        return REFUSE(call->cx, "usage", NOWHERE, "say which file to place");
    }
    TRY(require_stray(call));
    settle_receipt receipt;
    TRY(file_place(call->cx, call->open, call->unplaced, call_text(call, "person"),
                   call_text(call, "answers"), &receipt));
    settled_add(done, &receipt);
    return OUTCOME_OK;
}

static outcome dismiss(const review_call *call, text *done) {
    TRY(require_stray(call));
    TRY(call->unplaced != 0 ? file_dismiss(call->cx, call->open, call->unplaced, NULL)
                            : student_dismiss(call->cx, call->open, call->chosen.assignment,
                                              call->unmatched, NULL));
    text_addf(done, "%s: %s", call->unplaced != 0 ? "Set aside" : "Nobody else's work",
              call->open->action.what);
    return OUTCOME_OK;
}

static outcome merge_into_person(const review_call *call, const char *absorbed, text *done) {
    static const char *const separators[] = {";", NULL};
    bytes rest = slice_of(call_text(call, "person"));
    const char **people = NEW(call->cx, const char *, rest.length + 1);
    if (people == NULL) {
        return out_of_memory(call->cx);
    }
    uint32_t count = 0;
    for (bytes person; slice_next_item(&rest, separators, &person);) {
        TRY(slice_copy(call->cx, person, &people[count++]));
    }
    if (count == 0) {
        return REFUSE(call->cx, "usage", NOWHERE, "name the student whose work this is");
    }
    settle_receipt receipt;
    TRY(students_merge(call->cx, call->open, call->chosen.assignment, absorbed,
                       (fsm_names){count, people}, &receipt));
    settled_add(done, &receipt);
    return OUTCOME_OK;
}

static outcome merge_owner(const review_call *call, const answer_set *set, text *done) {
    return merge_into_person(call, set->answers[0].student, done);
}

static outcome merge_stray(const review_call *call, text *done) {
    if (call->unmatched == NULL) {
        return REFUSE(call->cx, "usage", NOWHERE, "say which record to join to another");
    }
    TRY(require_stray(call));
    return merge_into_person(call, call->unmatched, done);
}

static const struct {
    const char *name;
    /* The address chooses, where there are both. */
    answer_action *on_answer;
    other_action *other;
} actions[] = {
    {"accept", accept_score, NULL}, {"score", set_score, NULL}, {"unscore", remove_score, NULL},
    {"comment", comment, NULL},     {"correct", correct, NULL}, {"merge", merge_owner, merge_stray},
    {"place", NULL, place_file},    {"dismiss", NULL, dismiss}, {"undo", NULL, undo},
};

static outcome act_on_answer(const review_call *call, answer_action *action, text *done) {
    override_request whose;
    TRY(call_answer(call, &whose));
    const bool for_group = json_is_true(json_object_get(call->body, "group"));
    answer_set set;
    TRY(answer_set_find(call->cx, call->open, &whose, for_group ? SCOPE_MISTAKE : SCOPE_HAND_IN,
                        &set));
    TRY(require_version(call, set.version));
    return action(call, &set, done);
}

outcome review_decide(const review_call *call, review_reply *reply) {
    size_t i = 0;
    while (strcmp(actions[i].name, call_text(call, "action")) != 0) {
        if (++i == COUNT_OF(actions)) {
            return REFUSE(call->cx, "usage", NOWHERE, "there is no such action");
        }
    }
    text done = text_start(call->cx);
    const char *said = NULL;
    const bool is_on_answer =
        actions[i].other == NULL || (actions[i].on_answer != NULL && !names_a_stray(call));
    TRY(is_on_answer ? act_on_answer(call, actions[i].on_answer, &done)
                     : actions[i].other(call, &done));
    TRY(text_finish(&done, &said));
    reply->json = json_pack("{s:I, s:o}", "action", (json_int_t)call->open->action.id, "done",
                            json_from_string(call->cx, said));
    return OUTCOME_OK;
}
