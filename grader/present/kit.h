/* What `publish` tells staff about the kit that it made. None of it goes into the kit. */
#ifndef GRADER_PRESENT_KIT_H
#define GRADER_PRESENT_KIT_H

#include "grader/present/json.h"
#include "grader/rubric/kit.h"

typedef enum { KIT_BARE, KIT_IN_PAGE } kit_wrapping;

void kit_summary_add(text *out, const char *path, const rubric *source, const kit *made,
                     kit_wrapping wrapping);
json_t *json_from_kit_summary(context *cx, const char *path, const rubric *source, const kit *made);

#endif
