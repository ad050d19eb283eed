"""Deciding from the command line: `accept`, percentages, and a table of overrides."""
import pytest
from classroom import EVEN, UNREADABLE, small_class


@pytest.fixture
def course(shell):
    course = small_class(shell)
    course.grade_beforehand()
    return course


def queue(course):
    return course.query("SELECT student, problem FROM review_queue")


def test_an_accepted_score_stands_until_the_file_changes(course, shell):
    assert queue(course) == [("cy", "p1")]
    assert "accepted at 0/10" in shell.run("accept", "cy", "p1", env={"FSMGRADE_USER": "ta"}).stdout
    assert queue(course) == [] and course.grade_of("cy", "p1", "score, override_score") == (0, None)
    assert course.query("SELECT student, who FROM history WHERE event = 'accepted'") == [
        ("cy", "ta")]
    course.rubric(points=20)
    course.grade()
    assert queue(course) == []
    course.hand_in("cy", p1=UNREADABLE + "\n")
    course.grade()
    assert queue(course) == [("cy", "p1")]


def test_accepting_replaces_an_override_and_can_be_undone(course, shell):
    shell.run("override", "cy", "p1", 4, "--reason", "close")
    assert "in place of the override of 4" in shell.run("accept", "cy", "p1").stdout
    assert queue(course) == [] and course.grade_of("cy", "p1") == ("unreadable", 0)
    shell.run("accept", "cy", "p1")
    assert queue(course) == []
    for _ in range(2):
        shell.run("undo")
    assert course.grade_of("cy", "p1") == ("unreadable", 4)


@pytest.mark.parametrize("typed, score", [("75%", 7.5), ("33.3 %", 3.33), ("100%", 10)])
def test_a_score_may_be_a_percentage(course, shell, typed, score):
    shell.run("override", "ben", "p1", typed, "--reason", "close")
    assert course.grade_of("ben", "p1", "score") == (score,)


@pytest.mark.parametrize("typed", ["101%", "%", "5%%", "1,000", "5 x", "1.2.3"])
def test_other_scores_are_refused(course, shell, typed):
    error = shell.json("override", "ben", "p1", typed, "--reason", "close", status=2)["error"]
    assert error["code"] == "bad-score"


@pytest.mark.parametrize("table", [
    'student,problem,score,reason\nben,p1,4,"close, but (a,b) *is* wrong"\ncy,p1,50%,on paper\n',
    '\ufeffScores\r\n\r\nReason;Score;Student;Problem\r\nclose, but (a,b) *is* wrong;4,0;Ben;p1\r\n'
    'on paper;5;cy;p1\r\n'])
def test_a_table_of_overrides_is_one_action(course, shell, table):
    shell.run("override", "--from", shell.write("scores.csv", table))
    overrides = ("SELECT student, score, override_reason FROM answers WHERE override_score"
                 " ORDER BY 1")
    assert course.query(overrides) == [
        ("ben", 4, "close, but (a,b) *is* wrong"), ("cy", 5, "on paper")]
    shell.run("undo")
    assert course.query(overrides) == []


@pytest.mark.parametrize("row, complaint", [
    ("bem,p2,4,why", "bem"), ("ada,p9,4,why", "p9"), ("ada,p1,11,why", "10 points"),
    ("ada,p1,,why", "not a score"), ("ada,p1,4,", "no reason"), ("BEN,p1,5,why", "earlier row"),
    ("ada,p1,7,5,why", "more cells"), (",p1,4,why", "student")])
def test_a_bad_row_is_named_and_no_row_is_applied(course, shell, row, complaint):
    shell.write("scores.csv", f"student,problem,score,reason\nben,p1,4,close\n{row}\n")
    before = course.database.read_bytes()
    error = shell.json("override", "--from", "scores.csv", status=2)["error"]
    assert (error["file"], error["line"]) == ("scores.csv", 3) and complaint in error["message"]
    assert course.database.read_bytes() == before


def test_a_table_needs_its_headings(course, shell):
    shell.write("scores.csv", EVEN)
    assert "student,problem" in shell.run("override", "--from", "scores.csv", status=2).stderr
