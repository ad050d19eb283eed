"""What students are shown: feedback files, and `report feedback`."""
import json
import re
import stat
import unicodedata

import pytest
from graded_class import (ANSWERS, HOSTILE_NAMES, THREES, THREES_SLIP, THREES_SLIP_RENAMED,
                          THREES_WITHOUT_EMPTY, Page, grade, grade_hostile, graphviz_work,
                          is_formula, set_up, watched_graphviz)

LEVELS = ["verdict", "counterexample", "hint", "repair"]


def files_by_student(shell, *options, **keywords):
    listed = shell.json("feedback", "out/hw1", *options, **keywords)
    return {entry["student"]: shell.folder / entry["file"] for entry in listed}


@pytest.mark.parametrize("level", LEVELS)
def test_students_see_their_level_and_staff_see_all(shell, level):
    grade(shell, {"ben": {"p1": THREES_SLIP}}, credit="partial", feedback=level)
    query = "SELECT level, message FROM notes WHERE problem = 'p1'"
    notes = json.loads(set_up(shell, "report", "--json", "--sql", query).stdout)
    assert {"counterexample", "repair"} <= {note["level"] for note in notes}
    allowed = LEVELS[:LEVELS.index(level) + 1]
    page = Page(files_by_student(shell)["ben"].read_text())
    plain = files_by_student(shell, "--format", "text")["ben"].read_text()
    [own, _] = shell.json("report", "feedback", "--student", "ben")
    staff = shell.run("report", "answers").stdout
    for note in notes:
        for shown in (page.words, plain, [item["message"] for item in own["notes"]]):
            assert (note["message"] in shown) == (note["level"] in allowed)
        assert note["message"] in staff
    may_see_word = level != "verdict"
    assert ("svg" in page.tags) == ("101" in page.words) == may_see_word
    assert (own["counterexample"] is not None) == may_see_word
    assert "mistake" not in own and "r0" not in page.words


def test_a_file_is_about_one_student_and_shows_an_override(shell):
    grade(shell)
    [group] = shell.json("report", "mistakes", "--problem", "p2")
    set_up(shell, "override", "--group", group["mistake"], "p2", 2.5, "--reason", "unclear wording")
    files = files_by_student(shell, env={"PATH": "/nonexistent"})
    assert set(files) == set(ANSWERS)
    for student, path in files.items():
        words = Page(path.read_text()).words
        assert not set(words.split()) & (set(ANSWERS) - {student})
        assert "students" not in words
        assert ("unclear wording" in words) == (student in ("ben", "cleo", "zoë"))
    assert "12.5 out of 15" in Page(files["zoë"].read_text()).words


@pytest.mark.parametrize("options, folder_mode, file_mode", [
    ([], 0o700, 0o600), (["--shared"], 0o755, 0o644)])
def test_files_are_private_unless_shared(shell, options, folder_mode, file_mode):
    grade(shell, {"ada": {"p1": THREES}})
    path = files_by_student(shell, *options, umask=0o022)["ada"]
    assert path.name == "ada.html"
    assert [stat.S_IMODE(each.stat().st_mode) for each in (path, path.parent)] == [
        file_mode, folder_mode]


def test_file_names_are_safe_unique_and_lasting(shell):
    names = [*HOSTILE_NAMES, "ada", "Ada", "a da", "a-da", "a_da", "con", "COM1", "李", "?", "!",
             "x" * 250, "x" * 249, "a\\b"]
    grade(shell, {name: {"p1": THREES} for name in names})
    files = files_by_student(shell, "--format", "text")
    written = [path.name for path in (shell.folder / "out/hw1").iterdir()]
    assert len({unicodedata.normalize("NFD", name).lower() for name in written}) == len(names)
    for name in written:
        assert all(character.isalnum() or character in "._-" for character in name)
        assert name[0] != "." and not is_formula(name) and len(name.encode()) < 110
        assert name.lower().split(".")[0] not in ("con", "com1")
    assert files_by_student(shell, "--format", "text", "--student", "Ada") == {"Ada": files["Ada"]}


def test_hostile_text_stays_text(shell):
    grade_hostile(shell)
    for student, path in files_by_student(shell, env={"PATH": "/nonexistent"}).items():
        page = Page(path.read_text())
        page.assert_inert()
        assert student in page.words or "\x1b" in student
    for path in files_by_student(shell, "--format", "text").values():
        assert "\x1b" not in path.read_text()


def test_a_folder_that_cannot_be_made_is_named(shell):
    grade(shell, {"ada": {"p1": THREES}})
    assert "rubric.yaml: cannot be made a folder" in shell.run(
        "feedback", "rubric.yaml/out", status=2).stderr


def test_one_graphviz_draws_each_shape_once_and_each_student_keeps_their_names(shell):
    grade(shell, {"ada": {"p1": THREES_SLIP}, "ben": {"p1": THREES_SLIP_RENAMED},
                  "cleo": {"p1": "state,0,1\nw,v,u\nv,w,u\n->*u,u,v\n"},
                  "dev": {"p1": THREES_WITHOUT_EMPTY}})
    files = files_by_student(shell, env=watched_graphviz(shell))
    pictures = [re.search("<svg.*</svg>", path.read_text(), re.S)[0] for path in files.values()]
    names = [re.findall(r'<title>n\d</title>.*?>(\w)</text>', svg, re.S) for svg in pictures]
    assert names == [list("abc"), list("xyz"), list("uvw"), list("sabc")]
    assert graphviz_work(shell) == (1, 2)


def test_a_large_class_gets_every_diagram(shell):
    def only_word(number):
        rows = [f"q{i},{0 if number >> i & 1 else 1},q{i + 1}" for i in range(8)]
        return "from,symbol,to\n->" + "\n".join(rows) + f"\nq8,1,*end{number}\n"

    grade(shell, {f"s{i}": {"p1": only_word(i)} for i in range(230)})
    for student, path in files_by_student(shell).items():
        assert f">end{student[1:]}</text>" in path.read_text()


def test_tables_stand_in_where_graphviz_fails(shell):
    grade(shell, {"ada": {"p1": THREES_SLIP}})
    shell.write("bin/dot", "#!/bin/sh\necho '<svg>'\nexit 1\n")
    (shell.folder / "bin/dot").chmod(0o755)
    done = shell.run("feedback", "out", env={"PATH": str(shell.folder / "bin")})
    page = Page((shell.folder / "out/ada.html").read_text())
    assert "table" in page.tags and "svg" not in page.tags and "Graphviz" in done.stderr
