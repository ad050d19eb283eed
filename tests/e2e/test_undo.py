"""`undo`, and the migration that it needs."""
import os
import shutil

import pytest

from classroom import ENDS_B, EVEN, ODD, small_class
from conftest import ROOT

KEPT_BY_UNDO = ("action", "journal", "event", "assignment", "run", "rubric_file", "submission")


@pytest.fixture
def course(shell):
    return small_class(shell)


def tables(course):
    return {name: course.query(f"SELECT * FROM {name}")
            for name, in course.query("SELECT name FROM sqlite_master WHERE type = 'table'")
            if name not in KEPT_BY_UNDO}


def test_each_undo_restores_every_table(course):
    shell = course.shell
    course.hand_in("ada", folder="other", p1=ODD, odd=ODD)
    course.hand_in("dee", folder="other", p1=EVEN)
    shell.write("roster.csv", "name,username\nAda Example,ada\nEve Example,eve\n")
    steps = [lambda: shell.run("override", "ben", "p1", 4, "--reason", "nearly"),
             lambda: shell.run("override", "ben", "p1", "--remove"),
             lambda: course.grade("--roster", "roster.csv", folder="other"),
             lambda: (course.rubric(points=3, p1=ODD, q7=ENDS_B), course.grade("--replace"))]
    course.grade_beforehand()
    before = []
    for step in steps:
        before.append(tables(course))
        step()
        assert tables(course) != before[-1]
    # History calls a renamed problem by its present name.
    history = "SELECT student, replace(problem, 'q7', 'p2'), event, score, run, step FROM history"
    told = course.query(history)
    while before:
        shell.run("undo")
        assert tables(course) == before.pop()
    assert set(told) < set(course.query(history))
    shell.run("undo")
    assert course.query("SELECT * FROM grades") == []
    assert shell.json("undo", status=2)["error"]["code"] == "nothing-to-undo"
    assert course.summary()["changes"] == []
    assert course.query("SELECT undone FROM runs ORDER BY run") == [(1,), (1,), (1,), (0,)]


def test_undo_says_what_it_restored_and_history_keeps_both(course):
    course.grade_beforehand()
    course.shell.run("override", "ben", "p1", 4, "--reason", "nearly", env={"FSMGRADE_USER": "kim"})
    shown = course.shell.run("undo", env={"FSMGRADE_USER": "lee"}).stdout
    assert "override ben hw1 p1 (by kim" in shown and "grade hw1 from class" in shown
    assert "4/10 incorrect  0/10 incorrect" in shown
    assert course.query("SELECT event, score, who, undone FROM history WHERE student = 'ben' "
                        "AND problem = 'p1' ORDER BY run, step")[1:] == [
        ("override", 4, "kim", 1), ("undo", 0, "lee", 0)]


def test_format_1_keeps_every_row_of_every_view(course):
    old = shutil.copy(ROOT / "tests/fixtures/format-1.db", course.shell.folder / "old.db")
    shutil.copy(old, course.database)
    assert "older fsmgrade" in course.shell.run("undo", status=2).stderr
    assert course.database.read_bytes() == old.read_bytes()
    course.shell.run("report")
    assert course.query("PRAGMA user_version") == [(2,)]
    for view, in course.query("SELECT name FROM sqlite_master WHERE type = 'view' "
                              "AND name <> 'current_result'", database=old):
        rows = course.query(f"SELECT * FROM {view}", database=old)
        assert [row[:len(rows[0])] for row in course.query(f"SELECT * FROM {view}")] == rows


@pytest.mark.skipif(os.geteuid() == 0, reason="root can write any file")
def test_a_write_protected_database_of_format_1_can_be_read(course):
    shutil.copy(ROOT / "tests/fixtures/format-1.db", course.database)
    course.database.chmod(0o400)
    assert "ben" in course.shell.run("report").stdout
    assert course.query("PRAGMA user_version") == [(1,)]
