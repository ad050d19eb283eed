"""`make bench-page`: the published page's size, start and checks, for each example class."""
import re
import statistics
import tempfile
from pathlib import Path

import browser
from conftest import PLAIN_PROGRAM, ROOT, Shell
from student_page import BORROW_WORKER, opened

CLASSES = sorted(path for path in (ROOT / "submissions").iterdir() if path.is_dir())
OPENINGS = 5
TIME_CHECKS = """
return window.ask.then(async (ask) => {
  const times = [];
  for (const [problem, bytes] of arguments[0]) {
    const start = performance.now();
    await ask({action: "check", problem, body: new Blob([new Uint8Array(bytes)])});
    times.push(performance.now() - start);
  }
  return times;
});
"""


def measure(driver, html, folder):
    answers = [(re.search(r"p\d+", file.name.lower())[0], list(file.read_bytes()))
               for file in sorted(folder.glob("*/*"))]
    starts, checks = [], []
    for _ in range(OPENINGS):
        opened(driver, html, answers[0][0])
        starts.append(driver.execute_script(
            "return performance.getEntriesByName('ready')[0].startTime"))
        driver.execute_script(BORROW_WORKER)
        checks.append(driver.execute_script(TIME_CHECKS, answers))
    each = [statistics.median(times) for times in zip(*checks)]
    return statistics.median(starts), statistics.median(each), max(each)


def main(shell):
    print("| browser | page | size | ready | median check | slowest check |\n" + "|---" * 6 + "|")
    for name in ["chromium", "firefox"]:
        with getattr(browser, f"offline_{name}")(shell.folder) as driver:
            for folder in CLASSES:
                html = shell.folder / f"{folder.name}.html"
                shell.run("publish", ROOT / f"rubrics/{folder.name}.yaml", "--page", "-o", html,
                          program=PLAIN_PROGRAM)
                times = " | ".join(f"{ms:.0f} ms" for ms in measure(driver, html, folder))
                print(f"| {name} | {folder.name} | {html.stat().st_size / 1e6:.2f} MB | {times} |")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        main(Shell(Path(scratch)))
