#include "grader/assess/steps/claim.h"

#include <string.h>

#include "grader/assess/steps/columns.h"
#include "grader/assess/steps/keywords.h"
#include "grader/read/grid/grid.h"
#include "grader/support/slice.h"

static const char yes_words[] = "yes y true yep";
static const char no_words[] = "no n false nope";
static const char same_words[] = "equivalent equal same identical isomorphic indistinguishable eq "
                                 "equiv ≡";
static const char different_words[] = "inequivalent nonequivalent non-equivalent not-equivalent "
                                      "not_equivalent unequal different differ distinct ≠ ≢ !=";
/* These settle the answer only where nothing plainer does. */
static const char weak_different_words[] = "counterexample counter-example distinguishable "
                                           "distinguishes distinguished difference";
static const char negations[] = "not non never cannot neither";
static const char word_nouns[] = "word words string strings counterexample counter-example witness "
                                 "difference such shortest distinguishing counter pair mismatch";
/* What two machines may have the same of, or not, whatever their languages. */
static const char other_nouns[] =
    "number numbers size sizes alphabet names word string state states";
/* After these, an "a" cannot have been the article. */
static const char after_a_word[] = "is was gets gives leads works tells shows ends distinguishes "
                                   "separates and or but while whereas which because since so as "
                                   "in by on for from the it only not accepted rejected";
static const char numbered_nouns[] = "machine dfa nfa automaton m length and";
static const char titles[] = "problem question exercise task part homework hw";

typedef struct {
    const char *text;
    place at;
    /* Nothing but spaces stands between it and the token before. */
    bool adjoins;
    bool quoted;
    /* It says yes or no, or is the number of a list's item. */
    bool used;
} token;

typedef struct {
    context *cx;
    fsm_names alphabet;
    uint32_t count;
    token *items;
    size_t capacity;
} token_list;

/* Punctuation, unless the alphabet has it as a symbol. */
static bool is_punctuation(const token_list *tokens, char character, const char *punctuation) {
    const char name[] = {character, '\0'};
    return character != '\0' && strchr(punctuation, character) != NULL &&
           fsm_alphabet_find(tokens->alphabet, name) == FSM_NONE;
}

static outcome add_token(token_list *tokens, const char *start, size_t length, token made) {
    context *cx = tokens->cx;
    while (length > 0 && is_punctuation(tokens, start[length - 1], ".!)]}*$")) {
        length--;
    }
    for (; length > 0 && is_punctuation(tokens, *start, "([{*$"); start++) {
        length--;
    }
    made.quoted =
        length > 1 && is_punctuation(tokens, *start, "\"'`") && start[length - 1] == *start;
    if (length == 0) {
        return OUTCOME_OK;
    }
    made.text = made.quoted ? fsm_arena_string(arena_of(cx), start + 1, length - 2)
                            : fsm_arena_string(arena_of(cx), start, length);
    token *grown = fsm_arena_grow(arena_of(cx), tokens->items, &tokens->capacity,
                                  (size_t)tokens->count + 1, sizeof made);
    if (made.text == NULL || grown == NULL) {
        return out_of_memory(cx);
    }
    tokens->items = grown;
    grown[tokens->count++] = made;
    if (tokens->count > cx->limits.states) {
        return OVER_LIMIT(cx, made.at,
                          "the answer has more than %llu words; --max-states raises the limit",
                          (unsigned long long)cx->limits.states);
    }
    return OUTCOME_OK;
}

/* "1." or "(a)" at the start of a line, with more after it. */
static bool is_item_number(const grid_row *row, const char *start, size_t length) {
    const bool goes_on = start[length] != '\0' || row->cell_count > 1;
    const size_t inner = length - 1 - (start[0] == '(');
    return start == row->cells[0].text && goes_on && length > 1 && inner == 1 &&
           (start[length - 1] == ')' || (start[length - 1] == '.' && is_digit(start[0])));
}

static outcome cut_cell(token_list *tokens, const grid_row *row, uint32_t index) {
    const cell *source = &row->cells[index];
    bool adjoins = index > 0 && row->unplaced &&
                   !is_among(slice_last(slice_of(row->cells[index - 1].text)), ".,;:?");
    for (const char *at = source->text; *at != '\0';) {
        size_t length = strncmp(at, "!=", 2) == 0 ? 2 : 0;
        while (at[length] != '\0' && !is_punctuation(tokens, at[length], " \t\n,;:=?|")) {
            length++;
        }
        if (length == 0) {
            adjoins = adjoins && *at == ' ';
            at++;
            continue;
        }
        const token made = {
            .at = source->at, .adjoins = adjoins, .used = is_item_number(row, at, length)};
        TRY(add_token(tokens, at, length, made));
        at += length;
        adjoins = at[-1] != '.';
    }
    return OUTCOME_OK;
}

static bool token_is(const token_list *tokens, uint32_t i, const char *words) {
    return i < tokens->count && !tokens->items[i].quoted &&
           is_keyword(tokens->items[i].text, words);
}

typedef enum { SAYS_NOTHING, SAYS_YES, SAYS_NO } saying;

/* "No word tells them apart" is not a no. */
static saying plain_answer(const token_list *tokens, uint32_t i) {
    if (token_is(tokens, i, yes_words) || token_is(tokens, i, "yes.")) {
        return SAYS_YES;
    }
    const bool is_adjective = token_is(tokens, i + 1, word_nouns) && tokens->items[i + 1].adjoins;
    return (token_is(tokens, i, no_words) || token_is(tokens, i, "no.")) && !is_adjective
               ? SAYS_NO
               : SAYS_NOTHING;
}

static saying opposite(saying said) {
    return said == SAYS_YES ? SAYS_NO : SAYS_YES;
}

/* Whether a "not" or the "no" of "no pair" comes shortly before, in the same clause. */
static bool is_negated(const token_list *tokens, uint32_t i) {
    for (uint32_t back = 1; back <= 4 && back <= i && !token_is(tokens, i - back, "but so");
         back++) {
        const uint32_t at = i - back;
        if (token_is(tokens, at, negations) ||
            slice_ends(slice_of(tokens->items[at].text), "n't") ||
            (token_is(tokens, at, "no") && plain_answer(tokens, at) == SAYS_NOTHING)) {
            return true;
        }
        if (!tokens->items[at + 1].adjoins) {
            break;
        }
    }
    return false;
}

/* "equivalent", "not the same", "they differ"; but not "a different number of states". */
static saying description(const token_list *tokens, uint32_t i) {
    if ((!token_is(tokens, i, same_words) && !token_is(tokens, i, different_words)) ||
        (token_is(tokens, i, "same different") && token_is(tokens, i + 1, other_nouns) &&
         tokens->items[i + 1].adjoins) ||
        (i > 0 && token_is(tokens, i - 1, "look"))) {
        return SAYS_NOTHING;
    }
    const saying said = token_is(tokens, i, same_words) ? SAYS_YES : SAYS_NO;
    return is_negated(tokens, i) ? opposite(said) : said;
}

/* "Counterexample: abb", "no difference". */
static outcome infer_verdict(token_list *tokens, claim *made) {
    for (uint32_t i = 0; i < tokens->count; i++) {
        if (token_is(tokens, i, weak_different_words)) {
            made->equivalent = is_negated(tokens, i) || token_is(tokens, i + 1, "none");
            made->at = tokens->items[i].at;
            return OUTCOME_OK;
        }
    }
    return REFUSE(tokens->cx, "no-verdict", tokens->count > 0 ? tokens->items[0].at : NOWHERE,
                  "the answer does not say whether the machines are equivalent; write yes, or "
                  "no and a word that tells them apart");
}

/* "Equivalent? No", or a heading "equivalent,word" over "no,abb". Gives the answer's token. */
static uint32_t reply_to(const token_list *tokens, uint32_t i) {
    uint32_t next = i + 1;
    while (next < tokens->count && tokens->items[next].at.line == tokens->items[i].at.line &&
           (next > i + 1 || plain_answer(tokens, next) == SAYS_NOTHING)) {
        next++;
    }
    return plain_answer(tokens, next) == SAYS_NOTHING ? FSM_NONE : next;
}

/* The first thing said settles it, unless the rest of the answer says the opposite. */
static outcome find_verdict(token_list *tokens, claim *made) {
    uint32_t i = 0;
    while (i < tokens->count && plain_answer(tokens, i) == SAYS_NOTHING &&
           description(tokens, i) == SAYS_NOTHING) {
        i++;
    }
    if (i == tokens->count) {
        return infer_verdict(tokens, made);
    }
    saying said = plain_answer(tokens, i);
    if (said == SAYS_NOTHING) {
        const uint32_t reply = reply_to(tokens, i);
        said = description(tokens, i);
        if (reply != FSM_NONE) {
            /* After "not equivalent", a "no" only repeats it. */
            const bool asks_difference = token_is(tokens, i, "different differ distinct");
            said = asks_difference ? opposite(plain_answer(tokens, reply))
                                   : plain_answer(tokens, reply);
            i = reply;
        }
    }
    tokens->items[i].used = true;
    made->equivalent = said == SAYS_YES;
    made->at = tokens->items[i].at;
    uint32_t next = i + 1;
    while (next < tokens->count && description(tokens, next) == SAYS_NOTHING &&
           !token_is(tokens, next, no_words)) {
        next++;
    }
    if (description(tokens, next) == opposite(said) ||
        (next == i + 1 && plain_answer(tokens, next) == opposite(said))) {
        return REFUSE(tokens->cx, "ambiguous-verdict", tokens->items[next].at,
                      "the answer seems to say both yes and no; write just yes, or no and a word "
                      "that tells the machines apart");
    }
    return OUTCOME_OK;
}

/* The "a" of "a word" and the "1" of "machine 1" are English. */
static bool is_english(const token_list *tokens, uint32_t i) {
    const token *here = &tokens->items[i];
    if (here->quoted) {
        return false;
    }
    const bool is_article = strcmp(here->text, "a") == 0 && i + 1 < tokens->count &&
                            here[1].adjoins && is_plain_word(here[1].text) &&
                            !token_is(tokens, i + 1, after_a_word);
    const bool is_numbered =
        here->adjoins && i > 0 &&
        (token_is(tokens, i - 1, titles) ||
         (token_is(tokens, i - 1, numbered_nouns) && token_is(tokens, i, "1 2 3 4 5 6 7 8 9 a b")));
    return here->used || is_article || is_numbered || token_is(tokens, i, "e.g i.e");
}

static outcome word_in_token(const token_list *tokens, uint32_t i, bool *spelled, fsm_word *word) {
    *spelled = false;
    if (is_english(tokens, i)) {
        return OUTCOME_OK;
    }
    TRY(try_word(tokens->cx, tokens->items[i].text, tokens->alphabet, spelled, word));
    if (!*spelled && token_is(tokens, i, "empty null")) {
        *spelled = true;
        *word = (fsm_word){0};
    }
    return OUTCOME_OK;
}

static bool is_verdict(const token_list *tokens, uint32_t i) {
    return plain_answer(tokens, i) != SAYS_NOTHING || description(tokens, i) != SAYS_NOTHING ||
           token_is(tokens, i, "not they are the machines");
}

/* Single symbols in a row, as in "a b b", are one word. */
static outcome find_words(token_list *tokens, claim *made) {
    fsm_symbol *run = NEW(tokens->cx, fsm_symbol, tokens->count);
    if (run == NULL) {
        return out_of_memory(tokens->cx);
    }
    bool in_run = false;
    for (uint32_t i = 0; i < tokens->count; i++) {
        bool spelled;
        fsm_word word;
        TRY(word_in_token(tokens, i, &spelled, &word));
        made->in_prose = made->in_prose || (!spelled && !is_verdict(tokens, i));
        const bool is_symbol = spelled && word.length == 1 && !tokens->items[i].quoted;
        if (is_symbol) {
            run[i] = word.symbols[0];
            word.symbols = &run[i];
        }
        if (is_symbol && in_run) {
            made->words[made->word_count - 1].word.length++;
        } else if (spelled && made->word_count == MAX_OFFERED_WORDS) {
            return REFUSE(tokens->cx, "ambiguous-word", tokens->items[i].at,
                          "the answer gives many words; give one that tells the machines apart");
        } else if (spelled) {
            made->words[made->word_count++] = (offered_word){tokens->items[i].at, word};
        }
        in_run = is_symbol;
    }
    return OUTCOME_OK;
}

/* To a grid, "" is an empty cell like any other. */
static bool ends_in_empty_quotes(bytes content) {
    size_t end = content.length;
    while (end > 0 && strchr(" \t\r\n", content.data[end - 1]) != NULL) {
        end--;
    }
    return end >= 2 && content.data[end - 1] == '"' && content.data[end - 2] == '"';
}

static outcome explain_missing_word(const token_list *tokens, bytes content, note_list *notes,
                                    claim *made) {
    if (ends_in_empty_quotes(content)) {
        made->words[made->word_count++] = (offered_word){.at = made->at};
        return OUTCOME_OK;
    }
    const token *last = &tokens->items[tokens->count - 1];
    if (last->used || description(tokens, tokens->count - 1) != SAYS_NOTHING) {
        return OUTCOME_OK;
    }
    return note_assume(tokens->cx, notes, "remark-assumed", last->at,
                       "\"%.80s\" is not a word over the alphabet, so it was taken for a remark",
                       last->text);
}

outcome read_claim(context *cx, bytes content, fsm_names alphabet, note_list *notes, claim *made) {
    grid cells;
    TRY(read_grid(cx, content, notes, &cells));
    TRY(plain_working(cx, &cells));
    TRY(move_headed_column(cx, NULL, "word counterexample witness string", TO_BACK, &cells));
    token_list tokens = {.cx = cx, .alphabet = alphabet};
    for (uint32_t line = 0; line < cells.row_count; line++) {
        for (uint32_t i = 0; i < cells.rows[line].cell_count; i++) {
            TRY(cut_cell(&tokens, &cells.rows[line], i));
        }
    }
    *made = (claim){0};
    TRY(find_verdict(&tokens, made));
    if (made->equivalent) {
        for (uint32_t i = 0; i < tokens.count; i++) {
            made->in_prose = made->in_prose || !is_verdict(&tokens, i);
        }
        return OUTCOME_OK;
    }
    TRY(find_words(&tokens, made));
    return made->word_count > 0 ? OUTCOME_OK : explain_missing_word(&tokens, content, notes, made);
}
