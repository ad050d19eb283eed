/* A tabular or an array: & ends a cell and \\ ends a row. Commands inside cells are kept. */
#include "grader/read/grid/split.h"
#include "grader/read/text/markup.h"
#include "grader/support/slice.h"
#include "grader/support/text.h"

enum { WIDEST_SPAN = 99 };

/* Commands that only lay out. Each is dropped with this many arguments. */
static const struct {
    const char *name;
    int arguments;
} layout_commands[] = {
    {"hline", 0},     {"toprule", 0},     {"midrule", 0},       {"bottomrule", 0},
    {"centering", 0}, {"noindent", 0},    {"cline", 1},         {"cmidrule", 1},
    {"caption", 1},   {"label", 1},       {"documentclass", 1}, {"usepackage", 1},
    {"rowcolor", 1},  {"cellcolor", 1},   {"begin", 1},         {"end", 1},
    {"multirow", 2},  {"multicolumn", 2}, {"item", 0},
};

typedef struct {
    grid_builder *builder;
    bytes rest;
    uint32_t line;
    bool in_table;
    text cell;
    uint32_t cell_line;
    /* How many more columns the cell spans. */
    uint32_t span;
} latex_splitter;

static outcome end_cell(latex_splitter *splitter) {
    const char *content = NULL;
    TRY(text_finish(&splitter->cell, &content));
    const uint32_t line = splitter->cell_line > 0 ? splitter->cell_line : splitter->line;
    TRY(grid_add_cell(splitter->builder, (bytes){content, splitter->cell.length}, line));
    for (; splitter->span > 0; splitter->span--) {
        TRY(grid_add_cell(splitter->builder, slice_of(""), line));
    }
    splitter->cell.length = 0;
    splitter->cell_line = 0;
    return OUTCOME_OK;
}

static outcome end_row(latex_splitter *splitter) {
    TRY(end_cell(splitter));
    return grid_end_row(splitter->builder);
}

/* Takes a group that opens here off the text. It ends with its line at the latest. */
static bytes take_group(bytes *rest, const char *opener) {
    enum { LONGEST_GROUP = 2048 };
    if (slice_first(*rest) != opener[0]) {
        return slice_of("");
    }
    bytes line =
        slice_between(*rest, 0, rest->length < LONGEST_GROUP ? rest->length : LONGEST_GROUP);
    line.length = slice_find(line, "\n");
    const size_t closed = bracketed_length(line, opener);
    *rest = slice_from(*rest, closed > 0 ? closed : line.length);
    return slice_between(line, 1, closed > 0 ? closed - 1 : line.length);
}

static void add_to_cell(latex_splitter *splitter, bytes content) {
    if (splitter->cell_line == 0 && slice_trim(content).length > 0) {
        splitter->cell_line = splitter->line;
    }
    text_add_bytes(&splitter->cell, content.data, content.length);
}

static uint32_t small_number(bytes digits) {
    uint32_t value = 0;
    for (size_t i = 0; digits.length <= 2 && slice_is_number(digits) && i < digits.length; i++) {
        value = value * 10 + (uint32_t)(digits.data[i] - '0');
    }
    return value;
}

static outcome drop_layout(latex_splitter *splitter, bytes name, int arguments) {
    bytes first = slice_of("");
    for (int i = 0; i < arguments; i++) {
        (void)take_group(&splitter->rest, "[");
        (void)take_group(&splitter->rest, "(");
        const bytes argument = take_group(&splitter->rest, "{");
        first = i == 0 ? argument : first;
    }
    if (slice_starts(name, "multi")) {
        const uint32_t span = slice_is(name, "multicolumn") ? small_number(first) : 0;
        splitter->span = span > 1 && span <= WIDEST_SPAN ? span - 1 : 0;
        add_to_cell(splitter, take_group(&splitter->rest, "{"));
    } else if (slice_is(name, "caption")) {
        TRY(grid_skip(splitter->builder, ROLE_TITLE, first, (place){splitter->line, 0}));
    } else if (slice_ends(name, "color")) {
        TRY(grid_emphasise(splitter->builder, LOOK_FILL));
    } else if (slice_is(name, "begin") || slice_is(name, "end")) {
        (void)take_group(&splitter->rest, "[");
        (void)take_group(&splitter->rest, "{");
        TRY(end_row(splitter));
        splitter->in_table =
            slice_is(name, "begin") && (slice_starts(first, "tabular") || slice_is(first, "array"));
    }
    return OUTCOME_OK;
}

static outcome read_backslash(latex_splitter *splitter) {
    bytes *rest = &splitter->rest;
    if (slice_skip(rest, "\\\\") || slice_skip(rest, "\\tabularnewline")) {
        if (rest->length > 2 && is_digit(rest->data[1])) {
            (void)take_group(rest, "[");
        }
        return end_row(splitter);
    }
    if (slice_skip(rest, "\\[") || slice_skip(rest, "\\]")) {
        return OUTCOME_OK;
    }
    size_t end = slice_run_end(*rest, 1, is_letter);
    end += end == 1 && rest->length > 1 && rest->data[1] != '\n';
    const bytes command = slice_between(*rest, 0, end);
    *rest = slice_from(*rest, end);
    for (size_t i = 0; i < COUNT_OF(layout_commands); i++) {
        if (slice_is(slice_from(command, 1), layout_commands[i].name)) {
            return drop_layout(splitter, slice_from(command, 1), layout_commands[i].arguments);
        }
    }
    add_to_cell(splitter, command);
    return OUTCOME_OK;
}

static outcome read_piece(latex_splitter *splitter) {
    const char c = splitter->rest.data[0];
    if (!splitter->in_table && slice_skip(&splitter->rest, "$$")) {
        return OUTCOME_OK;
    }
    if (c == '\\') {
        return read_backslash(splitter);
    }
    const bool opens_line = !splitter->in_table && splitter->cell_line == 0;
    const bool is_comment = c == '%' || (opens_line && slice_starts(splitter->rest, "# "));
    const size_t length = is_comment ? slice_find(splitter->rest, "\n") : 1;
    const bytes piece = slice_between(splitter->rest, 0, length);
    splitter->rest = slice_from(splitter->rest, length);
    if (c == '&') {
        /* Among equations, it only lines up their signs. */
        const bool aligns = !splitter->in_table && (slice_starts(splitter->rest, "=") ||
                                                    slice_starts(splitter->rest, " ="));
        return aligns ? OUTCOME_OK : end_cell(splitter);
    }
    if (c == '\n' && !splitter->in_table) {
        TRY(end_row(splitter));
    } else if (is_comment) {
        TRY(grid_skip(splitter->builder, ROLE_COMMENT, piece, (place){splitter->line, 0}));
    } else {
        add_to_cell(splitter, c == '\n' || c == '~' ? slice_of(" ") : piece);
    }
    splitter->line += c == '\n';
    return OUTCOME_OK;
}

outcome split_latex(grid_builder *builder, bytes decoded) {
    latex_splitter splitter = {builder, decoded, .line = 1, .cell = text_start(builder->cx)};
    while (splitter.rest.length > 0) {
        TRY(read_piece(&splitter));
    }
    return end_row(&splitter);
}
