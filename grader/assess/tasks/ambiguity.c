/* ambiguity: a word that has two parse trees in the given grammar. */
#include "core/grammar/ambiguity.h"
#include "grader/assess/credit/tally.h"
#include "grader/assess/task.h"
#include "grader/assess/tasks/given_grammar.h"
#include "grader/read/steps/derivations.h"
#include "grader/support/slice.h"
#include "grader/support/words.h"

enum { MOST_OTHER_WORDS = 20 };

typedef struct {
    fsm_grammar grammar;
    fsm_ambiguity shortest;
} ambiguity_key;

static outcome prepare(context *cx, problem *question) {
    ambiguity_key *key = NEW(cx, ambiguity_key, 1);
    if (key == NULL) {
        return out_of_memory(cx);
    }
    question->prepared = key;
    TRY(given_grammar(cx, question, &key->grammar));
    TRY_CORE(cx, fsm_find_ambiguity(&cx->work, &key->grammar, &key->shortest));
    if (!key->shortest.word.found) {
        TRY(doubt_problem(cx, question, "ambiguity-unknown",
                          "no word with two parse trees was found; is the grammar ambiguous?"));
        return set_preview(
            cx, question,
            format_string(cx, "no word of fewer than %u symbols", key->shortest.cleared_lengths));
    }
    const char *quoted = word_quoted(cx, key->grammar.symbols, key->shortest.word.word);
    return set_preview(cx, question,
                       quoted == NULL ? NULL : format_string(cx, "the shortest is %s", quoted));
}

typedef struct {
    const char *quoted;
    uint32_t tree_count;
} parsed_word;

static outcome parse_word(context *cx, const fsm_grammar *grammar, fsm_phrase form,
                          parsed_word *parsed) {
    fsm_symbol *symbols = NEW(cx, fsm_symbol, form.length);
    if (symbols == NULL) {
        return out_of_memory(cx);
    }
    for (uint32_t i = 0; i < form.length; i++) {
        symbols[i].id = form.terms[i].id;
    }
    const fsm_word word = {form.length, symbols};
    const fsm_arena_mark mark = fsm_arena_here(arena_of(cx));
    fsm_parse_result trees;
    TRY_CORE(cx, fsm_parse(&cx->work, grammar, word, &trees));
    fsm_arena_rewind(arena_of(cx), mark);
    *parsed = (parsed_word){word_quoted(cx, grammar->symbols, word), trees.tree_count};
    return parsed->quoted == NULL ? out_of_memory(cx) : OUTCOME_OK;
}

static bool is_part_of(fsm_phrase part, fsm_phrase whole) {
    for (uint32_t begin = 0; begin + part.length <= whole.length; begin++) {
        if (part.length == 0 ||
            fsm_phrases_equal(part, (fsm_phrase){part.length, whole.terms + begin})) {
            return true;
        }
    }
    return false;
}

/* As (a+a)*a is of a+a*a. */
static bool is_grouping_of(const fsm_grammar *grammar, fsm_phrase grouped, fsm_phrase word) {
    uint32_t matched = 0;
    for (uint32_t i = 0; i < grouped.length; i++) {
        if (matched < word.length && grouped.terms[i].id == word.terms[matched].id) {
            matched++;
        } else if (!slice_made_of(slice_of(fsm_element_name(grammar, grouped.terms[i])), "()[]")) {
            return false;
        }
    }
    return matched == word.length;
}

/* Another word matters only if it would get another grade. Parts and groupings explain a right one.
 */
static outcome check_other_words(context *cx, const fsm_grammar *grammar, const named_words *words,
                                 parsed_word chosen, note_list *notes) {
    const bool is_right = chosen.tree_count > 1;
    uint32_t tried = 0;
    for (const named_word *other = words->items; other < words->items + words->count; other++) {
        if (fsm_phrases_equal(other->word, words->chosen->word) ||
            (is_right && (!other->is_stated || is_part_of(other->word, words->chosen->word) ||
                          is_grouping_of(grammar, other->word, words->chosen->word)))) {
            continue;
        }
        parsed_word parsed;
        TRY(parse_word(cx, grammar, other->word, &parsed));
        if ((parsed.tree_count > 1) != is_right || ++tried > MOST_OTHER_WORDS) {
            return note_conflict(cx, notes, "several-words", other->at,
                                 "the answer also names %s, but only %s is graded", parsed.quoted,
                                 chosen.quoted);
        }
    }
    return OUTCOME_OK;
}

static outcome hint_at_word(context *cx, const ambiguity_key *key, note_list *notes) {
    const fsm_found_word *shortest = &key->shortest.word;
    if (!shortest->found) {
        return note_assume(cx, notes, "ambiguity-unknown", NOWHERE,
                           "no word with two parse trees is known, so the problem may be at fault");
    }
    const char *quoted = word_quoted(cx, key->grammar.symbols, shortest->word);
    if (quoted == NULL) {
        return out_of_memory(cx);
    }
    TRY(note_add(cx, notes, FEEDBACK_HINT, "step-hint", NOWHERE,
                 "the shortest word with two parse trees has %u symbol%s", shortest->word.length,
                 shortest->word.length == 1 ? "" : "s"));
    return note_add(cx, notes, FEEDBACK_REPAIR, "right-step", NOWHERE, "%s has two parse trees",
                    quoted);
}

static outcome judge_word(context *cx, const ambiguity_key *key, const named_words *words,
                          tally *count, note_list *notes) {
    parsed_word parsed;
    TRY(parse_word(cx, &key->grammar, words->chosen->word, &parsed));
    TRY(check_other_words(cx, &key->grammar, words, parsed, notes));
    if (words->denial.line != 0) {
        TRY(note_conflict(cx, notes, "claim-differs", words->denial,
                          "this seems to say that the grammar is not ambiguous, but %s is graded "
                          "as your word with two parse trees",
                          parsed.quoted));
    }
    text_add(&count->steps, parsed.quoted);
    if (!tally_step(count, parsed.tree_count > 1)) {
        return !words->has_derivation
                   ? OUTCOME_OK
                   : note_add(cx, notes, FEEDBACK_VERDICT, "word-graded", NOWHERE,
                              "%s has two parse trees; your derivations of it were not checked",
                              parsed.quoted);
    }
    TRY(note_add(cx, notes, FEEDBACK_COUNTEREXAMPLE, "wrong-step", words->chosen->at,
                 parsed.tree_count == 0 ? "the grammar does not derive %s"
                                        : "%s has only one parse tree",
                 parsed.quoted));
    return !words->has_derivation || parsed.tree_count == 0
               ? OUTCOME_OK
               : note_add(cx, notes, FEEDBACK_HINT, "same-tree", NOWHERE,
                          "derivations that use the same rules in another order have the same "
                          "parse tree; look for two different leftmost derivations");
}

static outcome assess_ambiguity(context *cx, const problem *question, bytes answer,
                                result *verdict) {
    const ambiguity_key *key = question->prepared;
    named_words words;
    TRY(read_ambiguous_word(cx, &key->grammar, step_answer_to(question, answer, verdict), &words));
    tally count = tally_start(cx);
    if (words.chosen != NULL) {
        TRY(judge_word(cx, key, &words, &count, &verdict->notes));
    } else {
        tally_step(&count, false);
        TRY(note_add(cx, &verdict->notes, FEEDBACK_VERDICT, "missing-step", words.denial,
                     "you say that the grammar is not ambiguous, but the problem asks for a word "
                     "with two parse trees"));
    }
    TRY(count.wrong > 0 ? hint_at_word(cx, key, &verdict->notes) : OUTCOME_OK);
    return tally_finish_with(cx, question, &count, 0,
                             "only a word with two parse trees earns points", verdict);
}

const task ambiguity_task = {
    .name = "ambiguity",
    .given_count = 1,
    .takes_given = {[DEVICE_GRAMMAR] = true},
    .shape = ANSWER_STEPS,
    .answer_format = "Write one word that has two parse trees. You may add its derivations, but "
                     "only the word is graded.\n\nword: xyxyx\n",
    .prepare = prepare,
    .assess = assess_ambiguity,
};
