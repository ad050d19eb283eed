#include "grader/read/tikz/path.h"

#include <inttypes.h>

#include "grader/support/slice.h"
#include "grader/support/text.h"

/* An edge whose end is not known yet. */
typedef struct {
    /* The id of a node, or NULL for a bare point. */
    const char *from;
    /* `edge` leaves the path where it is; `to` and `--` move it on. */
    bool branches;
    /* It has come to a bare point, from which it may go on. */
    bool resting;
    tikz_keys keys;
    const char *label;
    place at;
} open_edge;

typedef struct {
    tikz_reader *reader;
    tikz_keys keys;
    /* The id of the node that the path is at, or NULL. */
    const char *current;
    bool has_edge;
    open_edge edge;
    /* The edges from this one on are the path's. */
    size_t first_edge;
} path;

place tikz_place(tikz_reader *reader) {
    for (; reader->counted_to < reader->rest.data; reader->counted_to++) {
        reader->line += *reader->counted_to == '\n';
    }
    return (place){reader->line, 0};
}

void tikz_claim(tikz_reader *reader, const char *begin, text_role role) {
    account *book = &reader->picture.book;
    claim_span(book,
               slice_between(book->source, (size_t)(begin - reader->code.data),
                             (size_t)(reader->rest.data - reader->code.data)),
               role);
}

outcome tikz_take_group(tikz_reader *reader, char opening, bytes *inside, bool *taken) {
    *taken = latex_take_group(&reader->rest, opening, inside);
    return *taken || slice_first(reader->rest) != opening
               ? OUTCOME_OK
               : REFUSE(reader->cx, "bad-drawing", tikz_place(reader), "a %c is never closed",
                        opening);
}

bool tikz_begins_path(bytes command) {
    return slice_is(command, "\\node") || slice_is(command, "\\path") ||
           slice_is(command, "\\draw") || slice_is(command, "\\coordinate");
}

static outcome typeset(tikz_reader *reader, bytes source, bool is_label, const char **shown) {
    subscript_style subscripts = SUBSCRIPTS_JOINED;
    const fsm_names alphabet = reader->hints->alphabet;
    for (uint32_t i = 0; is_label && slice_holds(source, "_") && i < alphabet.count; i++) {
        if (strchr(alphabet.items[i], '_') != NULL) {
            subscripts = SUBSCRIPTS_KEPT;
        }
    }
    return latex_text(reader->cx, &reader->macros, source, subscripts, shown);
}

static outcome skip_text(tikz_reader *reader, bytes source, place at) {
    const char *shown = NULL;
    TRY(typeset(reader, source, false, &shown));
    return drawing_skip(&reader->picture, ROLE_REMARK, slice_of(shown), at.line);
}

/* No name in TikZ holds a dot, so this id is no other node's. */
static outcome add_unnamed_node(tikz_reader *reader, place at, drawn_state **node) {
    const char *id = format_string(reader->cx, ".%" PRIu32, reader->picture.ids.count);
    if (id == NULL) {
        return out_of_memory(reader->cx);
    }
    TRY(drawing_state(reader->cx, &reader->picture, slice_of(id), at, node));
    (*node)->name = "";
    (*node)->shapeless = true;
    return OUTCOME_OK;
}

static const char *id_of(const tikz_reader *reader, const drawn_state *node) {
    return reader->picture.ids.items[node - reader->picture.states];
}

static outcome name_loose_end(tikz_reader *reader, place at, const char **id) {
    drawn_state *node = NULL;
    if (*id == NULL) {
        TRY(add_unnamed_node(reader, at, &node));
        *id = id_of(reader, node);
    }
    return OUTCOME_OK;
}

static outcome add_label(path *walk, const char **label, bytes source) {
    const char *shown = NULL;
    TRY(typeset(walk->reader, source, true, &shown));
    const size_t length = strlen(*label);
    walk->reader->macros.expanded += length;
    if (walk->reader->macros.expanded > walk->reader->cx->limits.steps) {
        return from_core(walk->reader->cx, FSM_TOO_MANY_STEPS);
    }
    *label = format_string(walk->reader->cx, "%s%s%s", *label,
                           length > 0 && shown[0] != '\0' ? "\n" : "", shown);
    return *label == NULL ? out_of_memory(walk->reader->cx) : OUTCOME_OK;
}

static outcome close_edge(path *walk, const char *to) {
    tikz_reader *reader = walk->reader;
    open_edge *edge = &walk->edge;
    walk->has_edge = false;
    TRY(add_label(walk, &edge->label, edge->keys.label));
    /* A plain \path only measures, and a line with no tip and no label is an ornament. */
    const bool visible = !edge->keys.hidden && (edge->branches || edge->keys.drawn);
    const bool loose = edge->from == NULL || to == NULL;
    if (!visible ||
        (loose && edge->keys.tips == TIPS_UNSAID && edge->label[0] == '\0' && !edge->branches)) {
        return drawing_skip(&reader->picture, ROLE_RIVAL, slice_of(edge->label), edge->at.line);
    }
    if (edge->keys.loop && to != NULL && edge->from != NULL && strcmp(to, edge->from) != 0) {
        TRY(note_assume(
            reader->cx, reader->notes, "loop-assumed", edge->at,
            "the loop at (%.40s) is read as TikZ draws it, though it names (%.40s) as its end",
            edge->from, to));
    }
    TRY(name_loose_end(reader, edge->at, &edge->from));
    to = edge->keys.loop ? edge->from : to;
    TRY(name_loose_end(reader, edge->at, &to));
    if (edge->keys.tips != TIPS_BACKWARDS) {
        TRY(drawing_add_edge(reader->cx, &reader->picture,
                             (drawn_edge){edge->from, to, edge->label, "", edge->at}));
    }
    if (edge->keys.tips == TIPS_BACKWARDS || edge->keys.tips == TIPS_BOTH) {
        TRY(drawing_add_edge(reader->cx, &reader->picture,
                             (drawn_edge){to, edge->from, edge->label, "", edge->at}));
    }
    return OUTCOME_OK;
}

static outcome begin_edge(path *walk, bool branches) {
    if (walk->has_edge && !branches && !walk->edge.branches) {
        walk->edge.resting = false;
        return OUTCOME_OK;
    }
    if (walk->has_edge) {
        TRY(close_edge(walk, NULL));
    }
    tikz_reader *reader = walk->reader;
    walk->has_edge = true;
    walk->edge = (open_edge){.from = walk->current,
                             .branches = branches,
                             .keys = walk->keys,
                             .label = "",
                             .at = tikz_place(reader)};
    walk->edge.keys.hidden &= !branches;
    return tikz_apply(reader->cx, &reader->styles, slice_of(branches ? "every edge" : ""),
                      &walk->edge.keys);
}

/* (q0), (q0.north) and ([xshift=1pt]q0) are at a node; (1,2) and ($(q0)+(1,0)$) at a bare point. */
static outcome find_node(tikz_reader *reader, bytes written, const char **id) {
    bytes options;
    *id = NULL;
    (void)latex_take_group(&written, '[', &options);
    const drawn_state *node = drawing_find(&reader->picture, written);
    const bytes name = slice_trim(slice_between(written, 0, slice_find(written, ".")));
    if (node == NULL &&
        (slice_find_any(written, ",:$|") < written.length || slice_starts(written, "current "))) {
        return OUTCOME_OK;
    }
    node = node == NULL ? drawing_find(&reader->picture, name) : node;
    if (node == NULL) {
        return REFUSE(reader->cx, "unknown-state", tikz_place(reader),
                      "no node before this line is named (%.*s); add \\node[state] (%.*s) {...};",
                      SLICE_ARGUMENTS(name), SLICE_ARGUMENTS(name));
    }
    if (!node->shapeless || node->name[0] != '\0') {
        *id = id_of(reader, node);
    }
    return OUTCOME_OK;
}

static outcome reach_point(path *walk, bytes written) {
    const char *reached = walk->current;
    if (written.length > 0) {
        TRY(find_node(walk->reader, written, &reached));
    }
    if (walk->has_edge && walk->edge.branches) {
        return close_edge(walk, reached);
    }
    if (walk->has_edge && (walk->edge.resting || reached != NULL || walk->edge.keys.loop)) {
        TRY(close_edge(walk, walk->edge.resting ? NULL : reached));
    }
    walk->edge.resting = true;
    walk->current = reached;
    return OUTCOME_OK;
}

/* TikZ counts in centimetres, upwards. */
static void place_node(drawn_state *node, bytes position) {
    const double pixels_per_unit = 50;
    const size_t comma = slice_find(position, ",");
    if (comma < position.length) {
        drawing_place_state(node, slice_between(position, 0, comma),
                            slice_from(position, comma + 1));
        node->position =
            (screen_point){node->position.x * pixels_per_unit, -node->position.y * pixels_per_unit};
    }
}

static outcome declare_node(path *walk, const tikz_keys *keys, bytes content, place at) {
    tikz_reader *reader = walk->reader;
    const char *shown = NULL;
    TRY(typeset(reader, content, false, &shown));
    TRY(skip_text(reader, keys->caption, at));
    TRY(skip_text(reader, keys->label, at));
    drawn_state *node = keys->name.length > 0 ? drawing_find(&reader->picture, keys->name) : NULL;
    if (node != NULL && (keys->state || !node->shapeless)) {
        return REFUSE(reader->cx, "bad-drawing", at,
                      "a node on line %" PRIu32
                      " is already named (%.*s); give each state a name of its own",
                      node->at.line, SLICE_ARGUMENTS(keys->name));
    }
    if (node != NULL) {
        TRY(drawing_skip(&reader->picture, ROLE_REMARK, slice_of(node->name), node->at.line));
    }
    /* A second ring is often laid over a state that is already there. */
    drawn_state *under =
        keys->position.length > 0 ? drawing_find(&reader->picture, keys->position) : NULL;
    if (under != NULL && !under->shapeless && keys->state && shown[0] == '\0') {
        under->start |= keys->start;
        under->final |= keys->final || !keys->start;
        return OUTCOME_OK;
    }
    TRY(keys->name.length > 0 ? drawing_state(reader->cx, &reader->picture, keys->name, at, &node)
                              : add_unnamed_node(reader, at, &node));
    node->shapeless = !keys->state || (keys->hidden && !keys->start && !keys->final);
    node->name = shown[0] != '\0' || node->shapeless ? shown : id_of(reader, node);
    if (keys->unknown.length > 0 && !node->shapeless && !keys->final) {
        TRY(note_assume(reader->cx, reader->notes, "style-ignored", at,
                        "the option \"%.*s\" of \"%.60s\" is not defined in this file, and is not "
                        "read as a mark; write initial or accepting",
                        SLICE_ARGUMENTS(keys->unknown), node->name));
    }
    node->start = keys->start;
    node->final = keys->final;
    place_node(node, keys->position);
    if (keys->name.length > 0 || keys->state) {
        walk->current = node->name[0] != '\0' ? id_of(reader, node) : NULL;
    }
    return OUTCOME_OK;
}

/* Options, a name and a place come in any order; the text ends a node, and a coordinate has none.
 */
static outcome read_node_parts(tikz_reader *reader, tikz_keys *keys, bytes *content) {
    TRY(tikz_apply(reader->cx, &reader->styles, slice_of("every node"), keys));
    for (bool taken = true; taken;) {
        bytes options;
        TRY(tikz_take_group(reader, '[', &options, &taken));
        if (taken) {
            TRY(tikz_apply(reader->cx, &reader->styles, options, keys));
        } else if (slice_skip(&reader->rest, "at")) {
            TRY(tikz_take_group(reader, '(', &keys->position, &taken));
        } else if (keys->name.length == 0) {
            TRY(tikz_take_group(reader, '(', &keys->name, &taken));
        }
    }
    bool has_content = false;
    return tikz_take_group(reader, '{', content, &has_content);
}

static outcome read_node(path *walk, bool is_coordinate) {
    tikz_reader *reader = walk->reader;
    const place at = tikz_place(reader);
    tikz_keys keys = {0};
    bytes content = {"", 0};
    TRY(read_node_parts(reader, &keys, &content));
    if (is_coordinate) {
        keys = (tikz_keys){.name = keys.name};
    }
    const bool named_state = keys.state && keys.name.length > 0;
    if (walk->has_edge && !is_coordinate && !(named_state && walk->edge.resting)) {
        return add_label(walk, &walk->edge.label, content);
    }
    /* As in (p) -- (q) node[midway] {a}. */
    if (reader->picture.edge_count > walk->first_edge && !named_state && !is_coordinate) {
        drawn_edge *last = &reader->picture.edges[reader->picture.edge_count - 1];
        if (last->label[0] == '\0') {
            return add_label(walk, &last->label, content);
        }
        const char *shown = NULL;
        TRY(typeset(reader, content, true, &shown));
        return drawing_skip(&reader->picture, ROLE_RIVAL, slice_of(shown), at.line);
    }
    TRY(declare_node(walk, &keys, content, at));
    return walk->has_edge && named_state ? close_edge(walk, walk->current) : OUTCOME_OK;
}

static outcome skip_controls(tikz_reader *reader) {
    bytes control;
    bool taken = false;
    do {
        reader->rest = slice_strip(reader->rest, " \t\n+", "");
        TRY(tikz_take_group(reader, '(', &control, &taken));
        reader->rest = slice_trim(reader->rest);
    } while (taken && slice_skip(&reader->rest, "and"));
    return OUTCOME_OK;
}

static outcome read_operation(path *walk, bool *understood) {
    static const char *const lines[] = {"--", "-|", "|-", "..", NULL};
    tikz_reader *reader = walk->reader;
    bytes inside;
    TRY(tikz_take_group(reader, '[', &inside, understood));
    if (*understood) {
        return tikz_apply(reader->cx, &reader->styles, inside,
                          walk->has_edge ? &walk->edge.keys : &walk->keys);
    }
    TRY(tikz_take_group(reader, '(', &inside, understood));
    if (*understood) {
        return reach_point(walk, inside);
    }
    *understood = true;
    if (slice_prefix_among(reader->rest, lines) > 0) {
        reader->rest = slice_from(reader->rest, 2);
        return begin_edge(walk, false);
    }
    if (slice_skip(&reader->rest, "+")) {
        return OUTCOME_OK;
    }
    const bytes word = latex_take_word(&reader->rest);
    if (slice_is(word, "edge") || slice_is(word, "to")) {
        return begin_edge(walk, slice_is(word, "edge"));
    }
    if (slice_is(word, "node") || slice_is(word, "coordinate")) {
        return read_node(walk, slice_is(word, "coordinate"));
    }
    if (slice_is(word, "arc")) {
        TRY(begin_edge(walk, false));
    }
    *understood = slice_is(word, "controls") || slice_is(word, "arc");
    return *understood ? skip_controls(reader) : OUTCOME_OK;
}

static bool ends_path(bytes *rest) {
    bytes ahead = *rest;
    const bytes command = latex_take_command(&ahead);
    *rest = slice_from(*rest, (size_t)(command.data - rest->data));
    return rest->length == 0 || slice_skip(rest, ";") || tikz_begins_path(command) ||
           slice_is(command, "\\end") || slice_is(command, "\\foreach") ||
           slice_starts(*rest, "foreach");
}

outcome tikz_read_path(tikz_reader *reader, bytes command) {
    path walk = {.reader = reader,
                 .keys = {.tips = reader->tips, .drawn = slice_is(command, "\\draw")},
                 .first_edge = reader->picture.edge_count};
    if (slice_is(command, "\\node") || slice_is(command, "\\coordinate")) {
        TRY(read_node(&walk, slice_is(command, "\\coordinate")));
    }
    const char *unclaimed = command.data;
    while (!ends_path(&reader->rest)) {
        const char *begin = reader->rest.data;
        bool understood = false;
        TRY(read_operation(&walk, &understood));
        if (understood) {
            continue;
        }
        /* The whole line is left to the sweep, as (q1) matters in `\draw (q1) circle (4mm)`. */
        while (begin > unclaimed && begin[-1] != '\n') {
            begin--;
        }
        tikz_claim(reader, unclaimed, ROLE_READ);
        reader->rest = slice_from(reader->rest, slice_find_any(reader->rest, ";\n"));
        tikz_claim(reader, begin, ROLE_UNCLAIMED);
        unclaimed = reader->rest.data;
    }
    tikz_claim(reader, unclaimed, ROLE_READ);
    return walk.has_edge ? close_edge(&walk, NULL) : OUTCOME_OK;
}
