/* What `override` or `accept` did, for a terminal or as JSON. */
#ifndef GRADER_PRESENT_OVERRIDE_H
#define GRADER_PRESENT_OVERRIDE_H

#include "grader/store/override.h"
#include "grader/support/text.h"

void override_add(text *out, const override_request *request, const override_receipt *receipt);
void acceptance_add(text *out, const override_receipt *receipt);
outcome override_add_json(text *out, const override_receipt *receipt);

#endif
