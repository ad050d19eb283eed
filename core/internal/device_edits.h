/* What core/grammar/repair.c needs of a grammar or a PDA: its edits, and a way to try them. */
#ifndef FSM_INTERNAL_DEVICE_EDITS_H
#define FSM_INTERNAL_DEVICE_EDITS_H

#include "core/grammar/repair.h"

/* The positions in a test word are the bits of one machine word. */
enum { FSM_LONGEST_TEST_WORD = 63 };

/* Starts zeroed but for the arena. A failed allocation shows in the arena's `exhausted`. */
typedef struct {
    fsm_arena *arena;
    fsm_device_edit *items;
    size_t count;
    size_t capacity;
} fsm_edit_list;

void fsm_edit_list_add(fsm_edit_list *list, fsm_device_edit edit);

/* The edit that changes or removes this part, or NULL. */
static inline const fsm_device_edit *fsm_edit_of_part(const fsm_device_edit *edits, uint32_t count,
                                                      uint32_t index) {
    for (uint32_t i = 0; i < count; i++) {
        if (edits[i].index == index && fsm_alters_a_part(&edits[i])) {
            return &edits[i];
        }
    }
    return NULL;
}

/* An array of any one type. */
typedef struct {
    const void *items;
    uint32_t count;
    size_t item_size;
} fsm_items;

/* The strings that one edit makes of `string`, with new items from `choices`, are numbered. */
uint32_t fsm_respelling_count(fsm_items string, fsm_items choices);
/* Its `items` are NULL if memory ran out. */
fsm_items fsm_respelling(fsm_arena *arena, fsm_items string, fsm_items choices, uint32_t number);

typedef struct fsm_editor fsm_editor;

struct fsm_editor {
    fsm_workspace *work;
    fsm_language original;
    /* The original, after the last call of `apply`. */
    fsm_language edited;
    /* About how many changes there are, and the steps for each symbol of a test word. */
    uint64_t change_count;
    uint64_t steps_a_symbol;
    /* Every edit that adds no part. */
    void (*list_changes)(const fsm_editor *editor, fsm_edit_list *list);
    /* What one more edit makes of a changed part; NULL if that is not tried. */
    void (*list_further_changes)(const fsm_editor *editor, const fsm_device_edit *first,
                                 fsm_edit_list *list);
    /* Parts that could give the edited device the word: all up to the size that `most` allows. */
    void (*list_additions)(fsm_editor *editor, fsm_word missing, size_t most, fsm_edit_list *list);
    /* At most one edit concerns each part. */
    void (*apply)(fsm_editor *editor, const fsm_device_edit *edits, uint32_t count);
    fsm_status (*holds)(fsm_editor *editor, fsm_word word, bool *holds);
};

/* Each widens the alphabet by `symbols`. */
fsm_status fsm_grammar_editor(fsm_workspace *work, const fsm_grammar *grammar, fsm_names symbols,
                              fsm_editor **editor);
fsm_status fsm_pda_editor(fsm_workspace *work, const fsm_pda *pda, fsm_names symbols,
                          fsm_editor **editor);

#endif
