#include "grader/read/regex/prose.h"

#include "grader/read/vocabulary/spellings.h"

/* In characters and in words, of what may join symbols to the expression. */
enum { LONGEST_CONJUNCTION = 5, LONGEST_OPERATION = 3 };

static bytes take_word(bytes *rest) {
    *rest = slice_strip(*rest, " \t*-#>(),.:=", "");
    const bytes word = slice_between(*rest, 0, slice_find_any(*rest, " \t*),.:="));
    *rest = slice_from(*rest, word.length);
    return word;
}

/* Of "Solution: shortest word =", only the last label speaks of what follows. */
static bytes last_label(bytes prose) {
    prose = slice_strip(prose, " ", " *:=&");
    for (size_t at; (at = slice_find_any(prose, ":=")) < prose.length;) {
        prose = slice_from(prose, at + 1);
    }
    return slice_strip(prose, " *-#>", "");
}

announcement announced_by(bytes prose) {
    const bytes label = last_label(prose);
    bytes rest = label;
    bytes word = take_word(&rest);
    if (spells_any(word,
                   ANY_OF(MEANS_TRIED_WORD, MEANS_WORD_IN, MEANS_WORD_OUT, MEANS_NO_ANSWER))) {
        return ANNOUNCES_EXAMPLE;
    }
    while (rest.length > 0 && !spells(word, MEANS_ANSWER)) {
        word = take_word(&rest);
    }
    return spells(word, MEANS_ANSWER) || spells(label, MEANS_ANSWER_IF_ALONE) ||
                   slice_holds(label, "答")
               ? ANNOUNCES_ANSWER
               : ANNOUNCES_NOTHING;
}

static bool opens_with_operation(bytes prose) {
    return spells(take_word(&prose), MEANS_OPERATION);
}

bool continues_expression(bytes written, const regex_terms *terms, bool follows) {
    const word_counts words = count_words(written, terms);
    /* "e.g. 01", "01, 001" and "01 - yes". */
    const bool gives_examples =
        !words.has_operator && (words.ends_foreign || slice_holds(written, ",") ||
                                (words.begins_foreign && slice_holds(written, ".")));
    const bool is_joined = words.foreign_characters <= LONGEST_CONJUNCTION && !gives_examples &&
                           (follows || !words.begins_foreign);
    return words.operands > 0 && (is_joined || (follows && words.foreign <= LONGEST_OPERATION &&
                                                opens_with_operation(written)));
}

bool changes_expression(bytes prose, const regex_terms *terms, bool follows) {
    if (follows) {
        return opens_with_operation(prose) || continues_expression(prose, terms, follows);
    }
    /* In "1 followed by 0*", the operation comes after the symbols. */
    bytes rest = prose;
    if (count_words(take_word(&rest), terms).foreign > 0) {
        rest = prose;
    }
    return is_alphanumeric(slice_last(prose)) && opens_with_operation(rest);
}
