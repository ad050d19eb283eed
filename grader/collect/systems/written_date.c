#include "grader/collect/systems/written_date.h"

#include <string.h>

#include "grader/collect/file_name.h"

enum { MOST_NUMBERS = 6 };

typedef struct {
    uint64_t numbers[MOST_NUMBERS];
    uint32_t count;
    /* From 1, or 0 where no month is named. */
    uint64_t month;
    bool morning;
    bool afternoon;
    /* Such letters may say "afternoon". */
    bool has_other_script;
} date_parts;

static void read_word(const char *word, size_t length, date_parts *parts) {
    static const char *const months[] = {"jan", "feb", "mar", "apr", "may", "jun",
                                         "jul", "aug", "sep", "oct", "nov", "dec"};
    for (size_t i = 0; i < COUNT_OF(months) && length >= 3; i++) {
        if (is_one_of(word, 3, months[i])) {
            parts->month = i + 1;
        }
    }
    /* Before the time, "a" and "am" are words of other languages. */
    if (parts->count > 2) {
        parts->morning = parts->morning || is_one_of(word, length, "am a");
        parts->afternoon = parts->afternoon || is_one_of(word, length, "pm p");
    }
}

static date_parts split_date(const char *at, const char *end) {
    date_parts parts = {0};
    while (at < end && parts.count < MOST_NUMBERS) {
        const char *word = at;
        while (at < end && is_letter(*at)) {
            at++;
        }
        if (at > word) {
            read_word(word, (size_t)(at - word), &parts);
        } else if (is_digit(*at)) {
            parts.numbers[parts.count++] = take_number(&at);
        } else {
            /* Leading bytes from U+0400 on, but for the block of spaces and dashes. */
            parts.has_other_script |= (unsigned char)*at >= 0xd0 && *at != '\xe2';
            at++;
        }
    }
    return parts;
}

uint64_t written_date_order(const char *date, size_t length) {
    const date_parts parts = split_date(date, date + length);
    if (parts.has_other_script) {
        return 0;
    }
    const uint64_t *numbers = parts.numbers;
    uint64_t day = 0;
    uint32_t time_at = 0;
    /* 5-9-2025 is left unread, since it is May in one country and September in another. */
    if (parts.month != 0 && parts.count >= 2 && (numbers[0] > 31) != (numbers[1] > 31)) {
        const bool year_first = numbers[0] > 31;
        day = (numbers[year_first ? 0 : 1] * 100 + parts.month) * 100 + numbers[year_first ? 1 : 0];
        time_at = 2;
    } else if (parts.month == 0 && parts.count >= 3 && numbers[0] > 31 && numbers[1] <= 12) {
        day = (numbers[0] * 100 + numbers[1]) * 100 + numbers[2];
        time_at = 3;
    } else {
        return 0;
    }
    /* A file name cannot hold the colon, so 9:59 is often 959. */
    const bool run_together = parts.count == time_at + 1;
    uint64_t hour = run_together ? numbers[time_at] / 100 : numbers[time_at];
    const uint64_t minute = run_together ? numbers[time_at] % 100 : numbers[time_at + 1];
    if (parts.morning || parts.afternoon) {
        hour = hour % 12 + (parts.afternoon ? 12 : 0);
    }
    return ((day * 100 + hour) * 100 + minute) * 100 + numbers[time_at + 2];
}
