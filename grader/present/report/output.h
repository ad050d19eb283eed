/* The formats of a report, and rows of values in each of them. */
#ifndef GRADER_PRESENT_REPORT_OUTPUT_H
#define GRADER_PRESENT_REPORT_OUTPUT_H

#include "grader/present/terminal.h"
#include "grader/store/listing.h"
#include "grader/support/file.h"

/* In the order of --format's words. */
typedef enum { REPORT_TABLE, REPORT_CSV, REPORT_JSON, REPORT_HTML } report_format;

typedef struct {
    report_format format;
    colour_mode colour;
    /* Of the terminal, or 0. */
    size_t width;
} report_style;

/* JSON is an array with an object for each row. Elsewhere an empty counterexample is shown as ε. */
outcome listing_add(text *out, report_style style, const char *title, const listing *rows);

/* By the file's ending. `path` may be NULL. */
report_format report_format_for(const char *path);

/* NULL and "-" are standard output. */
bool output_is_standard(const char *path);
/* For --json, where the output went to a file: prints {"file": path}. */
outcome output_confirm(context *cx, const char *path);
/* To `path`, or to standard output if that is NULL. */
outcome output_write(text *out, const char *path, file_access access);

/* Moves a text that has grown long to its destination, if it has one. */
outcome output_make_room(text *out);
/* Moves the rest of the text there, and ends the file. `made` is how making the text ended. */
outcome output_end(text *out, outcome made);

/* A score as people read it, rounded to two decimals. */
sql_value score_value(double score);

#endif
