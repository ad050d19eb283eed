#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <unistd.h>

#include "grader/assess/family.h"
#include "grader/assess/task.h"
#include "grader/rubric/kit.h"
#include "grader/rubric/kit_context_free.h"
#include "grader/rubric/kit_machine.h"
#include "grader/rubric/names.h"
#include "grader/support/rules.h"

outcome kit_default_options(context *cx, kit_options *options) {
    *options = (kit_options){.max_words = KIT_DEFAULT_WORDS};
    const int source = open("/dev/urandom", O_RDONLY | O_CLOEXEC);
    const bool filled =
        source >= 0 && read(source, options->seed.octets, DIGEST_SIZE) == DIGEST_SIZE;
    const int cause = errno;
    if (source >= 0) {
        close(source);
    }
    return filled ? OUTCOME_OK
                  : FAIL(cx, "no-randomness", "cannot read /dev/urandom for a salt: %s",
                         strerror(cause));
}

/* Each problem has a salt of its own, so that two with one language do not show it. */
static outcome seal(context *cx, const problem *question, const kit_options *options,
                    const sealed_key **sealed) {
    const char *source =
        format_string(cx, "%s %s", digest_to_hex(options->seed).text, question->id);
    digest *salt = NEW(cx, digest, 1);
    sealed_key *key = NEW(cx, sealed_key, 1);
    if (source == NULL || salt == NULL || key == NULL) {
        return out_of_memory(cx);
    }
    *salt = digest_of((bytes){source, strlen(source)});
    *sealed = key;
    const uint32_t words = question->feedback == FEEDBACK_VERDICT ? 0 : options->max_words;
    return question->family->seal(cx, question, (bytes){(const char *)salt->octets, DIGEST_SIZE},
                                  words, key);
}

static json_t *from_digest(digest hash) {
    return json_string(digest_to_hex(hash).text);
}

/*
 * Each word offers a slot for each symbol, and the words after the first fill slots in rising
 * order. So a word is stored as the slots skipped before it, mostly one digit, and its label.
 */
static json_t *from_suite(context *cx, const fsm_suite *suite, uint32_t symbols) {
    text ids = text_start(cx);
    uint64_t next_slot = 0;
    for (uint32_t i = 0; i < suite->count; i++) {
        const fsm_test *test = &suite->tests[i];
        const uint64_t slot = i > 0 ? (uint64_t)test->parent * symbols + test->symbol.id : 0;
        if (slot - next_slot >= FSM_NONE) {
            break;
        }
        kit_add_id(&ids, (uint32_t)(slot - next_slot));
        kit_add_id(&ids, test->label);
        next_slot = i > 0 ? slot + 1 : 0;
    }
    return kit_from_ids(&ids);
}

static json_t *from_sealed(context *cx, const problem *question, const sealed_key *sealed) {
    digest salt;
    memcpy(salt.octets, sealed->salt.data, DIGEST_SIZE);
    json_t *object = json_object();
    object = kit_with(object, "kind", json_string(kit_kind_names[sealed->kind]));
    object = kit_with(object, "outputs", kit_from_names(sealed->outputs));
    object = kit_with(object, "salt", from_digest(salt));
    object = kit_with(object, "hash", from_digest(sealed->language));
    if (sealed->kind == FSM_MOORE) {
        object = kit_with(object, "mealy_hash", from_digest(sealed->mealy_language));
    }
    if (sealed->by_length != NULL) {
        object = kit_with(object, "by_length", kit_from_sealed_words(cx, sealed->by_length));
    }
    return kit_with(object, "tests", from_suite(cx, &sealed->suite, question->alphabet.count));
}

static json_t *from_given(context *cx, const problem *question) {
    json_t *list = json_array();
    for (uint32_t i = 0; i < question->given_count; i++) {
        if (json_array_append_new(list, kit_from_reading(cx, &question->given[i])) != 0) {
            json_decref(list);
            return NULL;
        }
    }
    return list;
}

static json_t *with_rules(json_t *object, const problem *question) {
    const credit_rules *credit = &question->credit;
    object = kit_with(object, "machine", json_string(rubric_form_names[question->form]));
    object = kit_with(object, "plus", json_string(rubric_plus_names[question->plus]));
    object = kit_with(object, "alphabet", kit_from_names(question->alphabet));
    object = kit_with(object, "minimal", json_boolean(question->minimal));
    object = kit_with(object, "complete", json_boolean(question->complete));
    object = kit_with(object, "max_states", json_integer(question->max_states));
    object = kit_with(object, "feedback", json_string(feedback_level_names[question->feedback]));
    object = kit_with(object, "credit", json_string(rubric_credit_names[credit->mode]));
    object = kit_with(object, "edit_cost", json_real(credit->edit_cost));
    object = kit_with(object, "max_partial", json_real(credit->max_partial));
    object = kit_with(object, "round_to", json_real(credit->round_to));
    object = kit_with(object, "wrong_form", json_real(credit->wrong_form));
    return kit_with(object, "mistakes_withheld", json_boolean(question->mistake_count > 0));
}

static json_t *from_problem(context *cx, const problem *question, const sealed_key *sealed) {
    json_t *object = json_object();
    object = kit_with(object, "id", json_string(question->id));
    object = kit_with(object, "prompt", json_string(question->prompt));
    object = kit_with(object, "points", json_real(question->points));
    object = kit_with(object, "task", json_string(question->task->name));
    object = with_rules(object, question);
    if (question->word != NULL) {
        object = kit_with(object, "word", json_string(question->word));
    }
    if (question->task == &product_task) {
        object = kit_with(object, "operation", json_string(operation_names[question->operation]));
    }
    if (question->task == &derivation_task) {
        object = kit_with(object, "order", json_string(derivation_order_names[question->order]));
    }
    if (question->task == &cnf_task) {
        object =
            kit_with(object, "empty_word", json_string(empty_word_names[question->empty_word]));
    }
    if (question->task == &words_task) {
        object = kit_with(object, "accepted", json_integer(question->words_asked[FSM_ACCEPTED]));
        object = kit_with(object, "rejected", json_integer(question->words_asked[FSM_REJECTED]));
    }
    if (question->acceptance != FSM_BY_FINAL_STATE) {
        object = kit_with(object, "accept", json_string(acceptance_names[question->acceptance]));
    }
    if (question->stepwise_rounds) {
        object = kit_with(object, "stepwise_rounds", json_true());
    }
    return sealed != NULL ? kit_with(object, "sealed", from_sealed(cx, question, sealed))
                          : kit_with(object, "given", from_given(cx, question));
}

/* Format 1 holds finite machines only. */
static uint32_t oldest_format_for(const rubric *source) {
    for (uint32_t i = 0; i < source->problem_count; i++) {
        const problem *question = &source->problems[i];
        if (question->family != &finite_family ||
            device_of(&question->given[0]) != DEVICE_MACHINE) {
            return KIT_FORMAT;
        }
    }
    return 1;
}

static json_t *from_rubric(context *cx, const rubric *source, const sealed_key *const *sealed) {
    json_t *problems = json_array();
    for (uint32_t i = 0; i < source->problem_count; i++) {
        if (json_array_append_new(problems, from_problem(cx, &source->problems[i], sealed[i])) !=
            0) {
            json_decref(problems);
            return NULL;
        }
    }
    json_t *top = kit_with(json_object(), KIT_MARK, json_integer(oldest_format_for(source)));
    top = kit_with(top, "assignment", json_string(source->assignment));
    top = kit_with(top, "problems", problems);
    digest sum;
    if (top == NULL || kit_checksum(cx, top, &sum) != OUTCOME_OK) {
        json_decref(top);
        return NULL;
    }
    return kit_with(top, "checksum", from_digest(sum));
}

static int add_piece(const char *piece, size_t length, void *out) {
    text_add_bytes(out, piece, length);
    return 0;
}

static outcome check_readable(context *cx, bytes content) {
    if (content.length > answer_limits.file_bytes) {
        return REFUSE(cx, "kit-too-large", NOWHERE,
                      "the kit would take %zu bytes, and `check` reads at most %llu; ask for "
                      "fewer --words, or split the assignment",
                      content.length, (unsigned long long)answer_limits.file_bytes);
    }
    rubric again;
    const outcome status = kit_parse(cx, content, &again);
    if (status == OUTCOME_REFUSED) {
        return FAIL(cx, "internal-error", "the kit does not read back: %s", cx->trouble.message);
    }
    return status;
}

outcome kit_make(context *cx, const rubric *source, const kit_options *options, kit *made) {
    if (source->is_kit) {
        return REFUSE(cx, "already-a-kit", NOWHERE, "this is a kit already; publish the rubric");
    }
    made->sealed = NEW_ZEROED(cx, const sealed_key *, source->problem_count);
    if (made->sealed == NULL) {
        return out_of_memory(cx);
    }
    for (uint32_t i = 0; i < source->problem_count; i++) {
        if (source->problems[i].given_count == 0) {
            TRY(seal(cx, &source->problems[i], options, &made->sealed[i]));
        }
    }
    made->format = oldest_format_for(source);
    json_t *top = from_rubric(cx, source, made->sealed);
    text out = text_start(cx);
    /* ASCII survives any editor or mail program, and decode_text() leaves it alone. */
    const bool dumped = top != NULL && json_dump_callback(top, add_piece, &out,
                                                          JSON_INDENT(1) | JSON_ENSURE_ASCII) == 0;
    json_decref(top);
    if (!dumped) {
        return out_of_memory(cx);
    }
    text_add_char(&out, '\n');
    TRY(text_finish(&out, &made->content.data));
    made->content.length = out.length;
    return check_readable(cx, made->content);
}
