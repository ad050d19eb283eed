#include "grader/read/steps/signs.h"

#include "grader/read/steps/worksheet.h"

static const struct {
    meaning meant;
    sign sort;
} signs[] = {
    {MEANS_CROSS, SIGN_CROSS},        {MEANS_BLOT, SIGN_FILLER},     {MEANS_TICK, SIGN_TICK},
    {MEANS_UNEQUAL_SIGN, SIGN_CROSS}, {MEANS_DIFFERENT, SIGN_CROSS}, {MEANS_MARKED, SIGN_CROSS},
    {MEANS_EQUAL_SIGN, SIGN_EQUAL},   {MEANS_RING, SIGN_EQUAL},      {MEANS_SAME, SIGN_EQUAL},
    {MEANS_UNMARKED, SIGN_EQUAL},     {MEANS_YES_WORD, SIGN_YES},    {MEANS_NO_WORD, SIGN_NO},
};

sign sign_spelt(const char *written) {
    const bytes whole = slice_of(written);
    for (size_t i = 0; i < COUNT_OF(signs); i++) {
        if (spells(whole, signs[i].meant)) {
            return signs[i].sort;
        }
    }
    if (slice_is(whole, "0") || slice_is(whole, "1")) {
        return written[0] == '0' ? SIGN_ZERO : SIGN_ONE;
    }
    return is_word(whole, "t") ? SIGN_YES : is_word(whole, "f") ? SIGN_NO : SIGN_NONE;
}
