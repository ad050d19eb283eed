"""No output flag replaces a database, a rubric or a file that the command reads."""
import shutil

import pytest

from classroom import small_class

WRITERS = [
    ("report", "-o"), ("export", "canvas", "-o"), ("publish", "rubric.yaml", "-o"),
    ("convert", "class/ada/p1.csv", "-o"), ("gradescope", "rubric.yaml", "class/ada", "-o"),
    ("check", "rubric.yaml", "class/ben/p1.csv", "--diagram")]


def refuses(shell, arguments, target):
    before = (shell.folder / target).read_bytes()
    assert "name another file" in shell.run(*arguments, target, status=2).stderr
    assert (shell.folder / target).read_bytes() == before


@pytest.mark.parametrize("arguments", WRITERS, ids=lambda arguments: arguments[0])
def test_databases_and_rubrics_are_kept_under_any_name(shell, arguments):
    course = small_class(shell)
    course.grade_beforehand()
    shell.write("last year", course.database.read_bytes())
    shell.write("hw2.txt", "# Next week\r\nproblems:\r\n  - id: [".encode("utf-16"))
    (shell.folder / "link").symlink_to("rubric.yaml")
    for target in ("last year", "hw2.txt", "link"):
        refuses(shell, arguments, target)
    shell.run(*arguments, shell.write("old.dot", "an earlier output"), status=(0, 1))
    assert b"an earlier output" not in (shell.folder / "old.dot").read_bytes()


@pytest.mark.parametrize("arguments, target", [
    (WRITERS[2], "key/p2.csv"), (WRITERS[3], "class/ada/../ada/p1.csv"),
    (WRITERS[4], "class/ada/p2.csv"), (WRITERS[5], "class/ben/p1.csv"),
    (("init", "key", "--force", "-o"), "key/p1.csv"), (("init", "--force", "-o"), "grades.db")])
def test_what_the_command_needs_is_kept(shell, arguments, target):
    small_class(shell).grade_beforehand()
    refuses(shell, arguments, target)


@pytest.mark.parametrize("arguments", WRITERS[:2], ids=lambda arguments: arguments[0])
def test_what_was_graded_is_kept_and_an_old_output_beside_it_is_not(shell, arguments):
    course = small_class(shell)
    shell.write("class/out.txt", "an earlier output")
    shutil.make_archive(shell.folder / "download", "zip", shell.folder / "class")
    shell.run("grade", "rubric.yaml", "download.zip")
    course.hand_in("dee", p1="state,a,b\n->*s,s,s\n")
    course.grade_beforehand()
    refuses(shell, arguments, "download.zip")
    refuses(shell, arguments, "class/ben/../ada/p1.csv")
    shell.run(*arguments, "class/out.txt")
    assert b"an earlier output" not in (shell.folder / "class/out.txt").read_bytes()
