/*
 * A kit: what a student needs to check answers, as one JSON file with no reference in it. Machines
 * that are part of the question are stored as they were read, never as their files, which may hold
 * comments or further sheets. Every later version reads this format, which is ASCII and is told
 * from a rubric by its content:
 *
 * fsmgrade_kit          the format; 2 only where there is a grammar or PDA problem
 * assignment, problems  as in the rubric, with defaults filled in
 * problems[].given[]    `states`, `symbols` and `outputs` by name; `marks`, with start, final and
 *                       output for each state; `moves`, with from, symbol, to and output for each.
 *                       A grammar or PDA has its names, and `rules` or `moves` as indices, each
 *                       string after its length.
 * problems[].sealed     `kind`, `outputs`, `salt` and `hash`; for a Moore machine also
 *                       `mealy_hash`, which leaves out the first output; `tests`, with a gap and a
 *                       label for each word; in format 2, `by_length`, with a salted hash of the
 *                       words of each length, and the shortest words
 * checksum              a hash of all the other values, whatever their layout; it guards against
 *                       accidents, and is no signature
 *
 * `marks`, `moves` and `tests` are strings of indices from 0, with `-` for none or for ε. The first
 * test is the empty word. Over k symbols, test p followed by symbol s has the slot p·k + s, and the
 * gap counts the slots skipped before a test. A label is 1 or 0 for accepted or rejected, or the
 * index of the last output.
 */
#ifndef GRADER_RUBRIC_KIT_H
#define GRADER_RUBRIC_KIT_H

#include "grader/rubric/rubric.h"

/* The newest format. A kit is written in the oldest that can hold it. */
enum { KIT_FORMAT = 2, KIT_DEFAULT_WORDS = 1000, KIT_MOST_WORDS = 100000 };

typedef struct {
    /* For each problem; 0 leaves the test words out. */
    uint32_t max_words;
    /* The salts follow from it. */
    digest seed;
} kit_options;

typedef struct {
    bytes content;
    uint32_t format;
    /* For each problem, what stands in for its key, or NULL if it has none. */
    const struct sealed_key **sealed;
} kit;

/* The defaults, with a seed from the system's source of randomness. */
outcome kit_default_options(context *cx, kit_options *options);

/* Reads the kit back before it returns, so one that students could not open is never made. */
outcome kit_make(context *cx, const rubric *source, const kit_options *options, kit *made);

/* These take decoded text. A kit that was cut short or altered still looks like one. */
bool looks_like_kit(bytes content);
/* Fills in all but the files and their fingerprint. */
outcome kit_parse(context *cx, bytes content, rubric *loaded);

#endif
