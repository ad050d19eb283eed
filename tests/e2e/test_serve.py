"""The server behind the self-check page: its verdicts, what it keeps secret, and its guards."""
import json
import re
import signal
import subprocess
import sys

import pytest

from conftest import PROGRAM, ROOT, Shell
from serving import serving

LEVELS = ["verdict", "counterexample", "hint", "repair"]
REFERENCE = "state,a,b\n->secret0,secret1,secret0\nsecret1,secret1,secret2\n" \
            "secret2,secret1,secret3\n*secret3,secret1,secret0\n"
RIGHT = "state,a,b\n->p,q,p\nq,q,r\nr,q,s\n*s,q,p\n"
ONE_SLIP = RIGHT.replace("*s,q,p", "*s,q,s")
MISTAKE = "state,a,b\n->p,q,p\nq,q,r\n*r,q,p\n"
UNREADABLE = RIGHT.replace("r,q,s", "r,q,t")
ANSWERS = [RIGHT, ONE_SLIP, MISTAKE, UNREADABLE, "(a|b)*abb", "", b"\xff\x00\xfe\x01", b"%PDF-1.7"]
RUBRIC = "assignment: hw\nproblems:\n" + "".join(f"""\
  - id: {level}
    points: 10
    machine: dfa
    reference: secret-key.csv
    accepts: [bbbbabb]
    feedback: {level}
    mistakes:
      - {{file: secret-mistake.csv, score: 3, message: one b is missing}}
""" for level in LEVELS) + """\
  - {id: pattern, points: 5, regex: "(a|b)*aabba"}
  - {id: convert, points: 5, task: convert, machine: enfa, given: given.txt}
"""


@pytest.fixture(scope="module")
def course(tmp_path_factory):
    shell = Shell(tmp_path_factory.mktemp("secret-folder"))
    shell.write("secret-key.csv", REFERENCE)
    shell.write("secret-mistake.csv", "state,a,b\n->secret4,secret5,secret4\n"
                "secret5,secret5,secret6\n*secret6,secret5,secret4\n")
    shell.write("given.txt", "(ab)*\n")
    shell.write("secret.js", "secret")
    shell.write("hw.yaml", RUBRIC)
    return shell


@pytest.fixture(scope="module")
def rubric(course):
    return course.folder / "hw.yaml"


@pytest.fixture(scope="module")
def server(rubric):
    with serving(rubric) as running:
        yield running


def error_of(response):
    return response.status, json.loads(response.text)["error"]["code"]


def test_listens_on_loopback_by_default(server):
    assert server.host == "127.0.0.1"


@pytest.mark.parametrize("level", LEVELS)
def test_the_result_is_that_of_check(course, server, level):
    files = [course.write(f"answers/{i}.csv", answer) for i, answer in enumerate(ANSWERS)]
    results = course.json("check", "hw.yaml", *files, "--problem", level, status=1)["results"]
    assert len(results) == len(ANSWERS)
    for answer, result in zip(ANSWERS, results):
        result.pop("file", None)
        assert server.post("check", level, answer) == result


def test_each_level_shows_no_more_than_it_allows(server):
    verdict, counterexample, hint, repair = (server.post("check", lv, ONE_SLIP) for lv in LEVELS)
    assert verdict["status"] == "incorrect" and "abbb" not in json.dumps(verdict)
    assert not any(verdict[key] for key in ["counterexample", "wrongly_accepted", "repair"])
    assert counterexample["counterexample"]["word"] == list("abbb")
    codes = [{note["code"] for note in result["notes"]}
             for result in (verdict, counterexample, hint, repair)]
    assert codes[0] < codes[1] < codes[2] < codes[3]


def test_no_response_holds_the_key_a_mistake_or_a_path(server):
    responses = [server.request("GET", path) for path in ["/", "/api/assignment", "/api/check"]]
    responses += [server.request("POST", f"/api/{action}?problem={problem}", answer)
                  for action in ["check", "read"] for answer in ANSWERS
                  for problem in [*LEVELS, "pattern", "none"]]
    for response in responses:
        assert not re.search(r"secret|bbbbabb|\*aabba|hw\.yaml", response.text)
    assert "one b is missing" not in responses[1].text


def test_a_given_expression_comes_without_its_automaton(server):
    problems = json.loads(server.request("GET", "/api/assignment").text)["problems"]
    assert problems[-1]["given"] == [{"expression": "(ab)*", "machine": None, "device": None}]


def test_reading_judges_nothing_and_places_a_fault(server):
    reading = server.post("read", "repair", ONE_SLIP.replace(",", "\t"))
    assert [state["name"] for state in reading["machine"]["states"]] == list("pqrs")
    assert reading["notes"] == [] and reading["fault"] is None
    reading = server.post("read", "repair", UNREADABLE)
    assert (reading["fault"]["line"], reading["fault"]["column"]) == (4, 3)
    assert reading["machine"] is None and reading["cells"][3] == ["r", "q", "t"]


def test_a_huge_machine_is_checked_but_not_sent_back(server):
    chain = "state,a,b\n->" + "".join(f"s{i},s{i + 1},-\n" for i in range(600)) + "*s600,-,-\n"
    assert server.post("read", "verdict", chain)["machine"] is None
    assert server.post("check", "verdict", chain)["status"] == "incorrect"


def test_a_kit_is_served_like_its_rubric(course, server):
    course.run("publish", "hw.yaml", "-o", "hw.kit")
    with serving(course.folder / "hw.kit") as kit:
        assert kit.request("GET", "/api/assignment").text == \
            server.request("GET", "/api/assignment").text
        for answer in ANSWERS:
            assert kit.post("check", "hint", answer)["status"] == \
                server.post("check", "hint", answer)["status"]


@pytest.mark.parametrize("path", [
    "/hw.yaml", "/secret.js", "/secret-key.csv", "/../secret.js", "/%2e%2e/secret.js", "//app.js",
    "/../store/schema.sql", "/" + "a" * 80 + ".js", "/api/"])
def test_serves_no_file_from_disk(server, path):
    assert error_of(server.request("GET", path)) == (404, "not-found")


def test_every_response_has_the_strict_policy(server):
    for response in [server.request("GET", "/"), server.request("HEAD", "/app.js"),
                     server.request("GET", "/none"), server.request("PUT", "/"),
                     server.request("GET", "/", headers={"Host": "a.example"})]:
        policy = response.headers["Content-Security-Policy"]
        assert "default-src 'none'" in policy and not re.search(r"unsafe|\*|http|data:", policy)
        assert response.headers["X-Content-Type-Options"] == "nosniff"


def test_refuses_other_hosts_sites_methods_and_problems(server):
    check = "/api/check?problem=hint"
    for name in ["a.example", f"localhost.example:{server.port}", ""]:
        assert error_of(server.request("GET", "/", None, {"Host": name})) == (403, "unknown-host")
    assert server.request("GET", "/", None, {"Host": f"localhost:{server.port}"}).status == 200
    assert error_of(server.request("POST", check, RIGHT, {"Sec-Fetch-Site": "cross-site"})) == \
        (403, "cross-site")
    assert error_of(server.request("GET", check)) == (405, "wrong-method")
    assert server.request("DELETE", "/").headers["Allow"] == "GET, HEAD"
    assert error_of(server.request("POST", "/api/check", RIGHT)) == (404, "unknown-problem")


def test_limits_body_and_work_and_takes_listed_names(rubric):
    check = "/api/check?problem=pattern"
    with serving(rubric, "--max-file-bytes", 2000, "--max-states", 100,
                 "--allow-host", "a.example,b.example") as server:
        assert server.request("GET", "/", None, {"Host": "b.example"}).status == 200
        assert server.post("check", "hint", RIGHT.ljust(2000, "\n"))["status"] == "correct"
        refused = server.request("POST", check, RIGHT.ljust(2001, "\n"))
        assert error_of(refused) == (413, "over-limit") and "--max-file-bytes" in refused.text
        in_chunks = iter([b"a" * 1500] * 3)
        assert error_of(server.request("POST", check, in_chunks)) == (413, "over-limit")
        # Refused on its word, with no body sent.
        announced = {"Content-Length": str(10 ** 12)}
        assert error_of(server.request("POST", check, None, announced)) == (413, "over-limit")
        assert server.post("check", "pattern", "(a|b)*a(a|b){9}")["status"] == "over_limit"


def test_limits_connections_and_closes_idle_ones(rubric):
    request = b"GET /icon.svg HTTP/1.1\r\nHost: localhost\r\n\r\n"
    with serving(rubric, "--max-connections", 1) as server, server.connect() as first:
        first.sendall(request)
        assert first.recv(12) == b"HTTP/1.1 200"
        with server.connect() as second:
            assert second.recv(1) == b""
        first.sendall(request)
        assert first.recv(1) != b""
    with serving(rubric, "--max-idle-seconds", 1) as server, server.connect() as silent:
        silent.settimeout(10)
        assert silent.recv(1) == b""


@pytest.mark.parametrize("stop", [signal.SIGINT, signal.SIGTERM])
def test_stops_cleanly_during_an_upload_and_leaves_no_file(rubric, stop):
    before = sorted(rubric.parent.rglob("*"))
    with serving(rubric, stop=stop) as server:
        unfinished = server.connect()
        unfinished.sendall(b"POST /api/check?problem=hint HTTP/1.1\r\nHost: localhost\r\n"
                           b"Content-Length: 100\r\n\r\nstate")
        server.post("check", "hint", RIGHT)
    unfinished.close()
    assert sorted(rubric.parent.rglob("*")) == before


def test_a_port_in_use_is_explained(course, server):
    done = course.run("serve", "hw.yaml", "--port", server.port, status=2)
    assert "--port" in done.stderr and done.stdout == ""


def test_two_hundred_clients_at_once():
    done = subprocess.run(
        [sys.executable, ROOT / "tests/bench/serve_load.py", PROGRAM, "--checks-each", "2"],
        capture_output=True, text=True, timeout=120)
    assert done.returncode == 0 and "400 checks, 0 failed" in done.stdout, done.stdout + done.stderr
