#include "grader/read/table/heading.h"

#include "grader/read/vocabulary/spellings.h"
#include "grader/support/slice.h"

/* The length of a leading word that only introduces the symbol, or 0. */
static size_t introduction_length(bytes heading) {
    const size_t length = slice_find_any(heading, " _:(\n");
    const bytes word = slice_between(heading, 0, length);
    const bool introduces =
        spells_any(word, ANY_OF(MEANS_INPUT, MEANS_TARGET, MEANS_OUTPUT)) ||
        is_word_among(word, SPELT("state", "states", "at", "for", "of", "when", "if", "upon")) ||
        (spells(word, MEANS_PERHAPS_OUTPUT) && slice_holds(slice_from(heading, length), "("));
    if (!introduces || length + 1 >= heading.length) {
        return 0;
    }
    /* "on_hook" and "read error" are symbols. */
    const bytes rest = slice_trim(slice_from(heading, length + 1));
    if (heading.data[length] == '_' && slice_characters(rest) > 1) {
        return 0;
    }
    return length + (heading.data[length] != '(');
}

/* The last argument of δ(q,0), or the inside of the (x=0) after a word. */
static bool take_argument(bytes *heading, bool introduced) {
    const size_t open = slice_find(*heading, "(");
    bytes arguments = slice_from(*heading, open);
    if ((open == 0 && !introduced) || open > strlen("delta ") || !slice_unbracket(&arguments) ||
        arguments.length == 0) {
        return false;
    }
    bytes first;
    bytes rest = arguments;
    const bool several =
        slice_next_item(&rest, commas_only, &first) && rest.length > 0 &&
        (spells(first, MEANS_PERHAPS_STATE) || spells(first, MEANS_STATE) || open > 0);
    if (!several && open > 0) {
        return false;
    }
    *heading = several ? slice_trim(rest) : arguments;
    return true;
}

/* A run of letters or of digits, or one other character. */
static bytes take_piece(bytes *rest) {
    const char first = rest->data[0];
    const size_t length = slice_run_end(*rest, 1,
                                        is_letter(first)  ? is_letter
                                        : is_digit(first) ? is_digit
                                                          : continues_character);
    const bytes piece = slice_between(*rest, 0, length);
    *rest = slice_from(*rest, length);
    return piece;
}

static bool is_filler(bytes piece) {
    return (piece.length == 1 && is_among(piece.data[0], " _-:()>")) || arrow_length(piece) > 0 ||
           spells_any(piece, ANY_OF(MEANS_INPUT, MEANS_TARGET, MEANS_STATE, MEANS_TRANSITIONS)) ||
           is_word(piece, "move");
}

bool symbol_among_fillers(bytes heading, bytes *symbol) {
    *symbol = slice_between(heading, 0, 0);
    bool any_word = false;
    for (bytes rest = heading; rest.length > 0;) {
        const bytes piece = take_piece(&rest);
        if (is_filler(piece) || (spells(piece, MEANS_EPSILON) && spells(*symbol, MEANS_EPSILON))) {
            any_word |= piece.length > 1;
        } else if (symbol->length == 0) {
            *symbol = piece;
        } else {
            return false;
        }
    }
    return any_word && symbol->length > 0;
}

bytes symbol_in_heading(bytes heading) {
    enum { MOST_WRAPPINGS = 6 };
    bool introduced = false;
    for (int round = 0; round < MOST_WRAPPINGS && heading.length > 1; round++) {
        const size_t introduction = introduction_length(heading);
        const size_t equals = slice_find(heading, "=");
        if (introduction > 0) {
            heading = slice_trim(slice_from(heading, introduction));
            (void)(heading.length > 1 && slice_skip(&heading, "="));
            heading = slice_trim(heading);
            introduced = true;
        } else if (take_argument(&heading, introduced)) {
            introduced = false;
        } else if (equals > 0 && equals + 1 < heading.length &&
                   (is_letter(heading.data[0]) || !is_ascii(heading.data[0]))) {
            heading = slice_trim(slice_from(heading, equals + 1));
        } else if (without_quotes(heading).length < heading.length) {
            heading = without_quotes(heading);
        } else if (!slice_drop(&heading, "-transition") && !slice_drop(&heading, "-transitions") &&
                   !slice_drop(&heading, "-move") && !slice_drop(&heading, "-moves") &&
                   !slice_drop(&heading, " input")) {
            break;
        }
    }
    return heading;
}
