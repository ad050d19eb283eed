#include "grader/read/steps/word_tokens.h"

#include "grader/read/steps/powers.h"
#include "grader/read/vocabulary/list_marks.h"
#include "grader/read/vocabulary/spellings.h"
#include "grader/support/slice.h"
#include "grader/support/words.h"

#define COLUMN_BREAKS ",;\t|&"
#define PUNCTUATION COLUMN_BREAKS " :=.!{}[]()\"'`*$"

/* Unless the alphabet has it as a symbol. */
static bool is_sign(const line_cutter *cutter, char character, const char *signs) {
    const char name[] = {character, '\0'};
    return is_among(character, signs) && fsm_alphabet_find(cutter->alphabet, name) == FSM_NONE;
}

/* "^{2}" or "(ab)^2", whose brackets are no punctuation. */
static size_t power_length(const line_cutter *cutter, bytes rest) {
    enum { LONGEST_BASE = 40 };
    const bytes near =
        slice_between(rest, 0, rest.length < LONGEST_BASE ? rest.length : LONGEST_BASE);
    const size_t base = bracketed_length(near, "(");
    const size_t exponent = exponent_length(slice_from(rest, base), cutter->alphabet);
    return exponent > 0 ? base + exponent : 0;
}

static size_t item_length(const line_cutter *cutter, bytes rest) {
    if (slice_starts(rest, "\"\"") || slice_starts(rest, "''")) {
        const bool alone = rest.length == 2 || is_sign(cutter, rest.data[2], PUNCTUATION);
        return alone ? 2 : 0;
    }
    size_t length = 0;
    while (length < rest.length) {
        const bytes next = slice_from(rest, length);
        const size_t power = power_length(cutter, next);
        if (power == 0 && (arrow_length(next) > 0 || (is_sign(cutter, next.data[0], PUNCTUATION) &&
                                                      !slice_starts(next, "'t")))) {
            break;
        }
        length += power > 0 ? power : 1;
    }
    return length;
}

static bool is_spelt(const line_cutter *cutter, bytes word) {
    for (size_t i = 0; i < word.length; i++) {
        if (fsm_alphabet_find(cutter->alphabet, (const char[]){word.data[i], '\0'}) == FSM_NONE) {
            return false;
        }
    }
    return true;
}

/* A comment, a reason, or brackets after a word, as in "abab (ab twice)". */
static size_t remark_length(const line_cutter *cutter, bytes rest, const line_items *cut) {
    const line_item *last = cut->count > 0 ? &cut->items[cut->count - 1] : NULL;
    if (slice_first(rest) == '(' && is_sign(cutter, '(', "(") && last != NULL &&
        power_length(cutter, rest) == 0 && last->kind == ITEM_WORD &&
        last->written.data + last->written.length + 1 >= rest.data) {
        const size_t length = bracketed_length(rest, "(");
        const bytes inside = {rest.data + 1, length > 2 ? length - 2 : 0};
        return spells(inside, MEANS_WORD_IN) || spells(inside, MEANS_WORD_OUT) ? 0 : length;
    }
    const bool comments = is_sign(cutter, rest.data[0], "#%") ||
                          (slice_starts(rest, "//") && is_sign(cutter, '/', "/"));
    const bytes word = {rest.data, item_length(cutter, rest)};
    return comments || (is_letter(rest.data[0]) && spells(word, MEANS_BECAUSE) && cut->count > 0 &&
                        !is_spelt(cutter, word))
               ? rest.length
               : 0;
}

static outcome spell_word(const line_cutter *cutter, line_item *item) {
    context *cx = cutter->cx;
    const char *typed = NULL;
    bytes expanded;
    TRY(expand_powers(cx, item->written, cutter->alphabet, item->at, cutter->notes, &expanded));
    TRY(slice_copy(cx, expanded, &typed));
    const outcome parsed = word_parse(cx, typed, cutter->alphabet, &item->word);
    item->kind = parsed == OUTCOME_OK ? ITEM_WORD : ITEM_UNKNOWN;
    return parsed == OUTCOME_REFUSED ? OUTCOME_OK : parsed;
}

static outcome classify(const line_cutter *cutter, line_item *item, char after) {
    TRY(spell_word(cutter, item));
    bytes name = item->written;
    slice_skip(&name, "\\");
    const bool in = spells(name, MEANS_WORD_IN) || spells(name, MEANS_YES_WORD);
    const bool labels = in || spells(name, MEANS_WORD_OUT) || spells(name, MEANS_NO_WORD);
    if (labels && (item->kind != ITEM_WORD || (after == ':' && name.length > 1))) {
        item->kind = ITEM_LABEL;
        item->label = in ? FSM_ACCEPTED : FSM_REJECTED;
    } else if (item->kind == ITEM_WORD) {
        return OUTCOME_OK;
    } else if (spells(name, MEANS_EPSILON) || slice_is(name, "e") || slice_is(name, "empty")) {
        item->kind = ITEM_WORD;
        item->word = (fsm_word){0};
    } else if (spells_any(name, ANY_OF(MEANS_LIST_FILLER, MEANS_CONNECTIVE, MEANS_TRIED_WORD,
                                       MEANS_VERDICT, MEANS_MACHINE, MEANS_NO_MOVE)) ||
               name.length == 0) {
        item->kind = ITEM_FILLER;
    }
    return OUTCOME_OK;
}

static bool is_one_symbol(const line_item *item) {
    return item->kind == ITEM_WORD && slice_characters(item->written) == 1 &&
           item->word.length == 1;
}

static bool is_operator(const line_item *item) {
    return is_one_symbol(item) && !is_alphanumeric(item->written.data[0]);
}

static bool has_long_symbols(fsm_names alphabet) {
    for (uint32_t i = 0; i < alphabet.count; i++) {
        if (slice_characters(slice_of(alphabet.items[i])) > 1) {
            return true;
        }
    }
    return false;
}

static outcome note_spaced_symbols(const line_cutter *cutter, const line_item *item, bool joined) {
    return note_assume_first(cutter->cx, cutter->notes, "spaces-assumed", item->at,
                             "symbols with spaces between them are read as %s; put commas between "
                             "words, and no spaces inside them",
                             joined ? "one word" : "different words");
}

/* Spaces part the symbols of one word where symbols are long, or where commas part the words. */
static outcome join_spaced_symbols(const line_cutter *cutter, bytes line, line_items *cut) {
    const bool long_symbols = has_long_symbols(cutter->alphabet);
    const bool joins = long_symbols || slice_find_any(line, ",;\"") < line.length;
    size_t kept = 0;
    for (size_t first = 0, end = 0; first < cut->count; first = end) {
        line_item item = cut->items[first];
        for (end = first + 1; end < cut->count && cut->items[end].adjoins; end++) {
            const line_item *next = &cut->items[end];
            const bool are_words = item.kind == ITEM_WORD && next->kind == ITEM_WORD &&
                                   item.word.length > 0 && next->word.length > 0;
            const bool spaced =
                are_words && (long_symbols || (is_one_symbol(&next[-1]) && is_one_symbol(next)) ||
                              is_operator(&next[-1]) || is_operator(next));
            if (are_words && !long_symbols &&
                (spaced || slice_holds(line, ",") || slice_holds(line, "^"))) {
                TRY(note_spaced_symbols(cutter, &item, spaced && joins));
            }
            if (!spaced || !joins) {
                break;
            }
            item.written.length =
                (size_t)(next->written.data - item.written.data) + next->written.length;
        }
        if (end > first + 1) {
            TRY(spell_word(cutter, &item));
        }
        cut->items[kept++] = item;
    }
    cut->count = kept;
    return OUTCOME_OK;
}

outcome cut_word_line(const line_cutter *cutter, bytes line, uint32_t number, line_items *cut) {
    cut->count = 0;
    claim_span(cutter->book, line, ROLE_LEGEND);
    line_item item = {.at = {number, 1}};
    const list_mark mark = list_mark_of(slice_trim(line), cutter->alphabet);
    TRY(note_list_mark(cutter->cx, mark, item.at, cutter->notes));
    for (size_t at = mark.written.length == 0 ? 0 : (size_t)(mark.item.data - line.data),
                counted = 0;
         at < line.length;) {
        const bytes rest = slice_from(line, at);
        const size_t remark = remark_length(cutter, rest, cut);
        item.written = (bytes){rest.data, remark > 0 ? 0 : item_length(cutter, rest)};
        if (item.written.length == 0) {
            claim_span(cutter->book, (bytes){rest.data, remark}, ROLE_REMARK);
            item.column += is_among(rest.data[0], COLUMN_BREAKS);
            item.adjoins = item.adjoins && rest.data[0] == ' ';
            const size_t skipped = remark > 0 ? remark : arrow_length(rest);
            at += skipped > 0 ? skipped : 1;
            continue;
        }
        item.at.column += (uint32_t)slice_characters(slice_between(line, counted, at));
        counted = at;
        at += item.written.length;
        TRY(classify(cutter, &item, slice_first(slice_from(line, at))));
        TRY(APPEND(cutter->cx, cut->items, cut->count, cut->capacity, item));
        item.adjoins = true;
    }
    return join_spaced_symbols(cutter, line, cut);
}
