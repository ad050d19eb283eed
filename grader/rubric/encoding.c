#include "grader/rubric/encoding.h"

#include <utf8proc.h>

#include "grader/read/text/decode.h"
#include "grader/support/slice.h"

/* Western words have an accent here and there; Greek, Cyrillic and CJK words have no ASCII. */
enum { LONGEST_WESTERN_RUN = 3 };

/* The first lines with a byte that is not UTF-8, and with too long a run; 0 where there is none. */
typedef struct {
    uint32_t stray;
    uint32_t foreign;
} odd_lines;

static odd_lines find_odd_lines(bytes content) {
    odd_lines found = {0};
    uint32_t line = 1;
    size_t run = 0;
    bool run_has_stray = false;
    for (size_t at = 0; at < content.length && found.foreign == 0;) {
        int32_t character;
        const utf8proc_ssize_t length =
            utf8proc_iterate((const utf8proc_uint8_t *)content.data + at,
                             (utf8proc_ssize_t)(content.length - at), &character);
        run = is_ascii(content.data[at]) ? 0 : run + 1;
        run_has_stray = run > 0 && (run_has_stray || length <= 0);
        found.stray = found.stray == 0 && length <= 0 ? line : found.stray;
        found.foreign = run_has_stray && run > LONGEST_WESTERN_RUN ? line : 0;
        line += content.data[at] == '\n';
        at += length > 0 ? (size_t)length : 1;
    }
    return found;
}

outcome decode_rubric(context *cx, bytes content, note_list *notes, bytes *decoded) {
    note_list guesses = {0};
    const outcome status = decode_text(cx, content, &guesses, decoded);
    /* The decoder's own advice is for a student with a table. */
    if (status == OUTCOME_REFUSED) {
        return REFUSE(
            cx, "not-a-rubric", cx->trouble.at,
            "this is not plain text, so it is not a rubric or a kit; check the order of the "
            "arguments, or save the file again as UTF-8 text");
    }
    if (status != OUTCOME_OK || guesses.count == 0) {
        return status;
    }
    const odd_lines odd = find_odd_lines(content);
    const place foreign = {odd.foreign, 0};
    const place stray = {odd.stray, 0};
    if (foreign.line > 0) {
        return REFUSE(cx, RUBRIC_ENCODING_NOTE, foreign,
                      "this text is not UTF-8, and its encoding is not known; save the rubric "
                      "again as UTF-8");
    }
    return note_add(cx, notes, FEEDBACK_STAFF, RUBRIC_ENCODING_NOTE, stray,
                    "%s; check its accents and signs such as ε, and save it again as UTF-8",
                    guesses.items[0].message);
}
