"""A small invented class for the tests of reports, with its grades known in advance."""
import csv
import io
import os
import shutil
from html.parser import HTMLParser

from conftest import PLAIN_PROGRAM

THREES = "state,0,1\n->*r0,r0,r1\nr1,r2,r0\nr2,r1,r2\n"
# One wrong move: it accepts "101".
THREES_SLIP = "state,0,1\n->*a,a,b\nb,c,a\nc,b,a\n"
THREES_SLIP_RENAMED = "state,0,1\n->*x,x,y\ny,z,x\nz,y,x\n"
# Wrong on the empty word alone.
THREES_WITHOUT_EMPTY = "state,0,1\n->s,a,b\n*a,a,b\nb,c,a\nc,b,c\n"
ENDS_IN_1 = "state,0,1\n->n,n,y\n*y,n,y\n"
HAS_A_1 = "state,0,1\n->n,n,y\n*y,y,y\n"
UNREADABLE = "state,0,1\n->n,n,q7\n*y,n,y\n"

RUBRIC = """\
assignment: {assignment}
problems:
  - id: p1
    prompt: Binary numbers divisible by 3.
    points: 10
    reference: threes.csv
    credit: {credit}
    feedback: {feedback}
  - id: p2
    points: 5
    reference: ends.csv
    credit: all-or-nothing
    feedback: {feedback}
"""

ANSWERS = {
    "ada": {"p1": THREES, "p2": ENDS_IN_1},
    "ben": {"p1": THREES_SLIP, "p2": HAS_A_1},
    "cleo": {"p1": THREES_SLIP_RENAMED, "p2": HAS_A_1},
    "dev": {"p1": THREES_WITHOUT_EMPTY, "p2": UNREADABLE},
    "eve": {"p1": THREES},
    "zoë": {"p1": THREES, "p2": HAS_A_1},
}

HOSTILE_NAMES = [
    "=1+1", "@SUM(A1)", "+A1", "-2+3", "<img src=x onerror=alert(1)>", "<!--<script>",
    "\"'><b>&amp;", "red\x1b[31m\x9b2J", "two\nlines", "a,b;c", "'; DROP TABLE result; --",
]
HOSTILE_STATE = "</script><i>x"
HOSTILE_ANSWER = f"state,0,1\n->*a,a,{HOSTILE_STATE}\n{HOSTILE_STATE},c,a\nc,{HOSTILE_STATE},a\n"


def set_up(shell, *arguments):
    """A command that is tested elsewhere, so it need not pay for the sanitizers."""
    return shell.run(*arguments, program=PLAIN_PROGRAM)


def write_rubric(shell, assignment="hw1", credit="all-or-nothing", feedback="hint"):
    shell.write("threes.csv", THREES)
    shell.write("ends.csv", ENDS_IN_1)
    return shell.write(
        "rubric.yaml", RUBRIC.format(assignment=assignment, credit=credit, feedback=feedback))


def grade(shell, answers=None, options=(), assignment="hw1", **rubric):
    for student, files in (answers or ANSWERS).items():
        for problem, content in files.items():
            shell.write(f"{assignment}/{student}/{problem}.csv", content)
    set_up(shell, "grade", write_rubric(shell, assignment, **rubric), assignment, *options)
    return shell


def grade_hostile(shell):
    grade(shell, {name: {"p1": HOSTILE_ANSWER} for name in HOSTILE_NAMES})
    set_up(shell, "override", "=1+1", "p1", 1, "--reason", "=cmd|<b>\x1b[2J")
    return shell


def watched_graphviz(shell):
    """An environment whose `dot` is the real one, but keeps a copy of what it is given."""
    shell.write("bin/dot", f'#!/bin/sh\ntee "given.$$" | {shutil.which("dot")} "$@"\n')
    (shell.folder / "bin/dot").chmod(0o755)
    return {"PATH": f"{shell.folder}/bin:{os.environ['PATH']}"}


def graphviz_work(shell):
    """The processes and graphs since the last call."""
    given = list(shell.folder.glob("given.*"))
    graphs = sum(path.read_text().count("digraph") for path in given)
    for path in given:
        path.unlink()
    return len(given), graphs


def csv_rows(content):
    return list(csv.reader(io.StringIO(content, newline=""), strict=True))


def is_formula(cell):
    return cell != "-" and cell.lstrip().startswith(("=", "+", "-", "@"))


class Page(HTMLParser):
    """The tags, attributes and visible words of a page."""

    def __init__(self, markup):
        super().__init__()
        self.tags, self.attributes, self.words = [], [], ""
        self._hidden = False
        self.feed(markup)

    def handle_starttag(self, tag, attrs):
        self.tags.append(tag)
        self.attributes += attrs
        self._hidden = tag in ("script", "style")

    def handle_endtag(self, tag):
        self._hidden = False

    def handle_data(self, data):
        if not self._hidden:
            self.words += data

    def assert_inert(self, scripts=0):
        assert not {"img", "b", "i", "link", "iframe"} & set(self.tags)
        assert self.tags.count("script") == scripts
        for name, value in self.attributes:
            assert not name.startswith("on") and name not in ("src", "style")
            assert not name.endswith("href") or value.startswith("#")
