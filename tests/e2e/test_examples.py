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
    "hw4": {"ada": "CCCCCCCCC", "ben": "IIIFFIIII", "cleo": "C-FCFIUCC"},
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


def test_the_grammar_class_gets_its_scores_from_the_rubric_and_from_a_kit(shell, tmp_path):
    rubric = ROOT / "rubrics/hw4.yaml"
    shell.json("publish", rubric, "-o", tmp_path / "hw4.kit")
    tasks = ["p5", "p6", "p7", "p8", "p9"]
    scores = {"ada": [10] * 5, "ben": [7.5, 7, 8.5, 0, 7], "cleo": [0, 7, 0, 10, 10]}
    for student, expected in scores.items():
        folder = ROOT / "submissions/hw4" / f"{student}-example"
        files = [path for task in tasks for path in folder.glob(f"{task}.*")]
        found = shell.json("check", rubric, *files, status=(0, 1))["results"]
        assert [result["score"] for result in found] == expected
        assert [result["problem"] for result in found if result["needs_review"]] == (
            ["p7"] if student == "cleo" else [])
        assert shell.json("check", tmp_path / "hw4.kit", *files, status=(0, 1))["results"] == found


def test_reports_keep_the_length_that_was_checked(shell):
    summary = shell.run("grade", ROOT / "rubrics/hw4.yaml", ROOT / "submissions/hw4").stdout
    assert "this is not Chomsky normal form" in summary
    answers = shell.json("report", "answers", "--student", "ada-example")
    lengths = {answer["problem"]: answer["checked_to"] for answer in answers}
    assert (lengths["p1"], lengths["p4"]) == (40, None)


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
