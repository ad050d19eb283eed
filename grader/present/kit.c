#include "grader/present/kit.h"

#include "grader/assess/sealed.h"
#include "grader/support/escape.h"

static void add_contents(text *out, const sealed_key *sealed) {
    if (sealed == NULL) {
        text_add(out, "what the question gives");
    } else if (sealed_word_count(sealed) == 0) {
        text_add(out, "a hash, and no test words");
    } else {
        text_addf(out, "a hash and %u test word%s", sealed_word_count(sealed),
                  sealed_word_count(sealed) == 1 ? "" : "s");
    }
    if (sealed != NULL && sealed->by_length != NULL && sealed->by_length->word_count > 0) {
        text_addf(out, ", which are all up to length %u", sealed->by_length->listed_lengths - 1);
    }
    if (sealed != NULL && sealed->suite.sure_states > 0) {
        text_addf(out, ", enough for every wrong answer of up to %u states",
                  sealed->suite.sure_states);
    }
}

void kit_summary_add(text *out, const char *path, const rubric *source, const kit *made,
                     kit_wrapping wrapping) {
    text_add(out, "Wrote ");
    escape_terminal(out, path);
    text_add(out, ", which holds the prompts and rules, and:\n");
    bool has_words = false;
    for (uint32_t i = 0; i < source->problem_count; i++) {
        text_addf(out, "  %s: ", source->problems[i].id);
        add_contents(out, made->sealed[i]);
        text_add_char(out, '\n');
        has_words =
            has_words || (made->sealed[i] != NULL && sealed_word_count(made->sealed[i]) > 0);
    }
    if (has_words) {
        text_add(out, "A determined student can work out a small machine from its test words;\n"
                      "--no-words leaves them out.\n");
    }
    if (wrapping == KIT_IN_PAGE) {
        text_add(out,
                 "Upload it to the course site. Students open it in a browser, with no network.\n");
        return;
    }
    text_add(out, "Students check an answer with:\n  fsmgrade check ");
    escape_terminal(out, path);
    text_addf(out, " %s.csv\n", source->problems[0].id);
}

json_t *json_from_kit_summary(context *cx, const char *path, const rubric *source,
                              const kit *made) {
    json_t *problems = json_array();
    for (uint32_t i = 0; i < source->problem_count; i++) {
        const sealed_key *sealed = made->sealed[i];
        problems =
            json_appended(problems, json_pack("{s:s, s:b, s:i}", "problem", source->problems[i].id,
                                              "sealed", sealed != NULL, "words",
                                              sealed != NULL ? (int)sealed_word_count(sealed) : 0));
    }
    return json_pack("{s:o, s:i, s:o}", "file", json_from_string(cx, path), "format",
                     (int)made->format, "problems", problems);
}
