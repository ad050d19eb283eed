#include "grader/present/lecture/device_formats.h"

#include "core/grammar/analysis.h"
#include "grader/present/device.h"
#include "grader/present/jflap.h"
#include "grader/support/escape.h"
#include "grader/support/slice.h"

/* What may be changed to make a file read back. They are tried alone, and then together. */
enum { CHANGE_NAMES = 1, CHANGE_THE_REST = 2, CHANGE_BOTH = CHANGE_NAMES | CHANGE_THE_REST };

/* Capitals that are not `taken`, and X1, X2, ... once they run out. One id gets `special`. */
static outcome letter_names(context *cx, fsm_names taken, uint32_t special_id, char special,
                            fsm_names *names) {
    const char **items = NEW(cx, const char *, names->count);
    char letter[] = "A";
    for (uint32_t id = 0; items != NULL && id < names->count; id++) {
        while (letter[0] <= 'Z' &&
               (letter[0] == special || fsm_alphabet_find(taken, letter) != FSM_NONE)) {
            letter[0]++;
        }
        if (id == special_id && fsm_alphabet_find(taken, (char[]){special, 0}) == FSM_NONE) {
            items[id] = format_string(cx, "%c", special);
        } else {
            items[id] = letter[0] <= 'Z' ? format_string(cx, "%c", letter[0]++)
                                         : format_string(cx, "X%u", id);
        }
    }
    names->items = items;
    return arena_of(cx)->exhausted ? out_of_memory(cx) : OUTCOME_OK;
}

static outcome quoted_names(context *cx, fsm_names *names) {
    const char **items = NEW(cx, const char *, names->count);
    for (uint32_t id = 0; items != NULL && id < names->count; id++) {
        const char quote = strchr(names->items[id], '"') != NULL ? '\'' : '"';
        items[id] = format_string(cx, "%c%s%c", quote, names->items[id], quote);
    }
    names->items = items;
    return arena_of(cx)->exhausted ? out_of_memory(cx) : OUTCOME_OK;
}

static outcome numbered_names(context *cx, fsm_names *names) {
    const char **items = NEW(cx, const char *, names->count);
    for (uint32_t id = 0; items != NULL && id < names->count; id++) {
        items[id] = format_string(cx, "q%u", id);
    }
    names->items = items;
    return arena_of(cx)->exhausted ? out_of_memory(cx) : OUTCOME_OK;
}

static void add_line(text *out, convert_format format, const char *line) {
    if (format == AS_CSV) {
        escape_csv(out, line);
    } else {
        markup_add(out, markup_of(format), line);
    }
    text_add(out, format == AS_MARKDOWN || format == AS_LATEX ? "\n\n" : "\n");
}

static outcome add_latex_rules(text *out, const fsm_grammar *grammar) {
    sheet table;
    TRY(grammar_sheet(out->cx, grammar, &table));
    text_add(out, "\\begin{tabular}{rcl}\n");
    for (size_t row = 1; row < table.row_count; row++) {
        text_add(out, "  ");
        markup_add(out, MARKUP_LATEX, sheet_text(&table, row, 0));
        text_add(out, " & $\\rightarrow$ & ");
        markup_add(out, MARKUP_LATEX, sheet_text(&table, row, 1));
        text_add(out, " \\\\\n");
    }
    text_add(out, "\\end{tabular}\n");
    return OUTCOME_OK;
}

static outcome add_grammar(text *out, convert_format format, const fsm_grammar *grammar,
                           bool quotes_symbols) {
    if (format == AS_JFLAP) {
        return jflap_add_grammar(out, grammar);
    }
    text_add(out, format == AS_MARKDOWN ? "```\n" : "");
    if (has_long_name(grammar->symbols)) {
        text line = text_start(out->cx);
        const char *declared = NULL;
        text_add(&line, "terminals: ");
        text_add_joined(&line, grammar->symbols, " ");
        TRY(text_finish(&line, &declared));
        add_line(out, format == AS_LATEX ? AS_LATEX : AS_TEXT, declared);
    }
    fsm_grammar shown = *grammar;
    if (quotes_symbols) {
        TRY(quoted_names(out->cx, &shown.symbols));
    }
    TRY(format == AS_LATEX ? add_latex_rules(out, &shown) : grammar_add(out, &shown));
    text_add(out, format == AS_MARKDOWN ? "```\n" : "");
    return OUTCOME_OK;
}

static outcome add_pda(text *out, convert_format format, const fsm_pda *pda) {
    if (format == AS_JFLAP) {
        return jflap_add_pda(out, pda);
    }
    fsm_names declarations;
    sheet table;
    TRY(pda_declarations(out->cx, pda, &declarations));
    TRY(pda_sheet(out->cx, pda, &table));
    for (uint32_t i = 0; i < declarations.count; i++) {
        add_line(out, format, declarations.items[i]);
    }
    if (format == AS_CSV) {
        sheet_add_csv(out, &table);
    } else {
        markup_add_sheet(out, markup_of(format), &table);
    }
    return OUTCOME_OK;
}

static bool is_same_name(fsm_names left, uint32_t left_id, fsm_names right, uint32_t right_id) {
    return strcmp(left.items[left_id], right.items[right_id]) == 0;
}

static bool is_same_rule(const fsm_grammar *left, fsm_rule one, const fsm_grammar *right,
                         fsm_rule other) {
    bool same = one.body.length == other.body.length &&
                is_same_name(left->variables, one.head.id, right->variables, other.head.id);
    for (uint32_t i = 0; same && i < one.body.length; i++) {
        same = one.body.terms[i].is_variable == other.body.terms[i].is_variable &&
               strcmp(fsm_element_name(left, one.body.terms[i]),
                      fsm_element_name(right, other.body.terms[i])) == 0;
    }
    return same;
}

static bool is_same_grammar(const fsm_grammar *left, const fsm_grammar *right) {
    bool same = right != NULL && left->rule_count == right->rule_count &&
                is_same_name(left->variables, left->start.id, right->variables, right->start.id);
    for (uint32_t r = 0; same && r < left->rule_count; r++) {
        same = is_same_rule(left, left->rules[r], right, right->rules[r]);
    }
    return same;
}

static bool is_same_stack(const fsm_pda *left, fsm_stack_word one, const fsm_pda *right,
                          fsm_stack_word other) {
    bool same = one.length == other.length;
    for (uint32_t i = 0; same && i < one.length; i++) {
        same = is_same_name(left->stack_symbols, one.symbols[i].id, right->stack_symbols,
                            other.symbols[i].id);
    }
    return same;
}

static bool is_same_state(const fsm_pda *left, fsm_state one, const fsm_pda *right,
                          fsm_state other) {
    return left->final[one.id] == right->final[other.id] &&
           is_same_name(left->states, one.id, right->states, other.id);
}

static bool is_same_pda(const fsm_pda *left, const fsm_pda *right) {
    bool same = right != NULL && left->move_count == right->move_count &&
                left->acceptance == right->acceptance &&
                is_same_state(left, left->start, right, right->start) &&
                is_same_stack(left, left->initial_stack, right, right->initial_stack);
    for (uint32_t m = 0; same && m < left->move_count; m++) {
        const fsm_pda_move *one = &left->moves[m];
        const fsm_pda_move *other = &right->moves[m];
        same = one->read.length == other->read.length &&
               is_same_state(left, one->from, right, other->from) &&
               is_same_state(left, one->to, right, other->to) &&
               is_same_stack(left, one->pop, right, other->pop) &&
               is_same_stack(left, one->push, right, other->push);
        for (uint32_t i = 0; same && i < one->read.length; i++) {
            same = is_same_name(left->symbols, one->read.symbols[i].id, right->symbols,
                                other->read.symbols[i].id);
        }
    }
    return same;
}

/* Both as a file of its own, and as the answer to a question that gives the alphabet. */
static outcome reads_back(const text *written, fsm_language device, bool *same) {
    context *cx = written->cx;
    read_hints hints = {.form = device.pda != NULL ? FORM_PDA : FORM_CFG,
                        .acceptance =
                            device.pda != NULL ? device.pda->acceptance : FSM_BY_FINAL_STATE};
    TRY(written->failed ? out_of_memory(cx) : OUTCOME_OK);
    *same = true;
    for (int round = 0; round < 2 && *same; round++) {
        reading again;
        const outcome read =
            read_device(cx, (bytes){written->data, written->length}, &hints, &again);
        TRY(read == OUTCOME_REFUSED ? OUTCOME_OK : read);
        *same = read == OUTCOME_OK &&
                (device.pda != NULL ? is_same_pda(device.pda, again.pda)
                                    : is_same_grammar(device.grammar, again.grammar));
        hints.alphabet = fsm_language_symbols(device);
    }
    return OUTCOME_OK;
}

static outcome refuse_to_write(context *cx, convert_format format) {
    return REFUSE(cx, "cannot-write", NOWHERE, "%s",
                  format == AS_JFLAP
                      ? "JFLAP cannot hold this: it needs one character for each symbol and "
                        "variable, a rule for the start variable, and a stack that starts with Z"
                      : "in this format a symbol would be read as something else; rename it, or "
                        "use --format json");
}

static outcome note_renamed(context *cx, note_list *notes, const char *what) {
    return note_add(cx, notes, FEEDBACK_VERDICT, "states-renamed", NOWHERE,
                    "the %s have new names, since their own would not read back as they are", what);
}

/* In the order in which they are written: by variable, and the start variable's first. */
static outcome sort_rules(context *cx, fsm_grammar *grammar) {
    fsm_rule_index index;
    fsm_rule *sorted = NEW(cx, fsm_rule, grammar->rule_count);
    TRY_CORE(cx, sorted == NULL ? FSM_NO_MEMORY : fsm_rules_by_head(arena_of(cx), grammar, &index));
    const uint32_t begin = index.first[grammar->start.id];
    const uint32_t end = index.first[grammar->start.id + 1];
    for (uint32_t i = 0; i < grammar->rule_count; i++) {
        const uint32_t before_the_end = i < begin ? i + end - begin : i - begin;
        sorted[i < end ? before_the_end : i] = grammar->rules[index.rules[i]];
    }
    grammar->rules = sorted;
    return OUTCOME_OK;
}

outcome write_grammar(text *out, convert_format format, const fsm_grammar *grammar,
                      note_list *notes) {
    context *cx = out->cx;
    fsm_grammar sorted = *grammar;
    TRY(sort_rules(cx, &sorted));
    for (unsigned changes = 0; changes <= CHANGE_BOTH; changes++) {
        fsm_grammar tried = sorted;
        if ((changes & CHANGE_NAMES) != 0) {
            TRY(letter_names(cx, tried.symbols, tried.start.id, 'S', &tried.variables));
        }
        if (format == AS_JFLAP &&
            (has_long_name(tried.variables) || has_long_name(tried.symbols))) {
            continue;
        }
        text written = text_start(cx);
        bool same = false;
        TRY(add_grammar(&written, format, &tried, (changes & CHANGE_THE_REST) != 0));
        TRY(reads_back(&written, (fsm_language){.grammar = &tried}, &same));
        if (same) {
            text_add_bytes(out, written.data, written.length);
            return (changes & CHANGE_NAMES) != 0 ? note_renamed(cx, notes, "variables")
                                                 : OUTCOME_OK;
        }
    }
    return refuse_to_write(cx, format);
}

/* JFLAP's Z may lie unused under a stack that starts empty, unless the stack must end empty. */
static bool suits_jflap(const fsm_pda *pda) {
    return !has_long_name(pda->symbols) && !has_long_name(pda->stack_symbols) &&
           (pda->initial_stack.length > 0 || pda->acceptance == FSM_BY_FINAL_STATE);
}

outcome write_pda(text *out, convert_format format, const fsm_pda *pda, note_list *notes) {
    static const char *const renamed[] = {[CHANGE_NAMES] = "stack symbols",
                                          [CHANGE_THE_REST] = "states",
                                          [CHANGE_BOTH] = "states and the stack symbols"};
    context *cx = out->cx;
    const uint32_t bottom =
        pda->initial_stack.length == 1 ? pda->initial_stack.symbols[0].id : FSM_NONE;
    for (unsigned changes = 0; changes <= CHANGE_BOTH; changes++) {
        fsm_pda tried = *pda;
        if ((changes & CHANGE_NAMES) != 0) {
            TRY(letter_names(cx, (fsm_names){0}, bottom, 'Z', &tried.stack_symbols));
        }
        if ((changes & CHANGE_THE_REST) != 0) {
            TRY(numbered_names(cx, &tried.states));
        }
        if (format == AS_JFLAP && !suits_jflap(&tried)) {
            continue;
        }
        text written = text_start(cx);
        bool same = format == AS_TEXT;
        TRY(add_pda(&written, format, &tried));
        TRY(same && !written.failed ? OUTCOME_OK
                                    : reads_back(&written, (fsm_language){.pda = &tried}, &same));
        if (same) {
            text_add_bytes(out, written.data, written.length);
            return changes != 0 ? note_renamed(cx, notes, renamed[changes]) : OUTCOME_OK;
        }
    }
    return refuse_to_write(cx, format);
}
