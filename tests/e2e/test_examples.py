"""The example classes get the statuses that they were written to show."""
import re

import pytest

from conftest import ROOT

LETTERS = {"correct": "C", "incorrect": "I", "wrong_form": "F", "unreadable": "U", "missing": "-"}

# A letter for each problem, in order.
STATUSES = {
    "hw1": {
        "ada": "CCCCC",
        "ben": "CICCI",
        "cleo": "CICIC",
        "dev": "CFFCC",
        "eli": "III-I",
        "fay": "CUCCU",
        "gus": "CCICC",
        "hana": "IFCIF",
        "ivo": "CICCC",
        "jun": "UII--",
        "kit": "CCCCI",
        "lou": "ICU-I",
    },
    "hw2": {"ada": "CCCCCCCCCCC", "ben": "IIIIIIFIIII", "cleo": "CFCFUIC-I--"},
    "hw3": {"ada": "CCCCCCCCC", "ben": "IFIICIFII", "cleo": "ICCFF-ICC"},
}


def check(shell, assignment, student):
    files = sorted((ROOT / "submissions" / assignment / f"{student}-example").iterdir())
    found = shell.json("check", ROOT / "rubrics" / f"{assignment}.yaml", *files, status=(0, 1))
    return {result["problem"]: result for result in found["results"]}


@pytest.mark.parametrize("assignment", STATUSES)
def test_every_example_answer_keeps_its_status(shell, assignment):
    found = {}
    for folder in (ROOT / "submissions" / assignment).iterdir():
        student = folder.name.removesuffix("-example")
        results = check(shell, assignment, student)
        count = len(STATUSES[assignment]["ada"])
        found[student] = "".join(LETTERS[results.get(f"p{n}", {"status": "missing"})["status"]]
                                 for n in range(1, count + 1))
    assert found == STATUSES[assignment]


def test_known_mistakes_get_their_own_score(shell):
    assert check(shell, "hw1", "cleo")["p2"]["score"] == 6
    assert check(shell, "hw3", "ben")["p1"]["score"] == 8


def test_the_question_handed_back_scores_nothing(shell):
    results = check(shell, "hw2", "cleo")
    assert [results[problem]["score"] for problem in ("p2", "p4")] == [0, 0]


def test_every_task_has_an_example_and_a_section_in_the_manual():
    sources = "".join(path.read_text("utf-8") for path in ROOT.glob("grader/assess/tasks/*.c"))
    tasks = set(re.findall(r'const task \w+ = \{\s+\.name = "(.+)"', sources))
    rubrics = "".join(path.read_text("utf-8") for path in (ROOT / "rubrics").glob("*.yaml"))
    manual = (ROOT / "docs/tasks.md").read_text("utf-8")
    assert {"design", *re.findall(r"task: (\S+)", rubrics)} == tasks
    assert tasks <= set(re.findall(r"^### `(.+)`", manual, re.M))
