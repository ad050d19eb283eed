/* Descriptions: the parser, the compiler against the evaluator, and the search for misreadings. */
#include <stdlib.h>
#include <string.h>

#include "grader/assess/feedback/english.h"
#include "grader/assess/task.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

enum { WORDS = 24, LONGEST_SEARCHED = 60 };

static void require(bool condition) {
    if (!condition) {
        abort();
    }
}

static void compare_with_evaluator(context *cx, const description *stated, const fsm_dfa *dfa) {
    fsm_symbol symbols[WORDS];
    for (uint32_t number = 0; number < WORDS; number++) {
        fsm_word word = {0, symbols};
        fsm_state state = dfa->start;
        for (uint32_t rest = number * number; rest > 0 && word.length < WORDS;
             rest = (rest - 1) / dfa->symbols.count) {
            symbols[word.length].id = (rest - 1) % dfa->symbols.count;
            state = fsm_dfa_next(dfa, state, symbols[word.length++]);
        }
        bool holds = false;
        const outcome status = description_holds(cx, stated, stated->root, word, &holds);
        require(status == OUTCOME_OVER_LIMIT ||
                (status == OUTCOME_OK && holds == dfa->final[state.id]));
    }
}

static outcome exercise(context *cx, const char *typed, const read_hints *hints) {
    description stated;
    TRY(read_description(cx, typed, (place){1, 1}, hints, (fsm_names){0}, &(note_list){0},
                         &stated));
    text english = text_start(cx);
    say_word_that((phrasing){&english, &stated, SHOW_EXPRESSIONS}, stated.root);
    fsm_dfa dfa;
    TRY(description_compile(cx, &stated, stated.root, &dfa));
    compare_with_evaluator(cx, &stated, &dfa);
    if (strlen(typed) > LONGEST_SEARCHED || hints->alphabet.count != 2) {
        return OUTCOME_OK;
    }
    reading key = {0};
    TRY(description_machine(cx, &stated, &key));
    return problem_prepare(cx, &(problem){.points = 1, .key = &key, .language = &stated});
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    static const char *const symbols[] = {"+", "0", "1", "a", "b", "coin"};
    const read_hints hints[] = {{.plus = PLUS_REPEAT},
                                {.alphabet = {2, symbols + 1}},
                                {.alphabet = {6, symbols}, .plus = PLUS_UNION}};
    limits small = answer_limits;
    small.states = 500;
    small.steps = 30000;
    for (size_t i = 0; i < COUNT_OF(hints); i++) {
        context cx;
        context_init(&cx, &small);
        const char *typed = fsm_arena_string(arena_of(&cx), (const char *)data, size);
        require(typed != NULL && exercise(&cx, typed, &hints[i]) != OUTCOME_FAILED);
        context_release(&cx);
    }
    return 0;
}
