#include "grader/present/comparison.h"

#include <inttypes.h>

#include "grader/present/result.h"

static outcome note_only_in(context *cx, fsm_names own, fsm_names other, const char *owner,
                            const char *lacking, note_list *notes) {
    text list = text_start(cx);
    for (uint32_t i = 0; i < own.count; i++) {
        if (fsm_alphabet_find(other, own.items[i]) == FSM_NONE) {
            text_addf(&list, "%s\"%s\"", list.length > 0 ? ", " : "", own.items[i]);
        }
    }
    const char *symbols = NULL;
    TRY(text_finish(&list, &symbols));
    if (list.length == 0) {
        return OUTCOME_OK;
    }
    return note_add(cx, notes, FEEDBACK_VERDICT, "alphabets-differ", NOWHERE,
                    "only the %s has %s among its symbols; the %s is taken to have no move there",
                    owner, symbols, lacking);
}

outcome note_unshared_symbols(context *cx, fsm_names reference, fsm_names answer,
                              note_list *notes) {
    TRY(note_only_in(cx, reference, answer, "reference", "answer", notes));
    return note_only_in(cx, answer, reference, "answer", "reference", notes);
}

outcome verdict_on_machines(context *cx, const fsm_comparison *comparison,
                            comparison_verdict *verdict) {
    *verdict =
        (comparison_verdict){.kind = comparison->reference.kind,
                             .checked_to = FSM_NONE,
                             .minimal_reference_states = comparison->minimal_reference.state_count,
                             .minimal_answer_states = comparison->minimal_answer.state_count};
    if (comparison->verdict == FSM_EQUIVALENT) {
        return OUTCOME_OK;
    }
    witness *found = NEW(cx, witness, 1);
    TRY(found == NULL ? out_of_memory(cx) : witness_from_comparison(cx, comparison, found));
    verdict->counterexample = found;
    return witness_sentence(cx, found, "your machine", &verdict->difference);
}

void comparison_add(text *out, colour_mode colour, const comparison_verdict *verdict) {
    if (verdict->counterexample != NULL) {
        terminal_add(out, colour, INK_BAD, "not equivalent");
        text_add(out, ": ");
        terminal_add(out, colour, INK_PLAIN, verdict->difference);
    } else if (verdict->checked_to != FSM_NONE) {
        terminal_add(out, colour, INK_GOOD, "no difference found");
        text_addf(out,
                  ": the answer agrees on every word up to length %" PRIu32
                  "; longer words were not compared",
                  verdict->checked_to);
    } else {
        terminal_add(out, colour, INK_GOOD, "equivalent");
        text_add(out, verdict->kind == FSM_ACCEPTOR ? ": they accept the same words"
                                                    : ": they give the same outputs");
    }
    text_add_char(out, '\n');
    if (verdict->minimal_reference_states > 0 && verdict->minimal_answer_states > 0) {
        text_addf(out,
                  "states when minimal and complete: reference %" PRIu32 ", answer %" PRIu32 "\n",
                  verdict->minimal_reference_states, verdict->minimal_answer_states);
    }
}

static json_t *json_from_size(uint32_t states) {
    return states == 0 ? json_null() : json_integer(states);
}

json_t *json_from_comparison(context *cx, const comparison_verdict *verdict, const document *steps,
                             const note_list *notes) {
    /* clang-format off */
    json_t *whole = json_pack("{s:b, s:o, s:o, s:{s:o, s:o}, s:o}",
        "equivalent", verdict->counterexample == NULL,
        "checked_to", verdict->checked_to == FSM_NONE ? json_null() : json_integer(verdict->checked_to),
        "counterexample", json_from_witness(cx, verdict->counterexample),
        "minimal_states",
            "reference", json_from_size(verdict->minimal_reference_states),
            "answer", json_from_size(verdict->minimal_answer_states),
        "notes", json_from_notes(cx, notes));
    /* clang-format on */
    if (steps->count > 0 &&
        json_object_set_new(whole, "steps", json_from_document(cx, steps)) != 0) {
        json_decref(whole);
        return NULL;
    }
    return whole;
}
