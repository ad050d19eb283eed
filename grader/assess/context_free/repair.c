#include "grader/assess/context_free/repair.h"

#include <string.h>

#include "core/grammar/normal_form.h"
#include "core/grammar/regular.h"
#include "core/grammar/repair.h"
#include "grader/assess/context_free/explain.h"
#include "grader/assess/feedback/repair_notes.h"
#include "grader/assess/task.h"
#include "grader/support/rules.h"

/* With fewer than four rules or moves, a new one and another change leave little that was right. */
enum { SMALLEST_FOR_ADDING_IN_PAIRS = 5 };

static void add_written_part(text *out, fsm_language device, uint32_t index) {
    if (device.pda != NULL) {
        move_add(out, device.pda, &device.pda->moves[index]);
    } else {
        rule_add(out, device.grammar, device.grammar->rules[index]);
    }
}

static void add_new_part(text *out, fsm_language device, const fsm_device_edit *edit) {
    if (device.pda != NULL) {
        move_add(out, device.pda, &edit->move);
    } else {
        rule_add(out, device.grammar, edit->rule);
    }
}

static void add_edit(text *out, fsm_language device, const fsm_device_edit *edit) {
    switch (edit->kind) {
    case FSM_CHANGE_PART:
        text_add(out, "change ");
        add_written_part(out, device, edit->index);
        text_add(out, " to ");
        add_new_part(out, device, edit);
        break;
    case FSM_REMOVE_PART:
        text_add(out, "remove ");
        add_written_part(out, device, edit->index);
        break;
    case FSM_ADD_PART:
        text_add(out, "add ");
        add_new_part(out, device, edit);
        break;
    case FSM_SET_START:
        text_addf(out, "start with %s",
                  (device.pda != NULL ? device.pda->states : device.grammar->variables)
                      .items[edit->index]);
        break;
    case FSM_FLIP_FINAL_MARK:
        text_addf(out, "make %s %s", device.pda->states.items[edit->index],
                  device.pda->final[edit->index] ? "not final" : "final");
        break;
    }
}

/* Says where to look, and not what to write. */
static void add_hint(text *out, fsm_language device, const fsm_device_edit *edit) {
    if (fsm_alters_a_part(edit)) {
        text_add(out, "look again at ");
        add_written_part(out, device, edit->index);
    } else if (edit->kind != FSM_ADD_PART) {
        text_add(out, edit->kind == FSM_SET_START ? "look again at where it starts"
                                                  : "look again at which states are final");
    } else if (device.pda != NULL) {
        text_addf(out, "a move from %s is missing", device.pda->states.items[edit->move.from.id]);
    } else {
        text_addf(out, "a rule for %s is missing",
                  device.grammar->variables.items[edit->rule.head.id]);
    }
}

static outcome note_edit(context *cx, const reading *answer, fsm_language device,
                         const fsm_device_edit *edit, note_list *notes) {
    const bool is_placed = fsm_alters_a_part(edit) && answer->rule_places != NULL;
    const place at = is_placed ? answer->rule_places[edit->index] : NOWHERE;
    note hint = {.code = "repair-place", .level = FEEDBACK_HINT, .at = at};
    note step = {.code = REPAIR_NOTE, .level = FEEDBACK_REPAIR, .at = at};
    text sentence = text_start(cx);
    add_hint(&sentence, device, edit);
    TRY(text_take(&sentence, &hint.message));
    add_edit(&sentence, device, edit);
    TRY(text_take(&sentence, &step.message));
    const note *earlier = note_find(notes, hint.code);
    if (earlier == NULL || strcmp(earlier->message, hint.message) != 0) {
        TRY(note_push(cx, notes, hint));
    }
    return note_push(cx, notes, step);
}

/* Rules that are written from the bottom up have their start last, and no name shows it. */
static outcome doubt_start(context *cx, const fsm_grammar *grammar, const fsm_device_edit *edit,
                           note_list *notes) {
    if (grammar == NULL || edit->kind != FSM_SET_START) {
        return OUTCOME_OK;
    }
    const char *start = grammar->variables.items[grammar->start.id];
    return start[0] == 'S' ? OUTCOME_OK
                           : note_assume_first(cx, notes, "start-assumed", NOWHERE,
                                               "%.40s is read as the start variable", start);
}

static bool is_linear(const fsm_grammar *grammar) {
    return fsm_first_nonlinear_rule(grammar, FSM_RIGHT_LINEAR) == FSM_NONE ||
           fsm_first_nonlinear_rule(grammar, FSM_LEFT_LINEAR) == FSM_NONE;
}

static bool is_normal(const fsm_grammar *grammar) {
    return fsm_find_cnf_faults(grammar).total == 0;
}

/* An answer that has the form asked for must not be told to give it up. */
static void keep_form(const problem *question, const fsm_grammar *answer,
                      fsm_device_repair_options *options) {
    if (question->form == FORM_REGULAR_GRAMMAR && is_linear(answer)) {
        options->has_form = is_linear;
    } else if (question->task == &cnf_task && is_normal(answer)) {
        options->has_form = is_normal;
    }
}

outcome find_device_repair(context *cx, const problem *question, const listed_comparison *found,
                           result *verdict, edit_bounds *edits) {
    const reading *answer = verdict->answer;
    const uint32_t size = question->standard->size;
    if (device_of(answer) == DEVICE_MACHINE) {
        /* No edit makes a grammar or a PDA of it. */
        *edits = (edit_bounds){0, UINT32_MAX};
        return OUTCOME_OK;
    }
    const bool pairs_pay =
        share_after_edits(question, size, FEW_EDITS) > 0 && !is_wrong_only_on_empty_word(found);
    fsm_device_repair_options options = {.most_edits = pairs_pay ? FEW_EDITS : 1,
                                         .adds_in_pairs = size >= SMALLEST_FOR_ADDING_IN_PAIRS,
                                         .wrong_length = found->counterexample->word.count};
    if (answer->grammar != NULL) {
        keep_form(question, answer->grammar, &options);
    }
    fsm_device_repair repair;
    TRY_CORE(cx, fsm_repair_device(&cx->work, &question->standard->reference.slices,
                                   language_of(answer), options, &repair));
    const uint32_t count = repair.count + repair.is_double;
    *edits = (edit_bounds){count, repair.tried_single_edits && count != 1 ? 2 : 1};
    for (uint32_t i = 0; i < repair.count; i++) {
        TRY(note_edit(cx, answer, repair.widened, &repair.edits[i], &verdict->notes));
        TRY(doubt_start(cx, answer->grammar, &repair.edits[i], &verdict->notes));
    }
    return OUTCOME_OK;
}
