/* Streams a clean table from libcsv into flat arrays of ids, with no grid between. */
#include <csv.h>

#include "grader/read/table/plain.h"
#include "grader/read/vocabulary/spellings.h"
#include "grader/support/slice.h"

enum {
    CHUNK_BYTES = 1 << 16,
    /* From this many rows on, the table of names outgrows the cache. */
    MANY_ROWS = 1 << 13,
    QUEUE_LENGTH = 16,
    LONGEST_QUEUED = 23,
};

/* A name whose slot is on its way from memory. */
typedef struct {
    uint32_t *id;
    uint8_t length;
    char name[LONGEST_QUEUED];
} queued_name;

typedef struct {
    context *cx;
    const read_hints *hints;
    plain_table *table;
    char separator;
    size_t content_length;
    size_t most_rows;
    bool given_up;
    bool failed;

    const char **headings;
    size_t heading_capacity;
    /* For each column after the first: its place in a row of `cells`. NULL within the header. */
    uint32_t *ranks;
    uint32_t column;
    size_t fields;
    bool has_blank_corner;
    bool row_has_text;
    bool after_blank_line;
    bool awaits_line_feed;
    /* With both, {q0} could be the state q_0 as well. */
    bool has_underscore;
    bool has_singleton;

    fsm_interner names;
    size_t set_length;
    size_t set_capacity;
    size_t start_capacity;
    size_t queued;
    queued_name *queue;
} plain_scanner;

/* Running out of memory also ends the scan. */
static bool got(plain_scanner *scan, const void *memory) {
    scan->failed |= memory == NULL;
    scan->given_up |= memory == NULL;
    return memory != NULL;
}

static bool is_plain_name(plain_scanner *scan, bytes name) {
    for (size_t i = 0; i < name.length; i++) {
        if (!is_alphanumeric(name.data[i])) {
            if (name.data[i] != '_' || i == 0) {
                return false;
            }
            scan->has_underscore = true;
        }
    }
    return name.length > 0;
}

/* Words that the forgiving reader may take for something other than a state. */
static bool is_reserved(bytes name) {
    return name.length > 2 && !is_digit(slice_last(name)) &&
           spells_any(name, ANY_OF(MEANS_START, MEANS_FINAL, MEANS_STATE, MEANS_STATE_LIST,
                                   MEANS_ALPHABET, MEANS_EMPTY_SET, MEANS_EPSILON));
}

static void intern_now(plain_scanner *scan, const char *name, size_t length, uint32_t *id) {
    *id = fsm_intern(&scan->names, name, length);
    scan->failed |= *id == FSM_NONE;
    scan->given_up |= *id == FSM_NONE || scan->names.count > scan->most_rows;
}

static void intern_soon(plain_scanner *scan, bytes name, uint32_t *id) {
    if (scan->most_rows < MANY_ROWS || name.length > LONGEST_QUEUED) {
        intern_now(scan, name.data, name.length, id);
        return;
    }
    queued_name *entry = &scan->queue[scan->queued % QUEUE_LENGTH];
    if (scan->queued++ >= QUEUE_LENGTH) {
        intern_now(scan, entry->name, entry->length, entry->id);
    }
    entry->id = id;
    entry->length = (uint8_t)name.length;
    memcpy(entry->name, name.data, name.length);
    fsm_interner_prefetch(&scan->names, name.data, name.length);
}

static bool is_plain_symbol(const plain_scanner *scan, const char *name) {
    const bytes written = slice_of(name);
    /* With no corner, a longer heading may be a state's name or a word such as "final". */
    if (scan->has_blank_corner && (written.length > 1 || !is_alphanumeric(name[0]))) {
        return false;
    }
    if (scan->hints->alphabet.count == 0) {
        return is_alphanumeric(name[0]) && strcmp(name, "F") != 0 &&
               (written.length == 1 || slice_is_number(slice_from(written, 1)));
    }
    for (size_t i = 0; i < written.length; i++) {
        if (!is_alphanumeric(name[i]) && !is_among(name[i], "+-.")) {
            return false;
        }
    }
    return fsm_alphabet_find(scan->hints->alphabet, name) != FSM_NONE;
}

static void read_heading(plain_scanner *scan, bytes field) {
    fsm_arena *arena = arena_of(scan->cx);
    const char **headings = fsm_arena_grow(arena, scan->headings, &scan->heading_capacity,
                                           scan->column, sizeof *headings);
    const char *name = fsm_arena_string(arena, field.data, field.length);
    if (got(scan, headings) && got(scan, name)) {
        headings[scan->column - 1] = name;
        scan->headings = headings;
        scan->given_up |= scan->column > scan->cx->limits.symbols || strlen(name) != field.length;
    }
}

static bool rank_columns(plain_scanner *scan) {
    plain_table *table = scan->table;
    const char *last = scan->headings[table->width - 1];
    const bool epsilon = (strcmp(last, "eps") == 0 || strcmp(last, "ε") == 0) &&
                         fsm_alphabet_find(scan->hints->alphabet, last) == FSM_NONE;
    const fsm_names written = {table->width - epsilon, scan->headings};
    if (fsm_alphabet_make(arena_of(scan->cx), written, &table->symbols) != FSM_OK) {
        return got(scan, NULL);
    }
    scan->ranks[table->width - 1] = table->width - 1;
    for (uint32_t c = 0; c < written.count; c++) {
        if (!is_plain_symbol(scan, written.items[c])) {
            return false;
        }
        scan->ranks[c] = fsm_alphabet_find(table->symbols, written.items[c]);
        table->symbol_places[scan->ranks[c]] = (place){1, c + 2};
    }
    return table->symbols.count == written.count;
}

static void end_header(plain_scanner *scan) {
    context *cx = scan->cx;
    plain_table *table = scan->table;
    table->width = scan->column - 1;
    /* Each cell takes a byte at least, so more cells than bytes means short rows. */
    if (table->width == 0 || (uint64_t)table->width * scan->most_rows > scan->content_length) {
        scan->given_up = true;
        return;
    }
    scan->ranks = NEW(cx, uint32_t, table->width);
    table->symbol_places = NEW(cx, place, table->width);
    table->labels = NEW(cx, uint32_t, scan->most_rows);
    table->final = NEW(cx, bool, scan->most_rows);
    table->cells = NEW(cx, uint32_t, table->width * scan->most_rows);
    const bool reserved = fsm_interner_reserve(&scan->names, scan->most_rows + 1) == FSM_OK;
    scan->given_up = !got(scan, scan->ranks) || !got(scan, table->symbol_places) ||
                     !got(scan, table->labels) || !got(scan, table->final) ||
                     !got(scan, table->cells) || !got(scan, reserved ? scan : NULL) ||
                     !rank_columns(scan);
}

static void add_start(plain_scanner *scan) {
    plain_table *table = scan->table;
    fsm_state *starts = fsm_arena_grow(arena_of(scan->cx), table->starts, &scan->start_capacity,
                                       (size_t)table->start_count + 1, sizeof *starts);
    if (got(scan, starts)) {
        starts[table->start_count++].id = table->row_count;
        table->starts = starts;
    }
}

static void read_label(plain_scanner *scan, bytes field) {
    plain_table *table = scan->table;
    bool final = false;
    if (!is_alphanumeric(slice_first(field))) {
        final = slice_first(field) == '*';
        field = slice_from(field, final);
        if (!is_alphanumeric(slice_first(field)) &&
            (slice_skip(&field, "->") || slice_skip(&field, "→"))) {
            add_start(scan);
            final = final || slice_skip(&field, "*");
        }
    }
    if (scan->after_blank_line || table->row_count == scan->most_rows ||
        !is_plain_name(scan, field) || is_reserved(field)) {
        scan->given_up = true;
        return;
    }
    table->final[table->row_count] = final;
    intern_soon(scan, field, &table->labels[table->row_count]);
}

static void read_set(plain_scanner *scan, bytes field, uint32_t *entry) {
    bytes list = field;
    (void)slice_unwrap(&list, "{", "}");
    uint32_t *sets = fsm_arena_grow(arena_of(scan->cx), scan->table->sets, &scan->set_capacity,
                                    scan->set_length + list.length / 2 + 2, sizeof *sets);
    if (!got(scan, sets)) {
        return;
    }
    scan->table->sets = sets;
    uint32_t *set = sets + scan->set_length;
    set[0] = 0;
    for (bytes member; !scan->given_up && slice_next_item(&list, commas_only, &member);) {
        scan->given_up = !is_plain_name(scan, member);
        if (!scan->given_up) {
            intern_now(scan, member.data, member.length, &set[++set[0]]);
        }
    }
    *entry = PLAIN_SET_BIT | (uint32_t)scan->set_length;
    scan->set_length += 1 + (size_t)set[0];
    scan->table->move_count += set[0];
    scan->has_singleton |= set[0] == 1;
    scan->given_up |= set[0] == 0 || scan->set_length >= PLAIN_SET_BIT - 1 ||
                      memchr(field.data, '\n', field.length) != NULL;
}

static void read_cell(plain_scanner *scan, bytes field) {
    plain_table *table = scan->table;
    if (scan->column > table->width) {
        scan->given_up = true;
        return;
    }
    uint32_t *entry =
        &table->cells[(size_t)table->row_count * table->width + scan->ranks[scan->column - 1]];
    scan->row_has_text |= field.length > 0;
    if (is_plain_name(scan, field)) {
        table->move_count++;
        intern_soon(scan, field, entry);
    } else if (field.length == 0 || (field.length == 1 && field.data[0] == '-')) {
        *entry = FSM_NONE;
    } else {
        read_set(scan, field, entry);
    }
}

static void on_field(void *data, size_t length, void *user) {
    plain_scanner *scan = user;
    const bytes field = {length > 0 ? data : "", length};
    scan->given_up |= scan->awaits_line_feed;
    if (scan->given_up) {
        return;
    }
    if (scan->ranks == NULL) {
        if (scan->column > 0) {
            read_heading(scan, field);
        } else {
            scan->has_blank_corner = length == 0;
            scan->given_up = length > 0 && !slice_is(field, "state") && !slice_is(field, "State");
        }
    } else if (scan->column == 0) {
        read_label(scan, field);
    } else {
        read_cell(scan, field);
    }
    scan->column++;
    scan->fields++;
}

/* Called for each CR and each LF. Row n must be line n + 2, so blank lines may only come last. */
static void on_line_end(int ending, void *user) {
    plain_scanner *scan = user;
    const bool completes_pair = scan->awaits_line_feed && ending == '\n';
    scan->awaits_line_feed = ending == '\r';
    if (scan->given_up || scan->column == 0) {
        scan->after_blank_line |= !completes_pair;
        return;
    }
    if (scan->ranks == NULL) {
        end_header(scan);
    } else {
        scan->given_up = scan->column != scan->table->width + 1 || !scan->row_has_text;
        scan->table->row_count++;
    }
    scan->column = 0;
    scan->row_has_text = false;
}

static void parse(plain_scanner *scan, bytes content) {
    struct csv_parser parser;
    if (csv_init(&parser, CSV_STRICT | CSV_STRICT_FINI | CSV_REPALL_NL) != 0) {
        (void)got(scan, NULL);
        return;
    }
    csv_set_delim(&parser, (unsigned char)scan->separator);
    while (content.length > 0 && !scan->given_up) {
        const size_t length = content.length < CHUNK_BYTES ? content.length : CHUNK_BYTES;
        const size_t fields = scan->fields;
        const size_t parsed = csv_parse(&parser, content.data, length, on_field, on_line_end, scan);
        /* libcsv is slow on a field that fills a whole chunk. */
        scan->given_up |= parsed < length || (length == CHUNK_BYTES && scan->fields == fields);
        content = slice_from(content, length);
    }
    if (!scan->given_up && csv_fini(&parser, on_field, on_line_end, scan) != 0) {
        scan->given_up = true;
    }
    scan->failed |= csv_error(&parser) == CSV_ENOMEM;
    csv_free(&parser);
    for (size_t i = 0; i < scan->queued && i < QUEUE_LENGTH && !scan->given_up; i++) {
        intern_now(scan, scan->queue[i].name, scan->queue[i].length, scan->queue[i].id);
    }
}

static size_t count_line_feeds(bytes content) {
    size_t count = 0;
    for (const char *at = content.data, *end = at + content.length;
         (at = memchr(at, '\n', (size_t)(end - at))) != NULL; at++) {
        count++;
    }
    return count;
}

outcome scan_plain_table(context *cx, bytes content, const read_hints *hints, plain_table *table,
                         bool *done) {
    *done = false;
    *table = (plain_table){0};
    (void)slice_skip(&content, "\uFEFF");
    const size_t corner = slice_find_any(content, ",;\t\n");
    const char separator = slice_first(slice_from(content, corner));
    if (corner > strlen("\"state\"") || !is_among(separator, ",;\t") ||
        (separator != '\t' && memchr(content.data, '\t', content.length) != NULL)) {
        return OUTCOME_OK;
    }
    queued_name queue[QUEUE_LENGTH];
    plain_scanner scan = {cx,
                          hints,
                          table,
                          .separator = separator,
                          .content_length = content.length,
                          .most_rows = count_line_feeds(content) - (slice_last(content) == '\n'),
                          .names.arena = arena_of(cx),
                          .queue = queue};
    if (scan.most_rows > cx->limits.states || scan.most_rows >= PLAIN_SET_BIT) {
        return OUTCOME_OK;
    }
    parse(&scan, content);
    table->names = fsm_interner_finish(&scan.names);
    *done = !scan.given_up && !(scan.has_singleton && scan.has_underscore);
    return scan.failed ? out_of_memory(cx) : OUTCOME_OK;
}
