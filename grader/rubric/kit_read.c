#include <string.h>

#include "grader/assess/sealed.h"
#include "grader/assess/task.h"
#include "grader/rubric/kit.h"
#include "grader/rubric/kit_context_free.h"
#include "grader/rubric/kit_machine.h"
#include "grader/rubric/names.h"
#include "grader/rubric/values.h"
#include "grader/support/json_load.h"
#include "grader/support/rules.h"
#include "grader/support/version.h"

/* For each test word: the slots skipped, and its label. See from_suite() in kit_write.c. */
enum { TEST_FIELDS = 2 };

bool looks_like_kit(bytes content) {
    static const char mark[] = "\"" KIT_MARK "\"";
    size_t at = 0;
    while (at < content.length && (unsigned char)content.data[at] <= ' ') {
        at++;
    }
    if (at == content.length || content.data[at] != '{') {
        return false;
    }
    for (; at + sizeof mark - 1 <= content.length; at++) {
        if (memcmp(content.data + at, mark, sizeof mark - 1) == 0) {
            return true;
        }
    }
    return false;
}

static bool label_fits(const sealed_key *sealed, uint32_t label) {
    return sealed->kind == FSM_ACCEPTOR ? label <= 1
                                        : label == FSM_NONE || label < sealed->outputs.count;
}

static outcome get_suite(context *cx, const json_t *object, const problem *question,
                         sealed_key *sealed) {
    id_list ids = {0};
    TRY(kit_get_ids(cx, object, "tests", TEST_FIELDS, &ids));
    const uint32_t count = ids.count / TEST_FIELDS;
    fsm_test *tests = NEW(cx, fsm_test, count);
    if (tests == NULL) {
        return out_of_memory(cx);
    }
    const uint64_t symbols = question->alphabet.count;
    uint64_t next_slot = 0;
    for (uint32_t i = 0; i < count; i++) {
        const uint32_t *fields = &ids.items[(size_t)i * TEST_FIELDS];
        const uint64_t slot = next_slot + fields[0];
        if (!label_fits(sealed, fields[1]) || (i > 0 && slot >= i * symbols)) {
            return KIT_DAMAGED(cx, "tests");
        }
        tests[i] = (fsm_test){FSM_NONE, FSM_EPSILON, fields[1]};
        if (i > 0) {
            tests[i].parent = (uint32_t)(slot / symbols);
            tests[i].symbol.id = (uint32_t)(slot % symbols);
            next_slot = slot + 1;
        }
    }
    fsm_arena_discard(arena_of(cx), ids.items);
    sealed->suite = (fsm_suite){.count = count, .tests = tests};
    return OUTCOME_OK;
}

static outcome get_sealed(context *cx, const json_t *object, problem *question) {
    sealed_key *sealed = NEW_ZEROED(cx, sealed_key, 1);
    digest *salt = NEW(cx, digest, 1);
    if (sealed == NULL || salt == NULL) {
        return out_of_memory(cx);
    }
    uint32_t kind = 0;
    TRY(kit_get_choice(cx, object, "kind", NAMES_OF(kit_kind_names), &kind));
    sealed->kind = (fsm_kind)kind;
    TRY(kit_get_alphabet(cx, object, "outputs", &sealed->outputs));
    TRY(kit_get_digest(cx, object, "salt", salt));
    sealed->salt = (bytes){(const char *)salt->octets, DIGEST_SIZE};
    TRY(kit_get_digest(cx, object, "hash", &sealed->language));
    if (sealed->kind == FSM_MOORE) {
        TRY(kit_get_digest(cx, object, "mealy_hash", &sealed->mealy_language));
    }
    const json_t *by_length = json_object_get(object, "by_length");
    if (by_length != NULL) {
        TRY(kit_get_sealed_words(cx, by_length, question->alphabet, &sealed->by_length));
    }
    if (by_length == NULL ? is_context_free_form(question->form) : kind != FSM_ACCEPTOR) {
        return KIT_DAMAGED(cx, "sealed");
    }
    question->sealed = sealed;
    return get_suite(cx, object, question, sealed);
}

static outcome get_given(context *cx, const json_t *list, problem *question) {
    question->given_count = question->task->given_count;
    if (json_array_size(list) != question->given_count) {
        return KIT_DAMAGED(cx, "given");
    }
    for (uint32_t i = 0; i < question->given_count; i++) {
        TRY(kit_get_reading(cx, json_array_get(list, i), &question->given[i]));
    }
    return OUTCOME_OK;
}

static outcome get_credit(context *cx, const json_t *object, credit_rules *credit) {
    uint32_t mode = 0;
    TRY(kit_get_choice(cx, object, "credit", NAMES_OF(rubric_credit_names), &mode));
    credit->mode = (credit_mode)mode;
    TRY(kit_get_number(cx, object, "edit_cost", -1, 1, &credit->edit_cost));
    TRY(kit_get_number(cx, object, "max_partial", 0, 1, &credit->max_partial));
    TRY(kit_get_number(cx, object, "round_to", 0, MOST_POINTS, &credit->round_to));
    return kit_get_number(cx, object, "wrong_form", 0, 1, &credit->wrong_form);
}

static outcome get_rules(context *cx, const json_t *object, problem *question) {
    uint32_t form = 0;
    uint32_t plus = 0;
    uint32_t feedback = 0;
    TRY(kit_get_choice(cx, object, "machine", NAMES_OF(rubric_form_names), &form));
    TRY(kit_get_choice(cx, object, "plus", NAMES_OF(rubric_plus_names), &plus));
    TRY(kit_get_choice(cx, object, "feedback",
                       (fsm_names){FEEDBACK_REPAIR + 1, feedback_level_names}, &feedback));
    uint32_t acceptance = FSM_BY_FINAL_STATE;
    if (json_object_get(object, "accept") != NULL) {
        TRY(kit_get_choice(cx, object, "accept", NAMES_OF(acceptance_names), &acceptance));
    }
    question->acceptance = (fsm_pda_acceptance)acceptance;
    question->form = (machine_form)form;
    question->plus = (plus_meaning)plus;
    question->feedback = (feedback_level)feedback;
    TRY(kit_get_alphabet(cx, object, "alphabet", &question->alphabet));
    TRY(kit_get_flag(cx, object, "minimal", &question->minimal));
    TRY(kit_get_flag(cx, object, "complete", &question->complete));
    TRY(kit_get_count(cx, object, "max_states", FSM_NONE, &question->max_states));
    TRY(kit_get_flag(cx, object, "mistakes_withheld", &question->mistakes_withheld));
    return get_credit(cx, object, &question->credit);
}

static outcome get_task(context *cx, const json_t *object, problem *question) {
    const char *name = "";
    TRY(kit_get_string(cx, object, "task", &name));
    question->task = task_named(name);
    if (question->task == NULL) {
        return REFUSE(cx, "newer-kit", NOWHERE,
                      "this kit has the task \"%.80s\", which fsmgrade " FSMGRADE_VERSION
                      " does not know; install a newer fsmgrade",
                      name);
    }
    if (question->task == &product_task) {
        uint32_t operation = 0;
        TRY(kit_get_choice(cx, object, "operation", NAMES_OF(operation_names), &operation));
        question->operation = (fsm_operation)operation;
    }
    if (question->task == &derivation_task) {
        uint32_t order = 0;
        TRY(kit_get_choice(cx, object, "order", NAMES_OF(derivation_order_names), &order));
        question->order = (derivation_order)order;
    }
    if (question->task == &cnf_task) {
        uint32_t rule = 0;
        TRY(kit_get_choice(cx, object, "empty_word", NAMES_OF(empty_word_names), &rule));
        question->empty_word = (empty_word_rule)rule;
    }
    if (question->task == &words_task) {
        uint32_t *asked = question->words_asked;
        TRY(kit_get_count(cx, object, "accepted", MOST_WORDS_ASKED, &asked[FSM_ACCEPTED]));
        TRY(kit_get_count(cx, object, "rejected", MOST_WORDS_ASKED, &asked[FSM_REJECTED]));
    }
    question->stepwise_rounds = json_is_true(json_object_get(object, "stepwise_rounds"));
    return question->task->takes_word ? kit_get_string(cx, object, "word", &question->word)
                                      : OUTCOME_OK;
}

static outcome get_problem(context *cx, const json_t *object, problem *question) {
    TRY(kit_get_string(cx, object, "id", &question->id));
    if (!is_safe_id(question->id)) {
        return KIT_DAMAGED(cx, "id");
    }
    TRY(kit_get_string(cx, object, "prompt", &question->prompt));
    TRY(kit_get_number(cx, object, "points", 0.01, MOST_POINTS, &question->points));
    TRY(get_task(cx, object, question));
    TRY(get_rules(cx, object, question));
    TRY(question->task->given_count == 0
            ? get_sealed(cx, json_object_get(object, "sealed"), question)
            : get_given(cx, json_object_get(object, "given"), question));
    return problem_prepare(cx, question);
}

/* The version comes first, since a later format may compute its checksum in another way. */
static outcome check_whole(context *cx, json_t *top) {
    uint32_t format = 0;
    TRY(kit_get_count(cx, top, KIT_MARK, FSM_NONE, &format));
    if (format > KIT_FORMAT) {
        return REFUSE(cx, "newer-kit", NOWHERE,
                      "this kit has format %u, and fsmgrade " FSMGRADE_VERSION
                      " reads formats up to %d; install a newer fsmgrade",
                      format, KIT_FORMAT);
    }
    digest stated;
    digest found;
    TRY(kit_get_digest(cx, top, "checksum", &stated));
    json_object_del(top, "checksum");
    TRY(kit_checksum(cx, top, &found));
    const bool intact = memcmp(stated.octets, found.octets, DIGEST_SIZE) == 0;
    return intact ? OUTCOME_OK : KIT_DAMAGED(cx, "the checksum");
}

static outcome get_rubric(context *cx, json_t *top, rubric *loaded) {
    TRY(check_whole(cx, top));
    TRY(kit_get_string(cx, top, "assignment", &loaded->assignment));
    const json_t *list = json_object_get(top, "problems");
    if (json_array_size(list) == 0 || json_array_size(list) > MOST_PROBLEMS) {
        return KIT_DAMAGED(cx, "problems");
    }
    loaded->problem_count = (uint32_t)json_array_size(list);
    loaded->problems = NEW_ZEROED(cx, problem, loaded->problem_count);
    if (loaded->problems == NULL) {
        return out_of_memory(cx);
    }
    for (uint32_t i = 0; i < loaded->problem_count; i++) {
        TRY(get_problem(cx, json_array_get(list, i), &loaded->problems[i]));
    }
    return OUTCOME_OK;
}

outcome kit_parse(context *cx, bytes content, rubric *loaded) {
    *loaded = (rubric){.is_kit = true};
    json_t *top = NULL;
    const outcome parsed = json_load(cx, content, &top);
    if (parsed == OUTCOME_REFUSED) {
        return REFUSE(cx, "damaged-kit", cx->trouble.at,
                      "this kit is damaged or cut short; get a fresh copy from the course");
    }
    TRY(parsed);
    const outcome status = get_rubric(cx, top, loaded);
    json_decref(top);
    return status;
}
