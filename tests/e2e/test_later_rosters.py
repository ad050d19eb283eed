"""A second roster or download tells more of the same people. All students are examples."""
import shutil

import pytest

from classroom import ENDS_B, EVEN, HAS_B, ODD, Course
from graded_class import csv_rows

GRADEBOOK = ("Student,ID,SIS User ID,SIS Login ID,Section,Homework 1 (77)\nPoints Possible,,,,,20\n"
             '"Example, Ada",101,S1,aex,A,\n"Sample, Ben",102,S2,bsa,A,\n'
             '"Model, Zoë",103,S3,zmo,A,\n')
CLASSROOM = "identifier,github_username,github_id,name\n{},{},1,\n{},{},2,\n"


@pytest.fixture
def course(shell):
    shell.write("gradebook.csv", GRADEBOOK)
    return Course(shell)


def exported(course, system="canvas", who=1):
    """A row without that id is under ''."""
    done = course.shell.run("export", system, "--column", "Homework 1")
    rows = [row for row in csv_rows(done.stdout)[1:] if row[0] != "Points Possible"]
    return {row[who]: row[-1] for row in rows}, done.stderr


def grade_repositories(course, identifiers, usernames=("owl", "fox")):
    course.hand_in(f"hw1-{usernames[0]}", p1=EVEN, p2=ENDS_B)
    course.hand_in(f"hw1-{usernames[1]}", p1=EVEN + "\n")
    course.shell.write("classroom.csv", CLASSROOM.format(identifiers[0], usernames[0],
                                                         identifiers[1], usernames[1]))
    course.grade("--roster", "classroom.csv")


@pytest.mark.parametrize("identifiers", [("aex", "BSA"), ("aex@example.edu", "bsa@example.edu"),
                                         ("S1", "S2"), ("Ada Example", "Ben Sample")])
def test_githubs_roster_and_the_gradebook_list_the_same_people(course, identifiers):
    grade_repositories(course, identifiers)
    course.grade("--roster", "gradebook.csv")
    assert course.summary("--roster", "gradebook.csv")["run"] is None
    assert exported(course)[0] == {"101": "20", "102": "10", "103": "0"}
    course.hand_in("hw1-fox", p2=ENDS_B + "\n")
    course.grade()
    assert exported(course, who=3)[0] == {"aex": "20", "bsa": "20", "zmo": "0"}
    course.grade("--roster", "classroom.csv")
    course.grade("--roster", "gradebook.csv")
    assert exported(course)[0] == {"101": "20", "102": "20", "103": "0"}


def test_a_username_on_github_is_not_taken_for_anothers_login(course):
    grade_repositories(course, ("aex", "bsa"), usernames=("zmo", "aex"))
    for _ in range(2):
        course.grade("--roster", "gradebook.csv")
        assert exported(course)[0] == {"101": "20", "102": "10", "103": "0"}


def test_rosters_that_nothing_joins_give_no_zero(course):
    grade_repositories(course, ("aex", "x17"))
    assert course.summary("--roster", "gradebook.csv")["unmatched"] == ["hw1-fox"]
    totals, remarks = exported(course)
    assert totals == {"101": "20", "": "10"} and remarks.count('"hw1-fox" may be theirs') == 2
    course.shell.run("merge", "hw1-fox", "bsa")
    course.grade("--roster", "gradebook.csv")
    assert exported(course)[0] == {"101": "20", "102": "10", "103": "0"}


@pytest.mark.parametrize("groups", [
    "name,canvas_user_id,user_id,login_id,sections,group_name,canvas_group_id,group_id\n"
    '"Example, Ada",101,S1,aex,A,Night Owls,71,\n"Sample, Ben",102,S2,bsa,A,Night Owls,71,\n'
    '"Model, Zoë",103,S3,zmo,A,,,\n',
    "email,group\naex@example.edu,Night Owls\nbsa@example.edu,Night Owls\nzmo@example.edu,\n",
    "name,group\nAda Example,Night Owls\nBen Sample,Night Owls\nZoë Model,\n"])
def test_a_list_of_groups_and_then_the_gradebook(course, groups):
    course.shell.write("class/nightowls_101_9001_p1.csv", EVEN)
    course.grade("--roster", course.shell.write("groups.csv", groups))
    assert course.shell.run("export", "canvas").stdout.startswith("Student,ID,SIS User ID,")
    course.grade("--roster", "gradebook.csv")
    assert exported(course)[0] == {"101": "10", "102": "10", "103": "0"}
    course.shell.write("class/nightowls_102_9002_p2.csv", ENDS_B)
    course.grade("--roster", "gradebook.csv")
    assert exported(course)[0] == {"101": "20", "102": "20", "103": "0"}


def test_those_who_left_the_class_are_not_exported(course):
    def grade_with(names):
        rows = "".join(f"{name},Ex,{name}@example.edu,-\n" for name in names.split())
        course.shell.write("moodle.csv", "First name,Last name,Email address,Homework 1\n" + rows)
        return course.summary("--roster", "moodle.csv")

    for number, name in enumerate(["ada", "ben", "cy", "dee"], 11):
        course.hand_in(f"{name} Ex_{number}_assignsubmission_file", p1=EVEN)
    grade_with("ada ben cy dee lu")
    shutil.rmtree(course.shell.folder / "class/ada Ex_11_assignsubmission_file")
    assert grade_with("ben cy dee mo")["delisted_students"] == ["lu Ex"]
    course.shell.run("dismiss", "--student", "ada Ex_11")
    totals, remarks = exported(course, "moodle", 0)
    assert [address[:2] for address in totals] == ["be", "cy", "de", "mo"]
    assert "ada Ex_11: is no longer on the roster; if that is a mistake, enter 10 " in remarks
    grade_with("ada ben cy dee mo")
    assert exported(course, "moodle", 0)[0]["ada@example.edu"] == "10"


@pytest.mark.parametrize("is_first", [False, True])
def test_the_roster_claims_a_folder_that_was_emailed_before_it(course, is_first):
    course.shell.write("class/exampleada_101_9001_p1.csv", ODD)
    course.shell.write("class/sampleben_102_9002_p1.csv", ODD)
    course.hand_in("aex", folder="email", p1=EVEN, p2=ENDS_B)
    for folder in ["email", "class"] if is_first else ["class", "email"]:
        course.grade(folder=folder)
    summary = course.summary("--roster", "gradebook.csv")
    assert summary["unmatched"] == [] and summary["changes"][0]["reason"] == "merged"
    assert course.summary("--roster", "gradebook.csv")["run"] is None
    # The later file counts, and waits for review where it earns less.
    assert exported(course)[0] == {"101": "10" if is_first else "20", "102": "0", "103": "0"}
    assert course.grade_of("exampleada_101", "p1", "needs_review") == (is_first,)
    course.shell.run("undo")
    assert course.query("SELECT student FROM unmatched") == [("aex",)]


def gradescope(course, **submissions):
    """Each is its members and its answers."""
    shutil.rmtree(course.shell.folder / "class", ignore_errors=True)
    lines = []
    for folder, (members, answers) in submissions.items():
        course.hand_in(folder, **answers)
        lines += [f"{folder}:", "  :submitters:", *(f"  - :email: {who}" for who in members)]
    course.shell.write("class/submission_metadata.yml", "\n".join(lines) + "\n")
    course.grade()
    return course.query("SELECT student, score, needs_review FROM totals ORDER BY 1")


@pytest.mark.parametrize("own, total", [({"submission_7": ("b", {"p1": EVEN})}, 10), ({}, 0),
                                        ({"submission_3": ("b", {"p1": ODD, "p2": HAS_B})}, 0)])
def test_one_taken_off_a_groups_submission_loses_its_files(course, own, total):
    both = {"p1": EVEN, "p2": ENDS_B}
    gradescope(course, submission_5=("ab", both))
    assert gradescope(course, submission_5=("a", both), **own) == [("a", 20, 0), ("b", total, 0)]
    assert course.query("SELECT team FROM students WHERE student = 'a'") == [(None,)]


def test_an_answer_kept_from_a_replaced_submission_waits_for_review(course):
    gradescope(course, submission_5=("ab", {"p1": EVEN, "p2": ENDS_B}))
    assert gradescope(course, submission_6=("b", {"p1": EVEN})) == [("a", 20, 0), ("b", 20, 1)]
