"""The self-check page in a real Chromium, used as a student would use it."""
import http.server
import itertools
import random
import threading

import pytest
from selenium.webdriver import Keys

import browser
from conftest import Shell
from serving import serving
from student_page import Page

HOSTILE = "<img src=x onerror=alert(1)>"
RUBRIC = f"""\
assignment: "hw {HOSTILE}"
problems:
  - {{id: p1, prompt: Words that end in ab., points: 10, machine: dfa, regex: "(a|b)*ab"}}
  - {{id: pattern, prompt: "{HOSTILE}", points: 5, machine: regex, regex: "(a|b)*ab"}}
  - {{id: any, points: 5, regex: "a*b*"}}
  - {{id: mealy, points: 5, machine: mealy, reference: parity.csv}}
  - {{id: moore, points: 5, task: convert, machine: moore, given: parity.csv}}
  - {{id: closure, points: 5, task: closure, given: enfa.csv}}
  - {{id: partition, points: 5, task: partition, given: dfa.csv}}
  - {{id: marks, points: 5, task: table-filling, given: dfa.csv}}
  - {{id: compare, points: 5, task: compare, given: [dfa.csv, enfa.csv]}}
  - {{id: trace, points: 5, task: trace, given: enfa.csv, word: ab}}
  - {{id: number, points: 5, machine: dfa, regex: "x[0-9][0-9]*"}}
"""
RIGHT = "state,a,b\n->q0,q1,q0\nq1,q1,q2\n*q2,q1,q0\n"
# Two states share a name, which a table cannot hold.
JFLAP = """<?xml version="1.0"?><structure><type>fa</type>
<state id="0" name="s"><initial/><final/></state><state id="1" name="s"><final/></state>
<transition><from>0</from><to>0</to><read>a</read></transition>
<transition><from>0</from><to>1</to><read/></transition>
<transition><from>1</from><to>1</to><read>b</read></transition></structure>"""


@pytest.fixture(scope="module")
def course(tmp_path_factory):
    shell = Shell(tmp_path_factory.mktemp("course"))
    shell.write("parity.csv", "state,a,b\n->e,o/1,e/0\no,e/0,o/1\n")
    shell.write("enfa.csv", "state,a,b,eps\n->s,s,-,t\n*t,-,t,-\n")
    shell.write("dfa.csv", "state,a,b\n->s,t,u\n*t,t,u\n*u,u,t\n")
    shell.write("hw.yaml", RUBRIC)
    return shell


@pytest.fixture(scope="module")
def server(course):
    with serving(course.folder / "hw.yaml") as running:
        yield running


@pytest.fixture(scope="module")
def driver():
    with browser.chromium() as started:
        started.execute_cdp_cmd("Emulation.setEmulatedMedia", {
            "features": [{"name": "prefers-reduced-motion", "value": "reduce"}]})
        yield started


@pytest.fixture(scope="module")
def shared_page(server, driver):
    return Page(driver, server.url)


@pytest.fixture
def page(shared_page):
    """Loading the page is most of a test's cost, so it stays, and only the work is wiped."""
    yield shared_page
    shared_page.driver.execute_script("""
        localStorage.clear();
        dispatchEvent(new StorageEvent("storage"));
        dispatchEvent(new HashChangeEvent("hashchange"));""")
    assert browser.console_errors(shared_page.driver) == []


def test_from_a_wrong_answer_through_its_counterexample_to_a_right_one(page, course, tmp_path):
    page.open("p1")
    assert page.texts("#prompt") == ["Words that end in ab."]
    # By keyboard alone: past a row's last cell come its remove button and then Add state.
    page.labelled("From q0 on a").send_keys("q1", Keys.TAB, "q0", Keys.TAB, Keys.TAB, Keys.ENTER)
    page.press(Keys.TAB, "q1", Keys.TAB, "q2")
    page.one(".offer").send_keys(Keys.ENTER)
    page.press("q1", Keys.TAB, "q2")
    page.labelled("q2 is final").send_keys(Keys.SPACE)
    assert page.texts("#picture .state") == ["q0", "q1", "q2"]
    page.labelled("q2 is final").send_keys(Keys.CONTROL, Keys.ENTER)
    assert page.status() == "incorrect"
    page.wait_for_text("#verdict", 'accepts "abb", but it should reject it')

    page.one("#verdict .follow").send_keys(Keys.ENTER)
    for state, told in [("q0", "Start in q0."), ("q1", "Read a: from q0 to q1."),
                        ("q2", "Read b: from q1 to q2."), ("q2", "but it should be rejected.")]:
        assert page.texts("#picture .state.active") == [state]
        assert page.one("tr[aria-current] .name input").get_attribute("value") == state
        assert told in page.one("#narration").text
        page.press(Keys.ARROW_RIGHT)
    assert page.all(".taken") == [page.labelled("From q2 on b")]

    page.type("From q2 on b", "q0")
    page.wait_for_text("#narration", "Rejected, as it should be.")
    page.wait_for_text("#stale", "changed your answer")
    assert page.check() == "correct"
    assert page.texts("#solved") == ["1 of 11 solved"]

    page.driver.refresh()
    assert page.status() == "correct"
    assert page.labelled("From q2 on b").get_attribute("value") == "q0"

    page.driver.execute_cdp_cmd(
        "Browser.setDownloadBehavior", {"behavior": "allow", "downloadPath": str(tmp_path)})
    page.one("#download").click()
    saved = tmp_path / "p1.csv"
    browser.wait_for(page.driver, lambda: saved.exists() and saved.stat().st_size > 0)
    assert saved.read_text() == RIGHT
    course.run("check", "hw.yaml", saved)

    page.labelled("q1 is final").click()
    assert page.texts("#solved") == ["0 of 11 solved"]


def test_paste_rename_remove_undo_and_any_word(page):
    page.open("p1")
    page.paste_answer("δ\tb\ta\r\n→ A\tA\tB\r\nB\tC\tB\r\nC*\tA\tB\r\n")
    # On its way, the new name is that of another state.
    page.type("Name of state 3", "AB")
    assert page.labelled("From B on b").get_attribute("value") == "AB"
    assert page.check() == "correct"

    page.one("#word").send_keys("bab")
    page.wait_for_text("#narration", "Accepted by your answer.")
    page.one("#word").send_keys("c")
    page.wait_for_text("#word-fault", "Use only the symbols a, b.")
    assert page.texts("#samples div:first-child .chip")[:3] == ["ab", "aab", "bab"]

    page.labelled("Remove AB").click()
    assert page.labelled("From B on b").get_attribute("value") == ""
    page.one("#undo").click()
    assert page.check() == "correct"

    page.labelled("From A on a").click()
    page.paste("A\tB\nAB\tA\n")
    assert page.labelled("From B on a").get_attribute("value") == "AB"

    # A new row's suggested name is not yet its own, so a cell that uses it stays.
    page.type("From A on a", "q0")
    page.one("#add-row").click()
    page.press("dead")
    assert page.texts("#picture .state")[-1] == "dead"
    assert page.labelled("From A on a").get_attribute("value") == "q0"


def test_a_reading_error_marks_its_cell(page):
    page.open("p1")
    page.paste_answer(RIGHT)
    page.type("From q1 on b", "q7")
    assert page.check() == "unreadable"
    assert page.all("[aria-invalid]") == [page.labelled("From q1 on b")]
    page.wait_for_text("#reading", "q7")

    page.paste_answer("A title\n\n" + RIGHT.replace("q1,q2", "q1,q9"))
    assert page.one("[aria-invalid]").get_attribute("value") == "q9"
    page.one("[aria-invalid]").send_keys(Keys.BACKSPACE, "2")
    assert page.check() == "correct" and page.all("[aria-invalid]") == []


def test_files_are_dropped_or_opened(page, course):
    page.open("any")
    page.drop("any.jff", JFLAP.encode())
    assert page.labelled("From q0 on ε").get_attribute("value") == "q1"
    page.drop("scan.pdf", b"%PDF-1.7\n\x00\x01")
    page.wait_for_text("#news .bad", "PDF")
    assert page.check() == "correct"

    page.one("#open-import").click()
    name = course.write("answer.txt", "a*b*a\n".encode("utf-16"))
    page.one("#import-file").send_keys(str(course.folder / name))
    assert page.one("#expression").get_attribute("value") == "a*b*a"

    page.drop("other-alphabet.csv", b"state,0,1\n->*p,p,p\n")
    assert page.check() == "unreadable"


def test_an_expression(page):
    page.open("pattern")
    page.one("#expression").send_keys("(a|b))*ab", Keys.ENTER)
    assert page.status() == "unreadable"
    assert page.texts(".echo mark") == [")"]
    page.type("Your regular expression", "(a|b)*ab")
    assert page.check() == "correct"


def test_machines_with_output(page):
    page.open("mealy")
    page.type("From q0 on a", "q0/1")
    page.type("From q0 on b", "q0/0")
    assert page.check() == "incorrect"
    page.wait_for_text("#narration", "Output: 1 1, but it should be 1 0.")
    assert page.texts("#picture .label") == ["a/1, b/0"]

    page.open("moore")
    page.wait_for_text("#given .state", "o")
    assert page.texts("#given td")[:2] == ["o/1", "e/0"]
    page.paste_answer("state,a,b,output\n->e,o,e,0\no,e,o,0\n")
    page.type("Output of o", "1")
    assert page.check() == "correct"


@pytest.mark.parametrize("problem, entries", [
    ("closure", {"ε-closure of s": "{s,t}", "ε-closure of t": "t"}),
    ("partition", {"Blocks of round 0": "{s} {t,u}", "Add round": None}),
    ("marks", {"t and s can be told apart": " ", "u and s can be told apart": " "}),
    ("trace", {"State at the start": "s,t", "State after symbol 1, a": "{s,t}",
               "State after symbol 2, b": "t"}),
])
def test_each_form_for_working_can_earn_full_marks(page, problem, entries):
    page.open(problem)
    for label, keys in entries.items():
        if keys is None:
            page.one("#add-row").click()
        else:
            page.labelled(label).send_keys(keys)
    assert page.check() == "correct"


def test_an_unknown_state_in_working_marks_its_field(page):
    page.open("closure")
    page.type("ε-closure of s", "{s,t}")
    page.type("ε-closure of t", "{z}")
    assert page.check() == "unreadable"
    assert page.all("[aria-invalid]") == [page.labelled("ε-closure of t")]


def test_one_column_can_stand_for_a_range(page):
    page.open("number")
    page.paste_answer("state,x,0-9\n->s,t,-\nt,-,u\n*u,-,-\n")
    assert page.texts("th.symbol") == ["0–9", "x"]
    page.type("From u on 0–9", "u")
    assert page.check() == "correct"
    page.one(".joiner input").click()
    page.type("From u on 7", "t")
    page.one(".joiner input").click()
    page.wait_for_text("#news", "different moves on 0–9")
    assert page.check() == "incorrect" and page.all(".taken") == [page.labelled("From u on 7")]


def test_comparing_two_machines(page):
    page.open("compare")
    page.one("#check").click()
    page.wait_for_text("#news", "nothing to check yet")
    assert len(page.all("#given table")) == 2
    yes, no = page.all(".choices input")
    yes.click()
    assert page.check() == "incorrect"
    no.click()
    page.type("A word that tells them apart", "ba")
    assert page.check() == "correct"


def test_hostile_text_stays_text(page):
    page.open("pattern")
    assert page.texts("#prompt") == [HOSTILE] and page.texts("#assignment") == [f"hw {HOSTILE}"]
    page.open("p1")
    page.type("Name of state 1", "<b>x</b>")
    page.type("From <b>x</b> on a", "x<img>y")
    assert page.check() == "unreadable"
    assert page.texts("#picture .state") == ["<b>x</b>"]
    assert "<img" in page.one("#verdict").text
    assert page.all("main img, h1 img, #picture b") == []


def test_on_a_phone_nothing_overflows_and_every_control_has_a_name(page):
    browser.resize(page.driver, 320, 640)
    page.open("p1")
    page.paste_answer(RIGHT.replace("q2", "a_state_with_a_long_name").replace("*", ""))
    assert page.check() == "incorrect"
    assert page.driver.execute_script("return document.documentElement.scrollWidth") <= 320
    nodes = page.driver.execute_cdp_cmd("Accessibility.getFullAXTree", {})["nodes"]
    controls = [node for node in nodes if node.get("role", {}).get("value") in
                ("button", "textbox", "checkbox", "radio", "link", "image") and not node["ignored"]]
    assert len(controls) > 30 and all(node["name"]["value"].strip() for node in controls)
    browser.resize(page.driver, 1280, 900)


# Seeded random machines, each drawn wide and narrow and held against plain geometry.
DRAW_AND_RUN = """
const [{machineFrom}, {Diagram}, {run, accepts}] =
  await Promise.all(["./api.js", "./diagram.js", "./run.js"].map((name) => import(name)));
const machines = arguments[0].map(machineFrom);
const diagram = new Diagram(400);
document.body.append(diagram.element);
const crossings = [];
for (const [i, machine] of machines.entries()) {
  diagram.element.style.width = i % 2 ? "300px" : "2000px";
  diagram.show(machine);
  const rims = [...diagram.element.querySelectorAll(".rim")].map((rim) =>
    ["x", "y", "width", "height"].map((name) => Number(rim.getAttribute(name))));
  const lines = [...diagram.element.querySelectorAll(".edge .line")];
  const pairs = machine.states.flatMap(({moves}) => [...new Set(moves.map(({to}) => to))]);
  if (lines.length !== pairs.length) crossings.push(`machine ${i} has ${lines.length} edges`);
  for (const point of lines.flatMap((line) => line.getAttribute("d").slice(1).split("L"))) {
    const [x, y] = point.split(" ").map(Number);
    const clear = ([left, top, width, height]) => Math.hypot(y - top - height / 2,
      Math.max(Math.abs(x - left - width / 2) - (width - height) / 2, 0)) >= height / 2;
    if (!rims.every(clear)) crossings.push(`machine ${i} at ${point}`);
  }
}
diagram.element.remove();
return [crossings, machines.map((machine) =>
  arguments[1].map((word) => accepts(machine, run(machine, [...word]).at(-1))))];
"""


def random_nfa(rng, size):
    """A table, and the words of up to three symbols that it accepts, by a search of its own."""
    names = [f"s{i}" + "x" * rng.choice([0, 0, 0, 9]) for i in range(size)]
    moves = {(state, symbol): rng.sample(names, min(size, rng.choice(counts)))
             for state in names for symbol, counts in [("a", [1, 1, 2]), ("b", [0, 1]),
                                                       ("", [0, 0, 0, 1])]}
    finals = rng.sample(names, 1 + size // 4)
    reached, waiting = set(), [(names[0], "")]
    while waiting:
        state, word = waiting.pop()
        if (state, word) not in reached and len(word) <= 3:
            reached.add((state, word))
            waiting += [(to, word + symbol) for symbol in ["a", "b", ""]
                        for to in moves[state, symbol]]
    rows = [",".join(["->" * (state == names[0]) + "*" * (state in finals) + state,
                      *('"{%s}"' % ",".join(moves[state, symbol]) for symbol in ["a", "b", ""])])
            for state in names]
    return "\n".join(["state,a,b,eps", *rows]), {w for state, w in reached if state in finals}


def test_random_machines_run_rightly_and_no_edge_passes_through_a_state(page, server):
    rng = random.Random(7)
    tables, languages = zip(*(random_nfa(rng, size) for size in [*range(1, 15), 24, 24, 40, 40]))
    machines = [server.post("read", "any", table)["machine"] for table in tables]
    words = ["".join(word) for n in range(4) for word in itertools.product("ab", repeat=n)]
    page.open("p1")
    crossings, verdicts = page.driver.execute_script(
        f"return (async () => {{ {DRAW_AND_RUN} }})()", machines, words)
    assert crossings == []
    assert verdicts == [[word in language for word in words] for language in languages]


def test_works_under_a_path_behind_a_proxy(server, driver):
    strays = []

    class Proxy(http.server.BaseHTTPRequestHandler):
        def do_GET(self):
            if not self.path.startswith("/cs/hw/"):
                strays.append(self.path)
            body = self.rfile.read(int(self.headers.get("Content-Length", 0)))
            response = server.request(self.command, self.path.removeprefix("/cs/hw"), body)
            self.send_response(response.status)
            self.send_header("Content-Type", response.headers["Content-Type"])
            self.end_headers()
            self.wfile.write(response.text.encode())

        do_POST = do_GET

    class ProxyServer(http.server.ThreadingHTTPServer):
        request_queue_size = 64

    with ProxyServer(("127.0.0.1", 0), Proxy) as proxy:
        threading.Thread(target=proxy.serve_forever, daemon=True).start()
        page = Page(driver, f"http://127.0.0.1:{proxy.server_port}/cs/hw/")
        try:
            page.open("p1")
            page.paste_answer(RIGHT)
            assert page.check() == "correct" and strays == []
        finally:
            proxy.shutdown()
