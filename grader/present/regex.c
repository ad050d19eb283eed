#include "grader/present/regex.h"

#include <string.h>

#include "grader/support/slice.h"

typedef struct {
    const char *either;
    const char *empty_word;
    /* Between the parts of a sequence. */
    const char *gap;
    bool quotes;
} spelling;

/* How tightly a term binds, and so how tightly its place needs it to. */
typedef enum { BINDS_AS_UNION, BINDS_AS_SEQUENCE, BINDS_AS_ATOM } binding;

/* Still to be written: a piece of text, or else a term. */
typedef struct {
    const char *text;
    fsm_term term;
    binding needed;
} piece;

static void add_symbol(text *out, const char *name, const spelling *style) {
    if (!style->quotes || (is_alphanumeric(name[0]) && name[0] != 'U' && name[1] == '\0')) {
        text_add(out, name);
        return;
    }
    text_add_char(out, '\'');
    for (; *name != '\0'; name++) {
        if (*name == '\'' || *name == '\\') {
            text_add_char(out, '\\');
        }
        text_add_char(out, *name);
    }
    text_add_char(out, '\'');
}

/* Writes how a node begins, and returns how many pieces it leaves for later, the last first. */
static size_t begin_node(text *out, fsm_regex_node node, binding needed, const spelling *style,
                         piece *later) {
    const binding binds = node.kind == FSM_REGEX_STAR       ? BINDS_AS_ATOM
                          : node.kind == FSM_REGEX_SEQUENCE ? BINDS_AS_SEQUENCE
                                                            : BINDS_AS_UNION;
    size_t count = 0;
    if (binds < needed) {
        text_add_char(out, '(');
        later[count++] = (piece){.text = ")"};
    }
    if (node.kind == FSM_REGEX_OPTIONAL) {
        text_add(out, style->empty_word);
        text_add(out, style->either);
    } else if (node.kind == FSM_REGEX_STAR) {
        later[count++] = (piece){.text = "*"};
    } else {
        later[count++] = (piece){NULL, node.right, binds};
        later[count++] = (piece){.text = binds == BINDS_AS_UNION ? style->either : style->gap};
    }
    later[count++] = (piece){NULL, node.left, binds};
    return count;
}

static outcome add_term(text *out, const fsm_regex *regex, fsm_term root, fsm_names symbols,
                        const spelling *style) {
    context *cx = out->cx;
    piece *stack = NULL;
    size_t capacity = 0;
    piece top = {NULL, root, BINDS_AS_UNION};
    for (size_t height = 0;; top = stack[--height]) {
        stack = fsm_arena_grow(arena_of(cx), stack, &capacity, height + 4, sizeof *stack);
        if (stack == NULL) {
            return out_of_memory(cx);
        }
        const fsm_regex_node node = fsm_regex_at(regex, top.term);
        if (top.text != NULL) {
            text_add(out, top.text);
        } else if (node.kind == FSM_REGEX_SYMBOL) {
            add_symbol(out, symbols.items[node.symbol.id], style);
        } else if (node.kind < FSM_REGEX_SYMBOL) {
            text_add(out, node.kind == FSM_REGEX_NOTHING ? "∅" : style->empty_word);
        } else {
            height += begin_node(out, node, top.needed, style, stack + height);
        }
        if (height == 0) {
            return OUTCOME_OK;
        }
    }
}

static outcome add_expression(text *out, const fsm_machine *machine, const spelling *style) {
    context *cx = out->cx;
    if (machine->kind != FSM_ACCEPTOR) {
        return REFUSE(cx, "wrong-kind", NOWHERE,
                      "a Moore or Mealy machine has no regular expression; only an acceptor has");
    }
    fsm_regex regex;
    fsm_term root;
    const fsm_status status = fsm_regex_from_machine(&cx->work, machine, &regex, &root);
    if (status == FSM_TOO_MANY_STATES) {
        return OVER_LIMIT(cx, NOWHERE,
                          "the expression would be too long; minimise the machine first, or allow "
                          "more with --max-states");
    }
    TRY_CORE(cx, status);
    return add_term(out, &regex, root, machine->symbols, style);
}

static spelling spelling_for(fsm_names symbols) {
    spelling style = {"|", "ε", "", true};
    for (uint32_t i = 0; i < symbols.count; i++) {
        /* Letters run together could spell a longer symbol, or a word such as eps, lambda or
         * varnothing, each of which has one of these letters. */
        const bytes name = slice_of(symbols.items[i]);
        if (slice_characters(name) > 1 || is_among(lower_case(slice_first(name)), "mpv")) {
            style.gap = " ";
        }
        if (slice_is(name, style.empty_word)) {
            style.empty_word = "()";
        }
    }
    return style;
}

outcome regex_add(text *out, const fsm_machine *machine) {
    const spelling style = spelling_for(machine->symbols);
    return add_expression(out, machine, &style);
}

outcome regex_add_term(text *out, const fsm_regex *regex, fsm_term term, fsm_names symbols) {
    const spelling style = spelling_for(symbols);
    return add_term(out, regex, term, symbols, &style);
}

outcome regex_add_for_jflap(text *out, const fsm_machine *machine) {
    for (uint32_t i = 0; i < machine->symbols.count; i++) {
        const char *name = machine->symbols.items[i];
        if (slice_characters(slice_of(name)) != 1 || is_among(name[0], "()+*! ")) {
            return REFUSE(out->cx, "wrong-kind", NOWHERE,
                          "an expression in JFLAP cannot have the symbol \"%.100s\"; choose "
                          "another format",
                          name);
        }
    }
    return add_expression(out, machine, &(spelling){"+", "!", "", false});
}
