/*
 * A subcommand is a description and a function. The description drives parsing, --help, the man
 * page and shell completion, so they cannot drift apart.
 */
#ifndef GRADER_CLI_COMMAND_H
#define GRADER_CLI_COMMAND_H

#include "grader/support/context.h"

/* As with diff. */
typedef enum { EXIT_SAME = 0, EXIT_DIFFERENT = 1, EXIT_TROUBLE = 2 } exit_status;

typedef struct {
    /* Without the dashes. */
    const char *name;
    /* A one-letter form, or 0. */
    char letter;
    /* "FILE" or "N", say. "a|b|c" allows just those words. NULL for a flag without a value. */
    const char *value;
    const char *help;
} option;

/* The value of an option with this name becomes the first operand. */
#define FIRST_OPERAND_OPTION "language"

enum { MAX_OPTIONS = 24 };

typedef struct {
    const struct command *command;
    size_t operand_count;
    const char *const *operands;
    /* By index in the command's options: the value, "" for a flag, NULL if not given. */
    const char *values[MAX_OPTIONS];
    /* --json or --format json: standard output is one JSON value, for trouble too. */
    bool json;
    bool has_max_steps;
    /* EXIT_SAME unless the command changes it. An outcome other than OUTCOME_OK overrules it. */
    exit_status status;
} invocation;

/* Every command takes every limit's flag, but --help lists those that can matter to it. */
typedef enum { SHOWS_NO_LIMITS, SHOWS_ANSWER_LIMITS, SHOWS_ALL_LIMITS } shown_limits;

typedef struct command {
    const char *name;
    /* "RUBRIC SUBMISSIONS", say. */
    const char *operands;
    size_t min_operands;
    size_t max_operands;
    /* One line. */
    const char *summary;
    /* Lines of up to 80 columns, each ended by a newline. */
    const char *description;
    const char *examples;
    /* Every command also takes --help, --json and a --max-... flag for each limit. */
    const option *options;
    size_t option_count;
    const limits *limits;
    shown_limits shows;
    /* The caller reports trouble, so `run` prints nothing to standard output before it fails. */
    outcome (*run)(context *cx, invocation *call);
} command;

/* The position of the value among the option's "a|b|c", or `fallback` if it was not given. */
size_t option_choice(const invocation *call, size_t index, size_t fallback);
/* Leaves `number` alone if the option was not given. */
outcome option_number(context *cx, const invocation *call, size_t index, uint64_t least,
                      uint64_t most, uint64_t *number);

#endif
