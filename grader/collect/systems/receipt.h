/*
 * Blackboard's receipt for an attempt, read by its shape, since its words are translated: a block
 * that begins "Name: Ada Example (aexample)", then headed parts for the text box, the comments and
 * the files.
 */
#ifndef GRADER_COLLECT_SYSTEMS_RECEIPT_H
#define GRADER_COLLECT_SYSTEMS_RECEIPT_H

#include "grader/collect/gathering.h"

typedef struct {
    /* Both are empty unless the first line has them. */
    bytes name;
    bytes username;
    typed_text typed;
} receipt;

outcome receipt_read(gathering *all, const listed_file *file, receipt *read);

#endif
