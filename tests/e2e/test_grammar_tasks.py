"""The worked answers to the tasks on a grammar, and what lint says of such problems."""
import pytest

SUMS = "E -> E+T | T\nT -> T*F | F\nF -> (E) | a\n"
BITS = "S -> 0S1S | 1S0S | ε\n"
NORMAL = "S -> AB | BC\nA -> BA | a\nB -> CC | b\nC -> AB | a\n"


def set_problem(shell, grammar, keys):
    shell.write("given.txt", grammar)
    shell.write("r.yaml",
                f"assignment: a\nproblems:\n- {{id: p1, points: 10, given: given.txt, {keys}}}\n")


@pytest.mark.parametrize("grammar, keys, flags", [
    (SUMS, "task: cnf", "--to cnf"),
    (BITS, "task: cnf", "--to cnf"),
    (SUMS, "task: derivation, word: a*(a+a), order: rightmost", "--to rightmost --word a*(a+a)"),
    (BITS, "task: derivation, word: '0110', order: leftmost", "--to leftmost --word 0110"),
    (NORMAL, "task: cyk, word: baaba", "--to cyk --word baaba"),
])
@pytest.mark.parametrize("layout", ["csv", "text", "markdown", "latex"])
def test_a_worked_answer_gets_full_marks(shell, grammar, keys, flags, layout):
    set_problem(shell, grammar, keys)
    shell.run("convert", "given.txt", *flags.split(), "--format", layout, "-o", "p1.txt")
    (result,) = shell.json("check", "r.yaml", "p1.txt")["results"]
    assert (result["score"], result["needs_review"]) == (10, False)


def test_the_working_shows_each_stage_that_changes_something(shell):
    shell.write("g.txt", "S -> aSb | ab\n")
    shown = shell.run("convert", "g.txt", "--to", "cnf", "--steps").stdout
    assert "Cutting long rules" in shown and "ε-rules" not in shown
    refused = shell.run("convert", "g.txt", "--to", "cyk", "--word", "ab", status=2)
    assert "--to cnf" in refused.stderr
    shell.write("g.txt", NORMAL)
    shown = shell.run("convert", "g.txt", "--to", "cyk", "--word", "baa", "--steps").stdout
    assert "ba · a" in shown and "does not derive" in shown


@pytest.mark.parametrize("grammar, keys, codes", [
    (SUMS, "task: ambiguity", ["ambiguity-unknown"]),
    (BITS, "task: ambiguity", []),
    (BITS, "task: cnf", ["empty-word-unset"]),
    (BITS, "task: cnf, empty_word: optional", []),
    (NORMAL, "task: cnf", ["nothing-to-do"]),
    (SUMS, "task: derivation, word: a, prompt: Give a leftmost derivation.", ["order-unset"]),
])
def test_lint_doubts_a_problem(shell, grammar, keys, codes):
    set_problem(shell, grammar, keys)
    assert [note["code"] for note in shell.json("lint", "r.yaml", status=(0, 1))["notes"]] == codes


def test_a_kit_keeps_the_rule_on_the_empty_word(shell):
    set_problem(shell, "S -> aS | ε\n", "task: cnf, empty_word: optional")
    shell.run("publish", "r.yaml", "-o", "r.kit")
    shell.write("p1.txt", "S -> AS | a\nA -> a\n")
    assert shell.json("check", "r.kit", "p1.txt")["results"][0]["status"] == "correct"
