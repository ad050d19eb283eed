/*
 * How one course system names its files. To add a system, give it a file in this folder, a value in
 * course_system, a row in systems.c and a word in the options of `grade`.
 */
#ifndef GRADER_COLLECT_SYSTEMS_NAMING_H
#define GRADER_COLLECT_SYSTEMS_NAMING_H

#include "grader/collect/gathering.h"

typedef struct {
    /* As --system and the database have it. */
    const char *name;
    /* For people. NULL where the names are typed by hand. */
    const char *title;
    /* Why a file is nobody's. */
    const char *misfit;
    /* A file that the system adds to a download, or NULL. */
    const char *index_file;
    /* No name has this shape by chance, so one such file among any others counts. */
    bool is_unmistakable;
    /* False if the path is not named in this way. It allocates nothing. */
    bool (*read_path)(const char *path, const path_clues *clues, attribution *found);

    /* The rest may be NULL. Runs before the first file is given, and makes `state` for `give`. */
    outcome (*prepare)(gathering *all, void **state);
    /* Runs after `prepare` for each file that will be given. */
    outcome (*preview)(void *state, const listed_file *source, const attribution *found);
    /* In place of gather_attributed(). */
    outcome (*give)(gathering *all, void *state, uint32_t file, const attribution *found);
    /* Runs after the last file was given. */
    void (*conclude)(gathering *all);
} system_naming;

/* Not for SYSTEM_DETECT. */
const system_naming *naming_of(course_system system);

extern const system_naming folders_naming;
extern const system_naming flat_naming;
extern const system_naming canvas_naming;
extern const system_naming moodle_naming;
extern const system_naming blackboard_naming;
extern const system_naming brightspace_naming;
extern const system_naming gradescope_naming;
extern const system_naming github_naming;
extern const system_naming pattern_naming;

/* Refuses a pattern that names no student, or has a field that we do not know. */
outcome pattern_check(context *cx, const char *pattern);

#endif
