#include "grader/read/table/draft.h"

outcome make_cell(table_draft *table, bytes content, place at, cell *made) {
    made->at = at;
    return slice_copy(table->cx, slice_trim(content), &made->text);
}

static void part_marks(bytes label, draft_row *row) {
    const size_t space = slice_find(label, " ");
    const size_t second_star = 1 + slice_find(slice_from(label, 1), "*");
    row->without_markup = row->marks;
    if (label.data[0] == '*' && second_star < space) {
        row->perhaps_markup.final = true;
        row->without_markup = (state_marks){0};
        (void)read_lone_marks(slice_trim(slice_from(label, second_star + 1)), &row->without_markup);
    } else if (space < label.length && !is_alphanumeric(label.data[0])) {
        const marked_name bullet = split_marks(slice_between(label, 0, space));
        if (bullet.name.length == 0) {
            row->perhaps_markup = bullet.marks;
            row->without_markup = split_marks(slice_from(label, space)).marks;
        }
    }
}

outcome draft_add_row(table_draft *table, cell label) {
    const marked_name split = split_marks(text_of(label));
    if (split.name.length == 0) {
        return REFUSE(table->cx, "no-state-name", label.at,
                      "a state's name is missing here; write it with its marks, as in ->q0 or *q1");
    }
    if ((split.name.data[0] == '?' && split.name.length > 1) || slice_holds(split.name, "\uFFFD") ||
        slice_is(split.name, "?")) {
        return REFUSE(table->cx, "lost-character", label.at,
                      "a sign such as → in \"%.*s\" seems to have been lost when the file was "
                      "saved; save it as CSV UTF-8, or write -> for the start state",
                      SLICE_ARGUMENTS(text_of(label)));
    }
    const bool arrow = split.marks.start &&
                       (slice_holds(text_of(label), "->") || slice_holds(text_of(label), "→"));
    draft_row row = {
        .label = label, .marks = split.marks, .has_arrow = arrow, .first_move = table->move_count};
    if (!slice_is(split.name, label.text)) {
        part_marks(text_of(label), &row);
        TRY(make_cell(table, split.name, label.at, &row.label));
    }
    return APPEND(table->cx, table->rows, table->row_count, table->row_capacity, row);
}

outcome draft_add_move(table_draft *table, draft_move move) {
    return APPEND(table->cx, table->moves, table->move_count, table->move_capacity, move);
}

outcome draft_add_heading(table_draft *table, cell heading) {
    return APPEND(table->cx, table->headings, table->heading_count, table->heading_capacity,
                  heading);
}

outcome draft_add_edge(table_draft *table, cell source, cell symbol, cell target, cell output) {
    table->layout = EDGE_LIST;
    TRY(draft_add_row(table, source));
    TRY(draft_add_move(table, (draft_move){target, output, (uint32_t)table->heading_count}));
    return draft_add_heading(table, symbol);
}

static outcome add_declaration(table_draft *table, table_declaration declared) {
    return APPEND(table->cx, table->declarations, table->declaration_count,
                  table->declaration_capacity, declared);
}

outcome draft_declare_marks(table_draft *table, state_marks marks, cell value, firmness firm) {
    TRY(marks.start ? add_declaration(table, (table_declaration){DECLARES_START, value, firm})
                    : OUTCOME_OK);
    return marks.final ? add_declaration(table, (table_declaration){DECLARES_FINAL, value, firm})
                       : OUTCOME_OK;
}

outcome draft_declare(table_draft *table, declared_kind kind, cell value, firmness firm) {
    TRY(add_declaration(table, (table_declaration){kind, value, firm}));
    bytes list = text_of(value);
    (void)slice_unbracket(&list);
    for (bytes item;
         kind != DECLARES_ALPHABET && slice_next_item(&list, commas_or_semicolons, &item);) {
        marked_name member = split_marks(item);
        member.marks.start &= kind != DECLARES_START;
        member.marks.final &= kind != DECLARES_FINAL;
        if (is_marked(member.marks) && member.name.length > 0) {
            cell name;
            TRY(make_cell(table, member.name, value.at, &name));
            TRY(draft_declare_marks(table, member.marks, name,
                                    firm == GUESSED ? GUESSED : SAID_IN_COMMENT));
        }
    }
    return OUTCOME_OK;
}

size_t draft_moves_end(const table_draft *table, size_t row) {
    return row + 1 < table->row_count ? table->rows[row + 1].first_move : table->move_count;
}

bool draft_declares(const table_draft *table, declared_kind kind) {
    for (size_t i = 0; i < table->declaration_count; i++) {
        if (table->declarations[i].kind == kind && table->declarations[i].firm == STATED) {
            return true;
        }
    }
    return false;
}

bool draft_has_finals(const table_draft *table) {
    for (size_t i = 0; i < table->row_count; i++) {
        if (table->rows[i].marks.final) {
            return true;
        }
    }
    return draft_declares(table, DECLARES_FINAL);
}

outcome claim_keyword(table_draft *table, cell written) {
    const bytes whole = text_of(written);
    claim_filled(table, written, ROLE_READ);
    return account_skip(&table->book, ROLE_REMARK, written.at,
                        slice_from(whole, slice_find(whole, " (")));
}

bool expects_outputs(const table_draft *table) {
    return table->hints.form == FORM_MOORE || table->hints.form == FORM_MEALY ||
           table->hints.outputs.count > 0;
}

bool expects_acceptor(const table_draft *table) {
    return !expects_outputs(table) && table->hints.form != FORM_ANY;
}

bool is_expected_symbol(const table_draft *table, bytes written) {
    char lowered[64];
    if (table->hints.alphabet.count == 0 || written.length >= sizeof lowered) {
        return false;
    }
    for (size_t i = 0; i < written.length; i++) {
        lowered[i] = lower_case(written.data[i]);
    }
    return has_symbol(table->hints.alphabet, written) ||
           has_symbol(table->hints.alphabet, (bytes){lowered, written.length});
}
