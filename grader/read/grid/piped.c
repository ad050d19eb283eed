/* Tables with bars between their cells, alone or in a Markdown document. */
#include "grader/read/grid/split.h"
#include "grader/read/text/markup.h"
#include "grader/support/slice.h"

typedef struct {
    bool bordered;
    /* The table stands in a block quote, whose > is no start mark. */
    bool quoted;
    /* A table stands outside the code fences, so the bars inside them are a drawing's. */
    bool unfenced;
} document_style;

/* Where the next unescaped bar is, or the line's length. */
static size_t find_bar(bytes line) {
    size_t at = 0;
    while (at < line.length && bar_length(slice_from(line, at)) == 0) {
        at += line.data[at] == '\\' && at + 1 < line.length && is_among(line.data[at + 1], "\\|")
                  ? 2
                  : 1;
    }
    return at;
}

static bytes without_quote_sign(bytes line) {
    return slice_is(line, ">") || slice_starts(line, "> ") || slice_starts(line, ">|")
               ? slice_trim(slice_from(line, 1))
               : line;
}

static document_style style_of(bytes rest) {
    document_style style = {0};
    size_t bordered = 0;
    size_t open = 0;
    bool fenced = false;
    for (bytes line; slice_next_line(&rest, &line);) {
        line = slice_trim(line);
        const bytes inner = without_quote_sign(line);
        const size_t bar = find_bar(inner);
        fenced ^= slice_starts(inner, "```");
        if (bar == inner.length || is_comment_line(inner)) {
            continue;
        }
        if (is_rule_line(inner) && (bar == 0 || inner.length == line.length)) {
            style.quoted |= inner.length < line.length && slice_holds(inner, "--");
            style.unfenced |= !fenced && slice_holds(inner, "---");
        } else {
            const bool at_border = bar == 0 && (style.quoted || inner.length == line.length);
            bordered += at_border;
            open += !at_border;
        }
    }
    style.bordered = bordered > open || style.quoted;
    return style;
}

bool has_left_border(bytes decoded) {
    return style_of(decoded).bordered;
}

static outcome split_line(grid_builder *builder, bytes rest, uint32_t line, bool bordered) {
    if (bordered) {
        rest = slice_from(rest, bar_length(rest));
    }
    while (rest.length > 0) {
        const size_t bar = find_bar(rest);
        bytes plain;
        TRY(grid_emphasise(builder, markdown_look_of(slice_between(rest, 0, bar))));
        TRY(without_markdown(builder->cx, slice_between(rest, 0, bar), &plain));
        TRY(grid_add_cell(builder, plain, line));
        rest = slice_from(rest, bar);
        rest = slice_from(rest, bar_length(rest));
    }
    return grid_end_split_row(builder);
}

static outcome add_prose(grid_builder *builder, bytes content, uint32_t line) {
    const uint32_t before = builder->made.row_count;
    bytes rest = content;
    if ((slice_skip(&rest, "- ") || slice_skip(&rest, "* ")) && slice_holds(rest, " ")) {
        content = rest;
    }
    bytes plain;
    TRY(without_markdown(builder->cx, content, &plain));
    TRY(grid_add_cell(builder, plain, line));
    TRY(grid_end_split_row(builder));
    if (builder->made.row_count > before) {
        builder->made.rows[before].prose = true;
    }
    return OUTCOME_OK;
}

outcome split_piped(grid_builder *builder, bytes decoded) {
    const document_style style = style_of(decoded);
    bool fenced = false;
    /* Whether the lines since the last empty one have had a bar. */
    bool in_table = false;
    bool after_rule = false;
    bytes content;
    for (uint32_t line = 1; slice_next_line(&decoded, &content); line++) {
        content = slice_trim(content);
        content = style.quoted ? without_quote_sign(content) : content;
        fenced ^= slice_starts(content, "```");
        /* Below a bordered table, the bar of a|b or {w | ...} starts no row. */
        const size_t bar = find_bar(content);
        const bool stray = style.bordered && after_rule && !in_table && bar > 0;
        const bool barred = bar < content.length && !stray;
        after_rule |= barred && is_rule_line(content);
        in_table = barred || (in_table && content.length > 0);
        bool skipped = false;
        TRY(grid_skip_line(builder, content, line, &skipped));
        if (skipped) {
            continue;
        }
        /* In a table, a name alone is the row of a state without moves. */
        const bool prose =
            (fenced && style.unfenced) ||
            (!barred && (!in_table || slice_holds(content, ":") || slice_holds(content, " = ")));
        TRY(prose ? add_prose(builder, content, line)
                  : split_line(builder, content, line, style.bordered));
    }
    return OUTCOME_OK;
}
