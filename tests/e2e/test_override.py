"""`override`: scores set by a person."""
import re

import pytest

from classroom import ENDS_B, EVEN, HAS_B, ODD, ODD_RENAMED, small_class


@pytest.fixture
def course(shell):
    graded = small_class(shell)
    graded.grade_beforehand()
    return graded


def override(course, *arguments, **options):
    return course.shell.run("override", *arguments, **options)


def test_an_override_is_recorded_survives_regrading_and_can_be_removed(course):
    assert "7.5/10" in override(course, "cy", "p1", "7.5", "--reason", "q7 means q0").stdout
    columns = "status, score, needs_review, automatic_score, override_reason"
    assert course.grade_of("cy", "p1", columns) == ("unreadable", 7.5, 0, 0, "q7 means q0")
    assert re.fullmatch(r"\d{4}-\d\d-\d\dT\d\d:\d\d:\d\dZ",
                        *course.grade_of("cy", "p1", "override_time"))
    course.rubric(p1=ODD, p2=ENDS_B)
    assert course.summary()["problems"][0]["needs_review"] == 0
    assert course.grade_of("cy", "p1", columns) == ("unreadable", 7.5, 0, 0, "q7 means q0")
    override(course, "cy", "p1", "0", "--reason", "second thoughts")
    override(course, "cy", "p1", "--remove")
    assert course.grade_of("cy", "p1", columns) == ("unreadable", 0, 1, 0, None)
    assert course.query("SELECT event, score FROM history WHERE student = 'cy' AND problem = 'p1' "
                        "ORDER BY run, step") == [
        ("graded", 0), ("override", 7.5), ("override", 0), ("override removed", 0)]


@pytest.mark.parametrize("student, problem, change, why", [
    ("ben", "p1", lambda course: course.hand_in("ben", p1=ODD_RENAMED), "the file changed"),
    ("cy", "p2", lambda course: course.hand_in("cy", p2=HAS_B), "the file changed"),
    ("ben", "p1", lambda course: course.rubric(points=5), "points changed"),
    ("ben", "p1", lambda course: course.rubric(p1=ODD), "gives more than the override"),
])
def test_an_override_that_events_overtook_is_flagged(course, student, problem, change, why):
    override(course, student, problem, "6", "--reason", "close")
    change(course)
    assert why in course.grade().stdout
    score, reason = course.grade_of(student, problem, "score, review_reason")
    assert score == 6 and why in reason
    override(course, student, problem, "5", "--reason", "looked again")
    assert course.grade_of(student, problem, "score, needs_review") == (5, 0)


@pytest.mark.parametrize("arguments, code, hint", [
    ("bem p1 5 --reason x", "unknown-student", 'did you mean "ben"'),
    ("ben q9z 5 --reason x", "unknown-problem", "p1"),
    ("ben p1 5 --reason x --assignment hw7", "unknown-assignment", "hw1"),
    ("ben p1 10.5 --reason x", "bad-score", "0 to 10"),
    ("ben p1 nan --reason x", "bad-score", "7.5"),
    ("ben p1 7,5 --reason x", "bad-score", "7.5"),
    ("ben p1 -1 --reason x", "bad-score", "from 0"),
    ("ben p1 5", "usage", "--reason"),
    ("ben p1 5 --remove", "usage", "--remove"),
    ("ben p1 --remove", "no-override", "ben"),
    ("--group m0123456789 p1 5 --reason x", "unknown-group", "report mistakes"),
    ("ben p1 5 --reason x --db other.db", "no-database", "fsmgrade grade"),
])
def test_a_bad_override_changes_nothing(course, arguments, code, hint):
    before = course.database.read_bytes()
    error = course.shell.json("override", *arguments.split(), status=2)["error"]
    assert error["code"] == code and hint in error["message"]
    assert course.database.read_bytes() == before
    assert not (course.shell.folder / "other.db").exists()


def test_the_assignment_is_asked_for_only_where_it_is_in_doubt(course):
    course.rubric("hw2", p1=EVEN)
    course.grade_beforehand()
    assert "--assignment" in override(course, "ben", "p1", "1", "--reason", "x", status=2).stderr
    override(course, "BEN", "p2", "2", "--reason", "x")
    override(course, "ben", "p1", "3", "--reason", "x", "--assignment", "hw2")
    assert course.query("SELECT assignment, problem, score FROM grades WHERE student = 'ben'") == [
        ("hw1", "p1", 0), ("hw1", "p2", 2), ("hw2", "p1", 3)]


def test_one_person_under_two_keys(course):
    course.rubric("hw2")
    course.shell.write("roster.csv", "name,username\nBen Example,ben\n")
    course.shell.write("moodle/Ben Example_7_assignsubmission_file_/p1.csv", ODD)
    course.grade("--roster", "roster.csv", folder="moodle")
    assert "hw1, hw2" in override(course, "ben", "p1", "1", "--reason", "x", status=2).stderr
    course.rubric("hw3")
    course.shell.write("later/Ben Example_8_assignsubmission_file_/p1.csv", ODD)
    course.grade("--roster", "roster.csv", folder="later")
    for typed in ("ben", "Ben Example"):
        assert [row["student"] for row in course.shell.json("report", "--student", typed)] == [
            "ben", "Ben Example_7", "Ben Example_8"]


def test_a_name_that_two_students_have_is_refused(course):
    for number in (11, 22):
        course.shell.write(f"moodle/Ada Example_{number}_assignsubmission_file_/p1.csv", ODD)
    course.grade(folder="moodle")
    error = course.shell.json("override", "ada example", "p1", 5, "--reason", "x", status=2)
    assert error["error"]["code"] == "ambiguous-name"
    assert len(course.shell.json("override", "22", "p1", 5, "--reason", "x")["changes"]) == 1


def test_a_group_gets_one_score_and_comment(course):
    course.hand_in("dee", p1=ODD_RENAMED, p2=ODD)
    course.hand_in("eli", p1=ODD)
    course.grade_beforehand()
    override(course, "eli", "p1", "9", "--reason", "explained it in person")
    [mistake] = course.grade_of("ben", "p1", "mistake")
    done = course.shell.json("override", "--group", mistake, "p1", 4, "--reason", "parity")
    assert done["passed_over"] == ["eli"]
    overridden = ("SELECT student, problem, score, override_reason FROM answers "
                  "WHERE override_score IS NOT NULL")
    assert course.query(overridden) == [("ben", "p1", 4, "parity"), ("dee", "p1", 4, "parity"),
                                        ("eli", "p1", 9, "explained it in person")]

    course.hand_in("fay", p1=ODD)
    assert "fay p1: others with this same mistake" in course.grade().stdout
    assert course.grade_of("fay", "p1", "score, needs_review") == (0, 1)

    course.rubric(p1=ODD, p2=ENDS_B)
    course.grade_beforehand()
    override(course, "--group", mistake, "p1", "--remove")
    assert [row[0] for row in course.query(overridden)] == ["eli"]
    assert course.grade_of("ben", "p1") == ("correct", 10)


def test_a_group_score_that_takes_points_away_says_so(course):
    course.hand_in("dee", p1=ODD_RENAMED)
    course.grade_beforehand()
    [mistake] = course.grade_of("ben", "p1", "mistake")
    assert "lowered" not in override(course, "--group", mistake, "p1", 4, "--reason", "x").stdout
    assert "lowered 2 of the 2" in override(
        course, "--group", mistake, "p1", 3, "--reason", "x").stdout


def test_overrides_follow_a_renamed_problem(course):
    override(course, "ben", "p2", 6, "--reason", "close")
    override(course, "cy", "p2", 9, "--reason", "came on paper")
    course.rubric(p1=EVEN, q2=ENDS_B)
    assert "p2 is now q2" in course.grade().stdout
    assert course.query("SELECT score, needs_review FROM grades WHERE problem = 'q2' "
                        "ORDER BY student") == [(10, 0), (6, 0), (9, 0)]


def test_overrides_left_behind_by_a_renamed_assignment_are_flagged(course):
    for student, problem in (("ben", "p1"), ("ben", "p2"), ("cy", "p2")):
        override(course, student, problem, 6, "--reason", "close")
    course.hand_in("ben", p2=ODD)
    course.rubric("Homework 1")
    assert "ben p1: this answer has an override of 6 as hw1 p1" in course.grade().stdout
    assert course.query("SELECT assignment, student, problem FROM review_queue "
                        "WHERE reason LIKE '%override%'") == [("Homework 1", "ben", "p1")]


def test_an_override_above_lowered_points_is_named_when_grades_go_out(course):
    override(course, "ben", "p1", 8, "--reason", "close")
    course.rubric(points=5)
    course.grade_beforehand()
    for command in (["export", "canvas"], ["feedback", "out", "--format", "text"]):
        warnings = course.shell.run(*command).stderr
        assert "  ben p1: 8/5\n" in warnings and "2 answers still wait for review" in warnings


def test_part_of_a_name_gets_the_students_who_have_it(course):
    course.shell.write("roster.csv", 'name,username\n"Example, Ada",ada\n"Example, Benedict",ben\n')
    course.grade("--roster", "roster.csv")
    assert 'did you mean "ben"?' in override(
        course, "benedict EXAMPLE", "p1", 1, "--reason", "x", status=2).stderr
    assert "one of ada, ben?" in course.shell.run("report", "--student", "example", status=2).stderr
