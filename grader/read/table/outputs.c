/* Outputs that share a cell with a state or a symbol: q1/0, (q1, 0) or a/1. */
#include "grader/read/table/stages.h"

typedef struct {
    bytes left;
    bytes right;
    bool slashed;
} output_pair;

static output_pair pair_at(bytes written, size_t cut) {
    const bool bracket = is_among(written.data[cut], "([");
    bytes right = slice_from(written, cut + !bracket);
    if (bracket) {
        (void)slice_unbracket(&right);
    }
    return (output_pair){slice_trim(slice_between(written, 0, cut)), slice_trim(right),
                         written.data[cut] == '/'};
}

/* The first or the last separator that is outside brackets, or the length. */
static size_t find_cut(bytes written, char separator, bool last) {
    size_t cut = written.length;
    size_t depth = 0;
    for (size_t at = 0; at < written.length && (last || cut == written.length); at++) {
        if (depth == 0 && at > 0 && written.data[at] == separator) {
            cut = at;
        }
        track_brackets(slice_from(written, at), ANY_BRACKET, &depth);
    }
    return cut;
}

/* With `states`, the left part must be one of them; either part may hold the separator itself. */
static bool split_pair(bytes written, name_pool *states, output_pair *found) {
    if (slice_first(written) != '{') {
        bytes inner = written;
        written = slice_unbracket(&inner) ? inner : written;
    }
    for (const char *separator = "/,;|:( "; *separator != '\0'; separator++) {
        for (int last = 1; last >= 0; last--) {
            const size_t cut = find_cut(written, *separator, last);
            if (cut == written.length) {
                break;
            }
            *found = pair_at(written, cut);
            if (states == NULL || pool_holds(states, found->left) || is_no_move(found->left)) {
                return true;
            }
        }
    }
    return false;
}

/* q1-0, q1[0] and {q1,0} are too like names and sets, unless the problem has that output. */
static bool split_before_output(const table_draft *table, bytes written, output_pair *found) {
    (void)slice_unbracket(&written);
    for (const char *separator = "-=\\[,"; table->hints.outputs.count > 0 && *separator != '\0';
         separator++) {
        const size_t cut = find_cut(written, *separator, true);
        if (cut < written.length) {
            *found = pair_at(written, cut);
            return has_symbol(table->hints.outputs, found->right);
        }
    }
    return false;
}

static bool split_label(const table_draft *table, bytes label, output_pair *parts) {
    return split_pair(label, NULL, parts) ||
           (label.data[0] != '{' && split_before_output(table, label, parts));
}

/* q0/1 as a row's label. Cells may then name the state with its output or without. */
static outcome split_labels(table_draft *table) {
    name_pool names = pool_start(table);
    name_pool wholes = pool_start(table);
    size_t unpaired = 0;
    for (size_t i = 0; i < table->row_count; i++) {
        const bytes label = text_of(table->rows[i].label);
        output_pair parts;
        if (split_label(table, label, &parts) &&
            (parts.slashed || (table->hints.form == FORM_MOORE && label.data[0] != '{'))) {
            (void)pool_add(&names, parts.left);
            (void)pool_add(&wholes, label);
        } else if (table->layout != EDGE_LIST && (unpaired++ > 0 || !table->rows[i].marks.start)) {
            return OUTCOME_OK;
        }
    }
    if (names.keys.count == 0) {
        return OUTCOME_OK;
    }
    table->kind = FSM_MOORE;
    for (draft_row *row = table->rows; row < table->rows + table->row_count; row++) {
        output_pair parts;
        if (!split_label(table, text_of(row->label), &parts)) {
            continue;
        }
        TRY(make_cell(table, parts.right, row->label.at, &row->output));
        /* q1/0 and q1/1 are two states, as a conversion from a Mealy machine names them. */
        if (names.keys.count == wholes.keys.count) {
            row->alias = row->label.text;
            TRY(make_cell(table, parts.left, row->label.at, &row->label));
        }
    }
    return OUTCOME_OK;
}

static bool split_target(const table_draft *table, name_pool *states, bytes target,
                         output_pair *parts) {
    if (is_no_move(target) || (slice_first(target) != '(' && pool_holds(states, target))) {
        return false;
    }
    if (pool_holds(states, target) && !expects_outputs(table)) {
        return false;
    }
    if (split_pair(target, states, parts) ||
        (split_before_output(table, target, parts) && pool_holds(states, parts->left))) {
        return true;
    }
    if (!split_pair(target, NULL, parts)) {
        return false;
    }
    if (has_symbol(table->hints.outputs, parts->left) && pool_holds(states, parts->right)) {
        *parts = (output_pair){parts->right, parts->left, parts->slashed};
        return true;
    }
    /* An unknown state before a slash is reported later, as what it is. */
    return parts->slashed;
}

/* q1/q2 and "q1,q2" may also be sets. */
static bool targets_hold_outputs(table_draft *table, name_pool *states) {
    size_t moves = 0;
    size_t pairs = 0;
    size_t slashed = 0;
    size_t sets = 0;
    size_t numbers = 0;
    for (const draft_move *move = table->moves; move < table->moves + table->move_count; move++) {
        output_pair parts;
        moves += !is_no_move(text_of(move->target));
        if (split_target(table, states, text_of(move->target), &parts)) {
            pairs++;
            slashed += parts.slashed;
            sets += pool_mentioned(states, parts.right);
            numbers += slice_is_number(parts.right);
        }
    }
    if (pairs == 0 || expects_outputs(table)) {
        return pairs > 0 && (slashed > 0 || pairs == moves);
    }
    if (expects_acceptor(table) || draft_has_finals(table)) {
        return slashed == moves && sets < pairs;
    }
    return slashed > 0 ? sets < pairs || numbers == pairs || slashed == moves
                       : pairs == moves && sets == 0;
}

static bool any_target_may_be_a_pair(const table_draft *table) {
    for (size_t i = 0; i < table->move_count; i++) {
        if (strpbrk(table->moves[i].target.text,
                    expects_outputs(table) ? "/,;|:( -=\\[" : "/,;|:( ") != NULL) {
            return true;
        }
    }
    return false;
}

static outcome split_targets(table_draft *table) {
    if (!any_target_may_be_a_pair(table)) {
        return OUTCOME_OK;
    }
    name_pool states = pool_start(table);
    for (size_t i = 0; i < table->row_count; i++) {
        (void)pool_add(&states, text_of(table->rows[i].label));
    }
    if (!targets_hold_outputs(table, &states)) {
        return OUTCOME_OK;
    }
    table->kind = FSM_MEALY;
    bool reversible = true;
    for (draft_move *move = table->moves; move < table->moves + table->move_count; move++) {
        output_pair parts;
        if (split_target(table, &states, text_of(move->target), &parts)) {
            TRY(make_cell(table, parts.right, move->target.at, &move->output));
            TRY(make_cell(table, parts.left, move->target.at, &move->target));
            reversible &=
                has_symbol(table->hints.outputs, parts.left) && pool_holds(&states, parts.right);
        }
    }
    return reversible ? ASSUME(table, "output-assumed", table->moves[0].target.at,
                               "the states are named like the outputs; each move is read as next "
                               "state/output, in that order")
                      : OUTCOME_OK;
}

static bool parts_every_label(const table_draft *table, char separator) {
    for (size_t i = 0; i < table->heading_count; i++) {
        const bytes label = text_of(table->headings[i]);
        if (find_cut(label, separator, false) == label.length || is_expected_symbol(table, label)) {
            return false;
        }
    }
    return true;
}

/* An edge labelled a/1; or a|1, a:1 or "a,1", where a Mealy machine is asked for. */
static outcome split_edge_labels(table_draft *table) {
    const char *separator = table->hints.form == FORM_MEALY ? "/|:," : "/";
    while (*separator != '\0' && !parts_every_label(table, *separator)) {
        separator++;
    }
    if (*separator == '\0') {
        return OUTCOME_OK;
    }
    for (draft_move *move = table->moves; move < table->moves + table->move_count; move++) {
        cell *heading = &table->headings[move->heading];
        const bytes label = text_of(*heading);
        const size_t cut = find_cut(label, *separator, false);
        if (cut != find_cut(label, *separator, true) && cut + 2 < label.length) {
            return REFUSE(table->cx, "bad-move", heading->at,
                          "\"%.*s\" holds several moves; give each a row of its own",
                          SLICE_ARGUMENTS(label));
        }
        const output_pair parts = pair_at(label, cut);
        TRY(make_cell(table, parts.right, heading->at, &move->output));
        TRY(make_cell(table, parts.left, heading->at, heading));
        table->kind = FSM_MEALY;
    }
    return OUTCOME_OK;
}

/* An edge list for a Moore machine repeats each state's output beside all its moves. */
static outcome move_outputs_to_states(table_draft *table) {
    name_pool states = pool_start(table);
    const char **outputs = NEW_ZEROED(table->cx, const char *, table->row_count);
    if (outputs == NULL) {
        return out_of_memory(table->cx);
    }
    for (size_t i = 0; i < table->row_count; i++) {
        const uint32_t id = pool_add(&states, text_of(table->rows[i].label));
        if (id == FSM_NONE || draft_moves_end(table, i) == table->rows[i].first_move) {
            continue;
        }
        const char *output = table->moves[table->rows[i].first_move].output.text;
        if (outputs[id] != NULL && output[0] != '\0' && strcmp(outputs[id], output) != 0) {
            return OUTCOME_OK;
        }
        outputs[id] = output[0] != '\0' ? output : outputs[id];
    }
    for (size_t i = 0; i < table->row_count; i++) {
        if (draft_moves_end(table, i) > table->rows[i].first_move) {
            table->rows[i].output = table->moves[table->rows[i].first_move].output;
        }
    }
    table->kind = FSM_MOORE;
    return ASSUME(table, "layout-assumed", NOWHERE,
                  "the output beside a move is read as that of the state which the move leaves");
}

/* With outputs in a column, cells may still name a state as q1/0. */
static outcome alias_with_outputs(table_draft *table) {
    for (draft_row *row = table->rows; row < table->rows + table->row_count; row++) {
        if (row->alias == NULL && row->output.text != NULL) {
            row->alias = format_string(table->cx, "%s/%s", row->label.text, row->output.text);
            if (row->alias == NULL) {
                return out_of_memory(table->cx);
            }
        }
    }
    return OUTCOME_OK;
}

static outcome find_kind(table_draft *table) {
    bool on_moves = false;
    for (size_t i = 0; i < table->move_count; i++) {
        on_moves |= table->moves[i].output.text != NULL;
    }
    if (on_moves || table->rows[0].output.text != NULL) {
        table->kind = on_moves ? FSM_MEALY : FSM_MOORE;
        if (!on_moves && any_target_may_be_a_pair(table)) {
            return alias_with_outputs(table);
        }
        return on_moves && table->layout == EDGE_LIST && table->hints.form == FORM_MOORE
                   ? move_outputs_to_states(table)
                   : OUTCOME_OK;
    }
    const bool may_have_outputs =
        expects_outputs(table) || (!expects_acceptor(table) && !draft_has_finals(table));
    if (may_have_outputs && table->layout == EDGE_LIST) {
        TRY(split_edge_labels(table));
    }
    if (may_have_outputs && table->kind == FSM_ACCEPTOR) {
        TRY(split_labels(table));
    }
    if (table->kind == FSM_ACCEPTOR) {
        TRY(split_targets(table));
    }
    /* With no move at all, nothing else shows a Mealy machine. */
    bool any_move = false;
    for (size_t i = 0; i < table->move_count && !any_move; i++) {
        any_move = !is_no_move(text_of(table->moves[i].target));
    }
    if (!any_move && table->kind == FSM_ACCEPTOR && table->hints.form == FORM_MEALY &&
        !draft_has_finals(table)) {
        table->kind = FSM_MEALY;
    }
    return OUTCOME_OK;
}

outcome split_outputs(table_draft *table) {
    TRY(find_kind(table));
    TRY(apply_output_function(table));
    if (table->kind == FSM_ACCEPTOR || !draft_has_finals(table)) {
        return OUTCOME_OK;
    }
    const bool acceptor = expects_acceptor(table);
    table->kind = acceptor ? FSM_ACCEPTOR : table->kind;
    return ASSUME(table, "kind-assumed", NOWHERE,
                  "the table has both outputs and final states; the %s are left out",
                  acceptor ? "outputs" : "final marks");
}
