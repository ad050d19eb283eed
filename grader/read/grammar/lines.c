#include "grader/read/grammar/lines.h"

#include "grader/read/text/markup.h"
#include "grader/read/vocabulary/spellings.h"
#include "grader/support/slice.h"
#include "grader/support/text.h"

static outcome with_plain_signs(context *cx, bytes rest, bytes *plain) {
    static const char *const bars[] = {"∣", "│", "¦", "\\vert", "\\|", NULL};
    text out = text_start(cx);
    for (bool lowered = false; rest.length > 0;) {
        const int digit = subscript_value(rest);
        const size_t bar = slice_prefix_among(rest, bars);
        if (digit >= 0) {
            text_addf(&out, "%s%d", lowered ? "" : "_", digit);
            rest = slice_from(rest, character_length(rest));
        } else if (bar > 0) {
            text_add_char(&out, '|');
            rest = slice_from(rest, bar);
        } else if (slice_skip(&rest, "⟨") || slice_skip(&rest, "〈")) {
            text_add_char(&out, '<');
        } else if (slice_skip(&rest, "⟩") || slice_skip(&rest, "〉")) {
            text_add_char(&out, '>');
        } else {
            text_add_char(&out, rest.data[0]);
            rest = slice_from(rest, 1);
        }
        lowered = digit >= 0;
    }
    return text_finish_slice(&out, plain);
}

static bool is_latex(bytes line) {
    for (size_t i = 0; i + 2 < line.length; i++) {
        if (line.data[i] == '\\' && is_letter(line.data[i + 1]) && is_letter(line.data[i + 2])) {
            return true;
        }
    }
    return slice_holds(line, "_{") || slice_ends(line, "\\\\") ||
           (line.length > 2 && line.data[0] == '$' && slice_last(line) == '$');
}

/* What only lays a formula out. An & that parts cells becomes a tab, and one that aligns goes. */
static outcome without_layout(context *cx, bytes rest, const char **kept) {
    static const char *const fences[] = {
        "\\[",          "\\]",    "$$",         "\\hline",     "\\toprule", "\\midrule",
        "\\bottomrule", "\\item", "\\noindent", "\\centering", NULL};
    static const char *const settings[] = {"\\begin{",     "\\end{",   "\\documentclass",
                                           "\\usepackage", "\\label{", NULL};
    text out = text_start(cx);
    while (rest.length > 0) {
        const size_t fence = slice_prefix_among(rest, fences);
        if (slice_prefix_among(rest, settings) > 0) {
            rest = slice_from(rest, slice_find_any(rest, "{["));
            for (size_t group; (group = bracketed_length(rest, "{[")) > 0;) {
                rest = slice_from(rest, group);
            }
        } else if (fence > 0 || slice_starts(rest, "\\\\")) {
            rest = slice_from(rest, fence > 0 ? fence : 2);
            text_add_char(&out, ' ');
        } else {
            const size_t length = rest.data[0] == '\\' && rest.length > 1 ? 2 : 1;
            const char *kept_bytes = rest.data[0] == '&'   ? "\t"
                                     : rest.data[0] == '~' ? " "
                                                           : rest.data;
            text_add_bytes(&out, kept_bytes, length);
            rest = slice_from(rest, length);
        }
    }
    return text_finish(&out, kept);
}

static bool is_markdown(bytes line) {
    return slice_holds(line, "`") || slice_starts(line, "**") || slice_holds(line, "<sub>") ||
           slice_holds(line, "&rarr;") || slice_holds(line, "&gt;") || slice_holds(line, "<br");
}

outcome plain_notation(context *cx, bytes written, bytes *plain) {
    TRY(with_plain_signs(cx, slice_trim(written), plain));
    if (is_latex(written)) {
        const char *bare = "";
        TRY(without_layout(cx, *plain, &bare));
        TRY(without_markup(cx, bare, &bare));
        TRY(with_plain_signs(cx, slice_of(bare), plain));
    }
    if (is_markdown(*plain)) {
        TRY(without_markdown(cx, *plain, plain));
    }
    *plain = slice_trim(*plain);
    return OUTCOME_OK;
}

static bool starts_with_prose(bytes rest) {
    enum { SHORTEST_WORD = 4 };
    rest = slice_trim(rest);
    size_t letters = 0;
    while (letters < rest.length && is_letter(rest.data[letters]) &&
           (letters == 0 || is_lower(rest.data[letters]))) {
        letters++;
    }
    return letters >= SHORTEST_WORD;
}

/* # and % are symbols in many exercises, so inside a line they need words after them. */
static bool starts_comment(bytes line, size_t at, fsm_names alphabet) {
    const bytes rest = slice_from(line, at);
    if (at > 0 && !is_space(line.data[at - 1])) {
        return false;
    }
    if (slice_starts(rest, "//") || slice_starts(rest, "/*") || slice_starts(rest, "<!--")) {
        return at == 0 || !has_symbol(alphabet, slice_of("/")) ||
               starts_with_prose(slice_from(rest, 2));
    }
    if (!is_among(rest.data[0], "#%")) {
        return false;
    }
    const bytes before = slice_trim(slice_between(line, 0, at));
    const bytes after = slice_from(rest, 1);
    if (at == 0 || starts_with_prose(after)) {
        return !is_among(slice_last(before), ",|>") && !slice_ends(before, "→");
    }
    const bool is_foreign = alphabet.count > 0 && !has_symbol(alphabet, slice_between(rest, 0, 1));
    return is_foreign && slice_ends(slice_between(line, 0, at), "  ") &&
           slice_first(after) == ' ' && is_alphanumeric(slice_first(slice_from(after, 1))) &&
           !slice_holds(after, "  ");
}

/* A spreadsheet quotes a line that is one cell, and pads it with separators. */
static bytes without_padding(bytes line) {
    bytes inner = slice_strip(line, "", ",; \t");
    if (inner.length == 0) {
        return inner;
    }
    const bool quoted = slice_skip(&inner, "\"") && slice_drop(&inner, "\"");
    return quoted && !slice_holds(inner, "\"") ? inner : line;
}

static bool is_decoration(bytes line) {
    return line.length == 0 || slice_starts(line, "```") || slice_starts(line, "~~~") ||
           (line.length > 2 && slice_made_of(line, "|-:=+ ") && !slice_holds(line, "| +") &&
            (slice_holds(line, "--") || slice_holds(line, "==") || slice_holds(line, "|-|")));
}

outcome split_plain_lines(context *cx, bytes decoded_text, fsm_names alphabet, plain_lines *lines) {
    *lines = (plain_lines){.book = {.cx = cx}};
    bytes line;
    bytes heading = {"", 0};
    bool in_block = false;
    for (uint32_t number = 1; slice_next_line(&decoded_text, &line); number++) {
        if (line.length > most_for_steps(cx, STEPS_PER_LINE_BYTE) ||
            number > most_for_steps(cx, STEPS_PER_CELL)) {
            return OVER_LIMIT(
                cx, ((place){number, 0}),
                "the file has too many or too long lines; --max-steps raises the limit");
        }
        line = without_padding(slice_trim(line));
        size_t end = 0;
        while (!in_block && end < line.length && !starts_comment(line, end, alphabet)) {
            end++;
        }
        const bytes comment = slice_from(line, end);
        in_block = (in_block || slice_starts(comment, "/*")) && !slice_holds(comment, "*/");
        TRY(account_skip(&lines->book, ROLE_COMMENT, (place){number, 0}, comment));
        plain_line plain = {slice_between(line, 0, end), number, heading};
        heading = end == 0 && comment.length > 0 ? comment : heading;
        if (!is_decoration(plain.text)) {
            TRY(plain_notation(cx, plain.text, &plain.text));
        }
        if (!is_decoration(plain.text)) {
            TRY(APPEND(cx, lines->items, lines->count, lines->capacity, plain));
            heading.length = 0;
        }
    }
    return OUTCOME_OK;
}

outcome text_of_grid(context *cx, const grid *cells, bytes *joined) {
    text out = text_start(cx);
    uint32_t line = 1;
    for (uint32_t r = 0; r < cells->row_count; r++) {
        const grid_row *row = &cells->rows[r];
        for (; line < cell_of(row, 0).at.line; line++) {
            text_add_char(&out, '\n');
        }
        for (uint32_t c = 0; c < row->cell_count; c++) {
            text_add(&out, c > 0 ? "\t" : "");
            for (const char *at = row->cells[c].text; *at != '\0'; at++) {
                text_add_char(&out, (char)(is_space(*at) ? ' ' : *at));
            }
        }
    }
    return text_finish_slice(&out, joined);
}

bool announces_examples(bytes heading) {
    heading = slice_strip(heading, "#/%*- ", "* ");
    (void)(slice_skip(&heading, "For ") || slice_skip(&heading, "Some "));
    const bytes word = slice_between(heading, 0, slice_find_any(heading, " :,"));
    return slice_find(heading, ":") + 1 >= heading.length && spells(word, MEANS_EXAMPLES);
}

static bool is_key(bytes key) {
    enum { LONGEST_KEY = 40 };
    return key.length > 0 && key.length <= LONGEST_KEY &&
           slice_find_any(key, ",;{}|<>") == key.length;
}

/* Where the value ends: at a separator outside brackets that another key follows. */
static size_t value_length(bytes rest) {
    size_t depth = 0;
    for (size_t at = 0; at < rest.length; at++) {
        track_brackets(slice_from(rest, at), PLAIN_BRACKETS, &depth);
        if (depth == 0 && is_among(rest.data[at], ",;")) {
            const bytes next = slice_from(rest, at + 1);
            const size_t sign = slice_find_any(next, ":=,;");
            if (sign < next.length && is_among(next.data[sign], ":=") &&
                is_key(slice_trim(slice_between(next, 0, sign)))) {
                return at;
            }
        }
    }
    return rest.length;
}

bool next_declaration(bytes *line, declaration *declared) {
    size_t sign = slice_find_any(*line, ":=");
    if (sign == line->length) {
        sign = slice_find_any(*line, ",;\t");
    }
    declared->key = slice_trim(slice_between(*line, 0, sign));
    if (sign == line->length || !is_key(declared->key) ||
        arrow_length(slice_from(*line, sign)) > 0) {
        return false;
    }
    const bytes rest = slice_from(*line, sign + 1);
    const size_t length = value_length(rest);
    bytes value = slice_strip(slice_trim(slice_between(rest, 0, length)), ",;\t ", ",;.\t ");
    declared->value = value;
    *line = slice_trim(slice_from(rest, length < rest.length ? length + 1 : length));
    return true;
}

static size_t find_verb(bytes rest) {
    const size_t is = slice_find(rest, " is ");
    return slice_find(slice_between(rest, 0, is), " are ");
}

static bytes bare_side(bytes side) {
    side = slice_strip(side, " ", " ,;.");
    side = slice_from(side, slice_prefix_among(side, SPELT("The ", "where ", "Where ", "Here ")));
    skip_article(&side);
    return side;
}

bool next_statement(bytes *line, declaration sides[2]) {
    enum { LONGEST_SENTENCE = 400 };
    const size_t verb = find_verb(*line);
    if (verb == line->length || line->length > LONGEST_SENTENCE) {
        return false;
    }
    const bytes after = slice_trim(slice_from(*line, verb + strlen(" is ")));
    const bytes before_next = slice_between(after, 0, find_verb(after));
    size_t end = 0;
    size_t joint = 0;
    while (end < after.length && joint == 0) {
        joint = end < before_next.length && before_next.length < after.length
                    ? slice_prefix_among(slice_from(after, end),
                                         SPELT(", and ", " and ", ", ", "; ", ". "))
                    : 0;
        end += joint == 0;
    }
    sides[0] = (declaration){bare_side(slice_between(*line, 0, verb)),
                             bare_side(slice_between(after, 0, end))};
    sides[1] = (declaration){sides[0].value, sides[0].key};
    *line = slice_from(after, end + joint);
    return true;
}

outcome listed_names(context *cx, bytes list, fsm_names *names) {
    list = without_quotes(slice_trim(list));
    (void)slice_unwrap(&list, "{", "}");
    fsm_interner found = {.arena = arena_of(cx)};
    while (list.length > 0) {
        const size_t length = slice_find_any(list, ",; \t");
        const bytes name = without_quotes(slice_between(list, 0, length));
        if (length > 0 && !slice_is(name, "∅") && !spells(name, MEANS_EPSILON) &&
            fsm_intern(&found, name.data, name.length) == FSM_NONE) {
            return out_of_memory(cx);
        }
        list = slice_from(list, length > 0 ? length : 1);
    }
    return from_core(cx, fsm_alphabet_make(arena_of(cx), fsm_interner_finish(&found), names));
}

size_t tuple_parts(bytes value, bytes *parts, size_t most) {
    if (value.length < 2 || !is_among(value.data[0], "(<") || !is_among(slice_last(value), ")>")) {
        return 0;
    }
    value = slice_between(value, 1, value.length - 1);
    size_t count = 0;
    size_t depth = 0;
    for (size_t at = 0, begin = 0; at <= value.length; at++) {
        if (at == value.length || (depth == 0 && value.data[at] == ',')) {
            if (count == most) {
                return 0;
            }
            parts[count++] = slice_trim(slice_between(value, begin, at));
            begin = at + 1;
        } else {
            track_brackets(slice_from(value, at), "{", &depth);
        }
    }
    return count;
}
