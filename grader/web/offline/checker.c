#include "grader/web/offline/checker.h"

#include "grader/web/api.h"

/* These last as long as the worker. */
static context kit_context;
static rubric assignment;

static outcome no_files(context *cx, const char *path, bytes *content) {
    (void)content;
    return REFUSE(cx, "cannot-read", NOWHERE, "the page has no file \"%s\"", path);
}

/* Takes over `reply`. */
static char *written(context *cx, outcome status, json_t *reply) {
    json_t *value = status == OUTCOME_OK ? reply : json_from_trouble(cx, &cx->trouble);
    char *json = json_dumps(value, JSON_COMPACT | JSON_REAL_PRECISION(15));
    json_decref(value);
    return json;
}

char *checker_open(const char *kit, size_t length, const limits *allowed) {
    context *cx = &kit_context;
    context_init(cx, allowed);
    const outcome loaded = rubric_parse(cx, "kit", (bytes){kit, length}, no_files, &assignment);
    return written(cx, loaded, loaded == OUTCOME_OK ? api_assignment(cx, &assignment) : NULL);
}

static outcome act(context *cx, const char *action_name, const char *problem_id, bytes body,
                   json_t **reply) {
    api_action *action = api_action_named(action_name);
    const problem *question = rubric_problem(&assignment, problem_id);
    if (action == NULL || question == NULL) {
        return REFUSE(cx, "not-found", NOWHERE, "the page has no such action or problem");
    }
    return action(cx, question, body, reply);
}

char *checker_ask(const char *action_name, const char *problem_id, const char *body,
                  size_t length) {
    context cx;
    context_init(&cx, &kit_context.limits);
    json_t *reply = NULL;
    const outcome status = act(&cx, action_name, problem_id, (bytes){body, length}, &reply);
    /* As from the server, a failure is never worded as if it were about the answer. */
    char *json = status == OUTCOME_FAILED ? NULL : written(&cx, status, reply);
    context_release(&cx);
    return json;
}
