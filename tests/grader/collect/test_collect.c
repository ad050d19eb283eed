#include <ftw.h>
#include <stdio.h>
#include <sys/stat.h>
#include <unistd.h>

#include "grader/collect/collect.h"
#include "grader/support/slice.h"
#include "grader/support/text.h"
#include "tests/support/require.h"
#include "tests/support/zips.h"

static context shared;
static context *const cx = &shared;
static char folder[] = "/tmp/fsmgrade-test-XXXXXX";
static fsm_names ids = {2, (const char *const[]){"p1", "p2"}};
static collect_options options;
static collection found;

static void set_up(void) {
    context_init(cx, &answer_limits);
    REQUIRE(mkdtemp(folder) != NULL && chdir(folder) == 0);
}

static int remove_entry(const char *path, const struct stat *facts, int kind, struct FTW *walk) {
    (void)facts;
    (void)kind;
    (void)walk;
    return remove(path);
}

static void tear_down(void) {
    collection_close(&found);
    context_release(cx);
    nftw(folder, remove_entry, 16, FTW_DEPTH | FTW_PHYS);
}

TestSuite(collect, .init = set_up, .fini = tear_down);

static void put_bytes(const char *path, bytes content) {
    for (const char *slash = strchr(path, '/'); slash != NULL; slash = strchr(slash + 1, '/')) {
        mkdir(fsm_arena_string(arena_of(cx), path, (size_t)(slash - path)), 0700);
    }
    if (slice_last(slice_of(path)) != '/') {
        /* file_write() would not replace a file that has been read. */
        FILE *file = fopen(path, "wb");
        REQUIRE(file != NULL && fwrite(content.data, 1, content.length, file) == content.length);
        REQUIRE(fclose(file) == 0);
    }
}

/* Each file below in/ holds its own name, so no two are alike. */
#define PUT(...)                                                                                   \
    for (const char *const *name = (const char *const[]){__VA_ARGS__, NULL}; *name != NULL;        \
         name++)                                                                                   \
    put_bytes(format_string(cx, "in/%s", *name), slice_of(*name))

#define ZIP(...)                                                                                   \
    zip_of(arena_of(cx), (zip_member[]){__VA_ARGS__}, COUNT_OF(((zip_member[]){__VA_ARGS__})))

static void add_file(text *out, const collected_file *file) {
    bytes content;
    const outcome loaded = collection_load(cx, &found, file, &content);
    REQUIRE(loaded != OUTCOME_FAILED);
    text_add(out, loaded == OUTCOME_OK ? content.data : cx->trouble.code);
    text_addf(out, "%s%.*s", file->doubt != NULL ? "?" : "", (int)file->attempts_passed_over,
              "<<<");
}

/* "STUDENT: CONTENT CONTENT; ... stray PATH", with ? for a doubt and < for an earlier attempt. */
static const char *collected(const char *path) {
    collection_close(&found);
    if (collect(cx, path, ids, &options, &found) != OUTCOME_OK) {
        return cx->trouble.code;
    }
    text out = text_start(cx);
    for (uint32_t student = 0; student < found.student_count; student++) {
        text_addf(&out, "%s%s:", student > 0 ? "; " : "", found.students[student].key);
        for (uint32_t problem = 0; problem < ids.count; problem++) {
            const collected_file *file = collection_file(&found, student, problem);
            text_add(&out, file == NULL ? " -" : " ");
            if (file != NULL) {
                add_file(&out, file);
            }
        }
    }
    for (uint32_t i = 0; i < found.stray_count; i++) {
        text_addf(&out, "; stray %s", found.leftovers[i].path);
    }
    for (uint32_t i = 0; i < found.student_count && found.roster != NULL; i++) {
        if (found.students[i].cells == NULL) {
            text_addf(&out, "; unlisted %s", found.students[i].key);
        }
    }
    return out.data;
}

#define EXPECT_COLLECTED(path, expected)                                                           \
    do {                                                                                           \
        const char *got = collected(path);                                                         \
        cr_expect(strcmp(got, expected) == 0, "got %s", got);                                      \
    } while (0)

Test(collect, a_plain_folder_drops_only_litter) {
    PUT("b/p1.csv", "b/p3.csv", "b/.DS_Store", "b/~$p2.xlsx", "b/.git/p2", "a/work/p2/dfa.jff",
        "a/p1.xlsx", "a/p1.png", "empty/", "notes.txt", "__MACOSX/a/p1.csv", "Zoe\u0308/p1_p2.csv");
    EXPECT_COLLECTED("in", "Zoë: - -; a: a/p1.xlsx a/work/p2/dfa.jff; b: b/p1.csv -; empty: - -; "
                           "stray Zoë/p1_p2.csv; stray a/p1.png; stray b/p3.csv; stray notes.txt");
    cr_assert(found.system == SYSTEM_FOLDERS && found.leftovers[1].student == 1 &&
              found.leftovers[3].student == FSM_NONE);
}

Test(collect, a_choice_among_different_files_is_a_doubt) {
    PUT("a/p1.csv", "a/p1 (1).csv", "a/old/p2.csv", "a/my p2.csv", "b/p1.csv", "b/p2a.csv");
    put_bytes("in/b/Copy of p1.csv", slice_of("b/p1.csv"));
    EXPECT_COLLECTED("in", "a: a/p1.csv? a/my p2.csv?; b: b/p1.csv b/p2a.csv?; stray a/old/p2.csv; "
                           "stray a/p1 (1).csv; stray b/Copy of p1.csv");
}

Test(collect, the_latest_attempt_counts) {
    put_bytes("in/T_a_attempt_2025-01-09-00-00-00_p1.csv", slice_of("old1"));
    put_bytes("in/T_a_attempt_2025-01-09-00-00-00_p2.csv", slice_of("old2"));
    put_bytes("in/T_a_attempt_2025-01-10-00-00-00_P1.jff", slice_of("new1"));
    EXPECT_COLLECTED("in", "a: new1< old2?");
    put_bytes("canvas/a_1_9_p1.csv", slice_of("old1"));
    put_bytes("canvas/a_1_10_p1-1.csv", slice_of("new1"));
    put_bytes("canvas/a_1_11_p2 dfa.csv", slice_of("dfa"));
    put_bytes("canvas/a_1_12_p2 nfa.csv", slice_of("nfa"));
    EXPECT_COLLECTED("canvas", "a_1: new1< nfa?; stray a_1_11_p2 dfa.csv");
}

Test(collect, a_later_file_that_is_not_graded_waits_for_a_person) {
    put_bytes("in/a_1_9_p1.csv", slice_of("1"));
    put_bytes("in/a_1_10_hw.rar", slice_of("rar"));
    put_bytes("in/a_1_10_hw/p2.csv", slice_of("unpacked"));
    EXPECT_COLLECTED("in", "a_1: 1 unpacked; stray a_1_10_hw.rar");
    cr_assert_eq(found.leftovers[0].fate, FATE_UNPLACED);
    put_bytes("d2l/1-5 - A - Sep 1, 2025 959 PM/p1.csv", slice_of("1"));
    put_bytes("d2l/1-5 - A - Sep 2, 2025 959 PM/p2.csv", slice_of("2"));
    put_bytes("d2l/1-5 - A - Sep 2, 2025 959 PM/fixed.csv", slice_of("3"));
    EXPECT_COLLECTED("d2l", "A_1: 1 2; stray 1-5 - A - Sep 2, 2025 959 PM/fixed.csv");
    cr_assert_eq(found.leftovers[0].fate, FATE_UNPLACED);
}

Test(collect, dates_in_other_languages_are_ordered_or_doubted) {
    put_bytes("es/1-5 - A - 5 sep 2025 a las 1059/p1.csv", slice_of("old"));
    put_bytes("es/1-5 - A - 5 sep 2025 a las 2159/p1.csv", slice_of("new"));
    EXPECT_COLLECTED("es", "A_1: new< -");
    put_bytes("ko/1-5 - A - 2025. 9. 5. 오전 1059/p1.csv", slice_of("old"));
    put_bytes("ko/1-5 - A - 2025. 9. 5. 오후 959/p1.csv", slice_of("new"));
    cr_expect(strchr(collected("ko"), '?') != NULL);
}

Test(collect, loose_files_do_not_outvote_students_folders) {
    PUT("a/p1.csv", "b/p2.csv", "key_p1.csv", "key_p2.csv", "key_p2.jff");
    EXPECT_COLLECTED("in", "a: a/p1.csv -; b: - b/p2.csv; stray key_p1.csv; stray key_p2.csv; "
                           "stray key_p2.jff");
    ids.count = 1;
    PUT("grades.csv", "notes.txt");
    collected("in");
    cr_assert_eq(found.system, SYSTEM_FOLDERS);
}

Test(collect, flat_names_of_one_student_may_vary) {
    PUT("Ada_hw1_p1.csv", "ada_p2.csv", "hw1-bo-p1.csv", "bo_p2.csv", "lab2_p1.csv");
    EXPECT_COLLECTED("in", "Ada: Ada_hw1_p1.csv ada_p2.csv; bo: hw1-bo-p1.csv bo_p2.csv; "
                           "lab2: lab2_p1.csv -");
}

Test(collect, one_problem_takes_a_students_only_answer) {
    ids.count = 1;
    PUT("a/dfa.csv", "a/README.md", "a/photo.png", "b/p10.csv", "c/p1.csv", "c/other.csv",
        "d/one.csv", "d/two.csv");
    EXPECT_COLLECTED("in",
                     "a: a/dfa.csv; b: -; c: c/p1.csv; d: d/one.csv?; stray a/README.md; "
                     "stray a/photo.png; stray b/p10.csv; stray c/other.csv; stray d/two.csv");
}

Test(collect, wrapping_folders_are_seen_through) {
    PUT("hw1/all/a/p1.csv", "hw1/all/b/p2.csv");
    EXPECT_COLLECTED("in", "a: hw1/all/a/p1.csv -; b: - hw1/all/b/p2.csv");
    put_bytes("one/a/p1/x.csv", slice_of("1"));
    put_bytes("one/a/p2/x.csv", slice_of("2"));
    EXPECT_COLLECTED("one", "a: 1 2");
    put_bytes("one.zip", ZIP(TEXT_MEMBER("class\\Zo\x89\\p1.csv", "1")));
    EXPECT_COLLECTED("one.zip", "Zoë: 1 -");
    options.system = SYSTEM_FOLDERS;
    EXPECT_COLLECTED("in", "hw1: hw1/all/a/p1.csv hw1/all/b/p2.csv");
}

Test(collect, flat_folders_and_patterns) {
    PUT("ada_example_p1.csv", "ada_example_p2.jff", "bo_P2.csv", "list.csv");
    EXPECT_COLLECTED("in", "ada_example: ada_example_p1.csv ada_example_p2.jff; bo: - bo_P2.csv; "
                           "stray list.csv");
    cr_assert_eq(found.system, SYSTEM_FLAT);
    options.pattern = "{student}_{problem}";
    EXPECT_COLLECTED("in", "ada_example: ada_example_p1.csv ada_example_p2.jff; bo: - bo_P2.csv; "
                           "stray list.csv");
    put_bytes("by/top/p2/ada-final.csv", slice_of("2"));
    options.pattern = "{problem}/{student}-*.csv";
    EXPECT_COLLECTED("by", "ada: - 2");
    EXPECT_COLLECTED("in", "no-submissions");
    options.pattern = "{name}.csv";
    EXPECT_COLLECTED("in", "bad-pattern");
}

Test(collect, links_and_pipes_are_never_read) {
    put_bytes("key/p1.csv", slice_of("secret"));
    PUT("a/", "c/p1.csv");
    REQUIRE(symlink("../../key/p1.csv", "in/a/p1.csv") == 0 && mkfifo("in/a/p2.csv", 0600) == 0 &&
            symlink("../key", "in/b") == 0);
    EXPECT_COLLECTED("in", "a: not-a-file not-a-file; c: c/p1.csv -; stray b");

    bytes content;
    REQUIRE(rename("in/c", "moved") == 0 && symlink("../key", "in/c") == 0);
    cr_assert_eq(collection_load(cx, &found, collection_file(&found, 1, 0), &content),
                 OUTCOME_REFUSED);
}

Test(collect, a_bad_zip_costs_only_its_student) {
    cx->limits.file_bytes = 4000;
    const char *large = format_string(cx, "%90000s", "");
    const bytes bomb = zip_declaring(arena_of(cx), ZIP(TEXT_MEMBER("p1.csv", large)), 10);
    const bytes nested = ZIP(((zip_member){"p2.zip", ZIP(TEXT_MEMBER("x.csv", "deep")), 0}),
                             TEXT_MEMBER("../p1.csv", "outside"));
    put_bytes("all.zip", ZIP(((zip_member){"a/hw.zip", bomb, 0}), TEXT_MEMBER("b/hw.zip", "PK cut"),
                             TEXT_MEMBER("b/p1.csv", "fine"), ((zip_member){"c.zip", nested, 0}),
                             ((zip_member){"d/p1.csv", slice_of("../b/p1.csv"), S_IFLNK | 0777}),
                             TEXT_MEMBER("d/p2.csv", large), TEXT_MEMBER("e/hw.zip", large),
                             TEXT_MEMBER("/etc/p1.csv", "outside")));
    EXPECT_COLLECTED("all.zip", "a: over-limit -; b: fine bad-zip?; c: - deep; d: not-a-file "
                                "over-limit; e: over-limit? over-limit?; "
                                "stray c.zip/../p1.csv; stray etc/p1.csv");
    cx->limits.zip_entries = 3;
    EXPECT_COLLECTED("all.zip", "over-limit");
}

Test(collect, a_download_past_the_limit_is_refused_whole) {
    put_bytes("all.zip", ZIP(TEXT_MEMBER("a/p1.csv", "12345"), TEXT_MEMBER("b/p1.csv", "12345")));
    cx->limits.unpacked_bytes = 9;
    EXPECT_COLLECTED("all.zip", "over-limit");
    cr_assert(strstr(cx->trouble.message, "--max-unpacked-bytes") != NULL);
}

Test(collect, group_work_counts_for_each_member) {
    PUT("submission_1/p1.csv", "submission_2/p2.csv");
    put_bytes("in/submission_metadata.yml",
              slice_of("submission_1:\n  :submitters:\n  - {':email': a@example.edu}\n"
                       "  - {':name': Bo Example, ':sid': null}\n"));
    EXPECT_COLLECTED("in",
                     "Bo Example_1: submission_1/p1.csv -; a@example.edu: submission_1/p1.csv "
                     "-; submission_2: - submission_2/p2.csv");
}

Test(collect, threads_list_what_one_does) {
    for (int i = 0; i < 200; i++) {
        put_bytes(format_string(cx, "in/s%d/p%d.csv", i, i % 3), slice_of("x"));
    }
    const char *alone = collected("in");
    options.jobs = 3;
    EXPECT_COLLECTED("in", alone);
    cr_assert_eq(found.student_count, 200);
}

Test(collect, a_roster_matches_ids_and_names) {
    ids.count = 1;
    PUT("AExample/p1.csv", "example_zoe/p1.csv", "007/p1.csv", "ghost/p1.csv", "cex/p1.csv");
    put_bytes("roster.csv", slice_of("Class list\nName;Username;ID\nAda Example;aexample;1\n"
                                     "Zoë Example;z;2\nBo Example;bo;7\nCy Example;cex;8\n"
                                     "Noor Example;noor;9\nNoor Example;noor;9\n"));
    options.roster = "roster.csv";
    EXPECT_COLLECTED("in",
                     "007: 007/p1.csv; AExample: AExample/p1.csv; cex: cex/p1.csv; example_zoe: "
                     "example_zoe/p1.csv; ghost: ghost/p1.csv; noor: -; unlisted ghost");
    cr_assert_str_eq(found.students[3].name, "Zoë Example");
    cr_assert_str_eq(found.students[0].login, "bo");
    put_bytes("roster.csv", slice_of("a,b\n1,2\n"));
    EXPECT_COLLECTED("in", "bad-roster");
}

Test(collect, a_name_does_not_match_against_another_login) {
    ids.count = 1;
    put_bytes("in/T_sam1_attempt_2025-01-09-00-00-00_p1.csv", slice_of("x"));
    put_bytes("in/T_sam1_attempt_2025-01-09-00-00-00.txt", slice_of("Name: Sam Example (sam1)"));
    put_bytes("roster.csv", slice_of("name,username\nSam Example,sam2\nName,sid\n"));
    options.roster = "roster.csv";
    EXPECT_COLLECTED("in", "sam1: x; sam2: -; sid: -; unlisted sam1");
}

Test(collect, a_roster_may_have_been_through_a_spreadsheet) {
    ids.count = 1;
    PUT("1234567/p1.csv", "42/p1.csv");
    options.roster = "roster.csv";
    put_bytes("roster.csv", slice_of("# Autumn\n#,Name,Student ID,Email\n1,Ada,\"1,234,567\",#N/A\n"
                                     "2,Bo,42.0,\n#3,Cy,7,\n,Total,1234616,\n"));
    EXPECT_COLLECTED("in", "1234567: 1234567/p1.csv; 42: 42/p1.csv; 7: -");
    cr_assert_null(found.students[0].email);
    put_bytes("roster.csv", slice_of("Name,Student ID\nAda,1.23457E+11\n"));
    EXPECT_COLLECTED("in", "bad-roster");
}

Test(collect, namesakes_are_never_matched_by_guess) {
    ids.count = 1;
    put_bytes("in/Sam Example_1_assignsubmission_file_p1.csv", slice_of("x"));
    put_bytes("roster.csv", slice_of("First name,Surname,Email address\nSam,Example,s@example.edu\n"
                                     "Sam,Example,t@example.edu\nBo,Example,b@example.edu\n"));
    options.roster = "roster.csv";
    EXPECT_COLLECTED("in", "Bo Example: -; Sam Example: -; Sam Example_1: x; "
                           "Sam Example_t@example.edu: -; unlisted Sam Example_1");
    cr_assert_null(found.students[2].email);
}
