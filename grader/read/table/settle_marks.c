/* Which states start and which accept, from labels, declarations and marks repeated in cells. */
#include "grader/read/table/stages.h"

static bool *flag_of(state_list *states, uint32_t id, declared_kind kind) {
    return kind == DECLARES_START ? &states->marks[id].start : &states->marks[id].final;
}

static bool any_marked(state_list *states, declared_kind kind) {
    for (uint32_t id = 0; id < states->names.count; id++) {
        if (*flag_of(states, id, kind)) {
            return true;
        }
    }
    return false;
}

static const char *word_for(declared_kind kind) {
    return kind == DECLARES_START ? "start" : "final";
}

/* The states that declarations of one kind name, either those stated or those in comments. */
typedef struct {
    declared_kind kind;
    bool stated;
    /* Something else already says which states these are. */
    bool marked;
    /* For each state, the firmest declaration that names it, or NULL. */
    const table_declaration **naming;
    /* The last that was understood, and the last of those that claims to list all. */
    const table_declaration *last;
    const table_declaration *last_list;
    size_t named_count;
    size_t misunderstood;
} declared_states;

static bool means_all_states(bytes value) {
    return slice_is(value, "Q") || is_word_among(value, SPELT("all", "all states", "every state"));
}

/* "Accepted: 01, 001", under the list of the final states. */
static bool lists_words(const table_draft *table, cell value) {
    const bytes list = text_of(value);
    for (size_t i = 0; i < list.length; i++) {
        if (!is_among(list.data[i], ", ") &&
            !is_expected_symbol(table, slice_between(list, i, i + 1))) {
            return false;
        }
    }
    return !is_digit(slice_first(text_of(table->rows[0].label)));
}

/* In "Final: q2, ->q0" or "q0 (reject)", the list may have ended before that member. */
static outcome note_odd_finals(table_draft *table, cell value) {
    bytes list = text_of(value);
    for (bytes item; slice_next_item(&list, commas_or_semicolons, &item);) {
        const marked_name member = split_marks(item);
        if (member.name.length < item.length && !member.marks.final) {
            return ASSUME(table, "final-assumed", value.at, "\"%.*s\" is read as a final state",
                          SLICE_ARGUMENTS(item));
        }
    }
    return OUTCOME_OK;
}

/* With marks in the table, "Accepts: words that end in 01" is a remark and no fault. */
static outcome add_to_listing(table_draft *table, state_list *states,
                              const table_declaration *declared, declared_states *list) {
    enum { MOST_GUESSED = 16 };
    fsm_state_set set = {0};
    bool known = false;
    TRY(states_if_plain(table->cx, states->index, &declared->value, &set, &known));
    const bool is_all = !known && means_all_states(text_of(declared->value));
    known |= is_all;
    const bool may_guess = (list->stated || !list->marked) && list->misunderstood < MOST_GUESSED;
    if (!known && may_guess) {
        const outcome status = states_in_cell(table->cx, states->index, &declared->value, &set);
        known = status == OUTCOME_OK;
        const bool may_be_remark = list->marked || !list->stated ||
                                   (list->last != NULL && lists_words(table, declared->value));
        TRY(status == OUTCOME_REFUSED && may_be_remark ? OUTCOME_OK : status);
    }
    if (!known) {
        list->misunderstood++;
        const bool is_of_start = list->stated && list->kind == DECLARES_START;
        return account_skip(&table->book, is_of_start ? ROLE_RIVAL : ROLE_REMARK,
                            declared->value.at, text_of(declared->value));
    }
    TRY(list->kind == DECLARES_FINAL ? note_odd_finals(table, declared->value) : OUTCOME_OK);
    for (uint32_t i = 0; i < (is_all ? states->names.count : set.count); i++) {
        const table_declaration **naming = &list->naming[is_all ? i : set.states[i].id];
        list->named_count += *naming == NULL;
        if (*naming == NULL || declared->firm < (*naming)->firm) {
            *naming = declared;
        }
    }
    if (!is_blank(declared->value)) {
        list->last = declared;
        list->last_list = declared->firm <= LISTED_IN_COMMENT ? declared : list->last_list;
    }
    return OUTCOME_OK;
}

static outcome make_listing(table_draft *table, state_list *states, declared_states *list) {
    list->naming = NEW_ZEROED(table->cx, const table_declaration *, states->names.count);
    if (list->naming == NULL) {
        return out_of_memory(table->cx);
    }
    for (size_t i = 0; i < table->declaration_count; i++) {
        const table_declaration *declared = &table->declarations[i];
        if (declared->kind == list->kind && (declared->firm == STATED) == list->stated) {
            TRY(add_to_listing(table, states, declared, list));
        }
    }
    return OUTCOME_OK;
}

/* A list and the marks say different things of one state. */
static outcome note_disagreement(table_draft *table, const state_list *states,
                                 const declared_states *list, uint32_t id) {
    const bytes name = slice_of(states->names.items[id]);
    const table_declaration *naming = list->naming[id];
    if (naming == NULL && list->stated) {
        return REFUSE(table->cx, "conflicting-marks", list->last->value.at,
                      "\"%.*s\" is marked as a %s state on line %u, but is not listed here; "
                      "make the two agree",
                      SLICE_ARGUMENTS(name), word_for(list->kind),
                      (unsigned)states->places[id].line);
    }
    if (naming == NULL) {
        return list->last_list == NULL ? OUTCOME_OK
                                       : DISPUTE(table, list->last_list->value.at,
                                                 "\"%.*s\" is marked as a %s state, but this "
                                                 "comment leaves it out; the mark is followed",
                                                 SLICE_ARGUMENTS(name), word_for(list->kind));
    }
    if (naming->firm == GUESSED) {
        return ASSUME(table, "row-ignored", naming->value.at,
                      "this may say that \"%.*s\" is a %s state, but the marks are followed",
                      SLICE_ARGUMENTS(name), word_for(list->kind));
    }
    /* In a list of moves, a state without moves has no row to be marked in. */
    const size_t row = states->first_row[id];
    if (list->stated && table->layout == EDGE_LIST &&
        table->rows[row].first_move == table->move_count) {
        return OUTCOME_OK;
    }
    return DISPUTE(
        table, naming->value.at,
        "this says that \"%.*s\" is a %s state, but it is not marked as one; %s followed",
        SLICE_ARGUMENTS(name), word_for(list->kind),
        list->stated ? "this line is" : "the marks are");
}

static outcome apply_declarations(table_draft *table, state_list *states, declared_kind kind,
                                  bool stated) {
    declared_states list = {kind, stated,
                            .marked = any_marked(states, kind) ||
                                      (!stated && draft_declares(table, kind))};
    TRY(make_listing(table, states, &list));
    for (uint32_t id = 0; list.last != NULL && id < states->names.count; id++) {
        bool *mark = flag_of(states, id, kind);
        if (list.marked && *mark != (list.naming[id] != NULL)) {
            TRY(note_disagreement(table, states, &list, id));
        }
        *mark |= list.naming[id] != NULL && (stated || !list.marked);
    }
    /* The first row would be the start anyway, so a hint that says so settles it. */
    const bool is_confirmed =
        kind == DECLARES_START && list.naming[0] != NULL && list.named_count == 1;
    if (list.last == NULL || stated || list.marked || is_confirmed) {
        return OUTCOME_OK;
    }
    return ASSUME(
        table, kind == DECLARES_START ? "start-assumed" : "final-assumed", list.last->value.at,
        "no state is marked as a %s state, so this line is taken to say which is", word_for(kind));
}

/* Declarations that change nothing are accounted for if they name just states, and hold. */
static outcome check_declaration(table_draft *table, const state_list *states,
                                 const table_declaration *declared) {
    fsm_state_set set = {0};
    bool known = false;
    TRY(states_if_plain(table->cx, states->index, &declared->value, &set, &known));
    for (uint32_t i = 0; known && declared->kind == DECLARES_NOT_FINAL && i < set.count; i++) {
        if (states->marks[set.states[i].id].final) {
            return DISPUTE(table, declared->value.at,
                           "this says that \"%.*s\" is not final, but it is marked as final; the "
                           "mark is followed",
                           SLICE_ARGUMENTS(slice_of(states->names.items[set.states[i].id])));
        }
    }
    const bytes value = text_of(declared->value);
    const bool is_count_or_range =
        slice_is_number(value) || slice_holds(value, "..") || slice_holds(value, "…");
    return known || is_count_or_range
               ? OUTCOME_OK
               : account_skip(&table->book, ROLE_REMARK, declared->value.at, value);
}

static outcome heed_declarations(table_draft *table, state_list *states) {
    const declared_kind last = table->kind == FSM_ACCEPTOR ? DECLARES_FINAL : DECLARES_START;
    for (declared_kind kind = DECLARES_START; kind <= last && table->declaration_count > 0;
         kind++) {
        TRY(apply_declarations(table, states, kind, true));
        TRY(apply_declarations(table, states, kind, false));
    }
    for (size_t i = 0; i < table->declaration_count; i++) {
        const table_declaration *declared = &table->declarations[i];
        if (declared->kind > last && declared->kind != DECLARES_ALPHABET) {
            TRY(check_declaration(table, states, declared));
        }
    }
    return OUTCOME_OK;
}

static outcome heed_marked_name(table_draft *table, state_list *states, bytes written, place at,
                                bool rows_decide) {
    const marked_name split = split_marks(written);
    fsm_state state = FSM_NO_STATE;
    /* A word that goes wherever the name does may be part of it, as in "final 0". */
    if (is_marked(split.marks) && is_alphanumeric(slice_first(written)) &&
        is_alphanumeric(slice_last(written)) && table->layout != EDGE_LIST) {
        TRY(ASSUME(table, "label-assumed", at, "\"%.*s\" is read as the state \"%.*s\" with a mark",
                   SLICE_ARGUMENTS(written), SLICE_ARGUMENTS(split.name)));
    }
    if (split.marks.final) {
        TRY(state_named(table->cx, states->index, split.name, &state));
    }
    if (state.id == FSM_NONE || states->marks[state.id].final) {
        return OUTCOME_OK;
    }
    if (rows_decide) {
        return DISPUTE(table, at,
                       "\"%.*s\" has a final mark here but not where it is introduced; it is read "
                       "as not final",
                       SLICE_ARGUMENTS(split.name));
    }
    states->marks[state.id].final = true;
    return table->layout == EDGE_LIST ? OUTCOME_OK
                                      : ASSUME(table, "final-assumed", at,
                                               "\"%.*s\" has a final mark here but not where it is "
                                               "introduced; it is read as final",
                                               SLICE_ARGUMENTS(split.name));
}

static outcome heed_marks_in_cells(table_draft *table, state_list *states) {
    const bool rows_decide = table->layout == EDGE_LIST ? draft_declares(table, DECLARES_FINAL)
                                                        : any_marked(states, DECLARES_FINAL);
    for (size_t i = 0; i < table->move_count; i++) {
        const cell target = table->moves[i].target;
        bytes list = text_of(target);
        if (slice_unbracket(&list) && slice_starts(text_of(target), "((")) {
            list = text_of(target);
        }
        for (bytes member; slice_next_item(&list, commas_or_semicolons, &member);) {
            TRY(heed_marked_name(table, states, member, target.at, rows_decide));
        }
    }
    return OUTCOME_OK;
}

/* The > of a state named >2, or an I for "intermediate", may have made a second start. */
static outcome note_doubtful_start(table_draft *table, const state_list *states) {
    const draft_row *doubtful = NULL;
    uint32_t first = FSM_NONE;
    bool several = false;
    for (size_t r = 0; r < table->row_count; r++) {
        const draft_row *row = &table->rows[r];
        if (row->marks.start) {
            first = first == FSM_NONE ? states->of_row[r].id : first;
            several |= first != states->of_row[r].id;
            doubtful = row->has_arrow ? doubtful : row;
        }
    }
    return several && doubtful != NULL
               ? ASSUME(table, "start-assumed", doubtful->label.at,
                        "\"%.*s\" is read as marked, so it is one of several start states",
                        SLICE_ARGUMENTS(text_of(doubtful->label)))
               : OUTCOME_OK;
}

outcome settle_marks(table_draft *table, state_list *states) {
    TRY(note_doubtful_start(table, states));
    TRY(heed_declarations(table, states));
    if (table->kind == FSM_ACCEPTOR) {
        TRY(heed_marks_in_cells(table, states));
    }
    if (any_marked(states, DECLARES_START)) {
        return OUTCOME_OK;
    }
    states->marks[0].start = true;
    return ASSUME(table, "start-assumed", states->places[0],
                  "no state is marked as the start, so the first, \"%.*s\", is taken; mark "
                  "the start state with ->",
                  SLICE_ARGUMENTS(slice_of(states->names.items[0])));
}
