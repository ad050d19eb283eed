#include "grader/read/grammar/rule_declarations.h"

#include "grader/read/vocabulary/spellings.h"
#include "grader/support/slice.h"

typedef struct {
    context *cx;
    grammar_draft *draft;
    size_t open_braces;
} declaration_reader;

static bool is_set(bytes value) {
    return slice_first(value) == '{';
}

static outcome read_declaration(declaration_reader *reader, declaration declared, place at,
                                bool *known) {
    grammar_draft *draft = reader->draft;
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
static outcome unpack_tuple(declaration_reader *reader, plain_line *line) {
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
static void take_start_sentence(declaration_reader *reader, plain_line *line) {
    declaration sides[2];
    bytes rest = line->text;
    if (!next_statement(&rest, sides)) {
        return;
    }
    for (size_t i = 0; i < COUNT_OF(sides); i++) {
        const bytes name = sides[i].value;
        if (spells(sides[i].key, MEANS_START_VARIABLE) && !slice_holds(name, " ") &&
            (is_upper(slice_first(name)) || opening_bracket(name) > 0)) {
            reader->draft->start = name;
            reader->draft->start_at = (place){line->number, 0};
            line->text = rest;
        }
    }
}

outcome take_grammar_declarations(context *cx, plain_lines *lines, arrow_sort usual,
                                  grammar_draft *draft, size_t *open_braces) {
    declaration_reader reader = {cx, draft, 0};
    for (size_t i = 0; i < lines->count; i++) {
        plain_line *line = &lines->items[i];
        declaration declared;
        TRY(unpack_tuple(&reader, line));
        take_start_sentence(&reader, line);
        bool known = opening_of(line->text, usual).arrow == NO_ARROW;
        for (bytes rest = line->text; known && next_declaration(&rest, &declared);) {
            TRY(read_declaration(&reader, declared, (place){line->number, 0}, &known));
            if (known) {
                line->text = rest;
            }
        }
    }
    *open_braces = reader.open_braces;
    return OUTCOME_OK;
}
