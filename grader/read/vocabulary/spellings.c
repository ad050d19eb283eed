#include "grader/read/vocabulary/spellings.h"

#include "grader/support/slice.h"

enum { LONGEST_SPELLING = 40 };

#define YES_WORDS                                                                                  \
    "yes", "y", "true", "yep", "ja", "oui", "si", "sí", "sim", "wahr", "vrai", "verdadero"
#define NO_WORDS "no", "n", "false", "nope", "nein", "non", "não", "falsch", "faux", "falso"

/* In lower case, without the spaces, hyphens and underscores between words. */
static const char *const *const spellings[] = {
    [MEANS_START] =
        SPELT("start", "starts", "starting", "initial", "initials", "init", "begin", "entry",
              "inicial", "inicio", "iniziale", "startzustand", "anfangszustand", "étatinitial",
              "estadoinicial", "estadodeinicio", "Начальноесостояние", "初始状态", "初态"),
    [MEANS_FINAL] = SPELT(
        "final", "finals", "accept", "accepts", "accepting", "accepted", "acceptance", "acc", "end",
        "terminal", "finish", "goal", "finale", "finalornot", "accept/reject", "final/nonfinal",
        "finales", "finais", "finaux", "endzustand", "endzustände", "étatfinal", "étatsfinaux",
        "estadofinal", "estadosfinales", "estadosfinais", "accept/final", "final/accept",
        "accepting/final", "final/accepting", "aceptación", "aceptacion", "aceitação", "acceptant",
        "akzeptierend", "estadodeaceptación", "estadosdeaceptación", "estadodeaceitação",
        "estadosdeaceitação", "Конечныесостояния", "终止状态", "接受状态", "终态"),
    [MEANS_ORDINARY] = SPELT("normal", "ordinary", "regular", "intermediate", "nonfinal",
                             "notfinal", "nonaccepting", "notaccepting", "nonaccept", "rejecting"),
    [MEANS_DEAD] = SPELT("dead", "trap", "sink", "reject", "error", "err", "fail", "stuck"),
    [MEANS_EMPTY_SET] = SPELT("∅", "ø", "⌀", "ϕ", "φ", "Φ", "ɸ", "Ф", "ф", "{}", "[]", "()", "phi",
                              "empty", "emptyset", "varnothing", "set()"),
    [MEANS_NO_MOVE] = SPELT("-", "--", "---", "–", "—", "―", "‒", "─", "_", "__", ".", "·", "/",
                            "⊥", "none", "null", "nil", "n/a", "na", "nan", "undefined", "undef",
                            "nothing", "nomove", "notransition", "-/-"),
    [MEANS_STAYING] = SPELT("stay", "stays", "loop", "loops", "itself", "remain", "remains"),
    [MEANS_YES] =
        SPELT(YES_WORDS, "t", "1", "1.0", "x", "×", "✓", "✔", "☑", "✅", "√", "•", "●", "+", "[x]"),
    [MEANS_NO] = SPELT(NO_WORDS, "nf", "0", "0.0", "✗", "✘", "✖", "✕", "☐", "❌"),
    [MEANS_YES_WORD] = SPELT(YES_WORDS),
    [MEANS_NO_WORD] = SPELT(NO_WORDS),
    [MEANS_EPSILON] =
        SPELT("ε", "ϵ", "ɛ", "Ɛ", "ℇ", "ℰ", "Ε", "є", "Є", "λ", "Λ", "eps", "epsilon", "varepsilon",
              "lambda", "emptystring", "emptyword", "<eps>", "<epsilon>", "\"\"", "''"),
    [MEANS_PERHAPS_EPSILON] = SPELT("e", "&", "~", "∼", "^", "∧", "∈", "∊", "€", "ξ", "_", "!", "$",
                                    "#", "@", "ep", "empty", "null", "nil", "none", "lam", "lamda",
                                    "lamba", "epsilion", "epislon", "epsillon", "noinput"),
    [MEANS_DIGIT] = SPELT("digit", "digits", "\\d", "anydigit"),
    [MEANS_LETTER] = SPELT("letter", "letters", "anyletter"),
    [MEANS_ANY_SYMBOL] = SPELT("Σ", "∑", "any", "all", "anysymbol", "anything"),
    [MEANS_OTHER_SYMBOLS] = SPELT("other", "others", "else", "otherwise", "anythingelse",
                                  "everythingelse", "anyother", "otro", "otros", "outro", "outros"),
    [MEANS_STATE] = SPELT("state", "states", "presentstate", "presentstates", "currentstate",
                          "currentstates", "statename", "ps", "oldstate", "dfastate", "dfastates",
                          "nfastate", "newstate", "δ", "δ'", "delta", "état", "etat", "états",
                          "estado", "estados", "zustand", "stato", "stan", "stav"),
    [MEANS_PERHAPS_STATE] = SPELT("q", "q'", "s", "ps", "cs", "Δ", "∆", "present", "current",
                                  "name", "node", "from", "dfa", "nfa"),
    [MEANS_SOURCE] = SPELT("from", "source", "src", "origin", "current", "present", "old", "ps",
                           "state", "start", "q"),
    [MEANS_TARGET] =
        SPELT("to", "target", "targets", "destination", "dest", "dst", "next", "new", "ns", "goto",
              "goesto", "result", "resulting", "successor", "end", "q'", "δ"),
    [MEANS_INPUT] = SPELT("input", "inputs", "inputsymbol", "inputsymbols", "symbol", "symbols",
                          "sym", "i/p", "in", "on", "read", "reads", "label", "letter", "char",
                          "character", "event", "trigger", "via", "with", "transition", "Σ", "∑",
                          "σ", "alphabet", "entrada", "símbolo", "entrée", "eingabe"),
    [MEANS_OUTPUT] = SPELT("output", "outputs", "outputsymbol", "stateoutput", "mooreoutput",
                           "outputvalue", "o/p", "out", "sortie", "salida", "saída", "ausgabe"),
    [MEANS_PERHAPS_OUTPUT] = SPELT("z", "y", "o", "op", "g", "λ", "ω", "γ", "Δ", "∆", "Γ", "write",
                                   "emit", "print", "value"),
    [MEANS_MARKS] = SPELT("type", "kind", "mark", "marks", "marker", "flag", "flags", "role",
                          "status", "statetype", "start/final", "start/accept", "initial/final"),
    [MEANS_SUBSET] = SPELT("subset", "subsets", "set", "stateset", "nfastates", "nfastate",
                           "dfastate", "class", "members", "alias", "name", "newname", "renamed"),
    [MEANS_CLOSURE] =
        SPELT("closure", "εclosure", "ϵclosure", "λclosure", "eclosure", "eclose", "epsclosure",
              "epsilonclosure", "lambdaclosure", "ε*", "ϵ*", "λ*", "e(q)", "cl"),
    [MEANS_REMARK] = SPELT("comment", "comments", "note", "notes", "remark", "remarks", "meaning",
                           "description", "explanation", "invariant", "interpretation", "purpose",
                           "descripción", "descrição", "significado", "bedeutung"),
    [MEANS_ROW_NUMBER] = SPELT("#", "no", "nr", "sno", "s.no", "row", "index", "step", "unnamed:0"),
    [MEANS_TRIED_WORD] =
        SPELT("string", "strings", "word", "words", "test", "tests", "teststring", "testcase",
              "testinput", "input", "inputstring", "example", "cadena", "cadeia"),
    [MEANS_VERDICT] =
        SPELT("result", "expected", "expectedresult", "verdict", "outcome", "status", "resultado"),
    [MEANS_STATE_LIST] =
        SPELT("states", "allstates", "stateset", "numberofstates", "estados", "zustände", "états"),
    [MEANS_ALPHABET] = SPELT("alphabet", "alphabets", "inputalphabet", "inputsymbols", "inputs",
                             "symbols", "alfabeto", "sigma", "Σ", "∑"),
    [MEANS_OUTPUT_ALPHABET] = SPELT("outputalphabet", "outputsymbols"),
    [MEANS_TRANSITIONS] =
        SPELT("transitions", "transitiontable", "transitionfunction", "table", "moves", "edges",
              "rules", "delta", "δ", "Δ", "tabla", "tabela", "transiciones"),
    [MEANS_TITLE] = SPELT("problem", "question", "exercise", "ex", "task", "part", "homework", "hw",
                          "assignment", "lab", "sheet", "quiz", "week", "page", "figure", "table",
                          "section", "chapter", "aufgabe", "blatt", "übung", "exercice",
                          "ejercicio", "problema", "exercício", "questão", "tarea"),
    [MEANS_MACHINE] =
        SPELT("dfa", "nfa", "fsm", "machine", "automaton", "deterministic", "nondeterministic",
              "finite", "minimal", "moore", "mealy", "transition", "table", "regular", "grammar",
              "solution", "string", "word", "language", "multiple", "answer"),
    [MEANS_CROSS] = SPELT("x", "xx", "xxx", "⊗", "×", "✗", "✘", "✕", "✖", "❌", "⨯", "☒", "*"),
    [MEANS_TICK] = SPELT("✓", "✔", "√", "✅", "☑"),
    [MEANS_RING] = SPELT("o", "○", "◯", "∞"),
    [MEANS_BLOT] = SPELT("-", "--", "---", "–", "—", "_", "#", ".", "·", "/", "\\", "■", "█", "▪",
                         "□", "☐", "n/a"),
    [MEANS_MEMBER] = SPELT("•", "●", "∈", "+", "ε", "in"),
    [MEANS_EQUAL_SIGN] = SPELT("==", "=", "≡", "~", "≈", "∼", "\\equiv"),
    [MEANS_UNEQUAL_SIGN] = SPELT("!=", "=/=", "≠", "≢", "≁", "\\neq"),
    [MEANS_SAME] = SPELT("equivalent", "equal", "same", "identical", "isomorphic",
                         "indistinguishable", "undistinguishable", "eq", "equiv", "äquivalent"),
    [MEANS_DIFFERENT] = SPELT("different", "differ", "distinct", "inequivalent", "nonequivalent",
                              "notequivalent", "unequal"),
    [MEANS_UNMARKED] = SPELT("unmarked", "equivalence", "undistinguished", "merge", "merged"),
    [MEANS_MARKED] = SPELT("marked", "mark", "marks", "distinguishable", "distinguished", "crossed",
                           "apart", "markiert"),
    [MEANS_DIFFERENCE] =
        SPELT("counterexample", "distinguishable", "distinguishes", "distinguished", "difference"),
    [MEANS_WITNESS] =
        SPELT("word", "words", "string", "strings", "counterexample", "witness", "distinguishing"),
    [MEANS_NEGATION] = SPELT("not", "non", "never", "cannot", "neither", "nicht", "dont", "doesnt",
                             "arent", "isnt", "cant"),
    [MEANS_ROUND] = SPELT("round", "rounds", "step", "steps", "pass", "iteration", "level", "stage",
                          "k", "runde", "schritt", "ronda", "paso", "étape"),
    [MEANS_INDUCTION] = SPELT("basis", "base", "induction"),
    [MEANS_PARTITION] =
        SPELT("p", "π", "Π", "∏", "pi", "i", "e", "r", "≡", "~", "≈", "∼", "partition",
              "equivalence", "equivalent", "equiv", "eq", "after", "in"),
    [MEANS_BLOCK] = SPELT("class", "classes", "block", "blocks", "group", "groups", "c", "g"),
    [MEANS_POSITION] = SPELT("step", "steps", "i", "k", "t", "n", "#", "no", "time", "position"),
    [MEANS_PART_OF_WORD] =
        SPELT("word", "string", "prefix", "remaining", "rest", "consumed", "read", "reading"),
    [MEANS_EMITS] =
        SPELT("emit", "emits", "emitting", "print", "prints", "printing", "write", "writes"),
    [MEANS_RUN] = SPELT("accepts", "reject", "rejects", "rejected", "rejecting", "crash", "halt",
                        "then", "go", "goes", "move", "moves", "stay", "stays", "follow", "m", "✓",
                        "✗", "∈", "∉", "trace", "run", "path", "read", "transition"),
    [MEANS_LINK] = SPELT("on", "in", "with", "to", "at", "from", "after", "via"),
    [MEANS_NEXT] = SPELT("next", "to", "new"),
    [MEANS_BECAUSE] =
        SPELT("//", "#", "%", "since", "because", "which", "hence", "therefore", "thus", "so"),
    [MEANS_GROUNDS] = SPELT("because", "since", "as", "by", "via", "on", "from", "due", "//", "#"),
    [MEANS_REASON] = SPELT("reason", "reasons", "why", "justification"),
    [MEANS_CONNECTIVE] = SPELT("the", "of", "is", "are", "and", "as", "by", "for", "all", "that",
                               "there", "we", "pair", "pairs", "set", "sets", "answer", "solution",
                               "only", "except", "done", "stable", "stop", "zero", "one", "two",
                               "three", "four", "first", "second", "third", "fourth"),
    [MEANS_ASKING] = SPELT("are", "is", "sind", "do", "does", "can", "if", "decide", "determine",
                           "check", "show", "prove", "give", "find", "say", "tell", "explain",
                           "write", "test", "compare"),
    [MEANS_AFTER_OR] = SPELT("not", "no", "false", "disprove", "refute", "different"),
    [MEANS_AFTER_NO] = SPELT("difference", "such", "shortest", "counter", "pair", "mismatch"),
    [MEANS_PROPERTY] = SPELT("number", "numbers", "size", "sizes", "alphabet", "names", "word",
                             "string", "state", "states"),
    [MEANS_AFTER_A_WORD] = SPELT(
        "is", "was", "gets", "gives", "leads", "works", "tells", "shows", "ends", "distinguishes",
        "separates", "and", "or", "but", "while", "whereas", "which", "because", "since", "so",
        "as", "in", "by", "on", "for", "from", "the", "it", "only", "not", "accepted", "rejected"),
    [MEANS_CONTRAST] = SPELT("but", "except", "unless", "however", "besides", "aber", "außer",
                             "mais", "sauf", "pero", "excepto", "salvo", "exceto"),
    [MEANS_NUMBERED] = SPELT("machine", "dfa", "nfa", "automaton", "m", "length", "and"),
    [MEANS_OPERATION] = SPELT("followed", "then", "and", "or", "plus", "not", "except",
                              "complement", "reverse", "repeated", "twice", "without", "minus",
                              "gefolgt", "seguido", "seguida", "seguito", "suivi"),
    [MEANS_ANSWER] =
        SPELT("answer", "ans", "solution", "sol", "corrected", "correction", "better", "instead",
              "actually", "antwort", "lösung", "respuesta", "solución", "resposta", "réponse",
              "risposta", "odpowiedź", "odp", "cevap", "jawaban", "Đáp", "Ответ", "ответ", "정답"),
    [MEANS_ANSWER_IF_ALONE] = SPELT("final", "r", "re", "regex", "regularexpression"),
    [MEANS_NO_ANSWER] = SPELT("where", "examples", "forexample", "e.g", "e.g.", "eg", "shortest",
                              "beispiel", "beispiele", "ejemplo", "exemple", "exemplo", "例如",
                              "points", "marks", "score", "id", "group", "check", "explanation"),
    [MEANS_WORD_IN] =
        SPELT("accepted", "accept", "accepts", "accepting", "acc", "in", "∈", "✓", "✔", "valid",
              "member", "members", "matches", "match", "generated", "derivable", "derived",
              "akzeptiert", "aceptadas", "acceptés", "aceitas"),
    [MEANS_WORD_OUT] =
        SPELT("rejected", "reject", "rejects", "rejecting", "rej", "out", "∉", "notin", "✗", "✘",
              "invalid", "nonaccepted", "notaccepted", "nonmember", "nonmembers", "abgelehnt",
              "rechazadas", "rejetés", "rejeitadas"),
    [MEANS_LIST_FILLER] = SPELT("it", "l", "m", "does", "two", "three", "my", "expression",
                                "examples", "text", "item", "•"),
    [MEANS_SUBJECT] = SPELT("they", "they're", "are", "sind", "both", "indeed", "language",
                            "languages", "dfas", "automata", "the", "machines", "answer"),
    [MEANS_STATING] = SPELT(
        "accept", "accepts", "recognise", "recognize", "recognises", "recognizes", "describe",
        "describes", "define", "generate", "denote", "is", "do", "does", "to", "as", "of", "and",
        "two", "these", "given", "first", "second", "each", "other", "there", "them", "between",
        "tells", "apart", "none", "exists", "set", "exactly", "so", "thus", "hence", "therefore",
        "conclusion", "final", "my", "think", "nfas", "expression", "expressions", "regex",
        "regexes", "output", "outputs", "die", "sie", "beide", "automaten", "antwort"),
    [MEANS_EXPLAINING] =
        SPELT("because", "since", "both", "weil", "denn", "beide", "porque", "car"),
    [MEANS_VARIABLES] = SPELT("variables", "nonterminals", "nonterminalsymbols", "variáveis"),
    [MEANS_TERMINALS] =
        SPELT("terminals", "terminalsymbols", "terminales", "terminais", "terminaux"),
    [MEANS_START_VARIABLE] = SPELT("startsymbol", "startvariable", "startingsymbol",
                                   "startnonterminal", "initialsymbol", "axiom", "axiome"),
    [MEANS_RULES] = SPELT("rules", "productions", "productionrules", "p", "r", "grammar", "cfg"),
    [MEANS_LEFT_SIDE] =
        SPELT("lhs", "left", "leftside", "lefthandside", "head", "variable", "nonterminal"),
    [MEANS_RIGHT_SIDE] = SPELT("rhs", "right", "rightside", "righthandside", "body", "production",
                               "productions", "rule", "rules"),
    [MEANS_MOVE_RESULTS] = SPELT("move", "moves", "move(s)", "result", "results", "δ"),
    [MEANS_POP] = SPELT("pop", "pops", "popped", "top", "stack", "stacktop", "topofstack", "tos",
                        "stacksymbol", "oldtop"),
    [MEANS_PUSH] = SPELT("push", "pushes", "pushed", "newstack", "newtop", "newstacktop",
                         "stackpush", "replace", "replacement", "replacewith"),
    [MEANS_STACK_ALPHABET] = SPELT("stackalphabet", "stacksymbols", "Γ", "gamma"),
    [MEANS_STACK_START] =
        SPELT("stack", "initialstack", "startstack", "stackstart", "bottom", "stackbottom",
              "bottomofstack", "bottommark", "bottommarker", "initialstacksymbol",
              "startstacksymbol", "stackstartsymbol", "startsymbol", "z0", "z_0", "z"),
    [MEANS_ACCEPTANCE] = SPELT("acceptby", "acceptsby", "acceptanceby", "acceptancemode", "mode"),
    [MEANS_EMPTY_STACK] = SPELT("emptystack", "byemptystack", "nullstack"),
    [MEANS_BY_FINAL_STATE] = SPELT("finalstate", "byfinalstate"),
    [MEANS_CITING] =
        SPELT("by", "using", "use", "used", "via", "with", "apply", "applying", "rule",
              "production", "since", "because", "regel", "mit", "regla", "regra", "règle"),
    [MEANS_EXAMPLES] = SPELT("example", "examples", "e.g", "sample", "test", "tests", "testing",
                             "check", "verification", "derivation", "derivations", "trace",
                             "beispiel", "ejemplo", "exemple"),
    [MEANS_LEFTMOST] = SPELT("leftmost", "lmd", "left", "linksableitung"),
    [MEANS_RIGHTMOST] = SPELT("rightmost", "rmd", "right", "rechtsableitung"),
    [MEANS_AMBIGUOUS] = SPELT("ambiguous", "mehrdeutig"),
    [MEANS_UNAMBIGUOUS] = SPELT("unambiguous", "nonambiguous", "eindeutig"),
};

/* The last two are Word's own, from the Wingdings font. */
static const char *const *const arrows =
    SPELT("→", "⇒", "⟶", "⟹", "↦", "⟼", "⇨", "⇾", "➔", "➙", "⮕", "🡒", "⇢", "↪", "~>", "➜", "➝",
          "➞", "➡", "➤", "⭢", "🡪", "\uF0E0", "\uF0E8");
static const char *const *const latex_arrows =
    SPELT("\\to", "\\rightarrow", "\\Rightarrow", "\\longrightarrow", "\\Longrightarrow",
          "\\mapsto", "\\implies");

const char *const *spellings_of(meaning meant) {
    return spellings[meant];
}

size_t long_dash_length(bytes rest) {
    return slice_prefix_among(rest, SPELT("–", "—", "─"));
}

static int digit_among(bytes rest, const char *const *digits) {
    for (int value = 0; !is_ascii(slice_first(rest)) && digits[value] != NULL; value++) {
        if (slice_starts(rest, digits[value])) {
            return value;
        }
    }
    return -1;
}

int subscript_value(bytes rest) {
    return digit_among(rest, SPELT("₀", "₁", "₂", "₃", "₄", "₅", "₆", "₇", "₈", "₉"));
}

int superscript_value(bytes rest) {
    return digit_among(rest, SPELT("⁰", "¹", "²", "³", "⁴", "⁵", "⁶", "⁷", "⁸", "⁹"));
}

size_t arrow_length(bytes rest) {
    enum { LONGEST_SHAFT = 24 };
    if (rest.length == 0 || is_alphanumeric(rest.data[0])) {
        return 0;
    }
    if (rest.data[0] == '\\') {
        const size_t length = slice_prefix_among(rest, latex_arrows);
        return is_letter(slice_first(slice_from(rest, length))) ? 0 : length;
    }
    size_t shaft = 0;
    for (size_t step = 1; step > 0 && shaft < LONGEST_SHAFT; shaft += step) {
        const bytes next = slice_from(rest, shaft);
        step = is_among(slice_first(next), "-=") ? 1 : long_dash_length(next);
    }
    const bytes head = slice_from(rest, shaft);
    if (shaft > 0 && slice_first(head) == '>') {
        return shaft + 1;
    }
    return slice_prefix_among(rest, arrows);
}

/* 12, 2b, c or iv. */
static bool is_counter(bytes word) {
    const bytes digits = slice_between(word, 0, word.length - is_letter(slice_last(word)));
    return word.length > 0 && word.length <= strlen("iii") &&
           (digits.length == 0 || slice_is_number(digits) || slice_made_of(word, "ivx"));
}

size_t item_number_length(bytes line) {
    bytes word = line;
    /* The question's number may stand before the letter of its part. */
    const size_t lead = slice_find_any(line, " (.");
    if (lead < line.length && slice_is_number(slice_between(line, 0, lead))) {
        bytes part = slice_from(line, lead + (line.data[lead] != '('));
        word = part;
        (void)slice_skip(&part, "(");
        word = is_lower(slice_first(part)) && slice_starts(slice_from(part, 1), ")") ? word : line;
    }
    word.length = slice_find(word, " ");
    const size_t length = (size_t)(word.data - line.data) + word.length;
    const bool bracketed = slice_skip(&word, "(");
    const bool closed = slice_drop(&word, ")") || (!bracketed && slice_drop(&word, "."));
    return closed && is_counter(word) ? length : 0;
}

void skip_article(bytes *words) {
    *words = slice_from(*words, slice_prefix_among(*words, SPELT("a ", "an ", "the ")));
}

/* These may also be followed by "state" or "states". */
static bool describes_a_state(meaning meant) {
    return meant <= MEANS_DEAD || meant == MEANS_SOURCE || meant == MEANS_TARGET;
}

static bool joins_words(bytes written, size_t at) {
    const char c = written.data[at];
    return is_space(c) || ((c == '-' || c == '_') && at > 0 && at + 1 < written.length &&
                           is_letter(written.data[at + 1]));
}

/* À to Þ, but not ×. Their second byte is as far from the small letter's as in ASCII. */
static bool ends_accented_capital(bytes written, size_t at) {
    const unsigned char c = (unsigned char)written.data[at];
    return c >= 0x80 && c <= 0x9E && c != 0x97 && at > 0 && written.data[at - 1] == '\xC3';
}

static bytes folded(bytes written, char buffer[LONGEST_SPELLING]) {
    if (written.length > 2 && is_among(slice_last(written), ":?.")) {
        written.length--;
    }
    size_t length = 0;
    for (size_t i = 0; i < written.length; i++) {
        if (!joins_words(written, i)) {
            const char c = written.data[i];
            buffer[length++] =
                (char)(ends_accented_capital(written, i) ? c + 'a' - 'A' : lower_case(c));
        }
    }
    return (bytes){buffer, length};
}

static bool is_listed(bytes word, const char *const *list) {
    for (; word.length > 0 && *list != NULL; list++) {
        if (**list == word.data[0] && slice_is(word, *list)) {
            return true;
        }
    }
    return false;
}

bool spells(bytes written, meaning meant) {
    char buffer[LONGEST_SPELLING];
    if (written.length == 0 || written.length > sizeof buffer) {
        return false;
    }
    bytes word = folded(written, buffer);
    if (is_listed(word, spellings[meant])) {
        return true;
    }
    if (word.length < strlen("isend") || !(describes_a_state(meant) || meant == MEANS_STATE_LIST)) {
        return false;
    }
    (void)(slice_skip(&word, "the") || slice_skip(&word, "is"));
    (void)slice_skip(&word, "setof");
    (void)slice_drop(&word, "(s)");
    return is_listed(word, spellings[meant]) ||
           ((slice_drop(&word, "state") || slice_drop(&word, "states")) &&
            is_listed(word, spellings[meant]));
}

bool spells_any(bytes written, meaning_list meant) {
    for (size_t i = 0; i < meant.count; i++) {
        if (spells(written, meant.items[i])) {
            return true;
        }
    }
    return false;
}

bool is_word_among(bytes written, const char *const *words) {
    while (*words != NULL && !is_word(written, *words)) {
        words++;
    }
    return *words != NULL;
}

bool starts_by_spelling(bytes written, meaning meant) {
    return spells(slice_between(written, 0, slice_find_any(written, " _(:=,\n")), meant);
}

bool is_corner_heading(bytes written) {
    if (spells(written, MEANS_STATE)) {
        return true;
    }
    const size_t cut = slice_find_any(written, "/\\|(");
    /* "State (Q)" is one, but δ(q,0) heads a symbol's column. */
    if (cut == written.length || (written.data[cut] == '(' && !slice_holds(written, " ("))) {
        return false;
    }
    const bytes left = slice_trim(slice_between(written, 0, cut));
    const bytes right = slice_trim(slice_from(written, cut + 1));
    return spells(left, MEANS_STATE) || spells(right, MEANS_STATE) ||
           (spells(left, MEANS_PERHAPS_STATE) &&
            (spells(right, MEANS_INPUT) || slice_is(right, "I"))) ||
           (spells(left, MEANS_INPUT) && spells(right, MEANS_PERHAPS_STATE));
}

bool is_spreadsheet_error(bytes written) {
    if (slice_skip(&written, "Err:")) {
        return slice_is_number(written);
    }
    if (!slice_skip(&written, "#") || written.length < 3) {
        return false;
    }
    /* French sets a space before the sign. */
    const bool spaced = slice_drop(&written, " ?") || slice_drop(&written, " !");
    for (size_t i = 0; i < written.length; i++) {
        if (is_lower(written.data[i]) || is_space(written.data[i])) {
            return false;
        }
    }
    return spaced || is_among(slice_last(written), "?!") || slice_is(written, "N/A");
}

static bool starts_with_month(bytes rest) {
    static const char months[] = "jan feb mar apr may jun jul aug sep oct nov dec "
                                 "mrz mai okt dez ene abr ago dic fev avr";
    for (size_t i = 0; rest.length >= 3 && i + 3 < sizeof months; i += 4) {
        if (slice_equal_but_for_case(slice_between(rest, 0, 3), (bytes){months + i, 3})) {
            return true;
        }
    }
    return false;
}

bool is_spreadsheet_date(bytes written) {
    size_t numbers = 0;
    size_t months = 0;
    size_t digits = 0;
    for (size_t i = 0; i < written.length; i++) {
        const char c = written.data[i];
        const char before = (char)(i > 0 ? written.data[i - 1] : ' ');
        if (is_letter(c) && !is_letter(before)) {
            if (is_digit(before) || !starts_with_month(slice_from(written, i))) {
                return false;
            }
            months++;
        } else if (is_digit(c) ? is_letter(before) : !is_letter(c) && !is_among(c, "-/. :")) {
            return false;
        }
        numbers += is_digit(c) && !is_digit(before);
        digits += is_digit(c);
    }
    if (months > 0) {
        return months == 1 && numbers > 0;
    }
    return numbers >= 3 && digits >= 4 && !slice_made_of(written, "0123456789 ");
}
