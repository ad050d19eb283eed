/* design: build a machine or an expression for a language that the prompt describes. */
#include "grader/assess/feedback/misreadings.h"
#include "grader/assess/machine_answer.h"
#include "grader/assess/reference.h"
#include "grader/assess/task.h"

static outcome prepare(context *cx, problem *question) {
    if (question->sealed != NULL) {
        return reference_adopt_sealed(cx, question);
    }
    TRY(reference_adopt(cx, question, &question->key->machine, "the reference"));
    return find_misreadings(cx, question);
}

const task design_task = {
    .name = "design",
    .shape = ANSWER_MACHINE,
    .answer_format = TABLE_FORMAT OTHER_FORMATS,
    .prepare = prepare,
    .assess = assess_machine,
};
