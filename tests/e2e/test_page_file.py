"""`publish --page`: one file, opened from disk with the network off, in Chromium and Firefox."""
import json
import re
import zipfile

import pytest
from selenium.webdriver import Keys

import browser
import random_answers
from conftest import PLAIN_PROGRAM, ROOT, Shell
from student_page import BORROW_WORKER, Page, Pen, opened

HOSTILE = "</script><!--<script><img src=x onerror=alert(1)>"
RUBRIC = f"""\
assignment: hw
problems:
  - id: p1  # a private remark
    prompt: Give a **DFA** for $\\{{w \\in \\Sigma^* \\mid w \\text{{ ends in }} ab\\}}$.
    points: 10
    machine: dfa
    reference: solution.csv
    mistakes: [{{regex: "(a|b)*ba", score: 5, message: a private message}}]
  - {{id: p2, prompt: "{HOSTILE}", points: 5, machine: regex, regex: "a*b*"}}
  - {{id: p3, points: 5, regex: "(a|b)*a"}}
"""
SOLUTION = "state,a,b\n->private0,private1,private0\nprivate1,private1,private2\n" \
           "*private2,private1,private0\n"
CLASSES = sorted(path for path in (ROOT / "submissions").iterdir() if path.is_dir())

CHECK_ALL = """
return window.ask.then(async (ask) => {
  const replies = [];
  for (const [problem, hex] of arguments[0]) {
    const bytes = Uint8Array.from(hex.match(/../g) ?? [], (pair) => parseInt(pair, 16));
    replies.push(await ask({action: "check", problem, body: new Blob([bytes])}));
  }
  return JSON.stringify(replies);
});
"""


def part(html, name):
    return re.search(f'<script [^>]*id="{name}">(.*?)</script>', html.read_text(), re.S)[1]


@pytest.fixture(scope="module")
def course(tmp_path_factory):
    shell = Shell(tmp_path_factory.mktemp("course"))
    shell.write("solution.csv", SOLUTION)
    shell.write("hw.yaml", RUBRIC)
    shell.run("publish", "hw.yaml", "--page", "-o", "hw.html")
    return shell


@pytest.fixture(scope="module")
def downloads(tmp_path_factory):
    return tmp_path_factory.mktemp("downloads")


@pytest.fixture(scope="module", params=["chromium", "firefox"])
def driver(request, downloads):
    with getattr(browser, f"offline_{request.param}")(downloads) as started:
        yield started


def test_the_file_is_small_and_holds_a_kit_and_nothing_more_of_the_rubric(course):
    html = course.folder / "hw.html"
    assert html.stat().st_size < 2_000_000
    assert "private" not in html.read_text() and "solution.csv" not in html.read_text()
    assert str(ROOT) not in html.read_text()
    course.write("inner.kit", part(html, "kit"))
    course.run("check", "inner.kit", "solution.csv", "--problem", "p1")

    # All that differs between two assignments' pages is their kits.
    course.run("publish", ROOT / "rubrics/hw1.yaml", "--page", "-o", "other.html")
    other = course.folder / "other.html"
    assert html.read_text().replace(part(html, "kit"), "") == \
        other.read_text().replace(part(other, "kit"), "")


def test_a_wrong_drawing_is_mended_and_its_zip_earns_the_marks(driver, course, downloads, tmp_path):
    page = opened(driver, course.folder / "hw.html", "p1")
    assert page.texts("#prompt strong") == ["DFA"] and page.texts("#unsaved") == [""]
    pen = Pen(page)
    pen.stroke((260, 165))
    pen.stroke((440, 165))
    page.one("#state-final").click()
    for source, target, label in [("q0", "q1", "a"), ("q0", "q0", "b"), ("q1", "q1", "a"),
                                  ("q1", "q2", "b"), ("q2", "q1", "a"), ("q2", "q2", "b")]:
        pen.connect(source, target, label)
    assert page.check() == "incorrect"
    page.wait_for_text("#verdict", '"abb"')

    page.one("#verdict .follow").click()
    for state in ["q0", "q1", "q2", "q2"]:
        assert page.texts("#picture .state.active") == [state]
        page.press(Keys.ARROW_RIGHT)
    page.wait_for_text("#narration", "but it should be rejected")
    pen.connect("q2", "q0", "b")
    page.wait_for_text("#narration", "Rejected, as it should be")
    assert page.check() == "correct"

    drawn = pen.states()
    driver.refresh()
    assert page.status() == "correct" and pen.states() == drawn

    page.open("p2")
    assert page.texts("#prompt") == [HOSTILE]
    page.one("#expression").send_keys("a*b*")
    page.one("#open-hand-in").click()
    assert "left out" in page.texts("#hand-in li")[2]
    page.one("#student").send_keys("Zoë Example", Keys.ENTER)
    saved = downloads / "Zoë-Example.zip"
    browser.wait_for(driver, lambda: zipfile.is_zipfile(saved))
    assert zipfile.ZipFile(saved).testzip() is None
    assert driver.execute_script("return performance.getEntriesByType('resource')") == []

    # By itself, as one student's file among the class's, and as a course system would rename it.
    shell = Shell(tmp_path)
    places = ["alone.zip", "folders/zoe.zip", "canvas/examplezoe_101_9001_Zoë-Example.zip"]
    for number, place in enumerate(places):
        shell.write(place, saved.read_bytes())
        shell.run("grade", course.folder / "hw.yaml", place.split("/")[0], "--db", f"{number}.db")
        rows = shell.json("report", "--db", f"{number}.db", "--sql",
                          "select problem, status, needs_review from grades order by problem")
        assert [list(row.values()) for row in rows] == [
            ["p1", "correct", 0], ["p2", "correct", 0], ["p3", "missing", 0]]
    saved.unlink()


def test_the_policy_stops_requests_and_other_scripts(driver, course):
    opened(driver, course.folder / "hw.html", "p3")
    assert sorted(driver.execute_script("""
        return new Promise((resolve) => {
          const stopped = new Set();
          addEventListener("securitypolicyviolation", ({effectiveDirective}) => {
            if (stopped.add(effectiveDirective).size === 2) resolve([...stopped]);
          });
          fetch("data:,x").catch(() => {});
          document.head.appendChild(document.createElement("style")).textContent = "p { top: 0 }";
        });""")) == ["connect-src", "style-src-elem"]


def test_in_a_sandboxed_frame_it_works_and_says_that_nothing_is_saved(driver, course):
    course.write("frame.html", '<iframe sandbox="allow-scripts" src="hw.html#p2" width="1000" '
                               'height="800"></iframe>')
    driver.get((course.folder / "frame.html").as_uri())
    page = Page(driver, None)
    driver.switch_to.frame(page.one("iframe"))
    page.wait_for_text("#unsaved", "not saved")
    assert not page.one("#saved").text
    page.one("#expression").send_keys("a*b*")
    assert page.check() == "correct"
    page.one('#problems [href="#p1"]').click()
    page.wait_for_text("#problem-id", "p1")
    page.one('#problems [href="#p2"]').click()
    assert page.one("#expression").get_attribute("value") == "a*b*"


def test_a_long_check_runs_in_the_worker_and_the_page_goes_on(driver, course):
    page = opened(driver, course.folder / "hw.html", "p3")
    driver.execute_script(BORROW_WORKER)
    driver.execute_script("""
        window.ask.then((ask) => ask({action: "check", problem: "p3", body: arguments[0]}))
          .then((reply) => (window.reply = reply));""", "(a|b)*a" + "(a|b)" * 30)
    Pen(page).stroke((300, 100))
    assert page.texts("#picture .state") == ["q0", "q1"]
    reply = browser.wait_for(driver, lambda: driver.execute_script("return window.reply"))
    assert reply["status"] == "over_limit"
    page.drop("p3.csv", b"state,a,b\n->s,t,s\n*t,t,s\n")
    assert page.check() == "correct"


def test_the_limits_given_to_publish_hold_in_the_page(driver, course):
    course.run("publish", "hw.yaml", "--page", "-o", "small.html", "--max-states", 50)
    page = opened(driver, course.folder / "small.html", "p2")
    page.one("#expression").send_keys("(a|b)*a" + "(a|b)" * 6)
    assert page.check() == "over_limit"


def assert_both_builds_agree(driver, shell, rubric, answers):
    """`answers` are pairs of a problem and bytes. Gives the statuses that came up."""
    shell.run("publish", rubric, "--page", "-o", "page.html", program=PLAIN_PROGRAM)
    html = shell.folder / "page.html"
    shell.write("page.kit", part(html, "kit"))
    answers = sorted(answers, key=lambda answer: answer[0])
    native = []
    for problem in sorted({problem for problem, _ in answers}):
        files = [shell.write(f"answers/{i}", content)
                 for i, (each, content) in enumerate(answers) if each == problem]
        native += shell.json("check", "page.kit", *files, "--problem", problem, status=(0, 1),
                             program=PLAIN_PROGRAM)["results"]

    opened(driver, html, answers[0][0])
    driver.execute_script(BORROW_WORKER)
    in_page = []
    for first in range(0, len(answers), 100):
        batch = [[problem, content.hex()] for problem, content in answers[first:first + 100]]
        in_page += json.loads(driver.execute_script(CHECK_ALL, batch))
    assert len(native) == len(in_page) == len(answers)
    for answer, expected, got in zip(answers, native, in_page):
        del expected["file"]
        assert got == expected, answer
    return [result["status"] for result in native]


@pytest.mark.parametrize("folder", CLASSES, ids=lambda f: f.name)
def test_both_builds_agree_on_an_example_class(driver, shell, folder):
    answers = [(re.search(r"p\d+", file.name.lower())[0], file.read_bytes())
               for file in folder.glob("*/*")]
    rubric = ROOT / "rubrics" / f"{folder.name}.yaml"
    assert "correct" in assert_both_builds_agree(driver, shell, rubric, answers)


def test_both_builds_agree_on_2000_random_answers(driver, shell):
    statuses = []
    for name, count in [("hw1", 600), ("hw2", 600), ("hw3", 500), ("hw4", 300)]:
        folder = Shell(shell.folder / name)
        folder.folder.mkdir()
        answers = random_answers.near(ROOT / "submissions" / name, count, seed=17)
        statuses += assert_both_builds_agree(driver, folder, ROOT / f"rubrics/{name}.yaml", answers)
    assert len(statuses) == 2000
    assert min(statuses.count(status) for status in ["correct", "incorrect", "unreadable"]) >= 200
    assert "wrong_form" in statuses
