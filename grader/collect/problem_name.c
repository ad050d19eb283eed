#include "grader/collect/problem_name.h"

#include <string.h>

#include "grader/collect/file_name.h"

enum { MOST_PIECES = 96, MOST_MENTIONS = 16 };

static const char problem_words[] =
    "p q problem question prob ques qn pr pb ex exercise task aufgabe exercice ejercicio exercicio "
    "exercício esercizio problema pregunta questao questão";
/* These may number a problem, or else a piece or a version of one. */
static const char weak_words[] = "part pt no nr num number answer ans sol solution";
/* A number after one of these is not a problem's. */
static const char counted_words[] = "hw homework assignment assign asg lab ps pset set sheet week "
                                    "quiz exam v version attempt try copy";

/* A run of letters, or of digits without leading zeros. */
typedef struct {
    const char *text;
    size_t length;
    bool number;
    /* No separator stands before it. */
    bool glued;
} name_piece;

typedef struct {
    name_piece items[MOST_PIECES];
    uint32_t count;
} piece_list;

/* Pieces `first` up to `end` of the name mean `problem`. */
typedef struct {
    uint32_t problem;
    uint32_t first;
    uint32_t end;
    /* In the id's own words, and not "question 1" for p1. */
    bool literal;
    /* Other words follow a bare number, as in "2_dfa". */
    bool loose;
} mention;

typedef struct {
    mention items[MOST_MENTIONS];
    uint32_t count;
    bool overflowed;
    /* A mention that ends here shares its last number with another id. */
    uint32_t doubted_end;
} mention_list;

/* Dashes and spaces beyond ASCII separate words too. */
static size_t separator_length(const char *at) {
    if (at[0] == '\xe2' && at[1] == '\x80' && at[2] != '\0') {
        return 3;
    }
    if (at[0] == '\xc2' && at[1] == '\xa0') {
        return 2;
    }
    return is_word_letter(*at) || is_digit(*at) ? 0 : 1;
}

static bool starts_camel_word(const char *at) {
    return at[-1] >= 'a' && at[-1] <= 'z' && at[0] >= 'A' && at[0] <= 'Z';
}

/* False if there are too many pieces. */
static bool split_into_pieces(const char *name, size_t length, piece_list *pieces) {
    const char *const end = name + length;
    bool glued = false;
    pieces->count = 0;
    for (const char *at = name; at < end;) {
        const size_t gap = separator_length(at);
        if (gap > 0) {
            at += gap;
            glued = false;
            continue;
        }
        if (pieces->count == MOST_PIECES) {
            return false;
        }
        const bool number = is_digit(*at);
        while (*at == '0' && at + 1 < end && is_digit(at[1])) {
            at++;
        }
        const char *start = at++;
        while (at < end && separator_length(at) == 0 && is_digit(*at) == number &&
               !starts_camel_word(at)) {
            at++;
        }
        pieces->items[pieces->count++] = (name_piece){start, (size_t)(at - start), number, glued};
        glued = true;
    }
    return true;
}

static bool piece_is(const name_piece *word, const char *words) {
    return !word->number && is_one_of(word->text, word->length, words);
}

/* Folds ASCII, and the capitals of Latin-1 by their second byte. */
static char folded_at(const name_piece *word, size_t at) {
    const unsigned char byte = (unsigned char)word->text[at];
    if (at > 0 && word->text[at - 1] == '\xc3' && byte >= 0x80 && byte <= 0x9e) {
        return (char)(byte + 0x20);
    }
    return lower_case((char)byte);
}

/*
 * Where the id, from its piece `wanted` on, ends if the name spells it from piece `at`; else 0.
 * Words may be split differently, as in "ends-bab" and "EndsBab", but numbers may not.
 */
static uint32_t spelt_until(const piece_list *name, uint32_t at, const piece_list *id,
                            uint32_t wanted) {
    size_t in_name = 0;
    size_t in_id = 0;
    while (wanted < id->count) {
        if (at == name->count) {
            return 0;
        }
        const name_piece *have = &name->items[at];
        const name_piece *want = &id->items[wanted];
        if (folded_at(have, in_name) != folded_at(want, in_id) ||
            (want->number && have->length != want->length)) {
            return 0;
        }
        if (++in_name == have->length) {
            at++;
            in_name = 0;
        }
        if (++in_id == want->length) {
            wanted++;
            in_id = 0;
        }
    }
    return in_name == 0 ? at : 0;
}

/* The piece at which an id such as p1, q01a or 3 has its number; FSM_NONE for other ids. */
static uint32_t number_of(const piece_list *id) {
    if (id->items[0].number) {
        return 0;
    }
    return id->count > 1 && id->items[1].number && piece_is(&id->items[0], problem_words)
               ? 1
               : FSM_NONE;
}

static void add_mention(mention_list *mentions, mention added) {
    if (mentions->count == MOST_MENTIONS) {
        mentions->overflowed = true;
    } else if (added.end != 0) {
        mentions->items[mentions->count++] = added;
    }
}

static bool is_numbered_problem(const piece_list *name, uint32_t at) {
    return at + 1 < name->count && name->items[at + 1].number &&
           piece_is(&name->items[at], problem_words);
}

static bool has_number_from(const piece_list *name, uint32_t at) {
    while (at < name->count && !name->items[at].number) {
        at++;
    }
    return at < name->count;
}

/* A number alone is weak evidence: for an id with a word, it must open the name, or end it after a
 * word such as "part". */
static void add_bare_number(const piece_list *name, uint32_t at, const piece_list *id,
                            uint32_t problem, mention_list *mentions) {
    const uint32_t number = number_of(id);
    const uint32_t end = spelt_until(name, at, id, number);
    const bool introduced = at > 0 && piece_is(&name->items[at - 1], weak_words);
    if (end == 0 || (name->items[at].glued && !introduced)) {
        /* "hw1.2" is problem 2 of homework 1, or else problem 1.2. */
        if (end > at + 1 && name->items[end - 1].number) {
            mentions->doubted_end = end;
        }
        return;
    }
    if (at > 0 && piece_is(&name->items[at - 1], counted_words)) {
        return;
    }
    const bool opens = at == 0 || (at >= 2 && name->items[at - 1].number &&
                                   piece_is(&name->items[at - 2], counted_words));
    if (number == 0 || ((opens || introduced) && end == name->count)) {
        add_mention(mentions, (mention){problem, at - introduced, end, false, false});
    } else if (opens && !has_number_from(name, end)) {
        add_mention(mentions, (mention){problem, at, end, false, true});
    }
}

typedef struct {
    mention_list worded;
    mention_list bare;
    bool ids_are_numbered;
} evidence;

static void find_mentions(const piece_list *name, const char *id_text, uint32_t problem,
                          evidence *found) {
    piece_list id;
    if (!split_into_pieces(id_text, strlen(id_text), &id) || id.count == 0) {
        return;
    }
    const uint32_t number = number_of(&id);
    found->ids_are_numbered = found->ids_are_numbered || number != FSM_NONE;
    for (uint32_t at = 0; at < name->count; at++) {
        const uint32_t end = number == 0 ? 0 : spelt_until(name, at, &id, 0);
        if (end != 0) {
            add_mention(&found->worded, (mention){problem, at, end, true, false});
        } else if (number != FSM_NONE && name->items[at].number) {
            const uint32_t number_end = spelt_until(name, at, &id, number);
            if (number_end != 0 && at > 0 && is_numbered_problem(name, at - 1)) {
                add_mention(&found->worded, (mention){problem, at - 1, number_end, false, false});
            } else {
                add_bare_number(name, at, &id, problem, &found->bare);
            }
        }
    }
}

/* q1a hides q1, and of two that cover the same words the literal one hides the other. */
static bool is_hidden(const mention *inner, const mention_list *mentions) {
    for (uint32_t i = 0; i < mentions->count; i++) {
        const mention *outer = &mentions->items[i];
        if (outer->first <= inner->first && inner->end <= outer->end &&
            (outer->end - outer->first > inner->end - inner->first ||
             (outer->literal && !inner->literal))) {
            return true;
        }
    }
    return false;
}

/* "p1 and 2", "p1&2" or "p1,2". */
static bool lists_another(const piece_list *name, const mention *seen) {
    const name_piece *last = &name->items[seen->end - 1];
    const uint32_t next =
        seen->end + (seen->end < name->count && piece_is(&name->items[seen->end], "and"));
    if (!last->number || next >= name->count || !name->items[next].number ||
        name->items[next].length > 2) {
        return false;
    }
    const char *gap = last->text + last->length;
    const size_t length = (size_t)(name->items[next].text - gap);
    return next > seen->end || memchr(gap, '&', length) != NULL || memchr(gap, ',', length) != NULL;
}

static problem_match no_match(name_fit fit) {
    return (problem_match){.fit = fit, .problem = FSM_NONE};
}

static problem_match settle(const char *text, const piece_list *name,
                            const mention_list *mentions) {
    problem_match match = no_match(FIT_SEVERAL);
    for (uint32_t i = 0; i < mentions->count && !mentions->overflowed; i++) {
        const mention *seen = &mentions->items[i];
        if (is_hidden(seen, mentions)) {
            continue;
        }
        if ((match.problem != FSM_NONE && match.problem != seen->problem) ||
            seen->end == mentions->doubted_end || lists_another(name, seen)) {
            return no_match(FIT_SEVERAL);
        }
        const name_piece *last = &name->items[seen->end - 1];
        const bool goes_on = seen->end < name->count && last[1].glued &&
                             (last[1].number || last[1].length == 1) &&
                             !piece_is(&last[1], counted_words);
        const char *begin = name->items[seen->first].text;
        while (begin > text && begin[-1] == '0' && is_digit(*begin)) {
            begin--;
        }
        match = (problem_match){goes_on || seen->loose ? FIT_LOOSE : FIT_PLAIN, seen->problem,
                                (size_t)(begin - text), (size_t)(last->text + last->length - text),
                                false};
    }
    return match;
}

/* "1 part b" is "1 b". */
static void drop_part_words(piece_list *name) {
    uint32_t kept = 0;
    for (uint32_t at = 0; at < name->count; at++) {
        const name_piece *word = &name->items[at];
        const bool joins = kept > 0 && name->items[kept - 1].number && at + 1 < name->count &&
                           !word[1].number && word[1].length == 1 && piece_is(word, "part pt");
        name->items[kept] = *word;
        kept += !joins;
    }
    name->count = kept;
}

static problem_match match_words(const char *text, size_t length, fsm_names ids) {
    piece_list name;
    if (!split_into_pieces(text, length, &name)) {
        return no_match(FIT_NONE);
    }
    drop_part_words(&name);
    evidence found = {0};
    for (uint32_t problem = 0; problem < ids.count; problem++) {
        find_mentions(&name, ids.items[problem], problem, &found);
    }
    if (found.worded.count > 0) {
        return settle(text, &name, &found.worded);
    }
    for (uint32_t at = 0; at < name.count && found.ids_are_numbered; at++) {
        if (is_numbered_problem(&name, at)) {
            return no_match(FIT_OTHER_NUMBER);
        }
    }
    problem_match match =
        found.bare.count > 0 ? settle(text, &name, &found.bare) : no_match(FIT_NONE);
    match.by_number_alone = match.problem != FSM_NONE;
    return match;
}

/* Leaves out a closing " (2)". */
static size_t without_copy_number(const char *name, size_t length) {
    if (length == 0 || name[length - 1] != ')') {
        return length;
    }
    size_t at = length - 1;
    while (at > 0 && is_digit(name[at - 1])) {
        at--;
    }
    return at > 1 && name[at - 1] == '(' ? at - 1 : length;
}

problem_match match_problem(const char *name, fsm_names problem_ids) {
    const size_t stem = stem_length(name);
    for (uint32_t problem = 0; problem < problem_ids.count; problem++) {
        const char *id = problem_ids.items[problem];
        if (strncmp(id, name, stem) == 0 && id[stem] == '\0') {
            return (problem_match){FIT_EXACT, problem, 0, stem, false};
        }
    }
    const size_t original = without_copy_number(name, stem);
    const problem_match match = match_words(name, original, problem_ids);
    if (match.fit == FIT_OTHER_NUMBER && original < stem) {
        /* "q1(2)" may be the id q1.2. */
        return match_words(name, stem, problem_ids);
    }
    return match;
}

uint32_t problem_for_file_name(const char *file_name, fsm_names problem_ids) {
    const char *slash = strrchr(file_name, '/');
    const problem_match match = match_problem(slash == NULL ? file_name : slash + 1, problem_ids);
    return match.fit <= FIT_PLAIN ? match.problem : FSM_NONE;
}
