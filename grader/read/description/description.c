/* What a parsed description still needs: its alphabet, its expressions and its digits. */
#include "grader/read/description/description.h"

#include "grader/read/description/parser.h"
#include "grader/read/description/pattern.h"
#include "grader/read/description/trouble.h"
#include "grader/read/regex/regex.h"
#include "grader/read/text/normalise.h"
#include "grader/support/slice.h"
#include "grader/support/text.h"

enum { DECIMAL = 10, LONGEST_DESCRIPTION = 20000 };

static bool names_symbol(fsm_names alphabet, bytes name) {
    for (uint32_t i = 0; i < alphabet.count; i++) {
        if (slice_is(name, alphabet.items[i])) {
            return true;
        }
    }
    return false;
}

/* Quotes hold an expression with spaces, unless they are the expression's own, as in '+'. */
static bytes without_outer_quotes(fsm_names alphabet, bytes operand) {
    const bytes inside = without_quotes(operand);
    if (inside.length == operand.length || memchr(inside.data, operand.data[0], inside.length)) {
        return operand;
    }
    const bool is_symbol = alphabet.count > 0
                               ? names_symbol(alphabet, inside)
                               : operand.data[0] == '\'' && !slice_holds(inside, " ");
    return is_symbol ? operand : inside;
}

static outcome read_operand(context *cx, const description *stated, bytes operand,
                            reading *result) {
    operand = without_outer_quotes(stated->hints.alphabet, operand);
    const uint32_t offset = (uint32_t)(operand.data - stated->text);
    const char *expression = NULL;
    TRY(slice_copy(cx, operand, &expression));
    const outcome status =
        read_regex(cx, expression, description_place(stated, offset), &stated->hints, result);
    if (status == OUTCOME_REFUSED) {
        trouble_record(cx, cx->trouble.code, stated->start.line != 0 ? cx->trouble.at : NOWHERE,
                       "in \"%.*s\", %s", SLICE_ARGUMENTS(operand), cx->trouble.message);
    }
    return status;
}

static const clause *first_value(const description *stated) {
    for (uint32_t i = 0; i < stated->clause_count; i++) {
        if (stated->clauses[i].kind == NUMBER_VALUE) {
            return &stated->clauses[i];
        }
    }
    return NULL;
}

/* `contains 11` is hardly about words of 1's alone. */
static fsm_names usual_alphabet(const description *stated, fsm_names named) {
    static const char *const binary[] = {"0", "1"};
    static const char *const letters[] = {"a", "b"};
    if (named.count == 0) {
        return first_value(stated) != NULL ? (fsm_names){2, binary} : named;
    }
    if (named.count == 1 && fsm_alphabet_find((fsm_names){2, binary}, named.items[0]) != FSM_NONE) {
        return (fsm_names){2, binary};
    }
    if (named.count == 1 &&
        fsm_alphabet_find((fsm_names){2, letters}, named.items[0]) != FSM_NONE) {
        return (fsm_names){2, letters};
    }
    return named;
}

static outcome assume_alphabet(context *cx, description *stated, const description_syntax *syntax,
                               fsm_names seen, note_list *notes) {
    fsm_names named = seen;
    for (uint32_t i = 0; i < stated->clause_count; i++) {
        reading operand;
        const outcome status = syntax->operands[i].length == 0
                                   ? OUTCOME_REFUSED
                                   : read_operand(cx, stated, syntax->operands[i], &operand);
        /* Σ alone is refused for now. A true mistake is met again, once there is an alphabet. */
        if (status != OUTCOME_REFUSED) {
            TRY(status);
            TRY_CORE(cx, fsm_alphabet_union(arena_of(cx), named, operand.machine.symbols, &named));
        }
    }
    stated->hints.alphabet = seen.count > 0 ? named : usual_alphabet(stated, named);
    if (stated->hints.alphabet.count == 0) {
        return REFUSE(cx, "bad-description", description_place(stated, 0),
                      "the description names no symbol, so give the alphabet, such as 0,1");
    }
    if (named.count == seen.count && seen.count > 0) {
        return OUTCOME_OK;
    }
    text list = text_start(cx);
    text_add_joined(&list, stated->hints.alphabet, ", ");
    const char *symbols = NULL;
    TRY(text_finish(&list, &symbols));
    return note_assume(cx, notes, "alphabet-assumed", description_place(stated, 0),
                       "no alphabet is given, so it is taken to be %s", symbols);
}

static outcome resolve_operand(context *cx, const description *stated, bytes operand,
                               note_list *notes, clause *part) {
    const fsm_names alphabet = stated->hints.alphabet;
    reading read;
    TRY(read_operand(cx, stated, operand, &read));
    for (uint32_t i = 0; i < read.machine.symbols.count; i++) {
        if (fsm_alphabet_find(alphabet, read.machine.symbols.items[i]) == FSM_NONE) {
            return REFUSE_DESCRIPTION(cx, stated, part->offset,
                                      "\"%.*s\" has the symbol \"%.40s\", which is not in the "
                                      "alphabet",
                                      SLICE_ARGUMENTS(operand), read.machine.symbols.items[i]);
        }
    }
    for (size_t i = 0; i < read.notes.count; i++) {
        if (note_find(notes, read.notes.items[i].code) == NULL) {
            TRY(note_push(cx, notes, read.notes.items[i]));
        }
    }
    const word_pattern *pattern = NULL;
    TRY(pattern_of_machine(cx, read.expression, &read.machine, alphabet, &pattern));
    if (part->kind != CLAUSE_EVERY_RUN) {
        part->pattern = pattern;
        return OUTCOME_OK;
    }
    if (!pattern->is_word || pattern->word.length != 1) {
        return REFUSE_DESCRIPTION(cx, stated, part->offset,
                                  "a run is made of one symbol, and \"%.*s\" is not one",
                                  SLICE_ARGUMENTS(operand));
    }
    part->symbol = pattern->word.symbols[0];
    return OUTCOME_OK;
}

/* Letters count on from 9, as in hexadecimal, but only in an alphabet that has 9. */
static outcome find_digits(context *cx, description *stated, const clause *value) {
    const fsm_names alphabet = stated->hints.alphabet;
    uint32_t *digits = NEW(cx, uint32_t, alphabet.count);
    if (digits == NULL) {
        return out_of_memory(cx);
    }
    const bool has_letters = fsm_alphabet_find(alphabet, "9") != FSM_NONE;
    stated->base = 2;
    for (uint32_t i = 0; i < alphabet.count; i++) {
        const char c = lower_case(alphabet.items[i][0]);
        if (!(is_digit(c) || (has_letters && is_lower(c))) || alphabet.items[i][1] != '\0') {
            return REFUSE_DESCRIPTION(
                cx, stated, value->offset,
                "value needs an alphabet of digits, and \"%.40s\" is not a digit",
                alphabet.items[i]);
        }
        digits[i] = (uint32_t)(is_digit(c) ? c - '0' : c - 'a' + DECIMAL);
        stated->base = digits[i] >= stated->base ? digits[i] + 1 : stated->base;
    }
    stated->digits = digits;
    return OUTCOME_OK;
}

outcome read_description(context *cx, const char *typed, place start, const read_hints *hints,
                         fsm_names seen, note_list *notes, description *stated) {
    if (strlen(typed) > LONGEST_DESCRIPTION) {
        return REFUSE(cx, "bad-description", start, "the description is longer than %d bytes",
                      LONGEST_DESCRIPTION);
    }
    bytes normal;
    TRY(normalise_text(cx, slice_of(typed), &normal));
    *stated = (description){
        .text = normal.data,
        .start = start,
        .hints = {.alphabet = hints->alphabet, .plus = hints->plus, .set_operators = true}};
    description_syntax syntax;
    TRY(parse_description(cx, stated, notes, &syntax));
    if (hints->alphabet.count == 0) {
        TRY(assume_alphabet(cx, stated, &syntax, seen, notes));
    }
    for (uint32_t i = 0; i < stated->clause_count; i++) {
        if (syntax.operands[i].length > 0) {
            TRY(resolve_operand(cx, stated, syntax.operands[i], notes, &syntax.clauses[i]));
        }
    }
    const clause *value = first_value(stated);
    return value == NULL ? OUTCOME_OK : find_digits(cx, stated, value);
}
