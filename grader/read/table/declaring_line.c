/* Declarations that a line spells out with a colon, an equals sign or a verb. */
#include "grader/read/grid/spaced_cells.h"
#include "grader/read/table/stages.h"
#include "grader/read/table/statement_line.h"

enum { LONGEST_KEYWORD = 40, TUPLE_PARTS = 5 };

typedef struct {
    /* False for "Output alphabet:", which says nothing that we need. */
    bool matters;
    declared_kind kind;
    /* A single letter, such as F, which could also be a state. */
    bool symbolic;
    /* One word, such as "dead", which more often names a state's row. */
    bool names_rows;
    bool rejects;
    /* "Start and final state" */
    bool is_also_final;
} keyword;

/* The line being read. */
typedef struct {
    table_draft *table;
    place at;
    firmness firm;
    bool found;
} declaring_line;

static bytes without_commas(bytes value) {
    for (size_t length = SIZE_MAX; length != value.length;) {
        length = value.length;
        value = slice_trim(value);
        (void)(slice_skip(&value, ",") || slice_drop(&value, ",") || slice_drop(&value, ";") ||
               slice_drop(&value, ".") || slice_drop(&value, " and"));
    }
    return value;
}

static bool read_keyword(bytes word, keyword *found) {
    static const struct {
        const char *letter;
        declared_kind kind;
    } letters[] = {{"F", DECLARES_FINAL},  {"Q", DECLARES_STATES},  {"q0", DECLARES_START},
                   {"q₀", DECLARES_START}, {"q_0", DECLARES_START}, {"s", DECLARES_START},
                   {"s0", DECLARES_START}, {"I", DECLARES_START}};
    static const meaning meanings[] = {[DECLARES_START] = MEANS_START,
                                       [DECLARES_FINAL] = MEANS_FINAL,
                                       [DECLARES_STATES] = MEANS_STATE_LIST,
                                       [DECLARES_ALPHABET] = MEANS_ALPHABET};
    word = without_commas(word);
    /* "Final states (F)" */
    const size_t bracket = slice_find(word, " (");
    word.length = slice_last(word) == ')' ? bracket : word.length;
    for (size_t i = 0; i < COUNT_OF(meanings); i++) {
        if (spells(word, meanings[i])) {
            *found = (keyword){.matters = true, .kind = (declared_kind)i};
            return true;
        }
    }
    for (size_t i = 0; i < COUNT_OF(letters); i++) {
        if (slice_is(word, letters[i].letter)) {
            *found = (keyword){.matters = true, .kind = letters[i].kind, .symbolic = true};
            return true;
        }
    }
    const bool is_dead = spells(word, MEANS_DEAD);
    const bool rejects = slice_holds(word, "eject");
    *found = (keyword){.matters = !spells(word, MEANS_OUTPUT_ALPHABET),
                       .kind = is_dead && !rejects ? DECLARES_DEAD : DECLARES_NOT_FINAL};
    found->names_rows = found->matters && slice_find_any(word, " -") == word.length;
    found->rejects = rejects;
    return !found->matters || is_dead || spells(word, MEANS_ORDINARY);
}

static bool read_both_marks(bytes words, keyword *found) {
    state_marks marks = {0};
    *found = (keyword){.matters = true, .kind = DECLARES_START, .is_also_final = true};
    return words.length > strlen("start") && !slice_holds(words, ",") &&
           read_lone_marks(words, &marks) && marks.start && marks.final;
}

static size_t link_length(bytes rest) {
    static const char *const links[] = {":=",  ":",    "= ",  " is ", " are ",
                                        " - ", " -> ", " → ", NULL};
    const size_t length = slice_prefix_among(rest, links);
    return length > 0 ? length : slice_first(rest) == '=' && !slice_starts(rest, "=>");
}

/* "Final state q2", where only the space links them. */
static bool precedes_a_name(bytes words, bytes after) {
    if (slice_first(after) != ' ' ||
        !(slice_ends(words, " state") || slice_ends(words, " states"))) {
        return false;
    }
    const bytes name = slice_between(after, 1, slice_find_any(after, ",;"));
    return is_letter(slice_first(name)) && is_digit(slice_last(name)) && !slice_holds(name, " ");
}

/* If the text opens with a keyword and what links it to its value, takes those off. */
static bool take_keyword(bytes *rest, keyword *found) {
    for (size_t end = 1; end < rest->length && end <= LONGEST_KEYWORD; end++) {
        const bytes after = slice_from(*rest, end);
        const size_t link =
            link_length(after) + precedes_a_name(slice_between(*rest, 0, end), after);
        if (link == 0) {
            continue;
        }
        const bytes words = slice_between(*rest, 0, end);
        if (!(read_keyword(words, found) || read_both_marks(words, found)) ||
            (found->symbolic && (after.data[0] == ' ' || (after.data[0] == ':' && link == 1 &&
                                                          found->kind == DECLARES_START)))) {
            return false;
        }
        *rest = slice_from(after, link);
        return true;
    }
    return false;
}

static bool has_verb(bytes clause) {
    return slice_holds(clause, " is ") || slice_holds(clause, " are ");
}

/* "Other: q0", "q0 is the start" or "start q0", in a list whose first item is not like that. */
static bool opens_a_clause(bytes item, bytes first, declared_kind kind) {
    const marked_name split = split_marks(item);
    const bool has_mark_word = (split.name.data > item.data && is_letter(slice_first(item))) ||
                               (split.name.data == item.data && split.name.length < item.length &&
                                is_letter(slice_last(item)));
    const bool agrees = kind == DECLARES_START ? split.marks.start : split.marks.final;
    return slice_find_outside(item, SPELT(" is ", " are ")) < item.length ||
           (slice_holds(item, ":") && !slice_holds(first, ":")) || (has_mark_word && !agrees);
}

/* A value runs to the next declaration in the line, and a list of states to the next clause. */
static bytes take_value(bytes *rest, declared_kind kind) {
    size_t end = 1;
    for (; end < rest->length; end++) {
        bytes after = slice_from(*rest, end);
        keyword next;
        if (is_among(rest->data[end - 1], " ,;") && after.data[0] != ' ' &&
            take_keyword(&after, &next) &&
            without_commas(slice_between(*rest, 0, end)).length > 0) {
            break;
        }
    }
    bytes list = slice_between(*rest, 0, end < rest->length ? end : rest->length);
    const size_t remark = slice_find(list, " (");
    list.length = remark > 0 && has_verb(slice_from(list, remark)) && kind <= DECLARES_FINAL
                      ? remark
                      : list.length;
    end = list.length;
    bytes first;
    const char *const *const breaks = SPELT(",", ";", " and ", ". ");
    if (kind <= DECLARES_FINAL && slice_next_item(&list, breaks, &first)) {
        for (bytes item; slice_next_item(&list, breaks, &item);) {
            if (opens_a_clause(item, first, kind)) {
                end = (size_t)(item.data - rest->data);
                break;
            }
        }
    }
    const bytes value = without_commas(slice_between(*rest, 0, end));
    *rest = slice_from(*rest, end);
    return value;
}

static outcome declare(declaring_line *read, declared_kind kind, bytes value, firmness firm) {
    /* "Final states: F = {q1}" */
    bytes inner = value;
    keyword again;
    if (take_keyword(&inner, &again) && again.kind == kind) {
        value = inner;
    }
    cell made;
    TRY(make_cell(read->table, value, read->at, &made));
    return draft_declare(read->table, kind, made, firm);
}

/* "F = {q1,q2}, A, B" and "q0: q1, q2" are rows of a table. */
static bool fits_a_letter(keyword found, bytes value) {
    static const char *const separators[] = {",", " ", NULL};
    bytes first;
    bytes second;
    const bool several =
        slice_next_item(&value, separators, &first) && slice_next_item(&value, separators, &second);
    return !several || (found.kind != DECLARES_START && opening_bracket(first) == 0);
}

/* "A = {q1}, the accepting states": the words say what the letter is. */
static outcome read_explained_letter(declaring_line *read, bytes line) {
    const size_t equals = slice_find(line, "=");
    if (equals == line.length || slice_characters(slice_trim(slice_between(line, 0, equals))) > 3) {
        return OUTCOME_OK;
    }
    static const char *const ends[] = {" ", ",", NULL};
    static const char *const links[] = {"is ", "are ", "- ", "– ", ": ", NULL};
    bytes words = slice_from(line, equals + 1);
    bytes value;
    if (!slice_next_item(&words, ends, &value)) {
        return OUTCOME_OK;
    }
    words = without_commas(words);
    (void)slice_unbracket(&words);
    words = slice_from(words, slice_prefix_among(words, links));
    skip_article(&words);
    (void)slice_skip(&words, "set of ");
    keyword said;
    const bool is_phrase = slice_holds(words, " ") || slice_holds(line, "the ");
    read->found =
        is_phrase && read_keyword(words, &said) && !said.symbolic && said.kind <= DECLARES_ALPHABET;
    return read->found ? declare(read, said.kind, value, read->firm) : OUTCOME_OK;
}

/* "q1 and q2 are final states" */
static outcome read_keyword_last(declaring_line *read, bytes line) {
    const char *const *const verbs = SPELT(" is ", " are ", " = ");
    const size_t verb = slice_find_outside(line, verbs);
    if (verb == line.length) {
        return OUTCOME_OK;
    }
    bytes words = slice_from(line, verb);
    words = slice_trim(slice_from(words, slice_prefix_among(words, verbs)));
    const bool lists_all = !slice_skip(&words, "also ") && read->firm == STATED;
    skip_article(&words);
    (void)slice_skip(&words, "only ");
    const bytes subject = slice_between(line, 0, verb);
    state_marks marks = {0};
    words = without_commas(words);
    const bool denies = spells(words, MEANS_ORDINARY);
    read->found = words.length > 2 && read_lone_marks(words, &marks) &&
                  (is_marked(marks) || denies) && split_marks(subject).name.length > 0;
    cell value;
    TRY(make_cell(read->table, subject, read->at, &value));
    if (read->found && denies) {
        return draft_declare(read->table, DECLARES_NOT_FINAL, value, read->firm);
    }
    return read->found ? draft_declare_marks(read->table, marks, value,
                                             lists_all ? STATED : SAID_IN_COMMENT)
                       : OUTCOME_OK;
}

/* What follows a list of states, and starts with no keyword. */
static outcome read_aside(const declaring_line *read, bytes clause) {
    declaring_line aside = {read->table, read->at, read->firm, false};
    const marked_name split = split_marks(clause);
    TRY(read_keyword_last(&aside, clause));
    if (aside.found) {
        return OUTCOME_OK;
    }
    cell name;
    TRY(make_cell(read->table, split.name, read->at, &name));
    TRY(draft_declare_marks(read->table, split.marks, name, read->firm));
    return account_skip(&read->table->book, ROLE_REMARK, read->at, clause);
}

/* "Reject: q0" is no row where it follows "Accept: q1" and has no moves. */
static bool may_open_a_line(const declaring_line *read, keyword word, bytes value) {
    /* "All states are final" */
    if (word.kind == DECLARES_STATES && spells(value, MEANS_FINAL)) {
        return false;
    }
    if (!word.names_rows) {
        return !word.symbolic || fits_a_letter(word, value);
    }
    return word.rejects && draft_declares(read->table, DECLARES_FINAL) && !has_arrow(value) &&
           !slice_holds(value, "eject");
}

static outcome read_keyword_first(declaring_line *read, bytes rest) {
    while (rest.length > 0) {
        keyword word;
        if (!take_keyword(&rest, &word)) {
            if (!read->found) {
                break;
            }
            TRY(read_aside(read, take_value(&rest, DECLARES_STATES)));
            continue;
        }
        const bytes value = take_value(&rest, word.kind);
        if (!read->found && !may_open_a_line(read, word, value)) {
            break;
        }
        read->found = true;
        TRY(word.matters ? declare(read, word.kind, value, read->firm) : OUTCOME_OK);
        TRY(word.is_also_final ? declare(read, DECLARES_FINAL, value, read->firm) : OUTCOME_OK);
    }
    return OUTCOME_OK;
}

/* "q0 is the start state and q2 is final" */
static outcome read_clauses(declaring_line *read, bytes line) {
    const size_t verb = slice_find(line, " is ");
    const size_t joint = verb + slice_find(slice_from(line, verb), " and ");
    const size_t comma = verb + slice_find(slice_from(line, verb), ", ");
    const size_t cut = comma < joint ? comma : joint;
    bytes second = without_commas(slice_from(line, cut));
    (void)slice_skip(&second, "and ");
    if (!has_verb(second)) {
        return read_keyword_last(read, line);
    }
    TRY(read_keyword_last(read, slice_between(line, 0, cut)));
    if (!read->found) {
        return OUTCOME_OK;
    }
    declaring_line half = {read->table, read->at, read->firm, false};
    TRY(read_keyword_last(&half, second));
    return half.found ? OUTCOME_OK
                      : account_skip(&read->table->book, ROLE_REMARK, read->at, second);
}

/* M = ({q0,q1}, {0,1}, δ, q0, {q1}). A part that is only a letter, such as Q, declares nothing. */
static outcome read_tuple(declaring_line *read, bytes line) {
    const size_t equals = slice_find(line, "=");
    bytes rest = without_commas(slice_from(line, equals < line.length ? equals + 1 : 0));
    const bytes after = slice_from(rest, bracketed_length(rest, ANY_BRACKET));
    rest.length -= after.length;
    if (!slice_unbracket(&rest) || (after.length > 0 && equals == line.length)) {
        return OUTCOME_OK;
    }
    bytes parts[TUPLE_PARTS + 1];
    size_t count = 0;
    bool has_function = false;
    for (bytes part; count < TUPLE_PARTS && slice_next_item(&rest, commas_only, &part);) {
        const bool function = !has_function && count >= 2 && spells(part, MEANS_TRANSITIONS);
        has_function |= function;
        parts[count] = part;
        count += !function;
    }
    read->found = has_function && count == TUPLE_PARTS - 1;
    if (!read->found) {
        return OUTCOME_OK;
    }
    const declared_kind kinds[] = {DECLARES_STATES, DECLARES_ALPHABET, DECLARES_START,
                                   DECLARES_FINAL};
    for (size_t i = 0; i < COUNT_OF(kinds); i++) {
        const bool letter = opening_bracket(parts[i]) == 0;
        if (!letter || kinds[i] == DECLARES_START) {
            const bool doubtful = letter && opening_bracket(parts[0]) == 0;
            TRY(declare(read, kinds[i], parts[i], doubtful ? GUESSED : read->firm));
        }
    }
    /* The last word before the sign is the machine's name, such as M. */
    bytes before = slice_trim(slice_between(line, 0, equals < line.length ? equals : 0));
    while (before.length > 0 && slice_last(before) != ' ') {
        before.length--;
    }
    TRY(account_skip(&read->table->book, ROLE_TITLE, read->at, before));
    TRY(account_skip(&read->table->book, ROLE_REMARK, read->at, after));
    return account_skip(&read->table->book, ROLE_REMARK, read->at, rest);
}

/* "δ: Q × Σ → Q" says only what every table is, unless it is the corner of one. */
static outcome read_signature(declaring_line *read, bytes line) {
    const size_t colon = slice_find(line, ":");
    bytes range = slice_from(line, colon);
    while (range.length > 0 && arrow_length(range) == 0) {
        range = slice_from(range, 1);
    }
    const bytes domain = slice_between(line, 0, line.length - range.length);
    range = slice_trim(slice_from(range, arrow_length(range)));
    const bytes remark = slice_from(range, slice_find_any(range, " ,"));
    read->found = range.length > 0 && slice_holds(slice_from(domain, colon), "Σ") &&
                  spells(slice_trim(slice_between(line, 0, colon)), MEANS_TRANSITIONS) &&
                  (remark.length <= 1 || (!slice_holds(remark, ",") && is_prose(remark)));
    return read->found ? account_skip(&read->table->book, ROLE_REMARK, read->at, remark)
                       : OUTCOME_OK;
}

/* Some books call the final states A and the start S, but both are also names of states. */
static outcome read_doubtful_letter(declaring_line *read, bytes line) {
    const declared_kind kind = slice_first(line) == 'A' ? DECLARES_FINAL : DECLARES_START;
    bytes value = slice_trim(slice_from(line, is_among(slice_first(line), "AS")));
    if (value.length == line.length || !slice_skip(&value, "=")) {
        return OUTCOME_OK;
    }
    value = slice_trim(value);
    bytes inner = value;
    const bool fits = kind == DECLARES_FINAL ? slice_unbracket(&inner) && !slice_holds(inner, "=")
                                             : !slice_holds(value, ",");
    return fits ? declare(read, kind, value, GUESSED) : OUTCOME_OK;
}

/* "#FINALES,q1": after a hash there is no row for the keyword to name. */
static outcome read_keyword_cell(declaring_line *read, bytes line) {
    const size_t end = slice_find_any(line, ",;\t");
    keyword word;
    read->found = end < line.length && read_keyword(slice_between(line, 0, end), &word) &&
                  word.matters && !word.symbolic && !word.names_rows;
    return read->found
               ? declare(read, word.kind, without_commas(slice_from(line, end + 1)), read->firm)
               : OUTCOME_OK;
}

outcome read_declaring_line(table_draft *table, bytes line, place at, firmness firm, bool *found) {
    declaring_line read = {table, at, firm, false};
    static const char *const bullets[] = {"- ", "• ", "– ", NULL};
    const size_t bullet = item_number_length(line) + slice_prefix_among(line, bullets);
    line = slice_trim(slice_from(line, bullet));
    bytes item = line;
    /* A bullet, unless it marks the row of a state named F. */
    if (!slice_starts(item, "* F:")) {
        (void)slice_skip(&item, "* ");
    }
    TRY(read_signature(&read, item));
    TRY(read.found ? OUTCOME_OK : read_explained_letter(&read, item));
    TRY(read.found ? OUTCOME_OK : read_doubtful_letter(&read, line));
    TRY(read.found ? OUTCOME_OK : read_keyword_first(&read, item));
    TRY(read.found ? OUTCOME_OK : read_clauses(&read, line));
    TRY(read.found ? OUTCOME_OK : read_tuple(&read, line));
    TRY(read.found || firm == STATED ? OUTCOME_OK : read_keyword_cell(&read, line));
    *found = read.found;
    return OUTCOME_OK;
}

outcome read_marking_row(table_draft *table, const grid_row *row, bool *found) {
    const bytes words = text_of(cell_of(row, 1));
    state_marks marks = {0};
    *found = row->cell_count == 2 && !is_blank(row->cells[0]) && words.length > 2 &&
             !is_expected_symbol(table, words) && read_lone_marks(words, &marks) &&
             is_marked(marks);
    if (!*found) {
        return OUTCOME_OK;
    }
    claim_row(&table->book, row, ROLE_READ);
    return draft_declare_marks(table, marks, row->cells[0], STATED);
}
