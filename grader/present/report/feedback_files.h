/* A file of feedback for each student, with nothing in it about anyone else. */
#ifndef GRADER_PRESENT_REPORT_FEEDBACK_FILES_H
#define GRADER_PRESENT_REPORT_FEEDBACK_FILES_H

#include "grader/present/json.h"
#include "grader/store/records.h"

/* In the order of --format's words. */
typedef enum { FEEDBACK_AS_HTML, FEEDBACK_AS_TEXT } feedback_format;

typedef struct {
    const char *folder;
    feedback_format format;
    file_access access;
} feedback_target;

/*
 * A name without an ending that is safe on any system and that no other key gets, even where
 * letter case does not count. It depends on the key alone, so a later run replaces the same file.
 */
outcome feedback_file_stem(context *cx, const char *key, const char **stem);

/* ".html" or ".txt" */
const char *feedback_ending(feedback_format format);

/* What it allocates in `cx` ends with the page. */
typedef outcome page_taker(context *cx, uint32_t row, bytes page, const void *data);
/* Hands over each student's page in turn. Needs RECORDS_DETAILS. */
outcome feedback_pages_make(context *cx, const class_records *records, feedback_format format,
                            page_taker *take, const void *data);

/* Makes the folder if need be. `paths` gets each student's file. */
outcome feedback_files_write(context *cx, const class_records *records, const feedback_target *to,
                             const char ***paths);
/* [{"student", "name", "email", "file"}], or NULL if memory ran out. */
json_t *json_from_feedback_files(context *cx, const class_records *records, const char **paths);

#endif
