/* Gives each row of the draft its state. Rows with one name are one state. */
#include "grader/read/table/stages.h"

typedef struct {
    table_draft *table;
    state_list *states;
    fsm_interner names;
    state_aliases aliases;
    /* For an edge list: the exact names of targets, and the first state with each rough name. */
    fsm_interner targets;
    name_pool rough_names;
    fsm_state *with_rough_name;
    bool has_final_row;
} state_namer;

static outcome add_alias(state_namer *namer, bytes name, fsm_state state) {
    state_aliases *aliases = &namer->aliases;
    state_alias alias = {.state = state};
    TRY(slice_copy(namer->table->cx, slice_trim(name), &alias.name));
    return APPEND(namer->table->cx, aliases->items, aliases->count, aliases->capacity, alias);
}

/* "A = {q0,q1}" answers to either side, and "q0 (even)" to q0. */
static outcome add_parts_as_aliases(state_namer *namer, cell label, fsm_state state) {
    table_draft *table = namer->table;
    const bytes name = text_of(label);
    const size_t cut = slice_find_any(name, "=:({[");
    if (cut == 0 || cut == name.length) {
        return OUTCOME_OK;
    }
    const bytes rest = slice_trim(slice_from(name, cut + is_among(name.data[cut], "=:")));
    TRY(add_alias(namer, split_marks(slice_between(name, 0, cut)).name, state));
    if (is_among(slice_first(rest), "{[") || name.data[cut] == '=') {
        return add_alias(namer, rest, state);
    }
    if (rest.length == 0) {
        return OUTCOME_OK;
    }
    return ASSUME(table, "label-assumed", label.at,
                  "\"%.*s\" is read as part of the state's name, and not as a mark",
                  SLICE_ARGUMENTS(rest));
}

static bool is_target(const state_namer *namer, const char *name) {
    return fsm_interner_find(&namer->targets, name, strlen(name)) != FSM_NONE;
}

/* In an edge list, Q0 on one row and q0 on the next are one state, unless moves lead to both. */
static outcome find_respelt(state_namer *namer, cell label, fsm_state *state) {
    table_draft *table = namer->table;
    const uint32_t known = namer->rough_names.keys.count;
    const uint32_t id = pool_add(&namer->rough_names, text_of(label));
    if (id == known) {
        namer->with_rough_name[id].id = namer->names.count;
    }
    if (id >= known) {
        return OUTCOME_OK;
    }
    const char *earlier = namer->names.items[namer->with_rough_name[id].id];
    if (is_target(namer, earlier) && is_target(namer, label.text)) {
        return OUTCOME_OK;
    }
    *state = namer->with_rough_name[id];
    return ASSUME(table, "state-assumed", label.at, "\"%.*s\" is read as the state \"%.*s\"",
                  SLICE_ARGUMENTS(text_of(label)), SLICE_ARGUMENTS(slice_of(earlier)));
}

static outcome add_state(state_namer *namer, size_t r, fsm_state *state) {
    context *cx = namer->table->cx;
    const draft_row *row = &namer->table->rows[r];
    if (namer->names.count >= cx->limits.states) {
        return OVER_LIMIT(cx, row->label.at,
                          "the table has more than %llu states; --max-states raises the limit",
                          (unsigned long long)cx->limits.states);
    }
    state->id = fsm_intern(&namer->names, row->label.text, strlen(row->label.text));
    if (state->id == FSM_NONE) {
        return out_of_memory(cx);
    }
    namer->states->places[state->id] = row->label.at;
    namer->states->marks[state->id] = row->marks;
    namer->states->first_row[state->id] = r;
    namer->has_final_row |= row->marks.final;
    if (row->alias != NULL) {
        TRY(add_alias(namer, slice_of(row->alias), *state));
    }
    return add_parts_as_aliases(namer, row->label, *state);
}

static outcome name_row(state_namer *namer, size_t r) {
    table_draft *table = namer->table;
    const draft_row *row = &table->rows[r];
    fsm_state *state = &namer->states->of_row[r];
    state->id = fsm_interner_find(&namer->names, row->label.text, strlen(row->label.text));
    if (state->id == FSM_NONE && table->layout == EDGE_LIST) {
        TRY(find_respelt(namer, row->label, state));
    }
    if (state->id == FSM_NONE) {
        return add_state(namer, r, state);
    }
    state_marks *marks = &namer->states->marks[state->id];
    /* A line such as "q2 - final" only marks, and contradicts nothing if no row has a mark. */
    const bool only_marks = row->first_move == draft_moves_end(table, r) && !namer->has_final_row;
    if (table->layout != EDGE_LIST && marks->final != row->marks.final && !only_marks) {
        TRY(DISPUTE(table, row->label.at,
                    "\"%.*s\" has two rows and only one marks it as final; it is read as final",
                    SLICE_ARGUMENTS(text_of(row->label))));
    }
    add_marks(marks, row->marks);
    return OUTCOME_OK;
}

static outcome gather_targets(state_namer *namer) {
    table_draft *table = namer->table;
    namer->with_rough_name = NEW(table->cx, fsm_state, table->row_count);
    if (namer->with_rough_name == NULL) {
        return out_of_memory(table->cx);
    }
    for (size_t i = 0; i < table->move_count; i++) {
        bytes list = split_marks(text_of(table->moves[i].target)).name;
        bytes member = list;
        (void)slice_unbracket(&list);
        do {
            if (fsm_intern(&namer->targets, member.data, member.length) == FSM_NONE) {
                return out_of_memory(table->cx);
            }
        } while (next_member(&list, &member));
    }
    return OUTCOME_OK;
}

outcome name_states(table_draft *table, state_list *states) {
    context *cx = table->cx;
    *states = (state_list){.places = NEW(cx, place, table->row_count),
                           .marks = NEW(cx, state_marks, table->row_count),
                           .first_row = NEW(cx, size_t, table->row_count),
                           .of_row = NEW(cx, fsm_state, table->row_count)};
    if (states->places == NULL || states->marks == NULL || states->first_row == NULL ||
        states->of_row == NULL) {
        return out_of_memory(cx);
    }
    state_namer namer = {table, states, .names.arena = arena_of(cx), .targets.arena = arena_of(cx),
                         .rough_names = pool_start(table)};
    if (table->layout == EDGE_LIST) {
        TRY(gather_targets(&namer));
    }
    for (size_t r = 0; r < table->row_count; r++) {
        TRY(name_row(&namer, r));
    }
    states->names = fsm_interner_finish(&namer.names);
    return state_index_with_aliases(cx, states->names, namer.aliases, &states->index);
}
