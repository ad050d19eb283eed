"""`init` and `lint`."""
import re

from conftest import ROOT

EVEN = "state,0,1\n->*even,odd,even\nodd,even,odd\n"
NFA = 'state,a,b\n->p,"p,q",p\n*q,-,-\n'
MOORE = "state,a,b,output\n->p,q,p,0\nq,p,q,1\n"


def words(listed):
    return ["".join(word) for word in listed]


def test_init_writes_a_rubric_that_grades(shell):
    assert "fsmgrade lint rubric.yaml" in shell.run("init").stdout
    assert shell.json("lint", "rubric.yaml")["notes"] == []
    shell.write("p1.csv", "state,0,1\n->a,b,a\nb,b,c\n*c,b,a\n")
    assert shell.json("check", "rubric.yaml", "p1.csv")["results"][0]["score"] == 10


def test_every_commented_setting_of_init_works(shell):
    written = shell.run("init", "-o", "-").stdout
    enabled, count = re.subn(r"(?m)^( *)# (- id: |  \w+: |[a-z_]+: )", r"\1\2", written)
    assert count == 9
    shell.write("nfa.csv", NFA)
    assert len(shell.json("lint", shell.write("hw.yaml", enabled))["problems"]) == 3


def test_init_keeps_an_existing_file_unless_forced(shell):
    shell.write("rubric.yaml", "mine")
    assert "--force" in shell.run("init", status=2).stderr
    assert (shell.folder / "rubric.yaml").read_text() == "mine"
    shell.run("init", "--force")
    shell.run("lint", "rubric.yaml")


def test_init_from_a_folder(shell):
    files = {"p10.csv": EVEN, "p2.csv": NFA, 'the "#1": café.csv': MOORE, "p2.txt": EVEN,
             "scan.pdf": "%PDF-1.4\n", ".DS_Store": "\0", "README.md": "Keys"}
    for name, content in files.items():
        shell.write(f"hw 3/solutions/{name}", content)
    (shell.folder / "out").mkdir()
    left_out = shell.run("init", "hw 3/solutions", "-o", "out/rubric.yaml").stderr
    assert re.findall(r"left out (\S+):", left_out) == ["p2.txt", "scan.pdf"]
    report = shell.json("lint", "out/rubric.yaml")
    assert report["assignment"] == "hw 3"
    assert [each["problem"] for each in report["problems"]] == ["p2", "p10", "the-1-caf"]
    written = (shell.folder / "out/rubric.yaml").read_text()
    assert re.findall(r"machine: (\w+)", written) == ["nfa", "dfa", "moore"]
    assert '"../hw 3/solutions/p2.csv"' in written
    shell.run("check", "out/rubric.yaml", "hw 3/solutions/p2.csv", "hw 3/solutions/p10.csv")


def test_init_writes_nothing_without_machines(shell):
    shell.write("keys/scan.pdf", "%PDF-1.4\n")
    assert shell.json("init", "keys", status=2)["error"]["code"] == "no-problems"
    assert shell.json("init", "nowhere", status=2)["error"]["file"] == "nowhere"
    assert not (shell.folder / "rubric.yaml").exists()


def test_lint_shows_what_the_references_say(shell):
    shell.write("even.csv", EVEN)
    shell.write("moore.csv", MOORE)
    shell.write("hw.yaml", "problems:\n- {id: a, points: 2, reference: even.csv}\n"
                "- {id: b, points: 3, reference: moore.csv}\n"
                "- {id: c, points: 1, regex: '(0|1)*'}\n")
    report = shell.json("lint", "hw.yaml")
    even, moore, everything = report["problems"]
    assert (report["points"], even["minimal_states"]) == (6, 2)
    assert words(even["accepted"]) == ["", "1", "00", "11", "001", "010"]
    assert words(even["rejected"]) == ["0", "01", "10", "000", "011", "101"]
    assert moore["runs"][2] == {"word": ["a", "a"], "outputs": ["0", "1", "0"]}
    assert everything["rejected"] == []
    assert [(each["code"], each["line"]) for each in report["notes"]] == [("universal-language", 4)]
    shown = shell.run("lint", "hw.yaml").stdout
    assert 'ε, "1", "00"' in shown and "accepts every word" in shown


def test_lint_samples_one_of_many_like_symbols_and_compares_given_machines(shell):
    shell.write("hw.yaml", "problems:\n- {id: a, alphabet: [0-9, x], regex: '[0-9]x?[0-9]'}\n"
                "- {id: b, task: compare, given: [{regex: 'a*b'}, {regex: 'a?b'}]}\n")
    assert words(shell.json("lint", "hw.yaml")["problems"][0]["accepted"]) == ["00", "0x0"]
    assert 'differ on "aab"' in shell.run("lint", "hw.yaml").stdout
    shell.write("hw.yaml", "problems:\n- {id: a, reference: '(0|1)*'}\n")
    assert 'under the key "regex"' in shell.run("lint", "hw.yaml", status=2).stderr


def test_the_rubric_in_the_manual_is_sound(shell):
    page = (ROOT / "docs/rubrics.md").read_text()
    example = re.search(r"```yaml\n(.*?)```", page, re.S)[1]
    report = shell.json("lint", shell.write("hw1.yaml", example))
    assert report["notes"] == [] and len(report["problems"]) == example.count("- id:")
    shell.write("hw1.yaml", example.replace("points: 10", "pionts: 10"))
    assert 'did you mean "points"' in shell.run("lint", "hw1.yaml", status=2).stderr


def test_a_mistake_in_a_machine_names_that_file(shell):
    shell.write("hw/keys/p1.csv", "state,0,1\n->*q0,q1,q0\nq1,q7,q1\n")
    shell.write("hw/hw.yaml", "problems:\n- {id: p1, reference: keys/p1.csv}\n")
    error = shell.json("lint", "hw/hw.yaml", status=2)["error"]
    assert (error["file"], error["line"], error["column"]) == ("hw/keys/p1.csv", 3, 2)
