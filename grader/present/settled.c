#include "grader/present/settled.h"

#include "grader/present/json.h"
#include "grader/present/phrases.h"
#include "grader/support/escape.h"

static void add_answer(text *out, const settle_receipt *receipt, const settled_answer *answer) {
    escape_terminal(out, answer->student);
    text_add(out, ", ");
    escape_terminal(out, receipt->assignment);
    text_add_char(out, ' ');
    escape_terminal(out, answer->problem);
    text_add(out, ": now ");
    phrase_score(out, answer->after.score, answer->after.points);
    text_addf(out, " %s (was ", phrase_status(answer->after.status));
    text_add_score(out, answer->before.score);
    text_add(out, "), from ");
    escape_terminal(out, answer->file);
    if (answer->override.exists) {
        text_add(out, "; the override of ");
        text_add_score(out, answer->override.score);
        text_add(out, " still counts");
    }
    text_add_char(out, '\n');
}

void settled_add(text *out, const settle_receipt *receipt) {
    if (receipt->absorbed != NULL) {
        text_add(out, "The work of ");
        escape_terminal(out, receipt->absorbed);
        text_add(out, " now counts for ");
        escape_terminal(out, receipt->student);
        text_add(out, ".\n");
    }
    for (size_t i = 0; i < receipt->count; i++) {
        add_answer(out, receipt, &receipt->answers[i]);
    }
    if (receipt->set_aside.count > 0) {
        text_add(out, "Set aside, since another file counts: ");
        phrase_list(out, receipt->set_aside);
        text_add_char(out, '\n');
    }
}

outcome settled_add_json(text *out, const settle_receipt *receipt) {
    context *cx = out->cx;
    json_t *changes = json_array();
    for (size_t i = 0; i < receipt->count; i++) {
        const settled_answer *answer = &receipt->answers[i];
        changes = json_appended(changes, json_pack("{s:o, s:o, s:o, s:s, s:o, s:o, s:o}", "student",
                                                   json_from_string(cx, answer->student), "problem",
                                                   json_from_string(cx, answer->problem), "file",
                                                   json_from_string(cx, answer->file), "status",
                                                   status_names[answer->after.status], "before",
                                                   json_from_score(answer->before.score), "after",
                                                   json_from_score(answer->after.score), "override",
                                                   answer->override.exists
                                                       ? json_from_score(answer->override.score)
                                                       : json_null()));
    }
    TRY(json_add(out, json_pack("{s:o, s:o, s:o, s:o, s:o}", "assignment",
                                json_from_string(cx, receipt->assignment), "student",
                                json_from_string(cx, receipt->student), "absorbed",
                                json_from_string(cx, receipt->absorbed), "changes", changes,
                                "set_aside", json_from_names(cx, receipt->set_aside))));
    text_add_char(out, '\n');
    return OUTCOME_OK;
}
