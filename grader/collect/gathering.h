/*
 * A collection in the making: students as they are met, and the account of every file.
 * A file is unplaced from the moment that it is listed, so one that no stage settles is reported.
 */
#ifndef GRADER_COLLECT_GATHERING_H
#define GRADER_COLLECT_GATHERING_H

#include "grader/collect/acquaintances.h"
#include "grader/collect/attribution.h"
#include "grader/collect/collection.h"
#include "grader/collect/problem_name.h"
#include "grader/collect/tree.h"

typedef enum { STARTER_NO, STARTER_LIKELY, STARTER_SURELY } starter_likeness;

/* A file that may be one of a student's answers. */
typedef struct {
    const listed_file *source;
    /* The source's path as composed UTF-8, and the part of it that the student named. */
    const char *path;
    const char *rest;
    uint64_t attempt;
    uint64_t upload;
    /* Its place in the account. */
    uint32_t file;
    /* The student's next candidate, or FSM_NONE. */
    uint32_t next;
    uint32_t problem;
    name_fit fit;
    starter_likeness starter;
    typed_text typed;
    /* The naming that gave `attempt` and `upload`. */
    course_system system;
    bool late;
    /* Somebody put it beside the student's own folder, so it came later. */
    bool is_added;
} candidate;

typedef enum {
    STANDING_STUDENT,
    /* Its name may be anything, so it is nobody unless it is matched to somebody. */
    STANDING_UNPROVEN,
    /* Its files went to others. */
    STANDING_ABSORBED,
} standing;

typedef struct {
    collected_student who;
    uint32_t first_candidate;
    uint64_t latest_attempt;
    uint64_t latest_upload;
    /* What is left for the student's own zips, so that one student cannot use up the class's. */
    unpack_budget budget;
    uint64_t zip_entries;
    /* The naming by which the student was met. */
    course_system system;
    standing standing;
    /* The database has ids that tell the student's row in the roster, and will join the two. */
    bool is_known_better;
} gathered_student;

typedef struct {
    context *cx;
    file_tree *tree;
    path_clues clues;
    acquaintances known;
    /* Of the download as a whole, and of the file that is being given. */
    course_system system;
    course_system giving;
    /* How a student whom that file brings is to stand. */
    standing newcomer;
    bytes wrapper;
    /* A student's index is the id of the key. */
    fsm_interner keys;
    gathered_student *students;
    size_t student_capacity;
    candidate *candidates;
    size_t candidate_count;
    size_t candidate_capacity;
    download_file *files;
    size_t file_count;
    size_t file_capacity;
    uint64_t unpacked_bytes;
    /* Scratch: one for each problem, and one more. */
    const candidate **best;
} gathering;

/* Enters a file in the account. A folder is no file, and gets FSM_NONE. */
outcome gather_listed(gathering *all, const listed_file *source, const char *path, uint32_t *file);
/* `reason` may be NULL for FATE_GRADED; else NULL is a string that memory ran out for. */
outcome settle_file(gathering *all, uint32_t file, file_fate fate, uint32_t student,
                    const char *reason);

/* Finds the student with this key, or adds one who is named by it. */
outcome gather_student(gathering *all, bytes key, known_by named_after, uint32_t *student);
/* The same for the key NAME_ID, or whichever of the two is not empty. */
outcome gather_student_with_id(gathering *all, bytes name, bytes id, known_by named_after,
                               uint32_t *student);

/* Gives a student a file, or all that is in it if it is a zip. FSM_NONE gives nothing. */
outcome gather_file(gathering *all, uint32_t student, uint32_t file, const attribution *found);
/* The same for the student whose name and id were found. */
outcome gather_attributed(gathering *all, uint32_t file, const attribution *found,
                          known_by named_after);
/* Gives `student` all that `from` has, and marks `from` as absorbed. */
outcome gather_absorb(gathering *all, uint32_t student, uint32_t from);

/* Counts bytes against the limit for the whole download. */
outcome gather_unpacked(gathering *all, uint64_t size);
/* For a look at a file. The data is NULL if it cannot be read; only a failure is passed on. */
outcome gather_peek(gathering *all, const listed_file *source, bytes *content);

#endif
