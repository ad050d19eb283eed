#include "grader/read/drawing/picture.h"

#include "grader/read/drawing/pushdown.h"
#include "grader/read/names/marks.h"
#include "grader/read/names/name_key.h"
#include "grader/read/vocabulary/spellings.h"
#include "grader/support/slice.h"

typedef struct {
    bool entered;
    bool left;
    /* An edge at this node reads a symbol. */
    bool labelled;
    /* It is the loose end of an arrow, or a caption. */
    bool no_state;
} node_use;

typedef struct {
    context *cx;
    const read_hints *hints;
    note_list *notes;
    const drawn_machine *picture;
    node_use *uses;
    drawn_machine machine;
} interpreter;

static node_use *use_of(const interpreter *reader, const char *id) {
    return &reader->uses[fsm_interner_find(&reader->picture->ids, id, strlen(id))];
}

static bool is_symbol(const interpreter *reader, const char *name) {
    return fsm_alphabet_find(reader->hints->alphabet, name) != FSM_NONE;
}

static bool says_start(const interpreter *reader, const char *words) {
    return strlen(words) > 1 && spells(slice_of(words), MEANS_START) && !is_symbol(reader, words);
}

/* Text such as "0, 1" that stands by itself may be meant for the edge next to it. */
static bool could_be_label(const interpreter *reader, const char *words) {
    static const char *const separators[] = {",", "|", "/", "\n", NULL};
    const fsm_names alphabet = reader->hints->alphabet;
    bytes rest = slice_of(words);
    bytes first = rest;
    (void)slice_next_item(&rest, separators, &first);
    for (uint32_t i = 0; i < alphabet.count; i++) {
        if (slice_is(first, alphabet.items[i])) {
            return true;
        }
    }
    return spells(first, MEANS_EPSILON);
}

static void find_uses(const interpreter *reader) {
    const drawn_machine *picture = reader->picture;
    for (size_t i = 0; i < picture->edge_count; i++) {
        const drawn_edge *edge = &picture->edges[i];
        node_use *from = use_of(reader, edge->from);
        node_use *to = use_of(reader, edge->to);
        const bool labelled = edge->label[0] != '\0' && !says_start(reader, edge->label);
        from->left = to->entered = true;
        from->labelled |= labelled;
        to->labelled |= labelled;
    }
    for (uint32_t i = 0; i < picture->ids.count; i++) {
        const drawn_state *node = &picture->states[i];
        node_use *use = &reader->uses[i];
        const bool signpost =
            use->left && !node->start && !node->final && says_start(reader, node->name);
        const bool carries_moves = use->labelled || (use->entered && use->left);
        use->no_state = node->name[0] == '\0' || ((node->shapeless || signpost) && !carries_moves);
    }
}

static outcome add_nodes(interpreter *reader) {
    const drawn_machine *picture = reader->picture;
    for (uint32_t i = 0; i < picture->ids.count; i++) {
        const drawn_state *node = &picture->states[i];
        if (!reader->uses[i].no_state) {
            drawn_state *state = NULL;
            TRY(drawing_state(reader->cx, &reader->machine, slice_of(picture->ids.items[i]),
                              node->at, &state));
            *state = *node;
        } else if (!says_start(reader, node->name)) {
            const bool is_caption = !reader->uses[i].left && !reader->uses[i].entered;
            const bool is_label = is_caption && could_be_label(reader, node->name);
            TRY(drawing_skip(&reader->machine, is_label ? ROLE_RIVAL : ROLE_REMARK,
                             slice_of(node->name), node->at.line));
        }
    }
    return OUTCOME_OK;
}

/* An arrow with a loose end marks the state at its other end. */
static outcome read_loose_arrow(interpreter *reader, const drawn_edge *edge) {
    drawn_state *from = drawing_find(&reader->machine, slice_of(edge->from));
    drawn_state *to = drawing_find(&reader->machine, slice_of(edge->to));
    if (edge->label[0] != '\0' && !says_start(reader, edge->label)) {
        return REFUSE(reader->cx, "bad-drawing", edge->at,
                      "the arrow \"%.60s\" does not join two states; begin and end it at the name "
                      "of a state",
                      edge->label);
    }
    if (from != NULL && !from->final) {
        from->final = true;
        return note_assume(reader->cx, reader->notes, "final-assumed", edge->at,
                           "\"%.60s\" is read as a final state, since an arrow leads out of it to "
                           "no state",
                           from->name);
    }
    if (to == NULL || to->start) {
        return OUTCOME_OK;
    }
    to->start = true;
    const char *caption = drawing_find(reader->picture, slice_of(edge->from))->name;
    if (caption[0] == '\0' || strcmp(caption, edge->from) == 0 || says_start(reader, caption)) {
        return OUTCOME_OK;
    }
    return note_assume(reader->cx, reader->notes, "start-assumed", edge->at,
                       "\"%.60s\" is read as a start state, since an arrow from \"%.60s\" points "
                       "at it",
                       to->name, caption);
}

static bool joins_states(const interpreter *reader, const drawn_edge *edge) {
    return !use_of(reader, edge->from)->no_state && !use_of(reader, edge->to)->no_state;
}

/* What parts a name or an input from its output; only / does where no output is expected. */
static size_t find_output_mark(const interpreter *reader, bytes written) {
    const bool expected = reader->hints->outputs.count > 0;
    size_t at = slice_find(written, "/");
    for (const char *mark = "|:\n"; expected && at == written.length && *mark != '\0'; mark++) {
        at = slice_find(written, (char[]){*mark, '\0'});
    }
    return at;
}

static bool has_output(const interpreter *reader, const char *written) {
    const size_t mark = find_output_mark(reader, slice_of(written));
    return mark > 0 && mark < strlen(written);
}

static bool shows_a_pda(const interpreter *reader) {
    size_t moves = 0;
    size_t with_stack = 0;
    for (size_t i = 0; i < reader->picture->edge_count; i++) {
        const drawn_edge *edge = &reader->picture->edges[i];
        moves += joins_states(reader, edge);
        with_stack += joins_states(reader, edge) && is_pda_label(edge->label, reader->hints);
    }
    return 2 * with_stack > moves;
}

static fsm_kind find_kind(const interpreter *reader) {
    const drawn_machine *machine = &reader->machine;
    bool in_states = true;
    bool any_final = false;
    for (uint32_t i = 0; i < machine->ids.count; i++) {
        in_states = in_states && has_output(reader, machine->states[i].name);
        any_final |= machine->states[i].final;
    }
    size_t moves = 0;
    size_t with_output = 0;
    for (size_t i = 0; i < reader->picture->edge_count; i++) {
        const drawn_edge *edge = &reader->picture->edges[i];
        moves += joins_states(reader, edge);
        with_output += joins_states(reader, edge) && has_output(reader, edge->label);
    }
    if (reader->hints->outputs.count == 0 && (any_final || is_symbol(reader, "/"))) {
        return FSM_ACCEPTOR;
    }
    if (in_states) {
        return FSM_MOORE;
    }
    return 2 * with_output > moves ? FSM_MEALY : FSM_ACCEPTOR;
}

static outcome split_output(const interpreter *reader, bytes both, const char **before,
                            const char **output) {
    const size_t mark = find_output_mark(reader, both);
    TRY(slice_copy(reader->cx, slice_trim(slice_from(both, mark + (mark < both.length))), output));
    return slice_copy(reader->cx, slice_trim(slice_between(both, 0, mark)), before);
}

/* "a, b/0, c/1": a comma ends a move only after an output, and before another. */
static size_t mealy_move_length(const interpreter *reader, bytes line) {
    size_t at = find_output_mark(reader, line);
    if (at == line.length) {
        return at;
    }
    const bytes after = slice_from(line, at + 1);
    const size_t next_mark = find_output_mark(reader, after);
    if (next_mark == after.length) {
        return line.length;
    }
    const bytes between = slice_between(after, 0, next_mark);
    for (const char *mark = ",; "; *mark != '\0'; mark++) {
        const bytes trimmed = slice_trim(between);
        const size_t end = slice_find(trimmed, (char[]){*mark, '\0'});
        if (end < trimmed.length) {
            return (size_t)(trimmed.data - line.data) + end;
        }
    }
    return line.length;
}

/* A bracket or a comma that stands alone before ", " is a symbol, as in "(, ), a". */
static size_t acceptor_move_length(bytes line) {
    const bool alone = !is_alphanumeric(line.data[0]) && slice_starts(slice_from(line, 1), ", ");
    if (alone) {
        return 1;
    }
    for (size_t at = 1; at + 2 < line.length; at++) {
        const bytes rest = slice_from(line, at);
        if (slice_starts(rest, ", ") && is_among(rest.data[2], ",()[]{}<>") &&
            (rest.length == 3 || slice_starts(slice_from(rest, 3), ", "))) {
            return at;
        }
    }
    return line.length;
}

static outcome add_moves(interpreter *reader, drawn_edge edge) {
    enum { LONGEST_MOVE = 4096 };
    const bool mealy = reader->machine.kind == FSM_MEALY;
    bytes label = slice_of(edge.label);
    if (label.length == 0) {
        TRY(note_assume(reader->cx, reader->notes, "epsilon-assumed", edge.at,
                        "an edge without a label is read as an ε-move"));
        return drawing_add_edge(reader->cx, &reader->machine, edge);
    }
    bytes line;
    while (slice_next_line(&label, &line)) {
        while ((line = slice_trim(line)).length > 0) {
            const bytes ahead = {line.data,
                                 line.length < LONGEST_MOVE ? line.length : LONGEST_MOVE};
            size_t length = mealy ? mealy_move_length(reader, ahead) : acceptor_move_length(ahead);
            length = length == ahead.length ? line.length : length;
            bytes move = slice_between(line, 0, length);
            line = slice_from(line, length + (length < line.length));
            if (move.length > 1 && slice_last(move) == ',') {
                move.length--;
            }
            TRY(mealy ? split_output(reader, move, &edge.label, &edge.output)
                      : slice_copy(reader->cx, move, &edge.label));
            TRY(drawing_add_edge(reader->cx, &reader->machine, edge));
        }
    }
    return OUTCOME_OK;
}

static outcome finish_states(interpreter *reader) {
    drawn_machine *machine = &reader->machine;
    bool has_start = false;
    drawn_state *likeliest = machine->states;
    for (uint32_t i = 0; i < machine->ids.count; i++) {
        drawn_state *state = &machine->states[i];
        if (machine->kind == FSM_MOORE) {
            TRY(split_output(reader, slice_of(state->name), &state->name, &state->output));
        }
        /* Further lines say something about the state. */
        const bytes name = slice_of(state->name);
        const size_t end = slice_find(name, "\n");
        if (end < name.length) {
            TRY(drawing_skip(machine, ROLE_REMARK, slice_from(name, end + 1), state->at.line));
            TRY(slice_copy(reader->cx, slice_trim(slice_between(name, 0, end)), &state->name));
        }
        has_start |= state->start;
        if (says_start(reader, state->name)) {
            likeliest = state;
        }
    }
    if (has_start) {
        return OUTCOME_OK;
    }
    likeliest->start = true;
    return note_assume(reader->cx, reader->notes, "start-assumed", likeliest->at,
                       "no state is marked as the start, so \"%.60s\" is taken; %s",
                       likeliest->name, machine->format->how_to_mark_start);
}

/* A picture takes any name, so a slip in one makes a new state, and a table's * marks nothing. */
static outcome check_names(const interpreter *reader) {
    context *cx = reader->cx;
    fsm_interner seen = {.arena = arena_of(cx)};
    name_keys keys = name_keys_start(cx);
    for (uint32_t i = 0; i < reader->machine.ids.count; i++) {
        const drawn_state *state = &reader->machine.states[i];
        const bytes name = slice_of(state->name);
        const marked_name split = split_marks(name);
        if (split.name.length > 0 &&
            ((split.marks.start && !state->start) || (split.marks.final && !state->final))) {
            TRY(note_assume(cx, reader->notes, "mark-ignored", state->at,
                            "\"%.60s\" is read as a name, and not as a name with a mark; %s",
                            state->name,
                            split.marks.final ? reader->picture->format->how_to_mark_final
                                              : reader->picture->format->how_to_mark_start));
        }
        bytes key;
        TRY(name_key(&keys, name, name.length > 1 ? KEY_FOLDED : KEY_EXACT, &key));
        const uint32_t known = seen.count;
        const uint32_t id = fsm_intern(&seen, key.data, key.length);
        if (id == FSM_NONE) {
            return out_of_memory(cx);
        }
        /* Only in DOT does a state need no declaration. Numbers such as 0 and 00 are not alike. */
        if (id < known && reader->picture->format->notation == NOTATION_DOT &&
            !slice_is_number(name)) {
            TRY(note_assume(
                cx, reader->notes, "state-assumed", state->at,
                "\"%.60s\" is read as a state of its own, though an earlier one has a similar name",
                state->name));
        }
    }
    return OUTCOME_OK;
}

outcome picture_read(context *cx, const drawn_machine *picture, const read_hints *hints,
                     reading *result) {
    interpreter reader = {cx,
                          hints,
                          &result->notes,
                          picture,
                          NEW_ZEROED(cx, node_use, picture->ids.count),
                          drawing_start(cx, picture->format)};
    if (reader.uses == NULL) {
        return out_of_memory(cx);
    }
    reader.machine.book = picture->book;
    find_uses(&reader);
    TRY(add_nodes(&reader));
    if (reader.machine.ids.count == 0) {
        return drawing_read(cx, &reader.machine, hints, result);
    }
    for (size_t i = 0; i < picture->edge_count; i++) {
        if (!joins_states(&reader, &picture->edges[i])) {
            TRY(read_loose_arrow(&reader, &picture->edges[i]));
        }
    }
    const bool is_pda = shows_a_pda(&reader);
    reader.machine.kind = is_pda ? FSM_ACCEPTOR : find_kind(&reader);
    for (size_t i = 0; i < picture->edge_count; i++) {
        if (joins_states(&reader, &picture->edges[i])) {
            TRY(is_pda ? drawing_add_edge(cx, &reader.machine, picture->edges[i])
                       : add_moves(&reader, picture->edges[i]));
        }
    }
    TRY(finish_states(&reader));
    TRY(check_names(&reader));
    return is_pda ? read_labelled_pda(cx, &reader.machine, hints, result)
                  : drawing_read(cx, &reader.machine, hints, result);
}

outcome note_other_picture(context *cx, note_list *notes, uint32_t line) {
    return note_assume(cx, notes, "picture-ignored", (place){line, 0},
                       "this picture is not read, since only the last machine in a file is; keep "
                       "one machine in each file");
}
