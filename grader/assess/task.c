#include "grader/assess/task.h"

#include <string.h>

static const task *const tasks[] = {
    &design_task,  &determinize_task, &remove_epsilon_task, &minimize_task,      &complement_task,
    &convert_task, &closure_task,     &partition_task,      &table_filling_task, &compare_task,
    &trace_task,   &product_task,     &words_task,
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
