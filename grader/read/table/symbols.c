/* Headings to symbols: one symbol, ε, a list such as +,- or a range such as 0-9. */
#include "grader/read/table/expected.h"
#include "grader/read/table/heading.h"
#include "grader/read/table/stages.h"

typedef struct {
    table_draft *table;
    fsm_builder *builder;
    expected_names alphabet;
    /* The distinct headings, as written. */
    fsm_interner written;
    bool has_plain_epsilon;
    uint64_t steps;
    /* The heading being read, and its symbols so far. */
    cell heading;
    fsm_symbol *found;
    size_t found_count;
    size_t found_capacity;
} heading_reader;

static const char *const commas[] = {",", " or ", NULL};
static const char *const unions[] = {"+", "∪", " U ", NULL};
static const char *const any_separators[] = {",", ";", " or ", " and ", " ", "|", "/", "\n", NULL};

static outcome add_id(heading_reader *reader, fsm_symbol symbol) {
    context *cx = reader->table->cx;
    if (reader->builder->symbols.count > cx->limits.symbols) {
        return OVER_LIMIT(cx, reader->heading.at,
                          "the table has more than %llu input symbols; --max-symbols raises the "
                          "limit",
                          (unsigned long long)cx->limits.symbols);
    }
    if (++reader->steps > cx->limits.steps) {
        return from_core(cx, FSM_TOO_MANY_STEPS);
    }
    return reader->builder->failed
               ? out_of_memory(cx)
               : APPEND(cx, reader->found, reader->found_count, reader->found_capacity, symbol);
}

static outcome add_name(heading_reader *reader, const char *name) {
    return add_id(reader, fsm_builder_symbol(reader->builder, name));
}

static outcome add_guessed_epsilon(heading_reader *reader, bytes written) {
    TRY(ASSUME(reader->table, "epsilon-assumed", reader->heading.at,
               "\"%.*s\" is not an input symbol of this problem, so it is read as ε",
               SLICE_ARGUMENTS(written)));
    return add_id(reader, FSM_EPSILON);
}

/* Sets `name` if the alphabet has the symbol. A is not a where a has a heading of its own. */
static outcome match_alphabet(heading_reader *reader, bytes written, const char **name) {
    TRY(find_expected(reader->table, &reader->alphabet, written, name));
    if (*name != NULL && !slice_is(written, *name) && reader->table->layout != EDGE_LIST &&
        fsm_interner_find(&reader->written, *name, strlen(*name)) != FSM_NONE) {
        *name = NULL;
    }
    return OUTCOME_OK;
}

static outcome add_matched(heading_reader *reader, bytes written, const char *name) {
    table_draft *table = reader->table;
    if (!slice_is(written, name) && is_alphanumeric(slice_first(written))) {
        TRY(ASSUME(table, "symbol-case", reader->heading.at,
                   "\"%.*s\" is read as the symbol \"%s\", from which it differs only in "
                   "letter case or spelling",
                   SLICE_ARGUMENTS(written), name));
    }
    return add_name(reader, name);
}

static outcome add_unexpected(heading_reader *reader, bytes written) {
    table_draft *table = reader->table;
    const bool known = table->hints.alphabet.count > 0;
    if (known && !reader->has_plain_epsilon && !expects_outputs(table) &&
        (spells(written, MEANS_PERHAPS_EPSILON) || is_empty_set(written) ||
         (slice_is(written, "-") && table->layout == EDGE_LIST))) {
        return add_guessed_epsilon(reader, written);
    }
    if (slice_holds(written, "\uFFFD") || (known && slice_made_of(written, "?"))) {
        return REFUSE(table->cx, "lost-character", reader->heading.at,
                      "\"%.*s\" seems to be a sign such as ε that was lost when the file was "
                      "saved; save it as CSV UTF-8, or write eps",
                      SLICE_ARGUMENTS(written));
    }
    if (is_spreadsheet_date(written)) {
        return REFUSE(table->cx, "spreadsheet-date", reader->heading.at,
                      "a spreadsheet seems to have turned these symbols into the date \"%.*s\"; "
                      "write them in brackets, as [1-9] or {0,1}",
                      SLICE_ARGUMENTS(written));
    }
    /* A lone letter or digit is plainly meant as a symbol, but X may be "any". */
    const bool doubtful = known
                              ? strlen(reader->heading.text) > 1 ||
                                    !is_alphanumeric(slice_first(written)) || slice_is(written, "X")
                              : written.length == 1 && is_among(written.data[0], "?&~");
    if (doubtful) {
        TRY(ASSUME(table, "symbol-assumed", reader->heading.at,
                   "\"%.*s\" is read as one input symbol; write eps for ε, and a,b for a choice",
                   SLICE_ARGUMENTS(written)));
    }
    const char *name = NULL;
    TRY(slice_copy(table->cx, written, &name));
    return add_name(reader, name);
}

static outcome add_symbol(heading_reader *reader, bytes written) {
    const char *name = NULL;
    TRY(match_alphabet(reader, written, &name));
    if (name != NULL) {
        return add_matched(reader, written, name);
    }
    return spells(written, MEANS_EPSILON) ? add_id(reader, FSM_EPSILON)
                                          : add_unexpected(reader, written);
}

/* Takes 0-9, a..f or "0, ..., 9" off the text. Both ends are digits, or letters of one case. */
static bool take_range(bytes *rest, char *first, char *last) {
    static const char *const links[] = {"-", "–", "—", "...", "..", "…", "to"};
    *first = slice_first(*rest);
    bytes after = slice_trim(slice_from(*rest, rest->length > 0));
    for (size_t i = 0; i < COUNT_OF(links); i++) {
        if (slice_skip(&after, links[i])) {
            after = slice_trim(after);
            *last = slice_first(after);
            const bool alike = (is_digit(*first) && is_digit(*last)) ||
                               (is_lower(*first) && is_lower(*last)) ||
                               (is_upper(*first) && is_upper(*last));
            const bool spaced = links[i][0] != 't' || rest->data[1] == ' ';
            *rest = alike && spaced && *first < *last ? slice_from(after, 1) : *rest;
            return alike && spaced && *first < *last;
        }
    }
    return false;
}

static bool is_ranges(bytes written) {
    char first = 0;
    char last = 0;
    while (take_range(&written, &first, &last)) {
    }
    return written.length == 0;
}

static outcome add_range(heading_reader *reader, char first, char last) {
    for (char name[] = {first, '\0'}; name[0] <= last; name[0]++) {
        const char *expected = NULL;
        TRY(match_alphabet(reader, slice_of(name), &expected));
        TRY(expected != NULL ? add_matched(reader, slice_of(name), expected)
                             : add_name(reader, name));
    }
    return OUTCOME_OK;
}

/* "digit", "letter" and "any" stand for those of the alphabet. */
static outcome add_class(heading_reader *reader, bytes word) {
    const fsm_names alphabet = reader->table->hints.alphabet;
    const bool any = spells(word, MEANS_ANY_SYMBOL);
    const bool digits = spells(word, MEANS_DIGIT);
    reader->steps += alphabet.count;
    for (uint32_t i = 0; i < alphabet.count; i++) {
        const char *name = alphabet.items[i];
        if (any || (strlen(name) == 1 && (digits ? is_digit(name[0]) : is_letter(name[0])))) {
            TRY(add_name(reader, name));
        }
    }
    return OUTCOME_OK;
}

static outcome add_item(heading_reader *reader, bytes item) {
    const size_t before = reader->found_count;
    if (is_expected_symbol(reader->table, item)) {
        return add_symbol(reader, item);
    }
    if (without_quotes(item).length < item.length) {
        return add_symbol(reader, without_quotes(item));
    }
    if (spells_any(item, ANY_OF(MEANS_DIGIT, MEANS_LETTER, MEANS_ANY_SYMBOL))) {
        TRY(add_class(reader, item));
    }
    bytes ranges = item;
    (void)(slice_first(ranges) == '[' && slice_unbracket(&ranges));
    if (ranges.length > 0 && is_ranges(ranges)) {
        for (char first = 0, last = 0; take_range(&ranges, &first, &last);) {
            TRY(add_range(reader, first, last));
        }
    }
    return reader->found_count > before ? OUTCOME_OK : add_symbol(reader, item);
}

static bool is_ellipsis(bytes item) {
    return slice_is_among(item, SPELT("...", "…", ".."));
}

static outcome add_list(heading_reader *reader, bytes list, const char *const *separators) {
    bytes previous = slice_of("");
    for (bytes item; slice_next_item(&list, separators, &item); previous = item) {
        bytes rest = list;
        bytes next;
        if (is_ellipsis(item) && previous.length == 1 &&
            slice_next_item(&rest, separators, &next) && next.length == 1 &&
            is_alphanumeric(next.data[0]) && previous.data[0] < next.data[0]) {
            TRY(add_range(reader, (char)(previous.data[0] + 1), (char)(next.data[0] - 1)));
        } else {
            TRY(add_item(reader, symbol_in_heading(item)));
        }
    }
    return OUTCOME_OK;
}

static bool lists_expected_symbols(const table_draft *table, bytes list,
                                   const char *const *separators) {
    bool any = false;
    for (bytes item; slice_next_item(&list, separators, &item); any = true) {
        if (!is_expected_symbol(table, item) && !is_ranges(item) && !spells(item, MEANS_EPSILON)) {
            return false;
        }
    }
    return any;
}

/* [+-] and ± */
static outcome add_signs(heading_reader *reader, bytes signs) {
    signs = slice_is(signs, "±") ? slice_of("+-") : signs;
    for (size_t i = 0; i < signs.length; i++) {
        if (is_alphanumeric(signs.data[i]) ||
            !is_expected_symbol(reader->table, slice_between(signs, i, i + 1))) {
            return OUTCOME_OK;
        }
    }
    for (size_t i = 0; i < signs.length; i++) {
        TRY(add_symbol(reader, slice_between(signs, i, i + 1)));
    }
    return OUTCOME_OK;
}

static bytes likely_symbol(const table_draft *table, bytes heading) {
    bytes symbol;
    const bool found = symbol_among_fillers(heading, &symbol) &&
                       (is_expected_symbol(table, symbol) || spells(symbol, MEANS_EPSILON));
    return found ? symbol : symbol_in_heading(heading);
}

/* (0,1) and [0,1] are single symbols, unless the alphabet has their members. */
static outcome read_heading(heading_reader *reader) {
    table_draft *table = reader->table;
    bytes written = text_of(reader->heading);
    if (written.length == 0) {
        return add_guessed_epsilon(reader, written);
    }
    const char *name = NULL;
    TRY(match_alphabet(reader, written, &name));
    if (name == NULL && spells(written, MEANS_PERHAPS_EPSILON)) {
        return add_symbol(reader, written);
    }
    if (name == NULL) {
        written = likely_symbol(table, written);
        TRY(match_alphabet(reader, written, &name));
    }
    if (name != NULL) {
        return add_matched(reader, written, name);
    }
    bytes inner = written;
    const bool bracketed = slice_unbracket(&inner);
    if (lists_expected_symbols(table, inner, any_separators)) {
        TRY(add_list(reader, inner, any_separators));
    } else if (!is_expected_symbol(table, slice_of("+")) && is_alphanumeric(slice_last(inner)) &&
               lists_expected_symbols(table, inner, unions)) {
        TRY(add_list(reader, inner, unions));
    } else if (!bracketed || written.data[0] == '{') {
        TRY(add_signs(reader, inner));
        TRY(reader->found_count == 0 ? add_list(reader, inner, commas) : OUTCOME_OK);
    } else {
        TRY(add_signs(reader, inner));
    }
    return reader->found_count > 0 ? OUTCOME_OK : add_item(reader, written);
}

static bool means_the_others(const table_draft *table, cell heading) {
    const bytes symbol = symbol_in_heading(text_of(heading));
    return table->hints.alphabet.count > 0 && spells(symbol, MEANS_OTHER_SYMBOLS) &&
           !is_expected_symbol(table, text_of(heading)) && !is_expected_symbol(table, symbol);
}

/* Read last, when the builder knows the symbols of all the other headings. */
static outcome read_others(heading_reader *reader) {
    const fsm_names alphabet = reader->table->hints.alphabet;
    if (reader->table->layout == EDGE_LIST) {
        return REFUSE(reader->table->cx, "bad-move", reader->heading.at,
                      "list the symbols that \"%s\" stands for, as in a,b or 0-9",
                      reader->heading.text);
    }
    for (uint32_t i = 0; i < alphabet.count; i++) {
        const char *name = alphabet.items[i];
        if (fsm_interner_find(&reader->builder->symbols, name, strlen(name)) == FSM_NONE) {
            TRY(add_name(reader, name));
        }
    }
    return OUTCOME_OK;
}

static outcome read_list(heading_reader *reader, cell heading, symbol_list *list) {
    reader->heading = heading;
    reader->found_count = 0;
    TRY(means_the_others(reader->table, heading) ? read_others(reader) : read_heading(reader));
    list->count = (uint32_t)reader->found_count;
    list->symbols = fsm_arena_copy(arena_of(reader->table->cx), reader->found, reader->found_count,
                                   sizeof *reader->found);
    return list->symbols != NULL ? OUTCOME_OK : out_of_memory(reader->table->cx);
}

static outcome refuse_repeats(table_draft *table, const fsm_builder *builder,
                              const symbol_list *lists) {
    const uint32_t epsilon = builder->symbols.count;
    size_t *headed_by = NEW_ZEROED(table->cx, size_t, (size_t)epsilon + 1);
    if (headed_by == NULL) {
        return out_of_memory(table->cx);
    }
    for (size_t h = 0; h < table->heading_count; h++) {
        for (uint32_t i = 0; i < lists[h].count; i++) {
            const uint32_t id = lists[h].symbols[i].id < epsilon ? lists[h].symbols[i].id : epsilon;
            if (headed_by[id] != 0 && headed_by[id] != h + 1) {
                const bytes name = slice_of(id < epsilon ? builder->symbols.items[id] : "ε");
                return REFUSE(table->cx, "duplicate-symbol", table->headings[h].at,
                              "the symbol \"%.*s\" heads two %s; give each symbol one, and write "
                              "several next states as a set, such as {q0,q1}",
                              SLICE_ARGUMENTS(name),
                              table->layout == STATES_DOWN ? "columns" : "rows");
            }
            headed_by[id] = h + 1;
        }
    }
    return OUTCOME_OK;
}

/* An edge list has no columns, so its declared alphabet may add symbols that no move reads. */
static outcome heed_declared_symbols(heading_reader *reader, const table_declaration *declared) {
    table_draft *table = reader->table;
    bytes list = text_of(declared->value);
    (void)slice_unbracket(&list);
    if (table->layout == EDGE_LIST && lists_expected_symbols(table, list, any_separators)) {
        reader->heading = declared->value;
        return add_list(reader, list, any_separators);
    }
    for (bytes item; slice_next_item(&list, any_separators, &item);) {
        if (fsm_interner_find(&reader->builder->symbols, item.data, item.length) == FSM_NONE &&
            !is_ranges(item)) {
            return account_skip(&table->book, ROLE_REMARK, declared->value.at,
                                (bytes){item.data, (size_t)(list.data - item.data) + list.length});
        }
    }
    return OUTCOME_OK;
}

outcome read_headings(table_draft *table, fsm_builder *builder, symbol_list **lists) {
    heading_reader reader = {table, builder, .alphabet.names = table->hints.alphabet,
                             .written.arena = arena_of(table->cx)};
    uint32_t *ids = NEW(table->cx, uint32_t, table->heading_count);
    symbol_list *distinct = NEW_ZEROED(table->cx, symbol_list, table->heading_count);
    *lists = NEW(table->cx, symbol_list, table->heading_count);
    if (ids == NULL || distinct == NULL || *lists == NULL) {
        return out_of_memory(table->cx);
    }
    for (size_t h = 0; h < table->heading_count; h++) {
        const bytes written = text_of(table->headings[h]);
        ids[h] = fsm_intern(&reader.written, written.data, written.length);
        if (ids[h] == FSM_NONE) {
            return out_of_memory(table->cx);
        }
        reader.has_plain_epsilon |= spells(written, MEANS_EPSILON);
    }
    for (int others = 0; others <= 1; others++) {
        for (size_t h = 0; h < table->heading_count; h++) {
            if (distinct[ids[h]].symbols == NULL &&
                means_the_others(table, table->headings[h]) == others) {
                TRY(read_list(&reader, table->headings[h], &distinct[ids[h]]));
            }
            (*lists)[h] = distinct[ids[h]];
        }
    }
    for (size_t i = 0; i < table->declaration_count; i++) {
        if (table->declarations[i].kind == DECLARES_ALPHABET) {
            TRY(heed_declared_symbols(&reader, &table->declarations[i]));
        }
    }
    return table->layout == EDGE_LIST ? OUTCOME_OK : refuse_repeats(table, builder, *lists);
}
