#include "grader/assess/language.h"

#include "core/builder.h"
#include "core/minimize.h"
#include "core/transform.h"
#include "grader/assess/credit/partial_credit.h"
#include "grader/assess/feedback/counterexamples.h"
#include "grader/assess/feedback/diagnosis.h"
#include "grader/assess/feedback/final_marks.h"
#include "grader/assess/feedback/nearby.h"
#include "grader/assess/sealed.h"
#include "grader/assess/task.h"

static outcome set_verdict(context *cx, const problem *question, fsm_verdict same,
                           const fsm_dfa *minimal, result *verdict) {
    verdict->status = same == FSM_EQUIVALENT ? STATUS_CORRECT : STATUS_INCORRECT;
    verdict->has_score = true;
    verdict->score = same == FSM_EQUIVALENT ? question->points : 0;
    verdict->has_group = true;
    return digest_of_language(cx, (bytes){"", 0}, minimal, &verdict->group);
}

static outcome as_compared(context *cx, bool as_mealy, const fsm_machine *machine,
                           fsm_machine *compared) {
    *compared = *machine;
    if (as_mealy && machine->kind == FSM_MOORE) {
        TRY_CORE(cx, fsm_to_mealy(arena_of(cx), machine, compared));
    }
    return OUTCOME_OK;
}

static outcome judge_sealed(context *cx, const problem *question, const reading *answer,
                            result *verdict, fsm_dfa *minimal) {
    const sealed_key *key = question->sealed;
    if ((key->kind == FSM_ACCEPTOR) != (answer->machine.kind == FSM_ACCEPTOR)) {
        return from_core(cx, FSM_WRONG_KIND);
    }
    wrong_answer wrong = {.question = question, .answer = answer};
    TRY_CORE(cx, fsm_widen(arena_of(cx), &answer->machine, question->alphabet, key->outputs,
                           &wrong.written));
    fsm_machine compared;
    TRY(as_compared(cx, question->ignore_first_output || key->kind == FSM_MEALY, &wrong.written,
                    &compared));
    TRY_CORE(cx, fsm_canonical(&cx->work, &compared, minimal));
    fsm_verdict same = FSM_DIFFERENT;
    witness *word = NULL;
    TRY(sealed_compare(cx, question, minimal, &same, &word));
    TRY(set_verdict(cx, question, same, minimal, verdict));
    if (same == FSM_EQUIVALENT) {
        return OUTCOME_OK;
    }
    wrong.minimal = *minimal;
    if (word != NULL) {
        TRY(add_counterexamples(cx, &wrong, word, NULL, verdict));
    } else {
        TRY(note_add(cx, &verdict->notes, FEEDBACK_COUNTEREXAMPLE, "no-example", NOWHERE,
                     "%s is wrong, but the kit has no example of a word that shows it",
                     subject_of(&wrong)));
    }
    return award_sealed_credit(cx, &wrong, verdict);
}

/* A complement makes the dead state final, so a repair may edit it whether it is drawn or not. */
static outcome draw_dead_state(context *cx, fsm_machine *machine) {
    if (!fsm_is_deterministic(machine) || fsm_is_complete(machine)) {
        return OUTCOME_OK;
    }
    fsm_builder builder;
    fsm_builder_init_like(&builder, arena_of(cx), machine);
    for (uint32_t id = 0; id < machine->state_count; id++) {
        const fsm_state state = fsm_builder_state(&builder, machine->state_names.items[id]);
        if (machine->final[id]) {
            fsm_builder_mark_final(&builder, state);
        }
    }
    const fsm_state dead = fsm_builder_state(&builder, "the dead state");
    fsm_builder_mark_start(&builder, machine->starts.states[0]);
    for (fsm_symbol symbol = {0}; symbol.id < machine->symbols.count; symbol.id++) {
        fsm_builder_move(&builder, dead, symbol, dead);
        for (fsm_state state = {0}; state.id < machine->state_count; state.id++) {
            const fsm_state next = fsm_next(machine, state, symbol);
            fsm_builder_move(&builder, state, symbol, next.id == FSM_NONE ? dead : next);
        }
    }
    return from_core(cx, fsm_builder_finish(&builder, machine));
}

static outcome judge_difference(context *cx, const problem *question, const reading *answer,
                                const fsm_comparison *comparison, result *verdict) {
    wrong_answer wrong = {.question = question,
                          .answer = answer,
                          .written = comparison->answer,
                          .minimal = comparison->minimal_answer,
                          .reference = &comparison->minimal_reference};
    if (wrong.written.kind != answer->machine.kind) {
        TRY_CORE(cx, fsm_widen(arena_of(cx), &answer->machine, wrong.minimal.symbols,
                               wrong.minimal.outputs, &wrong.written));
    }
    fsm_pairing pairing;
    const fsm_status paired = fsm_pair_up(&cx->work, wrong.reference, &wrong.minimal, &pairing);
    TRY(unless_over_limit(cx, paired));
    wrong.pairing = paired == FSM_OK ? &pairing : NULL;
    TRY(lacks_only_final_marks(cx, &wrong, &wrong.lacks_only_final_marks));
    if (comparison->counterexample.length == 0) {
        TRY(is_right_on_longer_words(cx, &wrong, &wrong.only_empty_word));
    }

    witness *shortest = NEW_ZEROED(cx, witness, 1);
    if (shortest == NULL) {
        return out_of_memory(cx);
    }
    TRY(witness_from_comparison(cx, comparison, shortest));
    TRY(add_counterexamples(cx, &wrong, shortest, &comparison->got, verdict));
    TRY(add_diagnoses(cx, &wrong, verdict));
    TRY(add_hints_from_question(cx, &wrong, verdict));
    if (question->task->flips_language && !is_expression(&wrong)) {
        TRY(draw_dead_state(cx, &wrong.written));
    }
    TRY(award_credit(cx, &wrong, verdict));
    order_diagnoses(&verdict->notes);
    return OUTCOME_OK;
}

outcome judge_language(context *cx, const problem *question, const reading *answer, result *verdict,
                       fsm_dfa *minimal) {
    if (question->sealed != NULL) {
        return judge_sealed(cx, question, answer, verdict, minimal);
    }
    fsm_machine compared;
    TRY(as_compared(cx, question->ignore_first_output, &answer->machine, &compared));
    const fsm_compare_options options = {.minimal_reference = &question->minimal_reference};
    fsm_comparison comparison;
    TRY_CORE(cx, fsm_compare(&cx->work, &question->reference, &compared, options, &comparison));
    *minimal = comparison.minimal_answer;
    TRY(set_verdict(cx, question, comparison.verdict, minimal, verdict));
    if (comparison.verdict == FSM_EQUIVALENT) {
        return OUTCOME_OK;
    }
    return judge_difference(cx, question, answer, &comparison, verdict);
}
