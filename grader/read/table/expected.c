#include "grader/read/table/expected.h"

outcome find_expected(table_draft *table, expected_names *expected, bytes written,
                      const char **name) {
    *name = NULL;
    if (expected->names.count == 0) {
        return OUTCOME_OK;
    }
    if (expected->index == NULL) {
        TRY(state_index_make(table->cx, expected->names, &expected->index));
    }
    fsm_state found;
    TRY(state_named(table->cx, expected->index, written, &found));
    /* A spreadsheet may save 1 as 1.0. */
    if (found.id == FSM_NONE && slice_drop(&written, ".0") && slice_is_number(written)) {
        TRY(state_named(table->cx, expected->index, written, &found));
    }
    const char digit = (char)(written.length == 1 ? digit_like(written.data[0]) : '\0');
    if (found.id == FSM_NONE && digit != '\0') {
        TRY(state_named(table->cx, expected->index, (bytes){&digit, 1}, &found));
    }
    *name = found.id == FSM_NONE ? NULL : expected->names.items[found.id];
    return OUTCOME_OK;
}

static const char *expected_empty_output(fsm_names outputs) {
    static const char *const spellings[] = {"ε", "λ", ""};
    for (size_t i = 0; i < COUNT_OF(spellings); i++) {
        if (fsm_alphabet_find(outputs, spellings[i]) != FSM_NONE) {
            return spellings[i];
        }
    }
    return NULL;
}

/* The 1 of z=1, λ(q0,a) = 1 or '1'. */
static bytes bare_output(bytes output) {
    const size_t equals = slice_find(output, "=");
    return without_quotes(equals < output.length ? slice_trim(slice_from(output, equals + 1))
                                                 : output);
}

outcome read_output(table_draft *table, expected_names *outputs, cell written, const char **name) {
    const bytes output = text_of(written);
    TRY(find_expected(table, outputs, output, name));
    if (*name == NULL) {
        TRY(find_expected(table, outputs, bare_output(output), name));
    }
    if (*name != NULL) {
        return slice_is(output, *name)
                   ? OUTCOME_OK
                   : ASSUME(table, "output-case", written.at,
                            "the output \"%.*s\" is read as \"%s\", from which it differs "
                            "only in letter case or spelling",
                            SLICE_ARGUMENTS(output), *name);
    }
    const bool empty =
        output.length == 0 || spells(output, MEANS_EPSILON) ||
        (is_no_move(output) && !is_among(output.data[0], "./_") && !is_letter(output.data[0]));
    *name = empty ? expected_empty_output(outputs->names) : written.text;
    if (output.length > 0 && (empty || outputs->names.count == 0)) {
        return OUTCOME_OK;
    }
    if (output.length > 0) {
        return ASSUME(table, "output-assumed", written.at,
                      "\"%.*s\" is read as an output, though the problem has no such output",
                      SLICE_ARGUMENTS(output));
    }
    return ASSUME(table, "output-assumed", written.at,
                  "no output is written here, so it is read as having none");
}
