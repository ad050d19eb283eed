#include "grader/cli/problem_choice.h"

#include "grader/collect/problem_name.h"
#include "grader/support/file.h"
#include "grader/support/spelling.h"
#include "grader/support/text.h"

static outcome refuse_choice(context *cx, fsm_names ids, const char *id) {
    const char *nearest = id == NULL ? NULL : nearest_name(id, ids);
    if (nearest != NULL) {
        return REFUSE(cx, "unknown-problem", NOWHERE,
                      "there is no problem \"%s\"; did you mean \"%s\"?", id, nearest);
    }
    text joined = text_start(cx);
    const char *list = NULL;
    text_add_joined(&joined, ids, ", ");
    TRY(text_finish(&joined, &list));
    if (id != NULL) {
        return REFUSE(cx, "unknown-problem", NOWHERE,
                      "there is no problem \"%s\"; choose one of: %s", id, list);
    }
    return REFUSE(cx, "unknown-problem", NOWHERE,
                  "the file's name does not say which problem it answers; add --problem with one "
                  "of: %s",
                  list);
}

outcome problem_of_file(context *cx, const rubric *assignment, const char *id, const char *path,
                        const problem **question) {
    const char **items = NEW(cx, const char *, assignment->problem_count);
    if (items == NULL) {
        return out_of_memory(cx);
    }
    for (uint32_t i = 0; i < assignment->problem_count; i++) {
        items[i] = assignment->problems[i].id;
    }
    const fsm_names ids = {assignment->problem_count, items};
    if (id != NULL) {
        *question = rubric_problem(assignment, id);
    } else {
        const uint32_t index = ids.count == 1 ? 0 : problem_for_file_name(path_base(path), ids);
        *question = index == FSM_NONE ? NULL : &assignment->problems[index];
    }
    return *question != NULL ? OUTCOME_OK : refuse_choice(cx, ids, id);
}
