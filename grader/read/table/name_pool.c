#include "grader/read/table/name_pool.h"

name_pool pool_start(table_draft *table) {
    return (name_pool){.table = table, .keys = {.arena = arena_of(table->cx)}};
}

name_pool pool_of_column(table_draft *table, const grid *cells, uint32_t column) {
    name_pool pool = pool_start(table);
    for (uint32_t r = 0; r < cells->row_count; r++) {
        pool_add_label(&pool, text_of(cell_of(&cells->rows[r], column)));
    }
    return pool;
}

/* Single letters keep their case, since states A and B often read symbols a and b. */
static bytes key_of(name_pool *pool, bytes name) {
    name = split_marks(name).name;
    bytes key = slice_of("");
    if (name.length > 0 && name_key(&pool->table->keys, name,
                                    name.length > 1 ? KEY_FOLDED : KEY_TIDY, &key) != OUTCOME_OK) {
        pool->table->failed = true;
        return slice_of("");
    }
    bytes inner = name;
    return slice_unbracket(&inner) && inner.length == 1 ? inner : key;
}

uint32_t pool_add(name_pool *pool, bytes name) {
    const bytes key = key_of(pool, name);
    if (key.length == 0) {
        return FSM_NONE;
    }
    const uint32_t id = fsm_intern(&pool->keys, key.data, key.length);
    pool->table->failed |= id == FSM_NONE;
    return id;
}

void pool_add_label(name_pool *pool, bytes label) {
    label = split_marks(label).name;
    (void)pool_add(pool, label);
    for (size_t cut = 1; cut < label.length; cut++) {
        if (is_among(label.data[cut], "/=(")) {
            (void)pool_add(pool, slice_between(label, 0, cut));
            (void)pool_add(pool,
                           slice_from(label, label.data[cut] == '=' ? cut + 1 : label.length));
            break;
        }
    }
}

bool next_member(bytes *rest, bytes *member) {
    static const char *const separators[] = {",", ";", " ", "|", "/", "\n", NULL};
    while (slice_next_item(rest, separators, member)) {
        if (split_marks(*member).name.length > 0) {
            return true;
        }
    }
    return false;
}

void pool_add_members(name_pool *pool, bytes written) {
    (void)pool_add(pool, written);
    (void)slice_unbracket(&written);
    for (bytes rest = written, name;
         slice_holds(rest, " ") && slice_next_item(&rest, commas_or_semicolons, &name);) {
        (void)pool_add(pool, name);
    }
    for (bytes member; next_member(&written, &member);) {
        (void)pool_add(pool, member);
    }
}

void pool_add_declared(name_pool *pool, declared_kind first, declared_kind last) {
    for (size_t i = 0; i < pool->table->declaration_count; i++) {
        const table_declaration *declared = &pool->table->declarations[i];
        if (declared->kind >= first && declared->kind <= last) {
            pool_add_members(pool, text_of(declared->value));
        }
    }
}

bool pool_holds(name_pool *pool, bytes name) {
    const bytes key = key_of(pool, name);
    return key.length > 0 && fsm_interner_find(&pool->keys, key.data, key.length) != FSM_NONE;
}

bool pool_mentioned(name_pool *pool, bytes written) {
    if (pool_holds(pool, written)) {
        return true;
    }
    (void)slice_unbracket(&written);
    static const char *const unspaced[] = {",", "/", NULL};
    bytes rest = written;
    bytes member;
    return (next_member(&rest, &member) && pool_holds(pool, member)) ||
           (slice_holds(written, " ") && slice_next_item(&written, unspaced, &member) &&
            pool_holds(pool, member));
}

bool pool_mentioned_in(name_pool *pool, const grid_row *row, uint32_t first) {
    for (uint32_t i = first; i < row->cell_count; i++) {
        if (pool_mentioned(pool, text_of(row->cells[i]))) {
            return true;
        }
    }
    return false;
}
