#include "core/internal/regex_edits.h"

#include <string.h>

enum { REPEAT_COUNT = 3 };
static const fsm_regex_atom repeats[REPEAT_COUNT] = {
    {.kind = FSM_PIECE_REPEAT, .least = 0, .most = FSM_UNBOUNDED},
    {.kind = FSM_PIECE_REPEAT, .least = 1, .most = FSM_UNBOUNDED},
    {.kind = FSM_PIECE_REPEAT, .least = 0, .most = 1}};
static const fsm_regex_atom bar = {.kind = FSM_PIECE_UNION};
static const fsm_regex_atom opening = {.kind = FSM_PIECE_OPEN};
static const fsm_regex_atom closing = {.kind = FSM_PIECE_CLOSE};

typedef struct {
    const fsm_regex_atom *atoms;
    uint32_t count;
    uint32_t symbol_count;
    fsm_edit_visitor *visit;
    void *data;
    bool stopped;
    fsm_atom_list edited;
} editor;

/* The symbols, and then ε. */
static fsm_regex_atom operand(const editor *pen, uint32_t choice) {
    return (fsm_regex_atom){.symbols = choice < pen->symbol_count ? (uint64_t)1 << choice : 0};
}

static bool is(const editor *pen, uint32_t at, fsm_piece_kind kind) {
    return pen->atoms[at].kind == kind;
}

static bool operand_starts(const editor *pen, uint32_t at) {
    return is(pen, at, FSM_PIECE_OPERAND) || is(pen, at, FSM_PIECE_OPEN);
}

static bool operand_ends_before(const editor *pen, uint32_t at) {
    return at > 0 && !is(pen, at - 1, FSM_PIECE_OPEN) && !is(pen, at - 1, FSM_PIECE_UNION);
}

static void keep(editor *pen, uint32_t from, uint32_t to) {
    memcpy(&pen->edited.atoms[pen->edited.count], &pen->atoms[from],
           (to - from) * sizeof *pen->atoms);
    pen->edited.count += to - from;
}

static void put(editor *pen, fsm_regex_atom atom, uint32_t before) {
    atom.offset = pen->atoms[before].offset;
    pen->edited.atoms[pen->edited.count++] = atom;
}

/* Completes the edited expression with the atoms from `rest` on. */
static void offer(editor *pen, fsm_regex_edit_kind kind, uint32_t at, uint32_t rest) {
    keep(pen, rest, pen->count);
    const fsm_regex_edit edit = {kind, pen->atoms[at].offset, pen->atoms[rest].offset};
    pen->stopped = pen->stopped || !pen->visit(pen->data, &pen->edited, edit);
    pen->edited.count = 0;
}

static void add(editor *pen, uint32_t at, fsm_regex_atom atom) {
    keep(pen, 0, at);
    put(pen, atom, at);
    offer(pen, FSM_REGEX_EDIT_ADD, at, at);
}

static void change(editor *pen, uint32_t at, fsm_regex_atom atom) {
    if (!fsm_same_atom(pen->atoms[at], atom)) {
        keep(pen, 0, at);
        put(pen, atom, at);
        offer(pen, FSM_REGEX_EDIT_CHANGE, at, at + 1);
    }
}

static void drop(editor *pen, uint32_t at, uint32_t count) {
    keep(pen, 0, at);
    offer(pen, FSM_REGEX_EDIT_DROP, at, at + count);
}

static void change_count(editor *pen, uint32_t at) {
    const fsm_regex_atom old = pen->atoms[at];
    const bool bounded = old.most != FSM_UNBOUNDED;
    if (old.least < 2 && (!bounded || old.most < 2)) {
        return;
    }
    fsm_regex_atom other = old;
    other.most = bounded ? FSM_UNBOUNDED : old.least;
    change(pen, at, other);
    for (int least = old.least - 1; least <= old.least + 1; least++) {
        for (int most = old.most - bounded; most <= old.most + bounded; most++) {
            other.least = (uint8_t)least;
            other.most = (uint8_t)most;
            if (least >= 0 && least <= most && least <= FSM_MAX_REPAIR_POSITIONS) {
                change(pen, at, other);
            }
        }
    }
}

static void edit_operators(editor *pen, uint32_t at) {
    const bool is_operator = is(pen, at, FSM_PIECE_REPEAT) || is(pen, at, FSM_PIECE_UNION);
    if (!operand_ends_before(pen, at)) {
        return;
    }
    for (uint32_t i = 0; i < REPEAT_COUNT; i++) {
        if (is_operator) {
            change(pen, at, repeats[i]);
        }
        if (!is(pen, at, FSM_PIECE_REPEAT)) {
            add(pen, at, repeats[i]);
        }
    }
    if (operand_starts(pen, at)) {
        add(pen, at, bar);
    }
    if (is_operator) {
        drop(pen, at, 1);
        change(pen, at, bar);
    }
    if (is(pen, at, FSM_PIECE_REPEAT)) {
        change_count(pen, at);
    }
}

static void edit_symbols(editor *pen, uint32_t at) {
    /* Before the change to ε, which means the same and reads worse. */
    if (is(pen, at, FSM_PIECE_OPERAND) && is(pen, at + 1, FSM_PIECE_REPEAT) &&
        (operand_ends_before(pen, at) || operand_starts(pen, at + 2))) {
        drop(pen, at, 2);
    }
    for (uint32_t choice = 0; choice <= pen->symbol_count; choice++) {
        if (is(pen, at, FSM_PIECE_OPERAND)) {
            change(pen, at, operand(pen, choice));
        }
        if (choice < pen->symbol_count) {
            add(pen, at, operand(pen, choice));
        }
    }
    if (is(pen, at, FSM_PIECE_OPERAND)) {
        drop(pen, at, 1);
    }
}

static bool choice_ends_before(const editor *pen, uint32_t at) {
    return !operand_starts(pen, at) && !is(pen, at, FSM_PIECE_REPEAT);
}

static void edit_choices(editor *pen, uint32_t at) {
    const bool is_operand = is(pen, at, FSM_PIECE_OPERAND);
    const bool is_choice =
        is_operand && !operand_ends_before(pen, at) && choice_ends_before(pen, at + 1);
    if (is_choice && at > 0 && is(pen, at - 1, FSM_PIECE_UNION)) {
        drop(pen, at - 1, 2);
    } else if (is_choice && is(pen, at + 1, FSM_PIECE_UNION)) {
        drop(pen, at, 2);
    }
    const bool ends_choices = is(pen, at, FSM_PIECE_CLOSE) || is(pen, at, FSM_PIECE_END);
    for (uint32_t choice = 0; choice <= pen->symbol_count; choice++) {
        if (ends_choices) {
            keep(pen, 0, at);
            put(pen, bar, at);
            put(pen, operand(pen, choice), at);
            offer(pen, FSM_REGEX_EDIT_ADD, at, at);
        } else if (is_operand && !is_choice && choice < pen->symbol_count &&
                   (pen->atoms[at].symbols >> choice & 1) == 0) {
            keep(pen, 0, at);
            put(pen, opening, at);
            keep(pen, at, at + 1);
            put(pen, bar, at + 1);
            put(pen, operand(pen, choice), at + 1);
            put(pen, closing, at + 1);
            offer(pen, FSM_REGEX_EDIT_ADD, at + 1, at + 1);
        }
    }
    /* A class gains or loses a symbol. */
    const uint64_t members = pen->atoms[at].symbols;
    for (uint64_t left = members & (members - 1) ? members : 0; left != 0; left &= left - 1) {
        change(pen, at, (fsm_regex_atom){.symbols = members & ~(left & -left)});
    }
    for (uint32_t choice = 0; is_choice && (members & (members - 1)) && choice < pen->symbol_count;
         choice++) {
        change(pen, at, (fsm_regex_atom){.symbols = members | operand(pen, choice).symbols});
    }
}

static void enclose(editor *pen, uint32_t from, uint32_t to, const fsm_regex_atom *repeat) {
    keep(pen, 0, from);
    put(pen, opening, from);
    keep(pen, from, to);
    put(pen, closing, to);
    if (repeat != NULL) {
        put(pen, *repeat, to);
    }
    offer(pen, FSM_REGEX_EDIT_ADD_BRACKETS, from, to);
}

static void drop_brackets(editor *pen, uint32_t open, uint32_t close) {
    for (uint32_t after = 1; after <= 1U + is(pen, close + 1, FSM_PIECE_REPEAT); after++) {
        keep(pen, 0, open);
        keep(pen, open + 1, close);
        offer(pen, FSM_REGEX_EDIT_DROP, open, close + after);
    }
}

static void edit_brackets(editor *pen, uint32_t from) {
    uint32_t depth = 0;
    uint32_t operands = 0;
    bool has_union = false;
    for (uint32_t at = from; operand_starts(pen, from) && !is(pen, at, FSM_PIECE_END); at++) {
        if (depth == 0 && is(pen, at, FSM_PIECE_CLOSE)) {
            break;
        }
        operands += depth == 0 && operand_starts(pen, at);
        has_union = has_union || (depth == 0 && is(pen, at, FSM_PIECE_UNION));
        depth += is(pen, at, FSM_PIECE_OPEN);
        depth -= is(pen, at, FSM_PIECE_CLOSE);
        if (depth == 0 && operands == 1 && is(pen, at, FSM_PIECE_CLOSE)) {
            drop_brackets(pen, from, at);
        }
        if (depth > 0 || operands < 2 || is(pen, at, FSM_PIECE_UNION)) {
            continue;
        }
        const bool repeated = is(pen, at + 1, FSM_PIECE_REPEAT);
        if (has_union || repeated) {
            enclose(pen, from, at + 1, NULL);
        }
        for (uint32_t i = 0; i < REPEAT_COUNT && !repeated; i++) {
            enclose(pen, from, at + 1, &repeats[i]);
        }
    }
}

void fsm_visit_regex_edits(const fsm_atom_list *source, uint32_t symbol_count,
                           fsm_edit_visitor *visit, void *data) {
    static void (*const sorts[])(editor *, uint32_t) = {edit_operators, edit_symbols, edit_brackets,
                                                        edit_choices};
    editor pen = {source->atoms, source->count, symbol_count, visit, data, false, {0}};
    for (size_t sort = 0; sort < sizeof sorts / sizeof *sorts; sort++) {
        for (uint32_t at = 0; at < pen.count && !pen.stopped; at++) {
            sorts[sort](&pen, at);
        }
    }
}
