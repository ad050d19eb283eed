/* A grammar or a PDA as JSON for the pages, on the terms of view.h. A finite machine gives null. */
#ifndef GRADER_WEB_DEVICE_VIEW_H
#define GRADER_WEB_DEVICE_VIEW_H

#include "grader/present/json.h"
#include "grader/read/read.h"

json_t *device_view(context *cx, const reading *read);
/* Its first few words, shortest first. */
json_t *samples_view(context *cx, const reading *read);
/* As text that reads back as the same device, for an editor. */
json_t *editable_view(context *cx, const reading *read);
/* The word's derivation and parse tree, or its run. */
json_t *parsed_view(context *cx, const reading *read, fsm_names word);

#endif
