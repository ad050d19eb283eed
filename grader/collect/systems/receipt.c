#include "grader/collect/systems/receipt.h"

enum { LONGEST_HEADING = 60, FEWEST_STOCK_WORDS = 4, FEWEST_STOCK_BYTES = 24 };

static outcome read_sender(context *cx, bytes first_line, receipt *read) {
    const char *line = NULL;
    TRY(slice_copy(cx, first_line, &line));
    TRY(name_normalise(cx, line, &line));
    const char *colon = strstr(line, ": ");
    const char *open = strrchr(line, '(');
    const char *close = strrchr(line, ')');
    if (colon != NULL && open != NULL && close != NULL && colon + 3 < open && open < close &&
        open[-1] == ' ') {
        read->name = between(colon + 2, open - 1);
        read->username = between(open + 1, close);
    }
    return OUTCOME_OK;
}

static bytes trimmed(bytes line) {
    return slice_strip(line, " \t\r", " \t\r");
}

static bool is_heading(bytes line) {
    return line.length < LONGEST_HEADING && (slice_ends(line, ":") || slice_ends(line, "："));
}

/* Words and a sentence's marks only. The text box's own markup counts for nothing. */
static bool is_prose(bytes line) {
    static const char *const markup[] = {"<p>", "</p>", "<br>", "<br/>", "<br />", "&nbsp;", NULL};
    while (line.length > 0) {
        const size_t tag = slice_prefix_among(line, markup);
        if (tag == 0 && !is_word_letter(line.data[0]) && !is_among(line.data[0], " .,'!?-")) {
            return false;
        }
        line = slice_from(line, tag > 0 ? tag : 1);
    }
    return true;
}

/* Such as "There are no student comments for this assignment." */
static bool may_be_stock_sentence(bytes line, bool is_english) {
    size_t words = 1;
    for (size_t i = 0; i < line.length; i++) {
        words += line.data[i] == ' ';
    }
    if (is_english) {
        return slice_starts(line, "There ") && slice_ends(line, " assignment.");
    }
    return (slice_ends(line, ".") && words >= FEWEST_STOCK_WORDS) ||
           (!is_ascii(slice_last(line)) && line.length >= FEWEST_STOCK_BYTES);
}

/* The parts between the first block and the last heading, which is that of the files. */
static bytes typed_parts(bytes content) {
    const char *begin = NULL;
    const char *end = NULL;
    bool follows_gap = false;
    for (bytes line; slice_next_line(&content, &line);) {
        if (follows_gap && is_heading(trimmed(line))) {
            begin = begin == NULL ? line.data : begin;
            end = line.data;
        }
        follows_gap = trimmed(line).length == 0;
    }
    return begin != NULL ? between(begin, end) : slice_of("");
}

static typed_text judge_typed(bytes parts) {
    const bool is_english = slice_starts(parts, "Submission Field:");
    typed_text typed = TYPED_NOTHING;
    bool follows_gap = true;
    for (bytes whole_line; slice_next_line(&parts, &whole_line);) {
        const bytes line = trimmed(whole_line);
        const bool is_text = line.length > 0 && !(follows_gap && is_heading(line));
        if (is_text && !is_prose(line)) {
            return TYPED_NOTATION;
        }
        if (is_text && !may_be_stock_sentence(line, is_english)) {
            typed = TYPED_WORDS;
        }
        follows_gap = line.length == 0;
    }
    return typed;
}

outcome receipt_read(gathering *all, const listed_file *file, receipt *read) {
    const fsm_arena_mark mark = fsm_arena_here(arena_of(all->cx));
    char first_line[LONGEST_FOLDED];
    bytes content;
    /* Only what was typed into it can make a receipt too large to read. */
    *read = (receipt){{"", 0}, {"", 0}, TYPED_NOTATION};
    TRY(gather_peek(all, file, &content));
    if (content.data == NULL) {
        return OUTCOME_OK;
    }
    read->typed = judge_typed(typed_parts(content));
    const size_t length = strcspn(content.data, "\r\n");
    const bytes kept = {first_line, length < sizeof first_line ? length : 0};
    memcpy(first_line, content.data, kept.length);
    fsm_arena_rewind(arena_of(all->cx), mark);
    return read_sender(all->cx, kept, read);
}
