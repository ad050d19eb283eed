/* words: some words that the given device accepts, and some that it rejects. */
#include <math.h>

#include "core/minimize.h"
#include "grader/assess/context_free/listed.h"
#include "grader/assess/credit/tally.h"
#include "grader/assess/reference.h"
#include "grader/assess/task.h"
#include "grader/read/steps/word_lists.h"
#include "grader/support/words.h"

enum { MOST_WRONG_WORDS_NOTED = 5, LONGEST_GUESS = 6 };

/* Where guessing gets more of a list's words right, that list alone shows no work. */
static const double most_for_guessing = 2.0 / 3;

typedef struct {
    /* NULL for a grammar or a PDA. */
    const fsm_dfa *minimal;
    /* The share of the words that are accepted, averaged over the lengths of a guess. */
    double accepted_share;
} words_key;

static const char *const list_names[] = {[FSM_REJECTED] = "rejected", [FSM_ACCEPTED] = "accepted"};

/* No state needs to be reached by more words than are asked for. */
static outcome count_words(context *cx, const fsm_dfa *dfa, uint32_t enough, uint64_t found[2]) {
    if ((uint64_t)dfa->state_count * enough * (dfa->symbols.count + 1) > cx->limits.steps) {
        return from_core(cx, FSM_TOO_MANY_STEPS);
    }
    uint32_t *visits = NEW_ZEROED(cx, uint32_t, dfa->state_count);
    fsm_state *queue = NEW(cx, fsm_state, (size_t)dfa->state_count * enough);
    if (visits == NULL || queue == NULL) {
        return out_of_memory(cx);
    }
    queue[0] = dfa->start;
    visits[dfa->start.id] = 1;
    for (size_t i = 0, count = 1; i < count; i++) {
        found[dfa->final[queue[i].id] ? FSM_ACCEPTED : FSM_REJECTED]++;
        for (fsm_symbol symbol = {0}; symbol.id < dfa->symbols.count; symbol.id++) {
            const fsm_state next = fsm_dfa_next(dfa, queue[i], symbol);
            if (visits[next.id] < enough) {
                visits[next.id]++;
                queue[count++] = next;
            }
        }
    }
    return OUTCOME_OK;
}

static outcome measure_accepted_share(context *cx, const fsm_dfa *dfa, double *share) {
    const size_t count = dfa->state_count;
    /* For each length, the share of its words that lead to each state. */
    double *reach = NEW_ZEROED(cx, double, (LONGEST_GUESS + 1) * count);
    if (reach == NULL) {
        return out_of_memory(cx);
    }
    reach[dfa->start.id] = 1;
    for (uint32_t length = 0; length < LONGEST_GUESS; length++, reach += count) {
        for (size_t cell = 0; cell < count * dfa->symbols.count; cell++) {
            const double part = reach[cell / dfa->symbols.count] / dfa->symbols.count;
            reach[count + dfa->next[cell].id] += part;
            *share += dfa->final[dfa->next[cell].id] ? part / LONGEST_GUESS : 0;
        }
    }
    return OUTCOME_OK;
}

static outcome prepare_machine(context *cx, const problem *question, words_key *key,
                               uint64_t found[2]) {
    fsm_dfa *minimal = NEW(cx, fsm_dfa, 1);
    if (minimal == NULL) {
        return out_of_memory(cx);
    }
    const uint32_t *asked = question->words_asked;
    TRY(require_given_acceptor(cx, question));
    fsm_machine given;
    TRY(problem_widen(cx, question, &question->given[0].machine, "the given machine", &given));
    TRY_CORE(cx, fsm_canonical(&cx->work, &given, minimal));
    key->minimal = minimal;
    TRY(measure_accepted_share(cx, minimal, &key->accepted_share));
    return count_words(cx, minimal, asked[0] > asked[1] ? asked[0] : asked[1], found);
}

/* Of a grammar or a PDA, only the words that can be listed are counted. */
static outcome count_listed_words(context *cx, const problem *question, words_key *key,
                                  uint64_t found[2]) {
    const reading *given = &question->given[0];
    TRY(problem_check_symbols(cx, question, symbols_of(given),
                              given->pda != NULL ? "the given PDA" : "the given grammar"));
    const fsm_arena_mark mark = fsm_arena_here(arena_of(cx));
    listed_language listed;
    TRY(list_language(cx, (language_source){.read = given}, question->alphabet, &listed));
    const double *counts = fsm_count_words(arena_of(cx), &listed.slices);
    if (counts == NULL) {
        return out_of_memory(cx);
    }
    for (uint32_t length = 0; length <= listed.slices.longest; length++) {
        const double accepted = counts[listed.slices.by_length[length].id];
        const double rejected = pow(question->alphabet.count, length) - accepted;
        found[FSM_ACCEPTED] += (uint64_t)fmin(accepted, MOST_WORDS_ASKED);
        found[FSM_REJECTED] += (uint64_t)fmin(fmax(rejected, 0), MOST_WORDS_ASKED);
        if (length > 0 && length <= LONGEST_GUESS && accepted > 0) {
            key->accepted_share += accepted / (accepted + rejected) / LONGEST_GUESS;
        }
    }
    fsm_arena_rewind(arena_of(cx), mark);
    return OUTCOME_OK;
}

static outcome prepare(context *cx, problem *question) {
    const uint32_t *asked = question->words_asked;
    if (asked[FSM_ACCEPTED] == 0 && asked[FSM_REJECTED] == 0) {
        return REFUSE_PROBLEM(cx, question,
                              "say how many words to give, as in `accepted: 2` and `rejected: 2`");
    }
    const bool is_finite = has_machine(&question->given[0]);
    uint64_t found[2] = {0};
    words_key *key = NEW_ZEROED(cx, words_key, 1);
    if (key == NULL) {
        return out_of_memory(cx);
    }
    question->prepared = key;
    TRY(is_finite ? prepare_machine(cx, question, key, found)
                  : count_listed_words(cx, question, key, found));
    for (size_t list = 0; list < COUNT_OF(found); list++) {
        if (found[list] < asked[list]) {
            return REFUSE_PROBLEM(cx, question, "`%s` is %u, but the number of such words %s %u",
                                  list_names[list], asked[list],
                                  is_finite ? "is" : "that were found is", (uint32_t)found[list]);
        }
    }
    return OUTCOME_OK;
}

typedef struct {
    context *cx;
    note_list *notes;
    /* The different words of each list, as the ids of their symbols. */
    fsm_interner seen[2];
    uint32_t right[2];
    uint32_t wrong[2];
} word_marks;

/* A word in both lists is a bet on both, and is wrong in both. */
static outcome mark_word(word_marks *marks, const listed_word *listed, const char *quoted,
                         bool accepted, bool in_both) {
    const bool claims_accepted = listed->claimed == FSM_ACCEPTED;
    if (claims_accepted == accepted && !in_both) {
        marks->right[listed->claimed]++;
        return OUTCOME_OK;
    }
    marks->wrong[listed->claimed]++;
    if (marks->wrong[0] + marks->wrong[1] > MOST_WRONG_WORDS_NOTED || claims_accepted == accepted) {
        return OUTCOME_OK;
    }
    return note_add(marks->cx, marks->notes, FEEDBACK_COUNTEREXAMPLE, "wrong-step", listed->at,
                    "you give %s as %s, but it is %s", quoted,
                    in_both ? "both accepted and rejected" : list_names[listed->claimed],
                    list_names[accepted]);
}

static outcome key_of(context *cx, fsm_word word, bytes *key) {
    text ids = text_start(cx);
    for (uint32_t i = 0; i < word.length; i++) {
        text_addf(&ids, "%u ", word.symbols[i].id);
    }
    key->length = ids.length;
    return text_finish(&ids, &key->data);
}

static outcome run_on_given(context *cx, const problem *question, fsm_word word, bool *accepted) {
    const words_key *key = question->prepared;
    const fsm_dfa *minimal = key->minimal;
    if (minimal == NULL) {
        const fsm_arena_mark mark = fsm_arena_here(arena_of(cx));
        fsm_names spelling;
        TRY_CORE(cx, fsm_spell(arena_of(cx), question->alphabet, word, &spelling));
        TRY_CORE(cx, fsm_language_holds(&cx->work, language_of(&question->given[0]), spelling,
                                        accepted));
        fsm_arena_rewind(arena_of(cx), mark);
        return OUTCOME_OK;
    }
    fsm_state state = minimal->start;
    for (uint32_t i = 0; i < word.length; i++) {
        state = fsm_dfa_next(minimal, state, word.symbols[i]);
    }
    *accepted = minimal->final[state.id];
    return OUTCOME_OK;
}

static outcome mark_words(const problem *question, const word_lists *lists, word_marks *marks) {
    context *cx = marks->cx;
    bytes *keys = NEW(cx, bytes, lists->count);
    bool *is_first = NEW(cx, bool, lists->count);
    if (keys == NULL || is_first == NULL) {
        return out_of_memory(cx);
    }
    for (size_t i = 0; i < lists->count; i++) {
        fsm_interner *seen = &marks->seen[lists->items[i].claimed];
        const uint32_t known = seen->count;
        TRY(key_of(cx, lists->items[i].word, &keys[i]));
        is_first[i] = fsm_intern(seen, keys[i].data, keys[i].length) == known;
    }
    for (size_t i = 0; i < lists->count; i++) {
        const listed_word *listed = &lists->items[i];
        const char *quoted = word_quoted(cx, question->alphabet, listed->word);
        if (quoted == NULL) {
            return out_of_memory(cx);
        }
        const fsm_interner *other = &marks->seen[listed->claimed == FSM_REJECTED];
        const bool in_both = fsm_interner_find(other, keys[i].data, keys[i].length) != FSM_NONE;
        bool accepted = false;
        if (is_first[i]) {
            TRY(run_on_given(cx, question, listed->word, &accepted));
            TRY(mark_word(marks, listed, quoted, accepted, in_both));
        }
    }
    return OUTCOME_OK;
}

static uint32_t given_in(const word_marks *marks, fsm_acceptance list) {
    return marks->right[list] + marks->wrong[list];
}

static outcome tally_list(const problem *question, const word_marks *marks, fsm_acceptance list,
                          tally *count, text *reason) {
    const uint32_t asked = question->words_asked[list];
    const uint32_t given = given_in(marks, list);
    const uint32_t out_of = given > asked ? given : asked;
    tally_step(count, marks->right[list] == out_of);
    fsm_names sorted;
    const fsm_names listed = {marks->seen[list].count, marks->seen[list].items};
    TRY_CORE(marks->cx, fsm_alphabet_make(arena_of(marks->cx), listed, &sorted));
    for (uint32_t i = 0; i < sorted.count; i++) {
        text_addf(&count->steps, "%s %s;", list_names[list], sorted.items[i]);
    }
    if (out_of > 0) {
        text_addf(reason, "%s %u of the %u %s words", reason->length == 0 ? "you have" : " and",
                  marks->right[list], out_of, list_names[list]);
    }
    if (given >= asked) {
        return OUTCOME_OK;
    }
    return note_add(marks->cx, marks->notes, FEEDBACK_VERDICT, "missing-step", NOWHERE,
                    "the question asks for %u different %s word%s, and you give %u", asked,
                    list_names[list], asked == 1 ? "" : "s", given);
}

/* Wrong words beyond those asked for count too, or a long list of guesses would pay. */
static double share_right(const word_marks *marks, fsm_acceptance list, double if_empty) {
    return given_in(marks, list) == 0 ? if_empty
                                      : (double)marks->right[list] / given_in(marks, list);
}

static double share_given(const problem *question, const word_marks *marks, fsm_acceptance list) {
    const uint32_t asked = question->words_asked[list];
    return asked == 0 ? 1 : fmin(1, (double)given_in(marks, list) / asked);
}

/* Whether all the right words are of the kind that most words are, where both are asked for. */
static bool has_only_common_words(const problem *question, const word_marks *marks) {
    const words_key *key = question->prepared;
    const uint32_t *asked = question->words_asked;
    return asked[FSM_ACCEPTED] > 0 && asked[FSM_REJECTED] > 0 &&
           ((marks->right[FSM_REJECTED] == 0 && key->accepted_share > most_for_guessing) ||
            (marks->right[FSM_ACCEPTED] == 0 && 1 - key->accepted_share > most_for_guessing));
}

/* A wrong word also cancels a right one, since it may be a guess. A missing word does not. */
static double share_for_words(const problem *question, const word_marks *marks, text *reason) {
    const uint32_t *asked = question->words_asked;
    const double accepted_given = share_given(question, marks, FSM_ACCEPTED);
    const double rejected_given = share_given(question, marks, FSM_REJECTED);
    if (asked[FSM_ACCEPTED] == 0 || asked[FSM_REJECTED] == 0) {
        return share_right(marks, FSM_ACCEPTED, 1) * share_right(marks, FSM_REJECTED, 1) *
               accepted_given * rejected_given;
    }
    if (has_only_common_words(question, marks)) {
        const words_key *key = question->prepared;
        text_addf(
            reason, ", and most words are %s, which makes those easy to guess",
            list_names[key->accepted_share > most_for_guessing ? FSM_ACCEPTED : FSM_REJECTED]);
        return 0;
    }
    if (marks->wrong[FSM_ACCEPTED] + marks->wrong[FSM_REJECTED] > 0) {
        text_add(reason, ", and guessing would get half of all the words right");
    }
    /* Whatever the language, the two shares of a guess add up to one. */
    const double accepted = share_right(marks, FSM_ACCEPTED, share_right(marks, FSM_REJECTED, 0));
    const double rejected = share_right(marks, FSM_REJECTED, accepted);
    return fmax(0, accepted + rejected - 1) * (accepted_given + rejected_given) / 2;
}

static outcome assess_words(context *cx, const problem *question, bytes answer, result *verdict) {
    const uint32_t *asked = question->words_asked;
    word_lists lists;
    TRY(read_word_lists(cx, question->alphabet, asked, step_answer_to(question, answer, verdict),
                        &lists));
    word_marks marks = {.cx = cx,
                        .notes = &verdict->notes,
                        .seen = {{.arena = arena_of(cx)}, {.arena = arena_of(cx)}}};
    TRY(mark_words(question, &lists, &marks));
    tally count = tally_start(cx);
    text reason = text_start(cx);
    TRY(tally_list(question, &marks, FSM_ACCEPTED, &count, &reason));
    TRY(tally_list(question, &marks, FSM_REJECTED, &count, &reason));
    text_add(&reason, " right");
    double share = share_for_words(question, &marks, &reason);
    const uint32_t right = marks.right[FSM_ACCEPTED] + marks.right[FSM_REJECTED];
    const uint32_t wrong = marks.wrong[FSM_ACCEPTED] + marks.wrong[FSM_REJECTED];
    const uint32_t wanted = asked[FSM_ACCEPTED] + asked[FSM_REJECTED];
    const step_marks one_slip = {.steps = 1, .slips = 1, .shows_work = true};
    if (right > 1 && right + 1 >= wanted && wrong <= 1 &&
        !has_only_common_words(question, &marks) && share < share_for_steps(&one_slip)) {
        share = share_for_steps(&one_slip);
        reason = text_start(cx);
        text_addf(&reason, "you made one mistake, which costs %d%% of the points",
                  as_percent(1 - share));
    } else {
        text_addf(&reason, ", so you earn %d%% of the points", as_percent(share));
    }
    const char *sentence = NULL;
    TRY(text_finish(&reason, &sentence));
    return tally_finish_with(cx, question, &count, share, sentence, verdict);
}

const task words_task = {
    .name = "words",
    .given_count = 1,
    .takes_given = {[DEVICE_MACHINE] = true, [DEVICE_GRAMMAR] = true, [DEVICE_PDA] = true},
    .shape = ANSWER_STEPS,
    .answer_format = "Write the accepted words on one line and the rejected words on another, "
                     "with commas between them and ε for the empty word.\n\n"
                     "accepted: xy, xxy\nrejected: ε, yx\n",
    .prepare = prepare,
    .assess = assess_words,
};
