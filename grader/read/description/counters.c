/* Numbers as machines that add a weight on each move, and the tests on them as DFAs. */
#include <stdlib.h>

#include "core/minimize.h"
#include "grader/read/description/compile.h"
#include "grader/read/description/evaluate.h"
#include "grader/read/description/pattern.h"

/* A word's number is its moves' weights, plus its last state's offset, plus `values` times its
 * value. The start is state 0. */
typedef struct {
    uint32_t state_count;
    const fsm_state *next;
    const int64_t *weights;
    const int64_t *offsets;
    int64_t values;
} counter;

/* What a new state stands for: a counter's state with what has been added up, or two states. */
typedef struct {
    int64_t state;
    int64_t sum;
    int64_t value;
} counter_state;

/* In place of a counter's state: the verdict can change no more, or the horizon was passed. */
enum { SETTLED_TRUE = -1, SETTLED_FALSE = -2, UNDECIDED = -3 };

#define UNBOUNDED INT64_MAX

typedef struct counter_walk {
    compilation *job;
    counter_state (*step)(const struct counter_walk *walk, counter_state from, size_t symbol);
    const counter *counted;
    const counter *other;
    int64_t modulus;
    const clause *test;
    /* The most that the offset and the rest of a word can add to the sum, and take from it. */
    int64_t reach_up;
    int64_t reach_down;
    uint32_t horizon;
    /* The result. */
    fsm_interner ids;
    counter_state *states;
    size_t state_capacity;
    fsm_state *next;
    size_t next_capacity;
} counter_walk;

static size_t width_of(const compilation *job) {
    return job->stated->hints.alphabet.count;
}

static size_t move_index(const compilation *job, int64_t state, size_t symbol) {
    return (size_t)state * width_of(job) + symbol;
}

/* Six bits a byte, and no NUL, which is what the interner needs. */
static size_t add_to_key(char *key, size_t length, int64_t number) {
    uint64_t bits = number < 0 ? ~((uint64_t)number << 1) : (uint64_t)number << 1;
    for (; bits > 0; bits >>= 6) {
        key[length++] = (char)(0x40 | (bits & 0x3f));
    }
    key[length++] = ' ';
    return length;
}

static fsm_status reach(counter_walk *walk, counter_state reached, bool may_be_new,
                        fsm_state *state) {
    char key[3 * 12];
    const size_t length = add_to_key(
        key, add_to_key(key, add_to_key(key, 0, reached.state), reached.sum), reached.value);
    state->id = fsm_interner_find(&walk->ids, key, length);
    if (state->id != FSM_NONE) {
        return FSM_OK;
    }
    if (!may_be_new && reached.state >= 0) {
        return reach(walk, (counter_state){UNDECIDED, 0, 0}, true, state);
    }
    /* One more digit would overflow the value. */
    if (walk->ids.count == walk->job->work->limits.max_states ||
        llabs(reached.value) > HUGE_NUMBER / 64) {
        return FSM_TOO_MANY_STATES;
    }
    state->id = fsm_intern(&walk->ids, key, length);
    walk->states = fsm_arena_grow(walk->ids.arena, walk->states, &walk->state_capacity,
                                  (size_t)walk->ids.count + 1, sizeof reached);
    if (state->id == FSM_NONE || walk->states == NULL) {
        return FSM_NO_MEMORY;
    }
    walk->states[state->id] = reached;
    return FSM_OK;
}

/* Breadth-first from the state of all zeros. */
static fsm_status explore(counter_walk *walk) {
    const size_t width = width_of(walk->job);
    walk->ids = (fsm_interner){.arena = &walk->job->work->arena};
    fsm_state start;
    FSM_TRY(reach(walk, (counter_state){0}, true, &start));
    uint32_t depth = 0;
    for (uint32_t i = 0, next_level = 1; i < walk->ids.count; i++) {
        if (i == next_level) {
            depth++;
            next_level = walk->ids.count;
        }
        FSM_TRY(compilation_spend(walk->job, width));
        walk->next = fsm_arena_grow(walk->ids.arena, walk->next, &walk->next_capacity,
                                    (i + 1) * width, sizeof(fsm_state));
        if (walk->next == NULL) {
            return FSM_NO_MEMORY;
        }
        const counter_state from = walk->states[i];
        for (size_t symbol = 0; symbol < width; symbol++) {
            FSM_TRY(reach(walk, from.state < 0 ? from : walk->step(walk, from, symbol),
                          depth < walk->horizon, &walk->next[i * width + symbol]));
        }
    }
    return FSM_OK;
}

/* A counter of zeros, with the arrays to fill. */
static fsm_status new_counter(compilation *job, uint32_t states, const fsm_state *next,
                              counter *made, int64_t **weights, int64_t **offsets) {
    const size_t cells = states * width_of(job);
    FSM_TRY(compilation_spend(job, cells));
    *weights = FSM_NEW_ZEROED(&job->work->arena, int64_t, cells);
    *offsets = FSM_NEW_ZEROED(&job->work->arena, int64_t, states);
    *made = (counter){states, next, *weights, *offsets, 0};
    return *weights == NULL || *offsets == NULL ? FSM_NO_MEMORY : FSM_OK;
}

/* `only` has the weight, or every symbol if that is ε. */
static fsm_status one_state_counter(compilation *job, fsm_symbol only, int64_t weight,
                                    int64_t offset, counter *made) {
    const fsm_state *next = FSM_NEW_ZEROED(&job->work->arena, fsm_state, width_of(job));
    int64_t *weights = NULL;
    int64_t *offsets = NULL;
    FSM_TRY(next == NULL ? FSM_NO_MEMORY : new_counter(job, 1, next, made, &weights, &offsets));
    offsets[0] = offset;
    for (size_t symbol = 0; symbol < width_of(job); symbol++) {
        weights[symbol] = only.id == FSM_NONE || only.id == symbol ? weight : 0;
    }
    return FSM_OK;
}

static fsm_status count_matches(compilation *job, const word_pattern *pattern, counter *made) {
    if (pattern->is_word && pattern->word.length == 1) {
        return one_state_counter(job, pattern->word.symbols[0], 1, 0, made);
    }
    fsm_dfa ends;
    FSM_TRY(surround_matches(job->work, &pattern->matches, BESIDE_ANYTHING, BESIDE_NOTHING,
                             FSM_EPSILON, &ends));
    int64_t *weights = NULL;
    int64_t *offsets = NULL;
    FSM_TRY(new_counter(job, ends.state_count, ends.next, made, &weights, &offsets));
    for (size_t cell = 0; cell < ends.state_count * width_of(job); cell++) {
        weights[cell] = ends.final[ends.next[cell].id];
        offsets[cell / width_of(job)] = ends.final[0];
    }
    return FSM_OK;
}

static counter_state step_both(const counter_walk *walk, counter_state from, size_t symbol) {
    return (counter_state){walk->counted->next[move_index(walk->job, from.state, symbol)].id,
                           walk->other->next[move_index(walk->job, from.sum, symbol)].id, 0};
}

/* left + times * right. */
static fsm_status add_counters(compilation *job, counter left, int64_t times, counter right,
                               counter *made) {
    counter_walk walk = {
        .job = job, .step = step_both, .counted = &left, .other = &right, .horizon = FSM_NONE};
    FSM_TRY(explore(&walk));
    int64_t *weights = NULL;
    int64_t *offsets = NULL;
    FSM_TRY(new_counter(job, walk.ids.count, walk.next, made, &weights, &offsets));
    made->values = left.values + times * right.values;
    for (uint32_t i = 0; i < made->state_count; i++) {
        const int64_t in_left = walk.states[i].state;
        const int64_t in_right = walk.states[i].sum;
        offsets[i] = left.offsets[in_left] + times * right.offsets[in_right];
        for (size_t symbol = 0; symbol < width_of(job); symbol++) {
            weights[move_index(job, i, symbol)] =
                left.weights[move_index(job, in_left, symbol)] +
                times * right.weights[move_index(job, in_right, symbol)];
        }
    }
    return FSM_OK;
}

/* Here `value` is already multiplied by the counter's `values`. */
static counter_state step_counter(const counter_walk *walk, counter_state from, size_t symbol) {
    const description *stated = walk->job->stated;
    const counter *counted = walk->counted;
    const size_t cell = move_index(walk->job, from.state, symbol);
    counter_state to = {counted->next[cell].id, from.sum + counted->weights[cell], 0};
    if (counted->values != 0) {
        to.value = from.value * stated->base + counted->values * stated->digits[symbol];
    }
    return to;
}

static int64_t total_at(const counter *counted, counter_state at) {
    return at.sum + at.value + counted->offsets[at.state];
}

static counter_state step_residue(const counter_walk *walk, counter_state from, size_t symbol) {
    const counter_state to = step_counter(walk, from, symbol);
    return (counter_state){to.state, residue_of(to.sum, walk->modulus),
                           residue_of(to.value, walk->modulus)};
}

static fsm_status reduce(compilation *job, counter whole, int64_t modulus, counter *made) {
    counter_walk walk = {.job = job,
                         .step = step_residue,
                         .counted = &whole,
                         .modulus = modulus,
                         .horizon = FSM_NONE};
    FSM_TRY(explore(&walk));
    int64_t *weights = NULL;
    int64_t *offsets = NULL;
    FSM_TRY(new_counter(job, walk.ids.count, walk.next, made, &weights, &offsets));
    for (uint32_t i = 0; i < made->state_count; i++) {
        offsets[i] = residue_of(total_at(&whole, walk.states[i]), modulus);
    }
    return FSM_OK;
}

static fsm_status counter_of(compilation *job, clause_id id, counter *made) {
    const clause *number = clause_at(job->stated, id);
    counter left;
    counter right;
    switch (number->kind) {
    case NUMBER_COUNT:
        return count_matches(job, number->pattern, made);
    case NUMBER_MOD:
        FSM_TRY(counter_of(job, number->left, &left));
        return reduce(job, left, number->integer, made);
    case NUMBER_MULTIPLE:
        FSM_TRY(one_state_counter(job, FSM_EPSILON, 0, 0, &left));
        FSM_TRY(counter_of(job, number->left, &right));
        return add_counters(job, left, number->integer, right, made);
    case NUMBER_SUM:
    case NUMBER_DIFFERENCE:
        FSM_TRY(counter_of(job, number->left, &left));
        FSM_TRY(counter_of(job, number->right, &right));
        return add_counters(job, left, number->kind == NUMBER_SUM ? 1 : -1, right, made);
    default:
        FSM_TRY(one_state_counter(job, FSM_EPSILON, number->kind == NUMBER_LENGTH, number->integer,
                                  made));
        made->values = number->kind == NUMBER_VALUE;
        return FSM_OK;
    }
}

/* The heaviest path, by Bellman and Ford, with all weights times `sign`. UNBOUNDED is always safe.
 */
static fsm_status largest_gain(compilation *job, const counter *counted, int64_t sign,
                               int64_t *gain) {
    const size_t cells = counted->state_count * width_of(job);
    bool gains = false;
    bool loses = false;
    for (size_t cell = 0; cell < cells; cell++) {
        gains = gains || sign * counted->weights[cell] > 0;
        loses = loses || sign * counted->weights[cell] < 0;
    }
    *gain = gains || sign * counted->values > 0 ? UNBOUNDED : 0;
    if (!gains || !loses || sign * counted->values > 0) {
        return FSM_OK;
    }
    int64_t *best = FSM_NEW_ZEROED(&job->work->arena, int64_t, counted->state_count);
    if (best == NULL) {
        return FSM_NO_MEMORY;
    }
    int64_t largest = 0;
    bool changed = true;
    for (uint32_t round = 0; changed && round <= counted->state_count; round++) {
        FSM_TRY(compilation_spend(job, cells));
        changed = false;
        for (size_t cell = 0; cell < cells; cell++) {
            const int64_t reached = best[cell / width_of(job)] + sign * counted->weights[cell];
            if (reached > best[counted->next[cell].id]) {
                best[counted->next[cell].id] = reached;
                largest = reached > largest ? reached : largest;
                changed = true;
            }
        }
    }
    *gain = changed ? UNBOUNDED : largest;
    return FSM_OK;
}

/* How far beyond its sum and value the number can still end, upwards or downwards. */
static fsm_status find_reach(compilation *job, const counter *counted, int64_t sign,
                             int64_t *reach) {
    FSM_TRY(largest_gain(job, counted, sign, reach));
    int64_t offset = sign * counted->offsets[0];
    for (uint32_t i = 1; i < counted->state_count; i++) {
        offset = sign * counted->offsets[i] > offset ? sign * counted->offsets[i] : offset;
    }
    *reach = *reach == UNBOUNDED ? UNBOUNDED : *reach + offset;
    return FSM_OK;
}

/* `amount` is a comparison's difference, a range's number, or a parity's residue. */
static bool passes(const clause *test, int64_t amount) {
    if (test->kind == CLAUSE_COMPARE) {
        return relation_holds(test->relation, amount);
    }
    if (test->kind == CLAUSE_RANGE) {
        return amount >= test->integer && amount <= test->high;
    }
    return (amount == 1) == (test->kind == CLAUSE_ODD);
}

static counter_state settled(bool verdict) {
    return (counter_state){verdict ? SETTLED_TRUE : SETTLED_FALSE, 0, 0};
}

/* Every test gives one verdict for all numbers above `high` + 1, and one for all below `integer`.
 */
static counter_state step_test(const counter_walk *walk, counter_state from, size_t symbol) {
    const clause *test = walk->test;
    const counter_state to = step_counter(walk, from, symbol);
    const int64_t so_far = to.sum + to.value;
    if (walk->reach_down != UNBOUNDED && so_far - walk->reach_down > test->high + 1) {
        return settled(passes(test, test->high + 2));
    }
    if (walk->reach_up != UNBOUNDED && so_far + walk->reach_up < test->integer) {
        return settled(passes(test, test->integer - 1));
    }
    return to;
}

static fsm_status tested_counter(compilation *job, const clause *test, counter *counted) {
    FSM_TRY(counter_of(job, test->left, counted));
    if (test->kind == CLAUSE_COMPARE) {
        counter right;
        FSM_TRY(counter_of(job, test->right, &right));
        return add_counters(job, *counted, -1, right, counted);
    }
    return test->kind == CLAUSE_RANGE ? FSM_OK : reduce(job, *counted, 2, counted);
}

static fsm_status tabulate(const counter_walk *walk, bool undecided_accepts, fsm_dfa *minimal) {
    bool *final = FSM_NEW(&walk->job->work->arena, bool, walk->ids.count);
    if (final == NULL) {
        return FSM_NO_MEMORY;
    }
    for (uint32_t i = 0; i < walk->ids.count; i++) {
        const counter_state at = walk->states[i];
        final[i] = at.state >= 0
                       ? passes(walk->test, total_at(walk->counted, at))
                       : at.state == SETTLED_TRUE || (at.state == UNDECIDED && undecided_accepts);
    }
    const fsm_dfa table = {.kind = FSM_ACCEPTOR,
                           .state_count = walk->ids.count,
                           .symbols = walk->job->stated->hints.alphabet,
                           .next = walk->next,
                           .final = final};
    return fsm_minimize(walk->job->work, &table, minimal, NULL);
}

fsm_status compile_number_test(compilation *job, const clause *test, language_bounds *bounds) {
    counter counted;
    FSM_TRY(tested_counter(job, test, &counted));
    counter_walk walk = {.job = job, .step = step_test, .counted = &counted, .test = test};
    FSM_TRY(find_reach(job, &counted, 1, &walk.reach_up));
    FSM_TRY(find_reach(job, &counted, -1, &walk.reach_down));
    /* A number that can go far in only one direction soon passes every number in the test. */
    bounds->exact = walk.reach_up != UNBOUNDED || walk.reach_down != UNBOUNDED;
    walk.horizon = bounds->exact ? FSM_NONE : job->horizon;
    if (!bounds->exact && job->unbounded == NULL) {
        job->unbounded = test;
    }
    FSM_TRY(explore(&walk));
    FSM_TRY(tabulate(&walk, false, &bounds->sure));
    return bounds->exact ? FSM_OK : tabulate(&walk, true, &bounds->possible);
}
