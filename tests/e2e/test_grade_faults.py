"""No fault loses a grade or leaves half a run."""
import os
import random
import resource
import shutil
import signal
import sqlite3
import stat
import subprocess
import tempfile
import time
import zipfile
from contextlib import closing
from pathlib import Path

import pytest

from classroom import ENDS_B, EVEN, HAS_B, ODD, Course, small_class
from conftest import PLAIN_PROGRAM, PROGRAM, ROOT, Shell

GRADE = ("grade", "rubric.yaml", "class")
NOBODY = 65534


@pytest.fixture
def course(shell):
    return small_class(shell)


@pytest.fixture
def heavy(course):
    """Graded once, then given more new answers than SQLite's cache holds."""
    course.grade_beforehand()
    padding = ("# " + "x" * 98 + "\n") * 200
    for number in range(200):
        course.hand_in(f"s{number:03}", p1=EVEN + padding, p2=HAS_B + padding)
    return course


def start(course, *arguments, program=PROGRAM, **options):
    options = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, **options}
    return subprocess.Popen([program, *arguments], cwd=course.shell.folder, text=True, **options)


def database_files(course):
    return {path.name: path.read_bytes() for path in course.shell.folder.glob("grades.db*")}


def limited(kind, amount):
    return lambda: resource.setrlimit(kind, (amount, amount))


def pause_once_writing(course, process):
    """Lets the run go on in short bursts until it has a journal. False if it ended first."""
    while True:
        process.send_signal(signal.SIGSTOP)
        if process.returncode is not None:
            return False
        event = os.waitid(os.P_PID, process.pid, os.WSTOPPED | os.WEXITED | os.WNOWAIT)
        if event.si_code != os.CLD_STOPPED:
            return False
        if course.database.with_name("grades.db-journal").exists():
            return True
        process.send_signal(signal.SIGCONT)
        time.sleep(0.0005)


def test_a_killed_run_leaves_all_of_itself_or_nothing(heavy):
    dice = random.Random(9)
    before = heavy.database.read_bytes()
    earlier = heavy.query("SELECT * FROM grades")
    counts = set()
    for attempt in range(12):
        heavy.database.with_name("grades.db-journal").unlink(missing_ok=True)
        heavy.database.write_bytes(before)
        process = start(heavy, *GRADE, program=PLAIN_PROGRAM)
        if pause_once_writing(heavy, process) and attempt > 0:
            process.send_signal(signal.SIGCONT)
            time.sleep(dice.uniform(0, 0.01 * attempt))
        process.kill()
        process.communicate()
        if attempt % 2:
            heavy.shell.run("report", program=PLAIN_PROGRAM)
        assert heavy.query("PRAGMA integrity_check") == [("ok",)]
        grades = heavy.query("SELECT * FROM grades")
        assert grades[:6] == earlier
        counts.add((len(grades), len(heavy.query("SELECT * FROM runs"))))
    assert (6, 1) in counts and counts <= {(6, 1), (406, 2)}


@pytest.mark.parametrize("is_first_run", [False, True])
def test_ctrl_c_says_what_was_kept(heavy, is_first_run):
    if is_first_run:
        heavy.database.unlink()
    before = database_files(heavy)
    process = start(heavy, *GRADE, preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL))
    assert pause_once_writing(heavy, process)
    process.send_signal(signal.SIGINT)
    process.send_signal(signal.SIGCONT)
    shown, said = process.communicate()
    assert (process.returncode, shown) == (2, "")
    assert "nothing from this run was stored" in said and "earlier grades" in said
    assert database_files(heavy) == before


@pytest.mark.parametrize("room, is_first_run",
                         [(0, True), (1 << 20, True), (0, False), (1 << 20, False)])
def test_a_full_disk(heavy, room, is_first_run):
    if is_first_run:
        heavy.database.unlink()
    before = database_files(heavy)
    said = heavy.grade(status=2, program=PLAIN_PROGRAM,
                       preexec_fn=limited(resource.RLIMIT_FSIZE, room)).stderr
    assert "full" in said and "nothing was changed" in said
    assert database_files(heavy) == before


@pytest.mark.parametrize("is_first_run", [False, True])
def test_a_read_only_folder(is_first_run):
    # Root may write anywhere, and nobody else may enter pytest's own folders.
    with tempfile.TemporaryDirectory() as name:
        course = small_class(Shell(Path(name)))
        program = shutil.copy(PLAIN_PROGRAM, name)
        if not is_first_run:
            course.grade_beforehand()
            course.database.chmod(0o666)
            course.hand_in("dee", p1=EVEN)
        before = database_files(course)
        os.chmod(name, 0o555)
        user = {"program": program, "user": NOBODY if os.geteuid() == 0 else None}
        assert "read-only" in course.grade(status=2, **user).stderr
        if not is_first_run:
            assert "ada" in course.shell.run("report", **user).stdout
        assert database_files(course) == before


@pytest.mark.parametrize("arguments", [GRADE, ("override", "ben", "p1", "5", "--reason", "x")])
def test_a_closed_pipe(course, arguments):
    course.grade_beforehand()
    course.hand_in("dee", p1=EVEN)
    before = database_files(course)
    reading, writing = os.pipe()
    os.close(reading)
    process = start(course, *arguments, stdout=writing)
    os.close(writing)
    assert "closed pipe" in process.communicate()[1] and process.returncode == 2
    assert database_files(course) == before


def make_newer(course):
    course.grade_beforehand()
    course.query("PRAGMA user_version = 999")


def make_damaged(course):
    course.grade_beforehand()
    os.truncate(course.database, course.database.stat().st_size // 2)


@pytest.mark.parametrize("make, code", [
    (lambda course: course.database.write_text("student,score\nada,10\n"), "not-a-database"),
    (lambda course: course.database.write_text("x"), "not-a-database"),
    (lambda course: course.query("CREATE TABLE grades (student)"), "not-a-database"),
    (make_newer, "newer-database"),
    (make_damaged, "damaged-database"),
])
def test_a_file_that_is_not_ours_is_left_alone(course, make, code):
    make(course)
    before = database_files(course)
    for arguments in (GRADE, ("override", "ben", "p1", "5", "--reason", "x"), ("report",)):
        error = course.shell.json(*arguments, status=2)["error"]
        assert (error["code"], error["file"]) == (code, "grades.db")
    assert database_files(course) == before


def test_odd_database_paths(course):
    assert "folder does not exist" in course.grade("--db", "no/grades.db", status=2).stderr
    assert "class" in course.grade("--db", "class", status=2).stderr
    course.grade("--db", "", status=2)
    course.grade("--db", ":memory:")
    assert (course.shell.folder / ":memory:").stat().st_size > 0


def test_two_runs_and_a_report_wait_their_turn(course):
    course.grade_beforehand()
    course.hand_in("dee", folder="one", p1=EVEN)
    course.hand_in("eli", folder="two", p1=ODD)
    with closing(sqlite3.connect(course.database, isolation_level=None)) as holder:
        holder.execute("BEGIN EXCLUSIVE")
        waiting = [start(course, *arguments) for arguments in (
            ("grade", "rubric.yaml", "one"), ("grade", "rubric.yaml", "two"), ("report",))]
        for process in waiting:
            assert "waiting" in process.stderr.readline()
    for process in waiting:
        process.communicate()
        assert process.returncode == 0
    assert course.query("SELECT count(*) FROM grades") == [(10,)]
    assert course.query("PRAGMA journal_mode") == [("delete",)]


def test_a_run_outlives_the_failed_first_run_that_it_waited_for(heavy):
    heavy.database.unlink()
    first = start(heavy, *GRADE)
    assert pause_once_writing(heavy, first)
    second = start(heavy, *GRADE, program=PLAIN_PROGRAM)
    assert "waiting" in second.stderr.readline()
    first.terminate()
    first.send_signal(signal.SIGCONT)
    first.communicate()
    second.communicate()
    assert (first.returncode, second.returncode) == (2, 0)
    assert heavy.query("SELECT count(*) FROM grades") == [(406,)]


@pytest.mark.parametrize("flags, mode", [((), 0o600), (("--shared",), 0o664)])
def test_the_database_is_private_unless_shared(course, flags, mode):
    course.grade(*flags, umask=0o002)
    assert stat.S_IMODE(course.database.stat().st_mode) == mode


def nth_from_the_end(n):
    rows = [f"q{i},q{i + 1},q{i + 1}" for i in range(1, n)]
    return "\n".join(["state,a,b", '->q0,"{q0,q1}",q0', *rows, f"*q{n},-,-"]) + "\n"


def hand_in_bad_files(course):
    """Returns the statuses that each student may get."""
    folder = course.shell.folder / "class"
    refused = {"unreadable", "over_limit"}
    course.hand_in("blowup", p1=nth_from_the_end(40))
    course.hand_in("noise", p1=random.Random(1).randbytes(1 << 20))
    course.hand_in("braces", p1="state,a,b\n->q0," + "{" * 500_000 + ",q0\n")
    course.hand_in("xml", p1="<structure>" + "<a>" * 500_000)
    for name in ("line", "pipe", "link", "bomb", "escape"):
        (folder / name).mkdir()
    with open(folder / "line/p1.csv", "wb") as line:
        line.write(b"x" * (5 << 20))
        line.truncate(80_000_000)
    os.mkfifo(folder / "pipe/p1.csv")
    (folder / "link/p1.csv").symlink_to("../../key/p1.csv")
    with zipfile.ZipFile(folder / "bomb/work.zip", "w", zipfile.ZIP_DEFLATED) as bomb:
        bomb.writestr("p1.csv", b"0" * (20 << 20))
        bomb.infolist()[0].file_size = 100
    with zipfile.ZipFile(folder / "escape/work.zip", "w") as escape:
        escape.writestr("../../p1.csv", ODD)
    return {"blowup": {"over_limit"}, "line": {"over_limit"}, "noise": refused, "braces": refused,
            "xml": refused, "pipe": {"unreadable"}, "link": {"unreadable"}, "bomb": refused,
            "escape": {"unreadable", "missing", "incorrect"}}


def test_bad_files_do_not_stop_a_batch_under_a_memory_cap(shell):
    course = Course(shell)
    allowed = hand_in_bad_files(course)
    for number in range(100):
        course.hand_in(f"good{number}", p1=EVEN, p2=ENDS_B)
        allowed[f"good{number}"] = {"correct"}
    course.grade("--jobs", 200, program=PLAIN_PROGRAM,
                 preexec_fn=limited(resource.RLIMIT_AS, 1 << 30))
    statuses = dict(course.query("SELECT student, status FROM grades WHERE problem = 'p1'"))
    assert {name: statuses[name] for name in allowed if statuses[name] not in allowed[name]} == {}
    assert not (shell.folder / "p1.csv").exists()


def test_a_very_large_answer_is_graded_and_stored_whole(course):
    padded = EVEN + ("# " + "x" * 998 + "\n") * 600
    course.hand_in("dee", p1=padded, p2=padded)
    course.grade("--jobs", 4)
    assert course.grade_of("dee", "p1", "status, content") == ("correct", padded.encode())
    assert course.grade_of("dee", "p2", "status, counterexample") == ("incorrect", "")


def test_running_out_of_memory_stops_the_run_and_is_no_grade(course):
    course.grade_beforehand()
    before = database_files(course)
    course.hand_in("blowup", p1=nth_from_the_end(40))
    error = course.summary("--max-states", 16_000_000, "--max-steps", 10**9, status=2,
                           program=PLAIN_PROGRAM,
                           preexec_fn=limited(resource.RLIMIT_DATA, 48 << 20))["error"]
    assert (error["code"], error["file"]) == ("out-of-memory", "blowup/p1.csv")
    assert database_files(course) == before


@pytest.mark.parametrize("fixture", ["format-1.db", "format-2.db"])
def test_a_database_of_each_format_opens(course, fixture):
    shutil.copy(ROOT / "tests/fixtures" / fixture, course.database)
    expected = [("ada", 20), ("ben", 4), ("cy", 10)]
    assert "ben" in course.shell.run("report").stdout
    assert course.query("SELECT student, score FROM totals ORDER BY 1") == expected
    for view, in course.query("SELECT name FROM sqlite_master WHERE type = 'view'"):
        assert course.query(f"SELECT * FROM {view}") or view.startswith(
            ("un", "standing_", "listed_", "roster_"))
    course.hand_in("dee", folder="late", p1=EVEN)
    course.grade(folder="late")
    course.shell.run("override", "dee", "p2", 1, "--reason", "on paper")
    assert course.query("SELECT student, score FROM totals ORDER BY 1") == expected + [("dee", 11)]


def test_tables_and_views_change_only_with_the_format(course):
    course.grade_beforehand()
    [(current,)] = course.query("PRAGMA user_version")
    fixture = shutil.copy(ROOT / f"tests/fixtures/format-{current}.db", course.shell.folder)
    schema = "SELECT name, sql FROM sqlite_master ORDER BY name"
    assert course.query(schema) == course.query(schema, database=fixture)
