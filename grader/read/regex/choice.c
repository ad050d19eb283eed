#include "grader/read/regex/choice.h"

#include "grader/read/names/mentions.h"
#include "grader/read/vocabulary/spellings.h"

enum { MOST_LINES_AROUND = 12 };

/* Q1 or p2. */
static bool opens_like_a_question_number(bytes body) {
    return body.length > 1 && is_among(body.data[0], "pPqQ") && is_digit(body.data[1]);
}

bool numbers_the_question(bytes written) {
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
    const size_t prose_ends = (size_t)(line->lead.length > 0) + (line->remark.length > 1);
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
bool uses_part(const regex_line *line, const regex_line *part, regex_terms terms) {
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

outcome find_named_parts(context *cx, bytes whole, line_choice *made) {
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

const regex_line *part_at(const line_choice *made, bytes rest) {
    const regex_line *found = NULL;
    for (uint32_t i = 0; i < made->terms.parts.count; i++) {
        if (slice_starts(rest, made->names[i]) &&
            (found == NULL || made->parts[i].name.length > found->name.length)) {
            found = &made->parts[i];
        }
    }
    return found;
}

bool is_explained_piece(const regex_line *line, const regex_line *whole) {
    return !is_bare(line) && announced_by(line->label) != ANNOUNCES_ANSWER &&
           holds_but_for_spaces(whole->body, line->body);
}

/* Whether the lines that led so far are steps towards this one. */
static bool is_next_step(const line_choice *made, const regex_line *line) {
    return made->best_announced != ANNOUNCES_ANSWER &&
           count_words(line->body, &made->terms).has_operator &&
           is_explained_piece(&made->best, line) &&
           (made->rival == 0 || holds_but_for_spaces(line->body, made->rival_body));
}

/* Makes the line the best, or its rival, or neither. Labels settle a tie. */
static void weigh_line(line_choice *made, const regex_line *line, standing stands, uint32_t number,
                       bool strictly) {
    const regex_line *best = &made->best;
    const bool restates = slice_is(slice_trim(line->label), "=") && made->rival == 0;
    const announcement named = restates ? made->best_announced : announced_by(line->label);
    if (restates && stands > IS_UNLIKELY && stands < made->best_standing &&
        count_words(line->body, &made->terms).has_operator) {
        stands = made->best_standing;
    }
    const bool stands_as_well = stands == made->best_standing;
    const bool ties = stands_as_well && named == made->best_announced;
    if (made->line_count++ == 0 || stands + restates > made->best_standing ||
        (stands_as_well && stands > IS_UNLIKELY && named > made->best_announced) ||
        (stands > IS_UNLIKELY && (ties || named == ANNOUNCES_ANSWER) && is_next_step(made, line))) {
        made->best = *line;
        made->best_standing = stands;
        made->best_number = number;
        made->best_announced = named;
        made->rival = 0;
        return;
    }
    const bool in_prose =
        line->lead.length + line->remark.length + best->lead.length + best->remark.length > 0;
    if (ties && made->rival == 0 && !is_explained_piece(line, best) &&
        (stands != IS_POSSIBLE || !in_prose || strictly)) {
        made->rival = number;
        made->rival_body = line->body;
    }
}

void choose_regex_line(bytes whole, bool stop_at_table, line_choice *made) {
    static const char *const bar[] = {"|", NULL};
    uint32_t lines_with_bars = 0;
    bool defines_part = false;
    bool follows_best = true;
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
        /* The y of "x = y" stands or falls with its x. */
        if (!restates || follows_best || made->best_standing <= IS_UNLIKELY) {
            weigh_line(made, &line, stands, number, stop_at_table);
            follows_best = made->best.body.data == line.body.data;
        }
        made->bare_count += stands == IS_POSSIBLE && is_bare(&line);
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
