#include "grader/read/steps/last_grammar.h"

#include "grader/read/grammar/rule_syntax.h"
#include "grader/read/grammar/start_variable.h"
#include "grader/read/text/decode.h"
#include "grader/read/text/file_kind.h"
#include "grader/support/slice.h"
#include "grader/support/text.h"

typedef struct {
    const plain_lines *lines;
    arrow_sort usual;
    bytes start;
    /* Rules are stated twice, so stages may follow each other with nothing between them. */
    bool restates;
    /* Of the lines from the one in hand to the last. */
    fsm_interner heads;
} stage_finder;

/* Empty unless the line is a rule. */
static bytes head_of(const stage_finder *finder, size_t i) {
    const rule_opening opening = opening_of(finder->lines->items[i].text, finder->usual);
    return opening.arrow != NO_ARROW ? opening.head : slice_of("");
}

static bool is_among_names(const fsm_interner *names, bytes name) {
    return fsm_interner_find(names, name.data, name.length) != FSM_NONE;
}

/* A line comes twice, or a variable comes back after a line that listed its right sides. */
static outcome find_restatement(context *cx, stage_finder *finder) {
    fsm_interner stated = {.arena = arena_of(cx)};
    for (size_t i = 0; i < finder->lines->count && !finder->restates; i++) {
        const bytes line = finder->lines->items[i].text;
        const bytes head = head_of(finder, i);
        const bytes key = slice_holds(line, "|") ? head : line;
        finder->restates =
            head.length > 0 && (is_among_names(&stated, head) || is_among_names(&stated, line));
        if (fsm_intern(&stated, key.data, key.length) == FSM_NONE) {
            return out_of_memory(cx);
        }
    }
    return OUTCOME_OK;
}

/* After a blank line or a title. */
static bool opens_block(const stage_finder *finder, size_t i) {
    const plain_line *line = &finder->lines->items[i];
    return i == 0 || line[-1].number + 1 < line->number ||
           slice_last(opening_of(line->text, finder->usual).before) == ':' ||
           (head_of(finder, i - 1).length == 0 && slice_first(line[-1].text) != '|');
}

/* Within a block: at the start variable, or at a new one that stands above it. */
static bool may_open_stage(const stage_finder *finder, size_t i) {
    const plain_line *line = &finder->lines->items[i];
    const bytes head = head_of(finder, i);
    const bytes above = head_of(finder, i - 1);
    if (!finder->restates ||
        !(is_same_variable(head, finder->start) || is_new_start(head, finder->start))) {
        return false;
    }
    return is_same_variable(above, head)
               ? slice_holds(line[-1].text, "|")
               : !is_new_start(above, finder->start) || is_among_names(&finder->heads, above);
}

/* Goes back block by block, until one has the start variable or repeats a later one's variable. */
static outcome find_first_line(context *cx, const plain_lines *lines, const char *start,
                               uint32_t *first_line) {
    stage_finder finder = {lines, usual_arrow(lines), slice_of(start),
                           .heads = {.arena = arena_of(cx)}};
    TRY(find_restatement(cx, &finder));
    uint32_t heads_of_later_blocks = 0;
    uint32_t candidate = 0;
    bool has_start = false;
    bool is_in_block = false;
    for (size_t i = lines->count; i-- > 0;) {
        const bytes head = head_of(&finder, i);
        if (head.length == 0) {
            continue;
        }
        const uint32_t id = fsm_intern(&finder.heads, head.data, head.length);
        if (id == FSM_NONE) {
            return out_of_memory(cx);
        }
        if (id < heads_of_later_blocks) {
            *first_line = candidate;
            return OUTCOME_OK;
        }
        const bool opens = opens_block(&finder, i);
        if (opens ? !has_start || is_in_block : !has_start && may_open_stage(&finder, i)) {
            is_in_block = !opens;
            candidate = lines->items[i].number;
            heads_of_later_blocks = finder.heads.count;
            has_start = is_among_names(&finder.heads, finder.start);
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
