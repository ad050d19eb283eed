#include "grader/read/drawing/label.h"

#include <inttypes.h>

#include "grader/read/vocabulary/spellings.h"
#include "grader/support/slice.h"
#include "grader/support/text.h"
#include "grader/support/words.h"

/* How a label was read, where that was not letter for letter. */
typedef struct {
    const char *code;
    bool assumed;
    const char *written;
    const char *read_as;
    const char *in_jflap;
} label_remark;

/* One note of a kind is enough, since students write all their labels alike. */
static outcome remark(const label_reader *reader, label_remark made) {
    if (!reader->from_jflap && slice_starts(slice_of(made.code), "jflap-")) {
        made.code = "label-assumed";
    }
    if ((!reader->from_jflap && !made.assumed) || note_find(reader->notes, made.code) != NULL) {
        return OUTCOME_OK;
    }
    const char *message =
        format_string(reader->cx, "the label \"%.60s\" is read %s%s%s", made.written, made.read_as,
                      reader->from_jflap ? "; " : "", reader->from_jflap ? made.in_jflap : "");
    return note_push(reader->cx, reader->notes,
                     (note){.code = made.code,
                            .message = message,
                            .at = reader->at,
                            .level = FEEDBACK_VERDICT,
                            .assumption = made.assumed});
}

#define REMARK(reader, ...) remark(reader, (label_remark){__VA_ARGS__})

static bool is_expected(const label_reader *reader, const char *name) {
    return fsm_alphabet_find(reader->hints->alphabet, name) != FSM_NONE;
}

static outcome push(label_reader *reader, fsm_symbol symbol) {
    context *cx = reader->cx;
    if (++reader->steps > cx->limits.steps / 4) {
        return from_core(cx, FSM_TOO_MANY_STEPS);
    }
    return reader->builder->failed
               ? out_of_memory(cx)
               : APPEND(cx, reader->symbols, reader->count, reader->capacity, symbol);
}

static outcome push_named(label_reader *reader, const char *name) {
    const char digit[] = {digit_like(name[0]), '\0'};
    const bool for_digit = digit[0] != '\0' && is_expected(reader, digit);
    const char other_case[] = {(char)(for_digit ? digit[0] : name[0] ^ 0x20), '\0'};
    if (is_letter(name[0]) && name[1] == '\0' && !is_expected(reader, name) &&
        is_expected(reader, other_case)) {
        char read_as[sizeof "as the symbol \"a\""];
        (void)snprintf(read_as, sizeof read_as, "as the symbol \"%c\"", other_case[0]);
        TRY(REMARK(reader, "symbol-case", true, name, read_as, "JFLAP itself tells them apart"));
        name = other_case;
    }
    const fsm_symbol symbol = fsm_builder_symbol(reader->builder, name);
    if (reader->builder->symbols.count > reader->cx->limits.symbols) {
        return OVER_LIMIT(reader->cx, reader->at,
                          "the machine has more than %" PRIu64
                          " symbols; --max-symbols allows more",
                          reader->cx->limits.symbols);
    }
    return push(reader, symbol);
}

static outcome push_choice(label_reader *reader, const char *name) {
    TRY(push_named(reader, name));
    return push(reader, FSM_EPSILON);
}

static outcome refuse_label(const label_reader *reader) {
    return REFUSE(
        reader->cx, label_refusal_code(reader), reader->at,
        "the label \"%.60s\" is not a symbol or a list of symbols; draw one edge for each symbol",
        reader->label);
}

static outcome push_characters(label_reader *reader, const char *word) {
    while (*word != '\0') {
        char character[5] = {*word++};
        for (size_t i = 1; i < 4 && continues_character(*word); i++) {
            character[i] = *word++;
        }
        if (reader->hints->alphabet.count > 0 && is_among(character[0], "*+?()[]{}|,;/>^ ") &&
            !is_expected(reader, character)) {
            return refuse_label(reader);
        }
        TRY(push_named(reader, character));
    }
    return OUTCOME_OK;
}

static outcome push_sequence(label_reader *reader, const char *word) {
    const fsm_names alphabet = reader->hints->alphabet;
    fsm_word spelt = {0, NULL};
    reader->steps += strlen(word) * (alphabet.count / 16);
    const outcome parsed =
        alphabet.count == 0 ? OUTCOME_REFUSED : word_parse(reader->cx, word, alphabet, &spelt);
    if (parsed != OUTCOME_REFUSED) {
        TRY(parsed);
    } else {
        spelt.length = 0;
        TRY(push_characters(reader, word));
    }
    for (uint32_t i = 0; i < spelt.length; i++) {
        TRY(push_named(reader, alphabet.items[spelt.symbols[i].id]));
    }
    TRY(REMARK(reader, "jflap-sequence", true, word, "as its symbols one after another",
               "JFLAP reads it the same way; for a choice, draw one edge for each"));
    return push(reader, FSM_EPSILON);
}

/* [0-9], which JFLAP knows, or 0-9. */
static bool is_range(const label_reader *reader, bytes item, char *first, char *last) {
    static const char *const dashes[] = {"-", "–", "...", "..", NULL};
    const bool bracketed = slice_skip(&item, "[");
    if ((bracketed && !slice_drop(&item, "]")) || item.length < 3 ||
        slice_prefix_among(slice_from(item, 1), dashes) != item.length - 2) {
        return false;
    }
    *first = item.data[0];
    *last = slice_last(item);
    const bool alike = (is_digit(*first) && is_digit(*last)) ||
                       (is_lower(*first) && is_lower(*last)) ||
                       (is_upper(*first) && is_upper(*last));
    return *first <= *last && (alike || (bracketed && *first > ' ' && *last < 0x7f)) &&
           (bracketed || !is_expected(reader, "-") || *last - *first > 1);
}

static outcome push_range(label_reader *reader, const char *item, char first, char last) {
    for (char member[] = {first, '\0'}; member[0] <= last; member[0]++) {
        TRY(push_choice(reader, member));
    }
    return item[0] == '['
               ? OUTCOME_OK
               : REMARK(reader, "jflap-range", item[1] == '-' && is_expected(reader, "-"), item,
                        "as a range", "JFLAP itself needs [ ] around it");
}

/* 'a' and {a} are a, unless the quote or the brace is itself a symbol. */
static outcome take_off_enclosure(const label_reader *reader, const char **item) {
    const bytes written = slice_of(*item);
    bytes inner = without_quotes(written);
    (void)(slice_first(inner) == '{' && slice_unbracket(&inner));
    if (inner.length == written.length || inner.length == 0 || reader->hints->alphabet.count == 0 ||
        is_expected(reader, *item) || is_expected(reader, (char[]){written.data[0], '\0'})) {
        return OUTCOME_OK;
    }
    TRY(REMARK(reader, "jflap-list", false, *item, "as what it encloses",
               "JFLAP itself takes it all as input"));
    return slice_copy(reader->cx, inner, item);
}

/* Outside JFLAP a label is free text, which may hold a word, or a private command for ε. */
static outcome push_word(label_reader *reader, const char *item) {
    const bytes written = slice_of(item);
    bytes command = written;
    if (slice_skip(&command, "\\") && slice_find_any(command, " \\") == command.length) {
        TRY(REMARK(reader, "epsilon-assumed", true, item, "as ε", ""));
        return push(reader, FSM_EPSILON);
    }
    if (slice_holds(written, "→") || slice_holds(written, "->") || slice_holds(written, "...") ||
        slice_holds(written, "…") || slice_holds(written, "\\")) {
        return refuse_label(reader);
    }
    if (reader->hints->alphabet.count > 0) {
        return push_sequence(reader, item);
    }
    TRY(REMARK(reader, "symbol-assumed", true, item, "as one symbol", ""));
    return push_choice(reader, item);
}

static outcome read_item(label_reader *reader, const char *item) {
    TRY(take_off_enclosure(reader, &item));
    const fsm_names alphabet = reader->hints->alphabet;
    const bytes written = slice_of(item);
    char first = 0;
    char last = 0;
    if (is_expected(reader, item)) {
        return push_choice(reader, item);
    }
    const char lowered[] = {lower_case(item[0]), '\0'};
    const bool certain = spells(written, MEANS_EPSILON);
    if (certain || ((alphabet.count > 0 || !is_ascii(item[0])) &&
                    !(written.length == 1 && is_expected(reader, lowered)) &&
                    spells(written, MEANS_PERHAPS_EPSILON))) {
        TRY(REMARK(reader, certain ? "jflap-typed-epsilon" : "epsilon-assumed", !certain, item,
                   "as ε",
                   "JFLAP itself takes it as input, and makes an ε-move of an empty label"));
        return push(reader, FSM_EPSILON);
    }
    if (is_range(reader, written, &first, &last)) {
        return push_range(reader, item, first, last);
    }
    if (alphabet.count > 0 && spells(written, MEANS_ANY_SYMBOL) &&
        (!is_ascii(item[0]) || !is_expected(reader, lowered))) {
        for (uint32_t i = 0; i < alphabet.count; i++) {
            TRY(push_choice(reader, alphabet.items[i]));
        }
        return REMARK(reader, "jflap-any-symbol", false, item, "as any symbol",
                      "JFLAP itself takes it as input");
    }
    if (slice_characters(written) == 1 && !slice_is(written, "…")) {
        return push_choice(reader, item);
    }
    return reader->from_jflap ? push_sequence(reader, item) : push_word(reader, item);
}

/* The first of these that stands between two items, and is no symbol; a comma always parts them. */
static const char *separator_in(const label_reader *reader, bytes label) {
    static const char *const separators[] = {",",   "|",  ";", " or ", "∪",
                                             " U ", "\n", "+", "/",    " "};
    for (size_t i = 0; i < COUNT_OF(separators) && label.length > 1; i++) {
        const bytes inner = slice_between(label, 1, label.length - (i > 0));
        if (slice_holds(inner, separators[i]) && (i == 0 || !is_expected(reader, separators[i]))) {
            return separators[i];
        }
    }
    return NULL;
}

static outcome read_list(label_reader *reader, bytes list, const char *separator) {
    if (is_among(slice_first(list), "{([") && is_among(slice_last(list), "})]") &&
        !is_expected(reader, (char[]){list.data[0], '\0'})) {
        slice_unbracket(&list);
    }
    const char *const separators[] = {separator, NULL};
    bytes item;
    while (slice_next_item(&list, separators, &item)) {
        const char *copy = NULL;
        TRY(slice_copy(reader->cx, item, &copy));
        TRY(read_item(reader, copy));
    }
    const bool doubtful = is_among(separator[0], "+/") || strcmp(separator, " ") == 0 ||
                          is_expected(reader, separator);
    return REMARK(reader, doubtful ? "jflap-list-assumed" : "jflap-list", doubtful, reader->label,
                  "as a choice of symbols",
                  "JFLAP itself takes it as one string, and needs an edge for each");
}

/* Whether it is "Σ - a" or "Σ \ {a, b}". The label is then narrowed to what is left out. */
static bool leaves_out(const label_reader *reader, bytes *label) {
    static const char *const minus[] = {"-", "−", "–", "∖", "\\setminus", "\\", NULL};
    bytes rest = *label;
    if (reader->hints->alphabet.count == 0 || !slice_skip(&rest, "Σ") || is_expected(reader, "Σ")) {
        return false;
    }
    rest = slice_trim(rest);
    const size_t sign = slice_prefix_among(rest, minus);
    if (sign == 0 || sign == rest.length) {
        return false;
    }
    *label = slice_trim(slice_from(rest, sign));
    (void)slice_unbracket(label);
    return true;
}

static outcome read_all_but(label_reader *reader, bytes left_out) {
    const fsm_names alphabet = reader->hints->alphabet;
    bool *excluded = NEW_ZEROED(reader->cx, bool, alphabet.count);
    if (excluded == NULL) {
        return out_of_memory(reader->cx);
    }
    reader->steps += alphabet.count;
    for (bytes item; slice_next_item(&left_out, commas_only, &item);) {
        const char *name = NULL;
        TRY(slice_copy(reader->cx, item, &name));
        if (!is_expected(reader, name)) {
            return refuse_label(reader);
        }
        excluded[fsm_alphabet_find(alphabet, name)] = true;
    }
    for (uint32_t i = 0; i < alphabet.count; i++) {
        TRY(excluded[i] ? OUTCOME_OK : push_choice(reader, alphabet.items[i]));
    }
    return REMARK(reader, "jflap-any-symbol", false, reader->label, "as any other symbol",
                  "JFLAP itself takes it as input");
}

outcome read_edge_label(label_reader *reader, const char *label, place at) {
    const bytes trimmed = slice_trim(slice_of(label));
    reader->count = 0;
    reader->at = at;
    if (label[0] != '\0' && is_expected(reader, label)) {
        return push_choice(reader, label);
    }
    TRY(slice_copy(reader->cx, trimmed, &reader->label));
    if (trimmed.length < strlen(label) && strchr(label, '\n') == NULL) {
        TRY(REMARK(reader, "jflap-space", trimmed.length == 0, label, "without its spaces",
                   "JFLAP itself takes them as input"));
    }
    if (trimmed.length == 0) {
        return push(reader, FSM_EPSILON);
    }
    const char *separator = is_expected(reader, reader->label) || spells(trimmed, MEANS_EPSILON)
                                ? NULL
                                : separator_in(reader, trimmed);
    bytes left_out = trimmed;
    if (leaves_out(reader, &left_out)) {
        TRY(read_all_but(reader, left_out));
    } else {
        TRY(separator == NULL ? read_item(reader, reader->label)
                              : read_list(reader, trimmed, separator));
    }
    if (reader->count == 0) {
        return REFUSE(reader->cx, label_refusal_code(reader), at,
                      "the label \"%.60s\" lists no symbol; draw one edge for each symbol", label);
    }
    return OUTCOME_OK;
}
