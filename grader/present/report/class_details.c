/* Every answer of a class as JSON inside its report. assets/report.js describes the form. */
#include "grader/present/report/class_page.h"

#include <string.h>

#include "grader/present/document.h"
#include "grader/present/phrases.h"
#include "grader/present/progress.h"
#include "grader/present/report/answers.h"
#include "grader/present/report/output.h"

/* Written an answer at a time: a large class as one tree takes ten times the size of its text. */
typedef struct {
    text *out;
    /* Rewound after each answer. */
    context *scratch;
    /* What many answers share is written once. The keys are hashes, to save memory. */
    fsm_interner notes;
    fsm_interner files;
    /* For each file, the first answer that has it. */
    size_t *first_with_file;
    const note **distinct_notes;
    size_t note_capacity;
} details;

/* Takes over `value`. Only a < can end a script element, and JSON has it only in strings. */
static outcome add_value(const details *all, json_t *value) {
    text dumped = text_start(all->scratch);
    const char *json;
    TRY(json_add(&dumped, value));
    TRY(text_finish(&dumped, &json));
    for (const char *bracket; (bracket = strchr(json, '<')) != NULL; json = bracket + 1) {
        text_add_bytes(all->out, json, (size_t)(bracket - json));
        text_add(all->out, "\\u003c");
    }
    text_add(all->out, json);
    return OUTCOME_OK;
}

static const char *note_line(context *cx, const note *remark) {
    return format_string(cx, "%s%s", place_prefix_of(remark->at).text, remark->message);
}

static json_t *shared_note(details *all, const note *remark) {
    enum { KEY_DIGITS = 24 };
    const char *line = note_line(all->scratch, remark);
    all->distinct_notes = fsm_arena_grow(all->notes.arena, all->distinct_notes, &all->note_capacity,
                                         (size_t)all->notes.count + 1, sizeof(const note *));
    if (line == NULL || all->distinct_notes == NULL) {
        return NULL;
    }
    const digest_hex key = digest_to_hex(digest_of((bytes){line, strlen(line)}));
    const uint32_t id = fsm_intern(&all->notes, key.text, KEY_DIGITS);
    if (id == FSM_NONE) {
        return NULL;
    }
    all->distinct_notes[id] = remark;
    return json_integer(id);
}

static outcome shared_file(details *all, const problem_record *question,
                           const answer_record *answer, size_t index, json_t **file) {
    context *cx = all->scratch;
    const char *key = format_string(
        cx, "%.32s %s", digest_to_hex(digest_of(answer_graded_text(answer))).text, question->id);
    const uint32_t known = all->files.count;
    const uint32_t id = key != NULL ? fsm_intern(&all->files, key, strlen(key)) : FSM_NONE;
    if (id == FSM_NONE) {
        return out_of_memory(cx);
    }
    if (id < known) {
        *file = json_integer((json_int_t)all->first_with_file[id]);
        return OUTCOME_OK;
    }
    all->first_with_file[id] = index;
    sheet table;
    const char *excerpt;
    TRY(answer_sheet(cx, question, answer, &table));
    TRY(answer_excerpt(cx, answer, &excerpt));
    *file = json_pack("{s:o, s:o}", "text", json_from_string(cx, excerpt), "table",
                      table.row_count > 0 ? json_from_sheet(cx, &table) : json_null());
    return OUTCOME_OK;
}

static outcome add_answer(details *all, const class_records *records, size_t index) {
    context *cx = all->scratch;
    const answer_record *answer = &records->answers[index];
    const result *verdict = &answer->verdict;
    text out_of = text_start(cx);
    const char *score;
    phrase_score(&out_of, verdict->score, verdict->points);
    TRY(text_finish(&out_of, &score));
    fsm_names remarks;
    TRY(staff_remarks(cx, answer, &remarks));
    json_t *file = json_null();
    if (answer_graded_text(answer).data != NULL) {
        TRY(shared_file(all, &records->problems[index % records->problem_count], answer, index,
                        &file));
    }
    json_t *notes = json_array();
    for (size_t i = 0; i < verdict->notes.count; i++) {
        notes = json_appended(notes, shared_note(all, &verdict->notes.items[i]));
    }
    return add_value(all,
                     json_pack("[s, s, b, b, o, o, o, o, o]", status_names[verdict->status], score,
                               answer->late, verdict->needs_review, json_from_names(cx, remarks),
                               json_from_string(cx, review_reason_beyond_notes(answer)), notes,
                               json_from_string(cx, answer->file), file));
}

static json_t *json_from_problems(context *cx, const class_records *records) {
    json_t *problems = json_array();
    for (uint32_t column = 0; column < records->problem_count; column++) {
        const problem_record *question = &records->problems[column];
        problems = json_appended(problems,
                                 json_pack("{s:o, s:o}", "id", json_from_string(cx, question->id),
                                           "prompt", json_from_string(cx, question->prompt)));
    }
    return problems;
}

static outcome add_details(details *all, const class_records *records, size_t answer_count) {
    context *cx = all->scratch;
    const fsm_arena_mark mark = fsm_arena_here(arena_of(cx));
    text_add(all->out, "<script type=\"application/json\">{\"assignment\": ");
    TRY(add_value(all, json_from_string(cx, records->assignment)));
    text_add(all->out, ", \"problems\": ");
    TRY(add_value(all, json_from_problems(cx, records)));
    text_add(all->out, ", \"answers\": [");
    progress_bar bar = progress_start(answer_count);
    bar.label = "Writing";
    for (size_t i = 0; i < answer_count; i++) {
        text_add(all->out, i > 0 ? "," : "");
        TRY(add_answer(all, records, i));
        TRY(output_make_room(all->out));
        fsm_arena_rewind(arena_of(cx), mark);
        progress_update(&bar, i);
    }
    progress_end(&bar);
    text_add(all->out, "], \"notes\": [");
    for (uint32_t i = 0; i < all->notes.count; i++) {
        text_add(all->out, i > 0 ? "," : "");
        const char *line = note_line(cx, all->distinct_notes[i]);
        TRY(add_value(all, line != NULL ? json_from_string(cx, line) : NULL));
        TRY(output_make_room(all->out));
        fsm_arena_rewind(arena_of(cx), mark);
    }
    text_add(all->out, "]}</script>\n");
    return OUTCOME_OK;
}

outcome gradebook_add_axes(text *out, const class_records *records) {
    context *cx = out->cx;
    json_t *students = json_array();
    for (uint32_t row = 0; row < records->student_count; row++) {
        students = json_appended(students, json_from_string(cx, records->students[row].key));
    }
    text_add(out, "<script type=\"application/json\" id=\"axes\">");
    TRY(add_value(&(details){.out = out, .scratch = cx},
                  json_pack("{s:o, s:o, s:o}", "assignment",
                            json_from_string(cx, records->assignment), "students", students,
                            "problems", json_from_problems(cx, records))));
    text_add(out, "</script>\n");
    return OUTCOME_OK;
}

outcome gradebook_add_details(text *out, const class_records *records) {
    context *cx = out->cx;
    const size_t answer_count = (size_t)records->student_count * records->problem_count;
    context scratch;
    context_init(&scratch, &cx->limits);
    details all = {.out = out,
                   .scratch = &scratch,
                   .notes.arena = arena_of(cx),
                   .files.arena = arena_of(cx),
                   .first_with_file = NEW(cx, size_t, answer_count)};
    const outcome added = all.first_with_file != NULL ? add_details(&all, records, answer_count)
                                                      : out_of_memory(&scratch);
    if (scratch.trouble.code != NULL) {
        cx->trouble = scratch.trouble;
    }
    context_release(&scratch);
    return added;
}
