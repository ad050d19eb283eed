#include "grader/read/dot/dot.h"

#include "grader/read/dot/graph.h"
#include "grader/read/drawing/picture.h"
#include "grader/support/slice.h"

static const drawing_format dot_format = {
    .notation = NOTATION_DOT,
    .subject = "this DOT graph",
    .how_to_draw_state = "write each move as p -> q [label=\"a\"]",
    .how_to_mark_start = "write start [shape=point]; start -> q0",
    .how_to_mark_final = "give each final state [shape=doublecircle]"};

/* The length of `digraph name ` if a { follows it, else 0. */
static size_t heading_length(bytes rest) {
    enum { LONGEST_HEADING = 200 };
    const bytes keyword = slice_of("digraph");
    if (rest.length <= keyword.length ||
        !slice_equal_but_for_case(slice_between(rest, 0, keyword.length), keyword)) {
        return 0;
    }
    rest.length = rest.length < LONGEST_HEADING ? rest.length : LONGEST_HEADING;
    size_t at = keyword.length;
    for (bool quoted = false; at < rest.length && (quoted || rest.data[at] != '{'); at++) {
        quoted = quoted != (rest.data[at] == '"');
    }
    bytes name = slice_between(rest, keyword.length, at);
    name = slice_trim(slice_between(name, 0, slice_find(name, "/")));
    const bool one_name =
        slice_first(name) == '"' ||
        (!slice_holds(name, " ") && !slice_holds(name, "\n") && !slice_holds(name, "("));
    return at < rest.length && one_name ? at : 0;
}

/* Where the next graph begins that is not in a comment, or the text's length. */
static size_t find_graph(bytes whole) {
    bool line_begins = true;
    for (size_t at = 0; at < whole.length; at++) {
        const char c = whole.data[at];
        if (lower_case(c) == 'd' && (at == 0 || !is_alphanumeric(whole.data[at - 1])) &&
            heading_length(slice_from(whole, at)) > 0) {
            return at;
        }
        const bytes rest = slice_from(whole, at);
        if (line_begins && (c == '#' || slice_starts(rest, "//"))) {
            at += slice_find(rest, "\n");
        } else if (line_begins && slice_starts(rest, "/*")) {
            at += slice_find(rest, "*/") + 1;
        } else {
            line_begins = c == '\n' || (line_begins && is_space(c));
        }
    }
    return whole.length;
}

bool holds_dot(bytes decoded_text) {
    return find_graph(decoded_text) < decoded_text.length;
}

outcome read_dot(context *cx, bytes decoded_text, const read_hints *hints, reading *result) {
    drawn_machine picture = drawing_start(cx, &dot_format);
    dot_lexer lex = {.cx = cx, .drawn = &picture, .rest = decoded_text, .line = 1};
    size_t kept_notes = result->notes.count;
    for (uint32_t graph_line = 0;;) {
        const uint32_t line = lex.line;
        TRY(drawing_skip(&picture, ROLE_UNCLAIMED, dot_take(&lex, find_graph(lex.rest)), line));
        if (lex.rest.length == 0) {
            return picture_read(cx, &picture, hints, result);
        }
        if (graph_line > 0) {
            result->notes.count = kept_notes;
            TRY(note_other_picture(cx, &result->notes, graph_line));
            kept_notes = result->notes.count;
            picture.ids = (fsm_interner){.arena = arena_of(cx)};
            picture.edge_count = 0;
        }
        graph_line = lex.line;
        const bytes name =
            slice_trim(slice_from(dot_take(&lex, heading_length(lex.rest)), strlen("digraph")));
        /* A name of several words is a title. */
        if (slice_holds(name, " ")) {
            TRY(drawing_skip(&picture, ROLE_UNCLAIMED, name, graph_line));
        }
        TRY(dot_parse_graph(&lex, &result->notes));
    }
}
