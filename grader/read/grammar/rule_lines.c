#include "grader/read/grammar/rule_lines.h"

#include "grader/read/grammar/grammar.h"
#include "grader/read/grammar/phrase.h"
#include "grader/read/grammar/rule_declarations.h"
#include "grader/read/grammar/rule_remarks.h"
#include "grader/read/grammar/rule_syntax.h"
#include "grader/read/vocabulary/spellings.h"
#include "grader/support/slice.h"

static bool is_declared_name(bytes key) {
    return spells(key, MEANS_START) || spells(key, MEANS_START_VARIABLE) ||
           spells(key, MEANS_FINAL) || spells(key, MEANS_VARIABLES) ||
           spells(key, MEANS_TERMINALS) || spells(key, MEANS_ALPHABET);
}

/* A move always leads to a state, so it is never ε or symbols alone, and it has no | before it. */
static bool is_unlike_a_move(bytes body) {
    body = slice_strip(body, "", ",;");
    const bool is_row = slice_holds(body, "  ") && !slice_holds(body, "|");
    if (body.length == 0 || is_row || spells(body, MEANS_NO_MOVE) ||
        slice_find_any(body, ":,=\t") < body.length) {
        return false;
    }
    bool has_capital = false;
    for (size_t at = 0; at < body.length; at++) {
        has_capital |= is_upper(body.data[at]);
    }
    return !has_capital || slice_holds(body, "|");
}

/* An expression under a label, as in "R -> (a|b)*". */
static bool is_expression(bytes body) {
    for (size_t at = 0; at < body.length; at++) {
        if (is_upper(body.data[at]) || body.data[at] == '<') {
            return false;
        }
    }
    return slice_holds(body, ")*") || slice_ends(body, "*") || slice_holds(body, "|b)") ||
           slice_holds(body, "|1)");
}

static bool speaks_of_states(bytes line) {
    const size_t sign = slice_find_any(line, ":=,\t-");
    const bytes key = slice_trim(slice_between(line, 0, sign));
    return (spells(key, MEANS_FINAL) && !spells(key, MEANS_TERMINALS)) ||
           spells(key, MEANS_STATE) || (slice_is(key, "F") && slice_holds(line, "{"));
}

bool holds_rules(const plain_lines *lines, bool expected) {
    const arrow_sort usual = usual_arrow(lines);
    size_t rules = 0;
    size_t other_arrows = 0;
    bool telling = false;
    for (size_t i = 0; i < lines->count; i++) {
        const bytes line = lines->items[i].text;
        const rule_opening opening = opening_of(line, usual);
        if (speaks_of_states(line) && !(expected && opening.arrow != NO_ARROW)) {
            return false;
        }
        if (opening.arrow == NO_ARROW || (!expected && is_declared_name(opening.head))) {
            const rule_opening arrow = first_arrow(line);
            const bool goes_on =
                rules > 0 && arrow_length(line) > 0 && is_unlike_a_move(arrow.after);
            other_arrows += arrow.arrow >= usual && !goes_on;
            telling |= goes_on && spells(arrow.after, MEANS_EPSILON);
            telling |= rules > 0 && slice_first(line) == '|' && slice_last(line) != '|';
            continue;
        }
        const bool named_as_a_variable =
            is_upper(opening.head.data[0]) || is_among(opening.head.data[0], "<[");
        const bool defines = slice_holds(line, "::=") || spells(opening.after, MEANS_EPSILON) ||
                             slice_ends(opening.after, "| ε");
        const bool names_a_part = slice_holds(line, ":=") && !slice_holds(line, "::=");
        if (!expected &&
            (slice_holds(opening.before, "*") || is_expression(opening.after) || names_a_part)) {
            return false;
        }
        rules++;
        telling |=
            defines || (named_as_a_variable && is_unlike_a_move(first_arrow(opening.after).before));
    }
    return expected ? rules > 0 : telling && usual > SIGN_AS_ARROW && other_arrows < rules;
}

typedef struct {
    context *cx;
    account *book;
    note_list *notes;
    grammar_draft draft;
    /* The question's, or else the file's own. */
    fsm_names alphabet;
    arrow_sort usual;
    /* Some variable has a name such as [p,X,q]. */
    bool has_triples;
    /* Some variable has a name such as expr. */
    bool has_small_names;
    /* The rule that a next line may go on with, and whether its line ended in a bar. */
    bytes head;
    bool bar_is_open;
    place bar_at;
    size_t open_braces;
    /* Since the first rule, a line was skipped. */
    bool is_interrupted;
    /* The rules that the latest heading, label or prose opened, and the last line that was read. */
    late_block block;
    bool block_is_late;
    bool block_has_ended;
    bool examples_follow;
    bool opens_with_example;
    bool had_label;
    /* What follows the arrow on that line. */
    bytes step;
    fsm_interner heads;
} rule_reader;

static bool is_foreign(const rule_reader *reader, char sign) {
    return reader->alphabet.count > 0 && !has_symbol(reader->alphabet, (bytes){&sign, 1});
}

/* The length of what parts two right sides at the start of `rest`, or 0. */
static size_t bar_length(const rule_reader *reader, bytes rest) {
    if (slice_starts(rest, " or ") && is_foreign(reader, 'o') &&
        !has_symbol(reader->alphabet, slice_of("or"))) {
        return strlen(" or ");
    }
    if (slice_starts(rest, " + ") && is_foreign(reader, '+')) {
        return strlen(" + ");
    }
    const char sign = rest.data[0];
    return sign == '|' || (is_among(sign, "/,;") && is_foreign(reader, sign));
}

static outcome add_alternative(rule_reader *reader, bytes body, place at) {
    const drafted_rule rule = {reader->head, slice_trim(body), at};
    if (rule.body.length == 0) {
        TRY(note_assume_first(reader->cx, reader->notes, "epsilon-assumed", at,
                              "an empty right side is read as ε, the empty word"));
    }
    return APPEND(reader->cx, reader->draft.items, reader->draft.count, reader->draft.capacity,
                  rule);
}

static remark_terms remark_terms_of(const rule_reader *reader) {
    return (remark_terms){reader->alphabet, reader->has_triples, reader->has_small_names};
}

/* Takes off what closes a rule or a list of rules, and a remark. */
static outcome without_ending(rule_reader *reader, bytes *body, place at) {
    const size_t remark = find_remark(*body, remark_terms_of(reader)).begin;
    if (remark > 0) {
        TRY(account_skip(reader->book, ROLE_ANNOTATION, at, slice_from(*body, remark)));
        body->length = remark;
    }
    for (;; body->length--) {
        *body = slice_trim(*body);
        const char last = slice_last(*body);
        if (last == '}' && reader->open_braces > 0) {
            reader->open_braces--;
        } else if (!is_among(last, ",;.") || has_symbol(reader->alphabet, (bytes){&last, 1}) ||
                   (reader->alphabet.count == 0 && slice_ends(*body, "| ."))) {
            return OUTCOME_OK;
        }
    }
}

static outcome add_alternatives(rule_reader *reader, bytes body, place at) {
    TRY(without_ending(reader, &body, at));
    reader->block.last_line = at.line;
    size_t begin = 0;
    for (size_t end = 0; end < body.length; end++) {
        const size_t whole = quoted_length(body, end) +
                             (reader->has_triples ? triple_length(slice_from(body, end)) : 0);
        const size_t bar = bar_length(reader, slice_from(body, end));
        if (whole > 0) {
            end += whole - 1;
        } else if (bar > 0) {
            TRY(add_alternative(reader, slice_between(body, begin, end), at));
            begin = end + bar;
            end = begin - 1;
        }
    }
    reader->bar_is_open = begin == body.length;
    reader->bar_at = at;
    return reader->bar_is_open ? OUTCOME_OK : add_alternative(reader, slice_from(body, begin), at);
}

/* A bar or an arrow that nothing follows, on this line or the next, has ε after it. */
static outcome close_rule(rule_reader *reader) {
    const bool was_open = reader->bar_is_open;
    reader->bar_is_open = false;
    return was_open ? add_alternative(reader, slice_of(""), reader->bar_at) : OUTCOME_OK;
}

/* Of "AX, where" or "a and", before the next rule on the line. */
static bytes without_connective(const rule_reader *reader, bytes body) {
    size_t begin = body.length;
    while (begin > 0 && !is_space(body.data[begin - 1])) {
        begin--;
    }
    const bytes word = slice_from(body, begin);
    const bool connects = begin > 0 && leads_to_rule(word) && !has_symbol(reader->alphabet, word);
    return connects ? slice_between(body, 0, begin) : body;
}

static bool is_defined(const rule_reader *reader, bytes name) {
    return fsm_interner_find(&reader->heads, name.data, name.length) != FSM_NONE;
}

static outcome close_block(rule_reader *reader) {
    late_blocks *late = &reader->draft.late;
    const bool is_late = reader->block_is_late;
    reader->block_is_late = false;
    return is_late ? APPEND(reader->cx, late->items, late->count, late->capacity, reader->block)
                   : OUTCOME_OK;
}

/* The rule at `at` stays in the block above, unless something sets it apart. */
static outcome enter_block(rule_reader *reader, rule_opening opening, place at) {
    const bool has_label = slice_last(opening.before) == ':';
    const bool is_example = announces_examples(opening.before);
    const bool in_labelled_list = reader->had_label && at.line == reader->block.last_line + 1;
    reader->had_label = has_label;
    if (reader->opens_with_example && !is_example && is_defined(reader, opening.head)) {
        reader->opens_with_example = false;
        TRY(note_conflict(reader->cx, reader->notes, "rules-joined", reader->draft.items[0].at,
                          "this looks like an example, but is read as a rule of the grammar"));
    }
    reader->opens_with_example |= is_example && reader->draft.count == 0;
    if (!reader->block_has_ended && !is_example && (!has_label || in_labelled_list) &&
        !find_remark(opening.after, remark_terms_of(reader)).is_sentence) {
        return OUTCOME_OK;
    }
    TRY(close_block(reader));
    reader->block = (late_block){at.line, at.line, is_example || reader->examples_follow};
    reader->block_is_late = true;
    reader->block_has_ended = false;
    return OUTCOME_OK;
}

/* "aSb -> aaSbb" in a derivation, or "A -> makes the a's" in a legend. */
static bool only_explains(const rule_reader *reader, rule_opening opening) {
    const bytes head = opening.head;
    if (is_defined(reader, head)) {
        return find_remark(opening.after, remark_terms_of(reader)).begin == 0 &&
               opening.after.length > 0;
    }
    bool is_phrase = reader->block_is_late && capital_name_length(head) < head.length;
    for (size_t i = 0; is_phrase && i < head.length; i++) {
        const bytes letter = slice_between(head, i, i + 1);
        is_phrase = has_symbol(reader->alphabet, letter) || is_defined(reader, letter);
    }
    return is_phrase && (reader->block.is_example || slice_equal_but_for_case(head, reader->step));
}

static outcome read_rules(rule_reader *reader, rule_opening opening, place at) {
    reader->open_braces += slice_last(opening.before) == '{';
    if (slice_last(opening.before) == ':') {
        TRY(account_skip(reader->book, ROLE_TITLE, at, opening.before));
    }
    if (reader->is_interrupted &&
        slice_equal_but_for_case(opening.head, reader->draft.items[0].head)) {
        TRY(note_assume_first(reader->cx, reader->notes, "rules-joined", at,
                              "%.*s has rules further up too, and all are read as one grammar",
                              SLICE_ARGUMENTS(opening.head)));
    }
    while (opening.arrow != NO_ARROW) {
        const rule_opening next = first_arrow(opening.after);
        TRY(close_rule(reader));
        reader->head = opening.head;
        if (!is_defined(reader, opening.head)) {
            reader->block_is_late = reader->examples_follow = false;
        }
        if (fsm_intern(&reader->heads, opening.head.data, opening.head.length) == FSM_NONE) {
            return out_of_memory(reader->cx);
        }
        TRY(add_alternatives(
            reader, next.arrow == NO_ARROW ? next.before : without_connective(reader, next.before),
            at));
        opening = next;
    }
    return OUTCOME_OK;
}

static outcome read_line(rule_reader *reader, bytes line, place at) {
    const rule_opening opening = opening_of(line, reader->usual);
    if (opening.arrow != NO_ARROW) {
        TRY(close_rule(reader));
        TRY(enter_block(reader, opening, at));
        const bool explains = only_explains(reader, opening);
        reader->step = opening.after;
        reader->head.length = 0;
        return explains ? account_skip(reader->book, ROLE_ANNOTATION, at, line)
                        : read_rules(reader, opening, at);
    }
    if (leads_to_rule(line)) {
        return close_rule(reader);
    }
    const rule_opening arrow = first_arrow(line);
    const bool repeats_arrow = arrow.arrow >= reader->usual &&
                               arrow.before.length + arrow.head.length == 0 &&
                               first_arrow(arrow.after).arrow == NO_ARROW;
    if (reader->head.length > 0 && repeats_arrow) {
        TRY(close_rule(reader));
        return add_alternatives(reader, arrow.after, at);
    }
    if (reader->head.length > 0 && arrow.arrow == NO_ARROW) {
        if (slice_skip(&line, "|") || (reader->bar_is_open && at.line == reader->bar_at.line + 1)) {
            return add_alternatives(reader, line, at);
        }
    }
    TRY(close_rule(reader));
    if (slice_made_of(line, "{};")) {
        reader->open_braces = slice_last(line) == '{';
        return OUTCOME_OK;
    }
    const bool is_apart = reader->draft.count > 0 && reader->block_has_ended;
    if (!is_apart && arrow.arrow >= reader->usual && !is_chain(arrow) && arrow.head.length <= 2 &&
        arrow.before.length <= 3) {
        return REFUSE(
            reader->cx, "not-context-free", at,
            "the left side of a rule must be one variable, such as S, but this line is \"%.*s\"",
            SLICE_ARGUMENTS(line));
    }
    reader->is_interrupted = reader->draft.count > 0;
    /* So a bar further down, as in a parse tree, adds nothing to the last rule. */
    if (bracketed_length(line, "(") < line.length) {
        reader->head.length = 0;
    }
    reader->block_has_ended = true;
    reader->examples_follow =
        arrow.arrow == NO_ARROW ? announces_examples(line) : reader->examples_follow;
    return account_skip(reader->book, reader->draft.count == 0 ? ROLE_TITLE : ROLE_REMARK, at,
                        line);
}

outcome read_rule_lines(context *cx, plain_lines *lines, const read_hints *hints, reading *result) {
    rule_reader reader = {.cx = cx,
                          .book = &lines->book,
                          .notes = &result->notes,
                          .usual = usual_arrow(lines),
                          .heads = {.arena = arena_of(cx)}};
    TRY(take_grammar_declarations(cx, lines, reader.usual, &reader.draft, &reader.open_braces));
    for (size_t i = 0; i < lines->count; i++) {
        const rule_opening opening = opening_of(lines->items[i].text, reader.usual);
        reader.has_triples |= triple_length(opening.head) > 0;
        reader.has_small_names |= opening.arrow != NO_ARROW && is_lower(slice_first(opening.head));
    }
    reader.alphabet = hints->alphabet.count > 0 ? hints->alphabet : reader.draft.symbols;
    for (size_t i = 0; i < lines->count; i++) {
        if (lines->items[i].heading.length > 0) {
            reader.block_has_ended = true;
            reader.examples_follow = announces_examples(lines->items[i].heading);
        }
        if (lines->items[i].text.length > 0) {
            TRY(read_line(&reader, lines->items[i].text, (place){lines->items[i].number, 0}));
        }
    }
    TRY(close_rule(&reader));
    TRY(close_block(&reader));
    return grammar_from_draft(cx, &reader.draft, &lines->book, hints, result);
}
