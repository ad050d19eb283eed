/* remove-epsilon: any NFA without ε-moves for the given language, whichever way it was built. */
#include <string.h>

#include "core/epsilon.h"
#include "core/minimize.h"
#include "grader/assess/credit/credit.h"
#include "grader/assess/credit/handed_back.h"
#include "grader/assess/credit/step_credit.h"
#include "grader/assess/form.h"
#include "grader/assess/machine_answer.h"
#include "grader/assess/reference.h"
#include "grader/assess/task.h"

/* The construction is repeated for each answer, in time that grows with the square of this. */
enum { MOST_STATES_FOR_A_HABIT = 64 };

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

/* Each state takes over the moves of its closure, but not the final marks. */
static outcome take_over_moves(context *cx, fsm_machine *machine) {
    const fsm_state_set *closures;
    TRY_CORE(cx, fsm_epsilon_closures(&cx->work, machine, &closures));
    uint32_t *first_move = NEW_ZEROED(cx, uint32_t, (size_t)machine->state_count + 1);
    if (first_move == NULL) {
        return out_of_memory(cx);
    }
    fsm_move *moves = NULL;
    size_t count = 0;
    size_t capacity = 0;
    for (uint32_t id = 0; id < machine->state_count; id++) {
        for (fsm_symbol symbol = {0}; symbol.id < machine->symbols.count; symbol.id++) {
            uint64_t targets = 0;
            for (uint32_t i = 0; i < closures[id].count; i++) {
                const fsm_move_range on = fsm_moves_on(machine, closures[id].states[i], symbol);
                for (uint32_t move = on.begin; move < on.end; move++) {
                    targets |= (uint64_t)1 << machine->moves[move].target.id;
                }
            }
            for (; targets != 0; targets &= targets - 1) {
                const fsm_move move = {symbol, {(uint32_t)__builtin_ctzll(targets)}};
                TRY(APPEND(cx, moves, count, capacity, move));
            }
        }
        first_move[id + 1] = (uint32_t)count;
    }
    machine->first_move = first_move;
    machine->moves = count > 0 ? moves : machine->moves;
    return OUTCOME_OK;
}

/* Whether the answer has the language of the given machine after `change`. */
static outcome results_from(context *cx, const problem *question,
                            outcome (*change)(context *, fsm_machine *), const result *verdict,
                            bool *same) {
    fsm_machine changed = question->reference;
    fsm_dfa minimal;
    digest language;
    TRY(change(cx, &changed));
    TRY_CORE(cx, fsm_canonical(&cx->work, &changed, &minimal));
    TRY(digest_of_language(cx, (bytes){"", 0}, &minimal, &language));
    *same = memcmp(&language, &verdict->group, sizeof language) == 0;
    return OUTCOME_OK;
}

static outcome credit_forgotten_marks(context *cx, const problem *question, const reading *answer,
                                      result *verdict) {
    if (!question->has_reference || question->reference.state_count > MOST_STATES_FOR_A_HABIT ||
        verdict->repair_edits == 1 || answer->notation == NOTATION_REGEX ||
        fsm_has_epsilon(&answer->machine)) {
        return OUTCOME_OK;
    }
    bool in_form;
    bool forgotten = false;
    bool took_no_work = false;
    TRY(check_form(cx, question, answer, &(note_list){0}, &in_form));
    TRY(results_from(cx, question, take_over_moves, verdict, &forgotten));
    if (forgotten) {
        TRY(results_from(cx, question, erase_epsilon, verdict, &took_no_work));
    }
    if (!in_form || !forgotten || took_no_work) {
        return OUTCOME_OK;
    }
    TRY(note_habit(cx, "a state must also become final if its ε-closure holds a final state",
                   &verdict->notes));
    credit_offer offer;
    TRY(offer_as_one_change(cx, question, reference_size(question),
                            "the forgotten final marks count", &offer));
    return raise_to_offer(cx, question, offer, verdict);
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
        /* Passing a limit here only costs some credit: the verdict is already known. */
        const outcome done = credit_forgotten_marks(cx, question, answer, verdict);
        return done == OUTCOME_OVER_LIMIT ? OUTCOME_OK : done;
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
