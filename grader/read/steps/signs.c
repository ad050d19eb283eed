#include "grader/read/steps/signs.h"

#include "grader/read/steps/keywords.h"

static const struct {
    sign sort;
    const char *spellings;
} signs[] = {
    {SIGN_ZERO, "0"},
    {SIGN_ONE, "1"},
    {SIGN_CROSS, "x xx xxx ⊗ × ✗ ✘ ✕ ✖ ❌ ⨯ ☒ * ≠ ≢ ≁ != \\times marked distinct distinguishable "
                 "distinguished different inequivalent"},
    {SIGN_TICK, "✓ ✔ √ ✅ ☑ \\checkmark"},
    {SIGN_EQUAL, "= == ≡ ~ ≈ ∼ ∞ ○ ◯ \\equiv eq equiv equivalent equal same unmarked "
                 "indistinguishable"},
    {SIGN_FILLER, "- -- --- – — _ # . · / \\ ■ █ ▪ □ ☐ n/a"},
    {SIGN_YES, "yes y true t"},
    {SIGN_NO, "no n false f"},
};

sign sign_spelt(const char *written) {
    for (size_t i = 0; i < COUNT_OF(signs); i++) {
        if (is_keyword(written, signs[i].spellings)) {
            return signs[i].sort;
        }
    }
    return SIGN_NONE;
}
