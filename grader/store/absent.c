#include "grader/store/absent.h"

#include "grader/store/handover.h"
#include "grader/store/sql.h"

static bool is_absent(const joining *join, uint32_t known) {
    return join->member_of_known[known] == FSM_NONE && !join->known.items[known].is_dropped;
}

/* Gives the folders of this run that are not the stored students of the same key. */
static outcome find_renamed_folders(const joining *join, fsm_interner *keys) {
    const collection *found = join->found;
    *keys = (fsm_interner){.arena = arena_of(join->cx)};
    for (uint32_t i = 0; i < found->absorbed.count + found->student_count; i++) {
        const char *key = i < found->absorbed.count
                              ? found->absorbed.items[i]
                              : found->students[i - found->absorbed.count].key;
        const uint32_t known = known_by_key(join->known, key);
        if (known != FSM_NONE && is_absent(join, known) &&
            fsm_intern(keys, key, strlen(key)) == FSM_NONE) {
            return out_of_memory(join->cx);
        }
    }
    return OUTCOME_OK;
}

/* A folder that was stored as a student, and whose files a roster has now given to their owners. */
static outcome is_handed_over(const joining *join, const fsm_interner *renamed,
                              const known_student *stored, bool *handed_over) {
    const char *key = stored->who.key;
    *handed_over = stored->roster_id == 0 && !stored->has_overrides && renamed->count > 0 &&
                   fsm_interner_find(renamed, key, strlen(key)) != FSM_NONE;
    if (!*handed_over || stored->who.known_by != KNOWN_BY_FOLDER) {
        return OUTCOME_OK;
    }
    int64_t has_others = 0;
    TRY(sql_number(join->cx, join->run->open,
                   "SELECT 1 FROM result JOIN run ON run.id = run_id WHERE student_id = ?1"
                   " AND ifnull(cause, 'new file') = 'new file' AND submission_id IS NOT NULL"
                   " AND origin IS NOT ?2",
                   SQL_VALUES(sql_integer(stored->id), sql_text(join->run->origin)), &has_others));
    *handed_over = has_others == 0;
    return OUTCOME_OK;
}

typedef enum {
    /* This run's, or another section's. */
    ROSTER_STANDS,
    /* Everybody on it who has files is in this run, so it was wrong, or is not needed any more. */
    ROSTER_REPLACED,
    /* This run's is a later version of it, so those whom that lacks have left the class. */
    ROSTER_OUTDATED,
} roster_fate;

typedef struct {
    uint32_t students;
    uint32_t listed_again;
    bool has_absent_work;
    bool is_of_other_kind;
} roster_census;

static bool is_listed(const joining *join, uint32_t known) {
    const uint32_t member = join->member_of_known[known];
    return member != FSM_NONE && join->members[member].is_listed;
}

static bool lists_any_work(const joining *join) {
    for (uint32_t i = 0; i < join->member_count; i++) {
        const class_member *member = &join->members[i];
        for (const hand_in *each = member->hand_ins; each != NULL; each = each->next) {
            if (member->is_listed &&
                join->found->students[each->collected].known_by != KNOWN_BY_NOTHING) {
                return true;
            }
        }
    }
    return false;
}

/* Gives the fate of each roster, by its id. */
static outcome judge_rosters(const joining *join, const roster_fate **fates) {
    size_t count = 1;
    for (uint32_t i = 0; i < join->known.count; i++) {
        const size_t id = (size_t)join->known.items[i].roster_id;
        count = id >= count ? id + 1 : count;
    }
    roster_census *rosters = NEW_ZEROED(join->cx, roster_census, count);
    roster_fate *judged = NEW_ZEROED(join->cx, roster_fate, count);
    if (rosters == NULL || judged == NULL) {
        return out_of_memory(join->cx);
    }
    for (uint32_t i = 0; i < join->known.count; i++) {
        const known_student *stored = &join->known.items[i];
        roster_census *census = &rosters[stored->roster_id];
        census->students += !stored->is_dropped;
        census->listed_again += !stored->is_dropped && is_listed(join, i);
        census->has_absent_work |= stored->has_files && is_absent(join, i);
        census->is_of_other_kind |= stored->has_other_roster;
    }
    const bool has_work = lists_any_work(join);
    for (size_t id = 0; id < count; id++) {
        const roster_census *census = &rosters[id];
        const bool is_earlier = id != 0 && (int64_t)id != join->writer.roster_id;
        if (is_earlier && !census->is_of_other_kind &&
            2 * census->listed_again > census->students) {
            judged[id] = ROSTER_OUTDATED;
        } else if (has_work && !census->has_absent_work) {
            judged[id] = ROSTER_REPLACED;
        }
    }
    *fates = judged;
    return OUTCOME_OK;
}

/* The cells stay, to tell those who left from those who were never listed. */
static outcome take_leavers_off_roster(const joining *join, const roster_fate *fates) {
    for (uint32_t i = 0; i < join->known.count; i++) {
        const known_student *stored = &join->known.items[i];
        if (fates[stored->roster_id] == ROSTER_OUTDATED && !stored->is_dropped &&
            !is_listed(join, i)) {
            TRY(sql_do(join->cx, join->run->open,
                       "UPDATE student SET roster_id = NULL WHERE id = ?1",
                       SQL_VALUES(sql_integer(stored->id))));
        }
    }
    return OUTCOME_OK;
}

static outcome index_listed(const joining *join, alias_index *listed) {
    *listed = alias_index_start(join->cx);
    for (uint32_t i = 0; i < join->found->student_count && join->known.count > 0; i++) {
        const collected_student *who = &join->found->students[i];
        const student_match matched = join->recognised.matches[i];
        if (who->cells != NULL && matched.kind != MATCH_NONE) {
            TRY(alias_index_add(listed, who,
                                matched.kind == MATCH_TEAM ? matched.sender : matched.index));
        }
    }
    return OUTCOME_OK;
}

/*
 * The known student after whom, as the roster now shows, an earlier run's folder was named; or
 * FSM_NONE. Among plain folders a name is not enough, as it may be from another section.
 */
static uint32_t find_owner(const joining *join, const alias_index *listed,
                           const known_student *folder) {
    if (folder->who.known_by != KNOWN_BY_FOLDER || folder->roster_id != 0 || folder->is_distinct) {
        return FSM_NONE;
    }
    const uint32_t owner = alias_index_find(listed, folder->who.key);
    const bool is_sure = is_one_person(owner) &&
                         (join->known.items[owner].who.known_by != KNOWN_BY_FOLDER ||
                          person_index_find(&listed->ids, slice_of(folder->who.key)) == owner);
    return is_sure ? owner : FSM_NONE;
}

outcome settle_absent(joining *join, absence_rule rule, class_list *joined) {
    context *cx = join->cx;
    const char **dropped = NEW(cx, const char *, join->known.count);
    const char **delisted = NEW(cx, const char *, join->known.count);
    claimed_folder *claimed = NEW(cx, claimed_folder, join->known.count);
    if (dropped == NULL || delisted == NULL || claimed == NULL) {
        return out_of_memory(cx);
    }
    joined->dropped = (fsm_names){0, dropped};
    joined->delisted = (fsm_names){0, delisted};
    joined->claimed = claimed;
    joined->claimed_count = 0;
    const roster_fate *fates = NULL;
    fsm_interner renamed;
    alias_index listed;
    handover misread = {.run = join->run, .found = join->found};
    const class_list present = {.count = join->member_count, .members = join->members};
    TRY(judge_rosters(join, &fates));
    TRY(take_leavers_off_roster(join, fates));
    TRY(find_renamed_folders(join, &renamed));
    TRY(index_listed(join, &listed));
    for (uint32_t i = 0; i < join->known.count; i++) {
        const known_student *stored = &join->known.items[i];
        if (!is_absent(join, i)) {
            continue;
        }
        bool handed_over = false;
        TRY(hand_over(cx, &misread, stored, &present, &handed_over));
        TRY(handed_over ? OUTCOME_OK : is_handed_over(join, &renamed, stored, &handed_over));
        if (fates[stored->roster_id] != ROSTER_STANDS && !stored->has_overrides &&
            stored->who.known_by == KNOWN_BY_NOTHING && !stored->has_files) {
            delisted[joined->delisted.count++] = stored->who.key;
        } else if (!handed_over && rule == ABSENT_DROPPED) {
            dropped[joined->dropped.count++] = stored->who.key;
        } else if (!handed_over) {
            const uint32_t owner = find_owner(join, &listed, stored);
            if (owner != FSM_NONE) {
                claimed[joined->claimed_count++] =
                    (claimed_folder){stored->id, stored->who.key, join->member_of_known[owner]};
            } else {
                add_member(join, i);
            }
            continue;
        }
        TRY(sql_do(cx, join->run->open, "UPDATE student SET dropped_in = ?2 WHERE id = ?1",
                   SQL_VALUES(sql_integer(stored->id), sql_integer(join->run->id))));
    }
    return OUTCOME_OK;
}
