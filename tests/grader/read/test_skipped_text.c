/* Both halves of the guarantee, for expressions and drawings. A wrong answer with an assumption, or
 * one that is refused, goes to review. */
#include "grader/present/diagram.h"
#include "grader/present/jflap.h"
#include "grader/present/regex.h"
#include "grader/present/tikz.h"
#include "tests/grader/read/formats.h"
#include "tests/support/random.h"

static context shared;
static context *const cx = &shared;

static void set_up(void) {
    context_init(cx, &answer_limits);
}

static void tear_down(void) {
    context_release(cx);
}

TestSuite(skipped_text, .init = set_up, .fini = tear_down);

typedef enum { IN_REGEX, IN_JFLAP, IN_DOT, IN_TIKZ } written_in;

/* How each notation lets text stand between two lines. The first always keeps the file valid. */
static const char *const wrappers[][5][2] = {
    [IN_REGEX] = {{"# ", ""}, {"", ""}, {"// ", ""}, {"Zukimo: ", ""}, {"(", ")"}},
    [IN_JFLAP] = {{"<!--", "-->"},
                  {"", ""},
                  {"<note><text>", "</text><x>1.0</x></note>"},
                  {"<label>", "</label>"},
                  {"<!--\n", "\n-->"}},
    [IN_DOT] = {{"// ", ""},
                {"", ""},
                {"/* ", " */"},
                {"label=\"", "\";"},
                {"memo [shape=plaintext, label=\"", "\"];"}},
    [IN_TIKZ] = {{"% ", ""},
                 {"", ""},
                 {"\\node at (0,3) {", "};"},
                 {"\\caption{", "}"},
                 {"\\textbf{", "}"}},
};

static void add_invented_word(text *out, rng *random) {
    static const char *const syllables[] = {"zu", "ki", "mo", "rev", "tul", "vök", "жи", "ша"};
    for (uint32_t i = 0, first = random_below(random, 8); i < 3; i++) {
        text_add(out, syllables[(first + i * 3) % COUNT_OF(syllables)]);
    }
}

/* Two to five words, and `named` among them unless it is NULL. */
static const char *invented_sentence(rng *random, const char *named) {
    text out = text_start(cx);
    const uint32_t count = 2 + random_below(random, 4);
    const uint32_t slot = random_below(random, count + 1);
    for (uint32_t i = 0; i <= count; i++) {
        if (i != slot) {
            add_invented_word(&out, random);
        } else if (named != NULL) {
            text_add(&out, named);
        }
        text_add(&out, i < count ? " " : "");
    }
    return out.data;
}

/* On a line of its own, or at the end of a line. */
static const char *with_text(rng *random, const char *file, const char *const *wrapper,
                             const char *sentence) {
    size_t at = random_below(random, (uint32_t)strlen(file) + 1);
    at = random_chance(random, 15) ? 0 : at + strcspn(file + at, "\n");
    const char *before = at == 0 ? "" : random_chance(random, 50) ? "\n" : " ";
    return format_string(cx, "%.*s%s%s%s%s\n%s", (int)at, file, before, wrapper[0], sentence,
                         wrapper[1], file + at);
}

static const char *written(written_in format, const fsm_machine *machine) {
    text out = text_start(cx);
    if (format == IN_JFLAP) {
        jflap_add_machine(&out, machine);
    } else {
        REQUIRE_OK(format == IN_REGEX ? regex_add(&out, machine)
                   : format == IN_DOT ? diagram_dot(&out, machine, NULL)
                                      : tikz_add_machine(&out, machine, NULL));
    }
    return out.data;
}

static void check_guarantee(written_in format) {
    static const char *const pieces[] = {"a", "ba", "b*", "(a|b)", "ε"};
    enum { ROUNDS = 400 };
    rng random = {17 + format};
    read_hints hints = hints_over(cx, "a b");
    hints.form = format == IN_REGEX ? FORM_REGEX : FORM_ANY;
    uint32_t tried = 0;
    uint32_t refused = 0;
    while (tried < ROUNDS) {
        const fsm_machine machine = random_machine(arena_of(cx), &random, RANDOM_PARTIAL_DFA,
                                                   2 + random_below(&random, 3), 2);
        if (!machine.final[1]) {
            continue;
        }
        tried++;
        const char *clean = written(format, &machine);
        const char *named =
            format == IN_REGEX
                ? pieces[random_below(&random, COUNT_OF(pieces))]
                : machine.state_names.items[random_below(&random, machine.state_count)];
        const char *const harmless[] = {
            clean, format_string(cx, "%s\n%s", invented_sentence(&random, NULL), clean),
            with_text(&random, clean, wrappers[format][0], invented_sentence(&random, NULL))};
        reading read;
        for (size_t i = 0; i < COUNT_OF(harmless); i++) {
            cr_assert_eq(read_machine(cx, slice_of(harmless[i]), &hints, &read), OUTCOME_OK,
                         "%s\n%s", harmless[i], cx->trouble.message);
            cr_assert(same_language(cx, &read.machine, &machine) &&
                          !notes_hold_assumption(&read.notes),
                      "%s\n%s", harmless[i], codes_of(cx, &read.notes));
        }
        const char *file = with_text(&random, clean, wrappers[format][random_below(&random, 5)],
                                     invented_sentence(&random, named));
        const outcome status = read_machine(cx, slice_of(file), &hints, &read);
        refused += status == OUTCOME_REFUSED;
        cr_assert(status == OUTCOME_REFUSED ||
                      (status == OUTCOME_OK && notes_hold_assumption(&read.notes)),
                  "%s", file);
    }
    cr_expect_lt(refused, ROUNDS / 10);
}

Test(skipped_text, around_an_expression) {
    check_guarantee(IN_REGEX);
}

Test(skipped_text, in_jflap) {
    check_guarantee(IN_JFLAP);
}

Test(skipped_text, in_dot) {
    check_guarantee(IN_DOT);
}

Test(skipped_text, in_tikz) {
    check_guarantee(IN_TIKZ);
}
