#include "grader/batch/run_counts.h"

#include <string.h>

#include "grader/store/sql.h"

outcome run_counts_begin(context *cx, run_summary *summary, result_writer *writer,
                         run_counts *counts) {
    *counts =
        (run_counts){.summary = summary, .writer = writer, .group_ids = {.arena = arena_of(cx)}};
    summary->problems = NEW_ZEROED(cx, problem_counts, summary->run.graded_by->problem_count);
    return summary->problems != NULL ? OUTCOME_OK : out_of_memory(cx);
}

static outcome copy_string(context *cx, const char *string, const char **copy) {
    *copy = string != NULL ? fsm_arena_string(arena_of(cx), string, strlen(string)) : "";
    return *copy != NULL ? OUTCOME_OK : out_of_memory(cx);
}

static outcome list_if(context *cx, bool belongs, answer_list *list, answer_place at) {
    if (!belongs) {
        return OUTCOME_OK;
    }
    list->items =
        fsm_arena_grow(arena_of(cx), list->items, &list->capacity, list->count + 1, sizeof at);
    if (list->items == NULL) {
        return out_of_memory(cx);
    }
    list->items[list->count++] = at;
    return OUTCOME_OK;
}

/* A name may hold no NUL, so each byte has its top bit set. That leaves 112 bits of the hash. */
static uint32_t group_id(run_counts *counts, uint32_t problem_index, const digest *hash) {
    enum { HASH_BYTES = 16, PROBLEM_BYTES = 5 };
    unsigned char name[HASH_BYTES + PROBLEM_BYTES];
    for (size_t i = 0; i < HASH_BYTES; i++) {
        name[i] = hash->octets[i] | 0x80;
    }
    for (size_t i = 0; i < PROBLEM_BYTES; i++) {
        name[HASH_BYTES + i] = (unsigned char)(problem_index >> (7 * i) | 0x80);
    }
    return fsm_intern(&counts->group_ids, (const char *)name, sizeof name);
}

static outcome count_group(context *cx, run_counts *counts, answer_place at,
                           const graded_answer *graded) {
    const uint32_t known = counts->group_ids.count;
    const uint32_t id = group_id(counts, at.problem, &graded->row.group);
    counts->groups = fsm_arena_grow(arena_of(cx), counts->groups, &counts->group_capacity,
                                    (size_t)known + 1, sizeof *counts->groups);
    if (id == FSM_NONE || counts->groups == NULL) {
        return out_of_memory(cx);
    }
    mistake_group *group = &counts->groups[id];
    if (id == known) {
        *group = (mistake_group){graded->row.group, 1, at, NULL};
        return OUTCOME_OK;
    }
    if (++group->size == 2) {
        TRY(copy_string(cx, graded->headline, &group->headline));
    }
    mistake_group *commonest = &counts->summary->problems[at.problem].commonest;
    if (group->size > commonest->size) {
        *commonest = *group;
    }
    return OUTCOME_OK;
}

static outcome find_override(context *cx, run_counts *counts, answer_place at,
                             standing_override *found) {
    return results_override(cx, counts->writer, &counts->summary->class.members[at.member],
                            at.problem, found);
}

static outcome add_finding(context *cx, run_counts *counts, answer_place at,
                           const graded_answer *graded) {
    const size_t index = counts->summary->finding_count++;
    if (index >= MAX_FINDINGS) {
        return OUTCOME_OK;
    }
    const result_row *row = &graded->row;
    finding *added = &counts->summary->findings[index];
    *added = (finding){.at = at, .mark = row->mark, .needs_review = row->review != NULL};
    TRY(find_override(cx, counts, at, &added->override));
    return copy_string(cx, row->mark.status == STATUS_MISSING ? row->review : graded->headline,
                       &added->headline);
}

static bool is_news(const result_change *change, grade_mark after) {
    if (change->cause == CAUSE_FIRST) {
        return after.status != STATUS_MISSING;
    }
    return change->before.status != after.status || change->before.score != after.score ||
           change->before.points != after.points;
}

outcome run_counts_add_change(context *cx, run_counts *counts, answer_place at, grade_mark after,
                              const result_change *change) {
    run_summary *summary = counts->summary;
    if (!is_news(change, after)) {
        summary->replaced_count += change->cause == CAUSE_NEW_FILE;
        return OUTCOME_OK;
    }
    summary->changes = fsm_arena_grow(arena_of(cx), summary->changes, &counts->change_capacity,
                                      summary->change_count + 1, sizeof *summary->changes);
    if (summary->changes == NULL) {
        return out_of_memory(cx);
    }
    grade_change *added = &summary->changes[summary->change_count++];
    *added = (grade_change){.at = at, .change = *change, .after = after};
    return find_override(cx, counts, at, &added->override);
}

outcome run_counts_add(context *cx, run_counts *counts, answer_place at,
                       const graded_answer *graded, const result_change *change) {
    run_summary *summary = counts->summary;
    const result_row *row = &graded->row;
    const result_status status = row->mark.status;
    const bool needs_review = row->review != NULL;
    problem_counts *counted = &summary->problems[at.problem];
    counted->statuses[status]++;
    counted->total.score += row->mark.score;
    counted->total.needs_review += needs_review;
    if (row->has_group) {
        TRY(count_group(cx, counts, at, graded));
    }
    if (needs_review || (status != STATUS_CORRECT && status != STATUS_MISSING)) {
        TRY(add_finding(cx, counts, at, graded));
    }
    if (!summary->run.is_first) {
        TRY(run_counts_add_change(cx, counts, at, row->mark, change));
    }
    TRY(list_if(cx, graded->is_kept, &summary->kept, at));
    TRY(list_if(cx, graded->outlasts_offer, &summary->outlasting, at));
    TRY(list_if(cx, row->submission.late, &summary->late, at));
    return list_if(cx, graded->is_resubmitted, &summary->resubmitted, at);
}

outcome run_counts_end(context *cx, run_summary *summary) {
    const stored_run *run = &summary->run;
    const bool has_history = !run->is_first || run->has_overrides;
    TRY(has_history ? overrides_survey(cx, run, &summary->overrides) : OUTCOME_OK);
    for (uint32_t i = 0; i < run->graded_by->problem_count; i++) {
        problem_counts *counted = &summary->problems[i];
        counted->total = has_history ? summary->overrides.totals[i] : counted->total;
        counted->is_outvoted =
            outvotes_reference(counted->commonest.size, reference_votes(counted->statuses));
    }
    const char *assignment = run->graded_by->assignment;
    TRY(unplaced_load(cx, run->open, assignment, NULL, &summary->unplaced));
    TRY(sql_names(
        cx, run->open,
        "SELECT key FROM student WHERE assignment_id = ?1 AND ?2 AND roster_id IS NULL"
        " AND dropped_in IS NULL ORDER BY 1",
        SQL_VALUES(sql_integer(run->assignment_id), sql_integer(summary->found->roster != NULL)),
        &summary->unlisted));
    TRY(sql_names(cx, run->open,
                  "SELECT DISTINCT key FROM unshared_answer AS u JOIN student ON id = sender_id"
                  " WHERE u.assignment_id = ?1 ORDER BY 1",
                  SQL_VALUES(sql_integer(run->assignment_id)), &summary->senders));
    return unmatched_load(cx, run->open, assignment, NULL, &summary->unmatched);
}
