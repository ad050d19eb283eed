"""`report`: its views, filters, formats and read-only SQL."""
import json
import re
import stat

import pytest
from conftest import ROOT, Shell
from graded_class import (HAS_A_1, HOSTILE_NAMES, HOSTILE_STATE, THREES, Page, csv_rows, grade,
                          grade_hostile, graphviz_work, is_formula, set_up, watched_graphviz)


@pytest.fixture(scope="module")
def graded(tmp_path_factory):
    shell = grade(Shell(tmp_path_factory.mktemp("graded")))
    set_up(shell, "override", "ben", "p1", 7.5, "--reason", "one wrong arrow")
    return shell


@pytest.fixture(scope="module")
def hostile(tmp_path_factory):
    return grade_hostile(Shell(tmp_path_factory.mktemp("hostile")))


def pick(rows, *columns):
    return [tuple(row[column] for column in columns) for row in rows]


def test_gradebook_table_marks_missing_overridden_and_waiting(graded):
    lines = [line.split() for line in graded.run("report").stdout.splitlines()]
    assert lines[2:9] == [
        ["student", "p1", "p2", "total"], ["ada", "10", "5", "15"], ["ben", "7.5*", "0", "7.5"],
        ["cleo", "0", "0", "0"], ["dev", "0", "0?", "0"], ["eve", "10", "-", "10"],
        ["zoë", "10", "0", "10"]]


def test_gradebook_csv_and_json_agree_with_the_grades_view(graded):
    stored = graded.json("report", "--sql", "SELECT * FROM grades ORDER BY student, problem")
    book = graded.json("report")
    assert [(row["student"], cell["problem"], cell["status"], cell["score"])
            for row in book for cell in row["problems"]] == pick(
                stored, "student", "problem", "status", "score")
    assert book[1]["problems"][0]["counterexample"]["word"] == ["1", "0", "1"]
    rows = csv_rows(graded.run("report", "--format", "csv").stdout)
    assert rows[0] == ["assignment", "student", "name", "p1", "p2", "total", "points"]
    assert rows[2] == ["hw1", "ben", "ben", "7.5", "0", "7.5", "15"]
    assert [float(row[5]) for row in rows[1:]] == [row["total"] for row in book]


def test_summaries(graded):
    assert pick(graded.json("report", "problems"), "problem", "correct", "missing", "mean") == [
        ("p1", 3, 0, 6.25), ("p2", 1, 1, 0.83)]
    assert pick(graded.json("report", "mistakes"), "problem", "students", "students_right",
                "counterexample", "example") == [("p2", 3, 1, "10", "ben"),
                                                 ("p1", 2, 3, "101", "ben")]
    [waiting] = graded.json("report", "review")
    assert waiting["student"] == "dev" and "q7" in waiting["reason"]
    assert pick(graded.json("report", "history", "--student", "ben", "--problem", "p1"),
                "event", "score") == [("graded", 0), ("override", 7.5)]


def test_filters(graded):
    [row] = graded.json("report", "--student", "BEN", "--problem", "p1")
    assert (row["student"], row["total"], row["points"]) == ("ben", 7.5, 10)
    assert pick(graded.json("report", "mistakes", "--student", "zoë"), "problem") == [("p2",)]
    assert graded.run("report", "review", "--problem", "p1").stdout == "Nothing needs review.\n"


def test_the_empty_word_is_not_an_empty_cell(graded):
    rows = csv_rows(graded.run("report", "answers", "--problem", "p1", "--format", "csv").stdout)
    words = {row[1]: row[rows[0].index("counterexample")] for row in rows[1:]}
    assert (words["ada"], words["dev"]) == ("", "ε")


@pytest.mark.parametrize("arguments, code, advice", [
    (["mistake"], "unknown-view", '"mistakes"'),
    (["xyzzy"], "unknown-view", "gradebook, answers"),
    (["--student", "cloe"], "unknown-student", '"cleo"'),
    (["--problem", "P2"], "unknown-problem", '"p2"'),
    (["--assignment", "hw11"], "unknown-assignment", '"hw1"'),
    (["feedback"], "usage", "--student"),
    (["--sql", "SELECT 1", "--student", "ada"], "usage", "WHERE"),
    (["-o", "./grades.db"], "usage", "would replace"),
    (["--db", "absent.db"], "no-database", "fsmgrade grade"),
])
def test_refusals_say_what_to_type(graded, arguments, code, advice):
    error = graded.json("report", *arguments, status=2)["error"]
    assert error["code"] == code and advice in error["message"]
    assert not (graded.folder / "absent.db").exists()


def test_several_assignments(shell):
    grade(shell, {"ada": {"p1": THREES}})
    grade(shell, {"ada": {"p2": HAS_A_1}, "ben": {"p1": THREES}}, assignment="hw2")
    assert pick(shell.json("report"), "assignment", "student", "total") == [
        ("hw1", "ada", 10), ("hw2", "ada", 0), ("hw2", "ben", 10)]
    assert pick(shell.json("report", "--student", "ben"), "assignment") == [("hw2",)]
    assert Page(shell.run("report", "--format", "html").stdout).tags.count("article") == 2
    assert "hw1, hw2" in shell.run("export", "canvas", status=2).stderr


@pytest.mark.parametrize("sql, code", [
    ("DELETE FROM result", "sql-not-read-only"),
    ("UPDATE grades SET score = 10", "sql-not-read-only"),
    ("WITH x AS (SELECT 1) UPDATE result SET score = 10 RETURNING id", "sql-not-read-only"),
    ("CREATE TEMP TABLE t (x)", "sql-not-read-only"),
    ("ATTACH 'made.db' AS other", "sql-not-read-only"),
    ("VACUUM INTO 'made.db'", "sql-not-read-only"),
    ("PRAGMA query_only = OFF", "sql-not-read-only"),
    ("PRAGMA user_version = 7", "sql-not-read-only"),
    ("COMMIT", "sql-not-read-only"),
    ("SELECT 1; DELETE FROM result", "bad-sql"),
    ("SELECT 1; SELECT 2", "bad-sql"),
    ("SELECT nothing_such FROM grades", "bad-sql"),
    (" -- no query", "bad-sql"),
])
def test_sql_only_reads(graded, sql, code):
    before = (graded.folder / "grades.db").read_bytes()
    assert graded.json("report", "--sql", sql, status=2)["error"]["code"] == code
    assert (graded.folder / "grades.db").read_bytes() == before
    assert not (graded.folder / "made.db").exists()


def test_sql_values_keep_their_types(graded):
    sql = "SELECT 1 AS a, 2.5 AS a, NULL AS n, x'00ff' AS b, 1e999 AS i, 'é' AS t; -- done"
    assert graded.json("report", "--sql", sql) == [
        {"a": 1, "a:2": 2.5, "n": None, "b": "x'00ff'", "i": "inf", "t": "é"}]
    assert graded.json("report", "--sql", "PRAGMA table_info(grades)")[0]["name"] == "assignment"


def test_an_endless_query_stops_at_the_limit(graded):
    sql = "WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n) SELECT i FROM n"
    assert "--max-steps" in graded.run("report", "--sql", sql, "--max-steps", 99, status=2).stderr


def test_the_documented_queries_run(shell):
    grade(shell, credit="partial")
    set_up(shell, "override", "ben", "p1", 9, "--reason", "one wrong arrow")
    shell.write("hw1/cleo/p1.csv", THREES)
    set_up(shell, "grade", "rubric.yaml", "hw1")
    shell.write("hw2/adaexample_LATE_1001_5001_p1.csv", THREES)
    grade(shell, {".": {}}, assignment="hw2")
    queries = re.findall(r"```sql\n(.*?)```", (ROOT / "docs/reports.md").read_text(), re.S)
    assert len(queries) == 3
    for query in queries:
        assert json.loads(set_up(shell, "report", "--sql", query, "--json").stdout), query


def test_output_files_are_private_and_take_their_format_from_the_ending(graded):
    def mode(name):
        return stat.S_IMODE((graded.folder / name).stat().st_mode)

    assert graded.run("report", "-o", "own.html", umask=0o022).stdout == ""
    assert graded.json("report", "-o", "open.json", "--shared", umask=0o022) == {
        "file": "open.json"}
    assert (mode("own.html"), mode("open.json")) == (0o600, 0o644)
    assert (graded.folder / "own.html").read_text().startswith("<!DOCTYPE html>")
    assert len(json.loads((graded.folder / "open.json").read_text())) == 6


def test_class_report(graded):
    page = Page(graded.run("report", "--format", "html").stdout)
    page.assert_inert(scripts=2)
    # The totals are 0, 0, 7.5, 10, 10 and 15.
    assert "Mean7.08 out of 15" in page.words and "Median8.75 out of 15" in page.words
    assert ("aria-label", "Students: 2 from 0% to under 10%; 1 from 50% to under 60%; "
            "2 from 60% to under 70%; 1 with full marks; ") in page.attributes
    assert re.search(r"hardest first.*p2 17%.*p1 Binary numbers", page.words, re.S)
    assert page.words.count("Check the reference") == 1 and "wording of p2" in page.words
    assert re.findall(r"(\d) students made this same mistake(p\d)", page.words) == [
        ("3", "p2"), ("2", "p1")]
    assert page.words.count("is drawn bold") == 2


def test_class_report_without_graphviz_has_tables(graded):
    page = Page(graded.run("report", "--format", "html", env={"PATH": "/nonexistent"}).stdout)
    # Two mistakes, each with the reference.
    assert page.attributes.count(("class", "machine")) == 4
    assert "With Graphviz" in page.words


def test_graphviz_runs_are_bounded(shell):
    def only_word(length):
        rows = [f"q{i},q{i + 1},-" for i in range(length)]
        return "state,0,1\n->" + "\n".join([*rows, f"*q{length},-,-"])

    grade(shell, {f"s{i}": {"p1": only_word(1 + i // 2)} for i in range(60)})
    for view, diagrams in [("gradebook", 3), ("answers", 24)]:
        page = shell.run("report", view, "--format", "html", env=watched_graphviz(shell)).stdout
        processes, graphs = graphviz_work(shell)
        assert page.count("<figure><svg") == diagrams
        assert processes <= 2 and graphs <= diagrams


@pytest.mark.parametrize("view", [
    ["gradebook"], ["answers"], ["history"], ["feedback", "--student", "=1+1"],
    ["--sql", 'SELECT student AS "=<b>" FROM grades']])
def test_hostile_text_stays_text(hostile, view):
    # The gradebook's page has one diagram, which is enough.
    env = {} if view == ["gradebook"] else {"PATH": "/nonexistent"}
    shown = {form: hostile.run("report", *view, "--format", form, env=env).stdout
             for form in ("table", "csv", "json", "html")}
    for output in shown.values():
        assert not re.search("[\x1b\x9b]", output)
    rows = csv_rows(shown["csv"])
    assert all(len(row) == len(rows[0]) and not any(map(is_formula, row)) for row in rows)
    page = Page(shown["html"])
    page.assert_inert(scripts=2 if view == ["gradebook"] else 0)
    if view in (["gradebook"], ["answers"]):
        assert {row["student"] for row in json.loads(shown["json"])} == set(HOSTILE_NAMES)
        assert "<img src=x onerror=alert(1)>" in page.words and HOSTILE_STATE in page.words
        assert "two\\x0alines" in shown["table"]


@pytest.mark.parametrize("width", [40, 80])
def test_the_review_list_fits_the_terminal_and_loses_nothing(graded, width):
    [item] = graded.json("report", "review")
    shown = graded.run("report", "review", env={"COLUMNS": str(width)}).stdout
    assert max(map(len, shown.splitlines())) <= width
    assert item["reason"] in " ".join(shown.split()) and item["file"] in shown
    assert item["reason"] in graded.run("report", "review", env={"COLUMNS": ""}).stdout
