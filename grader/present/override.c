#include "grader/present/override.h"

#include "grader/present/json.h"
#include "grader/present/phrases.h"
#include "grader/support/escape.h"

static void add_whose(text *out, const override_receipt *receipt, const override_effect *effect) {
    escape_terminal(out, effect->student);
    text_add(out, ", ");
    escape_terminal(out, receipt->assignment);
    text_add_char(out, ' ');
    escape_terminal(out, receipt->problem);
}

static void add_passed_over(text *out, const override_receipt *receipt) {
    if (receipt->passed_over.count > 0) {
        phrase_count(out, receipt->passed_over.count, "student keeps", "students keep");
        text_add(out, " an override of their own: ");
        phrase_list(out, receipt->passed_over);
        text_add_char(out, '\n');
    }
}

void acceptance_add(text *out, const override_receipt *receipt) {
    for (size_t i = 0; i < receipt->count; i++) {
        const override_effect *effect = &receipt->effects[i];
        add_whose(out, receipt, effect);
        text_add(out, ": accepted at ");
        phrase_score(out, effect->after, receipt->points);
        if (effect->after != effect->before) {
            text_add(out, ", in place of the override of ");
            text_add_score(out, effect->before);
        }
        text_add_char(out, '\n');
    }
    add_passed_over(out, receipt);
}

void override_add(text *out, const override_request *request, const override_receipt *receipt) {
    size_t lowered = 0;
    for (size_t i = 0; i < receipt->count; i++) {
        const override_effect *effect = &receipt->effects[i];
        lowered += effect->after < effect->before;
        add_whose(out, receipt, effect);
        text_add(out, request->has_score ? ": now " : ": override removed, back to ");
        phrase_score(out, effect->after, receipt->points);
        text_add(out, " (was ");
        text_add_score(out, effect->before);
        text_add(out, ")\n");
    }
    /* One language can be written in ways that earn different credit. */
    if (request->group != NULL && request->has_score && lowered > 0) {
        text_addf(out, "warning: this lowered %zu of the %zu scores\n", lowered, receipt->count);
    }
    add_passed_over(out, receipt);
}

outcome override_add_json(text *out, const override_receipt *receipt) {
    context *cx = out->cx;
    json_t *changes = json_array();
    for (size_t i = 0; i < receipt->count; i++) {
        const override_effect *effect = &receipt->effects[i];
        changes = json_appended(changes, json_pack("{s:o, s:o, s:o}", "student",
                                                   json_from_string(cx, effect->student), "before",
                                                   json_from_score(effect->before), "after",
                                                   json_from_score(effect->after)));
    }
    TRY(json_add(out, json_pack("{s:o, s:o, s:o, s:o, s:o}", "assignment",
                                json_from_string(cx, receipt->assignment), "problem",
                                json_from_string(cx, receipt->problem), "points",
                                json_from_score(receipt->points), "changes", changes, "passed_over",
                                json_from_names(cx, receipt->passed_over))));
    text_add_char(out, '\n');
    return OUTCOME_OK;
}
