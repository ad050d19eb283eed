#include "grader/rubric/settings.h"

#include <string.h>

#include "grader/assess/task.h"
#include "grader/rubric/alphabet.h"
#include "grader/rubric/names.h"
#include "grader/rubric/values.h"
#include "grader/support/rules.h"

#define INHERITED_KEYS                                                                             \
    "plus", "feedback", "credit", "edit_cost", "max_partial", "wrong_form", "round_to"

static const char *const top_keys[] = {"problems", "assignment", INHERITED_KEYS};
static const char *const problem_keys[] = {
    "id",      "prompt",   "points",     "task",        "machine",  "alphabet",   "reference",
    "regex",   "given",    "word",       "minimal",     "complete", "max_states", "accepts",
    "rejects", "mistakes", "language",   "operation",   "accepted", "rejected",   "rounds",
    "accept",  "order",    "empty_word", INHERITED_KEYS};

static const char *const partial_keys[] = {"edit_cost", "max_partial", "wrong_form", "round_to"};

/* A choice among an enum's names but the first, which stands for the unset key. */
static outcome read_choice_past_first(context *cx, const node *value, fsm_names names,
                                      uint32_t *index) {
    if (value != NULL) {
        TRY(value_choice(cx, value, (fsm_names){names.count - 1, names.items + 1}, index));
        ++*index;
    }
    return OUTCOME_OK;
}

static outcome read_inherited(context *cx, const node *map, problem *question) {
    credit_rules *rules = &question->credit;
    uint32_t plus = question->plus;
    uint32_t feedback = question->feedback;
    uint32_t mode = rules->mode;
    TRY(read_choice_past_first(cx, node_get(map, "plus"), NAMES_OF(rubric_plus_names), &plus));
    TRY(value_choice(cx, node_get(map, "feedback"),
                     (fsm_names){FEEDBACK_REPAIR + 1, feedback_level_names}, &feedback));
    TRY(value_choice(cx, node_get(map, "credit"), NAMES_OF(rubric_credit_names), &mode));
    question->plus = (plus_meaning)plus;
    question->feedback = (feedback_level)feedback;
    rules->mode = (credit_mode)mode;
    TRY(value_share(cx, node_get(map, "edit_cost"), &rules->edit_cost));
    TRY(value_share(cx, node_get(map, "max_partial"), &rules->max_partial));
    TRY(value_share(cx, node_get(map, "wrong_form"), &rules->wrong_form));
    return value_points(cx, node_get(map, "round_to"), &rules->round_to);
}

/* A sound key at the wrong depth is a slip of indentation, which "did you mean" would hide. */
static outcome check_depth(context *cx, const node *map, fsm_names here, fsm_names elsewhere,
                           const char *advice) {
    for (const node *value = map->first; value != NULL; value = value->next) {
        if (value->key != NULL && !is_among(value->key, here) && is_among(value->key, elsewhere)) {
            return REFUSE(cx, "unknown-key", value->at, "\"%s\" belongs %s", value->key, advice);
        }
    }
    return OUTCOME_OK;
}

outcome settings_read_defaults(context *cx, const node *top, problem *defaults) {
    *defaults = (problem){.prompt = "",
                          .points = 1,
                          .task = task_named("design"),
                          .credit = DEFAULT_CREDIT_RULES,
                          .feedback = FEEDBACK_HINT};
    TRY(check_depth(cx, top, NAMES_OF(top_keys), NAMES_OF(problem_keys),
                    "in a problem; indent it under an item of \"problems:\""));
    TRY(value_check_keys(cx, top, "a rubric", NAMES_OF(top_keys)));
    return read_inherited(cx, top, defaults);
}

static outcome read_id(context *cx, const node *entry, problem *question) {
    const node *id = node_get(entry, "id");
    if (id == NULL) {
        return REFUSE(cx, "missing-key", entry->at,
                      "this problem has no id; add one, such as \"id: p1\"");
    }
    TRY(value_text(cx, id, &question->id));
    if (!is_safe_id(question->id)) {
        return REFUSE(cx, "bad-id", id->at,
                      "the id \"%.80s\" cannot name a file; use up to %d of A-Z, a-z and 0-9, "
                      "with - _ or . between them",
                      question->id, LONGEST_ID);
    }
    return OUTCOME_OK;
}

static outcome read_task(context *cx, const node *value, problem *question) {
    if (value == NULL) {
        return OUTCOME_OK;
    }
    uint32_t count = 0;
    while (task_at(count) != NULL) {
        count++;
    }
    const char **names = NEW(cx, const char *, count);
    if (names == NULL) {
        return out_of_memory(cx);
    }
    for (uint32_t i = 0; i < count; i++) {
        names[i] = task_at(i)->name;
    }
    uint32_t index = 0;
    TRY(value_choice(cx, value, (fsm_names){count, names}, &index));
    question->task = task_at(index);
    return OUTCOME_OK;
}

outcome settings_forbid(context *cx, const node *entry, const char *key, const char *reason) {
    const node *value = node_get(entry, key);
    if (value != NULL) {
        return REFUSE(cx, "key-not-applicable", value->at, "\"%s\" does not apply here, since %s",
                      key, reason);
    }
    return OUTCOME_OK;
}

static outcome forbid_all(context *cx, const node *entry, fsm_names keys, const char *reason) {
    for (uint32_t i = 0; i < keys.count; i++) {
        TRY(settings_forbid(cx, entry, keys.items[i], reason));
    }
    return OUTCOME_OK;
}

static outcome check_keys_apply(context *cx, const node *entry, const problem *question) {
    static const char *const key_keys[] = {"reference", "regex", "language"};
    static const char *const machine_keys[] = {"machine",    "minimal",   "complete",
                                               "max_states", "accepts",   "rejects",
                                               "mistakes",   "edit_cost", "wrong_form"};
    const task *kind = question->task;
    if (kind->given_count == 0) {
        TRY(settings_forbid(cx, entry, "given",
                            "the task is design; set \"task\", or use \"reference\""));
    } else {
        TRY(forbid_all(cx, entry, NAMES_OF(key_keys),
                       "this task's answer follows from \"given\"; name the question's machine "
                       "there, as a file or as {regex: \"...\"}"));
    }
    if (!kind->takes_word) {
        TRY(settings_forbid(cx, entry, "word", "this task takes no word"));
    }
    if (kind->shape == ANSWER_STEPS) {
        TRY(forbid_all(cx, entry, NAMES_OF(machine_keys), "this task's answer is not a machine"));
    }
    if (question->credit.mode == CREDIT_ALL_OR_NOTHING) {
        TRY(forbid_all(cx, entry, NAMES_OF(partial_keys), "credit is all-or-nothing"));
    }
    const node *step = node_get(entry, "round_to");
    if (step != NULL && question->credit.round_to > question->points) {
        return REFUSE(cx, "bad-number", step->at, "round_to is more than the problem's points");
    }
    return OUTCOME_OK;
}

static outcome read_words_asked(context *cx, const node *value, uint32_t *count) {
    if (value != NULL && value->kind == NODE_LIST) {
        return REFUSE(cx, "bad-value", value->at, "\"%s\" is how many words to give, such as 2",
                      value->key);
    }
    if (value != NULL && strcmp(value->text, "0") != 0) {
        TRY(value_count(cx, value, count));
        if (*count > MOST_WORDS_ASKED) {
            return REFUSE(cx, "bad-number", value->at, "ask for at most %d words",
                          MOST_WORDS_ASKED);
        }
    }
    return OUTCOME_OK;
}

static outcome read_keys_of_one_task(context *cx, const node *entry, problem *question) {
    static const char *const rounds_names[] = {"exact", "stepwise"};
    static const struct {
        const char *key;
        const task *owner;
        const char *reason;
    } owners[] = {
        {"operation", &product_task, "the task is not product"},
        {"accepted", &words_task, "the task is not words; examples go under \"accepts\""},
        {"rejected", &words_task, "the task is not words; examples go under \"rejects\""},
        {"rounds", &partition_task, "the task is not partition"},
        {"order", &derivation_task, "the task is not derivation"},
        {"empty_word", &cnf_task, "the task is not cnf"},
    };
    for (size_t i = 0; i < COUNT_OF(owners); i++) {
        if (question->task != owners[i].owner) {
            TRY(settings_forbid(cx, entry, owners[i].key, owners[i].reason));
        }
    }
    if (question->task == &product_task && node_get(entry, "operation") == NULL) {
        return REFUSE(cx, "missing-key", entry->at,
                      "the task product needs an \"operation\": union, intersection or difference");
    }
    uint32_t operation = 0;
    uint32_t rounds = 0;
    TRY(value_choice(cx, node_get(entry, "operation"), NAMES_OF(operation_names), &operation));
    TRY(value_choice(cx, node_get(entry, "rounds"), NAMES_OF(rounds_names), &rounds));
    uint32_t order = ORDER_ANY;
    uint32_t empty_word = EMPTY_WORD_UNSAID;
    TRY(value_choice(cx, node_get(entry, "order"), NAMES_OF(derivation_order_names), &order));
    TRY(read_choice_past_first(cx, node_get(entry, "empty_word"), NAMES_OF(empty_word_names),
                               &empty_word));
    question->order = (derivation_order)order;
    question->empty_word = (empty_word_rule)empty_word;
    question->operation = (fsm_operation)operation;
    question->stepwise_rounds = rounds == 1;
    TRY(read_words_asked(cx, node_get(entry, "accepted"), &question->words_asked[FSM_ACCEPTED]));
    return read_words_asked(cx, node_get(entry, "rejected"), &question->words_asked[FSM_REJECTED]);
}

outcome settings_read(context *cx, const node *entry, problem *question) {
    question->at = entry->at;
    TRY(check_depth(cx, entry, NAMES_OF(problem_keys), NAMES_OF(top_keys),
                    "at the top of the rubric, without indentation"));
    TRY(value_check_keys(cx, entry, "a problem", NAMES_OF(problem_keys)));
    TRY(read_id(cx, entry, question));
    TRY(value_text(cx, node_get(entry, "prompt"), &question->prompt));
    TRY(value_points(cx, node_get(entry, "points"), &question->points));
    TRY(read_task(cx, node_get(entry, "task"), question));
    uint32_t form = FORM_ANY;
    TRY(read_choice_past_first(cx, node_get(entry, "machine"), NAMES_OF(rubric_form_names), &form));
    question->form = (machine_form)form;
    uint32_t acceptance = FSM_BY_FINAL_STATE;
    TRY(value_choice(cx, node_get(entry, "accept"), NAMES_OF(acceptance_names), &acceptance));
    question->acceptance = (fsm_pda_acceptance)acceptance;
    TRY(value_alphabet(cx, node_get(entry, "alphabet"), &question->alphabet));
    TRY(value_flag(cx, node_get(entry, "minimal"), &question->minimal));
    TRY(value_flag(cx, node_get(entry, "complete"), &question->complete));
    TRY(value_count(cx, node_get(entry, "max_states"), &question->max_states));
    TRY(value_text(cx, node_get(entry, "word"), &question->word));
    TRY(read_keys_of_one_task(cx, entry, question));
    TRY(read_inherited(cx, entry, question));
    return check_keys_apply(cx, entry, question);
}

outcome settings_check_defaults_used(context *cx, const node *top, const problem *problems,
                                     uint32_t count) {
    for (uint32_t i = 0; i < count; i++) {
        if (problems[i].credit.mode == CREDIT_PARTIAL) {
            return OUTCOME_OK;
        }
    }
    return forbid_all(cx, top, NAMES_OF(partial_keys), "every problem is all-or-nothing");
}
