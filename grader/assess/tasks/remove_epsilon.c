/* remove-epsilon: any NFA without ε-moves for the given language, whichever way it was built. */
#include "grader/assess/credit/credit.h"
#include "grader/assess/credit/handed_back.h"
#include "grader/assess/machine_answer.h"
#include "grader/assess/reference.h"
#include "grader/assess/task.h"

static outcome erase_epsilon(context *cx, fsm_machine *machine) {
    uint32_t *first_move = NEW(cx, uint32_t, (size_t)machine->state_count + 1);
    fsm_move *moves = NEW(cx, fsm_move, machine->first_move[machine->state_count]);
    if (first_move == NULL || moves == NULL) {
        return out_of_memory(cx);
    }
    uint32_t kept = 0;
    for (uint32_t id = 0; id < machine->state_count; id++) {
        first_move[id] = kept;
        for (uint32_t i = machine->first_move[id]; i < machine->first_move[id + 1]; i++) {
            if (machine->moves[i].symbol.id != FSM_EPSILON.id) {
                moves[kept++] = machine->moves[i];
            }
        }
    }
    first_move[machine->state_count] = kept;
    machine->first_move = first_move;
    machine->moves = moves;
    return OUTCOME_OK;
}

static outcome prepare(context *cx, problem *question) {
    TRY(require_given_acceptor(cx, question));
    TRY(imply_form(cx, question, FORM_NFA));
    return reference_adopt_given(cx, question);
}

/* Erasing the ε-moves is no more work than handing the machine back, however near it comes. */
static outcome diagnose(context *cx, const problem *question, const reading *answer,
                        result *verdict) {
    if (question->given[0].notation == NOTATION_REGEX || is_known_mistake(verdict)) {
        return OUTCOME_OK;
    }
    fsm_machine erased = question->given[0].machine;
    bool same;
    TRY(erase_epsilon(cx, &erased));
    TRY(is_copy_of(cx, &erased, &answer->machine, &same));
    if (!same) {
        return OUTCOME_OK;
    }
    TRY(note_add(cx, &verdict->notes, FEEDBACK_HINT, "epsilon-erased", NOWHERE,
                 "an ε-move cannot just be left out: a state must take over the moves and the "
                 "final marks of its ε-closure"));
    /* The right answer with one move forgotten can look just like this. */
    verdict->needs_review |= could_be_one_slip(answer, verdict);
    return credit_limit(cx, question, verdict, 0,
                        "it is the given machine with its ε-moves erased");
}

static outcome assess_removal(context *cx, const problem *question, bytes answer, result *verdict) {
    return assess_machine_with(cx, question, answer, diagnose, verdict);
}

const task remove_epsilon_task = {
    .name = "remove-epsilon",
    .given_count = 1,
    .shape = ANSWER_MACHINE,
    .answer_format = TABLE_FORMAT " Write several next states as a set.\n\n"
                                  "state,x,y\n->s,\"{s,t}\",s\n*t,-,t\n",
    .prepare = prepare,
    .assess = assess_removal,
};
