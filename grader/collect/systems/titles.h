/*
 * Blackboard and GitHub Classroom write TITLE, a separator and USERNAME, and both parts may hold
 * that separator. All the names of a download are noted first, and then each is split.
 */
#ifndef GRADER_COLLECT_SYSTEMS_TITLES_H
#define GRADER_COLLECT_SYSTEMS_TITLES_H

#include "grader/collect/gathering.h"

/* An earlier run may have gone by what its names shared, so its word is the weaker. */
typedef enum { UNATTESTED, ATTESTED_BY_RUN, ATTESTED_BY_RECEIPT } attestation;

/* A start of some names, up to a separator, and what speaks for it as the title. */
typedef struct {
    /* With the separator. */
    const char *text;
    attestation attested;
    uint32_t names;
    /* The names in which a known person or group follows it. */
    uint32_t known_names;
} title;

typedef struct {
    gathering *all;
    char separator;
    fsm_interner names;
    fsm_interner starts;
    title *titles;
    size_t capacity;
    /* The one that most speaks for, or FSM_NONE. */
    uint32_t likeliest;
} title_census;

/* It begins with the titles of earlier runs. */
outcome titles_start(gathering *all, char separator, title_census **census);
outcome titles_note_name(title_census *census, bytes name);
outcome titles_attest(title_census *census, bytes start, attestation by);

typedef struct {
    /* NULL if the name has no separator. */
    const title *start;
    /* Another split is as likely. `start` is then the shortest, so that no username is cut. */
    bool is_guess;
} title_split;

title_split titles_split(const title_census *census, bytes name);

#endif
