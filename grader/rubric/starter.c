#include "grader/rubric/starter.h"

#include <string.h>
#include <strings.h>

#include "grader/rubric/bank.h"
#include "grader/rubric/names.h"
#include "grader/rubric/paths.h"
#include "grader/support/assets.h"
#include "grader/support/escape.h"
#include "grader/support/file.h"

typedef struct {
    /* Where the rubric will be, the machines' folder, and the way from the one to the other. */
    const char *path;
    const char *folder;
    const char *route;
    text entries;
    /* The ids taken so far; nothing else in them is set. */
    problem *problems;
    starter *made;
} draft;

static void add_quoted(text *out, const char *string) {
    text clean = text_start(out->cx);
    escape_terminal(&clean, string);
    out->failed = out->failed || clean.failed;
    text_add_char(out, '"');
    for (size_t i = 0; i < clean.length; i++) {
        text_add(out, clean.data[i] == '"' || clean.data[i] == '\\' ? "\\" : "");
        text_add_char(out, clean.data[i]);
    }
    text_add_char(out, '"');
}

/* The stem, with a dash for each run of what an id cannot hold; NULL if memory ran out. */
static const char *id_for_file(context *cx, const char *name) {
    const char *stem = path_stem(cx, name);
    char *id = NEW_ZEROED(cx, char, LONGEST_ID + 1);
    if (stem == NULL || id == NULL) {
        return NULL;
    }
    size_t length = 0;
    for (; *stem != '\0' && length < LONGEST_ID; stem++) {
        if (is_letter_or_digit(*stem)) {
            id[length++] = *stem;
        } else if (length > 0 && is_letter_or_digit(id[length - 1])) {
            id[length++] = (char)(is_id_character(*stem) ? *stem : '-');
        }
    }
    if (length > 0 && !is_letter_or_digit(id[length - 1])) {
        id[length - 1] = '\0';
    }
    return id;
}

static machine_form form_of(const reading *key) {
    if (key->notation == NOTATION_REGEX) {
        return FORM_REGEX;
    }
    if (key->pda != NULL) {
        return FORM_PDA;
    }
    if (key->grammar != NULL) {
        return has_machine(key) ? FORM_REGULAR_GRAMMAR : FORM_CFG;
    }
    if (key->machine.kind != FSM_ACCEPTOR) {
        return form_for_kind(key->machine.kind, FORM_ANY);
    }
    if (fsm_has_epsilon(&key->machine)) {
        return FORM_ENFA;
    }
    return fsm_is_deterministic(&key->machine) ? FORM_DFA : FORM_NFA;
}

static void add_entry_start(text *out, const char *id, const char *reference) {
    text_addf(out, "  - id: %s\n    # prompt: The question, for students.\n    points: 10\n", id);
    text_add(out, "    reference: ");
    add_quoted(out, reference);
    text_add_char(out, '\n');
}

/* Loads a rubric of this one file, so that what is written is known to work. */
static outcome try_entry(context *cx, const draft *self, const char *id, const char *reference,
                         rubric *loaded) {
    text trial = text_start(cx);
    text_add(&trial, "problems:\n");
    add_entry_start(&trial, id, reference);
    const char *content = NULL;
    TRY(text_finish(&trial, &content));
    return rubric_parse(cx, self->path, (bytes){content, trial.length}, file_read, loaded);
}

static outcome add_file(context *cx, draft *self, const char *name) {
    const char *id = id_for_file(cx, name);
    const char *reference = format_string(cx, "%s%s", self->route, name);
    if (id == NULL || reference == NULL) {
        return out_of_memory(cx);
    }
    rubric trial;
    TRY(try_entry(cx, self, id, reference, &trial));
    const uint32_t count = self->made->problem_count;
    self->problems[count].id = id;
    const outcome distinct = check_ids_differ(cx, self->problems, count + 1);
    if (distinct == OUTCOME_REFUSED) {
        return REFUSE(cx, "duplicate-id", NOWHERE, "its id would be too similar to another file's");
    }
    TRY(distinct);
    self->made->problem_count++;
    const machine_form form = form_of(trial.problems[0].key);
    text *out = &self->entries;
    text_add(out, count > 0 ? "\n" : "");
    add_entry_start(out, id, reference);
    text_addf(out, "    machine: %-12s # the form asked for, guessed from the reference\n",
              rubric_form_names[form]);
    if (traits_of_form[form].kind == FSM_ACCEPTOR) {
        text_add(out,
                 "    # accepts: []         # with rejects: words to check the reference by\n");
    }
    if (form == FORM_DFA) {
        text_add(out, "    # minimal: true       # also  complete: true  and  max_states: 4\n");
    }
    return OUTCOME_OK;
}

static bool is_about_the_machines(const char *name) {
    const char *ending = strrchr(name, '.');
    return strncasecmp(name, "readme", strlen("readme")) == 0 ||
           (ending != NULL && (strcasecmp(ending, ".yaml") == 0 ||
                               strcasecmp(ending, ".yml") == 0 || strcasecmp(ending, ".kit") == 0));
}

static outcome add_files(context *cx, draft *self) {
    fsm_names names = {0};
    TRY(folder_files(cx, self->folder, &names));
    if (names.count > MOST_PROBLEMS) {
        return REFUSE(cx, "no-problems", NOWHERE,
                      "%s holds over %d files; name a folder of reference machines alone",
                      self->folder, MOST_PROBLEMS);
    }
    self->problems = NEW_ZEROED(cx, problem, names.count);
    if (self->problems == NULL) {
        return out_of_memory(cx);
    }
    note_list *skipped = &self->made->skipped;
    for (uint32_t i = 0; i < names.count; i++) {
        const char *name = names.items[i];
        const outcome status = is_about_the_machines(name) ? OUTCOME_OK : add_file(cx, self, name);
        if (status == OUTCOME_FAILED) {
            return status;
        }
        if (status != OUTCOME_OK) {
            const place at = strcmp(cx->trouble.file, self->path) != 0 ? cx->trouble.at : NOWHERE;
            TRY(note_add(cx, skipped, FEEDBACK_STAFF, cx->trouble.code, NOWHERE, "%s: %s%s", name,
                         place_prefix_of(at).text, cx->trouble.message));
        }
    }
    if (self->made->problem_count == 0) {
        return REFUSE(cx, "no-problems", NOWHERE, "%s holds no machine that can be read%s%s",
                      self->folder, skipped->count > 0 ? "; " : "",
                      skipped->count > 0 ? skipped->items[0].message : "");
    }
    return OUTCOME_OK;
}

/* A name that every assignment might have would mix their grades in one database. */
static bool is_generic(const char *name) {
    static const char *const generic[] = {
        "",     "-",         "rubric",     "rubrics",  "answers",   "keys",    "key",
        "refs", "reference", "references", "solution", "solutions", "machines"};
    for (size_t i = 0; i < COUNT_OF(generic); i++) {
        if (strcasecmp(name, generic[i]) == 0) {
            return true;
        }
    }
    return false;
}

/* The rubric's own name, or else that of the nearest folder around the machines that has one. */
static outcome name_assignment(context *cx, const char *path, const char *resolved,
                               const char **name) {
    char *folder = fsm_arena_string(arena_of(cx), resolved, strlen(resolved));
    *name = path_stem(cx, path);
    if (folder == NULL || *name == NULL) {
        return out_of_memory(cx);
    }
    for (char *slash = strrchr(folder, '/'); slash != NULL && is_generic(*name);
         slash = strrchr(folder, '/')) {
        *slash = '\0';
        *name = path_base(folder);
    }
    *name = is_generic(*name) ? "hw1" : *name;
    return OUTCOME_OK;
}

static outcome draft_from_folder(context *cx, draft *self, const char **resolved) {
    const char *home = path_beside(cx, self->path, "");
    if (home == NULL) {
        return out_of_memory(cx);
    }
    TRY(folder_resolve(cx, home, &home));
    TRY(folder_resolve(cx, self->folder, resolved));
    self->route = folder_route(cx, home, *resolved);
    return self->route != NULL ? add_files(cx, self) : out_of_memory(cx);
}

outcome starter_make(context *cx, const char *path, const char *folder, const char *chosen,
                     starter *made) {
    *made = (starter){0};
    draft self = {.path = path, .folder = folder, .entries = text_start(cx), .made = made};
    const char *resolved = "";
    if (folder != NULL) {
        TRY(draft_from_folder(cx, &self, &resolved));
    } else if (chosen != NULL) {
        TRY(bank_add_entries(&self.entries, chosen));
    } else {
        text_add(&self.entries, asset_named("rubric/starter-problems.yaml").data);
    }
    const char *assignment = "";
    const char *entries = "";
    TRY(name_assignment(cx, path, resolved, &assignment));
    TRY(text_finish(&self.entries, &entries));
    text out = text_start(cx);
    text_add(&out, "# A rubric for fsmgrade. After each change, check it with `fsmgrade lint`.\n"
                   "# Grades are stored under this name, so give each assignment its own.\n"
                   "assignment: ");
    add_quoted(&out, assignment);
    text_addf(&out, "\n%s%s%s", asset_named("rubric/starter-top.yaml").data, entries,
              asset_named("rubric/starter-end.yaml").data);
    TRY(text_finish(&out, &made->content.data));
    made->content.length = out.length;
    rubric whole;
    TRY(rubric_parse(cx, path, made->content, file_read, &whole));
    made->problem_count = whole.problem_count;
    return OUTCOME_OK;
}
