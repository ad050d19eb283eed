/* cnf: the given grammar in Chomsky normal form. */
#include "core/grammar/analysis.h"
#include "grader/assess/context_free/standard.h"
#include "grader/assess/credit/credit.h"
#include "grader/assess/credit/step_credit.h"
#include "grader/assess/family.h"
#include "grader/assess/task.h"
#include "grader/assess/tasks/given_grammar.h"
#include "grader/read/steps/last_grammar.h"

const char *const empty_word_names[EMPTY_WORD_OPTIONAL + 1] = {[EMPTY_WORD_UNSAID] = "unsaid",
                                                               [EMPTY_WORD_REQUIRED] = "required",
                                                               [EMPTY_WORD_OPTIONAL] = "optional"};

typedef struct {
    /* The work that there is to do. */
    fsm_cnf_faults faults;
    /* The same problem without ε, as some books set it; NULL if that is not in question. */
    const problem *without_empty_word;
} cnf_key;

/* A change costs by the size of a right answer, which is larger than the question. */
static outcome adopt(context *cx, problem *question, const reading *source, uint32_t rule_count) {
    TRY(question->family->adopt(cx, question, (language_source){.read = source},
                                "the given grammar"));
    listed_standard *standard =
        fsm_arena_copy(arena_of(cx), question->standard, 1, sizeof *standard);
    if (standard == NULL) {
        return out_of_memory(cx);
    }
    standard->size = rule_count + 1;
    question->standard = standard;
    return OUTCOME_OK;
}

static outcome set_without_empty_word(context *cx, problem *question, const fsm_grammar *normal,
                                      cnf_key *key) {
    fsm_rule *rules = NEW(cx, fsm_rule, normal->rule_count);
    fsm_grammar *grammar = fsm_arena_copy(arena_of(cx), normal, 1, sizeof *normal);
    reading *source = NEW_ZEROED(cx, reading, 1);
    problem *other = fsm_arena_copy(arena_of(cx), question, 1, sizeof *question);
    if (rules == NULL || grammar == NULL || source == NULL || other == NULL) {
        return out_of_memory(cx);
    }
    grammar->rules = rules;
    grammar->rule_count = 0;
    for (uint32_t r = 0; r < normal->rule_count; r++) {
        if (normal->rules[r].body.length > 0) {
            rules[grammar->rule_count++] = normal->rules[r];
        }
    }
    if (grammar->rule_count == normal->rule_count) {
        return OUTCOME_OK;
    }
    if (question->empty_word == EMPTY_WORD_UNSAID) {
        TRY(doubt_problem(cx, question, "empty-word-unset",
                          "the language has ε, which some books drop from the normal form; set "
                          "\"empty_word\" to required or optional"));
    }
    other->mistake_count = 0;
    other->hints.form = question->form;
    other->hints.problem = question->id;
    key->without_empty_word = other;
    TRY(reading_set_grammar(cx, grammar, source));
    return adopt(cx, other, source, grammar->rule_count);
}

static outcome prepare(context *cx, problem *question) {
    cnf_key *key = NEW_ZEROED(cx, cnf_key, 1);
    const reading *given = fsm_arena_copy(arena_of(cx), &question->given[0], 1, sizeof *given);
    if (key == NULL || given == NULL) {
        return out_of_memory(cx);
    }
    fsm_grammar after[FSM_CNF_STAGES];
    TRY_CORE(cx, fsm_to_cnf(&cx->work, given->grammar, after));
    const fsm_grammar *normal = &after[FSM_CNF_STAGES - 1];
    key->faults = fsm_find_cnf_faults(given->grammar);
    question->prepared = key;
    TRY(adopt(cx, question, given, normal->rule_count));
    return question->empty_word == EMPTY_WORD_REQUIRED
               ? OUTCOME_OK
               : set_without_empty_word(cx, question, normal, key);
}

static outcome check_normal_form(context *cx, const problem *question, const reading *answer,
                                 note_list *notes) {
    (void)question;
    const fsm_cnf_faults faults = fsm_find_cnf_faults(answer->grammar);
    for (fsm_cnf_fault fault = FSM_EMPTY_RULE; fault <= FSM_LONG_RULE; fault++) {
        if (faults.rule_count[fault] == 0) {
            continue;
        }
        const char *complaint = cnf_fault_text(cx, answer->grammar, &faults, fault);
        if (complaint == NULL) {
            return out_of_memory(cx);
        }
        TRY(note_add(cx, notes, FEEDBACK_VERDICT, "not-normal-form",
                     answer->rule_places != NULL ? answer->rule_places[faults.first_rule[fault]]
                                                 : NOWHERE,
                     "this is not Chomsky normal form: %s", complaint));
    }
    return OUTCOME_OK;
}

/* One stage may multiply the faults that a later one mends, so no kind counts for more than it did.
 */
static step_marks mark_progress(const cnf_key *key, const fsm_grammar *answer) {
    const fsm_cnf_faults left = fsm_find_cnf_faults(answer);
    step_marks marks = {.steps = key->faults.total, .slips_are_small = true};
    for (size_t fault = 0; fault < FSM_CNF_FAULTS; fault++) {
        const uint32_t given = key->faults.rule_count[fault];
        marks.undone += left.rule_count[fault] < given ? left.rule_count[fault] : given;
        marks.slips += given == 0 && left.rule_count[fault] > 0;
    }
    marks.shows_work = marks.undone < marks.steps;
    return marks;
}

/* A wrong form earns by how much of the conversion was done, unless the rubric sets its share. */
static outcome pay_for_progress(context *cx, const problem *question, result *verdict) {
    const fsm_grammar *answer = verdict->answer->grammar;
    const step_marks marks =
        answer != NULL ? mark_progress(question->prepared, answer) : (step_marks){0};
    if (!verdict->has_score || (answer != NULL && marks.slips + marks.undone == 0)) {
        return OUTCOME_OK;
    }
    if (!marks.shows_work) {
        const bool is_question = answer != NULL && verdict->status == STATUS_WRONG_FORM &&
                                 answer->rule_count == question->given[0].grammar->rule_count;
        return is_question ? judge_handed_back(cx, question, verdict->answer, verdict)
                           : credit_limit(cx, question, verdict, 0,
                                          "it is no nearer to the normal form than the question");
    }
    if (question->credit.wrong_form != DEFAULT_CREDIT_RULES.wrong_form ||
        question->credit.mode == CREDIT_ALL_OR_NOTHING) {
        return OUTCOME_OK;
    }
    const double share = share_for_steps(&marks);
    if (verdict->status == STATUS_INCORRECT) {
        const double for_language = verdict->score / question->points / question->credit.wrong_form;
        return credit_limit(cx, question, verdict, credit_for_share(question, for_language * share),
                            "much of the conversion is also not done");
    }
    const char *reason = format_string(
        cx,
        "your grammar has the right language, and it mends %u of the %u faults of the given one%s, "
        "which earns %d%% of the points",
        marks.steps - marks.undone, marks.steps, marks.slips > 0 ? " but has new ones" : "",
        as_percent(share));
    return reason == NULL ? out_of_memory(cx)
                          : award_offer(cx, question, (credit_offer){share, reason}, verdict);
}

static outcome lacks_empty_word(context *cx, const reading *answer, bool *lacks) {
    fsm_variable_lengths lengths;
    *lacks = false;
    if (answer->grammar != NULL) {
        TRY_CORE(cx, fsm_measure_variables(&cx->work, answer->grammar, &lengths));
        *lacks = lengths.shortest[answer->grammar->start.id] != 0;
    }
    return OUTCOME_OK;
}

/* Rules that are all in the normal form are one grammar, however they are laid out. */
static outcome skip_working(context *cx, const problem *question, bytes *content,
                            note_list *notes) {
    const fsm_grammar *given = question->given[0].grammar;
    bytes last;
    uint32_t line = 0;
    TRY(find_last_grammar(cx, *content, given->variables.items[given->start.id], &last, &line));
    if (line == 0) {
        return OUTCOME_OK;
    }
    reading whole = {0};
    const outcome status = read_device(cx, *content, &question->hints, &whole);
    TRY(status == OUTCOME_REFUSED ? OUTCOME_OK : status);
    if (status == OUTCOME_OK && whole.grammar != NULL &&
        fsm_find_cnf_faults(whole.grammar).total == 0) {
        return OUTCOME_OK;
    }
    *content = last;
    return note_assume(
        cx, notes, "working-assumed", (place){line, 0},
        "the grammar from this line on is graded, and what comes before is read as working");
}

static outcome assess_cnf(context *cx, const problem *question, bytes content, result *verdict) {
    const cnf_key *key = question->prepared;
    result other = *verdict;
    note_list on_working = {0};
    TRY(skip_working(cx, question, &content, &on_working));
    TRY(assess_machine(cx, question, content, verdict));
    bool lacks = false;
    if (key->without_empty_word != NULL) {
        TRY(lacks_empty_word(cx, verdict->answer, &lacks));
    }
    if (lacks) {
        TRY(assess_machine(cx, key->without_empty_word, content, &other));
    }
    if (lacks && question->empty_word == EMPTY_WORD_OPTIONAL) {
        *verdict = other;
    } else if (lacks && other.status == STATUS_CORRECT) {
        TRY(note_assume(cx, &verdict->notes, "empty-word-dropped", NOWHERE,
                        "your grammar lacks only ε; some books allow that, and the rubric does not "
                        "say whether this course does"));
    }
    TRY(pay_for_progress(cx, question, verdict));
    return notes_append(cx, &verdict->notes, &on_working);
}

const task cnf_task = {
    .name = "cnf",
    .given_count = 1,
    .takes_given = {[DEVICE_GRAMMAR] = true},
    .shape = ANSWER_MACHINE,
    .form = FORM_CFG,
    .answer_format = "A line for each variable, the start variable first. Each right side is two "
                     "variables or one terminal. The start variable may also have ε, if it stands "
                     "in no right side.\n\nS -> XY | ε\nX -> XY | x\nY -> y\n",
    .prepare = prepare,
    .assess = assess_cnf,
    .check_form = check_normal_form,
};
