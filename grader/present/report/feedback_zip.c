#include "grader/present/report/feedback_zip.h"

#include <string.h>

#include "grader/present/phrases.h"
#include "grader/present/report/zip_writer.h"

static const char *const system_names[] = {
    [ZIP_FOR_MOODLE] = "moodle", [ZIP_FOR_CANVAS] = "canvas", [ZIP_FOR_PEOPLE] = "any system"};

/*
 * Moodle finds the student or group by the number in NAME_NUMBER_assignsubmission_file_, and Canvas
 * needs a user's number and that of one of their attachments. NULL where these are not known.
 */
static outcome find_stem(context *cx, const student_record *student, zip_recipient recipient,
                         const char **stem) {
    *stem = NULL;
    if (recipient == ZIP_FOR_PEOPLE) {
        return feedback_file_stem(cx, student->key, stem);
    }
    const bool is_moodles =
        student->folder != NULL && strstr(student->folder, "_assignsubmission_");
    const bool is_canvases = student->folder != NULL && student->attachment_id != NULL;
    const bool has_number = student->system_id != NULL && student->system != NULL &&
                            strcmp(student->system, system_names[recipient]) == 0;
    text name = text_start(cx);
    if (recipient == ZIP_FOR_MOODLE ? is_moodles : is_canvases) {
        text_add(&name, student->folder);
    } else if (recipient == ZIP_FOR_MOODLE && has_number) {
        text_addf(&name, "Participant_%s_assignsubmission_file", student->system_id);
    } else {
        return OUTCOME_OK;
    }
    for (size_t i = 0; i < name.length; i++) {
        if (name.data[i] == '/' || name.data[i] == '\\') {
            name.data[i] = ' ';
        }
    }
    text_add(&name, "_feedback");
    return text_finish(&name, stem);
}

static bool same_string(const char *left, const char *right) {
    return left == NULL || right == NULL ? left == right : strcmp(left, right) == 0;
}

static bool same_feedback(const class_records *records, uint32_t row, uint32_t other) {
    for (uint32_t column = 0; column < records->problem_count; column++) {
        const answer_record *own = answer_of(records, row, column);
        const answer_record *theirs = answer_of(records, other, column);
        if (own->verdict.score != theirs->verdict.score || !same_string(own->file, theirs->file) ||
            !same_string(own->override_reason, theirs->override_reason) ||
            !same_string(own->comment, theirs->comment)) {
            return false;
        }
    }
    return true;
}

/* A team has one file, which all its members see, so it must hold nothing that is one's own. */
static outcome share_names(context *cx, class_records *records, const char **names,
                           bool *is_first) {
    fsm_interner files = {.arena = arena_of(cx)};
    uint32_t *file_of = NEW(cx, uint32_t, records->student_count);
    uint32_t *first_row = NEW(cx, uint32_t, records->student_count);
    bool *differs = NEW_ZEROED(cx, bool, records->student_count);
    if (file_of == NULL || first_row == NULL || differs == NULL) {
        return out_of_memory(cx);
    }
    for (uint32_t row = 0; row < records->student_count; row++) {
        if (names[row] == NULL) {
            continue;
        }
        const uint32_t known = files.count;
        const uint32_t file = file_of[row] = fsm_intern(&files, names[row], strlen(names[row]));
        if (file == FSM_NONE) {
            return out_of_memory(cx);
        }
        is_first[row] = file == known;
        if (is_first[row]) {
            first_row[file] = row;
            continue;
        }
        differs[file] |= !same_feedback(records, row, first_row[file]);
        if (records->students[row].team != NULL) {
            records->students[first_row[file]].name = records->students[row].team;
        }
    }
    for (uint32_t row = 0; row < records->student_count; row++) {
        if (names[row] != NULL && differs[file_of[row]]) {
            names[row] = NULL;
            is_first[row] = false;
        }
    }
    return OUTCOME_OK;
}

typedef struct {
    const feedback_zip *zip;
    /* Holds the pages until the zip is made. */
    fsm_arena *kept;
    const zip_writer *to;
} packing;

static outcome add_page(context *cx, uint32_t row, bytes page, const void *data) {
    const packing *job = data;
    if (!job->zip->is_first[row]) {
        return OUTCOME_OK;
    }
    page.data = fsm_arena_string(job->kept, page.data, page.length);
    return page.data != NULL ? zip_writer_add(job->to, job->zip->names[row], page, MODE_DATA)
                             : out_of_memory(cx);
}

static outcome fill(const zip_writer *to, const void *data) {
    packing job = *(const packing *)data;
    job.to = to;
    return feedback_pages_make(to->cx, &job.zip->records, job.zip->format, add_page, &job);
}

static outcome name_those_left_out(text *remarks, const class_records *records,
                                   zip_recipient recipient, const feedback_zip *zip) {
    const char **keys = NEW(remarks->cx, const char *, records->student_count);
    if (keys == NULL) {
        return out_of_memory(remarks->cx);
    }
    uint32_t count = 0;
    for (uint32_t row = 0; row < records->student_count; row++) {
        if (zip->names[row] == NULL) {
            keys[count++] = records->students[row].key;
        }
    }
    if (count == 0) {
        return OUTCOME_OK;
    }
    if (zip->file_count == 0) {
        return REFUSE(remarks->cx, "no-system-ids", NOWHERE,
                      "no student has the numbers that %s needs in a file's name; grade its own "
                      "download, or leave out --for",
                      system_names[recipient]);
    }
    text_add(remarks, "warning: the zip has no file for ");
    phrase_list(remarks, (fsm_names){count, keys});
    text_addf(remarks,
              ": they have no hand-in on %s, or share one with a team whose feedback differs. "
              "`fsmgrade feedback FOLDER` writes everyone's.\n",
              system_names[recipient]);
    return OUTCOME_OK;
}

outcome feedback_zip_name(text *remarks, const class_records *records, feedback_format format,
                          zip_recipient recipient, feedback_zip *zip) {
    context *cx = remarks->cx;
    *zip = (feedback_zip){.records = *records,
                          .format = format,
                          .names = NEW_ZEROED(cx, const char *, records->student_count),
                          .is_first = NEW_ZEROED(cx, bool, records->student_count)};
    zip->records.students = fsm_arena_copy(arena_of(cx), records->students, records->student_count,
                                           sizeof *records->students);
    if (zip->records.students == NULL || zip->is_first == NULL || zip->names == NULL) {
        return out_of_memory(cx);
    }
    for (uint32_t row = 0; row < records->student_count; row++) {
        const char *stem = NULL;
        TRY(find_stem(cx, &records->students[row], recipient, &stem));
        zip->names[row] =
            stem != NULL ? format_string(cx, "%s%s", stem, feedback_ending(format)) : NULL;
        if (stem != NULL && zip->names[row] == NULL) {
            return out_of_memory(cx);
        }
    }
    TRY(share_names(cx, &zip->records, zip->names, zip->is_first));
    for (uint32_t row = 0; row < records->student_count; row++) {
        zip->file_count += zip->is_first[row];
    }
    return name_those_left_out(remarks, records, recipient, zip);
}

outcome feedback_zip_pack(context *cx, const feedback_zip *zip, bytes *content) {
    fsm_arena kept = {0};
    const outcome packed = zip_writer_run(cx, fill, &(packing){zip, &kept, NULL}, content);
    fsm_arena_release(&kept);
    return packed;
}
