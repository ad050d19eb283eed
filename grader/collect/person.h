/* What a download or a roster tells of one student, and how two tellings are compared. */
#ifndef GRADER_COLLECT_PERSON_H
#define GRADER_COLLECT_PERSON_H

#include "core/names.h"
#include "grader/support/slice.h"

typedef enum {
    /* As an option: tell the system from the names. Elsewhere: none. */
    SYSTEM_DETECT,
    /* STUDENT/PROBLEM.csv */
    SYSTEM_FOLDERS,
    /* STUDENT_PROBLEM.csv */
    SYSTEM_FLAT,
    SYSTEM_CANVAS,
    SYSTEM_MOODLE,
    SYSTEM_BLACKBOARD,
    SYSTEM_BRIGHTSPACE,
    SYSTEM_GRADESCOPE,
    SYSTEM_GITHUB,
    /* Only as a result: the options gave a pattern. */
    SYSTEM_PATTERN,
} course_system;

enum { SYSTEM_COUNT = SYSTEM_PATTERN + 1 };

/* What a student's files were named after. */
typedef enum {
    /* There are none. */
    KNOWN_BY_NOTHING,
    /* One person, as a course system names them. */
    KNOWN_BY_SYSTEM,
    /* Whatever somebody typed. */
    KNOWN_BY_FOLDER,
    /* A group whose members nothing lists. */
    KNOWN_BY_GROUP,
    KNOWN_BY_ANONYMOUS,
    /* A name that fits no single row of the roster, or that can be split in several ways. */
    KNOWN_BY_NAMESAKE,
} known_by;

/* NULL, "system", "folder", "group", "anonymous" and "namesake". */
extern const char *const known_by_names[KNOWN_BY_NAMESAKE + 1];

typedef struct {
    /* Unique, and the same in every download. For a plain folder, the folder's name. */
    const char *key;
    /* For display, so two may be alike. Never NULL. */
    const char *name;
    /* The rest come from the download or the roster, and are NULL where neither tells. */
    /* Canvas's or Brightspace's user id, or Moodle's participant id. Digits only. */
    const char *system_id;
    /* The school's number: SIS User ID, ID number, Student ID, OrgDefinedId or SID. */
    const char *sis_id;
    /* SIS Login ID or username. */
    const char *login;
    const char *email;
    const char *section;
    /* The group whose files these are. */
    const char *team;
    /* How the system begins the names of the files: Moodle's folder, Canvas's NAME_USER_ATTACHMENT,
     * or the title and its separator in Blackboard and GitHub Classroom. */
    const char *folder;
    /* Canvas's, of the latest file. */
    const char *attachment_id;
    /* The student's row in the roster, with a string for each heading. */
    const char *const *cells;
    /* Whose number system_id is. */
    course_system id_system;
    known_by known_by;
} collected_student;

/* Gives `who` each detail that it lacks. Its key and name stay. */
void person_fill_in(collected_student *who, const collected_student *other);

/* As the school's number, the login, the address or its start. False for NULL. */
bool person_has_id(const collected_student *who, const char *id);

/* The files came in a repository of GitHub Classroom, which tells a username on GitHub only. */
static inline bool has_repository(const collected_student *who) {
    return who->folder != NULL && slice_last(slice_of(who->folder)) == '-';
}

enum { LONGEST_FOLDED = 512 };

/* A string in the form in which it is compared. Empty if it is too long. */
typedef struct {
    size_t length;
    char data[LONGEST_FOLDED];
} folded;

typedef enum {
    /* Lower case, and a number without the leading zeros that a spreadsheet drops. */
    FOLD_ID,
    /* Lower-case letters and digits, without accents. */
    FOLD_NAME,
    /* The same, but what is beyond ASCII is left out, as some systems do in file names. */
    FOLD_TO_ASCII,
    /* Lower-case letters, digits and underscores. */
    FOLD_AS_CANVAS,
} folding;

void fold(bytes string, folding how, folded *out);
/* False if either is NULL or folds to nothing. */
bool fold_alike(const char *left, const char *right, folding how);

/* Every word of one is in the other: "Example, Ada", "exampleada" and "Ada M. Example" agree. */
bool names_agree(const char *left, const char *right);
/* Such as "Team Red", "Gruppe 4" or "group12". */
bool is_named_like_a_group(const char *name);

#define SEVERAL_PEOPLE (FSM_NONE - 1)

static inline bool is_one_person(uint32_t owner) {
    return owner != FSM_NONE && owner != SEVERAL_PEOPLE;
}

/* Finds people by an id or by a name, in constant time. Start from person_index_start(). */
typedef struct {
    context *cx;
    folding how;
    fsm_interner keys;
    uint32_t *owners;
    size_t capacity;
} person_index;

person_index person_index_start(context *cx, folding how);
/* A name is also added as begun at each of its words, for those who put the family name first. */
outcome person_index_add(person_index *index, bytes string, uint32_t owner);
/* The owner, FSM_NONE or SEVERAL_PEOPLE. */
uint32_t person_index_find(const person_index *index, bytes string);

/* Empty for NULL. */
static inline bytes detail_slice(const char *detail) {
    return slice_of(detail != NULL ? detail : "");
}

/* The part of an email address before the @. */
static inline bytes mailbox_of(const char *email) {
    return email != NULL ? (bytes){email, strcspn(email, "@")} : slice_of("");
}

/* Finds people by whatever a person may type as a folder's name: an id, an address or a name. */
typedef struct {
    person_index ids;
    person_index mailboxes;
    person_index names;
} alias_index;

alias_index alias_index_start(context *cx);
outcome alias_index_add(alias_index *index, const collected_student *who, uint32_t owner);
uint32_t alias_index_find(const alias_index *index, const char *typed);

#endif
