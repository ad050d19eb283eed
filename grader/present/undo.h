/* What `undo` says. */
#ifndef GRADER_PRESENT_UNDO_H
#define GRADER_PRESENT_UNDO_H

#include "grader/present/terminal.h"
#include "grader/store/undo.h"

outcome undo_add(text *out, colour_mode colour, const undo_receipt *receipt);
outcome undo_add_json(text *out, const undo_receipt *receipt);

#endif
