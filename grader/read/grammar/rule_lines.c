#include "grader/read/grammar/rule_lines.h"

#include "grader/read/grammar/grammar.h"
#include "grader/read/grammar/phrase.h"
#include "grader/read/vocabulary/spellings.h"
#include "grader/support/slice.h"

/* A file's rules all have one sort of arrow. A derivation beside them has another. */
typedef enum { NO_ARROW, SIGN_AS_ARROW, DOUBLE_ARROW, RULE_ARROW } arrow_sort;

typedef struct {
    /* A number, a label or "P = {". */
    bytes before;
    bytes head;
    bytes after;
    arrow_sort arrow;
} rule_opening;

static size_t rule_arrow_length(bytes rest, arrow_sort *sort) {
    static const char *const defining[] = {"::==", "::=", "⩴", "≔", ":=", NULL};
    static const char *const doubled[] = {"=", "⇒", "⟹", NULL};
    const size_t defines = slice_prefix_among(rest, defining);
    *sort = defines == 0 && slice_prefix_among(rest, doubled) > 0 ? DOUBLE_ARROW : RULE_ARROW;
    return defines > 0 ? defines : arrow_length(rest);
}

/* The length of a quoted symbol such as "|" or '->' at `at`, or 0. */
static size_t quoted_length(bytes line, size_t at) {
    enum { LONGEST_QUOTED = 64 };
    const char quote = line.data[at];
    const bool is_prime = quote == '\'' && at > 0 &&
                          (is_alphanumeric(line.data[at - 1]) || line.data[at - 1] == '\'');
    for (size_t end = at + 1;
         is_among(quote, "\"'") && !is_prime && end < line.length && end - at < LONGEST_QUOTED;
         end++) {
        if (line.data[end] == quote) {
            return end - at + 1;
        }
    }
    return 0;
}

/* Where the name that ends `before` begins. */
static size_t head_begin(bytes before) {
    const char last = slice_last(before);
    size_t begin = before.length;
    if (is_among(last, ">])")) {
        const int opening = last == '>' ? '<' : last == ']' ? '[' : '(';
        while (begin > 0 && before.data[begin - 1] != opening) {
            begin--;
        }
        const bool is_name =
            begin > 0 && (last != ')' || triple_length(slice_from(before, begin - 1)) > 0);
        return is_name ? begin - 1 : before.length;
    }
    while (begin > 0 &&
           (is_alphanumeric(before.data[begin - 1]) || !is_ascii(before.data[begin - 1]) ||
            is_among(before.data[begin - 1], "_'"))) {
        begin--;
    }
    return begin;
}

static rule_opening opening_at(bytes line, size_t at, size_t length, arrow_sort sort) {
    bytes before = slice_trim(slice_between(line, 0, at));
    bytes after = slice_trim(slice_from(line, at + length));
    /* A spreadsheet has the arrow in a cell of its own. */
    if (is_among(slice_last(before), ",;") && slice_first(after) == slice_last(before)) {
        before.length--;
        after = slice_from(after, 1);
    }
    const size_t begin = head_begin(before);
    return (rule_opening){slice_trim(slice_between(before, 0, begin)), slice_from(before, begin),
                          after, sort};
}

static rule_opening first_arrow(bytes line) {
    for (size_t at = 0; at < line.length; at++) {
        arrow_sort sort;
        const size_t length = rule_arrow_length(slice_from(line, at), &sort);
        if (length > 0) {
            return opening_at(line, at, length, sort);
        }
        const size_t quoted = quoted_length(line, at);
        at += quoted > 0 ? quoted - 1 : 0;
    }
    return (rule_opening){.before = line, .arrow = NO_ARROW};
}

static bool is_declared_name(bytes key) {
    return spells(key, MEANS_START) || spells(key, MEANS_START_VARIABLE) ||
           spells(key, MEANS_FINAL) || spells(key, MEANS_VARIABLES) ||
           spells(key, MEANS_TERMINALS) || spells(key, MEANS_ALPHABET);
}

/* "S: aSb" or "S = aSb", for a file that has no arrow at all. */
static rule_opening first_sign(bytes line) {
    const size_t at = slice_find_any(line, ":=>");
    if (at < line.length && slice_first(line) != '<') {
        const rule_opening found = opening_at(line, at, 1, SIGN_AS_ARROW);
        if (found.before.length == 0 && is_upper(slice_first(found.head)) &&
            found.head.length <= 3 && !is_among(slice_first(found.after), "{") &&
            !slice_is(found.head, "G")) {
            return found;
        }
    }
    return (rule_opening){.before = line, .arrow = NO_ARROW};
}

static bool is_label(bytes before) {
    return before.length == 0 || is_among(slice_last(before), ":={") ||
           slice_made_of(before, "-*>•+ ") ||
           (before.length <= sizeof "(viii)" && is_among(slice_last(before), ".)")) ||
           slice_is_number(before);
}

static bool is_head(bytes head) {
    return head.length > 0 && !is_digit(head.data[0]) && !spells(head, MEANS_EPSILON);
}

/* In S -> aSb -> ab, no right side stands between the arrows. */
static bool is_chain(rule_opening opening) {
    for (; opening.arrow > SIGN_AS_ARROW;) {
        opening = first_arrow(opening.after);
        if (opening.arrow != NO_ARROW &&
            (opening.before.length == 0 || !is_head(opening.head) ||
             (is_lower(opening.head.data[0]) && !is_among(slice_last(opening.before), ",;")))) {
            return true;
        }
    }
    return false;
}

static rule_opening opening_of(bytes line, arrow_sort usual) {
    rule_opening opening = usual == SIGN_AS_ARROW ? first_sign(line) : first_arrow(line);
    if (opening.arrow < usual || !is_label(opening.before) || !is_head(opening.head) ||
        is_chain(opening)) {
        opening.arrow = NO_ARROW;
    }
    return opening;
}

static arrow_sort usual_arrow(const plain_lines *lines) {
    arrow_sort usual = SIGN_AS_ARROW;
    for (size_t i = 0; i < lines->count && usual != RULE_ARROW; i++) {
        const arrow_sort sort = opening_of(lines->items[i].text, DOUBLE_ARROW).arrow;
        usual = sort > usual ? sort : usual;
    }
    return usual;
}

/* A move always leads to a state, so it is never ε or symbols alone, and it has no | before it. */
static bool is_unlike_a_move(bytes body) {
    while (is_among(slice_last(body), ",;")) {
        body.length--;
    }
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
        if (opening.arrow == NO_ARROW || is_declared_name(opening.head)) {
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
} rule_reader;

static bool is_foreign(const rule_reader *reader, char sign) {
    return reader->alphabet.count > 0 && !has_symbol(reader->alphabet, (bytes){&sign, 1});
}

static bool parts_alternatives(const rule_reader *reader, char sign) {
    return sign == '|' || (is_among(sign, "/,") && is_foreign(reader, sign));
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

/* Takes off what closes a rule or a list of rules, and a remark in brackets. */
static outcome without_ending(rule_reader *reader, bytes *body, place at) {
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
        if (whole > 0) {
            end += whole - 1;
        } else if (parts_alternatives(reader, body.data[end])) {
            TRY(add_alternative(reader, slice_between(body, begin, end), at));
            begin = end + 1;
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

static outcome read_rules(rule_reader *reader, rule_opening opening, place at) {
    reader->open_braces += slice_last(opening.before) == '{';
    if (slice_last(opening.before) == ':') {
        TRY(account_skip(reader->book, ROLE_TITLE, at, opening.before));
    }
    while (opening.arrow != NO_ARROW) {
        const rule_opening next = first_arrow(opening.after);
        TRY(close_rule(reader));
        reader->head = opening.head;
        TRY(add_alternatives(reader, next.before, at));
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

/* Declarations come first, wherever they stand, since the alphabet decides how rules are cut. */
static outcome take_declarations(rule_reader *reader, plain_lines *lines) {
    for (size_t i = 0; i < lines->count; i++) {
        plain_line *line = &lines->items[i];
        declaration declared;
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
