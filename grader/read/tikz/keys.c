#include "grader/read/tikz/keys.h"

#include "grader/read/tikz/latex.h"
#include "grader/read/vocabulary/spellings.h"
#include "grader/support/slice.h"

/* Styles may use each other, but one that uses itself must not run for ever. */
enum { MOST_PENDING = 32 };

/* The lists of options that are still to be applied, the next one last. */
typedef struct {
    bytes lists[MOST_PENDING];
    size_t count;
} pending_options;

outcome tikz_define_style(context *cx, tikz_styles *styles, bytes name, bytes options,
                          bool appended) {
    const struct tikz_style style = {slice_trim(name), options, appended};
    return APPEND(cx, styles->items, styles->count, styles->capacity, style);
}

/* Returns whether the style is defined. */
static bool expand_style(tikz_styles *styles, bytes name, pending_options *pending) {
    const size_t before = pending->count;
    styles->steps += styles->count;
    for (size_t i = styles->count; i-- > 0 && pending->count < MOST_PENDING;) {
        const struct tikz_style *style = &styles->items[i];
        if (style->name.length == name.length &&
            memcmp(style->name.data, name.data, name.length) == 0) {
            pending->lists[pending->count++] = style->options;
            if (!style->appended) {
                break;
            }
        }
    }
    return pending->count > before;
}

/* "initial" or "initial above", but not "initial text" or "initial where", which mark nothing. */
static bool is_mark(bytes key, const char *mark) {
    static const char *const manners[] = {" by ", " above", " below", " left", " right", NULL};
    return slice_skip(&key, mark) && (key.length == 0 || slice_prefix_among(key, manners) > 0);
}

/* "->", "-latex", "{Stealth}-" or "<->". A bar at one end, as in "|->", is no tip. */
static void read_tips(bytes key, tikz_keys *keys) {
    const size_t dash = latex_find(key, '-');
    if (dash == key.length || slice_holds(slice_between(key, 0, dash), " ")) {
        return;
    }
    const bool at_source = dash > 0 && !slice_made_of(slice_between(key, 0, dash), ">|*o");
    if (at_source) {
        keys->tips = dash + 1 < key.length ? TIPS_BOTH : TIPS_BACKWARDS;
    } else if (dash + 1 < key.length) {
        keys->tips = TIPS_FORWARDS;
    }
}

/* TikZ's options without a value that only style or place a node, by a word that they hold. */
static bool is_decoration(bytes key) {
    static const char *const words[] = {
        "state",  "initial", "accepting", "circle", "ellipse", "rectangle", "double", "draw",
        "fill",   "thick",   "thin",      "dash",   "dotted",  "solid",     "round",  "shadow",
        "above",  "below",   "left",      "right",  "center",  "auto",      "on ",    "shape",
        "!",      "black",   "white",     "gray",   "red",     "green",     "blue",   "yellow",
        "orange", "purple",  "cyan",      "-"};
    for (size_t i = 0; i < COUNT_OF(words); i++) {
        if (slice_holds(key, words[i])) {
            return true;
        }
    }
    return spells(key, MEANS_START) || spells(key, MEANS_FINAL);
}

static void apply_flag(bytes key, tikz_keys *keys) {
    keys->start |= is_mark(key, "initial") || spells(key, MEANS_START);
    keys->final |= is_mark(key, "accepting") || slice_is(key, "double") || spells(key, MEANS_FINAL);
    keys->state |= slice_is(key, "state") || slice_starts(key, "state with") ||
                   slice_starts(key, "circle") || slice_is(key, "ellipse") || keys->start ||
                   keys->final;
    keys->loop |= is_mark(key, "loop");
    keys->drawn |= slice_is(key, "draw");
    read_tips(key, keys);
}

static void apply_setting(bytes key, bytes value, tikz_keys *keys) {
    const bool none = slice_is(value, "none");
    if (slice_is(key, "draw")) {
        keys->drawn = !none;
        keys->hidden = none;
    } else if (slice_is(key, "double") || slice_is(key, "double distance")) {
        keys->final = !none;
    } else if (slice_is(key, "shape") || slice_is(key, "arrows")) {
        apply_flag(value, keys);
    } else if (slice_is(key, "name")) {
        keys->name = value;
    } else if (slice_is(key, "at")) {
        (void)latex_take_group(&value, '(', &keys->position);
    } else if (slice_starts(key, "edge label")) {
        keys->label = value;
    } else if (slice_is(key, "label") || slice_is(key, "pin")) {
        const size_t colon = latex_find(value, ':');
        keys->caption = colon < value.length ? slice_from(value, colon + 1) : value;
    }
}

static outcome apply_option(context *cx, tikz_styles *styles, bytes option,
                            pending_options *pending, tikz_keys *keys) {
    if (slice_skip(&option, "\"")) {
        keys->label = slice_between(option, 0, slice_find(option, "\""));
        return OUTCOME_OK;
    }
    const size_t equals = latex_find(option, '=');
    bytes key = slice_trim(slice_between(option, 0, equals));
    bytes value = slice_trim(slice_from(option, equals + (equals < option.length)));
    bytes braced = value;
    (void)latex_take_group(&braced, '{', &value);
    const bool appended = slice_drop(&key, "/.append style");
    if (appended || slice_drop(&key, "/.style")) {
        return tikz_define_style(cx, styles, key, value, appended);
    }
    if (key.length == 0) {
        return OUTCOME_OK;
    }
    if (slice_is(key, "style") && pending->count < MOST_PENDING) {
        pending->lists[pending->count++] = value;
    } else if (equals < option.length) {
        apply_setting(key, value, keys);
    } else {
        apply_flag(key, keys);
    }
    const bool defined = expand_style(styles, key, pending);
    if (!defined && equals == option.length && !slice_starts(key, "every ") &&
        !is_decoration(key)) {
        keys->unknown = key;
    }
    if (slice_is(key, "state")) {
        (void)expand_style(styles, slice_of("every state"), pending);
    }
    return OUTCOME_OK;
}

outcome tikz_apply(context *cx, tikz_styles *styles, bytes options, tikz_keys *keys) {
    pending_options pending = {{options}, 1};
    while (pending.count > 0) {
        bytes *list = &pending.lists[pending.count - 1];
        if (list->length == 0) {
            pending.count--;
            continue;
        }
        const size_t end = latex_find(*list, ',');
        const bytes option = slice_trim(slice_between(*list, 0, end));
        *list = slice_from(*list, end + (end < list->length));
        styles->steps += end + 1;
        if (styles->steps > cx->limits.steps) {
            return from_core(cx, FSM_TOO_MANY_STEPS);
        }
        TRY(apply_option(cx, styles, option, &pending, keys));
    }
    return OUTCOME_OK;
}
