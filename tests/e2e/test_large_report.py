"""A report that is too long to be held whole goes to its file in parts."""
import json
import re
import resource

from classroom import Course
from conftest import PLAIN_PROGRAM


def test_a_long_report_arrives_whole_or_not_at_all(shell):
    course = Course(shell)
    for number in range(250):
        names = [f"student{number}state{i}" for i in range(30)]
        rows = "".join(f"{name},{names[i - 1]},{name}\n" for i, name in enumerate(names))
        course.hand_in(f"s{number:03}", p1=f"state,a,b\n->*{rows}", p2=f"state,b,a\n->*{rows}")
    course.grade_beforehand()
    shell.run("report", "-o", "report.html")
    page = (shell.folder / "report.html").read_text()
    script = re.search(r'<script type="application/json">(.*?)</script>', page, re.S)
    details = json.loads(script[1])
    assert len(page) > 1.5 * 2**20 and page.endswith("</html>\n") and len(details["answers"]) == 500
    assert shell.run("report", "--format", "html", program=PLAIN_PROGRAM).stdout == page

    def fill_the_disk():
        resource.setrlimit(resource.RLIMIT_FSIZE, (len(page) - 1000,) * 2)

    shell.run("report", "-o", "report.html", status=2, program=PLAIN_PROGRAM,
              preexec_fn=fill_the_disk)
    assert (shell.folder / "report.html").read_text() == page
    assert not list(shell.folder.glob(".fsmgrade*"))
