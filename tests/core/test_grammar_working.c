/* The normal form, the CYK table, step counts and ambiguity, against brute force. */
#include "core/grammar/ambiguity.h"
#include "core/grammar/cyk.h"
#include "core/grammar/distance.h"
#include "core/grammar/normal_form.h"
#include "core/grammar/parse.h"
#include "tests/support/grammars.h"
#include "tests/support/require.h"

enum { GRAMMARS = 150, LONGEST = 5, WORDS = (2 << LONGEST) - 1 };

static fsm_workspace work = {.limits = {100000, 1000000}};

static void release(void) {
    fsm_arena_release(&work.arena);
}

TestSuite(grammar_working, .fini = release);

typedef struct {
    char text[LONGEST + 1];
    fsm_symbol symbols[LONGEST];
    uint32_t length;
} short_word;

/* The words over a and b, by length and then in order. */
static short_word word_number(uint32_t number) {
    short_word word = {0};
    while (number + 1 >= 2U << word.length) {
        word.length++;
    }
    for (uint32_t i = 0; i < word.length; i++) {
        word.symbols[i].id = (number + 1) >> (word.length - 1 - i) & 1;
        word.text[i] = "ab"[word.symbols[i].id];
    }
    return word;
}

Test(grammar_working, every_stage_keeps_the_words_and_the_last_is_in_normal_form) {
    rng random = {18};
    for (uint32_t round = 0; round < GRAMMARS; round++) {
        const fsm_grammar grammar = random_grammar(&work.arena, &random);
        fsm_grammar after[FSM_CNF_STAGES];
        REQUIRE(fsm_to_cnf(&work, &grammar, after) == FSM_OK);
        REQUIRE(fsm_find_cnf_faults(&after[FSM_CNF_STAGES - 1]).total == 0);
        for (uint32_t number = 0; number < WORDS; number++) {
            const short_word word = word_number(number);
            const bool expected = oracle_tree_count(&grammar, word.text) > 0;
            for (size_t stage = 0; stage < FSM_CNF_STAGES; stage++) {
                fsm_parse_result parsed;
                REQUIRE(fsm_parse(&work, &after[stage], (fsm_word){word.length, word.symbols},
                                  &parsed) == FSM_OK);
                REQUIRE((parsed.tree_count > 0) == expected);
            }
        }
        release();
    }
}

Test(grammar_working, a_cyk_cell_holds_the_variables_that_derive_its_part) {
    rng random = {19};
    uint32_t members = 0;
    for (uint32_t round = 0; round < GRAMMARS; round++) {
        const fsm_grammar grammar = random_grammar(&work.arena, &random);
        fsm_grammar after[FSM_CNF_STAGES];
        REQUIRE(fsm_to_cnf(&work, &grammar, after) == FSM_OK);
        const short_word word = word_number(WORDS - 1 - random_below(&random, 1 << LONGEST));
        fsm_cyk_table table;
        REQUIRE(fsm_cyk(&work, &after[FSM_CNF_STAGES - 1], (fsm_word){word.length, word.symbols},
                        &table) == FSM_OK);
        fsm_grammar from = after[FSM_CNF_STAGES - 1];
        for (fsm_word_part part = FSM_FIRST_PART; part.length > 0;
             part = fsm_next_part(word.length, part)) {
            for (from.start.id = 0; from.start.id < from.variables.count; from.start.id++) {
                fsm_parse_result parsed;
                REQUIRE(fsm_parse(&work, &from, (fsm_word){part.length, word.symbols + part.begin},
                                  &parsed) == FSM_OK);
                REQUIRE((parsed.tree_count > 0) ==
                        fsm_set_has(*fsm_cyk_cell(&table, part), from.start.id));
                members += part.length > 1 && parsed.tree_count > 0;
            }
        }
        release();
    }
    cr_expect(members > GRAMMARS);
}

enum { MOST_TRIED_STEPS = 4, LONGEST_FORM = 32 };

static fsm_phrase rewritten(fsm_phrase form, uint32_t at, fsm_phrase body, fsm_element *terms) {
    const uint32_t length = form.length - 1 + body.length;
    REQUIRE(length <= LONGEST_FORM);
    for (uint32_t i = 0; i < length; i++) {
        terms[i] = i < at                 ? form.terms[i]
                   : i - at < body.length ? body.terms[i - at]
                                          : form.terms[i + 1 - body.length];
    }
    return (fsm_phrase){length, terms};
}

/* Tries every rule at every place. */
static bool reaches(const fsm_grammar *grammar, fsm_phrase form, fsm_phrase target,
                    uint32_t steps) {
    bool found = fsm_phrases_equal(form, target);
    for (uint32_t at = 0; steps > 0 && at < form.length; at++) {
        for (uint32_t r = 0; !found && form.terms[at].is_variable && r < grammar->rule_count; r++) {
            fsm_element terms[LONGEST_FORM];
            found = grammar->rules[r].head.id == form.terms[at].id &&
                    reaches(grammar, rewritten(form, at, grammar->rules[r].body, terms), target,
                            steps - 1);
        }
    }
    return found;
}

Test(grammar_working, the_fewest_steps_are_those_that_a_search_needs) {
    rng random = {20};
    uint32_t long_ways = 0;
    for (uint32_t round = 0; round < 40 * GRAMMARS; round++) {
        const fsm_grammar grammar = random_grammar(&work.arena, &random);
        const fsm_element start = fsm_variable_element(grammar.start);
        const fsm_phrase from = {1, &start};
        fsm_element terms[3];
        const fsm_phrase target = {random_below(&random, 4), terms};
        for (uint32_t i = 0; i < target.length; i++) {
            terms[i].is_variable = random_chance(&random, 25);
            terms[i].id = random_below(&random, terms[i].is_variable ? grammar.variables.count : 2);
        }
        fsm_step_counts counts;
        uint32_t steps = 0;
        REQUIRE(fsm_count_steps(&work, &grammar, target, &counts) == FSM_OK);
        REQUIRE(fsm_fewest_steps(&work, &counts, from, &steps) == FSM_OK);
        for (uint32_t tried = 0; tried <= MOST_TRIED_STEPS; tried++) {
            REQUIRE(reaches(&grammar, from, target, tried) == (steps <= tried));
        }
        long_ways += steps > 1 && steps <= MOST_TRIED_STEPS;
        release();
    }
    cr_expect(long_ways > GRAMMARS / 2);
}

Test(grammar_working, the_first_word_with_two_trees_is_found) {
    rng random = {21};
    uint32_t ambiguous = 0;
    for (uint32_t round = 0; round < GRAMMARS; round++) {
        const fsm_grammar grammar = random_grammar(&work.arena, &random);
        fsm_ambiguity found;
        REQUIRE(fsm_find_ambiguity(&work, &grammar, &found) == FSM_OK);
        uint32_t number = 0;
        while (number < WORDS && oracle_tree_count(&grammar, word_number(number).text) < 2) {
            number++;
        }
        REQUIRE((number == WORDS) == (found.cleared_lengths > LONGEST));
        if (number < WORDS) {
            const short_word first = word_number(number);
            REQUIRE(found.word.found && found.word.word.length == first.length);
            for (uint32_t i = 0; i < first.length; i++) {
                REQUIRE(found.word.word.symbols[i].id == first.symbols[i].id);
            }
            ambiguous++;
        }
        release();
    }
    cr_expect(ambiguous > GRAMMARS / 10);
}
