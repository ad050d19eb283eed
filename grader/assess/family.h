/*
 * A family of answers: finite machines and expressions, or grammars and pushdown automata. Each
 * decides and scores in its own way, behind this interface. How a device is shown is in
 * grader/present/device.h.
 */
#ifndef GRADER_ASSESS_FAMILY_H
#define GRADER_ASSESS_FAMILY_H

#include "grader/assess/problem.h"
#include "grader/assess/result.h"

typedef struct family {
    /* Makes `source` the problem's reference. `role` names it in a refusal: "the given machine". */
    outcome (*adopt)(context *cx, problem *question, language_source source, const char *role);
    /* Makes what stands in for the key in a kit, with at most `max_words` test words. */
    outcome (*seal)(context *cx, const problem *question, bytes salt, uint32_t max_words,
                    struct sealed_key *sealed);
    outcome (*adopt_sealed)(context *cx, problem *question);
    /* Runs a word over the problem's alphabet on a reference that accepts or rejects. */
    outcome (*run)(context *cx, const problem *question, fsm_word word, bool *accepted);

    /* Refuses what the family cannot compare. */
    outcome (*read)(context *cx, bytes content, const read_hints *hints, reading *answer);
    /* By the language alone: `correct`, or `incorrect` with counterexamples, hints and credit. */
    outcome (*compare)(context *cx, const problem *question, const reading *answer,
                       result *verdict);
    /* Applies the rules of form to that status and score. */
    outcome (*score)(context *cx, const problem *question, const reading *answer, result *verdict);
} family;

extern const family finite_family;
extern const family context_free_family;

/* Reads, compares and scores. It serves as the `assess` of a task whose answer is a device. */
outcome assess_machine(context *cx, const problem *question, bytes content, result *verdict);

/* For the right language with `faults` in its form. */
outcome judge_wrong_form(context *cx, const problem *question, const note_list *faults,
                         const char *what_is_right, result *verdict);
/* For a wrong language in a wrong form, so that a slip never pays. */
outcome discount_for_wrong_form(context *cx, const problem *question, result *verdict);
/* Replaces all that was said of the language by the verdict on the question handed back. */
outcome judge_handed_back(context *cx, const problem *question, const reading *answer,
                          result *verdict);

#endif
