/* What `convert` makes of a grammar or a PDA is a right answer to the task `convert`. */
#include <string.h>

#include "grader/present/lecture/formats.h"
#include "grader/present/lecture/parse.h"
#include "tests/grader/assess/exercise.h"
#include "tests/support/grammars.h"

/* A short check is enough here, and the depth of a check follows the steps. */
static void begin(void) {
    exercise_begin();
    limits allowed = answer_limits;
    allowed.steps = 60000;
    context_set_limits(&exercise_context, &allowed);
}

TestSuite(convert_context_free, .init = begin, .fini = exercise_end);

enum { ROUNDS = 40 };

/* Names that a careless writer or reader would take for marks, operators or one another. */
static const char *const symbol_names[][2] = {
    {"a", "b"}, {"0", "1"}, {"(", ")"}, {"*", "+"}, {"#", "e"}, {"else", "if"}, {"-", "|"},
};
static const char *const variable_names[][4] = {
    {"S", "A", "B", "C"},
    {"S0", "S", "S1", "S'"},
    {"<expr>", "<term>", "<a list>", "<x>"},
    {"E", "Z", "start", "q0"},
};

static reading random_given(rng *random, device_kind device) {
    fsm_arena *arena = arena_of(&exercise_context);
    const char *const *symbols = symbol_names[random_below(random, COUNT_OF(symbol_names))];
    reading given = {0};
    if (device == DEVICE_MACHINE) {
        given.machine = random_machine(arena, random, RANDOM_ENFA, 2 + random_below(random, 3), 2);
        given.machine.symbols.items = symbols;
    } else if (device == DEVICE_PDA) {
        fsm_pda *pda = FSM_NEW(arena, fsm_pda, 1);
        *pda = random_pda(arena, random);
        pda->symbols.items = symbols;
        given = (reading){.notation = NOTATION_PDA, .pda = pda};
    } else {
        fsm_grammar *grammar = FSM_NEW(arena, fsm_grammar, 1);
        *grammar = random_grammar(arena, random);
        grammar->symbols.items = symbols;
        grammar->variables.items = variable_names[random_below(random, COUNT_OF(variable_names))];
        REQUIRE_OK(reading_set_grammar(&exercise_context, grammar, &given));
    }
    return given;
}

static void expect_full_marks(const problem *question, const converted *made) {
    static const convert_format formats[] = {AS_CSV, AS_MARKDOWN, AS_LATEX, AS_JFLAP};
    for (size_t i = 0; i < COUNT_OF(formats); i++) {
        text out = text_start(&exercise_context);
        note_list notes = {0};
        const outcome written = converted_add(&out, formats[i], made, NULL, &notes);
        const bool is_plain = strcmp(question->alphabet.items[0], "a") == 0;
        const bool may_be_refused = formats[i] == AS_JFLAP || (formats[i] != AS_CSV && !is_plain);
        if (written == OUTCOME_REFUSED && may_be_refused) {
            continue;
        }
        cr_assert_eq(written, OUTCOME_OK, "format %zu over %s", i, question->alphabet.items[0]);
        exercise_expect(question, exercise_text(&out), STATUS_CORRECT);
    }
}

static void convert_at_random(device_kind from, conversion target, machine_form form) {
    rng random = {18};
    for (uint32_t round = 0; round < ROUNDS; round++) {
        const fsm_arena_mark mark = fsm_arena_here(arena_of(&exercise_context));
        const reading given = random_given(&random, from);
        const problem question = exercise_ready((problem){.id = "p",
                                                          .points = 100,
                                                          .task = &convert_task,
                                                          .form = form,
                                                          .given_count = 1,
                                                          .given = {given},
                                                          .credit = DEFAULT_CREDIT_RULES});
        converted made;
        document steps = {0};
        REQUIRE_OK(convert_machine(&exercise_context, &given, target, &steps, &made));
        REQUIRE(steps.count >= 2);
        expect_full_marks(&question, &made);
        fsm_arena_rewind(arena_of(&exercise_context), mark);
    }
}

Test(convert_context_free, grammar_to_pda) {
    convert_at_random(DEVICE_GRAMMAR, TO_PDA, FORM_PDA);
}

Test(convert_context_free, pda_to_grammar) {
    convert_at_random(DEVICE_PDA, TO_CFG, FORM_CFG);
}

Test(convert_context_free, automaton_to_regular_grammar) {
    convert_at_random(DEVICE_MACHINE, TO_REGULAR_GRAMMAR, FORM_REGULAR_GRAMMAR);
}

Test(convert_context_free, the_leaves_of_a_tree_spell_its_word) {
    rng random = {7};
    static const char *const letters[] = {"a", "b", "b", "a", "a", "b"};
    uint32_t trees = 0;
    for (uint32_t round = 0; round < 300; round++) {
        const fsm_grammar grammar = random_grammar(arena_of(&exercise_context), &random);
        const fsm_names word = {random_below(&random, 4), letters + random_below(&random, 3)};
        parsed_word parsed;
        REQUIRE_OK(
            parse_word(&exercise_context, (fsm_language){.grammar = &grammar}, word, &parsed));
        uint32_t leaves = 0;
        for (size_t i = 1; i < parsed.node_count; i++) {
            const tree_node *node = &parsed.nodes[i];
            REQUIRE(node->parent < i && parsed.nodes[node->parent].is_variable);
            if (!node->is_variable && strcmp(node->label, "ε") != 0) {
                REQUIRE(leaves < word.count && strcmp(node->label, word.items[leaves++]) == 0);
            }
        }
        REQUIRE(leaves == (parsed.working.accepted ? word.count : 0));
        trees += parsed.working.accepted;
    }
    cr_assert_gt(trees, 30);
}
