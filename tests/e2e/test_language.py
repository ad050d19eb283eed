"""`language:`, `--language` and the bank."""
import re

import pytest

from conftest import ROOT
from graded_class import Page

RUBRIC = """\
assignment: hw1
feedback: {feedback}
problems:
  - id: p1
    points: 10
    alphabet: [a, b]
    language: count(a) = 3 and count(b) >= 2
"""
MISREAD = "count(a) = 2 and count(b) >= 2"
TITLE = 'right for "exactly 2 a\'s", but the question asks for exactly 3'
HINTS = {"nearby-question", "why-accepted", "why-rejected", "parts-met"}


def write_misreading(shell, name):
    return shell.write(name, shell.run("convert", "--language", MISREAD).stdout)


def codes(shell, rubric, answer):
    [result] = shell.json("check", rubric, answer, status=1)["results"]
    return {note["code"] for note in result["notes"]}


def test_the_tools_take_a_language_in_place_of_a_file(shell):
    shell.write("even.csv", "state,a,b,c\n->*e,o,e,e\no,e,o,o\n")
    shell.run("equiv", "--language", "count(a) even", "even.csv")
    shell.run("equiv", "even.csv", "--language", "length even", status=1)
    runs = shell.json("run", "--language", "value mod 3 = 0", "110", "111")["runs"]
    assert [run["accepted"] for run in runs] == [True, False]
    table = shell.run("convert", "--language", "ends b", "--alphabet", "a,b,c").stdout
    assert table.splitlines() == ["state,a,b,c", "->q0,q0,q1,q0", "*q1,q0,q1,q0"]
    assert "too many" in shell.run("convert", "--language", "ends b", "x.csv", status=2).stderr
    assert "character 1 " in shell.run("run", "--language", "contians a", "a", status=2).stderr


def test_lint_says_the_description_back(shell):
    rubric = shell.write("hw.yaml", RUBRIC.format(feedback="hint"))
    shown = shell.run("lint", rubric).stdout
    assert "a word that has exactly 3 a's and has at least 2 b's" in shown
    assert "ε is not in the language" in shown
    assert shell.json("lint", rubric)["problems"][0]["language"]["has_empty_word"] is False


def test_a_known_mistake_can_be_a_description_and_sets_the_score(shell):
    mistake = f"    mistakes: [{{language: {MISREAD}, score: 1, message: count again}}]\n"
    rubric = shell.write("hw.yaml", RUBRIC.format(feedback="hint") + mistake)
    [result] = shell.json("check", rubric, write_misreading(shell, "p1.csv"), status=1)["results"]
    assert result["score"] == 1


def test_hints_obey_the_level_and_stay_out_of_kits(shell):
    answer = write_misreading(shell, "p1.csv")
    assert HINTS <= codes(shell, shell.write("hw.yaml", RUBRIC.format(feedback="hint")), answer)
    quiet = shell.write("quiet.yaml", RUBRIC.format(feedback="counterexample"))
    assert not HINTS & codes(shell, quiet, answer)
    shell.run("publish", "hw.yaml", "-o", "hw.kit")
    assert not HINTS & codes(shell, "hw.kit", answer)
    assert "count(" not in (shell.folder / "hw.kit").read_text()


def test_the_reports_title_a_group_by_its_misreading(shell):
    for student in ("example1", "example2"):
        write_misreading(shell, f"class/{student}/p1.csv")
    shell.run("grade", shell.write("hw.yaml", RUBRIC.format(feedback="verdict")), "class")
    assert TITLE in shell.run("report", "mistakes").stdout
    shell.run("report", "-o", "report.html")
    assert f"2 students are {TITLE}" in Page((shell.folder / "report.html").read_text()).words


def write_problem(shell, keys):
    entry = f"{{id: p1, points: 1, alphabet: [a, b], {keys}}}"
    return shell.write("hw.yaml", f"problems:\n  - {entry}\n")


def test_a_given_machine_can_be_a_description(shell):
    rubric = write_problem(shell, "task: product, operation: intersection, "
                                  "given: [{language: ends a}, {language: length even}]")
    shell.run("publish", rubric, "-o", "hw.kit")
    shell.run("convert", "--language", "ends a and length even", "-o", "right.csv")
    shell.run("convert", "--language", "ends a", "-o", "copied.csv")
    for key in (rubric, "hw.kit"):
        shell.run("check", key, "right.csv")
        assert "p1: wrong form, 0 of" in shell.run("check", key, "copied.csv", status=1).stdout


def test_lint_warns_of_a_part_that_no_word_meets(shell):
    rubric = write_problem(shell, "language: ends a or length mod 3 = 3")
    assert [note["code"] for note in shell.json("lint", rubric)["notes"]] == ["idle-part"]


def test_an_ampersand_in_an_expression_makes_no_table(shell):
    rubric = write_problem(shell, "language: count(b) = 0 and length < 2")
    for answer in ("a|&", "& + a"):
        shell.run("check", rubric, shell.write("p1.txt", answer))
    refused = shell.run("check", rubric, shell.write("p1.txt", "a* & (a|b|ε)"), status=1)
    assert "intersection" in refused.stdout


@pytest.mark.parametrize("keys, phrase", [
    ("language: ends a, regex: a", "both set"),
    ("language: length even", "give the alphabet"),
    ("task: product, given: [{regex: a}, {regex: b}]", "operation"),
    ("task: complement, given: {language: ends a}", "alphabet"),
    ("task: convert, machine: pda, alphabet: [a, b], given: {language: count(a) = count(b)}",
     "regular"),
    ("language: ends a, accepted: 2", "accepts"),
    ("task: words, given: {regex: a*b}, accepted: [ab]", "how many"),
])
def test_mistakes_in_the_new_keys(shell, keys, phrase):
    rubric = shell.write("hw.yaml", f"problems:\n  - {{id: p1, {keys}}}\n")
    assert phrase in shell.run("lint", rubric, status=2).stderr


def test_the_bank_is_sound_and_built_in(shell):
    report = shell.json("lint", ROOT / "rubrics/bank.yaml")
    bank = shell.json("init", "--list")["bank"]
    assert report["notes"] == [] and len(bank) >= 50
    assert [each["id"] for each in bank] == [each["problem"] for each in report["problems"]]
    assert list(dict.fromkeys(each["level"] for each in bank)) == ["Easy", "Medium", "Hard"]
    shell.run("init", "--bank", ",".join(each["id"] for each in reversed(bank)))
    chosen = shell.json("lint", "rubric.yaml")["problems"]
    assert [each["language"] for each in chosen[::-1]] == [
        each["language"] for each in report["problems"]]
    written = (shell.folder / "rubric.yaml").read_text()
    assert len(re.findall(r'(?m)^    (?:accepts|rejects): \["', written)) == 2 * len(bank)
    assert "did you mean" in shell.run("init", "--bank", "ends-ab", "-o", "-", status=2).stderr
