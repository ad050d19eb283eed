/* Judges each step of a trace from the step that the student wrote before it. */
#ifndef GRADER_ASSESS_TASKS_TRACE_MARKS_H
#define GRADER_ASSESS_TASKS_TRACE_MARKS_H

#include "core/run.h"
#include "grader/assess/credit/step_credit.h"
#include "grader/read/steps/path.h"

typedef struct {
    const fsm_machine *machine;
    fsm_word word;
    const fsm_trace *right;
    /* Where the student starts, and the steps after that. */
    fsm_state_set start;
    bool start_is_wrong;
    const path_step *steps;
    uint32_t count;
} written_trace;

typedef struct {
    step_marks marks;
    /* Steps that differ from the right ones, but follow from the student's own. */
    uint32_t carried;
    /* Names the one cause of several wrong steps, or NULL. */
    const char *cause;
} trace_marks;

/* For a trace that is wrong. */
outcome mark_trace(context *cx, const written_trace *trace, trace_marks *found);

#endif
