/*
 * A rough set of names, for weighing which rows and columns hold states before any is read.
 * Marks and small differences of spelling do not count. Running out of memory sets table->failed.
 */
#ifndef GRADER_READ_TABLE_NAME_POOL_H
#define GRADER_READ_TABLE_NAME_POOL_H

#include "grader/read/table/draft.h"

typedef struct {
    table_draft *table;
    fsm_interner keys;
} name_pool;

name_pool pool_start(table_draft *table);
/* The pool of the labels in one column of a grid. */
name_pool pool_of_column(table_draft *table, const grid *cells, uint32_t column);

/* Returns an id that counts from 0 in order of first sight, or FSM_NONE for no name. */
uint32_t pool_add(name_pool *pool, bytes name);
/* Adds the name, and the q0 of q0/1 or "q0 = {A,B}". */
void pool_add_label(name_pool *pool, bytes label);
/* Adds the cell and each of its members. */
void pool_add_members(name_pool *pool, bytes written);

/* Adds what the declarations of the kinds from `first` to `last` name. */
void pool_add_declared(name_pool *pool, declared_kind first, declared_kind last);

bool pool_holds(name_pool *pool, bytes name);
/* Whether the cell, or its first member, is in the pool. */
bool pool_mentioned(name_pool *pool, bytes written);
/* Whether that is so for any cell of a row from column `first` on. */
bool pool_mentioned_in(name_pool *pool, const grid_row *row, uint32_t first);

/* Takes the next member off a set that has no brackets around it. */
bool next_member(bytes *rest, bytes *member);

#endif
