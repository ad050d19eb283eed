#include "grader/rubric/document.h"

#include <string.h>
#include <yaml.h>

#include "core/names.h"
#include "grader/read/text/decode.h"

#define QUOTE_IT "put the value in quotes"

/* A list or map whose end has not been seen yet. */
typedef struct open_node {
    node *collection;
    node *last;
    /* In a map: the key that awaits its value, and the keys so far. */
    const node *key;
    fsm_interner keys;
    uint64_t depth;
    struct open_node *outer;
} open_node;

typedef struct {
    context *cx;
    bytes source;
    /* Whether each scalar is still to go through decode_text(). */
    bool raw;
    open_node *open;
    const node *root;
} tree_builder;

const node *node_get(const node *map, const char *key) {
    for (const node *value = map->first; value != NULL; value = value->next) {
        if (value->key != NULL && strcmp(value->key, key) == 0) {
            return value;
        }
    }
    return NULL;
}

static place line_of(yaml_mark_t mark) {
    return (place){(uint32_t)mark.line + 1, 0};
}

static place line_at_offset(bytes source, size_t offset) {
    place at = {1, 0};
    for (size_t i = 0; i < offset && i < source.length; i++) {
        at.line += source.data[i] == '\n';
    }
    return at;
}

static const char *advice_for(const char *complaint) {
    if (strstr(complaint, "tab") != NULL || strstr(complaint, "cannot start any token") != NULL) {
        return "indent with spaces, not tabs, and put a value that begins with a sign in quotes";
    }
    if (strstr(complaint, "escape") != NULL || strstr(complaint, "hexdecimal") != NULL) {
        return "put text with a backslash in 'single quotes'";
    }
    return "check the indentation, and put a value that holds \": \" or begins with a sign or a "
           "bracket in quotes";
}

static outcome refuse_syntax(const tree_builder *tree, const yaml_parser_t *parser) {
    context *cx = tree->cx;
    /* libyaml names no error at all for some failed allocations. */
    if (parser->error == YAML_MEMORY_ERROR || parser->problem == NULL) {
        return out_of_memory(cx);
    }
    if (parser->error == YAML_READER_ERROR) {
        return REFUSE(cx, "bad-yaml", line_at_offset(tree->source, parser->problem_offset),
                      "this is not YAML: %s", parser->problem);
    }
    /* An unclosed quote or bracket, or a key without a colon, is noticed only further down. */
    const char *doing = parser->context != NULL ? parser->context : "";
    const bool unclosed = strstr(doing, "flow") != NULL || strstr(doing, "quoted scalar") != NULL ||
                          strstr(doing, "simple key") != NULL;
    return REFUSE(cx, "bad-yaml", line_of(unclosed ? parser->context_mark : parser->problem_mark),
                  "this is not valid YAML (%s%s%s); %s", doing, *doing != '\0' ? ", " : "",
                  parser->problem, advice_for(parser->problem));
}

static outcome take_key(tree_builder *tree, const node *key) {
    open_node *open = tree->open;
    if (key->kind != NODE_TEXT) {
        return REFUSE(tree->cx, "bad-yaml", key->at, "a key must be a plain word; " QUOTE_IT);
    }
    const uint32_t known = open->keys.count;
    if (fsm_intern(&open->keys, key->text, strlen(key->text)) == FSM_NONE) {
        return out_of_memory(tree->cx);
    }
    if (open->keys.count == known) {
        return REFUSE(tree->cx, "duplicate-key", key->at,
                      "\"%s\" is already set on line %u; remove one, or begin a new list item "
                      "with \"- \"",
                      key->text, node_get(open->collection, key->text)->at.line);
    }
    open->key = key;
    return OUTCOME_OK;
}

static outcome attach(tree_builder *tree, node *added) {
    open_node *open = tree->open;
    if (open == NULL) {
        if (tree->root == NULL || tree->root->kind == NODE_EMPTY) {
            tree->root = added;
        } else if (added->kind != NODE_EMPTY) {
            return REFUSE(tree->cx, "bad-yaml", added->at,
                          "a second document begins here; remove the \"---\" above it");
        }
        return OUTCOME_OK;
    }
    if (open->collection->kind == NODE_MAP) {
        if (open->key == NULL) {
            return take_key(tree, added);
        }
        added->key = open->key->text;
        added->at = open->key->at;
        open->key = NULL;
    }
    *(open->last != NULL ? &open->last->next : &open->collection->first) = added;
    open->last = added;
    open->collection->count++;
    return OUTCOME_OK;
}

/* ! and & both spell ε, and YAML would take them off the front of an expression in silence. */
static outcome new_node(context *cx, const yaml_event_t *event, const yaml_char_t *anchor,
                        const yaml_char_t *tag, node **made) {
    const place at = line_of(event->start_mark);
    if (anchor != NULL) {
        return REFUSE(cx, "yaml-alias", at,
                      "a rubric takes no YAML anchors (&) or aliases (*); write the value out, and "
                      "if the & is part of it, " QUOTE_IT);
    }
    if (tag != NULL && strcmp((const char *)tag, YAML_STR_TAG) != 0) {
        return REFUSE(cx, "bad-yaml", at, "YAML takes a leading ! for a tag; " QUOTE_IT);
    }
    *made = NEW(cx, node, 1);
    if (*made == NULL) {
        return out_of_memory(cx);
    }
    **made = (node){.kind = NODE_EMPTY, .at = at, .text = "", .text_at = at};
    return OUTCOME_OK;
}

static outcome add_scalar(tree_builder *tree, const yaml_event_t *event) {
    context *cx = tree->cx;
    node *scalar = NULL;
    TRY(new_node(cx, event, event->data.scalar.anchor, event->data.scalar.tag, &scalar));
    bytes value = {(const char *)event->data.scalar.value, event->data.scalar.length};
    if (memchr(value.data, '\0', value.length) != NULL) {
        return REFUSE(cx, "bad-yaml", scalar->at,
                      "\\0 in double quotes is a NUL character; use 'single quotes'");
    }
    if (tree->raw && value.length > 0) {
        note_list ignored = {0};
        TRY(decode_text(cx, value, &ignored, &value));
    }
    const yaml_scalar_style_t style = event->data.scalar.style;
    if (value.length > 0 || style != YAML_PLAIN_SCALAR_STYLE) {
        scalar->kind = NODE_TEXT;
        scalar->text = fsm_arena_string(arena_of(cx), value.data, value.length);
        if (scalar->text == NULL) {
            return out_of_memory(cx);
        }
    }
    if (style == YAML_LITERAL_SCALAR_STYLE || style == YAML_FOLDED_SCALAR_STYLE) {
        scalar->text_at = (place){scalar->at.line + 1, 1};
    } else {
        const uint32_t quote = style != YAML_PLAIN_SCALAR_STYLE;
        scalar->text_at.column = (uint32_t)event->start_mark.column + 1 + quote;
    }
    return attach(tree, scalar);
}

static outcome open_collection(tree_builder *tree, const yaml_event_t *event, node_kind kind,
                               const yaml_char_t *anchor, const yaml_char_t *tag) {
    context *cx = tree->cx;
    node *collection = NULL;
    TRY(new_node(cx, event, anchor, tag, &collection));
    collection->kind = kind;
    const uint64_t depth = tree->open != NULL ? tree->open->depth + 1 : 1;
    if (depth > cx->limits.nesting) {
        return OVER_LIMIT(cx, collection->at,
                          "lists and maps are nested more than %llu deep; --max-nesting raises "
                          "the limit",
                          (unsigned long long)cx->limits.nesting);
    }
    TRY(attach(tree, collection));
    open_node *open = NEW(cx, open_node, 1);
    if (open == NULL) {
        return out_of_memory(cx);
    }
    *open = (open_node){.collection = collection,
                        .keys = {.arena = arena_of(cx)},
                        .depth = depth,
                        .outer = tree->open};
    tree->open = open;
    return OUTCOME_OK;
}

static outcome take_event(tree_builder *tree, const yaml_event_t *event) {
    switch (event->type) {
    case YAML_SCALAR_EVENT:
        return add_scalar(tree, event);
    case YAML_SEQUENCE_START_EVENT:
        return open_collection(tree, event, NODE_LIST, event->data.sequence_start.anchor,
                               event->data.sequence_start.tag);
    case YAML_MAPPING_START_EVENT:
        return open_collection(tree, event, NODE_MAP, event->data.mapping_start.anchor,
                               event->data.mapping_start.tag);
    case YAML_SEQUENCE_END_EVENT:
    case YAML_MAPPING_END_EVENT:
        tree->open = tree->open != NULL ? tree->open->outer : NULL;
        return OUTCOME_OK;
    case YAML_ALIAS_EVENT:
        return REFUSE(tree->cx, "yaml-alias", line_of(event->start_mark),
                      "a rubric takes no YAML aliases (*); write the value out, and if the * is "
                      "part of it, " QUOTE_IT);
    default:
        return OUTCOME_OK;
    }
}

static outcome build_tree(tree_builder *tree) {
    yaml_parser_t parser;
    if (!yaml_parser_initialize(&parser)) {
        return out_of_memory(tree->cx);
    }
    const char *data = tree->source.length > 0 ? tree->source.data : "";
    yaml_parser_set_input_string(&parser, (const unsigned char *)data, tree->source.length);
    outcome status = OUTCOME_OK;
    for (bool ended = false; !ended && status == OUTCOME_OK;) {
        yaml_event_t event;
        if (!yaml_parser_parse(&parser, &event)) {
            status = refuse_syntax(tree, &parser);
            break;
        }
        ended = event.type == YAML_STREAM_END_EVENT;
        status = take_event(tree, &event);
        yaml_event_delete(&event);
    }
    yaml_parser_delete(&parser);
    return status;
}

outcome document_parse(context *cx, bytes content, bytes decoded, const node **root) {
    static const node nothing = {.kind = NODE_EMPTY, .at = {1, 0}, .text = ""};
    tree_builder tree = {.cx = cx, .source = decoded};
    outcome status = build_tree(&tree);
    if (status == OUTCOME_REFUSED && content.data != decoded.data) {
        /* Decoding straightens curly quotes, which breaks a sound prompt such as "Say “no”". */
        const trouble first = cx->trouble;
        tree = (tree_builder){.cx = cx, .source = content, .raw = true};
        status = build_tree(&tree);
        if (status == OUTCOME_REFUSED && cx->trouble.at.line <= first.at.line) {
            cx->trouble = first;
        }
    }
    *root = tree.root != NULL ? tree.root : &nothing;
    return status;
}
