#include "grader/read/tikz/latex.h"

#include "grader/read/text/markup.h"
#include "grader/support/slice.h"
#include "grader/support/text.h"

static const char *const greek[][2] = {
    {"α", "alpha"}, {"β", "beta"},  {"γ", "gamma"}, {"δ", "delta"},  {"ζ", "zeta"},  {"η", "eta"},
    {"θ", "theta"}, {"ι", "iota"},  {"κ", "kappa"}, {"λ", "lambda"}, {"μ", "mu"},    {"ν", "nu"},
    {"ξ", "xi"},    {"π", "pi"},    {"ρ", "rho"},   {"σ", "sigma"},  {"τ", "tau"},   {"χ", "chi"},
    {"ψ", "psi"},   {"ω", "omega"}, {"Γ", "Gamma"}, {"Δ", "Delta"},  {"Ω", "Omega"},
};

/* Commands that set no text, and how many of their arguments are no text either. */
static const struct {
    const char *name;
    int arguments;
} silent_commands[] = {
    {"\\tiny", 0},       {"\\scriptsize", 0},  {"\\footnotesize", 0}, {"\\small", 0},
    {"\\normalsize", 0}, {"\\large", 0},       {"\\Large", 0},        {"\\LARGE", 0},
    {"\\huge", 0},       {"\\scriptstyle", 0}, {"\\displaystyle", 0}, {"\\bfseries", 0},
    {"\\ttfamily", 0},   {"\\sffamily", 0},    {"\\centering", 0},    {"\\strut", 0},
    {"\\xspace", 0},     {"\\color", 1},       {"\\textcolor", 1},    {"\\hspace", 1},
    {"\\vspace", 1},     {"\\phantom", 1},     {"\\scalebox", 1},     {"\\parbox", 1},
    {"\\end", 1},
};

const char *latex_greek_command(const char *rest) {
    for (size_t i = 0; i < COUNT_OF(greek); i++) {
        if (strncmp(rest, greek[i][0], strlen(greek[i][0])) == 0) {
            return greek[i][1];
        }
    }
    return NULL;
}

static void skip_spaces(bytes *rest) {
    while (is_space(slice_first(*rest))) {
        *rest = slice_from(*rest, 1);
    }
}

static bytes take_letters_from(bytes *rest, size_t length) {
    length = slice_run_end(*rest, length, is_letter);
    const bytes taken = slice_between(*rest, 0, length);
    *rest = slice_from(*rest, length);
    return taken;
}

bytes latex_take_word(bytes *rest) {
    skip_spaces(rest);
    return take_letters_from(rest, 0);
}

bytes latex_take_command(bytes *rest) {
    skip_spaces(rest);
    const bool named = rest->length > 1 && rest->data[0] == '\\' && is_letter(rest->data[1]);
    return named ? take_letters_from(rest, 1) : slice_between(*rest, 0, 0);
}

bool latex_take_group(bytes *rest, char opening, bytes *inside) {
    skip_spaces(rest);
    const char kind[] = {opening, '\0'};
    size_t braces = 0;
    size_t depth = 0;
    for (size_t at = 0; at < rest->length && rest->data[0] == opening; at++) {
        /* Braces hide the other brackets, as in [label={]}]. */
        const bool hidden = braces > 0 || (rest->data[at] == '{' && opening != '{');
        track_brackets(slice_from(*rest, at), hidden ? "{" : kind, hidden ? &braces : &depth);
        if (depth == 0) {
            *inside = slice_trim(slice_between(*rest, 1, at));
            *rest = slice_from(*rest, at + 1);
            return true;
        }
        at += rest->data[at] == '\\';
    }
    return false;
}

size_t latex_find(bytes whole, char mark) {
    size_t braces = 0;
    bool quoted = false;
    for (size_t at = 0; at < whole.length; at++) {
        const char c = whole.data[at];
        if (c == mark && braces == 0 && !quoted) {
            return at;
        }
        quoted = quoted != (c == '"' && braces == 0);
        track_brackets(slice_from(whole, at), "{", &braces);
        at += c == '\\';
    }
    return whole.length;
}

outcome latex_define(context *cx, latex_macros *macros, bytes name, bytes body) {
    const uint32_t id = fsm_intern(&macros->names, name.data, name.length);
    bytes *bodies = fsm_arena_grow(arena_of(cx), macros->bodies, &macros->capacity,
                                   macros->names.count, sizeof *bodies);
    if (id == FSM_NONE || bodies == NULL) {
        return out_of_memory(cx);
    }
    macros->bodies = bodies;
    bodies[id] = body;
    return OUTCOME_OK;
}

/* Macros may use each other, but one that uses itself must not run for ever. */
enum { DEEPEST_EXPANSION = 8 };

typedef struct {
    latex_macros *macros;
    subscript_style subscripts;
    text out;
    /* The source, then the macros being expanded. */
    bytes pending[DEEPEST_EXPANSION + 1];
    size_t depth;
} typesetter;

static outcome skip_arguments(context *cx, bytes *rest, int count) {
    bytes ignored;
    while (latex_take_group(rest, '[', &ignored) ||
           (count-- > 0 && latex_take_group(rest, '{', &ignored))) {
    }
    return slice_first(*rest) == '[' || (count >= 0 && slice_first(*rest) == '{')
               ? REFUSE(cx, "bad-drawing", NOWHERE, "a bracket in a label is never closed")
               : OUTCOME_OK;
}

static outcome add_symbol_command(typesetter *set, bytes command, bytes *rest) {
    context *cx = set->out.cx;
    for (size_t i = 0; i < COUNT_OF(greek); i++) {
        if (slice_is(slice_from(command, 1), greek[i][1])) {
            text_add(&set->out, greek[i][0]);
            return OUTCOME_OK;
        }
    }
    const char *plain = NULL;
    TRY(slice_copy(cx, command, &plain));
    TRY(without_markup(cx, plain, &plain));
    const bool is_unknown = slice_is(command, plain);
    if (is_unknown && slice_first(*rest) == '[') {
        return skip_arguments(cx, rest, 0);
    }
    if (!is_unknown || slice_first(*rest) != '{' || slice_starts(*rest, "{}")) {
        text_add(&set->out, plain);
    }
    return OUTCOME_OK;
}

static outcome add_command(typesetter *set, bytes command, bytes *rest) {
    context *cx = set->out.cx;
    const uint32_t macro = fsm_interner_find(&set->macros->names, command.data, command.length);
    if (macro != FSM_NONE && set->depth < COUNT_OF(set->pending)) {
        set->pending[set->depth++] = set->macros->bodies[macro];
        set->macros->expanded += set->macros->bodies[macro].length + 1;
        return set->macros->expanded > cx->limits.steps ? from_core(cx, FSM_TOO_MANY_STEPS)
                                                        : OUTCOME_OK;
    }
    if (slice_is(command, "\\newline")) {
        text_add_char(&set->out, '\n');
        return OUTCOME_OK;
    }
    if (slice_is(command, "\\nodepart")) {
        text_add(&set->out, " / ");
        return skip_arguments(cx, rest, 1);
    }
    if (slice_is(command, "\\begin")) {
        const bool has_columns = slice_starts(*rest, "{tabular}") || slice_starts(*rest, "{array}");
        return skip_arguments(cx, rest, 1 + has_columns);
    }
    if (slice_is(command, "\\char") && slice_skip(rest, "34")) {
        text_add_char(&set->out, '"');
        return OUTCOME_OK;
    }
    for (size_t i = 0; i < COUNT_OF(silent_commands); i++) {
        if (slice_is(command, silent_commands[i].name)) {
            return silent_commands[i].arguments == 0 ? OUTCOME_OK : skip_arguments(cx, rest, 1);
        }
    }
    return add_symbol_command(set, command, rest);
}

static void add_space(text *out) {
    if (out->length > 0 && !is_space(out->data[out->length - 1])) {
        text_add_char(out, ' ');
    }
}

static outcome add_piece(typesetter *set, bytes *rest) {
    const char c = rest->data[0];
    if (c == '\\' && rest->length > 1) {
        const char escaped = rest->data[1];
        if (is_letter(escaped)) {
            return add_command(set, latex_take_command(rest), rest);
        }
        *rest = slice_from(*rest, 2);
        if (is_among(escaped, ",;: \n")) {
            add_space(&set->out);
        } else if (!is_among(escaped, "()!")) {
            text_add_char(&set->out, (char)(escaped == '\\' ? '\n' : escaped));
        }
        return escaped == '\\' && slice_first(*rest) == '[' ? skip_arguments(set->out.cx, rest, 0)
                                                            : OUTCOME_OK;
    }
    *rest = slice_from(*rest, 1);
    const bool joined = c == '_' && set->subscripts == SUBSCRIPTS_JOINED &&
                        is_digit(slice_first(slice_from(*rest, slice_first(*rest) == '{')));
    if (is_space(c) || c == '~') {
        add_space(&set->out);
    } else if (!is_among(c, "{}$") && !joined) {
        text_add_char(&set->out, c);
    }
    return OUTCOME_OK;
}

outcome latex_text(context *cx, latex_macros *macros, bytes source, subscript_style subscripts,
                   const char **typeset) {
    typesetter set = {macros, subscripts, text_start(cx), {source}, 1};
    while (set.depth > 0) {
        if (set.pending[set.depth - 1].length == 0) {
            set.depth--;
        } else {
            TRY(add_piece(&set, &set.pending[set.depth - 1]));
        }
    }
    TRY(text_finish(&set.out, typeset));
    return slice_copy(cx, slice_trim(slice_of(*typeset)), typeset);
}
