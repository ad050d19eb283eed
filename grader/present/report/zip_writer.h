/* Makes a zip in memory. */
#ifndef GRADER_PRESENT_REPORT_ZIP_WRITER_H
#define GRADER_PRESENT_REPORT_ZIP_WRITER_H

#include "grader/support/context.h"

/* A zip keeps Unix's own numbers for the kind of file and its mode. */
typedef enum { MODE_DATA = 0100644, MODE_PROGRAM = 0100755 } entry_mode;

typedef struct {
    context *cx;
    struct zip *archive;
} zip_writer;

typedef outcome zip_filler(const zip_writer *to, const void *data);

/* The zip of all that `fill` adds. */
outcome zip_writer_run(context *cx, zip_filler *fill, const void *data, bytes *zip);

/* `content` must last until the zip is made. A NULL name is taken for a failed allocation. */
outcome zip_writer_add(const zip_writer *to, const char *name, bytes content, entry_mode mode);
outcome zip_writer_add_file(const zip_writer *to, const char *name, const char *path,
                            entry_mode mode);
/* Unless it is there already. The name ends in a slash. */
outcome zip_writer_add_folder(const zip_writer *to, const char *name);

#endif
