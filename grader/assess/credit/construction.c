#include "grader/assess/credit/construction.h"

#include <math.h>

#include "grader/assess/credit/credit.h"
#include "grader/assess/credit/step_credit.h"
#include "grader/assess/form.h"

/* With fewer cells to a slip, a guess would fit. */
enum { MOST_SLIPS = 4, CELLS_TO_A_SLIP = 4 };
/* One row shows no work. */
enum { FEWEST_ROWS = 2 };

static const construction_method right_method = {.closes_start = true, .closes_after = true};
static const construction_method copying = {.only_copies = true};

typedef struct {
    const char *name;
    const char *advice;
} habit;

static const habit all_final = {
    "the wrong rule for final states",
    "you make a subset final only if all its states are final, but one is enough"};
static const habit open_start = {
    "leaving out the ε-closure of the start",
    "your start subset must also hold every state that ε-moves lead to from the start"};
static const habit open_moves = {"leaving out the ε-closure after each move",
                                 "you do not take the ε-closure after a move; each subset must "
                                 "also hold every state that ε-moves lead to"};
static const habit one_move = {
    "following only one ε-move",
    "you follow only one ε-move; keep following them until nothing new is reached"};
static const habit no_epsilon = {
    "ignoring the ε-moves",
    "you ignore the ε-moves; take the ε-closure of the start, and after each move"};

typedef struct {
    const habit *mistake;
    construction_method method;
} wrong_method;

static const wrong_method wrong_methods[] = {
    {&all_final, {.closes_start = true, .closes_after = true, .needs_all_final = true}},
    {&open_start, {.closes_after = true}},
    {&open_start, {.closes_before = true, .closes_after = true}},
    {&one_move, {.closes_start = true, .closes_after = true, .follows_one_move = true}},
    {&open_moves, {.closes_start = true}},
    {&open_moves, {.closes_start = true, .closes_before = true}},
    {&open_moves, {.closes_before = true}},
    {&no_epsilon, {.closes_start = false}},
};

static bool is_trivial(const written_table *table) {
    return table->live_rows < FEWEST_ROWS || table->accepts_all;
}

static bool has_room_for(const written_table *table, uint32_t rows, uint32_t slips) {
    return slips <= MOST_SLIPS && slips * CELLS_TO_A_SLIP <= rows * table->symbol_count;
}

static void add_slips(text *sentence, const problem *question, uint32_t slips, const char *whole) {
    text_addf(sentence, "your table follows from %u mistake%s, and a mistake costs %d%% of %s",
              slips, slips == 1 ? "" : "s",
              as_percent(edit_cost(question, reference_size(question))), whole);
}

/* A mistake that cuts off most of the table also spares most of the work. */
static outcome offer_for_rows(text *sentence, const problem *question, double share, uint32_t rows,
                              result *verdict) {
    const double done = fmin(1, 2.0 * rows / reference_size(question));
    if (done < 1) {
        text_addf(sentence, "; it is much shorter than the right one, so it earns %d%% of the rest",
                  as_percent(done));
    }
    credit_offer offer = {.share = done * share};
    TRY(text_finish(sentence, &offer.reason));
    return raise_to_offer(sentence->cx, question, offer, verdict);
}

/* The machine behind an expression is not in the question, so nobody can copy it. */
static bool is_copied(const problem *question, const construction *rules,
                      const written_table *table, uint32_t slips) {
    table_extent extent;
    return question->given[0].notation != NOTATION_REGEX && is_possible_mistake(rules, copying) &&
           table_fits(table, copying, slips, &extent);
}

static outcome judge_copy(context *cx, const problem *question, const written_table *table,
                          result *verdict) {
    /* Where the right table is no longer than the given one, one slip can look just like this. */
    table_extent extent;
    verdict->needs_review |= (verdict->score > 0 && verdict->repair_edits == 1) ||
                             (reference_size(question) <= question->given[0].machine.state_count &&
                              !is_trivial(table) && table_fits(table, right_method, 1, &extent));
    TRY(note_add(cx, &verdict->notes, FEEDBACK_HINT, NO_SUBSETS_NOTE, NOWHERE,
                 "no move of the given machine may be left out: where it can be in several states, "
                 "your DFA needs one state for the set of them"));
    return credit_limit(cx, question, verdict, 0,
                        "it is the given machine with some moves left out");
}

static outcome credit_slips(context *cx, const problem *question, const construction *rules,
                            const written_table *table, result *verdict) {
    table_extent extent;
    for (uint32_t slips = 1; has_room_for(table, table->live_rows, slips); slips++) {
        if (table_fits(table, right_method, slips, &extent)) {
            if (is_copied(question, rules, table, slips - 1)) {
                return OUTCOME_OK;
            }
            text sentence = text_start(cx);
            add_slips(&sentence, question, slips, "the points");
            return offer_for_rows(&sentence, question,
                                  share_after_edits(question, reference_size(question), slips),
                                  table->live_rows, verdict);
        }
    }
    return OUTCOME_OK;
}

/* The first that explains the table, with so many slips besides; or NULL. */
static const wrong_method *find_wrong_method(const construction *rules, const written_table *table,
                                             uint32_t slips, table_extent *extent) {
    for (size_t i = 0; i < COUNT_OF(wrong_methods); i++) {
        /* A table with no final mark at all has rather forgotten them. */
        const bool shows = !wrong_methods[i].method.needs_all_final || table->live_rows > 0;
        if (shows && is_possible_mistake(rules, wrong_methods[i].method) &&
            table_fits(table, wrong_methods[i].method, slips, extent)) {
            return &wrong_methods[i];
        }
    }
    return NULL;
}

static outcome credit_habit(context *cx, const problem *question, const construction *rules,
                            const written_table *table, result *verdict) {
    const double once = share_for_steps(&(step_marks){.habit = all_final.name});
    const double with_slip = once * share_after_edits(question, reference_size(question), 1);
    table_extent extent;
    const wrong_method *found = find_wrong_method(rules, table, 0, &extent);
    const bool has_slip = found == NULL;
    if (has_slip && !is_trivial(table) && has_room_for(table, table->live_rows, 2) &&
        credit_for_share(question, with_slip) > verdict->score) {
        found = find_wrong_method(rules, table, 1, &extent);
    }
    if (found == NULL) {
        return OUTCOME_OK;
    }
    TRY(note_habit(cx, found->mistake->advice, &verdict->notes));
    const bool builds_nothing =
        !found->method.closes_before && !found->method.closes_after && !extent.joins_states;
    const uint32_t fewest_rows = FEWEST_ROWS + is_trivial(table);
    if (builds_nothing || extent.done_rows < fewest_rows) {
        return OUTCOME_OK;
    }
    const char *reason = reason_for_steps(cx, &(step_marks){.habit = found->mistake->name}, "rows");
    if (reason == NULL) {
        return out_of_memory(cx);
    }
    text sentence = text_start(cx);
    text_add(&sentence, reason);
    if (has_slip) {
        text_add(&sentence, "; besides that, ");
        add_slips(&sentence, question, 1, "the rest");
    }
    return offer_for_rows(&sentence, question, has_slip ? with_slip : once, extent.done_rows,
                          verdict);
}

static outcome offer_for_unfinished(context *cx, const problem *question, table_extent found,
                                    uint32_t slips, result *verdict) {
    const uint32_t size = reference_size(question);
    const double done = fmin(found.done_rows / fmax(size, found.done_rows + found.open_rows),
                             share_after_edits(question, size, 1));
    text sentence = text_start(cx);
    text_addf(&sentence,
              "your table is not finished, and the %u rows that are done earn %d%% of the points",
              found.done_rows, as_percent(done));
    if (slips > 0) {
        text_add(&sentence, "; ");
        add_slips(&sentence, question, slips, "that");
    }
    credit_offer offer = {.share = done * share_after_edits(question, size, slips)};
    TRY(text_finish(&sentence, &offer.reason));
    return raise_to_offer(cx, question, offer, verdict);
}

static outcome credit_unfinished(context *cx, const problem *question, const written_table *table,
                                 result *verdict) {
    construction_method method = right_method;
    method.may_be_unfinished = true;
    table_extent extent;
    /* A cell that leads to a blank row shows nothing, so a slip needs twice the room. */
    for (uint32_t slips = 0; has_room_for(table, table->rows - table->blank_rows, 2 * slips);
         slips++) {
        if (table_fits(table, method, slips, &extent)) {
            return extent.open_rows > 0 && extent.done_rows >= FEWEST_ROWS
                       ? offer_for_unfinished(cx, question, extent, slips, verdict)
                       : OUTCOME_OK;
        }
    }
    return OUTCOME_OK;
}

outcome credit_construction(context *cx, const problem *question, const construction *rules,
                            const reading *answer, result *verdict) {
    const fsm_machine *machine = &answer->machine;
    if (rules == NULL || question->credit.mode != CREDIT_PARTIAL ||
        answer->notation == NOTATION_REGEX || !fsm_is_deterministic(machine) ||
        !fsm_names_equal(machine->symbols, question->alphabet) || question->alphabet.count == 0) {
        return OUTCOME_OK;
    }
    written_table table;
    TRY(survey_table(cx, rules, machine, &table));
    if (table.search == NULL) {
        return OUTCOME_OK;
    }
    bool in_form;
    TRY(check_form(cx, question, answer, &(note_list){0}, &in_form));
    if (in_form && !is_trivial(&table) && verdict->repair_edits != 1) {
        TRY(credit_slips(cx, question, rules, &table, verdict));
    }
    if (in_form) {
        TRY(credit_habit(cx, question, rules, &table, verdict));
    }
    if (!is_known_mistake(verdict) && is_copied(question, rules, &table, 0)) {
        return judge_copy(cx, question, &table, verdict);
    }
    if (table.blank_rows == 0) {
        return OUTCOME_OK;
    }
    /* The blank rows break these two rules, and are charged for once. */
    problem lenient = *question;
    lenient.complete = lenient.minimal = false;
    TRY(check_form(cx, &lenient, answer, &(note_list){0}, &in_form));
    return in_form ? credit_unfinished(cx, question, &table, verdict) : OUTCOME_OK;
}
