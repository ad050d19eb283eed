"""equiv, convert and run."""
import xml.etree.ElementTree as xml

import pytest

ENDS_AB = 'state,a,b,eps\n->s,-,-,p\np,"{p,q}",p,-\nq,-,r,-\n*r,-,-,-\n'
ENDS_AB_DFA = "state,a,b\n->x,y,x\ny,y,z\n*z,y,x\n"
SLIPPED = "state,a,b\n->x,y,x\ny,y,z\n*z,y,z\n"
MEALY = "state,0,1\n->even,even/e,odd/o\nodd,odd/o,even/x\n"
HOSTILE = ("<structure><type>fa</type>"
           '<state id="0" name="=1+1&quot;];&lt;b&gt;"><initial/></state>'
           '<state id="1" name="\\input{x}|*"><final/></state>'
           "<transition><from>0</from><to>1</to><read>a</read></transition></structure>")


@pytest.fixture(autouse=True)
def machines(shell):
    for name, content in (("nfa", ENDS_AB), ("dfa", ENDS_AB_DFA), ("slipped", SLIPPED),
                          ("mealy", MEALY), ("hostile", HOSTILE)):
        shell.write(name, content)


@pytest.mark.parametrize("method", ["both", "product", "isomorphism"])
def test_each_method_gives_the_whole_verdict(shell, method):
    assert shell.json("equiv", "nfa", "dfa", "--method", method) == {
        "equivalent": True, "checked_to": None, "counterexample": None, "notes": [],
        "minimal_states": {"reference": 3, "answer": 3}}
    assert shell.json("equiv", "nfa", "slipped", "--method", method, status=1)[
        "counterexample"] == {"word": ["a", "b", "b"], "expected": "reject", "got": "accept"}


def test_equiv_speaks_to_a_student_and_shows_its_working(shell):
    shown = shell.run("equiv", "dfa", "slipped", "--steps", status=1).stdout
    assert 'your machine accepts "abb", but it should reject it' in shown
    assert ["abb", "(x,", "z)"] in [line.split()[:3] for line in shown.splitlines()]
    steps = shell.json("equiv", "nfa", "dfa", "--steps")["steps"]
    assert steps[1]["table"][1] == ["{{s,p},{p}}", "{x}"]


def test_symbols_of_one_machine_alone_get_a_note(shell):
    shell.write("wider", "state,a,b,c\n->x,y,x,-\ny,y,z,-\n*z,y,x,-\n")
    assert [note["code"] for note in shell.json("equiv", "dfa", "wider")["notes"]] == [
        "alphabets-differ"]
    assert shell.json("equiv", "dfa", "mealy", status=2)["error"]["code"] == "wrong-kind"


def test_the_minimal_table_is_canonical(shell):
    expected = "state,a,b\n->q0,q1,q0\nq1,q1,q2\n*q2,q1,q0\n"
    assert shell.run("convert", "nfa", "--to", "minimal").stdout == expected
    assert shell.run("convert", "-", "--to", "minimal", input=ENDS_AB_DFA).stdout == expected


def test_steps_show_each_state_elimination(shell):
    shell.write("thirds", "state,0,1\n->*start,start,b\nb,c,start\nc,b,c\nlost,b,b\n")
    shown = shell.json("convert", "thirds", "--to", "regex", "--steps")
    steps = {step["title"]: step["table"][1:] for step in shown["steps"]}
    assert sorted(map(" ".join, steps["State elimination"])) == [
        "b c 0", "b start 1", "c b 0", "c c 1", "start b 1", "start end ε", "start start 0",
        "start' start ε"]
    assert steps["Removing c"] == [["b", "b", "0", "1", "0", "∅", "01*0"]]
    assert steps["Removing b"] == [["start", "start", "1", "01*0", "1", "0", "0|1(01*0)*1"]]
    assert steps["Removing start"][0][-1] == shown["regex"] == "(0|1(01*0)*1)*"


def test_steps_show_closures_subsets_rounds_and_the_triangle(shell):
    steps = {step["title"]: step["table"]
             for step in shell.json("convert", "nfa", "--to", "minimal", "--steps")["steps"]}
    assert steps["ε-closures"][1] == ["s", "{s,p}"]
    assert steps["Subset construction"][1] == ["->{s,p}", "{p,q}", "{p}"]
    assert steps["Partition rounds"][2] == ["Π1", "{{s,p},{p}}", "{{p,q}}", "{{p,r}}"]
    assert steps["Table filling"][2] == ["{p}", "", "×", ""]
    beside = shell.run("convert", "nfa", "--to", "dfa", "--steps", "--format", "csv")
    assert "Subset construction" in beside.stderr and beside.stdout.startswith("state,a,b\n")


def test_names_stay_text_in_every_format(shell):
    def written(kind):
        return shell.run("convert", "hostile", "--format", kind).stdout

    assert "\\input" not in written("latex") and "\\textbackslash{}input" in written("latex")
    assert not any(cell.lstrip('"').startswith("=")
                   for line in written("csv").splitlines() for cell in line.split(","))
    drawn = [node.text for node in xml.fromstring(written("svg")).iter()
             if node.tag.endswith("text")]
    assert sorted(drawn) == ['=1+1"];<b>', "\\input{x}|*", "a"]
    for kind in ("csv", "markdown", "jflap"):
        shell.run("equiv", "hostile", shell.write("again", written(kind)))


def test_a_picture_without_graphviz_says_what_to_install(shell):
    done = shell.run("convert", "dfa", "--format", "svg", env={"PATH": "/nowhere"}, status=2)
    assert "graphviz" in done.stderr
    shell.run("convert", "dfa", "--format", "dot", env={"PATH": "/nowhere"})


def test_run_shows_configurations_outputs_and_an_execution(shell):
    accepted, rejected = shell.json("run", "nfa", "ab", "")["runs"]
    assert accepted["configurations"] == [["s", "p"], ["p", "q"], ["p", "r"]]
    assert (accepted["accepted"], rejected["accepted"]) == (True, False)
    assert "s -ε-> p -a-> q -b-> r" in shell.run("run", "nfa", "ab").stdout
    assert shell.json("run", "mealy", "101")["runs"][0]["outputs"] == ["o", "o", "x"]
    assert shell.json("run", "nfa", "abc", status=2)["error"]["code"] == "unknown-symbol"


def test_a_diagram_writes_a_run_of_symbols_as_a_range(shell):
    shell.write("m.csv", "state,0-9,a,b,c\n->p,q,q,p,p\n*q,-,q,q,q\n")
    drawn = shell.run("convert", "m.csv", "--format", "dot").stdout
    assert all(f'label="{label}"' in drawn for label in ("0–9, a", "b, c", "a, b, c"))
