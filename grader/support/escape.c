#include "grader/support/escape.h"

#include <string.h>
#include <utf8proc.h>

#define REPLACEMENT "\xef\xbf\xbd"

/* The bytes of the code point at the start of `string`; an invalid byte gives -1 and one byte. */
static size_t next_point(const char *string, int32_t *point) {
    *point = (unsigned char)*string;
    if (*point < 0x80) {
        return 1;
    }
    const utf8proc_ssize_t size =
        utf8proc_iterate((const uint8_t *)string, (utf8proc_ssize_t)strnlen(string, 4), point);
    if (size <= 0) {
        *point = -1;
        return 1;
    }
    return (size_t)size;
}

static bool is_control(int32_t point) {
    return (point >= 0 && point < 0x20) || (point >= 0x7f && point < 0xa0) ||
           (point >= 0x2028 && point <= 0x202e) || (point >= 0x2066 && point <= 0x2069);
}

typedef struct {
    char text[12];
} spelling;

/* What stands for a code point, or NULL to keep it. `scratch` may hold the result. */
typedef const char *substitute(int32_t point, spelling *scratch);

static void add_substituted(text *out, const char *string, substitute *replace) {
    const char *kept = string;
    while (*string != '\0') {
        int32_t point = 0;
        spelling scratch;
        const size_t size = next_point(string, &point);
        const char *replacement = point < 0 ? REPLACEMENT : replace(point, &scratch);
        if (replacement != NULL) {
            text_add_bytes(out, kept, (size_t)(string - kept));
            text_add(out, replacement);
            kept = string + size;
        }
        string += size;
    }
    text_add_bytes(out, kept, (size_t)(string - kept));
}

static const char *for_terminal(int32_t point, spelling *scratch) {
    if (!is_control(point)) {
        return NULL;
    }
    snprintf(scratch->text, sizeof scratch->text, point < 0x100 ? "\\x%02x" : "\\u%04x",
             (unsigned)point);
    return scratch->text;
}

static const char *for_markup(int32_t point, spelling *scratch) {
    switch (point) {
    case '&':
        return "&amp;";
    case '<':
        return "&lt;";
    case '>':
        return "&gt;";
    case '"':
        return "&quot;";
    case '\'':
        return "&#39;";
    case '\n':
    case '\r':
    case '\t':
        return NULL;
    case 0xfffe:
    case 0xffff:
        return REPLACEMENT;
    default:
        return for_terminal(point, scratch);
    }
}

static const char *for_csv(int32_t point, spelling *scratch) {
    if (point == '"') {
        return "\"\"";
    }
    return point == '\n' ? NULL : for_terminal(point, scratch);
}

static const char *for_dot(int32_t point, spelling *scratch) {
    (void)scratch;
    switch (point) {
    case '"':
        return "\\\"";
    case '\\':
        return "\\\\";
    case '&':
        return "&amp;";
    case '\n':
        return "\\n";
    default:
        return is_control(point) || point == 0xfffe || point == 0xffff ? REPLACEMENT : NULL;
    }
}

void escape_terminal(text *out, const char *string) {
    add_substituted(out, string, for_terminal);
}

void escape_markup(text *out, const char *string) {
    add_substituted(out, string, for_markup);
}

void escape_dot(text *out, const char *string) {
    add_substituted(out, string, for_dot);
}

/* Every stored note passes here, so ASCII is skipped eight bytes at a time. */
size_t valid_utf8_length(bytes string) {
    size_t at = 0;
    while (at < string.length) {
        uint64_t eight = UINT64_MAX;
        if (string.length - at >= sizeof eight) {
            memcpy(&eight, string.data + at, sizeof eight);
        }
        int32_t point = 0;
        const size_t size = (eight & 0x8080808080808080U) == 0
                                ? sizeof eight
                                : next_point(string.data + at, &point);
        if (point < 0) {
            break;
        }
        at += size;
    }
    return at;
}

void escape_none(text *out, const char *string) {
    for (bytes rest = {string, strlen(string)}; rest.length > 0;) {
        const size_t valid = valid_utf8_length(rest);
        text_add_bytes(out, rest.data, valid);
        if (valid == rest.length) {
            break;
        }
        text_add(out, REPLACEMENT);
        rest = (bytes){rest.data + valid + 1, rest.length - valid - 1};
    }
}

/* A lone "-" and a negative number are no formulas. */
static bool is_formula(const char *string) {
    string += strspn(string, " \n");
    if (string[0] == '-') {
        return string[1 + strspn(string + 1, "0123456789.")] != '\0';
    }
    return string[0] == '=' || string[0] == '+' || string[0] == '@';
}

static void add_csv_field(text *out, const char *guard, const char *string) {
    const bool quoted = strpbrk(string, ",;\"\n") != NULL || string[0] == ' ';
    if (quoted) {
        text_add_char(out, '"');
    }
    text_add(out, guard);
    add_substituted(out, string, for_csv);
    if (quoted) {
        text_add_char(out, '"');
    }
}

void escape_csv(text *out, const char *string) {
    add_csv_field(out, is_formula(string) ? "'" : "", string);
}

void escape_csv_unguarded(text *out, const char *string) {
    add_csv_field(out, "", string);
}

size_t terminal_width(const char *string) {
    size_t width = 0;
    while (*string != '\0') {
        int32_t point = 0;
        spelling scratch;
        string += next_point(string, &point);
        const char *shown = for_terminal(point, &scratch);
        if (shown != NULL) {
            width += strlen(shown);
        } else {
            width += point < 0x80 ? 1 : (size_t)utf8proc_charwidth(point);
        }
    }
    return width;
}
