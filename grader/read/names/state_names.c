#include "grader/read/names/state_names.h"

#include <stdlib.h>

#include "grader/read/names/marks.h"
#include "grader/read/text/markup.h"
#include "grader/read/vocabulary/spellings.h"
#include "grader/support/slice.h"
#include "grader/support/spelling.h"

enum { LONGEST_RUN_TOGETHER = 96, MOST_SUGGESTED_FROM = 2000 };

static const char *const loose_separators[] = {" or ", " and ", " U ", " ", "\n", "\t",
                                               "|",    "/",     "+",   "&", "∪",  NULL};

/* One cell being read. Each way of reading it sets `done` if it succeeds. */
typedef struct {
    context *cx;
    state_index *index;
    place at;
    /* Without markup. */
    bytes whole;
    bool done;
    bool guessed;
    bool plain_only;
    /* The part that was not found. */
    bytes unknown;
} cell_search;

static outcome add_found(cell_search *search, fsm_state state) {
    state_index *index = search->index;
    return APPEND(search->cx, index->found, index->found_count, index->found_capacity, state);
}

/* Looks a name up as it is, then without marks. */
static outcome find_name(cell_search *search, bytes name, key_kind loosest) {
    name_owners owners;
    TRY(find_owners(search->cx, search->index, name, KEY_EXACT, loosest, &owners));
    if (owners.first.id == FSM_NONE) {
        const bytes bare = without_quotes(split_marks(name).name);
        if (bare.length < name.length) {
            TRY(find_owners(search->cx, search->index, bare, KEY_EXACT, loosest, &owners));
        }
    }
    if (owners.second.id != FSM_NONE) {
        const char *const *names = search->index->names.items;
        return REFUSE(search->cx, "ambiguous-state", search->at,
                      "\"%.*s\" could be the state \"%.*s\" or the state \"%.*s\"; give each state "
                      "a name of its own, and always write it the same way",
                      SLICE_ARGUMENTS(name), SLICE_ARGUMENTS(slice_of(names[owners.first.id])),
                      SLICE_ARGUMENTS(slice_of(names[owners.second.id])));
    }
    search->done = owners.first.id != FSM_NONE;
    return search->done ? add_found(search, owners.first) : OUTCOME_OK;
}

static bool means_no_move(bytes written) {
    return is_no_move(written) || (slice_unbracket(&written) && spells(written, MEANS_NO_MOVE));
}

static outcome find_member(cell_search *search, bytes member, key_kind loosest) {
    TRY(find_name(search, member, loosest));
    search->done |= is_empty_set(member);
    search->unknown = member;
    return OUTCOME_OK;
}

/* Commas part members first, since a name may hold spaces. */
static outcome find_set(cell_search *search, key_kind loosest) {
    bytes list = split_marks(search->whole).name;
    (void)slice_unbracket(&list);
    search->index->found_count = 0;
    for (bytes item; slice_next_item(&list, commas_or_semicolons, &item);) {
        TRY(find_member(search, item, loosest));
        if (search->done) {
            continue;
        }
        for (bytes member; slice_next_item(&item, loose_separators, &member);) {
            TRY(find_member(search, member, loosest));
            if (!search->done) {
                break;
            }
        }
        if (!search->done) {
            search->index->found_count = 0;
            break;
        }
    }
    return OUTCOME_OK;
}

static int by_id(const void *left, const void *right) {
    const uint32_t a = ((const fsm_state *)left)->id;
    const uint32_t b = ((const fsm_state *)right)->id;
    return (a > b) - (a < b);
}

fsm_state_set state_set_from(fsm_state *states, uint32_t count) {
    uint32_t kept = 0;
    if (count > 1) {
        qsort(states, count, sizeof *states, by_id);
    }
    for (uint32_t i = 0; i < count; i++) {
        if (kept == 0 || states[i].id != states[kept - 1].id) {
            states[kept++] = states[i];
        }
    }
    return (fsm_state_set){kept, states};
}

bool state_sets_equal(fsm_state_set left, fsm_state_set right) {
    return left.count == right.count &&
           (left.count == 0 ||
            memcmp(left.states, right.states, left.count * sizeof(fsm_state)) == 0);
}

bool state_set_holds(fsm_state_set set, fsm_state state) {
    return set.count > 0 && bsearch(&state, set.states, set.count, sizeof state, by_id) != NULL;
}

/* Says whether any state was there twice. */
static bool sort_found(state_index *index) {
    const size_t written = index->found_count;
    index->found_count = state_set_from(index->found, (uint32_t)written).count;
    return index->found_count < written;
}

/* How many ways (at most two are counted) the rest of a cell splits into names, and the first. */
typedef struct {
    unsigned ways;
    size_t length;
    fsm_state state;
} split_step;

static outcome find_splits(cell_search *search, bytes run, split_step *steps) {
    steps[run.length] = (split_step){.ways = 1};
    for (size_t at = run.length; at-- > 0;) {
        steps[at] = (split_step){0};
        for (size_t length = 1; length < 32 && at + length <= run.length; length++) {
            if (steps[at + length].ways == 0 || !(search->index->name_lengths >> length & 1)) {
                continue;
            }
            name_owners owners;
            TRY(find_owners(search->cx, search->index, slice_between(run, at, at + length),
                            KEY_EXACT, KEY_EXACT, &owners));
            if (owners.first.id != FSM_NONE) {
                const unsigned ways = steps[at].ways + steps[at + length].ways;
                steps[at] = (split_step){ways > 1 ? 2 : 1, length, owners.first};
            }
        }
    }
    return OUTCOME_OK;
}

/* q0q1 or AB. With long numbers among the states, 12 is more likely a state without a row. */
static outcome find_run_together(cell_search *search) {
    bytes run = split_marks(search->whole).name;
    (void)slice_unbracket(&run);
    if (run.length > LONGEST_RUN_TOGETHER ||
        (search->index->has_long_numbers && slice_is_number(run))) {
        return OUTCOME_OK;
    }
    split_step steps[LONGEST_RUN_TOGETHER + 1];
    TRY(find_splits(search, run, steps));
    if (steps[0].ways == 0 && run.length > 0) {
        TRY(name_key(&search->index->keys, run, KEY_TIDY, &run));
        if (run.length > LONGEST_RUN_TOGETHER) {
            return OUTCOME_OK;
        }
        TRY(find_splits(search, run, steps));
    }
    if (steps[0].ways > 1) {
        return REFUSE(search->cx, "ambiguous-state", search->at,
                      "\"%.*s\" can be split into states in two ways; write a set as {q0,q1}",
                      SLICE_ARGUMENTS(search->whole));
    }
    for (size_t at = 0; steps[0].ways == 1 && at < run.length; at += steps[at].length) {
        TRY(add_found(search, steps[at].state));
    }
    search->done = search->index->found_count > 0 && !sort_found(search->index);
    return OUTCOME_OK;
}

/* A spreadsheet may save the set 1,2 as 1.2. It would save 1,0 as 1, so 1.0 is pandas' state 1. */
static outcome find_decimal(cell_search *search) {
    const size_t point = slice_find(search->whole, ".");
    if (point == search->whole.length) {
        return OUTCOME_OK;
    }
    const bytes before = slice_between(search->whole, 0, point);
    const bytes after = slice_from(search->whole, point + 1);
    if (!slice_is_number(before) || !slice_is_number(after)) {
        return OUTCOME_OK;
    }
    search->index->found_count = 0;
    TRY(find_name(search, before, KEY_EXACT));
    if (!search->done || slice_made_of(after, "0")) {
        return OUTCOME_OK;
    }
    TRY(find_name(search, after, KEY_EXACT));
    search->done = search->done && !sort_found(search->index);
    return OUTCOME_OK;
}

/* 0 and -1 are too like names where those have digits. */
static bool may_mean_no_move(const cell_search *search) {
    const bytes whole = search->whole;
    return spells(whole, MEANS_DEAD) || spells(whole, MEANS_EPSILON) || slice_is(whole, "×") ||
           slice_is(whole, "θ") || is_word(whole, "x") ||
           ((slice_is(whole, "0") || slice_is(whole, "-1")) && !search->index->has_digits);
}

static outcome find_before_remark(cell_search *search) {
    const bytes whole = search->whole;
    const bytes named = without_remark(whole);
    if (named.length == whole.length) {
        return OUTCOME_OK;
    }
    const bytes unknown = search->unknown;
    search->index->found_count = 0;
    search->whole = named;
    TRY(find_name(search, search->whole, KEY_SORTED));
    TRY(search->done ? OUTCOME_OK : find_set(search, KEY_TIDY));
    search->whole = whole;
    search->unknown = unknown;
    return OUTCOME_OK;
}

static outcome guess(cell_search *search) {
    search->guessed = true;
    TRY(find_name(search, search->whole, KEY_FOLDED));
    if (!search->done) {
        TRY(find_set(search, KEY_FOLDED));
    }
    if (!search->done) {
        TRY(find_name(search, search->whole, KEY_PIECES));
    }
    search->done = search->done || may_mean_no_move(search);
    if (!search->done) {
        TRY(find_run_together(search));
    }
    if (!search->done) {
        TRY(find_before_remark(search));
    }
    return search->done ? OUTCOME_OK : find_decimal(search);
}

/* A row such as "%q2" or "q2 q0 q1", which has the name and something that was not understood. */
static const char *name_around(const char *typed, fsm_names names) {
    const size_t length = strlen(typed);
    for (uint32_t i = 0; i < names.count && is_alphanumeric(typed[0]); i++) {
        const char *name = names.items[i];
        const char *found =
            strnlen(name, LONGEST_RUN_TOGETHER) < LONGEST_RUN_TOGETHER ? strstr(name, typed) : NULL;
        if (found != NULL && opening_bracket(slice_of(name)) == 0 &&
            (found == name || !is_alphanumeric(found[-1])) && !is_alphanumeric(found[length])) {
            return name;
        }
    }
    return NULL;
}

static outcome refuse_unknown(const cell_search *search) {
    context *cx = search->cx;
    const fsm_names names = search->index->names;
    const bytes whole = search->whole;
    const bool day_number = whole.length == 5 && slice_is_number(whole) && whole.data[0] == '4' &&
                            !search->index->has_long_numbers;
    if (is_spreadsheet_date(whole) || day_number) {
        return REFUSE(cx, "spreadsheet-date", search->at,
                      "a spreadsheet seems to have turned this cell into the date \"%.*s\"; write "
                      "a set in braces, as {1,2}, or format the cells as text",
                      SLICE_ARGUMENTS(whole));
    }
    if (slice_made_of(whole, "?") || slice_holds(whole, "\uFFFD")) {
        return REFUSE(cx, "lost-character", search->at,
                      "\"%.*s\" seems to be a sign such as ∅ that was lost when the file was "
                      "saved; save it as CSV UTF-8, or write - for no move",
                      SLICE_ARGUMENTS(whole));
    }
    /* Where rows are named as sets, it is the whole set that lacks one. */
    const bool rows_are_sets = names.count > 0 && opening_bracket(slice_of(names.items[0])) > 0;
    const bytes unknown = rows_are_sets || search->unknown.length == 0 ? whole : search->unknown;
    const char *typed = NULL;
    TRY(slice_copy(cx, slice_between(unknown, 0, (size_t)slice_shown_length(unknown)), &typed));
    const fsm_names first_names = {
        names.count < MOST_SUGGESTED_FROM ? names.count : MOST_SUGGESTED_FROM, names.items};
    const char *around = name_around(typed, first_names);
    if (around != NULL) {
        return REFUSE(cx, "unknown-state", search->at,
                      "\"%s\" has no row, but \"%s\" has; start that row with the name alone in "
                      "its cell, marked only with -> or *",
                      typed, around);
    }
    const char *nearest = nearest_name(typed, first_names);
    if (nearest != NULL) {
        return REFUSE(cx, "unknown-state", search->at, "\"%s\" has no row; did you mean \"%.*s\"?",
                      typed, SLICE_ARGUMENTS(slice_of(nearest)));
    }
    return REFUSE(cx, "unknown-state", search->at,
                  "\"%s\" has no row; add a row for it, or write - for no move", typed);
}

static outcome search_cell(cell_search *search, const char *written) {
    name_owners owners;
    TRY(find_owners(search->cx, search->index, slice_of(written), KEY_EXACT, KEY_EXACT, &owners));
    if (owners.first.id != FSM_NONE && owners.second.id == FSM_NONE) {
        return add_found(search, owners.first);
    }
    TRY(without_markup(search->cx, written, &written));
    search->whole = slice_of(written);
    if (written[0] == '\0' || slice_is(search->whole, "-")) {
        return OUTCOME_OK;
    }
    TRY(find_name(search, search->whole, KEY_SORTED));
    if (!search->done) {
        TRY(find_set(search, KEY_TIDY));
    }
    if (search->done) {
        return OUTCOME_OK;
    }
    /* "null" may be the state Null. */
    if (means_no_move(search->whole)) {
        return find_name(search, search->whole, KEY_FOLDED);
    }
    if (search->plain_only) {
        return OUTCOME_REFUSED;
    }
    TRY(guess(search));
    return search->done ? OUTCOME_OK : refuse_unknown(search);
}

static outcome read_states(cell_search search, const cell *written, fsm_state_set *states) {
    context *cx = search.cx;
    state_index *index = search.index;
    index->found_count = 0;
    TRY(search_cell(&search, written->text));
    (void)sort_found(index);
    *states = (fsm_state_set){.count = (uint32_t)index->found_count};
    if (states->count > 0) {
        states->states =
            fsm_arena_copy(arena_of(cx), index->found, index->found_count, sizeof *index->found);
        if (states->states == NULL) {
            return out_of_memory(cx);
        }
    }
    if (search.guessed && index->guessed.text == NULL) {
        index->guessed = *written;
        index->guess = *states;
    }
    return OUTCOME_OK;
}

outcome states_in_cell(context *cx, state_index *index, const cell *written,
                       fsm_state_set *states) {
    return read_states((cell_search){cx, index, .at = written->at}, written, states);
}

outcome states_if_plain(context *cx, state_index *index, const cell *written, fsm_state_set *states,
                        bool *known) {
    const outcome status =
        read_states((cell_search){cx, index, written->at, .plain_only = true}, written, states);
    *known = status == OUTCOME_OK;
    return status == OUTCOME_REFUSED ? OUTCOME_OK : status;
}

outcome note_guessed_names(context *cx, const state_index *index, note_list *notes) {
    if (index->guessed.text == NULL) {
        return OUTCOME_OK;
    }
    text meant = text_start(cx);
    text_add(&meant, index->guess.count == 0 ? "no move" : "");
    for (uint32_t i = 0; i < index->guess.count && i < 8; i++) {
        const bytes name = slice_of(index->names.items[index->guess.states[i].id]);
        text_addf(&meant, "%s\"%.*s\"", i > 0 ? " and " : "", SLICE_ARGUMENTS(name));
    }
    const char *names = NULL;
    TRY(text_finish(&meant, &names));
    return note_assume(cx, notes, "state-assumed", index->guessed.at,
                       "no state is named exactly \"%.*s\", so it is read as %s",
                       SLICE_ARGUMENTS(slice_of(index->guessed.text)), names);
}
