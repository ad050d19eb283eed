#include "grader/present/report/answers.h"

#include <string.h>

#include "grader/present/report/page.h"
#include "grader/present/result.h"
#include "grader/support/words.h"

static void add_line(text *out, const char *label, const char *string) {
    if (string != NULL) {
        text_addf(out, "    %s", label);
        terminal_add(out, COLOUR_OFF, INK_PLAIN, string);
        text_add_char(out, '\n');
    }
}

static outcome add_answer_text(text *out, colour_mode colour, const answer_record *shown) {
    const result *verdict = &shown->verdict;
    text_add(out, "  ");
    terminal_add(out, colour, INK_BOLD, verdict->problem);
    text_add(out, ": ");
    terminal_add(out, colour, verdict->status == STATUS_CORRECT ? INK_GOOD : INK_BAD,
                 phrase_status(verdict->status));
    text_add(out, ", ");
    phrase_score(out, verdict->score, verdict->points);
    text_add(out, shown->late ? ", late" : "");
    text_add(out, shown->review_reason != NULL ? ", needs review\n" : "\n");
    fsm_names remarks;
    TRY(staff_remarks(out->cx, shown, &remarks));
    for (uint32_t i = 0; i < remarks.count; i++) {
        add_line(out, "", remarks.items[i]);
    }
    for (const char *rest = shown->correction; rest != NULL && *rest != '\0';) {
        const size_t length = strcspn(rest, "\n");
        const char *line = fsm_arena_string(arena_of(out->cx), rest, length);
        if (line == NULL) {
            return out_of_memory(out->cx);
        }
        add_line(out, "| ", line);
        rest += length + (rest[length] == '\n');
    }
    terminal_add_notes(out, "    ", &verdict->notes);
    add_line(out, "to review: ", review_reason_beyond_notes(shown));
    if (verdict->status != STATUS_CORRECT) {
        add_line(out, "file: ", shown->file);
    }
    return OUTCOME_OK;
}

outcome student_add_text(text *out, colour_mode colour, const class_records *records, uint32_t row,
                         audience reader) {
    const student_record *student = &records->students[row];
    terminal_add(out, colour, INK_BOLD, reader == FOR_STAFF ? student->key : student->name);
    text_add(out, ", ");
    terminal_add(out, colour, INK_PLAIN, records->assignment);
    text_add(out, ": ");
    phrase_score(out, student->total, records->points);
    text_add_char(out, '\n');
    for (uint32_t column = 0; column < records->problem_count; column++) {
        answer_record shown;
        TRY(answer_for(out->cx, &records->problems[column], answer_of(records, row, column), reader,
                       &shown));
        if (shown.graded) {
            TRY(add_answer_text(out, colour, &shown));
        }
    }
    return OUTCOME_OK;
}

static outcome add_students(text *out, report_style style, const course_records *course,
                            audience reader) {
    diagram_queue diagrams = PAGE_OF_DIAGRAMS;
    for (uint32_t i = 0; i < course->count; i++) {
        const class_records *records = &course->classes[i];
        for (uint32_t row = 0; row < records->student_count; row++) {
            text_add(out, i > 0 || row > 0 ? "\n" : "");
            TRY(style.format == REPORT_HTML
                    ? student_add_html(out, records, row, reader, &diagrams)
                    : student_add_text(out, style.colour, records, row, reader));
        }
    }
    return diagram_queue_place(&diagrams, out, 1);
}

/* One answer as its reader may see it, with whose it is. */
typedef struct {
    const char *assignment;
    const student_record *student;
    answer_record answer;
} answer_row;

static outcome list_answers(context *cx, const course_records *course, audience reader,
                            answer_row **rows, size_t *count) {
    size_t most = 0;
    for (uint32_t i = 0; i < course->count; i++) {
        most += (size_t)course->classes[i].student_count * course->classes[i].problem_count;
    }
    *count = 0;
    *rows = NEW(cx, answer_row, most);
    if (*rows == NULL) {
        return out_of_memory(cx);
    }
    for (const class_records *in = course->classes; in < course->classes + course->count; in++) {
        for (uint32_t row = 0; row < in->student_count; row++) {
            for (uint32_t column = 0; column < in->problem_count; column++) {
                answer_row *next = &(*rows)[*count];
                next->assignment = in->assignment;
                next->student = &in->students[row];
                TRY(answer_for(cx, &in->problems[column], answer_of(in, row, column), reader,
                               &next->answer));
                *count += next->answer.graded;
            }
        }
    }
    return OUTCOME_OK;
}

static json_t *json_from_answer(context *cx, const answer_row *row, audience reader) {
    const answer_record *answer = &row->answer;
    const result *verdict = &answer->verdict;
    json_t *object = json_pack(
        "{s:o, s:o, s:o, s:o, s:s, s:o, s:o, s:o, s:o, s:o, s:o, s:o, s:o}", "assignment",
        json_from_string(cx, row->assignment), "student", json_from_string(cx, row->student->key),
        "name", json_from_string(cx, row->student->name), "problem",
        json_from_string(cx, verdict->problem), "status", status_names[verdict->status], "score",
        json_from_score(verdict->score), "points", json_from_score(verdict->points),
        "counterexample", json_from_witness(cx, verdict->counterexample), "override_reason",
        json_from_string(cx, answer->override_reason), "notes",
        json_from_notes(cx, &verdict->notes), "comment", json_from_string(cx, answer->comment),
        "correction", json_from_string(cx, answer->correction), "checked_to",
        verdict->is_bounded ? json_integer(verdict->checked_to) : json_null());
    if (object == NULL || reader == FOR_STUDENT) {
        return object;
    }
    json_t *more = json_pack(
        "{s:o, s:b, s:o, s:o, s:b}", "automatic_score", json_from_score(answer->automatic_score),
        "needs_review", verdict->needs_review, "mistake", json_from_string(cx, answer->mistake),
        "file", json_from_string(cx, answer->file), "late", answer->late);
    if (json_object_update(object, more) != 0) {
        json_decref(object);
        object = NULL;
    }
    json_decref(more);
    return object;
}

static const char *const csv_columns[] = {"assignment",
                                          "student",
                                          "name",
                                          "problem",
                                          "status",
                                          "score",
                                          "points",
                                          "counterexample",
                                          "override_reason",
                                          "notes",
                                          "automatic_score",
                                          "needs_review",
                                          "mistake",
                                          "file",
                                          "late"};
enum { STUDENT_CSV_COLUMNS = 10 };

static outcome fill_csv_row(context *cx, const answer_row *row, size_t width, sql_value *cells) {
    const answer_record *answer = &row->answer;
    const result *verdict = &answer->verdict;
    const char *word = NULL;
    if (verdict->counterexample != NULL) {
        text joined = text_start(cx);
        word_add(&joined, verdict->counterexample->word);
        TRY(text_finish(&joined, &word));
    }
    text lines = text_start(cx);
    for (size_t i = 0; i < verdict->notes.count; i++) {
        const note *remark = &verdict->notes.items[i];
        text_addf(&lines, "%s%s%s", i > 0 ? " | " : "", place_prefix_of(remark->at).text,
                  remark->message);
    }
    const char *notes;
    TRY(text_finish(&lines, &notes));
    const sql_value values[COUNT_OF(csv_columns)] = {
        sql_text(row->assignment),
        sql_text(row->student->key),
        sql_text(row->student->name),
        sql_text(verdict->problem),
        sql_text(status_names[verdict->status]),
        score_value(verdict->score),
        score_value(verdict->points),
        sql_text(word),
        sql_text(answer->override_reason),
        sql_text(notes),
        score_value(answer->automatic_score),
        sql_integer(verdict->needs_review),
        sql_text(answer->mistake),
        sql_text(answer->file),
        sql_integer(answer->late),
    };
    memcpy(cells, values, width * sizeof *values);
    return OUTCOME_OK;
}

static outcome add_rows(text *out, report_style style, const course_records *course,
                        audience reader) {
    answer_row *rows;
    size_t count;
    TRY(list_answers(out->cx, course, reader, &rows, &count));
    if (style.format == REPORT_JSON) {
        json_t *array = json_array();
        for (size_t i = 0; array != NULL && i < count; i++) {
            array = json_appended(array, json_from_answer(out->cx, &rows[i], reader));
        }
        TRY(json_add(out, array));
        text_add_char(out, '\n');
        return OUTCOME_OK;
    }
    const uint32_t width = reader == FOR_STAFF ? COUNT_OF(csv_columns) : STUDENT_CSV_COLUMNS;
    listing table;
    TRY(listing_init(out->cx, (fsm_names){width, csv_columns}, count, &table));
    for (size_t i = 0; i < count; i++) {
        TRY(fill_csv_row(out->cx, &rows[i], width, listing_cell(&table, i, 0)));
    }
    return listing_add(out, style, "", &table);
}

outcome answers_add(text *out, report_style style, const course_records *course, audience reader) {
    if (style.format == REPORT_CSV || style.format == REPORT_JSON) {
        return add_rows(out, style, course, reader);
    }
    if (style.format == REPORT_TABLE) {
        return add_students(out, style, course, reader);
    }
    page_begin(out, PAGE_LETTER, reader == FOR_STAFF ? "Answers" : "Feedback");
    TRY(add_students(out, style, course, reader));
    page_end(out, PAGE_LETTER);
    return OUTCOME_OK;
}
