#include "grader/read/grid/split.h"
#include "grader/read/vocabulary/spellings.h"
#include "grader/support/slice.h"
#include "grader/support/text.h"

outcome grid_add_cell(grid_builder *builder, bytes content, uint32_t line) {
    cell added = {.at = {line, builder->cell_count + 1}};
    TRY(slice_copy(builder->cx, slice_trim(content), &added.text));
    return APPEND(builder->cx, builder->cells, builder->cell_count, builder->cell_capacity, added);
}

outcome grid_emphasise(grid_builder *builder, uint32_t look) {
    excerpt_list *list = &builder->made.emphasis;
    const excerpt added = {.at = {0, builder->cell_count}, .role = ROLE_EMPHASIS, .look = look};
    return look == 0 ? OUTCOME_OK
                     : APPEND(builder->cx, list->items, list->count, list->capacity, added);
}

/* ---,---,--- under a header. A single dash is a cell's "no move". */
static bool is_rule_row(const cell *cells, uint32_t count) {
    for (uint32_t i = 0; i < count; i++) {
        if (strlen(cells[i].text) < 3 || !slice_made_of(slice_of(cells[i].text), "-=_:")) {
            return false;
        }
    }
    return true;
}

outcome grid_end_row(grid_builder *builder) {
    uint32_t count = builder->cell_count;
    const uint32_t written = builder->counts_blanks ? count : 0;
    builder->cell_count = 0;
    while (count > 0 && builder->cells[count - 1].text[0] == '\0') {
        count--;
    }
    excerpt_list *emphasis = &builder->made.emphasis;
    if (count == 0 || is_rule_row(builder->cells, count)) {
        emphasis->count = builder->placed_emphasis;
        return OUTCOME_OK;
    }
    cell *cells = fsm_arena_copy(arena_of(builder->cx), builder->cells, count, sizeof *cells);
    if (cells == NULL) {
        return out_of_memory(builder->cx);
    }
    for (uint32_t i = 0; i < count; i++) {
        if (compare_places(cells[i].at, builder->last) <= 0) {
            cells[i].at = (place){builder->last.line, builder->last.column + 1};
        }
        builder->last = cells[i].at;
    }
    for (; builder->placed_emphasis < emphasis->count; builder->placed_emphasis++) {
        place *at = &emphasis->items[builder->placed_emphasis].at;
        *at = cells[at->column < count ? at->column : count - 1].at;
    }
    const grid_row row = {.cell_count = count, .cells = cells, .written_count = written};
    return APPEND(builder->cx, builder->made.rows, builder->made.row_count, builder->row_capacity,
                  row);
}

/* How many brackets are open after a cell. A bracket by itself may be an input symbol. */
static outcome follow_brackets(context *cx, const cell *written, size_t *depth) {
    const bytes content = slice_of(written->text);
    for (size_t i = 0; i < content.length && (content.length > 1 || *depth > 0); i++) {
        const bytes rest = slice_from(content, i);
        const char before = (char)(i > 0 ? content.data[i - 1] : ' ');
        const bool quoted = before == '\'' && slice_starts(slice_from(rest, 1), "'");
        const bool arrow = rest.data[0] == '>' && is_among(before, "-= ");
        if (!arrow && !(quoted && opening_bracket(rest) > 0)) {
            track_brackets(rest, ANY_BRACKET, depth);
        }
        if (*depth > cx->limits.nesting) {
            return OVER_LIMIT(cx, written->at,
                              "brackets are nested more than %llu deep; --max-nesting raises the "
                              "limit",
                              (unsigned long long)cx->limits.nesting);
        }
    }
    return OUTCOME_OK;
}

/* Finds the cell that closes what `first` opens: `first` itself, or the row's length if none does.
 */
static outcome find_closing_cell(const grid_builder *builder, uint32_t first, uint32_t *last) {
    size_t depth = 0;
    for (*last = first; *last < builder->cell_count; ++*last) {
        TRY(follow_brackets(builder->cx, &builder->cells[*last], &depth));
        if (depth == 0) {
            break;
        }
    }
    return OUTCOME_OK;
}

static outcome join_cells(grid_builder *builder, uint32_t first, uint32_t last) {
    text joined = text_start(builder->cx);
    for (uint32_t i = first; i <= last; i++) {
        text_add(&joined, i > first ? "," : "");
        text_add(&joined, builder->cells[i].text);
    }
    return text_finish(&joined, &builder->cells[first].text);
}

static outcome join_split_sets(grid_builder *builder) {
    uint32_t kept = 0;
    bool balanced = true;
    for (uint32_t first = 0; first < builder->cell_count; first++) {
        uint32_t last = first;
        if (balanced) {
            TRY(find_closing_cell(builder, first, &last));
            balanced = last < builder->cell_count;
        }
        if (balanced && last > first) {
            TRY(join_cells(builder, first, last));
        }
        builder->cells[kept] = builder->cells[first];
        builder->cells[kept].at.column = kept + 1;
        kept++;
        first = balanced ? last : first;
    }
    builder->cell_count = kept;
    return OUTCOME_OK;
}

size_t comment_start(bytes content, bool hash_counts) {
    for (size_t i = 0; i < content.length; i++) {
        bytes rest = slice_from(content, i);
        if ((i == 0 || is_space(content.data[i - 1])) &&
            ((hash_counts && slice_skip(&rest, "# ")) || slice_skip(&rest, "// ")) &&
            !is_among(slice_first(rest), ",;")) {
            return i;
        }
    }
    return content.length;
}

outcome grid_skip(grid_builder *builder, text_role role, bytes content, place at) {
    return excerpt_add(builder->cx, &builder->made.skipped,
                       (excerpt){slice_strip(content, "#%/ ", ""), at, .role = role});
}

/* Sets the row aside from byte `start` of a cell on. */
static outcome skip_row_end(grid_builder *builder, uint32_t column, size_t start, text_role role) {
    cell *first = &builder->cells[column];
    text comment = text_start(builder->cx);
    text_add(&comment, first->text + start);
    for (uint32_t i = column + 1; i < builder->cell_count; i++) {
        text_add(&comment, builder->cells[i].text[0] != '\0' ? ", " : "");
        text_add(&comment, builder->cells[i].text);
    }
    builder->cell_count = column + 1;
    const char *whole = NULL;
    TRY(text_finish(&comment, &whole));
    TRY(grid_skip(builder, role, slice_of(whole), first->at));
    return slice_copy(builder->cx, slice_trim((bytes){first->text, start}), &first->text);
}

outcome grid_skip_row(grid_builder *builder) {
    TRY(skip_row_end(builder, 0, 0, ROLE_COMMENT));
    return grid_end_row(builder);
}

static outcome drop_last_comment(grid_builder *builder) {
    for (uint32_t i = 0; i < builder->cell_count; i++) {
        const bytes content = slice_of(builder->cells[i].text);
        const size_t start = comment_start(content, i > 0);
        if (start < content.length) {
            return skip_row_end(builder, i, start, ROLE_ANNOTATION);
        }
    }
    return OUTCOME_OK;
}

outcome grid_end_split_row(grid_builder *builder) {
    TRY(drop_last_comment(builder));
    TRY(join_split_sets(builder));
    return grid_end_row(builder);
}

/* # and % are also input symbols, #1 is a name, and #NAME? is what a spreadsheet made of one. */
bool is_comment_line(bytes line) {
    line = slice_trim(line);
    if (slice_starts(line, "//") || (slice_starts(line, "<!--") && slice_ends(line, "-->"))) {
        return true;
    }
    if (!is_among(slice_first(line), "#%")) {
        return false;
    }
    size_t word = slice_find_any(line, ",;\t| ");
    if (word > 1) {
        word += slice_starts(slice_from(line, word), " ?") ? strlen(" ?") : 0;
        return !is_digit(line.data[1]) && !is_spreadsheet_error(slice_between(line, 0, word));
    }
    const bytes rest = slice_from(line, 1);
    return rest.length == 0 || slice_made_of(rest, ",;\t") ||
           (rest.data[0] == ' ' && !is_among(slice_first(slice_trim(rest)), ",;|"));
}

size_t bar_length(bytes rest) {
    if (slice_first(rest) == '|') {
        return 1;
    }
    const bool drawn =
        !is_ascii(slice_first(rest)) &&
        (slice_starts(rest, "│") || slice_starts(rest, "┃") || slice_starts(rest, "║"));
    return drawn ? strlen("│") : 0;
}

bool is_rule_line(bytes line) {
    line = slice_trim(line);
    if (slice_starts(line, "```") || slice_starts(line, "~~~") ||
        (line.length > 3 && slice_made_of(line, "_"))) {
        return true;
    }
    size_t dashes = 0;
    while (line.length > 0) {
        const size_t bar = bar_length(line);
        /* U+2500 to U+257F draw boxes. */
        const bool drawn =
            line.length >= 3 && (slice_starts(line, "\xE2\x94") || slice_starts(line, "\xE2\x95"));
        if (!drawn && !is_among(line.data[0], "-=+|: ")) {
            return false;
        }
        dashes += bar == 0 && (drawn || is_among(line.data[0], "-="));
        line = slice_from(line, drawn ? 3 : 1);
    }
    return dashes > 0;
}

outcome grid_skip_line(grid_builder *builder, bytes content, uint32_t line, bool *skipped) {
    content = slice_trim(content);
    const bool comment = is_comment_line(content);
    *skipped = comment || content.length == 0 || is_rule_line(content);
    /* What follows a code fence is text too. */
    return comment || (*skipped && is_among(slice_first(content), "`~"))
               ? grid_skip(builder, ROLE_COMMENT, content, (place){line, 1})
               : OUTCOME_OK;
}
