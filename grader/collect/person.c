#include "grader/collect/person.h"

#include <utf8proc.h>

#include "grader/collect/file_name.h"

const char *const known_by_names[KNOWN_BY_NAMESAKE + 1] = {NULL,    "system",    "folder",
                                                           "group", "anonymous", "namesake"};

static void fill_in(const char **detail, const char *value) {
    *detail = *detail != NULL ? *detail : value;
}

void person_fill_in(collected_student *who, const collected_student *other) {
    if (who->system_id == NULL) {
        who->system_id = other->system_id;
        who->id_system = other->id_system;
    }
    fill_in(&who->sis_id, other->sis_id);
    fill_in(&who->login, other->login);
    fill_in(&who->email, other->email);
    fill_in(&who->section, other->section);
    fill_in(&who->team, other->team);
    fill_in(&who->folder, other->folder);
    fill_in(&who->attachment_id, other->attachment_id);
    who->cells = who->cells != NULL ? who->cells : other->cells;
    who->known_by = who->known_by != KNOWN_BY_NOTHING ? who->known_by : other->known_by;
}

/* Hangul's syllables decompose too, but not into a letter and its accents. */
static int32_t without_accents(int32_t character) {
    enum { FIRST_HANGUL_LETTER = 0x1100 };
    int32_t parts[8];
    int boundary = 0;
    const utf8proc_ssize_t count =
        utf8proc_decompose_char(character, parts, COUNT_OF(parts), UTF8PROC_DECOMPOSE, &boundary);
    return count > 1 && count <= (utf8proc_ssize_t)COUNT_OF(parts) && parts[0] < FIRST_HANGUL_LETTER
               ? parts[0]
               : character;
}

static bool survives(int32_t character, folding how) {
    const utf8proc_category_t category = utf8proc_category(character);
    const bool in_word = category >= UTF8PROC_CATEGORY_LU && category <= UTF8PROC_CATEGORY_NO;
    if (how == FOLD_TO_ASCII) {
        return in_word && character < 0x80;
    }
    return how == FOLD_ID || in_word || (how == FOLD_AS_CANVAS && character == '_');
}

/* False if there is no room. */
static bool fold_onto(bytes rest, folding how, folded *out) {
    enum { LONGEST_CHARACTER = 4 };
    while (rest.length > 0) {
        int32_t character = 0;
        const utf8proc_ssize_t size = utf8proc_iterate((const utf8proc_uint8_t *)rest.data,
                                                       (utf8proc_ssize_t)rest.length, &character);
        rest = slice_from(rest, size > 0 ? (size_t)size : 1);
        if (out->length + LONGEST_CHARACTER > LONGEST_FOLDED) {
            out->length = 0;
            return false;
        }
        if (how == FOLD_NAME && size > 1) {
            character = without_accents(character);
        }
        if (size > 0 && survives(character, how)) {
            out->length += (size_t)utf8proc_encode_char(
                utf8proc_tolower(character), (utf8proc_uint8_t *)out->data + out->length);
        }
    }
    return true;
}

void fold(bytes string, folding how, folded *out) {
    while (how == FOLD_ID && string.length > 1 && string.data[0] == '0' &&
           slice_is_number(string)) {
        string = slice_from(string, 1);
    }
    out->length = 0;
    fold_onto(string, how, out);
}

bool fold_alike(const char *left, const char *right, folding how) {
    folded a;
    folded b;
    fold(detail_slice(left), how, &a);
    fold(detail_slice(right), how, &b);
    return a.length > 0 && a.length == b.length && memcmp(a.data, b.data, a.length) == 0;
}

bool person_has_id(const collected_student *who, const char *id) {
    const char *const own[] = {who->sis_id, who->login, who->email};
    for (size_t i = 0; i < COUNT_OF(own) && id != NULL; i++) {
        if (own[i] != NULL && (fold_alike(own[i], id, FOLD_ID) ||
                               slice_equal_but_for_case(mailbox_of(own[i]), slice_of(id)) ||
                               slice_equal_but_for_case(slice_of(own[i]), mailbox_of(id)))) {
            return true;
        }
    }
    return false;
}

static bool holds(const folded *whole, const folded *part) {
    for (size_t at = 0; at + part->length <= whole->length; at++) {
        if (memcmp(whole->data + at, part->data, part->length) == 0) {
            return true;
        }
    }
    return false;
}

/* An initial says too little to count either way. */
static bool words_are_in(const char *name, const char *other, folding how) {
    folded whole;
    folded word;
    bool has_word = false;
    fold(slice_of(other), how, &whole);
    for (const char *at = name; *at != '\0'; at += strspn(at, " ,._-")) {
        const size_t length = strcspn(at, " ,._-");
        fold((bytes){at, length}, how, &word);
        if (word.length > 1 && !holds(&whole, &word)) {
            return false;
        }
        has_word = has_word || word.length > 1;
        at += length;
    }
    return has_word;
}

static bool is_all_ascii(const char *string) {
    while (*string != '\0' && is_ascii(*string)) {
        string++;
    }
    return *string == '\0';
}

bool names_agree(const char *left, const char *right) {
    if (fold_alike(left, right, FOLD_NAME) || words_are_in(left, right, FOLD_NAME) ||
        words_are_in(right, left, FOLD_NAME)) {
        return true;
    }
    return (is_all_ascii(left) && words_are_in(right, left, FOLD_TO_ASCII)) ||
           (is_all_ascii(right) && words_are_in(left, right, FOLD_TO_ASCII));
}

bool is_named_like_a_group(const char *name) {
    for (const char *at = name; *at != '\0';) {
        size_t length = 0;
        while (is_word_letter(at[length])) {
            length++;
        }
        if (length > 0 && is_one_of(at, length,
                                    "team group gruppe groupe grupo gruppo groep grupp grupa "
                                    "equipe équipe equipo")) {
            return true;
        }
        at += length > 0 ? length : 1;
    }
    return false;
}

person_index person_index_start(context *cx, folding how) {
    return (person_index){.cx = cx, .how = how, .keys = {.arena = arena_of(cx)}};
}

static outcome add_folded(person_index *index, const folded *key, uint32_t owner) {
    if (key->length == 0) {
        return OUTCOME_OK;
    }
    const uint32_t known = index->keys.count;
    const uint32_t id = fsm_intern(&index->keys, key->data, key->length);
    index->owners = fsm_arena_grow(arena_of(index->cx), index->owners, &index->capacity,
                                   (size_t)known + 1, sizeof *index->owners);
    if (id == FSM_NONE || index->owners == NULL) {
        return out_of_memory(index->cx);
    }
    index->owners[id] = id == known || index->owners[id] == owner ? owner : SEVERAL_PEOPLE;
    return OUTCOME_OK;
}

outcome person_index_add(person_index *index, bytes string, uint32_t owner) {
    folded key;
    fold(string, index->how, &key);
    TRY(add_folded(index, &key, owner));
    for (size_t at = 1; index->how == FOLD_NAME && key.length > 0 && at < string.length; at++) {
        if (is_among(string.data[at - 1], " ,") && !is_among(string.data[at], " ,")) {
            fold(slice_from(string, at), FOLD_NAME, &key);
            fold_onto(slice_between(string, 0, at), FOLD_NAME, &key);
            TRY(add_folded(index, &key, owner));
        }
    }
    return OUTCOME_OK;
}

uint32_t person_index_find(const person_index *index, bytes string) {
    folded key;
    fold(string, index->how, &key);
    const uint32_t id = key.length > 0 && index->keys.count > 0
                            ? fsm_interner_find(&index->keys, key.data, key.length)
                            : FSM_NONE;
    return id == FSM_NONE ? FSM_NONE : index->owners[id];
}

alias_index alias_index_start(context *cx) {
    return (alias_index){person_index_start(cx, FOLD_ID), person_index_start(cx, FOLD_ID),
                         person_index_start(cx, FOLD_NAME)};
}

outcome alias_index_add(alias_index *index, const collected_student *who, uint32_t owner) {
    const char *const ids[] = {who->key, who->login, who->sis_id, who->email};
    for (size_t i = 0; i < COUNT_OF(ids); i++) {
        TRY(person_index_add(&index->ids, detail_slice(ids[i]), owner));
    }
    TRY(person_index_add(&index->mailboxes, mailbox_of(who->email), owner));
    if (who->known_by == KNOWN_BY_ANONYMOUS) {
        return OUTCOME_OK;
    }
    /* Older Moodles write GROUP-NAME. A name of one's own with a dash has one word after it. */
    const char *dash = who->id_system == SYSTEM_MOODLE ? strchr(who->name, '-') : NULL;
    if (dash != NULL && strchr(dash, ' ') != NULL) {
        TRY(person_index_add(&index->names, slice_of(dash + 1), owner));
    }
    return person_index_add(&index->names, slice_of(who->name), owner);
}

/* The download may have the name run together, as Canvas's "exampleada" for "Ada Example". */
static uint32_t find_name(const person_index *names, bytes typed) {
    uint32_t owner = person_index_find(names, typed);
    for (size_t at = 1; owner == FSM_NONE && at < typed.length && typed.length < LONGEST_FOLDED;
         at++) {
        if (is_among(typed.data[at - 1], " ,._")) {
            char turned[LONGEST_FOLDED];
            memcpy(turned, typed.data + at, typed.length - at);
            memcpy(turned + typed.length - at, typed.data, at);
            owner = person_index_find(names, (bytes){turned, typed.length});
        }
    }
    return owner;
}

uint32_t alias_index_find(const alias_index *index, const char *typed) {
    uint32_t owner = person_index_find(&index->ids, slice_of(typed));
    if (owner == FSM_NONE) {
        owner = person_index_find(&index->mailboxes, slice_of(typed));
    }
    /* An address that nobody is known to have: aex@... may be a login, and ada.example@... a name.
     */
    if (owner == FSM_NONE && strchr(typed, '@') != NULL) {
        owner = person_index_find(&index->ids, mailbox_of(typed));
    }
    return owner != FSM_NONE ? owner : find_name(&index->names, mailbox_of(typed));
}
