/* Grades any bytes as a derivation, a CYK table or an ambiguous word, and seeks their last grammar.
 */
#include <stdlib.h>
#include <string.h>

#include "grader/assess/assess.h"
#include "grader/assess/task.h"
#include "grader/read/steps/last_grammar.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static const char nested[] = "S -> aSbS | ε";
static const char sums[] = "S -> S+T | T\nT -> (S) | 0 | 1";

static const struct {
    const char *task;
    const char *grammar;
    const char *word;
} settings[] = {
    {"derivation", nested, "abab"},
    {"derivation", sums, "(0)+1"},
    {"cyk", "S -> AB | BA\nA -> BA | a\nB -> SS | b", "aba"},
    {"ambiguity", "S -> SS | aSb | ab", NULL},
};

static void require(bool condition) {
    if (!condition) {
        abort();
    }
}

static void set_problem(context *cx, size_t index, problem *question) {
    const char *rules = settings[index].grammar;
    *question = (problem){.id = "p",
                          .prompt = "Give a leftmost derivation.",
                          .points = 10,
                          .task = task_named(settings[index].task),
                          .word = settings[index].word,
                          .order = index == 0 ? ORDER_LEFTMOST : ORDER_ANY,
                          .given_count = 1,
                          .credit = DEFAULT_CREDIT_RULES};
    require(read_device(cx, (bytes){rules, strlen(rules)}, &(read_hints){.form = FORM_CFG},
                        &question->given[0]) == OUTCOME_OK);
    require(problem_prepare(cx, question) == OUTCOME_OK);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    static context setting;
    static problem problems[COUNT_OF(settings)];
    limits tight = answer_limits;
    tight.states = 2000;
    tight.steps = 20000;
    if (problems[0].task == NULL) {
        context_init(&setting, &tight);
        for (size_t i = 0; i < COUNT_OF(problems); i++) {
            set_problem(&setting, i, &problems[i]);
        }
    }
    for (size_t i = 0; i < COUNT_OF(problems); i++) {
        context cx;
        result verdict;
        context_init(&cx, &tight);
        require(assess(&cx, &problems[i], (bytes){(const char *)data, size}, &verdict) ==
                OUTCOME_OK);
        require(verdict.status != STATUS_MISSING && verdict.score >= 0);
        require((verdict.status == STATUS_CORRECT) == (verdict.score >= verdict.points));
        require(verdict.status == STATUS_CORRECT || verdict.notes.count > 0);
        context_release(&cx);
    }
    context cx;
    bytes last;
    uint32_t line;
    context_init(&cx, &tight);
    require(find_last_grammar(&cx, (bytes){(const char *)data, size}, "S", &last, &line) !=
            OUTCOME_FAILED);
    context_release(&cx);
    return 0;
}
