#include "grader/read/grammar/rule_syntax.h"

#include "grader/read/grammar/phrase.h"
#include "grader/read/vocabulary/spellings.h"
#include "grader/support/slice.h"

static size_t rule_arrow_length(bytes rest, arrow_sort *sort) {
    static const char *const defining[] = {"::==", "::=", "⩴", "≔", ":=", NULL};
    static const char *const doubled[] = {"=", "⇒", "⟹", NULL};
    const size_t defines = slice_prefix_among(rest, defining);
    *sort = defines == 0 && slice_prefix_among(rest, doubled) > 0 ? DOUBLE_ARROW : RULE_ARROW;
    return defines > 0 ? defines : arrow_length(rest);
}

size_t quoted_length(bytes line, size_t at) {
    enum { LONGEST_QUOTED = 64 };
    const char quote = line.data[at];
    const bool is_prime = quote == '\'' && at > 0 &&
                          (is_alphanumeric(line.data[at - 1]) || line.data[at - 1] == '\'');
    for (size_t end = at + 1;
         is_among(quote, "\"'") && !is_prime && end < line.length && end - at < LONGEST_QUOTED;
         end++) {
        if (line.data[end] == quote) {
            return end - at + 1;
        }
    }
    return 0;
}

/* Where the name that ends `before` begins. */
static size_t head_begin(bytes before) {
    const char last = slice_last(before);
    size_t begin = before.length;
    if (is_among(last, ">])")) {
        const int opening = last == '>' ? '<' : last == ']' ? '[' : '(';
        while (begin > 0 && before.data[begin - 1] != opening) {
            begin--;
        }
        const bool is_name =
            begin > 0 && (last != ')' || triple_length(slice_from(before, begin - 1)) > 0);
        return is_name ? begin - 1 : before.length;
    }
    while (begin > 0 &&
           (is_alphanumeric(before.data[begin - 1]) || !is_ascii(before.data[begin - 1]) ||
            is_among(before.data[begin - 1], "_'"))) {
        begin--;
    }
    return begin;
}

static rule_opening opening_at(bytes line, size_t at, size_t length, arrow_sort sort) {
    bytes before = slice_trim(slice_between(line, 0, at));
    bytes after = slice_trim(slice_from(line, at + length));
    /* A spreadsheet has the arrow in a cell of its own. */
    if (is_among(slice_last(before), ",;|") && slice_first(after) == slice_last(before)) {
        before = slice_trim(slice_between(before, 0, before.length - 1));
        after = slice_from(after, 1);
    }
    const size_t begin = head_begin(before);
    return (rule_opening){slice_trim(slice_between(before, 0, begin)), slice_from(before, begin),
                          after, sort};
}

rule_opening first_arrow(bytes line) {
    for (size_t at = 0; at < line.length; at++) {
        arrow_sort sort;
        const size_t length = rule_arrow_length(slice_from(line, at), &sort);
        if (length > 0) {
            return opening_at(line, at, length, sort);
        }
        const size_t quoted = quoted_length(line, at);
        at += quoted > 0 ? quoted - 1 : 0;
    }
    return (rule_opening){.before = line, .arrow = NO_ARROW};
}

/* A row of two cells, as in "S,aSb". In Markdown the second may have bars of its own. */
static rule_opening first_cell(bytes line, bool is_markdown) {
    const size_t at = slice_find_any(line, is_markdown ? "|" : ",;\t");
    const bytes head = without_quotes(slice_trim(slice_between(line, 0, at)));
    if (head.length > 0 && at < line.length && capital_name_length(head) == head.length) {
        bytes body = slice_strip(slice_trim(slice_from(line, at + 1)), "", ",;");
        if (slice_find_any(body, ",;\t") == body.length) {
            return (rule_opening){slice_between(line, 0, 0), head, without_quotes(body),
                                  SIGN_AS_ARROW};
        }
    }
    return (rule_opening){.before = line, .arrow = NO_ARROW};
}

/* "S: aSb" or "S = aSb", for a file that has no arrow at all. */
static rule_opening first_sign(bytes line, bool is_markdown) {
    const size_t at = slice_find_any(line, ":=>");
    if (at < line.length && slice_first(line) != '<') {
        const rule_opening found = opening_at(line, at, 1, SIGN_AS_ARROW);
        if (found.before.length == 0 && is_upper(slice_first(found.head)) &&
            found.head.length <= 3 && !is_among(slice_first(found.after), "{") &&
            !slice_is(found.head, "G")) {
            return found;
        }
    }
    return first_cell(line, is_markdown);
}

bool leads_to_rule(bytes word) {
    return is_word_among(word, SPELT("where", "with", "and", "let", "also"));
}

static bool is_label(bytes before) {
    return before.length == 0 || leads_to_rule(before) || is_among(slice_last(before), ":={") ||
           slice_made_of(before, "-*>•+ ") ||
           (before.length <= sizeof "(viii)" && is_among(slice_last(before), ".)")) ||
           slice_is_number(before);
}

static bool is_head(bytes head) {
    return head.length > 0 && !is_digit(head.data[0]) && !spells(head, MEANS_EPSILON);
}

bool is_chain(rule_opening opening) {
    for (; opening.arrow > SIGN_AS_ARROW;) {
        opening = first_arrow(opening.after);
        if (opening.arrow != NO_ARROW &&
            (opening.before.length == 0 || !is_head(opening.head) ||
             (is_lower(opening.head.data[0]) && !is_among(slice_last(opening.before), ",;")))) {
            return true;
        }
    }
    return false;
}

rule_opening opening_of(bytes line, arrow_sort usual) {
    const bool is_markdown = line.length > 2 && line.data[0] == '|' && slice_last(line) == '|';
    if (is_markdown) {
        line = slice_trim(slice_between(line, 1, line.length - 1));
    }
    rule_opening opening =
        usual == SIGN_AS_ARROW ? first_sign(line, is_markdown) : first_arrow(line);
    if (opening.arrow < usual || !is_label(opening.before) || !is_head(opening.head) ||
        is_chain(opening)) {
        opening.arrow = NO_ARROW;
    }
    return opening;
}

arrow_sort usual_arrow(const plain_lines *lines) {
    arrow_sort usual = SIGN_AS_ARROW;
    for (size_t i = 0; i < lines->count && usual != RULE_ARROW; i++) {
        const arrow_sort sort = opening_of(lines->items[i].text, DOUBLE_ARROW).arrow;
        usual = sort > usual ? sort : usual;
    }
    return usual;
}
