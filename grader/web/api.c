#include "grader/web/api.h"

#include <math.h>
#include <string.h>

#include "grader/assess/assess.h"
#include "grader/assess/family.h"
#include "grader/assess/task.h"
#include "grader/present/device.h"
#include "grader/present/result.h"
#include "grader/present/tikz.h"
#include "grader/read/vocabulary/spellings.h"
#include "grader/support/json_load.h"
#include "grader/support/rules.h"
#include "grader/web/device_view.h"
#include "grader/web/view.h"

/* An expression is shown without its automaton, which may be what the problem asks for. */
static json_t *given_json(context *cx, const reading *given) {
    return json_pack("{s:o, s:o, s:o}", "expression", json_from_string(cx, given->expression),
                     "device", device_view(cx, given), "machine",
                     given->expression == NULL && device_of(given) == DEVICE_MACHINE
                         ? machine_view(cx, &given->machine)
                         : json_null());
}

static json_t *problem_json(context *cx, const problem *question) {
    json_t *given = json_array();
    for (uint32_t i = 0; i < question->given_count; i++) {
        given = json_appended(given, given_json(cx, &question->given[i]));
    }
    const task *kind = question->task;
    /* clang-format off */
    return json_pack("{s:o, s:o, s:o, s:s, s:s, s:o, s:s, s:b, s:o, s:b, s:b, s:o, s:o, s:o, "
        "s:b, s:s, s:s, s:i, s:i}",
        "id", json_from_string(cx, question->id),
        "prompt", json_from_string(cx, question->prompt),
        "points", json_from_score(question->points),
        "task", kind->name,
        "answer", kind->shape == ANSWER_STEPS ? "steps" : "machine",
        "answer_format", json_from_string(cx, answer_format_of(question)),
        "machine", rubric_form_names[question->form],
        "has_outputs", question->hints.outputs.count > 0,
        "alphabet", json_from_names(cx, question->alphabet),
        "minimal", question->minimal,
        "complete", question->complete,
        "max_states", question->max_states > 0 ? json_integer(question->max_states) : json_null(),
        "given", given,
        "word", json_from_string(cx, question->word),
        "beyond_regular", question->family == &context_free_family,
        "accept", acceptance_names[question->acceptance],
        "order", derivation_order_names[question->order],
        "accepted", (int)question->words_asked[FSM_ACCEPTED],
        "rejected", (int)question->words_asked[FSM_REJECTED]);
    /* clang-format on */
}

/* Takes over `list`. */
static json_t *with_spellings(context *cx, json_t *list, meaning meant) {
    for (const char *const *word = spellings_of(meant); *word != NULL; word++) {
        list = json_appended(list, json_from_string(cx, *word));
    }
    return list;
}

static json_t *spellings_json(context *cx) {
    json_t *empty_sets = with_spellings(cx, json_array(), MEANS_EMPTY_SET);
    /* clang-format off */
    return json_pack("{s:o, s:o, s:o}",
        "epsilon", with_spellings(cx, json_array(), MEANS_EPSILON),
        "no_move", with_spellings(cx, empty_sets, MEANS_NO_MOVE),
        "any_symbol", with_spellings(cx, json_array(), MEANS_ANY_SYMBOL));
    /* clang-format on */
}

json_t *api_assignment(context *cx, const rubric *assignment) {
    json_t *problems = json_array();
    for (uint32_t i = 0; i < assignment->problem_count; i++) {
        problems = json_appended(problems, problem_json(cx, &assignment->problems[i]));
    }
    /* clang-format off */
    return json_pack("{s:o, s:o, s:o, s:o}",
        "assignment", json_from_string(cx, assignment->assignment),
        "max_file_bytes", json_real((double)cx->limits.file_bytes),
        "spellings", spellings_json(cx),
        "problems", problems);
    /* clang-format on */
}

outcome api_check(context *cx, const problem *question, bytes answer, json_t **reply) {
    result full;
    result shown;
    TRY(assess(cx, question, answer, &full));
    TRY(result_for_level(cx, &full, question->feedback, &shown));
    *reply = json_from_result(cx, &shown);
    return OUTCOME_OK;
}

/* The cells of an answer that is not a machine, so that the page can show and mend them. */
static outcome read_cells(context *cx, bytes answer, const trouble *fault, json_t **reply) {
    note_list notes = {0};
    grid cells;
    const outcome read = read_grid(cx, answer, &notes, &cells);
    if (read == OUTCOME_FAILED) {
        return read;
    }
    if (fault == NULL && read != OUTCOME_OK) {
        fault = &cx->trouble;
    }
    *reply = json_pack("{s:n, s:n, s:n, s:o, s:o, s:[]}", "machine", "expression", "device",
                       "cells", read == OUTCOME_OK ? grid_view(cx, &cells) : json_null(), "fault",
                       fault == NULL ? json_null() : fault_view(cx, fault), "notes");
    return OUTCOME_OK;
}

outcome api_read_with(context *cx, const problem *question, bytes answer,
                      const witness *counterexample, json_t **reply) {
    if (question->task->shape == ANSWER_STEPS) {
        return read_cells(cx, answer, NULL, reply);
    }
    const fsm_arena_mark mark = fsm_arena_here(arena_of(cx));
    reading understood;
    const outcome read = read_device(cx, answer, &question->hints, &understood);
    if (read == OUTCOME_FAILED) {
        return read;
    }
    if (read != OUTCOME_OK) {
        const trouble fault = cx->trouble;
        fsm_arena_rewind(arena_of(cx), mark);
        return read_cells(cx, answer, &fault, reply);
    }
    *reply = reading_view(cx, &understood, counterexample);
    return OUTCOME_OK;
}

outcome api_read(context *cx, const problem *question, bytes answer, json_t **reply) {
    return api_read_with(cx, question, answer, NULL, reply);
}

/* NULL unless the list has a sensible point for each state. */
static outcome positions_from(context *cx, json_t *list, uint32_t count,
                              const screen_point **positions) {
    enum { FARTHEST_PIXELS = 1000000 };
    *positions = NULL;
    if (json_array_size(list) != count) {
        return OUTCOME_OK;
    }
    screen_point *points = NEW(cx, screen_point, count);
    if (points == NULL) {
        return out_of_memory(cx);
    }
    for (uint32_t i = 0; i < count; i++) {
        screen_point *at = &points[i];
        if (json_unpack(json_array_get(list, i), "{s:F, s:F}", "x", &at->x, "y", &at->y) != 0 ||
            hypot(at->x, at->y) > FARTHEST_PIXELS) {
            return OUTCOME_OK;
        }
    }
    *positions = points;
    return OUTCOME_OK;
}

/* Work on the answer in a JSON request. `made` stays NULL unless it ends well. */
typedef outcome answer_work(context *cx, const reading *answer, json_t *request, json_t **made);

static outcome draw_in_tikz(context *cx, const reading *answer, json_t *request, json_t **made) {
    fsm_machine machine = answer->machine;
    if (answer->pda != NULL) {
        TRY(pda_diagram(cx, answer->pda, &machine));
    } else if (!has_machine(answer)) {
        return REFUSE(cx, "wrong-machine", NOWHERE, "a grammar has no diagram");
    }
    const screen_point *positions = NULL;
    TRY(positions_from(cx, json_object_get(request, "positions"), machine.state_count, &positions));
    text out = text_start(cx);
    const char *picture = NULL;
    TRY(tikz_add_machine(&out, &machine, positions));
    TRY(text_finish(&out, &picture));
    *made = json_from_string(cx, picture);
    return OUTCOME_OK;
}

static outcome parse_on(context *cx, const reading *answer, json_t *request, json_t **made) {
    enum { LONGEST_WORD = 500 };
    const json_t *word = json_object_get(request, "word");
    const char *symbols[LONGEST_WORD];
    uint32_t length = 0;
    while (length < LONGEST_WORD && json_is_string(json_array_get(word, length))) {
        symbols[length] = json_string_value(json_array_get(word, length));
        length++;
    }
    if (!json_is_array(word) || length < json_array_size(word)) {
        return REFUSE(cx, "bad-json", NOWHERE, "a word is a list of at most %d symbols",
                      LONGEST_WORD);
    }
    *made = parsed_view(cx, answer, (fsm_names){length, symbols});
    return OUTCOME_OK;
}

static outcome read_and_work(context *cx, const problem *question, json_t *request,
                             answer_work *work, json_t **made) {
    const json_t *answer = json_object_get(request, "answer");
    if (!json_is_string(answer)) {
        return REFUSE(cx, "bad-json", NOWHERE, "the request has no answer");
    }
    reading understood;
    TRY(read_device(cx, (bytes){json_string_value(answer), json_string_length(answer)},
                    &question->hints, &understood));
    return work(cx, &understood, request, made);
}

/* {KEY: what was made, "fault": why nothing was} */
static outcome reply_with_work(context *cx, const problem *question, bytes body, answer_work *work,
                               const char *key, json_t **reply) {
    json_t *request = NULL;
    json_t *made = NULL;
    outcome ended = json_load(cx, body, &request);
    if (ended == OUTCOME_OK) {
        ended = read_and_work(cx, question, request, work, &made);
    }
    json_decref(request);
    if (ended == OUTCOME_FAILED) {
        return ended;
    }
    *reply = ended == OUTCOME_OK
                 ? json_pack("{s:o, s:n}", key, made, "fault")
                 : json_pack("{s:n, s:o}", key, "fault", fault_view(cx, &cx->trouble));
    return OUTCOME_OK;
}

outcome api_tikz(context *cx, const problem *question, bytes body, json_t **reply) {
    return reply_with_work(cx, question, body, draw_in_tikz, "tikz", reply);
}

outcome api_parse(context *cx, const problem *question, bytes body, json_t **reply) {
    return reply_with_work(cx, question, body, parse_on, "parsed", reply);
}

api_action *api_action_named(const char *name) {
    static const struct {
        const char *name;
        api_action *action;
    } actions[] = {
        {"check", api_check}, {"read", api_read}, {"tikz", api_tikz}, {"parse", api_parse}};
    for (size_t i = 0; i < COUNT_OF(actions); i++) {
        if (strcmp(name, actions[i].name) == 0) {
            return actions[i].action;
        }
    }
    return NULL;
}
