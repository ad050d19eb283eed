#include "grader/collect/choose.h"

#include "grader/support/file.h"
#include "grader/support/text.h"

static const char untouched[] = "it is an untouched starter file";

static bool may_be_answer(const candidate *file) {
    return file->source->kind == LISTED_CLOSED || ending_of(file->path) < ENDING_NO_ANSWER;
}

static bool is_marked_old(const candidate *file) {
    for (const char *word = file->rest; *word != '\0';) {
        size_t length = 0;
        while (is_word_letter(word[length])) {
            length++;
        }
        if (length > 0 && is_one_of(word, length, "old draft backup bak wrong scratch")) {
            return true;
        }
        word += length > 0 ? length : 1;
    }
    return false;
}

/* The length of a name's stem without a closing "-2" or " (2)", and that number or 0. */
static size_t split_copy_number(const char *name, uint64_t *copy) {
    const size_t stem = stem_length(name);
    const size_t end = stem > 0 && name[stem - 1] == ')' ? stem - 1 : stem;
    size_t at = end;
    while (at > 0 && is_digit(name[at - 1])) {
        at--;
    }
    *copy = 0;
    if (at == end || at < 2 || name[at - 1] != (end < stem ? '(' : '-')) {
        return stem;
    }
    const char *digits = name + at;
    *copy = take_number(&digits);
    return at - (name[at - 2] == ' ' ? 2 : 1);
}

enum { MERIT_COUNT = 11 };

/* What speaks for a file, weightiest first. */
static void list_merits(const candidate *file, uint64_t merits[MERIT_COUNT]) {
    merits[0] = file->starter != STARTER_SURELY;
    merits[1] = may_be_answer(file);
    merits[2] = file->is_added;
    merits[3] = file->attempt;
    merits[4] = file->source->kind == LISTED_FILE;
    merits[5] = !is_marked_old(file);
    merits[6] = file->upload != 0 || file->starter == STARTER_NO;
    merits[7] = ENDING_OTHER_ARCHIVE - ending_of(file->path);
    merits[8] = file->upload;
    merits[9] = FIT_SEVERAL - file->fit;
    split_copy_number(path_base(file->rest), &merits[10]);
}

static bool is_better(const candidate *file, const candidate *rival) {
    uint64_t ours[MERIT_COUNT];
    uint64_t theirs[MERIT_COUNT];
    list_merits(file, ours);
    list_merits(rival, theirs);
    for (size_t i = 0; i < MERIT_COUNT; i++) {
        if (ours[i] != theirs[i]) {
            return ours[i] > theirs[i];
        }
    }
    const size_t length = strlen(file->path);
    return length != strlen(rival->path) ? length < strlen(rival->path)
                                         : strcmp(file->path, rival->path) < 0;
}

/* Where only uploads are numbered, a later one replaces just the file of the same name. */
static bool replaces(const candidate *chosen, const candidate *other) {
    if (other->attempt != 0) {
        return chosen->attempt > other->attempt;
    }
    uint64_t copy = 0;
    const size_t length = split_copy_number(chosen->rest, &copy);
    const size_t other_length = split_copy_number(other->rest, &copy);
    return chosen->upload > other->upload &&
           slice_equal_but_for_case((bytes){chosen->rest, length},
                                    (bytes){other->rest, other_length});
}

static outcome have_same_bytes(gathering *all, const candidate *left, const candidate *right,
                               bool *same) {
    const fsm_arena_mark mark = fsm_arena_here(arena_of(all->cx));
    bytes ours;
    bytes theirs;
    TRY(gather_peek(all, left->source, &ours));
    TRY(gather_peek(all, right->source, &theirs));
    *same = ours.data != NULL && theirs.data != NULL && ours.length == theirs.length &&
            memcmp(ours.data, theirs.data, ours.length) == 0;
    fsm_arena_rewind(arena_of(all->cx), mark);
    return OUTCOME_OK;
}

static outcome set_doubt(context *cx, collected_file *slot, const char *doubt) {
    slot->doubt = doubt;
    return doubt == NULL ? out_of_memory(cx) : OUTCOME_OK;
}

/* `comparisons` caps the reading that a student with thousands of copies can cause. */
static outcome pass_over(gathering *all, uint32_t student, const candidate *chosen,
                         const candidate *other, collected_file *slot, uint32_t *comparisons) {
    enum { MOST_COMPARISONS = 32 };
    context *cx = all->cx;
    all->files[other->file].problem = chosen->problem;
    if (other->starter == STARTER_SURELY && chosen->starter != STARTER_SURELY) {
        return settle_file(all, other->file, FATE_PASSED_OVER, student, untouched);
    }
    const bool replaced = replaces(chosen, other);
    /* Later notes in a text file may not be meant to replace a table. */
    bool settled = replaced ? ending_of(chosen->path) <= ending_of(other->path)
                            : !may_be_answer(other) && may_be_answer(chosen) &&
                                  other->attempt <= chosen->attempt;
    if (!settled && slot->doubt == NULL && (*comparisons)++ < MOST_COMPARISONS) {
        TRY(have_same_bytes(all, chosen, other, &settled));
    }
    if (!settled && slot->doubt == NULL) {
        TRY(set_doubt(cx, slot,
                      format_string(cx, "\"%s\" was graded, but \"%s\" may be the answer meant",
                                    chosen->path, other->path)));
    }
    slot->attempts_passed_over += replaced;
    return settle_file(all, other->file, replaced ? FATE_PASSED_OVER : FATE_SET_ASIDE, student,
                       format_string(cx, "\"%s\" was graded for %s instead", chosen->path,
                                     all->clues.problem_ids.items[chosen->problem]));
}

static const char *why_unmatched(const candidate *file) {
    const char *reason = why_never_read(file->source);
    if (reason != NULL) {
        return reason;
    }
    if (file->fit < FIT_NONE) {
        return "the number that ends its name may be a problem's, or one that Canvas added to a "
               "copy";
    }
    return file->fit == FIT_SEVERAL ? "its name matches more than one problem"
                                    : "its name matches no problem";
}

static outcome fill_slot(gathering *all, const gathered_student *owner, const candidate *chosen,
                         collected_file *slot) {
    context *cx = all->cx;
    *slot = (collected_file){.path = chosen->path,
                             .late = chosen->late,
                             .system = chosen->system,
                             .order = chosen->attempt + chosen->upload,
                             .source = chosen->source};
    /* Brightspace dates each upload, so there an earlier file is no sign of anything. */
    const bool whole_attempts = owner->system != SYSTEM_BRIGHTSPACE;
    if (chosen->source->kind == LISTED_CLOSED) {
        TRY(set_doubt(cx, slot,
                      format_string(cx, "the answer may be in \"%s\", which could not be opened",
                                    chosen->path)));
    } else if (chosen->fit == FIT_LOOSE) {
        TRY(set_doubt(
            cx, slot,
            format_string(cx, "the name of \"%s\" only resembles the problem's id", chosen->path)));
    } else if (whole_attempts && !chosen->is_added && chosen->attempt < owner->latest_attempt) {
        TRY(set_doubt(cx, slot,
                      format_string(cx,
                                    "the latest attempt has no answer to this problem, so "
                                    "\"%s\" from an earlier one was graded",
                                    chosen->path)));
    }
    TRY(settle_file(all, chosen->file, FATE_GRADED, (uint32_t)(owner - all->students), NULL));
    uint64_t size = 0;
    TRY(tree_unpacked_size(cx, all->tree, chosen->source, &size));
    return gather_unpacked(all, size);
}

static bool has_every_answer(const gathering *all) {
    for (uint32_t problem = 0; problem < all->clues.problem_ids.count; problem++) {
        const candidate *chosen = all->best[problem];
        if (chosen == NULL || !may_be_answer(chosen) || chosen->starter == STARTER_SURELY) {
            return false;
        }
    }
    return true;
}

/* By its name, it came after one of the files that count. */
static bool is_later_than_an_answer(const gathering *all, const candidate *file) {
    for (uint32_t problem = 0; problem < all->clues.problem_ids.count; problem++) {
        const candidate *chosen = all->best[problem];
        if (chosen != NULL && !chosen->is_added &&
            (file->is_added || file->attempt > chosen->attempt)) {
            return true;
        }
    }
    return false;
}

static bool attempt_has_files(const gathering *all, const gathered_student *owner,
                              uint64_t attempt) {
    for (uint32_t i = owner->first_candidate; i != FSM_NONE; i = all->candidates[i].next) {
        if (all->candidates[i].attempt == attempt && all->candidates[i].typed == TYPED_NO_FORM) {
            return true;
        }
    }
    return false;
}

/* Nobody can hand in an empty form, so one without files was typed into, whatever it looks like. */
static outcome settle_form(gathering *all, uint32_t student, const candidate *form) {
    const gathered_student *owner = &all->students[student];
    const typed_text typed =
        attempt_has_files(all, owner, form->attempt) ? form->typed : TYPED_NOTATION;
    if (typed == TYPED_NOTHING) {
        return settle_file(all, form->file, FATE_PASSED_OVER, student,
                           "it is the system's receipt");
    }
    const bool may_replace = typed == TYPED_NOTATION && (form->attempt >= owner->latest_attempt ||
                                                         is_later_than_an_answer(all, form));
    if (may_replace || !has_every_answer(all)) {
        return settle_file(
            all, form->file, FATE_UNPLACED, student,
            "it is a receipt with text that the student typed, which may be an answer");
    }
    return settle_file(
        all, form->file, FATE_SET_ASIDE, student,
        "it is a receipt with text that the student typed, and every problem has an answer");
}

/* It waits for a person if it may be an answer that is lacking, or a new version of one. */
static outcome settle_unmatched(gathering *all, uint32_t student, const candidate *file) {
    if (file->typed != TYPED_NO_FORM) {
        return settle_form(all, student, file);
    }
    const char *base = path_base(file->rest);
    const bool is_readme = is_one_of(base, stem_length(base), "readme license licence");
    const bool is_shared_text =
        file->starter == STARTER_LIKELY && (is_readme || ending_of(file->path) == ENDING_UNKNOWN);
    if (file->starter == STARTER_SURELY || is_shared_text) {
        return settle_file(all, file->file, FATE_PASSED_OVER, student,
                           is_shared_text ? "it is a starter file, which others have too"
                                          : untouched);
    }
    const bool is_unnamed = !is_readme && file->fit != FIT_OTHER_NUMBER;
    const bool may_replace =
        is_unnamed && (may_be_answer(file) || is_later_than_an_answer(all, file));
    all->files[file->file].may_be_a_new_version = is_unnamed;
    if (may_replace || !has_every_answer(all)) {
        return settle_file(all, file->file, FATE_UNPLACED, student, why_unmatched(file));
    }
    return settle_file(
        all, file->file, FATE_SET_ASIDE, student,
        format_string(all->cx, "%s, and every problem has an answer", why_unmatched(file)));
}

/* With one problem, a file need not be named for it, unless a better file of the student's is. */
static void adopt_unnamed(gathering *all, const gathered_student *owner) {
    const candidate *named = NULL;
    for (uint32_t i = owner->first_candidate; i != FSM_NONE; i = all->candidates[i].next) {
        const candidate *file = &all->candidates[i];
        if (file->problem != FSM_NONE && (named == NULL || is_better(file, named))) {
            named = file;
        }
    }
    for (uint32_t i = owner->first_candidate; i != FSM_NONE; i = all->candidates[i].next) {
        candidate *file = &all->candidates[i];
        const char *base = path_base(file->rest);
        if (file->fit == FIT_NONE && file->typed == TYPED_NO_FORM &&
            file->source->kind != LISTED_CLOSED && !is_one_of(base, stem_length(base), "readme") &&
            (named == NULL || !may_be_answer(named) || named->starter > file->starter ||
             file->attempt != named->attempt)) {
            file->problem = 0;
        }
    }
}

/* The student has others that differ only in the number, and each of them names a problem. */
static bool is_of_a_series(const gathering *all, const gathered_student *owner,
                           const candidate *file, bytes original) {
    bool has_others = false;
    for (uint32_t i = owner->first_candidate; i != FSM_NONE; i = all->candidates[i].next) {
        const candidate *other = &all->candidates[i];
        uint64_t copy = 0;
        if (slice_equal_but_for_case(original,
                                     (bytes){other->rest, split_copy_number(other->rest, &copy)})) {
            if (other->problem == FSM_NONE) {
                return false;
            }
            has_others |= other->problem != file->problem;
        }
    }
    return has_others;
}

/* Canvas calls a student's second "hw1.txt" "hw1-1.txt", so that number alone tells no problem. */
static outcome doubt_copy_numbers(gathering *all, const gathered_student *owner) {
    const fsm_names ids = all->clues.problem_ids;
    for (uint32_t i = owner->first_candidate; i != FSM_NONE; i = all->candidates[i].next) {
        candidate *file = &all->candidates[i];
        if (file->system != SYSTEM_CANVAS || file->problem == FSM_NONE || file->fit == FIT_EXACT ||
            strchr(file->rest, '/') != NULL) {
            continue;
        }
        uint64_t copy = 0;
        const bytes original = {file->rest, split_copy_number(file->rest, &copy)};
        if (copy == 0 || file->rest[original.length] != '-') {
            continue;
        }
        const char *name = NULL;
        TRY(slice_copy(all->cx, original, &name));
        const uint32_t without = match_problem(name, ids).problem;
        const bool rests_on_number = without != FSM_NONE
                                         ? without != file->problem
                                         : match_problem(file->rest, ids).by_number_alone;
        if (rests_on_number && !is_of_a_series(all, owner, file, original)) {
            all->files[file->file].problem = file->problem;
            file->problem = FSM_NONE;
        }
    }
    return OUTCOME_OK;
}

/* The best file for each problem, and after them the best that could not be looked into. */
static void find_best(const gathering *all, const gathered_student *owner, const candidate **best) {
    const uint32_t count = all->clues.problem_ids.count;
    for (uint32_t problem = 0; problem <= count; problem++) {
        best[problem] = NULL;
    }
    for (uint32_t i = owner->first_candidate; i != FSM_NONE; i = all->candidates[i].next) {
        const candidate *file = &all->candidates[i];
        if (file->problem != FSM_NONE || file->source->kind == LISTED_CLOSED) {
            const candidate **held = &best[file->problem == FSM_NONE ? count : file->problem];
            if (*held == NULL || is_better(file, *held)) {
                *held = file;
            }
        }
    }
}

outcome choose_files(gathering *all, uint32_t student, collected_file *row) {
    const gathered_student *owner = &all->students[student];
    const uint32_t count = all->clues.problem_ids.count;
    const candidate **best = all->best;
    if (count == 1) {
        adopt_unnamed(all, owner);
    } else {
        TRY(doubt_copy_numbers(all, owner));
    }
    find_best(all, owner, best);
    const candidate *closed = best[count];
    for (uint32_t problem = 0; problem < count; problem++) {
        /* To call an answer missing would be a guess while a zip of the student's is unread. */
        const candidate *chosen = best[problem] != NULL ? best[problem] : closed;
        if (chosen != NULL) {
            TRY(fill_slot(all, owner, chosen, &row[problem]));
        }
    }
    uint32_t comparisons = 0;
    for (uint32_t i = owner->first_candidate; i != FSM_NONE; i = all->candidates[i].next) {
        const candidate *file = &all->candidates[i];
        if (file->problem == FSM_NONE) {
            TRY(settle_unmatched(all, student, file));
        } else if (file != best[file->problem]) {
            TRY(pass_over(all, student, best[file->problem], file, &row[file->problem],
                          &comparisons));
        }
    }
    return OUTCOME_OK;
}
