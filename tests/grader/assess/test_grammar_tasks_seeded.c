/* Random derivations and CYK tables, graded by the program and by plain string handling. */
#include <stdio.h>
#include <string.h>

#include "core/grammar/normal_form.h"
#include "grader/assess/tasks/cyk.h"
#include "grader/support/variable_sets.h"
#include "tests/grader/assess/exercise.h"
#include "tests/support/grammars.h"

TestSuite(grammar_tasks_seeded, .init = exercise_begin, .fini = exercise_end);

enum { MOST_STEPS = 8, LONGEST = 64, SIDE = 5 };

typedef char form[LONGEST];

static problem problem_on(const task *kind, const fsm_grammar *grammar, const char *word) {
    return (problem){.id = "p",
                     .points = 10,
                     .task = kind,
                     .word = word,
                     .given_count = 1,
                     .given = {{.grammar = grammar, .notation = NOTATION_GRAMMAR}},
                     .credit = DEFAULT_CREDIT_RULES};
}

/* Every name has one letter. False if the rule is not for that place. */
static bool rewrite(const fsm_grammar *grammar, uint32_t rule, const char *from, size_t at,
                    form to) {
    const fsm_phrase body = grammar->rules[rule].body;
    memcpy(to, from, at);
    for (uint32_t i = 0; i < body.length; i++) {
        to[at + i] = fsm_element_name(grammar, body.terms[i])[0];
    }
    snprintf(to + at + body.length, LONGEST - at - body.length, "%s", from + at + 1);
    return from[at] == grammar->variables.items[grammar->rules[rule].head.id][0];
}

static bool is_a_step(const fsm_grammar *grammar, const char *from, const char *to,
                      derivation_order order) {
    bool found = strcmp(from, to) == 0;
    for (size_t at = 0; from[at] != '\0'; at++) {
        const bool is_due =
            order == ORDER_ANY ||
            (order == ORDER_LEFTMOST ? strspn(from, "ab") == at
                                     : strspn(from + at + 1, "ab") == strlen(from + at + 1));
        for (uint32_t r = 0; is_due && r < grammar->rule_count; r++) {
            form made;
            found |= rewrite(grammar, r, from, at, made) && strcmp(made, to) == 0;
        }
    }
    return found;
}

/* The number of forms, or 0 if no word came of them. */
static uint32_t draw_derivation(const fsm_grammar *grammar, rng *random, form *forms) {
    snprintf(forms[0], LONGEST, "%s", grammar->variables.items[grammar->start.id]);
    uint32_t last = 0;
    for (int tries = 0; tries < 100 && last < MOST_STEPS && grammar->rule_count > 0; tries++) {
        const uint32_t length = (uint32_t)strlen(forms[last]);
        if (strspn(forms[last], "ab") == length) {
            return last + 1;
        }
        const uint32_t rule = random_below(random, grammar->rule_count);
        last +=
            rewrite(grammar, rule, forms[last], random_below(random, length), forms[last + 1]) &&
            strcmp(forms[last], forms[last + 1]) != 0;
    }
    return 0;
}

/* A line in an invented language, before or after the answer, flags it just if it is wrong. */
static void expect_grade(const problem *question, const char *answer, bool is_right, rng *random) {
    const result_status status = is_right ? STATUS_CORRECT : STATUS_INCORRECT;
    cr_expect(!exercise_expect(question, answer, status).needs_review, "%s", answer);
    const fsm_grammar *grammar = question->given[0].grammar;
    const char *remark = format_string(&exercise_context, "%svorlu kemta %s dren",
                                       random_chance(random, 30) ? "# " : "",
                                       grammar->variables.items[grammar->start.id]);
    const bool leads = random_chance(random, 50);
    answer = format_string(&exercise_context, "%s\n%s\n", leads ? remark : answer,
                           leads ? answer : remark);
    cr_expect(exercise_expect(question, answer, status).needs_review != is_right, "%s", answer);
}

Test(grammar_tasks_seeded, a_derivation_is_right_if_each_step_is) {
    static const char *const arrows[] = {" => ", "→", "\n⇒ ", " ->\n"};
    rng random = {181};
    for (uint32_t seen[2] = {0}; seen[false] < 150 || seen[true] < 150;) {
        const fsm_grammar grammar = random_grammar(arena_of(&exercise_context), &random);
        form forms[MOST_STEPS + 1];
        const uint32_t count = draw_derivation(&grammar, &random, forms);
        if (count < 4) {
            continue;
        }
        problem draft = problem_on(&derivation_task, &grammar, forms[count - 1]);
        draft.order = (derivation_order)random_below(&random, 3);
        const problem question = exercise_ready(draft);
        char *spoilt = forms[1 + random_below(&random, count - 2)];
        if (random_chance(&random, 30) && spoilt[1] != '\0') {
            spoilt[0] = 'a';
        }
        const char *arrow = arrows[random_below(&random, COUNT_OF(arrows))];
        text answer = text_start(&exercise_context);
        text_add(&answer, forms[0]);
        bool is_right = true;
        for (uint32_t i = 1; i < count; i++) {
            text_addf(&answer, "%s%s", arrow, forms[i][0] == '\0' ? "ε" : forms[i]);
            is_right &= is_a_step(&grammar, forms[i - 1], forms[i], draft.order);
        }
        expect_grade(&question, exercise_text(&answer), is_right, &random);
        seen[is_right]++;
    }
}

/* By length from the top or the bottom, or in a matrix above or below its diagonal. */
static const char *table_text(const cyk_key *key, const fsm_cyk_table *table, uint32_t way) {
    const char *cells[SIDE][SIDE] = {{NULL}};
    for (fsm_word_part part = FSM_FIRST_PART; part.length > 0; part = fsm_next_part(SIDE, part)) {
        const uint32_t end = part.begin + part.length - 1;
        const uint32_t rows[] = {part.length - 1, SIDE - part.length, part.begin, end};
        const fsm_variable_set set = *fsm_cyk_cell(table, part);
        cells[rows[way]][way == 2 ? end : part.begin] =
            set == 0 ? NULL : variable_set_text(&exercise_context, &key->grammar, set);
    }
    text out = text_start(&exercise_context);
    for (size_t row = 0; row < SIDE; row++) {
        for (size_t column = 0; column < SIDE; column++) {
            text_addf(&out, "%s%c", cells[row][column] != NULL ? cells[row][column] : "",
                      column + 1 < SIDE ? ';' : '\n');
        }
    }
    return exercise_text(&out);
}

Test(grammar_tasks_seeded, a_cyk_table_is_right_if_each_cell_is_whichever_way_it_points) {
    rng random = {182};
    for (uint32_t round = 0; round < 200;) {
        fsm_arena *arena = arena_of(&exercise_context);
        const fsm_grammar grammar = random_grammar(arena, &random);
        fsm_grammar after[FSM_CNF_STAGES];
        REQUIRE(fsm_to_cnf(&exercise_context.work, &grammar, after) == FSM_OK);
        char word[SIDE + 1] = "ab";
        for (size_t i = 2; i < SIDE; i++) {
            word[i] = "ab"[random_below(&random, 2)];
        }
        problem question = problem_on(&cyk_task, &after[FSM_CNF_STAGES - 1], word);
        if (problem_prepare(&exercise_context, &question) != OUTCOME_OK) {
            continue;
        }
        const cyk_key *key = question.prepared;
        /* One that is almost empty could point either way, and is rightly flagged for that. */
        if (*fsm_cyk_cell(&key->table, (fsm_word_part){0, SIDE}) == 0) {
            continue;
        }
        const fsm_cyk_table table = {
            SIDE,
            fsm_arena_copy(arena, key->table.cells, (size_t)SIDE * SIDE, sizeof *table.cells)};
        const bool is_right = round++ % 2 == 0;
        const uint32_t length = 2 + random_below(&random, SIDE - 1);
        *fsm_cyk_cell(&table, (fsm_word_part){random_below(&random, SIDE - length + 1), length}) ^=
            is_right ? 0 : (fsm_variable_set)1 << key->grammar.start.id;
        expect_grade(&question, table_text(key, &table, random_below(&random, 4)), is_right,
                     &random);
    }
}
