#include "grader/assess/feedback/counterexamples.h"

#include "grader/support/words.h"

/* A longer path is told by this many steps from each end. */
enum { STEPS_AT_EACH_END = 10 };

static outcome run_word(context *cx, const wrong_answer *wrong, fsm_names spelling,
                        fsm_trace *run) {
    fsm_symbol *symbols = NEW(cx, fsm_symbol, spelling.count);
    if (symbols == NULL) {
        return out_of_memory(cx);
    }
    for (uint32_t i = 0; i < spelling.count; i++) {
        symbols[i].id = fsm_alphabet_find(wrong->written.symbols, spelling.items[i]);
        if (symbols[i].id == FSM_NONE) {
            return from_core(cx, FSM_INCONSISTENT);
        }
    }
    const fsm_word word = {spelling.count, symbols};
    const fsm_status status = fsm_run(&cx->work, &wrong->written, word, run);
    if (status != FSM_OK) {
        run->configurations = NULL;
    }
    return unless_over_limit(cx, status);
}

static outcome name_path(context *cx, const wrong_answer *wrong, const fsm_trace *run,
                         witness *found) {
    const uint32_t count = found->word.count + 1;
    const char **names = NEW(cx, const char *, count);
    if (names == NULL) {
        return out_of_memory(cx);
    }
    for (uint32_t i = 0; i < count; i++) {
        const fsm_state_set states = run->configurations[i];
        if (states.count == 1) {
            names[i] = state_name_in(wrong, states.states[0]);
        } else {
            text name = text_start(cx);
            state_set_add(&name, &wrong->written, states);
            TRY(text_finish(&name, &names[i]));
        }
    }
    found->path = (fsm_names){count, names};
    return OUTCOME_OK;
}

static outcome note_path(context *cx, const witness *found, note_list *notes) {
    const uint32_t length = found->word.count;
    text sentence = text_start(cx);
    text_add(&sentence, length == 0 ? "it starts and ends in " : "it goes ");
    text_add(&sentence, found->path.items[0]);
    for (uint32_t i = 0; i < length; i++) {
        if (i == STEPS_AT_EACH_END && length > 2 * STEPS_AT_EACH_END + 1) {
            i = length - STEPS_AT_EACH_END;
            text_add(&sentence, " … ");
            text_add(&sentence, found->path.items[i]);
        }
        text_add(&sentence, " ─");
        text_add(&sentence, found->word.items[i]);
        text_add(&sentence, "→ ");
        text_add(&sentence, found->path.items[i + 1]);
    }
    note path = {.code = PATH_NOTE, .level = FEEDBACK_COUNTEREXAMPLE};
    TRY(text_finish(&sentence, &path.message));
    return note_push(cx, notes, path);
}

/* `run` has no configurations if there is no path to show. */
static outcome describe(context *cx, const wrong_answer *wrong, const char *code, witness *found,
                        const fsm_trace *run, result *verdict) {
    if (!found->has_outputs) {
        *(found->should_accept ? &verdict->wrongly_rejected : &verdict->wrongly_accepted) = found;
    }
    note sentence = {.code = code, .level = FEEDBACK_COUNTEREXAMPLE};
    TRY(witness_sentence(cx, found, subject_of(wrong), &sentence.message));
    TRY(note_push(cx, &verdict->notes, sentence));
    if (run->configurations == NULL) {
        return OUTCOME_OK;
    }
    TRY(name_path(cx, wrong, run, found));
    return note_path(cx, found, &verdict->notes);
}

/* Leaves `other` alone if every mistake goes the same way as the first. */
static outcome find_other_direction(context *cx, const wrong_answer *wrong, bool should_accept,
                                    witness **other) {
    const fsm_pairing *pairing = wrong->pairing;
    for (uint32_t i = 0; i < pairing->count; i++) {
        if (pairing->left->final[pairing->pairs[i].left.id] != should_accept ||
            pairing->right->final[pairing->pairs[i].right.id] == should_accept) {
            continue;
        }
        *other = NEW_ZEROED(cx, witness, 1);
        if (*other == NULL) {
            return out_of_memory(cx);
        }
        (*other)->should_accept = should_accept;
        fsm_word word;
        TRY_CORE(cx, fsm_word_to_pair(arena_of(cx), pairing->pairs, i, FSM_EPSILON, &word));
        return from_core(cx,
                         fsm_spell(arena_of(cx), wrong->written.symbols, word, &(*other)->word));
    }
    return OUTCOME_OK;
}

/* Notes where a word that should get through runs out of moves, if it does. */
static outcome note_missing_move(context *cx, const wrong_answer *wrong, const witness *found,
                                 const fsm_trace *run, note_list *notes) {
    if (found->path.count == 0 || !(found->has_outputs || found->should_accept)) {
        return OUTCOME_OK;
    }
    for (uint32_t i = 0; i < found->word.count; i++) {
        if (run->configurations[i + 1].count != 0) {
            continue;
        }
        const fsm_state_set stuck = run->configurations[i];
        const bool single = stuck.count == 1;
        text word = text_start(cx);
        word_add_quoted(&word, found->word);
        const char *quoted = NULL;
        TRY(text_finish(&word, &quoted));
        return note_add(cx, notes, FEEDBACK_HINT, "missing-move",
                        single ? place_of_row(wrong, stuck.states[0]) : NOWHERE,
                        "%s gets stuck, because %s%s has %s move on \"%s\"", quoted,
                        single ? "" : "no state of ", found->path.items[i], single ? "no" : "a",
                        found->word.items[i]);
    }
    return OUTCOME_OK;
}

outcome add_counterexamples(context *cx, const wrong_answer *wrong, witness *shortest,
                            const fsm_trace *run, result *verdict) {
    /* An expression's states are the reader's own, so a path through them would tell nothing. */
    const bool has_paths = !is_expression(wrong);
    fsm_trace first_run = {0};
    if (has_paths && run != NULL) {
        first_run = *run;
    } else if (has_paths) {
        TRY(run_word(cx, wrong, shortest->word, &first_run));
    }
    verdict->counterexample = shortest;
    TRY(describe(cx, wrong, "counterexample", shortest, &first_run, verdict));

    witness *other = NULL;
    if (wrong->pairing != NULL && !shortest->has_outputs) {
        TRY(find_other_direction(cx, wrong, !shortest->should_accept, &other));
    }
    if (other == NULL) {
        return note_missing_move(cx, wrong, shortest, &first_run, &verdict->notes);
    }
    fsm_trace other_run = {0};
    if (has_paths) {
        TRY(run_word(cx, wrong, other->word, &other_run));
    }
    const char *code = other->should_accept ? "wrongly-rejected" : "wrongly-accepted";
    TRY(describe(cx, wrong, code, other, &other_run, verdict));
    TRY(note_missing_move(cx, wrong, shortest, &first_run, &verdict->notes));
    return note_missing_move(cx, wrong, other, &other_run, &verdict->notes);
}
