#include "grader/web/device_view.h"

#include <string.h>

#include "core/grammar/slices.h"
#include "grader/present/device.h"
#include "grader/present/lecture/device_formats.h"
#include "grader/present/lecture/parse.h"

enum { MOST_RULES = 500, MOST_NAMES = 5000, LONGEST_NAME = 200, MOST_WORKING_BYTES = 256 * 1024 };
enum { SAMPLE_COUNT = 6, LONGEST_SAMPLE = 10 };

static bool names_fit(fsm_names names) {
    bool fit = names.count <= MOST_NAMES;
    for (uint32_t i = 0; fit && i < names.count; i++) {
        fit = strlen(names.items[i]) <= LONGEST_NAME;
    }
    return fit;
}

static bool grammar_fits(const fsm_grammar *grammar) {
    uint64_t names = 0;
    for (uint32_t r = 0; r < grammar->rule_count; r++) {
        names += grammar->rules[r].body.length;
    }
    return grammar->rule_count <= MOST_RULES && names <= MOST_NAMES &&
           names_fit(grammar->variables) && names_fit(grammar->symbols);
}

static bool pda_fits(const fsm_pda *pda) {
    uint64_t names = pda->initial_stack.length;
    for (const fsm_pda_move *move = pda->moves; move < pda->moves + pda->move_count; move++) {
        names += (uint64_t)move->read.length + move->pop.length + move->push.length;
    }
    return pda->move_count <= MOST_RULES && names <= MOST_NAMES && names_fit(pda->states) &&
           names_fit(pda->stack_symbols) && names_fit(pda->symbols);
}

static bool is_shown(const reading *read) {
    if (read->grammar != NULL) {
        return grammar_fits(read->grammar);
    }
    return read->pda != NULL && pda_fits(read->pda);
}

/* A refusal or a limit only means that there is less to show. */
static json_t *nothing_after(outcome ended) {
    return ended == OUTCOME_FAILED ? NULL : json_null();
}

json_t *device_view(context *cx, const reading *read) {
    if (!is_shown(read)) {
        return json_null();
    }
    return read->pda != NULL ? json_from_pda(cx, read->pda) : json_from_grammar(cx, read->grammar);
}

static outcome find_samples(context *cx, const reading *read, fsm_names *samples, uint32_t *count) {
    fsm_grammar grammar;
    fsm_slices slices;
    TRY_CORE(cx, fsm_language_grammar(&cx->work, language_of(read), &grammar));
    TRY_CORE(cx, fsm_list_slices(&cx->work, &grammar, LONGEST_SAMPLE, &slices));
    for (uint32_t length = 0; length <= slices.longest && *count < SAMPLE_COUNT; length++) {
        fsm_word words[SAMPLE_COUNT];
        uint32_t found = 0;
        TRY_CORE(cx, fsm_first_words(arena_of(cx), &slices, slices.by_length[length],
                                     SAMPLE_COUNT - *count, words, &found));
        for (uint32_t i = 0; i < found; i++) {
            TRY_CORE(cx, fsm_spell(arena_of(cx), slices.symbols, words[i], &samples[(*count)++]));
        }
    }
    return OUTCOME_OK;
}

json_t *samples_view(context *cx, const reading *read) {
    fsm_names samples[SAMPLE_COUNT];
    uint32_t count = 0;
    const outcome found =
        is_shown(read) ? find_samples(cx, read, samples, &count) : OUTCOME_REFUSED;
    if (found != OUTCOME_OK) {
        return nothing_after(found);
    }
    json_t *words = json_array();
    for (uint32_t i = 0; i < count; i++) {
        words = json_appended(words, json_from_names(cx, samples[i]));
    }
    return words;
}

static outcome write_device(context *cx, const reading *read, const char **written) {
    text out = text_start(cx);
    note_list renamings = {0};
    TRY(read->pda != NULL ? write_pda(&out, AS_CSV, read->pda, &renamings)
                          : write_grammar(&out, AS_CSV, read->grammar, &renamings));
    return text_finish(&out, written);
}

json_t *editable_view(context *cx, const reading *read) {
    const char *written = NULL;
    const outcome ended = is_shown(read) ? write_device(cx, read, &written) : OUTCOME_REFUSED;
    return ended == OUTCOME_OK ? json_from_string(cx, written) : nothing_after(ended);
}

json_t *parsed_view(context *cx, const reading *read, fsm_names word) {
    parsed_word parsed;
    const outcome ended =
        is_shown(read) ? parse_word(cx, language_of(read), word, &parsed) : OUTCOME_REFUSED;
    if (ended != OUTCOME_OK) {
        return nothing_after(ended);
    }
    size_t total = 0;
    for (uint32_t i = 0; i < parsed.working.steps.count; i++) {
        total += strlen(parsed.working.steps.items[i]);
    }
    return total <= MOST_WORKING_BYTES ? json_from_parsed_word(cx, &parsed) : json_null();
}
