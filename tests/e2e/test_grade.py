"""`grade`: what it stores, what it says, and what a second run does."""
import hashlib
import json
import os
import pty
import re
import shutil
import subprocess

import pytest

from classroom import (ENDS_B, EVEN, HAS_B, ODD, ODD_RENAMED, UNREADABLE, Course, small_class)
from conftest import PLAIN_PROGRAM, PROGRAM, ROOT


@pytest.fixture
def course(shell):
    return small_class(shell)


def changes(summary):
    return [(change["student"], change["problem"], change["reason"], change["after"]["score"])
            for change in summary["changes"]]


def test_the_grades_view_keeps_its_contract(course):
    course.grade()
    assert [row[1] for row in course.query("PRAGMA table_info(grades)")] == [
        "assignment", "student", "problem", "status", "score", "points", "counterexample",
        "needs_review"]
    assert course.query("SELECT * FROM grades ORDER BY student, problem") == [
        ("hw1", "ada", "p1", "correct", 10, 10, None, 0),
        ("hw1", "ada", "p2", "correct", 10, 10, None, 0),
        ("hw1", "ben", "p1", "incorrect", 0, 10, "", 0),
        ("hw1", "ben", "p2", "incorrect", 0, 10, "ba", 0),
        ("hw1", "cy", "p1", "unreadable", 0, 10, None, 1),
        ("hw1", "cy", "p2", "missing", 0, 10, None, 0)]


def test_the_other_views(course):
    course.grade_beforehand()
    assert course.grade_of("ben", "p2", "word, expected, got, file, late, sha256, content") == (
        '["b","a"]', "reject", "accept", "ben/p2.csv", 0,
        hashlib.sha256(HAS_B.encode()).hexdigest(), HAS_B.encode())
    assert course.query("SELECT student, score, points, percent, missing FROM totals") == [
        ("ada", 20, 20, 100, 0), ("ben", 0, 20, 0, 0), ("cy", 0, 20, 0, 1)]
    assert course.query("SELECT problem, correct, incorrect, unreadable, missing, mean "
                        "FROM problem_stats") == [
        ("p1", 1, 1, 1, 0, 3.33), ("p2", 1, 1, 0, 1, 3.33)]
    assert course.query('SELECT code, line, "column", level FROM notes WHERE student = ?',
                        "cy") == [("unknown-state", 3, 2, "verdict")]
    [(student, reason)] = course.query("SELECT student, reason FROM review_queue")
    assert student == "cy" and reason.startswith("line 3") and "q7" in reason
    assert course.query("SELECT problem, position, task, alphabet FROM problems") == [
        ("p1", 1, "design", '["a","b"]'), ("p2", 2, "design", '["a","b"]')]
    assert course.query("SELECT run, source, system FROM runs") == [(1, "class", "folders")]


def test_the_manual_lists_every_view_with_its_columns(course):
    course.grade_beforehand()
    rows = re.findall(r"^\| `(\w+)` \|[^|]*\| `(.*)` \|$",
                      (ROOT / "docs/database.md").read_text(), re.M)
    views = course.query("SELECT name FROM sqlite_master WHERE type = 'view' "
                         "AND name NOT IN ('current_result', 'standing_decision', "
                         "'unmatched_student', 'listed_group', 'unshared_answer', 'roster_kind')")
    assert {name: columns.split(", ") for name, columns in rows} == {
        name: [row[1] for row in course.query(f"PRAGMA table_info({name})")] for name, in views}


def test_a_small_class_sees_each_counterexample_and_the_next_command(course):
    shown = course.grade("--db", "my grades.db").stdout
    assert re.search(r'p2 +0/10 +incorrect +.*accepts "ba", but it should reject it', shown)
    assert re.search(r"cy +p1 +0/10 +unreadable +line 3", shown)
    assert "fsmgrade report --db 'my grades.db'" in shown
    assert "\x1b" not in shown


@pytest.mark.parametrize("no_color, coloured", [("", True), ("1", False)])
def test_colour_on_a_terminal(course, no_color, coloured):
    ours, theirs = pty.openpty()
    subprocess.run([PROGRAM, "grade", "rubric.yaml", "class"], cwd=course.shell.folder, check=True,
                   stdout=theirs, env={**os.environ, "TERM": "xterm", "NO_COLOR": no_color})
    assert (b"\x1b[" in os.read(ours, 4096)) == coloured
    os.close(ours)
    os.close(theirs)


def test_same_mistakes_are_grouped_and_a_large_class_stays_short(course):
    for number in range(60):
        course.hand_in(f"s{number:02}", p1=ODD_RENAMED if number % 2 else ODD, p2=ENDS_B)
    shown = course.grade().stdout
    assert course.query("SELECT students, counterexample, example FROM mistakes "
                        "WHERE problem = 'p1'") == [(61, "", "ben")]
    assert "p1: 61 students made the same mistake, such as ben" in shown
    assert "p1: more students agree on another language (61) than on the reference's (1)" in shown
    assert len(shown.splitlines()) < 20
    assert [p["reference_outvoted"] for p in course.summary()["problems"]] == [True, False]


def test_an_unchanged_rerun_leaves_the_file_as_it_is(course):
    course.grade_beforehand()
    before = course.database.read_bytes()
    assert "No grade changed" in course.grade().stdout
    assert course.summary()["run"] is None
    assert course.database.read_bytes() == before


def test_regrading_says_whose_grades_changed_and_why(course):
    course.grade_beforehand()
    course.hand_in("cy", p2=ENDS_B)
    course.rubric(p1=ODD, p2=ENDS_B)
    assert changes(course.summary()) == [
        ("ada", "p1", "changed rubric", 0), ("ben", "p1", "changed rubric", 10),
        ("cy", "p2", "new file", 10)]
    assert course.query("SELECT count(*) FROM result") == [(6 + 3,)]
    assert course.query("SELECT count(*) FROM submission") == [(5 + 1,)]
    assert course.query("SELECT run, event, score, reason FROM history WHERE student = 'ben' "
                        "AND problem = 'p1' ORDER BY run") == [
        (1, "graded", 0, None), (2, "regraded", 10, "changed rubric")]
    course.hand_in("ada", p1=ODD)
    assert re.search(r"ada +p1 +0/10 incorrect +10/10 correct +new file", course.grade().stdout)


def test_a_raised_limit_is_named_as_the_cause(course):
    course.hand_in("dee", p1=EVEN + "".join(f"u{n},e,e\n" for n in range(30)))
    assert "--max-states" in course.grade("--max-states", 20).stdout
    assert course.grade_of("dee", "p1") == ("over_limit", 0)
    assert changes(course.summary()) == [("dee", "p1", "other limits or version", 10)]


def test_a_run_with_only_the_late_files_keeps_and_regrades_the_rest(course):
    course.grade_beforehand()
    course.hand_in("cy", folder="late", p2=ENDS_B)
    course.hand_in("dee", folder="late", p1=EVEN)
    course.rubric(points=4)
    summary = course.summary(folder="late")
    assert len(summary["kept"]) == 5
    assert course.query("SELECT student, score, points, missing FROM totals") == [
        ("ada", 8, 8, 0), ("ben", 0, 8, 0), ("cy", 4, 8, 0), ("dee", 4, 8, 1)]
    assert "5 earlier answers" in course.grade(folder="late").stdout


def test_a_later_file_outlasts_the_unchanged_download(course):
    course.grade_beforehand()
    course.hand_in("ben", folder="late", p1=EVEN)
    for folder in ("late", "class", "late", "class"):
        course.grade(folder=folder, program=PLAIN_PROGRAM)
        assert course.grade_of("ben", "p1", "score, needs_review") == (10, 0)


def test_a_late_folder_may_be_named_after_a_login(shell):
    course = Course(shell)
    shell.write("roster.csv", 'Student,ID,SIS Login ID,Section\n"Example, Ada",101,aex,A\n')
    shell.write("class/exampleada_101_5001_p1.csv", EVEN)
    course.grade("--roster", "roster.csv", program=PLAIN_PROGRAM)
    course.hand_in("aex", folder="late", p2=ENDS_B)
    course.grade(folder="late")
    course.grade_beforehand()
    assert course.query("SELECT student, name, score FROM totals NATURAL JOIN students") == [
        ("exampleada_101", "Example, Ada", 20)]


def test_a_kept_file_that_was_never_read_keeps_its_status(course):
    (course.shell.folder / "class/cy/p2.csv").symlink_to("../../key/p2.csv")
    course.grade_beforehand()
    before = course.grade_of("cy", "p2", "status, review_reason, file")
    course.hand_in("dee", folder="late", p1=EVEN)
    assert changes(course.summary(folder="late")) == [("dee", "p1", "first grade", 10)]
    assert course.grade_of("cy", "p2", "status, review_reason, file") == before
    assert before[0] == "unreadable"


def test_replace_drops_what_is_absent_and_says_so(course):
    course.grade_beforehand()
    shutil.rmtree(course.shell.folder / "class/ben")
    (course.shell.folder / "class/ada/p2.csv").unlink()
    summary = course.summary("--replace")
    assert summary["dropped_students"] == ["ben"]
    assert changes(summary) == [("ada", "p2", "file removed", 0)]
    assert course.query("SELECT DISTINCT student FROM grades") == [("ada",), ("cy",)]
    assert course.query("SELECT count(*) FROM history WHERE student = 'ben'") == [(2,)]
    assert course.summary()["students"] == 2


def test_a_problem_can_leave_the_rubric_and_return(course):
    course.grade_beforehand()
    course.rubric(p1=EVEN)
    assert "1 problem left the rubric" in course.grade().stdout
    assert course.query("SELECT DISTINCT problem FROM grades") == [("p1",)]
    course.rubric()
    (course.shell.folder / "class/ada/p2.csv").unlink()
    course.grade_beforehand()
    assert course.grade_of("ada", "p2") == ("correct", 10)


def test_one_database_holds_many_assignments(course):
    course.grade_beforehand()
    course.rubric("hw2", p1=ODD)
    assert course.summary()["changes"] == []
    assert course.query("SELECT assignment, score FROM totals WHERE student = 'ben'") == [
        ("hw1", 0), ("hw2", 10)]


def test_a_stray_file_is_one_item_to_review_until_it_is_settled(course):
    course.shell.write("class/cy/second try.csv", ENDS_B)
    assert "second try.csv" in course.grade().stdout
    waiting = "SELECT student, file FROM review_queue WHERE status <> 'unreadable'"
    (course.shell.folder / "class/cy/second try.csv").rename(course.shell.folder / "away.csv")
    course.grade()
    assert course.query(waiting) == [("cy", "cy/second try.csv")]
    (course.shell.folder / "away.csv").rename(course.shell.folder / "class/cy/p2.csv")
    course.grade_beforehand()
    assert course.query(waiting) == []


def test_namesakes_stay_two_across_downloads(shell):
    course = Course(shell)
    shell.write("first/Ada Example_11_assignsubmission_file_/p1.csv", EVEN)
    shell.write("late/Ada Example_22_assignsubmission_file_/p1.csv", ODD)
    expected = [("11", "correct"), ("22", "incorrect")]
    grades = ("SELECT system_id, status FROM grades JOIN students USING (assignment, student) "
              "WHERE problem = 'p1' ORDER BY 1")
    course.grade(folder="first")
    course.grade(folder="late")
    assert course.query(grades) == expected
    shutil.copytree(shell.folder / "late", shell.folder / "first", dirs_exist_ok=True)
    assert course.summary(folder="first")["changes"] == []
    assert course.query(grades) == expected


@pytest.mark.parametrize("flags", [(), ("--roster", "roster.csv")])
def test_a_student_from_the_roster_is_known_again_on_handing_in(shell, flags):
    course = Course(shell)
    shell.write("roster.csv", "First name,Last name,ID number,Email address\n"
                "Ada,Example,1001,ada@example.edu\nBen,Example,1002,ben@example.edu\n")
    shell.write("first/Ada Example_11_assignsubmission_file_/p1.csv", EVEN)
    shell.write("first/Cy Example_33_assignsubmission_file_/p1.csv", ODD)
    shell.write("late/Ben Example_22_assignsubmission_file_/p1.csv", EVEN)
    summary = course.summary("--roster", "roster.csv", folder="first")
    assert summary["not_on_roster"] == ["Cy Example_33"]
    assert course.query("SELECT missing FROM totals WHERE student LIKE '%ben%'") == [(2,)]
    course.grade(*flags, folder="late")
    assert course.query("SELECT student, sis_id, score FROM totals JOIN students "
                        "USING (assignment, student) ORDER BY 1") == [
        ("Ada Example_11", "1001", 10), ("Ben Example_22", "1002", 10), ("Cy Example_33", None, 0)]


def test_attempts_and_lateness_are_told(shell):
    course = Course(shell)
    shell.write("class/exampleada_101_5001_p1.csv", ODD)
    shell.write("class/exampleada_101_5002_p1-1.csv", EVEN)
    shell.write("class/exampleben_LATE_102_5003_p1.csv", EVEN)
    shown = course.grade().stdout
    assert "Canvas" in shown
    assert re.search("the latest attempt counts: exampleada", shown)
    assert re.search("1 answer came late.*exampleben", shown)
    assert course.query("SELECT status, late FROM answers WHERE problem = 'p1'") == [
        ("correct", 0), ("correct", 1)]


def test_awkward_text_stays_text(course):
    student = "o'x\x1b[31m\"; DROP TABLE result"
    course.hand_in(student, p1=UNREADABLE.replace("q7", '"a\\""b"'))
    folder = os.fsencode(course.shell.folder / "class") + b"/caf\xe9"
    os.mkdir(folder)
    with open(folder + b"/p1.csv", "w") as answer:
        answer.write(ODD)
    assert "\x1b" not in course.grade().stdout
    assert len(course.query("SELECT student, file FROM answers")) == 10
    for notes, in course.query("SELECT notes FROM result WHERE notes IS NOT NULL"):
        assert json.loads(notes)[0]["message"]
    assert course.summary()["run"] is None


@pytest.mark.parametrize("files", [[], ["ada/essay.csv"]])
def test_no_answers_is_trouble_and_not_a_class_of_zeros(shell, files):
    course = Course(shell)
    (shell.folder / "class/ada").mkdir(parents=True)
    for name in files:
        shell.write(f"class/{name}", EVEN)
    assert course.summary(status=2)["error"]["file"] == "class"
    assert not course.database.exists()


def test_a_bad_rubric_or_a_kit_stops_the_run(course):
    course.shell.run("publish", "rubric.yaml", "-o", "hw1.kit")
    refused = course.shell.json("grade", "hw1.kit", "class", status=2)
    assert refused["error"]["code"] == "kit-not-rubric"
    course.rubric(p1=UNREADABLE)
    assert "q7" in course.grade(status=2).stderr
    assert not course.database.exists()
