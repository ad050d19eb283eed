#include "grader/read/text/excerpt.h"

#include "grader/support/slice.h"

outcome excerpt_add(context *cx, excerpt_list *list, excerpt added) {
    added.written = slice_trim(added.written);
    if (added.written.length == 0) {
        return OUTCOME_OK;
    }
    TRY(slice_copy(cx, added.written, &added.written.data));
    return APPEND(cx, list->items, list->count, list->capacity, added);
}

outcome excerpts_add(context *cx, excerpt_list *list, excerpt_list added) {
    for (size_t i = 0; i < added.count; i++) {
        TRY(excerpt_add(cx, list, added.items[i]));
    }
    return OUTCOME_OK;
}
