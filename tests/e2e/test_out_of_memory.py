"""Fails the Nth allocation of a small run. The run ends as it would have, or says so and changes
nothing; it never crashes or leaks. `make test-allocations` tries each N in the longer runs too.
"""
import os
import re
import shutil
import sqlite3
import subprocess
import zipfile
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing

import pytest

from classroom import EVEN, HAS_B, ODD, small_class
from conftest import PLAIN_PROGRAM, ROOT

FAILING_PROGRAM = ROOT / "build/fsmgrade-failing"
EVERY = "EVERY_ALLOCATION" in os.environ
SAMPLES = 120

pytestmark = pytest.mark.skipif(not FAILING_PROGRAM.exists(), reason="needs glibc's allocator")


def stored(database):
    if not database.exists():
        return None
    with closing(sqlite3.connect(database)) as connection:
        return (connection.execute("SELECT * FROM grades").fetchall(),
                connection.execute("SELECT review, witness, notes FROM result").fetchall())


def attempt(folder, arguments, number):
    """The exit status, output and stored grades; the complaint; the counts of blocks."""
    own = folder / f"attempt-{number}"
    own.mkdir()
    if (folder / "grades.db").exists():
        shutil.copy(folder / "grades.db", own)
    # Without a name, the program asks getpwuid_r(), in which glibc 2.36 crashes on a failure.
    environment = {**os.environ, "FAIL_ALLOCATION": str(number), "FSMGRADE_USER": "ta"}
    done = subprocess.run([FAILING_PROGRAM, *arguments], cwd=own, capture_output=True, text=True,
                          errors="replace", env=environment, timeout=60)
    counts = re.search(r"asked (\d+) leaked (-?\d+)\n\Z", done.stderr)
    assert counts and done.returncode >= 0, f"allocation {number}: {done.returncode} {done.stderr}"
    result = (done.returncode, done.stdout, stored(own / "grades.db"))
    shutil.rmtree(own)
    return result, done.stderr, int(counts[1]), int(counts[2])


def fail_in_turn(folder, *arguments, every=EVERY, lost_by_libraries=0):
    arguments = [str(argument) for argument in arguments]
    before = stored(folder / "grades.db")
    expected, said, asked, kept = attempt(folder, arguments, 0)
    assert expected[0] in (0, 1), said

    def judge(number):
        result, complaint, _, leaked = attempt(folder, arguments, number)
        status, shown, grades = result
        if leaked > kept + lost_by_libraries:
            return f"{number}: leaked {leaked - kept}"
        if result == expected:
            return "unharmed"
        if status == 2 and grades == before and "memory" in shown + complaint:
            return "stopped"
        return f"{number}: status {status}: {(shown + complaint)[-300:]}"

    with ThreadPoolExecutor(os.cpu_count()) as pool:
        endings = set(pool.map(judge, range(1, asked + 1, 1 if every else asked // SAMPLES + 1)))
    assert endings - {"unharmed"} == {"stopped"}


def test_check_of_a_wrong_answer(shell):
    shell.write("key.csv", EVEN)
    shell.write("rubric.yaml", "assignment: a\nproblems: [{id: p1, points: 5, reference: key.csv}]")
    shell.write("p1.csv", "δ;a;b\n→*e;o;e\no;e;e\n")
    fail_in_turn(shell.folder, "check", "../rubric.yaml", "../p1.csv", "--json", every=True)


def test_check_against_a_kit(shell):
    small_class(shell).rubric(p1=EVEN)
    shell.run("publish", "rubric.yaml", "-o", "hw.kit", program=PLAIN_PROGRAM)
    fail_in_turn(shell.folder, "check", "../hw.kit", "../class/ben/p1.csv", every=True)


@pytest.mark.parametrize("is_first_run", [True, False])
def test_grade(shell, is_first_run):
    course = small_class(shell)
    if not is_first_run:
        course.grade_beforehand()
        course.hand_in("ben", p1=EVEN)
    fail_in_turn(shell.folder, "grade", "../rubric.yaml", "../class", "--jobs", 1)


@pytest.mark.skipif(not EVERY, reason="left to make test-allocations")
class TestOtherCommands:
    @pytest.mark.parametrize("name", ["hw1", "hw2", "hw3", "hw4"])
    def test_each_task(self, shell, name):
        students = sorted((ROOT / "submissions" / name).iterdir())
        fail_in_turn(shell.folder, "check", ROOT / f"rubrics/{name}.yaml",
                     *sorted(students[1].iterdir()))

    @pytest.mark.parametrize("arguments", [
        ("equiv", "hw2/nfa.csv", "hw2/enfa.csv", "--steps"),
        ("convert", "hw2/enfa.csv", "--to=minimal", "--steps"),
        ("convert", "hw2/nfa.csv", "--to=regex"),
        ("convert", "../submissions/hw1/gus-example/hw1_p1.jff", "--to=table"),
        ("lint", "hw1.yaml"),
    ])
    def test_tools(self, shell, arguments):
        fail_in_turn(shell.folder, *(ROOT / "rubrics" / argument if "." in argument else argument
                                     for argument in arguments))

    def test_a_zip(self, shell):
        small_class(shell)
        with zipfile.ZipFile(shell.folder / "class.zip", "w", zipfile.ZIP_DEFLATED) as download:
            download.writestr("ada/p1.csv", EVEN)
            download.writestr("ben/p1.csv", ODD)
            download.writestr("ben/p2.csv", HAS_B)
        # libzip 1.7 loses a block when an allocation fails inside zip_fopen_index().
        fail_in_turn(shell.folder, "grade", "../rubric.yaml", "../class.zip", "--jobs", 1,
                     lost_by_libraries=1)

    @pytest.mark.parametrize("arguments", [
        ("report", "--format", "json"), ("override", "ben", "p1", "5", "--reason", "on paper")])
    def test_stored_grades(self, shell, arguments):
        small_class(shell).grade_beforehand()
        fail_in_turn(shell.folder, *arguments)


@pytest.mark.parametrize("command", ["export blackboard", "merge ada_late ada ben",
                                     "place 1 --problem p2"])
def test_a_class_with_work_that_fits_nowhere(shell, command):
    course = small_class(shell)
    course.hand_in("ada_late", p1=ODD, mine=HAS_B)
    course.grade("--roster", shell.write("roster.csv", "username\nada\nben\ncy\n"),
                 program=PLAIN_PROGRAM)
    fail_in_turn(shell.folder, *command.split())
