#include "grader/read/jflap/document.h"

#include "grader/read/text/normalise.h"
#include "grader/read/text/xml.h"
#include "grader/support/slice.h"
#include "grader/support/text.h"

/* JFLAP 8 lists a state again, with its name and id, in each set that it belongs to. */
typedef enum { SET_NONE, SET_STATES, SET_START, SET_FINAL, SET_POINTS } state_set;

typedef struct {
    context *cx;
    jflap_document *document;
    bool has_type;
    bool version_8;
    state_set set;
    /* The state or the edge being read; it is added at its end tag. */
    bool in_state;
    bool in_edge;
    drawn_state state;
    drawn_edge edge;
    stack_action action;
    drafted_rule rule;
    /* The last of each that was met. */
    const char *id;
    const char *x;
    const char *y;
} jflap_parser;

static const drawing_format jflap_format = {
    .notation = NOTATION_JFLAP,
    .subject = "this JFLAP file",
    .how_to_draw_state = "draw the machine and save it again",
    .how_to_mark_start = "in JFLAP, right-click a state and choose Initial",
    .how_to_mark_final = "in JFLAP, right-click a state and tick Final"};

static const struct {
    const char *type;
    const char *name;
} other_kinds[] = {
    {"pda", "a pushdown automaton (PDA) of JFLAP 8"},
    {"turing", "a Turing machine"},
    {"turingbb", "a Turing machine"},
    {"grammar", "a grammar of JFLAP 8"},
    {"block_tm", "a Turing machine"},
    {"moore_machine", "a Moore machine of JFLAP 8"},
    {"mealy_machine", "a Mealy machine of JFLAP 8"},
    {"regex", "a regular expression of JFLAP 8"},
    {"lsystem", "an L-system"},
    {"regular pumping lemma", "a pumping lemma game"},
    {"context-free pumping lemma", "a pumping lemma game"},
};

static place place_of(const xml_element *element) {
    return (place){element->line, 0};
}

static outcome keep(jflap_parser *parse, bytes written, bool trimmed, const char **kept) {
    bytes normal;
    TRY(normalise_text(parse->cx, written, &normal));
    return slice_copy(parse->cx, trimmed ? slice_trim(normal) : normal, kept);
}

static outcome refuse_kind(jflap_parser *parse, const xml_element *element, const char *type) {
    const char *name = "something of an unknown type";
    for (size_t i = 0; i < COUNT_OF(other_kinds); i++) {
        if (strcmp(type, other_kinds[i].type) == 0) {
            name = other_kinds[i].name;
        }
    }
    return REFUSE(parse->cx, "jflap-kind", place_of(element),
                  "this JFLAP file holds %s (type \"%.40s\"); in JFLAP%s choose Finite Automaton, "
                  "Mealy Machine, Moore Machine, Regular Expression, Grammar or Pushdown Automaton",
                  name, type, parse->version_8 ? " 7" : "");
}

static outcome read_type(jflap_parser *parse, const xml_element *element) {
    const char *type = NULL;
    TRY(keep(parse, element->content, true, &type));
    parse->has_type = true;
    if (strcmp(type, "moore") == 0 || strcmp(type, "mealy") == 0) {
        parse->document->drawn.kind = type[1] == 'o' ? FSM_MOORE : FSM_MEALY;
        return OUTCOME_OK;
    }
    if (strcmp(type, "grammar") == 0 || strcmp(type, "pda") == 0) {
        parse->document->kind = type[0] == 'g' ? JFLAP_GRAMMAR : JFLAP_PDA;
        return OUTCOME_OK;
    }
    if (strcmp(type, "re") == 0 && parse->document->expression == NULL) {
        parse->document->expression = "";
    }
    return strcmp(type, "fa") == 0 || strcmp(type, "re") == 0 ? OUTCOME_OK
                                                              : refuse_kind(parse, element, type);
}

static outcome check_root(jflap_parser *parse, const xml_element *element) {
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
    parse->version_8 = xml_attribute(element, "type") != NULL;
    return OUTCOME_OK;
}

/* JFLAP 8 nests a panel, a graph, the machine and its sets, each a <structure> with a type. */
static outcome open_structure(jflap_parser *parse, const xml_element *element) {
    const char *written = xml_attribute(element, "type");
    const bytes type = slice_of(written == NULL ? "" : written);
    parse->set = slice_is(type, "state_set")      ? SET_STATES
                 : slice_is(type, "start_state")  ? SET_START
                 : slice_is(type, "final_states") ? SET_FINAL
                                                  : SET_NONE;
    if (parse->has_type || slice_is(type, "editor_panel") || slice_ends(type, "_graph")) {
        return OUTCOME_OK;
    }
    parse->has_type = true;
    return slice_is(type, "fsa") ? OUTCOME_OK : refuse_kind(parse, element, type.data);
}

static outcome open_state(jflap_parser *parse, const xml_element *element) {
    const char *id = xml_attribute(element, "id");
    const char *name = xml_attribute(element, "name");
    parse->in_state = true;
    parse->state = (drawn_state){.output = "", .at = place_of(element)};
    parse->x = parse->y = "";
    TRY(keep(parse, slice_of(id == NULL ? "" : id), true, &parse->id));
    return keep(parse, slice_of(name == NULL ? "" : name), true, &parse->state.name);
}

static outcome on_open(void *state, const xml_element *element) {
    jflap_parser *parse = state;
    if (element->depth == 1) {
        TRY(check_root(parse, element));
    }
    if (parse->version_8 && xml_is(element, "structure")) {
        return open_structure(parse, element);
    }
    if (xml_is(element, "transition") || xml_is(element, "fsa_trans")) {
        parse->in_edge = true;
        parse->action = (stack_action){"", ""};
        parse->edge = (drawn_edge){"", "", "", "", place_of(element)};
        return OUTCOME_OK;
    }
    if (xml_is(element, "production")) {
        parse->rule = (drafted_rule){slice_of(""), slice_of(""), place_of(element)};
    }
    if (parse->version_8 && xml_is(element, "state_point")) {
        parse->set = SET_POINTS;
        return open_state(parse, element);
    }
    const bool listed = parse->set != SET_NONE && parse->set != SET_POINTS;
    return xml_is(element, "state") && (listed || !parse->version_8) ? open_state(parse, element)
                                                                     : OUTCOME_OK;
}

/* Text that JFLAP writes into every file, or that only says where something is drawn. */
static bool is_jflaps_own(bytes passage) {
    return (slice_starts(passage, "Created with JFLAP ") &&
            slice_made_of(slice_from(passage, strlen("Created with JFLAP ")), "0123456789.")) ||
           slice_is_among(passage, SPELT("The list of states.", "The list of productions.",
                                         "The list of transitions.", "The regular expression.")) ||
           slice_made_of(passage, "0123456789.-E");
}

static outcome skip_content(void *state, const xml_element *element) {
    jflap_parser *parse = state;
    const bytes content = slice_trim(element->content);
    if (content.length == 0 || is_jflaps_own(content)) {
        return OUTCOME_OK;
    }
    const char *kept = NULL;
    TRY(keep(parse, content, true, &kept));
    return drawing_skip(&parse->document->drawn, ROLE_REMARK, slice_of(kept),
                        parse->in_state ? parse->state.at.line : element->line);
}

static outcome close_in_edge(jflap_parser *parse, const xml_element *element) {
    drawn_edge *edge = &parse->edge;
    if (xml_is(element, "read") || xml_is(element, "input")) {
        return keep(parse, element->content, false, &edge->label);
    }
    if (parse->document->kind == JFLAP_PDA && (xml_is(element, "pop") || xml_is(element, "push"))) {
        return keep(parse, element->content, true,
                    xml_is(element, "pop") ? &parse->action.pop : &parse->action.push);
    }
    if (xml_is(element, "transout")) {
        return keep(parse, element->content, true, &edge->output);
    }
    if (xml_is(element, "id")) {
        return keep(parse, element->content, true, &parse->id);
    }
    if (xml_is(element, "from") || xml_is(element, "to")) {
        const char **end = xml_is(element, "from") ? &edge->from : &edge->to;
        if (!parse->version_8) {
            return keep(parse, element->content, true, end);
        }
        *end = parse->id;
        parse->id = "";
    }
    if (xml_is(element, "transition") || xml_is(element, "fsa_trans")) {
        jflap_document *document = parse->document;
        parse->in_edge = false;
        TRY(APPEND(parse->cx, document->actions, document->action_count, document->action_capacity,
                   parse->action));
        TRY(drawing_add_edge(parse->cx, &parse->document->drawn, *edge));
    }
    return xml_is(element, "name") ? OUTCOME_OK : skip_content(parse, element);
}

static outcome add_state(jflap_parser *parse) {
    context *cx = parse->cx;
    drawn_machine *drawn = &parse->document->drawn;
    const bytes id = slice_of(parse->id);
    drawn_state *state = drawing_find(drawn, id);
    parse->in_state = false;
    if (parse->set == SET_POINTS) {
        if (state != NULL) {
            drawing_place_state(state, slice_of(parse->x), slice_of(parse->y));
        }
        return OUTCOME_OK;
    }
    if (id.length == 0 && parse->set == SET_START) {
        return OUTCOME_OK;
    }
    if (id.length == 0 || (state != NULL && !parse->version_8)) {
        return REFUSE(cx, "bad-jflap", parse->state.at,
                      "a state has %s \"%.40s\"; open the file in JFLAP and save it again",
                      id.length == 0 ? "the empty id" : "another state's id", parse->id);
    }
    if (state == NULL) {
        TRY(drawing_state(cx, drawn, id, parse->state.at, &state));
        *state = parse->state;
        drawing_place_state(state, slice_of(parse->x), slice_of(parse->y));
    }
    state->start |= parse->set == SET_START;
    state->final |= parse->set == SET_FINAL;
    if (state->name[0] == '\0') {
        state->name = format_string(cx, "q%s", parse->id);
    }
    return state->name == NULL ? out_of_memory(cx) : OUTCOME_OK;
}

static outcome close_in_state(jflap_parser *parse, const xml_element *element) {
    drawn_state *state = &parse->state;
    const bool numbers_it = xml_is(element, parse->set == SET_POINTS ? "state" : "id");
    const char **field = xml_is(element, "output")                     ? &state->output
                         : xml_is(element, "x")                        ? &parse->x
                         : xml_is(element, "y")                        ? &parse->y
                         : parse->version_8 && numbers_it              ? &parse->id
                         : parse->version_8 && xml_is(element, "name") ? &state->name
                                                                       : NULL;
    if (field != NULL) {
        return keep(parse, element->content, true, field);
    }
    state->start |= xml_is(element, "initial");
    state->final |= xml_is(element, "final");
    TRY(skip_content(parse, element));
    return xml_is(element, "state") || xml_is(element, "state_point") ? add_state(parse)
                                                                      : OUTCOME_OK;
}

static outcome close_in_grammar(jflap_parser *parse, const xml_element *element) {
    grammar_draft *rules = &parse->document->rules;
    if (xml_is(element, "left") || xml_is(element, "right")) {
        const char *side = "";
        TRY(keep(parse, element->content, true, &side));
        *(xml_is(element, "left") ? &parse->rule.head : &parse->rule.body) = slice_of(side);
        return OUTCOME_OK;
    }
    if (xml_is(element, "production") && parse->rule.head.length + parse->rule.body.length > 0) {
        TRY(APPEND(parse->cx, rules->items, rules->count, rules->capacity, parse->rule));
    }
    return skip_content(parse, element);
}

static outcome on_close(void *state, const xml_element *element) {
    jflap_parser *parse = state;
    if (parse->in_edge) {
        return close_in_edge(parse, element);
    }
    if (parse->document->kind == JFLAP_GRAMMAR) {
        return close_in_grammar(parse, element);
    }
    if (parse->in_state) {
        return close_in_state(parse, element);
    }
    if (parse->version_8) {
        if (xml_is(element, "structure")) {
            parse->set = SET_NONE;
        }
        const bool of_the_editor = xml_is(element, "symbol") || xml_is(element, "mode");
        return of_the_editor ? OUTCOME_OK : skip_content(parse, element);
    }
    if (element->depth == 2 && xml_is(element, "expression")) {
        parse->document->expression_line = element->line;
        return keep(parse, element->content, true, &parse->document->expression);
    }
    return element->depth == 2 && xml_is(element, "type") ? read_type(parse, element)
                                                          : skip_content(parse, element);
}

/* A file that was pasted into a document has text before and after it. */
static outcome skip_surroundings(context *cx, drawn_machine *drawn, bytes *xml) {
    static const char closing[] = "</structure>";
    const bytes whole = *xml;
    const size_t root = slice_find(whole, "<structure");
    const size_t declaration = slice_find(slice_between(whole, 0, root), "<?xml");
    size_t end = whole.length;
    while (end > root && !slice_ends(slice_between(whole, 0, end), closing)) {
        end--;
    }
    if (end == root) {
        return OUTCOME_OK;
    }
    const bool declared = declaration < root || slice_starts(slice_trim(whole), "<!");
    const size_t begin = declared && declaration == root ? 0 : declaration;
    TRY(drawing_skip(drawn, ROLE_REMARK, slice_between(whole, 0, begin), 1));
    TRY(drawing_skip(drawn, ROLE_REMARK, slice_from(whole, end), line_at(whole, end)));
    text kept = text_start(cx);
    for (uint32_t line = line_at(whole, begin); line > 1; line--) {
        text_add_char(&kept, '\n');
    }
    text_add_bytes(&kept, whole.data + begin, end - begin);
    return text_finish_slice(&kept, xml);
}

outcome jflap_parse(context *cx, bytes decoded_text, jflap_document *document) {
    *document = (jflap_document){.drawn = drawing_start(cx, &jflap_format)};
    jflap_parser parse = {.cx = cx, .document = document, .id = "", .x = "", .y = ""};
    const xml_reader reader = {.state = &parse,
                               .open = on_open,
                               .close = on_close,
                               .aside = skip_content,
                               .encoding = "UTF-8",
                               .damage_code = "bad-jflap",
                               .damage_advice = "save the machine from JFLAP again"};
    TRY(skip_surroundings(cx, &document->drawn, &decoded_text));
    TRY(xml_walk(cx, decoded_text, &reader));
    if (!parse.has_type) {
        return REFUSE(cx, "bad-jflap", NOWHERE,
                      "this JFLAP file has no <type>; save the machine from JFLAP again");
    }
    return OUTCOME_OK;
}
