#include "grader/collect/tree.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "grader/collect/code_page.h"
#include "grader/collect/file_name.h"
#include "grader/collect/folder.h"
#include "grader/support/text.h"

static bool is_slash(char character) {
    return character == '/' || character == '\\';
}

/* Adds an entry under its name with plain slashes and no empty steps, unless it is litter. */
static outcome add_zip_entry(context *cx, const archive_entry *entry, listed_file file,
                             file_list *files) {
    const char *prefix = file.container == NULL ? "" : file.container->path;
    char *path = NEW(cx, char, strlen(prefix) + strlen(entry->name) + 3);
    if (path == NULL) {
        return out_of_memory(cx);
    }
    char *const start = stpcpy(path, prefix);
    char *end = start;
    for (const char *step = entry->name; *step != '\0';) {
        const size_t length = strcspn(step, "/\\");
        if (is_litter(step, length)) {
            return OUTCOME_OK;
        }
        if (length == 2 && step[0] == '.' && step[1] == '.') {
            file.kind = LISTED_OUTSIDE;
        }
        if (length > 1 || (length == 1 && step[0] != '.')) {
            if (end != path) {
                *end++ = '/';
            }
            memcpy(end, step, length);
            end += length;
        }
        step += length + (step[length] != '\0');
    }
    if (end == start || (entry->kind == ARCHIVE_FOLDER && file.kind == LISTED_OUTSIDE)) {
        return OUTCOME_OK;
    }
    end[0] = entry->kind == ARCHIVE_FOLDER ? '/' : '\0';
    end[1] = '\0';
    file.path = path;
    return file_list_add(cx, files, file);
}

static int by_path_then_index(const void *left, const void *right) {
    const listed_file *a = left;
    const listed_file *b = right;
    const int order = strcmp(a->path, b->path);
    return order != 0 ? order : (a->zip_index > b->zip_index) - (a->zip_index < b->zip_index);
}

static outcome find_code_page(context *cx, const file_tree *tree, const archive *zip,
                              const char **page) {
    enum { LONGEST_SAMPLE = 1 << 16 };
    text sample = text_start(cx);
    for (uint32_t i = 0; i < zip->entry_count && sample.length < LONGEST_SAMPLE; i++) {
        archive_entry entry;
        TRY(archive_entry_at(cx, zip, i, &entry));
        if (entry.raw_name != NULL) {
            text_addf(&sample, "%s\n", entry.raw_name);
        }
    }
    *page = NULL;
    if (sample.failed) {
        return out_of_memory(cx);
    }
    return sample.length > 0 ? code_page_guess(cx, (bytes){sample.data, sample.length},
                                               tree->expected_names, page)
                             : OUTCOME_OK;
}

static outcome list_zip(context *cx, const file_tree *tree, const archive *zip,
                        const listed_file *container, file_list *files) {
    static const listed_kind kinds[] = {[ARCHIVE_FILE] = LISTED_FILE,
                                        [ARCHIVE_FOLDER] = LISTED_FOLDER,
                                        [ARCHIVE_LINK] = LISTED_LINK,
                                        [ARCHIVE_SPECIAL] = LISTED_SPECIAL};
    archive_entry entry;
    /* Some zippers begin every name with a slash, and mean nothing by it. */
    bool all_absolute = true;
    for (uint32_t i = 0; i < zip->entry_count && all_absolute; i++) {
        TRY(archive_entry_at(cx, zip, i, &entry));
        all_absolute = is_slash(entry.name[0]);
    }
    const char *page = NULL;
    TRY(find_code_page(cx, tree, zip, &page));
    for (uint32_t i = 0; i < zip->entry_count; i++) {
        TRY(archive_entry_at(cx, zip, i, &entry));
        if (page != NULL && entry.raw_name != NULL) {
            const char *decoded = NULL;
            TRY(code_page_decode(cx, page, slice_of(entry.raw_name), &decoded));
            entry.name = decoded != NULL ? decoded : entry.name;
        }
        const bool outside = is_slash(entry.name[0]) && !all_absolute;
        const listed_file file = {.container = container,
                                  .zip_index = i,
                                  .kind = outside ? LISTED_OUTSIDE : kinds[entry.kind]};
        TRY(add_zip_entry(cx, &entry, file, files));
    }
    if (files->count > 0) {
        qsort(files->items, files->count, sizeof *files->items, by_path_then_index);
    }
    return OUTCOME_OK;
}

static outcome list_root(context *cx, const char *path, uint32_t jobs, file_tree *tree) {
    const int root = open(path, O_RDONLY | O_NONBLOCK | O_CLOEXEC);
    if (root < 0 && errno == ENOMEM) {
        return out_of_memory(cx);
    }
    if (root < 0) {
        return REFUSE(cx, "cannot-read", NOWHERE, "the submissions cannot be opened: %s",
                      strerror(errno));
    }
    struct stat facts;
    const bool known = fstat(root, &facts) == 0;
    if (known && S_ISDIR(facts.st_mode)) {
        tree->folder = root;
        return folder_list(cx, tree, jobs);
    }
    char magic[2];
    const bool zipped =
        known && S_ISREG(facts.st_mode) && read(root, magic, 2) == 2 && memcmp(magic, "PK", 2) == 0;
    close(root);
    if (!zipped) {
        return REFUSE(cx, "bad-submissions", NOWHERE,
                      "this is neither a folder nor a zip; give the download or its unpacked "
                      "folder, or use \"fsmgrade check\" for one answer");
    }
    TRY(archive_open_path(cx, path, &tree->zip));
    return list_zip(cx, tree, &tree->zip, NULL, &tree->files);
}

outcome tree_open(context *cx, const char *path, uint32_t jobs, fsm_names expected_names,
                  file_tree **tree) {
    file_tree *made = NEW_ZEROED(cx, file_tree, 1);
    if (made == NULL || pthread_mutex_init(&made->zip_lock, NULL) != 0) {
        return out_of_memory(cx);
    }
    made->folder = -1;
    made->expected_names = expected_names;
    *tree = made;
    return list_root(cx, path, jobs, made);
}

void tree_close(file_tree *tree) {
    if (tree->folder >= 0) {
        close(tree->folder);
    }
    archive_close(&tree->zip);
    pthread_mutex_destroy(&tree->zip_lock);
    for (uint32_t i = 0; i < tree->lister_count; i++) {
        context_release(&tree->listers[i]);
    }
}

typedef struct {
    bytes packed;
    archive zip;
} inner_zip;

static outcome inner_zip_open(context *cx, file_tree *tree, const listed_file *file,
                              unpack_budget *budget, inner_zip *inner) {
    TRY(tree_load(cx, tree, file, budget, &inner->packed));
    return archive_open_bytes(cx, inner->packed, &inner->zip);
}

static void inner_zip_close(context *cx, inner_zip *inner) {
    archive_close(&inner->zip);
    fsm_arena_discard(arena_of(cx), inner->packed.data);
}

outcome tree_list_inner_zip(context *cx, file_tree *tree, const listed_file *zip,
                            unpack_budget *budget, file_list *files) {
    inner_zip inner = {0};
    outcome result = inner_zip_open(cx, tree, zip, budget, &inner);
    if (result == OUTCOME_OK) {
        result = list_zip(cx, tree, &inner.zip, zip, files);
    }
    inner_zip_close(cx, &inner);
    return result;
}

/* The zip is opened anew for each answer, so that a class's zips are never in memory together. */
static outcome load_from_inner_zip(context *cx, file_tree *tree, const listed_file *file,
                                   unpack_budget *budget, bytes *content) {
    unpack_budget for_zip = unpack_budget_for_one(cx);
    inner_zip inner = {0};
    outcome result = inner_zip_open(cx, tree, file->container, &for_zip, &inner);
    if (result == OUTCOME_OK) {
        result = archive_read(cx, &inner.zip, file->zip_index, budget, content);
    }
    inner_zip_close(cx, &inner);
    return result;
}

outcome tree_load(context *cx, file_tree *tree, const listed_file *file, unpack_budget *budget,
                  bytes *content) {
    if (file->kind == LISTED_CLOSED) {
        trouble_record(cx, file->why_closed->code, NOWHERE, "%s", file->why_closed->message);
        return file->why_closed->outcome;
    }
    if (file->kind != LISTED_FILE) {
        return file->kind == LISTED_LINK ? refuse_link(cx) : refuse_special_file(cx);
    }
    if (file->container != NULL) {
        return load_from_inner_zip(cx, tree, file, budget, content);
    }
    if (tree->folder >= 0) {
        return folder_read(cx, tree->folder, file->path, budget, content);
    }
    pthread_mutex_lock(&tree->zip_lock);
    const outcome result = archive_read(cx, &tree->zip, file->zip_index, budget, content);
    pthread_mutex_unlock(&tree->zip_lock);
    return result;
}

outcome tree_unpacked_size(context *cx, file_tree *tree, const listed_file *file, uint64_t *size) {
    *size = 0;
    if (tree->folder < 0 && file->kind == LISTED_FILE && file->container == NULL) {
        archive_entry entry;
        TRY(archive_entry_at(cx, &tree->zip, file->zip_index, &entry));
        *size = entry.declared_size <= cx->limits.file_bytes ? entry.declared_size : 0;
    }
    return OUTCOME_OK;
}
