#include "grader/read/grammar/move_reader.h"

#include "grader/read/grammar/lines.h"
#include "grader/read/vocabulary/spellings.h"
#include "grader/support/text.h"

/* q_0 and q0 are one state. */
static outcome plain_name(context *cx, bytes name, const char **plain) {
    text out = text_start(cx);
    for (size_t i = 0; i < name.length; i++) {
        const bool lowers = name.data[i] == '_' && i == 1 && name.length > 2;
        text_add_bytes(&out, name.data + i, lowers ? 0 : 1);
    }
    return text_finish(&out, plain);
}

static outcome mark_state(move_reader *reader, fsm_state state, state_marks marks, place at) {
    pda_draft *draft = &reader->draft;
    if (marks.final) {
        reader->has_final = true;
        fsm_pda_mark_final(&draft->builder, state);
    }
    if (marks.start && draft->start.id != FSM_NONE && draft->start.id != state.id) {
        return REFUSE(reader->cx, "several-starts", at,
                      "\"%.40s\" is a second start state, and a pushdown automaton has one",
                      draft->builder.states.items[state.id]);
    }
    if (marks.start) {
        draft->start = state;
    }
    return OUTCOME_OK;
}

outcome read_pda_state(move_reader *reader, bytes written, place at, fsm_state *state) {
    const marked_name marked = split_marks(written);
    const bytes name = marked.name.length > 0 ? marked.name : written;
    const bool is_cut = (opening_bracket(name) > 0) != is_among(slice_last(name), ")]}>") &&
                        is_ascii(slice_first(name)) &&
                        !slice_holds(slice_from(name, name.length > 0), "(");
    if (name.length == 0 || is_cut) {
        return REFUSE(reader->cx, "bad-move", at,
                      "a state is missing here; a move has a state, the symbol read, the symbol "
                      "popped, the next state and the symbols pushed");
    }
    const char *plain;
    TRY(plain_name(reader->cx, name, &plain));
    *state = fsm_pda_state(&reader->draft.builder, plain);
    if (reader->draft.builder.failed) {
        return out_of_memory(reader->cx);
    }
    return marked.name.length > 0 ? mark_state(reader, *state, marked.marks, at) : OUTCOME_OK;
}

static outcome declare_or_explain(move_reader *reader, bytes list, state_marks marks, place at,
                                  bytes legend) {
    bytes first = slice_strip(list, "{\"' ", "");
    first.length = slice_find_any(first, ",; }\"");
    fsm_names names;
    TRY(listed_names(reader->cx, list, &names));
    for (uint32_t i = 0; i < names.count; i++) {
        const declared_state state = {slice_of(names.items[i]), marks, at, legend, first};
        if (!spells(state.name, MEANS_NO_MOVE) && !spells(state.name, MEANS_EMPTY_SET)) {
            TRY(APPEND(reader->cx, reader->declared.items, reader->declared.count,
                       reader->declared.capacity, state));
        }
    }
    return OUTCOME_OK;
}

static outcome declare_states(move_reader *reader, bytes list, state_marks marks, place at) {
    return declare_or_explain(reader, list, marks, at, slice_of(""));
}

static bool has_word(bytes value) {
    enum { SHORTEST_WORD = 4 };
    for (size_t at = 0; at < value.length; at++) {
        if (slice_run_end(value, at, is_lower) >= at + SHORTEST_WORD) {
            return true;
        }
    }
    return false;
}

static void declare_stack(move_reader *reader, bytes value) {
    reader->draft.has_initial_stack = true;
    reader->draft.initial_stack = value;
}

/* (Q, Σ, Γ, δ, q0, Z0, F), or without Z0 or F. A part that is only a letter is declared elsewhere.
 */
static outcome read_tuple(move_reader *reader, const bytes *parts, size_t count, place at) {
    const bytes last = parts[count - 1];
    const bool has_finals =
        slice_first(last) == '{' || slice_is(last, "F") || slice_is(last, "∅") || count == 7;
    const bool is_spelt_out = slice_first(parts[0]) == '{';
    if (slice_first(parts[1]) == '{') {
        TRY(listed_names(reader->cx, parts[1], &reader->draft.symbols));
    }
    if (slice_first(parts[2]) == '{') {
        TRY(listed_names(reader->cx, parts[2], &reader->draft.stack_symbols));
    }
    if (is_spelt_out && (count == 7 || !has_finals)) {
        declare_stack(reader, parts[5]);
    }
    if (has_finals && !slice_is(last, "F")) {
        TRY(declare_states(reader, last, (state_marks){.final = true}, at));
    }
    return is_spelt_out ? declare_states(reader, parts[4], (state_marks){.start = true}, at)
                        : OUTCOME_OK;
}

static outcome read_declaration(move_reader *reader, declaration declared, place at, bool *known) {
    pda_draft *draft = &reader->draft;
    const bytes key = declared.key;
    const bytes value = declared.value;
    bytes parts[7];
    const size_t count = tuple_parts(value, parts, COUNT_OF(parts));
    *known = true;
    if (count >= 6) {
        return read_tuple(reader, parts, count, at);
    }
    const bytes whole = {key.data, (size_t)(value.data - key.data) + value.length};
    const bool is_prose = has_word(value) && slice_holds(value, " ") && slice_first(value) != '{' &&
                          !spells(value, MEANS_EPSILON);
    const bool is_usual_start = slice_is(key, "q0") || slice_is(key, "q_0");
    const bytes legend = is_prose || is_usual_start ? whole : slice_of("");
    const bool is_mode = spells(key, MEANS_FINAL) || spells(key, MEANS_ACCEPTANCE);
    if (is_mode && (spells(value, MEANS_EMPTY_STACK) || spells(value, MEANS_BY_FINAL_STATE))) {
        draft->has_acceptance = true;
        draft->acceptance =
            spells(value, MEANS_EMPTY_STACK) ? FSM_BY_EMPTY_STACK : FSM_BY_FINAL_STATE;
    } else if (spells(key, MEANS_FINAL) || slice_is(key, "F")) {
        return declare_or_explain(reader, value, (state_marks){.final = true}, at, legend);
    } else if (spells(key, MEANS_START) || is_usual_start) {
        return declare_or_explain(reader, value, (state_marks){.start = true}, at, legend);
    } else if (spells(key, MEANS_STACK_START) &&
               (is_prose || (lower_case(key.data[0]) == 'z' && has_word(value)))) {
        return account_skip(reader->book, ROLE_ANNOTATION, at, whole);
    } else if (spells(key, MEANS_STACK_ALPHABET) ||
               (slice_is(key, "stack") && slice_find_any(value, "{,") < value.length)) {
        return listed_names(reader->cx, value, &draft->stack_symbols);
    } else if (spells(key, MEANS_STACK_START)) {
        declare_stack(reader, value);
    } else if (spells(key, MEANS_ALPHABET)) {
        return listed_names(reader->cx, value, &draft->symbols);
    } else {
        *known = spells(key, MEANS_STATE_LIST) || slice_is(key, "Q") ||
                 (spells(key, MEANS_TRANSITIONS) && value.length == 0);
    }
    return OUTCOME_OK;
}

outcome take_pda_declarations(move_reader *reader, bytes *line, place at) {
    declaration declared;
    bool known = true;
    for (bytes rest = *line; known && next_declaration(&rest, &declared);) {
        TRY(read_declaration(reader, declared, at, &known));
        if (known) {
            *line = rest;
        }
    }
    return OUTCOME_OK;
}

/* Reads "q1 and q4" with its key, unless a word of it is no state. */
static outcome read_said_states(move_reader *reader, state_index *index, declaration said, place at,
                                bool *known) {
    state_marks marks = {0};
    const size_t earlier = reader->declared.count;
    (void)slice_skip(&said.key, "only ");
    *known = said.key.length > 2 && read_lone_marks(said.key, &marks) && is_marked(marks);
    (void)slice_unwrap(&said.value, "{", "}");
    for (bytes word; *known && slice_next_item(&said.value, SPELT(" and ", " ", ","), &word);) {
        fsm_state state;
        TRY(state_named(reader->cx, index, word, &state));
        *known = state.id != FSM_NONE || is_word(word, "and");
        TRY(state.id != FSM_NONE ? declare_states(reader, word, marks, at) : OUTCOME_OK);
    }
    if (!*known) {
        reader->declared.count = earlier;
    }
    return OUTCOME_OK;
}

/* Leaves in the account what is not understood. */
static outcome read_sentence(move_reader *reader, state_index *index, excerpt *piece) {
    bool known = true;
    declaration sides[2];
    for (bytes rest = piece->written; known && next_statement(&rest, sides);) {
        known = false;
        for (size_t i = 0; !known && i < COUNT_OF(sides); i++) {
            TRY(read_said_states(reader, index, sides[i], piece->at, &known));
            if (!known && slice_holds(sides[i].key, " ") &&
                spells(sides[i].key, MEANS_STACK_START) &&
                slice_characters(sides[i].value) <= strlen("Z_0") &&
                !is_lower(slice_last(sides[i].value))) {
                declare_stack(reader, sides[i].value);
                known = true;
            }
        }
        if (known) {
            piece->written = rest;
            piece->role = rest.length == 0 ? ROLE_READ : piece->role;
        }
    }
    return OUTCOME_OK;
}

outcome settle_pda_declarations(move_reader *reader) {
    context *cx = reader->cx;
    fsm_pda_builder *builder = &reader->draft.builder;
    const char **names =
        fsm_arena_copy(arena_of(cx), builder->states.items, builder->states.count, sizeof *names);
    state_index *index;
    if (names == NULL) {
        return out_of_memory(cx);
    }
    TRY(state_index_make(cx, (fsm_names){builder->states.count, names}, &index));
    for (size_t i = 0; i < reader->book->skipped.count; i++) {
        excerpt *piece = &reader->book->skipped.items[i];
        if (piece->role == ROLE_TITLE || piece->role == ROLE_REMARK) {
            TRY(read_sentence(reader, index, piece));
        }
    }
    bytes last_legend = {0};
    for (size_t i = 0; i < reader->declared.count; i++) {
        const declared_state *declared = &reader->declared.items[i];
        const char *name;
        fsm_state state;
        fsm_state first;
        TRY(plain_name(cx, declared->first_name, &name));
        TRY(state_named(cx, index, slice_of(name), &first));
        TRY(plain_name(cx, declared->name, &name));
        TRY(state_named(cx, index, slice_of(name), &state));
        if (declared->legend.length > 0 && (first.id == FSM_NONE || state.id == FSM_NONE)) {
            TRY(declared->legend.data == last_legend.data
                    ? OUTCOME_OK
                    : account_skip(reader->book, ROLE_ANNOTATION, declared->at, declared->legend));
            last_legend = declared->legend;
            continue;
        }
        if (state.id == FSM_NONE) {
            TRY(note_assume(cx, reader->notes, "unknown-state", declared->at,
                            "no move has the state \"%.40s\"", name));
            TRY(read_pda_state(reader, slice_of(name), declared->at, &state));
        }
        TRY(mark_state(reader, state, declared->marks, declared->at));
    }
    return OUTCOME_OK;
}

static fsm_state state_called(const move_reader *reader, meaning meant) {
    const fsm_interner *states = &reader->draft.builder.states;
    for (uint32_t id = 0; id < states->count; id++) {
        if (spells(slice_strip(slice_of(states->items[id]), "q_", ""), meant)) {
            return (fsm_state){id};
        }
    }
    return FSM_NO_STATE;
}

outcome assume_pda_ends(move_reader *reader, fsm_pda_acceptance asked) {
    pda_draft *draft = &reader->draft;
    if (draft->start.id == FSM_NONE) {
        const fsm_state named = state_called(reader, MEANS_START);
        draft->start = named.id != FSM_NONE ? named : draft->moves.items[0].from;
        TRY(note_assume(reader->cx, reader->notes, "start-assumed", draft->moves.items[0].at,
                        "no state is named as the start, so it is \"%.40s\", %s",
                        draft->builder.states.items[draft->start.id],
                        named.id != FSM_NONE ? "because of its name" : "which is first"));
    }
    const fsm_state final = state_called(reader, MEANS_FINAL);
    if (reader->has_final || final.id == FSM_NONE ||
        (draft->has_acceptance ? draft->acceptance : asked) != FSM_BY_FINAL_STATE) {
        return OUTCOME_OK;
    }
    fsm_pda_mark_final(&draft->builder, final);
    return note_assume(reader->cx, reader->notes, "final-assumed", NOWHERE,
                       "no state is marked as final, so it is \"%.40s\", because of its name",
                       draft->builder.states.items[final.id]);
}
