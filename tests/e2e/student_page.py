"""What a student does on the self-check page, in either browser and with either back end."""
import base64

from selenium.webdriver import ActionChains, Keys
from selenium.webdriver.common.actions.action_builder import ActionBuilder
from selenium.webdriver.common.actions.pointer_input import PointerInput
from selenium.webdriver.common.by import By

import browser

# Borrows the page's own worker, by catching the next message that the page sends it.
BORROW_WORKER = """
window.ask = new Promise((resolve) => {
  const post = Worker.prototype.postMessage;
  Worker.prototype.postMessage = function (message) {
    post.call(this, message);
    let id = 0;
    resolve((question) => new Promise((answered) => {
      const own = --id;
      const listener = ({data}) => {
        if (data.id !== own) return;
        this.removeEventListener("message", listener);
        answered(data.reply);
      };
      this.addEventListener("message", listener);
      post.call(this, {...question, id: own});
    }));
  };
});
document.getElementById("check").click();
"""


class Page:
    def __init__(self, driver, url):
        self.driver = driver
        self.url = url

    def open(self, problem):
        self.driver.get(f"{self.url}#{problem}")
        self.wait_for_text("#problem-id", problem)

    def all(self, selector):
        return self.driver.find_elements(By.CSS_SELECTOR, selector)

    def one(self, selector):
        return browser.wait_for(self.driver, lambda: self.all(selector))[0]

    def labelled(self, label):
        return self.one(f'[aria-label="{label}"]')

    def texts(self, selector):
        return self.driver.execute_script(
            "return [...document.querySelectorAll(arguments[0])].map(e => e.textContent)", selector)

    def wait_for_text(self, selector, part):
        browser.wait_for(self.driver, lambda: part in " ".join(self.texts(selector)))

    def type(self, label, text):
        self.labelled(label).send_keys(Keys.CONTROL, "a", Keys.NULL, text)

    def press(self, *keys):
        ActionChains(self.driver).send_keys(*keys).perform()

    def paste(self, text):
        self.driver.execute_script("""
            const clipboardData = new DataTransfer();
            clipboardData.setData("text/plain", arguments[0]);
            document.activeElement.dispatchEvent(
                new ClipboardEvent("paste", {clipboardData, bubbles: true, cancelable: true}));
            """, text)

    def paste_answer(self, text):
        self.paste(text)
        self.wait_for_text("#news", "Read what you pasted")

    def drop(self, name, content):
        self.driver.execute_script("""
            const dataTransfer = new DataTransfer();
            const bytes = Uint8Array.from(atob(arguments[1]), (c) => c.charCodeAt(0));
            dataTransfer.items.add(new File([bytes], arguments[0]));
            document.body.dispatchEvent(
                new DragEvent("drop", {dataTransfer, bubbles: true, cancelable: true}));
            """, name, base64.b64encode(content).decode())
        self.wait_for_text("#news", name)

    def status(self):
        return self.one("#verdict:not(.stale) .verdict").get_attribute("data-status")

    def check(self):
        self.one("#check").click()
        self.one("#check:not(.busy)")
        return self.status()

    def table(self):
        """Each row as its marked name and its cells."""
        return self.driver.execute_script("""
            return [...document.querySelectorAll("#editor tbody tr")].map((row) => {
              const [start, final] = row.querySelectorAll(".tick input");
              const [name, ...cells] = [...row.querySelectorAll("[type=text]")].map((e) => e.value);
              return [(start.checked ? "->" : "") + (final?.checked ? "*" : "") + name, ...cells];
            });""")


def opened(driver, html, problem):
    """A published page, freshly loaded from disk."""
    driver.switch_to.default_content()
    # Firefox does not wait for a page whose address ends in the same #problem as the last one's.
    driver.get("about:blank")
    page = Page(driver, html.as_uri())
    page.open(problem)
    return page


class Pen:
    """Draws on a page with real pointer events. Points are pixels from the drawing's corner."""

    def __init__(self, page, kind="mouse"):
        self.page = page
        self.kind = kind

    def centres(self, selector):
        return dict(self.page.driver.execute_script("""
            const corner = document.querySelector("#picture .diagram").getBoundingClientRect();
            return [...document.querySelectorAll("#picture " + arguments[0])].map((node) => {
              const {x, y, width, height} = node.querySelector("rect").getBoundingClientRect();
              return [node.textContent, [x + width / 2 - corner.x, y + height / 2 - corner.y]
                .map(Math.round)];
            });""", selector))

    def states(self):
        return self.centres(".state")

    def stroke(self, *places, times=1):
        """Presses on the first place, a state's name or a point, and lets go on the last."""
        left, top = self.page.driver.execute_script("""
            const picture = document.querySelector("#picture .diagram");
            picture.scrollIntoView({block: "center", behavior: "instant"});
            return [picture.getBoundingClientRect().x, picture.getBoundingClientRect().y];""")
        states = self.states()
        points = [states[place] if isinstance(place, str) else place for place in places]
        actions = ActionBuilder(self.page.driver, PointerInput(self.kind, self.kind), duration=0)
        pointer = actions.pointer_action
        for _ in range(times):
            for i, (x, y) in enumerate(points):
                pointer.move_to_location(round(left + x), round(top + y))
                if i == 0:
                    pointer.pointer_down()
            pointer.pointer_up()
        actions.perform()

    def drag(self, source, target):
        """By way of a point outside the state, as a loop needs."""
        x, y = self.states()[source]
        self.stroke(source, (x + 8, y - 55), target)

    def connect(self, source, target, label):
        self.drag(source, target)
        self.page.press(label, Keys.ENTER)
