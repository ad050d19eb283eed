#include "grader/read/text/xml.h"

#include <errno.h>
#include <expat.h>
#include <inttypes.h>

#include "grader/support/slice.h"
#include "grader/support/text.h"

typedef struct {
    context *cx;
    const xml_reader *reader;
    XML_Parser parser;
    text content;
    uint32_t depth;
    /* Lines before the first tag, which expat is not shown. */
    uint32_t skipped_lines;
    outcome outcome;
} walk;

static const char *local_name(const char *name) {
    const char *colon = strrchr(name, ':');
    return colon == NULL ? name : colon + 1;
}

const char *xml_attribute(const xml_element *element, const char *name) {
    for (const char **pair = element->attributes; pair[0] != NULL; pair += 2) {
        if (strcmp(local_name(pair[0]), name) == 0) {
            return pair[1];
        }
    }
    return NULL;
}

bool xml_is(const xml_element *element, const char *name) {
    return strcmp(element->name, name) == 0;
}

static uint32_t current_line(const walk *at) {
    return (uint32_t)XML_GetCurrentLineNumber(at->parser) + at->skipped_lines;
}

static void settle(walk *at, outcome result) {
    at->outcome = result;
    at->content.length = 0;
    if (result != OUTCOME_OK) {
        XML_StopParser(at->parser, XML_FALSE);
    }
}

static void pass_aside(walk *at, bytes content) {
    if (at->outcome != OUTCOME_OK || at->reader->aside == NULL || slice_trim(content).length == 0) {
        return;
    }
    const xml_element element = {"", at->depth, current_line(at), NULL, content};
    at->outcome = at->reader->aside(at->reader->state, &element);
    if (at->outcome != OUTCOME_OK) {
        XML_StopParser(at->parser, XML_FALSE);
    }
}

static void on_comment(void *data, const char *comment) {
    pass_aside(data, slice_of(comment));
}

static void on_open(void *data, const char *name, const char **attributes) {
    walk *at = data;
    pass_aside(at, (bytes){at->content.data, at->content.length});
    if (at->outcome != OUTCOME_OK) {
        return;
    }
    const xml_element element = {
        local_name(name), ++at->depth, current_line(at), attributes, {"", 0}};
    if (at->depth > at->cx->limits.nesting) {
        settle(at, OVER_LIMIT(at->cx, ((place){element.line, 0}),
                              "XML elements are nested more than %" PRIu64
                              " deep; --max-nesting allows more",
                              at->cx->limits.nesting));
        return;
    }
    settle(at,
           at->reader->open == NULL ? OUTCOME_OK : at->reader->open(at->reader->state, &element));
}

static void on_close(void *data, const char *name) {
    walk *at = data;
    if (at->outcome != OUTCOME_OK) {
        return;
    }
    if (at->content.failed) {
        settle(at, out_of_memory(at->cx));
        return;
    }
    const bytes content = {at->content.length > 0 ? at->content.data : "", at->content.length};
    const xml_element element = {local_name(name), at->depth--, current_line(at), NULL, content};
    settle(at,
           at->reader->close == NULL ? OUTCOME_OK : at->reader->close(at->reader->state, &element));
}

static void on_text(void *data, const char *characters, int length) {
    walk *at = data;
    text_add_bytes(&at->content, characters, (size_t)length);
}

static void on_doctype(void *data, const char *name, const char *system_id, const char *public_id,
                       int has_subset) {
    walk *at = data;
    (void)system_id;
    (void)public_id;
    (void)has_subset;
    settle(at, REFUSE(at->cx, at->reader->damage_code, ((place){current_line(at), 0}),
                      "this is XML of the document type \"%.40s\", which is not read; %s", name,
                      at->reader->damage_advice));
}

static outcome parse(walk *at, bytes document) {
    enum { LARGEST_PIECE = 1 << 29 };
    enum XML_Status status = XML_STATUS_OK;
    errno = 0;
    for (bool last = false; !last && status == XML_STATUS_OK;) {
        last = document.length <= LARGEST_PIECE;
        const size_t length = last ? document.length : LARGEST_PIECE;
        status = XML_Parse(at->parser, document.data, (int)length, last);
        document = slice_from(document, length);
    }
    if (status == XML_STATUS_OK || at->outcome != OUTCOME_OK) {
        return at->outcome;
    }
    const enum XML_Error error = XML_GetErrorCode(at->parser);
    if (error == XML_ERROR_NO_MEMORY || errno == ENOMEM) {
        return out_of_memory(at->cx);
    }
    return REFUSE(at->cx, at->reader->damage_code, ((place){current_line(at), 0}),
                  "the XML in this file is damaged or cut short (%s); %s", XML_ErrorString(error),
                  at->reader->damage_advice);
}

outcome xml_walk(context *cx, bytes document, const xml_reader *reader) {
    walk at = {.cx = cx, .reader = reader, .content = text_start(cx)};
    /* XML allows nothing before its declaration, but pasting leaves blank lines there. */
    for (; is_space(slice_first(document)); document = slice_from(document, 1)) {
        at.skipped_lines += document.data[0] == '\n';
    }
    at.parser = XML_ParserCreate(reader->encoding);
    if (at.parser == NULL) {
        return out_of_memory(cx);
    }
    XML_SetUserData(at.parser, &at);
    XML_SetElementHandler(at.parser, on_open, on_close);
    XML_SetCharacterDataHandler(at.parser, on_text);
    XML_SetCommentHandler(at.parser, on_comment);
    XML_SetStartDoctypeDeclHandler(at.parser, on_doctype);
    const outcome result = parse(&at, document);
    XML_ParserFree(at.parser);
    return result;
}
