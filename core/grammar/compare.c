#include "core/grammar/compare.h"

#include "core/internal/renaming.h"
#include "core/internal/slicer.h"

/* The words of one length: those to accept, and the answer's two kinds of mistake. */
typedef struct {
    fsm_word_set expected;
    fsm_word_set extra;
    fsm_word_set missing;
} slice_difference;

typedef struct {
    fsm_slicer slicer;
    fsm_foreign_sets reference;
    slice_difference counted[FSM_COUNTED_LENGTH + 1];
    fsm_bounded_comparison *result;
} comparer;

static fsm_status keep_first_word(comparer *state, fsm_word_set set, fsm_found_word *kept) {
    if (kept->found) {
        return FSM_OK;
    }
    const fsm_slices view = fsm_slicer_view(&state->slicer);
    uint32_t found = 0;
    FSM_TRY(fsm_first_words(state->slicer.sets.arena, &view, set, 1, &kept->word, &found));
    kept->found = found > 0;
    return FSM_OK;
}

static fsm_status compare_length(comparer *state, uint32_t length) {
    fsm_word_sets *sets = &state->slicer.sets;
    const fsm_word_set theirs = state->reference.source->by_length[length];
    const fsm_word_set ours = state->slicer.by_length[length];
    slice_difference difference = {.expected = ours};
    if (!fsm_same_words(sets, &state->reference, theirs, ours)) {
        /* A difference that is known to exist must be shown, so it has a budget of its own. */
        const uint64_t budget = sets->budget;
        sets->budget += sets->spent;
        difference.expected = fsm_import(sets, &state->reference, theirs);
        difference.extra = fsm_combine(sets, FSM_DIFFERENCE, ours, difference.expected);
        difference.missing = fsm_combine(sets, FSM_DIFFERENCE, difference.expected, ours);
        const fsm_word_set wrong =
            fsm_combine(sets, FSM_UNION, difference.extra, difference.missing);
        sets->budget = budget;
        FSM_TRY(sets->status);
        state->result->wrong_lengths++;
        FSM_TRY(keep_first_word(state, wrong, &state->result->counterexample));
        FSM_TRY(keep_first_word(state, difference.extra, &state->result->wrongly_accepted));
        FSM_TRY(keep_first_word(state, difference.missing, &state->result->wrongly_rejected));
    }
    if (length <= FSM_COUNTED_LENGTH) {
        state->counted[length] = difference;
    }
    state->result->checked_to = length;
    return FSM_OK;
}

static bool wants_more(const comparer *state, fsm_thoroughness thoroughness) {
    const fsm_bounded_comparison *result = state->result;
    if (result->checked_to >= state->reference.source->longest) {
        return false;
    }
    if (!result->counterexample.found) {
        return true;
    }
    if (thoroughness == FSM_STOP_AT_A_DIFFERENCE) {
        return false;
    }
    const bool has_both = result->wrongly_accepted.found && result->wrongly_rejected.found;
    return result->checked_to < FSM_COUNTED_LENGTH ||
           (!has_both && result->checked_to < FSM_GOOD_LENGTH &&
            fsm_slicer_is_cheap(&state->slicer));
}

typedef struct {
    double sum;
    uint32_t count;
} mean;

/* A length with no words of the kind has no share. */
static void add_share(mean *shares, double part, double whole) {
    if (whole > 0) {
        shares->sum += part > 0 ? part / whole : 0;
        shares->count++;
    }
}

static double mean_of(mean shares) {
    return shares.count == 0 ? 0 : shares.sum / shares.count;
}

static fsm_status measure(const comparer *state, fsm_bounded_comparison *result) {
    const double *counts = fsm_count_words(state->slicer.sets.arena, &result->answer);
    if (counts == NULL) {
        return FSM_NO_MEMORY;
    }
    mean accepted = {0};
    mean rejected = {0};
    mean overlap = {0};
    double all = 1;
    result->has_every_word = result->checked_to > 0;
    for (uint32_t length = 0; length <= FSM_COUNTED_LENGTH && length <= result->checked_to;
         length++) {
        const double expected = counts[state->counted[length].expected.id];
        const double extra = counts[state->counted[length].extra.id];
        const double agreed = expected - counts[state->counted[length].missing.id];
        add_share(&accepted, agreed, expected);
        add_share(&rejected, all - expected - extra, all - expected);
        add_share(&overlap, agreed, expected + extra);
        result->has_every_word &= length == 0 || agreed + extra >= all;
        all *= state->reference.source->symbols.count;
    }
    const double sum = mean_of(accepted) + mean_of(rejected);
    const bool has_both = accepted.count > 0 && rejected.count > 0;
    result->closeness = (fsm_closeness){.closeness = has_both && sum > 1 ? sum - 1 : 0,
                                        .agreement = has_both ? sum / 2 : sum,
                                        .on_accepted = mean_of(accepted),
                                        .on_rejected = mean_of(rejected)};
    result->overlap = mean_of(overlap);
    return FSM_OK;
}

fsm_status fsm_compare_slices(fsm_workspace *work, const fsm_slices *reference,
                              const fsm_grammar *answer, fsm_thoroughness thoroughness,
                              fsm_bounded_comparison *comparison) {
    fsm_grammar widened;
    FSM_TRY(fsm_grammar_widen(&work->arena, answer, reference->symbols, &widened));
    *comparison = (fsm_bounded_comparison){.symbols = widened.symbols};
    comparer state = {
        .reference = {reference, fsm_ids_in(&work->arena, reference->symbols, widened.symbols),
                      FSM_NEW_ZEROED(&work->arena, fsm_word_set, reference->set_count)},
        .result = comparison};
    if (state.reference.symbol_ids == NULL || state.reference.twins == NULL) {
        return FSM_NO_MEMORY;
    }
    FSM_TRY(fsm_slicer_start(work, &widened, &state.slicer));
    for (bool extended = true; extended;) {
        const fsm_status status = compare_length(&state, state.slicer.round_count - 1);
        if (status == FSM_TOO_MANY_STEPS && comparison->counterexample.found) {
            break;
        }
        FSM_TRY(status);
        if (!wants_more(&state, thoroughness)) {
            break;
        }
        FSM_TRY(fsm_slicer_extend(&state.slicer, &extended));
    }
    fsm_word_sets_freeze(&state.slicer.sets);
    fsm_arena_discard(&work->arena, state.reference.twins);
    comparison->answer = fsm_slicer_view(&state.slicer);
    comparison->steps = state.slicer.sets.spent;
    const bool surveyed =
        comparison->counterexample.found && thoroughness == FSM_SURVEY_DIFFERENCES;
    return surveyed ? measure(&state, comparison) : FSM_OK;
}
