/*
 * Marks that could also be part of a name: q2+, (q2), a state called accept. They count only in a
 * table that would otherwise have no final state, or no start.
 */
#include "grader/read/table/stages.h"

typedef struct {
    const char *before;
    const char *after;
} wrapping;

static const wrapping start_marks[] = {
    {"", "<-"},
    {"-", ""},
    {"", "-"},
    {"±", ""},
    {"", "±"},
    {"", "←"},
    {"S ", ""},
    {"", " S"},
    {"I ", ""},
    /* What Word's arrows become without their fonts. */
    {"à", ""},
    {"è", ""},
    {"®", ""},
    {NULL, NULL},
};

/* Some books mark final states so, but not beside another final mark. */
static const wrapping trailing_arrows[] = {{"", "->"}, {"", "→"}};

static const wrapping final_marks[] = {
    {"+", ""},  {"", "+"},         {"±", ""},        {"", "±"},      {"F ", ""},
    {"", " F"}, {"", "(A)"},       {"", "✓"},        {"✓", ""},      {"!", ""},
    {"", "!"},  {"", "->"},        {"", "→"},        {"", "-final"}, {"", "{final}"},
    {"(", ")"}, {"[", "]"},        {"{", "}"},       {"_", "_"},     {"\\underline{", "}"},
    {"<", ">"}, {"\\boxed{", "}"}, {"\\fbox{", "}"}, {NULL, NULL},
};

static bool take_off_mark(bytes *name, wrapping mark) {
    bytes inner = *name;
    if (!slice_unwrap(&inner, mark.before, mark.after)) {
        return false;
    }
    inner = slice_trim(inner);
    if (inner.length == 0 || is_no_move(inner)) {
        return false;
    }
    *name = inner;
    return true;
}

/* Not if names need it to differ, as 1 and -1 do, nor brackets that make a set or that all have. */
static bool is_a_mark(table_draft *table, wrapping mark, bool of_start) {
    const bool brackets = mark.before[0] != '\0' && mark.after[0] != '\0';
    size_t marked = 0;
    size_t dead = 0;
    for (size_t r = 0; r < table->row_count; r++) {
        bytes name = text_of(table->rows[r].label);
        if (take_off_mark(&name, mark)) {
            marked++;
            if (brackets && (slice_holds(name, ",") || slice_holds(name, " "))) {
                return false;
            }
        } else {
            dead += is_no_move(name) || spells(name, MEANS_DEAD);
        }
    }
    if (marked == 0 || (brackets && marked + dead == table->row_count)) {
        return false;
    }
    name_pool bare = pool_start(table);
    name_pool unwrapped = pool_start(table);
    for (size_t r = 0; r < table->row_count; r++) {
        bytes name = text_of(table->rows[r].label);
        const bool wrapped = take_off_mark(&name, mark);
        (void)pool_add(wrapped ? &unwrapped : &bare, name);
        if (pool_holds(wrapped ? &bare : &unwrapped, name)) {
            return false;
        }
    }
    return !of_start || unwrapped.keys.count == 1;
}

static outcome give_mark(table_draft *table, draft_row *row, state_marks meant) {
    const char *code = meant.start ? "start-assumed" : "final-assumed";
    add_marks(&row->marks, meant);
    return ASSUME(table, code, row->label.at,
                  "no state is marked with %s, so \"%.*s\" is read as %s state",
                  meant.start ? "->" : "*", SLICE_ARGUMENTS(text_of(row->label)),
                  meant.start ? "the start" : "a final");
}

static outcome take_marks_off_rows(table_draft *table, wrapping mark, state_marks meant) {
    /* ± says both, and is gone once the start is known. */
    const bool both = strcmp(mark.before, "±") == 0 || strcmp(mark.after, "±") == 0;
    for (draft_row *row = table->rows; row < table->rows + table->row_count; row++) {
        bytes name = text_of(row->label);
        if (take_off_mark(&name, mark)) {
            TRY(give_mark(table, row, meant));
            row->marks.final |= both;
            row->alias = row->alias != NULL ? row->alias : row->label.text;
            TRY(make_cell(table, name, row->label.at, &row->label));
        }
    }
    return OUTCOME_OK;
}

static outcome read_marks(table_draft *table, const wrapping *marks, state_marks meant) {
    bool found = false;
    for (; marks->before != NULL && !(found && meant.start); marks++) {
        if (is_a_mark(table, *marks, meant.start)) {
            TRY(take_marks_off_rows(table, *marks, meant));
            found = true;
        }
    }
    for (draft_row *row = table->rows; !found && row < table->rows + table->row_count; row++) {
        if (spells(text_of(row->label), meant.start ? MEANS_START : MEANS_FINAL)) {
            TRY(give_mark(table, row, meant));
            found = meant.start;
        }
    }
    return OUTCOME_OK;
}

/* A comment counts too. */
static state_marks marks_outside_labels(const table_draft *table) {
    state_marks known = {0};
    for (size_t i = 0; i < table->declaration_count; i++) {
        const declared_kind kind = table->declarations[i].kind;
        add_marks(&known, (state_marks){kind == DECLARES_START, kind == DECLARES_FINAL});
    }
    for (size_t m = 0; m < table->move_count && !known.final; m++) {
        known.final = split_marks(text_of(table->moves[m].target)).marks.final;
    }
    return known;
}

static bool has_mark(state_marks marks, state_marks meant) {
    return meant.start ? marks.start : marks.final;
}

/* A sign that every state has is Markdown, unless nothing else gives any state that mark. */
static outcome take_off_if_markup(table_draft *table, state_marks meant) {
    draft_row *const end = table->rows + table->row_count;
    name_pool with_sign = pool_start(table);
    bool said_otherwise = false;
    for (const draft_row *row = table->rows; row < end; row++) {
        if (has_mark(row->perhaps_markup, meant)) {
            (void)pool_add(&with_sign, text_of(row->label));
        }
        said_otherwise |= has_mark(row->without_markup, meant);
    }
    for (const draft_row *row = table->rows; row < end; row++) {
        if (with_sign.keys.count < 2 || !pool_holds(&with_sign, text_of(row->label))) {
            return OUTCOME_OK;
        }
    }
    said_otherwise |= has_mark(marks_outside_labels(table), meant);
    if (!said_otherwise && (meant.start || !expects_outputs(table))) {
        return ASSUME(table, meant.start ? "start-assumed" : "final-assumed", table->rows->label.at,
                      "the sign before each state is read as a mark, so every state is a %s state",
                      meant.start ? "start" : "final");
    }
    for (draft_row *row = table->rows; row < end; row++) {
        *(meant.start ? &row->marks.start : &row->marks.final) =
            has_mark(row->without_markup, meant);
    }
    return OUTCOME_OK;
}

outcome take_off_bullets(table_draft *table) {
    TRY(take_off_if_markup(table, (state_marks){.start = true}));
    return take_off_if_markup(table, (state_marks){.final = true});
}

/* Beside other final marks, (q1) is only a name, but it may be meant as one more. */
static outcome note_circled_name(table_draft *table) {
    const wrapping circle = {"(", ")"};
    for (const draft_row *row = table->rows; row < table->rows + table->row_count; row++) {
        if (!row->marks.final && row->label.text[0] == '(') {
            return is_a_mark(table, circle, false)
                       ? ASSUME(table, "label-assumed", row->label.at,
                                "the brackets of \"%.*s\" are not read as a mark; write * for a "
                                "final state",
                                SLICE_ARGUMENTS(text_of(row->label)))
                       : OUTCOME_OK;
        }
    }
    return OUTCOME_OK;
}

outcome read_loose_marks(table_draft *table) {
    state_marks known = marks_outside_labels(table);
    for (size_t r = 0; r < table->row_count; r++) {
        add_marks(&known, table->rows[r].marks);
    }
    for (size_t i = 0; i < COUNT_OF(trailing_arrows) && known.final && !known.start; i++) {
        known.start = is_a_mark(table, trailing_arrows[i], true);
        TRY(known.start
                ? take_marks_off_rows(table, trailing_arrows[i], (state_marks){.start = true})
                : OUTCOME_OK);
    }
    if (!known.start) {
        TRY(read_marks(table, start_marks, (state_marks){.start = true}));
    }
    if (table->kind != FSM_ACCEPTOR || expects_outputs(table)) {
        return OUTCOME_OK;
    }
    return known.final ? note_circled_name(table)
                       : read_marks(table, final_marks, (state_marks){.final = true});
}
