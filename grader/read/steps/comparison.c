#include "grader/read/steps/comparison.h"

#include "grader/read/steps/prose.h"

/* In words: how far a label such as "counterexample" reaches, and "yes, except ε". */
enum { LABEL_REACH = 4, EXCEPTION_REACH = 2 };

static saying opposite(saying said) {
    return said == SAYS_YES ? SAYS_NO : SAYS_YES;
}

/* "equivalent", "not the same", "they differ"; but not "a different number of states". */
static saying description(const prose *words, uint32_t i) {
    const bool alike = says(words, i, ANY_OF(MEANS_SAME, MEANS_EQUAL_SIGN));
    const bool of_a_property = (reads(words, i, "same") || reads(words, i, "different")) &&
                               says(words, i + 1, ANY_OF(MEANS_PROPERTY)) &&
                               words->items[i + 1].adjoins;
    if ((!alike && !says(words, i, ANY_OF(MEANS_DIFFERENT, MEANS_UNEQUAL_SIGN))) || of_a_property ||
        reads(words, i - 1, "look")) {
        return SAYS_NOTHING;
    }
    return alike != is_negated(words, i) ? SAYS_YES : SAYS_NO;
}

/* "Machines are equivalent if" only defines, and a last "Equivalent:" was never filled in. */
static saying assertion(const prose *words, uint32_t i) {
    if (i >= words->count || words->items[i].asks) {
        return SAYS_NOTHING;
    }
    const bytes word = words->items[i].span;
    const bool is_open = i + 1 == words->count
                             ? word.data[word.length] == ':'
                             : reads(words, i + 1, "if") && words->items[i + 1].adjoins;
    const saying said = description(words, i);
    return is_open && said == SAYS_YES ? SAYS_NOTHING : said;
}

/* "Counterexample: abb", "no difference", "L(A) = L(B)". Gives the word that says so, or FSM_NONE.
 */
static uint32_t infer_verdict(const prose *words, written_comparison *made) {
    for (uint32_t i = 0; i < words->count; i++) {
        if (says(words, i, ANY_OF(MEANS_DIFFERENCE)) && !words->items[i].asks) {
            made->equivalent = is_negated(words, i) || reads(words, i + 1, "none");
            return i;
        }
        const prose_word *here = &words->items[i];
        if (i + 2 == words->count && !here->asks && slice_starts(here->span, "L(") &&
            slice_starts(here[1].span, "L(") &&
            memchr(here->span.data, '=', (size_t)(here[1].span.data - here->span.data)) != NULL) {
            made->equivalent = true;
            return i;
        }
    }
    return FSM_NONE;
}

/* "Equivalent: no", or a heading "word,equivalent" over "abb,no". Else FSM_NONE. */
static uint32_t reply_to(const prose *words, uint32_t i) {
    const place at = words->items[i].at;
    uint32_t next = i + 1;
    while (next < words->count && words->items[next].at.line == at.line &&
           (next > i + 1 || plain_answer(words, next) == SAYS_NOTHING)) {
        next++;
    }
    for (uint32_t below = next;
         below < words->count && words->items[below].at.line == words->items[next].at.line;
         below++) {
        if (plain_answer(words, below) != SAYS_NOTHING &&
            (below == next || words->items[below].at.column == at.column)) {
            return below;
        }
    }
    return FSM_NONE;
}

/* The first thing said settles it, unless the rest of the answer says the opposite. */
static outcome find_verdict(prose *words, written_comparison *made, uint32_t *found) {
    uint32_t i = 0;
    uint32_t asked = FSM_NONE;
    for (; i < words->count && plain_answer(words, i) == SAYS_NOTHING &&
           assertion(words, i) == SAYS_NOTHING;
         i++) {
        asked = asked == FSM_NONE && description(words, i) != SAYS_NOTHING ? i : asked;
    }
    if (i == words->count) {
        *found = infer_verdict(words, made);
        return *found != FSM_NONE
                   ? OUTCOME_OK
                   : REFUSE(words->sheet->cx, "no-verdict", NOWHERE,
                            "the answer does not say whether the machines are equivalent");
    }
    if (plain_answer(words, i) == SAYS_NOTHING && reply_to(words, i) != FSM_NONE) {
        asked = i;
        i = reply_to(words, i);
    }
    saying said = plain_answer(words, i);
    if (said == SAYS_NOTHING) {
        said = assertion(words, i);
    } else if (reads(words, asked, "different") || reads(words, asked, "differ") ||
               reads(words, asked, "distinct")) {
        /* "Different? Yes". After "not equivalent", a "no" only repeats it. */
        said = opposite(said);
        made->in_prose = true;
    }
    words->items[i].used = true;
    made->equivalent = said == SAYS_YES;
    *found = i;
    uint32_t next = i + 1;
    while (next < words->count && assertion(words, next) == SAYS_NOTHING &&
           !says(words, next, ANY_OF(MEANS_NO_WORD))) {
        next++;
    }
    if (assertion(words, next) == opposite(said) ||
        (next == i + 1 && plain_answer(words, next) == opposite(said))) {
        return REFUSE(words->sheet->cx, "ambiguous-verdict", words->items[next].at,
                      "the answer seems to say both yes and no; write just yes, or no and a word "
                      "that tells the machines apart");
    }
    return OUTCOME_OK;
}

/* The "a" of "a word" and the "1" of "machine 1" are English. */
static bool is_english(const prose *words, uint32_t i) {
    const prose_word *here = &words->items[i];
    const bool is_article = slice_is(here->span, "a") && i + 1 < words->count && here[1].adjoins &&
                            is_plain_word(here[1].span) &&
                            !says(words, i + 1, ANY_OF(MEANS_AFTER_A_WORD));
    const bool is_small = here->span.length == 1 && is_among(here->span.data[0], "123456789abAB");
    const bool is_numbered =
        here->adjoins && (says(words, i - 1, ANY_OF(MEANS_TITLE)) ||
                          (is_small && says(words, i - 1, ANY_OF(MEANS_NUMBERED))));
    return here->used || (!here->quoted && (is_article || is_numbered));
}

static outcome spell(const prose *words, uint32_t i, bool *spelled, fsm_word *word) {
    worksheet *sheet = words->sheet;
    const char *written;
    TRY(slice_copy(sheet->cx, words->items[i].span, &written));
    *spelled = !is_english(words, i) &&
               (spells_word(sheet, written, sheet->states->machine.symbols, word) ||
                reads(words, i, "empty") || reads(words, i, "null"));
    return OUTCOME_OK;
}

static bool opens_clause(const prose *words, uint32_t i) {
    return words->items[i].opens_sentence || says(words, i, ANY_OF(MEANS_BECAUSE));
}

/*
 * The bb of "No, bb", of "bb is a counterexample" or of "bb" alone is put forward. The abb of "M1
 * needs abb" is only spoken of.
 */
static bool is_put_forward(const prose *words, uint32_t at) {
    uint32_t begin = at;
    uint32_t end = at + 1;
    while (begin > 0 && at - begin < LABEL_REACH && !opens_clause(words, begin)) {
        begin--;
    }
    while (end < words->count && end - at <= LABEL_REACH && !opens_clause(words, end)) {
        end++;
    }
    bool is_labelled = end == begin + 1 || plain_answer(words, at - 1) == SAYS_NO;
    for (uint32_t i = begin; i < end; i++) {
        is_labelled = is_labelled || says(words, i, ANY_OF(MEANS_DIFFERENCE)) ||
                      reads(words, i, "example") || reads(words, i, "witness");
    }
    return is_labelled;
}

/* Single symbols in a row, as in "a b b", are one word. */
static outcome find_words(prose *words, bool in_questions, written_comparison *made) {
    fsm_symbol *run = NEW(words->sheet->cx, fsm_symbol, words->count);
    if (run == NULL) {
        return out_of_memory(words->sheet->cx);
    }
    bool in_run = false;
    /* Words that share a clause are offered alike. */
    bool clause_has_word = false;
    for (uint32_t i = 0; i < words->count; i++) {
        prose_word *here = &words->items[i];
        bool spelled = false;
        fsm_word word = {0};
        TRY(here->asks == in_questions ? spell(words, i, &spelled, &word) : OUTCOME_OK);
        clause_has_word = clause_has_word && !opens_clause(words, i);
        const bool is_symbol = spelled && word.length == 1 && !here->quoted;
        if (is_symbol) {
            run[i] = word.symbols[0];
            word.symbols = &run[i];
        }
        if (is_symbol && in_run) {
            made->words[made->word_count - 1].word.length++;
        } else if (spelled && made->word_count == MAX_OFFERED_WORDS) {
            return REFUSE(words->sheet->cx, "ambiguous-word", here->at,
                          "the answer gives many words; give one that tells the machines apart");
        } else if (spelled) {
            const bool forward =
                is_put_forward(words, i) ||
                (clause_has_word && made->words[made->word_count - 1].is_put_forward);
            made->words[made->word_count++] = (offered_word){here->at, word, forward};
            clause_has_word = true;
        }
        here->used = here->used || spelled;
        in_run = is_symbol;
    }
    return OUTCOME_OK;
}

/* To a grid, "" is an empty cell like any other. */
static bool ends_in_empty_quotes(bytes content) {
    return slice_ends(slice_strip(content, "", " \t\r\n"), "\"\"");
}

/*
 * A title or a question above the verdict is left to the sweep. A word over the alphabet, or any
 * other word from the verdict's sentence on, may change what is meant.
 */
static outcome claim_words(const prose *words, uint32_t verdict, written_comparison *made) {
    uint32_t first = verdict;
    while (first > 0 && !words->items[first].opens_sentence) {
        first--;
    }
    for (uint32_t i = 0; i < words->count; i++) {
        const prose_word *here = &words->items[i];
        const bool is_title = says(words, i, ANY_OF(MEANS_TITLE)) ||
                              (here->adjoins && says(words, i - 1, ANY_OF(MEANS_TITLE)));
        bool spelled;
        fsm_word word;
        TRY(spell(words, i, &spelled, &word));
        if (here->used || plain_answer(words, i) != SAYS_NOTHING ||
            description(words, i) != SAYS_NOTHING ||
            says(words, i, ANY_OF(MEANS_SUBJECT, MEANS_WITNESS)) || reads(words, i, "not")) {
            claim_span(&words->sheet->book, here->span, ROLE_READ);
        } else if (spelled || (i >= first && !is_title)) {
            made->in_prose = true;
        }
    }
    return OUTCOME_OK;
}

/* "M1", "p2", "3", "B" or "L(A)". */
static bool is_label(bytes word) {
    const bytes index = slice_from(word, is_letter(slice_first(word)));
    return slice_starts(word, "L(") || slice_made_of(index, "_0123456789'") ||
           (index.length == 0 && is_upper(slice_first(word)));
}

/* In a statement that the machines are equivalent, only a difference may be denied. */
static bool fits_a_yes(const prose *words, uint32_t i) {
    if (is_negation(words, i)) {
        return says(words, i + 1, ANY_OF(MEANS_DIFFERENT, MEANS_DIFFERENCE, MEANS_WITNESS));
    }
    return is_english(words, i) || is_label(words->items[i].span) ||
           plain_answer(words, i) == SAYS_YES || description(words, i) == SAYS_YES ||
           says(words, i,
                ANY_OF(MEANS_SUBJECT, MEANS_STATING, MEANS_MACHINE, MEANS_WITNESS, MEANS_DIFFERENCE,
                       MEANS_VERDICT, MEANS_TITLE, MEANS_BLOT, MEANS_TICK));
}

/* Whether nothing but a question or a title comes before a "yes". "Si son" means "if they are". */
static bool opens_with_yes(const prose *words, uint32_t verdict) {
    const bool goes_on = verdict + 1 < words->count && words->items[verdict + 1].adjoins;
    return plain_answer(words, verdict) != SAYS_NOTHING &&
           (!goes_on || reads(words, verdict, "yes")) &&
           (words->items[verdict].opens_sentence || words->items[verdict - 1].asks ||
            says(words, verdict - 1, ANY_OF(MEANS_SUBJECT, MEANS_SAME)));
}

/* "but" or "except" before a word over the alphabet; in any language, a word hard on the yes. */
static bool is_exception(const prose *words, uint32_t verdict, uint32_t i, bool after_but) {
    const bool ends = i + 1 == words->count || words->items[i + 1].opens_sentence;
    return after_but || (ends && i - verdict <= EXCEPTION_REACH &&
                         words->items[i].at.line == words->items[verdict].at.line);
}

/* Where the statement begins that holds the verdict: after "Both ..., so", or with its sentence. */
static uint32_t statement_start(const prose *words, uint32_t verdict) {
    const bool is_reply = plain_answer(words, verdict) != SAYS_NOTHING;
    uint32_t first = verdict;
    uint32_t after_reason = FSM_NONE;
    for (; !words->items[first].opens_sentence && (words->items[first].adjoins || !is_reply);
         first--) {
        after_reason = says(words, first, ANY_OF(MEANS_BECAUSE)) ? first : after_reason;
    }
    return after_reason != FSM_NONE && says(words, first, ANY_OF(MEANS_EXPLAINING)) ? after_reason
                                                                                    : first;
}

/*
 * A yes needs no word to back it, so a misreading would earn full marks. One that opens the answer
 * stands, whatever reason follows, unless an exception does. Any other is sure only if all of its
 * statement is understood, and no word over the alphabet follows outside a reason. A form has a
 * "No" as well.
 */
static outcome doubt_yes(const prose *words, uint32_t verdict, bool *doubtful) {
    const prose_word *items = words->items;
    const bool is_reply = plain_answer(words, verdict) != SAYS_NOTHING;
    const bool is_plain = opens_with_yes(words, verdict);
    bool in_statement = !is_plain;
    bool in_reason = false;
    bool after_but = false;
    *doubtful = false;
    for (uint32_t i = is_plain ? verdict : statement_start(words, verdict);
         i < words->count && !*doubtful; i++) {
        if (i > verdict) {
            after_but =
                spells(items[i].span, MEANS_CONTRAST) || (after_but && !items[i].opens_sentence);
            in_reason = !after_but && (says(words, i, ANY_OF(MEANS_EXPLAINING)) ||
                                       (in_reason && !items[i].opens_sentence));
            in_statement &=
                !in_reason && !items[i].opens_sentence && (items[i].adjoins || !is_reply);
        }
        bool spelled = false;
        fsm_word word;
        const bool may_except =
            !in_reason && (!is_plain || is_exception(words, verdict, i, after_but));
        TRY(may_except ? spell(words, i, &spelled, &word) : OUTCOME_OK);
        const bool goes_on = i + 1 < words->count && items[i + 1].adjoins;
        const bool denies =
            !goes_on && i > verdict && !items[i].asks &&
            (plain_answer(words, i) == SAYS_NO || (is_negation(words, i) && !in_reason));
        *doubtful = spelled || denies || (in_statement && i != verdict && !fits_a_yes(words, i));
    }
    return OUTCOME_OK;
}

static outcome read_words(prose *words, bytes content, written_comparison *made) {
    worksheet *sheet = words->sheet;
    TRY(cut_prose(words));
    uint32_t verdict;
    TRY(find_verdict(words, made, &verdict));
    made->at = words->items[verdict].at;
    if (!made->equivalent) {
        TRY(find_words(words, false, made));
        TRY(made->word_count == 0 ? find_words(words, true, made) : OUTCOME_OK);
    }
    if (!made->equivalent && made->word_count == 0 && ends_in_empty_quotes(content)) {
        made->words[made->word_count++] = (offered_word){.at = made->at};
    }
    TRY(claim_words(words, verdict, made));
    bool doubtful = false;
    TRY(made->equivalent ? doubt_yes(words, verdict, &doubtful) : OUTCOME_OK);
    if (doubtful) {
        return note_conflict(sheet->cx, sheet->notes, "verdict-assumed", made->at,
                             "your answer was read as saying that the machines are equivalent; "
                             "write just yes, or no and a word that tells them apart");
    }
    const prose_word *last = &words->items[words->count - 1];
    if (made->equivalent || made->word_count > 0 || last->used ||
        description(words, words->count - 1) != SAYS_NOTHING) {
        return OUTCOME_OK;
    }
    return note_assume(sheet->cx, sheet->notes, "remark-assumed", last->at,
                       "\"%.*s\" is not a word over the alphabet, so it was read as a remark",
                       SLICE_ARGUMENTS(last->span));
}

outcome read_comparison(context *cx, const reading given[2], fsm_names alphabet, step_answer answer,
                        written_comparison *made) {
    /* The answer need name no states, but text around it may name those of either machine. */
    const char **names =
        NEW(cx, const char *,
            (size_t)given[0].machine.state_names.count + given[1].machine.state_names.count);
    given_states states = {.machine = {.symbols = alphabet, .state_names.items = names},
                           .exact = {.arena = arena_of(cx)},
                           .keeps_full_stops = true};
    if (names == NULL) {
        return out_of_memory(cx);
    }
    for (const reading *each = given; each < given + 2; each++) {
        for (uint32_t i = 0;
             each->notation != NOTATION_REGEX && i < each->machine.state_names.count; i++) {
            names[states.machine.state_names.count++] = each->machine.state_names.items[i];
        }
    }
    worksheet sheet;
    prose words = {.sheet = &sheet};
    *made = (written_comparison){0};
    TRY(worksheet_read(cx, &states, answer, &sheet));
    const outcome done = read_words(&words, answer.content, made);
    return worksheet_close(
        &sheet, done,
        "yes if the machines are equivalent; else no, and then a word that tells them apart");
}
