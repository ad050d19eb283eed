#include <criterion/criterion.h>
#include <string.h>

#include "core/grammar/compare.h"
#include "core/grammar/repair.h"
#include "tests/support/grammars.h"
#include "tests/support/oracle.h"
#include "tests/support/require.h"

enum { LISTED = 8, BY_ORACLE = 5, MOST_PARTS = 24 };

static fsm_workspace work;

static void open_workspace(void) {
    work = (fsm_workspace){.limits = {100000, 10000000}};
}

static void close_workspace(void) {
    fsm_arena_release(&work.arena);
}

TestSuite(grammar_repair, .init = open_workspace, .fini = close_workspace);

/* False if the slip did no harm. */
static bool find_repair(fsm_language right, fsm_language slipped, fsm_device_repair *repair) {
    fsm_grammar grammar;
    fsm_slices words;
    fsm_bounded_comparison compared;
    REQUIRE_OK(fsm_language_grammar(&work, right, &grammar));
    REQUIRE_OK(fsm_list_slices(&work, &grammar, LISTED, &words));
    REQUIRE_OK(fsm_language_grammar(&work, slipped, &grammar));
    REQUIRE_OK(fsm_compare_slices(&work, &words, &grammar, FSM_STOP_AT_A_DIFFERENCE, &compared));
    if (!compared.counterexample.found) {
        return false;
    }
    const fsm_device_repair_options options = {.most_edits = 1,
                                               .wrong_length = compared.counterexample.word.length};
    REQUIRE_OK(fsm_repair_device(&work, &words, slipped, options, repair));
    return true;
}

static void slip_in_rules(rng *random, fsm_grammar *grammar, fsm_rule *rules) {
    fsm_rule *rule = &rules[random_below(random, grammar->rule_count)];
    if (rule->body.length <= 2 && random_chance(random, 50)) {
        *rule = rules[--grammar->rule_count];
    } else if (rule->body.length == 0) {
        rule->head.id = random_below(random, grammar->variables.count);
    } else {
        fsm_element *terms =
            fsm_arena_copy(&work.arena, rule->body.terms, rule->body.length, sizeof *terms);
        terms[random_below(random, rule->body.length)] =
            (fsm_element){false, random_below(random, 2)};
        rule->body = (fsm_phrase){rule->body.length, terms};
    }
}

Test(grammar_repair, one_slip_in_a_grammar_is_undone_by_one_edit) {
    rng random = {11};
    uint32_t repaired = 0;
    for (int round = 0; round < 400; round++) {
        fsm_arena_rewind(&work.arena, (fsm_arena_mark){0});
        const fsm_grammar right = random_grammar(&work.arena, &random);
        fsm_rule rules[MOST_PARTS];
        fsm_grammar answer = right;
        answer.rules = memcpy(rules, right.rules, right.rule_count * sizeof *rules);
        slip_in_rules(&random, &answer, rules);
        fsm_device_repair repair;
        if (!find_repair((fsm_language){.grammar = &right}, (fsm_language){.grammar = &answer},
                         &repair)) {
            continue;
        }
        REQUIRE(repair.count == 1);
        const fsm_device_edit edit = repair.edits[0];
        if (edit.kind == FSM_SET_START) {
            answer.start.id = edit.index;
        } else if (edit.kind == FSM_REMOVE_PART) {
            rules[edit.index] = rules[--answer.rule_count];
        } else {
            rules[edit.kind == FSM_ADD_PART ? answer.rule_count++ : edit.index] = edit.rule;
        }
        for (char word[BY_ORACLE + 2] = ""; strlen(word) <= BY_ORACLE; oracle_next_word(word, 2)) {
            REQUIRE((oracle_tree_count(&answer, word) > 0) ==
                    (oracle_tree_count(&right, word) > 0));
        }
        repaired++;
    }
    cr_assert_gt(repaired, 100);
}

Test(grammar_repair, one_slip_in_a_pda_is_undone_by_one_edit) {
    rng random = {12};
    uint32_t repaired = 0;
    for (int round = 0; round < 700; round++) {
        fsm_arena_rewind(&work.arena, (fsm_arena_mark){0});
        const fsm_pda right = random_pda(&work.arena, &random);
        fsm_pda_move moves[MOST_PARTS];
        fsm_pda answer = right;
        answer.moves = memcpy(moves, right.moves, right.move_count * sizeof *moves);
        fsm_pda_move *move = &moves[random_below(&random, right.move_count)];
        if (move->read.length <= 1 && move->pop.length <= 1 && random_chance(&random, 40)) {
            *move = moves[--answer.move_count];
        } else if (move->push.length > 0) {
            move->push.length--;
        } else {
            move->to.id = random_below(&random, right.states.count);
        }
        fsm_device_repair repair;
        if (find_repair((fsm_language){.pda = &right}, (fsm_language){.pda = &answer}, &repair)) {
            REQUIRE(repair.count == 1);
            repaired++;
        }
    }
    cr_assert_gt(repaired, 40);
}
