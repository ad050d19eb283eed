#include <string.h>

#include "grader/cli/machine_file.h"
#include "grader/commands/commands.h"
#include "grader/present/kit.h"
#include "grader/rubric/encoding.h"
#include "grader/support/file.h"
#include "grader/web/offline/page_file.h"

enum { OUTPUT, WORDS, NO_WORDS, PAGE };

static const option options[] = {
    [OUTPUT] = {"output", 'o', "FILE", "where to write the kit; - is standard output"},
    [WORDS] = {"words", 0, "N", "the most test words for each problem (1000)"},
    [NO_WORDS] = {"no-words", 0, NULL, "leave the test words out: verdicts only"},
    [PAGE] = {"page", 0, NULL, "write one HTML file: the kit, with a page that checks"},
};

static outcome read_options(context *cx, const invocation *call, kit_options *chosen) {
    if (call->values[OUTPUT] == NULL) {
        return REFUSE(cx, "usage", NOWHERE, "name the %s",
                      call->values[PAGE] != NULL ? "page to write, as in: -o hw1.html"
                                                 : "kit to write, as in: -o hw1.kit");
    }
    if (call->values[WORDS] != NULL && call->values[NO_WORDS] != NULL) {
        return REFUSE(cx, "usage", NOWHERE, "give either --words or --no-words");
    }
    TRY(kit_default_options(cx, chosen));
    uint64_t words = call->values[NO_WORDS] != NULL ? 0 : chosen->max_words;
    TRY(option_number(cx, call, WORDS, 0, KIT_MOST_WORDS, &words));
    chosen->max_words = (uint32_t)words;
    return OUTCOME_OK;
}

static outcome run(context *cx, invocation *call) {
    kit_options chosen;
    TRY(read_options(cx, call, &chosen));
    const char *path = call->values[OUTPUT];
    const kit_wrapping wrapping = call->values[PAGE] != NULL ? KIT_IN_PAGE : KIT_BARE;
    if (wrapping == KIT_IN_PAGE) {
        TRY(page_file_check_built(cx));
    }
    rubric source;
    TRY(rubric_load(cx, call->operands[0], &source));
    TRY(print_note(cx, &source.notes, RUBRIC_ENCODING_NOTE));
    kit made;
    TRY(kit_make(cx, &source, &chosen, &made));
    bytes content = made.content;
    if (wrapping == KIT_IN_PAGE) {
        TRY(page_file_make(cx, made.content, &content));
    }
    TRY(file_write(cx, path, content, FILE_SHARED));
    if (strcmp(path, "-") == 0) {
        return OUTCOME_OK;
    }
    if (call->json) {
        return json_print(cx, json_from_kit_summary(cx, path, &source, &made));
    }
    text out = text_start(cx);
    kit_summary_add(&out, path, &source, &made, wrapping);
    return text_flush(&out, stdout);
}

const command publish_command = {
    .name = "publish",
    .operands = "RUBRIC",
    .min_operands = 1,
    .max_operands = 1,
    .summary = "make a kit that lets students check answers without the solution",
    .description =
        "Writes one file with the rubric's prompts and rules, and no reference machine.\n"
        "`check` and `serve` take it in place of the rubric. Verdicts come from a salted\n"
        "hash and are exact. Counterexamples come from labelled test words, from which a\n"
        "determined student can work out a small machine.\n"
        "\n"
        "With --page, students need only a browser: the file opens from disk or from any\n"
        "web site, and uses no network. It checks within the limits given here.\n",
    .examples = "fsmgrade publish hw1.yaml --page -o hw1.html\n"
                "fsmgrade publish hw1.yaml -o hw1.kit\n"
                "fsmgrade publish exam.yaml -o exam.kit --no-words\n",
    .options = options,
    .option_count = COUNT_OF(options),
    .limits = &answer_limits,
    .shows = SHOWS_ANSWER_LIMITS,
    .run = run,
};
