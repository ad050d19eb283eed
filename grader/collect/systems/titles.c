#include "grader/collect/systems/titles.h"

/* How many names it takes to rule out that their usernames begin or end alike by chance. */
enum { ENOUGH_KNOWN_NAMES = 2, ENOUGH_NAMES = 3 };

/* Where the separator after `from` ends, or 0 if no username follows one. */
static size_t next_split(const title_census *census, bytes name, size_t from) {
    for (size_t at = from + 1; at + 1 < name.length; at++) {
        if (name.data[at] == census->separator) {
            return at + 1;
        }
    }
    return 0;
}

/* "Homework_1_ada" is not the work of 1_ada. */
static bool starts_with_number(const title_census *census, bytes username) {
    const size_t digits = slice_run_end(username, 0, is_digit);
    return digits > 0 && digits < username.length && username.data[digits] == census->separator;
}

/* A roster that came later shows that an earlier run took a part of each username for the title. */
static bool corrects(const title *one, const title *other) {
    return other->attested == ATTESTED_BY_RUN && one->known_names >= ENOUGH_KNOWN_NAMES &&
           one->known_names >= other->known_names && strlen(one->text) < strlen(other->text) &&
           slice_starts(slice_of(other->text), one->text);
}

static bool is_likelier(const title *one, const title *other) {
    if (corrects(one, other) || corrects(other, one)) {
        return corrects(one, other);
    }
    if (one->attested != other->attested) {
        return one->attested > other->attested;
    }
    if (one->known_names != other->known_names) {
        return one->known_names > other->known_names;
    }
    if (one->names != other->names) {
        return one->names > other->names;
    }
    /* Where j_smith and smith are both known, the longer did not come about by chance. */
    const bool is_longer = strlen(one->text) > strlen(other->text);
    return one->known_names > 0 && one->attested == UNATTESTED ? !is_longer : is_longer;
}

static outcome find_or_add(title_census *census, bytes start, uint32_t *id) {
    context *cx = census->all->cx;
    const uint32_t known = census->starts.count;
    *id = fsm_intern(&census->starts, start.data, start.length);
    census->titles = fsm_arena_grow(arena_of(cx), census->titles, &census->capacity,
                                    (size_t)known + 1, sizeof *census->titles);
    if (*id == FSM_NONE || census->titles == NULL) {
        return out_of_memory(cx);
    }
    if (*id == known) {
        census->titles[known] = (title){.text = census->starts.items[known]};
    }
    return OUTCOME_OK;
}

static void consider(title_census *census, uint32_t id) {
    if (census->likeliest == FSM_NONE ||
        is_likelier(&census->titles[id], &census->titles[census->likeliest])) {
        census->likeliest = id;
    }
}

outcome titles_attest(title_census *census, bytes start, attestation by) {
    uint32_t id = 0;
    TRY(find_or_add(census, start, &id));
    census->titles[id].attested = by;
    consider(census, id);
    return OUTCOME_OK;
}

outcome titles_start(gathering *all, char separator, title_census **census) {
    *census = NEW(all->cx, title_census, 1);
    if (*census == NULL) {
        return out_of_memory(all->cx);
    }
    **census = (title_census){.all = all,
                              .separator = separator,
                              .names = {.arena = arena_of(all->cx)},
                              .starts = {.arena = arena_of(all->cx)},
                              .likeliest = FSM_NONE};
    for (uint32_t i = 0; i < all->known.earlier.count; i++) {
        const bytes start = detail_slice(all->known.earlier.people[i].folder);
        TRY(slice_last(start) == separator ? titles_attest(*census, start, ATTESTED_BY_RUN)
                                           : OUTCOME_OK);
    }
    return acquaintances_index(all->cx, &all->known);
}

outcome titles_note_name(title_census *census, bytes name) {
    const acquaintances *known = &census->all->known;
    const uint32_t met = census->names.count;
    const uint32_t name_id = fsm_intern(&census->names, name.data, name.length);
    if (name_id != met) {
        return name_id != FSM_NONE ? OUTCOME_OK : out_of_memory(census->all->cx);
    }
    for (size_t at = next_split(census, name, 0); at > 0; at = next_split(census, name, at)) {
        const bytes rest = slice_from(name, at);
        uint32_t id = 0;
        TRY(find_or_add(census, slice_between(name, 0, at), &id));
        census->titles[id].names++;
        census->titles[id].known_names += is_known_id(known, rest) || is_known_group(known, rest);
        consider(census, id);
    }
    return OUTCOME_OK;
}

static const title *title_at(const title_census *census, bytes name, size_t at) {
    const uint32_t id = fsm_interner_find(&census->starts, name.data, at);
    return id != FSM_NONE ? &census->titles[id] : NULL;
}

/* A single letter before the separator is as likely a shared initial, as in s_1234. */
static bool is_proven(const title_census *census, const title *start) {
    const size_t length = strlen(start->text);
    const bool ends_in_initial = length > 2 && start->text[length - 3] == census->separator &&
                                 is_letter(start->text[length - 2]);
    return start->attested != UNATTESTED || start->known_names >= ENOUGH_KNOWN_NAMES ||
           (start->names >= ENOUGH_NAMES && !ends_in_initial);
}

title_split titles_split(const title_census *census, bytes name) {
    const title *best = NULL;
    for (size_t at = next_split(census, name, 0); at > 0; at = next_split(census, name, at)) {
        const title *start = title_at(census, name, at);
        if (start != NULL && (best == NULL || is_likelier(start, best))) {
            best = start;
        }
    }
    if (best == NULL || is_proven(census, best)) {
        return (title_split){best, false};
    }
    for (size_t at = next_split(census, name, 0); at > 0 && at < strlen(best->text);
         at = next_split(census, name, at)) {
        const title *shorter = title_at(census, name, at);
        if (shorter != NULL && !starts_with_number(census, slice_from(name, at))) {
            return (title_split){shorter, true};
        }
    }
    return (title_split){best, false};
}
