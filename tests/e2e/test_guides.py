"""Runs the commands of the two guides, in order, exactly as they are printed."""
import re
import shlex
import signal
import subprocess
import urllib.request
import zipfile

import downloads
from conftest import PLAIN_PROGRAM, ROOT
from graded_class import ENDS_IN_1, THREES, THREES_WITHOUT_EMPTY, Page, csv_rows

RUBRIC = """\
assignment: hw1
problems:
  - {id: p1, points: 10, reference: threes.csv}
  - {id: p2, points: 10, reference: threes.csv}
"""


def blocks(guide, language):
    return re.findall(rf"```{language}\n(.*?)```", (ROOT / "docs" / guide).read_text(), re.S)


def fetch_served_page(shell, arguments):
    """Adds --port 0, since the default port may be in use."""
    with subprocess.Popen([PLAIN_PROGRAM, *arguments, "--port", "0"], cwd=shell.folder,
                          stdout=subprocess.PIPE, encoding="utf-8") as server:
        try:
            address = re.search(r"http://127\.0\.0\.1:\d+/\w*/?", server.stdout.readline())[0]
            direct = urllib.request.build_opener(urllib.request.ProxyHandler({}))
            with direct.open(address, timeout=60) as response:
                return response.read().decode()
        finally:
            server.send_signal(signal.SIGINT)


def follow(shell, guide):
    """The output of each command, by its arguments."""
    outputs = {}
    for line in "".join(blocks(guide, "sh")).splitlines():
        program, *arguments = shlex.split(line)
        assert program == "fsmgrade"
        outputs[" ".join(arguments)] = (
            fetch_served_page(shell, arguments) if arguments[0] == "review"
            else shell.run(*arguments, program=PLAIN_PROGRAM).stdout)
    return outputs


def test_the_guide_for_tas(shell):
    download = downloads.canvas(THREES, THREES_WITHOUT_EMPTY)
    shell.write("emailed/nexample/p1.csv", THREES)
    shell.write("submissions.zip", downloads.zipped(download.files))
    shell.write("gradebook.csv", download.roster)
    shell.write("threes.csv", THREES)
    shell.write("hw1.yaml", RUBRIC)
    outputs = follow(shell, "guide-ta.md")
    assert "5 students · 2 problems" in Page(outputs["review"]).words
    rows = csv_rows((shell.folder / "import.csv").read_text())
    assert rows[0][-1] == "Homework 1 (77)"
    assert {row[1]: row[-1] for row in rows[2:]} == {
        "101": "20", "102": "16.5", "103": "10", "104": "6.5", "105": "0"}
    assert len(zipfile.ZipFile(shell.folder / "feedback.zip").namelist()) == 4
    assert "one wrong arrow" in outputs["report history --student z_example"]
    assert shell.json("report", "--student", "nexample")[0]["total"] == 10


def test_the_guide_for_instructors(shell):
    shell.write("submissions.zip", downloads.zipped(downloads.moodle(THREES, ENDS_IN_1).files))
    outputs = follow(shell, "guide-instructor.md")
    assert 'id="checker"' in (shell.folder / "hw1.html").read_text()
    assert (shell.folder / "autograder.zip").read_bytes().startswith(b"PK")
    assert "4 students · 2 problems" in Page((shell.folder / "report.html").read_text()).words
    assert "Sam Example_104" in list(outputs.values())[-1]
