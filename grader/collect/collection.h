/*
 * What a download holds: its people, the file that counts for each answer, and every other file.
 * Strings are the users' own text, as composed UTF-8: escape them on the way out.
 */
#ifndef GRADER_COLLECT_COLLECTION_H
#define GRADER_COLLECT_COLLECTION_H

#include "grader/collect/person.h"
#include "grader/collect/roster.h"

typedef struct {
    /* Below the folder or inside the zip; "ada/hw1.zip/p1.csv" for a file in a student's zip. */
    const char *path;
    /* Why it was a guess that this file is the answer, for the review queue; else NULL. */
    const char *doubt;
    /* Files for this problem from earlier attempts, which do not count. */
    uint32_t attempts_passed_over;
    /* The name says that it came late. */
    bool late;
    /* When it was handed in, as this system's names tell it: larger is later, and 0 is unknown. */
    course_system system;
    uint64_t order;
    /* Private: how to reach the bytes. */
    const struct listed_file *source;
} collected_file;

/* A file begins as the first, and only moves down this list. */
typedef enum {
    /* A person must say what it is. */
    FATE_UNPLACED,
    FATE_SET_ASIDE,
    /* Set aside, and not worth a word: an earlier attempt, say, or a receipt. */
    FATE_PASSED_OVER,
    FATE_GRADED,
    /* A zip, whose files are counted in its place. */
    FATE_OPENED,
} file_fate;

typedef struct {
    const struct listed_file *source;
    const char *path;
    /* A lower-case clause for the TA, such as "its name matches no problem". */
    const char *reason;
    /* Whose it seems to be, and what it seems to answer: indices, or FSM_NONE. */
    uint32_t student;
    uint32_t problem;
    file_fate fate;
    /* It was set aside only because nothing shows that it came after the answers. */
    bool may_be_a_new_version;
} download_file;

typedef struct {
    course_system system;
    /* The folders around the whole download, with their last slash; often empty. */
    const char *wrapper;
    uint32_t problem_count;
    /* Ordered by key. Those on the roster who handed in nothing are among them. */
    uint32_t student_count;
    const collected_student *students;
    /* A row for each student; see collection_file(). */
    const collected_file *files;
    /* All files but litter. A group's file counts once. */
    uint32_t file_count;
    /* Those that are not graded. The first `stray_count`, ordered by path, are worth a word. */
    uint32_t leftover_count;
    uint32_t stray_count;
    const download_file *leftovers;
    /* NULL if none was given. */
    const roster *roster;
    /* The keys of folders whose files went to others: a group's, or a student's second. */
    fsm_names absorbed;
    struct file_tree *tree;
} collection;

/* NULL if the student handed in nothing for the problem. */
static inline const collected_file *collection_file(const collection *found, uint32_t student,
                                                    uint32_t problem_index) {
    const collected_file *file =
        &found->files[(size_t)student * found->problem_count + problem_index];
    return file->path != NULL ? file : NULL;
}

#endif
