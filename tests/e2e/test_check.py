"""`check`: verdicts, feedback levels, diagnoses and scores, as a student meets them."""
import shutil

import pytest

ENDS_ABB = ",a,b\n->s,x,s\nx,x,y\ny,x,z\n*z,x,s\n"
ONE_SLIP = ",a,b\n->q0,q1,q0\nq1,q1,q2\nq2,q1,q3\n*q3,q1,q3\n"
BOTH_WAYS = ",a,b\n->q0,q1,q0\nq1,q1,q2\n*q2,q1,q3\nq3,q1,q0\n"
PARITY = ",a,b,out\n->e,o,e,0\no,t,o,1\nt,h,t,1\nh,e,h,0\n"


def write_rubric(shell, *settings, reference=ENDS_ABB, ids=("p1",)):
    shell.write("key.csv", reference)
    lines = "".join(f"    {line}\n" for line in ("points: 10", "reference: key.csv", *settings))
    problems = "".join(f"  - id: {name}\n{lines}" for name in ids)
    return shell.write("hw.yaml", f"assignment: hw\nproblems:\n{problems}")


def check(shell, answer, *settings, flags=(), status=1, **options):
    rubric = write_rubric(shell, *settings, **options)
    report = shell.json("check", rubric, shell.write("answer.csv", answer), *flags, status=status)
    return report["results"][0]


def messages(result, code):
    return [note["message"] for note in result["notes"] if note["code"] == code]


def codes(result):
    return {note["code"] for note in result["notes"]}


def test_a_right_answer_gets_full_marks(shell):
    assert check(shell, ENDS_ABB, status=0) == {
        "problem": "p1", "status": "correct", "score": 10, "points": 10, "needs_review": False,
        "counterexample": None, "wrongly_accepted": None, "wrongly_rejected": None,
        "checked_to": None, "repair": None, "notes": [], "file": "answer.csv"}


def test_each_direction_has_its_shortest_word_and_path(shell):
    result = check(shell, BOTH_WAYS)
    assert result["counterexample"] == result["wrongly_accepted"] == {
        "word": ["a", "b"], "expected": "reject", "got": "accept", "path": ["q0", "q1", "q2"]}
    assert result["wrongly_rejected"] == {
        "word": ["a", "b", "b"], "expected": "accept", "got": "reject",
        "path": ["q0", "q1", "q2", "q3"]}
    assert (result["score"], result["repair"]) == (5, {"edits": 2, "exact": True})


def test_the_terminal_shows_the_word_the_path_a_hint_and_the_score(shell):
    done = shell.run("check", write_rubric(shell), shell.write("p1.csv", ONE_SLIP), status=1)
    assert done.stdout == (
        "✗ p1: incorrect, 7.5 of 10 points  p1.csv\n"
        '  wrong   your machine accepts "abbb", but it should reject it\n'
        "          it goes q0 ─a→ q1 ─b→ q2 ─b→ q3 ─b→ q3\n"
        "  hint    it accepts every word that it should, but also some that it should reject\n"
        "  score   one change would fix your machine, and a change costs 25% of the points\n")


@pytest.mark.parametrize("level, shown", [
    ("verdict", set()),
    ("counterexample", {"counterexample", "path"}),
    ("hint", {"counterexample", "path", "accepts-too-much", "score"}),
    ("repair", {"counterexample", "path", "accepts-too-much", "score", "repair"}),
])
def test_each_level_shows_just_its_share(shell, level, shown):
    result = check(shell, ONE_SLIP, f"feedback: {level}")
    assert codes(result) == shown
    assert (result["counterexample"] is not None) == ("counterexample" in shown)
    assert (result["repair"] is not None) == ("score" in shown)
    assert result == check(shell, ONE_SLIP, flags=("--feedback", level))


@pytest.mark.parametrize("reference, answer, edits", [
    (ENDS_ABB, ONE_SLIP, ['send the move from q3 on "b" to q0']),
    (ENDS_ABB, BOTH_WAYS, ["take the final mark off q2", "put a final mark on q3"]),
    (",a,b\n->p,\"p,q\",p\n*q,-,-\n", ",a,b\n->p,\"p,q\",p\n*q,-,q\n",
     ['remove the move from q on "b" to q']),
    (PARITY, PARITY.replace("t,h,t,1", "t,h,t,0"), ['change the output of t to "1"']),
    (",a\n->p,q/0\nq,p/1\n", ",a\n->p,q/0\nq,-\n",
     ['add a move from q on "a" to p with the output "1"']),
])
def test_the_repair_is_told_in_the_students_own_names(shell, reference, answer, edits):
    result = check(shell, answer, "feedback: repair", reference=reference)
    assert messages(result, "repair") == edits


@pytest.mark.parametrize("answer, diagnosis", [
    (",a,b\n->*n,x,s\n" + ENDS_ABB[5:].replace("->", ""), {"only-empty-word"}),
    (",a,b\n->*s,x,s\n*x,x,y\n*y,x,z\nz,x,s\n", {"complement"}),
    (",a,b\n->s,d,x\nx,d,y\ny,z,d\n*z,z,z\nd,d,d\n", {"reversal"}),
    (ONE_SLIP, {"accepts-too-much"}),
    (ENDS_ABB.replace("y,x,z", "y,-,z"), {"accepts-too-little", "missing-move"}),
    (",a,b\ns,x,s\n->x,x,y\ny,x,z\n*z,x,s\n", {"accepts-too-much", "wrong-start"}),
    (ENDS_ABB.replace("*", ""), {"final-marks-missing"}),
    (BOTH_WAYS, set()),
])
def test_a_diagnosis_is_given_just_where_it_holds(shell, answer, diagnosis):
    every = {"only-empty-word", "complement", "reversal", "accepts-too-much", "wrong-start",
             "accepts-too-little", "missing-move", "final-marks-missing"}
    assert codes(check(shell, answer)) & every == diagnosis


@pytest.mark.parametrize("answer, settings, score", [
    (ONE_SLIP, ["edit_cost: 0.1"], 9),
    (ONE_SLIP, ["max_partial: 0.4"], 4),
    (ONE_SLIP, ["round_to: 2"], 8),
    (ONE_SLIP, ["edit_cost: 0", "max_partial: 1", "round_to: 1"], 9),
    (ONE_SLIP, ["credit: all-or-nothing"], 0),
    (ENDS_ABB.replace("*", ""), [], 7.5),
    (",a,b\n->*q,q,q\n", [], 0),
    # A column for a symbol outside the alphabet does not make an effort of it.
    (",a,b,c\n->*q,q,q,r\nr,r,r,r\n", [], 0),
    # Ends in bb: closeness earns more than its three changes leave.
    (",a,b\n->p,p,q\nq,p,r\n*r,p,r\n", [], 4),
])
def test_scores(shell, answer, settings, score):
    result = check(shell, answer, *settings)
    assert result["score"] == score
    assert len(messages(result, "score")) == 1


def test_an_expression_is_edited_as_written_and_has_no_path(shell):
    result = check(shell, "(a|b)*abbb*", "machine: regex", "feedback: repair")
    assert (result["score"], result["repair"]) == (7.5, {"edits": 1, "exact": True})
    assert "path" not in result["counterexample"]
    assert messages(result, "repair") == ["it would be right as (a|b)*abb"]


def test_a_share_that_rounds_away_is_not_promised(shell):
    result = check(shell, "a*b*", "machine: regex")
    assert result["score"] == 0 and messages(result, "score")[0].endswith("earns nothing")


def test_a_constant_output_earns_nothing(shell):
    assert check(shell, PARITY.replace(",1\n", ",0\n"), reference=PARITY)["score"] == 0


def test_a_known_mistake_is_matched_by_its_language(shell):
    mistakes = 'mistakes: [{regex: "(a|b)*abbb*", score: 4, message: "one b too many"}]'
    unused_symbol = ",a,b,c\n->n,x,s,-\ns,x,s,-\nx,x,y,-\ny,x,z,-\n*z,x,z,-\n"
    for answer in ONE_SLIP, unused_symbol:
        result = check(shell, answer, mistakes)
        assert (result["score"], messages(result, "known-mistake")) == (4, ["one b too many"])
    assert check(shell, BOTH_WAYS, mistakes)["score"] == 5


def test_an_answer_too_large_to_fix_still_gets_a_score_and_a_review(shell):
    spare = "".join(f"u{i},\"u{i},q0\",-\n" for i in range(70))
    result = check(shell, ONE_SLIP + spare)
    assert result["status"] == "incorrect" and result["needs_review"] and result["score"] > 0
    assert "too large" in messages(result, "score")[0]


def test_a_kit_shows_no_more_than_it_allows_and_no_uncertain_score(shell):
    shell.run("publish", write_rubric(shell, "feedback: counterexample"), "-o", "hw.kit")
    files = [shell.write("slip.csv", ONE_SLIP), shell.write("all.csv", ",a,b\n->*q,q,q\n")]
    slip, everything = shell.json(
        "check", "hw.kit", *files, "--feedback", "repair", status=1)["results"]
    assert slip["score"] is None and slip["counterexample"]["path"][0] == "q0"
    assert codes(slip) == {"counterexample", "path", "score"}
    assert everything["score"] == 0


def test_one_bad_file_does_not_stop_the_others(shell):
    rubric = write_rubric(shell, ids=("p1", "p2"))
    files = [shell.write("notes.csv", ENDS_ABB), "p2.csv", shell.write("P1 (1).csv", ENDS_ABB),
             shell.write("p2.txt", ",a,b\n->q,r,q\n*s,s,s\n")]
    report = shell.json("check", rubric, *files, status=2)
    assert [(r["problem"], r["status"]) for r in report["results"]] == [
        ("p1", "correct"), ("p2", "unreadable")]
    assert [error["file"] for error in report["errors"]] == files[:2]
    done = shell.run("check", rubric, *files, status=2)
    assert "p1: correct" in done.stdout and "--problem" in done.stderr


def test_trouble_with_the_only_file_or_the_problem_is_an_error(shell):
    rubric = write_rubric(shell, ids=("first", "second"))
    assert shell.json("check", rubric, "first.csv", status=2)["error"]["file"] == "first.csv"
    error = shell.json("check", rubric, "x.csv", "--problem", "secnd", status=2)["error"]
    assert error["code"] == "unknown-problem" and '"second"' in error["message"]


def test_a_file_past_the_limit_has_that_status(shell):
    result = check(shell, ENDS_ABB + "\n" * 2000, flags=("--max-file-bytes", 1000))
    assert result["status"] == "over_limit"


def test_a_state_name_cannot_command_the_terminal(shell):
    answer = shell.write("p1.csv", ONE_SLIP.replace("q1", "q\x1b[2J"))
    assert "\x1b" not in shell.run("check", write_rubric(shell), answer, status=1).stdout


def test_the_diagram_marks_the_path_only_where_the_word_may_be_seen(shell):
    drawings = []
    for level in "verdict", "counterexample":
        check(shell, ONE_SLIP, f"feedback: {level}", flags=("--diagram", "out.dot"))
        drawings.append((shell.folder / "out.dot").read_text())
    check(shell, ONE_SLIP, reference=ONE_SLIP, flags=("--diagram", "out.dot"), status=0)
    assert drawings[0] == (shell.folder / "out.dot").read_text() != drawings[1]


@pytest.mark.skipif(shutil.which("dot") is None, reason="needs Graphviz")
def test_the_diagram_is_svg_by_default(shell):
    check(shell, ONE_SLIP, flags=("--diagram", "out.svg"))
    assert "<svg" in (shell.folder / "out.svg").read_text()


def test_the_verdict_comes_without_graphviz(shell):
    done = shell.run("check", write_rubric(shell), shell.write("p1.csv", ONE_SLIP),
                     "--diagram", "out.svg", env={"PATH": "/nonexistent"}, status=1)
    assert "incorrect" in done.stdout and "Graphviz" in done.stderr
