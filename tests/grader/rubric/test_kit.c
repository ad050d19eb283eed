#include <string.h>

#include "core/transform.h"
#include "core/trim.h"
#include "grader/assess/assess.h"
#include "grader/assess/task.h"
#include "grader/present/machine.h"
#include "grader/rubric/kit.h"
#include "tests/support/edits.h"
#include "tests/support/oracle.h"
#include "tests/support/require.h"

enum { SYMBOLS = 2, ANY_KIND = RANDOM_MEALY + 1 };

/* The content of 0.csv, 1.csv and 2.csv. */
static bytes machine_files[3];

static outcome read_numbered(context *cx, const char *path, bytes *content) {
    (void)cx;
    *content = machine_files[path[0] - '0'];
    return OUTCOME_OK;
}

static bytes finished(text *out) {
    bytes content = {.length = out->length};
    REQUIRE_OK(text_finish(out, &content.data));
    return content;
}

static bytes as_csv(context *cx, const fsm_machine *machine) {
    text out = text_start(cx);
    REQUIRE_OK(machine_add_csv(&out, machine));
    return finished(&out);
}

typedef struct {
    rubric staff;
    rubric student;
    kit made;
} both_sides;

/* False if the rubric is refused, as one of random machines may be. */
static bool publish(context *cx, const char *keys, uint32_t words, both_sides *sides) {
    text yaml = text_start(cx);
    text_addf(&yaml, "problems: [{id: p, points: 10, alphabet: [a, b], %s}]", keys);
    const outcome status =
        rubric_parse(cx, "hw.yaml", finished(&yaml), read_numbered, &sides->staff);
    if (status == OUTCOME_REFUSED) {
        return false;
    }
    REQUIRE_OK(status);
    REQUIRE_OK(kit_make(cx, &sides->staff, &(kit_options){.max_words = words}, &sides->made));
    REQUIRE_OK(rubric_parse(cx, "hw.kit", sides->made.content, NULL, &sides->student));
    const problem *question = sides->student.problems;
    REQUIRE(sides->student.is_kit && question->key == NULL && question->mistake_count == 0);
    return true;
}

static const char *run_together(context *cx, fsm_names names) {
    text out = text_start(cx);
    text_add_joined(&out, names, "");
    return finished(&out).data;
}

static void require_outputs(context *cx, const fsm_machine *machine, const char *word,
                            fsm_names claimed) {
    const behaviour real = oracle_behaviour(machine, word);
    REQUIRE(claimed.count >= strlen(word) && claimed.count <= strlen(real.text));
    REQUIRE(strcmp(real.text + strlen(real.text) - claimed.count, run_together(cx, claimed)) == 0);
}

static void require_true_counterexample(context *cx, const fsm_machine *reference,
                                        const result *verdict) {
    const witness *shown = verdict->counterexample;
    const char *word = run_together(cx, shown->word);
    if (reference->kind == FSM_ACCEPTOR) {
        REQUIRE(oracle_accepts(reference, word) == shown->should_accept);
        REQUIRE(oracle_accepts(&verdict->answer->machine, word) != shown->should_accept);
        return;
    }
    require_outputs(cx, reference, word, shown->expected);
    require_outputs(cx, &verdict->answer->machine, word, shown->got);
    REQUIRE(shown->expected.count == shown->got.count);
    REQUIRE(!fsm_names_equal(shown->expected, shown->got));
}

typedef struct {
    uint32_t statuses[STATUS_COUNT];
    uint32_t counterexamples;
} tally;

static void require_agreement(context *cx, const both_sides *sides, bytes answer, tally *seen) {
    const problem *question = sides->staff.problems;
    result truth;
    result shown;
    REQUIRE_OK(assess(cx, question, answer, &truth));
    REQUIRE_OK(assess(cx, sides->student.problems, answer, &shown));
    REQUIRE(shown.status == truth.status);
    REQUIRE(!shown.has_score || shown.score == truth.score);
    const bool lacks_something = question->key != NULL || question->mistake_count > 0;
    REQUIRE(shown.has_score || (shown.status == STATUS_INCORRECT && lacks_something));
    if (shown.counterexample != NULL && question->has_reference) {
        require_true_counterexample(cx, &question->reference, &shown);
        seen->counterexamples++;
    }
    seen->statuses[shown.status]++;
}

static fsm_machine with_a_slip(context *cx, rng *random, const fsm_machine *machine) {
    draft edited;
    REQUIRE(draft_from_machine(machine, &edited));
    const uint32_t state = random_below(random, edited.state_count);
    edited.moves[state][random_below(random, SYMBOLS)] =
        (1U << random_below(random, edited.state_count + 1)) >> 1;
    return draft_to_machine(arena_of(cx), &edited);
}

static void try_machines(context *cx, rng *random, const both_sides *sides, tally *seen) {
    const problem *question = sides->staff.problems;
    const fsm_machine *written =
        &(question->key != NULL ? question->key : question->given)->machine;
    fsm_machine answers[4] = {shuffled_machine(arena_of(cx), random, written)};
    REQUIRE_OK(fsm_dfa_to_machine(arena_of(cx), &question->minimal_reference, (fsm_names){0},
                                  fsm_dfa_dead_state(&question->minimal_reference), &answers[1]));
    answers[2] = random_machine(arena_of(cx), random, (random_kind)random_below(random, ANY_KIND),
                                1 + random_below(random, 3), 1 + random_below(random, 3));
    answers[3] = question->reference;
    if (written->kind != FSM_ACCEPTOR) {
        REQUIRE_OK(written->kind == FSM_MOORE ? fsm_to_mealy(arena_of(cx), written, &answers[3])
                                              : fsm_to_moore(&cx->work, written, &answers[3]));
    }
    for (size_t i = 0; i < COUNT_OF(answers); i++) {
        require_agreement(cx, sides, as_csv(cx, &answers[i]), seen);
    }
    const fsm_machine slipped =
        with_a_slip(cx, random, &answers[random_chance(random, 50) ? 0 : 3]);
    require_agreement(cx, sides, as_csv(cx, &slipped), seen);
    require_agreement(cx, sides, machine_files[1], seen);
}

/* Guesses for machines of two states, of which some are right. */
static void try_steps(context *cx, const both_sides *sides, tally *seen) {
    static const char *const guesses[][3] = {
        {"closure", "state,closure\nq0,{q0}\nq1,{q1}\n", "state,closure\nq0,{q0,q1}\nq1,{q1}\n"},
        {"partition", "P0,{q0},{q1}\nP1,{q0},{q1}\n", "P0,{q0,q1}\nP1,{q0,q1}\n"},
        {"table-filling", "q1,x\n,q0\n", "q1,\n,q0\n"},
        {"words", "accepted: a\nrejected: b\n", "accepted: b\nrejected: ε\n"},
        {"compare", "yes\n", "no, ab\n"},
        {"trace", "q0 -> q1 -> q0\n", "{q0} -> {q0,q1} -> {q1}\n"},
    };
    for (size_t i = 0; i < COUNT_OF(guesses) * 2; i++) {
        const char *guess = guesses[i / 2][1 + i % 2];
        if (strcmp(guesses[i / 2][0], sides->staff.problems->task->name) == 0) {
            require_agreement(cx, sides, (bytes){guess, strlen(guess)}, seen);
        }
    }
}

static tally try_rubrics(rng *random, const char *keys, uint32_t trials, uint32_t most_states) {
    tally seen = {0};
    for (uint32_t trial = 0; trial < trials; trial++) {
        context cx;
        context_init(&cx, &answer_limits);
        for (size_t i = 0; i < COUNT_OF(machine_files); i++) {
            const fsm_machine machine =
                random_machine(arena_of(&cx), random, (random_kind)(trial % ANY_KIND),
                               2 + random_below(random, most_states - 1), SYMBOLS);
            machine_files[i] = as_csv(&cx, &machine);
        }
        both_sides sides;
        if (publish(&cx, keys, random_below(random, 120), &sides)) {
            if (sides.staff.problems->task->shape == ANSWER_MACHINE) {
                try_machines(&cx, random, &sides, &seen);
            } else {
                try_steps(&cx, &sides, &seen);
            }
        }
        context_release(&cx);
    }
    cr_expect(seen.statuses[STATUS_CORRECT] > 0 && seen.statuses[STATUS_INCORRECT] > 0, "%s", keys);
    return seen;
}

#define MISTAKE ", mistakes: [{file: 1.csv, score: 3, message: m}]"

Test(kit, a_sealed_problem_gives_the_verdicts_of_the_rubric) {
    static const char *const rubrics[] = {
        "reference: 0.csv",
        "reference: 0.csv, machine: dfa, minimal: true, wrong_form: 30%",
        "reference: 0.csv, machine: nfa, max_states: 3",
        "reference: 0.csv, machine: moore, minimal: true",
        "reference: 0.csv, machine: mealy, complete: true",
        "reference: 0.csv, credit: all-or-nothing",
        "reference: 0.csv, credit: all-or-nothing" MISTAKE,
        "reference: 0.csv" MISTAKE,
    };
    rng random = {71};
    uint32_t wrong_forms = 0;
    for (size_t i = 0; i < COUNT_OF(rubrics); i++) {
        const tally seen = try_rubrics(&random, rubrics[i], 48, 5);
        cr_expect_gt(seen.counterexamples, 10, "%s", rubrics[i]);
        wrong_forms += seen.statuses[STATUS_WRONG_FORM];
    }
    cr_assert_gt(wrong_forms, 50);
}

Test(kit, every_other_task_gives_the_verdicts_of_the_rubric) {
    static const char *const more[] = {
        "task: convert, given: 0.csv, machine: moore",
        "task: convert, given: 0.csv, machine: mealy",
        "task: convert, given: {regex: (a|b)*ab}, machine: dfa",
        "task: minimize, given: 0.csv" MISTAKE,
    };
    rng random = {72};
    for (size_t i = 0; i < COUNT_OF(more); i++) {
        try_rubrics(&random, more[i], 24, 4);
    }
    for (size_t i = 0; task_at(i) != NULL; i++) {
        const task *kind = task_at(i);
        char keys[128];
        snprintf(keys, sizeof keys, "task: %s, given: %s%s%s", kind->name,
                 kind->given_count == 2 ? "[0.csv, 2.csv]" : "0.csv",
                 kind->takes_word ? ", word: ab" : "",
                 strcmp(kind->name, "convert") == 0 ? ", machine: dfa"
                 : kind == &product_task            ? ", operation: difference"
                 : kind == &words_task              ? ", accepted: 1, rejected: 1"
                                                    : "");
        const bool needs_grammar =
            kind->takes_given[DEVICE_GRAMMAR] && !kind->takes_given[DEVICE_MACHINE];
        if (kind->given_count > 0 && !needs_grammar) {
            try_rubrics(&random, keys, 36, kind->shape == ANSWER_STEPS ? 2 : 4);
        }
    }
}

/* Then nothing of the reference but its language can be in the kit: no name, no size, no shape. */
Test(kit, equivalent_references_make_the_same_kit) {
    rng random = {73};
    context cx;
    context_init(&cx, &answer_limits);
    for (uint32_t trial = 0; trial < 30; trial++) {
        const fsm_machine written =
            random_machine(arena_of(&cx), &random, (random_kind)(trial % ANY_KIND), 6, SYMBOLS);
        /* A kit lists the output symbols, even one that only an unreachable state writes. */
        fsm_machine trimmed = written;
        if (written.kind != FSM_ACCEPTOR) {
            REQUIRE_OK(fsm_trim(arena_of(&cx), &written, &trimmed));
        }
        machine_files[0] = as_csv(&cx, &trimmed);
        both_sides first;
        both_sides second;
        REQUIRE(publish(&cx, "reference: 0.csv", 100, &first));
        fsm_machine minimal;
        REQUIRE_OK(fsm_dfa_to_machine(arena_of(&cx), &first.staff.problems->minimal_reference,
                                      (fsm_names){0}, FSM_NO_STATE, &minimal));
        machine_files[1] = as_csv(&cx, &minimal);
        REQUIRE(publish(&cx, "reference: 1.csv", 100, &second));
        REQUIRE(strcmp(first.made.content.data, second.made.content.data) == 0);
        REQUIRE(!first.student.problems->has_reference);
    }
    context_release(&cx);
}

Test(kit, a_change_to_any_character_of_a_value_is_refused) {
    context cx;
    context_init(&cx, &answer_limits);
    both_sides sides;
    REQUIRE(publish(&cx, "regex: ab*", 20, &sides));
    const bytes content = sides.made.content;
    char *changed = fsm_arena_string(arena_of(&cx), content.data, content.length);
    for (size_t i = 0; i < content.length; i++) {
        /* The last digits of a fraction are finer than a double. */
        if (content.data[i] > ' ' && strncmp(content.data + (i > 4 ? i - 4 : 0), "000", 3) != 0) {
            changed[i] ^= 1;
            rubric loaded;
            REQUIRE(rubric_parse(&cx, "k", (bytes){changed, content.length}, NULL, &loaded) ==
                    OUTCOME_REFUSED);
            changed[i] ^= 1;
        }
    }
    context_release(&cx);
}
