#include "grader/present/lecture/comparison.h"

#include "core/search.h"
#include "grader/present/lecture/parse.h"
#include "grader/present/lecture/tables.h"
#include "grader/support/words.h"

typedef struct {
    named_dfa left;
    named_dfa right;
} both_sides;

static void add_pair(text *out, const both_sides *sides, fsm_state left, fsm_state right) {
    text_addf(out, "(%s, %s)", sides->left.names.items[left.id],
              sides->right.names.items[right.id]);
}

/* What a state does: accept or reject, its output, or the outputs of its moves. */
static void add_behaviour(text *out, const fsm_dfa *dfa, fsm_state state) {
    if (dfa->kind == FSM_ACCEPTOR) {
        text_add(out, dfa->final[state.id] ? "accept" : "reject");
    } else if (dfa->kind == FSM_MOORE) {
        text_add(out, output_name(dfa->outputs, dfa->state_output[state.id]));
    }
    for (fsm_symbol symbol = {0}; dfa->kind == FSM_MEALY && symbol.id < dfa->symbols.count;
         symbol.id++) {
        text_add(out, symbol.id > 0 ? " " : "");
        text_add(out,
                 output_name(dfa->outputs, dfa->move_output[fsm_dfa_cell(dfa, state, symbol)]));
    }
}

static outcome fill_pair_row(context *cx, const both_sides *sides, const fsm_pair *pairs,
                             uint32_t index, const char **cells) {
    const fsm_dfa *left = &sides->left.dfa;
    const fsm_dfa *right = &sides->right.dfa;
    const fsm_pair pair = pairs[index];
    fsm_word word;
    fsm_names spelling;
    TRY_CORE(cx, fsm_word_to_pair(arena_of(cx), pairs, index, FSM_EPSILON, &word));
    TRY_CORE(cx, fsm_spell(arena_of(cx), left->symbols, word, &spelling));
    text content = text_start(cx);
    word_add(&content, spelling);
    text_add(&content, word.length == 0 ? "ε" : "");
    TRY(text_take(&content, cells++));
    add_pair(&content, sides, pair.left, pair.right);
    TRY(text_take(&content, cells++));
    for (fsm_symbol symbol = {0}; symbol.id < left->symbols.count; symbol.id++) {
        add_pair(&content, sides, fsm_dfa_next(left, pair.left, symbol),
                 fsm_dfa_next(right, pair.right, symbol));
        TRY(text_take(&content, cells++));
    }
    add_behaviour(&content, left, pair.left);
    TRY(text_take(&content, cells++));
    add_behaviour(&content, right, pair.right);
    return text_take(&content, cells);
}

static outcome show_pairs(context *cx, const both_sides *sides, document *steps) {
    fsm_pair_table pairs;
    TRY_CORE(cx, fsm_list_pairs(&cx->work, &sides->left.dfa, &sides->right.dfa, &pairs));
    TRY(require_showable(cx, pairs.count));
    const fsm_names symbols = sides->left.dfa.symbols;
    sheet table;
    TRY(sheet_init(cx, (size_t)pairs.count + 1, (size_t)symbols.count + 4, &table));
    const char **heading = sheet_cell(&table, 0, 0);
    *heading++ = "word";
    *heading++ = "pair";
    for (uint32_t i = 0; i < symbols.count; i++) {
        *heading++ = symbols.items[i];
    }
    *heading++ = "reference";
    *heading = "answer";
    for (uint32_t i = 0; i < pairs.count; i++) {
        TRY(fill_pair_row(cx, sides, pairs.pairs, i, sheet_cell(&table, i + 1, 0)));
    }
    return document_append(
        cx, steps, "State pairs",
        format_string(cx,
                      "Run both machines side by side; each new pair (reference, answer) gets a "
                      "row. %s",
                      pairs.differ ? "They disagree in the last row."
                                   : "No new pair is left, and they agree in every row."),
        table);
}

/* Canonical numbering gives matching states the same id. */
static outcome show_isomorphism(context *cx, const both_sides *sides, document *steps) {
    fsm_dfa minimal;
    const char **left = NULL;
    const char **right = NULL;
    TRY(merged_names(cx, &sides->left, &minimal, &left));
    TRY(merged_names(cx, &sides->right, &minimal, &right));
    sheet table;
    TRY(sheet_init(cx, (size_t)minimal.state_count + 1, 2, &table));
    *sheet_cell(&table, 0, 0) = "reference";
    *sheet_cell(&table, 0, 1) = "answer";
    for (uint32_t state = 0; state < minimal.state_count; state++) {
        *sheet_cell(&table, state + 1, 0) = left[state];
        *sheet_cell(&table, state + 1, 1) = right[state];
    }
    return document_append(cx, steps, "Isomorphism",
                           "Each row is one state of the minimal machine, as the states that merge "
                           "into it on either side.",
                           table);
}

outcome comparison_steps(context *cx, const fsm_comparison *comparison, document *steps) {
    both_sides sides;
    TRY(require_showable(cx, comparison->reference.state_count));
    TRY(require_showable(cx, comparison->answer.state_count));
    TRY(named_by_subsets(cx, &comparison->reference, &sides.left));
    TRY(named_by_subsets(cx, &comparison->answer, &sides.right));
    TRY(show_pairs(cx, &sides, steps));
    return comparison->verdict == FSM_EQUIVALENT ? show_isomorphism(cx, &sides, steps) : OUTCOME_OK;
}

static outcome fill_counts(context *cx, const fsm_slices *slices, size_t column, sheet *table) {
    const double largest_exact = 9e15;
    const double *counts = fsm_count_words(arena_of(cx), slices);
    for (uint32_t length = 0; counts != NULL && length + 1 < table->row_count; length++) {
        const double count = counts[slices->by_length[length].id];
        *sheet_cell(table, (size_t)length + 1, 0) = format_string(cx, "%u", length);
        *sheet_cell(table, (size_t)length + 1, column) =
            format_string(cx, count < largest_exact ? "%.0f" : "%.3g", count);
    }
    return arena_of(cx)->exhausted ? out_of_memory(cx) : OUTCOME_OK;
}

static outcome show_counts(context *cx, const listed_language *reference,
                           const listed_comparison *found, document *steps) {
    const uint32_t compared = found->words.checked_to;
    const bool differ = found->words.counterexample.found;
    const uint32_t shown = differ || compared < FSM_COUNTED_LENGTH ? compared : FSM_COUNTED_LENGTH;
    sheet table;
    TRY(sheet_init(cx, (size_t)shown + 2, 3, &table));
    *sheet_cell(&table, 0, 0) = "length";
    *sheet_cell(&table, 0, 1) = "reference";
    *sheet_cell(&table, 0, 2) = "answer";
    TRY(fill_counts(cx, &reference->slices, 1, &table));
    TRY(fill_counts(cx, &found->words.answer, 2, &table));
    return document_append(
        cx, steps, "Words by length",
        format_string(
            cx, "The words themselves are compared, and the table counts them. They %s length %u.",
            differ ? "first differ at" : "are the same up to", compared),
        table);
}

outcome listed_comparison_steps(context *cx, const listed_language *reference,
                                const reading *answer, const listed_comparison *found,
                                document *steps) {
    if (found->counterexample == NULL && found->is_exact) {
        return document_append(
            cx, steps, "Finite automata",
            "Without their useless rules both are regular, so their automata were compared.",
            (sheet){0});
    }
    TRY(show_counts(cx, reference, found, steps));
    if (found->counterexample == NULL) {
        return OUTCOME_OK;
    }
    const bool by_reference = found->counterexample->should_accept;
    const reading *acceptor = by_reference ? reference->source.read : answer;
    if (acceptor == NULL || device_of(acceptor) == DEVICE_MACHINE) {
        return OUTCOME_OK;
    }
    parsed_word parsed;
    sheet table;
    TRY(parse_word(cx, language_of(acceptor), found->counterexample->word, &parsed));
    TRY(parsed_word_sheet(cx, &parsed, &table));
    return document_append(cx, steps, "The shortest word that differs",
                           by_reference ? "Only the reference has it." : "Only the answer has it.",
                           table);
}
