#include "grader/read/steps/word_lists.h"

#include "grader/read/grid/grid.h"
#include "grader/read/steps/word_tokens.h"
#include "grader/read/text/decode.h"
#include "grader/read/text/file_kind.h"
#include "grader/read/vocabulary/spellings.h"
#include "grader/support/slice.h"
#include "grader/support/text.h"

/* A line with this many strange words is a sentence, in which "a" and "1" are no answers. */
enum { WORDS_OF_A_SENTENCE = 3, LONGEST_ANSWER = 1 << 16, SHORTEST_QUESTION = 12 };

typedef struct {
    line_cutter cutter;
    const uint32_t *asked;
    word_lists *lists;
    /* The latest heading: one label, or two that each head a column. */
    uint32_t heading_count;
    line_item headings[2];
    /* Lines of words that came before any label. */
    uint32_t bare_lines;
    /* What the latest label says, which "ba is not" denies. */
    fsm_acceptance said;
} list_reader;

static size_t count_items(const line_items *cut, line_item_kind kind) {
    size_t count = 0;
    for (size_t i = 0; i < cut->count; i++) {
        count += cut->items[i].kind == kind;
    }
    return count;
}

/* Settles "not accepted", "rejected in M", "Problem 1" and the article in "a long word". */
static void read_in_context(line_items *cut) {
    line_item *negation = NULL;
    const line_item *label = NULL;
    for (size_t i = 0; i < cut->count; i++) {
        line_item *item = &cut->items[i];
        const line_item *next = i + 1 < cut->count && item[1].adjoins ? &item[1] : NULL;
        if (item->kind == ITEM_WORD && next != NULL && slice_is(item->written, "a") &&
            (next->kind == ITEM_UNKNOWN || spells(next->written, MEANS_TRIED_WORD))) {
            item->kind = ITEM_FILLER;
        }
        if (item->adjoins && i > 0 && item[-1].kind != ITEM_WORD &&
            spells(item[-1].written, MEANS_TITLE)) {
            item->kind = item[-1].kind = ITEM_FILLER;
        }
        if (!item->adjoins || item->kind == ITEM_WORD) {
            negation = NULL;
            label = NULL;
        }
        if (item->kind != ITEM_WORD && next != NULL &&
            (spells(item->written, MEANS_NEGATION) || slice_ends(item->written, "n't"))) {
            negation = item;
        } else if (item->kind == ITEM_LABEL && label != NULL && slice_is(item->written, "in")) {
            item->kind = ITEM_FILLER;
        } else if (item->kind == ITEM_LABEL) {
            label = item;
            if (negation != NULL) {
                item->label = item->label == FSM_ACCEPTED ? FSM_REJECTED : FSM_ACCEPTED;
                negation->kind = ITEM_FILLER;
                negation = NULL;
            }
        }
    }
}

static void read_denials(list_reader *reader, line_items *cut) {
    for (size_t i = 0; i < cut->count; i++) {
        line_item *item = &cut->items[i];
        const bool ends_clause = i + 1 == cut->count || !item[1].adjoins;
        const bool denies = slice_ends(item->written, "n't") ||
                            (is_word(item->written, "not") && i > 0 &&
                             is_word_among(item[-1].written, SPELT("is", "are")));
        if (item->kind == ITEM_UNKNOWN && i > 0 && ends_clause && denies) {
            item->kind = ITEM_LABEL;
            item->label = reader->said == FSM_ACCEPTED ? FSM_REJECTED : FSM_ACCEPTED;
        } else if (item->kind == ITEM_LABEL) {
            reader->said = item->label;
        }
    }
}

static outcome list_word(list_reader *reader, const line_item *item, fsm_acceptance claimed) {
    word_lists *lists = reader->lists;
    lists->items = fsm_arena_grow(arena_of(reader->cutter.cx), lists->items, &lists->capacity,
                                  lists->count + 1, sizeof *lists->items);
    if (lists->items == NULL) {
        return out_of_memory(reader->cutter.cx);
    }
    lists->items[lists->count++] = (listed_word){item->word, claimed, item->at};
    claim_span(reader->cutter.book, item->written, ROLE_READ);
    return OUTCOME_OK;
}

/* "accepted: ab, ba" or "ab, ba: accepted": whichever begins the line holds for all of it. */
static outcome read_labelled(list_reader *reader, const line_items *cut) {
    size_t first = 0;
    while (cut->items[first].kind != ITEM_WORD && cut->items[first].kind != ITEM_LABEL) {
        first++;
    }
    const line_item *label = &cut->items[first];
    const bool labels_lead = label->kind == ITEM_LABEL;
    for (size_t i = first, pending = first; i < cut->count; i++) {
        const line_item *item = &cut->items[i];
        label = item->kind == ITEM_LABEL ? item : label;
        const bool sorts = labels_lead || item->kind == ITEM_LABEL;
        for (; sorts && pending <= i; pending++) {
            if (cut->items[pending].kind == ITEM_WORD) {
                TRY(list_word(reader, &cut->items[pending], label->label));
            }
        }
    }
    if (labels_lead) {
        reader->heading_count = 1;
        reader->headings[0] = *label;
    }
    return OUTCOME_OK;
}

static void read_heading(list_reader *reader, const line_items *cut) {
    reader->heading_count = 0;
    for (size_t i = 0; i < cut->count && reader->heading_count < 2; i++) {
        const line_item *item = &cut->items[i];
        if (item->kind == ITEM_LABEL &&
            (reader->heading_count == 0 || item->label != reader->headings[0].label)) {
            reader->headings[reader->heading_count++] = *item;
        }
    }
    /* "Words accepted and rejected" is a title, for no separator or gap sets two columns apart. */
    const line_item *headings = reader->headings;
    if (reader->heading_count == 2 && headings[0].column == headings[1].column) {
        const char *first_end = headings[0].written.data + headings[0].written.length;
        const bytes between = {first_end, (size_t)(headings[1].written.data - first_end)};
        const bool are_apart = between.length == 1 || slice_holds(between, "  ") ||
                               spells(slice_trim(between), MEANS_TRIED_WORD);
        reader->heading_count = are_apart ? 2 : 0;
    }
}

/* A word belongs to the column that has as many separators before it, or else to the nearer. */
static const line_item *heading_over(const list_reader *reader, const line_items *cut,
                                     const line_item *item) {
    const line_item *headings = reader->headings;
    if (reader->heading_count == 1) {
        return &headings[0];
    }
    if (headings[0].column != headings[1].column) {
        return item->column == headings[0].column   ? &headings[0]
               : item->column == headings[1].column ? &headings[1]
                                                    : NULL;
    }
    if (cut->count == 2) {
        return &headings[item - cut->items];
    }
    return &headings[2 * item->at.column > headings[0].at.column + headings[1].at.column];
}

static outcome read_unlabelled(list_reader *reader, const line_items *cut) {
    const bool only_one_kind = reader->asked[FSM_ACCEPTED] == 0 || reader->asked[FSM_REJECTED] == 0;
    line_item assumed = {.label = reader->asked[FSM_ACCEPTED] > 0 ? FSM_ACCEPTED : FSM_REJECTED};
    if (reader->heading_count == 0 && !only_one_kind) {
        assumed.label = reader->bare_lines++ == 0 ? FSM_ACCEPTED : FSM_REJECTED;
        TRY(note_assume_first(reader->cutter.cx, reader->cutter.notes, "lists-assumed",
                              cut->items[0].at,
                              "the first line is read as the accepted words, and the second as "
                              "the rejected ones; write accepted: and rejected: before them"));
    }
    for (size_t i = 0; i < cut->count; i++) {
        const line_item *item = &cut->items[i];
        const line_item *heading =
            reader->heading_count == 0 ? &assumed : heading_over(reader, cut, item);
        if (item->kind == ITEM_WORD && heading != NULL) {
            TRY(list_word(reader, item, heading->label));
        }
    }
    return OUTCOME_OK;
}

/* Of a sentence only the labels count, and the words after its last colon. */
static void keep_to_the_list(bytes line, line_items *cut) {
    while (line.length > 0 && slice_last(line) != ':') {
        line.length--;
    }
    for (size_t i = 0; i < cut->count; i++) {
        line_item *item = &cut->items[i];
        const bool leads_to_colon = item->written.data < line.data + line.length;
        if (line.length == 0 || (leads_to_colon && item->kind == ITEM_WORD)) {
            item->kind = ITEM_UNKNOWN;
        }
    }
}

static outcome read_line(list_reader *reader, bytes line, line_items *cut) {
    read_in_context(cut);
    read_denials(reader, cut);
    const size_t strange = count_items(cut, ITEM_UNKNOWN);
    const bool is_title = reader->heading_count == 0 && count_items(cut, ITEM_LABEL) == 0;
    if (strange >= WORDS_OF_A_SENTENCE || (strange > 0 && is_title)) {
        keep_to_the_list(strange > 0 && is_title ? (bytes){line.data, 0} : line, cut);
    }
    for (size_t i = 0; i < cut->count; i++) {
        if (cut->items[i].kind == ITEM_WORD || cut->items[i].kind == ITEM_UNKNOWN) {
            claim_span(reader->cutter.book, cut->items[i].written, ROLE_RIVAL);
        }
    }
    const bool has_words = count_items(cut, ITEM_WORD) > 0;
    if (count_items(cut, ITEM_LABEL) == 0) {
        if (strange > 0 && !has_words) {
            const bool may_be_a_word = cut->count == 1 && !is_title;
            claim_span(reader->cutter.book, line,
                       may_be_a_word ? ROLE_RIVAL
                       : is_title    ? ROLE_TITLE
                                     : ROLE_REMARK);
        }
        return has_words ? read_unlabelled(reader, cut) : OUTCOME_OK;
    }
    if (has_words) {
        return read_labelled(reader, cut);
    }
    read_heading(reader, cut);
    return OUTCOME_OK;
}

/* Whether skipped text holds a word over the alphabet, or says of words that they are in or out. */
static bool could_be_answer(const void *about, bytes written) {
    static const char *const separators[] = {" ", ",", ";", ":", NULL};
    const fsm_names *alphabet = about;
    if (is_spreadsheet_error(written)) {
        return true;
    }
    bool after_title = false;
    for (bytes item; slice_next_item(&written, separators, &item);) {
        bytes rest = without_quotes(item);
        for (uint32_t i = 0; i < alphabet->count;) {
            i = slice_skip(&rest, alphabet->items[i]) ? 0 : i + 1;
        }
        if ((rest.length == 0 && !after_title) || spells(item, MEANS_EPSILON)) {
            return true;
        }
        after_title = spells(item, MEANS_TITLE);
    }
    return false;
}

/* A workbook becomes lines of cells with tabs between them. */
static outcome answer_text(context *cx, step_answer answer, excerpt_list *skipped, bytes *source) {
    if (!is_zip_based(answer.content)) {
        return decode_text(cx, answer.content, answer.notes, source);
    }
    grid cells;
    TRY(read_answer_grid(cx, answer.content, answer.problem, answer.notes, &cells));
    *skipped = cells.skipped;
    text lines = text_start(cx);
    for (uint32_t r = 0, line = 1; r < cells.row_count; r++) {
        for (; line < cells.rows[r].cells[0].at.line && lines.length <= LONGEST_ANSWER; line++) {
            text_add_char(&lines, '\n');
        }
        for (uint32_t c = 0; c < cells.rows[r].cell_count; c++) {
            text_addf(&lines, "%s\t", cells.rows[r].cells[c].text);
        }
    }
    return text_finish_slice(&lines, source);
}

bool repeats_question(const char *prompt, bytes line) {
    line = slice_trim(line);
    for (const char *at = prompt; line.length >= SHORTEST_QUESTION && at != NULL && *at != '\0';
         at++) {
        if (strncmp(at, line.data, line.length) == 0) {
            return true;
        }
    }
    return false;
}

outcome doubt_lost_zeros(context *cx, fsm_names alphabet, note_list *notes) {
    return fsm_alphabet_find(alphabet, "0") == FSM_NONE
               ? OUTCOME_OK
               : note_assume(
                     cx, notes, "zeros-assumed", NOWHERE,
                     "a spreadsheet drops the zeros at the start of a number, so check that "
                     "your words were kept as text");
}

outcome read_word_lists(context *cx, fsm_names alphabet, const uint32_t asked[2],
                        step_answer answer, word_lists *lists) {
    *lists = (word_lists){0};
    excerpt_list skipped = {0};
    bytes source = {"", 0};
    TRY(answer_text(cx, answer, &skipped, &source));
    if (source.length > LONGEST_ANSWER) {
        return REFUSE(cx, "no-words", NOWHERE, "the answer is far too long for a few words");
    }
    account book;
    TRY(account_of_text(cx, source, &book));
    book.skipped = skipped;
    list_reader reader = {{cx, alphabet, &book, answer.notes}, asked, lists, .said = FSM_ACCEPTED};
    line_items cut = {0};
    uint32_t number = 0;
    for (bytes rest = source, line; slice_next_line(&rest, &line);) {
        number++;
        if (repeats_question(answer.prompt, line)) {
            claim_span(&book, line, ROLE_LEGEND);
            continue;
        }
        TRY(cut_word_line(&reader.cutter, line, number, &cut));
        TRY(read_line(&reader, line, &cut));
    }
    if (lists->count == 0 || reader.bare_lines > 2) {
        return REFUSE(cx, "no-words", NOWHERE,
                      "the answer does not say which words are accepted and which are rejected; "
                      "write accepted: and rejected: on two lines, each with its words");
    }
    TRY(is_zip_based(answer.content) ? doubt_lost_zeros(cx, alphabet, answer.notes) : OUTCOME_OK);
    return account_sweep(&book, (sweep_terms){.could_matter = could_be_answer, .about = &alphabet},
                         answer.notes);
}
