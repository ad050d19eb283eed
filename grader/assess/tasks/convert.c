/* convert: the given machine, expression or grammar, in the form that `machine:` names. */
#include "grader/assess/machine_answer.h"
#include "grader/assess/task.h"

static outcome prepare(context *cx, problem *question) {
    if (question->form == FORM_ANY) {
        return REFUSE_PROBLEM(cx, question,
                              "the task convert needs `machine` to say what to convert to: dfa, "
                              "nfa, enfa, regex, moore, mealy, regular-grammar, cfg or pda");
    }
    /* The family keeps this, and the problem may be moved. */
    const language_source given = {
        .read = fsm_arena_copy(arena_of(cx), question->given, 1, sizeof *question->given)};
    if (given.read == NULL) {
        return out_of_memory(cx);
    }
    return question->family->adopt(cx, question, given,
                                   given.read->grammar != NULL ? "the given grammar"
                                                               : "the given machine");
}

const task convert_task = {
    .name = "convert",
    .given_count = 1,
    .takes_given = {[DEVICE_MACHINE] = true, [DEVICE_GRAMMAR] = true, [DEVICE_PDA] = true},
    .shape = ANSWER_MACHINE,
    .answer_format = TABLE_FORMAT OTHER_FORMATS,
    .prepare = prepare,
    .assess = assess_machine,
};
