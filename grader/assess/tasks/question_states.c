#include "grader/assess/tasks/question_states.h"

#include "grader/assess/task.h"

outcome question_states(context *cx, const problem *question, dead_state_naming naming,
                        given_states *made) {
    const reading *given = &question->given[0];
    fsm_machine widened;
    TRY(problem_widen(cx, question, &given->machine, "the given machine", &widened));
    return given_states_make(cx, given, &widened, naming, made);
}

outcome question_states_required(context *cx, const problem *question, dead_state_naming naming,
                                 given_states *made) {
    TRY(question_states(cx, question, naming, made));
    if (!made->usable) {
        return REFUSE_PROBLEM(
            cx, question,
            "the answer to the task %s names states, so `given` must be a machine "
            "with a different name for each state and one symbol on each move",
            question->task->name);
    }
    return OUTCOME_OK;
}
