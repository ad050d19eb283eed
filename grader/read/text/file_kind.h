/* Tells by their first bytes the kinds of file that are not text. */
#ifndef GRADER_READ_TEXT_FILE_KIND_H
#define GRADER_READ_TEXT_FILE_KIND_H

#include "grader/support/context.h"

/* A workbook, a Word file or any other zip archive. */
bool is_zip_based(bytes content);

/* "a PDF", "a PNG image" and so on, or NULL for what may be text. */
const char *foreign_file_kind(bytes content);

#define PDF_MEDIA_TYPE "application/pdf"
/* For a PDF or a picture that browsers show, such as "image/png"; else NULL. */
const char *viewable_media_type(bytes content);

#endif
