#include "grader/rubric/rubric.h"

#include <string.h>

#include "grader/rubric/encoding.h"
#include "grader/rubric/entry.h"
#include "grader/rubric/kit.h"
#include "grader/rubric/names.h"
#include "grader/rubric/settings.h"
#include "grader/rubric/values.h"
#include "grader/support/escape.h"
#include "grader/support/file.h"

static outcome read_assignment(context *cx, const node *value, const char *path, rubric *loaded) {
    if (value == NULL) {
        const char *stem = path_stem(cx, path);
        if (stem == NULL) {
            return out_of_memory(cx);
        }
        text name = text_start(cx);
        escape_terminal(&name, stem);
        return text_finish(&name, &loaded->assignment);
    }
    TRY(value_text(cx, value, &loaded->assignment));
    const char *name = loaded->assignment;
    if (name[strspn(name, " ")] == '\0' || !is_one_line(name)) {
        return REFUSE(cx, "bad-value", value->at,
                      "assignment must be a name on one line, like hw1");
    }
    return OUTCOME_OK;
}

static outcome check_problem_list(context *cx, const node *top, const node *list) {
    if (list == NULL || list->kind == NODE_EMPTY || (list->kind == NODE_LIST && list->count == 0)) {
        return REFUSE(cx, "no-problems", list != NULL ? list->at : top->at,
                      "the rubric has no problems; list them under \"problems:\"");
    }
    TRY(value_check_list(cx, list, "one whose items begin with \"- id: p1\""));
    if (list->count > MOST_PROBLEMS) {
        return REFUSE(cx, "bad-value", list->at,
                      "a rubric holds at most %d problems; split the assignment", MOST_PROBLEMS);
    }
    return OUTCOME_OK;
}

static outcome read_rubric(context *cx, sources *from, const node *top, rubric *loaded) {
    if (top->kind != NODE_MAP) {
        return REFUSE(cx, "not-a-rubric", top->at,
                      "this is %s; a rubric is YAML with a \"problems:\" list, and `fsmgrade init` "
                      "writes one",
                      top->kind == NODE_EMPTY ? "empty" : "not a rubric");
    }
    problem defaults;
    TRY(settings_read_defaults(cx, top, &defaults));
    TRY(read_assignment(cx, node_get(top, "assignment"), from->path, loaded));
    const node *list = node_get(top, "problems");
    TRY(check_problem_list(cx, top, list));
    loaded->problems = NEW(cx, problem, list->count);
    if (loaded->problems == NULL) {
        return out_of_memory(cx);
    }
    for (const node *entry = list->first; entry != NULL; entry = entry->next) {
        problem *question = &loaded->problems[loaded->problem_count++];
        *question = defaults;
        TRY(settings_read(cx, entry, question));
    }
    TRY(settings_check_defaults_used(cx, top, loaded->problems, loaded->problem_count));
    TRY(check_ids_differ(cx, loaded->problems, loaded->problem_count));
    problem *question = loaded->problems;
    for (const node *entry = list->first; entry != NULL; entry = entry->next) {
        TRY(entry_load(cx, from, entry, question++));
    }
    if (node_get(top, "assignment") == NULL && strcmp(loaded->assignment, "rubric") == 0) {
        return note_assume(cx, &from->notes, "assignment-assumed", top->at,
                           "the assignment is called \"rubric\" after its file; set "
                           "\"assignment\", so that two in one database stay apart");
    }
    return OUTCOME_OK;
}

static outcome read_content(context *cx, sources *from, bytes content, rubric *loaded) {
    TRY(sources_keep(cx, from, path_base(from->path), content));
    bytes decoded = {0};
    TRY(decode_rubric(cx, content, &from->notes, &decoded));
    if (looks_like_kit(decoded)) {
        TRY(kit_parse(cx, decoded, loaded));
    } else {
        const node *top = NULL;
        TRY(document_parse(cx, content, decoded, &top));
        TRY(read_rubric(cx, from, top, loaded));
    }
    return sources_finish(cx, from, loaded);
}

outcome rubric_parse(context *cx, const char *path, bytes content, file_reader read,
                     rubric *loaded) {
    *loaded = (rubric){0};
    sources from = {.path = path, .read = read};
    const outcome status = read_content(cx, &from, content, loaded);
    if (status != OUTCOME_OK) {
        trouble_name_file(cx, path);
    }
    return status;
}

outcome rubric_from_files(context *cx, const rubric_file *files, uint32_t count, rubric *loaded) {
    *loaded = (rubric){0};
    sources from = {.path = files[0].name, .given = files, .given_count = count};
    return read_content(cx, &from, files[0].content, loaded);
}

outcome rubric_load(context *cx, const char *path, rubric *loaded) {
    bytes content = {0};
    TRY(file_read(cx, path, &content));
    return rubric_parse(cx, path, content, file_read, loaded);
}

const problem *rubric_problem(const rubric *loaded, const char *id) {
    for (uint32_t i = 0; i < loaded->problem_count; i++) {
        if (strcmp(loaded->problems[i].id, id) == 0) {
            return &loaded->problems[i];
        }
    }
    return NULL;
}
