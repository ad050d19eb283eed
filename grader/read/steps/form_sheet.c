#include "grader/read/steps/form_sheet.h"

#include "grader/read/grammar/lines.h"
#include "grader/read/grid/grid.h"
#include "grader/read/steps/word_lists.h"
#include "grader/read/text/decode.h"
#include "grader/read/text/file_kind.h"
#include "grader/read/vocabulary/list_marks.h"
#include "grader/read/vocabulary/spellings.h"
#include "grader/support/slice.h"
#include "grader/support/text.h"

enum { LONGEST_ANSWER = 1 << 15 };

static void skip_argument(bytes *rest) {
    *rest = slice_from(*rest, bracketed_length(*rest, "{["));
}

/* What LaTeX writes on an arrow or under a variable adds nothing to the steps. */
static outcome without_ornaments(context *cx, bytes rest, bytes *plain) {
    static const char *const stacks[] = {"\\overset", "\\underset", "\\stackrel", NULL};
    static const char *const arrows[] = {"\\xRightarrow", "\\xrightarrow", NULL};
    text out = text_start(cx);
    while (rest.length > 0) {
        const size_t stack = slice_prefix_among(rest, stacks);
        const size_t arrow = slice_prefix_among(rest, arrows);
        if (stack + arrow > 0) {
            rest = slice_from(rest, stack + arrow);
            skip_argument(&rest);
            skip_argument(&rest);
            text_add(&out, " \\to ");
        } else if (!slice_starts(rest, "\\cdots") && slice_skip(&rest, "\\cdot")) {
            text_add(&out, "·");
        } else if (slice_skip(&rest, "\\underline")) {
            text_add(&out, "\\mathbf");
        } else {
            text_add_char(&out, rest.data[0]);
            rest = slice_from(rest, 1);
        }
    }
    return text_finish_slice(&out, plain);
}

static outcome read_plain_lines(context *cx, fsm_names symbols, step_answer answer,
                                plain_lines *lines) {
    grid cells = {0};
    bytes source;
    if (is_zip_based(answer.content)) {
        TRY(read_answer_grid(cx, answer.content, answer.problem, answer.notes, &cells));
        TRY(text_of_grid(cx, &cells, &source));
        TRY(doubt_lost_zeros(cx, symbols, answer.notes));
    } else {
        TRY(decode_text(cx, answer.content, answer.notes, &source));
    }
    if (source.length > LONGEST_ANSWER) {
        return REFUSE(cx, "unknown-layout", NOWHERE,
                      "the answer is far too long; hand in only the answer to this problem");
    }
    TRY(without_ornaments(cx, source, &source));
    TRY(split_plain_lines(cx, source, symbols, lines));
    TRY(excerpts_add(cx, &lines->book.skipped, cells.skipped));
    return OUTCOME_OK;
}

/* Whether the last line ends in the middle of a derivation. */
static bool is_left_open(const form_sheet *sheet) {
    if (sheet->line_count == 0) {
        return false;
    }
    const form_tokens *cut = &sheet->lines[sheet->line_count - 1];
    const size_t last = cut->count - 1;
    return token_is(cut, last, LINE_ARROW) ||
           (token_is(cut, last, LINE_FORM) && !fsm_is_word(cut->items[last].form) &&
            !restates_rules(sheet->grammar, cut));
}

/* Where brackets are symbols, "(a) S" may be the next step. */
static outcome add_line(form_sheet *sheet, plain_line line) {
    const list_mark mark = list_mark_of(line.text, sheet->grammar->symbols);
    const bool is_bracketed =
        slice_first(mark.written) == '(' && has_symbol(sheet->grammar->symbols, slice_of("("));
    const bool is_step = is_bracketed && (is_upper(mark.written.data[1]) ||
                                          (mark.is_doubtful && is_left_open(sheet)));
    TRY(is_step ? OUTCOME_OK
                : note_list_mark(sheet->cx, mark, (place){line.number, 0}, sheet->notes));
    return cut_forms(sheet->cx, sheet->grammar, is_step ? line.text : mark.item, line.number,
                     &sheet->lines[sheet->line_count++]);
}

outcome form_sheet_read(context *cx, const fsm_grammar *grammar, step_answer answer,
                        form_sheet *sheet) {
    plain_lines plain;
    TRY(read_plain_lines(cx, grammar->symbols, answer, &plain));
    *sheet = (form_sheet){.cx = cx,
                          .grammar = grammar,
                          .notes = answer.notes,
                          .book = plain.book,
                          .lines = NEW(cx, form_tokens, plain.count)};
    if (sheet->lines == NULL) {
        return out_of_memory(cx);
    }
    for (size_t i = 0; i < plain.count; i++) {
        const plain_line line = plain.items[i];
        if (slice_starts(line.text, "~~")) {
            TRY(account_skip(&sheet->book, ROLE_REMARK, (place){line.number, 0}, line.text));
        } else if (!repeats_question(answer.prompt, line.text)) {
            TRY(add_line(sheet, line));
        }
    }
    return OUTCOME_OK;
}

outcome keep_notes_of(form_sheet *sheet, const form_token *token) {
    for (size_t i = 0; i < token->notes.count; i++) {
        if (note_find(sheet->notes, token->notes.items[i].code) == NULL) {
            TRY(note_push(sheet->cx, sheet->notes, token->notes.items[i]));
        }
    }
    return OUTCOME_OK;
}

void add_to_remark(form_sheet *sheet, const form_token *token) {
    excerpt *remark = &sheet->remark;
    if (remark->written.data == NULL) {
        *remark = (excerpt){.written = token->written, .at = token->at, .role = ROLE_REMARK};
    }
    remark->written.length =
        (size_t)(token->written.data - remark->written.data) + token->written.length;
    /* A single letter may be an article, and is left to the sweep. */
    if (token->kind == LINE_FORM && token->form.length > 1) {
        remark->role = ROLE_RIVAL;
    }
}

outcome end_remark(form_sheet *sheet) {
    const excerpt remark = sheet->remark;
    sheet->remark = (excerpt){0};
    return remark.written.data == NULL
               ? OUTCOME_OK
               : account_skip(&sheet->book, remark.role, remark.at, remark.written);
}

/* An arrow, or a variable next to a symbol, which the sweep would not see as a name. */
static bool could_be_a_step(const void *about, bytes written) {
    const fsm_grammar *grammar = about;
    for (bytes rest = written; rest.length > 0; rest = slice_from(rest, 1)) {
        if (arrow_length(rest) > 0) {
            return true;
        }
    }
    for (bytes item; slice_next_item(&written, spaces_only, &item);) {
        const fsm_names lists[] = {grammar->variables, grammar->symbols};
        size_t names = 0;
        for (size_t before = 0; item.length != before;) {
            before = item.length;
            for (size_t list = 0; list < COUNT_OF(lists); list++) {
                for (uint32_t i = 0; i < lists[list].count; i++) {
                    names += slice_skip(&item, lists[list].items[i]);
                }
            }
        }
        if (item.length == 0 && names > 1) {
            return true;
        }
    }
    return false;
}

outcome form_sheet_close(form_sheet *sheet) {
    const excerpt_list *skipped = &sheet->book.skipped;
    for (size_t i = 0; i < skipped->count; i++) {
        bool cites = false;
        if (skipped->items[i].role == ROLE_COMMENT) {
            TRY(is_citation(sheet->cx, sheet->grammar, skipped->items[i].written, &cites));
        }
        skipped->items[i].role = cites ? ROLE_LEGEND : skipped->items[i].role;
    }
    sweep_terms terms = {.could_matter = could_be_a_step, .about = sheet->grammar};
    TRY(state_index_make(sheet->cx, sheet->grammar->variables, &terms.states));
    return account_sweep(&sheet->book, terms, sheet->notes);
}
