#include "grader/present/report/figure.h"

#include <string.h>

#include "grader/present/machine.h"
#include "grader/present/report/device_figure.h"
#include "grader/present/report/page.h"
#include "grader/read/description/description.h"
#include "grader/read/text/decode.h"

enum { MOST_TABLE_CELLS = 1200, EXCERPT_BYTES = 3000 };

bytes answer_graded_text(const answer_record *answer) {
    const char *typed = answer->correction;
    return typed != NULL ? (bytes){typed, strlen(typed)} : answer->content;
}

/* What the answer itself is at fault for only means that there is less to show. */
static outcome unless_failed(outcome ended) {
    return ended == OUTCOME_FAILED ? OUTCOME_FAILED : OUTCOME_OK;
}

/* `read` is NULL where there is nothing to read, or it cannot be read. */
static outcome read_again(context *cx, const problem_record *question, const answer_record *answer,
                          const reading **read) {
    *read = NULL;
    if (!question->answer_is_machine || answer_graded_text(answer).data == NULL ||
        answer->verdict.status == STATUS_OVER_LIMIT) {
        return OUTCOME_OK;
    }
    reading *again = NEW(cx, reading, 1);
    if (again == NULL) {
        return out_of_memory(cx);
    }
    const outcome ended = read_device(cx, answer_graded_text(answer), &question->hints, again);
    *read = ended == OUTCOME_OK ? again : NULL;
    return unless_failed(ended);
}

/* An expression is left to speak for itself: its machine is the reader's, not the student's. */
static bool has_table(const reading *read) {
    return read != NULL && read->notation != NOTATION_REGEX;
}

static outcome small_sheet(context *cx, const fsm_machine *machine, sheet *table) {
    *table = (sheet){0};
    const uint64_t cells = (uint64_t)machine->state_count * (machine->symbols.count + 1);
    return cells > MOST_TABLE_CELLS ? OUTCOME_OK : machine_sheet(cx, machine, table);
}

outcome answer_sheet(context *cx, const problem_record *question, const answer_record *answer,
                     sheet *table) {
    const reading *read = NULL;
    *table = (sheet){0};
    TRY(read_again(cx, question, answer, &read));
    if (!has_table(read)) {
        return OUTCOME_OK;
    }
    return device_of(read) == DEVICE_MACHINE ? small_sheet(cx, &read->machine, table)
                                             : device_sheet(cx, language_of(read), table);
}

outcome answer_excerpt(context *cx, const answer_record *answer, const char **excerpt) {
    *excerpt = NULL;
    if (answer_graded_text(answer).data == NULL) {
        return OUTCOME_OK;
    }
    note_list unused = {0};
    bytes decoded;
    const outcome ended = decode_text(cx, answer_graded_text(answer), &unused, &decoded);
    if (ended != OUTCOME_OK) {
        return unless_failed(ended);
    }
    size_t length = decoded.length < EXCERPT_BYTES ? decoded.length : EXCERPT_BYTES;
    while (length > 0 && length < decoded.length && (decoded.data[length] & 0xc0) == 0x80) {
        length--;
    }
    text out = text_start(cx);
    text_add_bytes(&out, decoded.data, length);
    text_add(&out, length < decoded.length ? "\n…" : "");
    return text_finish(&out, excerpt);
}

static outcome add_machine(text *out, const fsm_machine *machine, const fsm_names *word,
                           diagram_queue *diagrams) {
    const size_t begin = out->length;
    sheet table;
    TRY(small_sheet(out->cx, machine, &table));
    if (table.row_count > 0) {
        text_add(out, "<figure>");
        page_add_table(out, "machine", &table);
        text_add(out, "</figure>\n");
    }
    return diagrams != NULL ? diagram_queue_add(diagrams, out, begin, machine, word) : OUTCOME_OK;
}

/* The style sheet numbers the lines, since notes point at them. */
static outcome add_lines(text *out, const char *written) {
    text_add(out, "<figure><pre>");
    while (*written != '\0') {
        const size_t length = strcspn(written, "\n");
        const char *line = fsm_arena_string(arena_of(out->cx), written, length);
        if (line == NULL) {
            return out_of_memory(out->cx);
        }
        page_add(out, "<span>", line, "\n</span>");
        written += length + (written[length] == '\n');
    }
    text_add(out, "</pre></figure>\n");
    return OUTCOME_OK;
}

static outcome add_reading(text *out, const reading *read, const witness *path_of,
                           diagram_queue *diagrams) {
    const fsm_names *word = path_of != NULL ? &path_of->word : NULL;
    return device_of(read) == DEVICE_MACHINE
               ? add_machine(out, &read->machine, word, diagrams)
               : device_figure_add(out, language_of(read), word, diagrams);
}

outcome figure_add(text *out, const problem_record *question, const answer_record *answer,
                   const witness *path_of, diagram_queue *diagrams) {
    const reading *read = NULL;
    TRY(read_again(out->cx, question, answer, &read));
    if (has_table(read)) {
        return add_reading(out, read, path_of, diagrams);
    }
    const char *written = read != NULL ? read->expression : NULL;
    if (written == NULL || strlen(written) > EXCERPT_BYTES) {
        TRY(answer_excerpt(out->cx, answer, &written));
    }
    if (written != NULL && *written != '\0') {
        TRY(add_lines(out, written));
    }
    return OUTCOME_OK;
}

outcome figure_add_reference(text *out, const problem_record *question, const witness *path_of) {
    const problem *asked = question->asked;
    if (asked == NULL || path_of == NULL) {
        return OUTCOME_OK;
    }
    const reading *key = asked->key == NULL && asked->given_count > 0 ? asked->given : asked->key;
    if (key == NULL && asked->language == NULL) {
        return OUTCOME_OK;
    }
    text_addf(out, "<details><summary>%s</summary>\n",
              key == asked->given ? "What was given" : "The reference");
    if (asked->language != NULL) {
        TRY(add_lines(out, asked->language->text));
    } else if (key->expression != NULL) {
        TRY(add_lines(out, key->expression));
    } else {
        TRY(add_reading(out, key, path_of, NULL));
    }
    text_add(out, "</details>\n");
    return OUTCOME_OK;
}
