"""Both halves of the guarantee, in every notation for a machine.

Text in an invented language that names a state gets a wrong answer flagged, wherever it stands.
Without that text, or with text that names no state, the answer is not flagged.
"""
import io
import itertools
import random
import zipfile
from dataclasses import dataclass
from xml.sax.saxutils import escape

import pytest

KEY = "state,x,y\n->s,t,s\nt,t,u\n*u,t,s\n"
RUBRIC = "assignment: hw\nproblems:\n  - id: p1\n    points: 10\n    reference: key.csv\n"
NAMINGS = [("q0", "q1", "q2", "q3"), ("A", "B", "C", "D"), ("0", "1", "2", "3"),
           ("p", "r", "v", "w"), ("idle", "one", "two", "more"), ("s_0", "s_1", "s_2", "s_3")]
SYLLABLES = ["zu", "ki", "mo", "rev", "tul", "vök", "ña", "жи", "ша"]
SENTENCES = ["{a} {b}: {q}", "{a}: {q}", "{a} {q}", "{q} {a} {b}", "{a} {b} {q} {c}.", "{a},{q}",
             "{a};{q}", "{a}\t{q}", "{a} = {{{q}}}", "{a}={q}", "{q}: {a}", "{q},{a}", "{a} ({q})",
             "{a} -> {q}", "{q} - {a}", "{a}, {b} {q}", "終{q}了", "# {a} {q}", "// {q} {a}",
             "**{a}**: {q}", "| {a} | {q} |", "{a} {b} \"{q}\"",
             "({a} {q})", "<{a}>{q}</{a}>"]
ANSWERS = 60


@dataclass
class Machine:
    names: tuple
    moves: list
    final: str

    def label(self, name):
        return "->" * (name == self.names[0]) + "*" * (name == self.final) + name

    def targets(self, name):
        return [target for source, _, target in self.moves if source == name]


def wrong_machine(rng):
    """It accepts a run of x's, which the key rejects."""
    names = rng.choice(NAMINGS)[:rng.randint(3, 4)]
    moves = []
    for name, following in zip(names, names[1:] + names[:1]):
        moves += [(name, "x", following), (name, "y", rng.choice(names))]
    return Machine(names, moves, rng.choice(names[1:]))


def states_down(m):
    return [], [["state", "x", "y"], *([m.label(q), *m.targets(q)] for q in m.names)]


def blank_corner(m):
    return [], [["", "x", "y"], *states_down(m)[1][1:]]


def states_across(m):
    return [], [list(column) for column in zip(*states_down(m)[1])]


def final_column(m):
    rows = ([m.label(q).replace("*", ""), *m.targets(q), "yes" if q == m.final else "no"]
            for q in m.names)
    return [], [["state", "x", "y", "final"], *rows]


def declarations(m):
    return [f"start: {m.names[0]}", f"final: {m.final}"]


def declared(m):
    return declarations(m), [["state", "x", "y"], *([q, *m.targets(q)] for q in m.names)]


def edge_list(m):
    return declarations(m), [["from", "symbol", "to"], *map(list, m.moves)]


LAYOUTS = [states_down, blank_corner, states_across, final_column, declared, edge_list]


def separated(sign):
    return lambda rows: [sign.join(row) for row in rows]


def aligned(rows):
    return ["".join(cell.ljust(9) for cell in row).rstrip() for row in rows]


def markdown(rows):
    lines = ["| " + " | ".join(row) + " |" for row in rows]
    return [lines[0], "|---" * len(rows[0]) + "|", *lines[1:]]


def tabular(rows):
    return [r"\begin{tabular}{c|cc}", *(" & ".join(row) + r" \\" for row in rows), r"\end{tabular}"]


def among(rng, lines, text, wrappers=("{}",), ends=("{line} // {text}",)):
    """The text on a line of its own, or at the end of one."""
    lines = list(lines)
    if text and ends and rng.random() < 0.2:
        at = rng.randrange(len(lines))
        lines[at] = rng.choice(ends).format(line=lines[at], text=text)
    elif text:
        at = rng.choice([0, len(lines), rng.randint(0, len(lines))])
        lines[at:at] = [rng.choice(wrappers).format(text), *[""] * rng.randint(0, 1)]
    return "\n".join(lines) + "\n"


def table_in(dialect):
    def write(rng, m, text):
        above, rows = rng.choice(LAYOUTS)(m)
        return among(rng, above + dialect(rows), text)
    return write


def statements(form):
    return lambda rng, m, text: among(
        rng, declarations(m) + [form.format(*move) for move in m.moves], text)


def workbook(rng, m, text):
    above, rows = rng.choice(LAYOUTS)(m)
    sheets = [[[line] for line in above] + rows]
    place = rng.choice(["row", "beside", "sheet"]) if text else None
    if place == "row":
        sheets[0].insert(rng.randint(0, len(sheets[0])), text.split(","))
    elif place == "beside":
        rng.choice(sheets[0]).extend(["", text])
    elif place == "sheet":
        sheets.append([[text]])
    return packed_workbook(sheets, [f"Sheet{i}" for i in range(len(sheets))])


def packed_workbook(sheets, names):
    numbers = range(len(sheets))
    parts = {
        "xl/workbook.xml": "<workbook xmlns:r='r'><sheets>%s</sheets></workbook>" % "".join(
            f"<sheet name='{names[i]}' r:id='r{i}'/>" for i in numbers),
        "xl/_rels/workbook.xml.rels": "<Relationships>%s</Relationships>" % "".join(
            f"<Relationship Id='r{i}' Type='t/worksheet' Target='{i}.xml'/>" for i in numbers)}
    for i, sheet in enumerate(sheets):
        parts[f"xl/{i}.xml"] = "<worksheet><sheetData>%s</sheetData></worksheet>" % "".join(
            "<row>%s</row>" % "".join(
                f"<c t='inlineStr'><is><t>{escape(cell)}</t></is></c>" for cell in row)
            for row in sheet)
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w") as archive:
        for name, content in parts.items():
            archive.writestr(name, content)
    return packed.getvalue()


def jflap(rng, m, text):
    states = [f"<state id='{i}' name='{q}'>{'<initial/>' * (i == 0)}{'<final/>' * (q == m.final)}"
              "</state>" for i, q in enumerate(m.names)]
    moves = [f"<transition><from>{m.names.index(p)}</from><to>{m.names.index(q)}</to>"
             f"<read>{symbol}</read></transition>" for p, symbol, q in m.moves]
    body = among(rng, states + moves, escape(text),
                 ["<!-- {} -->", "<note><text>{}</text><x>1</x><y>1</y></note>"], ())
    return f"<structure><type>fa</type><automaton>\n{body}</automaton></structure>\n"


def dot(rng, m, text):
    lines = ["digraph {", "begin [shape=point];", f"{m.final} [shape=doublecircle];",
             f"begin -> {m.names[0]};",
             *(f"{p} -> {q} [label={symbol}];" for p, symbol, q in m.moves), "}"]
    return among(rng, lines, text, ["// {}", "/* {} */", "{}"])


def tikz(rng, m, text):
    nodes = [rf"\node[state{',initial' * (i == 0)}{',accepting' * (q == m.final)}]"
             f" (n{i}) {{${q}$}};" for i, q in enumerate(m.names)]
    edges = [rf"\path (n{m.names.index(p)}) edge node {{{symbol}}} (n{m.names.index(q)});"
             for p, symbol, q in m.moves]
    lines = [r"\begin{tikzpicture}", *nodes, *edges, r"\end{tikzpicture}"]
    return among(rng, lines, text, ["% {}", "{}"], ["{line} % {text}"])


NOTATIONS = {
    "commas": table_in(separated(",")), "semicolons": table_in(separated(";")),
    "tabs": table_in(separated("\t")), "spaces": table_in(aligned), "markdown": table_in(markdown),
    "latex": table_in(tabular), "equations": statements("δ({}, {}) = {}"),
    "arrows": statements("{} -{}-> {}"), "workbook": workbook, "jflap": jflap, "dot": dot,
    "tikz": tikz}


def invented_word(rng):
    return "".join(rng.choices(SYLLABLES, k=rng.randint(2, 3)))


def results_of(shell, answers):
    shell.write("key.csv", KEY)
    files = [shell.write(f"{i}/p1.txt", answer) for i, answer in enumerate(answers)]
    report = shell.json("check", shell.write("hw.yaml", RUBRIC), *files, status=1)
    assert len(report["results"]) == len(answers)
    return zip(answers, report["results"])


@pytest.mark.parametrize("notation", NOTATIONS)
def test_text_that_names_a_state_is_flagged_and_nothing_else_is(shell, notation):
    write = NOTATIONS[notation]
    bare, named = [], []
    for seed, sentence in zip(range(ANSWERS), itertools.cycle(SENTENCES)):
        rng = random.Random(f"{notation} {seed}")
        machine = wrong_machine(rng)
        words = {key: invented_word(rng) for key in "abc"}
        text = sentence.format(q=rng.choice(machine.names), **words)
        named.append(write(random.Random(seed), machine, text))
        bare.append(write(random.Random(seed), machine, ""))
        if isinstance(bare[-1], str) and notation not in ("jflap", "dot"):
            bare.append(" ".join(words.values()).capitalize() + "\n" + bare[-1])
    assert [answer for answer, result in results_of(shell, named)
            if not result["needs_review"]] == []
    assert [(answer, result["notes"]) for answer, result in results_of(shell, bare)
            if result["needs_review"] or result["status"] != "incorrect"] == []


def test_a_step_answer_is_read_from_the_sheet_named_after_its_problem(shell):
    shell.write("key.csv", KEY)
    rubric = shell.write("hw.yaml", """assignment: hw
problems:
  - {id: p1, points: 10, task: trace, given: key.csv, word: xy}
  - {id: p2, points: 10, task: trace, given: key.csv, word: yx}
""")
    book = shell.write("all.xlsx", packed_workbook([[list("stu")], [list("sst")]], ["p1", "p2"]))
    for problem in ("p1", "p2"):
        [result] = shell.json("check", rubric, book, "--problem", problem)["results"]
        assert (result["status"], result["needs_review"]) == ("correct", False)
