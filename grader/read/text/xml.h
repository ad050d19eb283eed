/* Walks an XML document within the limits. A DOCTYPE is refused, so no entity is ever expanded. */
#ifndef GRADER_READ_TEXT_XML_H
#define GRADER_READ_TEXT_XML_H

#include "grader/support/context.h"

typedef struct {
    /* Without a namespace prefix. */
    const char *name;
    /* The root's is 1. */
    uint32_t depth;
    uint32_t line;
    /* At a start tag; see xml_attribute(). */
    const char **attributes;
    /* At an end tag: the text since the last tag, which lasts only for the call. NUL-terminated. */
    bytes content;
} xml_element;

typedef struct {
    void *state;
    /* Either may be NULL. The walk ends at the first outcome that is not OUTCOME_OK. */
    outcome (*open)(void *state, const xml_element *element);
    outcome (*close)(void *state, const xml_element *element);
    /* Overrides what the document declares, unless NULL. */
    const char *encoding;
    /* The refusal for XML that is not well formed: its code, and what to do about it. */
    const char *damage_code;
    const char *damage_advice;
    /* Is given each comment, and text that stands before a start tag, as `content`. May be NULL. */
    outcome (*aside)(void *state, const xml_element *element);
} xml_reader;

outcome xml_walk(context *cx, bytes document, const xml_reader *reader);

/* The value of the attribute with this name after any prefix, or NULL. */
const char *xml_attribute(const xml_element *element, const char *name);

bool xml_is(const xml_element *element, const char *name);

#endif
