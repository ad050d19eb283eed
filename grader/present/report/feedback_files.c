#include "grader/present/report/feedback_files.h"

#include <errno.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>
#include <utf8proc.h>

#include "grader/present/progress.h"
#include "grader/present/report/answers.h"
#include "grader/present/report/page.h"
#include "grader/support/status_line.h"

enum { LONGEST_STEM = 80, HASH_DIGITS = 10 };
/* Pages that are in memory together, so that their diagrams are drawn together. */
enum { PAGES_AT_ONCE = 200 };

/* Windows opens a device for these names, whatever follows the first dot. */
static bool names_device(const char *stem) {
    static const char *const devices[] = {"con", "prn", "aux", "nul", "com", "lpt"};
    for (size_t i = 0; i < COUNT_OF(devices); i++) {
        if (strncasecmp(stem, devices[i], 3) == 0) {
            return stem[3] == '\0' || (stem[3] >= '0' && stem[3] <= '9' && stem[4] == '\0');
        }
    }
    return false;
}

static bool is_letter_or_digit(int32_t point) {
    const char kind = utf8proc_category_string(point)[0];
    return kind == 'L' || kind == 'M' || kind == 'N';
}

/* The key's letters and digits, with a dash for each run of anything else. */
static void add_slug(text *out, const char *key) {
    bool gap = false;
    while (*key != '\0' && out->length < LONGEST_STEM) {
        int32_t point = 0;
        const utf8proc_ssize_t size =
            utf8proc_iterate((const uint8_t *)key, (utf8proc_ssize_t)strnlen(key, 4), &point);
        const bool kept = size > 0 && is_letter_or_digit(point);
        if (kept) {
            text_add(out, gap && out->length > 0 ? "-" : "");
            text_add_bytes(out, key, (size_t)size);
        }
        gap = !kept;
        key += size > 0 ? size : 1;
    }
}

outcome feedback_file_stem(context *cx, const char *key, const char **stem) {
    const size_t length = strlen(key);
    if (length > 0 && length <= LONGEST_STEM && key[0] != '-' && !names_device(key) &&
        strspn(key, "abcdefghijklmnopqrstuvwxyz0123456789_-") == length) {
        *stem = key;
        return OUTCOME_OK;
    }
    text out = text_start(cx);
    add_slug(&out, key);
    if (out.length == 0 || names_device(out.data)) {
        text_add_char(&out, '_');
    }
    /* No key that is used as it stands has a dot. */
    text_addf(&out, ".%.*s", HASH_DIGITS, digest_to_hex(digest_of((bytes){key, length})).text);
    return text_finish(&out, stem);
}

static outcome make_folders(context *cx, const char *folder, file_access access) {
    char *path = fsm_arena_string(arena_of(cx), folder, strlen(folder));
    if (path == NULL) {
        return out_of_memory(cx);
    }
    for (size_t end = 0;; end++) {
        if (folder[end] != '\0' && (folder[end] != '/' || end == 0)) {
            continue;
        }
        path[end] = '\0';
        struct stat about;
        const int error = mkdir(path, access == FILE_PRIVATE ? 0700 : 0777) == 0 ? 0 : errno;
        if (error != 0 && (stat(path, &about) != 0 || !S_ISDIR(about.st_mode))) {
            const outcome failed =
                FAIL(cx, "write-failed", "cannot be made a folder: %s", strerror(error));
            trouble_name_file(cx, path);
            return failed;
        }
        if (folder[end] == '\0') {
            return OUTCOME_OK;
        }
        path[end] = '/';
    }
}

static outcome add_page(text *out, const class_records *records, uint32_t row,
                        diagram_queue *diagrams) {
    const char *title = format_string(out->cx, "%s: feedback for %s", records->assignment,
                                      records->students[row].name);
    if (title == NULL) {
        return out_of_memory(out->cx);
    }
    page_begin(out, PAGE_LETTER, title);
    TRY(student_add_html(out, records, row, FOR_STUDENT, diagrams));
    page_end(out, PAGE_LETTER);
    return OUTCOME_OK;
}

const char *feedback_ending(feedback_format format) {
    return format == FEEDBACK_AS_HTML ? ".html" : ".txt";
}

typedef struct {
    const class_records *records;
    feedback_format format;
    page_taker *take;
    const void *data;
} page_order;

static outcome make_pages(context *cx, const page_order *order, uint32_t first, uint32_t count,
                          diagram_queue *diagrams) {
    text pages[PAGES_AT_ONCE];
    for (uint32_t i = 0; i < count; i++) {
        pages[i] = text_start(cx);
        TRY(order->format == FEEDBACK_AS_HTML
                ? add_page(&pages[i], order->records, first + i, diagrams)
                : student_add_text(&pages[i], COLOUR_OFF, order->records, first + i, FOR_STUDENT));
    }
    TRY(diagram_queue_place(diagrams, pages, count));
    for (uint32_t i = 0; i < count; i++) {
        const char *content;
        TRY(text_finish(&pages[i], &content));
        TRY(order->take(cx, first + i, (bytes){content, pages[i].length}, order->data));
    }
    return OUTCOME_OK;
}

outcome feedback_pages_make(context *cx, const class_records *records, feedback_format format,
                            page_taker *take, const void *data) {
    const page_order order = {records, format, take, data};
    /* Every student gets every diagram, wherever in the class their name falls. */
    diagram_queue diagrams = {.left = SIZE_MAX, .drawn = json_object()};
    if (diagrams.drawn == NULL) {
        return out_of_memory(cx);
    }
    progress_bar bar = progress_start(records->student_count);
    bar.label = "Writing";
    outcome written = OUTCOME_OK;
    for (uint32_t done = 0; done < records->student_count && written == OUTCOME_OK;) {
        const uint32_t left = records->student_count - done;
        const uint32_t count = left < PAGES_AT_ONCE ? left : PAGES_AT_ONCE;
        const fsm_arena_mark mark = fsm_arena_here(arena_of(cx));
        written = make_pages(cx, &order, done, count, &diagrams);
        fsm_arena_rewind(arena_of(cx), mark);
        done += count;
        progress_update(&bar, done);
    }
    progress_end(&bar);
    json_decref(diagrams.drawn);
    if (written == OUTCOME_OK && diagrams.graphviz_missing) {
        status_line_make_way(stderr);
        (void)fputs(
            "fsmgrade: Graphviz's `dot` did not run, so tables are shown instead of diagrams\n",
            stderr);
    }
    return written;
}

typedef struct {
    const char **paths;
    file_access access;
} file_plan;

static outcome write_page(context *cx, uint32_t row, bytes page, const void *data) {
    const file_plan *plan = data;
    return file_write(cx, plan->paths[row], page, plan->access);
}

outcome feedback_files_write(context *cx, const class_records *records, const feedback_target *to,
                             const char ***paths) {
    TRY(make_folders(cx, to->folder, to->access));
    *paths = NEW(cx, const char *, records->student_count);
    if (*paths == NULL) {
        return out_of_memory(cx);
    }
    text path = text_start(cx);
    for (uint32_t row = 0; row < records->student_count; row++) {
        const char *stem;
        TRY(feedback_file_stem(cx, records->students[row].key, &stem));
        text_addf(&path, "%s/%s%s", to->folder, stem, feedback_ending(to->format));
        TRY(text_take(&path, &(*paths)[row]));
    }
    return feedback_pages_make(cx, records, to->format, write_page,
                               &(file_plan){*paths, to->access});
}

json_t *json_from_feedback_files(context *cx, const class_records *records, const char **paths) {
    json_t *files = json_array();
    for (uint32_t row = 0; row < records->student_count; row++) {
        const student_record *student = &records->students[row];
        files = json_appended(files, json_pack("{s:o, s:o, s:o, s:o}", "student",
                                               json_from_string(cx, student->key), "name",
                                               json_from_string(cx, student->name), "email",
                                               json_from_string(cx, student->email), "file",
                                               json_from_string(cx, paths[row])));
    }
    return files;
}
