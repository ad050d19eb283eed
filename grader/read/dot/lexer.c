#include "grader/read/dot/lexer.h"

#include <stdlib.h>

#include "grader/read/text/markup.h"
#include "grader/read/text/normalise.h"
#include "grader/support/slice.h"

bytes dot_take(dot_lexer *lex, size_t length) {
    const bytes taken = slice_between(lex->rest, 0, length);
    lex->rest = slice_from(lex->rest, length);
    lex->line += line_at(taken, length) - 1;
    return taken;
}

static outcome skip_comments(dot_lexer *lex) {
    while (true) {
        while (is_space(slice_first(lex->rest))) {
            dot_take(lex, 1);
        }
        const bool block = slice_starts(lex->rest, "/*");
        if (!block && !slice_starts(lex->rest, "//") && !slice_starts(lex->rest, "#")) {
            return OUTCOME_OK;
        }
        const uint32_t line = lex->line;
        const bytes comment = dot_take(lex, slice_find(lex->rest, block ? "*/" : "\n"));
        (void)(block && slice_skip(&lex->rest, "*/"));
        TRY(drawing_skip(lex->drawn, ROLE_COMMENT,
                         slice_from(comment, block ? 1 + (comment.length > 1) : 0), line));
    }
}

/* Up to the mark that closes the string which `rest` starts with; its length if there is none. */
static size_t string_end(bytes rest) {
    const bool html = rest.data[0] == '<';
    size_t depth = 1;
    for (size_t at = 1; at < rest.length; at++) {
        const char c = rest.data[at];
        depth += html && c == '<';
        depth -= c == (html ? '>' : '"');
        if (depth == 0) {
            return at;
        }
        at += !html && c == '\\';
    }
    return rest.length;
}

static size_t bare_id_length(bytes rest) {
    const bool negative = rest.length > 1 && rest.data[0] == '-' && is_digit(rest.data[1]);
    size_t length = negative;
    while (length < rest.length &&
           (is_alphanumeric(rest.data[length]) || !is_ascii(rest.data[length]) ||
            is_among(rest.data[length], "_."))) {
        length++;
    }
    return length;
}

outcome dot_advance(dot_lexer *lex) {
    TRY(skip_comments(lex));
    dot_token *token = &lex->token;
    *token = (dot_token){DOT_END, {lex->rest.data, 0}, lex->line};
    const char first = slice_first(lex->rest);
    if (first == '"' || first == '<') {
        const size_t end = string_end(lex->rest);
        if (end == lex->rest.length) {
            return DOT_REFUSE(lex, "a %c is never closed", first);
        }
        token->kind = first == '"' ? DOT_QUOTED : DOT_HTML;
        token->text = slice_between(dot_take(lex, end + 1), 1, end);
    } else if (bare_id_length(lex->rest) > 0) {
        token->kind = DOT_WORD;
        token->text = dot_take(lex, bare_id_length(lex->rest));
    } else if (first != '\0') {
        token->kind = DOT_SIGN;
        token->text =
            dot_take(lex, slice_starts(lex->rest, "->") || slice_starts(lex->rest, "--") ? 2 : 1);
    }
    return OUTCOME_OK;
}

/* &#949;, &#x3b5; or &epsilon;. Anything else after an & stays as it is. */
static outcome add_entity(text *out, bytes *rest) {
    enum { LONGEST_ENTITY = 12, LAST_CODE_POINT = 0x10FFFF };
    const bytes ahead = {rest->data, rest->length < LONGEST_ENTITY ? rest->length : LONGEST_ENTITY};
    const size_t end = slice_find(ahead, ";");
    bytes entity = slice_between(ahead, 0, end < ahead.length ? end + 1 : 1);
    *rest = slice_from(*rest, entity.length);
    if (slice_starts(entity, "&#")) {
        const bool hexadecimal = lower_case(entity.data[2]) == 'x';
        const long code = strtol(entity.data + 2 + hexadecimal, NULL, hexadecimal ? 16 : 10);
        if (code >= ' ' && code <= LAST_CODE_POINT && (code < 0xD800 || code > 0xDFFF)) {
            add_code_point(out, (int32_t)code);
            return OUTCOME_OK;
        }
    }
    if (entity.length > 1) {
        TRY(without_markdown(out->cx, entity, &entity));
    }
    text_add_bytes(out, entity.data, entity.length);
    return OUTCOME_OK;
}

static void add_tag(text *out, bytes *rest) {
    const size_t end = slice_find(*rest, ">");
    const bytes name = slice_between(*rest, 1, end < 3 ? end : 3);
    if (slice_equal_but_for_case(name, slice_of("br")) ||
        slice_equal_but_for_case(name, slice_of("td"))) {
        text_add_char(out, '\n');
    }
    *rest = slice_from(*rest, end + (end < rest->length));
}

/* Returns whether it was a LaTeX command, which dot2tex would pass on. */
static bool add_escape(text *out, bytes *rest, const char *owner) {
    const char escaped = rest->data[1];
    const bool breaks = is_among(escaped, "nlr") && !slice_starts(*rest, "\\lambda");
    const bool command = is_letter(escaped) && !breaks && escaped != 'N';
    *rest = slice_from(*rest, command ? 1 : 2);
    if (escaped == 'N') {
        text_add(out, owner);
    } else if (escaped != '\n') {
        text_add_char(out, (char)(command ? '\\' : breaks ? '\n' : escaped));
    }
    return command;
}

outcome dot_label_text(context *cx, dot_token label, const char *owner, const char **shown) {
    text out = text_start(cx);
    bytes rest = label.text;
    bool latex = rest.length > 2 && slice_first(rest) == '$' && slice_last(rest) == '$' &&
                 !slice_starts(rest, "$, ");
    while (rest.length > 0) {
        if (out.length > cx->limits.file_bytes) {
            return from_core(cx, FSM_TOO_MANY_STEPS);
        }
        if (rest.data[0] == '&') {
            TRY(add_entity(&out, &rest));
        } else if (label.kind == DOT_HTML && rest.data[0] == '<') {
            add_tag(&out, &rest);
        } else if (label.kind != DOT_HTML && rest.data[0] == '\\' && rest.length > 1) {
            latex |= add_escape(&out, &rest, owner);
        } else {
            text_add_char(&out, rest.data[0]);
            rest = slice_from(rest, 1);
        }
    }
    TRY(text_finish(&out, shown));
    if (latex) {
        TRY(without_markup(cx, *shown, shown));
    }
    return slice_copy(cx, slice_trim(slice_of(*shown)), shown);
}
