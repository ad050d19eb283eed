#include "core/repair_regex.h"

#include <string.h>

#include "core/internal/keys.h"
#include "core/internal/positions.h"
#include "core/internal/regex_edits.h"

enum {
    /* The sample has about so many words that are extended, and each state's at least twice. */
    SAMPLE_PREFIXES = 40,
    MOST_SAMPLE_PREFIXES = 256,
    /* A check of the whole language is given up at so many pairs of states. */
    MOST_PAIRS = 2048,
    /* For the whole search, in atoms handled. */
    MOST_STEPS = 4 * 1000 * 1000,
    /* How many expressions are followed for their spelling. */
    BY_SPELLING = 2,
    MOST_KEPT = 5,
    /* Spellings are compared in one word of bits. */
    LONGEST_MODEL = 64,
    SLOT_COUNT = FSM_MAX_REPAIR_SYMBOLS + FSM_PIECE_END,
};

/* How many are followed for their words, after one edit and after two. */
static const uint32_t by_words[FSM_MAX_EDITS + 1] = {0, MOST_KEPT, 2};

/* A word of the sample. Those that extend one prefix stand together, in symbol order. */
typedef struct {
    uint32_t role;
    /* Where the word stands among the prefixes, or FSM_NONE. */
    uint32_t as_prefix;
    /* Accepted and rejected words weigh the same in all. */
    uint32_t weight;
    bool accepted;
} sample_word;

typedef struct {
    /* Lower is better. Candidates with one signature are much alike, so one is enough. */
    uint64_t rank;
    uint64_t signature;
    fsm_regex_edit edits[FSM_MAX_EDITS];
    fsm_atom_list expression;
} candidate;

typedef struct {
    uint32_t count;
    uint32_t room;
    candidate items[MOST_KEPT];
} shortlist;

typedef struct {
    shortlist by_words;
    shortlist by_spelling;
} generation;

typedef struct {
    uint64_t set;
    uint32_t role;
    uint32_t next_with_role;
} visit;

typedef struct {
    const fsm_dfa *reference;
    uint32_t prefix_count;
    sample_word *sample;
    visit *visits;
    uint32_t *first_with_role;
    /* Without its end. No atoms if there is no model. */
    fsm_atom_list model;
    /* Where the model has each plain atom, by slot_of(). */
    uint64_t matches[SLOT_COUNT];

    uint64_t steps;
    /* Some expression was too large to check. */
    bool incomplete;
    /* The edits of `parent` are being tried, as edit number `depth`. */
    uint32_t depth;
    uint32_t max_edits;
    const candidate *parent;
    uint32_t parent_distance;
    generation *next;
    fsm_regex_repair *repair;
    /* The atoms of the repaired expression, once there is one. */
    uint32_t repaired_length;
} regex_search;

static fsm_status draw_sample(fsm_arena *arena, regex_search *search) {
    const fsm_dfa *reference = search->reference;
    const uint32_t width = reference->symbols.count;
    const uint32_t dead = fsm_dfa_dead_state(reference).id;
    const uint32_t each = 2 + SAMPLE_PREFIXES / reference->state_count;
    uint32_t *extended = FSM_NEW_ZEROED(arena, uint32_t, reference->state_count);
    sample_word *words = FSM_NEW(arena, sample_word, 1 + (size_t)MOST_SAMPLE_PREFIXES * width);
    if (extended == NULL || words == NULL) {
        return FSM_NO_MEMORY;
    }
    uint32_t count = 1;
    uint32_t accepted = 0;
    words[0].role = reference->start.id;
    for (uint32_t i = 0; i < count; i++) {
        const uint32_t role = words[i].role;
        const bool extend = search->prefix_count < MOST_SAMPLE_PREFIXES &&
                            extended[role]++ < (role == dead ? each / 2 : each);
        words[i].as_prefix = extend ? search->prefix_count++ : FSM_NONE;
        words[i].accepted = reference->final[role];
        accepted += words[i].accepted;
        for (fsm_symbol symbol = {0}; extend && symbol.id < width; symbol.id++) {
            words[count++].role = fsm_dfa_next(reference, (fsm_state){role}, symbol).id;
        }
    }
    for (uint32_t i = 0; i < count; i++) {
        words[i].weight = 1 + (words[i].accepted ? count - accepted : accepted);
    }
    search->sample = words;
    return FSM_OK;
}

/* The weight of the sample's wrong words, or at least `bound`. The signature tells which. */
static uint64_t weigh_errors(const regex_search *search, const fsm_positions *machine,
                             uint64_t bound, uint64_t *signature) {
    uint64_t sets[MOST_SAMPLE_PREFIXES];
    const sample_word *word = search->sample;
    uint64_t errors = (machine->finals & 1) != word->accepted ? word->weight : 0;
    uint64_t wrong_words = errors > 0;
    sets[0] = 1;
    for (uint32_t prefix = 0; prefix < search->prefix_count && errors < bound; prefix++) {
        // NOLINTNEXTLINE(clang-analyzer-core.CallAndMessage): a shorter prefix has filled it in.
        const uint64_t after = fsm_positions_after(machine, sets[prefix]);
        for (uint32_t symbol = 0; symbol < search->reference->symbols.count; symbol++) {
            const uint64_t set = after & machine->reading[symbol];
            word++;
            const bool wrong = ((set & machine->finals) != 0) != word->accepted;
            errors += wrong * (uint64_t)word->weight;
            wrong_words = wrong_words * 3 + wrong;
            if (word->as_prefix != FSM_NONE) {
                sets[word->as_prefix] = set;
            }
        }
    }
    *signature = wrong_words;
    return errors;
}

/* False if the pair shows a difference, or there is no room for it. */
static bool add_pair(regex_search *search, const fsm_positions *machine, visit added,
                     uint32_t *count) {
    added.next_with_role = search->first_with_role[added.role];
    for (uint32_t i = added.next_with_role; i != FSM_NONE; i = search->visits[i].next_with_role) {
        search->steps++;
        if (search->visits[i].set == added.set) {
            return true;
        }
    }
    if (*count == MOST_PAIRS) {
        search->incomplete = true;
        return false;
    }
    search->first_with_role[added.role] = *count;
    search->visits[(*count)++] = added;
    return ((added.set & machine->finals) != 0) == search->reference->final[added.role];
}

static bool is_right(regex_search *search, const fsm_positions *machine) {
    const fsm_dfa *reference = search->reference;
    uint32_t count = 0;
    bool right = add_pair(search, machine, (visit){1, reference->start.id, 0}, &count);
    for (uint32_t i = 0; right && i < count; i++) {
        const visit from = search->visits[i];
        const uint64_t after = fsm_positions_after(machine, from.set);
        for (fsm_symbol symbol = {0}; right && symbol.id < reference->symbols.count; symbol.id++) {
            const fsm_state role = fsm_dfa_next(reference, (fsm_state){from.role}, symbol);
            right = add_pair(search, machine,
                             (visit){after & machine->reading[symbol.id], role.id, 0}, &count);
        }
    }
    while (count > 0) {
        search->first_with_role[search->visits[--count].role] = FSM_NONE;
    }
    return right;
}

/* A single symbol, a star, a bar or a bracket has a slot. Other atoms have FSM_NONE. */
static uint32_t slot_of(fsm_regex_atom atom) {
    if (atom.kind == FSM_PIECE_OPERAND) {
        const bool single = atom.symbols != 0 && (atom.symbols & (atom.symbols - 1)) == 0;
        return single ? (uint32_t)__builtin_ctzll(atom.symbols) : FSM_NONE;
    }
    const bool plain =
        atom.kind != FSM_PIECE_REPEAT || (atom.least == 0 && atom.most == FSM_UNBOUNDED);
    return plain ? FSM_MAX_REPAIR_SYMBOLS + (uint32_t)atom.kind : FSM_NONE;
}

static uint64_t matches_of(const fsm_atom_list *model, fsm_regex_atom atom) {
    uint64_t matches = 0;
    for (uint32_t i = 0; i < model->count; i++) {
        matches |= (uint64_t)fsm_same_atom(model->atoms[i], atom) << i;
    }
    return matches;
}

/* Levenshtein's distance to the model, by Myers' bit-vector algorithm (JACM 46(3), 1999). */
static uint32_t spelling_distance(const regex_search *search, const fsm_atom_list *expression) {
    const uint64_t last = (uint64_t)1 << (search->model.count - 1);
    uint32_t distance = search->model.count;
    uint64_t rises = UINT64_MAX;
    uint64_t falls = 0;
    for (uint32_t i = 0; i + 1 < expression->count; i++) {
        const fsm_regex_atom atom = expression->atoms[i];
        const uint32_t slot = slot_of(atom);
        const uint64_t equal =
            slot == FSM_NONE ? matches_of(&search->model, atom) : search->matches[slot];
        const uint64_t level = (((equal & rises) + rises) ^ rises) | equal | falls;
        const uint64_t up = falls | ~(level | rises);
        const uint64_t down = rises & level;
        distance += (up & last) != 0;
        distance -= (down & last) != 0;
        falls = (up << 1 | 1) & level;
        rises = down << 1 | ~(level | up << 1 | 1);
    }
    return distance;
}

static uint64_t bound_of(const shortlist *list) {
    if (list->count < list->room) {
        return UINT64_MAX;
    }
    return list->room == 0 ? 0 : list->items[list->room - 1].rank;
}

static void enter(const regex_search *search, shortlist *list, uint64_t rank, uint64_t signature,
                  const fsm_atom_list *edited, fsm_regex_edit edit) {
    if (rank >= bound_of(list)) {
        return;
    }
    for (uint32_t i = 0; i < list->count; i++) {
        if (list->items[i].signature == signature && list->items[i].rank == rank) {
            return;
        }
    }
    uint32_t at = list->count < list->room ? list->count++ : list->room - 1;
    for (; at > 0 && list->items[at - 1].rank > rank; at--) {
        list->items[at] = list->items[at - 1];
    }
    candidate *added = &list->items[at];
    added->rank = rank;
    added->signature = signature;
    memcpy(added->edits, search->parent->edits, sizeof added->edits);
    added->edits[search->depth - 1] = edit;
    added->expression = *edited;
}

static bool is_within_reach(const regex_search *search, uint32_t distance, uint32_t edits_made) {
    return distance <= (search->max_edits - edits_made) * FSM_MOST_ADDED_ATOMS;
}

static bool try_edit(void *data, const fsm_atom_list *edited, fsm_regex_edit edit) {
    regex_search *search = data;
    generation *next = search->next;
    fsm_positions machine;
    /* Of one expression's repairs, the shortest is likeliest to be what the student meant. */
    if (search->repair->count > 0 && edited->count >= search->repaired_length) {
        return true;
    }
    search->steps += edited->count;
    const fsm_positions_outcome made =
        fsm_positions_make(edited->atoms, search->reference->symbols.count, &machine);
    if (made != FSM_POSITIONS_MADE) {
        search->incomplete = search->incomplete || made == FSM_POSITIONS_TOO_MANY;
        return true;
    }
    uint32_t distance = UINT32_MAX;
    if (next->by_spelling.room > 0 && search->parent_distance != UINT32_MAX) {
        distance = spelling_distance(search, edited);
    }
    const bool nearer =
        distance < search->parent_distance && is_within_reach(search, distance, search->depth);
    const uint64_t bound = nearer ? UINT64_MAX : bound_of(&next->by_words);
    uint64_t signature = 0;
    const uint64_t errors = weigh_errors(search, &machine, bound > 0 ? bound : 1, &signature);
    if (errors == 0 && is_right(search, &machine)) {
        fsm_regex_repair *repair = search->repair;
        repair->count = search->depth;
        memcpy(repair->edits, search->parent->edits, sizeof repair->edits);
        repair->edits[search->depth - 1] = edit;
        memcpy(repair->repaired, edited->atoms, edited->count * sizeof *edited->atoms);
        search->repaired_length = edited->count;
        return true;
    }
    if (signature != search->parent->signature) {
        enter(search, &next->by_words, errors, signature, edited, edit);
    }
    if (nearer) {
        enter(search, &next->by_spelling, fsm_key_pair(distance, (uint32_t)errors), signature,
              edited, edit);
    }
    return search->steps <= MOST_STEPS;
}

static void try_edits_of(regex_search *search, const shortlist *parents) {
    for (uint32_t i = 0; i < parents->count && search->repair->count == 0; i++) {
        const fsm_atom_list *expression = &parents->items[i].expression;
        search->parent = &parents->items[i];
        search->parent_distance = UINT32_MAX;
        if (search->model.count > 0) {
            const uint32_t distance = spelling_distance(search, expression);
            search->parent_distance =
                is_within_reach(search, distance, search->depth - 1) ? distance : UINT32_MAX;
        }
        if (search->steps > MOST_STEPS ||
            expression->count + FSM_MOST_ADDED_ATOMS > FSM_MAX_REPAIR_PIECES) {
            search->incomplete = true;
        } else {
            fsm_visit_regex_edits(expression, search->reference->symbols.count, try_edit, search);
        }
    }
}

static void begin_generation(regex_search *search, generation *next, bool is_last) {
    search->next = next;
    next->by_words.count = 0;
    next->by_words.room = is_last ? 0 : by_words[search->depth];
    next->by_spelling.count = 0;
    next->by_spelling.room = is_last ? 0 : BY_SPELLING;
}

static void deepen(regex_search *search, generation *now, generation *next) {
    /* Most repairs are of one edit, and those are found sooner if nothing is ranked. */
    search->depth = 1;
    begin_generation(search, next, true);
    try_edits_of(search, &now->by_words);
    if (search->repair->count == 0 && !search->incomplete && search->steps <= MOST_STEPS) {
        search->repair->at_least = 2;
    }
    for (;
         search->max_edits > 1 && search->depth <= search->max_edits && search->repair->count == 0;
         search->depth++) {
        begin_generation(search, next, search->depth == search->max_edits);
        try_edits_of(search, &now->by_spelling);
        try_edits_of(search, &now->by_words);
        generation *spent = now;
        now = next;
        next = spent;
    }
}

static void learn_model(regex_search *search, const fsm_written_regex *written) {
    fsm_atom_list *model = &search->model;
    const uint32_t count =
        written == NULL ? 0 : fsm_atoms_of(written, search->reference->symbols, model->atoms);
    model->count = count == 0 || count - 1 > LONGEST_MODEL ? 0 : count - 1;
    for (uint32_t i = 0; i < model->count; i++) {
        const uint32_t slot = slot_of(model->atoms[i]);
        if (slot != FSM_NONE) {
            search->matches[slot] |= (uint64_t)1 << i;
        }
    }
}

static fsm_status run(fsm_arena *arena, regex_search *search, const fsm_written_regex *answer) {
    const fsm_dfa *reference = search->reference;
    generation *generations = FSM_NEW(arena, generation, 2);
    search->visits = FSM_NEW(arena, visit, MOST_PAIRS);
    search->first_with_role = FSM_NEW(arena, uint32_t, reference->state_count);
    if (generations == NULL || search->visits == NULL || search->first_with_role == NULL) {
        return FSM_NO_MEMORY;
    }
    memset(search->first_with_role, 0xff, reference->state_count * sizeof(uint32_t));
    generations->by_spelling.count = 0;
    generations->by_words.count = 1;
    candidate *root = &generations->by_words.items[0];
    *root = (candidate){0};
    root->expression.count = fsm_atoms_of(answer, reference->symbols, root->expression.atoms);
    fsm_positions machine;
    if (root->expression.count == 0 ||
        fsm_positions_make(root->expression.atoms, reference->symbols.count, &machine) !=
            FSM_POSITIONS_MADE) {
        return FSM_OK;
    }
    FSM_TRY(draw_sample(arena, search));
    weigh_errors(search, &machine, UINT64_MAX, &root->signature);
    deepen(search, &generations[0], &generations[1]);
    return FSM_OK;
}

fsm_status fsm_repair_regex(fsm_workspace *work, const fsm_written_regex *answer,
                            const fsm_dfa *reference, const fsm_written_regex *model,
                            uint32_t max_edits, fsm_regex_repair *repair) {
    repair->count = 0;
    repair->at_least = 1;
    if (reference->kind != FSM_ACCEPTOR) {
        return FSM_WRONG_KIND;
    }
    if (max_edits == 0 || max_edits > FSM_MAX_EDITS) {
        return FSM_MALFORMED;
    }
    regex_search search = {.reference = reference, .max_edits = max_edits, .repair = repair};
    learn_model(&search, model);
    const fsm_arena_mark mark = fsm_arena_here(&work->arena);
    const fsm_status status = run(&work->arena, &search, answer);
    fsm_arena_rewind(&work->arena, mark);
    return status;
}
