#include "grader/collect/file_name.h"

#include <stdlib.h>
#include <string.h>
#include <utf8proc.h>

#include "grader/read/text/normalise.h"

static const char *const endings[] = {
    [ENDING_MACHINE] = "csv jff xlsx tsv jflap xlsm",
    [ENDING_TEXT] = "txt md tex re regex xml text markdown tab dfa nfa fsm",
    [ENDING_UNKNOWN] = "",
    [ENDING_NO_ANSWER] = ("pdf png jpg jpeg gif heic bmp svg tif tiff webp doc docx odt ods rtf "
                          "xls ppt pptx pages numbers html htm bak orig tmp"),
    [ENDING_ZIP] = "zip",
    [ENDING_OTHER_ARCHIVE] = "rar 7z tar gz tgz bz2 xz",
};

bool is_one_of(const char *word, size_t length, const char *words) {
    while (*words != '\0') {
        size_t same = 0;
        while (same < length && (unsigned char)words[same] > ' ' &&
               words[same] == lower_case(word[same])) {
            same++;
        }
        if (same == length && (unsigned char)words[same] <= ' ') {
            return true;
        }
        words += same;
        while (*words != '\0' && *words++ != ' ') {
        }
    }
    return false;
}

uint64_t take_number(const char **cursor) {
    uint64_t number = 0;
    for (; is_digit(**cursor); (*cursor)++) {
        if (number < UINT64_MAX / 100) {
            number = number * 10 + (uint64_t)(**cursor - '0');
        }
    }
    return number;
}

/* The kind of the last ending in the first `*length` bytes, which then leave it out. */
static file_ending take_ending(const char *path, size_t *length) {
    size_t start = *length;
    bool letters_only = true;
    while (start > 0 && (is_word_letter(path[start - 1]) || is_digit(path[start - 1]))) {
        letters_only = letters_only && !is_digit(path[start - 1]);
        start--;
    }
    if (start < 2 || path[start - 1] != '.') {
        return ENDING_TEXT;
    }
    const size_t size = *length - start;
    for (size_t kind = 0; kind < COUNT_OF(endings); kind++) {
        if (is_one_of(path + start, size, endings[kind])) {
            *length = start - 1;
            return (file_ending)kind;
        }
    }
    return letters_only && size > 1 ? ENDING_UNKNOWN : ENDING_TEXT;
}

file_ending ending_of(const char *path) {
    size_t length = strlen(path);
    return length > 0 && path[length - 1] == '~' ? ENDING_NO_ANSWER : take_ending(path, &length);
}

size_t stem_length(const char *path) {
    size_t length = strlen(path);
    for (size_t before = length + 1; length < before;) {
        before = length;
        take_ending(path, &length);
    }
    return length;
}

bool is_litter(const char *name, size_t length) {
    const bytes step = {name, length};
    if (length > 0 && name[0] == '.') {
        return slice_starts(step, "._") || slice_starts(step, ".~lock.") ||
               slice_starts(step, ".#") ||
               (length > 4 && is_one_of(name + length - 4, 4, ".swp .swo")) ||
               is_one_of(name, length,
                         ".ds_store .git .gitignore .gitkeep .gitattributes .github .svn .hg .idea "
                         ".vscode .ipynb_checkpoints .trashes .spotlight-v100 .fseventsd "
                         ".localized .directory");
    }
    return slice_starts(step, "~$") ||
           (length >= 8 && is_one_of(name, length, "__macosx thumbs.db desktop.ini"));
}

static outcome from_latin1(context *cx, const char *name, const char **normal) {
    text out = text_start(cx);
    for (const unsigned char *byte = (const unsigned char *)name; *byte != 0; byte++) {
        add_code_point(&out, *byte);
    }
    return text_finish(&out, normal);
}

outcome name_normalise(context *cx, const char *name, const char **normal) {
    const char *cursor = name;
    while (*cursor != '\0' && (unsigned char)*cursor < 0x80) {
        cursor++;
    }
    *normal = name;
    if (*cursor == '\0') {
        return OUTCOME_OK;
    }
    utf8proc_uint8_t *composed = NULL;
    const utf8proc_ssize_t length =
        utf8proc_map((const utf8proc_uint8_t *)name, 0, &composed,
                     UTF8PROC_NULLTERM | UTF8PROC_STABLE | UTF8PROC_COMPOSE);
    if (length == UTF8PROC_ERROR_INVALIDUTF8) {
        return from_latin1(cx, name, normal);
    }
    *normal = length < 0 ? NULL : fsm_arena_string(arena_of(cx), (char *)composed, (size_t)length);
    free(composed);
    return *normal == NULL ? out_of_memory(cx) : OUTCOME_OK;
}
