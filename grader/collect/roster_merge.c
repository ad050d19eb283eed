#include <utf8proc.h>

#include "grader/collect/gathering.h"
#include "grader/collect/roster.h"
#include "grader/read/text/normalise.h"

#define SEVERAL (FSM_NONE - 1)

typedef enum { BY_LOGIN, BY_SIS_ID, BY_EMAIL, BY_MAILBOX, BY_SYSTEM_ID, BY_NAME, WAYS } way;

/* Folded strings to rows of the roster. */
typedef struct {
    fsm_interner keys;
    struct row_entry {
        /* SEVERAL if it is not one person's. */
        uint32_t row;
        way way;
        /* Students who go by this name and have no row yet. */
        uint32_t seekers;
    } * entries;
    size_t capacity;
} row_index;

typedef struct {
    gathering *all;
    const roster *listed;
    /* The download and the roster carry the same system's ids. */
    bool same_ids;
    text scratch;
    row_index ids;
    row_index names;
    /* For each row: it is a student's, or may be. */
    bool *spoken_for;
    uint32_t matches[WAYS];
} merger;

typedef enum { FOLD_CASE, FOLD_AS_CANVAS, FOLD_TO_LETTERS } folding;

static void add_folded(text *out, bytes rest, folding how) {
    while (rest.length > 0) {
        int32_t character = 0;
        const utf8proc_ssize_t size = utf8proc_iterate((const utf8proc_uint8_t *)rest.data,
                                                       (utf8proc_ssize_t)rest.length, &character);
        rest = slice_from(rest, size > 0 ? (size_t)size : 1);
        int32_t parts[8];
        int boundary = 0;
        if (how == FOLD_TO_LETTERS && size > 1 &&
            utf8proc_decompose_char(character, parts, COUNT_OF(parts), UTF8PROC_DECOMPOSE,
                                    &boundary) > 1 &&
            parts[0] < 0x1100) {
            character = parts[0];
        }
        const utf8proc_category_t category = utf8proc_category(character);
        const bool in_word = category >= UTF8PROC_CATEGORY_LU && category <= UTF8PROC_CATEGORY_NO;
        if (size > 0 &&
            (how == FOLD_CASE || in_word || (how == FOLD_AS_CANVAS && character == '_'))) {
            add_code_point(out, utf8proc_tolower(character));
        }
    }
}

/* The first part, then the second, in the scratch text. */
static bytes folded(merger *merge, bytes first, bytes second, folding how) {
    /* A spreadsheet drops a number's leading zeros. */
    while (how == FOLD_CASE && first.length > 1 && first.data[0] == '0' && slice_is_number(first)) {
        first = slice_from(first, 1);
    }
    merge->scratch.length = 0;
    add_folded(&merge->scratch, first, how);
    add_folded(&merge->scratch, second, how);
    const bool empty = merge->scratch.failed || merge->scratch.length == 0;
    return empty ? slice_of("") : (bytes){merge->scratch.data, merge->scratch.length};
}

static struct row_entry *look_up(const row_index *index, bytes key) {
    const uint32_t id = fsm_interner_find(&index->keys, key.data, key.length);
    return id == FSM_NONE ? NULL : &index->entries[id];
}

static outcome index_row(merger *merge, row_index *index, bytes key, uint32_t row, way by) {
    context *cx = merge->all->cx;
    struct row_entry *known = look_up(index, key);
    if (known != NULL) {
        known->row = known->row == row ? row : SEVERAL;
    }
    if (known != NULL || key.length == 0) {
        return OUTCOME_OK;
    }
    index->entries = fsm_arena_grow(arena_of(cx), index->entries, &index->capacity,
                                    (size_t)index->keys.count + 1, sizeof *index->entries);
    if (index->entries == NULL || fsm_intern(&index->keys, key.data, key.length) == FSM_NONE) {
        return out_of_memory(cx);
    }
    index->entries[index->keys.count - 1] = (struct row_entry){row, by, 0};
    return OUTCOME_OK;
}

/* Empty where the person has none. */
static bytes known_as(const collected_student *person, way by) {
    const char *const values[WAYS] = {person->login, person->sis_id,    person->email,
                                      person->email, person->system_id, person->name};
    const char *value = values[by] == NULL ? "" : values[by];
    return (bytes){value, by == BY_MAILBOX ? strcspn(value, "@") : strlen(value)};
}

static outcome index_ids(merger *merge) {
    for (uint32_t row = 0; row < merge->listed->count; row++) {
        for (way by = merge->same_ids ? BY_SYSTEM_ID : BY_LOGIN; by < BY_NAME; by++) {
            const bytes id = known_as(&merge->listed->people[row], by);
            TRY(index_row(merge, &merge->ids, folded(merge, id, slice_of(""), FOLD_CASE), row, by));
        }
    }
    return OUTCOME_OK;
}

/* The name begun at its next word: "Example, Ada" and "exampleada" are both Ada Example. */
static bool next_rotation(merger *merge, const char *name, size_t *at, bytes *key) {
    enum { LONGEST_NAME = 200 };
    if (name[*at] == '\0' || *at > LONGEST_NAME) {
        return false;
    }
    *key = folded(merge, slice_of(name + *at), (bytes){name, *at}, FOLD_TO_LETTERS);
    *at += strcspn(name + *at, " ,");
    *at += strspn(name + *at, " ,");
    return true;
}

static outcome index_names(merger *merge) {
    for (uint32_t row = 0; row < merge->listed->count; row++) {
        bytes key;
        for (size_t at = 0; !merge->spoken_for[row] &&
                            next_rotation(merge, merge->listed->people[row].name, &at, &key);) {
            TRY(index_row(merge, &merge->names, key, row, BY_NAME));
        }
    }
    return OUTCOME_OK;
}

static void fill_in(const char **field, const char *value) {
    *field = *field != NULL ? *field : value;
}

static void adopt(merger *merge, gathered_student *student, uint32_t row) {
    const collected_student *person = &merge->listed->people[row];
    collected_student *who = &student->who;
    const bool named = person->name != person->login && person->name != person->email &&
                       person->name != person->sis_id;
    who->name = named ? person->name : who->name;
    if (merge->same_ids || !numbers_its_students(merge->all->system)) {
        fill_in(&who->system_id, person->system_id);
    }
    fill_in(&who->sis_id, person->sis_id);
    fill_in(&who->login, person->login);
    fill_in(&who->email, person->email);
    fill_in(&who->section, person->section);
    student->unlisted = false;
    merge->spoken_for[row] = true;
}

static void match_by_id(merger *merge, gathered_student *student) {
    const collected_student *who = &student->who;
    const char *const ids[] = {merge->same_ids ? who->system_id : who->key, who->email,
                               who->sis_id};
    student->unlisted = true;
    for (size_t i = 0; i < COUNT_OF(ids) && student->unlisted; i++) {
        const bytes id = slice_of(ids[i] == NULL ? "" : ids[i]);
        const struct row_entry *entry =
            look_up(&merge->ids, folded(merge, id, slice_of(""), FOLD_CASE));
        if (entry != NULL && entry->row != SEVERAL && !merge->spoken_for[entry->row]) {
            merge->matches[entry->way]++;
            adopt(merge, student, entry->row);
        }
    }
}

static struct row_entry *entry_for_name(merger *merge, const gathered_student *student) {
    const bytes key = folded(merge, slice_of(student->who.name), slice_of(""), FOLD_TO_LETTERS);
    return student->unlisted ? look_up(&merge->names, key) : NULL;
}

/* For two who did not match by id. People have several addresses, but one number and login. */
static bool have_other_ids(const collected_student *who, const collected_student *person) {
    return (who->sis_id != NULL && person->sis_id != NULL) ||
           (who->login != NULL && person->login != NULL);
}

static outcome match_by_name(merger *merge) {
    gathering *all = merge->all;
    TRY(index_names(merge));
    for (uint32_t i = 0; i < all->keys.count; i++) {
        struct row_entry *entry = entry_for_name(merge, &all->students[i]);
        if (entry != NULL) {
            entry->seekers++;
        }
    }
    for (uint32_t i = 0; i < all->keys.count; i++) {
        const struct row_entry *entry = entry_for_name(merge, &all->students[i]);
        if (entry != NULL && entry->seekers == 1 && entry->row != SEVERAL &&
            !merge->spoken_for[entry->row] &&
            !have_other_ids(&all->students[i].who, &merge->listed->people[entry->row])) {
            merge->matches[BY_NAME]++;
            adopt(merge, &all->students[i], entry->row);
        }
    }
    /* Namesakes who cannot be told apart must not get a zero for work that may be theirs. */
    for (uint32_t row = 0; row < merge->listed->count; row++) {
        bytes key;
        for (size_t at = 0; next_rotation(merge, merge->listed->people[row].name, &at, &key);) {
            const struct row_entry *entry = look_up(&merge->names, key);
            merge->spoken_for[row] =
                merge->spoken_for[row] || (entry != NULL && entry->seekers > 0);
        }
    }
    return OUTCOME_OK;
}

/* The key that the person would have had by handing something in, as far as that can be known. */
static void add_likely_key(const merger *merge, const collected_student *person, text *key) {
    const course_system system = merge->all->system;
    way usual = system == SYSTEM_BLACKBOARD   ? BY_LOGIN
                : system == SYSTEM_GRADESCOPE ? BY_EMAIL
                                              : BY_NAME;
    for (way by = BY_LOGIN; by < WAYS && system != SYSTEM_GRADESCOPE; by++) {
        usual = merge->matches[by] > merge->matches[usual] ? by : usual;
    }
    if (merge->same_ids && person->system_id != NULL) {
        if (system == SYSTEM_CANVAS) {
            add_folded(key, slice_of(person->name), FOLD_AS_CANVAS);
        } else {
            text_add(key, person->name);
        }
        text_addf(key, "_%s", person->system_id);
        return;
    }
    const bytes id = known_as(person, known_as(person, usual).length > 0 ? usual : BY_NAME);
    text_add_bytes(key, id.data, id.length);
}

static outcome add_absentee(merger *merge, uint32_t row) {
    gathering *all = merge->all;
    const collected_student *person = &merge->listed->people[row];
    text key = text_start(all->cx);
    add_likely_key(merge, person, &key);
    for (way by = BY_LOGIN;
         !key.failed && fsm_interner_find(&all->keys, key.data, key.length) != FSM_NONE; by++) {
        const bytes id = by < BY_NAME ? known_as(person, by) : slice_of("");
        if (id.length > 0) {
            text_addf(&key, "_%.*s", (int)id.length, id.data);
        } else if (by >= BY_NAME) {
            text_addf(&key, "_%u", row + 1);
        }
    }
    if (key.failed) {
        return out_of_memory(all->cx);
    }
    uint32_t student = 0;
    TRY(gather_student(all, (bytes){key.data, key.length}, &student));
    adopt(merge, &all->students[student], row);
    return OUTCOME_OK;
}

outcome roster_merge(gathering *all, const roster *listed) {
    context *cx = all->cx;
    merger merge = {.all = all,
                    .listed = listed,
                    .same_ids = listed->id_system == all->system,
                    .scratch = text_start(cx),
                    .ids = {.keys = {.arena = arena_of(cx)}},
                    .names = {.keys = {.arena = arena_of(cx)}},
                    .spoken_for = NEW_ZEROED(cx, bool, listed->count)};
    if (merge.spoken_for == NULL) {
        return out_of_memory(cx);
    }
    TRY(index_ids(&merge));
    for (uint32_t i = 0; i < all->keys.count; i++) {
        match_by_id(&merge, &all->students[i]);
    }
    if (!merge.same_ids) {
        TRY(match_by_name(&merge));
    }
    for (uint32_t row = 0; row < listed->count; row++) {
        if (!merge.spoken_for[row]) {
            TRY(add_absentee(&merge, row));
        }
    }
    return merge.scratch.failed ? out_of_memory(cx) : OUTCOME_OK;
}
