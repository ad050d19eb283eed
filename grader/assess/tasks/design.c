/* design: build a machine, an expression or a grammar for a language that the prompt describes. */
#include "grader/assess/machine_answer.h"
#include "grader/assess/task.h"

static outcome prepare(context *cx, problem *question) {
    if (question->sealed != NULL) {
        return question->family->adopt_sealed(cx, question);
    }
    const language_source key = {question->key, question->language};
    return question->family->adopt(cx, question, key, "the reference");
}

const task design_task = {
    .name = "design",
    .shape = ANSWER_MACHINE,
    .answer_format = TABLE_FORMAT OTHER_FORMATS,
    .prepare = prepare,
    .assess = assess_machine,
};
