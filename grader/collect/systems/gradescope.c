/* submission_ID/FILE, and submission_metadata.yml, which says who handed in each folder. */
#include <errno.h>
#include <string.h>
#include <yaml.h>

#include "grader/collect/systems/naming.h"

static const char metadata_name[] = "submission_metadata.yml";

static bool read_path(const char *path, const path_clues *clues, attribution *found) {
    (void)clues;
    const char *cursor = path;
    if (!take(&cursor, "submission_") || !is_digit(*cursor)) {
        return false;
    }
    const uint64_t submission = take_number(&cursor);
    *found =
        (attribution){.name = between(path, cursor), .rest = cursor + 1, .attempt = submission};
    return *cursor == '/';
}

/* A folder has several students, for group work. */
typedef struct {
    fsm_interner folders;
    /* In order of folder id. */
    struct gradescope_submitter {
        uint32_t folder;
        uint32_t student;
    } * submitters;
    size_t count;
    size_t capacity;
} gradescope_index;

/* The collections that lead to a submitter: folder, then :submitters, a list, and one person. */
enum { IN_FILE = 1, IN_FOLDER, IN_SUBMITTERS, IN_PERSON };

typedef struct {
    gathering *all;
    gradescope_index *index;
    uint64_t depth;
    /* For the mapping at each depth that matters: whether a value comes next. */
    bool after_key[IN_PERSON + 1];
    uint32_t folder;
    bool in_submitters;
    collected_student person;
    /* Where the value that comes next goes, or NULL. */
    const char **field;
} metadata_reader;

static outcome add_submitter(metadata_reader *reader) {
    gathering *all = reader->all;
    gradescope_index *index = reader->index;
    collected_student person = reader->person;
    const char *key = person.email != NULL    ? person.email
                      : person.sis_id != NULL ? person.sis_id
                                              : NULL;
    const char *folder = index->folders.items[reader->folder];
    const char *name = person.name != NULL ? person.name : folder;
    uint32_t student = 0;
    if (key != NULL) {
        TRY(gather_student(all, (bytes){key, strlen(key)}, KNOWN_BY_SYSTEM, &student));
    } else {
        /* A name alone may be two students', so the submission's number keeps them apart. */
        const char *number = folder + strcspn(folder, "0123456789");
        TRY(gather_student_with_id(all, (bytes){name, strlen(name)},
                                   (bytes){number, strlen(number)}, KNOWN_BY_SYSTEM, &student));
    }
    person.known_by = KNOWN_BY_SYSTEM;
    person.key = all->students[student].who.key;
    person.name = person.name != NULL ? person.name : person.key;
    all->students[student].who = person;
    struct gradescope_submitter *items = fsm_arena_grow(
        arena_of(all->cx), index->submitters, &index->capacity, index->count + 1, sizeof *items);
    if (items == NULL) {
        return out_of_memory(all->cx);
    }
    index->submitters = items;
    items[index->count++] = (struct gradescope_submitter){reader->folder, student};
    return OUTCOME_OK;
}

static outcome read_key(metadata_reader *reader, const char *key) {
    const char *bare = key + (key[0] == ':');
    if (reader->depth == IN_FILE) {
        const uint32_t known = reader->index->folders.count;
        reader->folder = fsm_intern(&reader->index->folders, key, strlen(key));
        if (reader->folder == FSM_NONE) {
            return out_of_memory(reader->all->cx);
        }
        /* A folder that is named again is ignored, which keeps the submitters in order. */
        reader->folder = reader->folder == known ? known : FSM_NONE;
        reader->in_submitters = false;
    } else if (reader->depth == IN_FOLDER) {
        reader->in_submitters = reader->folder != FSM_NONE && strcmp(bare, "submitters") == 0;
    } else if (reader->depth == IN_PERSON && reader->in_submitters) {
        reader->field = strcmp(bare, "name") == 0    ? &reader->person.name
                        : strcmp(bare, "sid") == 0   ? &reader->person.sis_id
                        : strcmp(bare, "email") == 0 ? &reader->person.email
                                                     : NULL;
    }
    return OUTCOME_OK;
}

/* A scalar, an alias or the start of a collection. `scalar` is NULL for the last two. */
static outcome read_node(metadata_reader *reader, const char *scalar) {
    const char **field = reader->field;
    reader->field = NULL;
    if (reader->depth > IN_PERSON) {
        return OUTCOME_OK;
    }
    const bool is_key = !reader->after_key[reader->depth];
    reader->after_key[reader->depth] = is_key;
    if (scalar == NULL) {
        return OUTCOME_OK;
    }
    if (is_key) {
        return read_key(reader, scalar);
    }
    if (field == NULL || scalar[0] == '\0' || is_one_of(scalar, strlen(scalar), "~ null")) {
        return OUTCOME_OK;
    }
    const char *kept = fsm_arena_string(arena_of(reader->all->cx), scalar, strlen(scalar));
    return kept == NULL ? out_of_memory(reader->all->cx)
                        : name_normalise(reader->all->cx, kept, field);
}

static outcome read_event(metadata_reader *reader, const yaml_event_t *event) {
    context *cx = reader->all->cx;
    switch (event->type) {
    case YAML_SCALAR_EVENT:
        return read_node(reader, (const char *)event->data.scalar.value);
    case YAML_ALIAS_EVENT:
        return read_node(reader, NULL);
    case YAML_MAPPING_START_EVENT:
    case YAML_SEQUENCE_START_EVENT:
        TRY(read_node(reader, NULL));
        if (++reader->depth > cx->limits.nesting) {
            return OVER_LIMIT(
                cx, NOWHERE, "submission_metadata.yml nests too deeply; --max-nesting allows more");
        }
        if (reader->depth <= IN_PERSON) {
            reader->after_key[reader->depth] = false;
            reader->person = (collected_student){0};
        }
        return OUTCOME_OK;
    case YAML_MAPPING_END_EVENT:
    case YAML_SEQUENCE_END_EVENT:
        return reader->depth-- == IN_PERSON && reader->in_submitters ? add_submitter(reader)
                                                                     : OUTCOME_OK;
    default:
        return OUTCOME_OK;
    }
}

static outcome read_events(metadata_reader *reader, yaml_parser_t *parser) {
    context *cx = reader->all->cx;
    for (bool more = true; more;) {
        yaml_event_t event;
        errno = 0;
        if (!yaml_parser_parse(parser, &event)) {
            if (parser->error == YAML_MEMORY_ERROR || errno == ENOMEM) {
                return out_of_memory(cx);
            }
            return REFUSE(cx, "bad-submissions", NOWHERE,
                          "submission_metadata.yml is damaged at line %zu, so the students cannot "
                          "be identified; export the submissions again",
                          parser->problem_mark.line + 1);
        }
        more = event.type != YAML_STREAM_END_EVENT;
        const outcome result = read_event(reader, &event);
        yaml_event_delete(&event);
        TRY(result);
    }
    return OUTCOME_OK;
}

static outcome read_metadata(gathering *all, const listed_file *file, gradescope_index *index) {
    context *cx = all->cx;
    /* It is the system's file, and holds every autograder's output, so it may be large. */
    unpack_budget budget = {cx->limits.unpacked_bytes, "--max-unpacked-bytes"};
    bytes content;
    const outcome loaded = tree_load(cx, all->tree, file, &budget, &content);
    if (loaded != OUTCOME_OK) {
        trouble_name_file(cx, file->path);
        return loaded;
    }
    yaml_parser_t parser;
    if (!yaml_parser_initialize(&parser)) {
        return out_of_memory(cx);
    }
    yaml_parser_set_input_string(&parser, (const unsigned char *)content.data, content.length);
    metadata_reader reader = {.all = all, .index = index, .folder = FSM_NONE};
    const outcome result = read_events(&reader, &parser);
    yaml_parser_delete(&parser);
    fsm_arena_discard(arena_of(cx), content.data);
    return result;
}

/* The first of the folder's adjacent submitters, and how many they are. */
static size_t find_submitters(const gradescope_index *index, bytes folder, size_t *first) {
    const uint32_t id = fsm_interner_find(&index->folders, folder.data, folder.length);
    size_t low = 0;
    for (size_t high = index->count; low < high;) {
        const size_t middle = low + (high - low) / 2;
        if (index->submitters[middle].folder < id) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    *first = low;
    while (low < index->count && index->submitters[low].folder == id) {
        low++;
    }
    return low - *first;
}

static outcome prepare(gathering *all, void **state) {
    gradescope_index *index = NEW_ZEROED(all->cx, gradescope_index, 1);
    if (index == NULL) {
        return out_of_memory(all->cx);
    }
    index->folders.arena = arena_of(all->cx);
    *state = index;
    for (size_t i = 0; i < all->tree->files.count; i++) {
        const listed_file *file = &all->tree->files.items[i];
        const char *name = path_within(all->wrapper, file);
        if (name != NULL && strcmp(name, metadata_name) == 0) {
            TRY(read_metadata(all, file, index));
        }
    }
    return OUTCOME_OK;
}

static outcome give(gathering *all, void *state, uint32_t file, const attribution *found) {
    const gradescope_index *index = state;
    size_t first = 0;
    const size_t count = index->count > 0 ? find_submitters(index, found->name, &first) : 0;
    for (size_t i = first; i < first + count; i++) {
        const uint32_t student = index->submitters[i].student;
        all->students[student].who.team =
            count > 1 ? index->folders.items[index->submitters[i].folder] : NULL;
        TRY(gather_file(all, student, file, found));
    }
    return count > 0 ? OUTCOME_OK : gather_attributed(all, file, found, KNOWN_BY_ANONYMOUS);
}

const system_naming gradescope_naming = {
    .name = "gradescope",
    .title = "Gradescope",
    .misfit = "it is in no submission's folder",
    .index_file = metadata_name,
    .read_path = read_path,
    .prepare = prepare,
    .give = give,
};
