#include "grader/read/description/pattern.h"

#include "core/builder.h"
#include "core/minimize.h"
#include "core/search.h"
#include "core/transform.h"

/* A minimal DFA of one word is a path, so it has one move between live states for each symbol. */
static bool is_path_of(const fsm_dfa *minimal, fsm_word word) {
    const fsm_state dead = fsm_dfa_dead_state(minimal);
    size_t live_moves = 0;
    for (size_t cell = 0; cell < (size_t)minimal->state_count * minimal->symbols.count; cell++) {
        live_moves += minimal->next[cell].id != dead.id;
    }
    return live_moves == word.length;
}

outcome pattern_of_machine(context *cx, const char *expression, const fsm_machine *machine,
                           fsm_names alphabet, const word_pattern **pattern) {
    word_pattern *made = NEW_ZEROED(cx, word_pattern, 1);
    if (made == NULL) {
        return out_of_memory(cx);
    }
    fsm_machine widened;
    TRY_CORE(cx, fsm_widen(arena_of(cx), machine, alphabet, (fsm_names){0}, &widened));
    TRY_CORE(cx, fsm_canonical(&cx->work, &widened, &made->matches));
    fsm_found_word shortest;
    TRY_CORE(cx, fsm_shortest_word(&cx->work, &made->matches, FSM_ACCEPTED, &shortest));
    made->expression = expression;
    made->is_word = shortest.found && is_path_of(&made->matches, shortest.word);
    made->word = shortest.word;
    *pattern = made;
    return OUTCOME_OK;
}

static void start_over(fsm_builder *builder, fsm_arena *arena, fsm_names alphabet) {
    fsm_builder_init_like(builder, arena, &(fsm_machine){.symbols = alphabet});
}

outcome pattern_of_word(context *cx, fsm_word word, fsm_names alphabet,
                        const word_pattern **pattern) {
    fsm_builder builder;
    start_over(&builder, arena_of(cx), alphabet);
    fsm_state state = fsm_builder_state(&builder, "");
    fsm_builder_mark_start(&builder, state);
    for (uint32_t i = 0; i < word.length; i++) {
        const fsm_state next = fsm_builder_state(&builder, "");
        fsm_builder_move(&builder, state, word.symbols[i], next);
        state = next;
    }
    fsm_builder_mark_final(&builder, state);
    fsm_machine machine;
    TRY_CORE(cx, fsm_builder_finish(&builder, &machine));
    return pattern_of_machine(cx, "", &machine, alphabet, pattern);
}

outcome pattern_reversed(context *cx, const word_pattern *pattern, const word_pattern **reversed) {
    const fsm_dfa *matches = &pattern->matches;
    fsm_machine forwards;
    fsm_machine backwards;
    TRY_CORE(cx,
             fsm_dfa_to_machine(arena_of(cx), matches, (fsm_names){0}, FSM_NO_STATE, &forwards));
    TRY_CORE(cx, fsm_reverse(arena_of(cx), &forwards, &backwards));
    return pattern_of_machine(cx, "", &backwards, matches->symbols, reversed);
}

static void add_matches(fsm_builder *builder, const fsm_dfa *matches, match_side after) {
    const fsm_state dead = fsm_dfa_dead_state(matches);
    for (fsm_state state = {0}; state.id < matches->state_count; state.id++) {
        fsm_builder_state(builder, "");
        if (matches->final[state.id]) {
            fsm_builder_mark_final(builder, state);
        }
        /* After a match that anything may follow, longer matches only swell the subsets. */
        if (matches->final[state.id] && after == BESIDE_ANYTHING) {
            continue;
        }
        for (fsm_symbol symbol = {0}; symbol.id < matches->symbols.count; symbol.id++) {
            const fsm_state next = fsm_dfa_next(matches, state, symbol);
            if (next.id != dead.id) {
                fsm_builder_move(builder, state, symbol, next);
            }
        }
    }
}

static bool may_touch(match_side side, fsm_symbol symbol, fsm_symbol run) {
    return side == BESIDE_ANYTHING || (side == BESIDE_RUN && symbol.id != run.id);
}

fsm_status surround_matches(fsm_workspace *work, const fsm_dfa *matches, match_side before,
                            match_side after, fsm_symbol run, fsm_dfa *minimal) {
    fsm_builder builder;
    start_over(&builder, &work->arena, matches->symbols);
    add_matches(&builder, matches, after);
    const fsm_state lead = fsm_builder_state(&builder, "");
    const fsm_state tail = fsm_builder_state(&builder, "");
    fsm_builder_mark_start(&builder, matches->start);
    if (before != BESIDE_NOTHING) {
        fsm_builder_mark_start(&builder, lead);
    }
    fsm_builder_mark_final(&builder, tail);
    for (fsm_symbol symbol = {0}; symbol.id < matches->symbols.count; symbol.id++) {
        fsm_builder_move(&builder, lead, symbol, lead);
        fsm_builder_move(&builder, tail, symbol, tail);
        if (may_touch(before, symbol, run)) {
            fsm_builder_move(&builder, lead, symbol, matches->start);
        }
        for (fsm_state state = {0}; state.id < matches->state_count; state.id++) {
            if (matches->final[state.id] && may_touch(after, symbol, run)) {
                fsm_builder_move(&builder, state, symbol, tail);
            }
        }
    }
    fsm_machine machine;
    FSM_TRY(fsm_builder_finish(&builder, &machine));
    return fsm_canonical(work, &machine, minimal);
}
