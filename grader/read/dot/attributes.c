#include "grader/read/dot/attributes.h"

#include "grader/support/slice.h"

static const struct {
    const char *name;
    dot_key key;
} known_attributes[] = {
    {"label", KEY_LABEL},
    {"xlabel", KEY_SIDE_LABEL},
    {"headlabel", KEY_SIDE_LABEL},
    {"taillabel", KEY_SIDE_LABEL},
    {"texlbl", KEY_SIDE_LABEL},
    {"shape", KEY_SHAPE},
    {"peripheries", KEY_PERIPHERIES},
    {"style", KEY_STYLE},
    {"dir", KEY_DIRECTION},
    {"pos", KEY_POSITION},
    {"comment", KEY_REMARK},
    {"tooltip", KEY_REMARK},
};

/* By how their names begin (graphviz.org/doc/info/attrs.html). */
static const char *const decorations[] = {
    "arrow",       "bb",          "bgcolor",     "center",  "charset",  "class",   "color",
    "comp",        "concentrate", "constraint",  "d2t",     "decorate", "dpi",     "fill",
    "fixedsize",   "font",        "forcelabels", "group",   "head",     "height",  "id",
    "label",       "layout",      "len",         "lhead",   "lheight",  "lp",      "ltail",
    "lwidth",      "margin",      "min",         "newrank", "nodesep",  "order",   "orientation",
    "outputorder", "overlap",     "pad",         "pen",     "pin",      "rank",    "ratio",
    "regular",     "root",        "same",        "sep",     "size",     "splines", "tail",
    "topath",      "weight",      "width",       "xlp",     NULL};

dot_key dot_key_named(bytes name) {
    for (size_t i = 0; i < COUNT_OF(known_attributes); i++) {
        if (slice_is(name, known_attributes[i].name)) {
            return known_attributes[i].key;
        }
    }
    return slice_prefix_among(name, decorations) > 0 ? KEY_DECORATION : KEY_UNKNOWN;
}

bool dot_has_value(const dot_attributes *list, dot_key key, const char *value) {
    return slice_equal_but_for_case(slice_trim(list->values[key].text), slice_of(value));
}

void dot_override(dot_attributes *list, const dot_attributes *later) {
    for (size_t key = 0; key < KEY_COUNT; key++) {
        if (later->values[key].line > 0) {
            list->values[key] = later->values[key];
        }
    }
}

bool dot_is_doubled(const dot_attributes *look) {
    const bytes peripheries = look->values[KEY_PERIPHERIES].text;
    const bytes shape = look->values[KEY_SHAPE].text;
    return slice_starts(shape, "double") || slice_starts(shape, "triple") ||
           (slice_is_number(peripheries) && !slice_made_of(peripheries, "01"));
}

bool dot_is_invisible(const dot_attributes *look) {
    return slice_holds(look->values[KEY_STYLE].text, "invis");
}

bool dot_has_shape(const dot_attributes *look, const char *const *shapes) {
    while (*shapes != NULL && !dot_has_value(look, KEY_SHAPE, *shapes)) {
        shapes++;
    }
    return *shapes != NULL;
}
