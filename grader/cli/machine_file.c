#include "grader/cli/machine_file.h"

#include <string.h>
#include <sys/stat.h>

#include "grader/present/terminal.h"
#include "grader/read/description/description.h"
#include "grader/support/file.h"

static outcome parse_alphabet(context *cx, const char *typed, fsm_names *alphabet) {
    static const char separators[] = ", ";
    fsm_interner symbols = {.arena = arena_of(cx)};
    for (typed += strspn(typed, separators); *typed != '\0'; typed += strspn(typed, separators)) {
        const size_t length = strcspn(typed, separators);
        if (fsm_intern(&symbols, typed, length) == FSM_NONE) {
            return out_of_memory(cx);
        }
        typed += length;
    }
    return from_core(cx, fsm_alphabet_make(arena_of(cx), fsm_interner_finish(&symbols), alphabet));
}

static outcome hints_from_options(context *cx, const invocation *call, read_hints *hints) {
    static const plus_meaning meanings[] = {PLUS_UNION, PLUS_REPEAT, PLUS_BY_POSITION};
    *hints = (read_hints){
        .plus = meanings[option_choice(call, OPTION_PLUS, 2)],
        .acceptance = (fsm_pda_acceptance)option_choice(call, OPTION_ACCEPT, FSM_BY_FINAL_STATE)};
    const char *alphabet = call->values[OPTION_ALPHABET];
    return alphabet == NULL ? OUTCOME_OK : parse_alphabet(cx, alphabet, &hints->alphabet);
}

outcome machine_file_read(context *cx, const char *path, const read_hints *hints, const char *label,
                          note_list *notes, reading *result) {
    bytes content;
    TRY(file_read(cx, path, &content));
    const outcome read = read_device(cx, content, hints, result);
    if (read != OUTCOME_OK) {
        trouble_name_file(cx, path);
        return read;
    }
    fsm_arena_discard(arena_of(cx), content.data);
    for (size_t i = 0; i < result->notes.count; i++) {
        note labelled = result->notes.items[i];
        if (label != NULL) {
            labelled.message = format_string(cx, "in the %s, %s", label, labelled.message);
        }
        TRY(note_push(cx, notes, labelled));
    }
    return OUTCOME_OK;
}

static outcome language_read(context *cx, const char *typed, const char *partner,
                             const read_hints *hints, note_list *notes, description *stated,
                             reading *result) {
    fsm_names seen = {0};
    struct stat facts;
    /* A pipe can be read only once. A fault in the file is told when its own turn comes. */
    if (hints->alphabet.count == 0 && partner != NULL && stat(partner, &facts) == 0 &&
        S_ISREG(facts.st_mode)) {
        const outcome status = machine_file_read(cx, partner, hints, NULL, &(note_list){0}, result);
        if (status == OUTCOME_FAILED) {
            return status;
        }
        seen = status == OUTCOME_OK ? symbols_of(result) : seen;
    }
    *result = (reading){0};
    TRY(read_description(cx, typed, NOWHERE, hints, seen, notes, stated));
    return description_machine(cx, stated, result);
}

outcome first_machine_read(context *cx, const invocation *call, const char *partner,
                           const char *label, note_list *notes, read_hints *hints,
                           language_source *source) {
    reading *result = NEW(cx, reading, 1);
    description *stated = NEW(cx, description, 1);
    if (result == NULL || stated == NULL) {
        return out_of_memory(cx);
    }
    *source = (language_source){0};
    TRY(hints_from_options(cx, call, hints));
    if (call->values[OPTION_LANGUAGE] != NULL) {
        source->stated = stated;
        TRY(language_read(cx, call->operands[0], partner, hints, notes, stated, result));
    } else {
        TRY(machine_file_read(cx, call->operands[0], hints, label, notes, result));
    }
    source->read = result;
    return has_machine(result) && source->stated == NULL
               ? from_core(cx, fsm_widen(arena_of(cx), &result->machine, hints->alphabet,
                                         (fsm_names){0}, &result->machine))
               : OUTCOME_OK;
}

void use_steps_of_grading(context *cx, const invocation *call) {
    if (!call->has_max_steps) {
        limits allowed = cx->limits;
        allowed.steps = answer_limits.steps;
        context_set_limits(cx, &allowed);
    }
}

outcome print_notes(context *cx, const note_list *notes) {
    text out = text_start(cx);
    terminal_add_notes(&out, "note: ", notes);
    return text_flush(&out, stderr);
}

outcome print_note(context *cx, const note_list *notes, const char *code) {
    const note *found = note_find(notes, code);
    if (found == NULL) {
        return OUTCOME_OK;
    }
    note only = *found;
    return print_notes(cx, &(note_list){&only, 1, 1});
}
