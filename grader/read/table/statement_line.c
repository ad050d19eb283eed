#include "grader/read/table/statement_line.h"

#include "grader/read/names/marks.h"
#include "grader/read/vocabulary/spellings.h"
#include "grader/support/slice.h"

enum { LONGEST_ARGUMENTS = 80, MOST_EQUATED = 64 };

static bytes without_punctuation(bytes part) {
    for (size_t length = SIZE_MAX; length != part.length;) {
        length = part.length;
        part = slice_trim(part);
        if (part.length > 1) {
            (void)(slice_skip(&part, ",") || slice_drop(&part, ",") || slice_drop(&part, ";") ||
                   (is_alphanumeric(part.data[part.length - 2]) && slice_drop(&part, ".")));
        }
    }
    return part;
}

/* Finds the first arrow at or after `from`. */
static bool find_arrow(bytes line, size_t from, size_t *begin, size_t *end) {
    for (size_t at = from; at < line.length; at++) {
        const bytes rest = slice_from(line, at);
        /* The shaft of a long arrow may belong to its label. */
        const bool in_shaft =
            rest.length > 1 && is_among(rest.data[0], "-=") && rest.data[1] != '>';
        const size_t length = in_shaft ? 0 : arrow_length(rest);
        if (length > 0) {
            const bool is_long =
                at > from &&
                (line.data[at - 1] == '-' ||
                 (line.data[at - 1] == '=' && at > from + 1 && line.data[at - 2] == ' '));
            *begin = is_long ? at - 1 : at;
            *end = at + length;
            return true;
        }
    }
    return false;
}

bool has_arrow(bytes part) {
    size_t begin = 0;
    size_t end = 0;
    return find_arrow(part, 0, &begin, &end);
}

static bool skip_function_name(bytes *rest) {
    static const char *const names[] = {"δ(",     "δ (", "δ'(", "Δ(", "∆(", "∂(", "delta(",
                                        "Delta(", "d(",  "f(",  "T(", "t(", NULL};
    const size_t length = slice_prefix_among(*rest, names);
    *rest = slice_from(*rest, length - (length > 0));
    return length > 0;
}

/* Takes a leading (...) off the text. */
static bool take_arguments(bytes *rest, bytes *arguments) {
    const size_t length = bracketed_length(*rest, "(");
    if (length > 0) {
        *arguments = slice_between(*rest, 1, length - 1);
        *rest = slice_from(*rest, length);
    }
    return length > 0;
}

static bool starts_application(bytes rest) {
    if (skip_function_name(&rest)) {
        return true;
    }
    bytes arguments;
    rest.length = rest.length < LONGEST_ARGUMENTS ? rest.length : LONGEST_ARGUMENTS;
    if (!take_arguments(&rest, &arguments)) {
        return false;
    }
    rest = slice_trim(rest);
    return is_among(slice_first(rest), "=:") || arrow_length(rest) > 0;
}

/* The target ends where another δ(q,a) or (q,a) -> starts. */
static bytes take_target(bytes *rest) {
    size_t end = 0;
    for (; end < rest->length; end++) {
        if (end > 0 && is_among(rest->data[end - 1], " ,;") &&
            starts_application(slice_from(*rest, end))) {
            break;
        }
    }
    const bytes target = without_punctuation(slice_between(*rest, 0, end));
    *rest = slice_from(*rest, end);
    return target;
}

/* In "δ(q,a) = δ(q,b) = p", the last target is that of all. */
static bool find_shared_target(bytes rest, bytes *target) {
    for (int equated = 0; equated < MOST_EQUATED; equated++) {
        rest = slice_trim(rest);
        if (!starts_application(rest)) {
            *target = take_target(&rest);
            return true;
        }
        bytes arguments;
        (void)skip_function_name(&rest);
        if (!take_arguments(&rest, &arguments)) {
            return false;
        }
        rest = slice_trim(rest);
        (void)slice_skip(&rest, "=");
    }
    return false;
}

static bool read_triple(bytes arguments, statement *found) {
    bytes inner;
    if (take_arguments(&arguments, &inner) &&
        slice_next_item(&inner, commas_only, &found->source) &&
        slice_next_item(&inner, commas_only, &found->symbol)) {
        return slice_next_item(&arguments, commas_only, &found->target) && arguments.length == 0;
    }
    return slice_next_item(&arguments, commas_only, &found->source) &&
           slice_next_item(&arguments, commas_only, &found->symbol) &&
           slice_next_item(&arguments, commas_only, &found->target) && arguments.length == 0;
}

static bool take_application(bytes *line, statement *found) {
    bytes rest = *line;
    const bool named = skip_function_name(&rest);
    bytes arguments;
    if (!take_arguments(&rest, &arguments)) {
        return false;
    }
    rest = without_punctuation(rest);
    if (!named && (rest.length == 0 || slice_made_of(rest, ",;") || rest.data[0] == '(')) {
        *line = slice_first(rest) == '(' ? rest : slice_from(rest, rest.length);
        return read_triple(arguments, found);
    }
    if (arrow_length(rest) > 0) {
        rest = slice_from(rest, arrow_length(rest));
    } else if (!slice_skip(&rest, "=") && !slice_skip(&rest, ":") && !named) {
        return false;
    }
    if (!starts_application(slice_trim(rest))) {
        found->target = take_target(&rest);
    } else if (!find_shared_target(rest, &found->target)) {
        return false;
    }
    rest = slice_trim(rest);
    *line = rest;
    if (!slice_next_item(&arguments, commas_only, &found->source)) {
        return false;
    }
    found->symbol = slice_trim(arguments);
    return found->symbol.length > 0;
}

/* What follows the arrow in "q0 -> q1 on a". */
static bool read_target_then_symbol(bytes right, statement *found) {
    static const char *const links[] = {" on ", " with ", " via ", ":", " [", " (", ","};
    for (size_t i = 0; i < COUNT_OF(links); i++) {
        const size_t at = slice_find(right, links[i]);
        if (at < right.length && !(links[i][0] == ',' && opening_bracket(right) > 0)) {
            const bool bracket = is_among(links[i][1], "[(");
            found->target = without_punctuation(slice_between(right, 0, at));
            found->symbol = slice_trim(slice_from(right, at + (bracket ? 0 : strlen(links[i]))));
            return bracket ? slice_unbracket(&found->symbol) : found->symbol.length > 0;
        }
    }
    return false;
}

/* The a of "--a-", "=a", "on a", "(a)" or "[a]". */
static bytes label_on_shaft(bytes shaft) {
    while (shaft.length > 1 &&
           (slice_skip(&shaft, "-") || slice_skip(&shaft, "on ") || slice_skip(&shaft, "+ ") ||
            (is_alphanumeric(shaft.data[1]) && slice_skip(&shaft, "=")))) {
        shaft = slice_trim(shaft);
    }
    bytes label = shaft;
    while (slice_drop(&label, "-")) {
    }
    label = slice_trim(label);
    shaft = label.length > 0 && slice_last(label) != ',' ? label : shaft;
    if (slice_first(shaft) == '(' || (slice_first(shaft) == '[' && shaft.length == 3)) {
        (void)slice_unbracket(&shaft);
    }
    return shaft;
}

static bool read_arrow(bytes line, statement *found) {
    /* The first arrow may be the start mark. */
    const size_t name = (size_t)(split_marks(line).name.data - line.data);
    size_t begin = 0;
    size_t end = 0;
    if (!find_arrow(line, name + 1, &begin, &end)) {
        return false;
    }
    const bytes left = without_punctuation(slice_between(line, 0, begin));
    /* "p, -> q" leaves the symbol of an ε-move empty. */
    const bool symbol_left_out = slice_ends(slice_between(line, 0, begin), ", ") &&
                                 slice_first(slice_from(line, end)) == ' ';
    found->target = without_punctuation(slice_from(line, end));
    if (split_marks(found->target).name.length == 0 || left.length <= name) {
        return false;
    }
    /* q0 -> a -> q1 */
    if (find_arrow(found->target, 0, &begin, &end)) {
        *found = (statement){left, slice_trim(slice_between(found->target, 0, begin)),
                             slice_trim(slice_from(found->target, end))};
        return found->symbol.length > 0 && !slice_holds(left, ",") && !has_arrow(found->target) &&
               !slice_holds(found->symbol, " ") && slice_last(found->symbol) != ',';
    }
    bytes rest = slice_from(left, name);
    bytes source;
    static const char *const ends[] = {",", " ", "--", "-", NULL};
    if (!slice_next_item(&rest, ends, &source)) {
        return false;
    }
    found->source = slice_between(left, 0, (size_t)(source.data + source.length - left.data));
    found->symbol = label_on_shaft(slice_trim(rest));
    return found->symbol.length > 0 || read_target_then_symbol(found->target, found) ||
           symbol_left_out;
}

/* Takes the first move off "p -a-> q, p -b-> r", or off the chain "p -a-> q -b-> r". */
static bytes take_first_arrow(bytes *line) {
    const bytes whole = *line;
    size_t begin = 0;
    size_t end = 0;
    line->length = 0;
    if (!find_arrow(whole, (size_t)(split_marks(whole).name.data - whole.data) + 1, &begin, &end)) {
        return whole;
    }
    const bytes after = slice_trim(slice_from(whole, end));
    const size_t shaft = slice_find(after, " -");
    if (!find_arrow(after, shaft, &begin, &end) || begin <= shaft + 2 ||
        is_among(after.data[shaft - 1], ",;")) {
        return whole;
    }
    size_t source = shaft;
    while (source > 0 && after.data[source - 1] != ' ') {
        source--;
    }
    const bytes target = slice_trim(slice_between(after, 0, source > 0 ? source : shaft));
    if (source > 0 && !is_among(slice_last(target), ",;")) {
        return whole;
    }
    *line = slice_from(after, source);
    return slice_between(whole, 0, (size_t)(target.data - whole.data) + target.length);
}

/* One "a -> q1" or "a: q1" of a state's list. */
static bool read_grouped(bytes item, bool braced, statement *found) {
    size_t begin = slice_find(item, ":");
    size_t end = begin + 1;
    if (!find_arrow(item, 0, &begin, &end) && (!braced || begin == item.length)) {
        return false;
    }
    bytes symbol = slice_trim(slice_between(item, 0, begin));
    (void)slice_skip(&symbol, "on ");
    found->symbol = without_quotes(symbol);
    found->target = without_quotes(slice_trim(slice_from(item, end)));
    return found->symbol.length > 0 && !slice_holds(found->symbol, " ") &&
           !has_arrow(found->target);
}

static bool is_group(bytes list, bool braced) {
    statement unused;
    for (bytes rest = list, item; slice_next_item(&rest, commas_only, &item);) {
        if (!read_grouped(item, braced, &unused)) {
            return false;
        }
    }
    return list.length > 0;
}

/* Takes the state off "q0: a -> q1, b -> q2" or "q0: {a: q1, b: q2}". */
static bool open_group(statement_line *line) {
    const size_t colon = slice_find(line->rest, ":");
    const bytes source = slice_trim(slice_between(line->rest, 0, colon));
    const bytes name = split_marks(source).name;
    if (colon == line->rest.length || name.length == 0 || slice_holds(name, " ") ||
        has_arrow(name)) {
        return false;
    }
    bytes list = without_punctuation(slice_from(line->rest, colon + 1));
    const bool braced = slice_first(list) == '{' && slice_unbracket(&list);
    if (!is_group(list, braced)) {
        return false;
    }
    *line = (statement_line){list, without_quotes(source)};
    return true;
}

bool heads_moves(bytes line, bytes *source) {
    static const char *const fillers[] = {"Transitions ", "transitions ", "Moves ", "From ",
                                          "from ",        "for ",         "of ",    "In ",
                                          "State ",       "state ",       NULL};
    const bool has_colon = slice_drop(&line, ":");
    const size_t whole = line.length;
    for (size_t length; (length = slice_prefix_among(line, fillers)) > 0;) {
        line = slice_from(line, length);
    }
    const bytes name = split_marks(line).name;
    const bool heads = (has_colon || line.length < whole) && name.length > 0 &&
                       slice_find_any(name, " ,:=(") == name.length && !has_arrow(name) &&
                       !spells(name, MEANS_TRANSITIONS);
    *source = heads ? slice_trim(line) : *source;
    return heads;
}

/* Before a name, * is a final mark and (1) may be a state, so those must stand before a δ. */
static bytes without_list_mark(bytes line) {
    const bytes mark = slice_between(line, 0, slice_find(line, " "));
    const bytes item = slice_trim(slice_from(line, mark.length));
    bytes call = item;
    const bool numbered = is_digit(slice_first(mark)) && item_number_length(mark) > 0;
    const bool bullet = (numbered || slice_is(mark, "-") || slice_is(mark, "•")) &&
                        !is_among(slice_first(item), ">,");
    return bullet || (slice_made_of(mark, "0123456789.()*") && skip_function_name(&call)) ? item
                                                                                          : line;
}

/* Leaves the moves of "δ = {(q0,a,q1), ...}". */
statement_line statement_line_of(bytes written, bytes heading) {
    written = without_list_mark(written);
    const size_t equals = slice_find(written, "=");
    bytes set = without_punctuation(slice_from(written, equals + (equals < written.length)));
    const bool named = equals < written.length &&
                       spells(slice_trim(slice_between(written, 0, equals)), MEANS_TRANSITIONS);
    statement_line line = {.rest = named && slice_unbracket(&set) ? set : written};
    if (open_group(&line) || heading.length == 0 ||
        !is_group(without_punctuation(written), false)) {
        return line;
    }
    statement whole;
    bytes call = written;
    const bool names_source = take_application(&call, &whole) ||
                              (!slice_starts(written, "on ") && read_arrow(written, &whole));
    return names_source ? line : (statement_line){without_punctuation(written), heading};
}

bool take_statement(statement_line *whole, statement *found) {
    bytes *line = &whole->rest;
    if (whole->source.length > 0) {
        bytes item;
        found->source = whole->source;
        return slice_next_item(line, commas_only, &item) && read_grouped(item, true, found);
    }
    bytes rest = *line;
    if (take_application(&rest, found)) {
        *line = rest;
        return true;
    }
    rest = *line;
    const bool read = read_arrow(take_first_arrow(&rest), found);
    *line = read ? rest : *line;
    return read;
}
