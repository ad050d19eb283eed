#include "tests/grader/assess/exercise.h"

#include <string.h>

#include "grader/present/machine.h"

context exercise_context;

void exercise_begin(void) {
    context_init(&exercise_context, &answer_limits);
}

void exercise_end(void) {
    context_release(&exercise_context);
}

reading exercise_read(const char *machine) {
    reading made;
    if (read_device(&exercise_context, (bytes){machine, strlen(machine)}, &(read_hints){0},
                    &made) != OUTCOME_OK) {
        cr_assert_fail("%s\n%s", exercise_context.trouble.message, machine);
    }
    return made;
}

problem exercise_draft(const char *task_name, const char *machine) {
    problem draft = {
        .id = "p", .points = 100, .task = task_named(task_name), .credit = DEFAULT_CREDIT_RULES};
    REQUIRE(draft.task != NULL);
    const reading read = exercise_read(machine);
    if (draft.task->given_count == 0) {
        draft.key = fsm_arena_copy(arena_of(&exercise_context), &read, 1, sizeof read);
    } else {
        draft.given[draft.given_count++] = read;
    }
    return draft;
}

problem exercise_ready(problem draft) {
    if (problem_prepare(&exercise_context, &draft) != OUTCOME_OK) {
        cr_assert_fail("%s", exercise_context.trouble.message);
    }
    return draft;
}

bool exercise_refused(problem draft, const char *phrase) {
    return problem_prepare(&exercise_context, &draft) == OUTCOME_REFUSED &&
           strstr(exercise_context.trouble.message, phrase) != NULL;
}

result exercise_grade(const problem *question, const char *answer) {
    result verdict;
    REQUIRE_OK(assess(&exercise_context, question, (bytes){answer, strlen(answer)}, &verdict));
    return verdict;
}

result exercise_expect(const problem *question, const char *answer, result_status status) {
    const result verdict = exercise_grade(question, answer);
    if (verdict.status != status) {
        text notes = text_start(&exercise_context);
        for (size_t i = 0; i < verdict.notes.count; i++) {
            text_addf(&notes, "  %s%s\n", place_prefix_of(verdict.notes.items[i].at).text,
                      verdict.notes.items[i].message);
        }
        cr_expect_fail("%s, not %s:\n%s\n%s", status_names[verdict.status], status_names[status],
                       answer, exercise_text(&notes));
        return verdict;
    }
    REQUIRE(!verdict.has_score || (status == STATUS_CORRECT) == (verdict.score == verdict.points));
    return verdict;
}

const note *exercise_note(const result *verdict, const char *code) {
    const note *found = note_find(&verdict->notes, code);
    if (found == NULL) {
        cr_assert_fail("no note %s", code);
        abort();
    }
    return found;
}

const char *exercise_text(text *out) {
    const char *made;
    REQUIRE_OK(text_finish(out, &made));
    return made;
}

const char *exercise_table(const fsm_machine *machine) {
    text out = text_start(&exercise_context);
    REQUIRE_OK(machine_add_csv(&out, machine));
    return exercise_text(&out);
}
