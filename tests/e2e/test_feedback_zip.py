"""`feedback FILE.zip`, named as each course system takes it back."""
import re
import zipfile

import downloads
import pytest
from classroom import EVEN, ODD, Course


def graded(shell, files, roster=None):
    course = Course(shell)
    course.rubric(p1=EVEN, p2=EVEN)
    flags = ["--roster", shell.write("roster.csv", roster)] if roster else []
    course.grade(*flags, folder=shell.write("download.zip", downloads.zipped(files)))


def pages(shell, *flags):
    done = shell.run("feedback", "back.zip", *flags)
    with zipfile.ZipFile(shell.folder / "back.zip") as archive:
        return {name: archive.read(name).decode() for name in archive.namelist()}, done


def test_canvas_gets_a_users_number_and_one_of_their_attachments(shell):
    download = downloads.canvas(EVEN, ODD)
    graded(shell, download.files, download.roster)
    made, done = pages(shell, "--for", "canvas")
    numbers = {re.search(r"_(\d+)_(\d+)_feedback\.html$", name).groups(): page
               for name, page in made.items()}
    assert sorted(user for user, _ in numbers) == ["101", "102", "103", "104"]
    for (user, attachment), page in numbers.items():
        assert any(f"_{user}_{attachment}_" in name for name in download.files)
        assert ("Ada" in page) == (user == "101")
    assert "no file for examplenoor_105" in done.stderr


def test_moodle_gets_the_names_of_its_own_folders(shell):
    graded(shell, {"Ada Example_11_assignsubmission_file/p1.csv": EVEN,
                   "Zoë Exämple_12_assignsubmission_file_/p1.csv": ODD})
    made, _ = pages(shell, "--for", "moodle")
    assert sorted(made) == ["Ada Example_11_assignsubmission_file_feedback.html",
                            "Zoë Exämple_12_assignsubmission_file_feedback.html"]
    assert "Ada" not in made["Zoë Exämple_12_assignsubmission_file_feedback.html"]


def test_a_moodle_group_gets_one_page(shell):
    graded(shell, {"Team Red_7_assignsubmission_file/p1.csv": EVEN},
           "Identifier,Full name,Email address,Group,Grade\n"
           "Participant 11,Ada Example,ada@example.edu,Team Red,\n"
           "Participant 12,Sam Example,sam@example.edu,Team Red,\n")
    made, _ = pages(shell, "--for", "moodle")
    assert list(made) == ["Team Red_7_assignsubmission_file_feedback.html"]


@pytest.mark.parametrize("system", ["moodle", "canvas"])
def test_plain_folders_have_no_numbers_to_give(shell, system):
    graded(shell, {"ada/p1.csv": EVEN, "ben/p1.csv": ODD})
    error = shell.json("feedback", "back.zip", "--for", system, status=2)["error"]
    assert error["code"] == "no-system-ids" and not (shell.folder / "back.zip").exists()
    assert sorted(pages(shell)[0]) == ["ada.html", "ben.html"]


def test_the_download_is_never_replaced(shell):
    graded(shell, {"ada/p1.csv": EVEN})
    before = (shell.folder / "download.zip").read_bytes()
    assert shell.json("feedback", "./download.zip", status=2)["error"]["code"] == "file-exists"
    assert (shell.folder / "download.zip").read_bytes() == before
    assert pages(shell)[0] == pages(shell)[0]
