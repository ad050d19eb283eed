/*
 * TITLE_USERNAME_attempt_YYYY-MM-DD-HH-MM-SS_FILE, with "attempt" in any language. The receipt has
 * .txt for _FILE, and tells where the title ends and the username begins.
 */
#include "grader/collect/systems/naming.h"
#include "grader/collect/systems/receipt.h"
#include "grader/collect/systems/titles.h"

static bool take_time(const char **cursor, uint64_t *order) {
    static const size_t digits[] = {4, 2, 2, 2, 2, 2};
    *order = 0;
    for (size_t i = 0; i < COUNT_OF(digits); i++) {
        if ((i > 0 && !take(cursor, "-")) || strspn(*cursor, "0123456789") != digits[i]) {
            return false;
        }
        *order = *order * 100 + take_number(cursor);
    }
    return true;
}

static bool read_path(const char *path, const path_clues *clues, attribution *found) {
    (void)clues;
    const char *word = NULL;
    for (const char *at = find_in_first_step(path, "_"); at != NULL;
         word = at, at = find_in_first_step(at + 1, "_")) {
        const char *cursor = at + 1;
        uint64_t order = 0;
        if (word != NULL && word > path && is_word_letter(word[1]) && take_time(&cursor, &order)) {
            *found = (attribution){.name = between(path, word), .attempt = order};
            found->rest = strcmp(cursor, ".txt") == 0 ? "" : cursor + (*cursor != '\0');
            return true;
        }
    }
    return false;
}

static bool is_receipt(const listed_file *source, const attribution *found) {
    return found->rest[0] == '\0' && source->kind == LISTED_FILE;
}

static outcome prepare(gathering *all, void **state) {
    title_census *census = NULL;
    TRY(titles_start(all, '_', &census));
    *state = census;
    return OUTCOME_OK;
}

static outcome preview(void *state, const listed_file *source, const attribution *found) {
    title_census *census = state;
    TRY(titles_note_name(census, found->name));
    const title *start = titles_split(census, found->name).start;
    if (!is_receipt(source, found) || (start != NULL && start->attested == ATTESTED_BY_RECEIPT)) {
        return OUTCOME_OK;
    }
    receipt read;
    TRY(receipt_read(census->all, source, &read));
    if (read.username.length == 0 || read.username.length >= found->name.length) {
        return OUTCOME_OK;
    }
    const size_t at = found->name.length - read.username.length;
    const bool agrees = found->name.data[at - 1] == '_' &&
                        slice_equal_but_for_case(slice_from(found->name, at), read.username);
    return agrees ? titles_attest(census, slice_between(found->name, 0, at), ATTESTED_BY_RECEIPT)
                  : OUTCOME_OK;
}

static outcome give_receipt(gathering *all, uint32_t student, uint32_t file, attribution found) {
    collected_student *who = &all->students[student].who;
    receipt read;
    TRY(receipt_read(all, all->files[file].source, &read));
    if (who->name == who->key && read.name.length > 0) {
        TRY(slice_copy(all->cx, read.name, &who->name));
    }
    found.typed = read.typed;
    return gather_file(all, student, file, &found);
}

/* A guessed username is no login, so that it never takes a grade to somebody else. */
static outcome give(gathering *all, void *state, uint32_t file, const attribution *found) {
    const title_split split = titles_split(state, found->name);
    const char *start = split.start != NULL ? split.start->text : NULL;
    uint32_t student = 0;
    TRY(gather_student(all, slice_from(found->name, detail_slice(start).length),
                       split.is_guess ? KNOWN_BY_NAMESAKE : KNOWN_BY_SYSTEM, &student));
    collected_student *who = &all->students[student].who;
    if (!split.is_guess) {
        who->login = who->key;
        who->folder = start;
    }
    return file != FSM_NONE && is_receipt(all->files[file].source, found)
               ? give_receipt(all, student, file, *found)
               : gather_file(all, student, file, found);
}

const system_naming blackboard_naming = {
    .name = "blackboard",
    .title = "Blackboard",
    .misfit = "it is not named as Blackboard names a student's file",
    .read_path = read_path,
    .prepare = prepare,
    .preview = preview,
    .give = give,
};
