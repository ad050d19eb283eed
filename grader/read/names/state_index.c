#include "grader/read/names/state_index.h"

#include "grader/support/slice.h"

outcome state_index_make(context *cx, fsm_names names, state_index **index) {
    return state_index_with_aliases(cx, names, (state_aliases){0}, index);
}

outcome state_index_with_aliases(context *cx, fsm_names names, state_aliases aliases,
                                 state_index **index) {
    state_index *made = NEW(cx, state_index, 1);
    if (made == NULL) {
        return out_of_memory(cx);
    }
    *made = (state_index){.names = names, .aliases = aliases, .keys = name_keys_start(cx)};
    for (uint32_t i = 0; i < names.count; i++) {
        const bytes name = slice_of(names.items[i]);
        made->name_lengths |= name.length < 32 ? 1U << name.length : 0;
        made->has_digits |= strpbrk(names.items[i], "0123456789") != NULL;
        made->has_long_numbers |= name.length > 1 && slice_is_number(name);
    }
    for (size_t i = 0; i < names.count + aliases.count; i++) {
        const char *name = i < names.count ? names.items[i] : aliases.items[i - names.count].name;
        made->has_phrases |= strpbrk(name, " ,;") != NULL;
        made->longest_name = strlen(name) > made->longest_name ? strlen(name) : made->longest_name;
    }
    *index = made;
    return OUTCOME_OK;
}

/* Keys with ids below `settled` keep their owners. */
static outcome enter(context *cx, state_index *index, key_kind kind, state_alias entry,
                     uint32_t settled) {
    key_table *table = &index->tables[kind];
    bytes key;
    TRY(name_key(&index->keys, slice_of(entry.name), kind, &key));
    const uint32_t known = table->keys.count;
    const uint32_t id = fsm_intern(&table->keys, key.data, key.length);
    if (id == FSM_NONE) {
        return out_of_memory(cx);
    }
    if (id == known) {
        table->owners[id] = (name_owners){entry.state, FSM_NO_STATE};
    } else if (id >= settled && table->owners[id].first.id != entry.state.id) {
        table->owners[id].second = entry.state;
    }
    return OUTCOME_OK;
}

static outcome build_table(context *cx, state_index *index, key_kind kind) {
    key_table *table = &index->tables[kind];
    const size_t count = index->names.count + index->aliases.count;
    table->keys = (fsm_interner){.arena = arena_of(cx)};
    table->owners = NEW(cx, name_owners, count);
    if (table->owners == NULL) {
        return out_of_memory(cx);
    }
    TRY_CORE(cx, fsm_interner_reserve(&table->keys, count));
    for (uint32_t i = 0; i < index->names.count; i++) {
        TRY(enter(cx, index, kind, (state_alias){index->names.items[i], {i}}, 0));
    }
    const uint32_t own_names = table->keys.count;
    for (size_t i = 0; i < index->aliases.count; i++) {
        TRY(enter(cx, index, kind, index->aliases.items[i], own_names));
    }
    return OUTCOME_OK;
}

outcome find_owners(context *cx, state_index *index, bytes name, key_kind strictest,
                    key_kind loosest, name_owners *owners) {
    *owners = (name_owners){FSM_NO_STATE, FSM_NO_STATE};
    for (key_kind kind = strictest; kind <= loosest && name.length > 0; kind++) {
        const key_table *table = &index->tables[kind];
        if (table->owners == NULL) {
            TRY(build_table(cx, index, kind));
        }
        bytes key;
        TRY(name_key(&index->keys, name, kind, &key));
        const uint32_t id = fsm_interner_find(&table->keys, key.data, key.length);
        if (id != FSM_NONE && (key.length > 0 || kind == KEY_EXACT)) {
            *owners = table->owners[id];
            break;
        }
    }
    return OUTCOME_OK;
}

outcome state_named(context *cx, state_index *index, bytes name, fsm_state *state) {
    name_owners owners;
    TRY(find_owners(cx, index, name, KEY_EXACT, KEY_FOLDED, &owners));
    *state = owners.second.id == FSM_NONE ? owners.first : FSM_NO_STATE;
    return OUTCOME_OK;
}
