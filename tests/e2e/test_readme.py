"""The README's commands work as printed, and every link in the docs leads somewhere."""
import re
import shlex

from conftest import PLAIN_PROGRAM, ROOT
from test_guides import blocks, fetch_served_page


def test_the_commands_work_and_print_what_is_shown(shell):
    for folder in ("rubrics", "submissions"):
        (shell.folder / folder).symlink_to(ROOT / folder)
    printed = ""
    for line in "".join(blocks("../README.md", "sh")).splitlines():
        program, *arguments = shlex.split(line, comments=True)
        if program == "make":
            continue
        if arguments[0] == "review":
            assert "<html" in fetch_served_page(shell, arguments)
        else:
            printed += shell.run(*arguments, program=PLAIN_PROGRAM,
                                 status=int(arguments[0] == "check")).stdout
    [shown] = blocks("../README.md", "text")
    for line in shown.splitlines():
        assert " ".join(line.split()) in " ".join(printed.split())


def test_links_lead_to_files_and_the_readme_lists_every_page():
    pages = sorted((ROOT / "docs").glob("*.md"))
    for page in [ROOT / "README.md", ROOT / "submissions/README.md", *pages]:
        prose = re.sub(r"```.*?```|`[^`\n]*`", "", page.read_text(), flags=re.S)
        for target in re.findall(r"\]\((?!https?:)([^)#]+)", prose):
            assert (page.parent / target).exists(), f"{page.name}: {target}"
        for target, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#([^)]+)", prose):
            headings = re.findall(r"^#+ (.*)", (page.parent / (target or page)).read_text(), re.M)
            assert anchor in [re.sub(r"[^\w -]", "", heading).lower().replace(" ", "-")
                              for heading in headings], f"{page.name}: {target}#{anchor}"
    readme = (ROOT / "README.md").read_text()
    assert [page.name for page in pages if f"(docs/{page.name})" not in readme] == []
