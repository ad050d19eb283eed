#include "grader/read/grid/spaced_cells.h"

#include "grader/read/names/marks.h"
#include "grader/read/vocabulary/spellings.h"
#include "grader/support/slice.h"

enum { TAB_STOP = 8, LONGEST_LABEL = 40 };

static void advance(cell_cutter *reader, size_t to) {
    for (; reader->at < to; reader->at++) {
        const char c = reader->line.data[reader->at];
        reader->screen_column +=
            c == '\t' ? TAB_STOP - reader->screen_column % TAB_STOP : !continues_character(c);
    }
}

static size_t gap_end(bytes line, size_t at) {
    while (at < line.length && (is_space(line.data[at]) || line.data[at] == '|') &&
           (line.data[at] != '|' || at == 0 || is_space(line.data[at - 1]) ||
            at + 1 == line.length || is_space(line.data[at + 1]))) {
        at++;
    }
    return at;
}

static size_t word_end(bytes line, size_t at) {
    size_t depth = 0;
    bool quoted = false;
    /* ( and ) side by side are two input symbols. */
    if (slice_starts(slice_from(line, at), "( ") &&
        slice_starts(slice_from(line, gap_end(line, at + 1)), ")")) {
        return at + 1;
    }
    for (; at < line.length && (depth > 0 || quoted || gap_end(line, at) == at); at++) {
        /* In brackets or on its own, $ is the mark of a stack's bottom, and opens no formula. */
        const bool is_mark = depth > 0 || slice_starts(slice_from(line, at), "$  ");
        quoted ^= line.data[at] == '"' || (line.data[at] == '$' && (quoted || !is_mark));
        track_brackets(slice_from(line, at), PLAIN_BRACKETS, &depth);
    }
    return at;
}

/* "→ q0", "q1 (F)", "q0, q1", "q1 / 0", "x = 0" and "Present state" are one cell each. */
static bool belong_together(bytes before, bytes after, bool first_in_line) {
    state_marks marks = {0};
    if ((before.length > 1 && is_among(slice_last(before), ",/=")) || slice_is(after, "/") ||
        (slice_is(after, "=") && is_letter(slice_last(before)))) {
        return true;
    }
    if (is_word_among(before, SPELT("input", "on", "next", "present", "current", "next state"))) {
        return spells(after, MEANS_STATE) || (!first_in_line && slice_characters(after) == 1);
    }
    if (before.length > LONGEST_LABEL) {
        return false;
    }
    if (first_in_line && before.length > 4 && before.data[0] == '(' &&
        read_lone_marks(before, &marks)) {
        return true;
    }
    return (split_marks(before).name.length == 0 && (first_in_line || before.length > 1)) ||
           (after.length > 2 && after.data[0] == '(' && before.data[0] != '(' &&
            read_lone_marks(after, &marks));
}

bool next_spaced_cell(cell_cutter *reader, spaced_cell *found) {
    const bytes line = reader->line;
    const bool first_in_line = reader->at == 0;
    const bool every_gap = reader->mode == CUT_AT_EVERY_GAP;
    advance(reader, gap_end(line, reader->at));
    while (every_gap && reader->at < line.length && is_among(line.data[reader->at], " \t|")) {
        advance(reader, reader->at + 1);
    }
    const size_t begin = reader->at;
    if (begin == line.length) {
        return false;
    }
    size_t end =
        every_gap ? begin + slice_find_any(slice_from(line, begin), " \t|") : word_end(line, begin);
    for (size_t next = gap_end(line, end); !every_gap && next < line.length;
         next = gap_end(line, end)) {
        const size_t next_end = word_end(line, next);
        const bytes before = slice_between(line, begin, end);
        const bool narrow = next == end + 1 && line.data[end] == ' ';
        const bool lone_marks = first_in_line && reader->mode == CUT_BETWEEN_PHRASES &&
                                before.length < LONGEST_LABEL &&
                                split_marks(before).name.length == 0;
        if (!lone_marks && !(narrow && (reader->mode == CUT_AT_WIDE_GAPS ||
                                        belong_together(before, slice_between(line, next, next_end),
                                                        first_in_line)))) {
            break;
        }
        end = next_end;
    }
    found->content = slice_between(line, begin, end);
    found->left = reader->screen_column;
    advance(reader, end);
    found->right = reader->screen_column;
    return true;
}

size_t count_spaced_cells(cell_cutter reader) {
    size_t count = 0;
    for (spaced_cell each; next_spaced_cell(&reader, &each);) {
        count++;
    }
    return count;
}

bool opens_with_keyword(bytes line) {
    return starts_by_spelling(line, MEANS_START) || starts_by_spelling(line, MEANS_FINAL) ||
           starts_by_spelling(line, MEANS_STATE_LIST) || starts_by_spelling(line, MEANS_ALPHABET);
}

bool has_wide_gap(bytes line) {
    return slice_holds(slice_trim(line), "  ") || slice_holds(line, "\t");
}

bool opens_a_header(bytes line) {
    return (starts_by_spelling(line, MEANS_STATE) || starts_by_spelling(line, MEANS_SOURCE)) &&
           !opens_with_keyword(line) && !slice_holds(line, ":") && !slice_holds(line, "able") &&
           !slice_holds(line, " = ");
}

/* A row's words are short, or set well apart. */
bool is_prose(bytes line) {
    size_t long_words = 0;
    for (bytes rest = line, word; slice_next_item(&rest, spaces_only, &word);) {
        /* Arrows and other signs start with the byte E2. */
        const bool is_foreign =
            !is_ascii(word.data[0]) && word.data[0] != '\xE2' && slice_characters(word) > 2;
        long_words += ((is_letter(word.data[0]) && word.length > 1) || is_foreign) &&
                      !is_digit(slice_last(word));
    }
    return !has_wide_gap(line) && !opens_a_header(line) &&
           (long_words > 1 || slice_holds(line, ":") || slice_holds(line, " = ") ||
            opens_with_keyword(line) || (long_words == 1 && is_upper(slice_first(line))));
}
