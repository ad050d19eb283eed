/* What a class's answers say about the reference. */
#ifndef GRADER_ASSESS_CONSENSUS_H
#define GRADER_ASSESS_CONSENSUS_H

#include "grader/assess/result.h"

/* How many have the reference's language, of the answers to a problem counted by status. */
static inline uint32_t reference_votes(const uint32_t statuses[STATUS_COUNT]) {
    return statuses[STATUS_CORRECT] + statuses[STATUS_WRONG_FORM];
}

/* `agreeing` students share one wrong language. One student alone outvotes nothing. */
static inline bool outvotes_reference(uint32_t agreeing, uint32_t votes) {
    return agreeing > 1 && agreeing > votes;
}

#endif
