#include "grader/assess/task.h"

#include <string.h>

static const task *const tasks[] = {
    &design_task,  &determinize_task, &remove_epsilon_task, &minimize_task,      &complement_task,
    &convert_task, &closure_task,     &partition_task,      &table_filling_task, &compare_task,
    &trace_task,   &product_task,     &words_task,          &cnf_task,           &derivation_task,
    &cyk_task,     &ambiguity_task,
};

const task *task_at(size_t index) {
    return index < COUNT_OF(tasks) ? tasks[index] : NULL;
}

const task *task_named(const char *name) {
    for (size_t i = 0; i < COUNT_OF(tasks); i++) {
        if (strcmp(tasks[i]->name, name) == 0) {
            return tasks[i];
        }
    }
    return NULL;
}

const char *answer_format_of(const problem *question) {
    static const char *const formats[DEVICE_COUNT] = {
        [DEVICE_GRAMMAR] = "A line for each variable, the start variable first. Put | between the "
                           "right sides, and write ε or eps for the empty word. You can also use a "
                           "JFLAP file.\n\nS -> xT | y\nT -> Sz | ε\n",
        [DEVICE_PDA] = "A row for each move. Write ε or eps where nothing is read, popped or "
                       "pushed. The stack starts with Z if you use Z, and the first symbol pushed "
                       "ends on top. You can also use a JFLAP file.\n\nstart: s\naccept: t\n"
                       "state,read,pop,next,push\ns,x,Z,s,YZ\ns,y,Y,t,ε\n",
    };
    const char *format = formats[traits_of_form[question->form].device];
    const bool is_own = format == NULL || question->task->form != FORM_ANY;
    return is_own ? question->task->answer_format : format;
}
