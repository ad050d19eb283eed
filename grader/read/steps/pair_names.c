#include "grader/read/steps/pair_names.h"

#include "grader/support/slice.h"

enum { LONGEST_SEPARATOR = 3 };

static bool is_separator(bytes between) {
    between = slice_trim(between);
    return between.length == 0 || slice_is(between, "×") ||
           (between.length == 1 && is_among(between.data[0], ",;_-|/.x"));
}

bool split_pair_name(const char *name, const given_states *first, const given_states *second,
                     fsm_state *of_first, fsm_state *of_second) {
    bytes pair = slice_of(name);
    slice_unbracket(&pair);
    uint32_t ways = 0;
    for (size_t end = 1; end < pair.length && end <= first->longest_name; end++) {
        const fsm_state left = given_state_named(first, pair.data, end);
        for (size_t begin = end;
             left.id != FSM_NONE && begin < pair.length && begin <= end + LONGEST_SEPARATOR;
             begin++) {
            const fsm_state right =
                given_state_named(second, pair.data + begin, pair.length - begin);
            if (right.id != FSM_NONE && is_separator(slice_between(pair, end, begin))) {
                *of_first = left;
                *of_second = right;
                ways++;
            }
        }
    }
    return ways == 1;
}
