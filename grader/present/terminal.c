#include "grader/present/terminal.h"

#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "grader/support/escape.h"

/* One long cell should not pad every row of its column to its own width. */
enum { WIDEST_PADDING = 100, COLUMN_GAP = 2, NARROWEST_TERMINAL = 20 };

colour_mode colour_for(FILE *stream) {
    const char *refused = getenv("NO_COLOR");
    const char *terminal = getenv("TERM");
    if ((refused != NULL && refused[0] != '\0') ||
        (terminal != NULL && strcmp(terminal, "dumb") == 0)) {
        return COLOUR_OFF;
    }
    return isatty(fileno(stream)) ? COLOUR_ON : COLOUR_OFF;
}

size_t width_of(FILE *stream) {
    const char *stated = getenv("COLUMNS");
    size_t width = stated != NULL ? strtoul(stated, NULL, 10) : 0;
    struct winsize window = {0};
    if (width == 0 && ioctl(fileno(stream), TIOCGWINSZ, &window) == 0) {
        width = window.ws_col;
    }
    return width > 0 && width < NARROWEST_TERMINAL ? NARROWEST_TERMINAL : width;
}

void terminal_add(text *out, colour_mode colour, ink pen, const char *string) {
    static const char *const codes[] = {
        [INK_PLAIN] = "",        [INK_BOLD] = "\x1b[1m", [INK_DIM] = "\x1b[2m",
        [INK_GOOD] = "\x1b[32m", [INK_BAD] = "\x1b[31m", [INK_WARNING] = "\x1b[33m",
    };
    const bool inked = colour == COLOUR_ON && pen != INK_PLAIN;
    text_add(out, inked ? codes[pen] : "");
    escape_terminal(out, string);
    text_add(out, inked ? "\x1b[0m" : "");
}

void terminal_add_notes(text *out, const char *indent, const note_list *notes) {
    for (size_t i = 0; i < notes->count; i++) {
        const place_prefix prefix = place_prefix_of(notes->items[i].at);
        text_add(out, indent);
        text_add(out, prefix.text);
        escape_terminal(out, notes->items[i].message);
        text_add_char(out, '\n');
    }
}

outcome sheet_init(context *cx, size_t row_count, size_t column_count, sheet *table) {
    *table = (sheet){.row_count = row_count, .column_count = column_count};
    table->cells = fsm_arena_zeroed(arena_of(cx), row_count, column_count * sizeof *table->cells);
    return table->cells == NULL ? out_of_memory(cx) : OUTCOME_OK;
}

static void add_aligned_row(text *out, colour_mode colour, const sheet *table, size_t row,
                            const size_t *widths, size_t column_count) {
    /* Padding is owed until a cell needs it, so that no line ends in spaces. */
    size_t owed = 0;
    for (size_t column = 0; column < column_count; column++) {
        const char *content = sheet_text(table, row, column);
        if (content[0] != '\0') {
            const ink plain = row == 0 ? INK_BOLD : INK_PLAIN;
            const ink own =
                table->inks == NULL ? INK_PLAIN : table->inks[row * table->column_count + column];
            for (; owed > 0; owed--) {
                text_add_char(out, ' ');
            }
            terminal_add(out, colour, own == INK_PLAIN ? plain : own, content);
        }
        const size_t width = terminal_width(content);
        owed += COLUMN_GAP + (width < widths[column] ? widths[column] - width : 0);
    }
    text_add_char(out, '\n');
}

/* The bytes of the first line of `words`: to the last space that fits, or else what fits. */
static size_t first_line_length(const char *words, size_t room) {
    size_t length = 0;
    size_t to_space = 0;
    for (size_t used = 0; words[length] != '\0';) {
        char character[5] = {words[length]};
        for (size_t i = 1; i < 4 && (words[length + i] & 0xc0) == 0x80; i++) {
            character[i] = words[length + i];
        }
        to_space = character[0] == ' ' ? length : to_space;
        used += terminal_width(character);
        if (used > room && length > 0) {
            return to_space > 0 ? to_space : length;
        }
        length += strlen(character);
    }
    return length;
}

static void add_wrapped(text *out, size_t width, const char *heading, const char *content) {
    static const char indent[] = "    ";
    const char *rest = format_string(out->cx, "%s: %s", heading, content);
    for (size_t margin = COLUMN_GAP; rest != NULL && *rest != '\0'; margin = strlen(indent)) {
        const size_t length = first_line_length(rest, width - margin);
        const char *line = fsm_arena_string(arena_of(out->cx), rest, length);
        text_add_bytes(out, indent, margin);
        escape_terminal(out, line != NULL ? line : "");
        text_add_char(out, '\n');
        rest = line != NULL ? rest + length + (rest[length] == ' ') : NULL;
    }
    out->failed |= rest == NULL;
}

static size_t columns_that_fit(const size_t *widths, size_t count, size_t width) {
    size_t fitting = 0;
    for (size_t used = 0; fitting < count && (width == 0 || used + widths[fitting] <= width);) {
        used += widths[fitting++] + COLUMN_GAP;
    }
    return fitting;
}

void sheet_add_aligned(text *out, colour_mode colour, const sheet *table) {
    sheet_add_fitted(out, colour, 0, table);
}

void sheet_add_fitted(text *out, colour_mode colour, size_t width, const sheet *table) {
    size_t *widths = NEW_ZEROED(out->cx, size_t, table->column_count);
    if (widths == NULL) {
        out->failed = true;
        return;
    }
    for (size_t row = 0; row < table->row_count; row++) {
        for (size_t column = 0; column < table->column_count; column++) {
            const size_t needed = terminal_width(sheet_text(table, row, column));
            if (needed > widths[column] && (needed <= WIDEST_PADDING || width > 0)) {
                widths[column] = needed;
            }
        }
    }
    const size_t fitting = columns_that_fit(widths, table->column_count, width);
    for (size_t row = 0; row < table->row_count; row++) {
        add_aligned_row(out, colour, table, row, widths, fitting);
        for (size_t column = fitting; column < table->column_count && row > 0; column++) {
            if (*sheet_text(table, row, column) != '\0') {
                add_wrapped(out, width, sheet_text(table, 0, column),
                            sheet_text(table, row, column));
            }
        }
    }
}

void sheet_add_csv(text *out, const sheet *table) {
    for (size_t row = 0; row < table->row_count; row++) {
        for (size_t column = 0; column < table->column_count; column++) {
            if (column > 0) {
                text_add_char(out, ',');
            }
            escape_csv(out, sheet_text(table, row, column));
        }
        text_add_char(out, '\n');
    }
}
