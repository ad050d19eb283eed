/*
 * libcsv is given one record at a time. That keeps line numbers true, and keeps a stray quote from
 * swallowing the rows after it.
 */
#include <csv.h>

#include "grader/read/grid/split.h"
#include "grader/support/slice.h"
#include "grader/support/text.h"

typedef struct {
    grid_builder *builder;
    struct csv_parser parser;
    char separator;
    uint32_t line;
    outcome status;
} csv_splitter;

typedef struct {
    bytes content;
    /* Line ends inside quotes. */
    uint32_t inner_lines;
    /* Text follows a closing quote, as in "{q0,q1}"*, so quotes only decorate. */
    bool stray_quotes;
} csv_record;

static void on_field(void *data, size_t length, void *user) {
    csv_splitter *splitter = user;
    if (splitter->status == OUTCOME_OK) {
        const bytes content = length > 0 ? (bytes){data, length} : slice_of("");
        splitter->status = grid_add_cell(splitter->builder, content, splitter->line);
    }
}

static size_t skip_padding(bytes rest, size_t at, char separator) {
    while (at < rest.length && rest.data[at] != separator && is_among(rest.data[at], " \t")) {
        at++;
    }
    return at;
}

static size_t closing_quote(bytes rest, size_t at, uint32_t *lines) {
    for (; at < rest.length; at++) {
        *lines += rest.data[at] == '\n';
        if (rest.data[at] == '"') {
            if (at + 1 == rest.length || rest.data[at + 1] != '"') {
                break;
            }
            at++;
        }
    }
    return at;
}

static bool ends_field(bytes rest, size_t at, char separator) {
    return at >= rest.length || rest.data[at] == separator || rest.data[at] == '\n';
}

static outcome measure_record(const csv_splitter *splitter, bytes rest, csv_record *found) {
    *found = (csv_record){0};
    size_t at = 0;
    for (uint32_t column = 1;; column++, at++) {
        at = skip_padding(rest, at, splitter->separator);
        if (at < rest.length && rest.data[at] == '"' && !found->stray_quotes) {
            uint32_t lines = 0;
            const size_t close = closing_quote(rest, at + 1, &lines);
            at = skip_padding(rest, close + 1, splitter->separator);
            found->stray_quotes = !ends_field(rest, at, splitter->separator);
            if (close == rest.length || (found->stray_quotes && lines + found->inner_lines > 0)) {
                return REFUSE(splitter->builder->cx, "unclosed-quote",
                              ((place){splitter->line + found->inner_lines, column}),
                              "the quote that opens this cell is never closed; end the cell with "
                              "\", as in \"q0,q1\"");
            }
            found->inner_lines += lines;
        }
        while (!ends_field(rest, at, splitter->separator)) {
            at++;
        }
        if (at == rest.length || rest.data[at] == '\n') {
            found->content = slice_between(rest, 0, at);
            return OUTCOME_OK;
        }
    }
}

static outcome parse_record(csv_splitter *splitter, csv_record found) {
    context *cx = splitter->builder->cx;
    if (found.stray_quotes) {
        /* Decoded text has no NUL, so nothing is quoted. */
        csv_set_quote(&splitter->parser, '\0');
    }
    const bytes content = found.content;
    if (csv_parse(&splitter->parser, content.data, content.length, on_field, NULL, splitter) !=
            content.length ||
        csv_fini(&splitter->parser, on_field, NULL, splitter) != 0) {
        return out_of_memory(cx);
    }
    csv_set_quote(&splitter->parser, CSV_QUOTE);
    return splitter->status;
}

/* A spreadsheet that expected another separator keeps a line in one cell, and doubles its quotes.
 */
static outcome reopen_quoted_line(csv_splitter *splitter) {
    grid_builder *builder = splitter->builder;
    if (builder->cell_count != 1) {
        return OUTCOME_OK;
    }
    const bytes line = slice_of(builder->cells[0].text);
    const char before_quote[] = {splitter->separator, '"', '\0'};
    const char after_quote[] = {'"', splitter->separator, '\0'};
    if (!slice_holds(line, before_quote) && !slice_holds(line, after_quote)) {
        return OUTCOME_OK;
    }
    csv_record inner;
    if (measure_record(splitter, line, &inner) != OUTCOME_OK ||
        inner.content.length < line.length) {
        return OUTCOME_OK;
    }
    builder->cell_count = 0;
    return parse_record(splitter, inner);
}

static outcome split_record(csv_splitter *splitter, csv_record found) {
    grid_builder *builder = splitter->builder;
    TRY(parse_record(splitter, found));
    if (slice_first(found.content) != '"' || builder->cell_count == 0) {
        return grid_end_split_row(builder);
    }
    /* A spreadsheet quotes a comment that holds a comma. */
    const bytes first = slice_of(builder->cells[0].text);
    if (first.length > 1 && is_comment_line(first)) {
        return grid_skip_row(builder);
    }
    TRY(reopen_quoted_line(splitter));
    return grid_end_split_row(builder);
}

static outcome split_records(csv_splitter *splitter, bytes rest, bool skip_first) {
    bytes line;
    for (bytes after = rest; slice_next_line(&after, &line); rest = after, splitter->line++) {
        bool skipped = skip_first && splitter->line == 1;
        if (!skipped) {
            TRY(grid_skip_line(splitter->builder, line, splitter->line, &skipped));
        }
        if (skipped) {
            continue;
        }
        csv_record found;
        TRY(measure_record(splitter, rest, &found));
        TRY(split_record(splitter, found));
        splitter->line += found.inner_lines;
        after = slice_from(rest, found.content.length);
        (void)slice_skip(&after, "\n");
    }
    return OUTCOME_OK;
}

static size_t longest_line(bytes rest) {
    size_t longest = 0;
    for (bytes line; slice_next_line(&rest, &line);) {
        longest = line.length > longest ? line.length : longest;
    }
    return longest;
}

outcome split_csv(grid_builder *builder, bytes decoded, dialect written) {
    csv_splitter splitter = {.builder = builder, .separator = written.separator, .line = 1};
    if (csv_init(&splitter.parser, 0) != 0) {
        return out_of_memory(builder->cx);
    }
    builder->counts_blanks = written.separator != '\t';
    csv_set_delim(&splitter.parser, (unsigned char)written.separator);
    /* libcsv grows its buffer by this much at a time; small steps would be quadratic. */
    csv_set_blk_size(&splitter.parser, 256 + longest_line(decoded) + decoded.length / 16);
    const outcome status = split_records(&splitter, decoded, written.declared);
    csv_free(&splitter.parser);
    return status;
}
