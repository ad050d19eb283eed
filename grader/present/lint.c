#include "grader/present/lint.h"

#include "grader/assess/feedback/english.h"
#include "grader/assess/sealed.h"
#include "grader/assess/task.h"
#include "grader/rubric/names.h"
#include "grader/support/escape.h"
#include "grader/support/words.h"

static const char *plural(double count) {
    return count == 1 ? "" : "s";
}

static double total_points(const rubric *checked) {
    double total = 0;
    for (uint32_t i = 0; i < checked->problem_count; i++) {
        total += checked->problems[i].points;
    }
    return total;
}

static void add_points(text *out, double points) {
    text_add_score(out, points);
    text_addf(out, " point%s", plural(points));
}

/* Ends a line of a problem's details. `value` holds users' text, not yet escaped. */
static void add_detail(text *out, const char *label, const text *value) {
    text_addf(out, "  %-10s", label);
    escape_terminal(out, value->length > 0 ? value->data : "nothing");
    text_add_char(out, '\n');
    out->failed = out->failed || value->failed;
}

static void add_word(text *out, fsm_names word) {
    if (word.count == 0) {
        text_add(out, "ε");
    } else {
        word_add_quoted(out, word);
    }
}

static void add_sample(text *out, const char *label, const word_sample *words,
                       const word_sample *outputs) {
    text line = text_start(out->cx);
    for (uint32_t i = 0; i < words->count; i++) {
        text_add(&line, i > 0 ? ", " : "");
        add_word(&line, words->words[i]);
        if (outputs != NULL) {
            text_add(&line, " → ");
            add_word(&line, outputs->words[i]);
        }
    }
    add_detail(out, label, &line);
}

static void add_reference(text *out, const problem *question, const reference_summary *summary) {
    const bool acceptor = question->minimal_reference.kind == FSM_ACCEPTOR;
    const bool moore = question->minimal_reference.kind == FSM_MOORE;
    text_addf(out, "  minimal   %u state%s as a %s%s\n", summary->minimal_states,
              plural(summary->minimal_states),
              acceptor ? "DFA"
              : moore  ? "Moore machine"
                       : "Mealy machine",
              summary->has_dead_state ? ", counting the dead state" : "");
    if (acceptor) {
        add_sample(out, "accepts", &summary->accepted, NULL);
        add_sample(out, "rejects", &summary->rejected, NULL);
    } else {
        add_sample(out, "outputs", &summary->inputs, &summary->outputs);
    }
}

static text in_english(context *cx, const description *stated) {
    text sentence = text_start(cx);
    say_word_that((phrasing){&sentence, stated, SHOW_EXPRESSIONS}, stated->root);
    return sentence;
}

static outcome has_empty_word(context *cx, const description *stated, bool *has) {
    return description_holds(cx, stated, stated->root, (fsm_word){0}, has);
}

static void add_language(text *out, const description *stated) {
    const text sentence = in_english(out->cx, stated);
    add_detail(out, "language", &sentence);
    bool has = false;
    out->failed = out->failed || has_empty_word(out->cx, stated, &has) != OUTCOME_OK;
    text_addf(out, "            the empty word ε is %sin the language\n", has ? "" : "not ");
}

static json_t *json_from_language(context *cx, const description *stated) {
    if (stated == NULL) {
        return json_null();
    }
    const text sentence = in_english(cx, stated);
    bool has = false;
    if (sentence.failed || has_empty_word(cx, stated, &has) != OUTCOME_OK) {
        return NULL;
    }
    return json_pack("{s:o, s:b}", "english", json_from_string(cx, sentence.data), "has_empty_word",
                     has);
}

static void add_given(text *out, const reading *given) {
    text line = text_start(out->cx);
    if (given->expression != NULL) {
        text_add(&line, given->expression);
    } else if (given->grammar != NULL) {
        text_addf(&line, "a grammar with %u rule%s", given->grammar->rule_count,
                  plural(given->grammar->rule_count));
    } else if (given->pda != NULL) {
        text_addf(&line, "a PDA with %u move%s", given->pda->move_count,
                  plural(given->pda->move_count));
    } else {
        text_addf(&line, "%u state%s", given->written_states, plural(given->written_states));
    }
    add_detail(out, "given", &line);
}

static void add_problem(text *out, colour_mode colour, const problem *question,
                        const reference_summary *summary) {
    text_add_char(out, '\n');
    terminal_add(out, colour, INK_BOLD, question->id);
    text_addf(out, ": %s, ", question->task->name);
    if (question->form != FORM_ANY) {
        text_addf(out, "%s, ", rubric_form_names[question->form]);
    }
    add_points(out, question->points);
    text_add_char(out, '\n');
    text alphabet = text_start(out->cx);
    text_add_joined(&alphabet, question->alphabet, ", ");
    add_detail(out, "alphabet", &alphabet);
    for (uint32_t i = 0; i < question->given_count; i++) {
        add_given(out, &question->given[i]);
    }
    if (question->language != NULL) {
        add_language(out, question->language);
    }
    if (question->has_reference) {
        add_reference(out, question, summary);
    }
    if (summary->is_listed) {
        text_addf(out, "  compared  %sup to length %u\n",
                  summary->is_regular ? "exactly with a regular grammar, and else " : "",
                  summary->listed_to);
        add_sample(out, "accepts", &summary->accepted, NULL);
        add_sample(out, "rejects", &summary->rejected, NULL);
    }
    if (summary->is_comparison) {
        add_sample(out, "differ on", &summary->differences, NULL);
    }
    if (question->preview != NULL) {
        text line = text_start(out->cx);
        text_add(&line, question->preview);
        add_detail(out, "answer", &line);
    }
    if (question->sealed != NULL) {
        const uint32_t words = sealed_word_count(question->sealed);
        text_addf(out, "  sealed    a hash and %u test word%s\n", words, plural(words));
    }
}

void lint_add(text *out, colour_mode colour, const rubric *checked, const lint_report *report) {
    terminal_add(out, colour, INK_BOLD, checked->assignment);
    text_addf(out, ": %u problem%s, ", checked->problem_count, plural(checked->problem_count));
    add_points(out, total_points(checked));
    text_add_char(out, '\n');
    for (uint32_t i = 0; i < checked->problem_count; i++) {
        add_problem(out, colour, &checked->problems[i], &report->references[i]);
    }
    text_add_char(out, '\n');
    const size_t count = report->warnings.count;
    if (count == 0) {
        terminal_add(out, colour, INK_GOOD, "No mistakes found.");
        text_add(out, checked->is_kit ? "\n" : " Do the words above match the prompts?\n");
        return;
    }
    text_addf(out, "%zu ", count);
    terminal_add(out, colour, INK_WARNING, count == 1 ? "warning" : "warnings");
    text_add(out, ":\n");
    terminal_add_notes(out, "  ", &report->warnings);
}

static json_t *json_from_sample(context *cx, const word_sample *sample) {
    json_t *list = json_array();
    for (uint32_t i = 0; i < sample->count; i++) {
        list = json_appended(list, json_from_names(cx, sample->words[i]));
    }
    return list;
}

static json_t *json_from_runs(context *cx, const reference_summary *summary) {
    json_t *list = json_array();
    for (uint32_t i = 0; i < summary->inputs.count; i++) {
        list = json_appended(
            list, json_pack("{s:o, s:o}", "word", json_from_names(cx, summary->inputs.words[i]),
                            "outputs", json_from_names(cx, summary->outputs.words[i])));
    }
    return list;
}

static json_t *json_from_summary(context *cx, const problem *question,
                                 const reference_summary *summary) {
    const bool known = question->has_reference;
    const bool acceptor =
        summary->is_listed || (known && question->minimal_reference.kind == FSM_ACCEPTOR);
    return json_pack("{s:s, s:s, s:o, s:o, s:o, s:o, s:o, s:o, s:o}", "problem", question->id,
                     "task", question->task->name, "points", json_from_score(question->points),
                     "alphabet", json_from_names(cx, question->alphabet), "minimal_states",
                     known ? json_integer(summary->minimal_states) : json_null(), "accepted",
                     acceptor ? json_from_sample(cx, &summary->accepted) : json_null(), "rejected",
                     acceptor ? json_from_sample(cx, &summary->rejected) : json_null(), "runs",
                     known && !acceptor ? json_from_runs(cx, summary) : json_null(), "language",
                     json_from_language(cx, question->language));
}

json_t *json_from_lint(context *cx, const rubric *checked, const lint_report *report) {
    json_t *problems = json_array();
    for (uint32_t i = 0; i < checked->problem_count; i++) {
        problems = json_appended(
            problems, json_from_summary(cx, &checked->problems[i], &report->references[i]));
    }
    return json_pack("{s:o, s:o, s:o, s:o}", "assignment",
                     json_from_string(cx, checked->assignment), "points",
                     json_from_score(total_points(checked)), "problems", problems, "notes",
                     json_from_notes(cx, &report->warnings));
}
