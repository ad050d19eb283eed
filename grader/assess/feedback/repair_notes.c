#include "grader/assess/feedback/repair_notes.h"

#include "grader/support/slice.h"

enum { CHARACTERS_QUOTED = 12 };

typedef struct {
    const wrong_answer *wrong;
    /* With the splits that come before the edit being described. */
    fsm_machine machine;
} edited_machine;

static void add_quoted(text *out, const char *before, const char *name) {
    text_add(out, before);
    text_add_char(out, '"');
    text_add(out, name);
    text_add_char(out, '"');
}

static void add_state(text *out, const edited_machine *edited, const char *before,
                      fsm_state state) {
    text_add(out, before);
    const uint32_t written = edited->wrong->written.state_count;
    if (state.id >= written) {
        text_add(out, "copy ");
        text_add_number(out, state.id - written + 1);
    } else {
        text_add(out, state_name_in(edited->wrong, state));
    }
}

static void add_cell(text *out, const edited_machine *edited, const char *before, fsm_edit edit) {
    add_state(out, edited, before, edit.state);
    if (edit.symbol.id == FSM_EPSILON.id) {
        text_add(out, " on ε");
    } else {
        add_quoted(out, " on ", edited->machine.symbols.items[edit.symbol.id]);
    }
}

static void add_output(text *out, const edited_machine *edited, const char *before, fsm_edit edit) {
    const bool none = edit.output.id == FSM_NONE;
    add_quoted(out, before, none ? "-" : edited->machine.outputs.items[edit.output.id]);
}

static void add_redirection(text *out, const edited_machine *edited, fsm_edit edit) {
    if (edit.target.id == FSM_NONE) {
        add_cell(out, edited, "remove the move from ", edit);
        return;
    }
    const bool is_new = fsm_next(&edited->machine, edit.state, edit.symbol).id == FSM_NONE;
    add_cell(out, edited, is_new ? "add a move from " : "send the move from ", edit);
    add_state(out, edited, " to ", edit.target);
    if (is_new && edited->machine.kind == FSM_MEALY) {
        add_output(out, edited, " with the output ", edit);
    }
}

static void add_split(text *out, const edited_machine *edited, fsm_edit edit) {
    const fsm_state copy = {edited->machine.state_count};
    add_state(out, edited, "copy the row of ", edit.target);
    add_state(out, edited, ", as you wrote it, to a new state (", copy);
    if (edit.state.id == FSM_NONE) {
        text_add(out, "), and start there");
        return;
    }
    add_cell(out, edited, "), and send the move from ", edit);
    text_add(out, " there");
    if (edited->machine.kind == FSM_MEALY &&
        fsm_next(&edited->machine, edit.state, edit.symbol).id == FSM_NONE) {
        add_output(out, edited, " with the output ", edit);
    }
}

static void add_edit(text *out, const edited_machine *edited, fsm_edit edit) {
    switch (edit.kind) {
    case FSM_EDIT_REDIRECT:
        add_redirection(out, edited, edit);
        break;
    case FSM_EDIT_ADD_MOVE:
    case FSM_EDIT_REMOVE_MOVE:
        add_cell(out, edited,
                 edit.kind == FSM_EDIT_ADD_MOVE ? "add a move from " : "remove the move from ",
                 edit);
        add_state(out, edited, " to ", edit.target);
        break;
    case FSM_EDIT_FLIP_FINAL:
        add_state(out, edited,
                  edited->machine.final[edit.state.id] ? "take the final mark off "
                                                       : "put a final mark on ",
                  edit.state);
        break;
    case FSM_EDIT_MOVE_START:
        add_state(out, edited, "start in ", edit.target);
        add_state(out, edited, " instead of ", edit.state);
        break;
    case FSM_EDIT_SPLIT:
        add_split(out, edited, edit);
        break;
    case FSM_EDIT_STATE_OUTPUT:
        add_state(out, edited, "change the output of ", edit.state);
        add_output(out, edited, " to ", edit);
        break;
    case FSM_EDIT_MOVE_OUTPUT:
        add_cell(out, edited, "change the output of the move from ", edit);
        add_output(out, edited, " to ", edit);
        break;
    }
}

static outcome push_sentence(text *sentence, note added, note_list *notes) {
    TRY(text_finish(sentence, &added.message));
    return note_push(sentence->cx, notes, added);
}

static outcome describe_machine_edits(context *cx, const wrong_answer *wrong,
                                      const fsm_bounded_repair *repair, note_list *notes) {
    edited_machine edited = {wrong, wrong->written};
    for (uint32_t i = 0; i < repair->count; i++) {
        const fsm_edit edit = repair->edits[i];
        const fsm_state row = edit.state.id == FSM_NONE ? edit.target : edit.state;
        note step = {.code = REPAIR_NOTE, .level = FEEDBACK_REPAIR};
        step.at.line = place_of_row(wrong, row).line;
        text sentence = text_start(cx);
        add_edit(&sentence, &edited, edit);
        TRY(push_sentence(&sentence, step, notes));
        if (edit.kind == FSM_EDIT_SPLIT) {
            fsm_bounded_repair splits = *repair;
            splits.count = i + 1;
            TRY_CORE(cx, fsm_apply_repair(arena_of(cx), &wrong->written, &splits, &edited.machine));
        }
    }
    return OUTCOME_OK;
}

/* `character 6, after "(0+1)"`, as the reader's errors have it. */
static void add_position(text *out, bytes expression, uint32_t offset) {
    if (offset == 0 || offset >= expression.length) {
        text_add(out, offset == 0 ? "the start" : "the end");
        return;
    }
    size_t begin = offset;
    for (size_t count = 0; begin > 0 && count < CHARACTERS_QUOTED;) {
        count += ((unsigned char)expression.data[--begin] & 0xc0) != 0x80;
    }
    const bytes before = slice_between(expression, begin, offset);
    text_addf(out, "character %zu, after \"%s%.*s\"",
              slice_characters(slice_between(expression, 0, offset)) + 1, begin > 0 ? "…" : "",
              SLICE_ARGUMENTS(before));
}

static outcome point_at(context *cx, bytes expression, fsm_regex_edit edit, note_list *notes) {
    static const char *const faults[] = {
        [FSM_REGEX_EDIT_ADD] = "something is missing from your expression at ",
        [FSM_REGEX_EDIT_DROP] = "something should be left out of your expression at ",
        [FSM_REGEX_EDIT_CHANGE] = "something should be changed in your expression at ",
        [FSM_REGEX_EDIT_ADD_BRACKETS] =
            "your expression needs brackets, perhaps with an operator, around ",
    };
    text sentence = text_start(cx);
    text_add(&sentence, faults[edit.kind]);
    if (edit.kind == FSM_REGEX_EDIT_ADD_BRACKETS && edit.offset < edit.end) {
        const bytes part = slice_trim(slice_between(expression, edit.offset, edit.end));
        text_addf(&sentence, "\"%.*s\"", (int)part.length, part.data);
        text_add(&sentence, edit.offset > 0 ? ", which begins at " : "");
    }
    if (edit.kind != FSM_REGEX_EDIT_ADD_BRACKETS || edit.offset >= edit.end || edit.offset > 0) {
        add_position(&sentence, expression, edit.offset);
    }
    return push_sentence(&sentence, (note){.code = "repair-place", .level = FEEDBACK_HINT}, notes);
}

static void add_operand(text *out, fsm_names alphabet, fsm_regex_atom atom) {
    const bool several = (atom.symbols & (atom.symbols - 1)) != 0;
    if (atom.symbols == 0) {
        text_add(out, atom.least > 0 ? "∅" : "ε");
    }
    text_add(out, several ? "(" : "");
    for (uint64_t left = atom.symbols; left != 0; left &= left - 1) {
        const char *name = alphabet.items[__builtin_ctzll(left)];
        const bool plain = is_alphanumeric(name[0]) && name[0] != 'U' && name[1] == '\0';
        const char *quote = plain ? "" : strchr(name, '\'') == NULL ? "'" : "\"";
        text_addf(out, "%s%s%s%s", left == atom.symbols ? "" : "|", quote, name, quote);
    }
    text_add(out, several ? ")" : "");
}

static void add_repeat(text *out, fsm_regex_atom atom) {
    if (atom.most == FSM_UNBOUNDED && atom.least <= 1) {
        text_add(out, atom.least == 0 ? "*" : "^+");
    } else if (atom.most == FSM_UNBOUNDED) {
        text_addf(out, "{%u,}", atom.least);
    } else if (atom.least == atom.most) {
        text_addf(out, "^{%u}", atom.least);
    } else if (atom.most == 1) {
        text_add_char(out, '?');
    } else {
        text_addf(out, "{%u,%u}", atom.least, atom.most);
    }
}

static bool repeats_a_place(const fsm_regex_repair *repair, uint32_t index) {
    const fsm_regex_edit edit = repair->edits[index];
    for (uint32_t i = 0; i < index; i++) {
        if (repair->edits[i].kind == edit.kind && repair->edits[i].offset == edit.offset) {
            return true;
        }
    }
    return false;
}

static outcome describe_expression_edits(context *cx, const wrong_answer *wrong,
                                         const fsm_regex_repair *repair, note_list *notes) {
    static const char signs[] = {
        [FSM_PIECE_UNION] = '|', [FSM_PIECE_OPEN] = '(', [FSM_PIECE_CLOSE] = ')'};
    for (uint32_t i = 0; i < repair->count; i++) {
        if (!repeats_a_place(repair, i)) {
            TRY(point_at(cx, slice_of(wrong->answer->expression), repair->edits[i], notes));
        }
    }
    text sentence = text_start(cx);
    text_add(&sentence, "it would be right as ");
    for (const fsm_regex_atom *atom = repair->repaired; atom->kind != FSM_PIECE_END; atom++) {
        if (atom->kind == FSM_PIECE_OPERAND) {
            add_operand(&sentence, wrong->reference->symbols, *atom);
        } else if (atom->kind == FSM_PIECE_REPEAT) {
            add_repeat(&sentence, *atom);
        } else {
            text_add_char(&sentence, signs[atom->kind]);
        }
    }
    return push_sentence(&sentence, (note){.code = REPAIR_NOTE, .level = FEEDBACK_REPAIR}, notes);
}

static outcome describe_new_start(context *cx, const wrong_answer *wrong, note_list *notes) {
    const fsm_dfa *reference = wrong->reference;
    const char *mark = reference->kind == FSM_MOORE            ? "has the right output"
                       : reference->final[reference->start.id] ? "is final"
                                                               : "is not final";
    return note_add(cx, notes, FEEDBACK_REPAIR, REPAIR_NOTE, NOWHERE,
                    "add a new start state that %s, with the same moves as your start state", mark);
}

outcome add_repair_notes(context *cx, const wrong_answer *wrong, const answer_repair *repair,
                         note_list *notes) {
    if (repair->sort == REPAIR_OF_EXPRESSION) {
        return describe_expression_edits(cx, wrong, repair->of_expression, notes);
    }
    if (is_expression(wrong)) {
        return OUTCOME_OK;
    }
    TRY(describe_machine_edits(cx, wrong, &repair->of_machine, notes));
    return repair->sort == REPAIR_OF_EMPTY_WORD ? describe_new_start(cx, wrong, notes) : OUTCOME_OK;
}
