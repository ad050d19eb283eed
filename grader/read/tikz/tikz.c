#include "grader/read/tikz/tikz.h"

#include "grader/read/drawing/picture.h"
#include "grader/read/tikz/path.h"
#include "grader/support/slice.h"

#define OPENING "\\begin{tikzpicture}"
#define CLOSING "\\end{tikzpicture}"

static const drawing_format tikz_format = {
    .notation = NOTATION_TIKZ,
    .subject = "this TikZ picture",
    .how_to_draw_state = "bare circles and lines cannot be read, so draw each state as "
                         "\\node[state] (q0) {...} and each move as (q0) edge node {a} (q1)",
    .how_to_mark_start = "write \\node[state, initial]",
    .how_to_mark_final = "write \\node[state, accepting] for each final state"};

/* Commands whose arguments are not text that a reader sees. */
static const char *const settings[] = {
    "\\documentclass", "\\usepackage",  "\\usetikzlibrary", "\\usegdlibrary", "\\geometry",
    "\\setlength",     "\\pagestyle",   "\\thispagestyle",  "\\definecolor",  "\\vspace",
    "\\hspace",        "\\label",       "\\setcounter",     "\\pgfplotsset",  "\\matrix",
    "\\linespread",    "\\addtolength", "\\newtheorem",     "\\hypersetup",   "\\includegraphics",
    "\\rule",          "\\date"};

/* Commands whose first arguments are sizes, and how many. */
static const struct {
    const char *name;
    int arguments;
} measures[] = {{"\\scalebox", 1}, {"\\resizebox", 2}, {"\\adjustbox", 1}, {"\\parbox", 1}};

/* What holds outside a picture or a scope, and again after it. */
typedef struct {
    size_t style_count;
    arrow_tips tips;
} outer_scope;

typedef struct {
    tikz_reader reader;
    /* The picture that is read. */
    bytes chosen;
    outer_scope *scopes;
    size_t depth;
    size_t scope_capacity;
} document_walk;

static size_t latex_comment_start(bytes line) {
    for (size_t at = 0; at < line.length; at++) {
        if (line.data[at] == '%') {
            return at;
        }
        at += line.data[at] == '\\';
    }
    return line.length;
}

bool holds_tikz(bytes decoded_text) {
    bytes line;
    while (slice_next_line(&decoded_text, &line)) {
        line.length = latex_comment_start(line);
        bytes node = slice_from(line, slice_find(line, "\\node"));
        node.length = slice_find(node, "]");
        if (slice_holds(line, OPENING) || (slice_holds(node, "[") && slice_holds(node, "state"))) {
            return true;
        }
    }
    return false;
}

/* Where the line's comment begins, which may be one of several lines that `*ending` closes. */
static size_t hidden_start(bytes line, const char **ending) {
    static const char *const blocks[][2] = {{"\\iffalse", "\\fi"},
                                            {"\\begin{comment}", "\\end{comment}"}};
    for (size_t i = 0; *ending == NULL && i < COUNT_OF(blocks); i++) {
        if (slice_starts(slice_trim(line), blocks[i][0])) {
            *ending = blocks[i][1];
        }
    }
    if (*ending == NULL) {
        return latex_comment_start(line);
    }
    if (slice_ends(slice_trim(slice_between(line, 0, latex_comment_start(line))), *ending)) {
        *ending = NULL;
    }
    return 0;
}

/* The comments go to the account by themselves, and no stage sees them again. */
static outcome take_out_comments(tikz_reader *reader, bytes source) {
    char *code = NEW(reader->cx, char, source.length);
    if (code == NULL) {
        return out_of_memory(reader->cx);
    }
    memcpy(code, source.data, source.length);
    reader->code = reader->rest = (bytes){code, source.length};
    reader->counted_to = code;
    TRY(account_of_text(reader->cx, reader->code, &reader->picture.book));
    bytes rest = source;
    bytes line;
    const char *ending = NULL;
    for (uint32_t number = 1; slice_next_line(&rest, &line); number++) {
        const bytes comment = slice_from(line, hidden_start(line, &ending));
        TRY(drawing_skip(&reader->picture, ROLE_COMMENT, comment, number));
        memset(code + (comment.data - source.data), ' ', comment.length);
    }
    return OUTCOME_OK;
}

static bool shows_machine(bytes picture) {
    return slice_holds(picture, "initial]") || slice_holds(picture, "initial,") ||
           (slice_holds(picture, "\\node") &&
            (slice_holds(picture, "state") || slice_holds(picture, "edge")));
}

/* Statements that were pasted without their environment are one picture. */
static outcome choose_picture(document_walk *walk) {
    tikz_reader *reader = &walk->reader;
    bytes rest = reader->code;
    walk->chosen = rest;
    uint32_t machine_line = 0;
    for (uint32_t line = 1; slice_holds(rest, OPENING);) {
        const size_t begin = slice_find(rest, OPENING);
        line += line_at(rest, begin) - 1;
        rest = slice_from(rest, begin);
        const bytes picture = slice_between(rest, 0, slice_find(rest, CLOSING));
        const bool is_machine = shows_machine(picture);
        if (is_machine && machine_line > 0) {
            TRY(note_other_picture(reader->cx, reader->notes, machine_line));
            claim_span(&reader->picture.book, walk->chosen, ROLE_READ);
        }
        if (is_machine || machine_line == 0) {
            walk->chosen = picture;
            machine_line = is_machine ? line : 0;
        }
        line += line_at(picture, picture.length) - 1;
        rest = slice_from(rest, picture.length);
    }
    return OUTCOME_OK;
}

static outcome apply_group(tikz_reader *reader, char opening) {
    bytes options = {"", 0};
    bool taken = false;
    tikz_keys keys = {.tips = reader->tips};
    TRY(tikz_take_group(reader, opening, &options, &taken));
    TRY(tikz_apply(reader->cx, &reader->styles, options, &keys));
    reader->tips = keys.tips;
    return OUTCOME_OK;
}

static outcome skip_measures(tikz_reader *reader, int count) {
    bytes measure;
    bool taken = false;
    TRY(tikz_take_group(reader, '[', &measure, &taken));
    while (count-- > 0) {
        TRY(tikz_take_group(reader, '{', &measure, &taken));
    }
    return OUTCOME_OK;
}

static outcome read_environment(document_walk *walk, bool begins) {
    tikz_reader *reader = &walk->reader;
    bytes name = {"", 0};
    bool taken = false;
    TRY(tikz_take_group(reader, '{', &name, &taken));
    if (!slice_is(name, "tikzpicture") && !slice_is(name, "scope")) {
        const bool has_width = slice_is(name, "minipage") || slice_is(name, "subfigure") ||
                               slice_is(name, "adjustbox") || slice_is(name, "multicols");
        return is_among(slice_first(reader->rest), "[{") ? skip_measures(reader, has_width)
                                                         : OUTCOME_OK;
    }
    if (begins) {
        const outer_scope outer = {reader->styles.count, reader->tips};
        TRY(APPEND(reader->cx, walk->scopes, walk->depth, walk->scope_capacity, outer));
        return apply_group(reader, '[');
    }
    if (walk->depth > 0) {
        const outer_scope outer = walk->scopes[--walk->depth];
        reader->styles.count = outer.style_count;
        reader->tips = outer.tips;
    }
    return OUTCOME_OK;
}

/* \tikzstyle{name}=[options], or += */
static outcome read_old_style(tikz_reader *reader) {
    bytes name = {"", 0};
    bytes options = {"", 0};
    bool taken = false;
    TRY(tikz_take_group(reader, '{', &name, &taken));
    reader->rest = slice_trim(reader->rest);
    const bool appended = slice_skip(&reader->rest, "+");
    (void)slice_skip(&reader->rest, "=");
    TRY(tikz_take_group(reader, '[', &options, &taken));
    return tikz_define_style(reader->cx, &reader->styles, name, options, appended);
}

/* \newcommand{\name}[1]{body} or \def\name#1{body}. One with arguments stays unknown. */
static outcome read_macro(tikz_reader *reader) {
    bytes name = {"", 0};
    bytes body = {"", 0};
    bool taken = false;
    (void)slice_skip(&reader->rest, "*");
    TRY(tikz_take_group(reader, '{', &name, &taken));
    if (!taken) {
        name = latex_take_command(&reader->rest);
    }
    do {
        reader->rest = slice_strip(reader->rest, "#123456789", "");
        TRY(tikz_take_group(reader, '[', &body, &taken));
    } while (taken);
    TRY(tikz_take_group(reader, '{', &body, &taken));
    return taken && !slice_holds(body, "#") ? latex_define(reader->cx, &reader->macros, name, body)
                                            : OUTCOME_OK;
}

/* Its arguments follow without a space; a matrix's body holds nodes, so it is left. */
static outcome skip_setting(tikz_reader *reader, bytes command) {
    const char *openings = slice_is(command, "\\matrix") ? "[" : "[{";
    bytes argument;
    bool taken = true;
    while (taken && is_among(slice_first(reader->rest), openings)) {
        TRY(tikz_take_group(reader, reader->rest.data[0], &argument, &taken));
    }
    return OUTCOME_OK;
}

static outcome read_command(document_walk *walk, bytes command, bool *known) {
    tikz_reader *reader = &walk->reader;
    *known = true;
    if (slice_is(command, "\\begin") || slice_is(command, "\\end")) {
        return read_environment(walk, slice_is(command, "\\begin"));
    }
    if (slice_is(command, "\\tikzset")) {
        return apply_group(reader, '{');
    }
    if (slice_is(command, "\\tikzstyle")) {
        return read_old_style(reader);
    }
    if (slice_is(command, "\\def") || slice_ends(command, "newcommand") ||
        slice_is(command, "\\providecommand")) {
        return read_macro(reader);
    }
    for (size_t i = 0; i < COUNT_OF(settings); i++) {
        if (slice_is(command, settings[i])) {
            return skip_setting(reader, command);
        }
    }
    for (size_t i = 0; i < COUNT_OF(measures); i++) {
        if (slice_is(command, measures[i].name)) {
            return skip_measures(reader, measures[i].arguments);
        }
    }
    *known = false;
    return OUTCOME_OK;
}

static outcome walk_document(document_walk *walk) {
    tikz_reader *reader = &walk->reader;
    while (true) {
        reader->rest = slice_from(reader->rest, slice_find(reader->rest, "\\"));
        if (reader->rest.length < 2) {
            return OUTCOME_OK;
        }
        const bytes command = latex_take_command(&reader->rest);
        const bool in_picture = command.data >= walk->chosen.data &&
                                command.data < walk->chosen.data + walk->chosen.length;
        bool known = false;
        if (command.length == 0) {
            reader->rest = slice_from(reader->rest, 2);
        } else if (in_picture && (slice_is(command, "\\foreach") || slice_is(command, "\\graph"))) {
            return REFUSE(reader->cx, "bad-drawing", tikz_place(reader),
                          "%.*s cannot be read; write out each node and each edge",
                          SLICE_ARGUMENTS(command));
        } else if (in_picture && tikz_begins_path(command)) {
            TRY(tikz_read_path(reader, command));
        } else {
            TRY(read_command(walk, command, &known));
        }
        if (known) {
            tikz_claim(reader, command.data, ROLE_READ);
        }
    }
}

outcome read_tikz(context *cx, bytes decoded_text, const read_hints *hints, reading *result) {
    document_walk walk = {.reader = {.cx = cx,
                                     .hints = hints,
                                     .notes = &result->notes,
                                     .picture = drawing_start(cx, &tikz_format),
                                     .line = 1,
                                     .macros = {.names = {.arena = arena_of(cx)}}}};
    TRY(take_out_comments(&walk.reader, decoded_text));
    TRY(choose_picture(&walk));
    TRY(walk_document(&walk));
    return picture_read(cx, &walk.reader.picture, hints, result);
}
