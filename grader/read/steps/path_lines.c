/* Tells the steps of a trace from what is said about them, by the shape of each line. */
#include "grader/read/steps/layouts.h"

/* In words. Each place in a row may be tried as the start of one. */
enum { LONGEST_REMARK = 40 };

static bool is_symbol(const worksheet *sheet, const piece *part) {
    return has_symbol(sheet->states->machine.symbols, part->span);
}

/* δ(q,a) and (q,a,r) are moves. δ(q,ab) is several, and δ(q,ε) is none. */
static unsigned shape_of_brackets(worksheet *sheet, const piece *part) {
    const piece_row inner =
        part->is_exact || part->text[0] == '{' ? (piece_row){0} : pieces_within(sheet, part);
    fsm_word input;
    if (inner.count != 2U + part->is_group ||
        !spells_word(sheet, inner.items[1].text, sheet->states->machine.symbols, &input) ||
        input.length == 0) {
        return 0;
    }
    return SHOWS_SOURCE | (input.length == 1 ? SHOWS_SYMBOL : SHOWS_PREFIX);
}

unsigned shape_of_line(worksheet *sheet, piece_row written, piece_row states) {
    unsigned shape = 0;
    const char *target = states.items[states.count - 1].span.data;
    for (const piece *part = written.items; part < written.items + written.count; part++) {
        shape |= (part->gap & GAP_ARROW) != 0 ? SHOWS_ARROW : 0;
        shape |= (part->gap & GAP_EPSILON) != 0 ? SHOWS_EPSILON : 0;
        shape |= (part->gap & GAP_EQUALS) != 0 ? SHOWS_EQUALS : 0;
        shape |= part->span.data <= target ? shape_of_brackets(sheet, part) : 0;
        if (part->span.data < target && is_symbol(sheet, part) &&
            part->span.data != states.items[0].span.data) {
            shape |= SHOWS_SYMBOL;
        }
        if (part->span.data < target && !part->names_states && !slice_holds(part->span, "(") &&
            (is_input(sheet, part) || strpbrk(part->text, "0123456789") != NULL)) {
            shape |= SHOWS_POSITION;
        }
        if (!part->names_states && !part->is_group && !is_beside_states(sheet, part) &&
            !slice_holds(part->span, "(")) {
            shape |= SHOWS_WORDS;
        }
    }
    const bool has_two_steps = states.count > 1 && !follows(states, 1, GAP_UNION) &&
                               (states.items[0].is_group || follows(states, 1, GAP_ARROW) ||
                                fsm_is_deterministic(&sheet->states->machine));
    return shape | (has_two_steps && (shape & SHOWS_EPSILON) == 0 ? SHOWS_SOURCE : 0);
}

bool is_a_move(const worksheet *sheet, unsigned shape) {
    /* Without a symbol, p -> q may show a closure or an output. */
    const fsm_machine *machine = &sheet->states->machine;
    const bool only_moves = machine->kind == FSM_ACCEPTOR && !fsm_has_epsilon(machine);
    const bool is_linked = (shape & SHOWS_ARROW) != 0 || fsm_is_deterministic(machine);
    return (shape & SHOWS_SOURCE) != 0 &&
           ((shape & (SHOWS_SYMBOL | SHOWS_PREFIX)) != 0 || (only_moves && is_linked));
}

/* A step's number may be spelt like a symbol, so a symbol makes no difference. */
bool shapes_differ(unsigned one, unsigned other) {
    return ((one ^ other) & ~(unsigned)SHOWS_SYMBOL) != 0;
}

bool names_only(piece_row row, fsm_state_set states) {
    for (uint32_t i = 0; i < row.count; i++) {
        if (!lies_within(row.items[i].states, states)) {
            return false;
        }
    }
    return true;
}

/*
 * Whether words name no state but the one reached, and do not go on with the trace as "stays in q"
 * does. Unless they are set off from the steps, a lone word or "then q" may be one more step.
 */
static bool is_remark(worksheet *sheet, piece_row words, fsm_state_set reached, bool is_set_off) {
    if (words.count > LONGEST_REMARK) {
        return false;
    }
    bool denies = false;
    bool goes_on = false;
    bool has_word = false;
    for (uint32_t i = 0; i < words.count; i++) {
        denies = denies || means(words, i, ANY_OF(MEANS_DEAD, MEANS_NO_WORD, MEANS_NEGATION));
        goes_on = goes_on || follows(words, i, GAP_ARROW) ||
                  means(words, i, ANY_OF(MEANS_STAYING, MEANS_NEXT));
        has_word = has_word || (is_plain_word(words.items[i].span) && !words.items[i].names_states);
    }
    if (!has_word || !names_only(words, reached)) {
        return false;
    }
    if (is_set_off) {
        return denies || !goes_on;
    }
    return words.count > 1 &&
           (denies || pieces_naming_states(words) == 0 || has_unknown_word(sheet, words));
}

bool closes_sentence(const piece *part) {
    return part->span.data[part->span.length] == '.';
}

void drop_closing_words(worksheet *sheet, piece_row *row, fsm_state_set reached) {
    uint32_t steps = 0;
    for (uint32_t i = 0; i < row->count; i++) {
        const piece *part = &row->items[i];
        const bool is_prose =
            part->states.count == 0 && is_plain_word(part->span) && !is_input(sheet, part);
        /* A full stop sets words off, and so does the end of the arrows. */
        const bool is_set_off = steps > 1 && part[-1].states.count > 0 &&
                                (closes_sentence(part - 1) ||
                                 (follows(*row, i - 1, GAP_ARROW) && !follows(*row, i, GAP_ARROW)));
        /* Words after one state may lead to the next, as in "q0 on a goes to q0". */
        const bool may_close = steps > 1 || (i == 0 && means(*row, 0, ANY_OF(MEANS_DEAD)));
        if ((is_set_off || (is_prose && may_close)) &&
            is_remark(sheet, pieces_between(*row, i, row->count), reached, is_set_off)) {
            row->count = i;
        } else if (is_prose && steps > 0) {
            return;
        } else if (part->states.count > 0) {
            reached = part->states;
            steps++;
        }
    }
}
