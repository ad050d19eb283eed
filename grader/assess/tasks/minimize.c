/* minimize: the smallest DFA, Moore or Mealy machine that is equivalent to the given one. */
#include "grader/assess/credit/merging.h"
#include "grader/assess/machine_answer.h"
#include "grader/assess/reference.h"
#include "grader/assess/task.h"

static outcome prepare(context *cx, problem *question) {
    TRY(imply_form(cx, question, form_for_kind(question->given[0].machine.kind, FORM_DFA)));
    question->minimal = true;
    return reference_adopt_given(cx, question);
}

static outcome assess_merged(context *cx, const problem *question, bytes answer, result *verdict) {
    return assess_machine_with(cx, question, answer, credit_wrong_merges, verdict);
}

const task minimize_task = {
    .name = "minimize",
    .given_count = 1,
    .merges_states = true,
    .shape = ANSWER_MACHINE,
    .answer_format = TABLE_FORMAT " Name the states as you like, and draw the dead state or leave "
                                  "it out.\n\n"
                                  "state,x,y\n->[s t],[u],[s t]\n*[u],-,[u]\n",
    .prepare = prepare,
    .assess = assess_merged,
};
