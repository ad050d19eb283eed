/* Adds a user's string so that it stays text where it is going. Invalid UTF-8 becomes U+FFFD. */
#ifndef GRADER_SUPPORT_ESCAPE_H
#define GRADER_SUPPORT_ESCAPE_H

#include "grader/support/text.h"

/* Control characters, line breaks and direction overrides are shown as \x1b or \u202e. */
void escape_terminal(text *out, const char *string);
/* For element content and quoted attributes, in HTML and XML. */
void escape_markup(text *out, const char *string);
/* One CSV field, quoted if need be. What a spreadsheet would run as a formula gets a leading '. */
void escape_csv(text *out, const char *string);
/* The same without the ', for a field whose first character is the program's own. */
void escape_csv_unguarded(text *out, const char *string);
/* The inside of a quoted DOT string. */
void escape_dot(text *out, const char *string);
/* Only mends invalid UTF-8. */
void escape_none(text *out, const char *string);
/* How many bytes at the start that leaves as they are. A NUL must follow `string`. */
size_t valid_utf8_length(bytes string);

/* The columns that the string takes on a terminal once it is escaped. */
size_t terminal_width(const char *string);

#endif
