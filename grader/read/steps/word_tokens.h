/* One line of a `words` answer, cut into words, the labels that sort them, and other text. */
#ifndef GRADER_READ_STEPS_WORD_TOKENS_H
#define GRADER_READ_STEPS_WORD_TOKENS_H

#include "core/search.h"
#include "grader/read/account/account.h"

typedef enum { ITEM_WORD, ITEM_LABEL, ITEM_FILLER, ITEM_UNKNOWN } line_item_kind;

typedef struct {
    line_item_kind kind;
    bytes written;
    place at;
    /* How many commas, semicolons, tabs and bars come before it. */
    uint32_t column;
    /* Only spaces stand between it and the item before. */
    bool adjoins;
    fsm_word word;
    fsm_acceptance label;
} line_item;

typedef struct {
    line_item *items;
    size_t count;
    size_t capacity;
} line_items;

typedef struct {
    context *cx;
    fsm_names alphabet;
    account *book;
    note_list *notes;
} line_cutter;

/* Replaces the items. Claims the line's punctuation and remarks, but no item. */
outcome cut_word_line(const line_cutter *cutter, bytes line, uint32_t number, line_items *cut);

#endif
