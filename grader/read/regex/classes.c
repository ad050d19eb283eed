/* Classes such as [a-z0] and [^a]. */
#include <utf8proc.h>

#include "grader/read/regex/lexer.h"
#include "grader/read/text/normalise.h"
#include "grader/read/vocabulary/spellings.h"

/* Textbooks also use square brackets for grouping; an operator inside gives that away. */
bool lex_starts_class(const lexer *lex) {
    const char *inside = lex->rest.data + 1;
    bool seen[128] = {false};
    const char *at = inside;
    for (; *at != ']' && *at != '\0'; at++) {
        const bytes character =
            first_character(slice_from(lex->rest, (size_t)(at - lex->rest.data)));
        const bool at_edge = at == inside || at[1] == ']';
        if (*at == '\\' && at[1] != '\0' && is_ascii(at[1]) && !is_letter(at[1])) {
            at++;
        } else if (*at == '[' || (!in_alphabet(lex, character) &&
                                  (is_among(*at, "(*|?{'\\") || (!at_edge && is_among(*at, "+U")) ||
                                   slice_is(character, "∪") || slice_is(character, "Σ") ||
                                   (!is_ascii(*at) && spells(character, MEANS_EPSILON))))) {
            return false;
        } else if (is_alphanumeric(*at) && at[-1] != '-' && at[1] != '-') {
            /* Nobody lists a symbol twice, so [010] is a word. */
            if (seen[(size_t)*at]) {
                return false;
            }
            seen[(size_t)*at] = true;
        }
    }
    return *at == ']' && at > inside && !lex->has_word_symbols;
}

static int32_t take_class_member(lexer *lex) {
    slice_skip(&lex->rest, "\\");
    const bytes character = take_character(lex);
    int32_t code_point = 0;
    character_at(character, 0, &code_point);
    return code_point;
}

/* Adds one member or range to `members`, in order of first sight. */
static outcome take_class_item(lexer *lex, fsm_interner *members) {
    const int32_t first = take_class_member(lex);
    int32_t last = first;
    if (slice_starts(lex->rest, "-") && !slice_starts(lex->rest, "-]")) {
        slice_skip(&lex->rest, "-");
        last = take_class_member(lex);
    }
    if (first <= 0 || last < first || (first < 0xe000 && last >= 0xd800)) {
        return lex_refuse(lex,
                          "a range in this class runs backwards; write it as [a-z] is written");
    }
    for (int32_t member = first; member <= last && members->count <= lex->cx->limits.symbols;
         member++) {
        utf8proc_uint8_t name[4];
        if (++lex->class_members > lex->cx->limits.steps) {
            return from_core(lex->cx, FSM_TOO_MANY_STEPS);
        }
        if (fsm_intern(members, (char *)name, (size_t)utf8proc_encode_char(member, name)) ==
            FSM_NONE) {
            return out_of_memory(lex->cx);
        }
    }
    return OUTCOME_OK;
}

outcome lex_class(lexer *lex) {
    slice_skip(&lex->rest, "[");
    const bool negated = !slice_starts(lex->rest, "^]") && slice_skip(&lex->rest, "^");
    fsm_interner members = {.arena = arena_of(lex->cx)};
    while (lex->rest.length > 0 && !slice_skip(&lex->rest, "]")) {
        const bytes next = first_character(lex->rest);
        if (is_among(next.data[0], ", ") && !in_alphabet(lex, next)) {
            take_character(lex);
        } else {
            TRY(take_class_item(lex, &members));
        }
    }
    if (negated && lex->alphabet.count == 0) {
        return lex_refuse(lex,
                          "[^…] needs an alphabet, and none is given; list the symbols instead");
    }
    const fsm_interner *source = negated ? &lex->alphabet : &members;
    fsm_term choices = FSM_TERM_NOTHING;
    for (uint32_t i = 0; i < source->count; i++) {
        const bytes name = slice_of(source->items[i]);
        if (!negated || fsm_interner_find(&members, name.data, name.length) == FSM_NONE) {
            TRY(add_choice(lex, name, &choices));
        }
    }
    return push_term(lex, choices);
}
