/* The rules of partial credit, as properties of seeded random problems and answers. */
#include <criterion/criterion.h>
#include <math.h>

#include "core/transform.h"
#include "grader/assess/credit/credit.h"
#include "grader/assess/language.h"
#include "grader/assess/task.h"
#include "tests/support/edits.h"
#include "tests/support/oracle.h"
#include "tests/support/require.h"

static context cx;
static rng seeded;

static void open_context(void) {
    context_init(&cx, &answer_limits);
    seeded = (rng){11};
}

static void close_context(void) {
    context_release(&cx);
}

TestSuite(credit, .init = open_context, .fini = close_context);

/* A design problem whose reference, a random machine, has at least two classes of states. */
typedef struct {
    reading key;
    problem question;
    draft model;
    fsm_repair_model edits;
} exercise;

static void set_exercise(exercise *made, uint32_t trial, uint32_t states) {
    static const machine_form forms[] = {FORM_DFA,  FORM_ANY,   FORM_NFA,
                                         FORM_ENFA, FORM_MOORE, FORM_MEALY};
    static const double points[] = {10, 1, 3, 7, 0.5, 2.5, 100};
    const random_kind kind = (random_kind)(trial % COUNT_OF(forms));
    do {
        made->key = (reading){.machine = random_machine(arena_of(&cx), &seeded, kind, states, 2),
                              .written_states = states};
        made->question = (problem){.id = "p",
                                   .points = points[trial % COUNT_OF(points)],
                                   .task = task_named("design"),
                                   .form = forms[kind],
                                   .key = &made->key,
                                   .credit = DEFAULT_CREDIT_RULES};
        cr_assert_eq(problem_prepare(&cx, &made->question), OUTCOME_OK, "%s", cx.trouble.message);
    } while (made->question.minimal_reference.state_count < 2);
    REQUIRE(draft_from_machine(&made->key.machine, &made->model));
    made->edits = kind == RANDOM_NFA    ? FSM_REPAIR_MOVES
                  : kind == RANDOM_ENFA ? FSM_REPAIR_MOVES_AND_EPSILON
                                        : FSM_REPAIR_CELLS;
}

static result judge_machine(const exercise *set, fsm_machine machine) {
    const reading answer = {.machine = machine, .written_states = machine.state_count};
    result verdict = {0};
    fsm_dfa minimal;
    REQUIRE_OK(judge_language(&cx, &set->question, &answer, &verdict, &minimal));
    if (verdict.status == STATUS_INCORRECT) {
        REQUIRE(verdict.score >= 0 && verdict.score < set->question.points);
        cr_assert_not_null(note_find(&verdict.notes, SCORE_NOTE));
    }
    return verdict;
}

static result judge(const exercise *set, const draft *answer) {
    return judge_machine(set, draft_to_machine(arena_of(&cx), answer));
}

static draft slipped(const exercise *set, uint32_t slips) {
    draft answer = set->model;
    for (uint32_t i = 0; i < slips; i++) {
        draft_slip(arena_of(&cx), &seeded, &answer, set->edits);
    }
    return answer;
}

static bool is_empty_effort(const result *verdict) {
    return strstr(note_find(&verdict->notes, SCORE_NOTE)->message, "earns no credit") != NULL;
}

Test(credit, one_slip_keeps_sixty_per_cent) {
    uint32_t counted = 0;
    for (uint32_t trial = 0; trial < 840; trial++) {
        exercise set;
        set_exercise(&set, trial, 4 + random_below(&seeded, 7));
        const draft answer = slipped(&set, 1);
        const result verdict = judge(&set, &answer);
        if (verdict.status == STATUS_INCORRECT) {
            cr_assert_eq(verdict.repair_edits, 1, "trial %u", trial);
            cr_assert(is_empty_effort(&verdict) ||
                          verdict.score >= 0.6 * set.question.points - 1e-9,
                      "trial %u", trial);
            counted += !is_empty_effort(&verdict);
        }
    }
    cr_assert_gt(counted, 300);
}

Test(credit, an_empty_effort_scores_nothing_even_one_edit_from_right) {
    uint32_t near = 0;
    for (uint32_t trial = 0; trial < 240; trial++) {
        exercise set;
        set_exercise(&set, trial, 2 + trial % 5);
        const draft trivial = draft_trivial_like(&set.model, random_below(&seeded, 2));
        cr_assert_eq(judge(&set, &trivial).score, 0.0);
        if (trial % 6 == RANDOM_DFA) {
            draft all_final = set.model;
            all_final.finals = (1U << all_final.state_count) - 1;
            const result verdict = judge(&set, &all_final);
            REQUIRE(verdict.score == 0 && !verdict.needs_review);
            near += verdict.repair_edits == 1;
        }
    }
    cr_assert_gt(near, 5);
}

Test(credit, missing_final_marks_earn_credit_and_a_review) {
    for (uint32_t trial = 0; trial < 120; trial++) {
        exercise set;
        set_exercise(&set, trial, 5);
        draft unmarked = set.model;
        unmarked.finals = 0;
        const result verdict = judge(&set, &unmarked);
        if (unmarked.kind == FSM_ACCEPTOR) {
            cr_assert(verdict.score > 0 && verdict.needs_review, "trial %u", trial);
            cr_assert_not_null(note_find(&verdict.notes, "final-marks-missing"));
        }
    }
}

Test(credit, renaming_and_reordering_states_changes_nothing) {
    for (uint32_t trial = 0; trial < 300; trial++) {
        exercise set;
        set_exercise(&set, trial, 3 + random_below(&seeded, 6));
        const draft answer = trial % 5 == 0 ? draft_random_like(&seeded, &set.model, set.edits)
                                            : slipped(&set, 1 + trial % 5);
        const fsm_machine machine = draft_to_machine(arena_of(&cx), &answer);
        const result first = judge_machine(&set, machine);
        const result second =
            judge_machine(&set, shuffled_machine(arena_of(&cx), &seeded, &machine));
        cr_assert(first.score == second.score && first.repair_edits == second.repair_edits &&
                      first.needs_review == second.needs_review,
                  "trial %u", trial);
        cr_assert_arr_eq(first.group.octets, second.group.octets, DIGEST_SIZE);
    }
}

Test(credit, spare_rows_buy_no_credit) {
    for (uint32_t trial = 0; trial < 300; trial++) {
        exercise set;
        set_exercise(&set, trial, 3 + trial % 4);
        draft smaller = set.model;
        smaller.state_count -= trial / 6 % 2;
        const draft answer = draft_random_like(&seeded, &smaller, set.edits);
        draft padded = answer;
        padded.state_count += 3;
        cr_assert_leq(judge(&set, &padded).score, judge(&set, &answer).score, "trial %u", trial);
    }
}

Test(credit, random_machines_average_under_fifteen_per_cent_at_every_size) {
    enum { TRIALS = 240 };
    for (uint32_t states = 2; states <= 6; states++) {
        double sum = 0;
        for (uint32_t trial = 0; trial < TRIALS; trial++) {
            exercise set;
            set_exercise(&set, trial, states);
            const draft answer = draft_random_like(&seeded, &set.model, set.edits);
            sum += judge(&set, &answer).score / set.question.points;
        }
        cr_assert_lt(sum / TRIALS, 0.15, "%u states: %f", states, sum / TRIALS);
    }
}

Test(credit, all_or_nothing_gives_no_credit_and_no_repair) {
    for (uint32_t trial = 0; trial < 60; trial++) {
        exercise set;
        set_exercise(&set, trial, 5);
        set.question.credit.mode = CREDIT_ALL_OR_NOTHING;
        const draft answer = slipped(&set, 1);
        const result verdict = judge(&set, &answer);
        cr_assert_eq(verdict.score, verdict.status == STATUS_CORRECT ? set.question.points : 0);
        cr_assert_eq(verdict.repair_edits, 0);
    }
}

Test(credit, rounding_keeps_to_the_step_and_the_cap_and_never_reaches_full_marks) {
    static const double steps[] = {0, 0.1, 0.5, 1, 3};
    for (uint32_t trial = 0; trial < 20000; trial++) {
        problem question = {.points = (1 + random_below(&seeded, 400)) / 20.0,
                            .credit = DEFAULT_CREDIT_RULES};
        const double step = question.credit.round_to = steps[trial % COUNT_OF(steps)];
        const double cap = question.credit.max_partial = random_below(&seeded, 11) / 10.0;
        const double share = random_below(&seeded, 101) / 100.0;
        const double score = credit_for_share(&question, share);
        REQUIRE(score >= 0 && score < question.points && score <= cap * question.points + 1e-9);
        REQUIRE(step == 0 || fabs(remainder(score, step)) < 1e-6);
        REQUIRE(fabs(score - fmin(share, cap) * question.points) <=
                (step > 0 ? step : question.points / 20) + 1e-9);
        REQUIRE(step > 0 || share < 0.6 || cap < 0.7 || score >= 0.6 * question.points - 1e-9);
        REQUIRE(score <= credit_for_share(&question, share + 0.01));
    }
}

Test(credit, a_lower_limit_replaces_the_explanation) {
    const problem question = {.points = 10, .credit = DEFAULT_CREDIT_RULES};
    result verdict = {.has_score = true, .score = 7.5};
    REQUIRE_OK(note_add(&cx, &verdict.notes, FEEDBACK_HINT, SCORE_NOTE, NOWHERE, "old"));
    REQUIRE_OK(credit_limit(&cx, &question, &verdict, 8, "it is late"));
    cr_assert_eq(verdict.score, 7.5);
    REQUIRE_OK(credit_limit(&cx, &question, &verdict, 4, "it is late"));
    REQUIRE(verdict.score == 4 && verdict.notes.count == 1);
    cr_assert_not_null(strstr(verdict.notes.items[0].message, "it is late"));
}

/* Machines of up to four states and a dead one that differ do so on a word of at most this length.
 */
enum { DECIDING_LENGTH = 8 };

typedef struct {
    bool too_much;
    bool too_little;
    bool agrees_somewhere;
    bool differs_beyond_empty_word;
    bool differs_backwards;
} word_survey;

static word_survey try_every_word(const fsm_machine *reference, const fsm_machine *answer) {
    word_survey seen = {0};
    char word[ORACLE_MAX_LENGTH + 2] = "";
    for (size_t length = 0; length <= DECIDING_LENGTH; length = strlen(word)) {
        char backwards[DECIDING_LENGTH + 1] = "";
        for (size_t i = 0; i < length; i++) {
            backwards[i] = word[length - 1 - i];
        }
        const bool expected = oracle_accepts(reference, word);
        const bool got = oracle_accepts(answer, word);
        seen.too_much |= got && !expected;
        seen.too_little |= expected && !got;
        seen.agrees_somewhere |= got == expected;
        seen.differs_beyond_empty_word |= length > 0 && got != expected;
        seen.differs_backwards |= got != oracle_accepts(reference, backwards);
        oracle_next_word(word, 2);
    }
    return seen;
}

/* A new start, which moves as the old one does but has the other mark. */
static draft with_empty_word_flipped(const draft *model) {
    draft flipped = *model;
    const uint32_t start = flipped.state_count++;
    memcpy(flipped.moves[start], model->moves[0], sizeof flipped.moves[start]);
    flipped.starts = 1U << start;
    flipped.finals |= (~model->finals & 1U) << start;
    return flipped;
}

static bool is_right_from_some_start(const exercise *set, draft answer) {
    bool right = false;
    for (uint32_t state = 0; state < answer.state_count; state++) {
        answer.starts = 1U << state;
        const fsm_machine moved = draft_to_machine(arena_of(&cx), &answer);
        const word_survey seen = try_every_word(&set->key.machine, &moved);
        right = right || !(seen.too_much || seen.too_little);
    }
    return right;
}

Test(credit, a_diagnosis_is_given_just_where_trying_every_word_bears_it_out) {
    static const char *const codes[] = {"only-empty-word",  "complement",         "reversal",
                                        "accepts-too-much", "accepts-too-little", "wrong-start"};
    uint32_t given[COUNT_OF(codes)] = {0};
    for (uint32_t trial = 0; trial < 300; trial++) {
        exercise set;
        set_exercise(&set, trial % 2, 3);
        draft answer = slipped(&set, trial % 5 > 1);
        answer.finals ^= trial % 5 == 0 ? 7 : 0;
        if (trial % 25 == 2) {
            answer = with_empty_word_flipped(&set.model);
        }
        fsm_machine machine = draft_to_machine(arena_of(&cx), &answer);
        const bool reversed = trial % 5 == 1;
        if (reversed) {
            REQUIRE(fsm_reverse(arena_of(&cx), &set.key.machine, &machine) == FSM_OK);
        }
        const result verdict = judge_machine(&set, machine);
        if (verdict.status == STATUS_CORRECT || verdict.needs_review) {
            continue;
        }
        const word_survey seen = try_every_word(&set.key.machine, &machine);
        const bool beyond = seen.differs_beyond_empty_word;
        const bool holds[] = {!beyond,
                              beyond && !seen.agrees_somewhere,
                              beyond && !seen.differs_backwards,
                              beyond && !seen.too_little,
                              beyond && !seen.too_much,
                              beyond && !reversed && is_right_from_some_start(&set, answer)};
        for (size_t i = 0; i < COUNT_OF(codes) - reversed; i++) {
            cr_assert_eq(note_find(&verdict.notes, codes[i]) != NULL, holds[i], "%s in trial %u",
                         codes[i], trial);
            given[i] += holds[i];
        }
    }
    for (size_t i = 0; i < COUNT_OF(codes); i++) {
        cr_expect_gt(given[i], 0, "%s", codes[i]);
    }
}

Test(credit, a_known_mistake_is_matched_however_it_is_drawn_and_nothing_else_is) {
    uint32_t matched = 0;
    for (uint32_t trial = 0; trial < 240; trial++) {
        exercise set;
        set_exercise(&set, trial, 3);
        const draft wrong = slipped(&set, 1);
        known_mistake mistake = {.machine = draft_to_machine(arena_of(&cx), &wrong),
                                 .score = set.question.points / 8,
                                 .message = "expected"};
        if (judge_machine(&set, mistake.machine).status == STATUS_CORRECT) {
            continue;
        }
        set.question.mistakes = &mistake;
        set.question.mistake_count = 1;
        REQUIRE_OK(problem_prepare(&cx, &set.question));
        const result same =
            judge_machine(&set, shuffled_machine(arena_of(&cx), &seeded, &mistake.machine));
        cr_assert(is_known_mistake(&same) && same.score == mistake.score, "trial %u", trial);
        const draft other = slipped(&set, 1);
        const fsm_machine machine = draft_to_machine(arena_of(&cx), &other);
        const result verdict = judge_machine(&set, machine);
        char word[ORACLE_MAX_LENGTH + 2] = "";
        cr_assert_neq(is_known_mistake(&verdict),
                      oracle_differ(&mistake.machine, &machine, 2, DECIDING_LENGTH, word),
                      "trial %u", trial);
        matched++;
    }
    cr_assert_gt(matched, 100);
}
