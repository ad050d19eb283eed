#include "core/internal/positions.h"

#include <string.h>

/* A part of the expression. Its positions are those from `begin` on. */
typedef struct {
    uint64_t first;
    uint64_t last;
    uint32_t begin;
    bool nullable;
} fragment;

/* Inside one pair of brackets: the choices so far, and the current one up to its last operand. */
typedef struct {
    fragment choices;
    fragment sequence;
} group;

static inline void connect(fsm_positions *made, uint64_t from, uint64_t to) {
    for (; from != 0; from &= from - 1) {
        made->follow[__builtin_ctzll(from)] |= to;
    }
}

static inline void append(fsm_positions *made, fragment *left, fragment right) {
    connect(made, left->last, right.first);
    left->first |= left->nullable ? right.first : 0;
    left->last = right.last | (right.nullable ? left->last : 0);
    left->nullable = left->nullable && right.nullable;
}

/* Until a fragment is linked to others, a copy of it is a shift of its bits. */
static bool write_out(fsm_positions *made, fragment *operand, fsm_regex_atom repeat) {
    const uint32_t size = made->count - operand->begin;
    const uint32_t copies = repeat.most == FSM_UNBOUNDED ? repeat.least : repeat.most;
    if (operand->begin + copies * size > FSM_MAX_REPAIR_POSITIONS + 1) {
        return false;
    }
    for (; made->count < operand->begin + copies * size; made->count++) {
        made->follow[made->count] = made->follow[made->count - size] << size;
        made->symbols_at[made->count] = made->symbols_at[made->count - size];
    }
    fragment whole = {.begin = operand->begin, .nullable = true};
    for (uint32_t i = 0; i < copies; i++) {
        const fragment copy = {operand->first << (i * size), operand->last << (i * size), 0,
                               operand->nullable || i >= repeat.least};
        if (repeat.most == FSM_UNBOUNDED && i + 1 == copies) {
            connect(made, copy.last, copy.first);
        }
        append(made, &whole, copy);
    }
    *operand = whole;
    return true;
}

static inline bool apply_repeat(fsm_positions *made, fragment *operand, fsm_regex_atom repeat) {
    if (repeat.least > 1 || (repeat.most != 1 && repeat.most != FSM_UNBOUNDED)) {
        return write_out(made, operand, repeat);
    }
    if (repeat.most == FSM_UNBOUNDED) {
        connect(made, operand->last, operand->first);
    }
    operand->nullable = operand->nullable || repeat.least == 0;
    return true;
}

static inline bool add_operand(fsm_positions *made, fsm_regex_atom atom, fragment *operand) {
    *operand = (fragment){.begin = made->count, .nullable = atom.symbols == 0 && atom.least == 0};
    if (atom.symbols == 0) {
        return true;
    }
    if (made->count > FSM_MAX_REPAIR_POSITIONS) {
        return false;
    }
    operand->first = operand->last = (uint64_t)1 << made->count;
    made->follow[made->count] = 0;
    made->symbols_at[made->count++] = atom.symbols;
    return true;
}

static inline void end_choice(group *inside) {
    inside->choices.first |= inside->sequence.first;
    inside->choices.last |= inside->sequence.last;
    inside->choices.nullable = inside->choices.nullable || inside->sequence.nullable;
    inside->sequence = (fragment){.nullable = true};
}

static void finish(fsm_positions *made, fragment whole, uint32_t symbol_count) {
    made->follow[0] = whole.first;
    made->finals = whole.last | whole.nullable;
    memset(made->reading, 0, symbol_count * sizeof *made->reading);
    for (uint32_t position = 1; position < made->count; position++) {
        for (uint64_t left = made->symbols_at[position]; left != 0; left &= left - 1) {
            made->reading[__builtin_ctzll(left)] |= (uint64_t)1 << position;
        }
    }
}

fsm_positions_outcome fsm_positions_make(const fsm_regex_atom *atoms, uint32_t symbol_count,
                                         fsm_positions *made) {
    group groups[FSM_MAX_REPAIR_PIECES / 2 + 1];
    group *top = groups;
    fragment operand = {0};
    bool after_operand = false;
    made->count = 1;
    *top = (group){.sequence.nullable = true};
    for (const fsm_regex_atom *at = atoms;; at++) {
        bool fits = true;
        if (!after_operand && at->kind != FSM_PIECE_OPERAND && at->kind != FSM_PIECE_OPEN) {
            return FSM_POSITIONS_BAD_SYNTAX;
        }
        if (after_operand && at->kind != FSM_PIECE_REPEAT) {
            append(made, &top->sequence, operand);
        }
        after_operand = at->kind != FSM_PIECE_OPEN && at->kind != FSM_PIECE_UNION;
        switch ((fsm_piece_kind)at->kind) {
        case FSM_PIECE_OPERAND:
            fits = add_operand(made, *at, &operand);
            break;
        case FSM_PIECE_REPEAT:
            fits = apply_repeat(made, &operand, *at);
            break;
        case FSM_PIECE_OPEN:
            *++top = (group){.choices.begin = made->count, .sequence.nullable = true};
            break;
        case FSM_PIECE_UNION:
            end_choice(top);
            break;
        case FSM_PIECE_CLOSE:
            if (top == groups) {
                return FSM_POSITIONS_BAD_SYNTAX;
            }
            end_choice(top);
            operand = top->choices;
            top--;
            break;
        case FSM_PIECE_END:
            end_choice(top);
            finish(made, top->choices, symbol_count);
            return FSM_POSITIONS_MADE;
        }
        if (!fits) {
            return FSM_POSITIONS_TOO_MANY;
        }
    }
}

typedef struct {
    const fsm_written_regex *written;
    fsm_names alphabet;
    fsm_regex_atom *atoms;
    uint32_t count;
    bool failed;
} translation;

static void emit(translation *out, fsm_regex_atom atom) {
    out->failed = out->failed || out->count == FSM_MAX_REPAIR_PIECES;
    if (!out->failed) {
        out->atoms[out->count++] = atom;
    }
}

static uint64_t bit_of(translation *out, fsm_term term) {
    const fsm_regex_node node = fsm_regex_at(&out->written->terms, term);
    const uint32_t id =
        node.kind != FSM_REGEX_SYMBOL
            ? FSM_NONE
            : fsm_alphabet_find(out->alphabet, out->written->symbols.items[node.symbol.id]);
    out->failed = out->failed || id >= FSM_MAX_REPAIR_SYMBOLS;
    return out->failed ? 0 : (uint64_t)1 << id;
}

/* The tree gives a word's symbols from the last, so they are turned round afterwards. */
static void emit_word(translation *out, fsm_term term, uint32_t offset) {
    const fsm_regex *terms = &out->written->terms;
    emit(out, (fsm_regex_atom){.kind = FSM_PIECE_OPEN, .offset = offset});
    uint32_t low = out->count;
    for (; fsm_regex_at(terms, term).kind == FSM_REGEX_SEQUENCE;
         term = fsm_regex_at(terms, term).left) {
        emit(out, (fsm_regex_atom){.symbols = bit_of(out, fsm_regex_at(terms, term).right),
                                   .offset = offset});
    }
    if (term.id != FSM_TERM_EMPTY_WORD.id) {
        emit(out, (fsm_regex_atom){.symbols = bit_of(out, term), .offset = offset});
    }
    for (uint32_t high = out->count; low + 1 < high; low++) {
        const fsm_regex_atom moved = out->atoms[low];
        out->atoms[low] = out->atoms[--high];
        out->atoms[high] = moved;
    }
    emit(out, (fsm_regex_atom){.kind = FSM_PIECE_CLOSE, .offset = offset});
}

static void emit_operand(translation *out, fsm_regex_piece piece) {
    const fsm_regex *terms = &out->written->terms;
    fsm_term term = piece.term;
    if (fsm_regex_at(terms, term).kind == FSM_REGEX_SEQUENCE) {
        emit_word(out, term, piece.offset);
        return;
    }
    fsm_regex_atom atom = {.offset = piece.offset, .least = term.id == FSM_TERM_NOTHING.id};
    for (; fsm_regex_at(terms, term).kind == FSM_REGEX_UNION;
         term = fsm_regex_at(terms, term).left) {
        atom.symbols |= bit_of(out, fsm_regex_at(terms, term).right);
    }
    if (piece.term.id != FSM_TERM_NOTHING.id && piece.term.id != FSM_TERM_EMPTY_WORD.id) {
        atom.symbols |= bit_of(out, term);
    }
    emit(out, atom);
}

uint32_t fsm_atoms_of(const fsm_written_regex *written, fsm_names alphabet, fsm_regex_atom *atoms) {
    translation out = {written, alphabet, atoms, 0, alphabet.count > FSM_MAX_REPAIR_SYMBOLS};
    for (uint32_t i = 0; i < written->count && !out.failed; i++) {
        const fsm_regex_piece piece = written->pieces[i];
        if (piece.kind == FSM_PIECE_OPERAND) {
            emit_operand(&out, piece);
            continue;
        }
        out.failed = piece.least > FSM_MAX_REPAIR_POSITIONS ||
                     (piece.most > FSM_MAX_REPAIR_POSITIONS && piece.most != FSM_NONE);
        emit(&out, (fsm_regex_atom){.kind = (uint8_t)piece.kind,
                                    .offset = piece.offset,
                                    .least = (uint8_t)piece.least,
                                    .most = piece.most == FSM_NONE ? FSM_UNBOUNDED
                                                                   : (uint8_t)piece.most});
    }
    return out.failed ? 0 : out.count;
}
