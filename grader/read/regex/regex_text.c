#include "grader/read/regex/regex_text.h"

#include <inttypes.h>

#include "core/equivalence.h"
#include "grader/read/names/mentions.h"
#include "grader/read/regex/line.h"
#include "grader/read/regex/regex.h"
#include "grader/read/vocabulary/spellings.h"
#include "grader/support/text.h"

enum { MOST_PARTS = 24, MOST_LINES_AROUND = 12, MOST_COMPARED = 4 };
/* In characters and in words, of what may join symbols to the expression. */
enum { LONGEST_CONJUNCTION = 5, LONGEST_OPERATION = 3 };

/* How surely a line among others is the expression. */
typedef enum { IS_TITLE, IS_UNLIKELY, IS_AMID_PROSE, IS_POSSIBLE, IS_PLAIN } standing;

typedef struct {
    regex_terms terms;
    const char *names[MOST_PARTS];
    regex_line parts[MOST_PARTS];
    regex_line best;
    standing best_standing;
    uint32_t best_number;
    /* The number of another line that stands as well, or 0. */
    uint32_t rival;
    uint32_t line_count;
    /* Lines of symbols with no operator, which may be rows of a table. */
    uint32_t bare_count;
    bool any_tabular;
} choice;

/* Q1 or p2. */
static bool opens_like_a_question_number(bytes body) {
    return body.length > 1 && is_among(body.data[0], "pPqQ") && is_digit(body.data[1]);
}

/* "(a)", "1." or "## Part b" on a line of its own. */
static bool numbers_the_question(bytes written) {
    written = slice_trim(written);
    while (slice_skip(&written, "#")) {
        written = slice_trim(written);
    }
    return item_number_length(written) == written.length || is_numbered_title(written);
}

static standing standing_of(const regex_line *line, regex_terms terms) {
    terms.sample = slice_between(line->body, 0, 0);
    const word_counts words = count_words(line->body, &terms);
    const bytes label = slice_trim(line->label);
    if (words.prose > (words.has_operator ? 2 : 0) || spells(label, MEANS_TRIED_WORD)) {
        return IS_TITLE;
    }
    const size_t prose_ends = (size_t)(line->lead.length > 0) + (line->remark.length > 0);
    if (words.has_operator) {
        return words.prose > 0 ? IS_UNLIKELY : (standing)(IS_PLAIN - prose_ends);
    }
    if ((words.operands == 0 && words.foreign == 1 && opens_like_a_question_number(line->body)) ||
        (label.length == 0 && numbers_the_question(line->body))) {
        return IS_TITLE;
    }
    const bool spelt = words.foreign == 0 || terms.alphabet.count == 0;
    return spelt && slice_last(label) != ':' ? IS_POSSIBLE : spelt ? IS_AMID_PROSE : IS_UNLIKELY;
}

/* The S of "CS 301" and the Q of "Q1" are no parts, so a line must look like an expression. */
static bool uses_part(const regex_line *line, const regex_line *part, regex_terms terms) {
    const bytes name = part->name;
    for (bytes rest = line->body; rest.length >= name.length; rest = slice_from(rest, 1)) {
        if (memcmp(rest.data, name.data, name.length) == 0 &&
            (rest.data == line->body.data || rest.data[-1] != '\\')) {
            terms.sample = part->body;
            const word_counts words = count_words(line->body, &terms);
            const bool is_spelt = words.foreign == 0 &&
                                  !(name.length == 1 && opens_like_a_question_number(line->body));
            return words.prose == 0 && line->remark.length + line->lead.length == 0 &&
                   (is_spelt || words.has_operator || line->name.length > 0);
        }
    }
    return false;
}

/* A named part is defined by a line such as X = (0|1)*, and used by another. */
static outcome find_parts(context *cx, bytes whole, choice *made) {
    regex_terms *terms = &made->terms;
    bytes defining[MOST_PARTS];
    uint32_t count = 0;
    bytes written;
    uint32_t number = 0;
    for (bytes rest = whole;
         count < MOST_PARTS && next_regex_line(&rest, terms->alphabet, &written, &number);) {
        const regex_line line = split_regex_line(written, terms);
        const regex_terms symbols = {terms->alphabet, .sample = {"", 0}};
        if (line.name.length > 0 && !line.is_frame &&
            count_words(line.name, &symbols).foreign > 0) {
            defining[count] = written;
            TRY(slice_copy(cx, line.name, &made->names[count++]));
        }
    }
    terms->parts = (fsm_names){count, made->names};
    for (uint32_t i = 0; i < count; i++) {
        made->parts[i] = split_regex_line(defining[i], terms);
    }
    bool used[MOST_PARTS] = {false};
    number = 0;
    for (bytes rest = whole;
         count > 0 && next_regex_line(&rest, terms->alphabet, &written, &number);) {
        const regex_line line = split_regex_line(written, terms);
        for (uint32_t i = 0; i < count; i++) {
            used[i] |=
                !slice_is(line.name, made->names[i]) && uses_part(&line, &made->parts[i], *terms);
        }
    }
    terms->parts.count = 0;
    for (uint32_t i = 0; i < count; i++) {
        if (used[i]) {
            made->names[terms->parts.count] = made->names[i];
            made->parts[terms->parts.count++] = made->parts[i];
        }
    }
    return OUTCOME_OK;
}

/* The part with the longest name that starts `rest`, or NULL. */
static const regex_line *part_at(const choice *made, bytes rest) {
    const regex_line *found = NULL;
    for (uint32_t i = 0; i < made->terms.parts.count; i++) {
        if (slice_starts(rest, made->names[i]) &&
            (found == NULL || made->parts[i].name.length > found->name.length)) {
            found = &made->parts[i];
        }
    }
    return found;
}

static void choose_line(bytes whole, bool stop_at_table, choice *made) {
    static const char *const bar[] = {"|", NULL};
    uint32_t lines_with_bars = 0;
    bool defines_part = false;
    bytes written;
    for (uint32_t number = 0; next_regex_line(&whole, made->terms.alphabet, &written, &number) &&
                              !(stop_at_table && made->any_tabular);) {
        const regex_line line = split_regex_line(written, &made->terms);
        const regex_line *part = part_at(made, line.name);
        const bool restates = slice_is(slice_trim(line.label), "=") && made->rival == 0;
        defines_part = restates ? defines_part : part != NULL && part->body.data == line.body.data;
        if (line.is_frame || line.body.length == 0 || defines_part) {
            continue;
        }
        const standing stands = standing_of(&line, made->terms);
        const bool is_bare = stands == IS_POSSIBLE && line.lead.length + line.remark.length +
                                                              made->best.lead.length +
                                                              made->best.remark.length ==
                                                          0;
        if (made->line_count++ == 0 || stands + restates > made->best_standing) {
            made->best = line;
            made->best_standing = stands;
            made->best_number = number;
            made->rival = 0;
        } else if (stands == made->best_standing && made->rival == 0 &&
                   (stands != IS_POSSIBLE || is_bare || stop_at_table)) {
            made->rival = number;
        }
        made->bare_count +=
            stands == IS_POSSIBLE && line.label.length + line.lead.length + line.remark.length == 0;
        lines_with_bars +=
            slice_find_outside(line.body, bar) < line.body.length && line.label.length == 0;
        /* After a word such as "Examples:", commas part no cells. */
        const size_t prose = count_words(line.body, &made->terms).prose +
                             2 * count_words(line.label, &made->terms).prose +
                             count_words(line.remark, &made->terms).prose;
        made->any_tabular |= (is_tabular(line.body) && prose < 2) ||
                             made->line_count > MOST_LINES_AROUND || lines_with_bars > 1;
    }
}

/* Under a heading, "q0* q0 q1" is a row of a table. */
static bool has_gap(bytes body) {
    for (size_t at = 1; at + 1 < body.length; at++) {
        const char before = body.data[at - 1];
        const char after = body.data[at + 1];
        if (body.data[at] == ' ' && (is_alphanumeric(before) || before == '*') &&
            is_alphanumeric(after) && before != 'U' && after != 'U') {
            return true;
        }
    }
    return false;
}

outcome regex_text_likely(context *cx, bytes decoded_text, bool *likely) {
    choice made = {.terms = {.sample = {"", 0}}};
    *likely = false;
    choose_line(decoded_text, true, &made);
    if (made.any_tabular || made.line_count == 0 || slice_starts(decoded_text, "state,")) {
        return OUTCOME_OK;
    }
    const bool alone = made.line_count == 1;
    made = (choice){.terms = made.terms};
    TRY(find_parts(cx, decoded_text, &made));
    choose_line(decoded_text, true, &made);
    const regex_line *line = &made.best;
    const word_counts words = count_words(line->body, &made.terms);
    if (made.line_count == 0 || made.rival != 0 || is_tabular(line->body)) {
        return OUTCOME_OK;
    }
    const bool stands_out =
        words.has_operator && made.best_standing > IS_UNLIKELY &&
        (line->label.length > 0 || (!has_gap(line->body) && made.bare_count == 0) ||
         slice_holds(line->body, "("));
    const bool is_no_sentence =
        made.best_standing > IS_TITLE || (!has_gap(line->body) && words.prose < 2);
    *likely = alone ? is_no_sentence
                    : stands_out ||
                          (made.terms.parts.count > 0 &&
                           slice_find_any(made.parts[0].body, "*|+") < made.parts[0].body.length);
    return OUTCOME_OK;
}

/* Puts each part in place of its name, in brackets. */
static outcome write_out(text *out, const choice *made, const regex_line *line, uint32_t depth) {
    if (depth > made->terms.parts.count) {
        return REFUSE(out->cx, "bad-regex", ((place){made->best_number, 0}),
                      "%.*s is defined by itself; write the repetition with *",
                      SLICE_ARGUMENTS(line->name));
    }
    bool in_quotes = false;
    bool in_command = false;
    for (bytes rest = line->body; rest.length > 0;) {
        const regex_line *part = in_quotes || in_command ? NULL : part_at(made, rest);
        if (part != NULL && out->length > out->cx->limits.steps / STEPS_PER_LINE_BYTE) {
            return from_core(out->cx, FSM_TOO_MANY_STEPS);
        }
        if (part != NULL) {
            text_add_char(out, '(');
            TRY(write_out(out, made, part, depth + 1));
            text_add_char(out, ')');
            rest = slice_from(rest, part->name.length);
            continue;
        }
        const char c = rest.data[0];
        in_quotes = in_quotes != (c == '\'');
        in_command = c == '\\' || (in_command && is_letter(c));
        text_add_char(out, c);
        rest = slice_from(rest, line->quoted && slice_starts(rest, "\"\"") ? 2 : 1);
    }
    return out->failed ? out_of_memory(out->cx) : OUTCOME_OK;
}

static bool could_be_part(const void *terms, bytes written) {
    return count_words(written, terms).operands > 0 ||
           (written.length == 1 && is_among(written.data[0], "*+?"));
}

static outcome sweep(account *book, const regex_terms *terms, note_list *notes) {
    return account_sweep(book, (sweep_terms){.could_matter = could_be_part, .about = terms}, notes);
}

outcome sweep_around_regex(account *book, const char *expression, const read_hints *hints,
                           note_list *notes) {
    return sweep(book, &(regex_terms){hints->alphabet, .sample = slice_of(expression)}, notes);
}

/* The text around the chosen line, while it is accounted for. */
typedef struct {
    account book;
    const choice *made;
    const read_hints *hints;
    note_list *notes;
    uint32_t compared;
} surroundings;

static bool opens_with(bytes written, meaning_list meant) {
    written = slice_strip(written, " (*-#>", " *:=");
    return spells_any(written, meant) ||
           spells_any(slice_between(written, 0, slice_find_any(written, " ,")), meant);
}

/* "or 1" after the expression or "1 |" before it: symbols, with at most one short word to join. */
static bool continues(const choice *made, bytes written) {
    const word_counts words = count_words(written, &made->terms);
    const bool follows = written.data > made->best.body.data;
    return words.operands > 0 && ((words.foreign_characters <= LONGEST_CONJUNCTION &&
                                   (follows || !words.begins_foreign)) ||
                                  (follows && words.foreign <= LONGEST_OPERATION &&
                                   opens_with(written, ANY_OF(MEANS_OPERATION))));
}

/* Words that run straight into the expression make a sentence with it, which may say anything. */
static bool runs_on(const choice *made, const regex_line *line, bytes prose) {
    if (prose.data < line->body.data) {
        return is_alphanumeric(slice_last(prose)) &&
               (count_words(prose, &made->terms).operands > 0 ||
                opens_with(prose, ANY_OF(MEANS_OPERATION)));
    }
    const bool is_set_off = prose.data != line->body.data + line->body.length + 1 ||
                            prose.data[-1] != ' ' || is_among(slice_first(prose), "([<-\xE2");
    return continues(made, prose) || opens_with(prose, ANY_OF(MEANS_OPERATION)) ||
           !(is_set_off || opens_with(prose, ANY_OF(MEANS_BECAUSE, MEANS_STATING, MEANS_WORD_IN,
                                                    MEANS_NO_ANSWER)));
}

/* Prose that `may_belong` to the expression casts doubt even on a right answer. */
static outcome note_prose(surroundings *around, bytes prose, bool may_belong, place at) {
    claim_span(&around->book, prose, ROLE_READ);
    if (may_belong) {
        return note_conflict(
            around->book.cx, around->notes, "expression-continues", at,
            "\"%.*s\" is not read, but may be part of the expression; keep the whole "
            "expression on one line, and start remarks with #",
            SLICE_ARGUMENTS(prose));
    }
    return note_assume(around->book.cx, around->notes, "remark-ignored", at,
                       "\"%.*s\" is read as a remark, and not as part of the expression",
                       SLICE_ARGUMENTS(prose));
}

static outcome claim_read_line(surroundings *around, const regex_line *line, place at) {
    if (line->lead.length > 0 && slice_last(line->lead) != '.' && !slice_ends(line->lead, " is")) {
        TRY(note_prose(around, line->lead, runs_on(around->made, line, line->lead), at));
    }
    if (line->remark.length > 0) {
        TRY(note_prose(around, line->remark, runs_on(around->made, line, line->remark), at));
    }
    const bytes stray = stray_piece(line->body, &around->made->terms);
    return stray.length == 0 ? OUTCOME_OK
                             : note_assume(around->book.cx, around->notes, "piece-assumed", at,
                                           "\"%.*s\" is read as part of the expression; if it is "
                                           "not, put it on a line that starts with #",
                                           SLICE_ARGUMENTS(stray));
}

/* Prose may quote a piece of the expression, or before it the question. A label may say "example".
 */
static bool could_be_the_answer(const choice *made, const regex_line *line) {
    const word_counts words = count_words(line->body, &made->terms);
    const bool explains = line->lead.length > 0 || line->remark.length > 1;
    const bool lists_words = !words.has_operator && slice_holds(line->body, ",");
    return words.operands > 0 && words.foreign == 0 && !line->is_frame && !lists_words &&
           !(explains && (holds_but_for_spaces(made->best.body, line->body) ||
                          line->body.data < made->best.body.data)) &&
           !(opens_with(line->label, ANY_OF(MEANS_TITLE)) &&
             slice_find_any(line->label, "0123456789") == line->label.length) &&
           !opens_with(line->label,
                       ANY_OF(MEANS_TRIED_WORD, MEANS_WORD_IN, MEANS_WORD_OUT, MEANS_NO_ANSWER));
}

static outcome read_line(const surroundings *around, const regex_line *line, reading *result) {
    text out = text_start(around->book.cx);
    const char *expression = NULL;
    TRY(write_out(&out, around->made, line, 0));
    TRY(text_finish(&out, &expression));
    return read_regex(out.cx, expression, NOWHERE, around->hints, result);
}

/* Refuses a line that is no expression. One that is too much to compare is taken to differ. */
static outcome compare_lines(surroundings *around, const regex_line *line, bool *agree) {
    context *cx = around->book.cx;
    reading chosen = {0};
    reading other = {0};
    fsm_comparison comparison = {0};
    if (around->compared++ < MOST_COMPARED) {
        TRY(read_line(around, line, &other));
        TRY(read_line(around, &around->made->best, &chosen));
        TRY_CORE(cx, fsm_compare(&cx->work, &chosen.machine, &other.machine,
                                 (fsm_compare_options){0}, &comparison));
    }
    *agree = comparison.verdict == FSM_EQUIVALENT;
    return OUTCOME_OK;
}

static outcome claim_other_line(surroundings *around, const regex_line *line, bytes written,
                                place at) {
    const choice *made = around->made;
    const bool is_bare =
        line->label.length + line->lead.length + line->remark.length == 0 && !line->is_frame;
    const bool adjoins = at.line + 1 >= made->best_number && at.line <= made->best_number + 2;
    if (is_bare && adjoins && continues(made, line->body)) {
        return note_prose(around, line->body, true, at);
    }
    bool agree = false;
    if (line->name.length == 0 || !uses_part(line, line, made->terms)) {
        const outcome done =
            could_be_the_answer(made, line) ? compare_lines(around, line, &agree) : OUTCOME_REFUSED;
        if (done == OUTCOME_REFUSED || done == OUTCOME_FAILED) {
            return done == OUTCOME_FAILED ? done : OUTCOME_OK;
        }
    }
    claim_span(&around->book, agree ? line->body : written, ROLE_READ);
    return agree ? OUTCOME_OK
                 : note_conflict(around->book.cx, around->notes, "expressions-differ", at,
                                 "\"%.*s\" is not read, but may be your answer; keep one "
                                 "expression, and start other lines with #",
                                 SLICE_ARGUMENTS(slice_trim(written)));
}

static outcome claim_line(surroundings *around, bytes written, place at) {
    const choice *made = around->made;
    account *book = &around->book;
    const regex_line line = split_regex_line(written, &made->terms);
    const regex_line *part = part_at(made, line.name);
    const bool is_read = line.label.data == made->best.label.data ||
                         (part != NULL && part->body.data == line.body.data);
    const bytes label = slice_trim(line.label);
    if (at.line < made->best_number && numbers_the_question(written)) {
        claim_span(book, written, ROLE_READ);
        return OUTCOME_OK;
    }
    claim_span(book, written, line.body.length == 0 ? ROLE_COMMENT : ROLE_REMARK);
    const bool lists_alphabet =
        line.is_frame && label.length > 0 && count_words(line.body, &made->terms).foreign == 0;
    if (lists_alphabet || (slice_last(label) == ')' && !slice_holds(label, "("))) {
        claim_span(book, label, ROLE_READ);
    }
    if (is_read || lists_alphabet) {
        claim_span(book, line.name, ROLE_READ);
        claim_span(book, line.body, ROLE_READ);
    }
    return is_read ? claim_read_line(around, &line, at)
                   : claim_other_line(around, &line, written, at);
}

outcome regex_text_read(context *cx, bytes decoded_text, const read_hints *hints, reading *result) {
    choice made = {.terms = {hints->alphabet, .sample = {"", 0}}};
    TRY(find_parts(cx, decoded_text, &made));
    choose_line(decoded_text, false, &made);
    const regex_line *best = &made.best;
    const bool is_example = spells(slice_trim(best->label), MEANS_TRIED_WORD);
    if (made.line_count == 0 || is_example ||
        (made.best_standing == IS_TITLE && count_words(best->body, &made.terms).prose > 1)) {
        return REFUSE(cx, "bad-regex", ((place){made.best_number, 0}),
                      "the file holds no regular expression; write it on a line of its own");
    }
    if (made.rival != 0) {
        return REFUSE(cx, "bad-regex", ((place){made.rival, 1}),
                      "both line %" PRIu32 " and line %" PRIu32 " could be the expression; keep it "
                      "on one line, and start other lines with #",
                      made.best_number, made.rival);
    }
    text out = text_start(cx);
    const char *expression = NULL;
    TRY(write_out(&out, &made, best, 0));
    TRY(text_finish(&out, &expression));
    made.terms.sample = slice_of(expression);

    surroundings around = {.made = &made, .hints = hints, .notes = &result->notes};
    TRY(account_of_text(cx, decoded_text, &around.book));
    bytes written;
    for (uint32_t number = 0; next_regex_line(&decoded_text, hints->alphabet, &written, &number);) {
        TRY(claim_line(&around, written, (place){number, 0}));
    }
    TRY(sweep(&around.book, &made.terms, &result->notes));
    const bytes before = {best->label.data, (size_t)(best->body.data - best->label.data)};
    const place start = {made.best_number, (uint32_t)slice_characters(before) + 1};
    return read_regex_after_notes(cx, expression, start, hints, result);
}
