#include "grader/present/lecture/grammar_tasks.h"

#include <string.h>

#include "core/grammar/normal_form.h"
#include "core/grammar/parse.h"
#include "grader/present/lecture/context_free.h"
#include "grader/support/rules.h"
#include "grader/support/variable_sets.h"
#include "grader/support/words.h"

enum { LONGEST_SHOWN_TABLE = 40 };

static const struct {
    const char *title;
    const char *remark;
} stages[FSM_CNF_STAGES] = {
    [FSM_ADD_START] = {"A new start variable",
                       "The old one stands in a right side, and the new one does not."},
    [FSM_REMOVE_EMPTY_RULES] = {"Removing ε-rules",
                                "Where a variable can derive ε, write the rule with it and without "
                                "it. Only the start variable keeps ε."},
    [FSM_REMOVE_UNIT_RULES] = {"Removing unit rules",
                               "If A leads to B by unit rules, A gets B's other right sides."},
    [FSM_REMOVE_USELESS_RULES] = {"Removing useless variables",
                                  "They derive no word, or the start does not lead to them."},
    [FSM_NAME_SYMBOLS] = {"A variable for each terminal",
                          "It takes the terminal's place wherever that does not stand alone."},
    [FSM_CUT_LONG_RULES] = {"Cutting long rules",
                            "A → BCD becomes A → BX and X → CD, with a new variable X."},
};

static bool have_same_rules(const fsm_grammar *left, const fsm_grammar *right) {
    for (uint32_t r = 0; left->rule_count == right->rule_count && r < left->rule_count; r++) {
        if (!fsm_has_rule(right, left->rules[r])) {
            return false;
        }
    }
    return left->rule_count == right->rule_count;
}

outcome device_to_cnf(context *cx, fsm_language source, document *steps, converted *made) {
    TRY(device_to_grammar(cx, source, steps, made));
    if (fsm_find_cnf_faults(made->grammar).total == 0) {
        return OUTCOME_OK;
    }
    fsm_grammar *after = NEW(cx, fsm_grammar, FSM_CNF_STAGES);
    TRY_CORE(cx, after == NULL ? FSM_NO_MEMORY : fsm_to_cnf(&cx->work, made->grammar, after));
    for (size_t stage = 0; stage < FSM_CNF_STAGES; stage++) {
        if (steps != NULL && !have_same_rules(made->grammar, &after[stage])) {
            TRY(show_grammar(cx, steps, stages[stage].title, stages[stage].remark, &after[stage]));
        }
        made->grammar = &after[stage];
    }
    return OUTCOME_OK;
}

/* A row for each way to split a part in two. */
static outcome show_splits(context *cx, const fsm_grammar *grammar, fsm_word word,
                           const fsm_cyk_table *table, uint32_t length, document *steps) {
    static const char *const headings[] = {"position", "split", "left", "right", "gives"};
    sheet splits;
    TRY(sheet_init(cx, (size_t)(word.length - length + 1) * (length - 1) + 1, COUNT_OF(headings),
                   &splits));
    memcpy(splits.cells, headings, sizeof headings);
    fsm_names spelling;
    TRY_CORE(cx, fsm_spell(arena_of(cx), grammar->symbols, word, &spelling));
    text split = text_start(cx);
    for (uint32_t begin = 0, r = 1; begin + length <= word.length; begin++) {
        for (uint32_t cut = 1; cut < length; cut++) {
            const fsm_variable_set left = *fsm_cyk_cell(table, (fsm_word_part){begin, cut});
            const fsm_variable_set right =
                *fsm_cyk_cell(table, (fsm_word_part){begin + cut, length - cut});
            const char **row = sheet_cell(&splits, r++, 0);
            row[0] = cut == 1 ? format_string(cx, "%u", begin + 1) : "";
            word_add(&split, (fsm_names){cut, spelling.items + begin});
            text_add(&split, " · ");
            word_add(&split, (fsm_names){length - cut, spelling.items + begin + cut});
            TRY(text_take(&split, &row[1]));
            row[2] = variable_set_text(cx, grammar, left);
            row[3] = variable_set_text(cx, grammar, right);
            row[4] = variable_set_text(cx, grammar, fsm_cyk_join(grammar, left, right));
        }
    }
    const char *title = format_string(cx, "Parts of length %u", length);
    return title == NULL ? out_of_memory(cx)
                         : document_append(cx, steps, title,
                                           "A split gives A if a rule A → BC has B in the left set "
                                           "and C in the right one. A cell has all that its splits "
                                           "give.",
                                           splits);
}

static outcome show_cyk_working(context *cx, const fsm_grammar *grammar, fsm_word word,
                                const fsm_cyk_table *table, document *steps) {
    TRY(document_append(cx, steps, "Single symbols",
                        "The cell of a symbol a has each A with a rule A → a.", (sheet){0}));
    for (uint32_t length = 2; length <= word.length; length++) {
        TRY(show_splits(cx, grammar, word, table, length, steps));
    }
    const bool derives =
        fsm_set_has(*fsm_cyk_cell(table, (fsm_word_part){0, word.length}), grammar->start.id);
    return document_append(cx, steps, "The whole word",
                           derives ? "Its cell has the start variable, so the grammar derives it."
                                   : "Its cell lacks the start variable, so the grammar does not "
                                     "derive it.",
                           (sheet){0});
}

static outcome cyk_sheet(context *cx, const fsm_grammar *grammar, fsm_word word, document *steps,
                         sheet *shown) {
    if (fsm_find_cnf_faults(grammar).total > 0) {
        return REFUSE(cx, "wrong-kind", NOWHERE,
                      "a CYK table needs Chomsky normal form; first convert the grammar --to cnf");
    }
    if (word.length == 0 || word.length > LONGEST_SHOWN_TABLE ||
        grammar->variables.count > FSM_MOST_CYK_VARIABLES) {
        return REFUSE(cx, "usage", NOWHERE,
                      "a CYK table is shown for a word of 1 to %d symbols, and at most %d "
                      "variables; fsmgrade run has no such limits",
                      LONGEST_SHOWN_TABLE, FSM_MOST_CYK_VARIABLES);
    }
    fsm_cyk_table table;
    TRY_CORE(cx, fsm_cyk(&cx->work, grammar, word, &table));
    TRY(sheet_init(cx, (size_t)word.length + 1, (size_t)word.length + 1, shown));
    *sheet_cell(shown, 0, 0) = "length";
    for (uint32_t i = 1; i <= word.length; i++) {
        *sheet_cell(shown, 0, i) = grammar->symbols.items[word.symbols[i - 1].id];
        *sheet_cell(shown, i, 0) = format_string(cx, "%u", i);
    }
    for (fsm_word_part part = FSM_FIRST_PART; part.length > 0;
         part = fsm_next_part(word.length, part)) {
        *sheet_cell(shown, part.length, (size_t)part.begin + 1) =
            variable_set_text(cx, grammar, *fsm_cyk_cell(&table, part));
    }
    return steps == NULL ? OUTCOME_OK : show_cyk_working(cx, grammar, word, &table, steps);
}

static outcome derivation_sheet(context *cx, const fsm_grammar *grammar, fsm_word word,
                                fsm_derivation_order order, document *steps, sheet *shown) {
    static const char *const headings[] = {"step", "string", "rule"};
    fsm_parse_result parsed;
    fsm_derivation derivation;
    TRY_CORE(cx, fsm_parse(&cx->work, grammar, word, &parsed));
    if (parsed.tree_count == 0) {
        return REFUSE(cx, "not-derived", NOWHERE, "the grammar does not derive this word");
    }
    TRY_CORE(cx, fsm_derive(&cx->work, grammar, parsed.trees[0], order, &derivation));
    TRY(sheet_init(cx, (size_t)derivation.step_count + 2, COUNT_OF(headings), shown));
    memcpy(shown->cells, headings, sizeof headings);
    text written = text_start(cx);
    for (uint32_t step = 0; step <= derivation.step_count; step++) {
        const char **row = sheet_cell(shown, (size_t)step + 1, 0);
        row[0] = format_string(cx, "%u", step);
        phrase_add(&written, grammar, derivation.forms[step]);
        TRY(text_take(&written, &row[1]));
        if (step > 0) {
            rule_add(&written, grammar, grammar->rules[derivation.rules[step - 1]]);
            TRY(text_take(&written, &row[2]));
        }
    }
    if (steps == NULL) {
        return OUTCOME_OK;
    }
    return document_append(
        cx, steps, order == FSM_LEFTMOST ? "A leftmost derivation" : "A rightmost derivation",
        format_string(cx, "Each step replaces the %s variable by one of its right sides.%s",
                      order == FSM_LEFTMOST ? "first" : "last",
                      parsed.tree_count > 1 ? " The word has other parse trees too." : ""),
        (sheet){0});
}

outcome convert_word(context *cx, const reading *source, conversion target, const char *typed,
                     document *steps, converted *made) {
    if (source->grammar == NULL) {
        return REFUSE(cx, "wrong-kind", NOWHERE, "this needs a grammar, but the file is %s",
                      device_phrase(source));
    }
    fsm_word word;
    TRY(word_parse(cx, typed, source->grammar->symbols, &word));
    TRY(show_device_as_read(cx, steps, language_of(source)));
    sheet table;
    if (target == TO_CYK) {
        TRY(cyk_sheet(cx, source->grammar, word, steps, &table));
    } else {
        TRY(derivation_sheet(cx, source->grammar, word,
                             target == TO_LEFTMOST ? FSM_LEFTMOST : FSM_RIGHTMOST, steps, &table));
    }
    *made = (converted){.shape = MADE_SHEET, .table = table};
    return arena_of(cx)->exhausted ? out_of_memory(cx) : OUTCOME_OK;
}
