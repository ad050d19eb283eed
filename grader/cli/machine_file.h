/* Reads a machine, a grammar or a PDA from a file named on the command line, outside any rubric. */
#ifndef GRADER_CLI_MACHINE_FILE_H
#define GRADER_CLI_MACHINE_FILE_H

#include "grader/assess/problem.h"
#include "grader/cli/command.h"
#include "grader/read/read.h"

/* The first options of a command that reads machines: what a rubric would otherwise say. */
enum { OPTION_ALPHABET, OPTION_PLUS, OPTION_ACCEPT, OPTION_LANGUAGE, READING_OPTION_COUNT };

#define READING_OPTIONS                                                                            \
    {"alphabet", 0, "SYMBOLS", "the symbols, such as 0,1; needed for Σ in an expression"},         \
        {"plus", 0, "union|repeat", "what + means in a regular expression"},                       \
        {"accept", 0, "final-state|empty-stack", "how a PDA accepts, if its file does not say"}, { \
        FIRST_OPERAND_OPTION, 0, "TEXT",                                                           \
            "in place of the first file, a condition such as 'ends ab'"                            \
    }

/* Adds the file's notes to `notes`, each with `label` before its message unless that is NULL. */
outcome machine_file_read(context *cx, const char *path, const read_hints *hints, const char *label,
                          note_list *notes, reading *result);

/*
 * Reads the first operand as the options say, over all of --alphabet. Without that, a --language
 * is over the symbols that it names and those of the file `partner`, which may be NULL. Where it
 * is refused as "not-regular", the source has it all the same.
 */
outcome first_machine_read(context *cx, const invocation *call, const char *partner,
                           const char *label, note_list *notes, read_hints *hints,
                           language_source *source);

/*
 * Work on a grammar or a PDA takes all the steps that it is given. Unless --max-steps says how
 * many, this lowers them to what grading has, so that both compare the same words.
 */
void use_steps_of_grading(context *cx, const invocation *call);

/* Notes are diagnostics, so they go to standard error. */
outcome print_notes(context *cx, const note_list *notes);
/* Prints the one with this code, if there is one. */
outcome print_note(context *cx, const note_list *notes, const char *code);

#endif
