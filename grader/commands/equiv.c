#include <string.h>

#include "core/minimize.h"
#include "grader/assess/context_free/explain.h"
#include "grader/cli/machine_file.h"
#include "grader/commands/commands.h"
#include "grader/present/comparison.h"
#include "grader/present/lecture/comparison.h"
#include "grader/read/description/description.h"
#include "grader/support/together.h"

enum { OPTION_METHOD = READING_OPTION_COUNT, OPTION_STEPS };
/* Below this, starting a thread costs more than it saves. */
enum { MANY_MOVES = 20000 };

static const option options[] = {
    READING_OPTIONS,
    {"method", 0, "both|product|isomorphism", "how to decide (default: both, which must agree)"},
    {"steps", 0, NULL, "show the table of state pairs, or of words by length"},
};

/* What the answer is likely to be, which settles doubts in reading it. */
static machine_form form_like(const reading *reference) {
    if (reference != NULL && has_machine(reference)) {
        return form_for_kind(reference->machine.kind, FORM_ANY);
    }
    return reference != NULL && reference->pda != NULL ? FORM_PDA : FORM_CFG;
}

static fsm_names symbols_of_source(language_source source) {
    if (source.read == NULL) {
        return source.stated->hints.alphabet;
    }
    return has_machine(source.read) ? source.read->machine.symbols : symbols_of(source.read);
}

/* A condition that is not regular serves only for an answer that need not be. */
static outcome read_both(context *cx, const invocation *call, note_list *notes,
                         language_source *reference, reading *answer) {
    read_hints hints;
    const outcome first =
        first_machine_read(cx, call, call->operands[1], "reference", notes, &hints, reference);
    const trouble fault = cx->trouble;
    if (first != OUTCOME_REFUSED || strcmp(fault.code, "not-regular") != 0) {
        TRY(first);
    }
    TRY_CORE(cx, fsm_alphabet_union(arena_of(cx), hints.alphabet, symbols_of_source(*reference),
                                    &hints.alphabet));
    if (reference->read != NULL) {
        hints.outputs = reference->read->machine.outputs;
    }
    hints.form = form_like(reference->read);
    TRY(machine_file_read(cx, call->operands[1], &hints, NULL, notes, answer));
    if (first != OUTCOME_OK && device_of(answer) == DEVICE_MACHINE) {
        cx->trouble = fault;
        return first;
    }
    return note_unshared_symbols(cx, symbols_of_source(*reference), symbols_of(answer), notes);
}

/* The product alone needs no minimal machines, so their sizes are given only where that is cheap.
 */
static outcome add_small_minimal(context *cx, const fsm_machine *machine, fsm_dfa *minimal) {
    const fsm_limits allowed = cx->work.limits;
    cx->work.limits = (fsm_limits){(uint32_t)answer_limits.states, answer_limits.steps};
    const fsm_status status = fsm_canonical(&cx->work, machine, minimal);
    cx->work.limits = allowed;
    return status == FSM_NO_MEMORY ? out_of_memory(cx) : OUTCOME_OK;
}

static outcome compare_machines(context *cx, const invocation *call, const fsm_machine *reference,
                                const fsm_machine *answer, document *steps,
                                comparison_verdict *verdict) {
    const fsm_method method = (fsm_method)option_choice(call, OPTION_METHOD, FSM_METHOD_BOTH);
    fsm_comparison comparison;
    const bool large = reference->first_move[reference->state_count] >= MANY_MOVES;
    const fsm_compare_options how = {.method = method, .run_together = large ? run_together : NULL};
    TRY_CORE(cx, fsm_compare(&cx->work, reference, answer, how, &comparison));
    if (method == FSM_METHOD_PRODUCT) {
        TRY(add_small_minimal(cx, &comparison.reference, &comparison.minimal_reference));
        TRY(add_small_minimal(cx, &comparison.answer, &comparison.minimal_answer));
    }
    if (call->values[OPTION_STEPS] != NULL) {
        TRY(comparison_steps(cx, &comparison, steps));
    }
    return verdict_on_machines(cx, &comparison, verdict);
}

static outcome compare_words(context *cx, const invocation *call, language_source source,
                             const reading *answer, document *steps, note_list *notes,
                             comparison_verdict *verdict) {
    if (answer->machine.kind != FSM_ACCEPTOR ||
        (source.read != NULL && source.read->machine.kind != FSM_ACCEPTOR)) {
        return REFUSE(cx, "wrong-kind", NOWHERE,
                      "a machine with output cannot be compared with a grammar or a PDA");
    }
    use_steps_of_grading(cx, call);
    listed_language reference;
    listed_comparison found;
    TRY(list_language(cx, source, symbols_of_source(source), &reference));
    TRY(compare_with_listed(cx, &reference, language_of(answer), FSM_STOP_AT_A_DIFFERENCE, &found));
    if (call->values[OPTION_STEPS] != NULL) {
        TRY(listed_comparison_steps(cx, &reference, answer, &found, steps));
    }
    *verdict = (comparison_verdict){.counterexample = found.counterexample, .checked_to = FSM_NONE};
    if (found.counterexample != NULL) {
        TRY(hint_at_conventions(cx, judge_by_listed, &reference, answer, notes));
        return word_verdict_sentence(cx, answer, found.counterexample, &verdict->difference);
    }
    if (found.is_exact) {
        return OUTCOME_OK;
    }
    verdict->checked_to = found.words.checked_to;
    return doubt_bound(cx, answer, &found.grammar, verdict->checked_to, notes);
}

static outcome run(context *cx, invocation *call) {
    language_source reference;
    reading answer;
    note_list notes = {0};
    TRY(read_both(cx, call, &notes, &reference, &answer));
    document steps = {0};
    comparison_verdict verdict;
    if (reference.read != NULL && has_machine(reference.read) && has_machine(&answer)) {
        TRY(compare_machines(cx, call, &reference.read->machine, &answer.machine, &steps,
                             &verdict));
    } else {
        TRY(compare_words(cx, call, reference, &answer, &steps, &notes, &verdict));
    }
    call->status = verdict.counterexample == NULL ? EXIT_SAME : EXIT_DIFFERENT;
    if (call->json) {
        return json_print(cx, json_from_comparison(cx, &verdict, &steps, &notes));
    }
    TRY(print_notes(cx, &notes));
    text out = text_start(cx);
    document_add(&out, MARKUP_TEXT, &steps);
    comparison_add(&out, colour_for(stdout), &verdict);
    return text_flush(&out, stdout);
}

const command equiv_command = {
    .name = "equiv",
    .operands = "REFERENCE ANSWER",
    .min_operands = 2,
    .max_operands = 2,
    .summary = "compare two machines or grammars",
    .description =
        "Decides whether two machines accept the same words, or give the same outputs.\n"
        "If not, it shows the shortest word that tells them apart. Each file may be a\n"
        "table, a JFLAP file, a regular expression, a grammar or a PDA. Where one is not\n"
        "regular, all words are compared up to a length, which more steps raise.\n"
        "The exit status is 0 if they are equivalent, 1 if not, and 2 for an error.\n",
    .examples = "fsmgrade equiv reference.csv answer.jff\n"
                "fsmgrade equiv nfa.csv dfa.csv --steps\n"
                "fsmgrade equiv grammar.txt pda.csv --accept empty-stack\n"
                "fsmgrade equiv --language 'value mod 5 = 0' answer.csv\n",
    .options = options,
    .option_count = COUNT_OF(options),
    .limits = &tool_limits,
    .shows = SHOWS_ANSWER_LIMITS,
    .run = run,
};
