/* The machines that a rubric names: reads each, and keeps the files and what was assumed. */
#ifndef GRADER_RUBRIC_SOURCES_H
#define GRADER_RUBRIC_SOURCES_H

#include "grader/read/description/description.h"
#include "grader/rubric/document.h"
#include "grader/rubric/rubric.h"

/* Start with `path` and `read`, and the rest zeroed. */
typedef struct {
    /* The rubric's. */
    const char *path;
    /* Without it, files are looked for among `given`. */
    file_reader read;
    const rubric_file *given;
    uint32_t given_count;
    rubric_file *files;
    uint32_t file_count;
    size_t file_capacity;
    note_list notes;
} sources;

outcome sources_keep(context *cx, sources *from, const char *name, bytes content);

/* `name` is a path from the rubric's folder. A mistake inside the file names that file. */
outcome sources_read_file(context *cx, sources *from, const node *name, const read_hints *hints,
                          reading *machine);
outcome sources_read_regex(context *cx, sources *from, const node *expression,
                           const read_hints *hints, reading *machine);
/* Parses a `language`, which need not be regular. */
outcome sources_read_description(context *cx, sources *from, const node *condition,
                                 const read_hints *hints, const description **stated);

/* Hands the files, their fingerprint and the notes over. */
outcome sources_finish(context *cx, const sources *from, rubric *loaded);

#endif
