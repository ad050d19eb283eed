#include "grader/cli/machine_file.h"
#include "grader/commands/commands.h"
#include "grader/present/lecture/parse.h"
#include "grader/present/lecture/trace.h"
#include "grader/support/words.h"

static const option options[] = {READING_OPTIONS};

/* Adds one word's run to `list` unless that is NULL, and else to `out`. */
static outcome add_run(const reading *source, fsm_names alphabet, const char *typed, text *out,
                       json_t **list) {
    context *cx = out->cx;
    fsm_word word;
    TRY(word_parse(cx, typed, alphabet, &word));
    if (device_of(source) == DEVICE_MACHINE) {
        traced_word traced;
        TRY(trace_word(cx, &source->machine, word, &traced));
        if (list == NULL) {
            return traced_word_add(out, colour_for(stdout), &traced);
        }
        *list = json_appended(*list, json_from_traced_word(cx, &traced));
        return OUTCOME_OK;
    }
    fsm_names spelling;
    parsed_word parsed;
    TRY_CORE(cx, fsm_spell(arena_of(cx), alphabet, word, &spelling));
    TRY(parse_word(cx, language_of(source), spelling, &parsed));
    if (list == NULL) {
        return parsed_word_add(out, colour_for(stdout), &parsed);
    }
    *list = json_appended(*list, json_from_parsed_word(cx, &parsed));
    return OUTCOME_OK;
}

static outcome run(context *cx, invocation *call) {
    read_hints hints;
    language_source source;
    note_list notes = {0};
    TRY(first_machine_read(cx, call, NULL, NULL, &notes, &hints, &source));
    if (device_of(source.read) != DEVICE_MACHINE) {
        use_steps_of_grading(cx, call);
    }
    fsm_names alphabet;
    TRY_CORE(cx,
             fsm_alphabet_union(arena_of(cx), symbols_of(source.read), hints.alphabet, &alphabet));
    text out = text_start(cx);
    json_t *list = call->json ? json_array() : NULL;
    for (size_t i = 1; i < call->operand_count; i++) {
        text_add(&out, i > 1 ? "\n" : "");
        const outcome status =
            add_run(source.read, alphabet, call->operands[i], &out, call->json ? &list : NULL);
        if (status != OUTCOME_OK) {
            json_decref(list);
            return status;
        }
    }
    if (call->json) {
        return json_print(
            cx, json_pack("{s:o, s:o}", "runs", list, "notes", json_from_notes(cx, &notes)));
    }
    TRY(print_notes(cx, &notes));
    return text_flush(&out, stdout);
}

const command run_command = {
    .name = "run",
    .operands = "FILE WORD...",
    .min_operands = 2,
    .max_operands = SIZE_MAX,
    .summary = "trace words through a machine or a grammar",
    .description =
        "Shows the state, or set of states, after each symbol, with the outputs of a\n"
        "Moore or Mealy machine and one accepting execution of an NFA. For a grammar it\n"
        "shows a derivation and its parse tree, and for a PDA a run with its stack.\n"
        "Write the empty word as \"\" or ε, and separate long symbols with spaces or\n"
        "commas. The exit status is 0 whether or not the words are accepted.\n",
    .examples = "fsmgrade run nfa.csv abb \"\"\n"
                "fsmgrade run turnstile.csv \"coin push\"\n"
                "fsmgrade run pda.csv aabb --accept empty-stack\n"
                "fsmgrade run --language 'count(a) >= 2 and ends b' abab\n",
    .options = options,
    .option_count = COUNT_OF(options),
    .limits = &tool_limits,
    .shows = SHOWS_ANSWER_LIMITS,
    .run = run,
};
