#include "grader/assess/context_free/sealed.h"

#include <string.h>

#include "core/minimize.h"
#include "grader/assess/context_free/explain.h"
#include "grader/assess/credit/credit.h"
#include "grader/support/text.h"

static outcome hash_lengths(context *cx, bytes salt, const fsm_slices *slices,
                            const uint32_t **hashes) {
    const uint64_t *plain = fsm_hash_slices(arena_of(cx), slices);
    uint32_t *salted = NEW(cx, uint32_t, (size_t)HASH_PARTS * (slices->longest + 1));
    if (plain == NULL || salted == NULL) {
        return out_of_memory(cx);
    }
    const digest_hex prefix = digest_to_hex(digest_of(salt));
    text message = text_start(cx);
    for (uint32_t length = 0; length <= slices->longest; length++) {
        const char *whole = NULL;
        text_addf(&message, "%s %u %llu", prefix.text, length, (unsigned long long)plain[length]);
        TRY(text_take(&message, &whole));
        const digest hash = digest_of((bytes){whole, strlen(whole)});
        for (size_t part = 0; part < HASH_PARTS; part++) {
            const uint8_t *octets = &hash.octets[3 * part];
            salted[(size_t)HASH_PARTS * length + part] =
                (uint32_t)octets[0] << 16 | (uint32_t)octets[1] << 8 | octets[2];
        }
    }
    *hashes = salted;
    return OUTCOME_OK;
}

static outcome hash_machine(context *cx, const problem *question, const fsm_machine *machine,
                            bytes salt, digest *hash) {
    fsm_machine widened;
    fsm_dfa minimal;
    TRY_CORE(cx, fsm_widen(arena_of(cx), machine, question->alphabet, (fsm_names){0}, &widened));
    TRY_CORE(cx, fsm_canonical(&cx->work, &widened, &minimal));
    return digest_of_language(cx, salt, &minimal, hash);
}

/* Whole lengths only, so that a word that is not listed is known to be outside the language. */
static outcome take_words(context *cx, const fsm_slices *slices, uint32_t max_words,
                          sealed_words *sealed) {
    const double *counts = fsm_count_words(arena_of(cx), slices);
    fsm_word *words = NEW(cx, fsm_word, max_words);
    if (counts == NULL || words == NULL) {
        return out_of_memory(cx);
    }
    sealed->words = words;
    for (; max_words > 0 && sealed->listed_lengths <= slices->longest; sealed->listed_lengths++) {
        const fsm_word_set set = slices->by_length[sealed->listed_lengths];
        const uint32_t room = max_words - sealed->word_count;
        uint32_t found = 0;
        if (counts[set.id] > room) {
            break;
        }
        TRY_CORE(cx, fsm_first_words(arena_of(cx), slices, set, room, words + sealed->word_count,
                                     &found));
        sealed->word_count += found;
    }
    return OUTCOME_OK;
}

outcome seal_words(context *cx, const problem *question, bytes salt, uint32_t max_words,
                   sealed_key *sealed) {
    const listed_language *reference = &question->standard->reference;
    sealed_words *by_length = NEW_ZEROED(cx, sealed_words, 1);
    if (by_length == NULL) {
        return out_of_memory(cx);
    }
    *sealed = (sealed_key){.kind = FSM_ACCEPTOR, .salt = salt, .by_length = by_length};
    by_length->longest = reference->slices.longest;
    by_length->is_regular = reference->machine != NULL;
    if (by_length->is_regular) {
        TRY(hash_machine(cx, question, reference->machine, salt, &sealed->language));
    }
    TRY(hash_lengths(cx, salt, &reference->slices, &by_length->hashes));
    return take_words(cx, &reference->slices, max_words, by_length);
}

static outcome grammar_of_words(context *cx, const problem *question, fsm_grammar *grammar) {
    const sealed_words *sealed = question->sealed->by_length;
    fsm_grammar_builder builder;
    fsm_grammar_builder_init(&builder, arena_of(cx));
    fsm_grammar_alphabet(&builder, question->alphabet);
    const fsm_variable start = fsm_grammar_fresh_variable(&builder, "S");
    fsm_element terms[FSM_LONGEST_SLICE];
    for (uint32_t w = 0; w < sealed->word_count; w++) {
        for (uint32_t i = 0; i < sealed->words[w].length; i++) {
            terms[i] = fsm_symbol_element(sealed->words[w].symbols[i]);
        }
        fsm_grammar_rule(&builder, start, (fsm_phrase){sealed->words[w].length, terms});
    }
    return from_core(cx, fsm_grammar_finish(&builder, start, grammar));
}

outcome adopt_sealed_words(context *cx, problem *question) {
    listed_standard *standard = NEW_ZEROED(cx, listed_standard, 1);
    reading *list = NEW_ZEROED(cx, reading, 1);
    fsm_grammar *grammar = NEW(cx, fsm_grammar, 1);
    if (standard == NULL || list == NULL || grammar == NULL) {
        return out_of_memory(cx);
    }
    TRY(standard_check_rules(cx, question));
    TRY(grammar_of_words(cx, question, grammar));
    *list = (reading){.notation = NOTATION_GRAMMAR, .grammar = grammar};
    standard->reference.source.read = list;
    question->standard = standard;
    const uint32_t lengths = question->sealed->by_length->listed_lengths;
    return from_core(cx, fsm_list_slices(&cx->work, grammar, lengths > 0 ? lengths - 1 : 0,
                                         &standard->reference.slices));
}

typedef struct {
    bool same;
    /* FSM_NONE where the hash of a finite automaton decided. */
    uint32_t checked_to;
    /* The first length with a wrong word, or FSM_NONE. */
    uint32_t wrong_length;
    fsm_grammar grammar;
} sealed_verdict;

/* The hash of an automaton covers its alphabet, so one with further symbols is left to the words.
 */
static outcome decide_exactly(context *cx, const problem *question, fsm_language answer,
                              sealed_verdict *decided) {
    const fsm_machine *machine = NULL;
    fsm_names symbols;
    TRY_CORE(cx, fsm_language_machine(&cx->work, answer, &machine));
    TRY_CORE(cx, fsm_alphabet_union(arena_of(cx), question->alphabet, fsm_language_symbols(answer),
                                    &symbols));
    if (machine == NULL || symbols.count > question->alphabet.count) {
        return OUTCOME_OK;
    }
    digest hash;
    const outcome status = hash_machine(cx, question, machine, question->sealed->salt, &hash);
    if (status == OUTCOME_OK) {
        decided->same &= memcmp(&hash, &question->sealed->language, sizeof hash) == 0;
        decided->checked_to = FSM_NONE;
    }
    return status == OUTCOME_OVER_LIMIT ? OUTCOME_OK : status;
}

static outcome decide(context *cx, const problem *question, fsm_language answer,
                      sealed_verdict *decided) {
    const sealed_words *sealed = question->sealed->by_length;
    fsm_slices slices;
    const uint32_t *hashes = NULL;
    *decided = (sealed_verdict){.same = true, .wrong_length = FSM_NONE};
    TRY_CORE(cx, fsm_language_grammar(&cx->work, answer, &decided->grammar));
    TRY_CORE(cx, fsm_list_slices(&cx->work, &decided->grammar, sealed->longest, &slices));
    TRY(hash_lengths(cx, question->sealed->salt, &slices, &hashes));
    decided->checked_to = slices.longest;
    for (uint32_t i = 0; i < HASH_PARTS * (slices.longest + 1) && decided->same; i++) {
        if (hashes[i] != sealed->hashes[i]) {
            decided->same = false;
            decided->wrong_length = i / HASH_PARTS;
        }
    }
    return sealed->is_regular ? decide_exactly(cx, question, answer, decided) : OUTCOME_OK;
}

static outcome show_difference(context *cx, const problem *question, uint32_t wrong_length,
                               result *verdict) {
    const listed_language *known = &question->standard->reference;
    if (question->sealed->by_length->listed_lengths == 0 || wrong_length > known->slices.longest) {
        return note_add(cx, &verdict->notes, FEEDBACK_COUNTEREXAMPLE, "no-example", NOWHERE,
                        "%s is wrong, but the kit has no example of a word that shows it",
                        subject_for(verdict->answer));
    }
    listed_comparison found;
    TRY(compare_with_listed(cx, known, language_of(verdict->answer), FSM_SURVEY_DIFFERENCES,
                            &found));
    if (found.counterexample == NULL) {
        return FAIL(cx, "damaged-kit",
                    "the kit's test words contradict its hash; get a fresh copy of the kit");
    }
    return explain_words(cx, &found, verdict);
}

static outcome judge_by_hashes(context *cx, const void *question, const fsm_pda *pda,
                               bool *is_right) {
    sealed_verdict decided;
    const outcome status = decide(cx, question, (fsm_language){.pda = pda}, &decided);
    *is_right = status == OUTCOME_OK && decided.same;
    return status == OUTCOME_OVER_LIMIT ? OUTCOME_OK : status;
}

outcome judge_by_sealed_words(context *cx, const problem *question, result *verdict) {
    const reading *answer = verdict->answer;
    sealed_verdict decided;
    TRY(decide(cx, question, language_of(answer), &decided));
    if (decided.same) {
        return judge_agreement(cx, question, &decided.grammar, decided.checked_to, verdict);
    }
    verdict->status = STATUS_INCORRECT;
    TRY(show_difference(cx, question, decided.wrong_length, verdict));
    TRY(hint_at_dead_parts(cx, answer, &verdict->notes));
    TRY(hint_at_conventions(cx, judge_by_hashes, question, answer, &verdict->notes));
    verdict->has_score =
        question->credit.mode == CREDIT_ALL_OR_NOTHING && !question->mistakes_withheld;
    return explain_score(cx, FEEDBACK_VERDICT,
                         verdict->has_score
                             ? "this problem gives no partial credit"
                             : "any partial credit is worked out when your answer is graded",
                         verdict);
}
