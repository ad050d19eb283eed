/* What a file's name tells, whatever the rubric: litter, the kind of file, its stem. */
#ifndef GRADER_COLLECT_FILE_NAME_H
#define GRADER_COLLECT_FILE_NAME_H

#include "grader/support/slice.h"

/* By the last ending. The earlier the kind, the likelier it is an answer. */
typedef enum {
    ENDING_MACHINE,
    /* Also no ending at all. */
    ENDING_TEXT,
    ENDING_UNKNOWN,
    /* A document, picture or backup. */
    ENDING_NO_ANSWER,
    ENDING_ZIP,
    ENDING_OTHER_ARCHIVE,
} file_ending;

file_ending ending_of(const char *path);

/* The length of a path without its endings: "p1.csv.txt" has two, and "p1.2" none. */
size_t stem_length(const char *path);

/* For one step of a path: what an operating system, editor or office program leaves behind. */
bool is_litter(const char *name, size_t length);

/* Composed UTF-8; a name that is not UTF-8 is read as Latin-1. It may be `name` itself. */
outcome name_normalise(context *cx, const char *name, const char **normal);

/* Whether the `length` bytes are one of the space-separated, lower-case `words`, in any case. */
bool is_one_of(const char *word, size_t length, const char *words);

/* Bytes beyond ASCII count as letters. */
static inline bool is_word_letter(char character) {
    return is_letter(character) || !is_ascii(character);
}

/* Reads the digits at `*cursor` and moves past them. A huge number stops growing. */
uint64_t take_number(const char **cursor);

#endif
