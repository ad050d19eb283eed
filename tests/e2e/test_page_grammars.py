"""Grammars and PDAs on the self-check page with each back end, in reports and in review."""
import csv
import json
import zipfile

import pytest
from selenium.webdriver import Keys

import browser
from conftest import ROOT, Shell
from reviewing import reviewing
from serving import serving
from student_page import Page, opened

RUBRIC = """\
assignment: hw
problems:
  - {id: cfg, points: 5, machine: cfg, reference: key.txt, prompt: 'Give a grammar for $a^n b^n$.'}
  - {id: pda, points: 5, machine: pda, accept: empty-stack, reference: key.txt}
  - {id: convert, points: 5, task: convert, machine: cfg, given: given.csv}
  - {id: equal, points: 5, machine: cfg, alphabet: [a, b], language: "count(a) = count(b)"}
  - {id: either, points: 5, reference: key.txt}
  - {id: linear, points: 5, machine: regular-grammar, regex: "a*b"}
"""
KEY = "Secret -> a Secret b | ε\n"
TOO_MUCH = "S -> aSb | SS | ε"
MOVES = "start: p\nstate,read,pop,next,push\np,a,ε,p,A\np,ε,ε,q,ε\nq,b,A,q,ε\n"
# By empty stack it accepts aab, and by final state nothing.
WRONG_PDA = MOVES + "q,ε,Z,q,ε\nq,b,AA,q,ε\n"
JFLAP = """<structure><type>grammar</type><production><left>S</left><right>aSb</right></production>
<production><left>S</left><right/></production></structure>"""


@pytest.fixture(scope="module")
def course(tmp_path_factory):
    shell = Shell(tmp_path_factory.mktemp("course"))
    shell.write("key.txt", KEY)
    shell.write("given.csv", "accept: f\n" + MOVES + "q,ε,Z,f,Z\n")
    shell.write("hw.yaml", RUBRIC)
    return shell


@pytest.fixture(scope="module")
def driver():
    with browser.chromium() as started:
        yield started


@pytest.fixture(scope="module", params=["file", "server"])
def address(request, course):
    if request.param == "server":
        with serving(course.folder / "hw.yaml") as running:
            yield running.url
    else:
        course.run("publish", "hw.yaml", "--page", "-o", "hw.html")
        assert "Secret" not in (course.folder / "hw.html").read_text()
        yield (course.folder / "hw.html").as_uri()


@pytest.fixture
def page(driver, address):
    yield Page(driver, address)
    assert browser.console_errors(driver) == []


def write(page, text):
    page.one("#text").send_keys(Keys.CONTROL, "a", Keys.NULL, text)


def grown(page):
    """The part of the parse tree that is in sight, in preorder."""
    return "".join(page.driver.execute_script("""
        return [...document.querySelectorAll(".tree li > :first-child")]
          .filter((node) => !node.closest(".ahead")).map((node) => node.textContent);"""))


def test_a_parse_tree_grows_along_the_counterexample(page):
    page.open("cfg")
    write(page, TOO_MUCH)
    assert page.check() == "incorrect"
    page.wait_for_text("#narration", "derives abab, but it should not")
    assert page.texts("#samples .chip")[:4] == ["ε", "ab", "aabb", "abab"]
    page.one("#verdict .follow").click()
    page.wait_for_text("#narration", "Start with S")
    seen = []
    for _ in range(3):
        seen.append((grown(page), page.texts("#tape .now")[0], page.texts(".rules .active")))
        page.press(Keys.ARROW_RIGHT)
    assert seen == [("S", "S", []), ("SSS", "SS", ["SS"]), ("SSaSbS", "aSbS", ["aSb"])]

    write(page, "S -> aSb | ε")
    page.wait_for_text("#narration", "cannot derive abab, which is right")
    assert page.check() == "correct" and "up to length" in page.texts("#verdict")[0]


def test_the_stack_follows_the_counterexample(page):
    page.open("pda")
    assert "accepts by empty stack" in page.texts("#rules li")
    write(page, WRONG_PDA)
    assert page.check() == "incorrect"
    page.wait_for_text("#narration", "Accepted, but it should be rejected")
    page.one("#verdict .follow").click()
    page.wait_for_text("#narration", "Start at (p, aab, Z)")
    seen = []
    for _ in range(6):
        [state] = page.texts("#picture .state.active")
        seen.append(f"{state} {''.join(page.texts('#stack li'))}")
        page.press(Keys.ARROW_RIGHT)
    assert seen == ["p Z", "p AZ", "p AAZ", "q AAZ", "q Z", "q empty"]
    assert page.texts("#picture text.taken") == ["ε, Z → ε"]


def test_a_pda_is_drawn_to_fit_beside_its_stack(page):
    page.open("pda")
    page.drop("pda.csv", b"start: p\nstate,read,pop,next,push\n"
                         b"p,a,eps,p,A\np,eps,eps,q,eps\nq,b,A,q,eps\nq,eps,A,r,eps\n")
    page.wait_for_text("#picture", "b, A → ε")
    assert page.check() == "incorrect" and page.one("#stack li")
    browser.wait_for(page.driver, lambda: page.driver.execute_script("""
        const diagram = document.querySelector("#picture .diagram");
        return diagram.scrollWidth <= diagram.clientWidth;"""))


def test_show_me_selects_the_line_that_a_note_is_about(page):
    page.open("convert")
    write(page, "S -> aSb | ε\nT -> b\nS -> a")
    assert page.check() == "incorrect"
    [note] = [each for each in page.all("#verdict li") if "variable T" in each.text]
    note.find_element("css selector", "button").click()
    assert page.driver.execute_script("""
        const {value, selectionStart, selectionEnd} = document.activeElement;
        return value.slice(selectionStart, selectionEnd);""") == "T -> b"


def test_a_given_pda_is_shown_and_a_jflap_grammar_opens_as_rules(page):
    page.open("convert")
    assert page.texts("#given tbody tr")[0] == "paεpA"
    page.wait_for_text("#given svg", "b, A → ε")
    page.drop("answer.jff", JFLAP.encode())
    assert page.one("#text").get_attribute("value") == "S -> aSb | ε\n"
    assert page.check() == "correct"


def test_each_kind_of_problem_offers_its_kinds_of_answer(page):
    page.open("either")
    assert page.texts("#kind option") == ["Context-free grammar", "PDA"]
    page.open("linear")
    write(page, "S -> aS | b")
    assert page.check() == "correct" and page.texts("#device li") == ["S → aS | b"]


def test_every_task_of_the_example_is_answered_on_the_page_and_graded(driver, shell):
    rubric, answers = ROOT / "rubrics/hw4.yaml", ROOT / "submissions/hw4/ada-example"
    shell.run("publish", rubric, "--page", "-o", "hw4.html")
    driver.execute_cdp_cmd(
        "Browser.setDownloadBehavior", {"behavior": "allow", "downloadPath": str(shell.folder)})
    page = opened(driver, shell.folder / "hw4.html", "p1")
    rules = {}
    for file in sorted(answers.iterdir()):
        page.open(file.stem)
        rules[file.stem] = page.texts("#rules li")
        if page.all("#text"):
            page.drop(file.name, file.read_bytes())
        else:
            assert len(page.all("#editor input")) == 21 and page.all("#given .rules")
            for length, *sets in list(csv.reader(file.read_text().splitlines()))[1:]:
                for first, cell in enumerate(sets, 1):
                    page.labelled(f"Length {length}, from symbol {first}").send_keys(f"{{{cell}}}")
        assert page.check() == "correct", file.name
    assert "leftmost" in rules["p6"] and "2 rejected words" in rules["p9"]

    page.one("#open-hand-in").click()
    page.one("#hand-in-save").click()
    browser.wait_for(driver, lambda: zipfile.is_zipfile(shell.folder / "answers.zip"))
    shell.run("grade", rubric, "answers.zip")
    assert shell.json("report", "--sql", "select status, needs_review from grades") == \
        [{"status": "correct", "needs_review": 0}] * len(rules)


def test_a_request_to_parse_is_checked(course):
    with serving(course.folder / "hw.yaml") as server:
        def ask(action, **body):
            return json.loads(
                server.request("POST", f"/api/{action}?problem=cfg", json.dumps(body)).text)

        assert ask("parse", answer=TOO_MUCH, word=["a", "c"])["parsed"]["accepted"] is False
        for word in ["ab", ["a", 1], ["a"] * 501]:
            assert ask("parse", answer=TOO_MUCH, word=word)["fault"]["code"] == "bad-json"
        assert ask("parse", answer="state,a\n->*s,s\n", word=[])["parsed"] is None
        assert ask("tikz", answer=TOO_MUCH)["fault"]["code"] == "wrong-machine"
        assert ask("tikz", answer=WRONG_PDA)["tikz"].count("\\node") == 2


@pytest.fixture(scope="module")
def graded(course):
    for student in ["ada", "ben"]:
        course.write(f"class/{student}/cfg.txt", TOO_MUCH)
        course.write(f"class/{student}/pda.csv", WRONG_PDA)
        course.write(f"class/{student}/equal.txt", "S -> aSb | ε")
    course.run("grade", "hw.yaml", "class")
    return course


def test_reports_show_the_working_and_only_staff_see_the_reference(driver, graded):
    graded.run("report", "-o", "report.html")
    graded.run("feedback", "letters")
    [letter] = (graded.folder / "letters").rglob("ada*")
    page = Page(driver, None)
    for file in [letter, graded.folder / "report.html"]:
        driver.get(file.as_uri())
        assert "S → aSb | SS | ε" in page.texts(".rules li")
        assert "SSaSεbSaSεb" in page.texts(".tree")
        assert "(q, ε, ε)" in page.texts(".steps td")
        assert page.one(".tree").value_of_css_property("display") == "flex"
        assert browser.console_errors(driver) == []
    assert "Secret → a Secret b | ε" in page.texts("details .rules li")
    assert "count(a) = count(b)\n" in page.texts("details pre")
    assert "Secret" not in letter.read_text() and "count(" not in letter.read_text()


def test_review_runs_the_counterexample_on_the_answer_and_the_reference(driver, graded):
    with reviewing(graded) as desk:
        page = Page(driver, None)

        def look_at(column, route):
            driver.get(desk.url)
            page.one(".start, .hand-back")
            page.all(".gradebook tbody tr:first-child button")[column].click()
            page.wait_for_text(".read .route", route)

        look_at(0, "It derives abab: S ⇒ SS ⇒ aSbS")
        assert page.texts(".read .tree") == ["SSaSεbSaSεb"]
        assert page.texts(".reference .route") == ["It cannot derive abab."]
        look_at(1, "It accepts aab: (p, aab, Z) ⊢ (p, ab, AZ)")
        look_at(3, "It cannot derive ba.")
        assert page.texts(".reference pre") == ["count(a) = count(b)"]
        assert browser.console_errors(driver) == []
        driver.get("about:blank")
