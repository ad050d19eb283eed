"""Holds docs/notation.md against the program."""
import re

import pytest
from conftest import PLAIN_PROGRAM, ROOT

PAGE = (ROOT / "docs/notation.md").read_text()
SECTIONS = dict(re.findall(r"^## (.*?)\n(.*?)(?=^## |\Z)", PAGE, re.S | re.M))


def blocks(heading):
    return re.findall(r"```\w+\n(.*?)```", SECTIONS[heading], re.S)


def rows(heading):
    lines = re.findall(r"^\| (.*) \|$", SECTIONS[heading], re.M)
    return [line.split(" | ") for line in lines[1:]]


[PLAIN] = blocks("The plain table")


def notes_on(shell, reference, answer):
    """The codes of the notes on an answer, which must be equivalent."""
    result = shell.json("equiv", shell.write("reference", reference), shell.write("answer", answer),
                        program=PLAIN_PROGRAM)
    return [note["code"] for note in result["notes"]]


def test_the_plain_table(shell):
    assert notes_on(shell, "((a|b)*ab)((a|b)*ab)*", PLAIN) == []


@pytest.mark.parametrize("heading", ["Other layouts", "Moore machines", "Mealy machines"])
def test_layouts(shell, heading):
    plain, *others = ([PLAIN] if heading == "Other layouts" else []) + blocks(heading)
    assert others
    for table in others:
        read = shell.run("convert", shell.write("table", table), "--to", "table",
                         program=PLAIN_PROGRAM)
        assert (read.stdout.replace('"', ""), read.stderr) == (plain, "")


def test_spellings(shell):
    for _, usual, others in rows("Spellings"):
        usual = usual.strip("`")
        cell = re.compile(rf"(?<![^,\n]){re.escape(usual)}(?=[,\n])")
        assert cell.search(PLAIN)
        for other in re.findall("`(.*?)`", others) + [""] * ("an empty cell" in others):
            table = other.replace("\\|", "|").join(cell.split(PLAIN))
            assert notes_on(shell, PLAIN, table) == [], table


def test_guesses(shell):
    changes = {
        "start-assumed": [("->", ""), ("->", "-")],
        "final-assumed": [("*", "+"), ("*q2", "(q2)")],
        "state-assumed": [("q1}", "Q1}"), ("{q0,q1}", "q0q1"), ("-,q2", "-,q2 (ab seen)")],
        "symbol-case": [(",a,", ",A,")],
        "epsilon-assumed": [("eps", sign) for sign in "e&~"],
        "symbol-assumed": [("eps", "eps,other way")],
        "cells-assumed": [("q2,-\n", "q2,-,\n")],
    }
    assert [row[2].strip("`") for row in rows("Guesses")] == list(changes)
    for code, pairs in changes.items():
        for old, new in pairs:
            assert code in notes_on(shell, PLAIN, PLAIN.replace(old, new)), new


def test_skipped_text(shell):
    assert notes_on(shell, PLAIN, PLAIN + "Now it has seen ab.\n") == []
    assert notes_on(shell, PLAIN, PLAIN + "Now q2 has seen ab.\n") == ["row-ignored"]


@pytest.mark.parametrize("move", ["(q1,b,q2)", "q1 -b-> q2", "q1: b -> q2"])
def test_other_ways_to_write_a_move(shell, move):
    assert f"`{move}`" in SECTIONS["Other layouts"]
    five_tuple = blocks("Other layouts")[-1]
    assert notes_on(shell, PLAIN, five_tuple.replace("δ(q1,b) = {q2}", move)) == []


def test_the_refusal(shell):
    [message] = blocks("When a file is refused")
    table = shell.write("table", PLAIN.replace("-,q2", "-,q7"))
    assert message in shell.run("convert", table, "--to", "table", status=2).stderr
