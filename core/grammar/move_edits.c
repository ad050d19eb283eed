/* The edits of a pushdown automaton. */
#include <string.h>

#include "core/grammar/pda_run.h"
#include "core/internal/device_edits.h"

/* A run costs about as much for each symbol as a grammar of this size does. */
enum { STEPS_A_RUN = 60, LONGEST_ADDED_PUSH = 4 };

typedef struct {
    fsm_editor base;
    fsm_pda original;
    fsm_pda edited;
    fsm_pda_move *moves;
    bool *final;
    /* Every one, in the order of their ids. */
    const fsm_symbol *symbols;
    const fsm_stack_symbol *stack_symbols;
} pda_editor;

static void add_change(fsm_edit_list *list, uint32_t index, fsm_pda_move move) {
    fsm_edit_list_add(list, (fsm_device_edit){FSM_CHANGE_PART, index, .move = move});
}

/* Reading or popping more than one symbol is an idea, and no slip. */
static void respell_stack(const pda_editor *editor, uint32_t index, bool is_pop,
                          fsm_edit_list *list) {
    fsm_pda_move move = editor->original.moves[index];
    fsm_stack_word *word = is_pop ? &move.pop : &move.push;
    const fsm_items written = {word->symbols, word->length, sizeof *word->symbols};
    const fsm_items choices = {editor->stack_symbols, editor->original.stack_symbols.count,
                               written.item_size};
    for (uint32_t i = 0; i < fsm_respelling_count(written, choices); i++) {
        const fsm_items made = fsm_respelling(list->arena, written, choices, i);
        *word = (fsm_stack_word){made.count, made.items};
        if (!is_pop || made.count <= written.count || made.count == 1) {
            add_change(list, index, move);
        }
    }
}

static void list_changes_of_move(const pda_editor *editor, uint32_t index, fsm_edit_list *list) {
    const fsm_pda *pda = &editor->original;
    const fsm_pda_move move = pda->moves[index];
    for (fsm_state state = {0}; state.id < pda->states.count; state.id++) {
        if (state.id != move.to.id) {
            add_change(list, index,
                       (fsm_pda_move){move.from, move.read, move.pop, state, move.push});
        }
        if (state.id != move.from.id) {
            add_change(list, index, (fsm_pda_move){state, move.read, move.pop, move.to, move.push});
        }
    }
    for (uint32_t s = 0; s <= pda->symbols.count; s++) {
        const fsm_word read = {s < pda->symbols.count, editor->symbols + s};
        add_change(list, index, (fsm_pda_move){move.from, read, move.pop, move.to, move.push});
    }
    respell_stack(editor, index, true, list);
    respell_stack(editor, index, false, list);
    fsm_edit_list_add(list, (fsm_device_edit){.kind = FSM_REMOVE_PART, .index = index});
}

static void list_changes(const fsm_editor *base, fsm_edit_list *list) {
    const pda_editor *editor = (const pda_editor *)base;
    for (uint32_t state = 0; state < editor->original.states.count; state++) {
        fsm_edit_list_add(list, (fsm_device_edit){.kind = FSM_FLIP_FINAL_MARK, .index = state});
        fsm_edit_list_add(list, (fsm_device_edit){.kind = FSM_SET_START, .index = state});
    }
    for (uint32_t m = 0; m < editor->original.move_count; m++) {
        list_changes_of_move(editor, m, list);
    }
}

/* The string whose symbols are the digits of `number`. */
static fsm_stack_word numbered_push(const pda_editor *editor, uint32_t length, uint64_t number) {
    fsm_stack_symbol *symbols = FSM_NEW(&editor->base.work->arena, fsm_stack_symbol, length);
    for (uint32_t i = 0; symbols != NULL && i < length; i++) {
        symbols[i].id = (uint32_t)(number % editor->original.stack_symbols.count);
        number /= editor->original.stack_symbols.count;
    }
    return (fsm_stack_word){length, symbols};
}

static void add_moves_that_push(const pda_editor *editor, fsm_word read, fsm_stack_word push,
                                fsm_edit_list *list) {
    const fsm_pda *pda = &editor->original;
    for (uint32_t top = 0; top <= pda->stack_symbols.count; top++) {
        const fsm_stack_word pop = {top < pda->stack_symbols.count, editor->stack_symbols + top};
        for (fsm_state from = {0}; from.id < pda->states.count; from.id++) {
            for (fsm_state to = {0}; to.id < pda->states.count; to.id++) {
                fsm_edit_list_add(list, (fsm_device_edit){FSM_ADD_PART, FSM_NONE,
                                                          .move = {from, read, pop, to, push}});
            }
        }
    }
}

static bool has_symbol(fsm_word word, uint32_t symbol) {
    for (uint32_t i = 0; i < word.length; i++) {
        if (word.symbols[i].id == symbol) {
            return true;
        }
    }
    return false;
}

static void list_additions(fsm_editor *base, fsm_word missing, size_t most, fsm_edit_list *list) {
    const pda_editor *editor = (const pda_editor *)base;
    const fsm_pda *pda = &editor->original;
    uint64_t reads = 1;
    for (uint32_t s = 0; s < pda->symbols.count; s++) {
        reads += has_symbol(missing, s);
    }
    const uint64_t for_each_push =
        reads * pda->states.count * pda->states.count * (pda->stack_symbols.count + 1);
    uint64_t pushes = 1;
    for (uint32_t length = 0;
         length <= LONGEST_ADDED_PUSH && list->count + pushes * for_each_push <= most; length++) {
        for (uint64_t number = 0; number < pushes; number++) {
            const fsm_stack_word push = numbered_push(editor, length, number);
            for (uint32_t s = 0; s <= pda->symbols.count; s++) {
                const fsm_word read = {s < pda->symbols.count, editor->symbols + s};
                if (read.length == 0 || has_symbol(missing, s)) {
                    add_moves_that_push(editor, read, push, list);
                }
            }
        }
        pushes *= pda->stack_symbols.count;
    }
}

static void apply(fsm_editor *base, const fsm_device_edit *edits, uint32_t count) {
    pda_editor *editor = (pda_editor *)base;
    fsm_pda *edited = &editor->edited;
    edited->start = editor->original.start;
    edited->move_count = 0;
    memcpy(editor->final, editor->original.final, edited->states.count * sizeof *editor->final);
    for (uint32_t i = 0; i < count; i++) {
        if (edits[i].kind == FSM_ADD_PART) {
            editor->moves[edited->move_count++] = edits[i].move;
        } else if (edits[i].kind == FSM_SET_START) {
            edited->start.id = edits[i].index;
        } else if (edits[i].kind == FSM_FLIP_FINAL_MARK) {
            editor->final[edits[i].index] ^= true;
        }
    }
    for (uint32_t m = 0; m < editor->original.move_count; m++) {
        const fsm_device_edit *edit = fsm_edit_of_part(edits, count, m);
        if (edit == NULL || edit->kind == FSM_CHANGE_PART) {
            editor->moves[edited->move_count++] =
                edit == NULL ? editor->original.moves[m] : edit->move;
        }
    }
}

static fsm_status holds(fsm_editor *base, fsm_word word, bool *accepted) {
    const fsm_arena_mark mark = fsm_arena_here(&base->work->arena);
    fsm_pda_run run = {0};
    const fsm_status status = fsm_run_pda(base->work, base->edited.pda, word, &run);
    fsm_arena_rewind(&base->work->arena, mark);
    *accepted = run.accepted;
    return status;
}

fsm_status fsm_pda_editor(fsm_workspace *work, const fsm_pda *pda, fsm_names symbols,
                          fsm_editor **editor) {
    fsm_arena *arena = &work->arena;
    fsm_pda wide;
    FSM_TRY(fsm_pda_widen(arena, pda, symbols, &wide));
    pda_editor *made = FSM_NEW(arena, pda_editor, 1);
    fsm_pda_move *moves =
        FSM_NEW(arena, fsm_pda_move, (size_t)wide.move_count + FSM_MOST_DEVICE_EDITS);
    bool *final = FSM_NEW(arena, bool, wide.states.count);
    fsm_symbol *inputs = FSM_NEW(arena, fsm_symbol, wide.symbols.count);
    fsm_stack_symbol *tops = FSM_NEW(arena, fsm_stack_symbol, wide.stack_symbols.count);
    if (made == NULL || moves == NULL || final == NULL || inputs == NULL || tops == NULL) {
        return FSM_NO_MEMORY;
    }
    for (uint32_t s = 0; s < wide.symbols.count; s++) {
        inputs[s].id = s;
    }
    for (uint32_t s = 0; s < wide.stack_symbols.count; s++) {
        tops[s].id = s;
    }
    uint64_t size = 1;
    for (uint32_t m = 0; m < wide.move_count; m++) {
        size += 1 + (uint64_t)wide.moves[m].pop.length + wide.moves[m].push.length;
    }
    const uint64_t for_each_move = 2 * (uint64_t)wide.states.count + wide.symbols.count;
    *made = (pda_editor){.base = {.work = work,
                                  .original.pda = &made->original,
                                  .edited.pda = &made->edited,
                                  .change_count = (wide.move_count + 1) * for_each_move +
                                                  2 * size * wide.stack_symbols.count,
                                  .steps_a_symbol = STEPS_A_RUN + size + wide.states.count,
                                  .list_changes = list_changes,
                                  .list_additions = list_additions,
                                  .apply = apply,
                                  .holds = holds},
                         .original = wide,
                         .edited = wide,
                         .moves = moves,
                         .final = final,
                         .symbols = inputs,
                         .stack_symbols = tops};
    made->edited.moves = moves;
    made->edited.final = final;
    *editor = &made->base;
    return FSM_OK;
}
