"""What `review` saves, and what it refuses. The page itself is in test_review_browser.py."""
import io
import json
import socket
import zipfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest
from classroom import ENDS_B, EVEN, HAS_B, ODD, UNREADABLE, Course
from graded_class import csv_rows
from reviewing import png, reviewing, troubled_class

CY = {"student": "cy", "problem": "p1"}
DI = {"student": "di", "problem": "p1"}


@pytest.fixture
def course(shell):
    return troubled_class(shell)


@pytest.fixture
def desk(shell, course):
    with reviewing(shell) as desk:
        yield desk


def test_an_item_has_the_file_its_reading_and_the_reference(desk):
    item = desk.item(student="eve", problem="p1")
    assert "Stavo kinia" in item["reason"] and [note["line"] for note in item["doubts"]] == [1]
    assert item["file"]["text"].startswith("Stavo kinia: e\n")
    for reading, finals in [(item["reading"], ["o"]), (item["references"][0]["reading"], ["e"])]:
        assert [s["name"] for s in reading["machine"]["states"] if s["final"]] == finals
    assert item["result"]["counterexample"]["word"] == []


def test_a_correction_needs_no_rubric_and_lasts_until_the_file_changes(desk, course, shell):
    (shell.folder / "key").rename(shell.folder / "away")
    desk.decide(DI, "correct", text=EVEN)
    assert course.grade_of("di", "p1", "score, content, needs_review") == (10, png(), 0)
    assert "typed in this answer" in shell.run("report", "answers", "--student", "di").stdout
    (shell.folder / "away").rename(shell.folder / "key")
    course.rubric(points=20)
    course.grade()
    assert course.grade_of("di", "p1") == ("correct", 20)
    shell.write("class/di/p1.png", png(width=64))
    course.grade()
    assert course.grade_of("di", "p1", "status, correction, needs_review") == (
        "unreadable", None, 1)


def test_a_correction_replaces_an_override_and_can_be_emptied(desk, course):
    desk.decide(CY, "score", score="40%", text="close")
    desk.decide(CY, "correct", text=ODD)
    assert course.grade_of("cy", "p1") == ("incorrect", 0)
    desk.decide(CY, "correct", text=" \n")
    assert course.grade_of("cy", "p1", "status, needs_review") == ("unreadable", 1)


def test_a_decision_reaches_everyone_with_the_same_mistake(desk, course):
    ben = {"student": "ben", "problem": "p2"}
    desk.decide(ben, "score", score="6", text="It must end in b.", group=True)
    desk.decide(ben, "comment", text="See the notes.", group=True)
    assert course.query("SELECT student, score, comment FROM answers WHERE problem = 'p2'"
                        " AND status = 'incorrect' ORDER BY 1") == [
        ("ben", 6, "See the notes."), ("cy", 6, "See the notes.")]


def test_every_action_is_in_the_history_and_can_be_undone(desk, course):
    everything = "SELECT * FROM answers ORDER BY student, problem"
    before = course.query(everything), desk.queue()
    [stray] = [address for address in desk.queue() if "unplaced" in address]
    done = [desk.decide(CY, "accept"), desk.decide(CY, "comment", text="q7 has no row"),
            desk.decide(CY, "score", score="3", text="close"),
            desk.decide(DI, "correct", text=EVEN),
            desk.decide(stray, "place", person="Fay", answers="p2"),
            desk.decide(CY, "merge", person="ben")]
    assert course.query("SELECT DISTINCT action, who FROM history WHERE action > 1 ORDER BY 1") == [
        (each["action"], "ta") for each in done]
    for each in reversed(done):
        desk.decide({}, "undo", number=each["action"])
    assert (course.query(everything), desk.queue()) == before


def test_a_dismissed_file_stays_dismissed(desk, course):
    [stray] = [address for address in desk.queue() if "unplaced" in address]
    version = desk.item(**stray)["version"]
    desk.decide(stray, "dismiss")
    desk.decide(stray, "place", status=409, version=version, person="fay", answers="p2")
    course.grade()
    assert course.query("SELECT * FROM unplaced") == []


@pytest.mark.parametrize("meanwhile", ["a new file", "a second TA"])
def test_a_decision_on_what_has_changed_is_refused(desk, course, shell, meanwhile):
    version = desk.item(**CY)["version"]
    if meanwhile == "a new file":
        course.hand_in("cy", p1=EVEN)
        course.grade()
    else:
        shell.run("override", "cy", "p1", 10, "--reason", "seen on paper")
    refusal = desk.decide(CY, "score", status=409, version=version, score="1", text="unreadable")
    assert refusal["error"]["code"] == "changed-meanwhile"
    assert course.grade_of("cy", "p1", "score") == (10,)


def test_of_decisions_at_the_same_moment_one_stands(desk, course, shell):
    version = desk.item(**CY)["version"]
    with reviewing(shell, who="other") as other, ThreadPoolExecutor() as pool:
        statuses = list(pool.map(lambda score: [desk, other][score % 2].send(CY, {
            "action": "score", "score": str(score), "text": "close", "version": version}).status,
            range(6)))
    assert sorted(statuses) == [200] + [409] * 5
    assert course.grade_of("cy", "p1", "score") == (statuses.index(200),)


def test_undo_leaves_another_persons_work(desk, course, shell):
    own = desk.decide(CY, "accept")["action"]
    shell.run("override", "ben", "p1", 5, "--reason", "close")
    assert desk.send({}, {"action": "undo", "number": own}).status in (400, 409)
    assert course.grade_of("ben", "p1", "score") == (5,)


def test_a_request_that_makes_no_sense_changes_nothing(desk, course):
    before = course.database.read_bytes()
    for address, decision in [({}, {"action": "accept"}), ({"student": "cy"}, {"action": "score"}),
                              (CY, {"action": "place"}), ({"unplaced": 99}, {"action": "dismiss"}),
                              (CY, {"action": "explode"}), (CY, []), ({}, {"action": "merge"})]:
        assert desk.send(address, decision).status in (400, 409)
    for score in ["11", "-1", "", "ten"]:
        desk.decide(CY, "score", status=400, score=score, text="close")
    desk.decide(CY, "score", status=400, score="5", text=" ")
    for address in [{}, {"student": "cy"}, {"problem": "p1"},
                    {"student": "nobody", "problem": "p1"}]:
        assert desk.get("api/item", **address).status == 400
        assert desk.get("file", **address).status == 400
    assert course.database.read_bytes() == before


def test_every_address_needs_the_token(desk, shell):
    with reviewing(shell) as second:
        assert second.token != desk.token and len(desk.token) == 34
    for prefix in ["/", second.token, desk.token[:-2] + "/"]:
        for path in ["", "api/overview", "import.csv?format=moodle", "web/assets/dom.js"]:
            response = desk.request("GET", prefix + path)
            assert response.status == 403 and "wrong-token" in response.text


@pytest.mark.parametrize("headers", [
    {"Host": "grades.example"}, {"Origin": "http://grades.example"}, {"Origin": "null"},
    {"Origin": "http://127.0.0.1:1"}, {"Sec-Fetch-Site": "cross-site"}])
def test_another_site_is_refused(desk, course, headers):
    decision = {"action": "accept", "version": desk.item(**CY)["version"]}
    assert desk.send(CY, decision, headers).status in (403, 421)
    assert desk.get("api/overview", headers).status in (403, 421)
    assert CY in desk.queue()
    assert desk.send(CY, decision, {"Origin": f"http://{desk.host}:{desk.port}"}).status == 200


def test_it_listens_on_loopback_alone(desk, shell):
    assert desk.host == "127.0.0.1"
    shell.run("review", "--host", "127.0.0.1", status=2)
    if Path("/proc/net/tcp").exists():
        listening = [line.split()[1] for line in Path("/proc/net/tcp").read_text().splitlines()
                     if line.split()[1].endswith(f":{desk.port:04X}") and line.split()[3] == "0A"]
        assert listening == [f"{socket.htonl(0x7F000001):08X}:{desk.port:04X}"]


@pytest.mark.parametrize("name, content, media_type", [
    ("p1.png", png(), "image/png"), ("p1.pdf", b"%PDF-1.4\n", "application/pdf"),
    ("p1.png", b"<html><script>alert(1)</script>", "application/octet-stream"),
    ("p1.svg", b'<svg xmlns="http://www.w3.org/2000/svg"><script>alert(1)</script></svg>',
     "application/octet-stream")])
def test_a_students_file_can_never_run(course, shell, name, content, media_type):
    shell.write(f"class/gus/{name}", content)
    course.grade_beforehand()
    with reviewing(shell) as desk:
        response = desk.get("file", student="gus", problem="p1")
    assert response.content == content and response.headers["Content-Type"] == media_type
    assert response.headers["X-Content-Type-Options"] == "nosniff"
    policy = response.headers["Content-Security-Policy"]
    assert "default-src 'none'" in policy and "sandbox" in policy and "allow-scripts" not in policy
    assert (response.headers["Content-Disposition"] == "attachment") == ("octet" in media_type)


def test_the_page_hands_back_what_the_commands_do(shell):
    course = troubled_class(shell)
    shell.write("roster.csv", "name,email\n" + "".join(
        f"{name},{name}@example.edu\n" for name in "ada ben cy di eve fay".split()))
    course.hand_in("fay", p2=HAS_B)
    course.hand_in("eve", p1=UNREADABLE, p2=ENDS_B)
    course.grade("--roster", "roster.csv")
    with reviewing(shell) as desk:
        assert json.loads(desk.get("api/import", format="moodle").text)["importable"]
        assert desk.get("import.csv", format="moodle").text.splitlines() == (
            shell.run("export", "moodle").stdout.splitlines())
        pages = zipfile.ZipFile(io.BytesIO(desk.get("feedback.zip", format="moodle").content))
    assert len(pages.namelist()) == 6


@pytest.mark.parametrize("decision, totals", [
    ({"action": "merge", "person": "ben"}, {"ada": "10", "ben": "10"}),
    ({"action": "dismiss"}, {"ada": "10", "ben": "0"})])
def test_a_folder_that_matches_nobody_is_settled(shell, decision, totals):
    course = Course(shell)
    course.hand_in("ada", p1=EVEN)
    course.hand_in("from-email", p1=EVEN)
    shell.write("roster.csv", "name,email\nada,ada@example.edu\nben,ben@example.edu\n")
    course.grade("--roster", "roster.csv")
    with reviewing(shell) as desk:
        [record] = desk.queue()
        item = desk.item(**record)
        assert item["answers"][0]["file"] == "from-email/p1.csv"
        assert [person["name"] for person in item["absent"]] == ["ben"]
        assert "ben@" not in desk.get("import.csv", format="moodle").text
        desk.decide(record, **decision)
        assert desk.queue() == []
        rows = csv_rows(desk.get("import.csv", format="moodle").text)
    assert {row[0].split("@")[0]: row[-1] for row in rows[1:]} == totals
