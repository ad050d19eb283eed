/* The frame of an HTML page that is one file, and the small pieces that every page uses. */
#ifndef GRADER_PRESENT_REPORT_PAGE_H
#define GRADER_PRESENT_REPORT_PAGE_H

#include "grader/present/phrases.h"
#include "grader/present/terminal.h"

/*
 * Only PAGE_CLASS has a script. Each page's policy allows its own style and script and no more.
 * PAGE_REVIEW is the class report as `review` serves it, with the server's policy and files.
 */
typedef enum { PAGE_TABLE, PAGE_LETTER, PAGE_CLASS, PAGE_REVIEW } page_kind;

void page_begin(text *out, page_kind kind, const char *title);
void page_end(text *out, page_kind kind);

/* `before` and `after` are markup, and `string` is escaped. */
void page_add(text *out, const char *before, const char *string, const char *after);
void page_add_table(text *out, const char *class_name, const sheet *table);
void page_add_status(text *out, result_status status);
void page_add_notes(text *out, const note_list *notes);

#endif
