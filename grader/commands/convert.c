#include "grader/assess/task.h"
#include "grader/cli/machine_file.h"
#include "grader/cli/problem_choice.h"
#include "grader/commands/commands.h"
#include "grader/present/lecture/formats.h"
#include "grader/present/lecture/grammar_tasks.h"
#include "grader/support/file.h"

enum {
    OPTION_TO = READING_OPTION_COUNT,
    OPTION_WORD,
    OPTION_FORMAT,
    OPTION_STEPS,
    OPTION_OUTPUT,
    OPTION_RUBRIC,
    OPTION_PROBLEM
};

static const option options[] = {
    READING_OPTIONS,
    {"to", 0, CONVERSION_NAMES, "what to make (default: table, the machine as read)"},
    {"word", 0, "WORD", "the word for --to cyk, leftmost or rightmost"},
    {"format", 0, CONVERT_FORMAT_NAMES, "how to write it (default: csv; text with --steps)"},
    {"steps", 0, NULL, "show the working"},
    {"output", 'o', "FILE", "write to FILE"},
    {"rubric", 0, "RUBRIC", "read FILE as an answer to this rubric or kit, as grading does"},
    {"problem", 'p', "ID", "with --rubric, the problem that FILE answers"},
};

static outcome read_as_answer(context *cx, const invocation *call, note_list *notes,
                              reading *source) {
    if (call->values[OPTION_ALPHABET] != NULL || call->values[OPTION_PLUS] != NULL ||
        call->values[OPTION_ACCEPT] != NULL) {
        return REFUSE(cx, "usage", NOWHERE,
                      "the rubric gives the alphabet, the meaning of + and how a PDA accepts; "
                      "leave out --alphabet, --plus and --accept");
    }
    if (call->values[OPTION_LANGUAGE] != NULL) {
        return REFUSE(cx, "usage", NOWHERE, "--rubric reads a file; leave out --language");
    }
    rubric assignment;
    const problem *question = NULL;
    TRY(rubric_load(cx, call->values[OPTION_RUBRIC], &assignment));
    TRY(problem_of_file(cx, &assignment, call->values[OPTION_PROBLEM], call->operands[0],
                        &question));
    if (question->task->shape == ANSWER_STEPS) {
        return REFUSE(
            cx, "usage", NOWHERE,
            "the answer to %s is not a machine; to see how it is read, run fsmgrade check",
            question->id);
    }
    return machine_file_read(cx, call->operands[0], &question->hints, NULL, notes, source);
}

static outcome read_source(context *cx, const invocation *call, note_list *notes, reading *source) {
    if (call->values[OPTION_RUBRIC] != NULL) {
        return read_as_answer(cx, call, notes, source);
    }
    if (call->values[OPTION_PROBLEM] != NULL) {
        return REFUSE(cx, "usage", NOWHERE, "--problem needs --rubric");
    }
    read_hints hints;
    language_source first;
    TRY(first_machine_read(cx, call, NULL, NULL, notes, &hints, &first));
    *source = *first.read;
    return OUTCOME_OK;
}

static outcome run(context *cx, invocation *call) {
    const bool worked = call->values[OPTION_STEPS] != NULL;
    const convert_format format =
        call->json ? AS_JSON
                   : (convert_format)option_choice(call, OPTION_FORMAT, worked ? AS_TEXT : AS_CSV);
    reading source;
    note_list notes = {0};
    TRY(read_source(cx, call, &notes, &source));
    if (!has_machine(&source)) {
        use_steps_of_grading(cx, call);
    }

    document steps = {0};
    converted made;
    const conversion target = (conversion)option_choice(call, OPTION_TO, TO_TABLE);
    const char *word = call->values[OPTION_WORD];
    if (word != NULL && !is_about_a_word(target)) {
        return REFUSE(cx, "usage", NOWHERE, "--word goes with --to cyk, leftmost or rightmost");
    }
    TRY(word != NULL ? convert_word(cx, &source, target, word, worked ? &steps : NULL, &made)
                     : convert_machine(cx, &source, target, worked ? &steps : NULL, &made));
    text out = text_start(cx);
    if (worked && !format_holds_steps(format)) {
        document_add(&out, MARKUP_TEXT, &steps);
        TRY(text_flush(&out, stderr));
    }
    TRY(converted_add(&out, format, &made, worked && format_holds_steps(format) ? &steps : NULL,
                      &notes));
    const char *content = NULL;
    TRY(text_finish(&out, &content));
    if (format != AS_JSON) {
        TRY(print_notes(cx, &notes));
    }
    const char *path = call->values[OPTION_OUTPUT];
    return file_write(cx, path == NULL ? "-" : path, (bytes){content, out.length}, FILE_SHARED);
}

const command convert_command = {
    .name = "convert",
    .operands = "FILE",
    .min_operands = 1,
    .max_operands = 1,
    .summary = "convert a machine, and show the working",
    .description =
        "Converts a table, a drawing (JFLAP, DOT or TikZ), a regular expression, a\n"
        "grammar or a PDA. With --to table it prints the file as it was understood; add\n"
        "--rubric to see the reading that gets graded. With --steps in a format that has\n"
        "no room for them, the steps go to standard error. FILE may be - for standard\n"
        "input.\n",
    .examples = "fsmgrade convert p1.xlsx --rubric hw1.kit\n"
                "fsmgrade convert nfa.csv --to minimal --steps\n"
                "fsmgrade convert nfa.csv --to dfa --format svg -o dfa.svg\n"
                "fsmgrade convert grammar.txt --to pda --steps\n"
                "fsmgrade convert grammar.txt --to cyk --word abba --steps\n"
                "fsmgrade convert --language 'contains 010' --format tikz\n",
    .options = options,
    .option_count = COUNT_OF(options),
    .limits = &tool_limits,
    .shows = SHOWS_ANSWER_LIMITS,
    .run = run,
};
