#include "grader/read/description/trouble.h"

#include "grader/support/slice.h"
#include "grader/support/text.h"

place description_place(const description *stated, uint32_t offset) {
    if (stated->start.line == 0) {
        return NOWHERE;
    }
    const uint32_t first = stated->start.column == 0 ? 1 : stated->start.column;
    return (place){stated->start.line,
                   first + (uint32_t)slice_characters((bytes){stated->text, offset})};
}

void description_trouble(context *cx, const description *stated, const char *code, uint32_t offset,
                         const char *format, ...) {
    text message = text_start(cx);
    va_list arguments;
    va_start(arguments, format);
    text_addv(&message, format, arguments);
    va_end(arguments);
    trouble_record(cx, code, description_place(stated, offset),
                   "at character %zu of the description, %s",
                   slice_characters((bytes){stated->text, offset}) + 1,
                   message.failed ? "there is a mistake" : message.data);
}
