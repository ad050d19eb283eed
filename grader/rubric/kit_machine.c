#include "grader/rubric/kit_machine.h"

#include "core/builder.h"
#include "grader/rubric/kit_context_free.h"
#include "grader/rubric/values.h"

/* For each state: start, final, output. For each move: from, symbol, to, output. */
enum { STATE_FIELDS = 3, MOVE_FIELDS = 4 };

static const char *const notation_names[] = {
    [NOTATION_TABLE] = "table",
    [NOTATION_JFLAP] = "jflap",
    [NOTATION_REGEX] = "regex",
    /* Only an expression is graded differently, so a drawing needs no new format of kit. */
    [NOTATION_DOT] = "table",
    [NOTATION_TIKZ] = "table",
    [NOTATION_GRAMMAR] = "grammar",
    [NOTATION_PDA] = "pda",
};

static json_t *from_marks(context *cx, const fsm_machine *machine) {
    text ids = text_start(cx);
    uint32_t starts = 0;
    for (uint32_t state = 0; state < machine->state_count; state++) {
        const bool start =
            starts < machine->starts.count && machine->starts.states[starts].id == state;
        starts += start;
        kit_add_id(&ids, start);
        kit_add_id(&ids, machine->final[state]);
        kit_add_id(&ids, machine->kind == FSM_MOORE ? machine->state_output[state].id : FSM_NONE);
    }
    return kit_from_ids(&ids);
}

static json_t *from_moves(context *cx, const fsm_machine *machine) {
    text ids = text_start(cx);
    for (uint32_t state = 0; state < machine->state_count; state++) {
        for (uint32_t i = machine->first_move[state]; i < machine->first_move[state + 1]; i++) {
            kit_add_id(&ids, state);
            kit_add_id(&ids, machine->moves[i].symbol.id);
            kit_add_id(&ids, machine->moves[i].target.id);
            kit_add_id(&ids, machine->kind == FSM_MEALY ? machine->move_output[i].id : FSM_NONE);
        }
    }
    return kit_from_ids(&ids);
}

json_t *kit_from_reading(context *cx, const reading *given) {
    if (device_of(given) != DEVICE_MACHINE) {
        return given->pda != NULL ? kit_from_pda(cx, given->pda)
                                  : kit_from_grammar(cx, given->grammar);
    }
    const fsm_machine *machine = &given->machine;
    json_t *object = json_object();
    object = kit_with(object, "notation", json_string(notation_names[given->notation]));
    if (given->expression != NULL) {
        object = kit_with(object, "expression", json_string(given->expression));
    }
    object = kit_with(object, "kind", json_string(kit_kind_names[machine->kind]));
    object = kit_with(object, "symbols", kit_from_names(machine->symbols));
    object = kit_with(object, "outputs", kit_from_names(machine->outputs));
    object = kit_with(object, "states", kit_from_names(machine->state_names));
    object = kit_with(object, "written_states", json_integer(given->written_states));
    object = kit_with(object, "marks", from_marks(cx, machine));
    return kit_with(object, "moves", from_moves(cx, machine));
}

/* `shape` has the kind, the alphabets and the states' names. */
static bool output_fits(const fsm_machine *shape, fsm_kind holder, uint32_t output) {
    return output == FSM_NONE || (shape->kind == holder && output < shape->outputs.count);
}

static outcome add_states(context *cx, const json_t *object, const fsm_machine *shape,
                          fsm_builder *builder) {
    id_list marks = {0};
    TRY(kit_get_ids(cx, object, "marks", STATE_FIELDS, &marks));
    const uint32_t count = marks.count / STATE_FIELDS;
    if (count != shape->state_names.count) {
        return KIT_DAMAGED(cx, "marks");
    }
    const uint32_t most_final = shape->kind == FSM_ACCEPTOR ? 1 : 0;
    for (uint32_t i = 0; i < count; i++) {
        const uint32_t *mark = &marks.items[(size_t)i * STATE_FIELDS];
        if (mark[0] > 1 || mark[1] > most_final || !output_fits(shape, FSM_MOORE, mark[2])) {
            return KIT_DAMAGED(cx, "marks");
        }
        const fsm_state state = fsm_builder_state(builder, shape->state_names.items[i]);
        if (mark[0] == 1) {
            fsm_builder_mark_start(builder, state);
        }
        if (mark[1] == 1) {
            fsm_builder_mark_final(builder, state);
        }
        fsm_builder_state_output(builder, state, (fsm_output){mark[2]});
    }
    return OUTCOME_OK;
}

static outcome add_moves(context *cx, const json_t *object, const fsm_machine *shape,
                         fsm_builder *builder) {
    id_list moves = {0};
    TRY(kit_get_ids(cx, object, "moves", MOVE_FIELDS, &moves));
    const uint32_t states = shape->state_names.count;
    for (uint32_t i = 0; i < moves.count; i += MOVE_FIELDS) {
        const uint32_t *move = &moves.items[i];
        if (move[0] >= states || (move[1] >= shape->symbols.count && move[1] != FSM_NONE) ||
            move[2] >= states || !output_fits(shape, FSM_MEALY, move[3])) {
            return KIT_DAMAGED(cx, "moves");
        }
        fsm_builder_mealy_move(builder, (fsm_state){move[0]}, (fsm_symbol){move[1]},
                               (fsm_state){move[2]}, (fsm_output){move[3]});
    }
    return OUTCOME_OK;
}

static outcome get_machine(context *cx, const json_t *object, fsm_machine *machine) {
    fsm_machine shape = {0};
    uint32_t kind = 0;
    TRY(kit_get_choice(cx, object, "kind", NAMES_OF(kit_kind_names), &kind));
    shape.kind = (fsm_kind)kind;
    TRY(kit_get_alphabet(cx, object, "symbols", &shape.symbols));
    TRY(kit_get_alphabet(cx, object, "outputs", &shape.outputs));
    TRY(kit_get_names(cx, object, "states", &shape.state_names));
    fsm_builder builder;
    fsm_builder_init_like(&builder, arena_of(cx), &shape);
    TRY(add_states(cx, object, &shape, &builder));
    TRY(add_moves(cx, object, &shape, &builder));
    const fsm_status status = fsm_builder_finish(&builder, machine);
    if (status == FSM_MALFORMED) {
        return KIT_DAMAGED(cx, "a given machine");
    }
    return from_core(cx, status);
}

outcome kit_get_reading(context *cx, const json_t *object, reading *given) {
    *given = (reading){0};
    uint32_t written_in = 0;
    TRY(kit_get_choice(cx, object, "notation", NAMES_OF(notation_names), &written_in));
    given->notation = (notation)written_in;
    if (given->notation == NOTATION_GRAMMAR) {
        return kit_get_grammar(cx, object, given);
    }
    if (given->notation == NOTATION_PDA) {
        return kit_get_pda(cx, object, given);
    }
    if (given->notation == NOTATION_REGEX) {
        TRY(kit_get_string(cx, object, "expression", &given->expression));
    }
    TRY(get_machine(cx, object, &given->machine));
    return kit_get_count(cx, object, "written_states", given->machine.state_count,
                         &given->written_states);
}
