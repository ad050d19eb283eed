#include "grader/assess/feedback/nearby.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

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

/* The least part that holds both changes and is asked of every word. One side of `or` is not. */
static clause_id part_with(const description *stated, clause_id one, clause_id other) {
    clause_id id = stated->root;
    while (clause_at(stated, id)->kind == CLAUSE_AND) {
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

static const char *keyword_of(clause_kind kind) {
    static const char *const keywords[CLAUSE_ODD + 1] = {[CLAUSE_OR] = "or",
                                                         [CLAUSE_AND] = "and",
                                                         [CLAUSE_STARTS] = "starts with",
                                                         [CLAUSE_ENDS] = "ends with",
                                                         [CLAUSE_CONTAINS] = "contains",
                                                         [CLAUSE_EVEN] = "even",
                                                         [CLAUSE_ODD] = "odd"};
    return keywords[kind];
}

static const char *name_recount(context *cx, int64_t amount) {
    return amount == 0 ? "two counts are off by 1"
                       : format_string(cx, "one count is %" PRId64 " %s", (int64_t)llabs(amount),
                                       amount < 0 ? "smaller" : "larger");
}

/* What follows "a question in which". It shows no expression. NULL if memory ran out. */
static const char *name_change(context *cx, const problem *question,
                               const description_change *change) {
    const description *stated = &question->misreadings->stated;
    const clause *part = clause_at(stated, change->at);
    switch (change->kind) {
    case CHANGE_DROP:
        return "one part is left out";
    case CHANGE_KIND:
        return format_string(cx, "\"%s\" stands for \"%s\"",
                             keyword_of((clause_kind)change->amount), keyword_of(part->kind));
    case CHANGE_RELATION:
        return "one comparison is different";
    case CHANGE_INTEGER:
    case CHANGE_HIGH:
        return "one number is different";
    case CHANGE_SYMBOL:
        return "one symbol is different";
    case CHANGE_PATTERN:
        return part->pattern->is_word && part->kind != CLAUSE_IS ? "one word is different"
                                                                 : name_recount(cx, change->amount);
    case CHANGE_MIRROR:
        return part->kind == CLAUSE_ENDS ? "the end of the word is taken for its start"
                                         : "the start of the word is taken for its end";
    case CHANGE_EMPTY_WORD:
        return question->minimal_reference.final[0] ? "the empty word ε is left out"
                                                    : "the empty word ε is let in";
    case CHANGE_OPPOSITE:
        return "\"accept\" and \"reject\" change places";
    case CHANGE_SWAP:
        return format_string(cx, "%s and %s change places",
                             stated->hints.alphabet.items[change->symbols[0].id],
                             stated->hints.alphabet.items[change->symbols[1].id]);
    }
    return NULL;
}

static outcome say_changes(text *out, const problem *question, const misreading *found) {
    const char *first = name_change(out->cx, question, found->first);
    const char *second = found->second != NULL ? name_change(out->cx, question, found->second) : "";
    if (first == NULL || second == NULL) {
        return out_of_memory(out->cx);
    }
    text_addf(out, "a question in which %s", first);
    if (found->second != NULL) {
        text_addf(out, ", and %s", strcmp(first, second) == 0 ? "so is another" : second);
    }
    return OUTCOME_OK;
}

static outcome say_contrast(text *out, const description *stated, const description *changed,
                            clause_id id) {
    const char *answered = NULL;
    const char *asked = NULL;
    TRY(name_condition(out->cx, changed, id, &answered));
    TRY(name_condition(out->cx, stated, id, &asked));
    const clause *before = counted_in(stated, clause_at(stated, id));
    const clause *after = counted_in(changed, clause_at(changed, id));
    /* A part must not be quoted as if it were the whole question. */
    const bool is_whole = id.id == stated->root.id;
    if (before != NULL && after != NULL && before->pattern == after->pattern) {
        text_addf(out, "\"%s\", but the question asks for ", answered);
        say_bound((phrasing){out, stated, HIDE_EXPRESSIONS}, clause_at(stated, id));
        text_add(out, is_whole ? "" : " (the other conditions stay the same)");
    } else if (is_whole) {
        text_addf(out, "\"%s\", but the question asks for \"%s\"", answered, asked);
    } else {
        text_addf(out, "a question in which \"%s\" stands for \"%s\"", answered, asked);
    }
    return OUTCOME_OK;
}

static bool changes_a_clause(const description_change *change) {
    return change != NULL && change->kind < CHANGE_EMPTY_WORD;
}

static outcome say_misreading(text *out, const problem *question, const misreading *found) {
    const description *stated = &question->misreadings->stated;
    const description_change *one = changes_a_clause(found->first) ? found->first : found->second;
    const description_change *other = changes_a_clause(found->second) ? found->second : one;
    if (!changes_a_clause(one)) {
        return say_changes(out, question, found);
    }
    description changed;
    TRY(apply_changes(out->cx, stated, found->first, found->second, &changed));
    const clause_id part = part_with(stated, one->at, other->at);
    if (!can_be_hinted(stated, part) || !can_be_hinted(&changed, part)) {
        return say_changes(out, question, found);
    }
    TRY(say_contrast(out, stated, &changed, part));
    if (found->second != NULL && one == other) {
        text_add(out, "; the empty word ε is treated differently too");
    }
    return OUTCOME_OK;
}

static outcome note_misreading(context *cx, const wrong_answer *wrong, const misreading *found,
                               note_list *notes) {
    text sentence = text_start(cx);
    text_addf(&sentence, "%s is right for ", subject_of(wrong));
    TRY(say_misreading(&sentence, wrong->question, found));
    note nearby = {.code = NEARBY_NOTE, .level = FEEDBACK_HINT};
    TRY(text_finish(&sentence, &nearby.message));
    return note_push(cx, notes, nearby);
}

outcome add_hints_from_question(context *cx, const wrong_answer *wrong, result *verdict) {
    const problem *question = wrong->question;
    const misreading *found = misreading_with(question, verdict->group);
    if (found != NULL && found->first == NULL && found->rank == DIFFERENCE_BACKWARDS) {
        return note_add(cx, &verdict->notes, FEEDBACK_HINT, NEARBY_NOTE, NOWHERE,
                        "%s is right for the second language minus the first, but the question "
                        "asks for the first minus the second",
                        subject_of(wrong));
    }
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
