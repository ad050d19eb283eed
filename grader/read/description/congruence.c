#include "grader/read/description/congruence.h"

#include <inttypes.h>

#include "grader/read/description/trouble.h"
#include "grader/support/slice.h"
#include "grader/support/text.h"

enum { LONGEST_MODULUS = 10 };

static bool is_constant(const description *stated, clause_id id) {
    if (id.id == FSM_NONE) {
        return true;
    }
    const clause *number = clause_at(stated, id);
    return number->kind != NUMBER_LENGTH && number->kind != NUMBER_VALUE &&
           number->kind != NUMBER_COUNT && is_constant(stated, number->left) &&
           is_constant(stated, number->right);
}

/* Of the "(mod 3)" that starts the text, or 0. */
static int64_t bracketed_modulus(bytes rest) {
    if (!slice_skip(&rest, "(")) {
        return 0;
    }
    rest = slice_trim(rest);
    if (!slice_skip(&rest, "mod")) {
        return 0;
    }
    rest = slice_trim(rest);
    int64_t modulus = 0;
    for (size_t i = 0; i < rest.length && i < LONGEST_MODULUS && is_digit(rest.data[i]); i++) {
        modulus = 10 * modulus + (rest.data[i] - '0');
    }
    return modulus;
}

/* Takes "mod 3" or "% 3" off the end. */
static bytes without_modulus(bytes written) {
    while (is_digit(slice_last(written)) || is_space(slice_last(written))) {
        written.length--;
    }
    written.length -= slice_last(written) == '%' ? 1 : strlen("mod");
    return slice_trim(written);
}

/* `1 = length mod 2` and `count(a) mod 2 = count(b) mod 3` compare remainders, as they seem to. */
static bool has_loose_mod(const description *stated, const clause *test, bytes right_side) {
    const clause *left = clause_at(stated, test->left);
    const clause *right = clause_at(stated, test->right);
    if (right->kind != NUMBER_MOD || slice_last(right_side) == ')') {
        return false;
    }
    if (left->kind == NUMBER_MOD) {
        return left->integer != right->integer && is_constant(stated, test->right);
    }
    return !is_constant(stated, test->left);
}

static void add_remainder(text *out, const clause *number, bytes written, int64_t modulus) {
    if (number->kind == NUMBER_INTEGER) {
        text_addf(out, "%" PRId64, (number->integer % modulus + modulus) % modulus);
        return;
    }
    const bool is_sum = number->kind == NUMBER_SUM || number->kind == NUMBER_DIFFERENCE;
    text_add(out, is_sum ? "(" : "");
    text_add_bytes(out, written.data, written.length);
    text_addf(out, "%s mod %" PRId64, is_sum ? ")" : "", modulus);
}

outcome refuse_congruence(context *cx, const description *stated, const clause *test,
                          written_comparison written) {
    const clause *right = clause_at(stated, test->right);
    bytes right_side = written.right;
    int64_t modulus = bracketed_modulus(written.after);
    const bool is_equation = test->relation == RELATION_EQUAL || test->relation == RELATION_UNEQUAL;
    const bool is_loose = modulus == 0 && is_equation && has_loose_mod(stated, test, right_side);
    if (is_loose) {
        modulus = right->integer;
        right = clause_at(stated, right->left);
        right_side = without_modulus(right_side);
    }
    if (modulus == 0 || !is_equation) {
        return written.has_congruence_sign
                   ? REFUSE_DESCRIPTION(cx, stated, test->offset,
                                        "≡ is not read; write =, as in \"length mod 3 = 1\"")
                   : OUTCOME_OK;
    }
    text advice = text_start(cx);
    text_add(&advice, "to compare the remainders of both sides, write \"");
    add_remainder(&advice, clause_at(stated, test->left), written.left, modulus);
    text_add(&advice, test->relation == RELATION_EQUAL ? " = " : " != ");
    add_remainder(&advice, right, right_side, modulus);
    text_add_char(&advice, '"');
    if (is_loose && !written.has_congruence_sign && !is_constant(stated, test->right)) {
        text_add(&advice, "; for the remainder of the right side alone, put that side in brackets");
    }
    const char *message = NULL;
    TRY(text_finish(&advice, &message));
    return REFUSE_DESCRIPTION(cx, stated, test->offset, "mod follows a whole comparison; %s",
                              message);
}
