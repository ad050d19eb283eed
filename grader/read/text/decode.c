#include "grader/read/text/decode.h"

#include <utf8proc.h>

#include "grader/read/text/file_kind.h"
#include "grader/read/text/normalise.h"
#include "grader/support/slice.h"

enum { REPLACEMENT = 0xFFFD, SNIFFED_BYTES = 256 };

/* Bytes 0x80 to 0x9F. The rest of the code page is Latin-1. */
static const uint16_t windows_1252[32] = {
    0x20AC, 0x0081, 0x201A, 0x0192, 0x201E, 0x2026, 0x2020, 0x2021, 0x02C6, 0x2030, 0x0160,
    0x2039, 0x0152, 0x008D, 0x017D, 0x008F, 0x0090, 0x2018, 0x2019, 0x201C, 0x201D, 0x2022,
    0x2013, 0x2014, 0x02DC, 0x2122, 0x0161, 0x203A, 0x0153, 0x009D, 0x017E, 0x0178,
};

/* UTF-16 or UTF-32. A width of 1 is neither. */
typedef struct {
    size_t width;
    bool big_endian;
} unit_layout;

static bool is_plain_ascii(bytes content) {
    for (size_t i = 0; i < content.length; i++) {
        const unsigned char c = (unsigned char)content.data[i];
        if (c > '~' || (c < ' ' && c != '\n' && c != '\t')) {
            return false;
        }
    }
    return true;
}

static bool has_mark(bytes content, const char *mark, size_t length) {
    return content.length >= length && memcmp(content.data, mark, length) == 0;
}

static unit_layout layout_of(bytes content) {
    if (has_mark(content, "\xFF\xFE\0\0", 4) || has_mark(content, "\0\0\xFE\xFF", 4)) {
        return (unit_layout){4, content.data[0] == '\0'};
    }
    if (has_mark(content, "\xFF\xFE", 2) || has_mark(content, "\xFE\xFF", 2)) {
        return (unit_layout){2, content.data[0] == '\xFE'};
    }
    /* Without a mark, UTF-16 shows in the zero half of each ASCII character. */
    const size_t sniffed = content.length < SNIFFED_BYTES ? content.length : SNIFFED_BYTES;
    size_t zeros[2] = {0, 0};
    for (size_t i = 0; i < sniffed; i++) {
        zeros[i % 2] += content.data[i] == '\0';
    }
    const bool big_endian = zeros[0] > zeros[1];
    const bool wide = zeros[!big_endian] * 4 > sniffed && zeros[big_endian] * 16 < sniffed;
    return (unit_layout){wide ? 2 : 1, big_endian};
}

static uint32_t unit_at(bytes content, size_t at, unit_layout layout) {
    uint32_t unit = 0;
    for (size_t i = 0; i < layout.width; i++) {
        const size_t byte = layout.big_endian ? i : layout.width - 1 - i;
        unit = unit << 8 | (unsigned char)content.data[at + byte];
    }
    return unit;
}

static outcome from_wide(context *cx, bytes content, unit_layout layout, bytes *utf8) {
    text out = text_start(cx);
    for (size_t at = 0; at + layout.width <= content.length; at += layout.width) {
        uint32_t c = unit_at(content, at, layout);
        if (layout.width == 2 && (c & 0xFC00) == 0xD800 && at + 4 <= content.length &&
            (unit_at(content, at + 2, layout) & 0xFC00) == 0xDC00) {
            at += 2;
            c = 0x10000 + ((c & 0x3FF) << 10 | (unit_at(content, at, layout) & 0x3FF));
        }
        const bool valid = c <= 0x10FFFF && utf8proc_codepoint_valid((int32_t)c);
        add_code_point(&out, valid ? (int32_t)c : REPLACEMENT);
    }
    return text_finish_slice(&out, utf8);
}

static bool is_utf8(bytes content) {
    int32_t c = 0;
    for (size_t at = 0, length = 0; at < content.length; at += length) {
        length = is_ascii(content.data[at]) ? 1 : character_at(content, at, &c);
        if (length == 0) {
            return false;
        }
    }
    return true;
}

/* The length of a table's sign in an East Asian code page, or 0. No Western text has these pairs.
 */
static size_t eastern_sign_at(bytes content, size_t at, int32_t *c) {
    static const struct {
        int32_t sign;
        /* In GBK, Shift JIS, EUC-KR and Big5. */
        uint16_t codes[4];
    } signs[] = {
        {u'→', {0xA1FA, 0x81A8, 0xA1E6, 0xA1F7}}, {u'ε', {0xA6C5, 0x83C3, 0xA5E5}},
        {u'λ', {0xA6CB, 0x83C9, 0xA5EB}},         {u'δ', {0xA6C4, 0x83C2, 0xA5E4}},
        {u'Φ', {0xA6B5, 0x83B3, 0xA5D5}},         {u'φ', {0xA6D5, 0x83D3, 0xA5F5}},
        {u'Σ', {0xA6B2, 0x83B0, 0xA5D2}},         {u'∪', {0xA1C8, 0x81BE}},
    };
    const uint32_t pair =
        at + 2 <= content.length ? unit_at(content, at, (unit_layout){2, true}) : 1;
    for (size_t i = 0; i < COUNT_OF(signs); i++) {
        for (size_t page = 0; page < COUNT_OF(signs[i].codes); page++) {
            if (signs[i].codes[page] == pair) {
                *c = signs[i].sign;
                return 2;
            }
        }
    }
    return 0;
}

/* What is valid UTF-8 stays so, since a file edited in two programs can hold both. */
static outcome from_code_page(context *cx, bytes content, note_list *notes, bytes *utf8) {
    text out = text_start(cx);
    bool eastern = false;
    for (size_t at = 0; at < content.length;) {
        int32_t c = 0;
        size_t length = character_at(content, at, &c);
        if (length == 0) {
            length = eastern_sign_at(content, at, &c);
            eastern |= length > 0;
        }
        if (length == 0) {
            const unsigned char byte = (unsigned char)content.data[at];
            c = byte >= 0x80 && byte < 0xA0 ? windows_1252[byte - 0x80] : byte;
        }
        add_code_point(&out, c);
        at += length > 0 ? length : 1;
    }
    TRY(text_finish_slice(&out, utf8));
    return note_assume(cx, notes, "encoding-assumed", NOWHERE, "the file is not UTF-8, so %s",
                       eastern ? "its signs are read as those of an East Asian code page"
                               : "it is read as Windows-1252");
}

static int windows_1252_byte(int32_t c) {
    for (size_t i = 0; c > 0xFF && i < COUNT_OF(windows_1252); i++) {
        if (windows_1252[i] == c) {
            return 0x80 + (int)i;
        }
    }
    return c <= 0xFF ? c : -1;
}

/* Excel opens UTF-8 without a mark as Windows-1252, and then saves → as â†’. */
static outcome mend_double_encoding(context *cx, note_list *notes, bytes *utf8) {
    /* Every character so garbled starts with one from U+00C2 to U+00F4. */
    if (memchr(utf8->data, '\xC3', utf8->length) == NULL) {
        return OUTCOME_OK;
    }
    text out = text_start(cx);
    for (size_t at = 0; at < utf8->length;) {
        int32_t c = 0;
        const size_t length = character_at(*utf8, at, &c);
        const int byte = c == 0xFEFF ? 0 : windows_1252_byte(c);
        if (length == 0 || byte < 0) {
            return OUTCOME_OK;
        }
        if (byte > 0) {
            text_add_char(&out, (char)byte);
        }
        at += length;
    }
    bytes mended;
    TRY(text_finish_slice(&out, &mended));
    if (!is_utf8(mended)) {
        return OUTCOME_OK;
    }
    *utf8 = mended;
    return note_assume(cx, notes, "encoding-assumed", NOWHERE,
                       "some characters were damaged by saving the file in the wrong encoding, and "
                       "are read as they were before");
}

static bool is_binary(bytes content) {
    size_t controls = 0;
    for (size_t i = 0; i < content.length; i++) {
        const unsigned char c = (unsigned char)content.data[i];
        if (c == '\0') {
            return true;
        }
        controls += c < ' ' && (c < '\t' || c > '\r');
    }
    return controls > 4 && controls * 16 > content.length;
}

outcome decode_text(context *cx, bytes content, note_list *notes, bytes *decoded) {
    const char *kind = foreign_file_kind(content);
    if (kind != NULL) {
        return REFUSE(cx, "wrong-file-type", NOWHERE,
                      "this file is %s, which cannot be read; type the table into a spreadsheet or "
                      "a text editor, and save it as CSV",
                      kind);
    }
    if (is_plain_ascii(content)) {
        *decoded = content.length > 0 ? content : slice_of("");
        return OUTCOME_OK;
    }
    const unit_layout layout = layout_of(content);
    if (layout.width > 1) {
        TRY(from_wide(cx, content, layout, &content));
    }
    /* Some programs pad a file with zeros. */
    while (content.length > 1 && slice_last(content) == '\0') {
        content.length--;
    }
    if (is_binary(content)) {
        return REFUSE(cx, "not-text", NOWHERE,
                      "this file is not text, or it is damaged; save it again as CSV UTF-8");
    }
    if (is_utf8(content)) {
        TRY(mend_double_encoding(cx, notes, &content));
    } else {
        TRY(from_code_page(cx, content, notes, &content));
    }
    return normalise_text(cx, content, decoded);
}
