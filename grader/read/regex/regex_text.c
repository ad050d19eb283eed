#include "grader/read/regex/regex_text.h"

#include <inttypes.h>

#include "grader/read/regex/regex.h"
#include "grader/read/vocabulary/spellings.h"
#include "grader/support/slice.h"
#include "grader/support/text.h"

enum { LONGEST_REMARK = 32 };

/* A line without its wrappings, and what speaks for and against its being the expression. */
typedef struct {
    bytes body;
    place at;
    bool labelled;
    /* It was a quoted CSV field, so its quotes are doubled. */
    bool quoted;
    bool has_operator;
    bool has_gap;
    bool foreign;
    /* A separator between cells, an arrow, or a mark that no expression starts with. */
    bool tabular;
    uint32_t prose_words;
    /* Words after the expression, which were cut off. */
    bytes remark;
} line_facts;

static bool alphabet_uses(fsm_names alphabet, const char *piece) {
    for (uint32_t i = 0; i < alphabet.count; i++) {
        if (strstr(alphabet.items[i], piece) != NULL) {
            return true;
        }
    }
    return false;
}

static bool is_comment(bytes line, fsm_names alphabet) {
    if (slice_starts(line, "//") || slice_starts(line, "```") || slice_starts(line, "sep=") ||
        slice_is(line, "$$") || slice_is(line, "\\[") || slice_is(line, "\\]") ||
        slice_starts(line, "\\begin{") || slice_starts(line, "\\end{")) {
        return true;
    }
    const char mark[] = {slice_first(line), '\0'};
    return is_among(mark[0], "#%") &&
           (slice_starts(slice_from(line, 1), " ") || !alphabet_uses(alphabet, mark));
}

/* Takes off the empty cells that a spreadsheet writes around the only one. */
static bytes without_empty_cells(bytes line) {
    while (is_among(slice_last(line), ",; \t")) {
        line.length--;
    }
    while (is_among(slice_first(line), ",; \t")) {
        line = slice_from(line, 1);
    }
    return line;
}

static bool unwrap(bytes *body, const char *opening, const char *closing) {
    bytes inside = *body;
    if (!slice_skip(&inside, opening) || !slice_drop(&inside, closing)) {
        return false;
    }
    *body = slice_trim(inside);
    return true;
}

static void take_off_wrappings(line_facts *line, fsm_names alphabet) {
    static const char *const pairs[][2] = {{"$$", "$$"},   {"$", "$"}, {"\\(", "\\)"}, {"`", "`"},
                                           {"\\[", "\\]"}, {"/", "/"}, {"r\"", "\""}};
    bytes inside = line->body;
    if (unwrap(&inside, "\"", "\"") && inside.length > 0 &&
        slice_find(inside, "\"") == slice_find(inside, "\"\"")) {
        line->body = inside;
        line->quoted = true;
    }
    for (size_t i = 0; i < COUNT_OF(pairs); i++) {
        if (!alphabet_uses(alphabet, pairs[i][0] + strlen(pairs[i][0]) - 1)) {
            unwrap(&line->body, pairs[i][0], pairs[i][1]);
        }
    }
    /* Quotes around one symbol stay. L(R) is the language of R. */
    inside = line->body;
    if (alphabet.count > 0 && unwrap(&inside, "'", "'") && !slice_holds(inside, "'") &&
        inside.length > 1 && slice_holds(inside, "*") && !alphabet_uses(alphabet, "*")) {
        line->body = inside;
    }
    inside = line->body;
    if (alphabet.count > 0 && !alphabet_uses(alphabet, "L") && slice_starts(inside, "L(")) {
        inside = slice_from(inside, 1);
        line->body = slice_unbracket(&inside) ? inside : line->body;
    }
    /* Markdown's bold, since no expression starts with a star. */
    (void)unwrap(&line->body, "**", "**");
}

/* The length of "p1", "Q2b" or "3" at the start of a line. */
static size_t number_length(bytes line) {
    size_t at = is_among(slice_first(line), "pPqQ");
    const size_t digits = at;
    while (at < line.length && is_digit(line.data[at])) {
        at++;
    }
    return at == digits ? 0 : at + (at < line.length && is_lower(line.data[at]));
}

/* The length of "a) ", "(c) ", "Q1 " or "- ", where the alphabet cannot spell it; else 0. */
static size_t bullet_length(bytes line, fsm_names alphabet) {
    const size_t gap = slice_find(line, " ");
    bytes bullet = slice_between(line, 0, gap);
    if (gap == 2 && is_letter(bullet.data[0]) && bullet.data[1] == ')') {
        return gap + (gap < line.length);
    }
    const bool numbered = is_letter(slice_first(bullet)) && number_length(bullet) == gap;
    const bool lettered =
        slice_unbracket(&bullet) && bullet.length == 1 && is_among(bullet.data[0], "abcd");
    const char first[] = {slice_first(bullet), '\0'};
    const bool foreign = alphabet.count > 0 && !alphabet_uses(alphabet, first);
    return foreign && gap < line.length && (numbered || lettered || slice_is(bullet, "-")) ? gap + 1
                                                                                           : 0;
}

/* The length of "R =", "Answer:", "L(M) =", "1. " or "regex," at the start of a line, or 0. */
static size_t label_length(bytes line, fsm_names alphabet) {
    const size_t bullet = bullet_length(line, alphabet);
    if (bullet > 0) {
        return bullet;
    }
    const size_t verb = slice_find(line, " is ");
    const bytes subject = slice_between(line, 0, verb);
    if (verb < line.length && (slice_ends(subject, "egex") || slice_ends(subject, "xpression") ||
                               slice_ends(subject, "nswer") || slice_ends(subject, "RE"))) {
        return verb + strlen(" is ");
    }
    const bytes after_number = slice_from(line, number_length(line));
    if (after_number.length < line.length &&
        (slice_starts(after_number, ") ") ||
         (slice_starts(after_number, ". ") && line.data[0] != '0' &&
          !alphabet_uses(alphabet, ".")))) {
        return line.length - after_number.length + 2;
    }
    for (size_t at = 0; at < line.length && !is_among(line.data[at], "'*|+[\\"); at++) {
        const char mark[] = {line.data[at], '\0'};
        const bytes label = slice_between(line, 0, at);
        if (is_among(mark[0], "=:") && slice_last(label) != '?' &&
            (!alphabet_uses(alphabet, mark) || slice_is(slice_trim(label), "R"))) {
            return at + 1;
        }
        if (is_among(mark[0], ",;\t") && is_letter(slice_first(label)) &&
            (number_length(label) == at || slice_holds(label, "egex") ||
             slice_holds(label, "xpression") || slice_holds(label, "nswer"))) {
            return at + 1;
        }
    }
    return 0;
}

/* Three different letters that are neither a keyword nor the alphabet's. */
static bool is_prose_word(bytes word, fsm_names alphabet) {
    while (is_among(slice_last(word), ".,:;!")) {
        word.length--;
    }
    uint32_t letters = 0;
    uint32_t different = 0;
    bool spelt = true;
    for (size_t i = 0; i < word.length; i++) {
        const char letter[] = {word.data[i], '\0'};
        if (!is_letter(letter[0]) && (is_ascii(letter[0]) || different == 0)) {
            return false;
        }
        const uint32_t bit = is_ascii(letter[0]) ? 1U << (lower_case(letter[0]) - 'a') : 1U << 26;
        if ((letters & bit) == 0) {
            different++;
            spelt = spelt && alphabet_uses(alphabet, letter);
        }
        letters |= bit;
    }
    return different >= 3 && !spelt && !spells(word, MEANS_EPSILON) &&
           !spells(word, MEANS_EMPTY_SET);
}

static void count_prose(line_facts *line, fsm_names alphabet) {
    for (bytes rest = line->body; rest.length > 0 && line->prose_words < 3;) {
        const size_t end = slice_find(rest, " ");
        line->prose_words += is_prose_word(slice_between(rest, 0, end), alphabet);
        rest = slice_from(rest, end + (end < rest.length));
    }
}

/* Looks at what is outside quotes, and cuts off a closing comment. */
static void survey_body(line_facts *line, fsm_names alphabet) {
    const bytes body = line->body;
    size_t depth = 0;
    bool in_quotes = false;
    line->tabular = is_among(slice_first(body), "*|>");
    for (size_t at = 0; at < body.length; at++) {
        const bytes rest = slice_from(body, at);
        const char c = rest.data[0];
        if (c == '\\') {
            line->has_operator = line->has_operator || slice_starts(rest, "\\cup");
            at++;
        } else if (c == '\'' || in_quotes) {
            in_quotes = in_quotes != (c == '\'');
        } else if (c == ' ' && (slice_starts(rest, " // ") ||
                                (slice_starts(rest, " # ") && !alphabet_uses(alphabet, "#")))) {
            line->body = slice_trim(slice_between(body, 0, at));
            return;
        } else {
            depth += is_among(c, "([{");
            depth -= is_among(c, ")]}") && depth > 0;
            line->has_operator = line->has_operator || is_among(c, "*|+") ||
                                 (!is_ascii(c) && slice_starts(rest, "∪")) ||
                                 (c == ' ' && slice_starts(rest, " U "));
            line->has_gap =
                line->has_gap ||
                (c == ' ' && at > 0 && at + 1 < body.length &&
                 (is_alphanumeric(body.data[at - 1]) || body.data[at - 1] == '*') &&
                 is_alphanumeric(rest.data[1]) && body.data[at - 1] != 'U' && rest.data[1] != 'U');
            line->tabular = line->tabular || (depth == 0 && is_among(c, ",;\t&")) || c == '>' ||
                            (!is_ascii(c) && slice_starts(rest, "→"));
        }
    }
}

/* "0*1 (ends in 1)" or "0*1 <- final answer": two words or more, with no operator among them. */
static void cut_remark(line_facts *line, fsm_names alphabet) {
    const bytes body = line->body;
    size_t cut = body.length;
    size_t words = 0;
    bool prose = false;
    for (size_t end = body.length, begin = end; begin > 0 && words < LONGEST_REMARK; end = begin) {
        for (begin = end - 1; begin > 0 && body.data[begin] != ' ';) {
            begin--;
        }
        bytes word = slice_trim(slice_between(body, begin, end));
        if (slice_holds(word, "*") || slice_holds(word, "|") || slice_holds(word, "+") ||
            begin == 0) {
            break;
        }
        words += word.length > 0;
        const bool dash = slice_made_of(word, "<->") || slice_is(word, "–") || slice_is(word, "←");
        (void)slice_skip(&word, "(");
        const bool opens = is_prose_word(word, alphabet) && !slice_is(word, "union");
        prose = prose || opens;
        cut = prose && words > 1 && (opens || dash) ? begin : cut;
    }
    const bytes kept = slice_trim(slice_between(body, 0, cut));
    line_facts rest = {.body = kept};
    count_prose(&rest, alphabet);
    if (alphabet.count > 0 && rest.prose_words == 0 &&
        (slice_holds(kept, "*") || slice_holds(kept, "("))) {
        line->remark = slice_trim(slice_from(body, cut));
        line->body = kept;
    }
}

/* "HW 1" or "problem,regex": letters that the alphabet lacks, and no operator. */
static bool is_foreign(const line_facts *line, fsm_names alphabet) {
    size_t foreign = 0;
    for (size_t i = 0; i < line->body.length && i < LONGEST_REMARK && alphabet.count > 0; i++) {
        const char letter[] = {line->body.data[i], '\0'};
        const char lowered[] = {lower_case(letter[0]), '\0'};
        foreign += is_letter(letter[0]) && !alphabet_uses(alphabet, letter) &&
                   !alphabet_uses(alphabet, lowered);
    }
    return foreign > 1 && !line->has_operator;
}

/* False for a line with nothing to consider: empty, a comment, a heading or the alphabet. */
static bool examine(bytes written, uint32_t number, fsm_names alphabet, line_facts *line) {
    *line = (line_facts){.body = without_empty_cells(written)};
    take_off_wrappings(line, alphabet);
    if (is_comment(slice_trim(written), alphabet) || is_comment(line->body, alphabet)) {
        return false;
    }
    for (int labels = 0; labels < 2; labels++) {
        const size_t length = label_length(line->body, alphabet);
        if (length > 0 &&
            spells(slice_trim(slice_between(line->body, 0, length - 1)), MEANS_ALPHABET)) {
            return false;
        }
        line->labelled = line->labelled || length > 0;
        line->body = slice_trim(slice_from(line->body, length));
        take_off_wrappings(line, alphabet);
    }
    cut_remark(line, alphabet);
    survey_body(line, alphabet);
    count_prose(line, alphabet);
    line->foreign = is_foreign(line, alphabet);
    const size_t before =
        slice_characters((bytes){written.data, (size_t)(line->body.data - written.data)});
    line->at = (place){number, (uint32_t)before + 1};
    return line->body.length > 0;
}

/* How surely a line among others is the expression; 0 for a title. */
static int standing(const line_facts *line) {
    const bool numbers =
        is_letter(slice_first(line->body)) && number_length(line->body) + 1 >= line->body.length;
    if (line->prose_words > 0 || (numbers && line->body.length > 1 && !line->has_operator &&
                                  number_length(line->body) > 0)) {
        return line->has_operator && line->prose_words < 3;
    }
    const bool bare = !line->labelled && !line->foreign;
    return (line->has_operator || bare) && line->remark.length == 0 ? 3 : 2;
}

typedef struct {
    line_facts best;
    /* The number of another line that stands as well, or 0. */
    uint32_t rival;
    uint32_t line_count;
    uint32_t lines_with_bars;
    bool any_tabular;
} choice;

static choice choose_line(bytes whole, fsm_names alphabet, bool stop_at_table) {
    enum { MOST_LINES_AROUND = 12 };
    choice made = {0};
    bytes written;
    for (uint32_t number = 1; slice_next_line(&whole, &written); number++) {
        line_facts line;
        if (!examine(written, number, alphabet, &line)) {
            continue;
        }
        if (made.line_count++ == 0 || standing(&line) > standing(&made.best)) {
            made.best = line;
            made.rival = 0;
        } else if (standing(&line) == standing(&made.best) && made.rival == 0) {
            made.rival = number;
        }
        made.lines_with_bars += slice_holds(line.body, "|");
        made.any_tabular = made.any_tabular || (line.tabular && line.prose_words < 2) ||
                           made.line_count > MOST_LINES_AROUND || made.lines_with_bars > 1;
        if (made.any_tabular && stop_at_table) {
            break;
        }
    }
    return made;
}

bool regex_text_likely(bytes decoded_text) {
    if (slice_starts(decoded_text, "state,")) {
        return false;
    }
    const choice made = choose_line(decoded_text, (fsm_names){0, NULL}, true);
    const line_facts *line = &made.best;
    if (made.line_count == 0 || made.any_tabular || made.rival != 0 || line->tabular) {
        return false;
    }
    if (made.line_count == 1) {
        return standing(line) > 0 || (!line->has_gap && line->prose_words < 2);
    }
    /* Under a heading, "q0* q0 q1" is a row of a table. */
    return line->has_operator && standing(line) > 1 &&
           (line->labelled || !line->has_gap || slice_holds(line->body, "("));
}

static outcome undouble_quotes(context *cx, const line_facts *line, const char **expression) {
    text out = text_start(cx);
    for (size_t i = 0; i < line->body.length; i++) {
        text_add_char(&out, line->body.data[i]);
        i += line->quoted && slice_starts(slice_from(line->body, i), "\"\"");
    }
    return text_finish(&out, expression);
}

outcome regex_text_read(context *cx, bytes decoded_text, const read_hints *hints, reading *result) {
    const choice made = choose_line(decoded_text, hints->alphabet, false);
    if (made.line_count == 0 || (standing(&made.best) == 0 && made.best.prose_words > 1)) {
        return REFUSE(cx, "bad-regex", made.best.at,
                      "the file holds no regular expression; write it on a line of its own");
    }
    if (made.rival != 0) {
        return REFUSE(cx, "bad-regex", ((place){made.rival, 1}),
                      "both line %" PRIu32 " and line %" PRIu32 " could be the expression; keep it "
                      "on one line, and start other lines with #",
                      made.best.at.line, made.rival);
    }
    if (made.best.remark.length > 0) {
        TRY(note_assume(cx, &result->notes, "remark-ignored", (place){made.best.at.line, 0},
                        "\"%.*s\" is read as a remark, and not as part of the expression",
                        SLICE_ARGUMENTS(made.best.remark)));
    }
    const char *expression = NULL;
    TRY(undouble_quotes(cx, &made.best, &expression));
    return read_regex_after_notes(cx, expression, made.best.at, hints, result);
}
