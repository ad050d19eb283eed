#include "grader/read/grammar/rule_remarks.h"

#include "grader/read/grammar/phrase.h"
#include "grader/read/grammar/rule_syntax.h"
#include "grader/read/grammar/start_variable.h"
#include "grader/read/vocabulary/spellings.h"
#include "grader/support/slice.h"

static bool is_foreign(fsm_names alphabet, bytes sign) {
    return alphabet.count > 0 && !has_symbol(alphabet, sign);
}

/* The length of the word in small letters that starts `rest`, unless the alphabet spells it. */
static size_t prose_word_length(bytes rest, fsm_names alphabet) {
    const bytes word = slice_between(rest, 0, slice_run_end(rest, 0, is_lower));
    bool has_foreign = false;
    for (size_t i = 0; i < word.length; i++) {
        has_foreign |= is_foreign(alphabet, slice_between(word, i, i + 1));
    }
    const bool is_whole = word.length == rest.length || is_among(rest.data[word.length], " ,.;)");
    return has_foreign && is_whole && word.length > 1 && !has_symbol(alphabet, word) &&
                   !spells_any(word, ANY_OF(MEANS_EPSILON, MEANS_PERHAPS_EPSILON)) &&
                   !is_word_among(word, SPELT("or", "and"))
               ? word.length
               : 0;
}

/* One short word may be a wrong symbol, and one before a phrase may mean "or". */
static bool is_prose(bytes rest, fsm_names alphabet) {
    enum { SHORTEST_LONE_WORD = 4 };
    rest = slice_strip(rest, "([", ".");
    const size_t first = prose_word_length(rest, alphabet);
    if (first == 0 || slice_holds(rest, "|") || spells(rest, MEANS_EPSILON) ||
        slice_is_among(rest, SPELT("string", "word"))) {
        return false;
    }
    size_t spaces = 0;
    for (size_t at = first; at < rest.length; at++) {
        if (rest.data[at] == ' ' &&
            (++spaces > 1 || prose_word_length(slice_from(rest, at + 1), alphabet) > 0 ||
             slice_holds(rest, "^"))) {
            return true;
        }
    }
    return spaces == 0 && first >= SHORTEST_LONE_WORD;
}

/* Before two words, a capital opens a sentence. Before one, it may open a name. */
static bytes after_capital(bytes words) {
    return slice_from(words, is_upper(slice_first(words)) && slice_holds(words, " "));
}

static bool is_set_off(bytes rest, remark_terms terms) {
    const size_t sign = slice_prefix_among(
        rest, SPELT(" -- ", " <- ", " ← ", " — ", " where ", " – ", " - ", ": ", " ("));
    const bytes lead_in = slice_trim(slice_between(rest, 0, sign));
    if (sign == 0 || !is_foreign(terms.alphabet, slice_between(lead_in, 0, 1)) ||
        has_symbol(terms.alphabet, lead_in)) {
        return false;
    }
    if (slice_is(lead_in, "(")) {
        return slice_last(rest) == ')' && !slice_holds(rest, "|") &&
               !(terms.has_triples && triple_length(slice_from(rest, 1)) > 0);
    }
    /* These may also be wrong symbols. */
    const bytes words = slice_from(rest, sign);
    return !slice_is_among(lead_in, SPELT("-", "–", ":")) ||
           is_prose(after_capital(words), terms.alphabet);
}

rule_remark find_remark(bytes body, remark_terms terms) {
    enum { LONGEST_REMARK = 400 };
    if (!terms.has_small_names && slice_holds(body, " ") && slice_find(body, " ") > strlen("id") &&
        is_prose(body, terms.alphabet)) {
        return (rule_remark){0, true};
    }
    for (size_t at = body.length > LONGEST_REMARK ? body.length - LONGEST_REMARK : 1;
         at < body.length; at++) {
        const bytes rest = slice_from(body, at);
        if (is_set_off(rest, terms)) {
            return (rule_remark){at, false};
        }
        const bytes words = slice_trim(rest);
        const bool is_in_brackets = is_among(slice_first(words), "([");
        const bool is_in_a_column = words.length + 1 < rest.length || rest.data[0] == '\t';
        if (is_space(rest.data[0]) && !is_among(body.data[at - 1], " \t|") &&
            (is_in_brackets || !terms.has_small_names) &&
            is_prose(is_in_a_column ? after_capital(words) : words, terms.alphabet)) {
            return (rule_remark){at, !is_in_brackets && !is_in_a_column};
        }
        const size_t name = body.data[at - 1] == '<'
                                ? bracketed_length(slice_from(body, at - 1), "<")
                                : quoted_length(body, at - 1);
        at += name > 1 ? name - 2 : 0;
    }
    return (rule_remark){body.length, false};
}

outcome skip_introduction(plain_lines *lines) {
    plain_line *introduced = NULL;
    rule_opening first = {0};
    for (plain_line *line = lines->items; line != NULL && line < lines->items + lines->count;
         line++) {
        const rule_opening opening = opening_of(line->text, RULE_ARROW);
        if (opening.arrow != NO_ARROW &&
            (introduced == NULL || is_same_variable(opening.head, first.head))) {
            return OUTCOME_OK;
        }
        const rule_opening arrow = first_arrow(line->text);
        if (introduced == NULL && arrow.arrow == RULE_ARROW && !is_chain(arrow) &&
            (slice_ends(arrow.before, " is") || slice_ends(arrow.before, " are"))) {
            introduced = line;
            first = arrow;
        }
    }
    if (introduced == NULL) {
        return OUTCOME_OK;
    }
    introduced->text =
        slice_from(introduced->text, (size_t)(first.head.data - introduced->text.data));
    return account_skip(&lines->book, ROLE_TITLE, (place){introduced->number, 0}, first.before);
}
