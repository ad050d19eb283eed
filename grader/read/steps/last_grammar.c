#include "grader/read/steps/last_grammar.h"

#include "grader/read/grammar/lines.h"
#include "grader/read/text/decode.h"
#include "grader/read/text/file_kind.h"
#include "grader/read/vocabulary/spellings.h"
#include "grader/support/slice.h"
#include "grader/support/text.h"

/* Empty unless the line is one name, an arrow and more. */
static bytes head_of(bytes line) {
    size_t at = 0;
    while (at < line.length && arrow_length(slice_from(line, at)) == 0) {
        at++;
    }
    bytes head = slice_trim(slice_between(line, 0, at < line.length ? at : 0));
    (void)slice_skip(&head, "- ");
    return slice_holds(head, " ") ? slice_between(head, 0, 0) : head;
}

static bool is_in_a_grammar(bytes line) {
    return head_of(line).length > 0 || slice_first(line) == '|';
}

/* Goes back block by block, until one has the start variable or repeats a later one's variable. */
static outcome find_first_line(context *cx, const plain_lines *lines, const char *start,
                               uint32_t *first_line) {
    fsm_interner heads = {.arena = arena_of(cx)};
    uint32_t heads_of_later_blocks = 0;
    uint32_t candidate = 0;
    bool has_start = false;
    for (size_t i = lines->count; i-- > 0;) {
        const plain_line *line = &lines->items[i];
        const bytes head = head_of(line->text);
        const uint32_t id = fsm_intern(&heads, head.data, head.length);
        if (id == FSM_NONE) {
            return out_of_memory(cx);
        }
        if (head.length > 0 && id < heads_of_later_blocks) {
            *first_line = candidate;
            return OUTCOME_OK;
        }
        const bool opens_block = head.length > 0 && (i == 0 || line[-1].number + 1 < line->number ||
                                                     !is_in_a_grammar(line[-1].text));
        if (opens_block && !has_start) {
            candidate = line->number;
            heads_of_later_blocks = heads.count;
            has_start = fsm_interner_find(&heads, start, strlen(start)) != FSM_NONE;
        }
    }
    return OUTCOME_OK;
}

outcome find_last_grammar(context *cx, bytes content, const char *start, bytes *last,
                          uint32_t *first_line) {
    *first_line = 0;
    if (is_zip_based(content)) {
        return OUTCOME_OK;
    }
    bytes rest;
    plain_lines lines;
    TRY(decode_text(cx, content, &(note_list){0}, &rest));
    TRY(split_plain_lines(cx, rest, (fsm_names){0}, &lines));
    TRY(find_first_line(cx, &lines, start, first_line));
    text out = text_start(cx);
    bytes line;
    for (uint32_t number = 1; number < *first_line && slice_next_line(&rest, &line); number++) {
        text_add_char(&out, '\n');
    }
    text_add_bytes(&out, rest.data, rest.length);
    return text_finish_slice(&out, last);
}
