/*
 * Zips, read without unpacking to disk and without trust in what they declare.
 * One thread uses an archive at a time.
 */
#ifndef GRADER_READ_TEXT_ARCHIVE_H
#define GRADER_READ_TEXT_ARCHIVE_H

#include "grader/support/context.h"

typedef struct {
    struct zip *zip;
    uint32_t entry_count;
} archive;

typedef enum { ARCHIVE_FILE, ARCHIVE_FOLDER, ARCHIVE_LINK, ARCHIVE_SPECIAL } archive_entry_kind;

typedef struct {
    /* UTF-8, from CP437 if need be. It lasts until the archive is closed. */
    const char *name;
    /* The bytes as they are stored, where those are not UTF-8; else NULL. */
    const char *raw_name;
    uint64_t declared_size;
    archive_entry_kind kind;
} archive_entry;

/* Bytes that may still be unpacked, and the flag that allows more. */
typedef struct {
    uint64_t left;
    const char *flag;
} unpack_budget;

/* What the packed files of one answer or one student may unpack to, in all. */
unpack_budget unpack_budget_for_one(const context *cx);

/* `content` must outlive the archive. Only an archive that opened needs closing. */
outcome archive_open_bytes(context *cx, bytes content, archive *opened);
outcome archive_open_path(context *cx, const char *path, archive *opened);
void archive_close(archive *opened);

outcome archive_entry_at(context *cx, const archive *opened, uint32_t index, archive_entry *entry);

/* The index of the entry with this name in any letter case, or FSM_NONE. O(entries). */
outcome archive_find(context *cx, const archive *opened, const char *name, uint32_t *index);

/* The entry's bytes with a NUL after them. What it really delivers is taken from the budget. */
outcome archive_read(context *cx, const archive *opened, uint32_t index, unpack_budget *budget,
                     bytes *content);

#endif
