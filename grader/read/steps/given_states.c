#include "grader/read/steps/given_states.h"

#include <string.h>
#include <strings.h>

#include "grader/support/words.h"

static const char *const dead_names[] = {"∅",     "Ø",     "φ", "ϕ",    "⊥", "dead", "trap", "qd",
                                         "qdead", "qtrap", "d", "sink", "D", "Dead", "Trap"};

static bool is_taken(fsm_names names, const char *name) {
    for (uint32_t i = 0; i < names.count; i++) {
        if (strcasecmp(names.items[i], name) == 0) {
            return true;
        }
    }
    return false;
}

static outcome enrol(context *cx, given_states *made, const char *name) {
    const size_t length = strlen(name);
    const uint32_t expected = made->exact.count;
    const uint32_t id = fsm_intern(&made->exact, name, length);
    if (id == FSM_NONE) {
        return out_of_memory(cx);
    }
    made->usable = made->usable && id == expected && length > 0;
    made->keeps_full_stops = made->keeps_full_stops || (length > 0 && name[length - 1] == '.');
    made->longest_name = length > made->longest_name ? length : made->longest_name;
    return OUTCOME_OK;
}

outcome given_states_make(context *cx, const reading *given, const fsm_machine *machine,
                          dead_state_naming naming, given_states *made) {
    *made = (given_states){.machine = *machine, .exact = {.arena = arena_of(cx)}};
    const fsm_names written = made->machine.state_names;
    made->usable = given->notation != NOTATION_REGEX &&
                   given->written_states == given->machine.state_count &&
                   written.count == given->machine.state_count;
    for (uint32_t i = 0; i < written.count && made->usable; i++) {
        TRY(enrol(cx, made, written.items[i]));
    }
    const bool name_dead = naming == DEAD_STATE_NAMED && !fsm_is_complete(&made->machine);
    for (size_t i = 0; name_dead && i < COUNT_OF(dead_names); i++) {
        if (!is_taken(written, dead_names[i]) && !is_taken(machine->symbols, dead_names[i])) {
            TRY(enrol(cx, made, dead_names[i]));
        }
    }
    return OUTCOME_OK;
}

fsm_state given_state_named(const given_states *states, const char *name, size_t length) {
    const uint32_t index = fsm_interner_find(&states->exact, name, length);
    /* All the names of the dead state mean one state. */
    const uint32_t dead = states->machine.state_count;
    return (fsm_state){index == FSM_NONE || index < dead ? index : dead};
}

const char *given_state_name(const given_states *states, fsm_state state) {
    return state.id < states->machine.state_count ? states->machine.state_names.items[state.id]
                                                  : "∅";
}

const char *given_set_text(context *cx, const given_states *states, fsm_state_set set) {
    text out = text_start(cx);
    state_set_add(&out, &states->machine, set);
    return out.failed ? NULL : out.data;
}

outcome index_states(name_reader *reader) {
    return reader->index != NULL
               ? OUTCOME_OK
               : state_index_make(reader->cx, reader->states->machine.state_names, &reader->index);
}

outcome read_state_names(name_reader *reader, const cell *written, bool *known,
                         fsm_state_set *set) {
    context *cx = reader->cx;
    const fsm_state exact = given_state_named(reader->states, written->text, strlen(written->text));
    if (exact.id != FSM_NONE) {
        *known = true;
        *set = (fsm_state_set){1, fsm_arena_copy(arena_of(cx), &exact, 1, sizeof exact)};
        return set->states == NULL ? out_of_memory(cx) : OUTCOME_OK;
    }
    TRY(index_states(reader));
    const outcome found = states_in_cell(cx, reader->index, written, set);
    *known = found == OUTCOME_OK;
    if (!*known) {
        *set = (fsm_state_set){0};
    }
    return found == OUTCOME_REFUSED ? OUTCOME_OK : found;
}
