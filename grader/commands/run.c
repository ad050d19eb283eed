#include "grader/cli/machine_file.h"
#include "grader/commands/commands.h"
#include "grader/present/lecture/trace.h"
#include "grader/support/words.h"

static const option options[] = {READING_OPTIONS};

static outcome run(context *cx, invocation *call) {
    read_hints hints;
    reading source;
    note_list notes = {0};
    TRY(first_machine_read(cx, call, NULL, NULL, &notes, &hints, &source));
    const size_t count = call->operand_count - 1;
    traced_word *runs = NEW(cx, traced_word, count);
    if (runs == NULL) {
        return out_of_memory(cx);
    }
    for (size_t i = 0; i < count; i++) {
        fsm_word word;
        TRY(word_parse(cx, call->operands[i + 1], source.machine.symbols, &word));
        TRY(trace_word(cx, &source.machine, word, &runs[i]));
    }
    if (call->json) {
        json_t *list = json_array();
        for (size_t i = 0; i < count; i++) {
            list = json_appended(list, json_from_traced_word(cx, &runs[i]));
        }
        return json_print(
            cx, json_pack("{s:o, s:o}", "runs", list, "notes", json_from_notes(cx, &notes)));
    }
    TRY(print_notes(cx, &notes));
    text out = text_start(cx);
    for (size_t i = 0; i < count; i++) {
        text_add(&out, i > 0 ? "\n" : "");
        TRY(traced_word_add(&out, colour_for(stdout), &runs[i]));
    }
    return text_flush(&out, stdout);
}

const command run_command = {
    .name = "run",
    .operands = "FILE WORD...",
    .min_operands = 2,
    .max_operands = SIZE_MAX,
    .summary = "trace words through a machine",
    .description = "Shows the state, or set of states, after each symbol, with the outputs of a\n"
                   "Moore or Mealy machine and one accepting execution of an NFA. Write the empty\n"
                   "word as \"\" or ε, and set long symbols off with spaces or commas. The exit\n"
                   "status is 0 whether or not the words are accepted.\n",
    .examples = "fsmgrade run nfa.csv abb \"\"\n"
                "fsmgrade run turnstile.csv \"coin push\"\n"
                "fsmgrade run --language 'count(a) >= 2 and ends b' abab\n",
    .options = options,
    .option_count = COUNT_OF(options),
    .limits = &tool_limits,
    .shows = SHOWS_ANSWER_LIMITS,
    .run = run,
};
