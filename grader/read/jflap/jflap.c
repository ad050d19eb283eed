#include "grader/read/jflap/jflap.h"

#include "grader/read/jflap/context_free.h"
#include "grader/read/jflap/document.h"
#include "grader/read/regex/regex.h"
#include "grader/read/regex/regex_text.h"
#include "grader/support/slice.h"

/* A Markdown file may also open with a comment, and a table with a state such as <q0,q1>. */
bool holds_xml(bytes decoded_text) {
    const bytes rest = slice_trim(decoded_text);
    if (slice_starts(rest, "<!--")) {
        return slice_holds(rest, "<structure");
    }
    /* A table pasted from a web page may open with a heading in bold. */
    static const char *const emphasis[] = {"<b>", "<i>", "<u>", "<em>", "<strong>", "<code>", NULL};
    if (slice_first(rest) != '<' || slice_prefix_among(rest, emphasis) > 0) {
        return slice_holds(rest, "<structure") && slice_holds(rest, "</structure>");
    }
    return slice_starts(rest, "<?xml") || slice_starts(rest, "<!") || slice_holds(rest, "</") ||
           slice_starts(rest, "<structure");
}

outcome read_jflap(context *cx, bytes decoded_text, const read_hints *hints, reading *result) {
    jflap_document document;
    TRY(jflap_parse(cx, decoded_text, &document));
    if (document.kind != JFLAP_FINITE) {
        return (document.kind == JFLAP_GRAMMAR ? read_jflap_grammar
                                               : read_jflap_pda)(cx, &document, hints, result);
    }
    if (document.expression != NULL) {
        TRY(sweep_around_regex(&document.drawn.book, document.expression, hints, &result->notes));
        return read_jflap_regex(cx, document.expression, (place){document.expression_line, 0},
                                hints, result);
    }
    return drawing_read(cx, &document.drawn, hints, result);
}
