/* cyk: the CYK table of a word, for a given grammar in Chomsky normal form. */
#include "grader/assess/tasks/cyk.h"

#include "grader/assess/credit/tally.h"
#include "grader/assess/task.h"
#include "grader/assess/tasks/given_grammar.h"
#include "grader/support/variable_sets.h"
#include "grader/support/words.h"

static outcome check_grammar(context *cx, const problem *question, const fsm_grammar *grammar) {
    const fsm_cnf_faults faults = fsm_find_cnf_faults(grammar);
    for (fsm_cnf_fault fault = FSM_EMPTY_RULE; fault <= FSM_LONG_RULE; fault++) {
        if (faults.rule_count[fault] > 0) {
            const char *complaint = cnf_fault_text(cx, grammar, &faults, fault);
            if (complaint == NULL) {
                return out_of_memory(cx);
            }
            return REFUSE_PROBLEM(cx, question,
                                  "the task cyk needs Chomsky normal form, but "
                                  "%s; `fsmgrade convert --to cnf` makes it",
                                  complaint);
        }
    }
    if (grammar->variables.count > FSM_MOST_CYK_VARIABLES) {
        return REFUSE_PROBLEM(cx, question, "the task cyk takes at most %d variables",
                              FSM_MOST_CYK_VARIABLES);
    }
    return OUTCOME_OK;
}

static outcome prepare(context *cx, problem *question) {
    cyk_key *key = NEW(cx, cyk_key, 1);
    if (key == NULL) {
        return out_of_memory(cx);
    }
    question->prepared = key;
    TRY(given_grammar(cx, question, &key->grammar));
    TRY(check_grammar(cx, question, &key->grammar));
    TRY(given_word(cx, question, LONGEST_CYK_WORD, &key->word));
    if (key->word.length < 2) {
        return REFUSE_PROBLEM(cx, question, "the task cyk needs a `word` of two symbols or more");
    }
    TRY_CORE(cx, fsm_cyk(&cx->work, &key->grammar, key->word, &key->table));
    for (uint32_t i = 0; i < key->word.length; i++) {
        if (*fsm_cyk_cell(&key->table, (fsm_word_part){i, 1}) == 0) {
            return REFUSE_PROBLEM(cx, question, "no rule has the symbol \"%s\" of the `word`",
                                  key->grammar.symbols.items[key->word.symbols[i].id]);
        }
    }
    const fsm_variable_set top = *fsm_cyk_cell(&key->table, (fsm_word_part){0, key->word.length});
    return set_preview(cx, question,
                       fsm_set_has(top, key->grammar.start.id) ? "the word is in the language"
                                                               : "the word is not in the language");
}

/* The usual ways of misunderstanding the algorithm. */
typedef enum { ONLY_FIRST_SPLIT, ONLY_LAST_SPLIT, EITHER_ORDER } habit;

static const struct {
    const char *name;
    const char *hint;
} habits[] = {
    [ONLY_FIRST_SPLIT] = {"trying only one split",
                          "you split each part only after its first symbol; try every split"},
    [ONLY_LAST_SPLIT] = {"trying only one split",
                         "you split each part only before its last symbol; try every split"},
    [EITHER_ORDER] = {"ignoring the order in a right side",
                      "a rule A → BC needs B for the left piece and C for the right piece, and "
                      "you also use it the other way round"},
};

static bool follows_habit(const cyk_key *key, const fsm_cyk_table *table, habit kind) {
    const uint32_t length = key->word.length;
    for (fsm_word_part part = FSM_FIRST_PART; part.length > 0; part = fsm_next_part(length, part)) {
        fsm_variable_set expected = part.length == 1 ? *fsm_cyk_cell(&key->table, part) : 0;
        for (uint32_t cut = 1; cut < part.length; cut++) {
            const fsm_variable_set first = *fsm_cyk_cell(table, (fsm_word_part){part.begin, cut});
            const fsm_variable_set second =
                *fsm_cyk_cell(table, (fsm_word_part){part.begin + cut, part.length - cut});
            if (kind == EITHER_ORDER || cut == (kind == ONLY_FIRST_SPLIT ? 1 : part.length - 1)) {
                expected |= fsm_cyk_join(&key->grammar, first, second);
            }
            expected |= kind == EITHER_ORDER ? fsm_cyk_join(&key->grammar, second, first) : 0;
        }
        if (*fsm_cyk_cell(table, part) != expected) {
            return false;
        }
    }
    return true;
}

/* The first wrong cell rests on right ones only. */
static outcome explain(context *cx, const cyk_key *key, const written_cyk_table *read,
                       fsm_word_part part, note_list *notes) {
    const fsm_variable_set *written = fsm_cyk_cell(&read->table, part);
    const fsm_variable_set right = *fsm_cyk_cell(&key->table, part);
    const place at = read->places[written - read->table.cells];
    const char *quoted = word_quoted(cx, key->grammar.symbols,
                                     (fsm_word){part.length, key->word.symbols + part.begin});
    const char *yours = variable_set_text(cx, &key->grammar, *written);
    const char *ours = variable_set_text(cx, &key->grammar, right);
    if (quoted == NULL || yours == NULL || ours == NULL) {
        return out_of_memory(cx);
    }
    TRY(note_add(cx, notes, FEEDBACK_COUNTEREXAMPLE, "wrong-step", at,
                 "the first wrong cell is the one for %s at position %u, where you have %s", quoted,
                 part.begin + 1, yours));
    uint32_t variable = 0;
    while (!fsm_set_has(*written ^ right, variable)) {
        variable++;
    }
    const bool is_missing = fsm_set_has(right, variable);
    uint32_t cut = 1;
    while (
        is_missing && cut + 1 < part.length &&
        !fsm_set_has(
            fsm_cyk_join(
                &key->grammar, *fsm_cyk_cell(&key->table, (fsm_word_part){part.begin, cut}),
                *fsm_cyk_cell(&key->table, (fsm_word_part){part.begin + cut, part.length - cut})),
            variable)) {
        cut++;
    }
    if (!is_missing) {
        TRY(note_add(cx, notes, FEEDBACK_HINT, "step-hint", at, "%s does not derive %s",
                     key->grammar.variables.items[variable], quoted));
    } else if (part.length == 1) {
        TRY(note_add(cx, notes, FEEDBACK_HINT, "step-hint", at,
                     "a variable is missing; look at every rule for %s", quoted));
    } else {
        TRY(note_add(cx, notes, FEEDBACK_HINT, "step-hint", at,
                     "a variable is missing; split %s after its symbol %u, and try every pair",
                     quoted, cut));
    }
    return note_add(cx, notes, FEEDBACK_REPAIR, "right-step", at, "that cell is %s", ours);
}

/* What one set in every cell would get right, beyond the empty cells that it would spoil. */
static uint32_t count_lucky(const fsm_cyk_table *table) {
    const uint32_t length = table->word_length;
    uint32_t most = 0;
    uint32_t empty = 0;
    for (fsm_word_part part = {0, 2}; part.length > 0; part = fsm_next_part(length, part)) {
        const fsm_variable_set set = *fsm_cyk_cell(table, part);
        uint32_t alike = 0;
        for (fsm_word_part other = part; other.length > 0; other = fsm_next_part(length, other)) {
            alike += set != 0 && *fsm_cyk_cell(table, other) == set;
        }
        most = alike > most ? alike : most;
        empty += set == 0;
    }
    return most > empty ? most - empty : 0;
}

typedef struct {
    step_marks marks;
    /* Cells that take work and are right, and cells that are wrong only because of earlier ones. */
    uint32_t worked;
    uint32_t carried;
    /* Of those, the ones that are empty, in the rows after the last that has a variable. */
    uint32_t abandoned;
} cell_marks;

/* Whether an earlier copy of this symbol has the same cell. */
static bool repeats_single(const cyk_key *key, const fsm_cyk_table *table, fsm_word_part part) {
    for (fsm_word_part earlier = FSM_FIRST_PART; part.length == 1 && earlier.begin < part.begin;
         earlier.begin++) {
        if (key->word.symbols[earlier.begin].id == key->word.symbols[part.begin].id &&
            *fsm_cyk_cell(table, earlier) == *fsm_cyk_cell(table, part)) {
            return true;
        }
    }
    return false;
}

/* A carried cell neither earns nor costs: else a table of empty sets would follow from itself. */
static void mark_cell(const cyk_key *key, const fsm_cyk_table *table, fsm_word_part part,
                      cell_marks *cells) {
    const fsm_variable_set written = *fsm_cyk_cell(table, part);
    const fsm_variable_set right = *fsm_cyk_cell(&key->table, part);
    const bool takes_work = part.length > 1 && right != 0;
    cells->abandoned = written != 0 ? 0 : cells->abandoned;
    if (written == right) {
        cells->worked += takes_work;
        cells->marks.steps += takes_work;
    } else if (repeats_single(key, table, part)) {
        cells->carried++;
    } else if (written == fsm_cyk_step(&key->grammar, key->word, table, part)) {
        cells->carried++;
        cells->abandoned += written == 0;
        cells->worked += written != 0 && (written & right) == written;
    } else {
        cells->marks.slips++;
        cells->marks.steps += takes_work;
    }
}

static outcome assess_cyk(context *cx, const problem *question, bytes answer, result *verdict) {
    const cyk_key *key = question->prepared;
    const uint32_t length = key->word.length;
    written_cyk_table read;
    TRY(read_cyk_table(cx, &(cyk_question){.grammar = &key->grammar, .word = key->word},
                       step_answer_to(question, answer, verdict), &read));
    tally count = tally_start(cx);
    cell_marks cells = {.marks = {.lucky = count_lucky(&key->table)}};
    for (fsm_word_part part = FSM_FIRST_PART; part.length > 0; part = fsm_next_part(length, part)) {
        const fsm_variable_set written = *fsm_cyk_cell(&read.table, part);
        text_add_number(&count.steps, written);
        text_add_char(&count.steps, ';');
        if (tally_step(&count, written == *fsm_cyk_cell(&key->table, part))) {
            TRY(explain(cx, key, &read, part, &verdict->notes));
        }
        mark_cell(key, &read.table, part, &cells);
    }
    step_marks *marks = &cells.marks;
    marks->shows_work = cells.worked > 0;
    for (habit kind = ONLY_FIRST_SPLIT; kind <= EITHER_ORDER && marks->slips > 1; kind++) {
        if (marks->shows_work && follows_habit(key, &read.table, kind)) {
            *marks = (step_marks){.steps = marks->steps, .habit = habits[kind].name};
            TRY(note_habit(cx, habits[kind].hint, &verdict->notes));
        }
    }
    if (marks->slips > 1) {
        marks->steps += cells.abandoned;
        marks->undone = cells.abandoned;
        cells.carried -= cells.abandoned;
    }
    TRY(note_carried_steps(cx, cells.carried, "other cell", "other cells", &verdict->notes));
    return tally_finish_marked(cx, question, &count, marks, "cells that take work", verdict);
}

const task cyk_task = {
    .name = "cyk",
    .given_count = 1,
    .takes_given = {[DEVICE_GRAMMAR] = true},
    .takes_word = true,
    .shape = ANSWER_STEPS,
    .answer_format = "A row for each length. In the column of each symbol, write the variables "
                     "that derive the part that begins there, or {} if none does.\n\n"
                     "length,x,y,y\n1,{X},{Y},{Y}\n2,{S,X},{}\n3,{S,X}\n",
    .prepare = prepare,
    .assess = assess_cyk,
};
