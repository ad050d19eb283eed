"""The review page in Chromium."""
import pytest
from browser import chromium, console_errors, resize, wait_for
from classroom import EVEN, Course
from graded_class import csv_rows
from reviewing import reviewing, troubled_class
from selenium.webdriver import ActionChains, Keys
from selenium.webdriver.common.by import By

JFLAP = """<structure><type>fa</type>
<state id="0" name="low"><x>60</x><y>240</y><initial/></state>
<state id="1" name="high"><x>260</x><y>40</y><final/></state>
<transition><from>0</from><to>1</to><read>a</read></transition></structure>"""


@pytest.fixture(scope="module")
def driver():
    with chromium() as driver:
        yield driver


class Person:
    def __init__(self, driver, url):
        self.driver = driver
        resize(driver, 1280, 900)
        driver.get(url)
        wait_for(driver, lambda: self.all(".start, .hand-back"))

    def all(self, selector):
        return self.driver.find_elements(By.CSS_SELECTOR, selector)

    def text(self, selector):
        return self.driver.execute_script(
            "return document.querySelector(arguments[0])?.textContent ?? ''", selector)

    def rest(self):
        wait_for(self.driver, lambda: not self.all("[aria-busy]"))

    def press(self, *keys):
        ActionChains(self.driver).send_keys(*keys).perform()
        self.rest()

    def press_with_control(self, key):
        chain = ActionChains(self.driver)
        chain.key_down(Keys.CONTROL).send_keys(key).key_up(Keys.CONTROL).perform()
        self.rest()

    def open_from_gradebook(self, cell):
        self.all(f'.gradebook button[value="{cell}"]')[0].send_keys(Keys.ENTER)
        self.rest()

    def looks_at(self):
        return self.text(".desk h2")


def test_the_queue_is_cleared_by_keyboard_alone(driver, shell):
    course = troubled_class(shell)
    shell.write("roster.csv", "name,email\n" + "".join(
        f"{name},{name}@example.edu\n" for name in "ada ben cy di eve fay".split()))
    course.grade("--roster", "roster.csv")
    with reviewing(shell) as desk:
        ta = Person(driver, desk.url)
        assert "4 items to review" in ta.text(".start")
        ta.press(Keys.ENTER)

        assert ta.looks_at() == "An unplaced file" and "untitled.csv" in ta.text(".original")
        ta.press("f", Keys.TAB, "p2", Keys.ENTER)

        assert ta.looks_at() == "cy · p1" and "q7" in ta.text(".doubted")
        ta.press("a")
        assert ta.looks_at() == "di · p1"
        ta.press("u")
        assert ta.looks_at() == "cy · p1"
        ta.press("s", "70%", Keys.TAB, "One slip.", Keys.ENTER)

        [photo] = ta.all(".original img")
        assert wait_for(driver, lambda: photo.get_property("naturalWidth")) == 320
        ta.press("e")
        ta.press_with_control("a")
        ta.press(EVEN)
        wait_for(driver, lambda: "10/10" in ta.text(".preview"))
        ta.press_with_control(Keys.ENTER)
        assert ta.text(".read h3") == "As corrected"
        ta.press("n")

        assert ta.looks_at() == "eve · p1" and "Stavo kinia" in ta.text(".doubted")
        assert "it rejects" in ta.text(".read") and "it accepts" in ta.text(".reference")
        ta.press("c", "Mark final states with a star.", Keys.ENTER)
        ta.press("s", "5", Keys.TAB, Keys.DOWN, Keys.DOWN, Keys.ENTER)

        assert ta.looks_at() == "Nothing is left to review"
        ta.press(Keys.TAB, "moodle")
        [link] = wait_for(driver, lambda: ta.all('.desk [download="import.csv"][href*="=moodle&"]'))
        target = link.get_property("pathname") + link.get_property("search")
        rows = csv_rows(desk.request("GET", target).text)
        assert ta.all('.desk a[download="feedback.zip"]')
        assert console_errors(driver) == []
    assert {row[0].split("@")[0]: row[-1] for row in rows[1:]} == {
        "ada": "20", "ben": "0", "cy": "7", "di": "20", "eve": "15", "fay": "20"}
    assert course.grade_of("eve", "p1", "override_reason, comment") == (
        "One slip.", "Mark final states with a star.")


def test_a_changed_answer_is_shown_again(driver, shell):
    course = troubled_class(shell)
    with reviewing(shell) as desk:
        ta = Person(driver, desk.url)
        ta.open_from_gradebook(4)
        course.hand_in("cy", p1=EVEN)
        course.grade_beforehand()
        ta.press("s", "1", Keys.TAB, "Unreadable.", Keys.ENTER)
        assert "nothing was saved" in ta.text(".status") and "10/10" in ta.text(".desk header")
    assert course.grade_of("cy", "p1") == ("correct", 10)
    console_errors(driver)


def test_a_jflap_file_is_drawn_as_the_student_drew_it_and_fits_a_phone(driver, shell):
    course = troubled_class(shell)
    shell.write("class/abe/p1.jff", JFLAP)
    shell.write("class/abe/p2.csv", "state,a,b\n-><img src=x onerror=alert(1)>,q,q\n")
    course.grade_beforehand()
    with reviewing(shell) as desk:
        ta = Person(driver, desk.url)
        ta.open_from_gradebook(0)
        at = {label.text: label.rect for label in ta.all(".read svg text")}
        assert at["high"]["x"] > at["low"]["x"] + 50 and at["high"]["y"] < at["low"]["y"] - 50
        resize(driver, 390, 800)
        assert driver.execute_script(
            "const body = document.querySelector('.desk .body');"
            "return body.scrollWidth <= body.clientWidth")
        ta.press(Keys.ESCAPE)
        ta.open_from_gradebook(1)
        assert "<img src=x" in ta.text(".original") and not ta.all(".desk img")
        assert console_errors(driver) == []


def test_a_group_gets_its_members_on_a_phone(driver, shell):
    course = Course(shell)
    shell.write("class/nightowls_101_9001_p1.csv", EVEN)
    shell.write("class/modeldi_104_9002_what_i_worked_out_on_the_train_home.csv", EVEN)
    shell.write("roster.csv", 'Student,ID,SIS Login ID,Section\n"Example, Ada",101,aex,A\n'
                '"Sample, Ben",102,bsa,A\n"Model, Cy",103,cmo,A\n"Model, Di",104,dmo,A\n')
    course.grade("--roster", "roster.csv")
    with reviewing(shell) as desk:
        ta = Person(driver, desk.url)
        resize(driver, 390, 800)
        assert driver.execute_script(
            "const page = document.documentElement; return page.scrollWidth <= page.clientWidth")
        ta.press(Keys.ENTER)
        ta.press("m", "aex; Sample, Ben ;CMO;", Keys.ENTER)
        assert ta.looks_at() == "An unplaced file"
    assert course.query("SELECT login, score FROM totals JOIN students USING (student) "
                        "ORDER BY 1") == [("aex", 10), ("bsa", 10), ("cmo", 10), ("dmo", 0)]
