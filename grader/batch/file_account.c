#include "grader/batch/file_account.h"

typedef struct {
    /* Rewound after each file. */
    context scratch;
    leftover_writer *writer;
    const run_summary *summary;
    /* The bytes that may still be stored of unplaced files. */
    uint64_t allowance;
} accounting;

static outcome enter(accounting *work, const download_file *file) {
    context *cx = &work->scratch;
    const run_summary *summary = work->summary;
    const class_list *class = &summary->class;
    const bool is_unplaced = file->fate == FATE_UNPLACED;
    leftover entered = {
        .file = file->path,
        .name = collection_name(summary->found, file->path),
        .student_id =
            file->student != FSM_NONE ? class->members[class->member_of[file->student]].id : 0,
        .problem_id = file->problem != FSM_NONE ? summary->run.problem_ids[file->problem] : 0,
        .is_unplaced = is_unplaced,
        .may_be_a_new_version = file->fate == FATE_SET_ASIDE && file->may_be_a_new_version,
        .reason = file->reason};
    /* One that is set aside is kept if it could be graded, so that `place` can still take it. */
    uint64_t as_for_an_answer = cx->limits.file_bytes;
    if (file->fate != FATE_PASSED_OVER) {
        TRY(collection_load_leftover(cx, summary->found, file,
                                     is_unplaced ? &work->allowance : &as_for_an_answer,
                                     &entered.content));
    }
    TRY(leftovers_put(cx, work->writer, &entered));
    fsm_arena_rewind(arena_of(cx), (fsm_arena_mark){0});
    return OUTCOME_OK;
}

static outcome enter_all(accounting *work, const bool *yielded) {
    const collection *found = work->summary->found;
    for (uint32_t i = 0; i < found->leftover_count; i++) {
        TRY(enter(work, &found->leftovers[i]));
    }
    for (size_t i = 0; i < (size_t)found->student_count * found->problem_count; i++) {
        if (yielded[i]) {
            TRY(enter(work, &(download_file){.source = found->files[i].source,
                                             .path = found->files[i].path,
                                             .reason = LEFTOVER_YIELDED,
                                             .student = (uint32_t)(i / found->problem_count),
                                             .problem = (uint32_t)(i % found->problem_count),
                                             .fate = FATE_SET_ASIDE}));
        }
    }
    return OUTCOME_OK;
}

outcome account_for_files(context *cx, leftover_writer *writer, const bool *yielded,
                          absence_rule rule, const run_summary *summary) {
    accounting work = {
        .writer = writer, .summary = summary, .allowance = cx->limits.unpacked_bytes};
    context_init(&work.scratch, &cx->limits);
    const outcome entered = enter_all(&work, yielded);
    cx->trouble = work.scratch.trouble;
    context_release(&work.scratch);
    TRY(entered);
    return leftovers_end(cx, writer, rule == ABSENT_DROPPED);
}
