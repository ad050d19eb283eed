#include "grader/rubric/entry.h"

#include "grader/assess/family.h"
#include "grader/assess/task.h"
#include "grader/rubric/settings.h"
#include "grader/rubric/values.h"
#include "grader/support/words.h"

/* The one key under which a map names its machine. */
static outcome find_source(context *cx, const node *map, const char *file_key, const node **found) {
    const char *const keys[] = {file_key, "regex", "language"};
    *found = NULL;
    for (size_t i = 0; i < COUNT_OF(keys); i++) {
        const node *value = node_get(map, keys[i]);
        if (value != NULL && *found != NULL) {
            return REFUSE(cx, "conflicting-keys",
                          (*found)->at.line > value->at.line ? (*found)->at : value->at,
                          "\"%s\" and \"%s\" are both set; keep one", (*found)->key, value->key);
        }
        *found = value != NULL ? value : *found;
    }
    if (*found == NULL) {
        return REFUSE(cx, "missing-key", map->at,
                      "no machine is named here; add \"%s: FILE\", \"regex: EXPRESSION\" or "
                      "\"language: CONDITION\"",
                      file_key);
    }
    return OUTCOME_OK;
}

/* Reads the device that a map names, into `room`. */
static outcome read_source(context *cx, sources *from, const node *map, const char *file_key,
                           const read_hints *hints, reading *room, language_source *named) {
    const node *source = NULL;
    TRY(find_source(cx, map, file_key, &source));
    if (room == NULL) {
        return out_of_memory(cx);
    }
    *named = (language_source){.read = room};
    if (source == node_get(map, file_key)) {
        return sources_read_file(cx, from, source, hints, room);
    }
    if (source == node_get(map, "regex")) {
        return sources_read_regex(cx, from, source, hints, room);
    }
    TRY(sources_read_description(cx, from, source, hints, &named->stated));
    const outcome status = description_machine(cx, named->stated, room);
    if (status == OUTCOME_REFUSED && traits_of_form[hints->form].beyond_regular) {
        named->read = NULL;
        return OUTCOME_OK;
    }
    if (status == OUTCOME_OVER_LIMIT) {
        cx->trouble.at = source->at;
    }
    return status;
}

static read_hints hints_for_rubric(const problem *question, machine_form form) {
    return (read_hints){.alphabet = question->alphabet,
                        .form = form,
                        .plus = question->plus,
                        .set_operators = true,
                        .acceptance = question->acceptance};
}

static outcome read_key(context *cx, sources *from, const node *entry, problem *question) {
    const read_hints hints = hints_for_rubric(question, question->form);
    language_source key;
    TRY(read_source(cx, from, entry, "reference", &hints, NEW_ZEROED(cx, reading, 1), &key));
    question->key = key.read;
    question->language = key.stated;
    return OUTCOME_OK;
}

static outcome read_one_given(context *cx, sources *from, const node *item, problem *question) {
    static const char *const keys[] = {"regex", "file", "language"};
    const bool *takes = question->task->takes_given;
    const bool is_grammar = takes[DEVICE_GRAMMAR] && !takes[DEVICE_MACHINE];
    read_hints hints = hints_for_rubric(question, is_grammar ? FORM_CFG : FORM_ANY);
    reading *machine = &question->given[question->given_count++];
    if (item->kind != NODE_MAP) {
        return sources_read_file(cx, from, item, &hints, machine);
    }
    TRY(value_check_keys(cx, item, "a given machine", NAMES_OF(keys)));
    const node *condition = node_get(item, "language");
    /* Two conditions that each guess an alphabet would not speak of the same words. */
    if (condition != NULL && question->alphabet.count == 0) {
        return REFUSE(cx, "missing-key", condition->at,
                      "a given language needs the problem's \"alphabet\"");
    }
    hints.form = condition != NULL ? FORM_ANY : hints.form;
    return read_source(cx, from, item, "file", &hints, machine, &(language_source){0});
}

static outcome read_given(context *cx, sources *from, const node *entry, problem *question) {
    const task *kind = question->task;
    const char *wanted = kind->given_count == 1 ? "one machine, as in \"given: nfa.csv\""
                                                : "two machines, as in \"given: [a.csv, b.csv]\"";
    const node *given = node_get(entry, "given");
    if (given == NULL) {
        return REFUSE(cx, "missing-key", entry->at, "the task %s needs %s", kind->name, wanted);
    }
    if ((given->kind == NODE_LIST ? given->count : 1) != kind->given_count) {
        return REFUSE(cx, "bad-value", given->at, "the task %s takes %s", kind->name, wanted);
    }
    if (given->kind != NODE_LIST) {
        return read_one_given(cx, from, given, question);
    }
    for (const node *item = given->first; item != NULL; item = item->next) {
        TRY(read_one_given(cx, from, item, question));
    }
    return OUTCOME_OK;
}

static outcome read_mistake(context *cx, sources *from, const node *item, const problem *question,
                            known_mistake *mistake) {
    static const char *const keys[] = {"file", "regex", "language", "score", "message"};
    TRY(value_check_keys(cx, item, "a known mistake", NAMES_OF(keys)));
    const node *score = node_get(item, "score");
    const node *message = node_get(item, "message");
    if (score == NULL || message == NULL) {
        return REFUSE(cx, "missing-key", item->at, "this known mistake needs a \"%s\"",
                      score == NULL ? "score" : "message");
    }
    mistake->at = item->at;
    TRY(value_score(cx, score, question->points, &mistake->score));
    TRY(value_text(cx, message, &mistake->message));
    /* It stands for an answer, so it is read as one is. */
    const reading *model = question->key != NULL ? question->key : question->given;
    read_hints hints = hints_for_rubric(question, question->form);
    hints.outputs = model->machine.outputs;
    if (hints.alphabet.count == 0) {
        hints.alphabet =
            question->language != NULL ? question->language->hints.alphabet : symbols_of(model);
    }
    TRY(read_source(cx, from, item, "file", &hints, NEW_ZEROED(cx, reading, 1), &mistake->source));
    if (mistake->source.read != NULL) {
        mistake->machine = mistake->source.read->machine;
    }
    return OUTCOME_OK;
}

static outcome read_mistakes(context *cx, sources *from, const node *list, problem *question) {
    if (list == NULL) {
        return OUTCOME_OK;
    }
    TRY(value_check_list(cx, list, "[{regex: \"a*\", score: 4, message: \"...\"}]"));
    question->mistakes = NEW_ZEROED(cx, known_mistake, list->count);
    if (question->mistakes == NULL) {
        return out_of_memory(cx);
    }
    for (const node *item = list->first; item != NULL; item = item->next) {
        TRY(read_mistake(cx, from, item, question, &question->mistakes[question->mistake_count]));
        question->mistake_count++;
    }
    return OUTCOME_OK;
}

static outcome check_example(context *cx, const problem *question, const node *example,
                             bool should_accept) {
    const char *typed = "";
    TRY(value_text(cx, example, &typed));
    fsm_word word = {0};
    const outcome parsed = word_parse(cx, typed, question->alphabet, &word);
    if (parsed != OUTCOME_OK) {
        cx->trouble.at = example->at;
        return parsed;
    }
    bool accepted = false;
    TRY(question->family->run(cx, question, word, &accepted));
    if (accepted == should_accept) {
        return OUTCOME_OK;
    }
    const char *shown = word_quoted(cx, question->alphabet, word);
    if (shown == NULL) {
        return out_of_memory(cx);
    }
    return REFUSE(cx, "example-fails", example->at,
                  "the reference of \"%s\" %s %s, which is listed under \"%s\"; fix the reference "
                  "or the example",
                  question->id, should_accept ? "rejects" : "accepts", shown,
                  should_accept ? "accepts" : "rejects");
}

static outcome check_examples(context *cx, const problem *question, const node *list,
                              bool should_accept) {
    TRY(value_check_list(cx, list, "[\"\", \"01\"]"));
    for (const node *item = list != NULL ? list->first : NULL; item != NULL; item = item->next) {
        const fsm_arena_mark mark = fsm_arena_here(arena_of(cx));
        TRY(check_example(cx, question, item, should_accept));
        fsm_arena_rewind(arena_of(cx), mark);
    }
    return OUTCOME_OK;
}

static bool is_given_an_expression(const problem *question) {
    for (uint32_t i = 0; i < question->given_count; i++) {
        if (question->given[i].notation == NOTATION_REGEX) {
            return true;
        }
    }
    return false;
}

static bool involves_pda(const problem *question) {
    const reading *source = question->key != NULL ? question->key : question->given;
    return question->form == FORM_PDA || source->pda != NULL ||
           (question->form == FORM_ANY && source->grammar != NULL && question->key != NULL);
}

static outcome check_against_reference(context *cx, const node *entry, const problem *question) {
    if (!involves_pda(question)) {
        TRY(settings_forbid(cx, entry, "accept",
                            "this problem has no PDA; example words go under \"accepts\""));
    }
    if (question->task->shape == ANSWER_MACHINE && problem_kind(question) == FSM_ACCEPTOR) {
        TRY(check_examples(cx, question, node_get(entry, "accepts"), true));
        return check_examples(cx, question, node_get(entry, "rejects"), false);
    }
    const char *no_language = "a machine with output neither accepts nor rejects";
    TRY(settings_forbid(cx, entry, "accepts", no_language));
    TRY(settings_forbid(cx, entry, "rejects", no_language));
    if (!is_given_an_expression(question)) {
        TRY(settings_forbid(cx, entry, "plus", "this problem has no regular expression"));
    }
    return OUTCOME_OK;
}

static outcome prepare(context *cx, problem *question) {
    const outcome status = problem_prepare(cx, question);
    if (status == OUTCOME_REFUSED || status == OUTCOME_OVER_LIMIT) {
        trouble_record(cx, cx->trouble.code,
                       cx->trouble.at.line != 0 ? cx->trouble.at : question->at,
                       "problem \"%s\": %s", question->id, cx->trouble.message);
    }
    return status;
}

static outcome note_defaults(context *cx, const node *entry, const problem *question,
                             note_list *notes) {
    if (node_get(entry, "points") == NULL) {
        TRY(note_assume(cx, notes, "points-assumed", entry->at,
                        "problem \"%s\": no \"points\" are set, so it is worth 1", question->id));
    }
    if (node_get(entry, "alphabet") == NULL && node_get(entry, "regex") != NULL &&
        question->alphabet.count < 2) {
        TRY(note_assume(cx, notes, "alphabet-assumed", entry->at,
                        "problem \"%s\": the alphabet is taken from the expression, which has "
                        "fewer than two symbols; set \"alphabet\"",
                        question->id));
    }
    return OUTCOME_OK;
}

outcome entry_load(context *cx, sources *from, const node *entry, problem *question) {
    if (question->task->takes_word && question->word == NULL) {
        return REFUSE(cx, "missing-key", entry->at, "the task %s needs a word, as in \"word: abb\"",
                      question->task->name);
    }
    TRY(question->task->given_count == 0 ? read_key(cx, from, entry, question)
                                         : read_given(cx, from, entry, question));
    TRY(read_mistakes(cx, from, node_get(entry, "mistakes"), question));
    TRY(prepare(cx, question));
    TRY(note_defaults(cx, entry, question, &from->notes));
    return check_against_reference(cx, entry, question);
}
