/* Loads a kit as it is, and again with its checksum mended, so that the fields behind are reached.
 */
#include <stdlib.h>
#include <string.h>

#include "grader/assess/assess.h"
#include "grader/rubric/kit.h"
#include "grader/rubric/kit_fields.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static void load_and_check(context *cx, bytes content) {
    static const char *const answers[] = {"state,a,b\n->p,q,p\n*q,p,q\n",
                                          "state,a,b,output\n->p,q,p,0\nq,q,q,1\n",
                                          "S -> aSb | ab\n"};
    rubric loaded;
    const outcome status = kit_parse(cx, content, &loaded);
    if (status == OUTCOME_FAILED) {
        abort();
    }
    for (size_t i = 0; status == OUTCOME_OK && i < loaded.problem_count * COUNT_OF(answers); i++) {
        const char *answer = answers[i % COUNT_OF(answers)];
        result verdict;
        if (assess(cx, &loaded.problems[i / COUNT_OF(answers)], (bytes){answer, strlen(answer)},
                   &verdict) == OUTCOME_FAILED &&
            strcmp(cx->trouble.code, "damaged-kit") != 0) {
            abort();
        }
    }
}

static char *with_checksum_mended(context *cx, bytes content) {
    json_t *top = json_loadb(content.data, content.length, 0, NULL);
    json_object_del(top, "checksum");
    digest sum = {{0}};
    if (top != NULL && kit_checksum(cx, top, &sum) != OUTCOME_OK) {
        abort();
    }
    top = kit_with(top, "checksum", json_string(digest_to_hex(sum).text));
    char *mended = top != NULL ? json_dumps(top, JSON_COMPACT) : NULL;
    json_decref(top);
    return mended;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    const bytes content = {size > 0 ? (const char *)data : "", size};
    limits small = answer_limits;
    small.states = 500;
    small.steps = 100000;
    context cx;
    context_init(&cx, &small);
    load_and_check(&cx, content);
    char *mended = with_checksum_mended(&cx, content);
    if (mended != NULL) {
        load_and_check(&cx, (bytes){mended, strlen(mended)});
    }
    free(mended);
    context_release(&cx);
    return 0;
}
