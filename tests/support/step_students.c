/* Models of the tasks whose answer is a list of steps. */
#include <string.h>

#include "tests/support/students.h"

enum { WORDS_OF_EACH_KIND = 5, LONGEST_WORD = 12 };

/* So many different places below `bound`, as bits. */
static uint32_t choose_places(trial *t, uint32_t count, uint32_t bound) {
    uint32_t places = 0;
    for (uint32_t chosen = 0; chosen < count;) {
        const uint32_t one = 1U << trial_below(t, bound);
        chosen += (places & one) == 0;
        places |= one;
    }
    return places;
}

static uint32_t some_state(trial *t) {
    return 1U << trial_below(t, t->size);
}

static void set_closures(trial *t) {
    trial_give_draft(t, trial_nfa(t, t->size, true));
}

static const char *closures_text(const trial *t, const uint32_t *closures) {
    text out = text_start(t->cx);
    for (uint32_t state = 0; state < t->size; state++) {
        text_add(&out, "E(");
        trial_add_state(t, &out, state);
        text_add(&out, ") = ");
        trial_add_set(t, &out, closures[state]);
        text_add_char(&out, '\n');
    }
    return trial_text(&out);
}

static const char *slip_in_closures(trial *t, uint32_t slips) {
    const uint32_t places = choose_places(t, slips, t->size);
    uint32_t closures[DRAFT_STATES];
    for (uint32_t state = 0; state < t->size; state++) {
        closures[state] = draft_closed(&t->given[0], 1U << state);
        closures[state] ^= (places >> state & 1) != 0 ? some_state(t) : 0;
    }
    return closures_text(t, closures);
}

static const char *guess_closures(trial *t) {
    uint32_t closures[DRAFT_STATES];
    for (uint32_t state = 0; state < t->size; state++) {
        closures[state] = 1U << state | some_state(t);
    }
    return closures_text(t, closures);
}

/* Each state alone, but for one stray member; or every state. */
static const char *lazy_closures(trial *t) {
    const bool full = trial_below(t, 2) == 0;
    uint32_t closures[DRAFT_STATES] = {0};
    for (uint32_t state = 0; state < t->size; state++) {
        closures[state] = full ? (1U << t->size) - 1 : 1U << state;
    }
    closures[0] |= some_state(t);
    return closures_text(t, closures);
}

static void set_refinement(trial *t) {
    trial_give_draft(t, trial_mergeable_dfa(t, t->size));
}

static void set_stepwise_refinement(trial *t) {
    set_refinement(t);
    t->question.stepwise_rounds = true;
}

static void add_round(const trial *t, text *out, const uint32_t *block_of) {
    for (uint32_t block = 0; block < 2 * DRAFT_STATES; block++) {
        uint32_t members = 0;
        for (uint32_t state = 0; state < t->size; state++) {
            members |= block_of[state] == block ? 1U << state : 0;
        }
        if (members != 0) {
            trial_add_set(t, out, members);
            text_add_char(out, ' ');
        }
    }
    text_add_char(out, '\n');
}

static uint32_t blocks_in(const trial *t, const uint32_t *block_of) {
    uint64_t seen = 0;
    uint32_t count = 0;
    for (uint32_t state = 0; state < t->size; state++) {
        count += (seen >> block_of[state] & 1) == 0;
        seen |= (uint64_t)1 << block_of[state];
    }
    return count;
}

/* Says whether anything split. A stepwise student splits only the first block that can be. */
static bool refine(const trial *t, uint32_t *block_of) {
    uint32_t next[DRAFT_STATES];
    memcpy(next, block_of, sizeof next);
    if (draft_next_round(&t->given[0], next) == blocks_in(t, block_of)) {
        return false;
    }
    uint32_t first_of[2 * DRAFT_STATES];
    uint32_t chosen = FSM_NONE;
    for (uint32_t state = t->size; state-- > 0;) {
        first_of[block_of[state]] = state;
    }
    for (uint32_t state = t->size; state-- > 0;) {
        chosen = next[state] != next[first_of[block_of[state]]] ? block_of[state] : chosen;
    }
    for (uint32_t state = 0; state < t->size; state++) {
        const bool splits = !t->question.stepwise_rounds || block_of[state] == chosen;
        block_of[state] = next[splits ? state : first_of[block_of[state]]];
    }
    return true;
}

/* Each slip puts another state into a wrong block, in one of the first three rounds. */
static const char *slip_in_rounds(trial *t, uint32_t slips) {
    uint32_t pending = choose_places(t, slips, t->size);
    uint32_t block_of[DRAFT_STATES] = {0};
    text out = text_start(t->cx);
    draft_first_round(&t->given[0], block_of);
    uint32_t round = 0;
    do {
        uint32_t ahead[DRAFT_STATES];
        memcpy(ahead, block_of, sizeof ahead);
        const bool is_last = round == 2 || !refine(t, ahead);
        for (uint32_t state = 0; state < t->size; state++) {
            if ((pending >> state & 1) != 0 && (is_last || trial_below(t, 3 - round) == 0)) {
                const uint32_t own = block_of[state];
                for (uint32_t i = 0; i < t->size && block_of[state] == own; i++) {
                    block_of[state] = block_of[trial_below(t, t->size)];
                }
                pending ^= 1U << state;
            }
        }
        add_round(t, &out, block_of);
        round++;
    } while (refine(t, block_of));
    return trial_text(&out);
}

/* Cuts blocks at random, in each of three rounds. */
static const char *guess_rounds(trial *t) {
    uint32_t block_of[DRAFT_STATES] = {0};
    text out = text_start(t->cx);
    for (uint32_t round = 0; round < 3; round++) {
        for (uint32_t state = 0; state < t->size; state++) {
            block_of[state] = 2 * block_of[state] + trial_below(t, 2);
        }
        add_round(t, &out, block_of);
    }
    return trial_text(&out);
}

/* The first round, and then nothing or each state alone. */
static const char *lazy_rounds(trial *t) {
    uint32_t block_of[DRAFT_STATES];
    text out = text_start(t->cx);
    draft_first_round(&t->given[0], block_of);
    add_round(t, &out, block_of);
    for (uint32_t state = 0; state < t->size; state++) {
        block_of[state] = state;
    }
    if (trial_below(t, 2) == 0) {
        add_round(t, &out, block_of);
    }
    return trial_text(&out);
}

/* For each state, the earlier states that it is told apart from. */
static const char *triangle_text(const trial *t, const uint32_t *marks) {
    text out = text_start(t->cx);
    text_add(&out, "state");
    for (uint32_t column = 0; column + 1 < t->size; column++) {
        text_add_char(&out, ',');
        trial_add_state(t, &out, column);
    }
    for (uint32_t row = 1; row < t->size; row++) {
        text_add_char(&out, '\n');
        trial_add_state(t, &out, row);
        for (uint32_t column = 0; column < row; column++) {
            text_add(&out, (marks[row] >> column & 1) != 0 ? ",x" : ",");
        }
    }
    return trial_text(&out);
}

static void mark_by_blocks(const trial *t, const uint32_t *block_of, uint32_t *marks) {
    for (uint32_t row = 0; row < t->size; row++) {
        for (uint32_t column = 0; column < row; column++) {
            marks[row] |= block_of[row] != block_of[column] ? 1U << column : 0;
        }
    }
}

static const char *slip_in_triangle(trial *t, uint32_t slips) {
    uint32_t block_of[DRAFT_STATES];
    uint32_t marks[DRAFT_STATES] = {0};
    uint32_t flipped[DRAFT_STATES] = {0};
    draft_classes(&t->given[0], block_of);
    mark_by_blocks(t, block_of, marks);
    while (slips > 0) {
        const uint32_t row = trial_below(t, t->size);
        const uint32_t column = some_state(t);
        if (column < 1U << row && (flipped[row] & column) == 0) {
            flipped[row] |= column;
            marks[row] ^= column;
            slips--;
        }
    }
    return triangle_text(t, marks);
}

static const char *guess_triangle(trial *t) {
    uint32_t marks[DRAFT_STATES];
    for (uint32_t row = 0; row < t->size; row++) {
        marks[row] = trial_below(t, 1U << row);
    }
    return triangle_text(t, marks);
}

/* Marks every pair, or only those of the first round. */
static const char *lazy_triangle(trial *t) {
    uint32_t block_of[DRAFT_STATES];
    uint32_t marks[DRAFT_STATES];
    memset(marks, trial_below(t, 2) == 0 ? 0xff : 0, sizeof marks);
    draft_first_round(&t->given[0], block_of);
    mark_by_blocks(t, block_of, marks);
    return triangle_text(t, marks);
}

static void draw_word(trial *t, uint32_t length) {
    for (uint32_t i = 0; i < length; i++) {
        t->word[i] = "ab"[trial_below(t, 2)];
    }
    t->word[length] = '\0';
}

static void set_trace_of(trial *t, draft machine) {
    trial_give_draft(t, machine);
    draw_word(t, 7 + t->size / 4);
    t->question.word = t->word;
}

static void set_dfa_trace(trial *t) {
    set_trace_of(t, trial_dfa(t, t->size));
}

static void set_nfa_trace(trial *t) {
    set_trace_of(t, trial_nfa(t, t->size, true));
}

typedef enum { TRACE_WORKED, TRACE_GUESSED, TRACE_STILL } trace_manner;

static const char *trace_text(trial *t, uint32_t slips, trace_manner manner) {
    const uint32_t length = (uint32_t)strlen(t->word);
    const uint32_t places = choose_places(t, slips, length);
    const bool single = fsm_is_deterministic(&t->question.given[0].machine);
    uint32_t set = draft_closed(&t->given[0], 1);
    text out = text_start(t->cx);
    trial_add_set(t, &out, set);
    for (uint32_t i = 0; i < length; i++) {
        const uint32_t right = draft_step(&t->given[0], set, (uint32_t)(t->word[i] - 'a'));
        if (manner == TRACE_WORKED) {
            set = right;
        } else if (manner == TRACE_GUESSED || i == 0) {
            set = some_state(t);
        }
        while ((places >> i & 1) != 0 && set == right) {
            set = some_state(t) ^ (single ? 0 : right);
        }
        text_add(&out, " -> ");
        trial_add_set(t, &out, set);
    }
    return trial_text(&out);
}

static const char *slip_in_trace(trial *t, uint32_t slips) {
    return trace_text(t, slips, TRACE_WORKED);
}

static const char *guess_trace(trial *t) {
    return trace_text(t, 0, TRACE_GUESSED);
}

/* Goes to some state and stays there. */
static const char *lazy_trace(trial *t) {
    return trace_text(t, 0, TRACE_STILL);
}

static bool accepts_word(const trial *t) {
    uint32_t set = 1;
    for (const char *c = t->word; *c != '\0'; c++) {
        set = draft_step(&t->given[0], set, (uint32_t)(*c - 'a'));
    }
    return (set & t->given[0].finals) != 0;
}

static void set_words(trial *t) {
    enum { SAMPLES = 40 };
    uint32_t accepted;
    do {
        t->given[0] = trial_dfa(t, t->size);
        accepted = 0;
        for (uint32_t i = 0; i < SAMPLES; i++) {
            draw_word(t, LONGEST_WORD);
            accepted += accepts_word(t);
        }
    } while (accepted < SAMPLES / 10 || accepted > SAMPLES - SAMPLES / 10);
    trial_give_draft(t, t->given[0]);
    t->question.words_asked[FSM_ACCEPTED] = WORDS_OF_EACH_KIND;
    t->question.words_asked[FSM_REJECTED] = WORDS_OF_EACH_KIND;
}

/* The words at `wrong` places are of the other kind; those at `unchecked` places are of any. */
static const char *words_text(trial *t, uint32_t wrong, uint32_t unchecked) {
    text out = text_start(t->cx);
    for (uint32_t i = 0; i < 2 * WORDS_OF_EACH_KIND; i++) {
        const bool accepted = i < WORDS_OF_EACH_KIND;
        const char *label = accepted ? "accepted: " : "\nrejected: ";
        text_add(&out, i % WORDS_OF_EACH_KIND == 0 ? label : ", ");
        do {
            draw_word(t, LONGEST_WORD);
        } while (strstr(out.data, t->word) != NULL ||
                 ((unchecked >> i & 1) == 0 && (accepts_word(t) != accepted) != (wrong >> i & 1)));
        text_add(&out, t->word);
    }
    return trial_text(&out);
}

static const char *slip_in_words(trial *t, uint32_t slips) {
    return words_text(t, choose_places(t, slips, 2 * WORDS_OF_EACH_KIND), 0);
}

static const char *guess_words(trial *t) {
    return words_text(t, 0, UINT32_MAX);
}

/* Words of one kind in both lists. */
static const char *lazy_words(trial *t) {
    return words_text(t, ((1U << WORDS_OF_EACH_KIND) - 1) << WORDS_OF_EACH_KIND * trial_below(t, 2),
                      0);
}

/* The machines differ in one final mark. */
static void set_comparison(trial *t) {
    trial_give_draft(t, trial_dfa(t, t->size));
    draft other = t->given[0];
    other.finals ^= 1U << (t->size - 1);
    other.finals |= other.finals == 0;
    trial_give_draft(t, other);
}

static const char *lazy_comparison(trial *t) {
    return trial_below(t, 2) == 0 ? "yes" : "no";
}

static const char *guess_comparison(trial *t) {
    draw_word(t, 1 + trial_below(t, 4));
    return trial_below(t, 2) == 0 ? "yes" : format_string(t->cx, "no, %s", t->word);
}

const student_model step_students[] = {
    {"closure", "", set_closures, slip_in_closures, guess_closures, lazy_closures},
    {"partition", "", set_refinement, slip_in_rounds, guess_rounds, lazy_rounds},
    {"partition", "stepwise", set_stepwise_refinement, slip_in_rounds, guess_rounds, lazy_rounds},
    {"table-filling", "", set_refinement, slip_in_triangle, guess_triangle, lazy_triangle},
    {"trace", "DFA", set_dfa_trace, slip_in_trace, guess_trace, lazy_trace},
    {"trace", "NFA", set_nfa_trace, slip_in_trace, guess_trace, lazy_trace},
    {"words", "", set_words, slip_in_words, guess_words, lazy_words},
    {"compare", "", set_comparison, NULL, guess_comparison, lazy_comparison},
    {0},
};
