/* Chooses the separator that splits the most lines, and splits them most alike. */
#include "grader/read/grid/spaced_cells.h"
#include "grader/read/grid/split.h"
#include "grader/read/vocabulary/spellings.h"
#include "grader/support/slice.h"

enum { SAMPLED_LINES = 200, WIDTHS = 64 };

/* On a tie the earlier wins, since it is the less likely inside a cell. */
typedef enum {
    BY_TAB,
    BY_SEMICOLON,
    BY_BAR,
    BY_COMMA,
    BY_SPACE,
    /* Two spaces or more, which only speak for BY_SPACE. */
    BY_GUTTER,
    CANDIDATES
} separator_kind;

typedef struct {
    uint32_t lines;
    /* Of those, the ones that spaces would not split. */
    uint32_t unspaced_lines;
    uint32_t lines_by_width[WIDTHS];
} separator_votes;

/* Blanks beside a comma or a semicolon are only padding. */
static size_t count_blanks(bytes line, size_t at, size_t counts[CANDIDATES]) {
    size_t end = at;
    size_t tabs = 0;
    for (; end < line.length && is_space(line.data[end]); end++) {
        tabs += line.data[end] == '\t';
    }
    const bool inside = at > 0 && end < line.length;
    if (!(at > 0 && is_among(line.data[at - 1], ",;")) &&
        !(end < line.length && is_among(line.data[end], ",;"))) {
        counts[BY_TAB] += tabs;
        counts[BY_SPACE] += inside;
        counts[BY_GUTTER] += inside && tabs == 0 && end - at > 1;
    }
    return end;
}

static void count_separators(bytes line, size_t counts[CANDIDATES]) {
    bool quoted = false;
    size_t depth = 0;
    for (size_t at = 0; at < line.length; at++) {
        const char c = line.data[at];
        const bool lone = at + 1 == line.length || is_among(line.data[at + 1], ",;\t|");
        quoted ^= c == '"';
        if (quoted || is_alphanumeric(c)) {
            continue;
        }
        if (!lone || !is_among(c, PLAIN_BRACKETS)) {
            track_brackets(slice_from(line, at), PLAIN_BRACKETS, &depth);
        }
        if (depth > 0) {
            counts[BY_TAB] += c == '\t';
            counts[BY_SEMICOLON] += c == ';' && counts[BY_SEMICOLON] > 0;
        } else if (is_space(c)) {
            at = count_blanks(line, at, counts) - 1;
        } else {
            counts[BY_COMMA] += c == ',';
            counts[BY_SEMICOLON] += c == ';';
            counts[BY_BAR] += bar_length(slice_from(line, at)) > 0;
        }
    }
}

/* "States: q0, q1" says nothing about how the table is written. */
static bool is_declaration(bytes line) {
    const size_t end = slice_find_any(line, ":=");
    const bytes word = slice_trim(slice_between(line, 0, end));
    return end < line.length &&
           spells_any(word, ANY_OF(MEANS_START, MEANS_FINAL, MEANS_STATE_LIST, MEANS_ALPHABET));
}

static uint32_t lines_alike(const separator_votes *seen) {
    uint32_t most = 0;
    for (size_t width = 0; width < WIDTHS; width++) {
        most = seen->lines_by_width[width] > most ? seen->lines_by_width[width] : most;
    }
    return most;
}

static separator_kind best_of(const separator_votes votes[CANDIDATES], uint32_t prose) {
    separator_kind best = BY_COMMA;
    uint32_t best_score = 0;
    for (separator_kind each = 0; each < BY_SPACE; each++) {
        const uint32_t score = 2 * votes[each].lines + lines_alike(&votes[each]);
        if (score > best_score) {
            best = each;
            best_score = score;
        }
    }
    /* Titles have spaces too, so spaces must do plainly better. */
    const separator_votes *spaces = &votes[BY_SPACE];
    const uint32_t rival = votes[best].lines;
    const uint32_t lines = spaces->lines - (rival > 1 ? prose : 0);
    /* The commas may be those of a title and of sets, in a table with wide gutters. */
    const uint32_t gutters = votes[BY_GUTTER].lines;
    if (best == BY_COMMA && gutters >= 2 && gutters >= rival && votes[best].unspaced_lines < 2) {
        return BY_SPACE;
    }
    const bool spaced = lines > (best == BY_BAR || best == BY_TAB ? 2 * rival : rival);
    return spaced && votes[best].unspaced_lines < 2 &&
                   (rival < 2 || gutters > rival ||
                    lines_alike(spaces) >= lines_alike(&votes[best]))
               ? BY_SPACE
               : best;
}

static bool declares_separator(bytes decoded, char *separator) {
    bytes line;
    if (!slice_next_line(&decoded, &line)) {
        return false;
    }
    (void)slice_skip(&line, "\"");
    if (line.length < 5 || !slice_equal_but_for_case(slice_between(line, 0, 4), slice_of("sep="))) {
        return false;
    }
    *separator = line.data[4];
    return is_ascii(*separator) && !is_alphanumeric(*separator) && *separator != '"';
}

static bool is_latex_row(bytes line) {
    return slice_holds(line, "\\begin{tabular") || slice_holds(line, "\\begin{array") ||
           slice_holds(line, "\\begin{align") ||
           (slice_holds(line, " & ") && slice_holds(line, "\\\\") && slice_first(line) != '|');
}

/* Its tabs only line the bars up. */
static bool is_between_bars(bytes line) {
    line = slice_trim(line);
    return line.length > 1 && slice_first(line) == '|' && slice_last(line) == '|';
}

dialect dialect_of(bytes decoded) {
    dialect found = {.kind = DIALECT_CSV};
    found.declared = declares_separator(decoded, &found.separator);
    if (found.declared) {
        return found;
    }
    separator_votes votes[CANDIDATES] = {0};
    uint32_t prose = 0;
    bytes line;
    for (int sampled = 0; sampled < SAMPLED_LINES && slice_next_line(&decoded, &line); sampled++) {
        if (is_latex_row(line)) {
            return (dialect){.kind = DIALECT_LATEX};
        }
        size_t counts[CANDIDATES] = {0};
        if (is_rule_line(line)) {
            counts[BY_BAR] = slice_holds(line, "|") ? WIDTHS : 0;
        } else if (is_between_bars(line)) {
            count_separators(line, counts);
            counts[BY_TAB] = 0;
        } else if (!is_comment_line(line) && !is_declaration(line)) {
            count_separators(line, counts);
            /* The spaces of "→ q0" and "q1 / 0" part no cells. */
            counts[BY_SPACE] =
                counts[BY_SPACE] > 0 && count_spaced_cells((cell_cutter){.line = line}) > 1
                    ? counts[BY_SPACE]
                    : 0;
            prose += counts[BY_SPACE] > 0 && counts[BY_COMMA] + counts[BY_SEMICOLON] == 0 &&
                     is_prose(line);
        }
        for (separator_kind each = 0; each < CANDIDATES; each++) {
            if (counts[each] > 0) {
                votes[each].lines++;
                votes[each].unspaced_lines += counts[BY_SPACE] == 0;
                votes[each].lines_by_width[counts[each] % WIDTHS]++;
            }
        }
    }
    const separator_kind best = best_of(votes, prose);
    found.kind = best == BY_BAR ? DIALECT_PIPED : best == BY_SPACE ? DIALECT_ALIGNED : DIALECT_CSV;
    found.separator = "\t;|, "[best];
    return found;
}
