#include "grader/web/view.h"

#include <string.h>

#include "grader/present/machine.h"
#include "grader/present/result.h"
#include "grader/web/device_view.h"

enum { MOST_STATES = 500, MOST_CELLS = 5000, MOST_TEXT_BYTES = 64 * 1024 };

static size_t length_at(fsm_names names, uint32_t id) {
    return id < names.count ? strlen(names.items[id]) : 0;
}

static size_t output_length(const fsm_machine *machine, const fsm_output *all, uint32_t index) {
    return all == NULL ? 0 : length_at(machine->outputs, all[index].id);
}

/* A symbol or output counts each time that it would be written. */
static bool machine_fits(const fsm_machine *machine) {
    const uint32_t move_count = machine->first_move[machine->state_count];
    if (machine->state_count > MOST_STATES || move_count > MOST_CELLS) {
        return false;
    }
    size_t total = 0;
    for (uint32_t i = 0; i < machine->symbols.count; i++) {
        total += length_at(machine->symbols, i);
    }
    for (uint32_t i = 0; i < machine->state_count && total <= MOST_TEXT_BYTES; i++) {
        total += length_at(machine->state_names, i);
        total += output_length(machine, machine->state_output, i);
    }
    for (uint32_t i = 0; i < move_count && total <= MOST_TEXT_BYTES; i++) {
        total += length_at(machine->symbols, machine->moves[i].symbol.id);
        total += output_length(machine, machine->move_output, i);
    }
    return total <= MOST_TEXT_BYTES;
}

json_t *machine_view(context *cx, const fsm_machine *machine) {
    return machine_fits(machine) ? json_from_machine(cx, machine) : json_null();
}

static bool grid_fits(const grid *cells) {
    size_t width = 0;
    size_t text_bytes = 0;
    for (uint32_t r = 0; r < cells->row_count; r++) {
        const grid_row row = cells->rows[r];
        width = row.cell_count > width ? row.cell_count : width;
        for (uint32_t c = 0; c < row.cell_count && text_bytes <= MOST_TEXT_BYTES; c++) {
            text_bytes += strlen(row.cells[c].text);
        }
    }
    return (uint64_t)width * cells->row_count <= MOST_CELLS && text_bytes <= MOST_TEXT_BYTES;
}

/* Null unless the file places its states. Those that the reader added have no place. */
static json_t *positions_json(const reading *understood, const json_t *machine) {
    if (understood->state_positions == NULL || !json_is_object(machine)) {
        return json_null();
    }
    json_t *positions = json_array();
    for (uint32_t i = 0; i < understood->written_states; i++) {
        const screen_point at = understood->state_positions[i];
        positions = json_appended(positions, json_pack("{s:f, s:f}", "x", at.x, "y", at.y));
    }
    return positions;
}

json_t *reading_view(context *cx, const reading *understood, const witness *counterexample) {
    json_t *machine = device_of(understood) == DEVICE_MACHINE
                          ? machine_view(cx, &understood->machine)
                          : json_null();
    /* clang-format off */
    return json_pack("{s:o, s:o, s:o, s:o, s:o, s:o, s:o, s:n, s:n, s:o}",
        "machine", machine,
        "positions", positions_json(understood, machine),
        "expression", json_from_string(cx, understood->expression),
        "device", device_view(cx, understood),
        "samples", samples_view(cx, understood),
        "as_text", editable_view(cx, understood),
        "parsed", counterexample != NULL ? parsed_view(cx, understood, counterexample->word)
                                         : json_null(),
        "cells", "fault",
        "notes", json_from_notes(cx, &understood->notes));
    /* clang-format on */
}

json_t *grid_view(context *cx, const grid *cells) {
    if (!grid_fits(cells)) {
        return json_null();
    }
    json_t *rows = json_array();
    for (uint32_t r = 0; r < cells->row_count; r++) {
        json_t *row = json_array();
        for (uint32_t c = 0; c < cells->rows[r].cell_count; c++) {
            row = json_appended(row, json_from_string(cx, cells->rows[r].cells[c].text));
        }
        rows = json_appended(rows, row);
    }
    return rows;
}

static json_t *count_or_null(uint32_t count) {
    return count == 0 ? json_null() : json_integer(count);
}

json_t *fault_view(context *cx, const trouble *fault) {
    return json_pack("{s:s, s:o, s:o, s:o}", "code", fault->code, "message",
                     json_from_string(cx, fault->message), "line", count_or_null(fault->at.line),
                     "column", count_or_null(fault->at.column));
}
