#include "grader/read/regex/regex_text.h"

#include <inttypes.h>

#include "core/equivalence.h"
#include "grader/read/regex/choice.h"
#include "grader/read/regex/regex.h"
#include "grader/read/vocabulary/spellings.h"
#include "grader/support/text.h"

enum { MOST_COMPARED = 4 };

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
    line_choice made = {.terms = {.sample = {"", 0}}};
    *likely = false;
    choose_regex_line(decoded_text, true, &made);
    if (made.any_tabular || made.line_count == 0 || slice_starts(decoded_text, "state,")) {
        return OUTCOME_OK;
    }
    const bool alone = made.line_count == 1;
    made = (line_choice){.terms = made.terms};
    TRY(find_named_parts(cx, decoded_text, &made));
    choose_regex_line(decoded_text, true, &made);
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

bool regex_text_stands_alone(bytes decoded_text, fsm_names alphabet) {
    line_choice made = {.terms = {alphabet, .sample = {"", 0}}};
    choose_regex_line(decoded_text, false, &made);
    return made.best_standing == IS_PLAIN && made.rival == 0 &&
           (made.bare_count == 0 || made.best_announced == ANNOUNCES_ANSWER) &&
           !is_tabular(made.best.body) && count_words(made.best.body, &made.terms).foreign == 0;
}

/* Puts each part in place of its name, in brackets. */
static outcome write_out(text *out, const line_choice *made, const regex_line *line,
                         uint32_t depth) {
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
    const line_choice *made;
    const read_hints *hints;
    note_list *notes;
    uint32_t compared;
} surroundings;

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
    const regex_terms *terms = &around->made->terms;
    if (line->lead.length > 0 && slice_last(line->lead) != '.' && !slice_ends(line->lead, " is")) {
        TRY(note_prose(around, line->lead, changes_expression(line->lead, terms, false), at));
    }
    if (line->remark.length > 0) {
        TRY(note_prose(around, line->remark, changes_expression(line->remark, terms, true), at));
    }
    const bytes stray = stray_piece(line->body);
    return stray.length == 0 ? OUTCOME_OK
                             : note_assume(around->book.cx, around->notes, "piece-assumed", at,
                                           "\"%.*s\" is read as part of the expression; if it is "
                                           "not, put it on a line that starts with #",
                                           SLICE_ARGUMENTS(stray));
}

/*
 * Unless it is called the answer, a word with no operator is an example, a sentence about an
 * expression is an explanation, and what leads up to the answer is the question or working.
 */
static bool could_be_the_answer(const line_choice *made, const regex_line *line) {
    const word_counts words = count_words(line->body, &made->terms);
    if (words.operands == 0 || words.foreign > 0 || line->is_frame ||
        (words.has_operator && is_explained_piece(line, &made->best))) {
        return false;
    }
    const announcement named = announced_by(line->label);
    if (named == ANNOUNCES_ANSWER || announced_by(line->lead) == ANNOUNCES_ANSWER) {
        return words.has_operator || !slice_holds(line->body, ",");
    }
    const bool leads_up = line->body.data < made->best.body.data &&
                          (line->lead.length > 0 ||
                           (made->best_announced == ANNOUNCES_ANSWER && line->label.length > 0));
    return words.has_operator && named != ANNOUNCES_EXAMPLE && !leads_up &&
           (line->remark.length <= 1 || announced_by(line->remark) == ANNOUNCES_ANSWER);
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
    const line_choice *made = around->made;
    const bool adjoins = at.line + 1 >= made->best_number && at.line <= made->best_number + 2 &&
                         at.line != made->best_number;
    if (is_bare(line) && !line->is_frame && adjoins && !slice_holds(written, "✓") &&
        continues_expression(line->body, &made->terms, at.line > made->best_number)) {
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
    const line_choice *made = around->made;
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
    line_choice made = {.terms = {hints->alphabet, .sample = {"", 0}}};
    TRY(find_named_parts(cx, decoded_text, &made));
    choose_regex_line(decoded_text, false, &made);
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
