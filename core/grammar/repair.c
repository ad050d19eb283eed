#include "core/grammar/repair.h"

#include <string.h>

#include "core/grammar/compare.h"
#include "core/internal/device_edits.h"
#include "core/internal/renaming.h"

enum { FIRST_TESTS = 31, MOST_TESTS = 96, CHECKED_AT_LEAST = 16, CHECKED_BEYOND = 4 };

/*
 * A search is begun only if its estimate is within these, so that it either runs to its end or not
 * at all. The last ends one that the estimate misjudged.
 */
enum { STEPS_FOR_SINGLES = 40000000, STEPS_FOR_PAIRS = 12000000, MOST_STEPS = 120000000 };
enum { MOST_ADDITIONS = 6000, MOST_ADDITIONS_IN_PAIRS = 150 };

typedef struct {
    fsm_word word;
    bool expected;
} test_word;

typedef struct {
    fsm_editor *editor;
    fsm_slices reference;
    fsm_device_repair_options options;
    fsm_device_repair *repair;
    /* The one that last told a candidate wrong is first. */
    test_word tests[MOST_TESTS];
    uint32_t test_count;
    fsm_symbol symbols[MOST_TESTS][FSM_LONGEST_TEST_WORD];
    uint64_t spent;
} repair_search;

static fsm_status add_test(repair_search *search, fsm_word word, bool expected) {
    if (search->test_count == MOST_TESTS || word.length > FSM_LONGEST_TEST_WORD) {
        return FSM_TOO_MANY_STEPS;
    }
    fsm_symbol *kept = search->symbols[search->test_count];
    for (uint32_t i = 0; i < word.length; i++) {
        kept[i] = word.symbols[i];
    }
    search->tests[search->test_count++] = (test_word){{word.length, kept}, expected};
    return FSM_OK;
}

/* Whole lengths of words over the reference's alphabet, from the shortest. */
static fsm_status add_first_tests(repair_search *search) {
    const fsm_slices *reference = &search->reference;
    const uint32_t base = reference->symbols.count;
    const uint32_t *ids = fsm_ids_in(&search->editor->work->arena, reference->symbols,
                                     fsm_language_symbols(search->editor->original));
    if (ids == NULL) {
        return FSM_NO_MEMORY;
    }
    uint64_t count = 1;
    for (uint32_t length = 0;
         length <= reference->longest && count > 0 && search->test_count + count <= FIRST_TESTS;
         length++, count *= base) {
        for (uint32_t number = 0; number < count; number++) {
            fsm_symbol theirs[FIRST_TESTS];
            fsm_symbol ours[FIRST_TESTS];
            for (uint32_t i = 0, digits = number; i < length; i++, digits /= base) {
                theirs[i].id = digits % base;
                ours[i].id = ids[digits % base];
            }
            FSM_TRY(add_test(search, (fsm_word){length, ours},
                             fsm_slices_hold(reference, (fsm_word){length, theirs})));
        }
    }
    return FSM_OK;
}

static fsm_status passes(repair_search *search, test_word test, bool *passed) {
    fsm_editor *editor = search->editor;
    search->spent += editor->steps_a_symbol * (test.word.length + 1);
    if (search->spent > MOST_STEPS) {
        return FSM_TOO_MANY_STEPS;
    }
    bool holds = false;
    FSM_TRY(editor->holds(editor, test.word, &holds));
    *passed = holds == test.expected;
    return FSM_OK;
}

/* Of the edited device. A word that it gets wrong becomes a test. */
static fsm_status compare_all_words(repair_search *search, bool *agrees) {
    fsm_workspace *work = search->editor->work;
    const fsm_arena_mark mark = fsm_arena_here(&work->arena);
    fsm_grammar grammar;
    fsm_bounded_comparison compared;
    FSM_TRY(fsm_language_grammar(work, search->editor->edited, &grammar));
    FSM_TRY(fsm_compare_slices(work, &search->reference, &grammar, FSM_STOP_AT_A_DIFFERENCE,
                               &compared));
    search->spent += compared.steps;
    *agrees = !compared.counterexample.found && compared.checked_to >= search->options.wrong_length;
    if (compared.counterexample.found) {
        bool holds = false;
        FSM_TRY(add_test(search, compared.counterexample.word, false));
        FSM_TRY(search->editor->holds(search->editor, compared.counterexample.word, &holds));
        search->tests[search->test_count - 1].expected = !holds;
    }
    fsm_arena_rewind(&work->arena, mark);
    return FSM_OK;
}

/* Tries the first `count` of the repair's edits, and sets the repair's count if they do. */
static fsm_status try_edits(repair_search *search, uint32_t count) {
    search->editor->apply(search->editor, search->repair->edits, count);
    const fsm_grammar *edited = search->editor->edited.grammar;
    if (edited != NULL && search->options.has_form != NULL && !search->options.has_form(edited)) {
        return FSM_OK;
    }
    bool passed = true;
    for (uint32_t i = 0; i < search->test_count; i++) {
        const test_word test = search->tests[i];
        FSM_TRY(passes(search, test, &passed));
        if (!passed) {
            memmove(search->tests + 1, search->tests, i * sizeof test);
            search->tests[0] = test;
            return FSM_OK;
        }
    }
    FSM_TRY(compare_all_words(search, &passed));
    search->repair->count = passed ? count : 0;
    return FSM_OK;
}

static bool comes_before(fsm_word left, fsm_word right) {
    for (uint32_t i = 0; left.length == right.length && i < left.length; i++) {
        if (left.symbols[i].id != right.symbols[i].id) {
            return left.symbols[i].id < right.symbols[i].id;
        }
    }
    return left.length < right.length;
}

/* After `count` edits. A new part takes no word away, so it helps only where none is too many. */
static fsm_status list_additions(repair_search *search, uint32_t count, size_t most,
                                 fsm_edit_list *additions) {
    fsm_editor *editor = search->editor;
    *additions = (fsm_edit_list){.arena = &editor->work->arena};
    editor->apply(editor, search->repair->edits, count);
    const fsm_word *missing = NULL;
    for (uint32_t i = 0; i < search->test_count; i++) {
        const test_word *test = &search->tests[i];
        bool passed = true;
        if (!test->expected || missing == NULL || comes_before(test->word, *missing)) {
            FSM_TRY(passes(search, *test, &passed));
        }
        if (!passed && !test->expected) {
            return FSM_OK;
        }
        missing = passed ? missing : &test->word;
    }
    if (missing != NULL) {
        editor->list_additions(editor, *missing, most, additions);
    }
    return additions->arena->exhausted ? FSM_NO_MEMORY : FSM_OK;
}

/* Tries each edit of the list, from `begin`, after the `earlier` edits of the repair. */
static fsm_status try_each(repair_search *search, uint32_t earlier, const fsm_edit_list *list,
                           size_t begin) {
    fsm_device_repair *repair = search->repair;
    for (size_t i = begin; i < list->count && repair->count == 0; i++) {
        const fsm_device_edit *next = &list->items[i];
        if (!fsm_alters_a_part(next) ||
            fsm_edit_of_part(repair->edits, earlier, next->index) == NULL) {
            repair->edits[earlier] = *next;
            FSM_TRY(try_edits(search, earlier + 1));
        }
    }
    return FSM_OK;
}

static fsm_status try_additions(repair_search *search, uint32_t earlier, size_t most) {
    fsm_arena *arena = &search->editor->work->arena;
    const fsm_arena_mark mark = fsm_arena_here(arena);
    fsm_edit_list additions;
    if (search->repair->count == 0) {
        FSM_TRY(list_additions(search, earlier, most, &additions));
        FSM_TRY(try_each(search, earlier, &additions, 0));
    }
    if (search->repair->count == 0) {
        fsm_arena_rewind(arena, mark);
    }
    return FSM_OK;
}

static fsm_status try_within_part(repair_search *search, const fsm_device_edit *first) {
    fsm_editor *editor = search->editor;
    if (editor->list_further_changes == NULL || first->kind != FSM_CHANGE_PART) {
        return FSM_OK;
    }
    fsm_edit_list further = {.arena = &editor->work->arena};
    const fsm_arena_mark mark = fsm_arena_here(further.arena);
    editor->list_further_changes(editor, first, &further);
    FSM_TRY(further.arena->exhausted ? FSM_NO_MEMORY : try_each(search, 0, &further, 0));
    search->repair->is_double = search->repair->count > 0;
    if (!search->repair->is_double) {
        fsm_arena_rewind(further.arena, mark);
    }
    return FSM_OK;
}

static fsm_status try_pairs(repair_search *search, const fsm_edit_list *changes) {
    fsm_device_repair *repair = search->repair;
    for (size_t i = 0; i < changes->count && repair->count == 0; i++) {
        FSM_TRY(try_within_part(search, &changes->items[i]));
    }
    for (size_t i = 0; i < changes->count && repair->count == 0; i++) {
        repair->edits[0] = changes->items[i];
        FSM_TRY(try_each(search, 1, changes, i + 1));
    }
    if (!search->options.adds_in_pairs || repair->count > 0) {
        return FSM_OK;
    }
    fsm_edit_list additions;
    FSM_TRY(list_additions(search, 0, MOST_ADDITIONS_IN_PAIRS, &additions));
    for (size_t i = 0; i < additions.count + changes->count && repair->count == 0; i++) {
        repair->edits[0] =
            i < additions.count ? additions.items[i] : changes->items[i - additions.count];
        FSM_TRY(try_additions(search, 1, MOST_ADDITIONS_IN_PAIRS));
    }
    return FSM_OK;
}

static fsm_status search_edits(repair_search *search) {
    fsm_editor *editor = search->editor;
    const double steps_a_try = (double)editor->steps_a_symbol * (search->options.wrong_length + 2);
    if ((double)editor->change_count * steps_a_try > STEPS_FOR_SINGLES) {
        return FSM_OK;
    }
    bool agrees = false;
    fsm_edit_list changes = {.arena = &editor->work->arena};
    editor->list_changes(editor, &changes);
    FSM_TRY(changes.arena->exhausted ? FSM_NO_MEMORY : add_first_tests(search));
    editor->apply(editor, NULL, 0);
    FSM_TRY(compare_all_words(search, &agrees));
    if (agrees) {
        /* It is wrong only past the reference's words, where no repair can be checked. */
        return FSM_OK;
    }
    FSM_TRY(try_each(search, 0, &changes, 0));
    FSM_TRY(try_additions(search, 0, MOST_ADDITIONS));
    search->repair->tried_single_edits = true;
    const double pairs = (double)changes.count * (double)changes.count / 2;
    const bool goes_on = search->repair->count == 0 && search->options.most_edits > 1 &&
                         pairs * steps_a_try <= STEPS_FOR_PAIRS;
    return goes_on ? try_pairs(search, &changes) : FSM_OK;
}

fsm_status fsm_repair_device(fsm_workspace *work, const fsm_slices *reference, fsm_language answer,
                             fsm_device_repair_options options, fsm_device_repair *repair) {
    repair_search *search = FSM_NEW(&work->arena, repair_search, 1);
    if (search == NULL) {
        return FSM_NO_MEMORY;
    }
    *search = (repair_search){.reference = *reference, .options = options, .repair = repair};
    FSM_TRY(answer.pda != NULL
                ? fsm_pda_editor(work, answer.pda, reference->symbols, &search->editor)
                : fsm_grammar_editor(work, answer.grammar, reference->symbols, &search->editor));
    *repair = (fsm_device_repair){.widened = search->editor->original};
    const uint64_t beyond = 2 * (uint64_t)options.wrong_length + CHECKED_BEYOND;
    const uint64_t checked = beyond > CHECKED_AT_LEAST ? beyond : CHECKED_AT_LEAST;
    if (checked < reference->longest) {
        search->reference.longest = (uint32_t)checked;
    }
    const fsm_status status = search_edits(search);
    return status == FSM_TOO_MANY_STEPS ? FSM_OK : status;
}
