#include "grader/read/steps/comparison.h"

#include <string.h>

#include "grader/read/grid/grid.h"
#include "grader/read/steps/columns.h"
#include "grader/read/steps/keywords.h"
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
    /* Nothing but spaces stands between it and the word before. */
    bool adjoins;
    bool quoted;
    /* It says yes or no, or is the number of a list's item. */
    bool used;
} sentence_word;

typedef struct {
    context *cx;
    fsm_names alphabet;
    uint32_t count;
    sentence_word *items;
    size_t capacity;
} sentence;

/* Punctuation, unless the alphabet has it as a symbol. */
static bool is_punctuation(const sentence *prose, char character, const char *punctuation) {
    const char name[] = {character, '\0'};
    return character != '\0' && strchr(punctuation, character) != NULL &&
           fsm_alphabet_find(prose->alphabet, name) == FSM_NONE;
}

static outcome add_word(sentence *prose, const char *start, size_t length, sentence_word made) {
    context *cx = prose->cx;
    while (length > 0 && is_punctuation(prose, start[length - 1], ".!)]}*$")) {
        length--;
    }
    for (; length > 0 && is_punctuation(prose, *start, "([{*$"); start++) {
        length--;
    }
    made.quoted =
        length > 1 && is_punctuation(prose, *start, "\"'`") && start[length - 1] == *start;
    if (length == 0) {
        return OUTCOME_OK;
    }
    made.text = made.quoted ? fsm_arena_string(arena_of(cx), start + 1, length - 2)
                            : fsm_arena_string(arena_of(cx), start, length);
    sentence_word *grown = fsm_arena_grow(arena_of(cx), prose->items, &prose->capacity,
                                          (size_t)prose->count + 1, sizeof made);
    if (made.text == NULL || grown == NULL) {
        return out_of_memory(cx);
    }
    prose->items = grown;
    grown[prose->count++] = made;
    if (prose->count > cx->limits.states) {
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

static outcome cut_cell(sentence *prose, const grid_row *row, uint32_t index) {
    const cell *source = &row->cells[index];
    bool adjoins = index > 0 && row->unplaced &&
                   !is_among(slice_last(slice_of(row->cells[index - 1].text)), ".,;:?");
    for (const char *at = source->text; *at != '\0';) {
        size_t length = strncmp(at, "!=", 2) == 0 ? 2 : 0;
        while (at[length] != '\0' && !is_punctuation(prose, at[length], " \t\n,;:=?|")) {
            length++;
        }
        if (length == 0) {
            adjoins = adjoins && *at == ' ';
            at++;
            continue;
        }
        const sentence_word made = {
            .at = source->at, .adjoins = adjoins, .used = is_item_number(row, at, length)};
        TRY(add_word(prose, at, length, made));
        at += length;
        adjoins = at[-1] != '.';
    }
    return OUTCOME_OK;
}

static bool word_is(const sentence *prose, uint32_t i, const char *words) {
    return i < prose->count && !prose->items[i].quoted && is_keyword(prose->items[i].text, words);
}

typedef enum { SAYS_NOTHING, SAYS_YES, SAYS_NO } saying;

/* "No word tells them apart" is not a no. */
static saying plain_answer(const sentence *prose, uint32_t i) {
    if (word_is(prose, i, yes_words) || word_is(prose, i, "yes.")) {
        return SAYS_YES;
    }
    const bool is_adjective = word_is(prose, i + 1, word_nouns) && prose->items[i + 1].adjoins;
    return (word_is(prose, i, no_words) || word_is(prose, i, "no.")) && !is_adjective
               ? SAYS_NO
               : SAYS_NOTHING;
}

static saying opposite(saying said) {
    return said == SAYS_YES ? SAYS_NO : SAYS_YES;
}

/* Whether a "not" or the "no" of "no pair" comes shortly before, in the same clause. */
static bool is_negated(const sentence *prose, uint32_t i) {
    for (uint32_t back = 1; back <= 4 && back <= i && !word_is(prose, i - back, "but so"); back++) {
        const uint32_t at = i - back;
        if (word_is(prose, at, negations) || slice_ends(slice_of(prose->items[at].text), "n't") ||
            (word_is(prose, at, "no") && plain_answer(prose, at) == SAYS_NOTHING)) {
            return true;
        }
        if (!prose->items[at + 1].adjoins) {
            break;
        }
    }
    return false;
}

/* "equivalent", "not the same", "they differ"; but not "a different number of states". */
static saying description(const sentence *prose, uint32_t i) {
    if ((!word_is(prose, i, same_words) && !word_is(prose, i, different_words)) ||
        (word_is(prose, i, "same different") && word_is(prose, i + 1, other_nouns) &&
         prose->items[i + 1].adjoins) ||
        (i > 0 && word_is(prose, i - 1, "look"))) {
        return SAYS_NOTHING;
    }
    const saying said = word_is(prose, i, same_words) ? SAYS_YES : SAYS_NO;
    return is_negated(prose, i) ? opposite(said) : said;
}

/* "Counterexample: abb", "no difference". */
static outcome infer_verdict(sentence *prose, written_comparison *made) {
    for (uint32_t i = 0; i < prose->count; i++) {
        if (word_is(prose, i, weak_different_words)) {
            made->equivalent = is_negated(prose, i) || word_is(prose, i + 1, "none");
            made->at = prose->items[i].at;
            return OUTCOME_OK;
        }
    }
    return REFUSE(prose->cx, "no-verdict", prose->count > 0 ? prose->items[0].at : NOWHERE,
                  "the answer does not say whether the machines are equivalent; write yes, or "
                  "no and a word that tells them apart");
}

/* "Equivalent? No", or a heading "equivalent,word" over "no,abb". Gives the answer's word. */
static uint32_t reply_to(const sentence *prose, uint32_t i) {
    uint32_t next = i + 1;
    while (next < prose->count && prose->items[next].at.line == prose->items[i].at.line &&
           (next > i + 1 || plain_answer(prose, next) == SAYS_NOTHING)) {
        next++;
    }
    return plain_answer(prose, next) == SAYS_NOTHING ? FSM_NONE : next;
}

/* The first thing said settles it, unless the rest of the answer says the opposite. */
static outcome find_verdict(sentence *prose, written_comparison *made) {
    uint32_t i = 0;
    while (i < prose->count && plain_answer(prose, i) == SAYS_NOTHING &&
           description(prose, i) == SAYS_NOTHING) {
        i++;
    }
    if (i == prose->count) {
        return infer_verdict(prose, made);
    }
    saying said = plain_answer(prose, i);
    if (said == SAYS_NOTHING) {
        const uint32_t reply = reply_to(prose, i);
        said = description(prose, i);
        if (reply != FSM_NONE) {
            /* After "not equivalent", a "no" only repeats it. */
            const bool asks_difference = word_is(prose, i, "different differ distinct");
            said =
                asks_difference ? opposite(plain_answer(prose, reply)) : plain_answer(prose, reply);
            i = reply;
        }
    }
    prose->items[i].used = true;
    made->equivalent = said == SAYS_YES;
    made->at = prose->items[i].at;
    uint32_t next = i + 1;
    while (next < prose->count && description(prose, next) == SAYS_NOTHING &&
           !word_is(prose, next, no_words)) {
        next++;
    }
    if (description(prose, next) == opposite(said) ||
        (next == i + 1 && plain_answer(prose, next) == opposite(said))) {
        return REFUSE(prose->cx, "ambiguous-verdict", prose->items[next].at,
                      "the answer seems to say both yes and no; write just yes, or no and a word "
                      "that tells the machines apart");
    }
    return OUTCOME_OK;
}

/* The "a" of "a word" and the "1" of "machine 1" are English. */
static bool is_english(const sentence *prose, uint32_t i) {
    const sentence_word *here = &prose->items[i];
    if (here->quoted) {
        return false;
    }
    const bool is_article = strcmp(here->text, "a") == 0 && i + 1 < prose->count &&
                            here[1].adjoins && is_plain_word(here[1].text) &&
                            !word_is(prose, i + 1, after_a_word);
    const bool is_numbered =
        here->adjoins && i > 0 &&
        (word_is(prose, i - 1, titles) ||
         (word_is(prose, i - 1, numbered_nouns) && word_is(prose, i, "1 2 3 4 5 6 7 8 9 a b")));
    return here->used || is_article || is_numbered || word_is(prose, i, "e.g i.e");
}

static outcome word_offered_at(const sentence *prose, uint32_t i, bool *spelled, fsm_word *word) {
    *spelled = false;
    if (is_english(prose, i)) {
        return OUTCOME_OK;
    }
    TRY(try_word(prose->cx, prose->items[i].text, prose->alphabet, spelled, word));
    if (!*spelled && word_is(prose, i, "empty null")) {
        *spelled = true;
        *word = (fsm_word){0};
    }
    return OUTCOME_OK;
}

static bool is_verdict(const sentence *prose, uint32_t i) {
    return plain_answer(prose, i) != SAYS_NOTHING || description(prose, i) != SAYS_NOTHING ||
           word_is(prose, i, "not they are the machines");
}

/* Single symbols in a row, as in "a b b", are one word. */
static outcome find_words(sentence *prose, written_comparison *made) {
    fsm_symbol *run = NEW(prose->cx, fsm_symbol, prose->count);
    if (run == NULL) {
        return out_of_memory(prose->cx);
    }
    bool in_run = false;
    for (uint32_t i = 0; i < prose->count; i++) {
        bool spelled;
        fsm_word word;
        TRY(word_offered_at(prose, i, &spelled, &word));
        made->in_prose = made->in_prose || (!spelled && !is_verdict(prose, i));
        const bool is_symbol = spelled && word.length == 1 && !prose->items[i].quoted;
        if (is_symbol) {
            run[i] = word.symbols[0];
            word.symbols = &run[i];
        }
        if (is_symbol && in_run) {
            made->words[made->word_count - 1].word.length++;
        } else if (spelled && made->word_count == MAX_OFFERED_WORDS) {
            return REFUSE(prose->cx, "ambiguous-word", prose->items[i].at,
                          "the answer gives many words; give one that tells the machines apart");
        } else if (spelled) {
            made->words[made->word_count++] = (offered_word){prose->items[i].at, word};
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

static outcome explain_missing_word(const sentence *prose, bytes content, note_list *notes,
                                    written_comparison *made) {
    if (ends_in_empty_quotes(content)) {
        made->words[made->word_count++] = (offered_word){.at = made->at};
        return OUTCOME_OK;
    }
    const sentence_word *last = &prose->items[prose->count - 1];
    if (last->used || description(prose, prose->count - 1) != SAYS_NOTHING) {
        return OUTCOME_OK;
    }
    return note_assume(prose->cx, notes, "remark-assumed", last->at,
                       "\"%.80s\" is not a word over the alphabet, so it was taken for a remark",
                       last->text);
}

outcome read_comparison(context *cx, const reading given[2], fsm_names alphabet, step_answer answer,
                        written_comparison *made) {
    (void)given;
    grid cells;
    TRY(read_grid(cx, answer.content, answer.notes, &cells));
    TRY(plain_working(cx, &cells));
    TRY(move_headed_column(cx, NULL, "word counterexample witness string", TO_BACK, &cells));
    sentence prose = {.cx = cx, .alphabet = alphabet};
    for (uint32_t line = 0; line < cells.row_count; line++) {
        for (uint32_t i = 0; i < cells.rows[line].cell_count; i++) {
            TRY(cut_cell(&prose, &cells.rows[line], i));
        }
    }
    *made = (written_comparison){0};
    TRY(find_verdict(&prose, made));
    if (made->equivalent) {
        for (uint32_t i = 0; i < prose.count; i++) {
            made->in_prose = made->in_prose || !is_verdict(&prose, i);
        }
        return OUTCOME_OK;
    }
    TRY(find_words(&prose, made));
    return made->word_count > 0 ? OUTCOME_OK
                                : explain_missing_word(&prose, answer.content, answer.notes, made);
}
