/* One question of an assignment: what the rubric says, and what follows from it. */
#ifndef GRADER_ASSESS_PROBLEM_H
#define GRADER_ASSESS_PROBLEM_H

#include "core/combine.h"
#include "grader/read/read.h"

typedef enum { CREDIT_PARTIAL, CREDIT_ALL_OR_NOTHING } credit_mode;

/* Shares are fractions of the problem's points. */
typedef struct {
    credit_mode mode;
    /* edit_cost: the share that one edit costs; negative for the default, which depends on size. */
    double edit_cost;
    /* max_partial: the largest share that a wrong answer can earn. */
    double max_partial;
    /* round_to: scores are multiples of this many points; 0 for the default. */
    double round_to;
    /* wrong_form: the share for the right language in the wrong form. */
    double wrong_form;
} credit_rules;

#define DEFAULT_CREDIT_RULES ((credit_rules){CREDIT_PARTIAL, -1, 0.9, 0, 0.5})

/* "union", "intersection" and "difference". */
extern const char *const operation_names[FSM_DIFFERENCE + 1];

typedef enum { ORDER_ANY, ORDER_LEFTMOST, ORDER_RIGHTMOST } derivation_order;
/* "any", "leftmost" and "rightmost". */
extern const char *const derivation_order_names[ORDER_RIGHTMOST + 1];

/* Whether a grammar in Chomsky normal form must keep ε. Books differ. */
typedef enum { EMPTY_WORD_UNSAID, EMPTY_WORD_REQUIRED, EMPTY_WORD_OPTIONAL } empty_word_rule;
/* "unsaid", "required" and "optional". */
extern const char *const empty_word_names[EMPTY_WORD_OPTIONAL + 1];

enum { MOST_WORDS_ASKED = 50 };

/* A language as a rubric gives it. */
typedef struct {
    /* NULL only for a description that is not regular. */
    const reading *read;
    /* The `language` as it was parsed, or NULL. */
    const struct description *stated;
} language_source;

typedef struct {
    language_source source;
    /* For the finite family. */
    fsm_machine machine;
    /* Canonical, over the problem's alphabet; set by problem_prepare(). */
    fsm_dfa minimal;
    /* In points. */
    double score;
    const char *message;
    place at;
} known_mistake;

typedef struct {
    /* What the rubric says. */
    const char *id;
    const char *prompt;
    double points;
    const struct task *task;
    machine_form form;
    plus_meaning plus;
    /* Empty for the reference's own; problem_prepare() fills it in. */
    fsm_names alphabet;
    bool minimal;
    bool complete;
    /* 0 for no limit. */
    uint32_t max_states;
    /* For every PDA whose file does not say: the answer, the key and the given one. */
    fsm_pda_acceptance acceptance;
    /* The devices in the question, which students see: two for `compare`. */
    uint32_t given_count;
    reading given[2];
    /* The word of a `trace`, `derivation` or `cyk` problem, as typed. */
    const char *word;
    /* For `derivation`. */
    derivation_order order;
    /* For `cnf`. */
    empty_word_rule empty_word;
    /* For `product`. */
    fsm_operation operation;
    /* For `words`: how many of each kind to give, by fsm_acceptance. */
    uint32_t words_asked[2];
    /* For `partition`: the rubric has `rounds: stepwise`. */
    bool stepwise_rounds;
    /* The rubric's `reference`, `regex` or `language`; NULL too if that is not regular. */
    const reading *key;
    /* The rubric's `language` as it was parsed, or NULL. */
    const struct description *language;
    /* In a kit, what stands in for the key (grader/assess/sealed.h); else NULL. */
    const struct sealed_key *sealed;
    credit_rules credit;
    uint32_t mistake_count;
    known_mistake *mistakes;
    /* A kit left the known mistakes out, so it cannot score an `incorrect` answer. */
    bool mistakes_withheld;
    feedback_level feedback;
    /* Where the problem begins in the rubric. */
    place at;

    /* What problem_prepare() derives. */
    read_hints hints;
    const struct family *family;
    /* The context-free family's reference (context_free/standard.h), or NULL. */
    const struct listed_standard *standard;
    /* The finite family's. A sealed problem and a step task have none. */
    bool has_reference;
    /* Over the problem's alphabet. */
    fsm_machine reference;
    fsm_dfa minimal_reference;
    /* Machines with output are compared as Mealy machines; minimal_reference then is one. */
    bool ignore_first_output;
    /* What the reference's own terms let feedback say (feedback/misreadings.h), or NULL. */
    const struct misreadings *misreadings;
    /* For `lint`: a sentence on the right answer, or NULL; and what may be wrong with the problem.
     */
    const char *preview;
    note_list doubts;
    /* The task's own. */
    const void *prepared;
} problem;

/*
 * Checks that the problem makes sense for its task, and sets `form` and `minimal` where the task
 * implies them. Afterwards threads may share it.
 */
outcome problem_prepare(context *cx, problem *question);

/* Whether a prepared problem is about acceptors, or how its machines with output are compared. */
fsm_kind problem_kind(const problem *question);

/* Refuses a symbol that the problem's alphabet lacks. `role` names what has it. */
outcome problem_check_symbols(context *cx, const problem *question, fsm_names symbols,
                              const char *role);
/* One of the problem's machines over its alphabet. `role` names it if it has a stray symbol. */
outcome problem_widen(context *cx, const problem *question, const fsm_machine *machine,
                      const char *role, fsm_machine *widened);

#endif
