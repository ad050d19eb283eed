#include "grader/collect/systems.h"
#include "grader/present/json.h"
#include "grader/present/summary.h"

/* Gives item `index` of one of the summary's lists. */
typedef json_t *item_maker(context *cx, const run_summary *summary, const void *items,
                           size_t index);

static json_t *json_from_mistake(context *cx, const run_summary *summary,
                                 const mistake_group *group) {
    if (group->size == 0) {
        return json_null();
    }
    return json_pack("{s:s, s:I, s:o, s:o}", "mistake", mistake_id_of(group->hash).text, "students",
                     (json_int_t)group->size, "example",
                     json_from_string(cx, summary_student(summary, group->example)), "message",
                     json_from_string(cx, group->headline));
}

static json_t *problem_item(context *cx, const run_summary *summary, const void *items,
                            size_t index) {
    const problem_counts *counted = (const problem_counts *)items + index;
    const problem *question = &summary->run.graded_by->problems[index];
    json_t *item =
        json_pack("{s:o, s:o, s:o, s:I, s:o, s:b}", "problem", json_from_string(cx, question->id),
                  "points", json_from_score(question->points), "mean",
                  json_from_score(counted->total.score / summary->class.count), "needs_review",
                  (json_int_t)counted->total.needs_review, "commonest_mistake",
                  json_from_mistake(cx, summary, &counted->commonest), "reference_outvoted",
                  counted->is_outvoted);
    for (int status = STATUS_COUNT - 1; item != NULL && status >= 0; status--) {
        if (json_object_set_new(item, status_names[status],
                                json_integer(counted->statuses[status])) != 0) {
            json_decref(item);
            item = NULL;
        }
    }
    return item;
}

static json_t *json_from_mark(grade_mark mark) {
    return json_pack("{s:s, s:o, s:o}", "status", status_names[mark.status], "score",
                     json_from_score(mark.score), "points", json_from_score(mark.points));
}

static json_t *change_item(context *cx, const run_summary *summary, const void *items,
                           size_t index) {
    const grade_change *changed = (const grade_change *)items + index;
    const change_cause cause = changed->change.cause;
    return json_pack("{s:o, s:o, s:s, s:o, s:o, s:o}", "student",
                     json_from_string(cx, summary_student(summary, changed->at)), "problem",
                     json_from_string(cx, summary_problem(summary, changed->at)), "reason",
                     change_cause_names[cause], "before",
                     cause != CAUSE_FIRST ? json_from_mark(changed->change.before) : json_null(),
                     "after", json_from_mark(changed->after), "override",
                     changed->override.exists ? json_from_score(changed->override.score)
                                              : json_null());
}

static json_t *answer_item(context *cx, const run_summary *summary, const void *items,
                           size_t index) {
    const answer_place at = ((const answer_place *)items)[index];
    return json_pack("{s:o, s:o}", "student", json_from_string(cx, summary_student(summary, at)),
                     "problem", json_from_string(cx, summary_problem(summary, at)));
}

static json_t *json_from_student(context *cx, const run_summary *summary, uint32_t student) {
    return json_from_string(cx, student != FSM_NONE ? summary_collected(summary, student) : NULL);
}

static json_t *stray_item(context *cx, const run_summary *summary, const void *items,
                          size_t index) {
    const download_file *stray = (const download_file *)items + index;
    return json_pack("{s:o, s:o, s:o}", "file", json_from_string(cx, stray->path), "student",
                     json_from_student(cx, summary, stray->student), "reason",
                     json_from_string(cx, stray->reason));
}

static json_t *unplaced_item(context *cx, const run_summary *summary, const void *items,
                             size_t index) {
    const unplaced_file *file = (const unplaced_file *)items + index;
    (void)summary;
    return json_pack("{s:I, s:o, s:o, s:o}", "file_id", (json_int_t)file->id, "file",
                     json_from_string(cx, file->file), "student",
                     json_from_string(cx, file->student), "reason",
                     json_from_string(cx, file->reason));
}

static outcome add_field(text *out, const char *name, json_t *value) {
    text_addf(out, ", \"%s\": ", name);
    return json_add(out, value);
}

/* An item at a time: as one tree, the changes of a large class would take hundreds of MiB. */
static outcome add_lists(text *out, const run_summary *summary) {
    const collection *found = summary->found;
    const struct {
        const char *name;
        item_maker *make;
        const void *items;
        size_t count;
    } lists[] = {
        {"problems", problem_item, summary->problems, summary->run.graded_by->problem_count},
        {"changes", change_item, summary->changes, summary->change_count},
        {"kept", answer_item, summary->kept.items, summary->kept.count},
        {"late", answer_item, summary->late.items, summary->late.count},
        {"resubmitted", answer_item, summary->resubmitted.items, summary->resubmitted.count},
        {"strays", stray_item, found->leftovers, found->stray_count},
        {"outlasting", answer_item, summary->outlasting.items, summary->outlasting.count},
        {"unplaced", unplaced_item, summary->unplaced.items, summary->unplaced.count},
    };
    for (size_t list = 0; list < COUNT_OF(lists); list++) {
        text_addf(out, ", \"%s\": [", lists[list].name);
        for (size_t i = 0; i < lists[list].count; i++) {
            text_add(out, i > 0 ? ", " : "");
            TRY(json_add(out, lists[list].make(out->cx, summary, lists[list].items, i)));
        }
        text_add_char(out, ']');
    }
    return OUTCOME_OK;
}

outcome summary_add_json(text *out, const run_summary *summary) {
    context *cx = out->cx;
    const stored_run *run = &summary->run;
    text_add(out, "{\"assignment\": ");
    TRY(json_add(out, json_from_string(cx, run->graded_by->assignment)));
    TRY(add_field(out, "database", json_from_string(cx, summary->database)));
    TRY(add_field(out, "run", summary->recorded ? json_integer(run->id) : json_null()));
    TRY(add_field(out, "system", json_string(system_name(summary->found->system))));
    TRY(add_field(out, "students", json_integer(summary->class.count)));
    TRY(add_lists(out, summary));
    TRY(add_field(out, "not_on_roster", json_from_names(cx, summary->unlisted)));
    TRY(add_field(out, "dropped_students", json_from_names(cx, summary->class.dropped)));
    TRY(add_field(out, "delisted_students", json_from_names(cx, summary->class.delisted)));
    TRY(add_field(out, "unmatched", json_from_names(cx, summary->unmatched)));
    TRY(add_field(out, "renamed_problems", json_from_names(cx, summary->renamed_problems)));
    TRY(add_field(out, "dropped_problems", json_from_names(cx, run->dropped_problems)));
    TRY(add_field(out, "override_warnings", json_from_names(cx, summary->overrides.doubts)));
    TRY(add_field(out, "notes", json_from_notes(cx, &run->graded_by->notes)));
    text_add(out, "}\n");
    return OUTCOME_OK;
}
