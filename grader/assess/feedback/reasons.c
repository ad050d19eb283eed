#include "grader/assess/feedback/reasons.h"

#include "core/isomorphism.h"
#include "grader/assess/feedback/english.h"
#include "grader/assess/feedback/misreadings.h"
#include "grader/read/description/evaluate.h"
#include "grader/support/words.h"

enum { MOST_QUANTITIES = 6 };

/* What is true of one word, as far as it decides a condition. */
typedef struct {
    context *cx;
    phrasing say;
    /* What has been said of the present word: how many facts, and these quantities among them. */
    uint32_t fact_count;
    uint32_t quantity_count;
    const clause *quantities[MOST_QUANTITIES];
    bool has_numbers;
    /* A fact could not be said without an expression. */
    bool has_secret;
} fact_list;

static bool is_same_quantity(const clause *one, const clause *other) {
    return one->kind == other->kind &&
           (one->pattern == NULL ||
            fsm_canonical_isomorphic(&one->pattern->matches, &other->pattern->matches));
}

static void begin_fact(fact_list *facts) {
    text_add(facts->say.out, facts->fact_count++ > 0 ? " and " : " ");
}

static outcome add_quantities(fact_list *facts, clause_id id, fsm_word word) {
    if (id.id == FSM_NONE) {
        return OUTCOME_OK;
    }
    const clause *number = clause_at(facts->say.stated, id);
    if (number->left.id != FSM_NONE || number->kind == NUMBER_INTEGER) {
        TRY(add_quantities(facts, number->left, word));
        return add_quantities(facts, number->right, word);
    }
    bool is_new = facts->quantity_count < MOST_QUANTITIES;
    for (uint32_t i = 0; i < facts->quantity_count; i++) {
        is_new = is_new && !is_same_quantity(number, facts->quantities[i]);
    }
    if (!is_new) {
        return OUTCOME_OK;
    }
    facts->quantities[facts->quantity_count++] = number;
    facts->has_numbers = true;
    facts->has_secret = facts->has_secret || !can_be_hinted(facts->say.stated, id);
    int64_t amount = 0;
    TRY(description_number(facts->cx, facts->say.stated, id, word, &amount));
    begin_fact(facts);
    text_add(facts->say.out, "has ");
    say_quantity(facts->say, number, amount);
    return OUTCOME_OK;
}

static outcome add_facts(fact_list *facts, clause_id condition, fsm_word word);

/* `has the run "aaa", which has 3 symbols`. */
static outcome add_facts_of_piece(fact_list *facts, const clause *part, fsm_word piece) {
    static const char *const introductions[] = {[CLAUSE_EVERY_RUN] = "has the run",
                                                [CLAUSE_EVERY_BLOCK] = "has the block",
                                                [CLAUSE_EVERY_PREFIX] = "begins with",
                                                [CLAUSE_REVERSED] = "read backwards is"};
    const char *quoted = word_quoted(facts->cx, facts->say.stated->hints.alphabet, piece);
    if (quoted == NULL) {
        return out_of_memory(facts->cx);
    }
    begin_fact(facts);
    text_addf(facts->say.out, "%s %s (which", introductions[part->kind], quoted);
    fact_list inner = {.cx = facts->cx, .say = facts->say};
    TRY(add_facts(&inner, part->left, piece));
    text_add_char(facts->say.out, ')');
    facts->has_numbers = facts->has_numbers || inner.has_numbers;
    facts->has_secret = facts->has_secret || inner.has_secret;
    return OUTCOME_OK;
}

static outcome add_facts(fact_list *facts, clause_id condition, fsm_word word) {
    context *cx = facts->cx;
    const description *stated = facts->say.stated;
    const clause *part = clause_at(stated, condition);
    bool holds = false;
    fsm_word piece = {0};
    if (is_connective(part)) {
        /* One false side decides an `and`, and one true side an `or`. */
        const bool decisive = part->kind == CLAUSE_OR;
        TRY(description_holds(cx, stated, part->left, word, &holds));
        if (holds == decisive) {
            return add_facts(facts, part->left, word);
        }
        TRY(description_holds(cx, stated, part->right, word, &holds));
        if (holds != decisive) {
            TRY(add_facts(facts, part->left, word));
        }
        return add_facts(facts, part->right, word);
    }
    if (part->kind == CLAUSE_NOT) {
        return add_facts(facts, part->left, word);
    }
    if (part->kind == CLAUSE_REVERSED) {
        TRY(word_reversed(cx, word, &piece));
        return add_facts_of_piece(facts, part, piece);
    }
    if (is_simple_condition(part) && part->pattern == NULL) {
        return add_quantities(facts, condition, word);
    }
    TRY(description_holds(cx, stated, condition, word, &holds));
    if (!holds && !is_simple_condition(part)) {
        TRY(description_failing_piece(cx, stated, condition, word, &piece));
        return add_facts_of_piece(facts, part, piece);
    }
    begin_fact(facts);
    say_condition(facts->say, condition, !holds);
    facts->has_secret = facts->has_secret || !can_be_hinted(stated, condition);
    return OUTCOME_OK;
}

static outcome add_demand(context *cx, phrasing say, fsm_word word) {
    clause_id failed = say.stated->root;
    while (clause_at(say.stated, failed)->kind == CLAUSE_AND) {
        const clause *both = clause_at(say.stated, failed);
        bool holds = false;
        TRY(description_holds(cx, say.stated, both->left, word, &holds));
        failed = holds ? both->right : both->left;
    }
    if (!can_be_hinted(say.stated, failed)) {
        text_add(say.out, ", so it should be rejected");
        return OUTCOME_OK;
    }
    text_add(say.out, ", and the question asks for ");
    if (counted_in(say.stated, clause_at(say.stated, failed)) != NULL) {
        say_bound(say, clause_at(say.stated, failed));
    } else {
        say_word_that(say, failed);
    }
    return OUTCOME_OK;
}

static outcome add_reason(context *cx, const description *stated, const witness *found,
                          note_list *notes) {
    fsm_symbol *symbols = NEW(cx, fsm_symbol, found->word.count);
    if (symbols == NULL) {
        return out_of_memory(cx);
    }
    for (uint32_t i = 0; i < found->word.count; i++) {
        symbols[i].id = fsm_alphabet_find(stated->hints.alphabet, found->word.items[i]);
        if (symbols[i].id == FSM_NONE) {
            return OUTCOME_OK;
        }
    }
    const fsm_word word = {found->word.count, symbols};
    bool holds = false;
    TRY(description_holds(cx, stated, stated->root, word, &holds));
    if (holds != found->should_accept) {
        return from_core(cx, FSM_INCONSISTENT);
    }
    text sentence = text_start(cx);
    word_add_quoted(&sentence, found->word);
    fact_list facts = {.cx = cx, .say = {&sentence, stated, HIDE_EXPRESSIONS}};
    TRY(add_facts(&facts, stated->root, word));
    if (facts.fact_count == 0 || facts.has_secret) {
        return OUTCOME_OK;
    }
    if (!holds && facts.has_numbers) {
        TRY(add_demand(cx, facts.say, word));
    } else {
        text_addf(&sentence, ", so it should be %s", holds ? "accepted" : "rejected");
    }
    note reason = {.code = holds ? "why-accepted" : "why-rejected", .level = FEEDBACK_HINT};
    TRY(text_finish(&sentence, &reason.message));
    return note_push(cx, notes, reason);
}

outcome add_reasons(context *cx, const description *stated, result *verdict) {
    const witness *first = verdict->counterexample;
    const witness *const words[] = {first, first == verdict->wrongly_accepted
                                               ? verdict->wrongly_rejected
                                               : verdict->wrongly_accepted};
    for (size_t i = 0; i < COUNT_OF(words) && words[i] != NULL; i++) {
        const outcome added = add_reason(cx, stated, words[i], &verdict->notes);
        TRY(added == OUTCOME_OVER_LIMIT ? OUTCOME_OK : added);
    }
    return OUTCOME_OK;
}

outcome add_parts_met(context *cx, const wrong_answer *wrong, result *verdict) {
    const misreadings *known = wrong->question->misreadings;
    const description *stated = wrong->question->language;
    if (known == NULL || wrong->minimal.state_count == 1 ||
        !fsm_names_equal(wrong->minimal.symbols, stated->hints.alphabet)) {
        return OUTCOME_OK;
    }
    const bool all_needed = clause_at(stated, stated->root)->kind == CLAUSE_AND;
    text sentence = text_start(cx);
    for (uint32_t i = 0; i < known->part_count; i++) {
        const fsm_dfa *part = &known->parts[i].minimal;
        fsm_found_word stray = {.found = true};
        TRY(unless_over_limit(cx,
                              fsm_word_in_difference(&cx->work, all_needed ? &wrong->minimal : part,
                                                     all_needed ? part : &wrong->minimal, &stray)));
        if (stray.found || !can_be_hinted(stated, known->parts[i].condition)) {
            continue;
        }
        if (sentence.length == 0) {
            text_addf(&sentence,
                      all_needed ? "this much is right: every word that %s accepts "
                                 : "this much is right: %s accepts every word that ",
                      subject_of(wrong));
        } else {
            text_add(&sentence, all_needed ? ", and " : ", or ");
        }
        say_condition((phrasing){&sentence, stated, HIDE_EXPRESSIONS}, known->parts[i].condition,
                      false);
    }
    note met = {.code = "parts-met", .level = FEEDBACK_HINT};
    TRY(text_finish(&sentence, &met.message));
    return sentence.length == 0 ? OUTCOME_OK : note_push(cx, &verdict->notes, met);
}
