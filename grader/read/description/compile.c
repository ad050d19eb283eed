#include "grader/read/description/compile.h"

#include <stdlib.h>

#include "core/combine.h"
#include "core/isomorphism.h"
#include "core/minimize.h"
#include "core/transform.h"
#include "grader/read/description/parser.h"
#include "grader/read/description/pattern.h"
#include "grader/read/description/trouble.h"
#include "grader/support/named_dfa.h"

enum { FIRST_HORIZON = 8, LEAST_LAST_HORIZON = 64 };

static const fsm_dfa *bound_of(const language_bounds *bounds, bool upper) {
    return upper && !bounds->exact ? &bounds->possible : &bounds->sure;
}

static fsm_status combine(compilation *job, const fsm_dfa *left, const fsm_dfa *right,
                          fsm_operation operation, fsm_dfa *minimal) {
    fsm_dfa product;
    FSM_TRY(fsm_combine_dfas(job->work, left, right, operation, &product));
    FSM_TRY(compilation_spend(job, (uint64_t)product.state_count * product.symbols.count));
    return fsm_minimize(job->work, &product, minimal, NULL);
}

static fsm_status reverse(compilation *job, const fsm_dfa *dfa, fsm_dfa *minimal) {
    fsm_arena *arena = &job->work->arena;
    fsm_machine forwards;
    fsm_machine backwards;
    FSM_TRY(fsm_dfa_to_machine(arena, dfa, (fsm_names){0}, fsm_dfa_dead_state(dfa), &forwards));
    FSM_TRY(fsm_reverse(arena, &forwards, &backwards));
    return fsm_canonical(job->work, &backwards, minimal);
}

/* The words that can be a piece: a path to the one final state, and a dead state after it. */
static fsm_status piece_automaton(compilation *job, const clause *every, fsm_dfa *pieces) {
    const fsm_names alphabet = job->stated->hints.alphabet;
    const bool run = every->kind == CLAUSE_EVERY_RUN;
    const uint32_t last = run ? 1 : (uint32_t)every->integer;
    if (last >= job->work->limits.max_states) {
        return FSM_TOO_MANY_STATES;
    }
    const uint32_t count = last + 2;
    FSM_TRY(compilation_spend(job, (uint64_t)count * alphabet.count));
    fsm_state *next = FSM_NEW(&job->work->arena, fsm_state, (size_t)count * alphabet.count);
    bool *final = FSM_NEW_ZEROED(&job->work->arena, bool, count);
    if (next == NULL || final == NULL) {
        return FSM_NO_MEMORY;
    }
    final[last] = true;
    *pieces = (fsm_dfa){.state_count = count, .symbols = alphabet, .next = next, .final = final};
    for (fsm_state state = {0}; state.id < count; state.id++) {
        for (fsm_symbol symbol = {0}; symbol.id < alphabet.count; symbol.id++) {
            const bool goes_on = state.id <= last && (!run || symbol.id == every->symbol.id);
            const uint32_t further = run ? last : state.id + 1;
            next[fsm_dfa_cell(pieces, state, symbol)].id = goes_on ? further : last + 1;
        }
    }
    return FSM_OK;
}

/* Every piece meets a condition if the word holds no piece that fails it. */
static fsm_status require_of_pieces(compilation *job, const clause *every, const fsm_dfa *wanted,
                                    fsm_dfa *minimal) {
    match_side before = BESIDE_NOTHING;
    match_side after = BESIDE_ANYTHING;
    fsm_dfa failing;
    if (every->kind == CLAUSE_EVERY_PREFIX) {
        FSM_TRY(fsm_complement(&job->work->arena, wanted, &failing));
    } else {
        fsm_dfa pieces;
        FSM_TRY(piece_automaton(job, every, &pieces));
        FSM_TRY(combine(job, &pieces, wanted, FSM_DIFFERENCE, &failing));
        before = after = every->kind == CLAUSE_EVERY_RUN ? BESIDE_RUN : BESIDE_ANYTHING;
    }
    fsm_dfa holding;
    FSM_TRY(surround_matches(job->work, &failing, before, after, every->symbol, &holding));
    return fsm_complement(&job->work->arena, &holding, minimal);
}

static fsm_status compile_match(compilation *job, const clause *match, fsm_dfa *minimal) {
    if (match->kind == CLAUSE_IS) {
        *minimal = match->pattern->matches;
        return FSM_OK;
    }
    return surround_matches(job->work, &match->pattern->matches,
                            match->kind == CLAUSE_STARTS ? BESIDE_NOTHING : BESIDE_ANYTHING,
                            match->kind == CLAUSE_ENDS ? BESIDE_NOTHING : BESIDE_ANYTHING,
                            FSM_EPSILON, minimal);
}

static fsm_status compile_bound(compilation *job, const clause *part, const language_bounds *left,
                                const language_bounds *right, bool upper, fsm_dfa *minimal) {
    switch (part->kind) {
    case CLAUSE_OR:
    case CLAUSE_AND:
        return combine(job, bound_of(left, upper), bound_of(right, upper),
                       part->kind == CLAUSE_OR ? FSM_UNION : FSM_INTERSECTION, minimal);
    case CLAUSE_NOT:
        return fsm_complement(&job->work->arena, bound_of(left, !upper), minimal);
    case CLAUSE_REVERSED:
        return reverse(job, bound_of(left, upper), minimal);
    case CLAUSE_EVERY_RUN:
    case CLAUSE_EVERY_BLOCK:
    case CLAUSE_EVERY_PREFIX:
        return require_of_pieces(job, part, bound_of(left, upper), minimal);
    default:
        return compile_match(job, part, minimal);
    }
}

static fsm_status compile(compilation *job, clause_id condition, language_bounds *bounds) {
    const clause *part = clause_at(job->stated, condition);
    if (is_simple_condition(part) && part->pattern == NULL) {
        return compile_number_test(job, part, bounds);
    }
    language_bounds left = {.exact = true};
    language_bounds right = {.exact = true};
    if (part->left.id != FSM_NONE) {
        FSM_TRY(compile(job, part->left, &left));
    }
    if (part->right.id != FSM_NONE) {
        FSM_TRY(compile(job, part->right, &right));
    }
    FSM_TRY(compile_bound(job, part, &left, &right, false, &bounds->sure));
    bounds->exact = left.exact && right.exact;
    if (!bounds->exact) {
        FSM_TRY(compile_bound(job, part, &left, &right, true, &bounds->possible));
        bounds->exact = fsm_canonical_isomorphic(&bounds->sure, &bounds->possible);
    }
    return compilation_spend(job, (uint64_t)bounds->sure.state_count * bounds->sure.symbols.count);
}

/* Whatever bounds a count does so with the description's numbers and expressions. */
static uint64_t last_horizon(const description *stated) {
    uint64_t horizon = LEAST_LAST_HORIZON;
    for (uint32_t i = 0; i < stated->clause_count; i++) {
        const clause *part = &stated->clauses[i];
        horizon += 2 * (uint64_t)(llabs(part->integer) + llabs(part->high));
        horizon += part->pattern != NULL ? 2 * (uint64_t)part->pattern->matches.state_count : 0;
    }
    return horizon < FSM_NONE / 2 ? horizon : FSM_NONE / 2;
}

fsm_status compile_exactly(compilation *job, clause_id condition, language_bounds *bounds) {
    const uint64_t last = last_horizon(job->stated);
    for (job->horizon = FIRST_HORIZON;; job->horizon *= 2) {
        const fsm_arena_mark mark = fsm_arena_here(&job->work->arena);
        FSM_TRY(compile(job, condition, bounds));
        if (bounds->exact || job->horizon >= last) {
            return FSM_OK;
        }
        fsm_arena_rewind(&job->work->arena, mark);
    }
}

outcome description_compile(context *cx, const description *stated, clause_id condition,
                            fsm_dfa *minimal) {
    compilation job = {.work = &cx->work, .stated = stated};
    language_bounds bounds = {0};
    const outcome status = from_core(cx, compile_exactly(&job, condition, &bounds));
    const bool gave_up = status == OUTCOME_OK ? !bounds.exact : status == OUTCOME_OVER_LIMIT;
    if (gave_up && job.unbounded != NULL) {
        description_trouble(
            cx, stated, "not-regular", job.unbounded->offset,
            "a number can both rise and fall without limit, and no DFA for that was found%s; the "
            "language must be regular here, so bound the number or use mod",
            status == OUTCOME_OK ? "" : " within the limits");
        return OUTCOME_REFUSED;
    }
    *minimal = bounds.sure;
    return status;
}

outcome description_compile_up_to(context *cx, const description *stated, uint32_t length,
                                  fsm_dfa *dfa, bool *exact) {
    compilation job = {.work = &cx->work, .stated = stated, .horizon = length};
    language_bounds bounds = {0};
    TRY_CORE(cx, compile(&job, stated->root, &bounds));
    *dfa = bounds.sure;
    *exact = bounds.exact;
    return OUTCOME_OK;
}

outcome description_machine(context *cx, const description *stated, reading *result) {
    fsm_dfa minimal = {0};
    TRY(description_compile(cx, stated, stated->root, &minimal));
    *result = (reading){.written_states = minimal.state_count, .notes = result->notes};
    return machine_of_dfa(cx, &minimal, &result->machine);
}
