/*
 * What every fallible function of the program takes first: memory, limits and a place for an error.
 * Results live in the context's arena, as in core/. One thread uses a context at a time.
 *
 * A function that returns anything but OUTCOME_OK has described why in `trouble`.
 */
#ifndef GRADER_SUPPORT_CONTEXT_H
#define GRADER_SUPPORT_CONTEXT_H

#include <stdarg.h>

#include "core/types.h"
#include "grader/support/limits.h"

#define PRINTF_LIKE(format_at, first_at) __attribute__((format(printf, format_at, first_at)))
#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))

typedef enum {
    OUTCOME_OK,
    /* The input is at fault. */
    OUTCOME_REFUSED,
    OUTCOME_OVER_LIMIT,
    /* The system or this program is at fault. It must never turn into a grade. */
    OUTCOME_FAILED,
} outcome;

/* Both count from 1, and 0 is unknown. A column counts cells, or characters in an expression. */
typedef struct {
    uint32_t line;
    uint32_t column;
} place;

#define NOWHERE ((place){0, 0})

static inline int compare_places(place a, place b) {
    if (a.line != b.line) {
        return a.line < b.line ? -1 : 1;
    }
    return (a.column > b.column) - (a.column < b.column);
}

typedef struct {
    const char *data;
    size_t length;
} bytes;

/* Fixed buffers, so that an error can be told without memory and outlives a rewind. */
typedef struct {
    /* A string literal such as "unknown-state". Scripts rely on codes, so one is never renamed. */
    const char *code;
    /* Without file or place, which are added when it is shown. Always valid UTF-8. */
    char message[640];
    char file[1024];
    place at;
} trouble;

typedef struct {
    fsm_workspace work;
    limits limits;
    trouble trouble;
} context;

void context_init(context *cx, const limits *allowed);
void context_set_limits(context *cx, const limits *allowed);
void context_release(context *cx);

static inline fsm_arena *arena_of(context *cx) {
    return &cx->work.arena;
}

#define NEW(cx, type, count) FSM_NEW(arena_of(cx), type, count)
#define NEW_ZEROED(cx, type, count) FSM_NEW_ZEROED(arena_of(cx), type, count)

/* Replaces the trouble and clears its file. The old message may be among the arguments. */
void trouble_record(context *cx, const char *code, place at, const char *format, ...)
    PRINTF_LIKE(4, 5);
/* Names the file of the trouble just recorded, unless it has one. */
void trouble_name_file(context *cx, const char *path);
void trouble_record_core(context *cx, fsm_status status);

/* Macros, so that the compiler and the analyser see which outcome each gives. */
#define REFUSE(cx, code, at, ...) (trouble_record(cx, code, at, __VA_ARGS__), OUTCOME_REFUSED)
/* The message names the flag that raises the limit. */
#define OVER_LIMIT(cx, at, ...)                                                                    \
    (trouble_record(cx, "over-limit", at, __VA_ARGS__), OUTCOME_OVER_LIMIT)
#define FAIL(cx, code, ...) (trouble_record(cx, code, NOWHERE, __VA_ARGS__), OUTCOME_FAILED)

static inline outcome from_core(context *cx, fsm_status status) {
    if (status == FSM_OK) {
        return OUTCOME_OK;
    }
    trouble_record_core(cx, status);
    if (status == FSM_TOO_MANY_STATES || status == FSM_TOO_MANY_STEPS) {
        return OUTCOME_OVER_LIMIT;
    }
    return status == FSM_WRONG_KIND ? OUTCOME_REFUSED : OUTCOME_FAILED;
}

static inline outcome out_of_memory(context *cx) {
    trouble_record_core(cx, FSM_NO_MEMORY);
    return OUTCOME_FAILED;
}

/* Adds `item` to an array that grows in the arena, and gives an outcome. */
#define APPEND(cx, items, count, capacity, item)                                                   \
    (((items) = fsm_arena_grow(arena_of(cx), (items), &(capacity), (size_t)(count) + 1,            \
                               sizeof *(items))) == NULL                                           \
         ? out_of_memory(cx)                                                                       \
         : ((items)[(count)] = (item), (count)++, (outcome)OUTCOME_OK))

#define TRY(call)                                                                                  \
    do {                                                                                           \
        const outcome try_outcome = (call);                                                        \
        if (try_outcome != OUTCOME_OK) {                                                           \
            return try_outcome;                                                                    \
        }                                                                                          \
    } while (0)

#define TRY_CORE(cx, call) TRY(from_core((cx), (call)))

#endif
