#include "grader/rubric/lint.h"

#include <string.h>

#include "core/equivalence.h"
#include "core/isomorphism.h"
#include "core/run.h"
#include "core/search.h"
#include "core/trim.h"
#include "grader/assess/context_free/explain.h"
#include "grader/assess/context_free/form.h"
#include "grader/assess/feedback/english.h"
#include "grader/assess/feedback/misreadings.h"
#include "grader/assess/form.h"
#include "grader/assess/task.h"

enum { FEW_SYMBOLS = 4 };

/* Words in order of length, as a tree; `left` is the state that each leads to. */
typedef struct {
    fsm_pair *words;
    uint32_t count;
} word_list;

static bool act_alike(const fsm_dfa *dfa, fsm_symbol one, fsm_symbol other) {
    for (fsm_state state = {0}; state.id < dfa->state_count; state.id++) {
        if (fsm_dfa_next(dfa, state, one).id != fsm_dfa_next(dfa, state, other).id ||
            (dfa->kind == FSM_MEALY && dfa->move_output[fsm_dfa_cell(dfa, state, one)].id !=
                                           dfa->move_output[fsm_dfa_cell(dfa, state, other)].id)) {
            return false;
        }
    }
    return true;
}

/* Ten digits that act alike would fill a sample with "0", "1", "2", so the first stands for all. */
static outcome find_repeats(context *cx, const fsm_dfa *dfa, const bool **repeats) {
    bool *found = NEW_ZEROED(cx, bool, dfa->symbols.count);
    if (found == NULL) {
        return out_of_memory(cx);
    }
    for (uint32_t id = 1; dfa->symbols.count > FEW_SYMBOLS && id < dfa->symbols.count; id++) {
        found[id] = act_alike(dfa, (fsm_symbol){id - 1}, (fsm_symbol){id});
    }
    *repeats = found;
    return OUTCOME_OK;
}

/* A state passes on only its first few words, since no later one can be among the shortest. */
static outcome list_first_words(context *cx, const fsm_dfa *dfa, uint8_t each, word_list *list) {
    uint8_t *visits = NEW_ZEROED(cx, uint8_t, dfa->state_count);
    fsm_pair *words = NEW(cx, fsm_pair, (size_t)dfa->state_count * each);
    if (visits == NULL || words == NULL) {
        return out_of_memory(cx);
    }
    const bool *repeats = NULL;
    TRY(find_repeats(cx, dfa, &repeats));
    words[0] = (fsm_pair){.left = dfa->start, .symbol = FSM_EPSILON};
    visits[dfa->start.id] = 1;
    uint32_t count = 1;
    for (uint32_t parent = 0; parent < count; parent++) {
        for (fsm_symbol symbol = {0}; symbol.id < dfa->symbols.count; symbol.id++) {
            const fsm_state next = fsm_dfa_next(dfa, words[parent].left, symbol);
            if (!repeats[symbol.id] && visits[next.id] < each) {
                visits[next.id]++;
                words[count++] = (fsm_pair){.left = next, .parent = parent, .symbol = symbol};
            }
        }
    }
    *list = (word_list){words, count};
    return OUTCOME_OK;
}

static outcome add_outputs(context *cx, const fsm_machine *machine, fsm_word word,
                           word_sample *sample) {
    fsm_trace trace;
    TRY_CORE(cx, fsm_run(&cx->work, machine, word, &trace));
    const char **names = NEW(cx, const char *, trace.output_count);
    if (names == NULL) {
        return out_of_memory(cx);
    }
    for (uint32_t i = 0; i < trace.output_count; i++) {
        const uint32_t id = trace.outputs[i].id;
        names[i] = id == FSM_NONE ? "-" : machine->outputs.items[id];
    }
    sample->words[sample->count++] = (fsm_names){trace.output_count, names};
    return OUTCOME_OK;
}

static outcome summarise(context *cx, const problem *question, reference_summary *summary) {
    const fsm_dfa *dfa = &question->minimal_reference;
    const bool acceptor = dfa->kind == FSM_ACCEPTOR;
    summary->minimal_states = dfa->state_count;
    summary->has_dead_state = fsm_dfa_dead_state(dfa).id != FSM_NONE;
    word_list list = {0};
    TRY(list_first_words(cx, dfa, SAMPLE_WORDS + 1, &list));
    /* The empty input shows next to nothing of a machine with output. */
    for (uint32_t i = acceptor ? 0 : 1; i < list.count; i++) {
        word_sample *sample = &summary->inputs;
        if (acceptor) {
            sample = dfa->final[list.words[i].left.id] ? &summary->accepted : &summary->rejected;
        }
        if (sample->count == SAMPLE_WORDS) {
            continue;
        }
        fsm_word word;
        TRY_CORE(cx, fsm_word_to_pair(arena_of(cx), list.words, i, FSM_EPSILON, &word));
        TRY_CORE(cx, fsm_spell(arena_of(cx), dfa->symbols, word, &sample->words[sample->count++]));
        if (!acceptor) {
            TRY(add_outputs(cx, &question->reference, word, &summary->outputs));
        }
    }
    return OUTCOME_OK;
}

static outcome add_to_sample(context *cx, fsm_names alphabet, fsm_word word, word_sample *sample) {
    if (sample->count == SAMPLE_WORDS) {
        return OUTCOME_OK;
    }
    return from_core(cx, fsm_spell(arena_of(cx), alphabet, word, &sample->words[sample->count++]));
}

/* Counts through the words in order, since the slices hold only those that are accepted. */
static outcome sample_rejected(context *cx, const fsm_slices *slices, word_sample *sample) {
    enum { MOST_WORDS_TRIED = 100000 };
    fsm_symbol symbols[FSM_LONGEST_SLICE + 1] = {{0}};
    fsm_word word = {0, symbols};
    for (uint32_t tried = 0; tried < MOST_WORDS_TRIED && word.length <= slices->longest &&
                             sample->count < SAMPLE_WORDS && slices->symbols.count > 0;
         tried++) {
        if (!fsm_slices_hold(slices, word)) {
            TRY(add_to_sample(cx, slices->symbols, word, sample));
        }
        uint32_t at = word.length;
        for (; at > 0 && ++symbols[at - 1].id == slices->symbols.count; at--) {
            symbols[at - 1].id = 0;
        }
        word.length += at == 0;
    }
    return OUTCOME_OK;
}

static outcome summarise_listed(context *cx, const listed_language *listed,
                                reference_summary *summary) {
    const fsm_slices *slices = &listed->slices;
    summary->is_listed = true;
    summary->is_regular = listed->machine != NULL;
    summary->listed_to = slices->longest;
    for (uint32_t length = 0; length <= slices->longest; length++) {
        fsm_word words[SAMPLE_WORDS];
        uint32_t found = 0;
        TRY_CORE(cx, fsm_first_words(arena_of(cx), slices, slices->by_length[length],
                                     SAMPLE_WORDS - summary->accepted.count, words, &found));
        for (uint32_t i = 0; i < found; i++) {
            TRY(add_to_sample(cx, slices->symbols, words[i], &summary->accepted));
        }
    }
    return sample_rejected(cx, slices, &summary->rejected);
}

static outcome compare_given(context *cx, const problem *question, reference_summary *summary) {
    fsm_comparison found;
    TRY_CORE(cx, fsm_compare(&cx->work, &question->given[0].machine, &question->given[1].machine,
                             (fsm_compare_options){0}, &found));
    summary->is_comparison = true;
    summary->differences.count = found.verdict != FSM_EQUIVALENT;
    if (found.verdict != FSM_EQUIVALENT) {
        TRY_CORE(cx, fsm_spell(arena_of(cx), found.reference.symbols, found.counterexample,
                               &summary->differences.words[0]));
    }
    return OUTCOME_OK;
}

static outcome warn(context *cx, note_list *warnings, const problem *question, const char *code,
                    const char *message) {
    return note_add(cx, warnings, FEEDBACK_STAFF, code, question->at, "problem \"%s\": %s",
                    question->id, message);
}

static outcome warn_of_trivial(context *cx, const problem *question, note_list *warnings) {
    const fsm_dfa *dfa = &question->minimal_reference;
    if (dfa->kind != FSM_ACCEPTOR) {
        return dfa->outputs.count > 1 ? OUTCOME_OK
                                      : warn(cx, warnings, question, "constant-output",
                                             "the reference has only one output");
    }
    if (dfa->state_count > 1) {
        return OUTCOME_OK;
    }
    return dfa->final[0] ? warn(cx, warnings, question, "universal-language",
                                "the reference accepts every word over its alphabet")
                         : warn(cx, warnings, question, "empty-language",
                                question->language != NULL
                                    ? "no word meets the condition"
                                    : "the reference accepts no word; is a final mark missing?");
}

/* Such as `count(a) mod 3 = 3` beside another condition, which hides it in the sample words. */
static outcome warn_of_idle_part(context *cx, const problem *question, note_list *warnings) {
    const misreadings *known = question->misreadings;
    for (uint32_t i = 0; known != NULL && i < known->part_count; i++) {
        const fsm_dfa *part = &known->parts[i].minimal;
        if (part->state_count == 1) {
            text phrase = text_start(cx);
            text_addf(&phrase, "in one part of the condition, %s word ",
                      part->final[0] ? "every" : "no");
            say_condition((phrasing){&phrase, &known->stated, SHOW_EXPRESSIONS},
                          known->parts[i].condition, false);
            const char *message = NULL;
            TRY(text_finish(&phrase, &message));
            TRY(warn(cx, warnings, question, "idle-part", message));
        }
    }
    return OUTCOME_OK;
}

static outcome warn_of_listed(context *cx, const problem *question,
                              const reference_summary *summary, note_list *warnings) {
    if (summary->accepted.count == 0) {
        TRY(warn(cx, warnings, question, "empty-language", "the reference has no short word"));
    } else if (summary->rejected.count == 0) {
        TRY(warn(cx, warnings, question, "universal-language",
                 "the reference has every short word"));
    }
    if (summary->listed_to < FSM_COUNTED_LENGTH) {
        TRY(warn(cx, warnings, question, "short-check",
                 "only short words can be compared, so right answers will be flagged; --max-steps "
                 "raises the limit"));
    }
    note_list faults = {0};
    if (question->key != NULL && question->key->grammar != NULL) {
        TRY(hint_at_dead_parts(cx, question->key, &faults));
    }
    return faults.count == 0
               ? OUTCOME_OK
               : warn(cx, warnings, question, faults.items[0].code, faults.items[0].message);
}

/* In a given machine an unreachable state is often the point; in a key it is a mistyped cell. */
static outcome warn_of_unreachable(context *cx, const problem *question, note_list *warnings) {
    const reading *key = question->key;
    if (key == NULL || key->notation == NOTATION_REGEX || device_of(key) != DEVICE_MACHINE) {
        return OUTCOME_OK;
    }
    const bool *reachable = NULL;
    TRY_CORE(cx, fsm_reachable(arena_of(cx), &key->machine, &reachable));
    for (uint32_t state = 0; state < key->written_states; state++) {
        if (!reachable[state]) {
            return note_add(cx, warnings, FEEDBACK_STAFF, "unreachable-state", question->at,
                            "problem \"%s\": no word leads to the reference's state \"%s\"; is a "
                            "cell mistyped?",
                            question->id, key->machine.state_names.items[state]);
        }
    }
    return OUTCOME_OK;
}

static bool leaves_nothing_to_do(const problem *question) {
    const char *name = question->task->name;
    const fsm_machine *given = &question->given[0].machine;
    if (strcmp(name, "remove-epsilon") == 0 || strcmp(name, "closure") == 0) {
        return !fsm_has_epsilon(given);
    }
    if (strcmp(name, "determinize") == 0) {
        return fsm_is_deterministic(given) && (!question->complete || fsm_is_complete(given)) &&
               !question->minimal && question->max_states == 0;
    }
    return strcmp(name, "minimize") == 0 && fsm_is_deterministic(given) &&
           given->state_count + !fsm_is_complete(given) == question->minimal_reference.state_count;
}

static outcome warn_of_given(context *cx, const problem *question, note_list *warnings) {
    bool is_done = leaves_nothing_to_do(question);
    if (question->given_count > 0 && question->standard != NULL) {
        note_list faults = {0};
        TRY(find_form_faults(cx, question, &question->given[0], &faults));
        is_done = faults.count == 0;
    } else if (question->task == &convert_task) {
        TRY(check_form(cx, question, &question->given[0], &(note_list){0}, &is_done));
    }
    return !is_done ? OUTCOME_OK
                    : warn(cx, warnings, question, "nothing-to-do",
                           "the given machine leaves nothing to do in this task; is it the right "
                           "file?");
}

/* For a DFA the limit is checked exactly. The smallest NFA is too hard to find. */
static outcome warn_of_tight_limit(context *cx, const problem *question, note_list *warnings) {
    const fsm_dfa *dfa = &question->minimal_reference;
    const uint32_t live = dfa->state_count - (fsm_dfa_dead_state(dfa).id != FSM_NONE);
    if (question->max_states == 0 || live <= question->max_states ||
        question->reference.state_count <= question->max_states) {
        return OUTCOME_OK;
    }
    return warn(cx, warnings, question, "max-states-unproven",
                "neither the reference nor its minimal DFA fits in \"max_states\"; can any "
                "answer?");
}

static bool ask_the_same(const problem *a, const problem *b) {
    const fsm_dfa *left = &a->minimal_reference;
    const fsm_dfa *right = &b->minimal_reference;
    return a->key != NULL && b->key != NULL && a->has_reference && b->has_reference &&
           a->form == b->form && a->minimal == b->minimal && a->complete == b->complete &&
           a->max_states == b->max_states && left->kind == right->kind &&
           fsm_names_equal(left->symbols, right->symbols) &&
           fsm_names_equal(left->outputs, right->outputs) && fsm_canonical_isomorphic(left, right);
}

static outcome warn_of_problem(context *cx, const rubric *checked, const problem *question,
                               note_list *warnings) {
    if (question->has_reference) {
        TRY(warn_of_trivial(cx, question, warnings));
        TRY(warn_of_idle_part(cx, question, warnings));
        TRY(warn_of_tight_limit(cx, question, warnings));
    }
    TRY(warn_of_unreachable(cx, question, warnings));
    TRY(warn_of_given(cx, question, warnings));
    for (const problem *earlier = checked->problems; earlier != question; earlier++) {
        if (ask_the_same(earlier, question)) {
            return note_add(cx, warnings, FEEDBACK_STAFF, "same-reference", question->at,
                            "problem \"%s\": it has the same answer and rules as \"%s\"; is it "
                            "the right reference?",
                            question->id, earlier->id);
        }
    }
    return OUTCOME_OK;
}

outcome rubric_lint(context *cx, const rubric *checked, lint_report *report) {
    reference_summary *references = NEW_ZEROED(cx, reference_summary, checked->problem_count);
    if (references == NULL) {
        return out_of_memory(cx);
    }
    *report = (lint_report){.references = references};
    for (size_t i = 0; i < checked->notes.count; i++) {
        TRY(note_push(cx, &report->warnings, checked->notes.items[i]));
    }
    for (uint32_t i = 0; i < checked->problem_count; i++) {
        const problem *question = &checked->problems[i];
        if (question->has_reference) {
            TRY(summarise(cx, question, &references[i]));
        }
        if (question->standard != NULL && question->sealed == NULL) {
            TRY(summarise_listed(cx, &question->standard->reference, &references[i]));
            TRY(warn_of_listed(cx, question, &references[i], &report->warnings));
        }
        if (question->task == &compare_task) {
            TRY(compare_given(cx, question, &references[i]));
        }
        TRY(notes_append(cx, &report->warnings, &question->doubts));
        TRY(warn_of_problem(cx, checked, question, &report->warnings));
    }
    return OUTCOME_OK;
}
