#include "grader/read/steps/layouts.h"

outcome read_pairs(context *cx, const given_states *states, step_answer answer,
                   written_pairs *pairs) {
    grid cells;
    list_finding finding;
    *pairs =
        (written_pairs){.values = BOTH_MARK,
                        .listed = NEW_ZEROED(cx, bool, (size_t)states->machine.state_count + 1)};
    if (pairs->listed == NULL) {
        return out_of_memory(cx);
    }
    const char *one = given_state_name(states, (fsm_state){0});
    const char *other = given_state_name(states, (fsm_state){1});
    const char *model =
        format_string(cx,
                      "a table with the states %.40s, %.40s, … as the labels of its rows and "
                      "columns, and x where "
                      "two can be told apart; or a list such as Marked: (%.40s,…), (%.40s,…)",
                      one, other, one, other);
    worksheet sheet;
    place misaligned;
    TRY(read_answer_grid(cx, answer.content, answer.problem, answer.notes, &cells));
    TRY(worksheet_open(cx, states, answer, &cells, &sheet));
    outcome done = read_pair_list(&sheet, pairs, &finding);
    if (done != OUTCOME_OK || finding == LIST_READ) {
        return worksheet_close(&sheet, done, model);
    }
    TRY(open_sparse_table(cx, states, answer, &cells, &sheet, &misaligned));
    TRY(note_misaligned(&sheet, misaligned));
    done = read_triangle(&sheet, pairs);
    if (done == OUTCOME_REFUSED && finding == LIST_UNEXPLAINED && !arena_of(cx)->exhausted) {
        return REFUSE(
            cx, "ambiguous-mark", NOWHERE,
            "these pairs may be the marked ones or the equivalent ones; write \"Marked:\" "
            "or \"Equivalent:\" before them");
    }
    return worksheet_close(&sheet, done, model);
}
