#include "grader/read/steps/form_tokens.h"

#include "grader/read/grammar/lines.h"
#include "grader/read/grammar/phrase.h"
#include "grader/read/steps/powers.h"
#include "grader/read/vocabulary/spellings.h"
#include "grader/support/slice.h"
#include "grader/support/text.h"

#define BREAKS "\t|,;:=&"

enum { LONGEST_ARROW_MARK = 24 };

/* Unless the grammar has it as a symbol. */
static bool is_sign(const fsm_grammar *grammar, char character, const char *signs) {
    return is_among(character, signs) && !has_symbol(grammar->symbols, (bytes){&character, 1});
}

static bool is_mark_character(char c) {
    return is_alphanumeric(c) || is_among(c, "*+()[]{},");
}

/* -1-> or =lm=> */
static size_t labelled_arrow_length(const fsm_grammar *grammar, bytes rest) {
    size_t at = 0;
    while (at < rest.length && at < LONGEST_ARROW_MARK && is_sign(grammar, rest.data[at], "-=")) {
        at++;
    }
    const size_t shaft = at;
    while (at < rest.length && at < LONGEST_ARROW_MARK && is_mark_character(rest.data[at])) {
        at++;
    }
    const bool fits = shaft > 0 && slice_first(slice_from(rest, at)) == rest.data[0];
    const size_t head = fits ? arrow_length(slice_from(rest, at)) : 0;
    return head > 0 ? at + head : 0;
}

static bool names_variable(const fsm_grammar *grammar, char initial) {
    uint32_t v = 0;
    while (v < grammar->variables.count && grammar->variables.items[v][0] != initial) {
        v++;
    }
    return v < grammar->variables.count;
}

/* What is written on an arrow's head: _lm, ^{2}, *, L or 2. */
static size_t arrow_mark_length(const fsm_grammar *grammar, bytes rest) {
    static const char *const marks[] = {"* ", "lm ", "rm ", "LM ", "RM ", "ₗₘ", "ᵣₘ", "∗", NULL};
    const bool is_set_off = rest.length > 1 && rest.data[1] == ' ';
    if (is_set_off && is_sign(grammar, rest.data[0], "123456789LR") &&
        !names_variable(grammar, rest.data[0])) {
        return 2;
    }
    if (!is_sign(grammar, slice_first(rest), "_^")) {
        return is_sign(grammar, slice_first(rest), "*+") ? 1 : slice_prefix_among(rest, marks);
    }
    size_t length = 1 + bracketed_length(slice_from(rest, 1), "{(");
    const bool is_bare = length == 1;
    while (is_bare && length < rest.length && is_mark_character(rest.data[length])) {
        length++;
    }
    return length;
}

static size_t marked_arrow_length(const fsm_grammar *grammar, bytes rest) {
    size_t length = arrow_length(rest);
    length = length > 0 ? length : labelled_arrow_length(grammar, rest);
    if (length == 0 && (is_sign(grammar, slice_first(rest), ">") || slice_starts(rest, "⊢"))) {
        length = character_length(rest);
    }
    for (size_t mark = length; mark > 0 && rest.data[length - 1] != ' '; length += mark) {
        mark = arrow_mark_length(grammar, slice_from(rest, length));
    }
    return length;
}

static size_t word_length(const fsm_grammar *grammar, bytes rest) {
    size_t length = 0;
    while (length < rest.length && !is_space(rest.data[length]) &&
           !is_sign(grammar, rest.data[length], BREAKS) &&
           marked_arrow_length(grammar, slice_from(rest, length)) == 0) {
        size_t step = 1;
        /* A name such as <noun phrase> has a space in it. */
        for (uint32_t v = 0; rest.data[length] == '<' && v < grammar->variables.count; v++) {
            if (slice_starts(slice_from(rest, length), grammar->variables.items[v])) {
                step = strlen(grammar->variables.items[v]);
            }
        }
        length += step;
    }
    return length;
}

/* Without quotes, a full stop, and the marks that point at the variable to be replaced. */
static outcome without_pointers(context *cx, const fsm_grammar *grammar, bytes rest, bytes *bare) {
    static const char *const marks[] = {"\u0332", "·", "⋅", NULL};
    text out = text_start(cx);
    for (rest = without_quotes(rest); rest.length > 0;) {
        const size_t mark = slice_prefix_among(rest, marks);
        const size_t length = character_length(rest);
        const bool is_pointer = (mark > 0 || is_among(rest.data[0], "*$`\"()[]{}.!?_\\")) &&
                                !has_symbol(grammar->symbols, slice_between(rest, 0, length));
        text_add_bytes(&out, rest.data, is_pointer ? 0 : length);
        rest = slice_from(rest, length);
    }
    return text_finish_slice(&out, bare);
}

/* × for a grammar's *, and the like. A dot after no operand only points at a variable. */
static outcome with_plain_operators(context *cx, const fsm_grammar *grammar, bytes written,
                                    bytes *plain) {
    static const char *const operators[][2] = {{"×", "*"}, {"∗", "*"}, {"·", "*"},
                                               {"⋅", "*"}, {"÷", "/"}, {"−", "-"}};
    text out = text_start(cx);
    for (size_t at = 0, length = 0; at < written.length; at += length) {
        length = character_length(slice_from(written, at));
        bytes sign = slice_between(written, at, at + length);
        const char next = slice_first(slice_from(written, at + length));
        const bool follows_operand = at > 0 && (is_alphanumeric(written.data[at - 1]) ||
                                                is_among(written.data[at - 1], ")>"));
        const bool is_pointer = slice_is_among(sign, SPELT("·", "⋅")) && !follows_operand &&
                                names_variable(grammar, next);
        for (size_t i = 0; !is_pointer && i < COUNT_OF(operators); i++) {
            if (slice_is(sign, operators[i][0]) && !has_symbol(grammar->symbols, sign) &&
                has_symbol(grammar->symbols, slice_of(operators[i][1]))) {
                sign = slice_of(operators[i][1]);
            }
        }
        text_add_bytes(&out, sign.data, sign.length);
    }
    return text_finish_slice(&out, plain);
}

/* Makes the token a form if its text is one, as written or else without pointers. */
static outcome try_form(context *cx, const fsm_grammar *grammar, form_token *token) {
    bytes spellings[2];
    note_list on_powers = {0};
    TRY(expand_powers(cx, token->written, grammar->symbols, token->at, &on_powers, &spellings[0]));
    TRY(with_plain_operators(cx, grammar, spellings[0], &spellings[0]));
    TRY(without_pointers(cx, grammar, spellings[0], &spellings[1]));
    for (size_t i = 0; i < COUNT_OF(spellings) && spellings[1].length + (i == 0) > 0; i++) {
        const fsm_arena_mark mark = fsm_arena_here(arena_of(cx));
        const outcome status =
            read_sentential_form(cx, grammar, spellings[i], token->at, &token->notes, &token->form);
        if (status != OUTCOME_REFUSED) {
            token->kind = LINE_FORM;
            return status == OUTCOME_OK ? notes_append(cx, &token->notes, &on_powers) : status;
        }
        token->form = (fsm_phrase){0};
        token->notes = (note_list){0};
        fsm_arena_rewind(arena_of(cx), mark);
    }
    return OUTCOME_OK;
}

/* Makes a word a form if it is one with capitals for its variables, and without e or ^ for ε. */
static outcome try_loose_form(context *cx, const fsm_grammar *grammar, form_token *token) {
    text out = text_start(cx);
    for (bytes rest = token->written; rest.length > 0;) {
        const bytes character = slice_between(rest, 0, character_length(rest));
        const char initial = rest.data[0];
        const bool is_known =
            has_symbol(grammar->symbols, character) || names_variable(grammar, initial);
        if (!is_known && is_lower(initial) && names_variable(grammar, upper_case(initial))) {
            text_add_char(&out, upper_case(initial));
        } else if (is_known || !spells(character, MEANS_PERHAPS_EPSILON)) {
            text_add_bytes(&out, character.data, character.length);
        }
        rest = slice_from(rest, character.length);
    }
    form_token loose = *token;
    TRY(text_finish_slice(&out, &loose.written));
    TRY(loose.written.length > 0 ? try_form(cx, grammar, &loose) : OUTCOME_OK);
    if (loose.kind != LINE_FORM) {
        return OUTCOME_OK;
    }
    TRY(note_assume(cx, &loose.notes, "form-assumed", token->at, "\"%.*s\" is read as %.*s",
                    SLICE_ARGUMENTS(token->written), SLICE_ARGUMENTS(loose.written)));
    loose.written = token->written;
    *token = loose;
    return OUTCOME_OK;
}

/* Where brackets are symbols too, a remark is set off from a form and is no form itself. */
static outcome measure_group(context *cx, const fsm_grammar *grammar, bytes rest,
                             const form_tokens *cut, size_t *length) {
    enum { LONGEST_GROUP = 200 };
    rest.length = rest.length < LONGEST_GROUP ? rest.length : LONGEST_GROUP;
    *length = bracketed_length(rest, PLAIN_BRACKETS);
    if (*length > 0 && *length < rest.length && !is_among(rest.data[*length], " ." BREAKS)) {
        *length = 0;
    }
    if (*length == 0 || is_sign(grammar, rest.data[0], PLAIN_BRACKETS)) {
        return OUTCOME_OK;
    }
    form_token whole = {.kind = LINE_GROUP, .written = slice_between(rest, 0, *length)};
    TRY(try_form(cx, grammar, &whole));
    const bool may_begin_form = cut->count == 0 || token_is(cut, cut->count - 1, LINE_ARROW);
    const bool is_number = *length > 2 && slice_is_number(slice_between(rest, 1, *length - 1));
    if (whole.kind == LINE_FORM || is_space(rest.data[1]) || (may_begin_form && !is_number)) {
        *length = 0;
    }
    return OUTCOME_OK;
}

static outcome next_token(context *cx, const fsm_grammar *grammar, bytes rest,
                          const form_tokens *cut, form_token *token) {
    size_t length = marked_arrow_length(grammar, rest);
    token->kind = LINE_ARROW;
    if (length == 0 && (is_space(rest.data[0]) || is_sign(grammar, rest.data[0], BREAKS))) {
        length = 1;
        token->kind = LINE_BREAK;
    }
    if (length == 0) {
        TRY(measure_group(cx, grammar, rest, cut, &length));
        token->kind = LINE_GROUP;
    }
    if (length > 0) {
        token->written = slice_between(rest, 0, length);
        return OUTCOME_OK;
    }
    token->kind = LINE_WORD;
    token->written = slice_between(rest, 0, word_length(grammar, rest));
    return try_form(cx, grammar, token);
}

/* A bullet, a tick or a full stop on its own. */
static bool is_ornament(const form_token *token) {
    static const char *const ornaments[] = {"•", "✓", "✔", "∎", "□", "–", NULL};
    return token->kind == LINE_WORD &&
           (slice_made_of(token->written, "-*.$`\"") ||
            slice_prefix_among(token->written, ornaments) == token->written.length);
}

static bool is_lone_start(const fsm_grammar *grammar, const form_token *token) {
    return token->form.length == 1 && token->form.terms[0].is_variable &&
           token->form.terms[0].id == grammar->start.id;
}

/* As in "=> aSb S -> aSb", where only the other arrow shows that a rule begins. */
static bool begins_citation(const form_tokens *cut, size_t kept, size_t i) {
    const fsm_phrase form = cut->items[i].form;
    return form.length == 1 && form.terms[0].is_variable && token_is(cut, kept - 2, LINE_ARROW) &&
           token_is(cut, i + 1, LINE_ARROW) && !slice_holds(cut->items[kept - 1].written, " ") &&
           cut->items[kept - 1].form.length > 1 &&
           !slice_equal_but_for_case(cut->items[kept - 2].written, cut->items[i + 1].written);
}

/* "b)" or "abab.", where that sign is no symbol; or the number in "Problem 1". */
static bool is_closed(const fsm_grammar *grammar, const form_tokens *cut, size_t i) {
    const bytes written = cut->items[i].written;
    const char last = slice_last(written);
    return is_sign(grammar, last, slice_holds(written, "(") ? "." : ".)") ||
           (token_is(cut, i - 1, LINE_WORD) && spells(cut->items[i - 1].written, MEANS_TITLE));
}

static bool is_letter_of_a_part(const fsm_grammar *grammar, const form_token *token) {
    return token->kind == LINE_FORM && item_number_length(token->written) > 0 &&
           !slice_holds(token->written, "(") && is_sign(grammar, slice_last(token->written), ")");
}

/* Not "of abab S ⇒", where a title runs into the answer, nor the article in "aabb a word of". */
static bool continues_form(const fsm_grammar *grammar, const form_tokens *cut, size_t kept,
                           size_t i) {
    if (kept == 0 || !token_is(cut, kept - 1, LINE_FORM) || !token_is(cut, i, LINE_FORM) ||
        begins_citation(cut, kept, i) || is_closed(grammar, cut, kept - 1)) {
        return false;
    }
    const form_token *token = &cut->items[i];
    if (token_is(cut, kept - 2, LINE_WORD) && is_lone_start(grammar, token)) {
        return !token_is(cut, i + 1, LINE_ARROW);
    }
    return !slice_is(token->written, "a") || !token_is(cut, i + 1, LINE_WORD) ||
           slice_holds(cut->items[kept - 1].written, " ") || cut->items[kept - 1].form.length == 1;
}

/* "ab abS" may be two steps, and the a of "a abab" or "a S ⇒" the letter of a part. */
static bool may_be_two(const fsm_grammar *grammar, const form_tokens *cut, size_t kept, size_t i) {
    const form_token *first = &cut->items[kept - 1];
    const form_token *second = &cut->items[i];
    const bool may_label = kept == 1 && first->written.length == 1 && fsm_is_word(first->form) &&
                           is_alphanumeric(first->written.data[0]);
    return second->form.length > 1
               ? first->form.length > 1 || may_label
               : may_label && is_lone_start(grammar, second) && token_is(cut, i + 1, LINE_ARROW);
}

static outcome join_forms(context *cx, form_token *first, const form_token *second,
                          bool is_doubtful) {
    enum { LONGEST_FORM = 1000 };
    const uint32_t length = first->form.length + second->form.length;
    if (length > LONGEST_FORM) {
        return REFUSE(cx, "long-form", first->at, "this step has more than %d symbols",
                      LONGEST_FORM);
    }
    fsm_element *terms = NEW(cx, fsm_element, length);
    if (terms == NULL) {
        return out_of_memory(cx);
    }
    for (uint32_t i = 0; i < length; i++) {
        terms[i] = i < first->form.length ? first->form.terms[i]
                                          : second->form.terms[i - first->form.length];
    }
    if (is_doubtful) {
        TRY(note_assume_first(
            cx, &first->notes, "spaces-assumed", first->at,
            "strings with only a space between them are read as one; write => between two steps"));
    }
    first->form = (fsm_phrase){length, terms};
    first->written.length =
        (size_t)(second->written.data - first->written.data) + second->written.length;
    return notes_append(cx, &first->notes, &second->notes);
}

static outcome tidy(context *cx, const fsm_grammar *grammar, form_tokens *cut) {
    size_t kept = 0;
    for (size_t i = 0; i < cut->count; i++) {
        const bool after_arrow = kept > 0 && token_is(cut, kept - 1, LINE_ARROW);
        const bool is_idle_break =
            token_is(cut, i, LINE_BREAK) &&
            (kept == 0 || after_arrow || i + 1 == cut->count || token_is(cut, i + 1, LINE_ARROW));
        const bool labels_arrow =
            token_is(cut, i, LINE_GROUP) &&
            ((after_arrow && token_is(cut, i + 1, LINE_FORM)) || (kept == 0 && i + 1 < cut->count));
        if (continues_form(grammar, cut, kept, i)) {
            TRY(join_forms(cx, &cut->items[kept - 1], &cut->items[i],
                           may_be_two(grammar, cut, kept, i)));
        } else if (!is_idle_break && !(labels_arrow && cut->items[i].written.length <= 4)) {
            cut->items[kept++] = cut->items[i];
        }
    }
    cut->count = kept;
    return OUTCOME_OK;
}

outcome cut_forms(context *cx, const fsm_grammar *grammar, bytes line, uint32_t number,
                  form_tokens *cut) {
    *cut = (form_tokens){0};
    for (bytes rest = line; rest.length > 0;) {
        if (rest.data[0] == ' ' && !slice_starts(rest, "  ")) {
            rest = slice_from(rest, 1);
            continue;
        }
        form_token token = {.at = {number, 0}};
        TRY(next_token(cx, grammar, rest, cut, &token));
        rest = slice_from(rest, token.written.length);
        token.kind =
            is_ornament(&token) || is_letter_of_a_part(grammar, &token) ? LINE_BREAK : token.kind;
        if (token.kind != LINE_BREAK || !token_is(cut, cut->count - 1, LINE_BREAK)) {
            TRY(APPEND(cx, cut->items, cut->count, cut->capacity, token));
        }
    }
    TRY(tidy(cx, grammar, cut));
    /* Only where a form is due, since "as" and "be" would pass too. */
    for (size_t i = 0; i < cut->count; i++) {
        const bool is_due =
            cut->count == 1 || token_is(cut, i - 1, LINE_ARROW) || token_is(cut, i + 1, LINE_ARROW);
        TRY(is_due && token_is(cut, i, LINE_WORD) ? try_loose_form(cx, grammar, &cut->items[i])
                                                  : OUTCOME_OK);
    }
    return OUTCOME_OK;
}

bool is_rule_shaped(const form_tokens *cut, size_t i) {
    return token_is(cut, i, LINE_FORM) && token_is(cut, i + 1, LINE_ARROW) &&
           token_is(cut, i + 2, LINE_FORM) && !token_is(cut, i - 1, LINE_ARROW) &&
           !token_is(cut, i + 3, LINE_ARROW) && cut->items[i].form.length == 1 &&
           cut->items[i].form.terms[0].is_variable;
}

bool cites_rule(const form_tokens *cut, size_t i) {
    return token_is(cut, i, LINE_WORD) && spells(cut->items[i].written, MEANS_CITING);
}

outcome is_citation(context *cx, const fsm_grammar *grammar, bytes written, bool *cites) {
    form_tokens cut;
    written = slice_strip(written, "/#% ", "");
    if (opening_bracket(written) > 0 &&
        bracketed_length(written, PLAIN_BRACKETS) == written.length) {
        written = slice_between(written, 1, written.length - 1);
    }
    TRY(plain_notation(cx, written, &written));
    TRY(cut_forms(cx, grammar, written, 0, &cut));
    size_t i = 0;
    while (cites_rule(&cut, i) || token_is(&cut, i, LINE_BREAK) ||
           (i < cut.count && slice_is_number(cut.items[i].written))) {
        i++;
    }
    *cites = i == cut.count || (is_rule_shaped(&cut, i) && i + 3 == cut.count);
    return OUTCOME_OK;
}

bool restates_rules(const fsm_grammar *grammar, const form_tokens *cut) {
    size_t i = 0;
    while (token_is(cut, i, LINE_WORD) || token_is(cut, i, LINE_BREAK)) {
        i++;
    }
    if (!is_rule_shaped(cut, i)) {
        return false;
    }
    for (fsm_rule rule = {0}; i < cut->count; i += 2) {
        if (is_rule_shaped(cut, i)) {
            rule.head.id = cut->items[i].form.terms[0].id;
            i += 2;
        } else if (fsm_phrases_equal(rule.body, cut->items[i].form)) {
            return false;
        }
        rule.body = cut->items[i].form;
        if (!token_is(cut, i, LINE_FORM) || !fsm_has_rule(grammar, rule) ||
            (i + 1 < cut->count && !token_is(cut, i + 1, LINE_BREAK))) {
            return false;
        }
    }
    return true;
}
