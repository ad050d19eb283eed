/* Grades any bytes against a problem of every task. */
#include <stdlib.h>
#include <string.h>

#include "grader/assess/assess.h"
#include "grader/assess/task.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static const char enfa[] = "state,a,b,ε\n->p,\"p,q\",p,q\nq,-,r,-\n*r,-,-,-\n";
static const char partial[] = "state,a,b\n->p,q,s\nq,q,r\n*r,q,-\ns,q,s\n";
static const char numbered[] = "state,0,1\n->0,1/0,2/0\n1,1/0,2/1\n2,1/1,2/0\n";

static const struct {
    const char *task;
    const char *machine;
    machine_form form;
    const char *word;
} settings[] = {
    {"design", enfa, FORM_ANY, NULL},
    {"determinize", enfa, FORM_ANY, NULL},
    {"remove-epsilon", enfa, FORM_ANY, NULL},
    {"minimize", partial, FORM_ANY, NULL},
    {"complement", partial, FORM_ANY, NULL},
    {"convert", numbered, FORM_MOORE, NULL},
    {"closure", enfa, FORM_ANY, NULL},
    {"partition", partial, FORM_ANY, NULL},
    {"partition", numbered, FORM_ANY, NULL},
    {"table-filling", partial, FORM_ANY, NULL},
    {"table-filling", numbered, FORM_ANY, NULL},
    {"product", partial, FORM_ANY, NULL},
    {"words", enfa, FORM_ANY, NULL},
    {"compare", enfa, FORM_ANY, NULL},
    {"trace", enfa, FORM_ANY, "abb"},
    {"trace", numbered, FORM_ANY, "010"},
};

static void require(bool condition) {
    if (!condition) {
        abort();
    }
}

static void read_given(context *cx, const char *machine, reading *given) {
    require(read_machine(cx, (bytes){machine, strlen(machine)}, &(read_hints){0}, given) ==
            OUTCOME_OK);
}

static void set_problem(context *cx, size_t index, problem *question) {
    *question = (problem){.id = "p",
                          .points = 10,
                          .task = task_named(settings[index].task),
                          .form = settings[index].form,
                          .word = settings[index].word,
                          .words_asked = {1, 2},
                          .credit = DEFAULT_CREDIT_RULES};
    read_given(cx, settings[index].machine, &question->given[0]);
    read_given(cx, partial, &question->given[1]);
    question->given_count = question->task->given_count;
    question->key = question->given_count == 0 ? &question->given[0] : NULL;
    require(problem_prepare(cx, question) == OUTCOME_OK);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    static context setting;
    static problem problems[COUNT_OF(settings)];
    if (problems[0].task == NULL) {
        context_init(&setting, &answer_limits);
        for (size_t i = 0; i < COUNT_OF(problems); i++) {
            set_problem(&setting, i, &problems[i]);
        }
    }
    limits tight = answer_limits;
    tight.states = 2000;
    tight.steps = 100000;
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
    return 0;
}
