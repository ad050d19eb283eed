/* Models of the tasks on a given grammar. A problem's size sets the length of its word. */
#include <stdlib.h>
#include <string.h>

#include "core/grammar/cyk.h"
#include "core/grammar/normal_form.h"
#include "grader/assess/tasks/cyk.h"
#include "grader/support/rules.h"
#include "grader/support/variable_sets.h"
#include "tests/support/students.h"

enum { LONGEST_FORM = 100 };

/* Each name is one character, and each variable's last rule leads to a word soonest. */
static const char *const textbook_grammars[] = {
    "S -> aSbS | bSaS | ε",
    "S -> aSa | bSb | cSc | a | b",
    "S -> S+T | T\nT -> T*F | F\nF -> (S) | a | b",
    "S -> aB | bA\nA -> aS | bAA | a\nB -> bS | aBB | b",
    "S -> SAB | AB\nA -> aAb | c\nB -> bBa | Bc | a",
};

static const char *const normal_grammars[] = {
    "S -> AB | BC\nA -> BA | a\nB -> CC | b\nC -> AB | a",
    "S -> AB | BA | SS | AC | BD\nA -> a\nB -> b\nC -> SB\nD -> SA",
    "S -> AB\nA -> BB | a\nB -> AB | b",
};

static const char *const ambiguous_grammars[] = {
    "S -> S+S | S*S | (S) | a",
    "S -> aS | aSbS | ε",
    "S -> AB | C\nA -> aAb | ab\nB -> cBd | cd\nC -> aCd | aDd\nD -> bDc | bc",
    "S -> iS | iSeS | a",
};

static const fsm_grammar *give_grammar(trial *t, const char *const *grammars, size_t count) {
    const char *rules = grammars[trial_below(t, (uint32_t)count)];
    reading *given = &t->question.given[t->question.given_count++];
    if (read_device(t->cx, (bytes){rules, strlen(rules)}, &(read_hints){.form = FORM_CFG}, given) !=
        OUTCOME_OK) {
        abort();
    }
    return given->grammar;
}

static const char *some_symbol(trial *t) {
    const fsm_names symbols = t->question.given[0].grammar->symbols;
    return symbols.items[trial_below(t, symbols.count)];
}

/* How many of the next `places` places to slip at, if `slips` are left: this one or none. */
static bool slips_here(trial *t, uint32_t *slips, uint32_t places) {
    const bool here = trial_below(t, places) < *slips;
    *slips -= here;
    return here;
}

typedef struct {
    char form[LONGEST_FORM];
    text steps;
    uint32_t step_count;
} derivation_draft;

static char *first_variable(char *form) {
    return strpbrk(form, "ABCDFST");
}

static void apply(const fsm_grammar *grammar, derivation_draft *made, fsm_phrase body) {
    char *at = first_variable(made->form);
    memmove(at + body.length, at + 1, strlen(at));
    for (uint32_t i = 0; i < body.length; i++) {
        at[i] = fsm_element_name(grammar, body.terms[i])[0];
    }
    made->step_count++;
}

static void write_step(derivation_draft *made) {
    text_addf(&made->steps, " => %s", made->form[0] == '\0' ? "ε" : made->form);
}

/* Takes rules by chance for `free_steps`, then ends. A slip changes a terminal that is there. */
static derivation_draft derive(trial *t, rng choices, uint32_t free_steps, uint32_t slips) {
    const fsm_grammar *grammar = t->question.given[0].grammar;
    derivation_draft made = {"S", text_start(t->cx), 0};
    text_add(&made.steps, "S");
    for (const char *variable; (variable = first_variable(made.form)) != NULL;) {
        uint32_t chosen = 0;
        for (uint32_t r = 0, seen = 0; r < grammar->rule_count; r++) {
            if (grammar->variables.items[grammar->rules[r].head.id][0] == *variable &&
                (made.step_count >= free_steps || random_below(&choices, ++seen) == 0)) {
                chosen = r;
            }
        }
        apply(grammar, &made, grammar->rules[chosen].body);
        char *terminal = strpbrk(made.form + trial_below(t, 2) * strlen(made.form) / 2, "abc");
        const uint32_t places = made.step_count < free_steps ? free_steps - made.step_count : 1;
        if (terminal != NULL && slips_here(t, &slips, places)) {
            *terminal = *terminal == 'a' ? 'b' : 'a';
        }
        write_step(&made);
    }
    return made;
}

static uint32_t steps_for(const trial *t) {
    return 7 + t->size / 4;
}

/* The seed of the right derivation is kept after the word. */
static char *seed_of(trial *t) {
    return &t->word[LONGEST_FORM];
}

static void set_derivation(trial *t) {
    give_grammar(t, textbook_grammars, COUNT_OF(textbook_grammars));
    derivation_draft made;
    rng choices;
    do {
        choices = (rng){trial_below(t, UINT32_MAX)};
        made = derive(t, choices, steps_for(t), 0);
    } while (made.step_count < steps_for(t) || made.step_count > steps_for(t) * 3 / 2 ||
             strlen(made.form) > 40);
    memcpy(t->word, made.form, LONGEST_FORM);
    memcpy(seed_of(t), &choices, sizeof choices);
    t->question.word = t->word;
    t->question.order = ORDER_LEFTMOST;
}

static const char *slip_in_derivation(trial *t, uint32_t slips) {
    rng choices;
    memcpy(&choices, seed_of(t), sizeof choices);
    derivation_draft made = derive(t, choices, steps_for(t), slips);
    return trial_text(&made.steps);
}

/* Right rules chosen by chance, and perhaps the word put after them. */
static const char *guess_derivation(trial *t) {
    derivation_draft made = derive(t, (rng){trial_below(t, UINT32_MAX)}, steps_for(t), 0);
    if (trial_below(t, 2) == 0) {
        text_addf(&made.steps, " => %s", t->word);
    }
    return trial_text(&made.steps);
}

/* The word at once, or after the first rule, or spelt out one symbol at a time. */
static const char *lazy_derivation(trial *t) {
    const fsm_grammar *grammar = t->question.given[0].grammar;
    const uint32_t manner = trial_below(t, 3);
    derivation_draft made = {"S", text_start(t->cx), 0};
    text_add(&made.steps, "S");
    if (manner == 1) {
        apply(grammar, &made, grammar->rules[0].body);
        write_step(&made);
    }
    for (int length = 1; manner == 2 && t->word[length] != '\0'; length++) {
        text_addf(&made.steps, " => %.*sS", length, t->word);
    }
    text_addf(&made.steps, " => %s", t->word);
    return trial_text(&made.steps);
}

static void set_cyk(trial *t) {
    give_grammar(t, normal_grammars, COUNT_OF(normal_grammars));
    const uint32_t length = 5 + t->size / 10;
    do {
        for (uint32_t i = 0; i < length; i++) {
            t->word[i] = some_symbol(t)[0];
        }
    } while (strstr(t->word, "ab") == NULL || strstr(t->word, "ba") == NULL);
    t->question.word = t->word;
}

typedef enum { TABLE_WORKED, TABLE_GUESSED, TABLE_EMPTY, TABLE_FULL, TABLE_OF_STARTS } table_manner;

static const char *table_text(trial *t, uint32_t slips, table_manner manner) {
    const cyk_key *key = t->question.prepared;
    const uint32_t length = key->word.length;
    const uint32_t variables = key->grammar.variables.count;
    fsm_cyk_table table;
    if (fsm_cyk_blank(arena_of(t->cx), length, &table) != FSM_OK) {
        abort();
    }
    text out = text_start(t->cx);
    uint32_t places = length * (length - 1) / 2;
    for (fsm_word_part part = FSM_FIRST_PART; part.length > 0; part = fsm_next_part(length, part)) {
        const fsm_variable_set one = (fsm_variable_set)1 << trial_below(t, variables);
        const fsm_variable_set sets[] = {
            [TABLE_WORKED] = fsm_cyk_step(&key->grammar, key->word, &table, part),
            [TABLE_GUESSED] = trial_below(t, 3) == 0 ? 0 : one,
            [TABLE_EMPTY] = 0,
            [TABLE_FULL] = ((fsm_variable_set)1 << variables) - 1,
            [TABLE_OF_STARTS] = 1,
        };
        fsm_variable_set *set = fsm_cyk_cell(&table, part);
        *set = sets[part.length == 1 ? TABLE_WORKED : manner];
        *set ^= part.length > 1 && slips_here(t, &slips, places--) ? one : 0;
        text_addf(&out, "%s%s", variable_set_text(t->cx, &key->grammar, *set),
                  part.begin + part.length == length ? "\n" : ";");
    }
    return trial_text(&out);
}

static const char *slip_in_table(trial *t, uint32_t slips) {
    return table_text(t, slips, TABLE_WORKED);
}

static const char *guess_table(trial *t) {
    return table_text(t, 0, TABLE_GUESSED);
}

static const char *lazy_table(trial *t) {
    return table_text(t, 0, TABLE_EMPTY + trial_below(t, 3));
}

/* Short words settle these problems, and listing long ones would take most of the time. */
static void keep_to_short_words(trial *t) {
    limits few_steps = answer_limits;
    few_steps.steps = 50000;
    context_set_limits(t->cx, &few_steps);
}

static void set_ambiguity(trial *t) {
    keep_to_short_words(t);
    give_grammar(t, ambiguous_grammars, COUNT_OF(ambiguous_grammars));
}

static const char *guess_word(trial *t) {
    text out = text_start(t->cx);
    for (uint32_t left = 2 + trial_below(t, 6); left > 0; left--) {
        text_add(&out, some_symbol(t));
    }
    return trial_text(&out);
}

static const char *lazy_word(trial *t) {
    return trial_below(t, 2) == 0 ? "not ambiguous" : some_symbol(t);
}

static void set_normal_form(trial *t) {
    keep_to_short_words(t);
    give_grammar(t, textbook_grammars, COUNT_OF(textbook_grammars));
    t->question.empty_word = EMPTY_WORD_REQUIRED;
}

static void add_rule(text *out, const fsm_grammar *grammar, fsm_rule rule) {
    rule_add(out, grammar, rule);
    text_add_char(out, '\n');
}

static fsm_grammar normal_form_of(trial *t) {
    fsm_grammar after[FSM_CNF_STAGES];
    if (fsm_to_cnf(&t->cx->work, t->question.given[0].grammar, after) != FSM_OK) {
        abort();
    }
    return after[FSM_CNF_STAGES - 1];
}

static text begin_rules(trial *t, const fsm_grammar *grammar) {
    text out = text_start(t->cx);
    text_addf(&out, "start: %s\n", grammar->variables.items[grammar->start.id]);
    return out;
}

/* A slip leaves a terminal in the place of the variable that stands for it. */
static const char *slip_in_normal_form(trial *t, uint32_t slips) {
    const fsm_grammar normal = normal_form_of(t);
    const uint32_t first_new = t->question.given[0].grammar->variables.count;
    fsm_element terminals[LONGEST_FORM] = {{0}};
    bool stands_in[LONGEST_FORM] = {false};
    uint32_t places = 0;
    for (const fsm_rule *rule = normal.rules; rule < normal.rules + normal.rule_count; rule++) {
        if (rule->body.length == 1 && rule->head.id >= first_new &&
            rule->head.id != normal.start.id) {
            stands_in[rule->head.id] = true;
            terminals[rule->head.id] = rule->body.terms[0];
        }
    }
    for (const fsm_rule *rule = normal.rules; rule < normal.rules + normal.rule_count; rule++) {
        places += rule->body.length == 2 && stands_in[rule->body.terms[0].id];
    }
    text out = begin_rules(t, &normal);
    for (uint32_t r = 0; r < normal.rule_count; r++) {
        fsm_rule rule = normal.rules[r];
        fsm_element pair[2];
        if (rule.body.length == 2 && stands_in[rule.body.terms[0].id] &&
            slips_here(t, &slips, places--)) {
            pair[0] = terminals[rule.body.terms[0].id];
            pair[1] = rule.body.terms[1];
            rule.body.terms = pair;
        }
        add_rule(&out, &normal, rule);
    }
    return trial_text(&out);
}

/* The right heads and terminals, with pairs of variables chosen by chance. */
static const char *guess_normal_form(trial *t) {
    const fsm_grammar normal = normal_form_of(t);
    text out = begin_rules(t, &normal);
    for (uint32_t r = 0; r < normal.rule_count; r++) {
        fsm_rule rule = normal.rules[r];
        fsm_element pair[2];
        for (size_t i = 0; i < COUNT_OF(pair); i++) {
            pair[i] = fsm_variable_element(normal.rules[trial_below(t, normal.rule_count)].head);
        }
        rule.body.terms = rule.body.length == 2 ? pair : rule.body.terms;
        add_rule(&out, &normal, rule);
    }
    return trial_text(&out);
}

/* The question, perhaps with a new start variable. */
static const char *lazy_normal_form(trial *t) {
    const fsm_grammar *given = t->question.given[0].grammar;
    text out = text_start(t->cx);
    text_add(&out, trial_below(t, 2) == 0 ? "Z -> S\n" : "");
    for (uint32_t r = 0; r < given->rule_count; r++) {
        add_rule(&out, given, given->rules[r]);
    }
    return trial_text(&out);
}

const student_model grammar_task_students[] = {
    {"cnf", "", set_normal_form, slip_in_normal_form, guess_normal_form, lazy_normal_form},
    {"derivation", "", set_derivation, slip_in_derivation, guess_derivation, lazy_derivation},
    {"cyk", "", set_cyk, slip_in_table, guess_table, lazy_table},
    {"ambiguity", "", set_ambiguity, NULL, guess_word, lazy_word},
    {0},
};
