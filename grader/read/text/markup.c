#include "grader/read/text/markup.h"

#include "grader/support/slice.h"
#include "grader/support/text.h"

typedef struct {
    const char *written;
    const char *plain;
} replacement;

/* Commands with one meaning are listed together, each between spaces. */
static const replacement latex_commands[] = {
    {" rightarrow to longrightarrow Rightarrow Longrightarrow mapsto implies textrightarrow "
     "triangleright ",
     "→"},
    {" leftarrow gets ", "←"},
    {" leftrightarrow ", "↔"},
    {" epsilon varepsilon eps ", "ε"},
    {" lambda ", "λ"},
    {" Lambda ", "Λ"},
    {" emptyset varnothing empty O ", "∅"},
    {" phi varphi ", "ϕ"},
    {" Phi ", "Φ"},
    {" delta ", "δ"},
    {" Delta ", "Δ"},
    {" Sigma ", "Σ"},
    {" sigma ", "σ"},
    {" Gamma ", "Γ"},
    {" Pi ", "Π"},
    {" pi ", "π"},
    {" ast star bigstar circledast textasteriskcentered ", "*"},
    {" prime ", "'"},
    {" times ", "×"},
    {" checkmark ", "✓"},
    {" cup ", "∪"},
    {" bot ", "⊥"},
    {" pm ", "±"},
    {" mid textbar ", "|"},
    {" lbrace ", "{"},
    {" rbrace ", "}"},
    {" langle ", "⟨"},
    {" rangle ", "⟩"},
    {" dots ldots cdots ", "..."},
    {" textendash textemdash ", "-"},
    {" backslash textbackslash setminus ", "\\"},
    {" textasciitilde sim ", "~"},
    {" textasciicircum ", "^"},
    {" textless ", "<"},
    {" textgreater ", ">"},
    {" quad qquad ", " "},
    {" textsubscript ", "_"},
    {" left right bf it tt rm text textbf textit texttt textrm textsf emph mathrm mathbf mathit "
     "mathtt mathsf mbox ensuremath boldsymbol ",
     ""},
};

/* A closing tag follows its opening one. */
static const replacement html_pieces[] = {
    {"<sub>", "_"},    {"</sub>", ""},    {"<sup>", ""},   {"</sup>", ""},   {"<b>", ""},
    {"</b>", ""},      {"<i>", ""},       {"</i>", ""},    {"<em>", ""},     {"</em>", ""},
    {"<strong>", ""},  {"</strong>", ""}, {"<code>", ""},  {"</code>", ""},  {"<u>", ""},
    {"</u>", ""},      {"<br>", " "},     {"<br/>", " "},  {"<br />", " "},  {"&nbsp;", " "},
    {"&amp;", "&"},    {"&lt;", "<"},     {"&gt;", ">"},   {"&quot;", "\""}, {"&#124;", "|"},
    {"&#42;", "*"},    {"&ast;", "*"},    {"&rarr;", "→"}, {"&rArr;", "→"},  {"&epsilon;", "ε"},
    {"&lambda;", "λ"}, {"&empty;", "∅"},  {"&phi;", "ϕ"},  {"&delta;", "δ"}, {"&Sigma;", "Σ"},
    {"&mdash;", "—"},  {"&ndash;", "–"},
};

/* Copies LaTeX without its commands. Braces that only group are dropped; others may be a set's. */
typedef struct {
    bytes rest;
    text out;
    /* A bit for each open brace, the innermost lowest: whether it only groups. */
    uint64_t grouping;
    bool argument_follows;
} latex_reader;

static void read_command(latex_reader *reader) {
    size_t length = slice_run_end(reader->rest, 0, is_letter);
    const char next = slice_first(reader->rest);
    if (is_among(next, "{}_&#%$*,;:! ()")) {
        const bool spacing = is_among(next, ",;:! ()");
        text_add_char(&reader->out, (char)(spacing ? ' ' : next));
        reader->rest = slice_from(reader->rest, 1);
        return;
    }
    char name[32];
    const bool fits = length + 3 <= sizeof name &&
                      snprintf(name, sizeof name, " %.*s ", (int)length, reader->rest.data) > 0;
    for (size_t i = 0; fits && i < COUNT_OF(latex_commands); i++) {
        if (strstr(latex_commands[i].written, name) != NULL) {
            text_add(&reader->out, latex_commands[i].plain);
            reader->rest = slice_from(reader->rest, length);
            reader->argument_follows =
                is_among('_', latex_commands[i].plain) || latex_commands[i].plain[0] == '\0';
            (void)slice_skip(&reader->rest, "{}");
            return;
        }
    }
    text_add_char(&reader->out, '\\');
}

static bool raises_a_mark(bytes after) {
    (void)slice_skip(&after, "{");
    return slice_starts(after, "*") || slice_starts(after, "\\ast") ||
           slice_starts(after, "\\star") || slice_starts(after, "\\prime");
}

static void read_latex_piece(latex_reader *reader, bool in_dollars) {
    const char c = reader->rest.data[0];
    const bool is_argument = reader->argument_follows;
    reader->rest = slice_from(reader->rest, 1);
    reader->argument_follows = c == '_' || c == '^';
    bool kept = true;
    if (c == '\\') {
        read_command(reader);
        kept = false;
    } else if (c == '{') {
        kept = !is_argument && !(in_dollars && slice_starts(reader->rest, "}^"));
        reader->grouping = reader->grouping << 1 | !kept;
    } else if (c == '}') {
        kept = (reader->grouping & 1) == 0;
        reader->grouping >>= 1;
    } else if (c == '$') {
        kept = !in_dollars;
    } else if (c == '^') {
        kept = !raises_a_mark(reader->rest);
    }
    if (kept) {
        text_add_char(&reader->out, c);
    }
}

static bool is_in_dollars(bytes written) {
    size_t dollars = 0;
    for (size_t i = 0; i < written.length; i++) {
        dollars += written.data[i] == '$' && (i == 0 || written.data[i - 1] != '\\');
    }
    return dollars > 0 && dollars % 2 == 0 && dollars < written.length;
}

static outcome without_latex(context *cx, bytes *written) {
    latex_reader reader = {.rest = *written, .out = text_start(cx)};
    const bool in_dollars = is_in_dollars(*written);
    while (reader.rest.length > 0) {
        read_latex_piece(&reader, in_dollars);
    }
    return text_finish_slice(&reader.out, written);
}

static bool take_off(bytes *written, const char *before, const char *after) {
    bytes inner = *written;
    if (!slice_unwrap(&inner, before, after) || inner.length == 0 || slice_holds(inner, after)) {
        return false;
    }
    *written = inner;
    return true;
}

static bool replace_html(bytes *rest, text *out) {
    for (size_t i = 0; is_among(rest->data[0], "<&") && i < COUNT_OF(html_pieces); i++) {
        if (slice_skip(rest, html_pieces[i].written)) {
            text_add(out, html_pieces[i].plain);
            return true;
        }
    }
    return false;
}

/* Only a tag that is opened and closed makes a cell HTML, since <b> may also be a set. */
static bool is_html(const char *written) {
    for (size_t i = 1; strstr(written, "</") != NULL && i < COUNT_OF(html_pieces); i++) {
        if (html_pieces[i].written[1] == '/' && strstr(written, html_pieces[i].written) != NULL &&
            strstr(written, html_pieces[i - 1].written) != NULL) {
            return true;
        }
    }
    return false;
}

static outcome without_html(context *cx, const char **written) {
    text out = text_start(cx);
    for (bytes rest = slice_of(*written); rest.length > 0;) {
        if (!replace_html(&rest, &out)) {
            text_add_char(&out, rest.data[0]);
            rest = slice_from(rest, 1);
        }
    }
    return text_finish(&out, written);
}

uint32_t look_of(bytes written) {
    static const struct {
        const char *sign;
        uint32_t look;
    } signs[] = {{"bf", LOOK_BOLD},        {"\\boldsymbol", LOOK_BOLD}, {"</b>", LOOK_BOLD},
                 {"</strong>", LOOK_BOLD}, {"\\textit", LOOK_ITALIC},   {"\\emph", LOOK_ITALIC},
                 {"\\it ", LOOK_ITALIC},   {"</i>", LOOK_ITALIC},       {"</em>", LOOK_ITALIC},
                 {"</u>", LOOK_LINED}};
    uint32_t look = 0;
    for (size_t i = 0; slice_find_any(written, "\\<") < written.length && i < COUNT_OF(signs);
         i++) {
        look |= slice_holds(written, signs[i].sign) ? signs[i].look : 0;
    }
    return look;
}

outcome without_markup(context *cx, const char *written, const char **plain) {
    if (is_html(written)) {
        TRY(without_html(cx, &written));
    }
    *plain = written;
    if (strpbrk(written, "$\\^_'\"`") == NULL) {
        return OUTCOME_OK;
    }
    bytes inner = slice_of(written);
    const bool quoted = take_off(&inner, "=\"", "\"") || take_off(&inner, "'", "'") ||
                        take_off(&inner, "\"", "\"") || take_off(&inner, "`", "`");
    /* A spreadsheet's sign that what follows is no formula and no number. */
    if (!quoted && inner.length > 1 && inner.data[0] == '\'' && !is_among(inner.data[1], "',") &&
        !is_letter(inner.data[1])) {
        inner = slice_from(inner, 1);
    }
    if (strpbrk(written, "$\\^") != NULL || strstr(written, "_{") != NULL) {
        TRY(without_latex(cx, &inner));
    }
    inner = slice_trim(inner);
    return slice_is(inner, written) ? OUTCOME_OK : slice_copy(cx, inner, plain);
}

static bool is_escape(bytes rest) {
    return rest.length > 1 && rest.data[0] == '\\' &&
           is_among(rest.data[1], "!\"#$%&'()*+,-./:;<=>?@[\\]^_`{|}~");
}

static size_t count_unescaped(bytes rest, const char *mark) {
    size_t count = 0;
    while (rest.length > 0) {
        if (slice_skip(&rest, mark)) {
            count++;
        } else {
            rest = slice_from(rest, is_escape(rest) ? 2 : 1);
        }
    }
    return count;
}

static bool skip_paired(bytes *rest, const char *mark, size_t *left) {
    const bool skipped = *left > 0 && slice_skip(rest, mark);
    *left -= skipped;
    return skipped;
}

static bool take_off_italics(bytes *rest) {
    return rest->length > 2 && is_alphanumeric(rest->data[1]) &&
           rest->data[rest->length - 2] != '\\' &&
           (take_off(rest, "*", "*") || take_off(rest, "_", "_"));
}

uint32_t markdown_look_of(bytes written) {
    written = slice_trim(written);
    if (count_unescaped(written, "**") > 1 || take_off(&written, "__", "__")) {
        return LOOK_BOLD;
    }
    return take_off_italics(&written) ? LOOK_ITALIC : look_of(written);
}

outcome without_markdown(context *cx, bytes written, bytes *plain) {
    bytes rest = slice_trim(written);
    (void)take_off_italics(&rest);
    (void)take_off(&rest, "__", "__");
    size_t bolds = count_unescaped(rest, "**") / 2 * 2;
    size_t ticks = count_unescaped(rest, "`") / 2 * 2;
    text out = text_start(cx);
    while (rest.length > 0) {
        if (skip_paired(&rest, "**", &bolds) || skip_paired(&rest, "`", &ticks) ||
            replace_html(&rest, &out)) {
            continue;
        }
        rest = slice_from(rest, is_escape(rest));
        text_add_char(&out, rest.data[0]);
        rest = slice_from(rest, 1);
    }
    return text_finish_slice(&out, plain);
}
