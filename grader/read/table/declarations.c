/*
 * Finds the rows that declare. The hard ones are those such as "accept,q1", since a state may be
 * named accept, a header may start with "states", and a row of yes and no may be headed "final".
 */
#include "grader/read/table/stages.h"

typedef enum { ORDINARY_ROW, DECLARING_ROW, KEYWORD_ROW } row_kind;

typedef struct {
    row_kind kind;
    /* For a keyword row: what it would declare, and where its values start. */
    declared_kind declares;
    uint32_t first_value;
} row_finding;

typedef struct {
    table_draft *table;
    const grid *cells;
    row_finding *findings;
    bool has_edge_header;
    uint32_t last_table_row;
    /* All that the ordinary rows name, and what they name after their first cell. */
    name_pool named;
    name_pool targets;
} declaration_search;

static uint32_t first_filled(const grid_row *row) {
    uint32_t column = 0;
    while (is_blank(row->cells[column])) {
        column++;
    }
    return column;
}

static bool read_bare_keyword(bytes word, declared_kind *kind) {
    *kind = spells(word, MEANS_START)        ? DECLARES_START
            : spells(word, MEANS_FINAL)      ? DECLARES_FINAL
            : spells(word, MEANS_STATE_LIST) ? DECLARES_STATES
                                             : DECLARES_ALPHABET;
    return *kind != DECLARES_ALPHABET || spells(word, MEANS_ALPHABET);
}

/* "q1, q2 are final", but no row with the remark "both are final". */
static bool ends_a_list_of_states(bytes last_cell) {
    const size_t verb = slice_find(last_cell, " are ");
    const bytes subject = slice_between(last_cell, 0, verb);
    return verb < last_cell.length && (subject.length == 1 || is_digit(slice_last(subject)));
}

static bool may_hold_a_sentence(const grid_row *row, uint32_t first) {
    return row->unplaced || ends_a_list_of_states(text_of(row->cells[row->cell_count - 1])) ||
           strpbrk(row->cells[first].text, ":= (<") != NULL ||
           is_among(cell_of(row, first + 1).text[0], ":=");
}

static outcome classify_row(table_draft *table, const grid_row *row, row_finding *finding) {
    const uint32_t first = first_filled(row);
    *finding = (row_finding){ORDINARY_ROW, .first_value = first + 1};
    if (may_hold_a_sentence(row, first)) {
        bytes line;
        bool found = false;
        TRY(join_row(table->cx, row, first, &line));
        TRY(read_declaring_line(table, line, row->cells[first].at, STATED, &found));
        if (found) {
            finding->kind = DECLARING_ROW;
            return OUTCOME_OK;
        }
    }
    if (read_bare_keyword(text_of(row->cells[first]), &finding->declares)) {
        finding->kind = KEYWORD_ROW;
        /* "start state q0", split at its spaces. */
        finding->first_value +=
            row->unplaced && spells(text_of(cell_of(row, first + 1)), MEANS_STATE);
    }
    return OUTCOME_OK;
}

static void gather_names(declaration_search *search) {
    bool in_header = true;
    for (uint32_t r = 0; r < search->cells->row_count; r++) {
        const grid_row *row = &search->cells->rows[r];
        const row_finding *finding = &search->findings[r];
        if (finding->kind != ORDINARY_ROW) {
            continue;
        }
        for (uint32_t c = 0; c < row->cell_count; c++) {
            pool_add_label(&search->named, text_of(row->cells[c]));
            if (c >= finding->first_value && !in_header) {
                pool_add_members(&search->targets, text_of(row->cells[c]));
            }
        }
        in_header &= row->cell_count < 2;
        search->last_table_row = row->cell_count > 1 ? r : search->last_table_row;
    }
}

static bool holds_flags(declaration_search *search, const grid_row *row, uint32_t first) {
    bool all_named = true;
    name_pool seen = pool_start(search->table);
    for (uint32_t c = first; c < row->cell_count; c++) {
        const bytes value = text_of(row->cells[c]);
        state_marks marks = {0};
        if (!is_no_move(value) && !spells(value, MEANS_YES) && !spells(value, MEANS_NO) &&
            !read_lone_marks(value, &marks)) {
            return false;
        }
        all_named &= pool_holds(&search->named, value) && pool_add(&seen, value) == c - first;
    }
    return !all_named && !(row->cell_count == first + 1 && is_no_move(text_of(row->cells[first])));
}

/* "start,final,state,0,1" */
static bool holds_headings(declaration_search *search, const grid_row *row, uint32_t first) {
    for (uint32_t c = first; c < row->cell_count; c++) {
        const bytes value = text_of(row->cells[c]);
        if ((is_corner_heading(value) || spells(value, MEANS_START) ||
             spells(value, MEANS_FINAL)) &&
            !pool_holds(&search->named, value)) {
            return true;
        }
    }
    return false;
}

/* "initial,start" says nothing unless start is a state's name. */
static bool repeats_its_keyword(const grid_row *row, const row_finding *finding) {
    return row->cell_count == finding->first_value + 1 && finding->declares <= DECLARES_FINAL &&
           spells(text_of(row->cells[finding->first_value]),
                  finding->declares == DECLARES_START ? MEANS_START : MEANS_FINAL);
}

static bool is_header(const declaration_search *search, uint32_t r) {
    const grid_row *row = &search->cells->rows[r];
    const bytes corner = text_of(row->cells[first_filled(row)]);
    return is_corner_heading(corner) || is_edge_header(search->table, row) ||
           spells(corner, MEANS_TRANSITIONS);
}

/* The keyword rows from `begin` up to `end` follow one another. */
typedef struct {
    uint32_t begin;
    uint32_t end;
    bool below_table;
    bool above_header;
    bool kinds[DECLARES_ALPHABET + 1];
} keyword_run;

static bool keyword_declares(declaration_search *search, const keyword_run *run, uint32_t r,
                             bool after_header) {
    const grid_row *row = &search->cells->rows[r];
    const row_finding *finding = &search->findings[r];
    const bytes word = text_of(row->cells[first_filled(row)]);
    if (repeats_its_keyword(row, finding) && !pool_holds(&search->named, word) &&
        !pool_holds(&search->targets, word)) {
        return true;
    }
    if (is_edge_header(search->table, row) || holds_headings(search, row, finding->first_value)) {
        return false;
    }
    if (finding->declares == DECLARES_STATES || finding->declares == DECLARES_ALPHABET) {
        const bool last = r + 1 == run->end;
        const bool among_others = run->kinds[DECLARES_STATES] && run->kinds[DECLARES_ALPHABET];
        return run->above_header || (run->below_table && after_header) || among_others ||
               (!last && search->findings[r + 1].kind == DECLARING_ROW) ||
               (!last && run->kinds[DECLARES_START] && run->kinds[DECLARES_FINAL] &&
                !pool_holds(&search->targets, text_of(search->cells->rows[r + 1].cells[0])));
    }
    const uint32_t values = row->cell_count - finding->first_value;
    if (search->has_edge_header && values == 1) {
        return true;
    }
    if (values == 0 || holds_flags(search, row, finding->first_value)) {
        return values == 0 && run->below_table && !pool_holds(&search->targets, word);
    }
    if (!after_header || run->above_header) {
        return run->above_header || values == 1 || !pool_holds(&search->targets, word);
    }
    return run->below_table && !pool_holds(&search->targets, word) &&
           !pool_holds(&search->named, word) && !is_expected_symbol(search->table, word);
}

static outcome settle_run(declaration_search *search, keyword_run run, bool *after_header) {
    for (uint32_t r = run.begin; r < run.end; r++) {
        run.kinds[search->findings[r].declares] |= search->findings[r].kind == KEYWORD_ROW;
    }
    run.below_table = run.begin > search->last_table_row;
    run.above_header = run.end < search->cells->row_count && is_header(search, run.end);
    for (uint32_t r = run.begin; r < run.end; r++) {
        row_finding *finding = &search->findings[r];
        const grid_row *row = &search->cells->rows[r];
        if (finding->kind != KEYWORD_ROW) {
            continue;
        }
        if (!keyword_declares(search, &run, r, *after_header)) {
            *after_header = true;
            continue;
        }
        bytes values;
        TRY(join_row(search->table->cx, row, finding->first_value, &values));
        const cell value = {values.data, cell_of(row, finding->first_value).at};
        TRY(draft_declare(search->table, finding->declares, value, STATED));
        finding->kind = DECLARING_ROW;
    }
    return OUTCOME_OK;
}

static outcome settle_keyword_rows(declaration_search *search) {
    const grid *cells = search->cells;
    for (uint32_t r = 0; r < cells->row_count && r < FARTHEST_HEADER; r++) {
        search->has_edge_header |= is_edge_header(search->table, &cells->rows[r]);
    }
    gather_names(search);
    bool after_header = false;
    for (uint32_t r = 0; r < cells->row_count;) {
        keyword_run run = {.begin = r, .end = r};
        while (run.end < cells->row_count && search->findings[run.end].kind != ORDINARY_ROW) {
            run.end++;
        }
        if (run.end > r) {
            TRY(settle_run(search, run, &after_header));
        } else {
            after_header |= cells->rows[r].cell_count > 1;
        }
        r = run.end > r ? run.end : r + 1;
    }
    return OUTCOME_OK;
}

/* A declared alphabet settles doubts as the question's would. */
static outcome adopt_declared_alphabet(table_draft *table) {
    static const char *const separators[] = {",", ";", " ", NULL};
    fsm_interner symbols = {.arena = arena_of(table->cx)};
    for (size_t i = 0; i < table->declaration_count && table->hints.alphabet.count == 0; i++) {
        const table_declaration *declared = &table->declarations[i];
        bytes list = text_of(declared->value);
        (void)slice_unbracket(&list);
        for (bytes item; declared->kind == DECLARES_ALPHABET && declared->firm == STATED &&
                         slice_next_item(&list, separators, &item);) {
            const bool range = item.length == 3 && item.data[1] == '-';
            if (!range && !spells(item, MEANS_EPSILON) &&
                fsm_intern(&symbols, item.data, item.length) == FSM_NONE) {
                return out_of_memory(table->cx);
            }
        }
    }
    if (symbols.count == 0) {
        return OUTCOME_OK;
    }
    return from_core(table->cx, fsm_alphabet_make(symbols.arena, fsm_interner_finish(&symbols),
                                                  &table->hints.alphabet));
}

outcome claim_declarations(table_draft *table, const grid *cells) {
    declaration_search search = {.table = table,
                                 .cells = cells,
                                 .findings = NEW(table->cx, row_finding, cells->row_count),
                                 .named = pool_start(table),
                                 .targets = pool_start(table)};
    if (search.findings == NULL) {
        return out_of_memory(table->cx);
    }
    bool any_keyword = false;
    for (uint32_t r = 0; r < cells->row_count; r++) {
        TRY(classify_row(table, &cells->rows[r], &search.findings[r]));
        any_keyword |= search.findings[r].kind == KEYWORD_ROW;
    }
    if (any_keyword) {
        TRY(settle_keyword_rows(&search));
    }
    for (uint32_t r = 0; r < cells->row_count; r++) {
        if (search.findings[r].kind == DECLARING_ROW) {
            claim_row(&table->book, &cells->rows[r], ROLE_READ);
        }
    }
    fsm_arena_discard(arena_of(table->cx), search.findings);
    TRY(read_comments(table));
    return adopt_declared_alphabet(table);
}
