#include "grader/read/dot/graph.h"

#include "grader/read/dot/attributes.h"
#include "grader/support/slice.h"

typedef struct {
    dot_attributes given;
    /* Some statement gives it attributes or an edge. Loose words in a graph parse as nodes too. */
    bool described;
    const char *written_at;
} dot_node;

/* A node, a list of them or a subgraph: a range of `mentions`. */
typedef struct {
    size_t begin;
    size_t end;
} operand;

/* The graph or a subgraph. Defaults hold for what is first met after them. */
typedef struct {
    dot_attributes node_defaults;
    dot_attributes edge_defaults;
    size_t first_mention;
    /* Where the statement being read has its first operand. */
    size_t first_operand;
} scope;

typedef struct {
    dot_lexer *lex;
    note_list *notes;
    dot_node *nodes;
    size_t node_capacity;
    fsm_state *mentions;
    size_t mention_count;
    size_t mention_capacity;
    operand *operands;
    size_t operand_count;
    size_t operand_capacity;
    scope *scopes;
    size_t depth;
    size_t scope_capacity;
} dot_parser;

#define GROW(parse, array, capacity, count)                                                        \
    (((array) = fsm_arena_grow(arena_of((parse)->lex->cx), (array), &(capacity), (count),          \
                               sizeof *(array))) == NULL                                           \
         ? out_of_memory((parse)->lex->cx)                                                         \
         : OUTCOME_OK)

static bool at_sign(const dot_parser *parse, const char *sign) {
    return parse->lex->token.kind == DOT_SIGN && slice_is(parse->lex->token.text, sign);
}

static bool at_name(const dot_parser *parse) {
    return parse->lex->token.kind != DOT_SIGN && parse->lex->token.kind != DOT_END;
}

static bool is_keyword(dot_token token, const char *keyword) {
    return token.kind == DOT_WORD && slice_equal_but_for_case(token.text, slice_of(keyword));
}

static outcome refuse_token(const dot_parser *parse, const char *expected) {
    const dot_lexer *lex = parse->lex;
    if (lex->token.kind == DOT_END) {
        return DOT_REFUSE(lex, "the graph ends where DOT needs %s", expected);
    }
    return DOT_REFUSE(lex, "\"%.*s\" is found where DOT needs %s; put names and labels in quotes",
                      SLICE_ARGUMENTS(lex->token.text), expected);
}

static outcome take_name(dot_parser *parse, const char *expected, dot_token *name) {
    *name = parse->lex->token;
    return at_name(parse) ? dot_advance(parse->lex) : refuse_token(parse, expected);
}

static outcome skip_value_as(const dot_parser *parse, text_role role, dot_token value) {
    const char *shown = NULL;
    TRY(dot_label_text(parse->lex->cx, value, "", &shown));
    return drawing_skip(parse->lex->drawn, role, slice_of(shown), value.line);
}

static outcome skip_value(const dot_parser *parse, dot_token value) {
    return skip_value_as(parse, ROLE_REMARK, value);
}

/* At the = after `name`. The graph's own attributes go to no list. */
static outcome read_attribute(dot_parser *parse, dot_token name, dot_attributes *list) {
    dot_token value;
    if (!at_sign(parse, "=")) {
        return refuse_token(parse, "=");
    }
    TRY(dot_advance(parse->lex));
    TRY(take_name(parse, "a value", &value));
    const dot_key key = dot_key_named(name.text);
    if (slice_is(value.text, "doublecircle") && key != KEY_SHAPE) {
        return skip_value_as(parse, ROLE_RIVAL, value);
    }
    if (key == KEY_UNKNOWN) {
        TRY(skip_value(parse, name));
    }
    if (key == KEY_UNKNOWN || key == KEY_REMARK || (list == NULL && key == KEY_LABEL)) {
        return skip_value(parse, value);
    }
    if (list == NULL) {
        return OUTCOME_OK;
    }
    if (key == KEY_SIDE_LABEL && list->values[key].line > 0) {
        TRY(skip_value(parse, list->values[key]));
    }
    if (key == KEY_LABEL && list->values[key].line == value.line) {
        TRY(skip_value_as(parse, ROLE_RIVAL, list->values[key]));
    }
    list->values[key] = value;
    return OUTCOME_OK;
}

static outcome read_attribute_lists(dot_parser *parse, dot_attributes *list) {
    while (at_sign(parse, "[")) {
        TRY(dot_advance(parse->lex));
        while (!at_sign(parse, "]")) {
            dot_token name;
            TRY(take_name(parse, "an attribute or ]", &name));
            TRY(read_attribute(parse, name, list));
            if (at_sign(parse, ",") || at_sign(parse, ";")) {
                TRY(dot_advance(parse->lex));
            }
        }
        TRY(dot_advance(parse->lex));
    }
    return OUTCOME_OK;
}

static outcome mention_node(dot_parser *parse, dot_token name) {
    drawn_machine *drawn = parse->lex->drawn;
    const uint32_t known = drawn->ids.count;
    drawn_state *state = NULL;
    TRY(drawing_state(parse->lex->cx, drawn, name.text, (place){name.line, 0}, &state));
    const fsm_state node = {(uint32_t)(state - drawn->states)};
    if (node.id == known) {
        TRY(GROW(parse, parse->nodes, parse->node_capacity, (size_t)known + 1));
        parse->nodes[known] = (dot_node){.given = parse->scopes[parse->depth - 1].node_defaults,
                                         .written_at = name.text.data};
    }
    TRY(GROW(parse, parse->mentions, parse->mention_capacity, parse->mention_count + 1));
    parse->mentions[parse->mention_count++] = node;
    /* A compass point says where on the node an edge ends. Other text there is about the node. */
    while (at_sign(parse, ":")) {
        TRY(dot_advance(parse->lex));
        dot_token port;
        TRY(take_name(parse, "a port", &port));
        if (port.text.length > 2 || !slice_made_of(port.text, "neswc_")) {
            TRY(skip_value_as(parse, ROLE_ANNOTATION, port));
        }
    }
    return OUTCOME_OK;
}

static outcome add_edge(dot_parser *parse, fsm_state from, fsm_state to, const dot_attributes *look,
                        drawn_edge edge) {
    const fsm_interner *ids = &parse->lex->drawn->ids;
    const bool back = dot_has_value(look, KEY_DIRECTION, "back");
    parse->nodes[from.id].described = parse->nodes[to.id].described = true;
    for (int turn = 0; turn <= dot_has_value(look, KEY_DIRECTION, "both"); turn++) {
        edge.from = ids->items[back || turn > 0 ? to.id : from.id];
        edge.to = ids->items[back || turn > 0 ? from.id : to.id];
        TRY(drawing_add_edge(parse->lex->cx, parse->lex->drawn, edge));
    }
    return OUTCOME_OK;
}

static outcome add_edges(dot_parser *parse, const operand *chain, size_t count,
                         const dot_attributes *look, place at) {
    const dot_token *label = &look->values[KEY_LABEL];
    const dot_token *beside = &look->values[KEY_SIDE_LABEL];
    if (dot_is_invisible(look)) {
        return skip_value(parse, *label);
    }
    if (label->line > 0) {
        TRY(skip_value(parse, *beside));
    }
    drawn_edge edge = {.output = "", .at = at};
    TRY(dot_label_text(parse->lex->cx, label->line > 0 ? *label : *beside, "", &edge.label));
    for (size_t link = 1; link < count; link++) {
        for (size_t from = chain[link - 1].begin; from < chain[link - 1].end; from++) {
            for (size_t to = chain[link].begin; to < chain[link].end; to++) {
                TRY(add_edge(parse, parse->mentions[from], parse->mentions[to], look, edge));
            }
        }
    }
    return OUTCOME_OK;
}

/* `node [shape=doublecircle]; q2` does nothing to a q2 that Graphviz has met before. */
static outcome check_late_default(const dot_parser *parse, fsm_state node, place at) {
    const dot_node *named = &parse->nodes[node.id];
    if (!dot_is_doubled(&parse->scopes[parse->depth - 1].node_defaults) ||
        named->given.values[KEY_SHAPE].line > at.line || dot_is_doubled(&named->given)) {
        return OUTCOME_OK;
    }
    return note_assume(parse->lex->cx, parse->notes, "shape-ignored", at,
                       "\"%.60s\" is not read as final, since Graphviz draws it in the shape that "
                       "held where it first appears; give it [shape=doublecircle]",
                       parse->lex->drawn->ids.items[node.id]);
}

static outcome end_statement(dot_parser *parse, bool ends_in_subgraph, place at) {
    const scope *inner = &parse->scopes[parse->depth - 1];
    const operand *chain = &parse->operands[inner->first_operand];
    const size_t count = parse->operand_count - inner->first_operand;
    parse->operand_count = inner->first_operand;
    const bool has_list = at_sign(parse, "[");
    dot_attributes written = {0};
    TRY(read_attribute_lists(parse, &written));
    if (count > 1) {
        dot_attributes look = inner->edge_defaults;
        dot_override(&look, &written);
        return add_edges(parse, chain, count, &look, at);
    }
    for (size_t i = chain->begin; i < chain->end && (has_list || !ends_in_subgraph); i++) {
        dot_node *node = &parse->nodes[parse->mentions[i].id];
        dot_override(&node->given, &written);
        node->described |= has_list;
        if (!has_list) {
            TRY(check_late_default(parse, parse->mentions[i], at));
        }
    }
    return OUTCOME_OK;
}

/* The operand holds the mentions from `begin` on. After an arrow the statement goes on. */
static outcome end_operand(dot_parser *parse, size_t begin, bool is_subgraph, place at) {
    TRY(GROW(parse, parse->operands, parse->operand_capacity, parse->operand_count + 1));
    parse->operands[parse->operand_count++] = (operand){begin, parse->mention_count};
    if (!at_sign(parse, "->")) {
        return end_statement(parse, is_subgraph, at);
    }
    TRY(dot_advance(parse->lex));
    return at_name(parse) || at_sign(parse, "{") ? OUTCOME_OK : refuse_token(parse, "a state");
}

static outcome open_scope(dot_parser *parse) {
    context *cx = parse->lex->cx;
    if (parse->depth >= cx->limits.nesting) {
        return OVER_LIMIT(cx, ((place){parse->lex->token.line, 0}),
                          "the subgraphs are nested too deep; --max-nesting allows more");
    }
    TRY(GROW(parse, parse->scopes, parse->scope_capacity, parse->depth + 1));
    scope *opened = &parse->scopes[parse->depth];
    *opened = parse->depth > 0 ? opened[-1] : (scope){0};
    opened->first_mention = parse->mention_count;
    opened->first_operand = parse->operand_count;
    parse->depth++;
    return dot_advance(parse->lex);
}

/* A statement or an operand that begins with a word. */
static outcome read_named(dot_parser *parse) {
    scope *inner = &parse->scopes[parse->depth - 1];
    dot_token name;
    TRY(take_name(parse, "a statement or }", &name));
    if (is_keyword(name, "subgraph")) {
        return at_name(parse) ? dot_advance(parse->lex) : OUTCOME_OK;
    }
    if (is_keyword(name, "node") || is_keyword(name, "edge")) {
        return read_attribute_lists(parse, is_keyword(name, "node") ? &inner->node_defaults
                                                                    : &inner->edge_defaults);
    }
    if (is_keyword(name, "graph")) {
        return read_attribute_lists(parse, NULL);
    }
    if (at_sign(parse, "=")) {
        return read_attribute(parse, name, NULL);
    }
    const size_t begin = parse->mention_count;
    const place at = {name.line, 0};
    TRY(mention_node(parse, name));
    while (at_sign(parse, ",")) {
        TRY(dot_advance(parse->lex));
        TRY(take_name(parse, "a state", &name));
        TRY(mention_node(parse, name));
    }
    return end_operand(parse, begin, false, at);
}

static bytes line_around(bytes whole, const char *within) {
    size_t begin = (size_t)(within - whole.data);
    while (begin > 0 && whole.data[begin - 1] != '\n') {
        begin--;
    }
    const bytes rest = slice_from(whole, begin);
    return slice_between(rest, 0, slice_find(rest, "\n"));
}

/* Graphviz counts in points, upwards. */
static void place_node(drawn_state *state, bytes position) {
    const double points_per_inch = 72;
    const double scale = slice_drop(&position, "!") ? points_per_inch : 1;
    const size_t comma = slice_find(position, ",");
    if (comma < position.length) {
        drawing_place_state(state, slice_between(position, 0, comma),
                            slice_from(position, comma + 1));
        state->position = (screen_point){state->position.x * scale, -state->position.y * scale};
    }
}

static outcome finish_node(dot_parser *parse, const dot_attributes *look, drawn_state *state) {
    static const char *const no_outline[] = {"none", "plain", "plaintext", "point", "note", NULL};
    static const char *const ordinary[] = {"",       "circle",  "ellipse",   "oval",
                                           "box",    "rect",    "rectangle", "square",
                                           "record", "Mrecord", NULL};
    const char *shown = "";
    if (look->values[KEY_LABEL].line > 0 && !dot_is_invisible(look) &&
        !dot_has_value(look, KEY_SHAPE, "point")) {
        TRY(dot_label_text(parse->lex->cx, look->values[KEY_LABEL], state->name, &shown));
    }
    state->final = dot_is_doubled(look);
    const bool blank = look->values[KEY_LABEL].line > 0 && shown[0] == '\0' && !state->final;
    state->shapeless = dot_is_invisible(look) || dot_has_value(look, KEY_PERIPHERIES, "0") ||
                       blank || dot_has_shape(look, no_outline);
    if (!state->shapeless && !state->final && !dot_has_shape(look, ordinary)) {
        TRY(note_assume(parse->lex->cx, parse->notes, "shape-ignored", state->at,
                        "the shape \"%.*s\" of \"%.60s\" is not read as a mark; give each final "
                        "state [shape=doublecircle]",
                        SLICE_ARGUMENTS(look->values[KEY_SHAPE].text), state->name));
    }
    if (shown[0] != '\0') {
        state->name = shown;
    }
    place_node(state, look->values[KEY_POSITION].text);
    const dot_token beside = look->values[KEY_SIDE_LABEL];
    return skip_value(parse, (dot_token){beside.kind, beside.text, state->at.line});
}

static outcome finish_nodes(dot_parser *parse, bytes body) {
    drawn_machine *drawn = parse->lex->drawn;
    uint32_t skipped_line = 0;
    for (uint32_t i = 0; i < drawn->ids.count; i++) {
        drawn_state *state = &drawn->states[i];
        TRY(finish_node(parse, &parse->nodes[i].given, state));
        if (parse->nodes[i].described || drawn->edge_count == 0) {
            continue;
        }
        state->name = "";
        if (state->at.line != skipped_line) {
            skipped_line = state->at.line;
            TRY(drawing_skip(drawn, ROLE_REMARK, line_around(body, parse->nodes[i].written_at),
                             skipped_line));
        }
    }
    return OUTCOME_OK;
}

outcome dot_parse_graph(dot_lexer *lex, note_list *notes) {
    dot_parser parse = {.lex = lex, .notes = notes};
    const bytes body = lex->rest;
    TRY(dot_advance(lex));
    TRY(open_scope(&parse));
    while (parse.depth > 1 || !at_sign(&parse, "}")) {
        const place at = {lex->token.line, 0};
        if (at_sign(&parse, ";")) {
            TRY(dot_advance(lex));
        } else if (at_sign(&parse, "{")) {
            TRY(open_scope(&parse));
        } else if (at_sign(&parse, "}")) {
            const scope *closed = &parse.scopes[--parse.depth];
            parse.operand_count = closed->first_operand;
            TRY(dot_advance(lex));
            TRY(end_operand(&parse, closed->first_mention, true, at));
        } else {
            TRY(read_named(&parse));
        }
    }
    return finish_nodes(&parse, body);
}
