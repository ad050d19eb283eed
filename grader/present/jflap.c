#include "grader/present/jflap.h"

#include <inttypes.h>
#include <math.h>

#include "core/builder.h"
#include "grader/present/device.h"
#include "grader/support/escape.h"
#include "grader/support/rules.h"
#include "grader/support/words.h"

#define OPENING "<?xml version=\"1.0\" encoding=\"UTF-8\" standalone=\"no\"?>\n<structure>\n"

static void copy_state(fsm_builder *builder, const fsm_machine *machine, fsm_state from,
                       fsm_state to) {
    if (machine->final[from.id]) {
        fsm_builder_mark_final(builder, to);
    }
    for (uint32_t m = machine->first_move[from.id]; m < machine->first_move[from.id + 1]; m++) {
        fsm_builder_move(builder, to, machine->moves[m].symbol, machine->moves[m].target);
    }
}

outcome machine_with_one_start(context *cx, const fsm_machine *machine, fsm_machine *single) {
    if (machine->starts.count == 1) {
        *single = *machine;
        return OUTCOME_OK;
    }
    fsm_builder builder;
    fsm_builder_init_like(&builder, arena_of(cx), machine);
    for (uint32_t id = 0; id < machine->state_count; id++) {
        const char *name = id < machine->state_names.count ? machine->state_names.items[id] : NULL;
        const fsm_state state = fsm_builder_state(&builder, name);
        copy_state(&builder, machine, state, state);
    }
    const fsm_state start = fsm_builder_state(&builder, "start");
    fsm_builder_mark_start(&builder, start);
    for (uint32_t i = 0; i < machine->starts.count; i++) {
        copy_state(&builder, machine, machine->starts.states[i], start);
    }
    return from_core(cx, fsm_builder_finish(&builder, single));
}

static void add_element(text *out, const char *name, const char *content) {
    text_addf(out, "<%s>", name);
    escape_markup(out, content);
    text_addf(out, "</%s>", name);
}

static void add_state(text *out, const fsm_machine *machine, fsm_state state) {
    const double radius = 60 + 22.0 * machine->state_count;
    const double angle = 2 * M_PI * state.id / machine->state_count;
    text_addf(out, "    <state id=\"%" PRIu32 "\" name=\"", state.id);
    if (state.id < machine->state_names.count) {
        escape_markup(out, machine->state_names.items[state.id]);
    } else {
        state_name_add(out, machine, state);
    }
    text_addf(out, "\"><x>%.0f.0</x><y>%.0f.0</y>%s%s", 80 + radius * (1 - cos(angle)),
              80 + radius * (1 - sin(angle)),
              state.id == machine->starts.states[0].id ? "<initial/>" : "",
              machine->final[state.id] ? "<final/>" : "");
    if (machine->kind == FSM_MOORE) {
        add_element(out, "output", output_name(machine->outputs, machine->state_output[state.id]));
    }
    text_add(out, "</state>\n");
}

static void add_transition(text *out, const fsm_machine *machine, uint32_t from, uint32_t index) {
    const fsm_move move = machine->moves[index];
    text_addf(out, "    <transition><from>%" PRIu32 "</from><to>%" PRIu32 "</to>", from,
              move.target.id);
    add_element(out, "read",
                move.symbol.id == FSM_NONE ? "" : machine->symbols.items[move.symbol.id]);
    if (machine->kind == FSM_MEALY) {
        add_element(out, "transout", output_name(machine->outputs, machine->move_output[index]));
    }
    text_add(out, "</transition>\n");
}

void jflap_add_machine(text *out, const fsm_machine *machine) {
    static const char *const types[] = {
        [FSM_ACCEPTOR] = "fa", [FSM_MOORE] = "moore", [FSM_MEALY] = "mealy"};
    text_addf(out, OPENING "  <type>%s</type>\n  <automaton>\n", types[machine->kind]);
    for (fsm_state state = {0}; state.id < machine->state_count; state.id++) {
        add_state(out, machine, state);
    }
    for (uint32_t state = 0; state < machine->state_count; state++) {
        for (uint32_t m = machine->first_move[state]; m < machine->first_move[state + 1]; m++) {
            add_transition(out, machine, state, m);
        }
    }
    text_add(out, "  </automaton>\n</structure>\n");
}

/* Takes the content out of `side`. ε is an empty element. */
static outcome add_side(text *out, const char *name, uint32_t length, text *side) {
    const char *content = NULL;
    TRY(text_take(side, &content));
    add_element(out, name, length == 0 ? "" : content);
    return OUTCOME_OK;
}

outcome jflap_add_grammar(text *out, const fsm_grammar *grammar) {
    text side = text_start(out->cx);
    text_add(out, OPENING "  <type>grammar</type>\n");
    for (uint32_t r = 0; r < grammar->rule_count; r++) {
        const fsm_rule *rule = &grammar->rules[r];
        text_add(out, "  <production>");
        add_element(out, "left", grammar->variables.items[rule->head.id]);
        phrase_add(&side, grammar, rule->body);
        TRY(add_side(out, "right", rule->body.length, &side));
        text_add(out, "</production>\n");
    }
    text_add(out, "</structure>\n");
    return OUTCOME_OK;
}

outcome jflap_add_pda(text *out, const fsm_pda *pda) {
    fsm_machine diagram;
    TRY(pda_diagram(out->cx, pda, &diagram));
    diagram.final = pda->final;
    text_add(out, OPENING "  <type>pda</type>\n  <automaton>\n");
    for (fsm_state state = {0}; state.id < diagram.state_count; state.id++) {
        add_state(out, &diagram, state);
    }
    text side = text_start(out->cx);
    for (uint32_t m = 0; m < pda->move_count; m++) {
        const fsm_pda_move *move = &pda->moves[m];
        text_addf(out, "    <transition><from>%" PRIu32 "</from><to>%" PRIu32 "</to>",
                  move->from.id, move->to.id);
        input_word_add(&side, pda, move->read);
        TRY(add_side(out, "read", move->read.length, &side));
        stack_word_add(&side, pda, move->pop);
        TRY(add_side(out, "pop", move->pop.length, &side));
        stack_word_add(&side, pda, move->push);
        TRY(add_side(out, "push", move->push.length, &side));
        text_add(out, "</transition>\n");
    }
    text_add(out, "  </automaton>\n</structure>\n");
    return OUTCOME_OK;
}

void jflap_add_expression(text *out, const char *expression) {
    text_add(out, OPENING "  <type>re</type>\n  ");
    add_element(out, "expression", expression);
    text_add(out, "\n</structure>\n");
}
