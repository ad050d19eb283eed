#include "grader/read/regex/line.h"

#include "grader/read/vocabulary/spellings.h"

/* Takes off the empty cells that a spreadsheet writes around the only one. */
static bytes without_empty_cells(bytes line) {
    return slice_strip(line, ",; \t", ",; \t");
}

static bool unwrap(bytes *body, const char *opening, const char *closing) {
    const bool wrapped = slice_unwrap(body, opening, closing);
    *body = wrapped ? slice_trim(*body) : *body;
    return wrapped;
}

static void take_off_wrappings(regex_line *line, fsm_names alphabet) {
    static const char *const pairs[][2] = {{"$$", "$$"},   {"$", "$"}, {"\\(", "\\)"}, {"`", "`"},
                                           {"\\[", "\\]"}, {"/", "/"}, {"r\"", "\""}};
    bytes inside = line->body;
    if (unwrap(&inside, "\"", "\"") && inside.length > 0 &&
        slice_find(inside, "\"") == slice_find(inside, "\"\"")) {
        line->body = inside;
        line->quoted = true;
    }
    for (size_t i = 0; i < COUNT_OF(pairs); i++) {
        if (!alphabet_uses(alphabet, pairs[i][0] + strlen(pairs[i][0]) - 1)) {
            unwrap(&line->body, pairs[i][0], pairs[i][1]);
        }
    }
    /* Quotes around one symbol stay. L(R) is the language of R. */
    inside = line->body;
    if (alphabet.count > 0 && unwrap(&inside, "'", "'") && !slice_holds(inside, "'") &&
        inside.length > 1 && slice_holds(inside, "*") && !alphabet_uses(alphabet, "*")) {
        line->body = inside;
    }
    inside = line->body;
    if (alphabet.count > 0 && !alphabet_uses(alphabet, "L") && slice_starts(inside, "L(")) {
        inside = slice_from(inside, 1);
        line->body = slice_unbracket(&inside) ? inside : line->body;
    }
    /* Markdown's bold, since no expression starts with a star. */
    (void)unwrap(&line->body, "**", "**");
}

/* The length of "p1", "Q2b" or "3" at the start of a line. */
static size_t number_length(bytes line) {
    const size_t digits = is_among(slice_first(line), "pPqQ");
    const size_t at = slice_run_end(line, digits, is_digit);
    return at == digits ? 0 : at + (at < line.length && is_lower(line.data[at]));
}

/* The length of "a) ", "1. ", "(c) ", "Q1 " or "- ", or 0. */
static size_t bullet_length(bytes line, fsm_names alphabet) {
    const size_t gap = slice_find(line, " ");
    const bytes rest = slice_from(line, gap);
    bytes bullet = slice_between(line, 0, gap);
    const bool is_markup = (slice_is(bullet, "*") && slice_holds(rest, ":")) ||
                           (slice_is(bullet, ">") && !alphabet_uses(alphabet, ">")) ||
                           slice_is(bullet, "\\item");
    if (is_markup && alphabet.count > 0) {
        return gap;
    }
    const char first[] = {slice_first(bullet), '\0'};
    const bool foreign = alphabet.count > 0 && !alphabet_uses(alphabet, first) && rest.length > 0;
    const bool numbered = gap > 1 && number_length(bullet) + 1 == gap;
    if ((slice_last(bullet) == ')' && (numbered || (gap == 2 && is_letter(first[0])))) ||
        (slice_last(bullet) == '.' && numbered && first[0] != '0' &&
         !alphabet_uses(alphabet, ".")) ||
        (foreign &&
         (slice_is(bullet, "-") || (is_letter(first[0]) && number_length(bullet) == gap)))) {
        return gap;
    }
    const size_t length = alphabet.count > 0 ? item_number_length(line) : 0;
    const bytes item = slice_trim(slice_from(line, length));
    const regex_terms symbols = {alphabet, .sample = {"", 0}};
    if (length == 0 || item.length == 0 ||
        (is_among(item.data[0], "*|+?^") && !slice_starts(item, "^(")) ||
        slice_starts(item, "U ")) {
        return 0;
    }
    /* Nobody brackets one symbol, unless they bracket them all. */
    static const char *const bracketed[] = {"(a)", "(b)", "(0)", "(1)"};
    bool alone =
        slice_last(slice_between(line, 0, length)) == ')' && !slice_starts(line, "(0") &&
        (first[0] != '(' || (length == strlen("(a)") && is_among(line.data[1], "abcd123456789")));
    for (size_t i = 0; i < COUNT_OF(bracketed); i++) {
        alone &= !slice_holds(item, bracketed[i]);
    }
    /* Nor does anybody join only the first symbol with a dot. */
    alone |= is_letter(first[0]) && line.data[length - 1] == '.' && !slice_holds(item, ".") &&
             !alphabet_uses(alphabet, ".");
    return alone || count_words(slice_between(line, 0, length), &symbols).operands == 0 ? length
                                                                                        : 0;
}

/* The ' of "0's" or "l'expression", which quotes no symbol. */
static bool is_apostrophe(bytes line, size_t at) {
    const bytes after = slice_from(line, at + 1);
    return at > 0 && line.data[at] == '\'' && is_alphanumeric(line.data[at - 1]) &&
           is_letter(slice_first(after)) && slice_find(after, " ") < slice_find(after, "'");
}

/* The length of "R =", "**Answer:**", "L(M) =", "The regex is" or "regex," at the start, or 0. */
static size_t label_length(bytes line, fsm_names alphabet) {
    bytes bold = line;
    if (slice_skip(&bold, "**") && slice_holds(bold, "**")) {
        const size_t end = slice_find(bold, "**");
        const size_t after = end + 2 * strlen("**");
        if (slice_starts(slice_from(bold, end), "**:")) {
            return after + 1;
        }
        if (slice_last(slice_between(bold, 0, end)) == ':') {
            return after;
        }
    }
    const size_t verb = slice_find(line, " is ");
    const bytes subject = slice_between(line, 0, verb);
    if (verb < line.length && (slice_ends(subject, "egex") || slice_ends(subject, "xpression") ||
                               slice_ends(subject, "nswer") || slice_ends(subject, "RE"))) {
        return verb + strlen(" is");
    }
    const regex_terms symbols = {alphabet, .sample = {"", 0}};
    for (size_t at = 0;
         at < line.length && (!is_among(line.data[at], "'*|+[\\") || is_apostrophe(line, at));
         at++) {
        const char mark[] = {line.data[at], '\0'};
        const bytes label = slice_between(line, 0, at);
        const size_t arrow = arrow_length(slice_from(line, at));
        if (arrow > 0 && alphabet.count > 0 && !alphabet_uses(alphabet, ">") &&
            count_words(label, &symbols).foreign > 0 &&
            count_words(slice_from(line, at), &symbols).has_operator) {
            return at + arrow;
        }
        if (is_among(mark[0], "=:") && slice_last(label) != '?' &&
            (!alphabet_uses(alphabet, mark) || slice_is(slice_trim(label), "R"))) {
            return at + 1;
        }
        if (is_among(mark[0], ",;\t") &&
            (is_letter(slice_first(label)) ||
             (at > 0 && alphabet.count > 0 && slice_holds(line, "*") &&
              !alphabet_uses(alphabet, mark))) &&
            (number_length(label) == at || slice_holds(label, "egex") ||
             slice_holds(label, "xpression") || slice_holds(label, "nswer"))) {
            return at + 1;
        }
    }
    return 0;
}

/* A word or a Greek letter before an =, but before a colon only a capital such as X. */
static bool names_a_part(bytes word, bool after_equals) {
    const bool is_greek = is_among(slice_first(word), "\xCE\xCF");
    return after_equals ? is_letter(slice_first(word)) || is_greek
                        : word.length == 1 && is_upper(word.data[0]);
}

/* Takes the labels and wrappings off the body, and finds the name that they give it. */
static void take_off_labels(regex_line *line, fsm_names alphabet) {
    enum { MOST_LABELS = 3 };
    for (int labels = 0; labels < MOST_LABELS; labels++) {
        take_off_wrappings(line, alphabet);
        /* In "Answer: 100." the number is no bullet. */
        const bool ends_sentence = labels > 0 && slice_made_of(line->body, "0123456789.");
        size_t length = ends_sentence ? 0 : bullet_length(line->body, alphabet);
        length = length > 0 ? length : label_length(line->body, alphabet);
        if (length == 0) {
            return;
        }
        bytes label = slice_between(line->body, 0, length);
        line->label.length = (size_t)(label.data - line->label.data) + length;
        line->body = slice_trim(slice_from(line->body, length));
        const bool defines = slice_last(label) == '=' || slice_skip(&line->body, "=");
        const bool has_colon = slice_last(label) == ':' && alphabet.count > 0;
        label = slice_between(label, 0, length - 1);
        (void)slice_drop(&label, "&");
        label = slice_trim(label);
        line->is_frame |= spells(label, MEANS_ALPHABET);
        while (defines && slice_holds(label, " ")) {
            label = slice_from(label, slice_find(label, " ") + 1);
        }
        line->name = (defines || has_colon) && names_a_part(label, defines) ? label : line->name;
        line->body = slice_trim(line->body);
    }
}

/*
 * Cuts prose off both ends: up to the last foreign word before the first operator, and from the
 * first foreign word or dash after it. With no alphabet, one word alone may be symbols.
 */
static void cut_prose(regex_line *line, regex_terms terms) {
    const bytes whole = line->body;
    size_t core = slice_find_any(whole, "*|+");
    core = core < whole.length ? core : slice_find(whole, "∪");
    core = core < whole.length ? core : slice_find(whole, "(");
    while (core > 0 && core < whole.length && whole.data[core - 1] != ' ') {
        core--;
    }
    terms.sample = slice_from(whole, core);
    terms.sample.length = slice_find(terms.sample, " ");
    size_t begin = 0;
    size_t end = whole.length;
    for (size_t at = 0, length = 0; at < end && core < whole.length; at += length + 1) {
        length = at < core ? excused_length_at(slice_between(whole, at, core)) : 0;
        length += slice_find(slice_from(whole, at + length), " ");
        const bytes word = slice_between(whole, at, at + length);
        const word_counts counts = count_words(word, &terms);
        const bool dash =
            slice_made_of(word, "<->") || slice_is_among(word, SPELT("–", "—", "←", "="));
        const bool is_text =
            counts.operands == 0 && !counts.has_operator && (counts.foreign > 0 || dash);
        begin = is_text && at < core ? at + length : begin;
        end = is_text && at > core && !slice_is(word, "or") ? at : end;
    }
    /* "(10 points)" begins at its bracket, though 10 is a word over the alphabet. */
    const bytes tail = slice_from(whole, end);
    const size_t open =
        core + slice_find(slice_between(whole, core, end > core ? end : core), " (");
    if (open < end && slice_find(tail, ")") < slice_find(tail, "(") &&
        !slice_holds(slice_between(whole, open, end), ")")) {
        end = open + 1;
    }
    const size_t enough = terms.alphabet.count > 0 ? 1 : 2;
    const bytes lead = slice_between(whole, 0, begin);
    if (count_words(slice_from(whole, end), &terms).prose >= enough) {
        line->remark = slice_from(whole, end);
        line->body = slice_trim(slice_between(whole, 0, end));
    }
    if (count_words(lead, &terms).prose + (slice_last(lead) == '.') >= enough) {
        line->lead = lead;
        line->body = slice_trim(slice_from(line->body, begin));
    }
}

/* Where a comment begins: at the start of the line, or between spaces. */
static size_t comment_start(bytes line, fsm_names alphabet) {
    const char mark[] = {slice_first(line), '\0'};
    if (slice_starts(line, "//") ||
        (is_among(mark[0], "#%") &&
         (slice_starts(slice_from(line, 1), " ") || !alphabet_uses(alphabet, mark)))) {
        return 0;
    }
    const size_t slashes = slice_find(line, " // ");
    return alphabet_uses(alphabet, "#") ? slashes
                                        : slice_find(slice_between(line, 0, slashes), " # ");
}

/* Where an = follows a whole expression and no explanation follows it, or the line's length. */
static size_t restatement_start(bytes line, fsm_names alphabet) {
    const regex_terms symbols = {alphabet, .sample = {"", 0}};
    const size_t operator_at = slice_find_any(line, "*|+");
    const bytes after = slice_from(line, operator_at);
    const size_t at =
        operator_at + slice_find_outside(after, alphabet.count > 0 ? SPELT("=") : SPELT(" = "));
    const bytes side = slice_between(line, operator_at, at);
    const bool restates =
        at < comment_start(line, alphabet) && operator_at > 0 && !alphabet_uses(alphabet, "=") &&
        slice_find_any(side, ",;:<>!&") == side.length && count_words(side, &symbols).prose == 0;
    if (!restates) {
        return line.length;
    }
    const word_counts next = count_words(slice_from(line, at), &symbols);
    return next.prose > 0 && (next.begins_foreign || !next.has_operator) ? line.length : at;
}

bool next_regex_line(bytes *rest, fsm_names alphabet, bytes *written, uint32_t *number) {
    enum { LONGEST_DEFINITION = 1000 };
    static const char *const separators[] = {",", ";", " where ", " with ", " and ", NULL};
    *number += *number == 0 || rest->data[-1] == '\n';
    bytes ahead = {rest->data,
                   rest->length < LONGEST_DEFINITION ? rest->length : LONGEST_DEFINITION};
    ahead.length = slice_find(ahead, "\n");
    const size_t body = slice_find(ahead, "=");
    const size_t end = body + slice_find_outside(slice_from(ahead, body), separators);
    const bool is_legend = slice_first(ahead) == '*' && body < strlen("*  =");
    const size_t side = restatement_start(ahead, alphabet);
    const bool defines_more = end < side && slice_holds(slice_from(ahead, end), "=");
    if (is_legend || (!defines_more && side == ahead.length) || slice_holds(ahead, "'")) {
        return slice_next_line(rest, written);
    }
    *written = slice_between(ahead, 0, defines_more ? end : side);
    *rest = slice_from(*rest, written->length + defines_more);
    return true;
}

regex_line split_regex_line(bytes written, const regex_terms *terms) {
    static const char *const fences[] = {"```", "sep=", "\\begin{", "\\end{", NULL};
    const fsm_names alphabet = terms->alphabet;
    const bytes none = {written.data, 0};
    regex_line line = {.label = none,
                       .name = none,
                       .lead = none,
                       .body = without_empty_cells(written),
                       .remark = none};
    line.is_frame = slice_prefix_among(line.body, fences) > 0 || slice_is(line.body, "$$") ||
                    slice_is(line.body, "\\[") || slice_is(line.body, "\\]");
    /* The end of a row in LaTeX's align. */
    if (slice_holds(line.body, "&=") && slice_drop(&line.body, "\\\\")) {
        line.body = slice_trim(line.body);
    }
    take_off_wrappings(&line, alphabet);
    line.body = slice_trim(slice_between(line.body, 0, comment_start(line.body, alphabet)));
    take_off_labels(&line, alphabet);
    (void)slice_drop(&line.body, ", where");
    /* Unlike a dot, these only ever end a line. */
    for (const char *const *stop = SPELT("。", "।", "۔", "✓"); *stop != NULL; stop++) {
        line.body.length -=
            slice_ends(line.body, *stop) && !alphabet_uses(alphabet, *stop) ? strlen(*stop) : 0;
    }
    cut_prose(&line, *terms);
    /* A sentence ends in a full stop, and perhaps so does "Answer: ...". Else a dot is any symbol.
     */
    const bool is_sentence = line.lead.length > 0 || slice_ends(line.label, " is");
    if ((is_sentence || slice_last(line.label) == ':') && line.remark.length == 0 &&
        slice_find(line.body, ".") + 1 == line.body.length && !alphabet_uses(alphabet, ".")) {
        line.body.length--;
        line.remark = (bytes){line.body.data + line.body.length, !is_sentence};
    }
    line.body = without_empty_cells(line.body);
    take_off_wrappings(&line, alphabet);
    return line;
}

bool is_tabular(bytes body) {
    /* & ends a cell in LaTeX, but beside an operator it is ε or an intersection. */
    const char *separators = slice_find_any(body, "*|+") < body.length ? ",;\t" : ",;\t&";
    size_t depth = 0;
    bool in_quotes = false;
    for (size_t at = 0; at < body.length; at++) {
        const char c = body.data[at];
        in_quotes = in_quotes != (c == '\'');
        if (!in_quotes) {
            track_brackets(slice_from(body, at), PLAIN_BRACKETS, &depth);
            if ((depth == 0 && is_among(c, separators)) || c == '>' ||
                slice_starts(slice_from(body, at), "→")) {
                return true;
            }
        }
        at += c == '\\';
    }
    return is_among(slice_first(body), "*|");
}
