#include "grader/read/grammar/rule_lines.h"

#include "grader/read/grammar/grammar.h"
#include "grader/read/grammar/phrase.h"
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
    /* The rule that a next line may go on with, and whether its line ended in a bar. */
    bytes head;
    bool bar_is_open;
    place bar_at;
    size_t open_braces;
    /* Since the first rule, a line was skipped. */
    bool is_interrupted;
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

/* Takes off what closes a rule or a list of rules, and a remark. */
static outcome without_ending(rule_reader *reader, bytes *body, place at) {
    static const char *const lead_ins[] = {" -- ", " <- ", " ← ", " — ", " where "};
    for (size_t i = 0; i < COUNT_OF(lead_ins); i++) {
        const size_t remark = slice_find(*body, lead_ins[i]);
        const bytes sign = slice_trim(slice_of(lead_ins[i]));
        if (remark < body->length && is_foreign(reader, sign.data[0]) &&
            !has_symbol(reader->alphabet, sign)) {
            TRY(account_skip(reader->book, ROLE_ANNOTATION, at, slice_from(*body, remark)));
            body->length = remark;
        }
    }
    const size_t bracket = slice_find(*body, " (");
    if (bracket < body->length && slice_last(*body) == ')' && is_foreign(reader, '(') &&
        !(reader->has_triples && triple_length(slice_from(*body, bracket + 1)) > 0) &&
        !slice_holds(slice_from(*body, bracket), "|")) {
        TRY(account_skip(reader->book, ROLE_ANNOTATION, at, slice_from(*body, bracket)));
        body->length = bracket;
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
        TRY(add_alternatives(
            reader, next.arrow == NO_ARROW ? next.before : without_connective(reader, next.before),
            at));
        opening = next;
    }
    return OUTCOME_OK;
}

static bool is_set(bytes value) {
    return slice_first(value) == '{';
}

static outcome read_declaration(rule_reader *reader, declaration declared, place at, bool *known) {
    grammar_draft *draft = &reader->draft;
    const bytes key = declared.key;
    bytes parts[4];
    *known = true;
    if (tuple_parts(declared.value, parts, COUNT_OF(parts)) == COUNT_OF(parts)) {
        /* Textbooks put the start variable third or last. */
        const bool rules_last =
            is_set(parts[3]) || slice_is(parts[3], "P") || slice_is(parts[3], "R");
        const bytes start = parts[rules_last ? 2 : 3];
        if (!slice_is(start, "S") || is_set(parts[0])) {
            draft->start = start;
            draft->start_at = at;
        }
        return is_set(parts[1]) ? listed_names(reader->cx, parts[1], &draft->symbols) : OUTCOME_OK;
    }
    if (spells(key, MEANS_START) || spells(key, MEANS_START_VARIABLE)) {
        draft->start = declared.value;
        draft->start_at = at;
        return OUTCOME_OK;
    }
    if (spells(key, MEANS_TERMINALS) || spells(key, MEANS_ALPHABET) ||
        (slice_is(key, "T") && is_set(declared.value))) {
        return listed_names(reader->cx, declared.value, &draft->symbols);
    }
    if (spells(key, MEANS_VARIABLES) ||
        ((slice_is(key, "V") || slice_is(key, "N")) && is_set(declared.value))) {
        return listed_names(reader->cx, declared.value, &draft->variables);
    }
    const bool opens_rules =
        spells(key, MEANS_RULES) && (declared.value.length == 0 || slice_is(declared.value, "{"));
    reader->open_braces += opens_rules && declared.value.length > 0;
    *known = opens_rules;
    return OUTCOME_OK;
}

/* Of G = ({S}, {a}, {S -> aS | ε}, S), reads the rest and leaves the set of rules. */
static outcome unpack_tuple(rule_reader *reader, plain_line *line) {
    const size_t sign = slice_find(line->text, "=");
    const declaration declared = {
        slice_between(line->text, 0, sign),
        slice_trim(slice_from(line->text, sign + (sign < line->text.length)))};
    bytes parts[4];
    const size_t count = tuple_parts(declared.value, parts, COUNT_OF(parts));
    for (size_t i = 2; count == COUNT_OF(parts) && i < count; i++) {
        if (is_set(parts[i]) && first_arrow(parts[i]).arrow != NO_ARROW) {
            bool known;
            line->text = parts[i];
            return read_declaration(reader, declared, (place){line->number, 0}, &known);
        }
    }
    return OUTCOME_OK;
}

/* "T is the start variable", or the other way round. */
static void take_start_sentence(rule_reader *reader, plain_line *line) {
    declaration sides[2];
    bytes rest = line->text;
    if (!next_statement(&rest, sides)) {
        return;
    }
    for (size_t i = 0; i < COUNT_OF(sides); i++) {
        const bytes name = sides[i].value;
        if (spells(sides[i].key, MEANS_START_VARIABLE) && !slice_holds(name, " ") &&
            (is_upper(slice_first(name)) || opening_bracket(name) > 0)) {
            reader->draft.start = name;
            reader->draft.start_at = (place){line->number, 0};
            line->text = rest;
        }
    }
}

/* Declarations come first, wherever they stand, since the alphabet decides how rules are cut. */
static outcome take_declarations(rule_reader *reader, plain_lines *lines) {
    for (size_t i = 0; i < lines->count; i++) {
        plain_line *line = &lines->items[i];
        declaration declared;
        TRY(unpack_tuple(reader, line));
        take_start_sentence(reader, line);
        bool known = opening_of(line->text, reader->usual).arrow == NO_ARROW;
        for (bytes rest = line->text; known && next_declaration(&rest, &declared);) {
            TRY(read_declaration(reader, declared, (place){line->number, 0}, &known));
            if (known) {
                line->text = rest;
            }
        }
    }
    return OUTCOME_OK;
}

static outcome read_line(rule_reader *reader, bytes line, place at) {
    const rule_opening opening = opening_of(line, reader->usual);
    if (opening.arrow != NO_ARROW) {
        return read_rules(reader, opening, at);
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
    if (arrow.arrow >= reader->usual && !is_chain(arrow) && arrow.head.length <= 2 &&
        arrow.before.length <= 3) {
        return REFUSE(
            reader->cx, "not-context-free", at,
            "the left side of a rule must be one variable, such as S, but this line is \"%.*s\"",
            SLICE_ARGUMENTS(line));
    }
    reader->is_interrupted = reader->draft.count > 0;
    return account_skip(reader->book, reader->draft.count == 0 ? ROLE_TITLE : ROLE_REMARK, at,
                        line);
}

outcome read_rule_lines(context *cx, plain_lines *lines, const read_hints *hints, reading *result) {
    rule_reader reader = {
        .cx = cx, .book = &lines->book, .notes = &result->notes, .usual = usual_arrow(lines)};
    TRY(take_declarations(&reader, lines));
    for (size_t i = 0; i < lines->count; i++) {
        reader.has_triples |=
            triple_length(opening_of(lines->items[i].text, reader.usual).head) > 0;
    }
    reader.alphabet = hints->alphabet.count > 0 ? hints->alphabet : reader.draft.symbols;
    for (size_t i = 0; i < lines->count; i++) {
        if (lines->items[i].text.length > 0) {
            TRY(read_line(&reader, lines->items[i].text, (place){lines->items[i].number, 0}));
        }
    }
    TRY(close_rule(&reader));
    return grammar_from_draft(cx, &reader.draft, &lines->book, hints, result);
}
