#include "grader/collect/code_page.h"

#include <errno.h>
#include <iconv.h>
#include <string.h>
#include <utf8proc.h>

/* Of two that fit as well, the earlier wins. 850 has all of 437's Latin letters. */
static const char *const pages[] = {"CP850", "CP437", "CP852", "CP857", "CP1252", "CP866",
                                    "CP737", "CP932", "CP936", "CP949", "CP950"};

outcome code_page_decode(context *cx, const char *page, bytes raw, const char **decoded) {
    enum { MOST_BYTES_FOR_ONE = 3 };
    size_t room = raw.length * MOST_BYTES_FOR_ONE;
    char *source = fsm_arena_string(arena_of(cx), raw.data, raw.length);
    char *target = NEW_ZEROED(cx, char, room + 1);
    if (source == NULL || target == NULL) {
        return out_of_memory(cx);
    }
    *decoded = NULL;
    iconv_t converter = iconv_open("UTF-8", page);
    if ((intptr_t)converter == -1) {
        return errno == ENOMEM ? out_of_memory(cx) : OUTCOME_OK;
    }
    char *end = target;
    if (iconv(converter, &source, &raw.length, &end, &room) != (size_t)-1) {
        *decoded = target;
    }
    iconv_close(converter);
    return OUTCOME_OK;
}

typedef enum { NO_LETTER, ASCII_LETTER, ACCENTED_LATIN, OTHER_SCRIPT } letter_kind;

static letter_kind kind_of(int32_t character) {
    enum { END_OF_LATIN = 0x250, FIRST_HALF_WIDTH = 0xff61, FIRST_LATIN_1_LETTER = 0xc0 };
    const utf8proc_category_t category = utf8proc_category(character);
    if (category < UTF8PROC_CATEGORY_LU || category > UTF8PROC_CATEGORY_LO ||
        character >= FIRST_HALF_WIDTH || (character >= 0x80 && character < FIRST_LATIN_1_LETTER)) {
        return NO_LETTER;
    }
    return character < 0x80           ? ASCII_LETTER
           : character < END_OF_LATIN ? ACCENTED_LATIN
                                      : OTHER_SCRIPT;
}

/* Counts what names do not have: signs, capitals inside words, two scripts in one, runs of accents.
 */
static int64_t count_oddities(const char *decoded) {
    int64_t oddities = 0;
    int32_t before = ' ';
    uint32_t accents_in_a_row = 0;
    for (const char *at = decoded; *at != '\0';) {
        int32_t character = 0;
        const utf8proc_ssize_t size =
            utf8proc_iterate((const utf8proc_uint8_t *)at, -1, &character);
        at += size > 0 ? size : 1;
        const letter_kind kind = kind_of(character);
        const bool in_word = kind != NO_LETTER && kind_of(before) != NO_LETTER;
        accents_in_a_row = kind == ACCENTED_LATIN ? accents_in_a_row + 1 : 0;
        oddities += character >= 0x80 && kind == NO_LETTER;
        oddities += in_word && (kind == OTHER_SCRIPT) != (kind_of(before) == OTHER_SCRIPT);
        oddities += character >= 0x80 && utf8proc_category(character) == UTF8PROC_CATEGORY_LU &&
                    utf8proc_category(before) == UTF8PROC_CATEGORY_LL;
        oddities += accents_in_a_row > 2;
        before = character;
    }
    return oddities;
}

/* Word by word, since a roster and a folder may put a name's parts in different orders. */
static int64_t count_expected(const char *decoded, fsm_names expected) {
    int64_t count = 0;
    for (uint32_t i = 0; i < expected.count; i++) {
        for (const char *at = expected.items[i]; *at != '\0'; at += strspn(at, " ,")) {
            char word[64];
            const size_t length = strcspn(at, " ,");
            bool is_plain = true;
            for (size_t k = 0; k < length; k++) {
                is_plain = is_plain && (unsigned char)at[k] < 0x80;
            }
            if (!is_plain && length < sizeof word) {
                memcpy(word, at, length);
                word[length] = '\0';
                count += strstr(decoded, word) != NULL;
            }
            at += length;
        }
    }
    return count;
}

outcome code_page_guess(context *cx, bytes sample, fsm_names expected, const char **page) {
    int64_t best = INT64_MIN;
    *page = NULL;
    for (size_t i = 0; i < COUNT_OF(pages); i++) {
        const fsm_arena_mark mark = fsm_arena_here(arena_of(cx));
        const char *decoded = NULL;
        TRY(code_page_decode(cx, pages[i], sample, &decoded));
        if (decoded != NULL) {
            const int64_t score = count_expected(decoded, expected) * 4 * (int64_t)sample.length -
                                  count_oddities(decoded);
            *page = score > best ? pages[i] : *page;
            best = score > best ? score : best;
        }
        fsm_arena_rewind(arena_of(cx), mark);
    }
    return OUTCOME_OK;
}
