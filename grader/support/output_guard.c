#include "grader/support/output_guard.h"

#include <fcntl.h>
#include <stdlib.h>
#include <strings.h>
#include <unistd.h>

#include "grader/support/slice.h"

typedef struct {
    dev_t device;
    ino_t node;
} file_identity;

/* It outlives every arena, as what a command has read does. */
static struct {
    file_identity *items;
    size_t count;
    size_t capacity;
} inputs;

outcome output_guard_add_input(context *cx, const struct stat *facts) {
    if (inputs.count == inputs.capacity) {
        const size_t capacity = 2 * inputs.capacity + 16;
        file_identity *items = realloc(inputs.items, capacity * sizeof *items);
        if (items == NULL) {
            return out_of_memory(cx);
        }
        inputs.items = items;
        inputs.capacity = capacity;
    }
    inputs.items[inputs.count++] = (file_identity){facts->st_dev, facts->st_ino};
    return OUTCOME_OK;
}

static bool is_input(const struct stat *facts) {
    for (size_t i = 0; i < inputs.count; i++) {
        if (inputs.items[i].device == facts->st_dev && inputs.items[i].node == facts->st_ino) {
            return true;
        }
    }
    return false;
}

static bool is_database(bytes start) {
    enum { ID_AT = 68, ID_SIZE = 4 };
    uint32_t id = 0;
    for (size_t i = ID_AT; i < ID_AT + ID_SIZE && i < start.length; i++) {
        id = id << 8 | (unsigned char)start.data[i];
    }
    return slice_starts(start, "SQLite format 3") && id == DATABASE_APPLICATION_ID;
}

/* ASCII survives this in UTF-8 and in UTF-16 alike. */
static bytes only_ascii(char *data, size_t length) {
    size_t kept = 0;
    for (size_t i = 0; i < length; i++) {
        if (data[i] != '\0' && is_ascii(data[i])) {
            data[kept++] = (char)(data[i] == '\r' ? '\n' : data[i]);
        }
    }
    return (bytes){data, kept};
}

/* By its look, so that a rubric with a mistake in it is kept too. */
static bool is_rubric(const char *path, bytes content) {
    const char *ending = strrchr(path, '.');
    if (ending != NULL && (strcasecmp(ending, ".yaml") == 0 || strcasecmp(ending, ".yml") == 0) &&
        slice_holds(content, "problems")) {
        return true;
    }
    for (bytes line; slice_next_line(&content, &line);) {
        if (slice_skip(&line, "problems") && slice_starts(slice_trim(line), ":")) {
            return true;
        }
    }
    return false;
}

outcome output_guard_check(context *cx, const char *path, rubric_rule rule) {
    enum { BYTES_LOOKED_AT = 32 * 1024 };
    struct stat facts;
    if (stat(path, &facts) != 0 || !S_ISREG(facts.st_mode)) {
        return OUTCOME_OK;
    }
    char start[BYTES_LOOKED_AT];
    const int descriptor = open(path, O_RDONLY | O_CLOEXEC);
    const ssize_t length = descriptor < 0 ? -1 : read(descriptor, start, sizeof start);
    if (descriptor >= 0) {
        close(descriptor);
    }
    /* Another user's database is readable by that user alone. */
    if (length < 0) {
        return REFUSE(cx, "file-exists", NOWHERE,
                      "the output would replace %s, which you cannot read; name another file",
                      path);
    }
    if (is_database((bytes){start, (size_t)length})) {
        return REFUSE(cx, "usage", NOWHERE,
                      "the output would replace %s, a database of grades; name another file", path);
    }
    if (is_rubric(path, only_ascii(start, (size_t)length))) {
        return rule == RUBRICS_REPLACED
                   ? OUTCOME_OK
                   : REFUSE(cx, "file-exists", NOWHERE,
                            "the output would replace %s, a rubric; name another file", path);
    }
    if (is_input(&facts)) {
        return REFUSE(cx, "file-exists", NOWHERE,
                      "the output would replace %s, which this command reads; name another file",
                      path);
    }
    return OUTCOME_OK;
}
