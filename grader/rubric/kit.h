/*
 * A kit: what a student needs to check answers, as one JSON file with no reference in it. Machines
 * that are part of the question are stored as they were read, never as their files, which may hold
 * comments or further sheets. docs/kits.md describes the format, which every later version reads.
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
