/* convert: the given machine or expression, in the form that `machine:` names. */
#include "grader/assess/machine_answer.h"
#include "grader/assess/reference.h"
#include "grader/assess/task.h"

static outcome prepare(context *cx, problem *question) {
    if (question->form == FORM_ANY) {
        return REFUSE_PROBLEM(cx, question,
                              "the task convert needs `machine` to say what to convert to: dfa, "
                              "nfa, enfa, regex, moore or mealy");
    }
    return reference_adopt_given(cx, question);
}

const task convert_task = {
    .name = "convert",
    .given_count = 1,
    .shape = ANSWER_MACHINE,
    .answer_format = TABLE_FORMAT OTHER_FORMATS,
    .prepare = prepare,
    .assess = assess_machine,
};
