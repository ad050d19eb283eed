"""Grammars and pushdown automata from the rubric to the database, and in a kit."""
import json
import sqlite3
from contextlib import closing

import pytest

from conftest import ROOT

FIXTURE = ROOT / "tests/fixtures/format-2.kit"
RUBRIC = """assignment: hw4
problems:
  - {id: pairs, points: 10, machine: cfg, reference: SECRET.txt}
  - {id: counts, points: 10, machine: cfg, alphabet: [a, b], language: count(a) = count(b)}
  - {id: linear, points: 10, machine: regular-grammar, regex: a*b}
  - {id: stack, points: 10, machine: pda, accept: empty-stack, task: convert, given: given.txt}
  - {id: rules, points: 10, machine: cfg, task: convert, given: given.csv}
"""
TOP_DOWN = "start: q\nstack: S\nstate,read,pop,next,push\nq,ε,S,q,aSb\nq,a,a,q,ε\nq,b,b,q,ε\n"
COUNTER = ("start: p\naccept: f\nstate,read,pop,next,push\n"
           "p,a,ε,p,A\np,ε,ε,q,ε\nq,b,A,q,ε\nq,ε,Z,f,Z\n")
# For each: the problem, the answer, its status and counterexample, and whether it is bounded.
ANSWERS = [
    ("pairs", "S -> aT | ε\nT -> Sb\n", "correct", None, True),
    ("pairs", "S -> aSb | ab\n", "incorrect", "", False),
    ("counts", "S -> SS | aSb | bSa | ε\n", "correct", None, True),
    ("counts", "S -> aSb | bSa | ε\n", "incorrect", "abba", False),
    ("linear", "S -> Ab\nA -> Aa | ε\n", "correct", None, False),
    ("linear", "S -> aS | bS | b\n", "incorrect", "bb", False),
    ("stack", TOP_DOWN + "q,ε,S,q,ε\n", "correct", None, True),
    ("stack", COUNTER, "incorrect", "", False),
    ("rules", "S -> aSb | ε\n", "correct", None, True),
    ("rules", COUNTER, "wrong_form", None, True),
]


@pytest.fixture(autouse=True)
def rubric(shell):
    shell.write("SECRET.txt", "SECRET -> a SECRET b | ε\n")
    shell.write("given.txt", "S -> aSb | ε\n")
    shell.write("given.csv", COUNTER)
    shell.write("hw4.yaml", RUBRIC)


def assert_known_results(shell, source):
    for problem, answer, *expected in ANSWERS:
        name = shell.write(f"{problem}.txt", answer)
        result = shell.json("check", source, name, "--max-steps", "1M", status=(0, 1))["results"][0]
        word = result["counterexample"] and "".join(result["counterexample"]["word"])
        assert [result["status"], word, result["checked_to"] is not None] == expected
        assert not result["needs_review"]


def test_the_rubric_and_a_new_kit_agree(shell):
    assert_known_results(shell, "hw4.yaml")
    shell.run("publish", "hw4.yaml", "-o", "hw4.kit")
    assert "SECRET" not in (shell.folder / "hw4.kit").read_text()
    assert_known_results(shell, "hw4.kit")


def test_a_kit_of_format_2_still_works(shell):
    assert json.loads(FIXTURE.read_text())["fsmgrade_kit"] == 2
    assert_known_results(shell, FIXTURE)


def test_a_class_is_grouped_by_language_and_keeps_its_bounds(shell):
    for student, answer in {"ada": "S -> aSb | ε", "ben": "S -> aSb | ab",
                            "cy": "X -> aY\nY -> b | Xb", "dee": "S -> aSb | a | ε"}.items():
        shell.write(f"class/{student}/pairs.txt", answer)
    shell.write("class/ada/linear.txt", "S -> aS | b")
    shell.run("grade", "hw4.yaml", "class")
    with closing(sqlite3.connect(shell.folder / "grades.db")) as db:
        rows = {(student, problem): rest for student, problem, *rest in db.execute(
            "SELECT student, problem, checked_to, mistake, score FROM answers")}
    assert rows["ada", "pairs"] == [128, None, 10]
    assert rows["ada", "linear"] == [None, None, 10]
    assert rows["ben", "pairs"] == rows["cy", "pairs"]
    assert rows["ben", "pairs"][1] not in (None, rows["dee", "pairs"][1])
