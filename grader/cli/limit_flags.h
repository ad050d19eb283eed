/* The --max-... flags, which every command takes. */
#ifndef GRADER_CLI_LIMIT_FLAGS_H
#define GRADER_CLI_LIMIT_FLAGS_H

#include "grader/cli/command.h"

/* Those on one answer come first, then those on a download. */
enum { ANSWER_LIMIT_FLAG_COUNT = 5, LIMIT_FLAG_COUNT = 7 };

extern const option limit_flags[LIMIT_FLAG_COUNT];

/* The limit that limit_flags[index] sets. */
uint64_t *limit_for_flag(limits *allowed, size_t index);

/* Reads a whole number, perhaps with a unit: K, M or G for powers of 1000; KiB, MiB or GiB. */
bool parse_quantity(const char *typed, uint64_t *number);

#endif
