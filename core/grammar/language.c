#include "core/grammar/language.h"

#include "core/grammar/analysis.h"
#include "core/grammar/convert.h"
#include "core/grammar/parse.h"
#include "core/grammar/pda_run.h"
#include "core/grammar/regular.h"
#include "core/run.h"

fsm_names fsm_language_symbols(fsm_language language) {
    if (language.machine != NULL) {
        return language.machine->symbols;
    }
    return language.grammar != NULL ? language.grammar->symbols : language.pda->symbols;
}

fsm_status fsm_language_grammar(fsm_workspace *work, fsm_language language, fsm_grammar *grammar) {
    if (language.machine != NULL) {
        return fsm_machine_to_grammar(&work->arena, language.machine, grammar);
    }
    if (language.pda != NULL) {
        return fsm_pda_to_grammar(work, language.pda, grammar);
    }
    *grammar = *language.grammar;
    return FSM_OK;
}

fsm_status fsm_language_machine(fsm_workspace *work, fsm_language language,
                                const fsm_machine **machine) {
    *machine = language.machine;
    if (language.grammar == NULL) {
        return FSM_OK;
    }
    fsm_grammar useful;
    FSM_TRY(fsm_drop_useless_rules(work, language.grammar, &useful));
    if (!fsm_grammar_is_regular(&useful)) {
        return FSM_OK;
    }
    fsm_machine *made = FSM_NEW(&work->arena, fsm_machine, 1);
    *machine = made;
    return made == NULL ? FSM_NO_MEMORY : fsm_grammar_to_machine(&work->arena, &useful, made);
}

fsm_status fsm_word_from_names(fsm_arena *arena, fsm_names alphabet, fsm_names spelling,
                               fsm_word *word) {
    fsm_symbol *symbols = FSM_NEW(arena, fsm_symbol, spelling.count);
    if (symbols == NULL) {
        return FSM_NO_MEMORY;
    }
    for (uint32_t i = 0; i < spelling.count; i++) {
        symbols[i].id = fsm_alphabet_find(alphabet, spelling.items[i]);
    }
    *word = (fsm_word){spelling.count, symbols};
    return FSM_OK;
}

fsm_status fsm_language_holds(fsm_workspace *work, fsm_language language, fsm_names spelling,
                              bool *holds) {
    fsm_word word;
    FSM_TRY(fsm_word_from_names(&work->arena, fsm_language_symbols(language), spelling, &word));
    *holds = false;
    for (uint32_t i = 0; i < word.length; i++) {
        if (word.symbols[i].id == FSM_NONE) {
            return FSM_OK;
        }
    }
    if (language.machine != NULL) {
        fsm_trace trace;
        FSM_TRY(fsm_run(work, language.machine, word, &trace));
        *holds = trace.accepted;
    } else if (language.grammar != NULL) {
        fsm_parse_result parsed;
        FSM_TRY(fsm_parse(work, language.grammar, word, &parsed));
        *holds = parsed.tree_count > 0;
    } else {
        fsm_pda_run run;
        FSM_TRY(fsm_run_pda(work, language.pda, word, &run));
        *holds = run.accepted;
    }
    return FSM_OK;
}
