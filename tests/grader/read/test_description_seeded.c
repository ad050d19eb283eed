/* Random descriptions against an evaluator of strings that shares no code with the program. */
#include <regex.h>
#include <string.h>

#include "grader/read/description/description.h"
#include "grader/support/text.h"
#include "tests/grader/read/formats.h"
#include "tests/support/random.h"

enum { LONGEST = 7, WORDS = (2 << LONGEST) - 1, DESCRIPTIONS = 600 };

/* A word of 0's and 1's is numbered by its digits after a leading 1, less one. */
typedef struct {
    const char *text;
    long of[WORDS];
} table;

static context shared;
static context *const cx = &shared;
static rng generator;
static char words[WORDS][LONGEST + 1];

static int number_of(const char *word, size_t length) {
    int number = 1;
    for (size_t i = 0; i < length; i++) {
        number = 2 * number + (word[i] - '0');
    }
    return number - 1;
}

static int pick(int bound) {
    return (int)random_below(&generator, (uint32_t)bound);
}

static const char *const patterns[] = {"0",  "1",     "00",   "01",     "010",
                                       "0*", "00|11", "10*1", "1(0|1)", "(01)*1"};
static bool pattern_matches[COUNT_OF(patterns)][WORDS];

static void set_up(void) {
    context_init(cx, &answer_limits);
    for (int w = 1; w < WORDS; w++) {
        const char *parent = words[(w - 1) / 2];
        memcpy(words[w], parent, LONGEST);
        words[w][strlen(parent)] = (char)('0' + (w + 1) % 2);
    }
    for (size_t p = 0; p < COUNT_OF(patterns); p++) {
        regex_t compiled;
        REQUIRE_OK(regcomp(&compiled, format_string(cx, "^(%s)$", patterns[p]), REG_EXTENDED));
        for (int w = 0; w < WORDS; w++) {
            pattern_matches[p][w] = regexec(&compiled, words[w], 0, NULL, 0) == 0;
        }
        regfree(&compiled);
    }
}

static void tear_down(void) {
    context_release(cx);
}

TestSuite(description_seeded, .init = set_up, .fini = tear_down);

static long match_ends(int pattern, const char *word, bool from_start, bool to_end) {
    const size_t length = strlen(word);
    long count = 0;
    for (size_t end = to_end ? length : 0; end <= length; end++) {
        bool found = false;
        for (size_t begin = 0; begin <= (from_start ? 0 : end); begin++) {
            found = found || pattern_matches[pattern][number_of(word + begin, end - begin)];
        }
        count += found;
    }
    return count;
}

static table random_number(int depth) {
    const int kind = pick(depth > 0 ? 10 : 5);
    const int pattern = pick(COUNT_OF(patterns));
    const int n = 1 + pick(4);
    table left = {.text = ""};
    table right = {.text = ""};
    if (kind >= 5) {
        left = random_number(depth - 1);
        right = random_number(depth - 1);
    }
    const char *const texts[] = {
        format_string(cx, "%d", n),
        "length",
        "value",
        format_string(cx, "count(%s)", patterns[pattern]),
        format_string(cx, "count(%s)", patterns[pattern % 2]),
        format_string(cx, "(%s + %s)", left.text, right.text),
        format_string(cx, "(%s - %s)", left.text, right.text),
        format_string(cx, "%d*%s", n, left.text),
        format_string(cx, "(%s mod %d)", left.text, n),
        format_string(cx, "(%s mod %d)", left.text, n),
    };
    table made = {.text = texts[kind]};
    for (int w = 0; w < WORDS; w++) {
        const long a = left.of[w];
        const long amounts[] = {n,
                                (long)strlen(words[w]),
                                strtol(words[w], NULL, 2),
                                kind == 3 ? match_ends(pattern, words[w], false, false) : 0,
                                kind == 4 ? match_ends(pattern % 2, words[w], false, false) : 0,
                                a + right.of[w],
                                a - right.of[w],
                                n * a,
                                (a % n + n) % n,
                                (a % n + n) % n};
        made.of[w] = amounts[kind];
    }
    return made;
}

static table random_test(void) {
    static const char *const signs[] = {"=", "!=", "<", "<=", ">", ">="};
    const int kind = pick(9);
    const int low = pick(4) - 1;
    const int high = low + pick(3);
    const table left = random_number(2);
    const table right = random_number(pick(2));
    table made = {.text = format_string(cx, "%s %s", left.text, kind == 7 ? "even" : "odd")};
    if (kind < 6) {
        made.text = format_string(cx, "%s %s %s", left.text, signs[kind], right.text);
    } else if (kind == 6) {
        made.text = format_string(cx, "%s in %d..%d", left.text, low, high);
    }
    for (int w = 0; w < WORDS; w++) {
        const long a = left.of[w];
        const long b = right.of[w];
        const bool truths[] = {
            a == b,     a != b,    (a < b), a <= b, (a > b), a >= b, a >= low && a <= high,
            a % 2 == 0, a % 2 != 0};
        made.of[w] = truths[kind];
    }
    return made;
}

static table random_match(void) {
    static const char *const verbs[] = {"contains", "starts", "ends", "is"};
    const int kind = pick(4);
    const int pattern = pick(COUNT_OF(patterns));
    table made = {.text = format_string(cx, "%s %s", verbs[kind], patterns[pattern])};
    for (int w = 0; w < WORDS; w++) {
        made.of[w] = match_ends(pattern, words[w], kind % 2 == 1, kind >= 2) > 0;
    }
    return made;
}

enum { RUNS, BLOCKS, PREFIXES };

static bool holds_for_all(const table *inner, int pieces, int n, const char *word) {
    const char *run = n % 2 == 0 ? "0" : "1";
    for (size_t begin = 0; begin <= strlen(word); begin++) {
        for (size_t size = 0; begin + size <= strlen(word); size++) {
            const bool is_piece[] = {size > 0 && size == strspn(word + begin, run) &&
                                         (begin == 0 || word[begin - 1] != run[0]),
                                     size == (size_t)n, begin == 0};
            if (is_piece[pieces] && !inner->of[number_of(word + begin, size)]) {
                return false;
            }
        }
    }
    return true;
}

static int reversed_number(const char *word) {
    char backwards[LONGEST + 1] = "";
    for (size_t i = 0; word[i] != '\0'; i++) {
        backwards[strlen(word) - 1 - i] = word[i];
    }
    return number_of(backwards, strlen(word));
}

static table random_condition(int depth) {
    const int kind = depth == 0 ? 7 + pick(2) : pick(9);
    if (kind >= 7) {
        return kind == 7 ? random_test() : random_match();
    }
    const int n = 1 + pick(4);
    const table left = random_condition(depth - 1);
    const table right = kind == 3 || kind == 4 ? random_condition(depth - 1) : left;
    const char *const texts[] = {
        format_string(cx, "every run of %d: %s", n % 2, left.text),
        format_string(cx, "every block of %d: %s", n, left.text),
        format_string(cx, "every prefix: %s", left.text),
        format_string(cx, "(%s and %s)", left.text, right.text),
        format_string(cx, "(%s or %s)", left.text, right.text),
        format_string(cx, "not %s", left.text),
        format_string(cx, "reversed: %s", left.text),
    };
    table made = {.text = texts[kind]};
    for (int w = 0; w < WORDS; w++) {
        const bool truths[] = {left.of[w] && right.of[w], left.of[w] || right.of[w], !left.of[w],
                               left.of[reversed_number(words[w])] != 0};
        made.of[w] = kind <= PREFIXES ? holds_for_all(&left, kind, n, words[w]) : truths[kind - 3];
    }
    return made;
}

static bool accepts(const fsm_dfa *dfa, fsm_word word) {
    fsm_state state = dfa->start;
    for (uint32_t i = 0; i < word.length; i++) {
        state = fsm_dfa_next(dfa, state, word.symbols[i]);
    }
    return dfa->final[state.id];
}

/* `whole` is NULL if no DFA was found. */
static void compare_words(const table *truth, const description *stated, const fsm_dfa *whole) {
    const uint32_t bound = (uint32_t)pick(LONGEST + 1);
    fsm_dfa bounded;
    bool exact = false;
    cr_assert_eq(description_compile_up_to(cx, stated, bound, &bounded, &exact), OUTCOME_OK, "%s",
                 truth->text);
    for (int w = 0; w < WORDS; w++) {
        fsm_symbol symbols[LONGEST];
        const fsm_word word = {(uint32_t)strlen(words[w]), symbols};
        for (uint32_t i = 0; i < word.length; i++) {
            symbols[i].id = (uint32_t)(words[w][i] - '0');
        }
        const bool wanted = truth->of[w] != 0;
        bool holds = !wanted;
        REQUIRE_OK(description_holds(cx, stated, stated->root, word, &holds));
        const bool within = exact || word.length <= bound || !wanted;
        if (holds != wanted || (whole != NULL && accepts(whole, word) != wanted) ||
            (within && accepts(&bounded, word) != wanted)) {
            cr_assert_fail("%s on \"%s\"", truth->text, words[w]);
        }
    }
}

Test(description_seeded, agrees_with_a_word_by_word_evaluator) {
    limits small = answer_limits;
    small.states = 3000;
    const read_hints hints = hints_over(cx, "0 1");
    uint32_t compiled = 0;
    for (uint64_t seed = 1; seed <= DESCRIPTIONS; seed++) {
        const fsm_arena_mark mark = fsm_arena_here(arena_of(cx));
        generator = (rng){seed};
        const table truth = random_condition(1 + pick(3));
        description stated;
        cr_assert_eq(read_description(cx, truth.text, NOWHERE, &hints, (fsm_names){0},
                                      &(note_list){0}, &stated),
                     OUTCOME_OK, "%s: %s", truth.text, cx->trouble.message);
        fsm_dfa whole;
        context_set_limits(cx, &small);
        const outcome status = description_compile(cx, &stated, stated.root, &whole);
        context_set_limits(cx, &answer_limits);
        REQUIRE(status != OUTCOME_FAILED);
        compiled += status == OUTCOME_OK;
        compare_words(&truth, &stated, status == OUTCOME_OK ? &whole : NULL);
        fsm_arena_rewind(arena_of(cx), mark);
    }
    cr_assert(compiled > DESCRIPTIONS * 3 / 4 && compiled < DESCRIPTIONS, "%u", compiled);
}
