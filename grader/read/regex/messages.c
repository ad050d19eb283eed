/* Refusals and notes that point at a character of the expression. */
#include "grader/read/regex/lexer.h"
#include "grader/support/text.h"

enum { CHARACTERS_QUOTED = 12 };

place lex_place(const lexer *lex) {
    place at = {lex->start.line, lex->start.column == 0 ? 1 : lex->start.column};
    for (uint32_t i = 0; i < lex->offset; i++) {
        if (lex->whole.data[i] == '\n' && at.line != 0) {
            at = (place){at.line + 1, 1};
        } else {
            at.column += !continues_character(lex->whole.data[i]);
        }
    }
    return at;
}

static bytes just_before(const lexer *lex) {
    size_t begin = lex->offset;
    for (size_t count = 0; begin > 0 && count < CHARACTERS_QUOTED;) {
        count += !continues_character(lex->whole.data[--begin]);
    }
    return slice_between(lex->whole, begin, lex->offset);
}

outcome lex_refuse(lexer *lex, const char *format, ...) {
    text message = text_start(lex->cx);
    const bytes before = just_before(lex);
    if (before.length == 0) {
        text_add(&message, "at the start of the expression, ");
    } else {
        text_addf(&message, "at character %zu of the expression, after \"%s%.*s\", ",
                  slice_characters(slice_between(lex->whole, 0, lex->offset)) + 1,
                  before.length < lex->offset ? "…" : "", SLICE_ARGUMENTS(before));
    }
    va_list arguments;
    va_start(arguments, format);
    text_addv(&message, format, arguments);
    va_end(arguments);
    const char *finished = NULL;
    TRY(text_finish(&message, &finished));
    return REFUSE(lex->cx, "bad-regex", lex_place(lex), "%s", finished);
}

outcome lex_assume(lexer *lex, const char *code, const char *format, ...) {
    if (note_find(lex->notes, code) != NULL) {
        return OUTCOME_OK;
    }
    text message = text_start(lex->cx);
    va_list arguments;
    va_start(arguments, format);
    text_addv(&message, format, arguments);
    va_end(arguments);
    const char *finished = NULL;
    TRY(text_finish(&message, &finished));
    return note_assume(lex->cx, lex->notes, code, lex_place(lex), "%s", finished);
}
