"""Drawing, prompts, saved pictures and narrow screens, on the published page in Chromium."""
import math
from xml.etree import ElementTree

import pytest
from selenium.webdriver import Keys

import browser
from conftest import Shell
from student_page import Pen, opened

RUBRIC = r"""
assignment: hw
problems:
  - {id: dfa, points: 5, machine: dfa, regex: "(a|b)*a"}
  - {id: any, points: 5, regex: "a*b*"}
  - {id: wide, points: 5, machine: dfa, regex: "(a|c|e|g|i|k|m|o)*"}
  - {id: words, points: 5, task: words, accepted: 1, rejected: 1, given: {regex: "a*b"}}
  - {id: mealy, points: 5, machine: mealy, reference: mealy.csv}
  - id: prose
    points: 5
    regex: "a*"
    prompt: 'Give *one* `a*b*` for $w_1^n \in \Sigma^*$, not a*b*c* or $5 and $6, <b>.'
"""
JFLAP = """<structure><type>fa</type>
<state id="0" name="s"><x>100</x><y>200</y><initial/></state>
<state id="1" name="t"><x>260</x><y>80</y><final/></state>
<transition><from>0</from><to>1</to><read>a</read></transition>
<transition><from>1</from><to>1</to><read>a</read></transition>
<transition><from>0</from><to>0</to><read>b</read></transition>
<transition><from>1</from><to>0</to><read>b</read></transition></structure>"""


@pytest.fixture(scope="module")
def course(tmp_path_factory):
    shell = Shell(tmp_path_factory.mktemp("course"))
    shell.write("hw.yaml", RUBRIC)
    shell.write("mealy.csv", "state,a,b\n->s,s/1,s/0\n")
    shell.run("publish", "hw.yaml", "--page", "-o", "hw.html")
    return shell


@pytest.fixture(scope="module")
def driver(course):
    with browser.offline_chromium(course.folder) as started:
        yield started


@pytest.fixture
def visit(driver, course):
    yield lambda problem: opened(driver, course.folder / "hw.html", problem)
    driver.execute_script("localStorage.clear()")
    driver.execute_cdp_cmd("Emulation.setTouchEmulationEnabled", {"enabled": False})
    browser.resize(driver, 1280, 900)
    assert browser.console_errors(driver) == []


def downloaded(page, course, button, name):
    page.one(button).click()
    file = course.folder / name
    browser.wait_for(page.driver, lambda: file.exists() and file.stat().st_size > 0)
    return file


def test_the_table_and_the_drawing_share_one_machine_and_one_undo(visit):
    page = visit("dfa")
    pen = Pen(page)
    pen.stroke((300, 100))
    pen.connect("q0", "q1", "a, b")
    assert page.table() == [["->q0", "q1", "q1"], ["q1", "", ""]]
    page.type("From q1 on a", "q0")
    assert sorted(page.texts("#picture .label")) == ["a", "a, b"]
    before = pen.states()
    pen.stroke("q1", (340, 170), (380, 240))
    assert math.dist(pen.states()["q1"], (380, 240)) < 3 and pen.states()["q0"] == before["q0"]
    pen.stroke("q1", times=2)
    page.one("#state-start").click()
    assert page.table() == [["q0", "q1", "q1"], ["->*q1", "q0", ""]]

    for _ in range(3):
        page.one("#undo").click()
    assert page.table() == [["->q0", "q1", "q1"], ["q1", "q0", ""]] and pen.states() == before
    page.one("#undo").click()
    assert page.table()[1] == ["q1", "", ""]
    pen.stroke("q1")
    page.press(Keys.DELETE)
    assert page.table() == [["->q0", "", ""]]


def test_a_finger_draws_a_whole_answer_on_a_phone(visit, driver):
    browser.resize(driver, 390, 800)
    driver.execute_cdp_cmd("Emulation.setTouchEmulationEnabled", {"enabled": True})
    page = visit("dfa")
    finger = Pen(page, "touch")
    finger.stroke((250, 140))
    page.one("#state-final").click()
    for source, target, symbol in [("q0", "q1", 0), ("q1", "q1", 0), ("q1", "q0", 1),
                                   ("q0", "q0", 1)]:
        finger.drag(source, target)
        page.all(".transition-form .key")[symbol].click()
        page.one("#symbols-done").click()
    assert page.table() == [["->q0", "q1", "q0"], ["*q1", "q1", "q0"]]
    assert page.check() == "correct"


@pytest.mark.parametrize("spelling", ["ε", "λ", "eps", r"\varepsilon"])
def test_a_label_takes_the_programs_spellings_of_epsilon(visit, spelling):
    page = visit("any")
    pen = Pen(page)
    pen.stroke((300, 100))
    pen.connect("q0", "q1", spelling)
    assert page.labelled("From q0 on ε").get_attribute("value") == "q1"


def test_a_mealy_arrow_takes_several_marks(visit):
    page = visit("mealy")
    pen = Pen(page)
    for label, cells in [("a/1, b/0", ["q0/1", "q0/0"]), ("", ["q0/1", "q0/0"]),
                         ("a,b / 0", ["q0/0", "q0/0"]), ("a/, b/1", ["q0/,", "q0/1"])]:
        pen.connect("q0", "q0", label)
        assert page.table() == [["->q0", *cells]]


def test_names_of_several_words_survive_edits_and_undo_survives_another_problem(visit):
    page = visit("any")
    page.drop("any.csv", b'state,a,b\n->*s,"s,t",\n*t,,t\n*u,,\n')
    page.type("From s on a", "[s|t]")
    page.type("Name of state 2", "seen (b)")
    page.type("Name of state 3", "-")
    page.type("Name of state 1", "seen")
    table = page.table()
    assert table[0] == ["->*seen", "{seen,seen (b)}", ""] and page.check() == "incorrect"
    assert sorted(page.texts("#picture .label")) == ["a", "a", "b"]

    page.one("#clear").click()
    page.open("dfa")
    page.open("any")
    page.one("#undo").click()
    assert page.table() == table


def test_a_saved_verdict_does_not_outlast_a_mended_rubric(visit, driver, course):
    for regex, solved in [("(a|b)*a", "1 of"), ("(a|b)*b", "0 of")]:
        course.write("mended.yaml", RUBRIC.replace("(a|b)*a", regex))
        course.run("publish", "mended.yaml", "--page", "-o", "mended.html")
        page = opened(driver, course.folder / "mended.html", "any")
        if solved == "1 of":
            page.open("dfa")
            page.drop("dfa.jff", JFLAP.encode())
            assert page.check() == "correct"
        page.wait_for_text("#solved", solved)


def test_a_jflap_file_keeps_its_places_and_is_saved_as_svg_and_tikz(visit, course):
    page = visit("dfa")
    page.drop("dfa.jff", JFLAP.encode())
    s, t = (Pen(page).states()[name] for name in "st")
    assert t[0] > s[0] and (s[1] - t[1]) / (t[0] - s[0]) == pytest.approx(120 / 160, abs=0.02)

    picture = ElementTree.parse(downloaded(page, course, "#save-svg", "dfa.svg"))
    labels = [text.text for text in picture.iter("{http://www.w3.org/2000/svg}text")]
    assert sorted(labels) == ["a", "a", "b", "b", "s", "t"]
    course.run("check", "hw.yaml", downloaded(page, course, "#save-tikz", "dfa.tex"))


def test_a_faulty_drawing_opens_as_text_to_mend(visit):
    page = visit("dfa")
    page.drop("dfa.jff", JFLAP.replace("</structure>", "").encode())
    assert page.check() == "unreadable"
    page.one("#text").send_keys(Keys.CONTROL, Keys.END, Keys.NULL, "</structure>")
    assert page.check() == "correct" and page.texts("#picture .state") == ["s", "t"]


def test_a_task_without_a_form_is_answered_in_text(visit):
    page = visit("words")
    page.one("#text").send_keys("accepted: aab\nrejected: ε")
    assert page.check() == "correct"


def test_a_prompt_shows_its_markup_and_keeps_stars_and_prices(visit):
    page = visit("prose")
    assert [page.texts(f"#prompt {part}") for part in ["em", "code", "sub", "sup", "b"]] == [
        ["one"], ["a*b*"], ["1"], ["n"], []]
    assert " ".join(page.texts("#prompt")[0].split()) == \
        "Give one a*b* for w1n ∈ Σ*, not a*b*c* or $5 and $6, <b>."


def test_at_390_pixels_every_column_can_be_reached(visit, driver):
    browser.resize(driver, 390, 800)
    page = visit("wide")
    last = page.labelled("From q0 on o")
    driver.execute_script("document.getElementById('editor').scrollIntoView()")

    def in_sight():
        return driver.execute_script("""
            const {x, y, width, height} = arguments[0].getBoundingClientRect();
            return document.elementFromPoint(x + width / 2, y + height / 2) === arguments[0];
            """, last)

    more = page.all("#editor .more button")[-1]
    browser.wait_for(driver, more.is_displayed)
    assert more.text == "More columns" and not in_sight()
    browser.wait_for(
        driver, lambda: in_sight() or driver.execute_script("arguments[0].click()", more))
    assert driver.execute_script("return document.documentElement.scrollWidth") <= 390
