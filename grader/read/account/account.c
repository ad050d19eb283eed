#include "grader/read/account/account.h"

#include "grader/support/slice.h"

outcome account_of_grid(context *cx, const grid *cells, account *opened) {
    size_t count = 0;
    for (uint32_t r = 0; r < cells->row_count; r++) {
        count += filled_cell_count(&cells->rows[r]);
    }
    *opened = (account){.cx = cx, .cells = NEW(cx, excerpt, count)};
    if (opened->cells == NULL) {
        return out_of_memory(cx);
    }
    for (uint32_t r = 0; r < cells->row_count; r++) {
        for (uint32_t c = 0; c < cells->rows[r].cell_count; c++) {
            const cell each = cells->rows[r].cells[c];
            if (each.text[0] != '\0') {
                opened->cells[opened->cell_count++] =
                    (excerpt){slice_of(each.text), each.at, .role = ROLE_UNCLAIMED};
            }
        }
    }
    return excerpts_add(cx, &opened->skipped, cells->skipped);
}

outcome account_of_text(context *cx, bytes source, account *opened) {
    *opened = (account){.cx = cx, .source = source, .roles = NEW(cx, uint8_t, source.length)};
    if (opened->roles == NULL) {
        return out_of_memory(cx);
    }
    claim_span(opened, source, ROLE_UNCLAIMED);
    return OUTCOME_OK;
}

/* Cells are mostly sought in order, so the one after the last is tried first. */
static excerpt *find_cell(account *book, place at) {
    size_t low = 0;
    size_t high = book->cell_count;
    for (size_t tried = book->cursor + 1; low < high; tried = low + (high - low) / 2) {
        tried = tried < high ? tried : low;
        const int order = compare_places(book->cells[tried].at, at);
        if (order == 0) {
            book->cursor = tried;
            return &book->cells[tried];
        }
        if (order < 0) {
            low = tried + 1;
        } else {
            high = tried;
        }
    }
    return NULL;
}

text_role role_of_cell(account *book, place at) {
    const excerpt *found = find_cell(book, at);
    return found != NULL ? found->role : ROLE_READ;
}

void claim_cell(account *book, place at, text_role role) {
    excerpt *found = find_cell(book, at);
    if (found != NULL) {
        found->role = role;
        book->claims++;
    }
}

void claim_row(account *book, const grid_row *row, text_role role) {
    for (uint32_t c = 0; c < row->cell_count; c++) {
        if (row->cells[c].text[0] != '\0') {
            claim_cell(book, row->cells[c].at, role);
        }
    }
}

void claim_span(account *book, bytes span, text_role role) {
    if (span.length > 0) {
        memset(book->roles + (span.data - book->source.data), (int)role, span.length);
    }
}

outcome account_skip(account *book, text_role role, place at, bytes written) {
    return excerpt_add(book->cx, &book->skipped, (excerpt){written, at, .role = role});
}
