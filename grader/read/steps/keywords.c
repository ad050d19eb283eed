#include "grader/read/steps/keywords.h"

#include <string.h>
#include <strings.h>

#include "grader/read/text/markup.h"
#include "grader/read/vocabulary/spellings.h"
#include "grader/support/slice.h"
#include "grader/support/words.h"

/* \xrightarrow{a} becomes -a->, and the & and \\ that align equations become spaces. */
static outcome without_layout(context *cx, const char **content) {
    text out = text_start(cx);
    for (bytes rest = slice_of(*content); rest.length > 0;) {
        if (slice_skip(&rest, "\\xrightarrow{")) {
            const size_t end = slice_find(rest, "}");
            text_addf(&out, " -%.*s-> ", SLICE_ARGUMENTS(slice_between(rest, 0, end)));
            rest = slice_from(rest, end + (end < rest.length));
        } else if (slice_skip(&rest, "\\\\") || slice_skip(&rest, "&")) {
            text_add_char(&out, ' ');
        } else {
            text_add_char(&out, rest.data[0]);
            rest = slice_from(rest, 1);
        }
    }
    return text_finish(&out, content);
}

/* Quotes stay, since they matter around a word, and a prime may end a state's name. */
static outcome without_typesetting(context *cx, const grid_row *row) {
    for (uint32_t i = 0; i < row->cell_count; i++) {
        const char **content = &row->cells[i].text;
        if (strpbrk(*content, "\\$") != NULL) {
            TRY(without_layout(cx, content));
            TRY(without_markup(cx, *content, content));
        } else if (strstr(*content, "**") != NULL) {
            bytes plain;
            TRY(without_markdown(cx, slice_of(*content), &plain));
            TRY(slice_copy(cx, plain, content));
        }
    }
    return OUTCOME_OK;
}

/* A section's title, or a line that only opens or closes an environment. */
static bool is_latex_frame(const grid_row *row) {
    const char *written = row->cells[0].text;
    const bytes name = {written, written[0] == '\\' ? strcspn(written, "*{") : 0};
    const bool stands_alone = row->cell_count == 1 && strchr(written, ' ') == NULL;
    return slice_ends(name, "section") || slice_ends(name, "paragraph") ||
           (stands_alone && (slice_is(name, "\\begin") || slice_is(name, "\\end")));
}

outcome plain_working(context *cx, grid *cells) {
    uint32_t kept = 0;
    for (uint32_t line = 0; line < cells->row_count; line++) {
        if (!is_latex_frame(&cells->rows[line])) {
            TRY(without_typesetting(cx, &cells->rows[line]));
            cells->rows[kept++] = cells->rows[line];
        }
    }
    cells->row_count = kept;
    return OUTCOME_OK;
}

bool is_plain_word(const char *written) {
    const size_t length = strlen(written);
    for (size_t i = 0; i < length; i++) {
        if (!is_letter(written[i])) {
            return false;
        }
    }
    return length > 1;
}

bool text_mentions(const char *written, const char *part) {
    const size_t length = strlen(part);
    for (const char *at = written; *at != '\0'; at++) {
        if (strncasecmp(at, part, length) == 0) {
            return true;
        }
    }
    return false;
}

bool is_keyword(const char *written, const char *words) {
    while (*words != '\0') {
        const size_t length = strcspn(words, " ");
        if (strncasecmp(written, words, length) == 0 && written[length] == '\0') {
            return true;
        }
        words += length + (words[length] == ' ');
    }
    return false;
}

outcome try_word(context *cx, const char *written, fsm_names alphabet, bool *spelled,
                 fsm_word *word) {
    const outcome parsed = word_parse(cx, written, alphabet, word);
    *spelled = parsed == OUTCOME_OK;
    if (parsed == OUTCOME_REFUSED && (spells(slice_of(written), MEANS_EPSILON) ||
                                      is_keyword(written, "e \\epsilon \\varepsilon \\lambda"))) {
        *spelled = true;
        *word = (fsm_word){0};
    }
    return parsed == OUTCOME_REFUSED ? OUTCOME_OK : parsed;
}
