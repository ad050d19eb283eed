/* Feedback files in a zip, named as a course system takes them back. */
#ifndef GRADER_PRESENT_REPORT_FEEDBACK_ZIP_H
#define GRADER_PRESENT_REPORT_FEEDBACK_ZIP_H

#include "grader/present/report/feedback_files.h"

/* In the order of --for's words. The last has the names of a folder of feedback. */
typedef enum { ZIP_FOR_MOODLE, ZIP_FOR_CANVAS, ZIP_FOR_PEOPLE } zip_recipient;

typedef struct {
    /* The class, in which a team's one file is headed by the team's name. */
    class_records records;
    feedback_format format;
    /* For each student, the name in the zip, or NULL; and whether no one before has that name. */
    const char **names;
    bool *is_first;
    uint32_t file_count;
} feedback_zip;

/* `remarks` gets a line, already escaped, that names whoever is left out. Needs RECORDS_DETAILS. */
outcome feedback_zip_name(text *remarks, const class_records *records, feedback_format format,
                          zip_recipient recipient, feedback_zip *zip);
outcome feedback_zip_pack(context *cx, const feedback_zip *zip, bytes *content);

#endif
