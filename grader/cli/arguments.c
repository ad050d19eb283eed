#include "grader/cli/arguments.h"

#include <inttypes.h>
#include <string.h>

#include "grader/cli/limit_flags.h"
#include "grader/support/spelling.h"

const option common_options[COMMON_OPTION_COUNT] = {
    [COMMON_JSON] = {"json", 0, NULL, "print one JSON value, also for an error"},
    [COMMON_HELP] = {"help", 'h', NULL, "show this help"},
};

enum { ALL_OPTIONS = MAX_OPTIONS + COMMON_OPTION_COUNT + LIMIT_FLAG_COUNT };

static size_t options_of(const command *chosen) {
    return chosen->option_count + COMMON_OPTION_COUNT + LIMIT_FLAG_COUNT;
}

/* The command's own options come first, then the common ones, then the limits. */
static const option *option_at(const command *chosen, size_t index) {
    if (index < chosen->option_count) {
        return &chosen->options[index];
    }
    index -= chosen->option_count;
    return index < COMMON_OPTION_COUNT ? &common_options[index]
                                       : &limit_flags[index - COMMON_OPTION_COUNT];
}

static size_t choice_among(const char *choices, const char *value) {
    const size_t length = strlen(value);
    for (size_t index = 0;; index++) {
        const size_t choice_length = strcspn(choices, "|");
        if (choice_length == length && strncmp(choices, value, length) == 0) {
            return index;
        }
        if (choices[choice_length] == '\0') {
            return SIZE_MAX;
        }
        choices += choice_length + 1;
    }
}

static outcome refuse_unknown(context *cx, const command *chosen, const char *argument) {
    const char *names[ALL_OPTIONS];
    for (size_t i = 0; i < options_of(chosen); i++) {
        names[i] = option_at(chosen, i)->name;
    }
    const char *bare = argument + strspn(argument, "-");
    const char *typed = fsm_arena_string(arena_of(cx), bare, strcspn(bare, "="));
    if (typed == NULL) {
        return out_of_memory(cx);
    }
    const char *nearest = nearest_name(typed, (fsm_names){(uint32_t)options_of(chosen), names});
    if (nearest != NULL) {
        return REFUSE(cx, "usage", NOWHERE, "unknown option %s; did you mean --%s?", argument,
                      nearest);
    }
    return REFUSE(cx, "usage", NOWHERE,
                  "unknown option %s; put -- before an operand that begins with a dash", argument);
}

/* If the argument is this option: what follows its name, such as "" or "=value". Else NULL. */
static const char *after_name(const option *known, const char *argument) {
    if (argument[1] != '-') {
        return argument[1] == known->letter ? argument + 2 : NULL;
    }
    const size_t length = strcspn(argument + 2, "=");
    const bool same =
        strncmp(argument + 2, known->name, length) == 0 && known->name[length] == '\0';
    return same ? argument + 2 + length : NULL;
}

static outcome take_value(context *cx, const option *known, const char *rest, const char *next,
                          int *at, const char **value) {
    if (known->value == NULL) {
        *value = "";
        return *rest == '\0' ? OUTCOME_OK
                             : REFUSE(cx, "usage", NOWHERE, "--%s takes no value", known->name);
    }
    if (*rest != '\0') {
        *value = rest + (*rest == '=');
    } else if (next != NULL) {
        *value = next;
        ++*at;
    } else {
        return REFUSE(cx, "usage", NOWHERE, "--%s needs a value: %s", known->name, known->value);
    }
    if (strchr(known->value, '|') != NULL && choice_among(known->value, *value) == SIZE_MAX) {
        return REFUSE(cx, "usage", NOWHERE, "--%s takes %s, not \"%s\"", known->name, known->value,
                      *value);
    }
    return OUTCOME_OK;
}

static outcome store_value(context *cx, size_t index, const char *value, parsed_arguments *parsed) {
    const command *chosen = parsed->call.command;
    const option *known = option_at(chosen, index);
    if (strcmp(known->name, "json") == 0 ||
        (strcmp(known->name, "format") == 0 && strcmp(value, "json") == 0)) {
        parsed->call.json = true;
    }
    if (index < chosen->option_count) {
        parsed->call.values[index] = value;
        return OUTCOME_OK;
    }
    index -= chosen->option_count;
    if (index < COMMON_OPTION_COUNT) {
        parsed->help = parsed->help || index == COMMON_HELP;
        return OUTCOME_OK;
    }
    uint64_t *limit = limit_for_flag(&parsed->allowed, index - COMMON_OPTION_COUNT);
    parsed->call.has_max_steps |= limit == &parsed->allowed.steps;
    if (!parse_quantity(value, limit) || *limit == 0) {
        return REFUSE(cx, "usage", NOWHERE,
                      "--%s takes a positive number, such as 500, 2M or 8MiB, not \"%s\"",
                      known->name, value);
    }
    return OUTCOME_OK;
}

static outcome take_option(context *cx, const char *argument, const char *next, int *at,
                           parsed_arguments *parsed) {
    const command *chosen = parsed->call.command;
    for (size_t index = 0; index < options_of(chosen); index++) {
        const char *rest = after_name(option_at(chosen, index), argument);
        if (rest != NULL) {
            const char *value = NULL;
            TRY(take_value(cx, option_at(chosen, index), rest, next, at, &value));
            return store_value(cx, index, value, parsed);
        }
    }
    return refuse_unknown(cx, chosen, argument);
}

/* "-" is standard input, and "-1.5" a number or a word. */
static bool is_option(const char *argument) {
    return argument[0] == '-' && strchr("0123456789.", argument[1]) == NULL;
}

outcome parse_arguments(context *cx, const command *chosen, int count, char **arguments,
                        parsed_arguments *parsed) {
    const char **operands = NEW(cx, const char *, (size_t)count);
    if (operands == NULL) {
        return out_of_memory(cx);
    }
    *parsed = (parsed_arguments){.call = {.command = chosen, .operands = operands},
                                 .allowed = cx->limits};
    bool options_ended = false;
    for (int at = 0; at < count; at++) {
        if (options_ended || !is_option(arguments[at])) {
            operands[parsed->call.operand_count++] = arguments[at];
        } else if (strcmp(arguments[at], "--") == 0) {
            options_ended = true;
        } else {
            TRY(take_option(cx, arguments[at], at + 1 < count ? arguments[at + 1] : NULL, &at,
                            parsed));
        }
    }
    for (size_t index = 0; index < chosen->option_count; index++) {
        const char *value = parsed->call.values[index];
        if (value != NULL && strcmp(chosen->options[index].name, FIRST_OPERAND_OPTION) == 0) {
            memmove(operands + 1, operands, parsed->call.operand_count++ * sizeof *operands);
            operands[0] = value;
        }
    }
    const size_t given = parsed->call.operand_count;
    if (!parsed->help && (given < chosen->min_operands || given > chosen->max_operands)) {
        return REFUSE(cx, "usage", NOWHERE, "too %s arguments; expected: fsmgrade %s %s",
                      given < chosen->min_operands ? "few" : "many", chosen->name,
                      chosen->operands);
    }
    return OUTCOME_OK;
}

bool asks_for_json(int count, char **arguments) {
    for (int at = 0; at < count && strcmp(arguments[at], "--") != 0; at++) {
        if (strcmp(arguments[at], "--json") == 0 || strcmp(arguments[at], "--format=json") == 0 ||
            (at > 0 && strcmp(arguments[at - 1], "--format") == 0 &&
             strcmp(arguments[at], "json") == 0)) {
            return true;
        }
    }
    return false;
}

size_t option_choice(const invocation *call, size_t index, size_t fallback) {
    const char *value = call->values[index];
    return value == NULL ? fallback : choice_among(call->command->options[index].value, value);
}

outcome option_number(context *cx, const invocation *call, size_t index, uint64_t least,
                      uint64_t most, uint64_t *number) {
    const char *value = call->values[index];
    if (value != NULL && (!parse_quantity(value, number) || *number < least || *number > most)) {
        return REFUSE(cx, "usage", NOWHERE,
                      "--%s takes a number from %" PRIu64 " to %" PRIu64 ", not \"%s\"",
                      call->command->options[index].name, least, most, value);
    }
    return OUTCOME_OK;
}
