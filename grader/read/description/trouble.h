/* Says where in a description something is wrong. */
#ifndef GRADER_READ_DESCRIPTION_TROUBLE_H
#define GRADER_READ_DESCRIPTION_TROUBLE_H

#include "grader/read/description/description.h"

place description_place(const description *stated, uint32_t offset);
/* Records a trouble that points at a byte of the text. */
void description_trouble(context *cx, const description *stated, const char *code, uint32_t offset,
                         const char *format, ...) PRINTF_LIKE(5, 6);

#define REFUSE_DESCRIPTION(cx, stated, offset, ...)                                                \
    (description_trouble(cx, stated, "bad-description", offset, __VA_ARGS__), OUTCOME_REFUSED)

#endif
