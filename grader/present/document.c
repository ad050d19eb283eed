#include "grader/present/document.h"

#include <string.h>

#include "grader/support/escape.h"

typedef struct {
    const char *plain;
    const char *escaped;
} replacement;

static const replacement for_markdown[] = {
    {"->", "→"},  {"\\", "\\\\"}, {"|", "\\|"}, {"*", "\\*"}, {"_", "\\_"}, {"`", "\\`"},
    {"<", "\\<"}, {"[", "\\["},   {"]", "\\]"}, {"&", "\\&"}, {"~", "\\~"}, {NULL, NULL},
};

static const replacement for_latex[] = {
    {"->", "$\\rightarrow$"},
    {"→", "$\\rightarrow$"},
    {"∋", "$\\ni$"},
    {"δ", "$\\delta$"},
    {"⊥", "$\\bot$"},
    {"*", "$*$"},
    {"ε", "$\\varepsilon$"},
    {"∅", "$\\emptyset$"},
    {"×", "$\\times$"},
    {"Π", "$\\Pi$"},
    {"Σ", "$\\Sigma$"},
    {"…", "\\dots{}"},
    {"\\", "\\textbackslash{}"},
    {"^", "\\textasciicircum{}"},
    {"~", "\\textasciitilde{}"},
    {"|", "$|$"},
    {"<", "$<$"},
    {">", "$>$"},
    {"\"", "\\texttt{\\char34}"},
    {"[", "$[$"},
    {"{", "\\{"},
    {"}", "\\}"},
    {"_", "\\_"},
    {"&", "\\&"},
    {"%", "\\%"},
    {"$", "\\$"},
    {"#", "\\#"},
    {NULL, NULL},
};

/* Outside its quoted symbols, an expression is set as mathematics. */
static const replacement for_latex_operators[] = {
    {"|", " \\mid "},     {"*", "^{*}"}, {"ε", "\\varepsilon "},
    {"∅", "\\emptyset "}, {" ", "\\,"},  {NULL, NULL},
};

static const replacement for_latex_typewriter[] = {
    {"\\\\", "\\textbackslash{}"},
    {"\\'", "\\textquotesingle{}"},
    {"^", "\\textasciicircum{}"},
    {"~", "\\textasciitilde{}"},
    {"{", "\\{"},
    {"}", "\\}"},
    {"_", "\\_"},
    {"&", "\\&"},
    {"%", "\\%"},
    {"$", "\\$"},
    {"#", "\\#"},
    {NULL, NULL},
};

outcome document_append(context *cx, document *steps, const char *title, const char *remark,
                        sheet table) {
    section *sections = fsm_arena_grow(arena_of(cx), steps->sections, &steps->capacity,
                                       steps->count + 1, sizeof *sections);
    if (sections == NULL || remark == NULL) {
        return out_of_memory(cx);
    }
    steps->sections = sections;
    sections[steps->count++] = (section){title, remark, table};
    return OUTCOME_OK;
}

/* Writes the next character or its replacement, and returns what follows it. */
static const char *add_replaced(text *out, const replacement *table, const char *string) {
    while (table->plain != NULL && strncmp(string, table->plain, strlen(table->plain)) != 0) {
        table++;
    }
    if (table->plain == NULL) {
        text_add_char(out, *string);
        return string + 1;
    }
    text_add(out, table->escaped);
    return string + strlen(table->plain);
}

static const char *printable(text *out, const char *string) {
    text escaped = text_start(out->cx);
    escape_terminal(&escaped, string);
    out->failed = text_finish(&escaped, &string) != OUTCOME_OK || out->failed;
    return out->failed ? "" : string;
}

void markup_add(text *out, markup style, const char *string) {
    if (style == MARKUP_TEXT) {
        escape_terminal(out, string);
        return;
    }
    for (string = printable(out, string); *string != '\0';) {
        string = add_replaced(out, style == MARKUP_LATEX ? for_latex : for_markdown, string);
    }
}

static void add_latex_expression(text *out, const char *expression) {
    bool quoted = false;
    while (*expression != '\0') {
        if (*expression == '\'') {
            text_add(out, quoted ? "'}" : "\\texttt{'");
            quoted = !quoted;
            expression++;
        } else {
            expression =
                add_replaced(out, quoted ? for_latex_typewriter : for_latex_operators, expression);
        }
    }
}

void markup_add_expression(text *out, markup style, const char *expression) {
    const char *fence = style == MARKUP_LATEX             ? "$"
                        : style == MARKUP_TEXT            ? ""
                        : strchr(expression, '`') == NULL ? "`"
                                                          : "``";
    text_add(out, fence);
    if (style == MARKUP_LATEX) {
        add_latex_expression(out, printable(out, expression));
    } else {
        escape_terminal(out, expression);
    }
    text_addf(out, "%s\n", fence);
}

static void add_row(text *out, markup style, const sheet *table, size_t row) {
    const bool latex = style == MARKUP_LATEX;
    text_add(out, latex ? "  " : "| ");
    for (size_t column = 0; column < table->column_count; column++) {
        if (column > 0) {
            text_add(out, latex ? " & " : " | ");
        }
        markup_add(out, style, sheet_text(table, row, column));
    }
    text_add(out, latex ? " \\\\\n" : " |\n");
}

static void add_repeated(text *out, const char *piece, size_t count) {
    for (; count > 0; count--) {
        text_add(out, piece);
    }
}

void markup_add_sheet(text *out, markup style, const sheet *table) {
    if (style == MARKUP_TEXT) {
        sheet_add_aligned(out, COLOUR_OFF, table);
        return;
    }
    if (style == MARKUP_LATEX) {
        text_add(out, "\\begin{tabular}{r|");
        add_repeated(out, "c", table->column_count - 1);
        text_add(out, "}\n");
    }
    for (size_t row = 0; row < table->row_count; row++) {
        add_row(out, style, table, row);
        if (row == 0 && style == MARKUP_MARKDOWN) {
            add_repeated(out, "|---", table->column_count);
            text_add(out, "|\n");
        } else if (row == 0) {
            text_add(out, "  \\hline\n");
        }
    }
    text_add(out, style == MARKUP_LATEX ? "\\end{tabular}\n" : "");
}

void markup_add_title(text *out, markup style, const char *title) {
    static const char *const before[] = {"== ", "### ", "\\subsubsection*{"};
    static const char *const after[] = {" ==\n", "\n\n", "}\n"};
    text_add(out, before[style]);
    markup_add(out, style, title);
    text_add(out, after[style]);
}

void document_add(text *out, markup style, const document *steps) {
    for (size_t i = 0; i < steps->count; i++) {
        const section *part = &steps->sections[i];
        markup_add_title(out, style, part->title);
        markup_add(out, style, part->remark);
        text_add(out, "\n\n");
        if (part->table.row_count > 0) {
            markup_add_sheet(out, style, &part->table);
            text_add_char(out, '\n');
        }
    }
}

json_t *json_from_sheet(context *cx, const sheet *table) {
    json_t *rows = json_array();
    for (size_t row = 0; row < table->row_count; row++) {
        json_t *cells = json_array();
        for (size_t column = 0; column < table->column_count; column++) {
            cells = json_appended(cells, json_from_string(cx, sheet_text(table, row, column)));
        }
        rows = json_appended(rows, cells);
    }
    return rows;
}

json_t *json_from_document(context *cx, const document *steps) {
    json_t *sections = json_array();
    for (size_t i = 0; i < steps->count; i++) {
        const section *part = &steps->sections[i];
        sections = json_appended(sections, json_pack("{s:s, s:o, s:o}", "title", part->title,
                                                     "remark", json_from_string(cx, part->remark),
                                                     "table", json_from_sheet(cx, &part->table)));
    }
    return sections;
}
