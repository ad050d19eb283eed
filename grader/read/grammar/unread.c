#include "grader/read/grammar/unread.h"

#include <limits.h>

#include "grader/read/grammar/late_rules.h"
#include "grader/read/grammar/move_syntax.h"
#include "grader/read/grammar/phrase.h"
#include "grader/read/grammar/rule_syntax.h"
#include "grader/read/vocabulary/spellings.h"

enum { WORDS_OF_A_SENTENCE = 3, PARTS_OF_A_LABEL = 3, MOST_CONFLICTS = 20, MOST_COMPARISONS = 12 };

/* Ordered, so that a word has the sort of its highest letter. A capital is a variable or a stack
 * symbol. */
typedef enum { FOREIGN, SYMBOL, CAPITAL } letter_sort;

typedef struct {
    letter_sort of[UCHAR_MAX + 1];
    /* To name a PDA's bottom mark, and nothing else, says nothing new. */
    const char *bottom;
} lettering;

/* The small letters of a name such as <expr> would spell ordinary words too. */
static void learn_names(lettering *letters, fsm_names names, letter_sort sort) {
    for (uint32_t i = 0; i < names.count; i++) {
        const bytes name = slice_of(names.items[i]);
        for (size_t at = 0; at < name.length; at++) {
            letter_sort *known = &letters->of[(unsigned char)name.data[at]];
            const bool is_word_letter =
                sort == CAPITAL && name.length > 1 && is_lower(name.data[at]);
            if (*known == FOREIGN && !is_word_letter) {
                *known = at == 0 ? sort : SYMBOL;
            }
        }
    }
}

static letter_sort sort_of(const lettering *letters, bytes word) {
    letter_sort sort = SYMBOL;
    for (size_t i = 0; i < word.length; i++) {
        const letter_sort next = letters->of[(unsigned char)word.data[i]];
        if (next == FOREIGN && word.data[i] != '_') {
            return spells(word, MEANS_EPSILON) ? SYMBOL : FOREIGN;
        }
        sort = next > sort ? next : sort;
    }
    return sort;
}

typedef struct {
    /* Words that are spelt with the answer's names, and the longest run of them. */
    size_t known;
    size_t longest_run;
    bool has_capital;
    bool has_arrow;
    /* Other words but "or" and "and", and those of them that are no numbers or single signs. */
    size_t foreign;
    size_t prose;
} word_census;

static size_t gap_length(const lettering *letters, bytes rest) {
    const bool is_sign = is_among(rest.data[0], " \t,;:./|()[]{}=\"`*") &&
                         letters->of[(unsigned char)rest.data[0]] == FOREIGN;
    const size_t arrow = arrow_length(rest);
    return arrow > 0 ? arrow : is_sign;
}

static word_census count_words(const lettering *letters, bytes rest) {
    word_census census = {0};
    bool has_bottom = false;
    for (size_t run = 0; rest.length > 0;) {
        size_t length = 0;
        while (length < rest.length && gap_length(letters, slice_from(rest, length)) == 0) {
            length++;
        }
        if (length == 0) {
            census.has_arrow |= arrow_length(rest) > 0;
            rest = slice_from(rest, gap_length(letters, rest));
            continue;
        }
        const bytes word = slice_between(rest, 0, length);
        rest = slice_from(rest, length);
        const letter_sort sort = sort_of(letters, word);
        run = sort == FOREIGN ? 0 : run + 1;
        census.known += sort != FOREIGN;
        census.longest_run = run > census.longest_run ? run : census.longest_run;
        /* A letter alone may be an article, or the letter of a part. */
        const bool is_bottom = sort == CAPITAL && slice_is(word, letters->bottom);
        census.has_capital |= sort == CAPITAL && !is_bottom &&
                              (length > 1 || !is_letter(word.data[0]) || census.known > 1);
        has_bottom |= is_bottom;
        if (sort == FOREIGN && !is_word_among(word, SPELT("or", "and"))) {
            census.foreign++;
            census.prose += slice_characters(word) > 1 && !is_digit(slice_last(word));
        }
    }
    census.has_capital |= has_bottom && census.known > 1;
    return census;
}

/* It may also be the end of a rule that ran on to another line. */
static bool could_be_rule(const void *about, bytes written) {
    const word_census census = count_words(about, written);
    return census.has_arrow || slice_holds(written, "::=") ||
           slice_find_outside(written, SPELT("|")) < written.length || census.has_capital ||
           (census.known > 0 && census.foreign == 0);
}

typedef enum { WELL_ABOVE_THE_RULES, UNDER_A_RULE, ELSEWHERE } line_position;

/* Of "aSb | ε and so on", the right sides, as far as the grammar's names spell them. */
static outcome could_add_words(context *cx, const fsm_grammar *grammar, const lettering *letters,
                               rule_opening opening, size_t *comparisons_left, bool *could) {
    fsm_phrase head;
    note_list unused = {0};
    *could = true;
    outcome status = read_sentential_form(cx, grammar, opening.head, NOWHERE, &unused, &head);
    if (status != OUTCOME_OK || head.length != 1 || !head.terms[0].is_variable) {
        return status == OUTCOME_REFUSED ? OUTCOME_OK : status;
    }
    bytes sides = slice_strip(first_arrow(opening.after).before, "* ", "");
    size_t end = 0;
    while (end < sides.length) {
        const size_t next = end + 1 + slice_find(slice_from(sides, end + 1), " ");
        if (count_words(letters, slice_between(sides, end, next)).prose > 0) {
            break;
        }
        end = next;
    }
    sides.length = end;
    *could = end == 0;
    for (bytes side; !*could && slice_next_item(&sides, SPELT("|", ",", " or ", " and"), &side);) {
        fsm_rule rule = {.head = {head.terms[0].id}};
        status = read_sentential_form(cx, grammar, slice_strip(side, "", ".;"), NOWHERE, &unused,
                                      &rule.body);
        *could = status != OUTCOME_OK || *comparisons_left == 0;
        *comparisons_left -= !*could;
        TRY(*could ? OUTCOME_OK : rules_add_words(cx, grammar, &rule, 1, could));
    }
    return status == OUTCOME_REFUSED ? OUTCOME_OK : status;
}

/*
 * Right under a rule, a phrase is likely one more right side; further down it may be a parse tree.
 * A rule among other words is only quoted if they have a label, or lead up to the grammar.
 */
static outcome is_unread_rule(context *cx, const fsm_grammar *grammar, const lettering *letters,
                              bytes written, line_position position, size_t *comparisons_left,
                              bool *is_rule) {
    rule_opening opening = first_arrow(written);
    const word_census census = count_words(letters, written);
    if (opening.arrow == NO_ARROW) {
        const bool goes_on = slice_starts(written, "| ") && !slice_holds(written, "  ");
        *is_rule = census.foreign == 0 && ((position == UNDER_A_RULE && census.has_capital) ||
                                           (goes_on && census.known > 0));
        return OUTCOME_OK;
    }
    /* An arrow alone goes on with a rule, or harmlessly with a derivation from the start. */
    if (opening.before.length + opening.head.length == 0 && census.foreign == 0) {
        opening.head = slice_of(grammar->variables.items[grammar->start.id]);
    }
    const bool is_quoted =
        census.prose > 0 && (position == WELL_ABOVE_THE_RULES || slice_holds(opening.before, ":"));
    const bool is_shaped = opening.arrow == RULE_ARROW && !is_chain(opening) && !is_quoted;
    for (*is_rule = false; is_shaped && !*is_rule && opening.arrow != NO_ARROW;
         opening = first_arrow(opening.after)) {
        if (sort_of(letters, opening.head) == CAPITAL) {
            TRY(could_add_words(cx, grammar, letters, opening, comparisons_left, is_rule));
        }
    }
    return OUTCOME_OK;
}

/* A PDA that is made from a grammar often has that grammar above it. */
static bool is_given_rule(bytes written) {
    const rule_opening opening = opening_of(written, RULE_ARROW);
    return opening.arrow != NO_ARROW && is_upper(slice_first(opening.head));
}

static bool is_move_shaped(const lettering *letters, bytes written) {
    bytes parts[MOVE_PARTS];
    bytes labels = written;
    const word_census census = count_words(letters, written);
    const bool has_signs = census.has_arrow || slice_holds(written, "/") || census.has_capital;
    return !is_given_rule(written) && !slice_holds(written, "⊢") && !slice_holds(written, "×") &&
           (next_label(&labels, false, parts) ||
            (census.longest_run >= PARTS_OF_A_LABEL && has_signs) ||
            (census.has_arrow && census.known > 1 && census.foreign == 0));
}

static bool could_be_move(const void *about, bytes written) {
    const word_census census = count_words(about, written);
    const bool has_parts = census.has_capital || (census.known > 1 && census.foreign == 0);
    return is_move_shaped(about, written) || slice_holds(written, "empty stack") ||
           (has_parts && !is_given_rule(written));
}

static outcome note_conflicts(account *book, const lettering *letters, reading *result) {
    const uint32_t rule_count = result->grammar != NULL ? result->grammar->rule_count : 0;
    uint32_t below = 0;
    size_t noted = 0;
    size_t comparisons_left = MOST_COMPARISONS;
    for (size_t i = 0; i < book->skipped.count && noted < MOST_CONFLICTS; i++) {
        excerpt *piece = &book->skipped.items[i];
        if (piece->role != ROLE_TITLE && piece->role != ROLE_REMARK) {
            continue;
        }
        const uint32_t line = piece->at.line;
        while (below < rule_count && result->rule_places[below].line < line) {
            below++;
        }
        line_position position = ELSEWHERE;
        if (below > 0 && result->rule_places[below - 1].line + 1 == line) {
            position = UNDER_A_RULE;
        } else if (rule_count > 0 && line + 1 < result->rule_places[0].line) {
            position = WELL_ABOVE_THE_RULES;
        }
        bool conflicts = count_words(letters, piece->written).prose < WORDS_OF_A_SENTENCE;
        if (conflicts && result->pda != NULL) {
            conflicts = is_move_shaped(letters, piece->written);
        } else if (conflicts) {
            TRY(is_unread_rule(book->cx, result->grammar, letters, piece->written, position,
                               &comparisons_left, &conflicts));
        }
        if (conflicts) {
            TRY(note_conflict(book->cx, &result->notes, "row-ignored", piece->at,
                              "\"%.*s\" looks like a %s, but is not read",
                              SLICE_ARGUMENTS(piece->written),
                              result->pda != NULL ? "move" : "rule"));
            piece->role = ROLE_LEGEND;
            noted++;
        }
    }
    return OUTCOME_OK;
}

outcome sweep_unread(account *book, reading *result) {
    const fsm_pda *pda = result->pda;
    lettering letters = {{FOREIGN}, "$"};
    if (pda != NULL && pda->initial_stack.length == 1) {
        letters.bottom = pda->stack_symbols.items[pda->initial_stack.symbols[0].id];
    }
    learn_names(&letters, symbols_of(result), SYMBOL);
    learn_names(&letters, pda != NULL ? pda->stack_symbols : result->grammar->variables, CAPITAL);
    TRY(note_conflicts(book, &letters, result));
    sweep_terms terms = {.could_matter = pda != NULL ? could_be_move : could_be_rule,
                         .about = &letters};
    TRY(state_index_make(book->cx, pda != NULL ? pda->states : result->grammar->variables,
                         &terms.states));
    return account_sweep(book, terms, &result->notes);
}
