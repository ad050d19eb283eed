/*
 * Models of the tasks whose answer is a grammar or a PDA. Random grammars are unlike homework, so
 * the problems are a course's usual languages: a small size takes the short ones.
 */
#include <string.h>

#include "tests/support/students.h"

enum { MOST_PARTS = 24, LONGEST_PART = 12, SMALL_SIZE = 10, STEPS_IN_TRIALS = 500000 };

/* A rule is its variable and its right side. */
static const char *const short_grammars[] = {
    "SaSb S",        "SaSa SbSb S",  "SaSa SbSb Sa Sb S", "SaSbS S",
    "SaSbS SbSaS S", "SaSbb SaSb S", "SaSb SaS Sa",       "SAB AaAb A BbBa B",
};
static const char *const long_grammars[] = {
    "SaSb SA SB AaA Aa BbB Bb",      "SaB SbA S Aa AaS AbAA Bb BbS BaBB",
    "SaSa SbSb SaAb SbAa AaA AbA A", "SAC SDB AaAb A CaC C DaD D BbBa B",
    "SASA SaBb SbBa Aa Ab BAB B",    "SSbA SA AAaB AB BaSb Bbb",
};
/* A move is its state, what it reads and pops, its next state and what it pushes. t is final. */
static const char *const short_pdas[] = {
    "pa_pA p__q qbAq q_ZtZ",
    "pa_pA pbAp p_ZtZ",
    "pa_pAA p__q qbAq q_ZtZ",
    "pa_pA pb_pB p__q qaAq qbBq q_ZtZ",
};
static const char *const long_pdas[] = {
    "paZpAZ paApAA paBp pbZpBZ pbBpBB pbAp p_ZtZ",
    "pa_pA pb_pB p__q pa_q pb_q qaAq qbBq q_ZtZ",
    "paZpAZ paApAA pbAq qbAq qbZqBZ qbBqBB qaBr raBr r_ZtZ q_ZtZ",
};

enum { READ_AT = 1, POP_AT, NEXT_AT, PUSH_AT };

typedef struct {
    bool is_pda;
    uint32_t count;
    char parts[MOST_PARTS][LONGEST_PART];
} device;

static device device_from(const char *written) {
    device made = {.is_pda = written[0] == 'p'};
    for (; *written != '\0'; written += *written == ' ') {
        const size_t length = strcspn(written, " ");
        memcpy(made.parts[made.count++], written, length);
        written += length;
    }
    return made;
}

static void add_letters(const trial *t, text *out, const char *letters, size_t count) {
    for (size_t i = 0; i < count; i++) {
        const char *renamed = t->renamed ? strchr("ABCDqr", letters[i]) : NULL;
        text_add_char(out, (char)(letters[i] + (renamed != NULL ? 4 : 0)));
    }
}

static void add_field(const trial *t, text *out, const char *letters, size_t count, char after) {
    if (count == 0 || letters[0] == '_') {
        text_add(out, "ε");
    } else {
        add_letters(t, out, letters, count);
    }
    text_add_char(out, after);
}

static const char *written_out(const trial *t, const device *answer) {
    text out = text_start(t->cx);
    text_add(&out, answer->is_pda ? "start: p\naccept: t\nstack: Z\nstate,read,pop,next,push\n"
                                  : "start: S\nS -> ∅\n");
    for (uint32_t i = 0; i < answer->count; i++) {
        const char *part = answer->parts[t->renamed ? answer->count - 1 - i : i];
        const size_t fields = answer->is_pda ? PUSH_AT : 1;
        for (size_t field = 0; field < fields; field++) {
            add_field(t, &out, part + field, 1, answer->is_pda ? ',' : ' ');
        }
        text_add(&out, answer->is_pda ? "" : "-> ");
        add_field(t, &out, part + fields, strlen(part + fields), '\n');
    }
    return trial_text(&out);
}

/* One of `letters` that the solution has too. */
static char any_of(trial *t, const char *letters) {
    char letter;
    do {
        letter = letters[trial_below(t, (uint32_t)strlen(letters))];
    } while (letter != '_' && strchr(t->word, letter) == NULL);
    return letter;
}

static char letter_for(trial *t, const device *answer, size_t at) {
    static const char *const of_a_move[] = {"pqrt", "ab_", "ABCDSZ_", "pqrt", "ABCDSZ"};
    if (answer->is_pda) {
        return any_of(t, of_a_move[at < PUSH_AT ? at : PUSH_AT]);
    }
    return any_of(t, at == 0 ? "SABCD" : "SABCDab");
}

/* Forgets a rule or a move, or drops, adds or mistakes one letter. */
static void slip(trial *t, device *answer) {
    char *part = answer->parts[trial_below(t, answer->count)];
    const size_t length = strlen(part);
    const size_t fixed = answer->is_pda ? PUSH_AT : 1;
    const size_t at = trial_below(t, (uint32_t)length + 1);
    if (trial_below(t, 5) == 0 && answer->count > 1) {
        memmove(part, answer->parts[--answer->count], LONGEST_PART);
        return;
    }
    const uint32_t way = at < fixed ? 0 : at == length ? 1 : trial_below(t, 3);
    if (way == 2) {
        memmove(part + at, part + at + 1, length - at);
        return;
    }
    memmove(part + at + way, part + at, length - at + 1);
    part[at] = letter_for(t, answer, at);
}

static const char *slipped(trial *t, uint32_t slips) {
    device answer = device_from(t->word);
    for (; slips > 0; slips--) {
        slip(t, &answer);
    }
    return written_out(t, &answer);
}

/* As many rules or moves as the solution has, and as long. */
static const char *guessed(trial *t) {
    device answer = device_from(t->word);
    for (uint32_t i = 0; i < answer.count; i++) {
        for (size_t at = 0; answer.parts[i][at] != '\0'; at++) {
            answer.parts[i][at] = letter_for(t, &answer, at);
        }
    }
    return written_out(t, &answer);
}

/* Takes every word, or only the first few, or hands the question back. */
static const char *lazy(trial *t) {
    static const char *const grammars[] = {"SaS SbS S", "S Sab Saabb Saa", "S"};
    static const char *const pdas[] = {"pa_p pb_p p__t", "pa_q qb_t p__t", "p__t"};
    const uint32_t way = trial_below(t, COUNT_OF(grammars) + t->question.given_count);
    const bool is_pda = t->question.form == FORM_PDA;
    const device answer = device_from(way == COUNT_OF(grammars) ? strchr(t->word, '\0') + 1
                                                                : (is_pda ? pdas : grammars)[way]);
    return written_out(t, &answer);
}

#define PICK(t, small, large)                                                                      \
    ((t)->size <= SMALL_SIZE ? (small)[trial_below(t, COUNT_OF(small))]                            \
                             : (large)[trial_below(t, COUNT_OF(large))])

/* How far a right answer is checked follows the steps, and has no part in a score. */
static const char *begin(trial *t, const char *solution, machine_form form) {
    static const char *const symbols[] = {"a", "b"};
    limits allowed = t->cx->limits;
    allowed.steps = STEPS_IN_TRIALS;
    context_set_limits(t->cx, &allowed);
    t->question.form = form;
    t->question.alphabet = (fsm_names){COUNT_OF(symbols), symbols};
    memcpy(t->word, solution, strlen(solution) + 1);
    const device key = device_from(solution);
    return written_out(t, &key);
}

static void set_grammar_design(trial *t) {
    trial_set_key(t, begin(t, PICK(t, short_grammars, long_grammars), FORM_CFG));
}

static void set_pda_design(trial *t) {
    trial_set_key(t, begin(t, PICK(t, short_pdas, long_pdas), FORM_PDA));
}

/* The solution is the lecture's three states. The grammar is kept behind it. */
static void set_conversion(trial *t) {
    const char *grammar = PICK(t, short_grammars, long_grammars);
    trial_give(t, begin(t, grammar, FORM_PDA));
    const device given = device_from(grammar);
    text moves = text_start(t->cx);
    text_add(&moves, "p_ZqSZ qaaq qbbq q_ZtZ");
    for (uint32_t i = 0; i < given.count; i++) {
        text_addf(&moves, " q_%cq%s", given.parts[i][0], given.parts[i] + 1);
    }
    memcpy(t->word, trial_text(&moves), moves.length + 1);
    memcpy(t->word + moves.length + 1, grammar, strlen(grammar) + 1);
}

const student_model grammar_students[] = {
    {"design", "grammar", set_grammar_design, slipped, guessed, lazy},
    {"design", "PDA", set_pda_design, slipped, guessed, lazy},
    {"convert", "grammar to PDA", set_conversion, slipped, guessed, lazy},
    {0},
};
