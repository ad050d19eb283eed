"""Files and people that fit nowhere: how they are shown, whom they hold back, and settling them."""
import shutil
import sqlite3
from contextlib import closing

import pytest

from classroom import ENDS_B, EVEN, HAS_B, ODD, Course
from conftest import ROOT
from downloads import zipped
from graded_class import Page, csv_rows

ROSTER = ("name,username,email\nAda Example,aex,ada@example.edu\nBen Sample,bsa,ben@example.edu\n"
          "Zoë Model,zmo,zoe@example.edu\n")
GRADEBOOK = ("Student,ID,SIS Login ID,Section,Quiz (76),Homework 1 (77)\nPoints Possible,,,,5,20\n"
             '"Example, Ada",101,aex,A,EX,3\n"Sample, Ben",102,bsa,A,1,{}\n'
             '"Model, Zoë",103,zmo,A,,\n')


@pytest.fixture
def course(shell):
    shell.write("roster.csv", ROSTER)
    return Course(shell)


def exported(course, system="blackboard", who=0):
    done = course.shell.run("export", system, "--column", "Homework 1")
    return {row[who]: row[-1] for row in csv_rows(done.stdout)[1:] if row[who]}, done.stderr


def test_one_students_strays_hide_nobody_elses_and_each_is_one_item(course):
    course.hand_in("aex", p1=EVEN, **{f"try {letter}": ODD for letter in "abcdefghijklmnop"})
    course.hand_in("zmo", mine=ENDS_B)
    summary = course.grade("--roster", "roster.csv").stdout
    assert "and 13 more" in summary and "zmo/mine.csv" in summary
    assert course.query("SELECT status, count(*) FROM review_queue") == [("unplaced", 17)]
    assert "zmo/mine.csv" in Page(course.shell.run("report", "--format", "html").stdout).words
    totals, remarks = exported(course)
    assert totals == {"bsa": "0"} and 'zmo: the unplaced file "zmo/mine.csv"' in remarks.replace(
        " (Zoë Model)", "")

    shutil.rmtree(course.shell.folder / "class")
    assert "--problem" in course.shell.run("place", "zmo/mine.csv", status=2).stderr
    course.shell.run("place", "zmo/mine.csv", "--problem", "p2")
    assert exported(course)[0] == {"bsa": "0", "zmo": "10"}
    course.shell.run("undo")
    assert exported(course)[0] == {"bsa": "0"}
    course.shell.run("dismiss", "zmo/mine.csv", "--reason", "notes")
    assert exported(course)[0] == {"bsa": "0", "zmo": "0"}
    assert course.query("SELECT state, reason FROM files WHERE student = 'zmo'") == [
        ("set aside", "notes")]


@pytest.mark.parametrize("folder", ["ada", "Ada Example (late)", "aex_again"])
def test_a_folder_that_seems_named_after_a_student_holds_back_even_a_full_hand_in(course, folder):
    course.shell.write("roster.csv", ROSTER.replace("ada@", "a.e@"))
    course.hand_in("aex", p1=ODD, p2=ENDS_B)
    course.hand_in("bsa", p2=ENDS_B)
    course.hand_in(folder, p1=EVEN)
    assert course.grade("--roster", "roster.csv").stdout.count("nobody on the roster") == 1
    totals, remarks = exported(course)
    assert totals == {"bsa": "10"} and f'aex (Ada Example): the work of "{folder}"' in remarks
    course.shell.run("merge", folder, "aex")
    summary = course.summary("--roster", "roster.csv")
    assert (summary["run"], summary["not_on_roster"], summary["unmatched"]) == (None, [], [])
    assert exported(course)[0] == {"aex": "20", "bsa": "10", "zmo": "0"}


def test_a_guest_holds_back_the_zeros_until_dismissed(course):
    course.hand_in("aex", p1=EVEN, p2=ENDS_B)
    course.hand_in("guest", p1=EVEN)
    course.grade("--roster", "roster.csv")
    assert exported(course)[0] == {"aex": "20"}
    assert "nobody" in course.shell.run("report", "review").stdout
    assert "match nobody" in Page(course.shell.run("report", "--format", "html").stdout).words
    refusal = course.shell.json("merge", "bsa", "aex", status=2)
    assert refusal["error"]["code"] == "two-students"
    course.shell.run("dismiss", "--student", "guest")
    assert exported(course)[0] == {"aex": "20", "bsa": "0", "zmo": "0"}


@pytest.mark.parametrize("cell, reason", [("EX", "excused"), ("N/A", "not assigned"),
                                          ("7.50", "already has the grade 7.50")])
def test_the_gradebooks_own_column_says_who_is_left_out(course, cell, reason):
    course.shell.write("class/exampleada_101_9001_p1.csv", EVEN)
    course.grade("--roster", course.shell.write("roster.csv", GRADEBOOK.format(cell)))
    totals, remarks = exported(course, "canvas", 1)
    assert totals == {"101": "10", "103": "0"} and f"{reason}\n" in remarks
    assert "Exported 2 of 3 totals; 0 of them still wait" in remarks


def test_a_canvas_group_is_given_its_members_with_its_override(course):
    course.shell.write("class/nightowls_101_9001_p1.csv", ODD)
    course.grade("--roster", course.shell.write("roster.csv", GRADEBOOK.format("")))
    course.shell.run("override", "aex", "p1", 4, "--reason", "nearly")
    totals, remarks = exported(course, "canvas", 1)
    assert totals == {"101": "4"} and remarks.count('may be in the group "nightowls"') == 2
    course.shell.run("merge", "aex", "bsa")
    course.shell.write("class/nightowls_101_9002_p2.csv", ENDS_B)
    course.grade("--roster", "roster.csv")
    assert exported(course, "canvas", 1)[0] == {"101": "14", "102": "14", "103": "0"}


def test_anonymous_work_gives_nobody_a_zero(course):
    course.shell.write("class/anon_Xy12z_9001_p1.csv", EVEN)
    course.shell.write("class/LATE_anon_b7Qq2_9002_p1.csv", ODD)
    course.grade("--roster", course.shell.write("roster.csv", GRADEBOOK.format("")))
    assert course.query("SELECT student, reason FROM unmatched ORDER BY 1") == [
        ("anon_Xy12z", "anonymous"), ("anon_b7Qq2", "anonymous")]
    assert exported(course, "canvas", 1)[0] == {}


def test_a_moodle_folder_cut_short_needs_its_name_and_number_to_agree(course):
    course.shell.write("roster.csv", "Identifier,Full name,Grade,Maximum Grade\n" + "".join(
        f"Participant {11 + i},{name},,20.00\n"
        for i, name in enumerate(["A Ex", "Bo Ex", "Cy Ex"])))
    for folder in ("A Ex_11_assignsubmission_file", "Bo Ex_12", "Dee Other_13"):
        course.hand_in(folder, p1=EVEN)
    assert course.summary("--roster", "roster.csv")["unmatched"] == ["Dee Other_13"]


@pytest.mark.parametrize("typed", ["ZOË MODEL", "model, zoe", "Zoe.Model@example.edu"])
def test_an_emailed_file_finds_its_student_without_a_roster(course, typed):
    for student in ("Zoë Model_11", "Ada Example_12"):
        course.hand_in(f"{student}_assignsubmission_file", p1=ODD)
    course.grade_beforehand()
    course.hand_in(typed, folder="email", p1=EVEN)
    course.grade(folder="email")
    course.grade_beforehand()
    assert course.query("SELECT student, score FROM totals ORDER BY 1") == [
        ("Ada Example_12", 0), ("Zoë Model_11", 10)]


def test_a_second_section_with_a_name_of_the_first_is_flagged(course):
    for folder, students, table in [("class", "ada ben sam", EVEN), ("b", "cy dee sam", ODD)]:
        for student in students.split():
            course.hand_in(student, folder=folder, p1=table)
        course.grade(folder=folder)
    [(student, reason)] = course.query("SELECT student, reason FROM review_queue")
    assert student == "sam" and "another section" in reason


def test_an_untouched_starter_file_never_beats_the_students_own(course):
    course.shell.write("roster.csv", "identifier,github_username,github_id,name\n" + "".join(
        f"{name}@example.edu,{name}-gh,{i},\n" for i, name in enumerate(["ada", "ben", "cy"])))
    for name in ("ada", "ben", "cy"):
        course.hand_in(f"hw-1-{name}-gh", p1="state,a,b\n", p2=HAS_B)
    course.shell.write("class/hw-1-ada-gh/work/my p1.txt", EVEN)
    course.grade("--roster", "roster.csv")
    assert course.grade_of("hw-1-ada-gh", "p1", "score, needs_review") == (10, 0)
    assert exported(course, "moodle")[0]["ada@example.edu"] == "10"
    # Somebody else may have that username at the school.
    assert "username" in course.shell.run("export", "blackboard", status=2).stderr


@pytest.mark.parametrize("name, code_page", [("Zoë Søren", "cp850"), ("Иван Пример", "cp866")])
def test_a_zip_made_on_windows(course, name, code_page):
    raw = name.encode(code_page)
    archive = zipped({f"{'?' * len(raw)}/p1.csv": EVEN, "aex/p1.csv": ODD})
    course.shell.write("roster.csv", f"{ROSTER}{name},win,win@example.edu\n")
    course.grade("--roster", "roster.csv",
                 folder=course.shell.write("all.zip", archive.replace(b"?" * len(raw), raw)))
    assert exported(course)[0]["win"] == "10"


def test_a_stray_file_that_format_1_noted_holds_back_the_zero(course):
    shutil.copy(ROOT / "tests/fixtures/format-1.db", course.database)
    with closing(sqlite3.connect(course.database)) as connection, connection:
        connection.execute(
            "UPDATE result SET submission_id = NULL, status = 'missing', doubt = ?1, review = ?1 "
            "WHERE counterexample = 'ba'", ["ben/second.csv may be the answer, but was not graded"])
    totals, remarks = exported(course, "canvas")
    assert totals == {"Points Possible": "20", "ada": "20", "cy": "10"}
    assert "ben/second.csv" in remarks

    # A file by email says nothing of the stray one. The folder that it came in does.
    course.hand_in("ben", folder="email", p1=EVEN)
    course.grade(folder="email")
    assert "ben" not in exported(course, "canvas")[0]
    [(source,)] = course.query("SELECT source FROM runs WHERE run = 1")
    course.hand_in("ada", folder=source, p1=EVEN)
    course.hand_in("ben", folder=source, second=ODD)
    course.grade(folder=source)
    course.shell.run("dismiss", "ben/second.csv")
    assert course.grade_of("ben", "p2", "status, needs_review") == ("missing", 0)
    assert "ben" in exported(course, "canvas")[0]


def test_the_right_roster_takes_a_groups_grade_from_one_who_was_not_in_it(course):
    course.hand_in("Night Owls_12_assignsubmission_file", p1=EVEN)
    for groups in (["Night Owls", "Night Owls"], ["Night Owls", ""]):
        course.shell.write("roster.csv", "Identifier,Full name,Group,Grade\n"
                           "Participant 11,Ada Ex,{},\nParticipant 12,Bo Ex,{},\n".format(*groups))
        course.grade("--roster", "roster.csv")
    assert course.query("SELECT student, score, team FROM totals JOIN students USING (student) "
                        "ORDER BY 1") == [("Ada Ex_11", 10, "Night Owls"), ("Bo Ex_12", 0, None)]


WORKSHEET = ("ID,Vollständiger Name,Status,Gruppe,Bewertung,Bestwertung,Änderbar,Abgabe,Bewertet\n"
             'Teilnehmer/in11,Ada Ex,Da,Rot,,"{0}",Ja,"Montag, 1. September 2025, 18:30",-\n'
             'Teilnehmer/in12,Bo Ex,Da,Rot,,"{0}",Ja,"Montag, 1. September 2025, 18:30",-\n'
             'Teilnehmer/in13,Cy Ex,Nichts,Blau,,"{0}",Ja,-,"Montag, 8. September 2025, 9:00"\n')


def worksheet_totals(course):
    done = course.shell.run("export", "moodle-worksheet")
    return {row[1]: row[4] for row in csv_rows(done.stdout)[1:]}, done.stderr


@pytest.mark.parametrize("folder", ["class", "email"])
def test_a_later_folder_of_nobodys_holds_back_those_who_would_gain(course, folder):
    course.hand_in("aex", p1=ODD, p2=ENDS_B)
    course.hand_in("bsa", p1=EVEN, p2=HAS_B)
    course.grade("--roster", "roster.csv")
    course.hand_in("second try", folder=folder, p1=EVEN)
    course.grade(folder=folder)
    totals, remarks = exported(course)
    assert totals == {"bsa": "10"} and 'aex (Ada Example): the work of "second try"' in remarks
    course.shell.run("merge", "second try", "aex")
    assert exported(course)[0] == {"aex": "20", "bsa": "10", "zmo": "0"}
    assert course.query("SELECT * FROM review_queue") == []

    # For another email, the name may be used again.
    course.hand_in("second try", folder="email", p1=ODD + "\n")
    course.grade(folder="email")
    [(student, problem, reason)] = course.query("SELECT student, problem, reason FROM review_queue")
    assert (student, problem) == ("aex", "p1") and "merged with this student" in reason


def test_a_stray_file_that_came_later_holds_back_an_answer_that_it_may_replace(course):
    course.hand_in("aex", p1=ODD, p2=ENDS_B)
    course.hand_in("bsa", p1=ODD, p2=ENDS_B, notes=HAS_B)
    course.hand_in("zmo", p1=EVEN, p2=ENDS_B)
    course.grade("--roster", "roster.csv")
    for student in ("aex", "zmo"):
        course.hand_in(student, final=EVEN)
    course.grade()
    totals, remarks = exported(course)
    assert totals == {"zmo": "20"} and '"aex/final.csv" came later' in remarks
    assert '"bsa/notes.csv" may replace an answer' in remarks


def test_canvas_is_not_left_to_match_a_part_of_a_students_work_by_name(course):
    course.shell.write("class/exampleada_101_9001_p1.csv", EVEN)
    course.hand_in("Ada Example (2)", p2=ENDS_B)
    course.grade("--roster", course.shell.write("roster.csv", GRADEBOOK.format("")))
    done = course.shell.run("export", "canvas", "--column", "Homework 1")
    assert "Ada" not in done.stdout and "may be the work of exampleada_101" in done.stderr


@pytest.mark.parametrize("system, heading, column", [
    ("canvas", "Student,ID,SIS Login ID,Section", "Week 3 (77)"),
    ("blackboard", "Last Name,Student ID,Username,Availability", "Week 3 [Total Pts: 20] |77"),
    ("moodle", "Last name,ID number,Username,Department", "Assignment: Week 3 (Real)")])
def test_a_wrong_title_gives_the_excused_no_zero(course, system, heading, column):
    course.hand_in("aex", p1=EVEN)
    course.shell.write("roster.csv", f"{heading},{column}\nExample,101,aex,A,\n"
                       "Sample,102,bsa,A,EX\nModel,103,zmo,N/A,\n")
    course.grade("--roster", "roster.csv")
    done = course.shell.run("export", system, "--column", "Homework 1")
    rows = [row for row in csv_rows(done.stdout)[1:] if row[0] != "Points Possible"]
    assert [row[-1] for row in rows] == ["10", "0"] and f'is excused in "{column}"' in done.stderr
    assert f"--column:\n  {column}\n" in done.stderr


@pytest.mark.parametrize("system, roster", [
    ("canvas", "Student,ID,SIS Login ID,Section,Homework 1 (77)\n  Points Possible,,,,{}\n"),
    ("blackboard", "Last Name,Student ID,Username,Seen,Homework 1 [Total Pts: {} Score] |77\n"),
    ("brightspace", "Last Name,OrgDefinedId,Username,X,Homework 1 Points Grade <MaxPoints:{}>\n")])
def test_another_maximum_and_a_replaced_grade_are_told(course, system, roster):
    course.hand_in("aex", p1=EVEN)
    for maximum, grade, is_told in [("20.00", "10.00", False), ("100", "10.50", True)]:
        course.shell.write("roster.csv", roster.format(maximum) + f"Example,101,aex,A,{grade}\n")
        course.grade("--roster", "roster.csv")
        remarks = exported(course, system)[1]
        assert ("the assignment is out of" in remarks) == ("change 1 grade" in remarks) == is_told
    assert "out of 20, but the roster says that the assignment is out of 100;" in remarks


def test_a_hand_in_that_the_download_lacks_is_no_zero(course):
    course.hand_in("Ada Ex_11_assignsubmission_file", p1=EVEN)
    course.grade("--roster", course.shell.write("roster.csv", WORKSHEET.format("12,50")))
    course.shell.run("dismiss", "--student", "Ada Ex_11")
    totals, remarks = worksheet_totals(course)
    assert totals == {"Ada Ex": "10", "Cy Ex": "0"} and "out of 12.5;" in remarks
    assert "Bo Ex_12: the worksheet shows a hand-in" in remarks


def test_a_group_taken_for_a_person_leaves_its_override_to_its_members(course):
    course.hand_in("Rot_13_assignsubmission_file", p1=ODD, p2=ENDS_B)
    course.grade_beforehand()
    course.shell.run("override", "Rot_13", "p1", 4, "--reason", "nearly")
    course.grade("--roster", course.shell.write("roster.csv", WORKSHEET.format("20,00")))
    assert worksheet_totals(course)[0] == {"Ada Ex": "14", "Bo Ex": "14", "Cy Ex": "0"}
    assert course.query("SELECT count(*), sum(needs_review) FROM totals") == [(3, 0)]

    course.hand_in("Bo Ex", folder="email", p2=HAS_B)
    course.grade(folder="email")
    [(student, reason)] = course.query("SELECT student, reason FROM review_queue")
    assert student == "Bo Ex_12" and "one member of a group" in reason
    for _ in range(2):
        course.shell.run("undo")
    assert course.query("SELECT student, score FROM totals") == [("Rot_13", 14)]


def test_a_misread_name_goes_only_when_others_have_all_its_files(course):
    for name in ("ada", "ben"):
        course.shell.write(f"class/HW_{name}_poging_2025-09-01-18-30-00_p1.csv", EVEN)
    course.grade("--pattern", "{student}_{problem}.csv")
    course.shell.write("class/HW_ben_poging_2025-09-01-18-30-00_p1.csv", ODD)
    course.grade()
    assert course.query("SELECT student, score FROM totals ORDER BY 1") == [
        ("HW_ben_poging_2025-09-01-18-30-00", 10), ("ada", 10), ("ben", 0)]
