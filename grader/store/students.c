#include "grader/store/students.h"

#include "grader/store/absent.h"
#include "grader/store/sql.h"
#include "grader/store/student_row.h"
#include "grader/support/text.h"

static bool is_addition(const collection *found, known_class known) {
    size_t now = 0;
    size_t before = 0;
    for (uint32_t i = 0; i < found->student_count; i++) {
        now += found->students[i].known_by != KNOWN_BY_NOTHING;
    }
    for (uint32_t i = 0; i < known.count; i++) {
        before += known.items[i].has_files && !known.items[i].is_dropped;
    }
    return 2 * now <= before;
}

/* Why a new file in this hand-in may not be the member's, or not the member's alone. */
static const char *doubt_of(const joining *join, uint32_t collected) {
    const student_match matched = join->recognised.matches[collected];
    const collected_student *who = &join->found->students[collected];
    if (matched.kind == MATCH_IN_DOUBT) {
        return "this file came with what looks like another section, and may be that of another "
               "student of the same name; if so, undo that run and grade each section with its "
               "roster";
    }
    if (matched.kind == MATCH_NONE || matched.kind == MATCH_TEAM ||
        who->known_by != KNOWN_BY_FOLDER) {
        return NULL;
    }
    const uint32_t same_key = known_by_key(join->known, who->key);
    if (join->is_addition && same_key != FSM_NONE && join->known.items[same_key].home != same_key) {
        return "this file is new in a folder that was merged with this student earlier; if it is "
               "somebody else's, undo that run and name the folder after them";
    }
    const known_student *stored = &join->known.items[matched.index];
    if (who->team == NULL && stored->who.team != NULL && !stored->is_distinct) {
        return "this file counts for one member of a group only; if it is for all, undo that run "
               "and name its folder after the group";
    }
    return NULL;
}

static outcome add_hand_in(joining *join, uint32_t collected, uint32_t known, bool is_shared) {
    const uint32_t index = add_member(join, known);
    class_member *member = &join->members[index];
    hand_in *added = NEW(join->cx, hand_in, 1);
    if (added == NULL) {
        return out_of_memory(join->cx);
    }
    *added = (hand_in){collected, doubt_of(join, collected), is_shared, member->hand_ins};
    member->hand_ins = added;
    join->member_of[collected] = index;
    return OUTCOME_OK;
}

/* The members of the team for which `merge` said that this student hands in. */
static outcome share_with_team(joining *join, uint32_t collected, uint32_t sender) {
    const known_student *stored = &join->known.items[sender];
    if (!stored->is_distinct || stored->who.team == NULL) {
        return OUTCOME_OK;
    }
    const group_list *teams = &join->recognised.teams;
    for (uint32_t i = group_named(teams, stored->who.team); i != FSM_NONE;
         i = teams->items[i].next) {
        const uint32_t mate = teams->items[i].person;
        if (mate != sender && join->known.items[mate].who.team != NULL) {
            TRY(add_hand_in(join, collected, mate, true));
        }
    }
    return OUTCOME_OK;
}

static outcome add_hand_ins(joining *join, uint32_t collected) {
    const student_match matched = join->recognised.matches[collected];
    if (matched.kind == MATCH_NONE) {
        return add_hand_in(join, collected, FSM_NONE, false);
    }
    if (matched.kind != MATCH_TEAM) {
        TRY(share_with_team(join, collected, matched.index));
        return add_hand_in(join, collected, matched.index, false);
    }
    const membership *items = join->recognised.teams.items;
    for (uint32_t i = matched.index; i != FSM_NONE; i = items[i].next) {
        TRY(add_hand_in(join, collected, items[i].person, items[i].person != matched.sender));
    }
    return OUTCOME_OK;
}

/* Each hand-in goes to the front of its member's list, so the folders that were typed go last. */
static outcome gather_members(joining *join) {
    const collection *found = join->found;
    for (uint32_t i = 0; i < found->student_count; i++) {
        const student_match matched = join->recognised.matches[i];
        const bool is_added =
            matched.kind != MATCH_NONE && found->students[i].known_by == KNOWN_BY_FOLDER;
        if (!is_added) {
            TRY(add_hand_ins(join, i));
        } else if (matched.kind != MATCH_TEAM) {
            add_member(join, matched.index);
        }
    }
    for (uint32_t i = 0; i < found->student_count; i++) {
        if (join->recognised.matches[i].kind != MATCH_NONE &&
            found->students[i].known_by == KNOWN_BY_FOLDER) {
            TRY(add_hand_ins(join, i));
        }
    }
    return OUTCOME_OK;
}

/* What this run tells of the member: a roster's word first, then a course system's. */
static bool combine_hand_ins(const joining *join, const class_member *member,
                             collected_student *told) {
    bool is_told = false;
    for (const hand_in *each = member->hand_ins; each != NULL; each = each->next) {
        if (each->is_shared) {
            continue;
        }
        collected_student other = join->found->students[each->collected];
        const student_match matched = join->recognised.matches[each->collected];
        if (matched.kind == MATCH_TEAM) {
            const known_student *sender = &join->known.items[matched.sender];
            other.key = sender->who.key;
            other.team = group_of_known(sender);
            other.known_by = KNOWN_BY_SYSTEM;
        }
        /* The key of a row without files is a guess. */
        if (is_told && told->known_by == KNOWN_BY_NOTHING && other.known_by == KNOWN_BY_SYSTEM) {
            told->key = other.key;
        } else if (is_told && other.known_by == KNOWN_BY_NOTHING &&
                   told->known_by == KNOWN_BY_SYSTEM) {
            other.key = told->key;
        }
        if (!is_told || told->cells == NULL) {
            person_fill_in(&other, is_told ? told : &(collected_student){0});
            *told = other;
        } else {
            person_fill_in(told, &other);
        }
        is_told = true;
    }
    return is_told;
}

/* A folder's name, or Canvas's "exampleada", must not replace a name from a roster or a system. */
static bool has_better_name(const collected_student *told, const known_student *stored) {
    if (strcmp(told->name, told->key) == 0 && told->cells == NULL) {
        return false;
    }
    const bool is_makeshift =
        stored->roster_id != 0 || stored->has_absorbed || told->known_by == KNOWN_BY_ANONYMOUS;
    return told->cells != NULL || !is_makeshift;
}

/* A roster that knows nothing of a team does not undo what `merge` said of it. */
static bool has_left_team(const joining *join, const collected_student *before,
                          const collected_student *told) {
    if (before->team == NULL || before->known_by == KNOWN_BY_GROUP) {
        return false;
    }
    return told->team != NULL
               ? !fold_alike(told->team, before->team, FOLD_NAME)
               : person_index_find(&join->listed_teams, slice_of(before->team)) != FSM_NONE;
}

static outcome index_listed_teams(joining *join) {
    join->listed_teams = person_index_start(join->cx, FOLD_NAME);
    for (uint32_t i = 0; i < join->found->student_count; i++) {
        const collected_student *who = &join->found->students[i];
        if (who->team != NULL && who->cells != NULL && who->known_by != KNOWN_BY_GROUP) {
            TRY(person_index_add(&join->listed_teams, slice_of(who->team), i));
        }
    }
    return OUTCOME_OK;
}

/* A detail that this run does not tell keeps its stored value. */
static void keep_stored_details(const joining *join, const known_student *stored,
                                collected_student *told) {
    collected_student before = stored->who;
    const bool is_listed = told->cells != NULL;
    /* Gradescope names the members of every submission. */
    const bool works_alone = join->found->system == SYSTEM_GRADESCOPE &&
                             told->known_by == KNOWN_BY_SYSTEM && told->team == NULL &&
                             slice_starts(detail_slice(before.team), "submission_");
    if (works_alone || (is_listed && has_left_team(join, &before, told))) {
        before.team = before.folder = before.attachment_id = NULL;
    }
    /* The roster has shown that the number is not this student's. */
    if (told->known_by >= KNOWN_BY_GROUP && stored->roster_id == 0) {
        before.system_id = NULL;
    }
    const bool tells_less = told->known_by == KNOWN_BY_FOLDER ||
                            (!is_listed && (stored->roster_id != 0 || stored->has_absorbed));
    if (tells_less && before.known_by != KNOWN_BY_NOTHING) {
        told->known_by = before.known_by;
    }
    /* GitHub knows less of the school's ids than the school's own roster did. */
    const bool is_from_github =
        is_listed ? join->found->roster->frame.system == SYSTEM_GITHUB : has_repository(told);
    if (is_from_github && stored->roster_id != 0 && stored->roster_system != SYSTEM_GITHUB) {
        told->sis_id = before.sis_id != NULL ? before.sis_id : told->sis_id;
        told->login = before.login != NULL && !is_listed ? before.login : told->login;
    }
    if (!has_better_name(told, stored)) {
        told->name = before.name;
    }
    person_fill_in(told, &before);
}

static bool is_taken(const joining *join, const char *key) {
    return known_by_key(join->known, key) != FSM_NONE ||
           (join->new_keys.count > 0 &&
            fsm_interner_find(&join->new_keys, key, strlen(key)) != FSM_NONE);
}

/* A key lasts, unless it was a guess from a roster or a group's. A namesake's is never used again.
 */
static outcome choose_key(joining *join, const known_student *stored, collected_student *told) {
    if (stored != NULL && ((stored->has_files && stored->who.known_by != KNOWN_BY_GROUP) ||
                           told->known_by == KNOWN_BY_FOLDER || is_taken(join, told->key))) {
        told->key = stored->who.key;
        return OUTCOME_OK;
    }
    while (is_taken(join, told->key)) {
        told->key = format_string(join->cx, "%s (%s)", told->key,
                                  told->system_id != NULL ? told->system_id : "2");
        if (told->key == NULL) {
            return out_of_memory(join->cx);
        }
    }
    const bool is_noted = join->known.count == 0 ||
                          fsm_intern(&join->new_keys, told->key, strlen(told->key)) != FSM_NONE;
    return is_noted ? OUTCOME_OK : out_of_memory(join->cx);
}

static outcome save_members(joining *join) {
    int64_t last_id = 0;
    TRY(sql_number(join->cx, join->run->open, "SELECT max(id) FROM student", SQL_NO_VALUES,
                   &last_id));
    for (uint32_t i = 0; i < join->member_count; i++) {
        class_member *member = &join->members[i];
        const known_student *stored =
            member->is_new ? NULL : &join->known.items[join->known_of_member[i]];
        collected_student told;
        if (!combine_hand_ins(join, member, &told)) {
            continue;
        }
        if (stored != NULL) {
            keep_stored_details(join, stored, &told);
        }
        TRY(choose_key(join, stored, &told));
        member->id = stored != NULL ? stored->id : ++last_id;
        member->key = told.key;
        member->is_listed = told.cells != NULL;
        TRY(student_save(join->cx, &join->writer, member->id, &told));
    }
    return OUTCOME_OK;
}

outcome class_join(context *cx, const stored_run *run, const collection *found, known_class known,
                   absence_rule rule, class_list *joined) {
    joining join = {
        .cx = cx, .run = run, .found = found, .known = known, .new_keys = {.arena = arena_of(cx)}};
    const size_t most = (size_t)found->student_count + join.known.count;
    join.members = NEW(cx, class_member, most);
    join.member_of = NEW(cx, uint32_t, found->student_count);
    join.member_of_known = NEW(cx, uint32_t, join.known.count);
    join.known_of_member = NEW(cx, uint32_t, most);
    if (join.members == NULL || join.member_of == NULL || join.member_of_known == NULL ||
        join.known_of_member == NULL) {
        return out_of_memory(cx);
    }
    for (uint32_t i = 0; i < join.known.count; i++) {
        join.member_of_known[i] = FSM_NONE;
    }
    join.is_addition = is_addition(found, join.known);
    TRY(student_writer_start(cx, run, found->roster, &join.writer));
    TRY(known_class_compare_rosters(cx, &join.writer, join.known));
    TRY(recognise_students(cx, found, join.known, &join.recognised));
    TRY(gather_members(&join));
    TRY(index_listed_teams(&join));
    TRY(save_members(&join));
    TRY(settle_absent(&join, rule, joined));
    joined->is_addition = join.is_addition;
    joined->count = join.member_count;
    joined->members = join.members;
    joined->member_of = join.member_of;
    return OUTCOME_OK;
}
