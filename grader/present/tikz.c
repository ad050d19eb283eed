#include "grader/present/tikz.h"

#include <inttypes.h>
#include <math.h>

#include "grader/present/document.h"
#include "grader/read/tikz/latex.h"
#include "grader/support/slice.h"
#include "grader/support/words.h"

/* TeX's lengths end at 575 cm, and it squares some of them. */
enum { MOST_STATES = 64, WIDEST_CM = 200 };
enum { LETTER_PIXELS = 10, ARROW_PIXELS = 80 };
enum { PIXELS_PER_CM = 50, COLUMN_PIXELS = 140, ROW_PIXELS = 130, STATE_RADIUS_PIXELS = 40 };

typedef struct {
    text *out;
    const fsm_machine *machine;
    const screen_point *positions;
    /* For each pair of states, whether a move leads from the one to the other. */
    bool *joined;
    text piece;
} tikz_writer;

/* A state's circle grows with its name. */
static double spacing_for(const fsm_machine *machine, double least) {
    for (uint32_t i = 0; i < machine->state_names.count; i++) {
        const size_t letters = slice_characters(slice_of(machine->state_names.items[i]));
        least = fmax(least, (double)letters * LETTER_PIXELS + ARROW_PIXELS);
    }
    return least;
}

/* Breadth first. What cannot be reached stands in a last column. */
static outcome lay_out(context *cx, const fsm_machine *machine, const screen_point **positions) {
    const uint32_t count = machine->state_count;
    screen_point *placed = NEW(cx, screen_point, count);
    if (placed == NULL) {
        return out_of_memory(cx);
    }
    fsm_state queue[MOST_STATES];
    uint32_t column[MOST_STATES] = {0};
    uint32_t queued = 0;
    for (; queued < machine->starts.count; queued++) {
        queue[queued] = machine->starts.states[queued];
        column[queue[queued].id] = 1;
    }
    uint32_t last = 1;
    for (uint32_t next = 0; next < queued; next++) {
        const uint32_t from = queue[next].id;
        last = column[from];
        for (uint32_t m = machine->first_move[from]; m < machine->first_move[from + 1]; m++) {
            const fsm_state to = machine->moves[m].target;
            if (column[to.id] == 0) {
                column[to.id] = last + 1;
                queue[queued++] = to;
            }
        }
    }
    const screen_point step = {spacing_for(machine, COLUMN_PIXELS),
                               spacing_for(machine, ROW_PIXELS)};
    uint32_t rows[MOST_STATES + 2] = {0};
    for (uint32_t state = 0; state < count; state++) {
        const uint32_t own = column[state] > 0 ? column[state] : last + 1;
        placed[state] = (screen_point){(own - 1.0) * step.x, (double)rows[own]++ * step.y};
    }
    *positions = placed;
    return OUTCOME_OK;
}

/* The digit of the subscript, ₀ to ₉, that starts `rest`, or NUL. */
static char subscript_digit(const char *rest) {
    const bool is_one =
        strncmp(rest, "₀", 2) == 0 && rest[2] != 0 && (unsigned char)rest[2] <= 0x89;
    return (char)(is_one ? '0' + (rest[2] & 0xF) : '\0');
}

/* pdfLaTeX's fonts end with Latin Extended-A, whose last first byte in UTF-8 is C5. */
static bool needs_unicode_engine(bytes written) {
    for (size_t at = 0; at < written.length; at++) {
        if ((unsigned char)written.data[at] > 0xC5) {
            return true;
        }
    }
    return false;
}

/* pdfLaTeX knows Greek letters and subscripts only as commands. */
static void add_escaped(tikz_writer *writer, const char *string) {
    text *piece = &writer->piece;
    for (const char *rest = string;; rest++) {
        const char *greek = latex_greek_command(rest);
        const char digit = subscript_digit(rest);
        if (greek == NULL && digit == '\0' && *rest != '\0') {
            text_add_bytes(piece, rest, *rest == '\n' ? 0 : 1);
            continue;
        }
        markup_add(writer->out, MARKUP_LATEX, piece->length > 0 ? piece->data : "");
        piece->length = 0;
        if (*rest == '\0') {
            return;
        }
        if (greek != NULL) {
            text_addf(writer->out, "$\\%s$", greek);
        } else {
            text_addf(writer->out, "$_%c$", digit);
        }
        rest += strlen(greek != NULL ? "α" : "₀") - 1;
    }
}

static void add_name(tikz_writer *writer, fsm_state state) {
    const fsm_names names = writer->machine->state_names;
    if (state.id >= names.count) {
        text_addf(writer->out, "$q_{%" PRIu32 "}$", state.id);
        return;
    }
    const char *name = names.items[state.id];
    if (is_letter(name[0]) && slice_is_number(slice_of(name + 1))) {
        text_addf(writer->out, "$%c_{%s}$", name[0], name + 1);
    } else {
        add_escaped(writer, name);
    }
}

static double centimetres(double pixels) {
    return fmin(fmax(pixels / PIXELS_PER_CM, -WIDEST_CM), WIDEST_CM) + 0.0;
}

static void add_node(tikz_writer *writer, fsm_state state) {
    const fsm_machine *machine = writer->machine;
    bool start = false;
    for (uint32_t i = 0; i < machine->starts.count; i++) {
        start |= machine->starts.states[i].id == state.id;
    }
    const screen_point at = writer->positions[state.id];
    text_addf(writer->out, "  \\node[state%s%s] (n%" PRIu32 ") at (%.1f, %.1f) {",
              start ? ", initial" : "", machine->final[state.id] ? ", accepting" : "", state.id,
              centimetres(at.x), centimetres(-at.y));
    add_name(writer, state);
    if (machine->kind == FSM_MOORE) {
        text_add(writer->out, " / ");
        add_escaped(writer, output_name(machine->outputs, machine->state_output[state.id]));
    }
    text_add(writer->out, "};\n");
}

static bool passes_a_state(const tikz_writer *writer, fsm_state from, fsm_state to) {
    const screen_point a = writer->positions[from.id];
    const screen_point way = {writer->positions[to.id].x - a.x, writer->positions[to.id].y - a.y};
    const double length = hypot(way.x, way.y);
    for (uint32_t other = 0; other < writer->machine->state_count && length > 0; other++) {
        const screen_point off = {writer->positions[other].x - a.x,
                                  writer->positions[other].y - a.y};
        const double along = (off.x * way.x + off.y * way.y) / length;
        const double beside = fabs(off.x * way.y - off.y * way.x) / length;
        if (other != to.id && along > 0 && along < length && beside < STATE_RADIUS_PIXELS) {
            return true;
        }
    }
    return false;
}

static const char *route(const tikz_writer *writer, fsm_state from, fsm_state to) {
    const uint32_t count = writer->machine->state_count;
    if (from.id == to.id) {
        /* Away from a state that stands straight above. */
        for (uint32_t other = 0; other < count; other++) {
            if (fabs(writer->positions[other].x - writer->positions[from.id].x) <
                    STATE_RADIUS_PIXELS &&
                writer->positions[other].y < writer->positions[from.id].y) {
                return "[loop below]";
            }
        }
        return "[loop above]";
    }
    if (passes_a_state(writer, from, to)) {
        return "[bend left=40]";
    }
    return writer->joined[to.id * count + from.id] ? "[bend left=15]" : "";
}

static void add_edge(tikz_writer *writer, fsm_state from, fsm_state to) {
    const fsm_machine *machine = writer->machine;
    /* The moves of a PDA each end a line. */
    const bool in_lines =
        machine->symbols.count > 0 && slice_last(slice_of(machine->symbols.items[0])) == '\n';
    text_addf(writer->out, "  \\path (n%" PRIu32 ") edge%s node%s {", from.id,
              route(writer, from, to), in_lines ? "[align=center]" : "");
    const char *separator = "";
    for (uint32_t m = machine->first_move[from.id]; m < machine->first_move[from.id + 1]; m++) {
        if (machine->moves[m].target.id != to.id) {
            continue;
        }
        text_add(writer->out, separator);
        separator = in_lines ? "\\\\{}" : ", ";
        add_escaped(writer, symbol_name(machine->symbols, machine->moves[m].symbol));
        if (machine->kind == FSM_MEALY) {
            text_add_char(writer->out, '/');
            add_escaped(writer, output_name(machine->outputs, machine->move_output[m]));
        }
    }
    text_addf(writer->out, "} (n%" PRIu32 ");\n", to.id);
}

outcome tikz_add_machine(text *out, const fsm_machine *machine, const screen_point *positions) {
    context *cx = out->cx;
    const uint32_t count = machine->state_count;
    if (count > MOST_STATES) {
        return REFUSE(
            cx, "diagram-too-large", NOWHERE,
            "a machine with more than %d states is not drawn in TikZ; write it as DOT, or "
            "as a table with --format latex",
            MOST_STATES);
    }
    tikz_writer writer = {out, machine, positions, NEW_ZEROED(cx, bool, (size_t)count *count),
                          text_start(cx)};
    if (writer.joined == NULL) {
        return out_of_memory(cx);
    }
    if (positions == NULL) {
        TRY(lay_out(cx, machine, &writer.positions));
    }
    const size_t begin = out->length;
    text_add(out, "% Needs \\usepackage{tikz}\n\\usetikzlibrary{automata}\n"
                  "\\begin{tikzpicture}[->, >=stealth, shorten >=1pt, auto, initial text=]\n");
    for (fsm_state state = {0}; state.id < count; state.id++) {
        add_node(&writer, state);
        for (uint32_t m = machine->first_move[state.id]; m < machine->first_move[state.id + 1];
             m++) {
            writer.joined[state.id * count + machine->moves[m].target.id] = true;
        }
    }
    for (uint32_t pair = 0; pair < count * count; pair++) {
        if (writer.joined[pair]) {
            add_edge(&writer, (fsm_state){pair / count}, (fsm_state){pair % count});
        }
    }
    text_add(out, "\\end{tikzpicture}\n");
    if (!out->failed && needs_unicode_engine((bytes){out->data + begin, out->length - begin})) {
        text_add(out, "% Some letters need XeLaTeX or LuaLaTeX, and fonts that have them\n");
    }
    return writer.piece.failed ? out_of_memory(cx) : OUTCOME_OK;
}
