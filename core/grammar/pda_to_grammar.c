#include <string.h>

#include "core/grammar/convert.h"
#include "core/internal/keys.h"

enum { BITS = 64, STEPS_A_RULE = 16 };

/* A "top" is a state with a symbol on top of the stack, numbered state × symbols + symbol. */
typedef struct {
    fsm_workspace *work;
    fsm_pda pda;
    uint64_t spent;
    /* For each top, a row of bits: the states in which that symbol can have come off the stack. */
    uint64_t *exits;
    uint32_t row_words;
    /* The moves from each top, as linked lists. */
    uint32_t *first_move;
    uint32_t *next_move;
    /* Pairs of a top and an exit. The pair with id i is variable i + 1, after the start. */
    fsm_keys triples;
    fsm_grammar_builder builder;
    /* Room for the longest right side. */
    fsm_element *body;
} construction;

static uint32_t top_of(const construction *made, fsm_state state, fsm_stack_symbol symbol) {
    return state.id * made->pda.stack_symbols.count + symbol.id;
}

static uint64_t *exits_of(const construction *made, uint32_t top) {
    return made->exits + (size_t)top * made->row_words;
}

static bool has_exit(const construction *made, uint32_t top, fsm_state state) {
    return (exits_of(made, top)[state.id / BITS] >> (state.id % BITS) & 1) != 0;
}

/* The first exit whose id is at least `from`, or FSM_NO_STATE. */
static fsm_state next_exit(const construction *made, uint32_t top, uint32_t from) {
    const uint64_t *row = exits_of(made, top);
    for (uint32_t word = from / BITS; word < made->row_words; word++) {
        const uint64_t bits =
            word == from / BITS ? row[word] >> from % BITS << from % BITS : row[word];
        if (bits != 0) {
            return (fsm_state){word * BITS + (uint32_t)__builtin_ctzll(bits)};
        }
    }
    return FSM_NO_STATE;
}

static fsm_status inherit_exits(construction *made, uint32_t top, uint32_t source, bool *grew) {
    uint64_t *row = exits_of(made, top);
    const uint64_t *added = exits_of(made, source);
    for (uint32_t word = 0; word < made->row_words; word++) {
        *grew |= (added[word] & ~row[word]) != 0;
        row[word] |= added[word];
    }
    return fsm_spend(made->work, &made->spent, made->row_words);
}

static fsm_status follow_move(construction *made, const fsm_pda_move *move, bool *grew) {
    const uint32_t top = top_of(made, move->from, move->pop.symbols[0]);
    if (move->push.length == 0) {
        *grew |= !has_exit(made, top, move->to);
        exits_of(made, top)[move->to.id / BITS] |= UINT64_C(1) << (move->to.id % BITS);
        return FSM_OK;
    }
    const uint32_t next = top_of(made, move->to, move->push.symbols[0]);
    if (move->push.length == 1) {
        return inherit_exits(made, top, next, grew);
    }
    for (fsm_state middle = next_exit(made, next, 0); middle.id != FSM_NONE;
         middle = next_exit(made, next, middle.id + 1)) {
        FSM_TRY(inherit_exits(made, top, top_of(made, middle, move->push.symbols[1]), grew));
    }
    return FSM_OK;
}

/* Exits flow against the moves, and most machines are written forwards, so this goes backwards. */
static fsm_status find_exits(construction *made) {
    for (bool grew = true; grew;) {
        grew = false;
        FSM_TRY(fsm_spend(made->work, &made->spent, made->pda.move_count));
        for (uint32_t m = made->pda.move_count; m-- > 0;) {
            FSM_TRY(follow_move(made, &made->pda.moves[m], &grew));
        }
    }
    return FSM_OK;
}

static fsm_status join(construction *made, fsm_names parts, const char **joined) {
    size_t length = 0;
    for (uint32_t i = 0; i < parts.count; i++) {
        length += strlen(parts.items[i]);
    }
    FSM_TRY(fsm_spend(made->work, &made->spent, length));
    char *end = FSM_NEW(&made->work->arena, char, length + 1);
    *joined = end;
    for (uint32_t i = 0; end != NULL && i < parts.count; i++) {
        memcpy(end, parts.items[i], strlen(parts.items[i]) + 1);
        end += strlen(end);
    }
    return end == NULL ? FSM_NO_MEMORY : FSM_OK;
}

static fsm_status triple(construction *made, uint32_t top, fsm_state exit, fsm_element *term) {
    const uint32_t known = made->triples.count;
    uint32_t id;
    FSM_TRY(fsm_keys_intern(&made->triples, fsm_key_pair(top, exit.id), &id));
    *term = (fsm_element){true, id + 1};
    if (id < known) {
        return FSM_OK;
    }
    const fsm_names states = made->pda.states;
    const fsm_names stack = made->pda.stack_symbols;
    const char *const parts[] = {
        "[", states.items[top / stack.count], ",", stack.items[top % stack.count],
        ",", states.items[exit.id],           "]"};
    const char *name;
    FSM_TRY(join(made, (fsm_names){sizeof parts / sizeof *parts, parts}, &name));
    fsm_grammar_fresh_variable(&made->builder, name);
    return made->builder.failed ? FSM_NO_MEMORY : FSM_OK;
}

static fsm_status add_rule(construction *made, fsm_variable head, uint32_t length) {
    fsm_grammar_rule(&made->builder, head, (fsm_phrase){length, made->body});
    return fsm_spend(made->work, &made->spent, STEPS_A_RULE + (uint64_t)length);
}

static fsm_status add_rules_of_move(construction *made, fsm_variable head, const fsm_pda_move *move,
                                    fsm_state exit) {
    const uint32_t read = move->read.length;
    FSM_TRY(fsm_spend(made->work, &made->spent, 1 + (uint64_t)read));
    for (uint32_t i = 0; i < read; i++) {
        made->body[i] = fsm_symbol_element(move->read.symbols[i]);
    }
    if (move->push.length == 0) {
        return move->to.id == exit.id ? add_rule(made, head, read) : FSM_OK;
    }
    const uint32_t next = top_of(made, move->to, move->push.symbols[0]);
    if (move->push.length == 1) {
        if (!has_exit(made, next, exit)) {
            return FSM_OK;
        }
        FSM_TRY(triple(made, next, exit, &made->body[read]));
        return add_rule(made, head, read + 1);
    }
    for (fsm_state middle = next_exit(made, next, 0); middle.id != FSM_NONE;
         middle = next_exit(made, next, middle.id + 1)) {
        FSM_TRY(fsm_spend(made->work, &made->spent, 1));
        const uint32_t below = top_of(made, middle, move->push.symbols[1]);
        if (has_exit(made, below, exit)) {
            FSM_TRY(triple(made, next, middle, &made->body[read]));
            FSM_TRY(triple(made, below, exit, &made->body[read + 1]));
            FSM_TRY(add_rule(made, head, read + 2));
        }
    }
    return FSM_OK;
}

static fsm_status prepare(construction *made) {
    const fsm_pda *pda = &made->pda;
    fsm_arena *arena = &made->work->arena;
    const uint64_t tops = (uint64_t)pda->states.count * pda->stack_symbols.count;
    made->row_words = pda->states.count / BITS + 1;
    FSM_TRY(fsm_spend(made->work, &made->spent, tops));
    FSM_TRY(fsm_spend(made->work, &made->spent, tops * made->row_words));
    made->exits = FSM_NEW_ZEROED(arena, uint64_t, (size_t)(tops * made->row_words));
    made->first_move = FSM_NEW(arena, uint32_t, (size_t)tops);
    made->next_move = FSM_NEW(arena, uint32_t, pda->move_count);
    if (made->exits == NULL || made->first_move == NULL || made->next_move == NULL) {
        return FSM_NO_MEMORY;
    }
    memset(made->first_move, 0xff, (size_t)tops * sizeof *made->first_move);
    uint32_t longest_read = 0;
    for (uint32_t m = pda->move_count; m-- > 0;) {
        const fsm_pda_move *move = &pda->moves[m];
        const uint32_t top = top_of(made, move->from, move->pop.symbols[0]);
        made->next_move[m] = made->first_move[top];
        made->first_move[top] = m;
        if (move->read.length > longest_read) {
            longest_read = move->read.length;
        }
    }
    made->body = FSM_NEW(arena, fsm_element, (size_t)longest_read + 2);
    return made->body == NULL ? FSM_NO_MEMORY : fsm_keys_init(&made->triples, arena, 0);
}

fsm_status fsm_pda_to_grammar(fsm_workspace *work, const fsm_pda *pda, fsm_grammar *grammar) {
    construction made = {.work = work};
    FSM_TRY(fsm_simplify_pda(work, pda, &made.pda));
    FSM_TRY(prepare(&made));
    FSM_TRY(find_exits(&made));
    fsm_grammar_builder_init(&made.builder, &work->arena);
    fsm_grammar_alphabet(&made.builder, pda->symbols);
    const fsm_variable start = fsm_grammar_fresh_variable(&made.builder, "S");
    const uint32_t first = top_of(&made, made.pda.start, made.pda.initial_stack.symbols[0]);
    for (fsm_state exit = next_exit(&made, first, 0); exit.id != FSM_NONE;
         exit = next_exit(&made, first, exit.id + 1)) {
        FSM_TRY(triple(&made, first, exit, &made.body[0]));
        FSM_TRY(add_rule(&made, start, 1));
    }
    for (uint32_t id = 0; id < made.triples.count; id++) {
        const uint64_t key = made.triples.keys[id];
        for (uint32_t m = made.first_move[key >> 32]; m != FSM_NONE; m = made.next_move[m]) {
            FSM_TRY(add_rules_of_move(&made, (fsm_variable){id + 1}, &made.pda.moves[m],
                                      (fsm_state){(uint32_t)key}));
        }
    }
    return fsm_grammar_finish(&made.builder, start, grammar);
}
