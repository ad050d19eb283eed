#include "core/repair.h"

#include <string.h>

#include "core/internal/cell_search.h"
#include "core/internal/move_search.h"
#include "core/internal/state_order.h"
#include "core/product.h"
#include "core/transform.h"

/* A round is seldom less than this many times the one before; one that cannot fit is not begun. */
enum { LEAST_GROWTH = 3 };
enum { SMALL_MACHINE = 12 };

static uint64_t allowance_for(const fsm_machine *machine, const fsm_repair_options *options,
                              uint32_t depth) {
    if (depth > FSM_FIRST_EDITS) {
        return options->further_steps;
    }
    if (options->model == FSM_REPAIR_CELLS && machine->state_count <= FSM_ALWAYS_EXACT_STATES) {
        return FSM_UNLIMITED_STEPS;
    }
    return options->first_steps;
}

typedef struct {
    fsm_workspace *work;
    const fsm_machine *machine;
    const fsm_dfa *reference;
    fsm_repair_options options;
    /* One of the two, by the model. */
    fsm_cell_search *cells;
    fsm_move_search *moves;
} repair_search;

/* How far the rounds have come. */
typedef struct {
    bool may_split;
    uint32_t depth;
    uint64_t last_steps;
    uint64_t further_steps_spent;
} progress;

static bool is_limit(fsm_status status) {
    return status == FSM_TOO_MANY_STATES || status == FSM_TOO_MANY_STEPS;
}

static fsm_status unless_limit(fsm_status status) {
    return is_limit(status) ? FSM_OK : status;
}

static fsm_status prepare(repair_search *search) {
    if (search->options.model == FSM_REPAIR_CELLS) {
        return fsm_cell_search_make(search->work, search->machine, search->reference,
                                    search->options.editable, &search->cells);
    }
    return fsm_move_search_make(search->work, search->machine, search->reference, &search->options,
                                &search->moves);
}

/* Runs the rounds up to `deepest`, and stops at the depth of the first that finds a repair. */
static fsm_status deepen(const repair_search *search, uint32_t deepest, progress *at,
                         fsm_repair_round *round) {
    *round = (fsm_repair_round){0};
    for (; at->depth <= deepest; at->depth++) {
        fsm_repair_round next = {.depth = at->depth,
                                 .allowance =
                                     allowance_for(search->machine, &search->options, at->depth) -
                                     at->further_steps_spent,
                                 /* A split alone does no more than a redirection. */
                                 .may_split = at->may_split && at->depth > 1};
        if (at->last_steps > next.allowance / LEAST_GROWTH) {
            return FSM_TOO_MANY_STEPS;
        }
        if (search->cells != NULL) {
            fsm_cell_search_run(search->cells, &next);
        } else {
            FSM_TRY(fsm_move_search_run(search->moves, &next));
        }
        if (next.steps > next.allowance) {
            return FSM_TOO_MANY_STEPS;
        }
        if (next.found) {
            *round = next;
            return FSM_OK;
        }
        at->last_steps = next.steps;
        at->further_steps_spent += at->depth > FSM_FIRST_EDITS ? next.steps : 0;
    }
    return FSM_OK;
}

static fsm_status check_inputs(const fsm_machine *machine, const fsm_dfa *reference,
                               const fsm_repair_options *options) {
    const bool first_output_free = machine->kind == FSM_MOORE && reference->kind == FSM_MEALY;
    if ((machine->kind != reference->kind && !first_output_free) ||
        (options->model != FSM_REPAIR_CELLS && machine->kind != FSM_ACCEPTOR)) {
        return FSM_WRONG_KIND;
    }
    if (options->max_edits > FSM_MAX_EDITS || machine->symbols.count != reference->symbols.count ||
        (options->model == FSM_REPAIR_CELLS && !fsm_is_deterministic(machine))) {
        return FSM_MALFORMED;
    }
    return FSM_OK;
}

fsm_status fsm_least_repair(fsm_workspace *work, const fsm_machine *machine,
                            const fsm_dfa *reference, fsm_repair_options options,
                            fsm_repair *repair) {
    *repair = (fsm_repair){.outcome = FSM_REPAIR_NONE};
    FSM_TRY(check_inputs(machine, reference, &options));
    const fsm_arena_mark mark = fsm_arena_here(&work->arena);
    repair_search search = {work, machine, reference, options, NULL, NULL};
    progress at = {0};
    fsm_repair_round round = {0};
    fsm_status status = prepare(&search);
    if (status == FSM_OK) {
        status = deepen(&search, options.max_edits, &at, &round);
    }
    fsm_arena_rewind(&work->arena, mark);
    repair->count = at.depth;
    if (round.found) {
        repair->outcome = FSM_REPAIR_FOUND;
        memcpy(repair->edits, round.edits, sizeof round.edits);
    } else if (is_limit(status)) {
        repair->outcome = FSM_REPAIR_GAVE_UP;
    }
    return unless_limit(status);
}

/* By the method that decides equivalence, which shares nothing with the alignment. */
static fsm_status verify(const repair_search *search, const fsm_bounded_repair *repair) {
    fsm_arena *arena = &search->work->arena;
    fsm_machine repaired;
    fsm_machine compared;
    fsm_machine reference;
    FSM_TRY(fsm_apply_repair(arena, search->machine, repair, &repaired));
    compared = repaired;
    if (repaired.kind != search->reference->kind) {
        FSM_TRY(fsm_to_mealy(arena, &repaired, &compared));
    }
    FSM_TRY(fsm_dfa_to_machine(arena, search->reference, (fsm_names){0},
                               fsm_dfa_dead_state(search->reference), &reference));
    fsm_found_word difference;
    FSM_TRY(fsm_product_difference(search->work, &reference, &compared, &difference));
    return difference.found ? FSM_INCONSISTENT : FSM_OK;
}

static fsm_status align(const repair_search *search, const fsm_machine *drawn,
                        fsm_bounded_repair *repair) {
    const fsm_machine *machine = search->machine;
    const uint32_t *order = NULL;
    fsm_bounded_repair found = {.at_least = repair->at_least};
    FSM_TRY(fsm_order_states(&search->work->arena, machine, search->options.first_steps, &order));
    if (search->cells != NULL) {
        FSM_TRY(
            fsm_align_cells(&search->work->arena, search->cells, order, &search->options, &found));
    } else if (drawn != NULL) {
        FSM_TRY(fsm_align_moves(&search->work->arena, search->moves, machine, order, drawn,
                                &search->options, &found));
    }
    if (found.count > 0) {
        FSM_TRY(verify(search, &found));
        *repair = found;
    }
    return FSM_OK;
}

/* Looks for a repair of up to `deepest` edits that is shorter than the one in hand. */
static fsm_status shorten(const repair_search *search, uint32_t deepest, progress *at,
                          fsm_bounded_repair *repair) {
    const uint32_t useful = repair->count > 0 ? repair->count - 1 : search->options.max_edits;
    fsm_repair_round round;
    const fsm_status status = deepen(search, deepest < useful ? deepest : useful, at, &round);
    if (round.found) {
        repair->count = round.depth;
        memcpy(repair->edits, round.edits, sizeof round.edits);
    }
    if (at->may_split) {
        repair->at_least = at->depth;
    }
    return status;
}

static fsm_status search_and_align(repair_search *search, const fsm_machine *drawn,
                                   fsm_bounded_repair *repair) {
    FSM_TRY(prepare(search));
    progress at = {.may_split = true, .depth = 1};
    /* These rounds cost less than aligning does. */
    const bool small = search->cells != NULL && search->machine->state_count <= SMALL_MACHINE;
    const uint32_t cheap = small ? FSM_FIRST_EDITS : 1;
    const fsm_status first = shorten(search, cheap, &at, repair);
    FSM_TRY(unless_limit(first));
    if (repair->count > 0 || at.depth > search->options.max_edits) {
        return FSM_OK;
    }
    FSM_TRY(unless_limit(align(search, drawn, repair)));
    FSM_TRY(first);
    const fsm_status rest = shorten(search, FSM_MAX_EDITS, &at, repair);
    if (!is_limit(rest) || search->moves == NULL) {
        return rest;
    }
    /* An NFA need not look like the reference, and a round without splits may still fit. */
    return shorten(search, FSM_MAX_EDITS, &(progress){.depth = at.depth}, repair);
}

static fsm_status only_align(repair_search *search, const fsm_machine *drawn,
                             fsm_bounded_repair *repair) {
    FSM_TRY(prepare(search));
    return align(search, drawn, repair);
}

typedef fsm_status repair_method(repair_search *, const fsm_machine *, fsm_bounded_repair *);

static fsm_status repair_by(repair_method *method, repair_search search, const fsm_machine *drawn,
                            fsm_bounded_repair *repair) {
    *repair = (fsm_bounded_repair){.at_least = 1};
    FSM_TRY(check_inputs(search.machine, search.reference, &search.options));
    if (drawn != NULL && drawn->symbols.count != search.machine->symbols.count) {
        return FSM_MALFORMED;
    }
    const fsm_arena_mark mark = fsm_arena_here(&search.work->arena);
    const fsm_status status = method(&search, drawn, repair);
    fsm_arena_rewind(&search.work->arena, mark);
    return unless_limit(status);
}

fsm_status fsm_short_repair(fsm_workspace *work, const fsm_machine *machine,
                            const fsm_dfa *reference, const fsm_machine *drawn,
                            fsm_repair_options options, fsm_bounded_repair *repair) {
    const repair_search search = {work, machine, reference, options, NULL, NULL};
    return repair_by(search_and_align, search, drawn, repair);
}

fsm_status fsm_aligned_repair(fsm_workspace *work, const fsm_machine *machine,
                              const fsm_dfa *reference, const fsm_machine *drawn,
                              fsm_repair_options options, fsm_bounded_repair *repair) {
    const repair_search search = {work, machine, reference, options, NULL, NULL};
    return repair_by(only_align, search, drawn, repair);
}
