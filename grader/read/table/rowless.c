/* A state with no moves needs no row if it is declared, or if the table is a list of edges. */
#include "grader/read/table/stages.h"

static const char *const separators[] = {",", ";", " and ", " or ", " ", "|", "\n", NULL};

typedef struct {
    table_draft *table;
    name_pool known;
    /* States are named as sets, so a set that is not known is one new state. */
    bool sets_are_names;
} state_finder;

static bool needs_no_row(state_finder *finder, bytes name) {
    return is_no_move(name) || split_marks(name).name.length == 0 ||
           pool_holds(&finder->known, name);
}

static outcome add_state(state_finder *finder, bytes name, place at) {
    table_draft *table = finder->table;
    if (table->row_count > table->cx->limits.steps) {
        return from_core(table->cx, FSM_TOO_MANY_STEPS);
    }
    cell label;
    TRY(make_cell(table, name, at, &label));
    TRY(draft_add_row(table, label));
    /* An arrow before a target only says "goes to". */
    table->rows[table->row_count - 1].marks.start = false;
    (void)pool_add(&finder->known, name);
    return OUTCOME_OK;
}

static outcome add_members(state_finder *finder, cell written, bool is_list) {
    bytes list = text_of(written);
    if (needs_no_row(finder, list)) {
        return OUTCOME_OK;
    }
    list = without_remark(list);
    if (!is_list && finder->sets_are_names && opening_bracket(split_marks(list).name) > 0) {
        return add_state(finder, list, written.at);
    }
    (void)slice_unbracket(&list);
    for (bytes item; slice_next_item(&list, commas_or_semicolons, &item);) {
        const bytes whole = item;
        bytes member;
        if (needs_no_row(finder, item)) {
            continue;
        }
        /* "q0 q1" is two states, but "saw a b" and "q1 (F)" are one. */
        const bool several =
            !is_marked(split_marks(item).marks) && slice_next_item(&item, separators, &member) &&
            (needs_no_row(finder, member) || is_digit(slice_last(member)) || member.length == 1);
        item = whole;
        while (several && slice_next_item(&item, separators, &member)) {
            TRY(needs_no_row(finder, member) ? OUTCOME_OK : add_state(finder, member, written.at));
        }
        TRY(several ? OUTCOME_OK : add_state(finder, whole, written.at));
    }
    return OUTCOME_OK;
}

static bool lists_a_known_state(state_finder *finder, bytes list) {
    (void)slice_unbracket(&list);
    for (bytes member; slice_next_item(&list, separators, &member);) {
        if (pool_holds(&finder->known, member)) {
            return true;
        }
    }
    return false;
}

/* Sets `complete` if all the states are declared. "States: 3" declares none. */
static outcome add_declared(state_finder *finder, bool *complete) {
    table_draft *table = finder->table;
    for (size_t i = 0; i < table->declaration_count; i++) {
        const table_declaration *declared = &table->declarations[i];
        if (declared->kind == DECLARES_STATES && declared->firm == STATED &&
            !slice_holds(text_of(declared->value), "..") &&
            !slice_holds(text_of(declared->value), "…") &&
            lists_a_known_state(finder, text_of(declared->value))) {
            TRY(add_members(finder, declared->value, true));
            *complete = true;
        }
    }
    return OUTCOME_OK;
}

/* A target that has no moves and is not final may be a slip of the pen. */
static outcome note_dead_ends(table_draft *table, size_t first_added) {
    name_pool finals = pool_start(table);
    pool_add_declared(&finals, DECLARES_FINAL, DECLARES_FINAL);
    for (const draft_row *row = table->rows + first_added; row < table->rows + table->row_count;
         row++) {
        if (!row->marks.final && !pool_holds(&finals, text_of(row->label))) {
            return ASSUME(table, "state-assumed", row->label.at,
                          "no move leaves \"%.*s\", so it is read as a state without moves",
                          SLICE_ARGUMENTS(text_of(row->label)));
        }
    }
    return OUTCOME_OK;
}

/* Of "{p} ∪ {r} = {p,r} = C", the last part that has a row is the target, or else the last. */
static outcome skip_working(state_finder *finder, cell *target) {
    static const char *const equals[] = {" = ", NULL};
    const bytes whole = text_of(*target);
    if (slice_find_outside(whole, equals) == whole.length || pool_holds(&finder->known, whole)) {
        return OUTCOME_OK;
    }
    bytes result = whole;
    bool has_row = false;
    for (bytes rest = whole, part; slice_next_item(&rest, equals, &part);) {
        if (!has_row || pool_holds(&finder->known, part)) {
            result = part;
            has_row = pool_holds(&finder->known, part);
        }
    }
    TRY(ASSUME(finder->table, "state-assumed", target->at, "\"%.*s\" is read as \"%.*s\"",
               SLICE_ARGUMENTS(whole), SLICE_ARGUMENTS(result)));
    return make_cell(finder->table, result, target->at, target);
}

outcome add_rowless_states(table_draft *table) {
    const bool sets_are_names =
        table->row_count > 0 && opening_bracket(text_of(table->rows[0].label)) > 0;
    const bool adds_targets =
        table->layout == EDGE_LIST || (table->hints.may_be_unfinished && sets_are_names);
    if (!adds_targets && !draft_declares(table, DECLARES_STATES)) {
        return OUTCOME_OK;
    }
    state_finder finder = {table, pool_start(table), sets_are_names};
    for (size_t i = 0; i < table->row_count; i++) {
        pool_add_label(&finder.known, text_of(table->rows[i].label));
        if (table->rows[i].alias != NULL) {
            (void)pool_add(&finder.known, slice_of(table->rows[i].alias));
        }
    }
    for (size_t i = 0; i < table->move_count; i++) {
        TRY(skip_working(&finder, &table->moves[i].target));
    }
    bool complete = false;
    TRY(add_declared(&finder, &complete));
    if (complete || !adds_targets) {
        return OUTCOME_OK;
    }
    const size_t first_added = table->row_count;
    for (size_t i = 0; i < table->move_count; i++) {
        if (!is_spreadsheet_date(text_of(table->moves[i].target)) &&
            !slice_made_of(text_of(table->moves[i].target), "?")) {
            TRY(add_members(&finder, table->moves[i].target, false));
        }
    }
    return note_dead_ends(table, first_added);
}
