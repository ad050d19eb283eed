/* complement: a DFA for the words over the alphabet that the given machine rejects. */
#include <string.h>

#include "core/minimize.h"
#include "core/transform.h"
#include "core/trim.h"
#include "grader/assess/credit/credit.h"
#include "grader/assess/credit/handed_back.h"
#include "grader/assess/credit/offer.h"
#include "grader/assess/form.h"
#include "grader/assess/machine_answer.h"
#include "grader/assess/reference.h"
#include "grader/assess/task.h"
#include "grader/support/named_dfa.h"

static outcome complement_of(context *cx, const fsm_machine *given, fsm_machine *complement) {
    fsm_dfa minimal;
    fsm_dfa flipped;
    TRY_CORE(cx, fsm_canonical(&cx->work, given, &minimal));
    TRY_CORE(cx, fsm_complement(arena_of(cx), &minimal, &flipped));
    return machine_of_dfa(cx, &flipped, complement);
}

static outcome prepare(context *cx, problem *question) {
    TRY(require_given_acceptor(cx, question));
    TRY(imply_form(cx, question, FORM_DFA));
    fsm_machine given;
    fsm_machine complement;
    TRY(problem_widen(cx, question, &question->given[0].machine, "the given machine", &given));
    TRY(complement_of(cx, &given, &complement));
    return reference_adopt(cx, question, &complement, "the complement");
}

/* A comparison that passes a limit only costs a hint: the grade is already known. */
static outcome is_equivalent(context *cx, const fsm_machine *model, const reading *answer,
                             bool *equivalent) {
    fsm_comparison comparison;
    const outcome done = from_core(
        cx, fsm_compare(&cx->work, model, &answer->machine, (fsm_compare_options){0}, &comparison));
    *equivalent = done == OUTCOME_OK && comparison.verdict == FSM_EQUIVALENT;
    return done == OUTCOME_OVER_LIMIT ? OUTCOME_OK : done;
}

/* It is one edit in the given table, though not once its dead rows are left out or merged. */
static outcome credit_forgotten_dead_state(context *cx, const problem *question,
                                           const reading *answer, result *verdict) {
    const bool *productive;
    bool in_form;
    result trial = *verdict;
    trial.notes = (note_list){0};
    TRY_CORE(cx, fsm_productive(arena_of(cx), &answer->machine, &productive));
    TRY(check_form_despite_slip(cx, question, answer, &trial, &in_form));
    if (!in_form || !productive[answer->machine.starts.states[0].id]) {
        return OUTCOME_OK;
    }
    credit_offer offer;
    TRY(offer_as_one_change(cx, question, reference_size(question),
                            "the forgotten dead state counts", &offer));
    return raise_to_offer(cx, question, offer, verdict);
}

/* The final marks of an answer that has just the given moves, in the states that are reached. */
typedef struct {
    bool keeps_moves;
    uint32_t states;
    uint32_t flipped;
    /* Among those other than the start. */
    uint32_t later_finals;
} copied_marks;

static outcome compare_marks(context *cx, const fsm_machine *given, const fsm_machine *answer,
                             copied_marks *marks) {
    fsm_state *queue = NEW(cx, fsm_state, given->state_count);
    fsm_state *copy_of = NEW(cx, fsm_state, given->state_count);
    bool *is_copy = NEW_ZEROED(cx, bool, answer->state_count);
    if (queue == NULL || copy_of == NULL || is_copy == NULL) {
        return out_of_memory(cx);
    }
    memset(copy_of, 0xff, given->state_count * sizeof *copy_of);
    *marks = (copied_marks){.states = 1};
    queue[0] = given->starts.states[0];
    copy_of[queue[0].id] = answer->starts.states[0];
    is_copy[answer->starts.states[0].id] = true;
    for (uint32_t i = 0; i < marks->states; i++) {
        const fsm_state copy = copy_of[queue[i].id];
        marks->flipped += answer->final[copy.id] != given->final[queue[i].id];
        marks->later_finals += i > 0 && answer->final[copy.id];
        for (fsm_symbol symbol = {0}; symbol.id < given->symbols.count; symbol.id++) {
            const fsm_state next = fsm_next(given, queue[i], symbol);
            const fsm_state written = fsm_next(answer, copy, symbol);
            if (next.id != FSM_NONE && written.id != FSM_NONE && copy_of[next.id].id == FSM_NONE &&
                !is_copy[written.id]) {
                queue[marks->states++] = next;
                copy_of[next.id] = written;
                is_copy[written.id] = true;
            }
            if (next.id == FSM_NONE ? written.id != FSM_NONE
                                    : written.id == FSM_NONE || copy_of[next.id].id != written.id) {
                return OUTCOME_OK;
            }
        }
    }
    marks->keeps_moves = true;
    return OUTCOME_OK;
}

/* Copying the moves is free, so the marks must show the work. A single slip is always spared. */
static outcome discount_guessed_marks(context *cx, const problem *question, const reading *answer,
                                      result *verdict) {
    const fsm_machine *machine = &answer->machine;
    if (verdict->score <= 0 || verdict->repair_edits == 1 || is_known_mistake(verdict) ||
        answer->notation == NOTATION_REGEX || !fsm_is_deterministic(machine) ||
        memchr(machine->final, true, machine->state_count) == NULL) {
        return OUTCOME_OK;
    }
    fsm_machine given;
    fsm_machine written;
    copied_marks marks = {0};
    TRY_CORE(cx, fsm_widen(arena_of(cx), machine, question->alphabet, (fsm_names){0}, &written));
    TRY_CORE(cx, fsm_widen(arena_of(cx), &question->given[0].machine, written.symbols,
                           (fsm_names){0}, &given));
    TRY(compare_marks(cx, &given, &written, &marks));
    if (!marks.keeps_moves) {
        return OUTCOME_OK;
    }
    if (marks.later_finals == 0 || marks.later_finals == marks.states - 1) {
        return credit_limit(cx, question, verdict, 0,
                            "it copies the given moves and treats all states but the start alike");
    }
    const uint32_t to_flip = marks.states + !fsm_is_complete(&given);
    if (2 * marks.flipped > to_flip) {
        return OUTCOME_OK;
    }
    return credit_limit(cx, question, verdict, 0,
                        "it copies the given moves with final states no better than a guess");
}

static outcome judge_marks(context *cx, const problem *question, const reading *answer,
                           result *verdict) {
    const fsm_machine *given = &question->given[0].machine;
    note_list *notes = &verdict->notes;
    bool *final = NEW(cx, bool, given->state_count);
    if (final == NULL) {
        return out_of_memory(cx);
    }
    for (uint32_t id = 0; id < given->state_count; id++) {
        final[id] = !given->final[id];
    }
    fsm_machine flipped = *given;
    flipped.final = final;
    bool matches;
    TRY(is_equivalent(cx, &flipped, answer, &matches));
    if (!matches) {
        return fsm_is_deterministic(given) ? discount_guessed_marks(cx, question, answer, verdict)
                                           : OUTCOME_OK;
    }
    if (fsm_is_deterministic(given)) {
        TRY(credit_forgotten_dead_state(cx, question, answer, verdict));
        return note_add(cx, notes, FEEDBACK_HINT, "flipped-incomplete", NOWHERE,
                        "you flipped the final states of an incomplete DFA, so a word that meets a "
                        "missing move is still rejected; add the dead state first");
    }
    return note_add(cx, notes, FEEDBACK_HINT, "flipped-nfa", NOWHERE,
                    "you flipped the final states of an NFA, where a word can have both accepting "
                    "and rejecting paths, or none; make a complete DFA first");
}

static outcome diagnose(context *cx, const problem *question, const reading *answer,
                        result *verdict) {
    const reading *given = &question->given[0];
    bool unchanged;
    TRY(is_equivalent(cx, &given->machine, answer, &unchanged));
    if (unchanged) {
        bool handed_back;
        TRY(is_handed_back(cx, question, answer, &handed_back));
        if (handed_back) {
            return judge_handed_back(cx, question, answer, verdict);
        }
        return note_add(cx, &verdict->notes, FEEDBACK_HINT, "not-flipped", NOWHERE,
                        "your machine accepts the same words as the given one; you still need to "
                        "swap its final and non-final states");
    }
    if (given->notation == NOTATION_REGEX) {
        return OUTCOME_OK;
    }
    return judge_marks(cx, question, answer, verdict);
}

static outcome assess_complement(context *cx, const problem *question, bytes answer,
                                 result *verdict) {
    return assess_machine_with(cx, question, answer, diagnose, verdict);
}

const task complement_task = {
    .name = "complement",
    .given_count = 1,
    .flips_language = true,
    .shape = ANSWER_MACHINE,
    .answer_format = TABLE_FORMAT DFA_EXAMPLE,
    .prepare = prepare,
    .assess = assess_complement,
};
