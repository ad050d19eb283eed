"""Help, usage errors and what every command shares."""
import os
import pty
import re
import shutil
import subprocess

import pytest

from conftest import PROGRAM, ROOT

EVEN = "state,a\n->*p,q\nq,p\n"


def test_every_command_has_help_with_an_example(shell):
    commands = re.findall(r"^  ([a-z-]+)  ", shell.run("--help").stdout, re.M)
    assert {"grade", "check", "equiv", "report", "override", "convert", "run", "init", "lint",
            "publish", "serve"} <= set(commands)
    for command in commands:
        shown = shell.run(command, "--help").stdout
        assert f"fsmgrade {command}" in shown.split("Examples:")[1]
        # Completion reads the choices of a flag from one line.
        assert max(len(line) for line in shown.splitlines() if line.count("|") < 5) <= 100
    assert re.fullmatch(r"fsmgrade \d+\.\d+\.\d+\n", shell.run("--version").stdout)


@pytest.mark.parametrize("arguments, says", [
    (["equvi"], 'did you mean "equiv"'),
    (["equiv", "a"], "too few arguments"),
    (["equiv", "a", "b", "--metod=both"], "did you mean --method"),
    (["equiv", "a", "b", "--method", "guess"], "both|product|isomorphism"),
    (["equiv", "a", "b", "--max-states", "many"], "positive number"),
    (["equiv", "absent.csv", "b"], "No such file"),
])
def test_trouble_is_told_as_text_or_as_one_json_value(shell, arguments, says):
    plain = shell.run(*arguments, status=2)
    assert says in plain.stderr and plain.stdout == ""
    assert says in shell.json(*arguments, status=2)["error"]["message"]


def test_a_limit_names_the_flag_that_raises_it(shell):
    shell.write("even.csv", EVEN)
    for flag in ("--max-file-bytes", "--max-states", "--max-steps"):
        error = shell.json("equiv", "even.csv", "even.csv", flag, 1, status=2)["error"]
        assert error["code"] == "over-limit" and flag in error["message"]
        shell.run("equiv", "even.csv", "even.csv", flag, "1KiB")


@pytest.mark.parametrize("no_color, coloured", [("", True), ("1", False)])
def test_colour_is_for_a_terminal_without_no_color(shell, no_color, coloured):
    path = shell.folder / shell.write("even.csv", EVEN)
    screen, terminal = pty.openpty()
    subprocess.run([PROGRAM, "equiv", path, path], stdout=terminal, check=True,
                   env={**os.environ, "TERM": "xterm", "NO_COLOR": no_color})
    assert (b"\x1b[" in os.read(screen, 1000)) == coloured
    assert "\x1b" not in shell.run("equiv", path, path).stdout
    os.close(screen)
    os.close(terminal)


@pytest.mark.parametrize("arguments", [["convert"], ["convert", "--json"], ["run", "aa"]])
def test_a_closed_pipe_is_an_error(shell, arguments):
    path = shell.folder / shell.write("even.csv", EVEN)
    reader, writer = os.pipe()
    os.close(reader)
    done = subprocess.run([PROGRAM, arguments[0], path, *arguments[1:]], stdout=writer,
                          stderr=subprocess.PIPE, text=True)
    os.close(writer)
    assert done.returncode == 2 and "Broken pipe" in done.stderr


@pytest.mark.parametrize("file, include", [
    ("grader/read/x.c", '"grader/store/store.h"'),
    ("core/x.c", '"grader/support/text.h"'),
    ("core/x.c", "<stdio.h>"),
    ("grader/read/x.c", '"core/internal/keys.h"'),
])
def test_an_include_that_points_the_wrong_way_is_caught(shell, file, include):
    shell.write("core/fine.c", '#include "core/types.h"\n')
    shell.write("grader/read/fine.c", '#include "core/types.h"\n')
    (shell.folder / "docs").mkdir()
    shutil.copy(ROOT / "docs/architecture.md", shell.folder / "docs")
    check = [ROOT / "tools/check-includes", shell.folder]
    subprocess.run(check, check=True)
    shell.write(file, f"#include {include}\n")
    done = subprocess.run(check, capture_output=True, text=True)
    assert done.returncode != 0 and done.stdout.startswith(f"{file}:1: ")


def test_files_that_call_each_other_in_a_circle_are_caught(shell):
    def check_with(caller, callee):
        name = os.path.basename(caller)
        shell.write(f"{caller}.c", f"int {callee}(void); int {name}(void) {{ return {callee}(); }}")
        target = shell.folder / f"build/objects/{caller}.o"
        target.parent.mkdir(parents=True, exist_ok=True)
        subprocess.run(["cc", "-c", "-o", target, shell.folder / f"{caller}.c"], check=True)
        return subprocess.run([ROOT / "tools/check-cycles", shell.folder], capture_output=True,
                              text=True)

    check_with("core/last", "rand")
    check_with("grader/middle", "last")
    assert check_with("grader/first", "middle").returncode == 0
    done = check_with("core/last", "first")
    assert done.returncode != 0 and "grader/middle.c" in done.stdout


def test_help_lists_only_the_limits_that_matter(shell):
    shown = {command: shell.run(command, "--help").stdout.count("--max-")
             for command in ("override", "export", "lint", "equiv", "grade")}
    assert shown == {"override": 0, "export": 0, "lint": 5, "equiv": 5, "grade": 7}
    assert shell.json("undo", "--max-zip-entries", 5, status=2)["error"]["code"] == "no-database"


def test_slow_work_shows_that_it_goes_on_and_wipes_the_line(shell):
    os.mkfifo(shell.folder / "slow.csv")
    screen, terminal = pty.openpty()
    with subprocess.Popen([PROGRAM, "run", "slow.csv", "aa"], cwd=shell.folder, stdout=terminal,
                          stderr=terminal, env={**os.environ, "TERM": "xterm"}):
        os.close(terminal)
        shown = b""
        while b"Working, " not in shown:
            shown += os.read(screen, 1000)
        shell.write("slow.csv", EVEN)
        while b"accept" not in shown:
            shown += os.read(screen, 1000)
    os.close(screen)
    assert b" s\x1b[K\r\x1b[K" in shown
