/* derivation: a word derived step by step in the given grammar, perhaps leftmost or rightmost. */
#include "core/grammar/distance.h"
#include "grader/assess/credit/tally.h"
#include "grader/assess/task.h"
#include "grader/assess/tasks/given_grammar.h"
#include "grader/read/steps/derivations.h"
#include "grader/read/steps/worksheet.h"
#include "grader/support/rules.h"

enum { LONGEST_WORD = 40, MOST_STEPS = 300, MOST_SKIPPED_BY_HABIT = 3 };

const char *const derivation_order_names[ORDER_RIGHTMOST + 1] = {
    [ORDER_ANY] = "any", [ORDER_LEFTMOST] = "leftmost", [ORDER_RIGHTMOST] = "rightmost"};

typedef struct {
    fsm_grammar grammar;
    /* Its target is the word. */
    fsm_step_counts to_word;
    uint32_t fewest_steps;
    uint32_t longest_body;
} derivation_key;

static outcome prepare(context *cx, problem *question) {
    derivation_key *key = NEW_ZEROED(cx, derivation_key, 1);
    fsm_element *terms = NEW(cx, fsm_element, LONGEST_WORD);
    if (key == NULL || terms == NULL) {
        return out_of_memory(cx);
    }
    question->prepared = key;
    fsm_word word;
    TRY(given_grammar(cx, question, &key->grammar));
    TRY(given_word(cx, question, LONGEST_WORD, &word));
    for (uint32_t i = 0; i < word.length; i++) {
        terms[i] = fsm_symbol_element(word.symbols[i]);
    }
    for (uint32_t r = 0; r < key->grammar.rule_count; r++) {
        const uint32_t length = key->grammar.rules[r].body.length;
        key->longest_body = length > key->longest_body ? length : key->longest_body;
    }
    const fsm_element start = fsm_variable_element(key->grammar.start);
    TRY_CORE(cx, fsm_count_steps(&cx->work, &key->grammar, (fsm_phrase){word.length, terms},
                                 &key->to_word));
    TRY_CORE(cx, fsm_fewest_steps(&cx->work, &key->to_word, (fsm_phrase){1, &start},
                                  &key->fewest_steps));
    if (key->fewest_steps == FSM_NONE) {
        return REFUSE_PROBLEM(cx, question, "the given grammar does not derive the `word`");
    }
    if (key->fewest_steps > MOST_STEPS / 2) {
        return REFUSE_PROBLEM(cx, question, "the `word` takes more than %d steps", MOST_STEPS / 2);
    }
    const char *prompt = question->prompt != NULL ? question->prompt : "";
    if (question->order == ORDER_ANY &&
        (text_mentions(prompt, "leftmost") || text_mentions(prompt, "rightmost"))) {
        TRY(doubt_problem(cx, question, "order-unset",
                          "the prompt names an order, but any is accepted; set \"order\""));
    }
    return set_preview(cx, question,
                       format_string(cx, "%u step%s at the fewest; order: %s", key->fewest_steps,
                                     key->fewest_steps == 1 ? "" : "s",
                                     derivation_order_names[question->order]));
}

typedef enum { STEP_RIGHT, STEP_OUT_OF_ORDER, STEP_SKIPS, STEP_WITHOUT_RULE } step_kind;

typedef struct {
    step_kind kind;
    /* The steps that it stands for, beyond one. */
    uint32_t skipped;
} judged_step;

/* The position of the variable whose turn it is, or FSM_NONE. In any order, that is the first. */
static uint32_t variable_due(fsm_phrase form, derivation_order order) {
    for (uint32_t i = 0; i < form.length; i++) {
        const uint32_t at = order == ORDER_RIGHTMOST ? form.length - 1 - i : i;
        if (form.terms[at].is_variable) {
            return at;
        }
    }
    return FSM_NONE;
}

static fsm_phrase part_of(fsm_phrase form, uint32_t begin, uint32_t length) {
    return length == 0 ? (fsm_phrase){0} : (fsm_phrase){length, form.terms + begin};
}

/* Whether `after` is `before` with something, `body`, in the place of the variable at `at`. */
static bool replaces(fsm_phrase before, fsm_phrase after, uint32_t at, fsm_phrase *body) {
    if (at == FSM_NONE || !before.terms[at].is_variable || after.length + 1 < before.length) {
        return false;
    }
    const uint32_t tail = before.length - at - 1;
    *body = part_of(after, at, after.length + 1 - before.length);
    return fsm_phrases_equal(part_of(before, 0, at), part_of(after, 0, at)) &&
           fsm_phrases_equal(part_of(before, at + 1, tail),
                             part_of(after, after.length - tail, tail));
}

static bool applies_rule(const fsm_grammar *grammar, fsm_phrase before, fsm_phrase after,
                         uint32_t at) {
    fsm_phrase body;
    return replaces(before, after, at, &body) &&
           fsm_has_rule(grammar, (fsm_rule){{before.terms[at].id}, body});
}

/* Levenshtein's distance. */
static outcome count_edits(context *cx, fsm_phrase from, fsm_phrase to, uint32_t *edits) {
    uint32_t *row = NEW(cx, uint32_t, (size_t)to.length + 1);
    if (row == NULL) {
        return out_of_memory(cx);
    }
    for (uint32_t j = 0; j <= to.length; j++) {
        row[j] = j;
    }
    for (uint32_t i = 0; i < from.length; i++) {
        uint32_t diagonal = row[0]++;
        for (uint32_t j = 0; j < to.length; j++) {
            const uint32_t changed =
                diagonal + !fsm_phrases_equal(part_of(from, i, 1), part_of(to, j, 1));
            diagonal = row[j + 1];
            const uint32_t moved = (row[j] < diagonal ? row[j] : diagonal) + 1;
            row[j + 1] = changed < moved ? changed : moved;
        }
    }
    *edits = row[to.length];
    return OUTCOME_OK;
}

static outcome count_steps_between(context *cx, const fsm_grammar *grammar, fsm_phrase before,
                                   fsm_phrase after, uint32_t *steps) {
    const fsm_arena_mark mark = fsm_arena_here(arena_of(cx));
    fsm_step_counts counts;
    TRY_CORE(cx, fsm_count_steps(&cx->work, grammar, after, &counts));
    TRY_CORE(cx, fsm_fewest_steps(&cx->work, &counts, before, steps));
    fsm_arena_rewind(arena_of(cx), mark);
    return OUTCOME_OK;
}

static outcome judge_step(context *cx, const problem *question, fsm_phrase before, fsm_phrase after,
                          judged_step *step) {
    const derivation_key *key = question->prepared;
    *step = (judged_step){STEP_RIGHT, 0};
    if (applies_rule(&key->grammar, before, after, variable_due(before, question->order))) {
        return OUTCOME_OK;
    }
    for (uint32_t at = 0; at < before.length; at++) {
        if (applies_rule(&key->grammar, before, after, at)) {
            step->kind = question->order == ORDER_ANY ? STEP_RIGHT : STEP_OUT_OF_ORDER;
            return OUTCOME_OK;
        }
    }
    uint32_t steps = FSM_NONE;
    if (after.length <= LONGEST_WORD + key->longest_body) {
        TRY(count_steps_between(cx, &key->grammar, before, after, &steps));
    }
    if (steps != FSM_NONE) {
        *step = (judged_step){STEP_SKIPS, steps - 1};
        return OUTCOME_OK;
    }
    /* What one rule and one slip of the pen cannot change has been jumped over. */
    uint32_t edits = 0;
    TRY(count_edits(cx, before, after, &edits));
    *step = (judged_step){STEP_WITHOUT_RULE, (edits - 1) / (key->longest_body + 2)};
    return OUTCOME_OK;
}

/* Names the rule that leads on from `form` to the word in the fewest steps, if one does. */
static outcome note_next_step(context *cx, const problem *question, written_form from,
                              note_list *notes) {
    const derivation_key *key = question->prepared;
    const fsm_phrase form = from.form;
    const uint32_t at = variable_due(form, question->order);
    fsm_element *terms = NEW(cx, fsm_element, (size_t)form.length + key->longest_body);
    if (terms == NULL) {
        return out_of_memory(cx);
    }
    uint32_t fewest = FSM_NONE;
    const char *next = "";
    for (uint32_t r = 0; at != FSM_NONE && r < key->grammar.rule_count; r++) {
        const fsm_rule rule = key->grammar.rules[r];
        if (rule.head.id != form.terms[at].id) {
            continue;
        }
        const fsm_phrase made = {form.length - 1 + rule.body.length, terms};
        for (uint32_t i = 0; i < made.length; i++) {
            terms[i] = i < at                      ? form.terms[i]
                       : i - at < rule.body.length ? rule.body.terms[i - at]
                                                   : form.terms[i + 1 - rule.body.length];
        }
        uint32_t steps = FSM_NONE;
        TRY_CORE(cx, fsm_fewest_steps(&cx->work, &key->to_word, made, &steps));
        if (steps < fewest) {
            fewest = steps;
            next = form_text(cx, &key->grammar, made);
        }
    }
    const char *shown = form_text(cx, &key->grammar, form);
    if (shown == NULL || next == NULL) {
        return out_of_memory(cx);
    }
    return fewest == FSM_NONE ? OUTCOME_OK
                              : note_add(cx, notes, FEEDBACK_REPAIR, "right-step", from.at,
                                         "a right step is %s ⇒ %s", shown, next);
}

static void add_complaint(text *out, const problem *question, fsm_phrase before, fsm_phrase after,
                          judged_step step) {
    const fsm_grammar *grammar = &((const derivation_key *)question->prepared)->grammar;
    const uint32_t due = variable_due(before, question->order);
    fsm_phrase body;
    if (step.kind == STEP_RIGHT) {
        text_add(out, "uses a rule correctly, but the word cannot be derived after it");
    } else if (step.kind == STEP_OUT_OF_ORDER) {
        text_addf(out, "does not replace the %s variable", derivation_order_names[question->order]);
    } else if (step.kind == STEP_SKIPS) {
        text_addf(out, "needs %u steps; write each of them", step.skipped + 1);
    } else if (replaces(before, after, due, &body)) {
        text_add(out, "needs the rule ");
        rule_add(out, grammar, (fsm_rule){{before.terms[due].id}, body});
        text_add(out, ", which the grammar does not have");
    } else {
        text_add(out, "does not follow by any rule");
    }
}

static outcome explain(context *cx, const problem *question, const written_derivation *read,
                       size_t i, judged_step step, note_list *notes) {
    const derivation_key *key = question->prepared;
    const written_form before = read->forms[i - 1];
    const written_form after = read->forms[i];
    const char *from = form_text(cx, &key->grammar, before.form);
    const char *to = form_text(cx, &key->grammar, after.form);
    if (from == NULL || to == NULL) {
        return out_of_memory(cx);
    }
    text sentence = text_start(cx);
    text_addf(&sentence, "step %zu, %s ⇒ %s, ", i, from, to);
    add_complaint(&sentence, question, before.form, after.form, step);
    note wrong = {.code = "wrong-step", .at = after.at, .level = FEEDBACK_COUNTEREXAMPLE};
    TRY(text_finish(&sentence, &wrong.message));
    TRY(note_push(cx, notes, wrong));
    return note_next_step(cx, question, (written_form){before.form, after.at}, notes);
}

typedef struct {
    uint32_t of_kind[STEP_WITHOUT_RULE + 1];
    /* Steps that were jumped over: by right rules, and in a step that has no rule. */
    uint32_t skipped;
    uint32_t leapt;
    uint32_t longest_skip;
    /* Steps that can lead to the word. */
    uint32_t on_course;
    /* Steps by a rule after which the word is out of reach: the first of a row, and the others. */
    uint32_t wrong_turns;
    uint32_t carried;
    /* From the last form to the word, or FSM_NONE; and the same from the last form on course. */
    uint32_t steps_left;
    uint32_t steps_left_on_course;
} step_counts;

static outcome walk(context *cx, const problem *question, const written_derivation *read,
                    tally *count, step_counts *seen, note_list *notes) {
    const derivation_key *key = question->prepared;
    *seen =
        (step_counts){.steps_left = key->fewest_steps, .steps_left_on_course = key->fewest_steps};
    for (size_t i = 1; i < read->count; i++) {
        const fsm_phrase form = read->forms[i].form;
        const bool was_on_course = seen->steps_left != FSM_NONE;
        judged_step step;
        TRY(judge_step(cx, question, read->forms[i - 1].form, form, &step));
        TRY_CORE(cx, fsm_fewest_steps(&cx->work, &key->to_word, form, &seen->steps_left));
        if (fsm_is_word(read->forms[i - 1].form)) {
            seen->steps_left = FSM_NONE;
        }
        const bool is_on_course = seen->steps_left != FSM_NONE;
        seen->of_kind[step.kind]++;
        if (step.kind == STEP_WITHOUT_RULE) {
            seen->leapt += step.skipped;
        } else {
            seen->skipped += step.skipped;
            seen->on_course += is_on_course;
            seen->wrong_turns += was_on_course && !is_on_course && step.kind == STEP_RIGHT;
            seen->carried += !was_on_course && step.kind == STEP_RIGHT;
        }
        seen->longest_skip = step.skipped > seen->longest_skip ? step.skipped : seen->longest_skip;
        if (is_on_course) {
            seen->steps_left_on_course = seen->steps_left;
        }
        phrase_add(&count->steps, &key->grammar, form);
        text_add_char(&count->steps, '\n');
        if (tally_step(count, step.kind == STEP_RIGHT && is_on_course)) {
            TRY(explain(cx, question, read, i, step, notes));
        }
    }
    return OUTCOME_OK;
}

/*
 * Right rules that lead to some other word are no work on this one. So the steps after a mistake
 * count only if they end about as near to the word as that mistake explains.
 */
static outcome ends_near_word(context *cx, const derivation_key *key,
                              const written_derivation *read, const step_counts *seen,
                              bool *is_near) {
    enum { SYMBOLS_TO_AN_EDIT = 3, EDITS_TO_A_MISTAKE = 2 };
    const fsm_phrase word = key->to_word.target;
    /* Nothing follows from a word, so it ends at the first. */
    size_t last = 0;
    while (last + 1 < read->count && !fsm_is_word(read->forms[last].form)) {
        last++;
    }
    const fsm_phrase end = read->forms[last].form;
    uint32_t edits = 0;
    TRY(count_edits(cx, end, word, &edits));
    const uint32_t slips = seen->of_kind[STEP_WITHOUT_RULE] - (uint32_t)(read->count - 1 - last);
    *is_near = fsm_is_word(end) && edits <= slips * EDITS_TO_A_MISTAKE + seen->wrong_turns &&
               (edits <= slips || edits * SYMBOLS_TO_AN_EDIT <= word.length);
    return OUTCOME_OK;
}

/* Only one habit is named. Skipping is one where most steps are still shown. */
static outcome find_habit(context *cx, const problem *question, const step_counts *seen,
                          step_marks *marks, note_list *notes) {
    const uint32_t out_of_order = seen->of_kind[STEP_OUT_OF_ORDER];
    if (out_of_order > 1) {
        marks->slips -= out_of_order;
        marks->habit = "replacing the variables in another order";
        return note_habit(cx,
                          question->order == ORDER_LEFTMOST
                              ? "in a leftmost derivation, every step replaces the first variable"
                              : "in a rightmost derivation, every step replaces the last variable",
                          notes);
    }
    step_marks as_habit = *marks;
    as_habit.undone -= seen->skipped < marks->undone ? seen->skipped : marks->undone;
    as_habit.habit = "using several rules in one step";
    if (seen->longest_skip > MOST_SKIPPED_BY_HABIT || 2 * seen->skipped >= marks->steps ||
        share_for_steps(&as_habit) <= share_for_steps(marks)) {
        return OUTCOME_OK;
    }
    *marks = as_habit;
    return note_habit(cx, "each step replaces one variable, by one rule", notes);
}

static outcome mark_steps(context *cx, const problem *question, const written_derivation *read,
                          const step_counts *seen, step_marks *marks, note_list *notes) {
    const derivation_key *key = question->prepared;
    const uint32_t needed = key->fewest_steps;
    const uint32_t written = (uint32_t)read->count - 1;
    bool is_near = false;
    TRY(ends_near_word(cx, key, read, seen, &is_near));
    /* The first step can be guessed, and the last one is in the question. */
    *marks = (step_marks){.steps = needed,
                          .lucky = needed > 2 ? 2 : needed - 1,
                          .slips = seen->of_kind[STEP_OUT_OF_ORDER],
                          .undone = seen->skipped + seen->leapt};
    if (is_near || seen->steps_left != FSM_NONE) {
        marks->slips += seen->of_kind[STEP_WITHOUT_RULE] + seen->wrong_turns;
        marks->undone += is_near ? 0 : seen->steps_left;
        /* A made-up rule may cut the way short, by more than the one step that it costs. */
        if (written + marks->undone + marks->slips < needed) {
            marks->undone = needed - written - marks->slips;
        }
        TRY(note_carried_steps(cx, seen->carried, "later step", "later steps", notes));
    } else {
        const uint32_t not_done = needed > seen->on_course ? needed - seen->on_course : 0;
        marks->undone += seen->steps_left_on_course;
        marks->undone = marks->undone > not_done ? marks->undone : not_done;
    }
    marks->undone = marks->undone < needed ? marks->undone : needed;
    marks->shows_work = written - seen->of_kind[STEP_WITHOUT_RULE] - seen->of_kind[STEP_SKIPS] > 1;
    return find_habit(cx, question, seen, marks, notes);
}

static outcome check_end(context *cx, const problem *question, written_form end, tally *count,
                         note_list *notes) {
    const derivation_key *key = question->prepared;
    const char *reached = form_text(cx, &key->grammar, end.form);
    const char *word = form_text(cx, &key->grammar, key->to_word.target);
    if (reached == NULL || word == NULL) {
        return out_of_memory(cx);
    }
    if (fsm_phrases_equal(end.form, key->to_word.target)) {
        return OUTCOME_OK;
    }
    TRY(note_add(cx, notes, FEEDBACK_VERDICT, "missing-step", end.at,
                 "your derivation ends with %s, and not with %s", reached, word));
    return tally_step(count, false) ? note_next_step(cx, question, end, notes) : OUTCOME_OK;
}

static outcome assess_derivation(context *cx, const problem *question, bytes answer,
                                 result *verdict) {
    const derivation_key *key = question->prepared;
    const fsm_derivation_order order =
        question->order == ORDER_RIGHTMOST ? FSM_RIGHTMOST : FSM_LEFTMOST;
    written_derivation read;
    TRY(read_derivation(cx, &key->grammar, key->to_word.target,
                        question->order == ORDER_ANY ? NULL : &order,
                        step_answer_to(question, answer, verdict), &read));
    if (read.count > MOST_STEPS) {
        return REFUSE(cx, "long-derivation", read.forms[MOST_STEPS].at,
                      "the derivation has %d steps or more, which is far too many", MOST_STEPS);
    }
    tally count = tally_start(cx);
    step_counts seen;
    step_marks marks = {0};
    TRY(walk(cx, question, &read, &count, &seen, &verdict->notes));
    TRY(check_end(cx, question, read.forms[read.count - 1], &count, &verdict->notes));
    if (count.wrong > 0) {
        TRY(mark_steps(cx, question, &read, &seen, &marks, &verdict->notes));
    }
    return tally_finish_marked(cx, question, &count, &marks, "steps", verdict);
}

const task derivation_task = {
    .name = "derivation",
    .given_count = 1,
    .takes_given = {[DEVICE_GRAMMAR] = true},
    .takes_word = true,
    .shape = ANSWER_STEPS,
    .answer_format = "Begin with the start variable. For each step, write => and the whole new "
                     "string. A step replaces one variable.\n\nT => xTy => xxTyy => xxyy\n",
    .prepare = prepare,
    .assess = assess_derivation,
};
