#include "grader/store/row.h"

#include <string.h>

#include "grader/store/encode.h"
#include "grader/support/escape.h"
#include "grader/support/words.h"

static void add_reason(text *out, place at, const char *reason) {
    if (out->length > 0) {
        text_add(out, "; ");
    }
    text_add(out, place_prefix_of(at).text);
    escape_none(out, reason);
}

static bool calls_for_review(const result *verdict, size_t index) {
    const note *remark = &verdict->notes.items[index];
    const bool is_graded =
        verdict->status != STATUS_UNREADABLE && verdict->status != STATUS_OVER_LIMIT;
    return remark->assumption || (!is_graded && index == 0) ||
           strcmp(remark->code, "final-marks-missing") == 0 ||
           strcmp(remark->code, "stepwise-rounds") == 0 ||
           strcmp(remark->code, "only-extra-symbols") == 0 ||
           strcmp(remark->code, "wrong-machine") == 0;
}

static void add_result_reasons(text *out, const result *verdict) {
    const note_list *notes = &verdict->notes;
    for (size_t i = 0; i < notes->count; i++) {
        if (calls_for_review(verdict, i)) {
            add_reason(out, notes->items[i].at, notes->items[i].message);
        }
    }
    if (out->length == 0) {
        add_reason(out, NOWHERE, "the score is uncertain; see the answer's notes");
    }
}

/* A doubt about the file matters only where the student lost points. */
static outcome explain_review(context *cx, const result *verdict, const char *doubt,
                              const char **review) {
    const bool doubtful = doubt != NULL && verdict->status != STATUS_CORRECT;
    *review = NULL;
    if (!verdict->needs_review && !doubtful) {
        return OUTCOME_OK;
    }
    text out = text_start(cx);
    if (verdict->needs_review) {
        add_result_reasons(&out, verdict);
    }
    if (doubtful) {
        add_reason(&out, NOWHERE, doubt);
    }
    return text_finish(&out, review);
}

outcome row_set_result(context *cx, const result *verdict, result_row *row) {
    row->mark = (grade_mark){verdict->status, verdict->score, verdict->points};
    row->repair_edits = verdict->repair_edits;
    row->is_bounded = verdict->is_bounded;
    row->checked_to = verdict->checked_to;
    row->has_group = verdict->has_group && verdict->status == STATUS_INCORRECT;
    row->group = verdict->group;
    row->counterexample = NULL;
    if (verdict->counterexample != NULL) {
        text word = text_start(cx);
        word_add(&word, verdict->counterexample->word);
        TRY(text_finish(&word, &row->counterexample));
    }
    TRY(explain_review(cx, verdict, row->submission.doubt, &row->review));
    TRY(encode_witness(cx, verdict->counterexample, &row->witness));
    return encode_notes(cx, &verdict->notes, &row->notes);
}

mistake_id mistake_id_of(digest group) {
    mistake_id id = {"m"};
    memcpy(id.text + 1, digest_to_hex(group).text, sizeof id.text - 2);
    return id;
}
