/* The edits of a grammar, and a recogniser that is quick on short words. */
#include <string.h>

#include "core/internal/device_edits.h"

enum { LONGEST_ADDED_RULE = 8, POSITIONS = FSM_LONGEST_TEST_WORD + 1 };

typedef struct {
    fsm_editor base;
    fsm_grammar original;
    fsm_grammar edited;
    fsm_rule *rules;
    /* Every variable and symbol. */
    fsm_items terms;
    /*
     * Sets of positions in the word last tried, as bits: where each symbol stands, and for each
     * position and variable, where the words that it derives from there end.
     */
    uint64_t *places;
    uint64_t *ends;
} grammar_editor;

static void list_further_changes(const fsm_editor *base, const fsm_device_edit *first,
                                 fsm_edit_list *list) {
    const grammar_editor *editor = (const grammar_editor *)base;
    const fsm_items body = {first->rule.body.terms, first->rule.body.length, sizeof(fsm_element)};
    for (uint32_t i = 0; i < fsm_respelling_count(body, editor->terms); i++) {
        const fsm_items made = fsm_respelling(list->arena, body, editor->terms, i);
        const fsm_rule changed = {first->rule.head, {made.count, made.items}};
        fsm_edit_list_add(list, (fsm_device_edit){FSM_CHANGE_PART, first->index, .rule = changed});
    }
}

static void list_changes(const fsm_editor *base, fsm_edit_list *list) {
    const grammar_editor *editor = (const grammar_editor *)base;
    const fsm_grammar *grammar = &editor->original;
    /* First, since it is the fix to name where all the rules are right. */
    for (uint32_t v = 0; v < grammar->variables.count; v++) {
        fsm_edit_list_add(list, (fsm_device_edit){.kind = FSM_SET_START, .index = v});
    }
    for (uint32_t r = 0; r < grammar->rule_count; r++) {
        const fsm_rule rule = grammar->rules[r];
        list_further_changes(base, &(fsm_device_edit){FSM_CHANGE_PART, r, .rule = rule}, list);
        for (fsm_variable head = {0}; head.id < grammar->variables.count; head.id++) {
            fsm_edit_list_add(list,
                              (fsm_device_edit){FSM_CHANGE_PART, r, .rule = {head, rule.body}});
        }
        fsm_edit_list_add(list, (fsm_device_edit){.kind = FSM_REMOVE_PART, .index = r});
    }
}

static void apply(fsm_editor *base, const fsm_device_edit *edits, uint32_t count) {
    grammar_editor *editor = (grammar_editor *)base;
    fsm_grammar *edited = &editor->edited;
    edited->start = editor->original.start;
    edited->rule_count = 0;
    for (uint32_t r = 0; r < editor->original.rule_count; r++) {
        const fsm_device_edit *edit = fsm_edit_of_part(edits, count, r);
        if (edit == NULL || edit->kind == FSM_CHANGE_PART) {
            editor->rules[edited->rule_count++] =
                edit == NULL ? editor->original.rules[r] : edit->rule;
        }
    }
    for (uint32_t i = 0; i < count; i++) {
        if (edits[i].kind == FSM_ADD_PART) {
            editor->rules[edited->rule_count++] = edits[i].rule;
        } else if (edits[i].kind == FSM_SET_START) {
            edited->start.id = edits[i].index;
        }
    }
}

static uint64_t *ends_from(const grammar_editor *editor, uint32_t position) {
    return editor->ends + (size_t)position * editor->original.variables.count;
}

/* Where the term can end if it begins at one of `positions`. */
static uint64_t after(const grammar_editor *editor, uint64_t positions, fsm_element term) {
    if (!term.is_variable) {
        return (positions & editor->places[term.id]) << 1;
    }
    uint64_t reached = 0;
    for (; positions != 0; positions &= positions - 1) {
        reached |= ends_from(editor, (uint32_t)__builtin_ctzll(positions))[term.id];
    }
    return reached;
}

/* From the right, so that only what begins at one position needs a fixed point. */
static void fill_ends(const grammar_editor *editor, fsm_word word) {
    const fsm_grammar *grammar = &editor->edited;
    memset(editor->places, 0, grammar->symbols.count * sizeof *editor->places);
    memset(editor->ends, 0,
           ((size_t)word.length + 1) * grammar->variables.count * sizeof *editor->ends);
    for (uint32_t at = 0; at < word.length; at++) {
        editor->places[word.symbols[at].id] |= UINT64_C(1) << at;
    }
    for (uint32_t at = word.length + 1; at-- > 0;) {
        uint64_t *ends = ends_from(editor, at);
        for (bool grew = true; grew;) {
            grew = false;
            for (uint32_t r = grammar->rule_count; r-- > 0;) {
                const fsm_rule *rule = &grammar->rules[r];
                uint64_t reached = UINT64_C(1) << at;
                for (uint32_t i = 0; reached != 0 && i < rule->body.length; i++) {
                    reached = after(editor, reached, rule->body.terms[i]);
                }
                grew |= (reached & ~ends[rule->head.id]) != 0;
                ends[rule->head.id] |= reached;
            }
        }
    }
}

static fsm_status holds(fsm_editor *base, fsm_word word, bool *derived) {
    const grammar_editor *editor = (const grammar_editor *)base;
    fill_ends(editor, word);
    *derived = (editor->ends[editor->edited.start.id] >> word.length & 1) != 0;
    return FSM_OK;
}

static void add_for_every_head(const grammar_editor *editor, fsm_phrase body, fsm_edit_list *list) {
    for (fsm_variable head = {0}; head.id < editor->original.variables.count; head.id++) {
        fsm_edit_list_add(list, (fsm_device_edit){FSM_ADD_PART, FSM_NONE, .rule = {head, body}});
    }
}

/* The right sides with one more term that still derive a part of the word. */
static void add_longer(const grammar_editor *editor, fsm_phrase body, uint64_t reached,
                       fsm_edit_list *list) {
    const fsm_element *terms = editor->terms.items;
    for (uint32_t i = 0; i < body.length; i++) {
        reached = after(editor, reached, body.terms[i]);
    }
    for (uint32_t t = 0; t < editor->terms.count; t++) {
        fsm_element *longer = after(editor, reached, terms[t]) != 0
                                  ? FSM_NEW(list->arena, fsm_element, (size_t)body.length + 1)
                                  : NULL;
        for (uint32_t i = 0; longer != NULL && i <= body.length; i++) {
            longer[i] = i < body.length ? body.terms[i] : terms[t];
        }
        if (longer != NULL) {
            add_for_every_head(editor, (fsm_phrase){body.length + 1, longer}, list);
        }
    }
}

/* Where a new rule is used innermost, its right side derives a part of the word by the old ones. */
static void list_additions(fsm_editor *base, fsm_word missing, size_t most, fsm_edit_list *list) {
    const grammar_editor *editor = (const grammar_editor *)base;
    const uint64_t anywhere = UINT64_MAX >> (FSM_LONGEST_TEST_WORD - missing.length);
    fill_ends(editor, missing);
    add_for_every_head(editor, (fsm_phrase){0}, list);
    size_t extended = 0;
    for (uint32_t length = 0; length < LONGEST_ADDED_RULE; length++) {
        const size_t shorter = list->count;
        for (; extended < shorter && list->count <= most;
             extended += editor->original.variables.count) {
            add_longer(editor, list->items[extended].rule.body, anywhere, list);
        }
        if (list->count > most) {
            list->count = shorter;
            return;
        }
    }
}

fsm_status fsm_grammar_editor(fsm_workspace *work, const fsm_grammar *grammar, fsm_names symbols,
                              fsm_editor **editor) {
    fsm_arena *arena = &work->arena;
    fsm_grammar wide;
    FSM_TRY(fsm_grammar_widen(arena, grammar, symbols, &wide));
    const uint32_t term_count = wide.variables.count + wide.symbols.count;
    grammar_editor *made = FSM_NEW(arena, grammar_editor, 1);
    fsm_element *terms = FSM_NEW(arena, fsm_element, term_count);
    fsm_rule *rules = FSM_NEW(arena, fsm_rule, (size_t)wide.rule_count + FSM_MOST_DEVICE_EDITS);
    uint64_t *places = FSM_NEW(arena, uint64_t, wide.symbols.count);
    uint64_t *ends = FSM_NEW(arena, uint64_t, (size_t)POSITIONS * wide.variables.count);
    if (made == NULL || terms == NULL || rules == NULL || places == NULL || ends == NULL) {
        return FSM_NO_MEMORY;
    }
    for (uint32_t t = 0; t < term_count; t++) {
        terms[t] = t < wide.symbols.count ? (fsm_element){false, t}
                                          : (fsm_element){true, t - wide.symbols.count};
    }
    uint64_t size = 1;
    for (uint32_t r = 0; r < wide.rule_count; r++) {
        size += 1 + (uint64_t)wide.rules[r].body.length;
    }
    *made = (grammar_editor){.base = {.work = work,
                                      .original.grammar = &made->original,
                                      .edited.grammar = &made->edited,
                                      .change_count = 2 * size * term_count,
                                      .steps_a_symbol = size + wide.variables.count,
                                      .list_changes = list_changes,
                                      .list_further_changes = list_further_changes,
                                      .list_additions = list_additions,
                                      .apply = apply,
                                      .holds = holds},
                             .original = wide,
                             .edited = wide,
                             .rules = rules,
                             .terms = {terms, term_count, sizeof *terms},
                             .places = places,
                             .ends = ends};
    made->edited.rules = rules;
    *editor = &made->base;
    return FSM_OK;
}
