/* Judges an answer without the reference, from what a kit holds in its place. */
#ifndef GRADER_ASSESS_SEALED_H
#define GRADER_ASSESS_SEALED_H

#include "core/conformance.h"
#include "grader/assess/problem.h"
#include "grader/assess/result.h"

/* Each part has 24 bits. */
enum { HASH_PARTS = 3 };

/* The context-free family's part of a sealed key. */
typedef struct {
    /* For each length from 0 to `longest`, the salted hash of its words. */
    uint32_t longest;
    const uint32_t *hashes;
    /* The key's `language` is set too. */
    bool is_regular;
    /* All the words of the language that have fewer than `listed_lengths` symbols. */
    uint32_t listed_lengths;
    uint32_t word_count;
    const fsm_word *words;
} sealed_words;

typedef struct sealed_key {
    /* Of the reference as written. */
    fsm_kind kind;
    fsm_names outputs;
    bytes salt;
    /* digest_of_language() of the reference. */
    digest language;
    /* For a Moore reference, the same without its first output: as a Mealy machine. */
    digest mealy_language;
    /* Over the problem's alphabet and `outputs`. May be empty. */
    fsm_suite suite;
    /* NULL for the finite family. */
    const sealed_words *by_length;
} sealed_key;

static inline uint32_t sealed_word_count(const sealed_key *sealed) {
    return sealed->by_length != NULL ? sealed->by_length->word_count : sealed->suite.count;
}

/* Seals the key of a prepared problem, with at most `max_words` test words. */
outcome sealed_make(context *cx, const problem *question, bytes salt, uint32_t max_words,
                    sealed_key *sealed);

/*
 * Decides by the hash of the answer's canonical form, `minimal`. If the answer is wrong, `word` is
 * a test word that shows it, without a path, or NULL if the kit has none. The answer may have
 * any alphabet, and may be a Moore machine where the key is a Mealy machine, or the reverse.
 */
outcome sealed_compare(context *cx, const problem *question, const fsm_dfa *minimal,
                       fsm_verdict *verdict, witness **word);

#endif
