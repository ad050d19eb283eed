#include "grader/read/text/source_code.h"

#include "grader/support/slice.h"

static bool any_line(bytes rest, bool (*test)(bytes line)) {
    bytes line;
    while (slice_next_line(&rest, &line)) {
        if (test(slice_trim(line))) {
            return true;
        }
    }
    return false;
}

/* Takes a name such as automata.fa.DFA off the front, and the spaces after it. */
static bytes take_name(bytes *rest) {
    size_t length = 0;
    while (length < rest->length &&
           (is_alphanumeric(rest->data[length]) || is_among(rest->data[length], "_."))) {
        length++;
    }
    const bytes name = slice_between(*rest, 0, length);
    *rest = slice_trim(slice_from(*rest, length));
    return name;
}

static bool opens_mermaid(bytes line) {
    if (slice_starts(line, "```mermaid") || slice_starts(line, "%%{")) {
        return true;
    }
    const bytes keyword = take_name(&line);
    if (slice_is(keyword, "stateDiagram")) {
        return true;
    }
    if (!slice_is(keyword, "graph") && !slice_is(keyword, "flowchart")) {
        return false;
    }
    const bytes direction = take_name(&line);
    if (direction.length == 0) {
        return line.length == 0 && slice_is(keyword, "flowchart");
    }
    return direction.length == 2 && slice_made_of(direction, "LRTBD") && slice_first(line) != '{';
}

bool holds_mermaid(bytes decoded_text) {
    return any_line(decoded_text, opens_mermaid);
}

/* m = DFA(states=..., or the same with its arguments on the lines below. */
static bool calls_a_constructor(bytes after_variable) {
    if (!slice_skip(&after_variable, "=")) {
        return false;
    }
    bytes rest = slice_trim(after_variable);
    const bool named = take_name(&rest).length > 2;
    if (!named || !slice_skip(&rest, "(")) {
        return false;
    }
    rest = slice_trim(rest);
    return rest.length == 0 || (take_name(&rest).length > 0 && slice_first(rest) == '=');
}

static bool is_python_statement(bytes line) {
    const bytes keyword = take_name(&line);
    if (keyword.length > 0 && calls_a_constructor(line)) {
        return true;
    }
    if (take_name(&line).length == 0) {
        return false;
    }
    return (slice_is(keyword, "from") && slice_starts(line, "import ")) ||
           (slice_is(keyword, "import") && (line.length == 0 || slice_starts(line, "as "))) ||
           (slice_is(keyword, "def") && slice_first(line) == '(' && slice_holds(line, ":")) ||
           (slice_is(keyword, "class") && is_among(slice_first(line), "(:") &&
            slice_last(line) == ':');
}

/* Whether a { is followed by a key in these quotes and a colon, outside a comment line. */
static bool holds_object(bytes rest, const char *quote) {
    enum { LONGEST_KEY = 80 };
    bool commented = false;
    for (char before = '\n'; rest.length > 0; before = rest.data[0], rest = slice_from(rest, 1)) {
        if (before == '\n') {
            commented = is_among(rest.data[0], "#%") || slice_starts(rest, "//");
        }
        if (commented || before != '{') {
            continue;
        }
        bytes key = slice_strip(rest, " \t\n", "");
        key.length = key.length < LONGEST_KEY ? key.length : LONGEST_KEY;
        if (!slice_skip(&key, quote)) {
            continue;
        }
        key = slice_from(key, slice_find(key, quote));
        if (slice_skip(&key, quote) && slice_first(slice_trim(key)) == ':') {
            return true;
        }
    }
    return false;
}

bool holds_python(bytes decoded_text) {
    return any_line(decoded_text, is_python_statement) || holds_object(decoded_text, "'");
}

/* [["q0", ..., on one line or spread over several. */
static bool holds_nested_array(bytes rest) {
    size_t opened = 0;
    for (size_t at = 0; at < rest.length; at++) {
        const char c = rest.data[at];
        if (c == '"' && opened > 1) {
            return true;
        }
        const bool counts = opened > 0 || at == 0 || rest.data[at - 1] == '\n';
        opened = c == '[' && counts ? opened + 1 : is_space(c) ? opened : 0;
    }
    return false;
}

bool holds_json(bytes decoded_text) {
    return holds_object(decoded_text, "\"") || holds_nested_array(decoded_text);
}
