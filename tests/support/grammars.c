#include "tests/support/grammars.h"

#include <ctype.h>
#include <string.h>

#include "tests/support/require.h"

enum { MOST_VARIABLES = 8, SPANS = ORACLE_LONGEST_PARSE + 1, MOST_STATES = 4, HIGHEST = 12 };

fsm_grammar grammar_of(fsm_arena *arena, const char *rules) {
    fsm_grammar_builder builder;
    fsm_grammar_builder_init(&builder, arena);
    while (*rules != '\0') {
        const fsm_variable head = fsm_grammar_variable(&builder, (char[]){*rules, '\0'});
        fsm_element terms[64];
        uint32_t length = 0;
        for (rules += 2; *rules != '\0' && *rules != ' '; rules++) {
            const char name[] = {*rules, '\0'};
            terms[length++] = isupper((unsigned char)*rules)
                                  ? fsm_variable_element(fsm_grammar_variable(&builder, name))
                                  : fsm_symbol_element(fsm_grammar_symbol(&builder, name));
        }
        fsm_grammar_rule(&builder, head, (fsm_phrase){length, terms});
        rules += *rules == ' ';
    }
    fsm_grammar grammar;
    REQUIRE_OK(fsm_grammar_finish(&builder, (fsm_variable){0}, &grammar));
    return grammar;
}

static const fsm_names a_and_b = {2, (const char *const[]){"a", "b"}};

fsm_grammar random_grammar(fsm_arena *arena, rng *random) {
    const uint32_t variables = 1 + random_below(random, 4);
    char rules[128] = "";
    size_t at = 0;
    for (uint32_t r = 0, count = 2 + random_below(random, 3 * variables); r < count; r++) {
        rules[at++] = "SABC"[r < variables ? r : random_below(random, variables)];
        rules[at++] = ':';
        for (uint32_t length = random_below(random, 5); length > 0; length--) {
            const char *from = random_chance(random, 45) ? "SABC" : "abab";
            rules[at++] = from[random_below(random, from[0] == 'S' ? variables : 2)];
        }
        rules[at++] = ' ';
    }
    rules[at] = '\0';
    fsm_grammar grammar = grammar_of(arena, rules);
    REQUIRE_OK(fsm_grammar_widen(arena, &grammar, a_and_b, &grammar));
    return grammar;
}

fsm_pda random_pda(fsm_arena *arena, rng *random) {
    static const char *const names[MOST_STATES] = {"p", "q", "end", "t1"};
    static const uint32_t lengths[] = {0, 0, 0, 1, 1, 1, 1, 2};
    fsm_pda_builder builder;
    fsm_pda_builder_init(&builder, arena);
    fsm_pda_symbol(&builder, "b");
    fsm_pda_symbol(&builder, "a");
    const fsm_stack_symbol bottom = fsm_pda_stack_symbol(&builder, "Z");
    fsm_pda_stack_symbol(&builder, "A");
    const uint32_t states = 1 + random_below(random, MOST_STATES);
    for (uint32_t s = 0; s < states; s++) {
        const fsm_state state = fsm_pda_state(&builder, names[s]);
        if (random_chance(random, 40)) {
            fsm_pda_mark_final(&builder, state);
        }
    }
    for (uint32_t count = 2 + random_below(random, 4 * states); count > 0; count--) {
        fsm_symbol read[2];
        fsm_stack_symbol stack[6];
        for (size_t i = 0; i < 6; i++) {
            read[i % 2].id = random_below(random, 2);
            stack[i].id = random_below(random, 2);
        }
        fsm_pda_move move = {.from = {random_below(random, states)}};
        move.to.id = random_below(random, states);
        move.read = (fsm_word){lengths[1 + random_below(random, 7)], read};
        move.pop = (fsm_stack_word){lengths[random_below(random, 8)], stack};
        move.push =
            (fsm_stack_word){random_chance(random, 40) ? 0 : random_below(random, 4), stack + 2};
        fsm_pda_add_move(&builder, move);
    }
    fsm_pda pda;
    const fsm_stack_word initial = {random_chance(random, 70), &bottom};
    REQUIRE_OK(fsm_pda_finish(&builder, (fsm_state){0}, initial, &pda));
    pda.acceptance = random_chance(random, 50) ? FSM_BY_EMPTY_STACK : FSM_BY_FINAL_STATE;
    return pda;
}

typedef struct {
    const fsm_grammar *grammar;
    const char *word;
    uint32_t trees[MOST_VARIABLES][SPANS][SPANS];
} tree_table;

static uint32_t at_most_two(uint32_t count) {
    return count < 2 ? count : 2;
}

static uint32_t ways(const tree_table *table, fsm_phrase body, size_t from, size_t to) {
    if (body.length == 0) {
        return from == to;
    }
    const fsm_element first = body.terms[0];
    uint32_t sum = 0;
    for (size_t cut = from; cut <= to; cut++) {
        const uint32_t left = first.is_variable
                                  ? table->trees[first.id][from][cut]
                                  : cut == from + 1 && table->grammar->symbols.items[first.id][0] ==
                                                           table->word[from];
        if (left > 0) {
            sum += left * ways(table, (fsm_phrase){body.length - 1, body.terms + 1}, cut, to);
        }
    }
    return at_most_two(sum);
}

uint32_t oracle_tree_count(const fsm_grammar *grammar, const char *word) {
    tree_table table = {.grammar = grammar, .word = word};
    const size_t length = strlen(word);
    REQUIRE(length < SPANS && grammar->variables.count <= MOST_VARIABLES);
    for (size_t width = 0; width <= length; width++) {
        for (size_t from = 0; from + width <= length; from++) {
            for (bool changed = true; changed;) {
                uint32_t sums[MOST_VARIABLES] = {0};
                for (uint32_t r = 0; r < grammar->rule_count; r++) {
                    const fsm_rule *rule = &grammar->rules[r];
                    sums[rule->head.id] += ways(&table, rule->body, from, from + width);
                }
                changed = false;
                for (uint32_t v = 0; v < MOST_VARIABLES; v++) {
                    changed |= table.trees[v][from][from + width] != at_most_two(sums[v]);
                    table.trees[v][from][from + width] = at_most_two(sums[v]);
                }
            }
        }
    }
    return table.trees[grammar->start.id][0][length];
}

/* A stack of two kinds of symbol is a number: a 1, and then a bit for each, the top last. */
typedef struct {
    uint32_t state;
    uint32_t position;
    uint32_t stack;
} plain_configuration;

static bool take(const fsm_pda *pda, const fsm_pda_move *move, const char *word,
                 plain_configuration *at) {
    for (uint32_t i = 0; i < move->read.length; i++) {
        if (word[at->position++] != pda->symbols.items[move->read.symbols[i].id][0]) {
            return false;
        }
    }
    for (uint32_t i = 0; i < move->pop.length; i++, at->stack /= 2) {
        if (at->stack == 1 || at->stack % 2 != move->pop.symbols[i].id) {
            return false;
        }
    }
    for (uint32_t i = move->push.length; i-- > 0;) {
        at->stack = at->stack * 2 + move->push.symbols[i].id;
    }
    at->state = move->to.id;
    return true;
}

bool oracle_pda_accepts(const fsm_pda *pda, const char *word, uint32_t height) {
    REQUIRE(height <= HIGHEST && pda->stack_symbols.count <= 2);
    const size_t length = strlen(word);
    const size_t stacks = (size_t)2 << height;
    const size_t size = pda->states.count * (length + 1) * stacks;
    bool *seen = calloc(size, sizeof *seen);
    plain_configuration *queue = malloc((size + 1) * sizeof *queue);
    REQUIRE(seen != NULL && queue != NULL);
    queue[0] = (plain_configuration){pda->start.id, 0, pda->initial_stack.length > 0 ? 2 : 1};
    bool accepted = false;
    for (size_t next = 0, count = 1; next < count && !accepted; next++) {
        const plain_configuration now = queue[next];
        const bool emptied = now.stack == 1 && (next > 0 || !fsm_pda_marks_bottom(pda));
        accepted = now.position == length &&
                   (pda->acceptance == FSM_BY_EMPTY_STACK ? emptied : pda->final[now.state]);
        for (uint32_t m = 0; m < pda->move_count; m++) {
            plain_configuration then = now;
            if (pda->moves[m].from.id != now.state || !take(pda, &pda->moves[m], word, &then) ||
                then.stack >= stacks) {
                continue;
            }
            bool *mark = &seen[(then.state * (length + 1) + then.position) * stacks + then.stack];
            if (!*mark) {
                *mark = true;
                queue[count++] = then;
            }
        }
    }
    free(seen);
    free(queue);
    return accepted;
}
