#include "grader/assess/feedback/nearby.h"

#include <inttypes.h>
#include <stdlib.h>

#include "grader/assess/feedback/english.h"
#include "grader/assess/feedback/misreadings.h"
#include "grader/assess/feedback/reasons.h"
#include "grader/support/slice.h"

static bool holds_clause(const description *stated, clause_id holder, clause_id inner) {
    if (holder.id == FSM_NONE || holder.id == inner.id) {
        return holder.id == inner.id;
    }
    const clause *part = clause_at(stated, holder);
    return holds_clause(stated, part->left, inner) || holds_clause(stated, part->right, inner);
}

/* The least part that holds both changes and still means the same by itself. */
static clause_id part_with(const description *stated, clause_id one, clause_id other) {
    clause_id id = stated->root;
    while (is_connective(clause_at(stated, id))) {
        const clause *part = clause_at(stated, id);
        const clause_id side = holds_clause(stated, part->left, one) ? part->left : part->right;
        if (!holds_clause(stated, side, one) || !holds_clause(stated, side, other)) {
            break;
        }
        id = side;
    }
    return id;
}

/* Short enough for quotation marks: "exactly 2 a's". */
static outcome name_condition(context *cx, const description *stated, clause_id id,
                              const char **name) {
    text phrase = text_start(cx);
    say_condition((phrasing){&phrase, stated, HIDE_EXPRESSIONS}, id, false);
    TRY(text_finish(&phrase, name));
    bytes rest = slice_of(*name);
    if (!is_connective(clause_at(stated, id)) && !slice_skip(&rest, "has ")) {
        slice_skip(&rest, "is such that ");
    }
    *name = rest.data;
    return OUTCOME_OK;
}

/* A change inside an expression, which is never shown. */
static bool is_recount(const description *stated, const description_change *change) {
    const clause *part = clause_at(stated, change->at);
    return change->kind == CHANGE_PATTERN && (!part->pattern->is_word || part->kind == CLAUSE_IS);
}

static void say_aside(text *out, const problem *question, const description_change *change) {
    if (change->kind == CHANGE_EMPTY_WORD) {
        text_addf(out, "the empty word ε is %s",
                  question->minimal_reference.final[0] ? "left out" : "let in");
    } else if (change->amount == 0) {
        text_add(out, "two counts are off by 1");
    } else {
        text_addf(out, "one count is %" PRId64 " %s", (int64_t)llabs(change->amount),
                  change->amount < 0 ? "smaller" : "larger");
    }
}

static outcome say_contrast(text *out, const description *stated, const description *changed,
                            clause_id id) {
    const char *answered = NULL;
    const char *asked = NULL;
    TRY(name_condition(out->cx, changed, id, &answered));
    TRY(name_condition(out->cx, stated, id, &asked));
    text_addf(out, "\"%s\", but the question asks for ", answered);
    const clause *before = counted_in(stated, clause_at(stated, id));
    const clause *after = counted_in(changed, clause_at(changed, id));
    if (before != NULL && after != NULL && before->pattern == after->pattern) {
        say_bound((phrasing){out, stated, HIDE_EXPRESSIONS}, clause_at(stated, id));
    } else {
        text_addf(out, "\"%s\"", asked);
    }
    return OUTCOME_OK;
}

static outcome note_misreading(context *cx, const wrong_answer *wrong, const misreading *found,
                               note_list *notes) {
    const description *stated = &wrong->question->misreadings->stated;
    const description_change *const changes[] = {found->first, found->second};
    const description_change *shown[2] = {NULL, NULL};
    const description_change *asides[2] = {NULL, NULL};
    for (size_t i = 0; i < COUNT_OF(changes) && changes[i] != NULL; i++) {
        const bool aside = changes[i]->kind == CHANGE_EMPTY_WORD || is_recount(stated, changes[i]);
        const description_change **list = aside ? asides : shown;
        list[list[0] != NULL] = changes[i];
    }
    text sentence = text_start(cx);
    text_addf(&sentence, "%s is right for ", subject_of(wrong));
    if (shown[0] != NULL) {
        description changed;
        TRY(apply_changes(cx, stated, found->first, found->second, &changed));
        TRY(say_contrast(&sentence, stated, &changed,
                         part_with(stated, shown[0]->at, shown[shown[1] != NULL]->at)));
    }
    if (shown[0] != NULL && asides[0] != NULL && asides[0]->kind == CHANGE_EMPTY_WORD) {
        text_add(&sentence, "; the empty word ε is treated differently too");
        asides[0] = NULL;
    }
    for (size_t i = 0; i < COUNT_OF(asides) && asides[i] != NULL; i++) {
        text_add(&sentence, i > 0              ? " and "
                            : shown[0] != NULL ? "; also, "
                                               : "a question in which ");
        say_aside(&sentence, wrong->question, asides[i]);
    }
    note nearby = {.code = NEARBY_NOTE, .level = FEEDBACK_HINT};
    TRY(text_finish(&sentence, &nearby.message));
    return note_push(cx, notes, nearby);
}

outcome add_hints_from_question(context *cx, const wrong_answer *wrong, result *verdict) {
    const problem *question = wrong->question;
    const misreading *found = misreading_with(question, verdict->group);
    if (found != NULL && found->first == NULL) {
        return note_add(cx, &verdict->notes, FEEDBACK_HINT, NEARBY_NOTE, NOWHERE,
                        "%s is right for the %s, but the question asks for the %s",
                        subject_of(wrong), operation_names[found->rank],
                        operation_names[question->operation]);
    }
    if (found != NULL) {
        TRY(note_misreading(cx, wrong, found, &verdict->notes));
    }
    if (question->language == NULL) {
        return OUTCOME_OK;
    }
    TRY(add_reasons(cx, question->language, verdict));
    return add_parts_met(cx, wrong, verdict);
}
