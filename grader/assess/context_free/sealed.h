/*
 * A context-free problem in a kit. A hash of the words of each length stands in for the reference,
 * and the shortest words of the language serve to show a counterexample.
 */
#ifndef GRADER_ASSESS_CONTEXT_FREE_SEALED_H
#define GRADER_ASSESS_CONTEXT_FREE_SEALED_H

#include "grader/assess/context_free/standard.h"
#include "grader/assess/sealed.h"

outcome seal_words(context *cx, const problem *question, bytes salt, uint32_t max_words,
                   sealed_key *sealed);
outcome adopt_sealed_words(context *cx, problem *question);
outcome judge_by_sealed_words(context *cx, const problem *question, result *verdict);

#endif
