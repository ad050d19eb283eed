#include "grader/assess/credit/repair.h"

#include <string.h>

#include "core/minimize.h"
#include "core/trim.h"
#include "grader/assess/credit/drawings.h"

/* Scores rest on these, so they follow no flag. */
enum { FIRST_STEPS = 20 * 1000 * 1000, FURTHER_STEPS = 5000, MOST_EXPRESSION_EDITS = 4 };

typedef struct {
    bool cells;
    bool moves;
} edit_models;

/* A deterministic table may be meant as an NFA. In doubt both kinds of edit are tried. */
static edit_models models_for(const wrong_answer *wrong) {
    const fsm_machine *machine = &wrong->written;
    const machine_form form = wrong->question->form;
    if (machine->kind != FSM_ACCEPTOR || is_expression(wrong)) {
        return (edit_models){.cells = true};
    }
    if (!fsm_is_deterministic(machine)) {
        return (edit_models){.moves = true};
    }
    if (form == FORM_DFA) {
        return (edit_models){.cells = true};
    }
    const bool complete = fsm_is_complete(machine);
    if (traits_of_form[form].nondeterministic) {
        const bool too_large = machine->state_count > FSM_MAX_NFA_REPAIR_STATES;
        return (edit_models){.cells = complete || too_large, .moves = true};
    }
    return (edit_models){.cells = true,
                         .moves = !fsm_is_deterministic(&wrong->question->reference)};
}

static fsm_repair_model move_model(const wrong_answer *wrong) {
    const machine_form form = wrong->question->form;
    const bool forbidden = traits_of_form[form].forbids_epsilon;
    return forbidden && !fsm_has_epsilon(&wrong->written) ? FSM_REPAIR_MOVES
                                                          : FSM_REPAIR_MOVES_AND_EPSILON;
}

/* fsm_short_repair() or fsm_aligned_repair(). */
typedef fsm_status repair_method(fsm_workspace *, const fsm_machine *, const fsm_dfa *,
                                 const fsm_machine *, fsm_repair_options, fsm_bounded_repair *);

static uint32_t least_of(uint32_t left, uint32_t right) {
    return left < right ? left : right;
}

static edit_bounds bounds_of(const fsm_bounded_repair *repair) {
    return (edit_bounds){repair->count, repair->at_least};
}

static void keep_shorter(fsm_bounded_repair *best, const fsm_bounded_repair *other) {
    const uint32_t at_least = best->at_least;
    if (other->count > 0 && (best->count == 0 || other->count < best->count)) {
        *best = *other;
    }
    best->at_least = at_least;
}

static outcome search_moves(context *cx, const wrong_answer *wrong, repair_method *method,
                            fsm_repair_options options, fsm_bounded_repair *repair) {
    /* One edit is by far the commonest, and needs nothing to align with. */
    fsm_repair_options single = options;
    single.max_edits = 1;
    TRY_CORE(cx, method(&cx->work, &wrong->written, wrong->reference, NULL, single, repair));
    if (repair->count > 0 || options.max_edits == 1) {
        return OUTCOME_OK;
    }
    drawing_list models = {0};
    TRY(unless_over_limit(cx, draw_reference(&cx->work, wrong, &models)));
    TRY_CORE(cx, method(&cx->work, &wrong->written, wrong->reference,
                        models.count > 0 ? &models.items[0] : NULL, options, repair));
    for (uint32_t i = 1; i < models.count && repair->count != repair->at_least; i++) {
        fsm_bounded_repair other;
        TRY_CORE(cx, fsm_aligned_repair(&cx->work, &wrong->written, wrong->reference,
                                        &models.items[i], options, &other));
        keep_shorter(repair, &other);
    }
    return OUTCOME_OK;
}

static outcome search(context *cx, const wrong_answer *wrong, repair_method *method,
                      const bool *editable, fsm_bounded_repair *repair) {
    const edit_models models = models_for(wrong);
    fsm_repair_options options = {FSM_REPAIR_CELLS, wrong->only_empty_word ? 1 : FSM_MAX_EDITS,
                                  editable, FIRST_STEPS, FURTHER_STEPS};
    *repair = (fsm_bounded_repair){.at_least = FSM_MAX_EDITS + 1};
    if (models.cells) {
        TRY_CORE(cx, method(&cx->work, &wrong->written, wrong->reference, NULL, options, repair));
    }
    if (!models.moves || repair->count == 1 ||
        (models.cells && wrong->written.state_count > FSM_MAX_NFA_REPAIR_STATES)) {
        return OUTCOME_OK;
    }
    options.model = move_model(wrong);
    options.max_edits = repair->count > 0 ? repair->count - 1 : options.max_edits;
    fsm_bounded_repair by_moves;
    TRY(search_moves(cx, wrong, method, options, &by_moves));
    keep_shorter(repair, &by_moves);
    repair->at_least = least_of(repair->at_least, by_moves.at_least);
    return OUTCOME_OK;
}

static bool edits_row(const fsm_bounded_repair *repair, uint32_t state) {
    for (uint32_t i = 0; i < repair->count; i++) {
        const fsm_edit edit = repair->edits[i];
        if ((edit.kind != FSM_EDIT_MOVE_START && edit.state.id == state) ||
            (edit.kind == FSM_EDIT_SPLIT && edit.target.id == state)) {
            return true;
        }
    }
    return false;
}

/* Rows that a slip has cut off are mostly right as they stand, and rows of padding are not. */
static outcome uses_mostly_right_rows(context *cx, const fsm_machine *machine,
                                      const bool *reachable, const fsm_bounded_repair *repair,
                                      bool *mostly_right) {
    fsm_machine repaired;
    const bool *used;
    const bool *productive;
    TRY_CORE(cx, fsm_apply_repair(arena_of(cx), machine, repair, &repaired));
    TRY_CORE(cx, fsm_reachable(arena_of(cx), &repaired, &used));
    TRY_CORE(cx, fsm_productive(arena_of(cx), &repaired, &productive));
    uint32_t right = 0;
    uint32_t edited = 0;
    for (uint32_t state = 0; state < machine->state_count; state++) {
        if (reachable[state]) {
            continue;
        }
        if (edits_row(repair, state)) {
            edited++;
        } else {
            right += used[state] && productive[state];
        }
    }
    *mostly_right = right >= edited;
    return OUTCOME_OK;
}

/*
 * Asks about the machine, and then about the alignment. Which of several least repairs the exact
 * search finds depends on the order of the states, so its edits must decide nothing.
 */
static outcome credit_despite_spare_rows(context *cx, const wrong_answer *wrong,
                                         answer_repair *repair) {
    const bool *reachable = NULL;
    TRY_CORE(cx, fsm_reachable(arena_of(cx), &wrong->written, &reachable));
    if (memchr(reachable, false, wrong->written.state_count) == NULL) {
        return OUTCOME_OK;
    }
    fsm_bounded_repair credited;
    TRY(search(cx, wrong, fsm_short_repair, reachable, &credited));
    keep_shorter(&repair->of_machine, &credited);
    if (credited.count != repair->of_machine.count) {
        fsm_bounded_repair aligned;
        bool mostly_right = false;
        TRY(search(cx, wrong, fsm_aligned_repair, NULL, &aligned));
        TRY(uses_mostly_right_rows(cx, &wrong->written, reachable, &aligned, &mostly_right));
        if (mostly_right) {
            keep_shorter(&credited, &aligned);
        }
    }
    repair->credited = bounds_of(&credited);
    if (credited.count == repair->of_machine.count && credited.count > 0) {
        repair->credited.at_least = repair->of_machine.at_least;
    }
    return OUTCOME_OK;
}

static outcome repair_machine(context *cx, const wrong_answer *wrong, answer_repair *repair) {
    TRY(search(cx, wrong, fsm_short_repair, NULL, &repair->of_machine));
    repair->credited = bounds_of(&repair->of_machine);
    if (repair->of_machine.count > 1) {
        TRY(credit_despite_spare_rows(cx, wrong, repair));
    }
    repair->edits = bounds_of(&repair->of_machine);
    return OUTCOME_OK;
}

/* The minimal acceptor that differs from `model` on ε alone. */
static fsm_status flip_empty_word(fsm_workspace *work, const fsm_dfa *model, fsm_dfa *flipped) {
    const uint32_t count = model->state_count;
    const size_t width = model->symbols.count;
    fsm_state *next = FSM_NEW(&work->arena, fsm_state, (count + 1) * width);
    bool *final = FSM_NEW(&work->arena, bool, (size_t)count + 1);
    if (next == NULL || final == NULL) {
        return FSM_NO_MEMORY;
    }
    memcpy(next, model->next, count * width * sizeof *next);
    memcpy(&next[count * width], &model->next[model->start.id * width], width * sizeof *next);
    memcpy(final, model->final, count * sizeof *final);
    final[count] = !model->final[model->start.id];
    fsm_dfa restarted = *model;
    restarted.start.id = restarted.state_count++;
    restarted.next = next;
    restarted.final = final;
    return fsm_minimize(work, &restarted, flipped, NULL);
}

static bool is_wrong_on_empty_word(const wrong_answer *wrong) {
    return wrong->minimal.kind == FSM_ACCEPTOR &&
           wrong->minimal.final[wrong->minimal.start.id] !=
               wrong->reference->final[wrong->reference->start.id];
}

/* Beside other slips too, ε costs one edit, where a split and a final mark would be two. */
static outcome repair_empty_word_last(context *cx, const wrong_answer *wrong, uint32_t paying_edits,
                                      answer_repair *repair) {
    const uint32_t found = repair->credited.found;
    if (found < 3 || found - 1 > paying_edits || !is_wrong_on_empty_word(wrong)) {
        return OUTCOME_OK;
    }
    fsm_repair_options options = {models_for(wrong).cells ? FSM_REPAIR_CELLS : move_model(wrong),
                                  found - 2, NULL, FIRST_STEPS, FURTHER_STEPS};
    TRY_CORE(cx, fsm_reachable(arena_of(cx), &wrong->written, &options.editable));
    fsm_dfa goal;
    fsm_bounded_repair rest = {0};
    fsm_status status = flip_empty_word(&cx->work, wrong->reference, &goal);
    /* If all other words are alike, starting in any empty spare row would be the whole repair. */
    if (status == FSM_OK && goal.state_count > 1) {
        status = fsm_short_repair(&cx->work, &wrong->written, &goal, NULL, options, &rest);
    }
    if (rest.count > 0 && rest.count < repair->edits.found) {
        repair->sort = REPAIR_OF_EMPTY_WORD;
        repair->of_machine = rest;
        repair->credited = repair->edits =
            (edit_bounds){rest.count + 1, least_of(repair->edits.at_least, rest.at_least + 1)};
    }
    return unless_over_limit(cx, status);
}

/* The student never drew its dead state, so that is a spare row, and is left out. */
static outcome repair_minimal_dfa(context *cx, const wrong_answer *wrong, answer_repair *repair) {
    wrong_answer as_dfa = *wrong;
    const fsm_state dead =
        wrong->minimal.state_count > 1 ? fsm_dfa_dead_state(&wrong->minimal) : FSM_NO_STATE;
    TRY_CORE(cx, fsm_dfa_to_machine(arena_of(cx), &wrong->minimal, (fsm_names){0}, dead,
                                    &as_dfa.written));
    TRY(search(cx, &as_dfa, fsm_short_repair, NULL, &repair->of_machine));
    repair->sort = REPAIR_OF_MINIMAL_DFA;
    repair->credited = repair->edits = bounds_of(&repair->of_machine);
    return OUTCOME_OK;
}

/* It wins a tie with the repair of the minimal DFA, since it has a place to point at. */
static outcome repair_expression(context *cx, const wrong_answer *wrong, uint32_t paying_edits,
                                 answer_repair *repair) {
    const fsm_written_regex *written = wrong->answer->pieces;
    const reading *key = wrong->question->key;
    fsm_regex_repair *found = NEW(cx, fsm_regex_repair, 1);
    if (found == NULL) {
        return out_of_memory(cx);
    }
    /* A repair that writes more than half as much as the student did is not the student's work. */
    uint32_t most = least_of(least_of(paying_edits, MOST_EXPRESSION_EDITS), written->count / 2);
    most = repair->edits.found > 0 ? least_of(most, repair->edits.found) : most;
    most = most == 0 || wrong->only_empty_word ? 1 : most;
    TRY_CORE(cx, fsm_repair_regex(&cx->work, written, wrong->reference,
                                  key != NULL ? key->pieces : NULL, most, found));
    repair->edits.at_least = least_of(repair->edits.at_least, found->at_least);
    if (found->count > 0) {
        repair->sort = REPAIR_OF_EXPRESSION;
        repair->of_expression = found;
        repair->edits.found = found->count;
    }
    repair->credited = repair->edits;
    return OUTCOME_OK;
}

outcome find_repair(context *cx, const wrong_answer *wrong, uint32_t paying_edits,
                    answer_repair *repair) {
    *repair = (answer_repair){.sort = REPAIR_OF_MACHINE};
    if (!is_expression(wrong)) {
        TRY(repair_machine(cx, wrong, repair));
        TRY(repair_empty_word_last(cx, wrong, paying_edits, repair));
    } else {
        TRY(repair_minimal_dfa(cx, wrong, repair));
    }
    if (is_expression(wrong) && wrong->answer->pieces != NULL) {
        TRY(repair_expression(cx, wrong, paying_edits, repair));
    }
    if (wrong->only_empty_word &&
        (repair->edits.found == 0 || repair->sort == REPAIR_OF_MINIMAL_DFA)) {
        repair->sort = REPAIR_OF_EMPTY_WORD;
        repair->credited = repair->edits = (edit_bounds){1, 1};
    }
    return OUTCOME_OK;
}

outcome is_right_from_another_start(context *cx, const wrong_answer *wrong, bool *right) {
    *right = false;
    if (is_expression(wrong)) {
        return OUTCOME_OK;
    }
    const bool *no_state = NEW_ZEROED(cx, bool, wrong->written.state_count);
    if (no_state == NULL) {
        return out_of_memory(cx);
    }
    const fsm_repair_model model =
        fsm_is_deterministic(&wrong->written) ? FSM_REPAIR_CELLS : FSM_REPAIR_MOVES;
    const fsm_repair_options only_the_start = {model, 1, no_state, FIRST_STEPS, 0};
    fsm_repair repair;
    TRY_CORE(cx, fsm_least_repair(&cx->work, &wrong->written, wrong->reference, only_the_start,
                                  &repair));
    *right = repair.outcome == FSM_REPAIR_FOUND;
    return OUTCOME_OK;
}
