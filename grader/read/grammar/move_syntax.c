#include "grader/read/grammar/move_syntax.h"

#include "grader/read/vocabulary/spellings.h"
#include "grader/support/slice.h"

static size_t cell_length(bytes rest, char separator) {
    size_t end = 0;
    while (end < rest.length && rest.data[end] == ' ' && separator != ' ') {
        end++;
    }
    if (end < rest.length && rest.data[end] == '"') {
        const size_t closing = end + 1 + slice_find(slice_from(rest, end + 1), "\"");
        end = closing < rest.length ? closing : end;
    }
    while (end < rest.length && rest.data[end] != separator &&
           !(separator == ' ' && is_space(rest.data[end]))) {
        end++;
    }
    return end;
}

/* An apostrophe tells a spreadsheet that what follows is no formula. */
static bytes cell_text(bytes written) {
    const bytes cell = without_quotes(slice_trim(written));
    const bool guarded = cell.length > 1 && cell.data[0] == '\'' && is_among(cell.data[1], "=+-@");
    return slice_from(cell, guarded);
}

move_row split_move_row(bytes line, char separator) {
    move_row row = {0};
    if (separator == '|' && slice_skip(&line, "|")) {
        (void)slice_drop(&line, "|");
    }
    for (;;) {
        const size_t length =
            row.count + 1 == MOST_COLUMNS ? line.length : cell_length(line, separator);
        row.cells[row.count++] = cell_text(slice_between(line, 0, length));
        if (length == line.length) {
            return row;
        }
        line = slice_from(line, length + 1);
        if (separator == ' ') {
            line = slice_trim(line);
        }
    }
}

/* "state" and "stack" name what is before the move the first time, and what is after it the next.
 */
static move_part part_headed(bytes heading, const bool *taken) {
    if (spells(heading, MEANS_PUSH) || starts_by_spelling(heading, MEANS_PUSH)) {
        return PART_PUSH;
    }
    if (spells(heading, MEANS_POP) || starts_by_spelling(heading, MEANS_POP)) {
        return taken[PART_POP] ? PART_PUSH : PART_POP;
    }
    if (spells(heading, MEANS_TARGET)) {
        return PART_TO;
    }
    if (spells(heading, MEANS_SOURCE) || spells(heading, MEANS_STATE)) {
        return taken[PART_FROM] ? PART_TO : PART_FROM;
    }
    return spells(heading, MEANS_INPUT) || starts_by_spelling(heading, MEANS_INPUT) ? PART_READ
                                                                                    : MOVE_PARTS;
}

bool read_move_header(bytes line, move_header *header) {
    for (const char *separator = ",;\t| "; *separator != '\0'; separator++) {
        const move_row row = split_move_row(line, *separator);
        bool taken[MOVE_PARTS + 1] = {false};
        move_header tried = {.separator = *separator, .width = row.count};
        size_t found = 0;
        for (size_t column = 0; row.count >= MOVE_PARTS - 1 && column < row.count; column++) {
            const move_part part = part_headed(row.cells[column], taken);
            if (found == PART_TO && column + 1 == row.count && !taken[PART_TO] &&
                !taken[PART_PUSH] && spells(row.cells[column], MEANS_MOVE_RESULTS)) {
                tried.columns[PART_TO] = tried.columns[PART_PUSH] = column;
                tried.has_results = true;
                found = MOVE_PARTS;
                break;
            }
            if (part != MOVE_PARTS && !taken[part]) {
                taken[part] = true;
                tried.columns[part] = column;
                found++;
            }
        }
        if (found == MOVE_PARTS && (*separator != ' ' || row.count <= MOVE_PARTS + 1)) {
            *header = tried;
            return true;
        }
    }
    return false;
}

static size_t equals_length(bytes rest) {
    static const char *const signs[] = {":=", "=",        "∋",        "⊇",    "⊢",
                                        "|-", "contains", "includes", "\\ni", NULL};
    const size_t arrow = arrow_length(rest);
    return arrow > 0 ? arrow : slice_prefix_among(rest, signs);
}

static bool take_until_comma(bytes *rest, bytes *part) {
    const size_t comma = slice_find(*rest, ",");
    *part = slice_trim(slice_between(*rest, 0, comma));
    if (comma == rest->length) {
        return false;
    }
    *rest = slice_trim(slice_from(*rest, comma + 1));
    return true;
}

/* δ, d or delta, perhaps after a number or a bullet. */
static bool names_the_function(bytes before) {
    enum { LONGEST = sizeof "(10). delta" };
    return before.length <= LONGEST && !slice_holds(before, ",") && !slice_holds(before, "=");
}

/* ∈ is also typed for ε, so it must follow a bracket. */
static bool read_membership(bytes line, bytes parts[MOVE_PARTS], bytes *results) {
    for (size_t at = 1; slice_first(line) == '(' && at < line.length; at++) {
        bytes rest = slice_trim(slice_from(line, line.data[at - 1] == ')' ? at : line.length));
        const size_t sign = slice_prefix_among(rest, SPELT("∈", "∊", "in ", "is in ", "\\in"));
        if (sign > 0) {
            rest = slice_strip(slice_from(rest, sign), " ", ",;. ");
            const size_t opening = slice_find(rest, "(");
            *results = slice_between(line, 0, at);
            parts[PART_POP] = slice_from(rest, opening);
            return spells(slice_between(rest, 0, opening), MEANS_TRANSITIONS) &&
                   slice_unwrap(&parts[PART_POP], "(", ")") &&
                   take_until_comma(&parts[PART_POP], &parts[PART_FROM]) &&
                   take_until_comma(&parts[PART_POP], &parts[PART_READ]) &&
                   !slice_holds(parts[PART_POP], ",");
        }
    }
    return false;
}

bool read_equation(bytes line, bool lenient, bytes parts[MOVE_PARTS], bytes *results) {
    if (slice_holds(line, ")") && read_membership(line, parts, results)) {
        return true;
    }
    size_t opening = slice_find(line, ",");
    while (opening > 0 && line.data[opening - 1] != '(') {
        opening--;
    }
    const bytes before = slice_between(line, 0, opening);
    if (opening > 0 ? !names_the_function(before) || slice_ends(before, "((") : !lenient) {
        return false;
    }
    bytes rest = slice_from(line, opening);
    if (!take_until_comma(&rest, &parts[PART_FROM]) || parts[PART_FROM].length == 0 ||
        is_among(parts[PART_FROM].data[0], "{[<") || !take_until_comma(&rest, &parts[PART_READ])) {
        return false;
    }
    for (size_t at = 1; at < rest.length; at++) {
        const size_t sign = equals_length(slice_from(rest, at));
        bytes pop = slice_trim(slice_between(rest, 0, sign > 0 ? at : 0));
        if (sign > 0 && (opening == 0 || slice_drop(&pop, ")"))) {
            parts[PART_POP] = slice_trim(pop);
            *results = slice_trim(slice_from(rest, at + sign));
            while (is_among(slice_last(*results), ",;.")) {
                results->length--;
            }
            if (slice_first(*results) == '{' && slice_last(*results) == '}') {
                *results = slice_trim(slice_between(*results, 1, results->length - 1));
            }
            return !slice_holds(pop, ",") || bracketed_length(pop, "[") > 0;
        }
    }
    return false;
}

/* After a result's closing bracket: what leads on to the next, or SIZE_MAX if it closes none. */
static size_t joint_length(bytes rest) {
    static const char *const joints[] = {",", ";", "|", "or", "and", "∪",
                                         "}", "{", " ", "\t", NULL};
    size_t length = 0;
    for (size_t more; (more = slice_prefix_among(slice_from(rest, length), joints)) > 0;) {
        length += more;
    }
    if (length == rest.length) {
        return length;
    }
    const bytes next = slice_from(rest, length);
    return is_among(next.data[0], "([") && slice_holds(next, ",") && length > 0 ? length : SIZE_MAX;
}

bool next_result(bytes *results, bytes parts[MOVE_PARTS]) {
    bytes rest = *results;
    const bool is_square = slice_first(rest) == '[' &&
                           slice_find(rest, ",") < slice_find(rest, "]") && slice_last(rest) == ']';
    const bool bracketed = slice_skip(&rest, is_square ? "[" : "(");
    if (!take_until_comma(&rest, &parts[PART_TO]) || parts[PART_TO].length == 0) {
        return false;
    }
    for (size_t at = 0; bracketed && at < rest.length; at++) {
        const size_t joint = rest.data[at] == (is_square ? ']' : ')')
                                 ? joint_length(slice_from(rest, at + 1))
                                 : SIZE_MAX;
        if (joint != SIZE_MAX) {
            parts[PART_PUSH] = slice_trim(slice_between(rest, 0, at));
            *results = slice_from(rest, at + 1 + joint);
            return true;
        }
    }
    if (bracketed || slice_holds(rest, ",")) {
        return false;
    }
    parts[PART_PUSH] = rest;
    results->length = 0;
    return true;
}

/* It has no "(p,", which would be one more result, and closes no bracket of the results. */
static bool could_be_remark(bytes rest) {
    size_t depth = 0;
    for (size_t at = 0; at < rest.length; at++) {
        const bytes next = slice_from(rest, at);
        const size_t word =
            is_among(next.data[0], "([") ? slice_find_any(next, ", )") : next.length;
        if ((word < next.length && next.data[word] == ',') ||
            (depth == 0 && is_among(next.data[0], ")}"))) {
            return false;
        }
        track_brackets(next, PLAIN_BRACKETS, &depth);
    }
    return slice_prefix_among(rest, SPELT("|", ",", "∪", "or ", "and ")) == 0;
}

bytes take_remark(bytes *results) {
    enum { LONGEST_REMARK = 400 };
    const size_t set = bracketed_length(*results, "{");
    size_t end = results->length > LONGEST_REMARK ? results->length - LONGEST_REMARK : 1;
    for (; end < results->length; end++) {
        const bytes rest = slice_trim(slice_from(*results, end));
        const bool is_closed =
            end == set || (is_among(results->data[end - 1], ")}") && is_space(results->data[end]));
        if (is_closed && could_be_remark(rest)) {
            results->length = end;
            return rest;
        }
    }
    return slice_of("");
}

bytes next_equation(bytes *line) {
    const bytes whole = *line;
    for (size_t at = 1; slice_starts(whole, "δ(") && at < whole.length; at++) {
        if (!slice_starts(slice_from(whole, at), "δ(")) {
            continue;
        }
        bytes first = slice_between(whole, 0, at);
        while (is_among(slice_last(first), ",; \t")) {
            first.length--;
        }
        if (is_among(slice_last(first), ")}")) {
            *line = slice_from(whole, at);
            return first;
        }
    }
    line->length = 0;
    return whole;
}

bool read_tuple_move(bytes line, bytes parts[MOVE_PARTS]) {
    (void)slice_drop(&line, ",");
    const bool is_pair = slice_starts(line, "((");
    if (!slice_skip(&line, is_pair ? "((" : "(") || !slice_drop(&line, is_pair ? "))" : ")") ||
        !take_until_comma(&line, &parts[PART_FROM]) ||
        !take_until_comma(&line, &parts[PART_READ]) || !take_until_comma(&line, &parts[PART_POP]) ||
        (is_pair && (!slice_drop(&parts[PART_POP], ")") || !slice_skip(&line, "("))) ||
        !take_until_comma(&line, &parts[PART_TO]) ||
        slice_find_any(parts[PART_TO], "()") < parts[PART_TO].length) {
        return false;
    }
    parts[PART_PUSH] = line;
    /* "(q,ab,Z) ⊢ (q,b,AZ)" has four commas too. */
    const bytes pop = parts[PART_POP];
    return !slice_holds(line, ",") && !slice_holds(slice_from(pop, slice_find(pop, ")")), "(");
}

/* Where the first arrow is, or else one of `signs`; never at the start, where a symbol stands. */
static size_t find_push_sign(bytes rest, const char *signs, size_t *length) {
    for (size_t at = 1; at < rest.length; at++) {
        *length = arrow_length(slice_from(rest, at));
        if (*length > 0) {
            return at;
        }
    }
    *length = 1;
    return rest.length == 0 ? 0 : 1 + slice_find_any(slice_from(rest, 1), signs);
}

/* The push is all that follows its sign. */
static bool split_label(bytes label, bool lenient, bytes parts[MOVE_PARTS]) {
    enum { LONGEST_OPENING = 80 };
    const size_t comma = label.length == 0 ? 0 : 1 + slice_find_any(slice_from(label, 1), ",;");
    if (comma == label.length) {
        return false;
    }
    const bytes rest = slice_trim(slice_from(label, comma + 1));
    const bytes opening = {rest.data,
                           rest.length < LONGEST_OPENING ? rest.length : LONGEST_OPENING};
    size_t length = 0;
    const size_t sign = find_push_sign(opening, lenient ? "/;|" : "", &length);
    if (sign == opening.length) {
        return false;
    }
    parts[PART_READ] = slice_between(label, 0, comma);
    parts[PART_POP] = slice_between(rest, 0, sign);
    parts[PART_PUSH] = slice_trim(slice_from(rest, sign + length));
    return !slice_holds(parts[PART_POP], ",");
}

/* A bracket with a comma after it is the symbol read. */
static bool opens_brackets(bytes labels) {
    return labels.length > 2 && is_among(labels.data[0], "([") && !is_among(labels.data[1], ",;") &&
           !slice_starts(slice_from(labels, 1), " ,");
}

/* The first of "(a,Z/AZ), (b,A/ε)". */
static bool next_bracketed_label(bytes *labels, bool lenient, bytes parts[MOVE_PARTS]) {
    const char closing = labels->data[0] == '(' ? ')' : ']';
    for (size_t at = 2; at < labels->length; at++) {
        const bytes next = slice_strip(slice_from(*labels, at + 1), ",;| \t", "");
        if (labels->data[at] == closing && (next.length == 0 || opens_brackets(next)) &&
            split_label(slice_between(*labels, 1, at), lenient, parts) &&
            find_push_sign(parts[PART_PUSH], "/", &(size_t){0}) == parts[PART_PUSH].length) {
            *labels = next;
            return true;
        }
    }
    return false;
}

bool next_label(bytes *labels, bool lenient, bytes parts[MOVE_PARTS]) {
    enum { LONGEST_LABELS = 2000 };
    if (labels->length > LONGEST_LABELS) {
        return false;
    }
    if (opens_brackets(*labels) && next_bracketed_label(labels, lenient, parts)) {
        return true;
    }
    if (!split_label(*labels, lenient, parts)) {
        return false;
    }
    const bytes rest = parts[PART_PUSH];
    bytes other[MOVE_PARTS];
    for (size_t at = 1; at < rest.length; at++) {
        const bytes next = slice_trim(slice_from(rest, at + 1));
        if (is_among(rest.data[at], ",;| \t") && split_label(next, lenient, other) &&
            !slice_holds(slice_trim(other[PART_READ]), " ")) {
            parts[PART_PUSH] = slice_trim(slice_between(rest, 0, at));
            *labels = next;
            return true;
        }
    }
    if (slice_holds(rest, ",") && find_push_sign(rest, "/", &(size_t){0}) < rest.length) {
        return false;
    }
    /* A separator may lead on to the next line. */
    parts[PART_PUSH].length -= rest.length > 1 && is_among(slice_last(rest), ",;");
    labels->length = 0;
    return true;
}

/* Rules, or a finite automaton's edges, may also stand in a row with commas between them. */
bool is_labels(bytes line, bool lenient) {
    bytes parts[MOVE_PARTS];
    while (next_label(&line, lenient, parts)) {
        if (find_push_sign(parts[PART_READ], "", &(size_t){0}) < parts[PART_READ].length ||
            slice_holds(parts[PART_READ], ": ") ||
            (!lenient && slice_find_any(parts[PART_PUSH], " :([") < parts[PART_PUSH].length)) {
            return false;
        }
        if (line.length == 0) {
            return true;
        }
    }
    return false;
}

static bool take_state(bytes *rest, bytes *name) {
    size_t length = arrow_length(*rest);
    while (length < rest->length && !is_among(rest->data[length], " \t,:[(-") &&
           arrow_length(slice_from(*rest, length)) == 0) {
        length++;
    }
    *name = slice_between(*rest, 0, length);
    *rest = slice_trim(slice_from(*rest, length));
    return length > 0;
}

/* Of "--a,Z/AZ--> q", leaves the labels. */
static bool take_from_shaft(bytes *rest, bytes *target) {
    size_t head = rest->length;
    while (head > 0 && arrow_length(slice_from(*rest, head - 1)) == 0) {
        head--;
    }
    if (head-- == 0) {
        return false;
    }
    bytes after = slice_trim(slice_from(*rest, head + arrow_length(slice_from(*rest, head))));
    rest->length = head;
    while (slice_skip(rest, "-") || slice_drop(rest, "-")) {
        *rest = slice_trim(*rest);
    }
    return take_state(&after, target) && after.length == 0;
}

static bool is_in_brackets(bytes labels) {
    return opens_brackets(labels) && is_among(slice_last(labels), ")]");
}

bool read_edge(bytes line, bool lenient, bytes parts[MOVE_PARTS], bytes *labels) {
    static const char *const lead_ins[] = {":", "on ", NULL};
    if (!take_state(&line, &parts[PART_FROM])) {
        return false;
    }
    const size_t arrow = slice_starts(line, "to ") ? strlen("to ") : arrow_length(line);
    const bool is_row =
        lenient && arrow == 0 && slice_first(line) == ',' && slice_last(line) == '"';
    if (arrow > 0 || is_row) {
        line = slice_trim(slice_from(line, arrow + is_row));
        if (!take_state(&line, &parts[PART_TO]) || (is_row && !slice_starts(line, ",\""))) {
            return false;
        }
        const size_t lead_in = is_row ? 1 : slice_prefix_among(line, lead_ins);
        if (lead_in == 0 && line.length > 0 && !is_in_brackets(line)) {
            return false;
        }
        line = slice_from(line, lead_in);
    } else if (slice_first(line) != '-' || !take_from_shaft(&line, &parts[PART_TO])) {
        return false;
    }
    line = without_quotes(slice_trim(line));
    bytes first = line;
    if (is_in_brackets(line) && !next_bracketed_label(&first, lenient, parts)) {
        line = slice_trim(slice_between(line, 1, line.length - 1));
    }
    *labels = line;
    return line.length == 0 || is_labels(line, lenient);
}
