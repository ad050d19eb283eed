#include "grader/read/grammar/pda.h"

#include "grader/read/grammar/grammar.h"
#include "grader/read/grammar/initial_stack.h"
#include "grader/read/grammar/lines.h"
#include "grader/read/grammar/pda_doubts.h"
#include "grader/read/grammar/unread.h"
#include "grader/read/vocabulary/spellings.h"
#include "grader/support/slice.h"
#include "grader/support/text.h"

enum { LONGEST_NAME = 64 };

typedef struct {
    context *cx;
    pda_draft *draft;
    note_list *notes;
    fsm_names alphabet;
    /* The stack symbols of more than one character. */
    fsm_interner long_names;
    /* Every pop, as written. */
    fsm_interner pops;
    /* A move reads E, which the alphabet does not have. */
    bool writes_epsilon_as_e;
    /* A move pops Zo or ZO, and none pops that letter alone. */
    bool writes_zero_as_o;
    struct {
        place *items;
        size_t count;
        size_t capacity;
    } places;
} pda_maker;

void pda_draft_init(context *cx, pda_draft *draft) {
    *draft = (pda_draft){.start = FSM_NO_STATE};
    fsm_pda_builder_init(&draft->builder, arena_of(cx));
}

static bool is_same_text(bytes left, bytes right) {
    left = slice_trim(left);
    right = slice_trim(right);
    return left.length == right.length && memcmp(left.data, right.data, left.length) == 0;
}

bool repeats_a_move(const pda_draft *draft, size_t later) {
    enum { MOST_SEARCHED = 500 };
    const drafted_move *move = &draft->moves.items[later];
    for (size_t i = 0; i < later && i < MOST_SEARCHED; i++) {
        const drafted_move *other = &draft->moves.items[i];
        if (other->from.id == move->from.id && other->to.id == move->to.id &&
            is_same_text(other->read, move->read) && is_same_text(other->pop, move->pop) &&
            is_same_text(other->push, move->push)) {
            return true;
        }
    }
    return false;
}

static bool holds(const fsm_interner *names, bytes name) {
    return fsm_interner_find(names, name.data, name.length) != FSM_NONE;
}

static outcome remember(context *cx, fsm_interner *names, bytes name) {
    return fsm_intern(names, name.data, name.length) == FSM_NONE ? out_of_memory(cx) : OUTCOME_OK;
}

/* The length of the Zo, Z_o, ZO or Zₒ that starts the slice, or 0. */
static size_t lettered_bottom_length(bytes rest) {
    const size_t zero =
        lower_case(slice_first(rest)) == 'z'
            ? slice_prefix_among(slice_from(rest, 1), SPELT("o", "O", "_o", "_O", "ₒ"))
            : 0;
    return zero > 0 ? 1 + zero : 0;
}

static bool writes_zero_as_o(const pda_maker *maker) {
    bool is_popped = false;
    for (size_t i = 0; i < maker->draft->moves.count; i++) {
        const bytes pop = slice_trim(maker->draft->moves.items[i].pop);
        if (is_word(pop, "o")) {
            return false;
        }
        is_popped |= pop.length > 0 && lettered_bottom_length(pop) == pop.length;
    }
    return is_popped && !has_symbol(maker->alphabet, slice_of("o"));
}

/* Z_0 and Z0 are one symbol, and a cell that stands for ε is empty. */
static outcome tidy(pda_maker *maker, bytes *part, place at) {
    const bytes written = slice_trim(*part);
    const bool is_symbol =
        has_symbol(maker->alphabet, written) || has_symbol(maker->draft->stack_symbols, written);
    const char *likely_symbols = maker->writes_epsilon_as_e ? "$#@./" : "E$#@./";
    const bool perhaps =
        (spells(written, MEANS_PERHAPS_EPSILON) || spells(written, MEANS_NO_MOVE)) &&
        !(written.length == 1 && is_among(written.data[0], likely_symbols)) &&
        !slice_is(written, "⊥");
    *part = slice_between(written, 0, 0);
    if (!is_symbol && spells(written, MEANS_EPSILON)) {
        return OUTCOME_OK;
    }
    if (!is_symbol && perhaps && (written.length != 2 || !is_upper(written.data[0]))) {
        return note_assume_first(maker->cx, maker->notes, "epsilon-assumed", at,
                                 "\"%.*s\" is read as ε", SLICE_ARGUMENTS(written));
    }
    text out = text_start(maker->cx);
    for (size_t i = 0; i < written.length; i++) {
        const size_t bottom =
            maker->writes_zero_as_o ? lettered_bottom_length(slice_from(written, i)) : 0;
        if (bottom > 0) {
            text_addf(&out, "%c0", written.data[i]);
            i += bottom - 1;
            continue;
        }
        const bool lowers = i > 0 && i + 1 < written.length && written.data[i] == '_' &&
                            is_digit(written.data[i + 1]);
        text_add_bytes(&out, written.data + i,
                       lowers && !has_symbol(maker->alphabet, written) ? 0 : 1);
    }
    return text_finish_slice(&out, part);
}

/* A pop such as Z0 or <expr> is one symbol, and one such as AA is several. */
static bool is_one_name(const pda_maker *maker, bytes pop) {
    enum { SHORTEST_WORD = 3 };
    if (pop.length < 2 || slice_holds(pop, " ") || holds(&maker->pops, slice_between(pop, 0, 1))) {
        return pop.length >= 2 && is_letter(pop.data[0]) && !maker->draft->from_jflap &&
               (slice_made_of(slice_from(pop, 1), "'") ||
                (slice_is_number(slice_from(pop, 1)) &&
                 !holds(&maker->pops, slice_between(pop, 1, 2))));
    }
    if (is_letter(pop.data[0]) && slice_made_of(slice_from(pop, 1), "0123456789'")) {
        return !maker->draft->from_jflap || slice_is(pop, "Z0");
    }
    const bool is_word = pop.length >= SHORTEST_WORD && is_lower(pop.data[1]) &&
                         pop.data[1] != pop.data[0] &&
                         !has_symbol(maker->alphabet, slice_between(pop, 1, 2)) &&
                         !holds(&maker->pops, slice_between(pop, 1, 2));
    return !maker->draft->from_jflap &&
           (is_word || slice_holds(pop, "_") || bracketed_length(pop, "<[") == pop.length);
}

/* "pop" or "push A" in place of the symbols that replace the top. */
static outcome spell_out_action(pda_maker *maker, drafted_move *move) {
    const size_t space = slice_find(move->push, " ");
    const bool pushes =
        space < move->push.length && spells(slice_between(move->push, 0, space), MEANS_PUSH);
    if (!pushes && !slice_equal_but_for_case(move->push, slice_of("pop"))) {
        return OUTCOME_OK;
    }
    text out = text_start(maker->cx);
    if (pushes) {
        text_add_bytes(&out, move->push.data + space + 1, move->push.length - space - 1);
        text_add_char(&out, ' ');
        text_add_bytes(&out, move->pop.data, move->pop.length);
    }
    TRY(text_finish_slice(&out, &move->push));
    return note_assume_first(
        maker->cx, maker->notes, "action-assumed", move->at,
        "\"push\" is read as adding to the top of the stack, and \"pop\" as removing it");
}

static outcome find_long_names(pda_maker *maker) {
    pda_draft *draft = maker->draft;
    maker->writes_zero_as_o = writes_zero_as_o(maker);
    for (size_t i = 0; maker->alphabet.count > 0 && i < draft->moves.count; i++) {
        const bytes read = slice_trim(draft->moves.items[i].read);
        maker->writes_epsilon_as_e |= slice_is(read, "E") && !has_symbol(maker->alphabet, read);
    }
    for (size_t i = 0; i < draft->moves.count; i++) {
        drafted_move *move = &draft->moves.items[i];
        TRY(tidy(maker, &move->read, move->at));
        TRY(tidy(maker, &move->pop, move->at));
        TRY(tidy(maker, &move->push, move->at));
        TRY(spell_out_action(maker, move));
        TRY(remember(maker->cx, &maker->pops, move->pop));
    }
    const fsm_names declared[] = {draft->stack_symbols, maker->alphabet};
    for (size_t list = 0; list < COUNT_OF(declared); list++) {
        for (uint32_t i = 0; i < declared[list].count; i++) {
            bytes name = slice_of(declared[list].items[i]);
            TRY(tidy(maker, &name, NOWHERE));
            TRY(remember(maker->cx, &maker->long_names, name));
        }
    }
    if (draft->has_initial_stack) {
        TRY(tidy(maker, &draft->initial_stack, NOWHERE));
        TRY(remember(maker->cx, &maker->pops, draft->initial_stack));
    }
    for (uint32_t i = 0; i < maker->pops.count; i++) {
        if (is_one_name(maker, slice_of(maker->pops.items[i]))) {
            TRY(remember(maker->cx, &maker->long_names, slice_of(maker->pops.items[i])));
        }
    }
    return OUTCOME_OK;
}

typedef enum { OF_INPUT, OF_STACK } symbol_sort;

/* Takes the longest known name off `rest`, or else one character. */
static outcome next_symbol(pda_maker *maker, symbol_sort sort, bytes *rest, uint32_t *id) {
    size_t length = rest->length < LONGEST_NAME ? rest->length : LONGEST_NAME;
    for (; length > 1; length--) {
        const bytes name = slice_between(*rest, 0, length);
        if (sort == OF_STACK ? holds(&maker->long_names, name)
                             : has_symbol(maker->alphabet, name)) {
            break;
        }
    }
    length = length > 1 ? length : character_length(*rest);
    fsm_pda_builder *builder = &maker->draft->builder;
    *id = fsm_intern(sort == OF_STACK ? &builder->stack_symbols : &builder->symbols, rest->data,
                     length);
    *rest = slice_trim(slice_from(*rest, length));
    return *id == FSM_NONE ? out_of_memory(maker->cx) : OUTCOME_OK;
}

static outcome read_stack_word(pda_maker *maker, bytes rest, fsm_stack_word *word) {
    static const char *const joiners[] = {",", ".", "·", NULL};
    fsm_stack_symbol *symbols = NEW(maker->cx, fsm_stack_symbol, rest.length);
    if (symbols == NULL) {
        return out_of_memory(maker->cx);
    }
    for (*word = (fsm_stack_word){0, symbols}; rest.length > 0; word->length++) {
        TRY(next_symbol(maker, OF_STACK, &rest, &symbols[word->length].id));
        const bytes joiner = slice_between(rest, 0, slice_prefix_among(rest, joiners));
        if (joiner.length > 0 && joiner.length < rest.length && !holds(&maker->pops, joiner) &&
            !holds(&maker->long_names, joiner)) {
            rest = slice_trim(slice_from(rest, joiner.length));
        }
    }
    return OUTCOME_OK;
}

static outcome read_input_word(pda_maker *maker, bytes rest, place at, fsm_word *word) {
    TRY(tidy(maker, &rest, at));
    fsm_symbol *symbols = NEW(maker->cx, fsm_symbol, rest.length);
    if (symbols == NULL) {
        return out_of_memory(maker->cx);
    }
    for (*word = (fsm_word){0, symbols}; rest.length > 0; word->length++) {
        TRY(next_symbol(maker, OF_INPUT, &rest, &symbols[word->length].id));
    }
    return OUTCOME_OK;
}

/* "a,b" or "a|b" in the input's place is one move for each. */
static outcome add_moves(pda_maker *maker, const drafted_move *written) {
    fsm_pda_move move = {.from = written->from, .to = written->to};
    TRY(read_stack_word(maker, written->pop, &move.pop));
    TRY(read_stack_word(maker, written->push, &move.push));
    for (bytes rest = written->read;;) {
        size_t end = slice_find_any(rest, ",|");
        if (end == 0 || end + 1 >= rest.length ||
            has_symbol(maker->alphabet, slice_between(rest, end, end + 1))) {
            end = rest.length;
        }
        TRY(read_input_word(maker, slice_between(rest, 0, end), written->at, &move.read));
        fsm_pda_add_move(&maker->draft->builder, move);
        TRY(APPEND(maker->cx, maker->places.items, maker->places.count, maker->places.capacity,
                   written->at));
        if (end == rest.length) {
            return maker->draft->builder.failed ? out_of_memory(maker->cx) : OUTCOME_OK;
        }
        rest = slice_from(rest, end + 1);
    }
}

static outcome build(pda_maker *maker, fsm_pda *pda) {
    context *cx = maker->cx;
    pda_draft *draft = maker->draft;
    uint64_t size = 0;
    TRY(find_long_names(maker));
    for (size_t i = 0; i < draft->moves.count; i++) {
        const drafted_move *move = &draft->moves.items[i];
        size += (1 + move->read.length) * (1 + move->pop.length + move->push.length);
        if (size > most_for_steps(cx, STEPS_PER_CELL)) {
            return OVER_LIMIT(cx, move->at,
                              "the machine is too large; --max-steps raises the limit");
        }
        TRY(add_moves(maker, move));
    }
    for (uint32_t i = 0; i < draft->symbols.count; i++) {
        fsm_pda_symbol(&draft->builder, draft->symbols.items[i]);
    }
    fsm_stack_word stack;
    TRY(draft->has_initial_stack ? read_stack_word(maker, draft->initial_stack, &stack)
                                 : infer_initial_stack(cx, draft, maker->notes, &stack));
    return from_core(cx, fsm_pda_finish(&draft->builder, draft->start, stack, pda));
}

outcome pda_from_draft(context *cx, pda_draft *draft, account *book, const read_hints *hints,
                       reading *result) {
    fsm_pda *pda = NEW(cx, fsm_pda, 1);
    if (pda == NULL || draft->builder.failed) {
        return out_of_memory(cx);
    }
    if (draft->builder.states.count > cx->limits.states) {
        return from_core(cx, FSM_TOO_MANY_STATES);
    }
    *result = (reading){.notation = NOTATION_PDA, .pda = pda, .notes = result->notes};
    pda_maker maker = {.cx = cx,
                       .draft = draft,
                       .notes = &result->notes,
                       .long_names = {.arena = arena_of(cx)},
                       .pops = {.arena = arena_of(cx)}};
    TRY_CORE(cx,
             fsm_alphabet_union(arena_of(cx), draft->symbols, hints->alphabet, &maker.alphabet));
    if (!draft->has_acceptance) {
        draft->acceptance = hints->acceptance;
    }
    TRY(build(&maker, pda));
    pda->acceptance = draft->acceptance;
    result->rule_places = maker.places.items;
    TRY(check_symbol_count(cx, pda->symbols));
    TRY(doubt_pda_names(cx, result, maker.alphabet, &result->notes));
    return sweep_unread(book, result);
}
