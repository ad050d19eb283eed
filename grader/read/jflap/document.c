#include "grader/read/jflap/document.h"

#include "grader/read/text/normalise.h"
#include "grader/read/text/xml.h"
#include "grader/support/slice.h"

typedef struct {
    context *cx;
    jflap_document *document;
    bool has_type;
    /* The element being read, if it is one of these. */
    jflap_state *state;
    jflap_edge *edge;
} parser;

static const struct {
    const char *type;
    const char *name;
} other_kinds[] = {
    {"pda", "a pushdown automaton (PDA)"},
    {"turing", "a Turing machine"},
    {"turingbb", "a Turing machine"},
    {"grammar", "a grammar"},
    {"lsystem", "an L-system"},
    {"regular pumping lemma", "a pumping lemma game"},
    {"context-free pumping lemma", "a pumping lemma game"},
};

static place place_of(const xml_element *element) {
    return (place){element->line, 0};
}

static outcome keep(parser *parse, bytes written, bool trimmed, const char **kept) {
    bytes normal;
    TRY(normalise_text(parse->cx, written, &normal));
    return slice_copy(parse->cx, trimmed ? slice_trim(normal) : normal, kept);
}

static outcome read_type(parser *parse, const xml_element *element) {
    const char *type = NULL;
    TRY(keep(parse, element->content, true, &type));
    parse->has_type = true;
    if (strcmp(type, "moore") == 0 || strcmp(type, "mealy") == 0) {
        parse->document->kind = type[1] == 'o' ? FSM_MOORE : FSM_MEALY;
        return OUTCOME_OK;
    }
    if (strcmp(type, "re") == 0 && parse->document->expression == NULL) {
        parse->document->expression = "";
    }
    if (strcmp(type, "fa") == 0 || strcmp(type, "re") == 0) {
        return OUTCOME_OK;
    }
    const char *name = "something of an unknown type";
    for (size_t i = 0; i < COUNT_OF(other_kinds); i++) {
        name = strcmp(type, other_kinds[i].type) == 0 ? other_kinds[i].name : name;
    }
    return REFUSE(parse->cx, "jflap-kind", place_of(element),
                  "this JFLAP file holds %s (type \"%.40s\"); in JFLAP choose Finite Automaton, "
                  "Mealy Machine, Moore Machine or Regular Expression",
                  name, type);
}

static outcome check_root(parser *parse, const xml_element *element) {
    if (!xml_is(element, "structure")) {
        const char *name = xml_is(element, "svg")        ? "an SVG picture"
                           : xml_is(element, "html")     ? "a web page"
                           : xml_is(element, "mxfile")   ? "a draw.io diagram"
                           : xml_is(element, "Workbook") ? "an Excel 2003 XML spreadsheet"
                                                         : "XML";
        return REFUSE(parse->cx, "wrong-file-type", place_of(element),
                      "this file is %s and not a JFLAP file; hand in a table as CSV or .xlsx, or "
                      "a .jff file",
                      name);
    }
    if (xml_attribute(element, "type") != NULL) {
        return REFUSE(parse->cx, "jflap-kind", place_of(element),
                      "this is a JFLAP 8 file, which is not read; draw the machine in JFLAP 7 and "
                      "save it as .jff, or hand in its table");
    }
    return OUTCOME_OK;
}

static outcome open_state(parser *parse, const xml_element *element) {
    context *cx = parse->cx;
    jflap_document *document = parse->document;
    const uint32_t index = document->ids.count;
    const char *written_id = xml_attribute(element, "id");
    const char *written_name = xml_attribute(element, "name");
    if (index >= cx->limits.states) {
        return from_core(cx, FSM_TOO_MANY_STATES);
    }
    const char *id = NULL;
    TRY(keep(parse, slice_of(written_id == NULL ? "" : written_id), true, &id));
    jflap_state *states = fsm_arena_grow(arena_of(cx), document->states, &document->state_capacity,
                                         (size_t)index + 1, sizeof *states);
    const uint32_t found = fsm_intern(&document->ids, id, strlen(id));
    if (states == NULL || found == FSM_NONE) {
        return out_of_memory(cx);
    }
    document->states = states;
    if (id[0] == '\0' || found != index) {
        return REFUSE(cx, "bad-jflap", place_of(element),
                      "a state has %s \"%.40s\"; open the file in JFLAP and save it again",
                      id[0] == '\0' ? "the empty id" : "another state's id", id);
    }
    parse->state = &states[index];
    *parse->state = (jflap_state){.output = "", .line = element->line};
    TRY(keep(parse, slice_of(written_name == NULL ? "" : written_name), true, &parse->state->name));
    if (parse->state->name[0] == '\0') {
        parse->state->name = format_string(cx, "q%s", id);
    }
    return parse->state->name == NULL ? out_of_memory(cx) : OUTCOME_OK;
}

static outcome open_edge(parser *parse, const xml_element *element) {
    jflap_document *document = parse->document;
    jflap_edge *edges =
        fsm_arena_grow(arena_of(parse->cx), document->edges, &document->edge_capacity,
                       document->edge_count + 1, sizeof *edges);
    if (edges == NULL) {
        return out_of_memory(parse->cx);
    }
    document->edges = edges;
    parse->edge = &edges[document->edge_count++];
    *parse->edge = (jflap_edge){"", "", "", "", element->line};
    return OUTCOME_OK;
}

static outcome on_open(void *state, const xml_element *element) {
    parser *parse = state;
    if (element->depth == 1) {
        return check_root(parse, element);
    }
    if (xml_is(element, "state")) {
        return open_state(parse, element);
    }
    return xml_is(element, "transition") ? open_edge(parse, element) : OUTCOME_OK;
}

static outcome close_in_edge(parser *parse, const xml_element *element) {
    jflap_edge *edge = parse->edge;
    const char **field = xml_is(element, "from")       ? &edge->from
                         : xml_is(element, "to")       ? &edge->to
                         : xml_is(element, "read")     ? &edge->label
                         : xml_is(element, "transout") ? &edge->output
                                                       : NULL;
    if (xml_is(element, "transition")) {
        parse->edge = NULL;
    }
    return field == NULL ? OUTCOME_OK : keep(parse, element->content, field != &edge->label, field);
}

static outcome close_in_state(parser *parse, const xml_element *element) {
    jflap_state *state = parse->state;
    state->initial = state->initial || xml_is(element, "initial");
    state->final = state->final || xml_is(element, "final");
    if (xml_is(element, "state")) {
        parse->state = NULL;
    }
    return xml_is(element, "output") ? keep(parse, element->content, true, &state->output)
                                     : OUTCOME_OK;
}

static outcome on_close(void *state, const xml_element *element) {
    parser *parse = state;
    if (parse->edge != NULL) {
        return close_in_edge(parse, element);
    }
    if (parse->state != NULL) {
        return close_in_state(parse, element);
    }
    if (element->depth == 2 && xml_is(element, "expression")) {
        parse->document->expression_line = element->line;
        return keep(parse, element->content, true, &parse->document->expression);
    }
    return element->depth == 2 && xml_is(element, "type") ? read_type(parse, element) : OUTCOME_OK;
}

outcome jflap_parse(context *cx, bytes decoded_text, jflap_document *document) {
    *document = (jflap_document){.ids = {.arena = arena_of(cx)}};
    parser parse = {.cx = cx, .document = document};
    const xml_reader reader = {&parse,  on_open,     on_close,
                               "UTF-8", "bad-jflap", "save the machine from JFLAP again"};
    TRY(xml_walk(cx, decoded_text, &reader));
    if (!parse.has_type) {
        return REFUSE(cx, "bad-jflap", NOWHERE,
                      "this JFLAP file has no <type>; save the machine from JFLAP again");
    }
    return OUTCOME_OK;
}
