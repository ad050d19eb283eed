#include "grader/read/names/marks.h"

#include "grader/read/vocabulary/spellings.h"
#include "grader/support/slice.h"

enum { LONGEST_MARK = 40, MOST_MARKS = 8 };

static const char *const stars[] = {"*", "★", "⭐", "☆", "⋆", "✱", "⁎", "✳", "⊛", "◎", "⊙", NULL};
static const char *const two_way_arrows[] = {"<->", "↔", "⇄", "⇆", NULL};
static const char *const final_signs[] = {"@", "<-", "←", NULL};
static const char *const pointers[] = {"►", "▶", "▷", "▸", NULL};

static bool read_mark_word(bytes word, state_marks *marks) {
    if (spells(word, MEANS_START) || spells(word, MEANS_FINAL)) {
        add_marks(marks, (state_marks){spells(word, MEANS_START), spells(word, MEANS_FINAL)});
        return true;
    }
    return spells(word, MEANS_ORDINARY) || spells(word, MEANS_DEAD);
}

static bool read_mark_letters(bytes word, state_marks *marks) {
    if (word.length > 2 || !slice_made_of(word, "sSiIfF")) {
        return false;
    }
    for (size_t i = 0; i < word.length; i++) {
        const bool final = lower_case(word.data[i]) == 'f';
        add_marks(marks, (state_marks){!final, final});
    }
    return true;
}

/* Before a name, a bare > or a pointer will do for an arrow, and so will "- >". */
static size_t start_sign_length(bytes rest) {
    const bytes head = slice_strip(rest, "-= ", "");
    if (slice_first(head) == '>') {
        return slice_starts(head, ">=") ? 0 : rest.length - head.length + 1;
    }
    const size_t arrow = arrow_length(rest);
    return arrow > 0 ? arrow : slice_prefix_among(rest, pointers);
}

static bool take_sign(bytes *rest, state_marks *marks) {
    const bool bare = is_alphanumeric(slice_first(*rest)) && is_alphanumeric(slice_last(*rest));
    if (bare) {
        return false;
    }
    const size_t start = start_sign_length(*rest);
    const size_t both = slice_prefix_among(*rest, two_way_arrows);
    const size_t final = slice_prefix_among(*rest, stars) + slice_prefix_among(*rest, final_signs);
    if (start + both + final > 0) {
        add_marks(marks, (state_marks){start + both > 0, start == 0});
        *rest = slice_from(*rest, both > 0 ? both : start + final);
        return true;
    }
    for (const char *const *star = stars; *star != NULL; star++) {
        if (slice_drop(rest, *star)) {
            marks->final = true;
            return true;
        }
    }
    return false;
}

/* Alone, ← marks a final state. In "← start" it only points. */
static bytes without_pointer(bytes written) {
    bytes rest = written;
    if (!slice_skip(&rest, "<--") && !slice_skip(&rest, "<-") && !slice_skip(&rest, "←")) {
        return written;
    }
    rest = slice_trim(rest);
    return is_letter(slice_first(rest)) ? rest : written;
}

/* "F", "final state", "start and final" or "*". */
static bool read_mark_list(bytes list, state_marks *marks) {
    static const char *const separators[] = {",", "/", "&", "+", ";", " and ", NULL};
    if (list.length == 0 || list.length > LONGEST_MARK) {
        return false;
    }
    state_marks found = {0};
    bool any = false;
    list = without_pointer(list);
    for (bytes item; slice_next_item(&list, separators, &item); any = true) {
        while (take_sign(&item, &found)) {
            item = slice_trim(item);
        }
        if (read_mark_word(item, &found)) {
            continue;
        }
        for (bytes word; slice_next_item(&item, spaces_only, &word);) {
            if (!read_mark_word(word, &found) && !read_mark_letters(word, &found)) {
                return false;
            }
        }
    }
    add_marks(marks, found);
    return any;
}

bool read_lone_marks(bytes written, state_marks *marks) {
    (void)slice_unbracket(&written);
    return read_mark_list(written, marks);
}

static bool take_marks_in(bytes *rest, bytes inside, bytes name, state_marks *marks) {
    name = slice_trim(name);
    if (name.length == 0 || !read_mark_list(slice_trim(inside), marks)) {
        return false;
    }
    *rest = name;
    return true;
}

/* q1 (F), [start] q0, and ((q1)) for the double circle. */
static bool take_bracketed(bytes *rest, state_marks *marks) {
    const bytes whole = *rest;
    if (is_among(slice_last(whole), ")]")) {
        size_t open = whole.length - 1;
        while (open > 0 && !is_among(whole.data[open], "([")) {
            open--;
        }
        if (open > 0 && take_marks_in(rest, slice_between(whole, open + 1, whole.length - 1),
                                      slice_between(whole, 0, open), marks)) {
            return true;
        }
    }
    if (!is_among(slice_first(whole), "([")) {
        return false;
    }
    const size_t close = slice_find(whole, whole.data[0] == '(' ? ")" : "]");
    if (close + 1 < whole.length && !is_among(whole.data[close + 1], ",/;") &&
        take_marks_in(rest, slice_between(whole, 1, close), slice_from(whole, close + 1), marks)) {
        return true;
    }
    if (slice_starts(whole, "((") && slice_ends(whole, "))") && close + 2 == whole.length &&
        close > 2 && !slice_holds(slice_from(whole, 2), "(")) {
        *rest = slice_between(whole, 2, close);
        marks->final = true;
        return true;
    }
    return false;
}

/* Tells q0 in "q0 start" from "before" in "before start", which is all a name. */
static bool is_formal_name(bytes name) {
    if (name.length > 0 && (opening_bracket(name) > 0 || slice_characters(name) == 1)) {
        return true;
    }
    return is_digit(slice_last(name)) && !slice_holds(name, " ");
}

/* A letter alone, as in "q0 F", may be the second state of a set. */
static bool read_mark_words(bytes words, state_marks *marks) {
    bytes rest = words;
    bytes first;
    return read_mark_word(words, marks) || (slice_next_item(&rest, spaces_only, &first) &&
                                            first.length > 3 && read_mark_list(words, marks));
}

static bool take_word(bytes *rest, state_marks *marks) {
    for (size_t cut = 1; cut < rest->length && rest->length <= (size_t)2 * LONGEST_MARK; cut++) {
        const bytes after = slice_from(*rest, cut);
        if (!is_among(after.data[0], " :") && arrow_length(after) == 0) {
            continue;
        }
        const bytes left = slice_trim(slice_between(*rest, 0, cut));
        bytes right = slice_trim(slice_from(after, after.data[0] == ':'));
        right = is_formal_name(left) ? without_pointer(right) : right;
        state_marks found = {0};
        while (take_sign(&right, &found)) {
            right = slice_trim(right);
        }
        /* "end 01" is a name for the words that end so. */
        if ((is_word(left, "end") && after.data[0] == ' ' &&
             (slice_is_number(right) || right.length == 1))) {
            return false;
        }
        const bool name_follows = is_formal_name(right) && read_mark_word(left, &found);
        (void)(name_follows || slice_skip(&right, "- "));
        if (name_follows || (is_formal_name(left) && read_mark_words(right, &found))) {
            add_marks(marks, found);
            *rest = name_follows ? right : left;
            return true;
        }
    }
    return false;
}

static bool is_bare_word(bytes written) {
    return slice_run_end(written, 0, is_alphanumeric) == written.length;
}

marked_name split_marks(bytes written) {
    marked_name split = {.name = slice_trim(written)};
    for (int taken = 0; taken < MOST_MARKS && !is_bare_word(split.name); taken++) {
        if (!take_sign(&split.name, &split.marks) && !take_bracketed(&split.name, &split.marks) &&
            !take_word(&split.name, &split.marks)) {
            break;
        }
        split.name = slice_trim(split.name);
    }
    return split;
}

bytes without_remark(bytes written) {
    const size_t open = slice_find(written, " (");
    bytes remark = slice_trim(slice_from(written, open));
    state_marks marks = {0};
    const bool worded = slice_unbracket(&remark) && remark.length > 3 &&
                        is_letter(remark.data[0]) && is_lower(remark.data[1]);
    return worded && !read_mark_list(remark, &marks) ? slice_trim(slice_between(written, 0, open))
                                                     : written;
}
