#include "core/minimize.h"
#include "grader/cli/machine_file.h"
#include "grader/commands/commands.h"
#include "grader/present/comparison.h"
#include "grader/present/lecture/comparison.h"
#include "grader/support/together.h"

enum { OPTION_METHOD = READING_OPTION_COUNT, OPTION_STEPS };
/* Below this, starting a thread costs more than it saves. */
enum { MANY_MOVES = 20000 };

static const option options[] = {
    READING_OPTIONS,
    {"method", 0, "both|product|isomorphism", "how to decide (default: both, which must agree)"},
    {"steps", 0, NULL, "show the table of state pairs, and the isomorphism"},
};

static outcome read_both(context *cx, const invocation *call, note_list *notes, reading *reference,
                         reading *answer) {
    static const machine_form forms[] = {
        [FSM_ACCEPTOR] = FORM_ANY, [FSM_MOORE] = FORM_MOORE, [FSM_MEALY] = FORM_MEALY};
    read_hints hints;
    TRY(first_machine_read(cx, call, call->operands[1], "reference", notes, &hints, reference));
    hints.alphabet = reference->machine.symbols;
    hints.outputs = reference->machine.outputs;
    hints.form = forms[reference->machine.kind];
    return machine_file_read(cx, call->operands[1], &hints, NULL, notes, answer);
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

static outcome run(context *cx, invocation *call) {
    reading reference;
    reading answer;
    note_list notes = {0};
    TRY(read_both(cx, call, &notes, &reference, &answer));
    TRY(note_unshared_symbols(cx, reference.machine.symbols, answer.machine.symbols, &notes));

    const fsm_method method = (fsm_method)option_choice(call, OPTION_METHOD, FSM_METHOD_BOTH);
    fsm_comparison comparison;
    const bool large = reference.machine.first_move[reference.machine.state_count] >= MANY_MOVES;
    const fsm_compare_options how = {.method = method, .run_together = large ? run_together : NULL};
    TRY_CORE(cx, fsm_compare(&cx->work, &reference.machine, &answer.machine, how, &comparison));
    if (method == FSM_METHOD_PRODUCT) {
        TRY(add_small_minimal(cx, &comparison.reference, &comparison.minimal_reference));
        TRY(add_small_minimal(cx, &comparison.answer, &comparison.minimal_answer));
    }
    document steps = {0};
    if (call->values[OPTION_STEPS] != NULL) {
        TRY(comparison_steps(cx, &comparison, &steps));
    }
    call->status = comparison.verdict == FSM_EQUIVALENT ? EXIT_SAME : EXIT_DIFFERENT;
    if (call->json) {
        return json_print(cx, json_from_comparison(cx, &comparison, &steps, &notes));
    }
    TRY(print_notes(cx, &notes));
    text out = text_start(cx);
    document_add(&out, MARKUP_TEXT, &steps);
    TRY(comparison_add(&out, colour_for(stdout), &comparison));
    return text_flush(&out, stdout);
}

const command equiv_command = {
    .name = "equiv",
    .operands = "REFERENCE ANSWER",
    .min_operands = 2,
    .max_operands = 2,
    .summary = "compare two machines",
    .description = "Decides whether two machines accept the same words, or give the same outputs.\n"
                   "If not, it shows the shortest word that tells them apart. Each file may be a\n"
                   "table, a JFLAP file or a regular expression.\n"
                   "The exit status is 0 if they are equivalent, 1 if not, and 2 for trouble.\n",
    .examples = "fsmgrade equiv reference.csv answer.jff\n"
                "fsmgrade equiv nfa.csv dfa.csv --steps\n"
                "fsmgrade equiv --language 'value mod 5 = 0' answer.csv\n",
    .options = options,
    .option_count = COUNT_OF(options),
    .limits = &tool_limits,
    .shows = SHOWS_ANSWER_LIMITS,
    .run = run,
};
