#include "grader/support/context.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>
#include <utf8proc.h>

void context_init(context *cx, const limits *allowed) {
    *cx = (context){0};
    context_set_limits(cx, allowed);
}

void context_set_limits(context *cx, const limits *allowed) {
    const uint32_t states = allowed->states < INT32_MAX ? (uint32_t)allowed->states : INT32_MAX;
    cx->work.limits = (fsm_limits){states, allowed->steps};
    cx->limits = *allowed;
}

void context_release(context *cx) {
    fsm_arena_release(arena_of(cx));
}

static void mend_utf8(char *string) {
    for (size_t left = strlen(string); left > 0;) {
        utf8proc_int32_t point = 0;
        utf8proc_ssize_t size =
            utf8proc_iterate((const uint8_t *)string, (utf8proc_ssize_t)left, &point);
        if (size <= 0) {
            *string = '?';
            size = 1;
        }
        string += size;
        left -= (size_t)size;
    }
}

/* The end of a message says how to mend the fault, so an overlong one loses its middle. */
static void store_cut(char *buffer, size_t size, const char *whole) {
    const size_t length = strlen(whole);
    if (length < size) {
        memcpy(buffer, whole, length + 1);
    } else {
        const size_t half = size / 2 - 3;
        snprintf(buffer, size, "%.*s ... %s", (int)half, whole, whole + length - half);
    }
    mend_utf8(buffer);
}

void trouble_record(context *cx, const char *code, place at, const char *format, ...) {
    char whole[8192];
    va_list arguments;
    va_start(arguments, format);
    if (vsnprintf(whole, sizeof whole, format, arguments) < 0) {
        whole[0] = '\0';
    }
    va_end(arguments);
    store_cut(cx->trouble.message, sizeof cx->trouble.message, whole);
    cx->trouble.code = code;
    cx->trouble.at = at;
    cx->trouble.file[0] = '\0';
}

void trouble_name_file(context *cx, const char *path) {
    if (cx->trouble.file[0] == '\0' && path != NULL) {
        store_cut(cx->trouble.file, sizeof cx->trouble.file, path);
    }
}

void trouble_record_core(context *cx, fsm_status status) {
    switch (status) {
    case FSM_NO_MEMORY:
        trouble_record(cx, "out-of-memory", NOWHERE, "out of memory");
        break;
    case FSM_TOO_MANY_STATES:
        trouble_record(cx, "over-limit", NOWHERE,
                       "the machine needs more than %" PRIu64
                       " states as a DFA; --max-states raises the limit",
                       cx->limits.states);
        break;
    case FSM_TOO_MANY_STEPS:
        trouble_record(cx, "over-limit", NOWHERE,
                       "the machine takes more than %" PRIu64
                       " steps to work through; --max-steps raises the limit",
                       cx->limits.steps);
        break;
    case FSM_WRONG_KIND:
        trouble_record(cx, "wrong-kind", NOWHERE,
                       "a machine that accepts words and a machine with output (Moore or Mealy) "
                       "cannot be used in place of each other");
        break;
    case FSM_INCONSISTENT:
        trouble_record(cx, "internal-error", NOWHERE,
                       "two independent checks disagree, so there is no verdict; this is a fault "
                       "in fsmgrade, please report it with the files");
        break;
    case FSM_MALFORMED:
    case FSM_OK:
        trouble_record(cx, "internal-error", NOWHERE,
                       "a malformed machine was built; this is a fault in fsmgrade, please report "
                       "it with the files");
        break;
    }
}
