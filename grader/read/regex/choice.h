/* Which line of a file is the expression, and which lines name its parts. */
#ifndef GRADER_READ_REGEX_CHOICE_H
#define GRADER_READ_REGEX_CHOICE_H

#include "grader/read/regex/line.h"
#include "grader/read/regex/prose.h"

enum { MOST_PARTS = 24 };

/* How surely a line among others is the expression. */
typedef enum { IS_TITLE, IS_UNLIKELY, IS_AMID_PROSE, IS_POSSIBLE, IS_PLAIN } standing;

typedef struct {
    regex_terms terms;
    const char *names[MOST_PARTS];
    regex_line parts[MOST_PARTS];
    regex_line best;
    standing best_standing;
    uint32_t best_number;
    /* What its label says, or the label of the line that it restates. */
    announcement best_announced;
    /* The number of another line that stands as well, or 0. */
    uint32_t rival;
    bytes rival_body;
    uint32_t line_count;
    /* Lines of symbols with no operator, which may be rows of a table. */
    uint32_t bare_count;
    bool any_tabular;
} line_choice;

/* A named part is defined by a line such as X = (0|1)*, and used by another. */
outcome find_named_parts(context *cx, bytes whole, line_choice *made);
void choose_regex_line(bytes whole, bool stop_at_table, line_choice *made);

/* The part with the longest name that starts `rest`, or NULL. */
const regex_line *part_at(const line_choice *made, bytes rest);
bool uses_part(const regex_line *line, const regex_line *part, regex_terms terms);
/* "(a)", "1." or "## Part b" on a line of its own. */
bool numbers_the_question(bytes written);
/* A piece of `whole` with a label or words beside it: a step towards it, or its explanation. */
bool is_explained_piece(const regex_line *line, const regex_line *whole);

#endif
