/* Tokens to a syntax tree, with a stack of open brackets in place of recursion. */
#include "grader/read/regex/regex.h"

#include "core/repair_regex.h"
#include "grader/read/regex/lexer.h"
#include "grader/read/regex/set_operators.h"
#include "grader/read/text/normalise.h"
#include "grader/read/vocabulary/spellings.h"

#define NO_TERM ((fsm_term){FSM_NONE})

/* Inside one pair of brackets: the choices so far, the current one, and its last operand. */
typedef struct {
    fsm_term choices;
    /* What stands before an & in the current choice. */
    fsm_term intersected;
    fsm_term sequence;
    fsm_term last;
    /* Whether a ~ stands before the last operand, and before the one to come. */
    bool complements_last;
    bool complements_next;
    /* NULL outside all brackets. */
    const regex_token *opened;
} group;

typedef struct {
    lexer *lex;
    group *groups;
    size_t capacity;
    size_t depth;
    fsm_term any_symbol;
    /* Whether the last token ended an operand. */
    bool after_operand;
    bool writes_bars;
    embedded_dfas embedded;
    /* What each token has turned out to mean. A token makes at most two. */
    fsm_regex_piece *pieces;
    uint32_t piece_count;
} regex_parser;

static void record_piece(regex_parser *parse, fsm_regex_piece piece) {
    if (parse->pieces != NULL) {
        piece.offset = parse->lex->offset;
        parse->pieces[parse->piece_count++] = piece;
    }
}

static fsm_term joined(regex_parser *parse, fsm_regex_kind kind, fsm_term left, fsm_term right) {
    if (left.id == FSM_NONE || right.id == FSM_NONE) {
        return left.id == FSM_NONE ? right : left;
    }
    return fsm_regex_binary(&parse->lex->regex, kind, left, right);
}

/* A complement waits until here, so that it takes its operand with the stars on it. */
static outcome end_operand(regex_parser *parse) {
    group *top = &parse->groups[parse->depth];
    if (top->complements_last) {
        const fsm_term all = fsm_regex_unary(&parse->lex->regex, FSM_REGEX_STAR, parse->any_symbol);
        TRY(intersect_terms(parse->lex, &parse->embedded, all, top->last, true, &top->last));
    }
    top->sequence = joined(parse, FSM_REGEX_SEQUENCE, top->sequence, top->last);
    top->last = NO_TERM;
    top->complements_last = false;
    return OUTCOME_OK;
}

static outcome begin_operand(regex_parser *parse, fsm_term term) {
    group *top = &parse->groups[parse->depth];
    TRY(end_operand(parse));
    top->last = term;
    top->complements_last = top->complements_next;
    top->complements_next = false;
    parse->after_operand = true;
    return OUTCOME_OK;
}

static outcome add_operand(regex_parser *parse, fsm_term term) {
    record_piece(parse, (fsm_regex_piece){.kind = FSM_PIECE_OPERAND, .term = term});
    return begin_operand(parse, term);
}

static outcome add_symbol(regex_parser *parse, const regex_token *at) {
    fsm_term term;
    TRY(symbol_term(parse->lex, (bytes){parse->lex->whole.data + at->offset, 1}, &term));
    return add_operand(parse, term);
}

static outcome need_any_symbol(regex_parser *parse) {
    lexer *lex = parse->lex;
    if (lex->alphabet.count == 0 && lex->symbols.count == 0) {
        return lex_refuse(lex, "any symbol is meant, but no alphabet is given; write the symbols "
                               "out, as in (0|1)");
    }
    if (lex->alphabet.count == 0) {
        TRY(lex_assume(lex, "regex-alphabet-assumed",
                       "no alphabet is given, so Σ is read as the symbols in the expression"));
    }
    return parse->any_symbol.id == FSM_NONE ? any_symbol_term(lex, &parse->any_symbol) : OUTCOME_OK;
}

static outcome add_any_symbol(regex_parser *parse) {
    TRY(need_any_symbol(parse));
    return add_operand(parse, parse->any_symbol);
}

static outcome end_sequence(regex_parser *parse) {
    group *top = &parse->groups[parse->depth];
    if (!parse->after_operand) {
        return lex_refuse(parse->lex, "something is missing; write ε if you mean the empty word");
    }
    TRY(end_operand(parse));
    if (top->intersected.id != FSM_NONE) {
        TRY(intersect_terms(parse->lex, &parse->embedded, top->intersected, top->sequence, false,
                            &top->sequence));
    }
    top->intersected = top->sequence;
    top->sequence = NO_TERM;
    parse->after_operand = false;
    return OUTCOME_OK;
}

static outcome end_choice(regex_parser *parse, fsm_piece_kind ending) {
    group *top = &parse->groups[parse->depth];
    record_piece(parse, (fsm_regex_piece){.kind = ending});
    TRY(end_sequence(parse));
    top->choices = joined(parse, FSM_REGEX_UNION, top->choices, top->intersected);
    top->intersected = NO_TERM;
    return OUTCOME_OK;
}

static outcome repeat_last(regex_parser *parse, uint32_t least, uint32_t most) {
    lexer *lex = parse->lex;
    fsm_term *last = &parse->groups[parse->depth].last;
    if (!parse->after_operand) {
        return lex_refuse(lex, "there is nothing to repeat; put * after a symbol or a bracket, "
                               "or in quotes if it is a symbol");
    }
    record_piece(parse, (fsm_regex_piece){.kind = FSM_PIECE_REPEAT, .least = least, .most = most});
    if (least == 1 && most == FSM_NONE) {
        *last = fsm_regex_unary(&lex->regex, FSM_REGEX_PLUS, *last);
        return OUTCOME_OK;
    }
    return from_core(lex->cx,
                     fsm_regex_repeat(&lex->regex, lex->cx->work.limits, *last, least, most, last));
}

static outcome open_group(regex_parser *parse, const regex_token *opened) {
    parse->depth += opened != NULL;
    group *groups = fsm_arena_grow(arena_of(parse->lex->cx), parse->groups, &parse->capacity,
                                   parse->depth + 1, sizeof *groups);
    if (groups == NULL) {
        return out_of_memory(parse->lex->cx);
    }
    parse->groups = groups;
    groups[parse->depth] = (group){NO_TERM, NO_TERM, NO_TERM, NO_TERM, .opened = opened};
    parse->after_operand = false;
    return OUTCOME_OK;
}

static outcome close_group(regex_parser *parse, const regex_token *at) {
    const regex_token *opened = parse->groups[parse->depth].opened;
    if (opened == NULL) {
        return lex_refuse(parse->lex, "the bracket %c closes nothing; remove it or open it",
                          at->closer);
    }
    if (opened->closer != at->closer) {
        return lex_refuse(parse->lex, "the bracket %c is found where %c is needed", at->closer,
                          opened->closer);
    }
    if (opened + 1 == at) {
        TRY(add_operand(parse, at->closer == ')' ? FSM_TERM_EMPTY_WORD : FSM_TERM_NOTHING));
    }
    TRY(end_choice(parse, FSM_PIECE_CLOSE));
    return begin_operand(parse, parse->groups[parse->depth--].choices);
}

/* A dot after & or ~ may also join that ε to what follows. */
static bool before_operand(const regex_token *sign) {
    const token_kind next = sign[1].kind;
    if (next == TOKEN_DOT) {
        return sign[2].kind == TOKEN_REPEAT || sign[2].kind == TOKEN_DOT;
    }
    return next == TOKEN_TERM || next == TOKEN_ANY_SYMBOL || next == TOKEN_OPEN ||
           next == TOKEN_COMPLEMENT;
}

static bool between_operands(const regex_parser *parse, const regex_token *at) {
    const token_kind next = at[1].kind;
    return parse->after_operand && (next == TOKEN_DOT || before_operand(at) ||
                                    (next == TOKEN_INTERSECTION && !before_operand(at + 1)));
}

static outcome read_set_operator(regex_parser *parse, const regex_token *at) {
    lexer *lex = parse->lex;
    const bytes sign = first_character(slice_from(lex->whole, at->offset));
    const bool intersects = at->kind == TOKEN_INTERSECTION;
    const bool placed = before_operand(at) && (parse->after_operand || !intersects);
    if (!placed && spells(sign, MEANS_PERHAPS_EPSILON)) {
        fsm_term term;
        TRY(stray_sign_term(lex, sign, &term));
        return add_operand(parse, term);
    }
    const char *name = intersects ? "intersection" : "complement";
    if (!lex->hints->set_operators) {
        return lex_refuse(lex,
                          "there is a sign for %s, which a regular expression may not use; use | "
                          "for union, * for repetition and ( ) for grouping, and ε for the empty "
                          "word",
                          name);
    }
    if (!placed) {
        return lex_refuse(lex, "%s needs something %s", name,
                          intersects ? "on both sides" : "after it");
    }
    if (intersects) {
        /* Σ is settled first, while the symbols met are all real ones. */
        if (parse->any_symbol.id == FSM_NONE) {
            TRY(any_symbol_term(lex, &parse->any_symbol));
        }
        return end_sequence(parse);
    }
    group *top = &parse->groups[parse->depth];
    top->complements_next = !top->complements_next;
    parse->after_operand = false;
    return need_any_symbol(parse);
}

/* Whoever writes | for union has + free for one or more, as in 0(0|1)+1. */
static bool plus_repeats(const regex_parser *parse, const regex_token *at) {
    return parse->writes_bars && parse->lex->whole.data[at->offset - 1] == ')';
}

static outcome read_plus(regex_parser *parse, const regex_token *at) {
    lexer *lex = parse->lex;
    const bool is_symbol = in_alphabet(lex, slice_of("+"));
    const plus_meaning plus = lex->from_jflap ? PLUS_BY_POSITION : lex->hints->plus;
    if (!parse->after_operand) {
        return is_symbol ? add_symbol(parse, at)
                         : lex_refuse(lex, "+ has nothing before it; write ε for the empty word, "
                                           "or '+' for the symbol");
    }
    const bool between = between_operands(parse, at);
    const bool unites =
        plus == PLUS_UNION || (plus == PLUS_BY_POSITION && between && !plus_repeats(parse, at));
    if (is_symbol) {
        TRY(lex_assume(lex, "regex-plus", "+ is read as %s; write '+' for the symbol",
                       unites ? "union" : "one or more"));
    } else if (between && plus == PLUS_BY_POSITION && !lex->from_jflap) {
        TRY(lex_assume(lex, "regex-plus", "+ between two operands is read as %s",
                       unites ? "union; for one or more write ^+"
                              : "one or more, since | is used for union"));
    }
    if (unites && !between && !(is_symbol && at[1].kind == TOKEN_PLUS)) {
        return lex_refuse(lex, "+ means union in this course, and nothing follows it; for one or "
                               "more write ^+");
    }
    return unites ? end_choice(parse, FSM_PIECE_UNION) : repeat_last(parse, 1, FSM_NONE);
}

/* Textbooks join with a dot, and programmers mean any symbol by it. */
static outcome read_full_stop(regex_parser *parse, const regex_token *at) {
    const bool joins =
        between_operands(parse, at) && at[1].kind != TOKEN_DOT && at[-1].kind != TOKEN_DOT;
    if (joins) {
        return lex_assume(parse->lex, "regex-dot-joins",
                          "the dot is read as concatenation; write Σ for any symbol, or '.' for "
                          "the symbol itself");
    }
    TRY(lex_assume(parse->lex, "regex-dot-any", "the dot is read as any one symbol"));
    return add_any_symbol(parse);
}

static outcome read_comma(regex_parser *parse) {
    const regex_token *opened = parse->groups[parse->depth].opened;
    if (opened == NULL) {
        return lex_refuse(parse->lex,
                          "a comma is not an operator; write | for union, or ',' for the "
                          "symbol");
    }
    if (opened->closer != '}') {
        TRY(lex_assume(parse->lex, "regex-comma-assumed", "the comma is read as union"));
    }
    return end_choice(parse, FSM_PIECE_UNION);
}

static outcome read_token(regex_parser *parse, const regex_token *at) {
    switch (at->kind) {
    case TOKEN_TERM:
        return add_operand(parse, at->term);
    case TOKEN_ANY_SYMBOL:
        return add_any_symbol(parse);
    case TOKEN_OPEN:
        record_piece(parse, (fsm_regex_piece){.kind = FSM_PIECE_OPEN});
        return open_group(parse, at);
    case TOKEN_CLOSE:
        return close_group(parse, at);
    case TOKEN_REPEAT:
        return repeat_last(parse, at->least, at->most);
    case TOKEN_JOIN:
        return between_operands(parse, at)
                   ? OUTCOME_OK
                   : lex_refuse(parse->lex, "concatenation needs something on both sides");
    case TOKEN_PLUS:
        return read_plus(parse, at);
    case TOKEN_DOT:
        return read_full_stop(parse, at);
    case TOKEN_LETTER_U:
        return between_operands(parse, at) ? end_choice(parse, FSM_PIECE_UNION)
                                           : add_symbol(parse, at);
    case TOKEN_COMMA:
        return read_comma(parse);
    case TOKEN_INTERSECTION:
    case TOKEN_COMPLEMENT:
        return read_set_operator(parse, at);
    case TOKEN_END:
        return end_choice(parse, FSM_PIECE_END);
    default:
        return end_choice(parse, FSM_PIECE_UNION);
    }
}

/* An intersection or a complement has no piece, so an expression with one gets none. */
static outcome keep_pieces(const regex_parser *parse, reading *result) {
    const lexer *lex = parse->lex;
    if (parse->embedded.count > 0) {
        return OUTCOME_OK;
    }
    const fsm_written_regex written = {
        lex->regex, {lex->symbols.count, lex->symbols.items}, parse->piece_count, parse->pieces};
    result->pieces = fsm_arena_copy(arena_of(lex->cx), &written, 1, sizeof written);
    return result->pieces == NULL ? out_of_memory(lex->cx) : OUTCOME_OK;
}

static outcome parse_tokens(lexer *lex, reading *result) {
    regex_parser parse = {.lex = lex, .any_symbol = NO_TERM};
    if (lex->token_count <= FSM_MAX_REPAIR_PIECES) {
        parse.pieces = NEW(lex->cx, fsm_regex_piece, 2 * lex->token_count);
        if (parse.pieces == NULL) {
            return out_of_memory(lex->cx);
        }
    }
    if (lex->token_count == 1) {
        return REFUSE(lex->cx, "bad-regex", lex->start,
                      "the expression is empty; write ε for the empty word, or ∅ for no word");
    }
    parse.writes_bars =
        !lex->from_jflap && slice_holds(lex->whole, "|") && !in_alphabet(lex, slice_of("|"));
    TRY(open_group(&parse, NULL));
    for (const regex_token *at = lex->tokens; at < lex->tokens + lex->token_count; at++) {
        const regex_token *opened = parse.groups[parse.depth].opened;
        if (at->kind == TOKEN_END && opened != NULL) {
            lex->offset = opened->offset;
            return lex_refuse(lex, "a bracket is never closed; add %c", opened->closer);
        }
        lex->offset = at->offset;
        TRY(read_token(&parse, at));
    }
    TRY(keep_pieces(&parse, result));
    return term_to_machine(lex, &parse.embedded, parse.groups[0].choices, &result->machine);
}

static outcome learn_alphabet(lexer *lex) {
    const fsm_names alphabet = lex->hints->alphabet;
    for (uint32_t i = 0; i < alphabet.count; i++) {
        const bytes name = slice_of(alphabet.items[i]);
        if (fsm_intern(&lex->alphabet, name.data, name.length) == FSM_NONE) {
            return out_of_memory(lex->cx);
        }
        lex->longest_symbol = name.length > lex->longest_symbol ? name.length : lex->longest_symbol;
        lex->has_word_symbols = lex->has_word_symbols || slice_characters(name) > 1;
    }
    return OUTCOME_OK;
}

static outcome read_expression(lexer *lex, const char *expression, reading *result) {
    context *cx = lex->cx;
    *result = (reading){.notation = NOTATION_REGEX, .notes = result->notes};
    bytes normal;
    TRY(normalise_text(cx, slice_of(expression), &normal));
    TRY(slice_copy(cx, normal, &result->expression));
    lex->notes = &result->notes;
    lex->whole = lex->rest = slice_of(result->expression);
    lex->alphabet = lex->symbols = (fsm_interner){.arena = arena_of(cx)};
    TRY(learn_alphabet(lex));
    TRY_CORE(cx, fsm_regex_init(&lex->regex, arena_of(cx)));
    TRY(lex_expression(lex));
    return parse_tokens(lex, result);
}

outcome read_regex(context *cx, const char *expression, place start, const read_hints *hints,
                   reading *result) {
    result->notes = (note_list){0};
    return read_regex_after_notes(cx, expression, start, hints, result);
}

outcome read_regex_after_notes(context *cx, const char *expression, place start,
                               const read_hints *hints, reading *result) {
    lexer lex = {.cx = cx, .hints = hints, .start = start};
    return read_expression(&lex, expression, result);
}

outcome read_jflap_regex(context *cx, const char *expression, place start, const read_hints *hints,
                         reading *result) {
    lexer lex = {.cx = cx, .hints = hints, .start = start, .from_jflap = true};
    return read_expression(&lex, expression, result);
}
