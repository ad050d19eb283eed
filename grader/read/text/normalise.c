#include "grader/read/text/normalise.h"

#include <utf8proc.h>

enum {
    DROPPED = -1,
    /* Composing sorts accents in quadratic time, so it is given only a short run at once. */
    LONGEST_RUN = 32,
    LONGEST_DECOMPOSITION = 4,
};

static const struct {
    int32_t first;
    int32_t last;
    int32_t plain;
} replacements[] = {
    {0x000B, 0x000C, ' '},  {0x001A, 0x001A, DROPPED}, {0x0085, 0x0085, '\n'},
    {0x00A0, 0x00A0, ' '},  {0x00AD, 0x00AD, DROPPED}, {0x02BC, 0x02BC, '\''},
    {0x060C, 0x060C, ','},  {0x2000, 0x200A, ' '},     {0x200B, 0x200F, DROPPED},
    {0x2010, 0x2011, '-'},  {0x2018, 0x201B, '\''},    {0x201C, 0x201F, '"'},
    {0x2028, 0x2029, '\n'}, {0x202A, 0x202E, DROPPED}, {0x202F, 0x202F, ' '},
    {0x2032, 0x2032, '\''}, {0x205F, 0x205F, ' '},     {0x2060, 0x2069, DROPPED},
    {0x2212, 0x2212, '-'},  {0x2217, 0x2217, '*'},     {0x3000, 0x3000, ' '},
    {0x3001, 0x3001, ','},  {0xFE00, 0xFE0F, DROPPED}, {0xFEFF, 0xFEFF, DROPPED},
};

size_t character_at(bytes content, size_t at, int32_t *c) {
    const utf8proc_ssize_t length = utf8proc_iterate((const utf8proc_uint8_t *)content.data + at,
                                                     (utf8proc_ssize_t)(content.length - at), c);
    return length > 0 ? (size_t)length : 0;
}

void add_code_point(text *out, int32_t code_point) {
    utf8proc_uint8_t encoded[4];
    const utf8proc_ssize_t length = utf8proc_encode_char(code_point, encoded);
    text_add_bytes(out, (const char *)encoded, (size_t)length);
}

/* Full-width forms from East Asian keyboards, and the italic letters of equation editors. */
static bool is_styled(int32_t c) {
    return (c >= 0xFF01 && c <= 0xFF5E) || (c >= 0x1D400 && c <= 0x1D7FF) || c == 0x210E;
}

static int32_t plain_character(int32_t c) {
    for (size_t i = 0; i < COUNT_OF(replacements) && replacements[i].first <= c; i++) {
        if (c <= replacements[i].last) {
            return replacements[i].plain;
        }
    }
    int32_t plain = c;
    int boundary = 0;
    const utf8proc_option_t options = UTF8PROC_DECOMPOSE | UTF8PROC_COMPAT;
    return is_styled(c) && utf8proc_decompose_char(c, &plain, 1, options, &boundary) == 1 ? plain
                                                                                          : c;
}

/* Characters that may still combine with the next one. */
typedef struct {
    utf8proc_uint8_t encoded[LONGEST_RUN * 4];
    size_t length;
    size_t count;
} pending_run;

static void compose(pending_run *run, text *out) {
    int32_t buffer[LONGEST_RUN * LONGEST_DECOMPOSITION + 1];
    const utf8proc_ssize_t room = COUNT_OF(buffer) - 1;
    const utf8proc_option_t options = UTF8PROC_COMPOSE | UTF8PROC_STABLE;
    utf8proc_ssize_t length = -1;
    if (run->length > 1) {
        length =
            utf8proc_decompose(run->encoded, (utf8proc_ssize_t)run->length, buffer, room, options);
        length = length >= 0 && length <= room ? utf8proc_reencode(buffer, length, options) : -1;
    }
    if (length >= 0) {
        text_add_bytes(out, (const char *)buffer, (size_t)length);
    } else {
        text_add_bytes(out, (const char *)run->encoded, run->length);
    }
    run->length = 0;
    run->count = 0;
}

static void push(pending_run *run, int32_t c, text *out) {
    const bool stands_alone = c < 0x300 || (run->count >= LONGEST_RUN / 2 &&
                                            utf8proc_get_property(c)->combining_class == 0);
    if (run->count == LONGEST_RUN || (run->count > 0 && stands_alone)) {
        compose(run, out);
    }
    run->length += (size_t)utf8proc_encode_char(c, run->encoded + run->length);
    run->count++;
}

/* After a CR: how much more belongs to its line end. CR CR LF is CR LF translated twice. */
static size_t rest_of_line_end(const char *after, size_t left) {
    if (left >= 2 && after[0] == '\r' && after[1] == '\n') {
        return 2;
    }
    return left >= 1 && after[0] == '\n';
}

outcome normalise_text(context *cx, bytes utf8, bytes *normal) {
    text out = text_start(cx);
    pending_run run = {0};
    for (size_t at = 0; at < utf8.length;) {
        int32_t c = 0;
        const size_t length = character_at(utf8, at, &c);
        at += length > 0 ? length : 1;
        if (c == '\r') {
            at += rest_of_line_end(utf8.data + at, utf8.length - at);
            c = '\n';
        }
        c = length > 0 ? plain_character(c) : 0xFFFD;
        if (c != DROPPED) {
            push(&run, c, &out);
        }
    }
    compose(&run, &out);
    return text_finish_slice(&out, normal);
}
