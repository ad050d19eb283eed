#include <criterion/criterion.h>
#include <string.h>

#include "core/equivalence.h"
#include "core/grammar/compare.h"
#include "core/grammar/convert.h"
#include "core/grammar/parse.h"
#include "core/grammar/pda_run.h"
#include "core/grammar/regular.h"
#include "tests/support/grammars.h"
#include "tests/support/oracle.h"
#include "tests/support/require.h"

enum { LONGEST = 5 };

static fsm_workspace work;

static void open_workspace(void) {
    work = (fsm_workspace){.limits = {100000, 10000000}};
}

static void close_workspace(void) {
    fsm_arena_release(&work.arena);
}

TestSuite(grammar, .init = open_workspace, .fini = close_workspace);

static fsm_slices slices_of(const fsm_grammar *grammar, uint32_t longest) {
    fsm_slices slices;
    REQUIRE_OK(fsm_list_slices(&work, grammar, longest, &slices));
    return slices;
}

static fsm_bounded_comparison compare(const fsm_grammar *reference, const fsm_grammar *answer,
                                      uint32_t longest) {
    const fsm_slices expected = slices_of(reference, longest);
    fsm_bounded_comparison comparison;
    REQUIRE_OK(fsm_compare_slices(&work, &expected, answer, FSM_SURVEY_DIFFERENCES, &comparison));
    return comparison;
}

static void require_derives(const fsm_grammar *grammar, fsm_parse_tree tree, fsm_word word) {
    for (int order = FSM_LEFTMOST; order <= FSM_RIGHTMOST; order++) {
        fsm_derivation derivation;
        REQUIRE_OK(fsm_derive(&work, grammar, tree, (fsm_derivation_order)order, &derivation));
        const fsm_phrase last = derivation.forms[derivation.step_count];
        REQUIRE(last.length == word.length);
        for (uint32_t i = 0; i < word.length; i++) {
            REQUIRE(!last.terms[i].is_variable && last.terms[i].id == word.symbols[i].id);
        }
    }
}

Test(grammar, slices_counts_and_trees_agree_with_brute_force) {
    rng random = {1};
    uint32_t seen[3] = {0};
    for (int round = 0; round < 250; round++) {
        const fsm_grammar grammar = random_grammar(&work.arena, &random);
        const fsm_slices slices = slices_of(&grammar, LONGEST);
        double counts[LONGEST + 1] = {0};
        for (char letters[LONGEST + 2] = ""; strlen(letters) <= LONGEST;
             oracle_next_word(letters, 2)) {
            const fsm_word word = word_of_letters(&work.arena, letters);
            const uint32_t trees = oracle_tree_count(&grammar, letters);
            fsm_parse_result parsed;
            REQUIRE_OK(fsm_parse(&work, &grammar, word, &parsed));
            REQUIRE(parsed.tree_count == trees);
            REQUIRE(fsm_slices_hold(&slices, word) == (trees > 0));
            for (uint32_t i = 0; i < trees; i++) {
                require_derives(&grammar, parsed.trees[i], word);
            }
            const fsm_parse_tree *two = parsed.trees;
            REQUIRE(trees < 2 || two[0].count != two[1].count ||
                    memcmp(two[0].rules, two[1].rules, two[0].count * sizeof(uint32_t)) != 0);
            counts[word.length] += trees > 0;
            seen[trees]++;
        }
        const double *counted = fsm_count_words(&work.arena, &slices);
        for (uint32_t length = 0; length <= LONGEST; length++) {
            REQUIRE(counted[slices.by_length[length].id] == counts[length]);
        }
        fsm_arena_rewind(&work.arena, (fsm_arena_mark){0});
    }
    cr_assert(seen[0] > 300 && seen[1] > 300 && seen[2] > 300);
}

static void require_found(fsm_found_word found, const char *expected) {
    REQUIRE(found.found == (expected != NULL));
    REQUIRE(!found.found || strcmp(letters_of_word(&work.arena, found.word), expected) == 0);
}

Test(grammar, counterexamples_are_the_first_that_brute_force_finds) {
    rng random = {2};
    for (int round = 0; round < 200; round++) {
        const fsm_grammar reference = random_grammar(&work.arena, &random);
        fsm_grammar answer = round % 2 == 0 ? random_grammar(&work.arena, &random) : reference;
        answer.rule_count--;
        const char *first[3] = {NULL};
        for (char letters[LONGEST + 2] = ""; strlen(letters) <= LONGEST;
             oracle_next_word(letters, 2)) {
            const bool got = oracle_tree_count(&answer, letters) > 0;
            if (got != (oracle_tree_count(&reference, letters) > 0) && first[got] == NULL) {
                first[got] = fsm_arena_string(&work.arena, letters, strlen(letters));
                first[2] = first[2] == NULL ? first[got] : first[2];
            }
        }
        const fsm_bounded_comparison comparison = compare(&reference, &answer, LONGEST);
        require_found(comparison.wrongly_rejected, first[0]);
        require_found(comparison.wrongly_accepted, first[1]);
        require_found(comparison.counterexample, first[2]);
        const fsm_slices expected = slices_of(&reference, LONGEST);
        const bool same_hashes = memcmp(fsm_hash_slices(&work.arena, &expected),
                                        fsm_hash_slices(&work.arena, &comparison.answer),
                                        (LONGEST + 1) * sizeof(uint64_t)) == 0;
        REQUIRE(same_hashes == (first[2] == NULL));
        fsm_arena_rewind(&work.arena, (fsm_arena_mark){0});
    }
}

/* The oracle's stack is bounded, so it may miss a run. A run that replays needs no oracle. */
Test(grammar, pushdown_runs_and_conversion_agree_with_brute_force) {
    rng random = {3};
    uint32_t accepted = 0;
    for (int round = 0; round < 300; round++) {
        const fsm_pda pda = random_pda(&work.arena, &random);
        fsm_grammar grammar;
        REQUIRE_OK(fsm_pda_to_grammar(&work, &pda, &grammar));
        const fsm_slices slices = slices_of(&grammar, LONGEST);
        for (char letters[LONGEST + 2] = ""; strlen(letters) <= LONGEST;
             oracle_next_word(letters, 2)) {
            const fsm_word word = word_of_letters(&work.arena, letters);
            fsm_pda_run run;
            const fsm_configuration *steps;
            REQUIRE_OK(fsm_run_pda(&work, &pda, word, &run));
            REQUIRE_OK(fsm_replay_pda(&work, &pda, word, run, &steps));
            REQUIRE(fsm_slices_hold(&slices, word) == run.accepted);
            const fsm_configuration last = steps[run.move_count];
            if (run.accepted) {
                REQUIRE(last.position == word.length);
                REQUIRE(pda.acceptance == FSM_BY_EMPTY_STACK ? last.stack.length == 0
                                                             : pda.final[last.state.id]);
                accepted++;
            } else {
                REQUIRE(!oracle_pda_accepts(&pda, letters, 7));
            }
        }
        fsm_arena_rewind(&work.arena, (fsm_arena_mark){0});
    }
    cr_assert_gt(accepted, 1000);
}

Test(grammar, a_grammar_survives_the_trip_through_a_pda) {
    rng random = {4};
    for (int round = 0; round < 200; round++) {
        const fsm_grammar grammar = random_grammar(&work.arena, &random);
        fsm_pda pda;
        fsm_grammar back;
        REQUIRE_OK(fsm_grammar_to_pda(&work.arena, &grammar, &pda));
        pda.acceptance = round % 2 == 0 ? FSM_BY_EMPTY_STACK : FSM_BY_FINAL_STATE;
        REQUIRE_OK(fsm_pda_to_grammar(&work, &pda, &back));
        const fsm_bounded_comparison comparison = compare(&grammar, &back, 9);
        REQUIRE(!comparison.counterexample.found && comparison.checked_to == 9);
        fsm_arena_rewind(&work.arena, (fsm_arena_mark){0});
    }
}

Test(grammar, regular_grammars_and_machines_convert_both_ways) {
    rng random = {5};
    uint32_t left_linear = 0;
    for (int round = 0; round < 1500; round++) {
        const fsm_grammar grammar = random_grammar(&work.arena, &random);
        fsm_machine machine;
        if (!fsm_grammar_is_regular(&grammar)) {
            REQUIRE(fsm_grammar_to_machine(&work.arena, &grammar, &machine) == FSM_WRONG_KIND);
            continue;
        }
        left_linear += fsm_first_nonlinear_rule(&grammar, FSM_RIGHT_LINEAR) != FSM_NONE;
        REQUIRE_OK(fsm_grammar_to_machine(&work.arena, &grammar, &machine));
        for (char letters[LONGEST + 2] = ""; strlen(letters) <= LONGEST;
             oracle_next_word(letters, 2)) {
            REQUIRE(oracle_accepts(&machine, letters) ==
                    (oracle_tree_count(&grammar, letters) > 0));
        }
    }
    cr_assert_gt(left_linear, 20);
    for (int round = 0; round < 100; round++) {
        const fsm_machine machine = random_machine(&work.arena, &random, RANDOM_ENFA, 5, 2);
        fsm_grammar grammar;
        fsm_machine back;
        fsm_comparison comparison;
        REQUIRE_OK(fsm_machine_to_grammar(&work.arena, &machine, &grammar));
        REQUIRE_OK(fsm_grammar_to_machine(&work.arena, &grammar, &back));
        REQUIRE_OK(fsm_compare(&work, &machine, &back, (fsm_compare_options){0}, &comparison));
        REQUIRE(comparison.verdict == FSM_EQUIVALENT);
    }
}

Test(grammar, the_usual_budget_goes_deep_on_the_usual_languages) {
    static const struct {
        const char *reference;
        const char *answer;
        uint32_t length;
    } pairs[] = {
        {"S:aSbS S:", "S:SS S:aSb S:", FSM_GOOD_LENGTH},
        {"S:aSbS S:bSaS S:", "S:SS S:aSb S:bSa S:", FSM_GOOD_LENGTH},
        {"E:E+T E:T T:T*F T:F F:(E) F:a", "E:E+E E:E*E E:(E) E:a", FSM_GOOD_LENGTH},
        {"S:aSa S:bSb S:a S:b S:", "S:aA S:bB S:a S:b S: A:Sa B:Sb", FSM_USUAL_LENGTH},
        {"S:aSa S:bSb S:cSc S:a S:b S:c S:", "S:aSa S:bSb S:cSc S:M S: M:a M:b M:c",
         FSM_USUAL_LENGTH},
    };
    for (size_t i = 0; i < sizeof pairs / sizeof pairs[0]; i++) {
        const fsm_grammar reference = grammar_of(&work.arena, pairs[i].reference);
        const fsm_grammar answer = grammar_of(&work.arena, pairs[i].answer);
        const fsm_bounded_comparison comparison = compare(&reference, &answer, FSM_LONGEST_SLICE);
        cr_expect_not(comparison.counterexample.found);
        cr_expect_geq(comparison.checked_to, pairs[i].length, "%s: %u", pairs[i].answer,
                      comparison.checked_to);
    }
}

Test(grammar, a_small_budget_ends_early_and_says_where) {
    const fsm_grammar grammar = grammar_of(&work.arena, "S:aSa S:bSb S:cSc S:");
    work.limits.max_steps = 2000;
    const fsm_bounded_comparison comparison = compare(&grammar, &grammar, FSM_LONGEST_SLICE);
    cr_assert(!comparison.counterexample.found);
    cr_assert(comparison.checked_to > 2 && comparison.checked_to < FSM_COUNTED_LENGTH);
}

Test(grammar, accepting_everything_is_not_close) {
    const fsm_grammar reference = grammar_of(&work.arena, "S:aSb S:");
    const fsm_grammar everything = grammar_of(&work.arena, "S:aS S:bS S:");
    const fsm_grammar without_empty = grammar_of(&work.arena, "S:aSb S:ab");
    cr_assert_eq(compare(&reference, &everything, 20).closeness.closeness, 0);
    cr_assert_float_eq(compare(&reference, &without_empty, 20).closeness.closeness, 6.0 / 7, 1e-9);
    cr_assert_float_eq(compare(&reference, &without_empty, 20).overlap, 6.0 / 7, 1e-9);
}
