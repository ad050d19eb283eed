#include "grader/rubric/alphabet.h"

#include <string.h>

#include "grader/rubric/names.h"
#include "grader/rubric/values.h"

static outcome add_symbol(context *cx, fsm_interner *symbols, bytes name, place at) {
    const uint32_t known = symbols->count;
    const uint32_t id = fsm_intern(symbols, name.data, name.length);
    if (id == FSM_NONE) {
        return out_of_memory(cx);
    }
    const char *symbol = symbols->items[id];
    if (symbols->count == known) {
        return REFUSE(cx, "bad-alphabet", at, "the alphabet has \"%s\" twice", symbol);
    }
    if (*symbol == '\0' || strcmp(symbol, "ε") == 0 || strcmp(symbol, "ϵ") == 0) {
        return REFUSE(cx, "bad-alphabet", at,
                      "the empty word is not a symbol; leave it out of the alphabet");
    }
    if (!is_one_line(symbol) || symbol[0] == ' ' || symbol[name.length - 1] == ' ') {
        return REFUSE(cx, "bad-alphabet", at,
                      "no table can head a column \"%s\"; give the symbol a name, such as space",
                      symbol);
    }
    if (symbols->count > cx->limits.symbols) {
        return OVER_LIMIT(cx, at,
                          "the alphabet has more than %llu symbols; --max-symbols raises the limit",
                          (unsigned long long)cx->limits.symbols);
    }
    return OUTCOME_OK;
}

static bool both_within(bytes item, char low, char high) {
    return item.data[0] >= low && item.data[0] <= high && item.data[2] >= low &&
           item.data[2] <= high;
}

static bool is_range(bytes item) {
    return item.length == 3 && item.data[1] == '-' &&
           (both_within(item, '0', '9') || both_within(item, 'a', 'z') ||
            both_within(item, 'A', 'Z'));
}

static outcome add_item(context *cx, fsm_interner *symbols, bytes item, place at) {
    if (!is_range(item)) {
        return add_symbol(cx, symbols, item, at);
    }
    if (item.data[0] > item.data[2]) {
        return REFUSE(cx, "bad-alphabet", at, "the range %.3s runs backwards; write %c-%c",
                      item.data, item.data[2], item.data[0]);
    }
    for (char symbol = item.data[0]; symbol <= item.data[2]; symbol++) {
        TRY(add_symbol(cx, symbols, (bytes){&symbol, 1}, at));
    }
    return OUTCOME_OK;
}

static bool is_one_character(const char *string) {
    size_t characters = 0;
    for (; *string != '\0'; string++) {
        characters += ((unsigned char)*string & 0xC0) != 0x80;
    }
    return characters == 1;
}

static outcome add_line(context *cx, fsm_interner *symbols, const node *line) {
    static const char separators[] = ", \n";
    const char *at = line->text + strspn(line->text, separators);
    if (strpbrk(at, "{[") == at) {
        return REFUSE(cx, "bad-alphabet", line->at,
                      "write the alphabet as a list without quotes around it, such as [0, 1]");
    }
    while (*at != '\0') {
        const size_t length = strcspn(at, separators);
        TRY(add_item(cx, symbols, (bytes){at, length}, line->at));
        at += length + strspn(at + length, separators);
    }
    if (symbols->count == 1 && !is_one_character(symbols->items[0])) {
        return REFUSE(cx, "bad-alphabet", line->at,
                      "\"%s\" could be one symbol or several; write a list, such as [0, 1]",
                      symbols->items[0]);
    }
    return OUTCOME_OK;
}

/* To YAML, the set {a, b} is a map whose keys have no values. */
static outcome add_items(context *cx, fsm_interner *symbols, const node *collection) {
    for (const node *item = collection->first; item != NULL; item = item->next) {
        const char *name = item->key;
        if (name == NULL) {
            TRY(value_text(cx, item, &name));
        } else if (item->kind != NODE_EMPTY) {
            return value_check_list(cx, collection, "[0, 1]");
        }
        TRY(add_item(cx, symbols, (bytes){name, strlen(name)}, item->at));
    }
    return OUTCOME_OK;
}

outcome value_alphabet(context *cx, const node *value, fsm_names *alphabet) {
    if (value == NULL) {
        return OUTCOME_OK;
    }
    fsm_interner symbols = {.arena = arena_of(cx)};
    TRY(value->kind == NODE_TEXT ? add_line(cx, &symbols, value) : add_items(cx, &symbols, value));
    if (symbols.count == 0) {
        return REFUSE(cx, "bad-alphabet", value->at,
                      "the alphabet is empty; list its symbols, such as [0, 1], or remove the key");
    }
    return from_core(cx, fsm_alphabet_make(arena_of(cx), fsm_interner_finish(&symbols), alphabet));
}
