#include "grader/rubric/bank.h"

#include "grader/rubric/document.h"
#include "grader/support/assets.h"
#include "grader/support/slice.h"
#include "grader/support/spelling.h"

/* The file is the project's own, so its layout is known: a blank line ends each problem. */
outcome bank_load(context *cx, problem_bank *bank) {
    bytes rest = asset_named("bank.yaml");
    const node *top = NULL;
    TRY(document_parse(cx, rest, rest, &top));
    const node *list = node_get(top, "problems");
    *bank = (problem_bank){.problems = NEW(cx, bank_problem, list->count)};
    if (bank->problems == NULL) {
        return out_of_memory(cx);
    }
    const char *level = "";
    const node *entry = list->first;
    for (bytes line; entry != NULL && slice_next_line(&rest, &line);) {
        if (slice_skip(&line, "  # ")) {
            TRY(slice_copy(cx, line, &level));
        } else if (slice_starts(line, "  - id: ")) {
            bank->problems[bank->count++] =
                (bank_problem){node_get(entry, "id")->text, level, node_get(entry, "prompt")->text,
                               node_get(entry, "language")->text,
                               slice_between(rest, 0, slice_find(rest, "\n\n"))};
            entry = entry->next;
        }
    }
    return OUTCOME_OK;
}

static outcome find_problem(context *cx, problem_bank bank, bytes id, const bank_problem **found) {
    const char **ids = NEW(cx, const char *, bank.count);
    if (ids == NULL) {
        return out_of_memory(cx);
    }
    for (uint32_t i = 0; i < bank.count; i++) {
        ids[i] = bank.problems[i].id;
        if (slice_is(id, ids[i])) {
            *found = &bank.problems[i];
            return OUTCOME_OK;
        }
    }
    const char *typed = NULL;
    TRY(slice_copy(cx, id, &typed));
    const char *nearest = nearest_name(typed, (fsm_names){bank.count, ids});
    if (nearest != NULL) {
        return REFUSE(cx, "unknown-problem", NOWHERE,
                      "the bank has no problem \"%.80s\"; did you mean \"%s\"?", typed, nearest);
    }
    return REFUSE(cx, "unknown-problem", NOWHERE,
                  "the bank has no problem \"%.80s\"; `fsmgrade init --list` shows them all",
                  typed);
}

outcome bank_add_entries(text *out, const char *chosen) {
    static const char *const separators[] = {",", " ", NULL};
    problem_bank bank;
    TRY(bank_load(out->cx, &bank));
    uint32_t count = 0;
    for (bytes rest = slice_of(chosen), id; slice_next_item(&rest, separators, &id);) {
        const bank_problem *found = NULL;
        TRY(find_problem(out->cx, bank, id, &found));
        text_add(out, count++ > 0 ? "\n" : "");
        text_addf(out, "  - id: p%-17u # %s in the bank\n", count, found->id);
        bytes keys = found->keys;
        slice_drop(&keys, "\n");
        text_add_bytes(out, keys.data, keys.length);
        text_add_char(out, '\n');
    }
    return count > 0 ? OUTCOME_OK
                     : REFUSE(out->cx, "usage", NOWHERE,
                              "--bank needs the ids of problems; --list shows them");
}
