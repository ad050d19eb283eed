/*
 * A language with its words listed length by length, and the comparison of an answer with it.
 * Where both are regular the verdict is exact. Otherwise agreement holds only up to a length.
 */
#ifndef GRADER_ASSESS_CONTEXT_FREE_LISTED_H
#define GRADER_ASSESS_CONTEXT_FREE_LISTED_H

#include "core/grammar/compare.h"
#include "grader/assess/problem.h"
#include "grader/assess/result.h"

typedef struct {
    language_source source;
    /* Its automaton, where the way of writing shows that it has one; else NULL. */
    const fsm_machine *machine;
    fsm_slices slices;
} listed_language;

/* The slices are over `alphabet` and the source's own symbols. */
outcome list_language(context *cx, language_source source, fsm_names alphabet,
                      listed_language *listed);
/* From the source as written, with no help from the slices. */
outcome source_holds(context *cx, language_source source, fsm_names spelling, bool *holds);

typedef struct {
    /* NULL if no difference was found. Each is confirmed on both sides as they are written. */
    witness *counterexample;
    witness *wrongly_accepted;
    witness *wrongly_rejected;
    /* They were compared as finite automata. */
    bool is_exact;
    /* The answer as a grammar, and what its words showed. Unset if they are exactly the same. */
    fsm_grammar grammar;
    fsm_bounded_comparison words;
} listed_comparison;

outcome compare_with_listed(context *cx, const listed_language *reference, fsm_language answer,
                            fsm_thoroughness thoroughness, listed_comparison *comparison);

/* For use once the verdict is in: a comparison that passes a limit only counts as a difference. */
outcome agrees_with_listed(context *cx, const listed_language *listed, fsm_language answer,
                           bool *same);

/*
 * For an answer that agrees up to `checked_to`: adds a conflict, which asks for a review, if that
 * is too short to trust, or if a rule of `grammar` plays a part only in longer words.
 */
outcome doubt_bound(context *cx, const reading *answer, const fsm_grammar *grammar,
                    uint32_t checked_to, note_list *notes);

#endif
