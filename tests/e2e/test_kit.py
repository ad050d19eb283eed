"""`publish`, and `check` with a kit."""
import json

import pytest

from conftest import ROOT

FIXTURE = ROOT / "tests/fixtures/format-1.kit"
RUBRIC = """# SECRET comment
assignment: hw1
problems:
  - id: even
    prompt: An even number of 0s, “naïvely”.
    points: 10
    reference: SECRET.csv
    minimal: true
  - id: quiet
    points: 4
    regex: "(ab)*ba"
    feedback: verdict
    credit: all-or-nothing
  - id: subsets
    points: 10
    task: determinize
    given: nfa.csv
    mistakes:
      - {regex: "(a|b)*a(a|b)*", score: 3, message: SECRET advice}
  - id: parity
    points: 5
    reference: moore.csv
"""
EVEN = "state,0,1\n->*e,o,e\no,e,o\n"
# For each: the problem, the answer, and the status, score and counterexample that the kit gives.
ANSWERS = [
    ("even", EVEN, "correct", 10, None),
    ("even", "state,0,1\n->*e,o,f\no,e,o\n*f,o,e\n", "wrong_form", 5, None),
    ("even", "state,0,1\n->*e,o,e\no,e,e\n", "incorrect", None, "01"),
    ("quiet", "state,a,b\n->p,q,r\nq,-,p\nr,s,-\n*s,-,-\n", "correct", 4, None),
    ("quiet", "state,a,b\n->p,-,r\nr,s,-\n*s,-,-\n", "incorrect", 0, None),
    ("subsets", "state,a,b\n->x,y,x\n*y,y,x\n", "correct", 10, None),
    ("subsets", "state,a,b\n->x,y,x\n*y,y,y\n", "incorrect", None, "ab"),
    ("parity", "state,a,b,output\n->x,y,x,0\ny,x,y,1\n", "correct", 5, None),
    ("parity", "state,a,b,output\n->x,y,x,0\ny,y,y,1\n", "incorrect", None, "aa"),
]


def publish(shell, *options):
    shell.write("staff/SECRET.csv", "state,0,1\n->*SECRET0,SECRET1,SECRET0\n"
                "SECRET1,SECRET0,SECRET1\n")
    shell.write("staff/nfa.csv", '# SECRET solution\nstate,a,b\n->p,"p,q",p\n*q,-,-\n')
    shell.write("staff/moore.csv", "state,a,b,output\n->SECRET,q,SECRET,0\nq,SECRET,q,1\n")
    shell.run("publish", shell.write("staff/hw1.yaml", RUBRIC), "-o", "hw1.kit", *options)
    return (shell.folder / "hw1.kit").read_text()


def check(shell, kit, problem, answer):
    name = shell.write(f"{problem}.csv", answer)
    return shell.json("check", kit, name, status=(0, 1))["results"][0]


def assert_known_results(shell, kit):
    for problem, answer, *expected in ANSWERS:
        result = check(shell, kit, problem, answer)
        word = result["counterexample"] and "".join(result["counterexample"]["word"])
        assert [result["status"], result["score"], word] == expected


def test_a_new_kit_checks_answers(shell):
    publish(shell)
    assert_known_results(shell, "hw1.kit")


def test_a_kit_of_format_1_still_works(shell):
    assert json.loads(FIXTURE.read_text())["fsmgrade_kit"] == 1
    assert_known_results(shell, FIXTURE)


def test_a_kit_has_no_trace_of_the_solution(shell):
    content = publish(shell)
    assert "SECRET" not in content and "(a" not in content
    even, quiet, subsets, _ = json.loads(content)["problems"]
    assert even["prompt"] == 'An even number of 0s, "naïvely".'
    assert set(even["sealed"]) == {"kind", "outputs", "salt", "hash", "tests"}
    assert "given" not in even and quiet["sealed"]["tests"] == ""
    assert subsets["given"][0]["states"] == ["p", "q"]
    again = json.loads(publish(shell))["problems"][0]
    assert len({even["sealed"]["salt"], quiet["sealed"]["salt"], again["sealed"]["salt"]}) == 3
    assert even["sealed"]["hash"] != again["sealed"]["hash"]


@pytest.mark.parametrize("options, count", [(["--no-words"], 0), (["--words", "3"], 3)])
def test_a_wrong_answer_that_passes_the_words_is_still_wrong(shell, options, count):
    kit = json.loads(publish(shell, *options))
    assert len(kit["problems"][0]["sealed"]["tests"].split()) == 2 * count
    result = check(shell, "hw1.kit", "even", ANSWERS[2][1])
    assert (result["status"], result["counterexample"]) == ("incorrect", None)
    assert "no example" in shell.run("check", "hw1.kit", "even.csv", status=1).stdout


def test_a_kit_survives_being_saved_again(shell):
    content = FIXTURE.read_text()
    for saved in (content.replace("\n", "\r\n").encode("utf-16"), content.encode("utf-8-sig"),
                  json.dumps(json.loads(content), sort_keys=True, ensure_ascii=False)):
        assert check(shell, shell.write("kit.txt", saved), "even", EVEN)["status"] == "correct"


def test_a_damaged_or_newer_kit_is_refused(shell):
    content = FIXTURE.read_text()
    digits = json.loads(content)["problems"][0]["sealed"]["hash"]
    shell.write("even.csv", EVEN)
    for changed, code in [(content[:len(content) // 2], "damaged-kit"),
                          (content.replace(digits, digits[::-1]), "damaged-kit"),
                          (content.replace('"points": 10', '"points": 11'), "damaged-kit"),
                          (content.replace('_kit": 1', '_kit": 99'), "newer-kit")]:
        error = shell.json("check", shell.write("k", changed), "even.csv", status=2)["error"]
        assert (error["code"], error["file"]) == (code, "k")


def test_publish_refuses_to_lose_a_file_or_to_seal_a_kit(shell):
    publish(shell)
    for arguments, code in [(["staff/hw1.yaml", "-o", "staff/../staff/hw1.yaml"], "file-exists"),
                            (["staff/hw1.yaml", "-o", "staff/nfa.csv"], "file-exists"),
                            (["hw1.kit", "-o", "again.kit"], "already-a-kit"),
                            (["staff/hw1.yaml"], "usage")]:
        assert shell.json("publish", *arguments, status=2)["error"]["code"] == code
    assert (shell.folder / "staff/hw1.yaml").read_text() == RUBRIC
