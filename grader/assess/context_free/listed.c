#include "grader/assess/context_free/listed.h"

#include "core/grammar/analysis.h"
#include "grader/read/description/description.h"
#include "grader/support/named_dfa.h"

/* The counters of a description are followed to the first of these that the limits allow. */
static const uint32_t horizons[] = {64, 24, FSM_USUAL_LENGTH, FSM_COUNTED_LENGTH};

static outcome list_words(context *cx, fsm_language language, fsm_names alphabet, uint32_t longest,
                          fsm_slices *slices) {
    fsm_grammar narrow;
    fsm_grammar grammar;
    TRY_CORE(cx, fsm_language_grammar(&cx->work, language, &narrow));
    TRY_CORE(cx, fsm_grammar_widen(arena_of(cx), &narrow, alphabet, &grammar));
    return from_core(cx, fsm_list_slices(&cx->work, &grammar, longest, slices));
}

static outcome list_description_to(context *cx, const description *stated, fsm_names alphabet,
                                   uint32_t horizon, fsm_slices *slices) {
    fsm_dfa dfa;
    fsm_machine machine;
    bool exact;
    TRY(description_compile_up_to(cx, stated, horizon, &dfa, &exact));
    TRY(machine_of_dfa(cx, &dfa, &machine));
    return list_words(cx, (fsm_language){.machine = &machine}, alphabet, horizon, slices);
}

/* A wider horizon makes a larger DFA, on which the steps can end sooner. */
static outcome list_description(context *cx, const description *stated, fsm_names alphabet,
                                fsm_slices *slices) {
    outcome status = OUTCOME_OK;
    for (size_t i = 0; i < COUNT_OF(horizons); i++) {
        const fsm_arena_mark mark = fsm_arena_here(arena_of(cx));
        status = list_description_to(cx, stated, alphabet, horizons[i], slices);
        const bool is_last = i + 1 == COUNT_OF(horizons);
        if (is_last || (status == OUTCOME_OK ? slices->longest >= horizons[i + 1]
                                             : status != OUTCOME_OVER_LIMIT)) {
            break;
        }
        fsm_arena_rewind(arena_of(cx), mark);
    }
    return status;
}

outcome list_language(context *cx, language_source source, fsm_names alphabet,
                      listed_language *listed) {
    *listed = (listed_language){.source = source};
    if (source.read == NULL) {
        return list_description(cx, source.stated, alphabet, &listed->slices);
    }
    const fsm_language language = language_of(source.read);
    TRY_CORE(cx, fsm_language_machine(&cx->work, language, &listed->machine));
    return list_words(cx, language, alphabet, FSM_LONGEST_SLICE, &listed->slices);
}

outcome source_holds(context *cx, language_source source, fsm_names spelling, bool *holds) {
    if (source.read != NULL) {
        return from_core(cx,
                         fsm_language_holds(&cx->work, language_of(source.read), spelling, holds));
    }
    fsm_word word;
    TRY_CORE(cx, fsm_word_from_names(arena_of(cx), source.stated->hints.alphabet, spelling, &word));
    *holds = false;
    for (uint32_t i = 0; i < word.length; i++) {
        if (word.symbols[i].id == FSM_NONE) {
            return OUTCOME_OK;
        }
    }
    return description_holds(cx, source.stated, source.stated->root, word, holds);
}

static outcome confirm(context *cx, const listed_language *reference, fsm_language answer,
                       witness claimed, witness **confirmed) {
    bool expected = false;
    bool got = false;
    TRY(source_holds(cx, reference->source, claimed.word, &expected));
    TRY_CORE(cx, fsm_language_holds(&cx->work, answer, claimed.word, &got));
    if (expected != claimed.should_accept || got == expected) {
        return from_core(cx, FSM_INCONSISTENT);
    }
    *confirmed = fsm_arena_copy(arena_of(cx), &claimed, 1, sizeof claimed);
    return *confirmed == NULL ? out_of_memory(cx) : OUTCOME_OK;
}

static bool is_same_word(fsm_found_word left, fsm_found_word right) {
    bool same = left.found && right.found && left.word.length == right.word.length;
    for (uint32_t i = 0; same && i < left.word.length; i++) {
        same = left.word.symbols[i].id == right.word.symbols[i].id;
    }
    return same;
}

static outcome confirm_words(context *cx, const listed_language *reference, fsm_language answer,
                             listed_comparison *comparison) {
    const fsm_bounded_comparison *words = &comparison->words;
    const fsm_found_word found[] = {words->wrongly_accepted, words->wrongly_rejected};
    witness **kept[] = {&comparison->wrongly_accepted, &comparison->wrongly_rejected};
    for (size_t i = 0; i < COUNT_OF(found); i++) {
        if (found[i].found) {
            witness claimed = {.should_accept = kept[i] == &comparison->wrongly_rejected};
            TRY_CORE(cx, fsm_spell(arena_of(cx), words->symbols, found[i].word, &claimed.word));
            TRY(confirm(cx, reference, answer, claimed, kept[i]));
        }
        if (is_same_word(found[i], words->counterexample)) {
            comparison->counterexample = *kept[i];
        }
    }
    const bool lost = words->counterexample.found && comparison->counterexample == NULL;
    return from_core(cx, lost ? FSM_INCONSISTENT : FSM_OK);
}

/* Past a limit it leaves `is_exact` false, since the words can still be compared. */
static outcome compare_exactly(context *cx, const listed_language *reference, fsm_language answer,
                               listed_comparison *comparison, witness **shortest) {
    const fsm_machine *machine = NULL;
    if (reference->machine != NULL) {
        TRY_CORE(cx, fsm_language_machine(&cx->work, answer, &machine));
    }
    if (machine == NULL) {
        return OUTCOME_OK;
    }
    fsm_comparison exact;
    const outcome status = from_core(
        cx, fsm_compare(&cx->work, reference->machine, machine, (fsm_compare_options){0}, &exact));
    comparison->is_exact = status == OUTCOME_OK;
    if (status != OUTCOME_OK || exact.verdict == FSM_EQUIVALENT) {
        return status == OUTCOME_OVER_LIMIT ? OUTCOME_OK : status;
    }
    witness claimed;
    TRY(witness_from_comparison(cx, &exact, &claimed));
    return confirm(cx, reference, answer, claimed, shortest);
}

outcome compare_with_listed(context *cx, const listed_language *reference, fsm_language answer,
                            fsm_thoroughness thoroughness, listed_comparison *comparison) {
    *comparison = (listed_comparison){0};
    witness *shortest = NULL;
    TRY(compare_exactly(cx, reference, answer, comparison, &shortest));
    if (comparison->is_exact && shortest == NULL) {
        return OUTCOME_OK;
    }
    TRY_CORE(cx, fsm_language_grammar(&cx->work, answer, &comparison->grammar));
    TRY_CORE(cx, fsm_compare_slices(&cx->work, &reference->slices, &comparison->grammar,
                                    thoroughness, &comparison->words));
    TRY(confirm_words(cx, reference, answer, comparison));
    if (shortest == NULL) {
        return OUTCOME_OK;
    }
    const bool agree = comparison->counterexample != NULL
                           ? fsm_names_equal(comparison->counterexample->word, shortest->word)
                           : shortest->word.count > comparison->words.checked_to;
    comparison->counterexample = shortest;
    *(shortest->should_accept ? &comparison->wrongly_rejected : &comparison->wrongly_accepted) =
        shortest;
    return from_core(cx, agree ? FSM_OK : FSM_INCONSISTENT);
}

outcome doubt_bound(context *cx, const reading *answer, const fsm_grammar *grammar,
                    uint32_t checked_to, note_list *notes) {
    if (checked_to < FSM_COUNTED_LENGTH) {
        return note_conflict(cx, notes, "short-check", NOWHERE,
                             "the steps ran out before length %d, so a mistake could be missed; "
                             "--max-steps raises the limit",
                             FSM_COUNTED_LENGTH);
    }
    fsm_variable_lengths lengths;
    TRY_CORE(cx, fsm_measure_variables(&cx->work, grammar, &lengths));
    for (uint32_t r = 0; r < grammar->rule_count; r++) {
        const uint32_t around = lengths.surrounding[grammar->rules[r].head.id];
        const uint32_t inside = fsm_shortest_yield(lengths.shortest, grammar->rules[r].body);
        if (around != FSM_NONE && inside != FSM_NONE && around + inside > checked_to) {
            const bool placed = answer->grammar != NULL && answer->rule_places != NULL;
            return note_conflict(
                cx, notes, "unchecked-rule", placed ? answer->rule_places[r] : NOWHERE,
                "%s is used only in words longer than %u, which were not compared",
                answer->grammar != NULL ? "a rule" : "a part of the machine", checked_to);
        }
    }
    return OUTCOME_OK;
}

outcome agrees_with_listed(context *cx, const listed_language *listed, fsm_language answer,
                           bool *same) {
    const fsm_arena_mark mark = fsm_arena_here(arena_of(cx));
    listed_comparison found;
    const outcome status =
        compare_with_listed(cx, listed, answer, FSM_STOP_AT_A_DIFFERENCE, &found);
    *same = status == OUTCOME_OK && found.counterexample == NULL;
    fsm_arena_rewind(arena_of(cx), mark);
    return status == OUTCOME_OVER_LIMIT ? OUTCOME_OK : status;
}
