#include "grader/present/summary.h"

#include <string.h>

#include "grader/collect/systems.h"
#include "grader/present/phrases.h"
#include "grader/support/escape.h"

static void add_title(text *out, colour_mode colour, const run_summary *summary) {
    const char *system = system_title(summary->found->system);
    const rubric *graded_by = summary->run.graded_by;
    terminal_add(out, colour, INK_BOLD, graded_by->assignment);
    text_add(out, ": ");
    phrase_count(out, summary->class.count, "student", "students");
    text_add(out, ", ");
    phrase_count(out, graded_by->problem_count, "problem", "problems");
    text_add(out, ", from ");
    escape_terminal(out, summary->source);
    if (system != NULL) {
        text_addf(out, " (a %s download)", system);
    }
    text_add_char(out, '\n');
}

static void add_shell_word(text *out, const char *word) {
    static const char plain[] =
        "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-+./:@,";
    if (word[strspn(word, plain)] == '\0') {
        text_add(out, word);
        return;
    }
    text_add_char(out, '\'');
    for (const char *at = word; *at != '\0'; at++) {
        text_add_bytes(out, *at == '\'' ? "'\\''" : at, *at == '\'' ? 4 : 1);
    }
    text_add_char(out, '\'');
}

static outcome add_command(text *out, colour_mode colour, const run_summary *summary,
                           const char *words, const char *purpose) {
    enum { LONGEST_WORDS = sizeof "report mistakes" - 1 };
    text typed = text_start(out->cx);
    const char *command_line = NULL;
    text_addf(&typed, "fsmgrade %s", words);
    if (strcmp(summary->database, DEFAULT_DATABASE) != 0) {
        text_add(&typed, " --db ");
        add_shell_word(&typed, summary->database);
    }
    TRY(text_finish(&typed, &command_line));
    text_add(out, "  ");
    terminal_add(out, colour, INK_BOLD, command_line);
    text_addf(out, "%*s  # %s\n", LONGEST_WORDS - (int)strlen(words), "", purpose);
    return OUTCOME_OK;
}

static void add_waiting(text *out, size_t count, const char *one, const char *many) {
    if (count > 0) {
        text_add(out, out->length > 0 ? ", " : "");
        phrase_count(out, count, one, many);
    }
}

static outcome add_next_steps(text *out, colour_mode colour, const run_summary *summary) {
    size_t queued = 0;
    bool has_shared_mistake = false;
    for (uint32_t i = 0; i < summary->run.graded_by->problem_count; i++) {
        queued += summary->problems[i].total.needs_review;
        has_shared_mistake |= summary->problems[i].commonest.size > 0;
    }
    text_add(out, summary->recorded ? "\nStored in " : "\nNothing new to store in ");
    escape_terminal(out, summary->database);
    text_add(out, ". Next:\n");
    text waiting = text_start(out->cx);
    const char *purpose = NULL;
    add_waiting(&waiting, queued, "answer needs review", "answers need review");
    add_waiting(&waiting, summary->unplaced.count, "file is unplaced", "files are unplaced");
    add_waiting(&waiting, summary->unmatched.count, "hand-in needs an owner",
                "hand-ins need an owner");
    TRY(text_finish(&waiting, &purpose));
    TRY(*purpose != '\0' ? add_command(out, colour, summary, "review", purpose) : OUTCOME_OK);
    TRY(add_command(out, colour, summary, "report", "the gradebook"));
    if (queued + summary->unplaced.count > 0) {
        TRY(add_command(out, colour, summary, "report review", "what needs review, as a list"));
    }
    if (has_shared_mistake) {
        TRY(add_command(out, colour, summary, "report mistakes",
                        "shared mistakes, with ids for `override --group`"));
    }
    return OUTCOME_OK;
}

outcome summary_add(text *out, colour_mode colour, const run_summary *summary) {
    add_title(out, colour, summary);
    TRY(summary_add_grades(out, colour, summary));
    TRY(summary_add_changes(out, colour, summary));
    summary_add_warnings(out, colour, summary);
    return add_next_steps(out, colour, summary);
}
