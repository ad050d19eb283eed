#include "grader/assess/credit/repair.h"

#include "core/trim.h"
#include "grader/support/text.h"

/* Scores rest on these, so they follow no flag. */
enum { FIRST_STEPS = 20 * 1000 * 1000, FURTHER_STEPS = 5000 };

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
    if (form == FORM_NFA || form == FORM_ENFA) {
        const bool too_large = machine->state_count > FSM_MAX_NFA_REPAIR_STATES;
        return (edit_models){.cells = complete || too_large, .moves = true};
    }
    return (edit_models){.cells = true,
                         .moves = !fsm_is_deterministic(&wrong->question->reference)};
}

static fsm_repair_model move_model(const wrong_answer *wrong) {
    const machine_form form = wrong->question->form;
    const bool forbidden = form == FORM_DFA || form == FORM_NFA;
    return forbidden && !fsm_has_epsilon(&wrong->written) ? FSM_REPAIR_MOVES
                                                          : FSM_REPAIR_MOVES_AND_EPSILON;
}

static outcome search(context *cx, const wrong_answer *wrong, const fsm_machine *machine,
                      const bool *editable, fsm_repair *repair) {
    const edit_models models = models_for(wrong);
    fsm_repair_options options = {FSM_REPAIR_CELLS, FSM_MAX_EDITS, editable, FIRST_STEPS,
                                  FURTHER_STEPS};
    *repair = (fsm_repair){.outcome = FSM_REPAIR_NONE};
    if (models.cells) {
        TRY_CORE(cx, fsm_least_repair(&cx->work, machine, wrong->reference, options, repair));
    }
    const bool found = repair->outcome == FSM_REPAIR_FOUND;
    if (!models.moves || (found && repair->count <= 1)) {
        return OUTCOME_OK;
    }
    options.model = move_model(wrong);
    options.max_edits = found ? repair->count - 1 : FSM_MAX_EDITS;
    fsm_repair by_moves;
    TRY_CORE(cx, fsm_least_repair(&cx->work, machine, wrong->reference, options, &by_moves));
    if (by_moves.outcome == FSM_REPAIR_FOUND || !models.cells) {
        *repair = by_moves;
    }
    return OUTCOME_OK;
}

outcome find_repair(context *cx, const wrong_answer *wrong, fsm_repair *repair) {
    if (!is_expression(wrong)) {
        return search(cx, wrong, &wrong->written, NULL, repair);
    }
    fsm_machine minimal;
    TRY_CORE(cx, fsm_dfa_to_machine(arena_of(cx), &wrong->minimal, (fsm_names){0}, FSM_NO_STATE,
                                    &minimal));
    return search(cx, wrong, &minimal, NULL, repair);
}

outcome find_credited_repair(context *cx, const wrong_answer *wrong, const fsm_repair *least,
                             fsm_repair *credited) {
    *credited = *least;
    if (least->outcome != FSM_REPAIR_FOUND || least->count == 1 || is_expression(wrong)) {
        return OUTCOME_OK;
    }
    const bool *reachable = NULL;
    TRY_CORE(cx, fsm_reachable(arena_of(cx), &wrong->written, &reachable));
    /* Asks about the machine, not about the edits: which of several least repairs was found depends
     * on the order of the states. */
    for (uint32_t state = 0; state < wrong->written.state_count; state++) {
        if (!reachable[state]) {
            return search(cx, wrong, &wrong->written, reachable, credited);
        }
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

static void add_quoted(text *out, const char *before, const char *name) {
    text_add(out, before);
    text_add_char(out, '"');
    text_add(out, name);
    text_add_char(out, '"');
}

static void add_state(text *out, const wrong_answer *wrong, const char *before, fsm_state state) {
    text_add(out, before);
    text_add(out, state_name_in(wrong, state));
}

static void add_cell(text *out, const wrong_answer *wrong, const char *before, fsm_edit edit) {
    add_state(out, wrong, before, edit.state);
    if (edit.symbol.id == FSM_EPSILON.id) {
        text_add(out, " on ε");
    } else {
        add_quoted(out, " on ", wrong->written.symbols.items[edit.symbol.id]);
    }
}

static void add_output(text *out, const wrong_answer *wrong, const char *before, fsm_edit edit) {
    const bool none = edit.output.id == FSM_NONE;
    add_quoted(out, before, none ? "-" : wrong->written.outputs.items[edit.output.id]);
}

static void add_redirection(text *out, const wrong_answer *wrong, fsm_edit edit) {
    if (edit.target.id == FSM_NONE) {
        add_cell(out, wrong, "remove the move from ", edit);
        return;
    }
    const bool is_new = fsm_next(&wrong->written, edit.state, edit.symbol).id == FSM_NONE;
    add_cell(out, wrong, is_new ? "add a move from " : "send the move from ", edit);
    add_state(out, wrong, " to ", edit.target);
    if (is_new && wrong->written.kind == FSM_MEALY) {
        add_output(out, wrong, " with the output ", edit);
    }
}

static void add_edit(text *out, const wrong_answer *wrong, fsm_edit edit) {
    switch (edit.kind) {
    case FSM_EDIT_REDIRECT:
        add_redirection(out, wrong, edit);
        break;
    case FSM_EDIT_ADD_MOVE:
    case FSM_EDIT_REMOVE_MOVE:
        add_cell(out, wrong,
                 edit.kind == FSM_EDIT_ADD_MOVE ? "add a move from " : "remove the move from ",
                 edit);
        add_state(out, wrong, " to ", edit.target);
        break;
    case FSM_EDIT_FLIP_FINAL:
        add_state(out, wrong,
                  wrong->written.final[edit.state.id] ? "take the final mark off "
                                                      : "put a final mark on ",
                  edit.state);
        break;
    case FSM_EDIT_MOVE_START:
        add_state(out, wrong, "start in ", edit.target);
        add_state(out, wrong, " instead of ", edit.state);
        break;
    case FSM_EDIT_STATE_OUTPUT:
        add_state(out, wrong, "change the output of ", edit.state);
        add_output(out, wrong, " to ", edit);
        break;
    case FSM_EDIT_MOVE_OUTPUT:
        add_cell(out, wrong, "change the output of the move from ", edit);
        add_output(out, wrong, " to ", edit);
        break;
    }
}

outcome add_repair_notes(context *cx, const wrong_answer *wrong, const fsm_repair *repair,
                         note_list *notes) {
    if (repair->outcome != FSM_REPAIR_FOUND || is_expression(wrong)) {
        return OUTCOME_OK;
    }
    for (uint32_t i = 0; i < repair->count; i++) {
        const fsm_edit edit = repair->edits[i];
        note step = {.code = "repair", .level = FEEDBACK_REPAIR};
        step.at.line = place_of_state(wrong, edit.state).line;
        text sentence = text_start(cx);
        add_edit(&sentence, wrong, edit);
        TRY(text_finish(&sentence, &step.message));
        TRY(note_push(cx, notes, step));
    }
    return OUTCOME_OK;
}
