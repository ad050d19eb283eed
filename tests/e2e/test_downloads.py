"""Each course system's download, with its mess, through grade."""
import os
import sqlite3
from contextlib import closing

import pytest

from downloads import NOOR, STATUSES, SYSTEMS, moodle, unpack, zipped

RUBRIC = """assignment: hw1
problems:
  - {id: p1, points: 10, regex: "(0|1)*1"}
  - {id: p2, points: 10, regex: "(0|1)*1"}
"""
RIGHT = "state,0,1\n->a,a,b\n*b,a,b\n"
WRONG = "state,0,1\n->a,b,a\n*b,b,a\n"


def grade(shell, submissions, *flags):
    """Each student's statuses, and all that was printed."""
    done = shell.run("grade", shell.write("hw1.yaml", RUBRIC), submissions, *flags)
    statuses = {}
    with closing(sqlite3.connect(shell.folder / "grades.db")) as database:
        for student, status in database.execute(
                "SELECT student, status FROM grades ORDER BY problem"):
            statuses[student] = (*statuses.get(student, ()), status)
    return statuses, done.stdout + done.stderr


def expected(download):
    return {download.keys[person]: statuses for person, statuses in STATUSES.items()}


@pytest.mark.parametrize("system", SYSTEMS)
def test_the_zip_as_downloaded(shell, system):
    download = SYSTEMS[system](RIGHT, WRONG)
    statuses, printed = grade(shell, shell.write("all.zip", zipped(download.files)))
    assert statuses == expected(download)
    assert system in printed.lower() and "scratch work.pdf" in printed
    assert "MACOSX" not in printed and "index.html" not in printed


@pytest.mark.parametrize("system", SYSTEMS)
def test_the_unpacked_folder_with_a_roster(shell, system):
    download = SYSTEMS[system](RIGHT, WRONG)
    unpack(shell, "in/Homework 1", download.files)
    statuses, _ = grade(shell, "in", "--roster", shell.write("roster.csv", download.roster))
    # Brightspace's roster has two namesakes whom nothing ties to the download's two.
    unmatched = ["Sam Example", "Sam Example_sexample2"] if system == "brightspace" else []
    assert statuses == expected(download) | dict.fromkeys([download.keys[NOOR], *unmatched],
                                                          ("missing", "missing"))


def test_moodle_without_folders(shell):
    download = moodle(RIGHT, WRONG, in_folders=False)
    assert grade(shell, unpack(shell, "in", download.files))[0] == expected(download)


def test_bad_files_cost_only_their_students(shell):
    unpack(shell, "in", {"ada/p1.csv": RIGHT, "ada/p2.txt": "(0+1)*1", "cut/hw1.zip": b"PK\3\4",
                         "big/hw1.zip": zipped({"p1.csv": bytes(5 << 20), "p2.csv": RIGHT}),
                         "odd/notes": ""})
    os.mkfifo(shell.folder / "in/odd/p1.csv")
    os.symlink("../ada/p1.csv", shell.folder / "in/odd/p2.csv")
    assert grade(shell, "in")[0] == {
        "ada": ("correct", "correct"), "big": ("over_limit", "correct"),
        "cut": ("unreadable", "unreadable"), "odd": ("unreadable", "unreadable")}
