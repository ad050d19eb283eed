/*
 * A derivation is written with arrows, or as a list of forms. Either may have the rules beside it,
 * and "S → aSb" can be a step or a rule, so that is told from what stands around it.
 */
#include "grader/read/steps/derivations.h"

#include "grader/read/steps/form_sheet.h"
#include "grader/read/vocabulary/spellings.h"
#include "grader/support/slice.h"

typedef struct {
    form_sheet sheet;
    /* The word to derive, or NULL. */
    const fsm_phrase *word;
    /* Forms that stand alone are steps, and all that has an arrow is a rule. */
    bool is_list;
    written_derivation *items;
    size_t count;
    size_t capacity;
    /* In a list, the right side of the latest "S ⇒ w" that had a line to itself; or NULL. */
    const form_token *opening;
    /* An arrow ended the last line. */
    bool awaits_form;
    /* For the next derivation. */
    bool has_title;
    fsm_derivation_order title;
    named_words words;
} derivation_reader;

static written_derivation *current(const derivation_reader *reader) {
    return reader->count > 0 ? &reader->items[reader->count - 1] : NULL;
}

static fsm_phrase last_form(const written_derivation *steps) {
    return steps->forms[steps->count - 1].form;
}

static bool is_under_way(const derivation_reader *reader) {
    return reader->count > 0 && !fsm_is_word(last_form(current(reader)));
}

static bool is_start(const derivation_reader *reader, fsm_phrase form) {
    const fsm_element start = fsm_variable_element(reader->sheet.grammar->start);
    return fsm_phrases_equal(form, (fsm_phrase){1, &start});
}

static outcome begin_derivation(derivation_reader *reader, place at) {
    context *cx = reader->sheet.cx;
    const fsm_element start = fsm_variable_element(reader->sheet.grammar->start);
    const written_form first = {{1, fsm_arena_copy(arena_of(cx), &start, 1, sizeof start)}, at};
    if (first.form.terms == NULL) {
        return out_of_memory(cx);
    }
    written_derivation begun = {
        .has_title = reader->has_title, .title = reader->title, .only_rules = true};
    reader->has_title = false;
    TRY(APPEND(cx, begun.forms, begun.count, begun.capacity, first));
    return APPEND(cx, reader->items, reader->count, reader->capacity, begun);
}

/* A form comes twice where a line begins as the last one ended, or ε is written and then not. */
static outcome add_form(derivation_reader *reader, const form_token *token) {
    written_derivation *steps = current(reader);
    if (fsm_phrases_equal(last_form(steps), token->form)) {
        return OUTCOME_OK;
    }
    TRY(keep_notes_of(&reader->sheet, token));
    return APPEND(reader->sheet.cx, steps->forms, steps->count, steps->capacity,
                  ((written_form){token->form, token->at}));
}

static bool is_in_run(const form_tokens *cut, size_t i) {
    return token_is(cut, i - 1, LINE_ARROW) || token_is(cut, i + 1, LINE_ARROW);
}

static bool is_given_rule(const derivation_reader *reader, const form_tokens *cut, size_t i) {
    return is_rule_shaped(cut, i) &&
           fsm_has_rule(reader->sheet.grammar,
                        (fsm_rule){{cut->items[i].form.terms[0].id}, cut->items[i + 2].form});
}

/* Whether the line has an arrow from here on that is no part of a rule. */
static bool has_steps_from(const form_tokens *cut, size_t i) {
    while (i < cut->count && (!token_is(cut, i, LINE_ARROW) || is_rule_shaped(cut, i - 1))) {
        i++;
    }
    return i < cut->count && (token_is(cut, i - 1, LINE_FORM) || token_is(cut, i + 1, LINE_FORM));
}

/* For "A → w" at `i`: whether it only names the rule of a step. */
static bool is_cited(const derivation_reader *reader, const form_tokens *cut, size_t i,
                     bool follows_step) {
    const written_derivation *steps = current(reader);
    const bool goes_on = steps != NULL && fsm_phrases_equal(last_form(steps), cut->items[i].form);
    if (reader->is_list || cites_rule(cut, i - 1) || has_steps_from(cut, i + 3)) {
        return true;
    }
    if (follows_step) {
        return !goes_on || !is_rule_shaped(cut, i - 4);
    }
    return !goes_on && !reader->awaits_form && !is_start(reader, cut->items[i].form) &&
           is_given_rule(reader, cut, i);
}

/* The form at `i` has an arrow beside it, or one before it on an earlier line. */
static outcome read_step(derivation_reader *reader, const form_tokens *cut, size_t i) {
    const form_token *token = &cut->items[i];
    /* Some begin every line with the start variable, and write after it how far they have come. */
    if (is_under_way(reader) && is_start(reader, token->form) && is_rule_shaped(cut, i) &&
        !is_given_rule(reader, cut, i)) {
        return OUTCOME_OK;
    }
    const bool goes_on =
        reader->count > 0 &&
        (reader->awaits_form || fsm_phrases_equal(last_form(current(reader)), token->form) ||
         (is_under_way(reader) && !is_start(reader, token->form)));
    if (!goes_on) {
        TRY(begin_derivation(reader, token->at));
    }
    current(reader)->only_rules &=
        is_given_rule(reader, cut, i) || is_given_rule(reader, cut, i - 2);
    reader->awaits_form = false;
    return add_form(reader, token);
}

/* Where 0 and 1 are symbols, the number of a step or a rule looks like a form. */
static bool is_number(const derivation_reader *reader, const form_tokens *cut, size_t i) {
    const form_token *token = &cut->items[i];
    if (token->written.length > 2 || !slice_is_number(token->written)) {
        return false;
    }
    const bool is_word = reader->word != NULL && fsm_phrases_equal(*reader->word, token->form);
    return token_is(cut, i - 1, LINE_WORD)
               ? spells_any(cut->items[i - 1].written,
                            ANY_OF(MEANS_TITLE, MEANS_CITING, MEANS_ROUND))
               : cut->count > 1 && reader->word != NULL && !is_word;
}

static bool stands_alone(const form_tokens *cut, size_t i) {
    return token_is(cut, i, LINE_FORM) && !is_in_run(cut, i) && !token_is(cut, i - 1, LINE_WORD) &&
           (!token_is(cut, i + 1, LINE_WORD) || cites_rule(cut, i + 1));
}

static outcome name_word(derivation_reader *reader, const form_tokens *cut, size_t i) {
    const form_token *token = &cut->items[i];
    const bool is_labelled = token_is(cut, i - 2, LINE_WORD) && token_is(cut, i - 1, LINE_BREAK) &&
                             is_among(cut->items[i - 1].written.data[0], ":=");
    const bool is_whole = token->form.length > 1 && !slice_holds(token->written, " ");
    const named_word named = {token->form, token->at, is_labelled || is_whole,
                              !is_labelled && token->form.length == 1 && cut->count > 1};
    named_words *words = &reader->words;
    TRY(is_labelled || cut->count == 1 ? keep_notes_of(&reader->sheet, token) : OUTCOME_OK);
    return APPEND(reader->sheet.cx, words->items, words->count, words->capacity, named);
}

/* A form with no arrow beside it. `used` is false if it is left to the account. */
static outcome read_lone_form(derivation_reader *reader, const form_tokens *cut, size_t i,
                              bool *used) {
    const form_token *token = &cut->items[i];
    const bool starts = is_start(reader, token->form);
    const bool is_word = fsm_is_word(token->form);
    *used = true;
    if (is_number(reader, cut, i)) {
        return OUTCOME_OK;
    }
    if (reader->is_list && stands_alone(cut, i) && (is_under_way(reader) || !is_word)) {
        if (!is_under_way(reader)) {
            TRY(begin_derivation(reader, token->at));
            TRY(starts || reader->opening == NULL ? OUTCOME_OK : add_form(reader, reader->opening));
        }
        current(reader)->only_rules = false;
        return add_form(reader, token);
    }
    if (reader->word == NULL && is_word) {
        return name_word(reader, cut, i);
    }
    *used = (starts && stands_alone(cut, i)) ||
            (reader->word != NULL && fsm_phrases_equal(*reader->word, token->form));
    return OUTCOME_OK;
}

static void heed_word(derivation_reader *reader, bytes written, bytes before, place at) {
    if (spells_any(written, ANY_OF(MEANS_LEFTMOST, MEANS_RIGHTMOST))) {
        reader->has_title = true;
        reader->title = spells(written, MEANS_LEFTMOST) ? FSM_LEFTMOST : FSM_RIGHTMOST;
    }
    const bool is_negated = spells(before, MEANS_NEGATION) || slice_ends(before, "n't");
    if (spells(written, is_negated ? MEANS_AMBIGUOUS : MEANS_UNAMBIGUOUS)) {
        reader->words.denial = at;
    }
}

/* A heading in Markdown looks like a comment. */
static void heed_heading(derivation_reader *reader, excerpt comment) {
    static const char *const separators[] = {" ", "#", NULL};
    for (bytes word; slice_next_item(&comment.written, separators, &word);) {
        heed_word(reader, word, slice_of(""), comment.at);
    }
}

/* A mistyped form must not pass for a remark. */
static outcome refuse_if_mistyped(derivation_reader *reader, const form_tokens *cut, size_t i) {
    const form_token *token = &cut->items[i];
    const bool is_due = (reader->awaits_form && is_under_way(reader) && i > 0) ||
                        (token_is(cut, i - 1, LINE_ARROW) && token_is(cut, i + 1, LINE_ARROW));
    const bool leads_on = i == 0 && is_under_way(reader) && token_is(cut, 1, LINE_ARROW) &&
                          token_is(cut, 2, LINE_FORM) && !is_start(reader, cut->items[2].form) &&
                          !slice_is_number(token->written);
    if (reader->word == NULL || (!is_due && !leads_on)) {
        return OUTCOME_OK;
    }
    return REFUSE(reader->sheet.cx, "unknown-symbol", token->at,
                  "\"%.*s\" is not made of the grammar's variables and symbols",
                  SLICE_ARGUMENTS(token->written));
}

static outcome read_other_text(derivation_reader *reader, const form_tokens *cut, size_t i,
                               bool *used) {
    const form_token *token = &cut->items[i];
    *used = false;
    if (token->kind == LINE_GROUP) {
        TRY(is_citation(reader->sheet.cx, reader->sheet.grammar, token->written, used));
    }
    if (reader->word == NULL && token_is(cut, i - 1, LINE_FORM) &&
        token_is(cut, i + 1, LINE_FORM) && slice_characters(token->written) == 1) {
        TRY(note_assume_first(
            reader->sheet.cx, reader->sheet.notes, "word-assumed", token->at,
            "\"%.*s\" is no symbol of the grammar, so the word is read as ending before it",
            SLICE_ARGUMENTS(token->written)));
    }
    heed_word(reader, token->written, i > 0 ? token[-1].written : slice_of(""), token->at);
    return *used ? OUTCOME_OK : refuse_if_mistyped(reader, cut, i);
}

/* For an arrow with no form before it. After a word it often means "therefore". */
static bool leads_to_a_step(const derivation_reader *reader, const form_tokens *cut, size_t i) {
    if (reader->is_list || reader->count == 0) {
        return false;
    }
    if (is_under_way(reader)) {
        return i == 0 || token_is(cut, i + 1, LINE_FORM);
    }
    return i == 0 && token_is(cut, 1, LINE_FORM) && !token_is(cut, 2, LINE_WORD) &&
           !is_start(reader, cut->items[1].form) && !current(reader)->only_rules;
}

static outcome read_line(derivation_reader *reader, const form_tokens *cut) {
    bool follows_step = false;
    for (size_t i = 0; i < cut->count; i++) {
        const form_token *token = &cut->items[i];
        bool used = true;
        if (is_rule_shaped(cut, i) && is_cited(reader, cut, i, follows_step)) {
            if (cut->count == 3 && is_start(reader, token->form)) {
                reader->opening = &token[2];
            }
            i += 2;
        } else if (token->kind == LINE_ARROW) {
            reader->awaits_form = follows_step || leads_to_a_step(reader, cut, i);
        } else if (token->kind != LINE_FORM) {
            TRY(token->kind == LINE_BREAK ? OUTCOME_OK : read_other_text(reader, cut, i, &used));
        } else if (i == 0 && cut->count > 2 && token_is(cut, 1, LINE_ARROW) && reader->count > 0 &&
                   is_number(reader, cut, 0)) {
            continue;
        } else if (is_in_run(cut, i) || (reader->awaits_form && reader->count > 0)) {
            TRY(read_step(reader, cut, i));
            follows_step = true;
        } else {
            TRY(read_lone_form(reader, cut, i, &used));
        }
        if (used) {
            TRY(end_remark(&reader->sheet));
        } else {
            add_to_remark(&reader->sheet, token);
        }
    }
    return end_remark(&reader->sheet);
}

static bool is_list_of_forms(const derivation_reader *reader) {
    size_t lone_forms = 0;
    for (size_t line = 0; line < reader->sheet.line_count; line++) {
        const form_tokens *cut = &reader->sheet.lines[line];
        if (has_steps_from(cut, 0)) {
            return false;
        }
        for (size_t i = 0; i < cut->count; i++) {
            lone_forms += stands_alone(cut, i) && !fsm_is_word(cut->items[i].form);
        }
    }
    return lone_forms > 0 && reader->word != NULL;
}

/* One rule alone may be a step, but a row of alternatives is the grammar. */
static outcome read_lines(derivation_reader *reader) {
    form_sheet *sheet = &reader->sheet;
    for (size_t line = 0; line < sheet->line_count; line++) {
        form_tokens *cut = &sheet->lines[line];
        if (cut->count > 3 && token_is(cut, cut->count - 2, LINE_BREAK) &&
            restates_rules(sheet->grammar, cut)) {
            cut->count = 0;
        }
    }
    reader->is_list = is_list_of_forms(reader);
    const excerpt_list *comments = &sheet->book.skipped;
    for (size_t line = 0, seen = 0, count = comments->count; line < sheet->line_count; line++) {
        const form_tokens *cut = &sheet->lines[line];
        for (; seen < count && cut->count > 0 &&
               comments->items[seen].at.line < cut->items[0].at.line;
             seen++) {
            heed_heading(reader, comments->items[seen]);
        }
        TRY(read_line(reader, cut));
    }
    return OUTCOME_OK;
}

static bool have_same_forms(const written_derivation *left, const written_derivation *right) {
    for (size_t i = 0; left->count == right->count && i < left->count; i++) {
        if (!fsm_phrases_equal(left->forms[i].form, right->forms[i].form)) {
            return false;
        }
    }
    return left->count == right->count;
}

/* Beside a derivation, "S ⇒* w" only says what it shows. A list of one form is none. */
static bool is_an_attempt(const derivation_reader *reader, const written_derivation *steps) {
    if (steps->count <= 2) {
        return steps->count == 2 && reader->count == 1 && !reader->is_list;
    }
    return !steps->only_rules || reader->count == 1;
}

static bool has_other_title(const written_derivation *steps, const fsm_derivation_order *wanted) {
    return wanted != NULL && steps->has_title && steps->title != *wanted;
}

outcome read_derivation(context *cx, const fsm_grammar *grammar, fsm_phrase word,
                        const fsm_derivation_order *wanted, step_answer answer,
                        written_derivation *read) {
    derivation_reader reader = {.word = &word};
    TRY(form_sheet_read(cx, grammar, answer, &reader.sheet));
    TRY(read_lines(&reader));
    const written_derivation *chosen = NULL;
    for (size_t i = 0; i < reader.count; i++) {
        const written_derivation *steps = &reader.items[i];
        if (is_an_attempt(&reader, steps) && (chosen == NULL || !has_other_title(steps, wanted) ||
                                              has_other_title(chosen, wanted))) {
            chosen = steps;
        }
    }
    if (chosen == NULL) {
        return REFUSE(cx, "unknown-layout", NOWHERE,
                      "no derivation was found; begin with %s, and write => and the whole new "
                      "string for each step, as in: T => xTy => xxTyy => xxyy",
                      grammar->variables.items[grammar->start.id]);
    }
    for (size_t i = 0; i < reader.count; i++) {
        const written_derivation *other = &reader.items[i];
        if (is_an_attempt(&reader, other) && !have_same_forms(other, chosen) &&
            (!has_other_title(other, wanted) || has_other_title(chosen, wanted))) {
            TRY(note_conflict(cx, answer.notes, "several-derivations", other->forms[0].at,
                              "the answer has more than one derivation, and the one that begins "
                              "in line %u is graded",
                              chosen->forms[0].at.line));
            break;
        }
    }
    *read = *chosen;
    return form_sheet_close(&reader.sheet);
}

outcome read_ambiguous_word(context *cx, const fsm_grammar *grammar, step_answer answer,
                            named_words *words) {
    derivation_reader reader = {0};
    TRY(form_sheet_read(cx, grammar, answer, &reader.sheet));
    TRY(read_lines(&reader));
    *words = reader.words;
    const size_t named_count = words->count;
    for (size_t i = 0; i < reader.count; i++) {
        const written_derivation *steps = &reader.items[i];
        const written_form *end = &steps->forms[steps->count - 1];
        if (!steps->only_rules && fsm_is_word(end->form)) {
            TRY(APPEND(cx, words->items, words->count, words->capacity,
                       ((named_word){end->form, end->at, true, false})));
        }
    }
    words->has_derivation = words->count > named_count;
    for (size_t i = words->has_derivation ? named_count : 0; i < words->count; i++) {
        const named_word *best = words->chosen;
        const named_word *word = &words->items[i];
        if (best == NULL ||
            (!best->is_stated && (word->is_stated || word->word.length > best->word.length))) {
            words->chosen = word;
        }
    }
    if (words->denial.line != 0 && words->chosen != NULL && !words->chosen->is_stated) {
        words->chosen = NULL;
    }
    if (words->chosen != NULL && words->chosen->may_be_prose) {
        TRY(note_assume(cx, answer.notes, "word-assumed", words->chosen->at,
                        "a single symbol in this sentence is read as your word; write the word on "
                        "a line of its own"));
    }
    if (words->chosen == NULL && words->denial.line == 0) {
        return REFUSE(cx, "unknown-layout", NOWHERE,
                      "no word made of the grammar's symbols was found; write the word on a line "
                      "of its own");
    }
    return form_sheet_close(&reader.sheet);
}
