#include "grader/present/result.h"

#include <string.h>

#include "grader/assess/credit/credit.h"
#include "grader/assess/feedback/counterexamples.h"

static const struct {
    const char *sign;
    const char *words;
    ink pen;
} status_looks[STATUS_COUNT] = {
    [STATUS_MISSING] = {"–", "missing", INK_DIM},
    [STATUS_UNREADABLE] = {"?", "unreadable", INK_WARNING},
    [STATUS_OVER_LIMIT] = {"!", "over a limit", INK_WARNING},
    [STATUS_INCORRECT] = {"✗", "incorrect", INK_BAD},
    [STATUS_WRONG_FORM] = {"!", "right language, wrong form", INK_WARNING},
    [STATUS_CORRECT] = {"✓", "correct", INK_GOOD},
};

/* The word in the margin of a note. */
typedef struct {
    const char *word;
    ink pen;
} label;

static label label_of(const note *remark) {
    static const label by_level[FEEDBACK_STAFF + 1] = {
        [FEEDBACK_VERDICT] = {"note", INK_DIM},  [FEEDBACK_COUNTEREXAMPLE] = {"wrong", INK_BAD},
        [FEEDBACK_HINT] = {"hint", INK_WARNING}, [FEEDBACK_REPAIR] = {"repair", INK_GOOD},
        [FEEDBACK_STAFF] = {"staff", INK_DIM},
    };
    if (strcmp(remark->code, PATH_NOTE) == 0) {
        return (label){"", INK_PLAIN};
    }
    if (strcmp(remark->code, SCORE_NOTE) == 0) {
        return (label){"score", INK_BOLD};
    }
    /* It says that the later steps follow rightly, which is no fault. */
    if (strcmp(remark->code, "carried-step") == 0) {
        return by_level[FEEDBACK_VERDICT];
    }
    return by_level[remark->level];
}

static void add_line(text *out, colour_mode colour, label margin, place at, const char *message) {
    text_add(out, "  ");
    terminal_add(out, colour, margin.pen, margin.word);
    text_addf(out, "%*s%s", 8 - (int)strlen(margin.word), "", place_prefix_of(at).text);
    terminal_add(out, colour, INK_PLAIN, message);
    text_add_char(out, '\n');
}

static void add_heading(text *out, colour_mode colour, const result *shown, const char *file) {
    const ink pen = status_looks[shown->status].pen;
    terminal_add(out, colour, pen, status_looks[shown->status].sign);
    text_add_char(out, ' ');
    terminal_add(out, colour, INK_BOLD, shown->problem);
    text_add(out, ": ");
    /* In a complement or a product, the question's own machine has the wrong language. */
    const bool handed_back =
        shown->status == STATUS_WRONG_FORM && note_find(&shown->notes, "handed-back") != NULL;
    terminal_add(out, colour, pen, handed_back ? "wrong form" : status_looks[shown->status].words);
    if (shown->has_score) {
        text_add(out, ", ");
        text_add_score(out, shown->score);
        text_add(out, " of ");
        text_add_score(out, shown->points);
        text_add(out, shown->points == 1 ? " point" : " points");
    }
    if (file != NULL) {
        text_add(out, "  ");
        terminal_add(out, colour, INK_DIM, file);
    }
    text_add_char(out, '\n');
}

void result_add_for_file(text *out, colour_mode colour, const result *shown, const char *file) {
    add_heading(out, colour, shown, file);
    for (size_t i = 0; i < shown->notes.count; i++) {
        const note *remark = &shown->notes.items[i];
        add_line(out, colour, label_of(remark), remark->at, remark->message);
    }
    if (shown->needs_review) {
        add_line(out, colour, (label){"review", INK_WARNING}, NOWHERE,
                 "grading flags an answer like this for a person to look at");
    }
}

void result_add(text *out, colour_mode colour, const result *shown) {
    result_add_for_file(out, colour, shown, NULL);
}

static json_t *json_from_behaviour(context *cx, const witness *found, fsm_names outputs,
                                   bool accepts) {
    return found->has_outputs ? json_from_names(cx, outputs)
                              : json_string(accepts ? "accept" : "reject");
}

/* Takes over `object`, and adds the field unless there are no names. */
static json_t *with_names(context *cx, json_t *object, const char *key, fsm_names names) {
    if (object != NULL && names.count > 0 &&
        json_object_set_new(object, key, json_from_names(cx, names)) != 0) {
        json_decref(object);
        return NULL;
    }
    return object;
}

json_t *json_from_witness(context *cx, const witness *found) {
    if (found == NULL) {
        return json_null();
    }
    json_t *object =
        json_pack("{s:o, s:o, s:o}", "word", json_from_names(cx, found->word), "expected",
                  json_from_behaviour(cx, found, found->expected, found->should_accept), "got",
                  json_from_behaviour(cx, found, found->got, !found->should_accept));
    return with_names(cx, with_names(cx, object, "path", found->path), "steps", found->steps);
}

json_t *json_from_result(context *cx, const result *shown) {
    json_t *score = shown->has_score ? json_from_score(shown->score) : json_null();
    json_t *repair = shown->repair_edits == 0
                         ? json_null()
                         : json_pack("{s:I, s:b}", "edits", (json_int_t)shown->repair_edits,
                                     "exact", (int)!shown->repair_may_be_shorter);
    /* clang-format off */
    return json_pack("{s:o, s:s, s:o, s:o, s:b, s:o, s:o, s:o, s:o, s:o, s:o}",
                     "problem", json_from_string(cx, shown->problem),
                     "status", status_names[shown->status],
                     "score", score,
                     "points", json_from_score(shown->points),
                     "needs_review", (int)shown->needs_review,
                     "checked_to", shown->is_bounded ? json_integer(shown->checked_to) : json_null(),
                     "counterexample", json_from_witness(cx, shown->counterexample),
                     "wrongly_accepted", json_from_witness(cx, shown->wrongly_accepted),
                     "wrongly_rejected", json_from_witness(cx, shown->wrongly_rejected),
                     "repair", repair,
                     "notes", json_from_notes(cx, &shown->notes));
    /* clang-format on */
}
