"""equiv, run and convert on grammars and pushdown automata."""
import pytest

FILES = {
    "pairs": "S -> aSb | ε\n",
    "sums": "E -> E+E | (E) | a\n",
    "left": "S -> Sa | Ab\nA -> Aa | ε\n",
    "one-b": "a*ba*\n",
    "mealy": "state,a,b\n->p,p/x,p/y\n",
    "pda": "start: p\nstate,read,pop,next,push\n"
           "p,a,ε,p,A\np,ε,ε,q,ε\nq,b,A,q,ε\nq,ε,Z,q,ε\n",
}


@pytest.fixture(autouse=True)
def files(shell):
    for name, content in FILES.items():
        shell.write(name, content)


def test_agreement_comes_with_its_length(shell):
    verdict = shell.json("equiv", "pairs", "pda", "--accept", "empty-stack")
    assert verdict["equivalent"] and verdict["checked_to"] >= 40
    shown = shell.run("equiv", "pda", "pairs", "--accept", "empty-stack").stdout
    assert f"agrees on every word up to length {verdict['checked_to']}" in shown


def test_a_short_check_is_noted(shell):
    verdict = shell.json("equiv", "sums", "sums", "--max-steps", "800")
    assert verdict["checked_to"] < 12
    assert [note["code"] for note in verdict["notes"]] == ["short-check"]


def test_a_regular_grammar_is_decided_exactly(shell):
    verdict = shell.json("equiv", "one-b", "left")
    assert (verdict["equivalent"], verdict["checked_to"]) == (True, None)


def test_the_other_acceptance_is_named(shell):
    verdict = shell.json("equiv", "pairs", "pda", status=1)
    assert verdict["counterexample"] == {"word": [], "expected": "accept", "got": "reject"}
    assert "would be right if it accepted by empty stack" in verdict["notes"][0]["message"]


def test_a_condition_need_not_be_regular(shell):
    verdict = shell.json("equiv", "--language", "count(a) = count(b)", "pairs", "--steps", status=1)
    assert verdict["counterexample"]["word"] == ["b", "a"]
    assert verdict["steps"][0]["table"][-1] == ["2", "2", "1"]
    shell.run("equiv", "--language", "count(a) = count(b) and is a*b*", "pairs")
    refusal = shell.json("equiv", "--language", "count(a) = count(b)", "one-b", status=2)
    assert refusal["error"]["code"] == "not-regular"


def test_a_word_gets_its_tree_or_its_stack(shell):
    derived, underived = shell.json("run", "sums", "a+a+a", "a+")["runs"]
    assert derived["ambiguous"] and derived["derivation"][-1]["form"] == list("a+a+a")
    assert [node["label"] for node in derived["tree"] if node["parent"] == 0] == ["E", "+", "E"]
    assert (underived["accepted"], underived["tree"]) == (False, None)
    assert "│  └─ ε" in shell.run("run", "pairs", "ab").stdout
    run = shell.json("run", "pda", "ab", "--accept", "empty-stack")["runs"][0]["run"]
    assert ["".join(step["stack"]) for step in run] == ["Z", "AZ", "AZ", "Z", ""]


@pytest.mark.parametrize("source, chain", [
    ("sums", ["pda", "cfg"]), ("left", ["minimal", "regular-grammar", "regex", "pda"])])
def test_conversions_keep_the_language(shell, source, chain):
    last = source
    for target in chain:
        shell.run("convert", last, "--to", target, "-o", target + ".out")
        last = target + ".out"
        assert shell.json("equiv", source, last, "--max-steps", "1M")["equivalent"]


def test_a_pda_is_drawn_with_a_line_for_each_move(shell):
    assert "b, A → ε\\nε, Z → ε\\n" in shell.run("convert", "pda", "--format", "dot").stdout


@pytest.mark.parametrize("arguments", [
    ("convert", "pairs", "--to", "dfa"), ("convert", "pda", "--to", "regular-grammar"),
    ("convert", "mealy", "--to", "cfg"), ("equiv", "mealy", "pairs")])
def test_what_cannot_be_done_is_refused(shell, arguments):
    assert shell.json(*arguments, status=2)["error"]["code"] == "wrong-kind"
