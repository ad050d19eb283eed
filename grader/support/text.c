#include "grader/support/text.h"

#include <errno.h>
#include <math.h>
#include <string.h>

#include "grader/support/status_line.h"

/* Room for `length` more bytes and a NUL. */
static bool reserve(text *out, size_t length) {
    if (!out->failed && out->capacity - out->length <= length) {
        const size_t needed = out->length + length + 1;
        char *data = fsm_arena_grow(arena_of(out->cx), out->data, &out->capacity,
                                    needed < 128 ? 128 : needed, 1);
        out->failed = data == NULL;
        out->data = data == NULL ? out->data : data;
    }
    return !out->failed;
}

void text_add_bytes(text *out, const char *data, size_t length) {
    if (length > 0 && reserve(out, length)) {
        memcpy(out->data + out->length, data, length);
        out->length += length;
        out->data[out->length] = '\0';
    }
}

void text_add(text *out, const char *string) {
    text_add_bytes(out, string, strlen(string));
}

void text_add_char(text *out, char character) {
    if (reserve(out, 1)) {
        out->data[out->length++] = character;
        out->data[out->length] = '\0';
    }
}

void text_addv(text *out, const char *format, va_list arguments) {
    char brief[512];
    va_list again;
    va_copy(again, arguments);
    const int length = vsnprintf(brief, sizeof brief, format, arguments);
    if (length < 0) {
        out->failed = true;
    } else if ((size_t)length < sizeof brief) {
        text_add_bytes(out, brief, (size_t)length);
    } else if (reserve(out, (size_t)length)) {
        out->failed = vsnprintf(out->data + out->length, (size_t)length + 1, format, again) < 0;
        out->length += (size_t)length;
    }
    va_end(again);
}

void text_addf(text *out, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    text_addv(out, format, arguments);
    va_end(arguments);
}

void text_add_joined(text *out, fsm_names items, const char *separator) {
    for (uint32_t i = 0; i < items.count; i++) {
        if (i > 0) {
            text_add(out, separator);
        }
        text_add(out, items.items[i]);
    }
}

void text_add_number(text *out, uint64_t number) {
    char digits[20];
    size_t start = sizeof digits;
    do {
        digits[--start] = (char)('0' + number % 10);
        number /= 10;
    } while (number > 0);
    text_add_bytes(out, digits + start, sizeof digits - start);
}

void text_add_score(text *out, double score) {
    if (!(fabs(score) < 1e15)) {
        text_addf(out, "%g", score);
        return;
    }
    const uint64_t hundredths = (uint64_t)llround(fabs(score) * 100);
    if (score < 0 && hundredths > 0) {
        text_add_char(out, '-');
    }
    text_add_number(out, hundredths / 100);
    if (hundredths % 100 != 0) {
        text_add_char(out, '.');
        text_add_number(out, hundredths / 10 % 10);
    }
    if (hundredths % 10 != 0) {
        text_add_number(out, hundredths % 10);
    }
}

outcome text_finish(text *out, const char **string) {
    *string = out->data == NULL ? "" : out->data;
    return out->failed ? out_of_memory(out->cx) : OUTCOME_OK;
}

outcome text_finish_slice(text *out, bytes *built) {
    built->length = out->length;
    return text_finish(out, &built->data);
}

outcome text_take(text *out, const char **string) {
    *string = out->failed ? NULL : fsm_arena_string(arena_of(out->cx), out->data, out->length);
    out->length = 0;
    if (out->data != NULL) {
        out->data[0] = '\0';
    }
    return *string == NULL ? out_of_memory(out->cx) : OUTCOME_OK;
}

outcome text_flush(text *out, FILE *stream) {
    if (out->failed) {
        return out_of_memory(out->cx);
    }
    if (out->length > 0) {
        status_line_make_way(stream);
        if (fwrite(out->data, 1, out->length, stream) != out->length || fflush(stream) != 0) {
            return FAIL(out->cx, "write-failed", "cannot write the output: %s", strerror(errno));
        }
        out->length = 0;
        out->data[0] = '\0';
    }
    return OUTCOME_OK;
}

const char *format_string(context *cx, const char *format, ...) {
    text out = text_start(cx);
    va_list arguments;
    va_start(arguments, format);
    text_addv(&out, format, arguments);
    va_end(arguments);
    const char *string = NULL;
    return text_finish(&out, &string) == OUTCOME_OK ? string : NULL;
}
