/* The single edits of an expression, as core/repair_regex.h defines them. */
#ifndef FSM_INTERNAL_REGEX_EDITS_H
#define FSM_INTERNAL_REGEX_EDITS_H

#include "core/repair_regex.h"

/* An edit adds no more than "(", "|", a symbol and ")". */
enum { FSM_MOST_ADDED_ATOMS = 4 };

typedef struct {
    /* With the closing FSM_PIECE_END. */
    uint32_t count;
    fsm_regex_atom atoms[FSM_MAX_REPAIR_PIECES];
} fsm_atom_list;

/* Returns whether to go on. The edited expression may be ill-formed, but its brackets match. */
typedef bool fsm_edit_visitor(void *data, const fsm_atom_list *edited, fsm_regex_edit edit);

/* The plainest edits come first. `source` is well-formed, and has room for the added atoms. */
void fsm_visit_regex_edits(const fsm_atom_list *source, uint32_t symbol_count,
                           fsm_edit_visitor *visit, void *data);

static inline bool fsm_same_atom(fsm_regex_atom left, fsm_regex_atom right) {
    return left.kind == right.kind && left.symbols == right.symbols && left.least == right.least &&
           left.most == right.most;
}

#endif
