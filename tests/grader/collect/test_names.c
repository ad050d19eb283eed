#include <criterion/criterion.h>
#include <stdio.h>

#include "grader/collect/problem_name.h"
#include "grader/collect/systems/naming.h"
#include "grader/collect/systems/written_date.h"
#include "grader/support/slice.h"

#define IDS(...)                                                                                   \
    ((fsm_names){COUNT_OF(((const char *const[]){__VA_ARGS__})),                                   \
                 (const char *const[]){__VA_ARGS__}})

static void expect_matches(fsm_names ids, const char *const cases[][2], size_t count) {
    for (size_t i = 0; i < count; i++) {
        const uint32_t found = problem_for_file_name(cases[i][0], ids);
        cr_expect_str_eq(found == FSM_NONE ? "" : ids.items[found], cases[i][1], "%s", cases[i][0]);
    }
}

Test(file_names, numbered_problems) {
    static const char *const cases[][2] = {
        {"p1.csv", "p1"},
        {"some/p2/P1 (1).csv", "p1"},
        {"p1.csv.csv", "p1"},
        {"p1.csv.txt", "p1"},
        {"p10.csv", "p10"},
        {"p100.csv", ""},
        {"p11.csv", ""},
        {"p01.jff", "p1"},
        {"Problem 1.csv", "p1"},
        {"problem_10.csv", "p10"},
        {"Question #2.xlsx", "p2"},
        {"hw1-p2 (1).csv", "p2"},
        {"hw2p1.csv", "p1"},
        {"AdaP2.csv", "p2"},
        {"p1-2.csv", "p1"},
        {"Copy of p2 - Sheet1.csv", "p2"},
        {"p1v2.csv", "p1"},
        {"hw1 – p2.csv", "p2"},
        {"2.csv", "p2"},
        {"hw1_2.csv", "p2"},
        {"hw1.csv", ""},
        {"answer (1).csv", ""},
        {"step1.csv", ""},
        {"p1_p2.csv", ""},
        {"p1 and question 2", ""},
        {"p1b.csv", ""},
        {"Aufgabe 1.csv", "p1"},
        {"Questão2.jff", "p2"},
        {"hw1_part2.csv", "p2"},
        {"p2_part1.csv", "p2"},
        {"answer1.csv", "p1"},
        {"CS301_HW2_1.csv", "p1"},
        {"p1 and 2.csv", ""},
        {"p1&2.csv", ""},
        {"p1, 2026.csv", "p1"},
        {"", ""},
        {".csv", ""},
    };
    expect_matches(IDS("p1", "p2", "p10"), cases, COUNT_OF(cases));
}

Test(file_names, parts_of_problems) {
    static const char *const cases[][2] = {
        {"NAME_L01_q01_a.jff", "q01a"},
        {"NAME_L01_q01a.jff", "q01a"},
        {"NAME_q06_B.jff", "q06b"},
        {"Problem 1(a).csv", "q01a"},
        {"1a.jff", "q01a"},
        {"q1.jff", "q01"},
        {"q1_ada.jff", "q01"},
        {"q6.jff", ""},
        {"q2-1.csv", "q2.1"},
        {"q2(1).csv", "q2.1"},
        {"q21.csv", ""},
        {"q1 part a.csv", "q01a"},
        {"Problem6PartB.csv", "q06b"},
    };
    expect_matches(IDS("q01", "q01a", "q06b", "q2.1"), cases, COUNT_OF(cases));
}

Test(file_names, doubtful_numbers) {
    cr_expect_eq(match_problem("hw1.2.csv", IDS("1.1", "1.2", "2")).fit, FIT_SEVERAL);
    cr_expect_eq(match_problem("hw3.2.csv", IDS("1.1", "1.2", "2")).problem, 2);
    const problem_match match = match_problem("2_dfa.csv", IDS("p1", "p2"));
    cr_expect(match.fit == FIT_LOOSE && match.problem == 1 && match.by_number_alone);
    const problem_match in_folder = match_problem("p2/answer1.csv", IDS("p1", "p2"));
    cr_expect(in_folder.problem == 1 && !in_folder.by_number_alone);
}

Test(file_names, words_and_bare_numbers) {
    static const char *const cases[][2] = {
        {"EndsBab.csv", "ends-bab"}, {"ada_endsbab.jff", "ends-bab"},
        {"ends.csv", "ends"},        {"friends.csv", ""},
        {"hw1-p2.csv", "2"},         {"hw 2 - 1.csv", "1"},
        {"L01_2.csv", "2"},          {"hw1.csv", ""},
        {"ÉTÉ.csv", "été"},
    };
    expect_matches(IDS("ends", "ends-bab", "1", "2", "été"), cases, COUNT_OF(cases));
}

Test(file_names, an_ids_own_word_beats_a_synonym) {
    static const char *const cases[][2] = {
        {"my q1.csv", "q1"}, {"P1.csv", "p1"}, {"task 1.csv", ""}};
    expect_matches(IDS("p1", "q1"), cases, COUNT_OF(cases));
}

Test(file_names, dates_in_order) {
    static const char *const dates[] = {"Dec 31, 2024 1159 PM",    "Jan 1, 2025 1205 AM",
                                        "1 January, 2025 9_59 AM", "Jan 1, 2025 1200 PM",
                                        "2025-01-01 1301",         "Jan 1, 2025 102 p.m."};
    uint64_t before = 0;
    for (size_t i = 0; i < COUNT_OF(dates); i++) {
        const uint64_t order = written_date_order(dates[i], strlen(dates[i]));
        cr_expect_gt(order, before, "%s", dates[i]);
        before = order;
    }
    cr_expect_eq(written_date_order("5-9-2025", 8), 0);
}

Test(file_names, each_systems_parts) {
    static const struct {
        course_system system;
        const char *path;
        const char *parts;
    } cases[] = {
        {SYSTEM_CANVAS, "exampleada_LATE_12_345_hw_1_2_p1.csv", "exampleada|12|hw_1_2_p1.csv|late"},
        {SYSTEM_CANVAS, "12_345_p1.csv", "|12|p1.csv|"},
        {SYSTEM_CANVAS, "exampleada_12_text.html", "exampleada|12|text.html|"},
        {SYSTEM_MOODLE, "Ada Example_12_assignsubmission_file/a/p1.csv",
         "Ada Example|12|a/p1.csv|"},
        {SYSTEM_MOODLE, "Ada_2_12_assignsubmission_file_p1.csv", "Ada_2|12|p1.csv|"},
        {SYSTEM_BLACKBOARD, "One_attempt_ada_attempt_2025-01-02-03-04-05_p1.csv",
         "One_attempt_ada||p1.csv|"},
        {SYSTEM_BRIGHTSPACE, "12-34 - Ada - May Example - May 5, 2025 959 PM - my - p1.csv",
         "Ada - May Example|12|my - p1.csv|"},
        {SYSTEM_FLAT, "ada_example_Problem 2.csv", "ada_example||Problem 2.csv|"},
        {SYSTEM_FLAT, "q1_p2.csv", "q1||p2.csv|"},
        {SYSTEM_FLAT, "p2-ada.csv", "ada||p2-ada.csv|"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        attribution found = {0};
        const path_clues clues = {.problem_ids = IDS("p1", "p2")};
        char parts[200];
        cr_assert(naming_of(cases[i].system)->read_path(cases[i].path, &clues, &found), "%zu", i);
        snprintf(parts, sizeof parts, "%.*s|%.*s|%s|%s", (int)found.name.length, found.name.data,
                 (int)found.id.length, found.id.length > 0 ? found.id.data : "", found.rest,
                 found.late ? "late" : "");
        cr_expect_str_eq(parts, cases[i].parts);
    }
}
