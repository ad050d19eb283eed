"""From a made-up download of each course system to the file that a gradebook imports."""
import stat

import downloads
import pytest
from downloads import ADA, CLASS, NOOR, OTHER_SAM, SAM, ZOE, email, full_name
from graded_class import HOSTILE_NAMES, THREES, THREES_SLIP, csv_rows, grade, is_formula, set_up

RUBRIC = """\
assignment: hw1
problems:
  - {id: p1, points: 10, reference: threes.csv, credit: all-or-nothing}
  - {id: p2, points: 10, reference: threes.csv, credit: all-or-nothing}
"""
# Zoë's p2 gets an override of 2.5.
TOTALS = {ADA: "20", ZOE: "12.5", SAM: "10", OTHER_SAM: "0", NOOR: "0"}


def grade_download(shell, system, with_roster=True):
    """Grades, overrides and grades again, so every file shows that the override was kept."""
    download = downloads.SYSTEMS[system](THREES, THREES_SLIP)
    shell.write("threes.csv", THREES)
    command = ["grade", shell.write("hw1.yaml", RUBRIC),
               shell.write("download.zip", downloads.zipped(download.files))]
    if with_roster:
        command += ["--roster", shell.write("roster.csv", download.roster)]
    set_up(shell, *command)
    set_up(shell, "override", download.keys[ZOE], "p2", 2.5, "--reason", "nearly")
    shell.write("hw1.yaml", RUBRIC.replace("id: p1,", "id: p1, prompt: Threes.,"))
    set_up(shell, *command)
    return download


def export(shell, system, *options):
    done = shell.run("export", system, *options)
    heading, *rows = csv_rows(done.stdout)
    return heading, rows, done.stderr


def test_canvas(shell):
    grade_download(shell, "canvas")
    heading, [points, *rows], remarks = export(shell, "canvas", "--column", "Homework 1 (77)")
    assert heading == ["Student", "ID", "SIS User ID", "SIS Login ID", "Section", "Homework 1 (77)"]
    assert points == ["Points Possible", "", "", "", "", "20"]
    assert sorted(row[1:] for row in rows) == [
        [str(p.number), p.sis, p.login, "Section A", TOTALS[p]] for p in CLASS]
    assert "no usable" not in remarks


def test_moodle(shell):
    grade_download(shell, "moodle")
    heading, rows, _ = export(shell, "moodle")
    assert heading == ["Email address", "Full name", "hw1"]
    assert sorted(rows) == sorted([email(p), full_name(p), TOTALS[p]] for p in CLASS)


def test_moodle_without_a_roster_has_only_the_worksheet(shell):
    grade_download(shell, "moodle", with_roster=False)
    heading, rows, _ = export(shell, "moodle-worksheet")
    assert heading == ["Identifier", "Full name", "Grade", "Maximum Grade", "Last modified (grade)"]
    assert sorted(rows) == [
        [f"Participant {p.number}", full_name(p), TOTALS[p], "20", "-"] for p in CLASS[:4]]
    assert "moodle-worksheet" in shell.run("export", "moodle", "-o", "out.csv", status=2).stderr
    assert not (shell.folder / "out.csv").exists()
    # A participant number would be somebody else's id in Canvas.
    assert {row[1] for row in export(shell, "canvas")[1]} == {""}


def test_blackboard(shell):
    grade_download(shell, "blackboard")
    heading, rows, _ = export(shell, "blackboard")
    assert heading == ["Username", "hw1"]
    assert dict(rows) == {p.login: TOTALS[p] for p in CLASS}


def test_brightspace_names_the_namesakes_that_its_roster_cannot_tell_apart(shell):
    download = grade_download(shell, "brightspace")
    heading, rows, remarks = export(shell, "brightspace")
    assert heading == ["OrgDefinedId", "Username", "hw1 Points Grade", "End-of-Line Indicator"]
    assert sorted(rows) == [[p.sis, p.login, TOTALS[p], "#"] for p in (ADA, ZOE)]
    for namesake in (SAM, OTHER_SAM):
        assert f"  {download.keys[namesake]}: {TOTALS[namesake]}\n" in remarks


def test_gradescope_to_canvas_and_moodle(shell):
    grade_download(shell, "gradescope")
    assert {row[2]: row[-1] for row in export(shell, "canvas")[1][1:]} == {
        p.sis: TOTALS[p] for p in CLASS}
    assert {row[0]: row[-1] for row in export(shell, "moodle")[1]} == {
        email(p): TOTALS[p] for p in CLASS}


def test_moodle_uses_the_best_filled_identifier_and_names_who_is_left_out(shell):
    roster = shell.write("roster.csv", "Username,ID number,Email address\n"
                         "ada,1,ada@example.edu\nben,2,\ncleo,3,\n")
    grade(shell, {name: {"p1": THREES} for name in ("ada", "ben", "stranger")},
          options=["--roster", roster])
    heading, rows, remarks = export(shell, "moodle")
    assert heading[0] == "ID number"
    assert [(row[0], row[-1]) for row in rows] == [("1", "10"), ("2", "10")]
    assert "  stranger: 10\n" in remarks and 'cleo: the work of "stranger" may be' in remarks


def test_a_rosters_numbers_go_only_to_their_own_system(shell):
    roster = shell.write("roster.csv", "Identifier,Full name\nParticipant 7,Ada\n")
    grade(shell, {"ada": {"p1": THREES}}, options=["--roster", roster])
    assert export(shell, "moodle-worksheet")[1][0][0] == "Participant 7"
    assert export(shell, "canvas")[1][1][1] == ""


def test_hostile_names_stay_text_and_unmatched_students_stay_in_canvas(shell):
    grade(shell, {name: {"p1": THREES, "p2": "?"} for name in HOSTILE_NAMES})
    done = shell.run("export", "canvas", "--column", "=2+2", "-o", "out.csv", umask=0o022)
    path = shell.folder / "out.csv"
    assert stat.S_IMODE(path.stat().st_mode) == 0o600
    rows = csv_rows(path.read_text())
    assert len(rows) == 2 + len(HOSTILE_NAMES)
    assert all(len(row) == 6 and not any(map(is_formula, row)) for row in rows)
    assert "\x1b" not in done.stderr + path.read_text()
    assert done.stderr.count(": 10\n") == len(HOSTILE_NAMES)
    assert f"{len(HOSTILE_NAMES)} answers still wait for review" in done.stderr


@pytest.mark.parametrize("typed, advice", [("canvass", '"canvas"'), ("sakai", "moodle-worksheet")])
def test_an_unknown_system(shell, typed, advice):
    assert advice in shell.run("export", typed, status=2).stderr
