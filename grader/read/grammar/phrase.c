#include "grader/read/grammar/phrase.h"

#include "core/grammar/normal_form.h"
#include "grader/read/grammar/lines.h"
#include "grader/read/vocabulary/spellings.h"
#include "grader/support/slice.h"
#include "grader/support/text.h"

enum { LONGEST_NAME = 200 };

phrase_reader phrase_reader_start(context *cx, fsm_grammar_builder *builder, fsm_names alphabet,
                                  note_list *notes) {
    phrase_reader reader = {.cx = cx,
                            .notes = notes,
                            .builder = builder,
                            .defined_count = builder->variables.count,
                            .alphabet = alphabet};
    const fsm_names lists[] = {alphabet, {builder->variables.count, builder->variables.items}};
    for (size_t list = 0; list < COUNT_OF(lists); list++) {
        for (uint32_t i = 0; i < lists[list].count; i++) {
            const size_t length = strlen(lists[list].items[i]);
            reader.has_triples |=
                list > 0 && triple_length(slice_of(lists[list].items[i])) == length;
            if (length > reader.longest_name && length < LONGEST_NAME) {
                reader.longest_name = length;
            }
        }
    }
    return reader;
}

size_t capital_name_length(bytes rest) {
    if (!is_upper(slice_first(rest))) {
        return 0;
    }
    size_t length = 1;
    if (rest.length > 2 && rest.data[1] == '_' && is_alphanumeric(rest.data[2])) {
        length = 3;
    }
    while (length < rest.length && rest.data[length] == '\'') {
        length++;
    }
    return length;
}

size_t triple_length(bytes rest) {
    static const char opening[] = "[(<";
    if (!is_among(slice_first(rest), opening)) {
        return 0;
    }
    const bytes near =
        slice_between(rest, 1, rest.length < LONGEST_NAME ? rest.length : LONGEST_NAME);
    const bytes inner = slice_between(near, 0, slice_find_any(near, "[]()<>|"));
    const bool is_closed =
        inner.length < near.length &&
        near.data[inner.length] == "])>"[strchr(opening, rest.data[0]) - opening];
    const bool has_parts = slice_holds(inner, ",") || rest.data[0] == '[' ||
                           (rest.data[0] == '(' && is_lower(slice_first(inner)) &&
                            slice_find_any(inner, "ABCDEFGHIJKLMNOPQRSTUVWXYZz$#") < inner.length);
    return is_closed && has_parts && inner.length > 2 ? inner.length + 2 : 0;
}

size_t plain_triple(bytes triple, char *plain) {
    size_t length = 0;
    for (size_t i = 0; i < triple.length; i++) {
        if (!is_space(triple.data[i]) && triple.data[i] != '_') {
            plain[length++] = triple.data[i];
        }
    }
    return length;
}

static uint32_t defined_variable(const phrase_reader *reader, bytes name) {
    const uint32_t id = fsm_interner_find(&reader->builder->variables, name.data, name.length);
    return id < reader->defined_count ? id : FSM_NONE;
}

/* S0 for S_0, and the reverse. */
static uint32_t respelt_variable(const phrase_reader *reader, bytes name) {
    char other[LONGEST_NAME + 2];
    const size_t sign = slice_find_any(name, "_0123456789");
    if (sign == 0 || sign == name.length) {
        return FSM_NONE;
    }
    const bool lowered = name.data[sign] == '_';
    const bytes subscript = slice_from(name, sign + lowered);
    memcpy(other, name.data, sign);
    other[sign] = '_';
    memcpy(other + sign + !lowered, subscript.data, subscript.length);
    const bytes respelt = {other, sign + !lowered + subscript.length};
    return subscript.length == 0 ? FSM_NONE : defined_variable(reader, respelt);
}

static bool may_be_symbol(const phrase_reader *reader, bytes character) {
    return reader->alphabet.count > 0 ? has_symbol(reader->alphabet, character)
                                      : is_digit(character.data[0]);
}

/* Whether a name such as S0 or AB is also a variable with more variables or symbols after it. */
static bool falls_apart(const phrase_reader *reader, bytes name) {
    if (name.length < 2 || defined_variable(reader, slice_between(name, 0, 1)) == FSM_NONE) {
        return false;
    }
    for (size_t at = 1; at < name.length; at++) {
        const bytes character = slice_between(name, at, at + 1);
        if (!may_be_symbol(reader, character) && defined_variable(reader, character) == FSM_NONE) {
            return false;
        }
    }
    return true;
}

typedef struct {
    size_t length;
    uint32_t variable;
} name_match;

/*
 * In "0S0", the S0 may be S and 0. It is that where S0 is a new start variable, or where
 * the variable is written S_0; but not where spaces set it off.
 */
static name_match longest_name(const phrase_reader *reader, bytes rest, bool after_space) {
    const size_t most = reader->longest_name + 1;
    for (size_t length = most < rest.length ? most : rest.length; length > 0; length--) {
        const bytes name = slice_between(rest, 0, length);
        const uint32_t exact = defined_variable(reader, name);
        const uint32_t variable = exact != FSM_NONE ? exact : respelt_variable(reader, name);
        const bool alone = after_space && (length == rest.length || is_space(rest.data[length]));
        const bool is_likely = exact != FSM_NONE && (exact > 0 || !reader->start_is_new);
        if (variable != FSM_NONE && (alone || is_likely || !falls_apart(reader, name))) {
            return (name_match){length, variable};
        }
        if (has_symbol(reader->alphabet, name)) {
            return (name_match){length, FSM_NONE};
        }
    }
    return (name_match){0, FSM_NONE};
}

static outcome add_term(phrase_reader *reader, bool is_variable, bytes name) {
    fsm_grammar_builder *builder = reader->builder;
    const fsm_element term = {
        is_variable,
        fsm_intern(is_variable ? &builder->variables : &builder->symbols, name.data, name.length)};
    return term.id == FSM_NONE ? out_of_memory(reader->cx)
                               : APPEND(reader->cx, reader->terms.items, reader->terms.count,
                                        reader->terms.capacity, term);
}

/* What the question and the rules do not explain may be a remark, or a notation that is not known.
 */
static outcome note_stranger(phrase_reader *reader, bytes name, bool is_capital, place at) {
    if (is_capital) {
        return note_assume_first(
            reader->cx, reader->notes, "variable-assumed", at,
            "%.*s has no rule, but is read as a variable%s", SLICE_ARGUMENTS(name),
            reader->alphabet.count == 0 ? "; list it in the alphabet if it is a symbol" : "");
    }
    if (reader->alphabet.count == 0) {
        return OUTCOME_OK;
    }
    return note_assume_first(reader->cx, reader->notes, "symbol-assumed", at,
                             "\"%.*s\" is not in the alphabet, but is read as a symbol",
                             SLICE_ARGUMENTS(name));
}

static outcome add_quoted(phrase_reader *reader, bytes inner, place at) {
    if (spells(inner, MEANS_EPSILON) && !has_symbol(reader->alphabet, inner)) {
        return OUTCOME_OK;
    }
    while (inner.length > 0) {
        size_t length = reader->longest_name < inner.length ? reader->longest_name : inner.length;
        while (length > 0 && !has_symbol(reader->alphabet, slice_between(inner, 0, length))) {
            length--;
        }
        if (length == 0) {
            length = character_length(inner);
            TRY(note_stranger(reader, slice_between(inner, 0, length), false, at));
        }
        TRY(add_term(reader, false, slice_between(inner, 0, length)));
        inner = slice_from(inner, length);
    }
    return OUTCOME_OK;
}

/* With its closing sign; 0 if the slice does not start with `opening` or it is never closed. */
static size_t enclosed_length(bytes rest, char opening, const char *closing) {
    if (slice_first(rest) != opening) {
        return 0;
    }
    const bytes near =
        slice_between(rest, 1, rest.length < LONGEST_NAME ? rest.length : LONGEST_NAME);
    const size_t end = slice_find(near, closing);
    return end < near.length ? end + 2 : 0;
}

static size_t epsilon_length(bytes rest) {
    size_t word = 0;
    while (word < rest.length && word < sizeof "varepsilon" && is_letter(rest.data[word])) {
        word++;
    }
    const size_t length = word > 0 ? word : character_length(rest);
    return spells(slice_between(rest, 0, length), MEANS_EPSILON) ? length : 0;
}

static outcome take_known(phrase_reader *reader, bytes *rest, name_match known, bool spaced,
                          place at) {
    const bytes name = slice_between(*rest, 0, known.length);
    *rest = slice_from(*rest, known.length);
    if (known.variable == FSM_NONE) {
        return add_term(reader, false, name);
    }
    if (!spaced && falls_apart(reader, name)) {
        TRY(note_assume_first(reader->cx, reader->notes, "name-assumed", at,
                              "\"%.*s\" is read as one variable; if you mean %c and what follows "
                              "it, put spaces between them",
                              SLICE_ARGUMENTS(name), name.data[0]));
    }
    const bytes longer = {name.data, name.length + 1};
    if (name.length == 1 && is_digit(slice_first(*rest)) &&
        respelt_variable(reader, longer) != FSM_NONE) {
        TRY(note_assume_first(reader->cx, reader->notes, "name-assumed", at,
                              "\"%.*s\" is read as %c and a symbol, and not as the variable %c_%c",
                              SLICE_ARGUMENTS(longer), name.data[0], name.data[0], rest->data[0]));
    }
    const fsm_element term = {true, known.variable};
    return APPEND(reader->cx, reader->terms.items, reader->terms.count, reader->terms.capacity,
                  term);
}

static outcome take_unknown(phrase_reader *reader, bytes *rest, place at) {
    static const char *const joiners[] = {".", "·", "⋅", "∘", NULL};
    const bytes from = *rest;
    const bool is_marked_up =
        !reader->literal && !has_symbol(reader->alphabet, slice_between(from, 0, 1));
    const size_t quoted = enclosed_length(from, '"', "\"") + enclosed_length(from, '\'', "'");
    if (is_marked_up && quoted > 0) {
        *rest = slice_from(from, quoted);
        return add_quoted(reader, slice_between(from, 1, quoted - 1), at);
    }
    const size_t angled = enclosed_length(from, '<', ">");
    if (is_marked_up && angled > 2 &&
        slice_first(slice_of(reader->builder->variables.items[0])) == '<') {
        const bytes inner = slice_between(from, 1, angled - 1);
        *rest = slice_from(from, angled);
        const bool empty = spells(inner, MEANS_EPSILON) || slice_is(inner, "empty");
        if (empty) {
            return OUTCOME_OK;
        }
        TRY(note_stranger(reader, slice_between(from, 0, angled), true, at));
        return add_term(reader, true, slice_between(from, 0, angled));
    }
    if (reader->alphabet.count > 0 && is_among(from.data[0], "*+?(){}[]^")) {
        return REFUSE(reader->cx, "bad-rule", at,
                      "\"%c\" is not a symbol of the alphabet, and a rule has no operators or "
                      "groups; write each right side out, with | between them",
                      from.data[0]);
    }
    const size_t joiner = slice_prefix_among(from, joiners);
    if (joiner > 0 && reader->alphabet.count > 0 && reader->terms.count > 0 &&
        joiner < from.length && !is_among(from.data[joiner], ".")) {
        *rest = slice_from(from, joiner);
        return OUTCOME_OK;
    }
    size_t capital = capital_name_length(from);
    /* The subscript of A_pq goes on as far as it cannot be anything else. */
    while (capital > 2 && from.data[1] == '_' && capital < from.length &&
           reader->alphabet.count > 0 &&
           (is_lower(from.data[capital]) || is_digit(from.data[capital])) &&
           longest_name(reader, slice_from(from, capital), false).length == 0) {
        capital++;
    }
    const size_t length = capital > 0 ? capital : character_length(from);
    *rest = slice_from(from, length);
    TRY(note_stranger(reader, slice_between(from, 0, length), capital > 0, at));
    return add_term(reader, capital > 0, slice_between(from, 0, length));
}

/* A whole right side such as "e" or "null", where it can be nothing else. */
static bool is_perhaps_epsilon(const phrase_reader *reader, bytes written) {
    if (!spells(written, MEANS_PERHAPS_EPSILON) || defined_variable(reader, written) != FSM_NONE) {
        return false;
    }
    if (reader->alphabet.count == 0) {
        return written.length > 2 || is_among(written.data[0], "e^&_!");
    }
    return !has_symbol(reader->alphabet, written) &&
           !has_symbol(reader->alphabet, slice_between(written, 0, 1));
}

outcome read_phrase(phrase_reader *reader, bytes written, place at, fsm_phrase *phrase) {
    reader->terms.count = 0;
    bytes rest = slice_trim(written);
    *phrase = (fsm_phrase){0};
    const bool opens_with_a_name = longest_name(reader, rest, false).length > 0;
    if (!opens_with_a_name && spells(rest, MEANS_EPSILON)) {
        return OUTCOME_OK;
    }
    if (is_perhaps_epsilon(reader,
                           slice_from(rest, !opens_with_a_name && slice_first(rest) == '\\'))) {
        return note_assume_first(reader->cx, reader->notes, "epsilon-assumed", at,
                                 "\"%.*s\" is read as ε, the empty word", SLICE_ARGUMENTS(rest));
    }
    const bool spaced = slice_holds(rest, " ");
    for (bool after_space = spaced; rest.length > 0;) {
        const name_match known = longest_name(reader, rest, after_space);
        const size_t epsilon = epsilon_length(rest);
        const size_t triple = reader->has_triples ? triple_length(rest) : 0;
        if (triple > known.length) {
            char plain[LONGEST_NAME + 1];
            TRY(add_term(reader, true,
                         (bytes){plain, plain_triple(slice_between(rest, 0, triple), plain)}));
            rest = slice_from(rest, triple);
        } else if (epsilon > known.length) {
            rest = slice_from(rest, epsilon);
        } else if (known.length > 0) {
            TRY(take_known(reader, &rest, known, spaced, at));
        } else {
            TRY(take_unknown(reader, &rest, at));
        }
        after_space = is_space(slice_first(rest));
        rest = slice_strip(rest, " \t\n", "");
    }
    *phrase = (fsm_phrase){(uint32_t)reader->terms.count, reader->terms.items};
    return OUTCOME_OK;
}

outcome read_sentential_form(context *cx, const fsm_grammar *grammar, bytes written, place at,
                             note_list *notes, fsm_phrase *form) {
    fsm_grammar_builder builder;
    fsm_grammar_builder_init(&builder, arena_of(cx));
    fsm_grammar_alphabet(&builder, grammar->symbols);
    for (uint32_t v = 0; v < grammar->variables.count; v++) {
        fsm_grammar_variable(&builder, grammar->variables.items[v]);
    }
    if (builder.failed) {
        return out_of_memory(cx);
    }
    phrase_reader reader = phrase_reader_start(cx, &builder, grammar->symbols, notes);
    TRY(plain_notation(cx, written, &written));
    reader.start_is_new =
        !slice_is(written, grammar->variables.items[0]) && !fsm_start_recurs(grammar);
    TRY(read_phrase(&reader, written, at, form));
    for (uint32_t i = 0; i < form->length; i++) {
        const fsm_element term = form->terms[i];
        if (term.id >= (term.is_variable ? grammar->variables : grammar->symbols).count) {
            return REFUSE(cx, "unknown-symbol", at,
                          "\"%.40s\" in \"%.*s\" is neither a variable nor a symbol of the grammar",
                          (term.is_variable ? builder.variables : builder.symbols).items[term.id],
                          SLICE_ARGUMENTS(written));
        }
    }
    return OUTCOME_OK;
}
