#include "grader/collect/gathering.h"

#include <inttypes.h>
#include <string.h>

#include "grader/support/file.h"
#include "grader/support/text.h"

enum { DEEPEST_ZIP = 3 };

outcome gather_student(gathering *all, bytes key, known_by named_after, uint32_t *student) {
    const uint32_t known = all->keys.count;
    gathered_student *students =
        fsm_arena_grow(arena_of(all->cx), all->students, &all->student_capacity, (size_t)known + 1,
                       sizeof *students);
    if (students == NULL) {
        return out_of_memory(all->cx);
    }
    all->students = students;
    *student = fsm_intern(&all->keys, key.data, key.length);
    if (*student == FSM_NONE) {
        return out_of_memory(all->cx);
    }
    if (*student == known) {
        const char *kept = all->keys.items[known];
        students[known] =
            (gathered_student){.who = {.key = kept, .name = kept, .known_by = named_after},
                               .first_candidate = FSM_NONE,
                               .budget = unpack_budget_for_one(all->cx),
                               .system = all->giving,
                               .standing = all->newcomer};
    } else if (students[*student].standing == STANDING_UNPROVEN) {
        students[*student].standing = all->newcomer;
    }
    return OUTCOME_OK;
}

outcome gather_student_with_id(gathering *all, bytes name, bytes id, known_by named_after,
                               uint32_t *student) {
    if (id.length == 0) {
        return gather_student(all, name, named_after, student);
    }
    const char *key = format_string(all->cx, "%.*s%s%.*s", (int)name.length, name.data,
                                    name.length > 0 ? "_" : "", (int)id.length, id.data);
    if (key == NULL) {
        return out_of_memory(all->cx);
    }
    TRY(gather_student(all, slice_of(key), named_after, student));
    collected_student *who = &all->students[*student].who;
    if (who->system_id != NULL) {
        return OUTCOME_OK;
    }
    who->system_id = key + strlen(key) - id.length;
    who->id_system = all->giving;
    return name.length > 0 ? slice_copy(all->cx, name, &who->name) : OUTCOME_OK;
}

outcome gather_listed(gathering *all, const listed_file *source, const char *path, uint32_t *file) {
    *file = FSM_NONE;
    if (source->kind == LISTED_FOLDER) {
        return OUTCOME_OK;
    }
    download_file *files = fsm_arena_grow(arena_of(all->cx), all->files, &all->file_capacity,
                                          all->file_count + 1, sizeof *files);
    if (files == NULL || all->file_count == FSM_NONE) {
        return out_of_memory(all->cx);
    }
    all->files = files;
    *file = (uint32_t)all->file_count++;
    files[*file] = (download_file){
        source, path, "it was given to no student", FSM_NONE, FSM_NONE, FATE_UNPLACED, false};
    return OUTCOME_OK;
}

outcome settle_file(gathering *all, uint32_t file, file_fate fate, uint32_t student,
                    const char *reason) {
    if (reason == NULL && fate < FATE_GRADED) {
        return out_of_memory(all->cx);
    }
    if (file != FSM_NONE && fate >= all->files[file].fate) {
        all->files[file].fate = fate;
        all->files[file].student = student;
        all->files[file].reason = reason;
    }
    return OUTCOME_OK;
}

outcome gather_peek(gathering *all, const listed_file *source, bytes *content) {
    unpack_budget budget = {all->cx->limits.file_bytes, "--max-file-bytes"};
    const outcome loaded = tree_load(all->cx, all->tree, source, &budget, content);
    if (loaded != OUTCOME_OK) {
        *content = (bytes){NULL, 0};
    }
    return loaded == OUTCOME_FAILED ? loaded : OUTCOME_OK;
}

outcome gather_unpacked(gathering *all, uint64_t size) {
    all->unpacked_bytes += size;
    if (all->tree->folder < 0 && all->unpacked_bytes > all->cx->limits.unpacked_bytes) {
        return OVER_LIMIT(all->cx, NOWHERE,
                          "the answers in the zip unpack to more than %" PRIu64
                          " bytes; --max-unpacked-bytes allows more",
                          all->cx->limits.unpacked_bytes);
    }
    return OUTCOME_OK;
}

/* The file's own name decides; its folders only speak where that says nothing, or only a number. */
static outcome match_name(gathering *all, const attribution *found, problem_match *match) {
    if (found->problem.length > 0) {
        const char *name =
            fsm_arena_string(arena_of(all->cx), found->problem.data, found->problem.length);
        if (name == NULL) {
            return out_of_memory(all->cx);
        }
        *match = match_problem(name, all->clues.problem_ids);
        return OUTCOME_OK;
    }
    const char *base = path_base(found->rest);
    *match = match_problem(base, all->clues.problem_ids);
    if ((match->fit == FIT_NONE || match->by_number_alone) && base != found->rest) {
        const problem_match whole = match_problem(found->rest, all->clues.problem_ids);
        if (match->fit == FIT_NONE || (whole.problem != FSM_NONE && !whole.by_number_alone)) {
            *match = whole;
        }
    }
    return OUTCOME_OK;
}

static outcome link_candidate(gathering *all, uint32_t student, candidate added) {
    candidate *items = fsm_arena_grow(arena_of(all->cx), all->candidates, &all->candidate_capacity,
                                      all->candidate_count + 1, sizeof *items);
    if (items == NULL || all->candidate_count == FSM_NONE) {
        return out_of_memory(all->cx);
    }
    all->candidates = items;
    gathered_student *owner = &all->students[student];
    added.next = owner->first_candidate;
    items[all->candidate_count] = added;
    all->files[added.file].student = student;
    owner->first_candidate = (uint32_t)all->candidate_count++;
    if (added.attempt > owner->latest_attempt && added.typed == TYPED_NO_FORM) {
        owner->latest_attempt = added.attempt;
    }
    return OUTCOME_OK;
}

static outcome add_candidate(gathering *all, uint32_t student, uint32_t file,
                             const listed_file *source, const attribution *found) {
    problem_match match = {.fit = FIT_NONE, .problem = FSM_NONE};
    TRY(found->typed == TYPED_NO_FORM ? match_name(all, found, &match) : OUTCOME_OK);
    return link_candidate(all, student,
                          (candidate){.source = source,
                                      .path = all->files[file].path,
                                      .rest = found->rest,
                                      .attempt = found->attempt,
                                      .upload = found->upload,
                                      .file = file,
                                      .problem = match.problem,
                                      .fit = match.fit,
                                      .typed = found->typed,
                                      .system = all->giving,
                                      .late = found->late});
}

outcome gather_absorb(gathering *all, uint32_t student, uint32_t from) {
    const bool is_added = all->students[from].who.known_by == KNOWN_BY_FOLDER &&
                          all->students[student].who.known_by != KNOWN_BY_FOLDER;
    all->students[from].standing = STANDING_ABSORBED;
    for (uint32_t i = all->students[from].first_candidate; i != FSM_NONE;
         i = all->candidates[i].next) {
        candidate copy = all->candidates[i];
        copy.is_added = is_added;
        TRY(link_candidate(all, student, copy));
    }
    return OUTCOME_OK;
}

static outcome list_student_zip(gathering *all, gathered_student *owner, const listed_file *zip,
                                file_list *inside) {
    context *cx = all->cx;
    if (ending_of(zip->path) != ENDING_ZIP) {
        return REFUSE(cx, "bad-zip", NOWHERE,
                      "of all archives only zips are opened; unpack this one, or zip its files");
    }
    uint32_t depth = 1;
    for (const listed_file *outer = zip->container; outer != NULL; outer = outer->container) {
        depth++;
    }
    if (depth > DEEPEST_ZIP) {
        return REFUSE(cx, "bad-zip", NOWHERE, "zips are nested more than %d deep; unpack this one",
                      DEEPEST_ZIP);
    }
    if (owner->zip_entries <= cx->limits.zip_entries) {
        TRY(tree_list_inner_zip(cx, all->tree, zip, &owner->budget, inside));
        owner->zip_entries += inside->count;
    }
    if (owner->zip_entries > cx->limits.zip_entries) {
        return OVER_LIMIT(cx, NOWHERE,
                          "the student's zips have more than %" PRIu64
                          " entries; --max-zip-entries allows more",
                          cx->limits.zip_entries);
    }
    return OUTCOME_OK;
}

/* A zip that a group shares is opened for each member, and its files are entered once. */
static outcome enter_inner(gathering *all, const listed_file *source, bool is_entered,
                           uint32_t *file) {
    const char *path = NULL;
    TRY(name_normalise(all->cx, source->path, &path));
    for (size_t i = all->file_count; is_entered && i > 0; i--) {
        if (all->files[i - 1].source->zip_index == source->zip_index &&
            strcmp(all->files[i - 1].path, path) == 0) {
            *file = (uint32_t)i - 1;
            return OUTCOME_OK;
        }
    }
    return gather_listed(all, source, path, file);
}

static outcome gather_archive(gathering *all, uint32_t student, uint32_t file,
                              const attribution *found) {
    context *cx = all->cx;
    const download_file zip = all->files[file];
    gathered_student *owner = &all->students[student];
    const uint64_t before = owner->budget.left;
    file_list inside = {0};
    const outcome listing = list_student_zip(all, owner, zip.source, &inside);
    if (listing != OUTCOME_OK) {
        listed_file *closed = fsm_arena_copy(arena_of(cx), zip.source, 1, sizeof *closed);
        if (closed == NULL) {
            return out_of_memory(cx);
        }
        TRY(listed_file_close(cx, closed, listing));
        return add_candidate(all, student, file, closed, found);
    }
    TRY(gather_unpacked(all, before - owner->budget.left));
    const size_t entered = all->file_count;
    for (size_t i = 0; i < inside.count; i++) {
        uint32_t inner_file = FSM_NONE;
        if (inside.items[i].kind == LISTED_FOLDER) {
            continue;
        }
        TRY(enter_inner(all, &inside.items[i], zip.fate == FATE_OPENED, &inner_file));
        attribution inner = *found;
        inner.rest = all->files[inner_file].path + strlen(zip.path) - strlen(found->rest);
        TRY(gather_file(all, student, inner_file, &inner));
    }
    return settle_file(all, file, all->file_count > entered ? FATE_OPENED : FATE_SET_ASIDE, student,
                       "the zip is empty");
}

outcome gather_file(gathering *all, uint32_t student, uint32_t file, const attribution *found) {
    if (file == FSM_NONE) {
        return OUTCOME_OK;
    }
    const listed_file *source = all->files[file].source;
    if (source->kind == LISTED_OUTSIDE) {
        return settle_file(all, file, FATE_UNPLACED, student, why_never_read(source));
    }
    if (source->kind == LISTED_FILE && ending_of(all->files[file].path) >= ENDING_ZIP) {
        return gather_archive(all, student, file, found);
    }
    return add_candidate(all, student, file, source, found);
}

/* Of the latest upload, which the system is surest to take feedback for. */
static outcome keep_folder(context *cx, gathered_student *owner, const attribution *found) {
    if (found->folder.length == 0 ||
        (owner->who.folder != NULL && found->upload <= owner->latest_upload)) {
        return OUTCOME_OK;
    }
    owner->latest_upload = found->upload;
    TRY(slice_copy(cx, found->folder, &owner->who.folder));
    owner->who.attachment_id = found->upload != 0 ? strrchr(owner->who.folder, '_') + 1 : NULL;
    return OUTCOME_OK;
}

outcome gather_attributed(gathering *all, uint32_t file, const attribution *found,
                          known_by named_after) {
    uint32_t student = 0;
    TRY(gather_student_with_id(all, found->name, found->id,
                               found->is_anonymous ? KNOWN_BY_ANONYMOUS : named_after, &student));
    TRY(keep_folder(all->cx, &all->students[student], found));
    return gather_file(all, student, file, found);
}
