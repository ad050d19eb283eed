"""Whose a file is and which file is the later, where a name alone would mislead."""
import pytest

from classroom import ENDS_B, EVEN, HAS_B, ODD, Course
from downloads import PDF
from graded_class import csv_rows

ROSTER = "name,username\nAda Example,ada\nKay Model,model\nJo Model,j_model\nBen Sample,ben\n"
TEAMS = ("name,username,group\nAda Example,ada,Red\nBen Sample,ben,Red\n"
         "Cy Model,cy,Blue\nDee Model,dee,Blue\n")
GITHUB = "identifier,github_username,github_id,name,group_name\n"
RECEIPT = ("Name: An Example ({})\r\nAssignment: HW\r\n\r\nSubmission Field:\r\n{}\r\n\r\n"
           "Comments:\r\n{}\r\n\r\nFiles:\r\n\tOriginal filename: p1.csv\r\n")
NO_TEXT = "There is no student submission text data for this assignment."
NO_COMMENT = "There are no student comments for this assignment."


@pytest.fixture
def course(shell):
    shell.write("roster.csv", ROSTER)
    return Course(shell)


def attempt(start, day=5):
    return f"{start}_attempt_2025-09-0{day}-18-30-00"


def upload(course, start, joint="_", **answers):
    for problem, table in answers.items():
        course.shell.write(f"{start}{joint}{problem}.csv", table)


def scores(course):
    return dict(course.query("SELECT student, score FROM totals WHERE missing < 2"))


def exported(course):
    done = course.shell.run("export", "blackboard")
    return {row[0]: int(row[-1]) for row in csv_rows(done.stdout)[1:]}, done.stderr


def waiting(course):
    return course.query("SELECT student, file FROM review_queue UNION ALL "
                        "SELECT student, NULL FROM unmatched ORDER BY 1")


@pytest.mark.parametrize("flags", [(), ("--roster", "roster.csv")])
@pytest.mark.parametrize("title", ["HW", "Week_2_finite_automata"])
def test_a_late_username_keeps_its_underscore(course, title, flags):
    for username in ("ada", "ben", "model"):
        upload(course, attempt(f"class/{title}_{username}"), p1=EVEN)
    upload(course, attempt(f"late/{title}_j_model", 6), p1=ODD)
    for folder in ("class", "late"):
        course.grade(*flags, folder=folder)
    assert exported(course)[0] == {"ada": 10, "ben": 10, "model": 10, "j_model": 0}
    assert waiting(course) == []


def test_a_guessed_username_is_exported_only_once_something_confirms_it(course):
    for username in ("b_one", "b_two"):
        upload(course, attempt(f"class/HW_{username}"), p1=EVEN)
    course.grade()
    assert "none is known" in course.shell.run("export", "blackboard", status=2).stderr
    course.shell.write(attempt("class/HW_b_two") + ".txt",
                       RECEIPT.format("b_two", NO_TEXT, NO_COMMENT))
    course.grade()
    assert exported(course)[0] == {"b_one": 10, "b_two": 10}


@pytest.mark.parametrize("proof", ["receipt", "roster"])
def test_a_start_that_all_usernames_share_is_given_back(course, proof):
    usernames = ["stu_ada", "stu_ben", "stu_cy"]
    for username in usernames:
        upload(course, attempt(f"class/HW_{username}"), p1=EVEN)
    course.grade()
    if proof == "receipt":
        course.shell.write(attempt("class/HW_stu_cy") + ".txt",
                           RECEIPT.format("stu_cy", NO_TEXT, NO_COMMENT))
    course.shell.write("roster.csv", "\n".join(["username", *usernames]))
    course.grade(*["--roster", "roster.csv"] * (proof == "roster"))
    assert exported(course)[0] == dict.fromkeys(usernames, 10) and waiting(course) == []


@pytest.mark.parametrize("start, joint, record", [(attempt("HW_x_ben"), "_", "x_ben"),
                                                  ("hw-x-ben", "/", "hw-x-ben")])
def test_a_lone_name_that_only_ends_like_a_known_one_is_asked_about(course, start, joint, record):
    upload(course, f"class/{start}", joint, p1=EVEN)
    course.grade("--roster", course.shell.write("roster.csv", f"{GITHUB}S1,ben,,,\n"))
    assert waiting(course) == [(record, None)]
    course.shell.run("merge", record, "ben")
    assert course.summary("--roster", "roster.csv")["students"] == 1 and waiting(course) == []


def test_late_repositories_need_no_roster_again(course):
    course.shell.write("roster.csv", GITHUB + "S1,ada,,,\nS2,lee,,,\nS3,jo-lee,,,\n"
                       "S4,cy,,,Night Owls\nS5,dee,,,Night Owls\n")
    course.hand_in("hw-ada", p1=EVEN)
    course.grade("--roster", "roster.csv")
    for folder, name in [("a", "hw-jo-lee"), ("b", "hw-night-owls")]:
        course.hand_in(name, folder=folder, p1=EVEN)
        course.grade(folder=folder)
    assert course.query("SELECT login, score FROM totals NATURAL JOIN students ORDER BY 1") == [
        ("ada", 10), ("cy", 10), ("dee", 10), ("jo-lee", 10), ("lee", 0)]


def test_what_was_typed_into_blackboard_waits_where_it_may_be_an_answer(course):
    both = {"p1": EVEN, "p2": HAS_B}
    dutch = RECEIPT.replace("Submission Field", "Inzendveld")
    for username, answers, form, text, comment in [
            ("quiet", {"p1": EVEN}, RECEIPT, NO_TEXT, NO_COMMENT),
            ("stil", {"p1": EVEN}, dutch, "Er is geen tekst ingeleverd.", "Er zijn geen notities."),
            ("polite", both, RECEIPT, "<p>Thank you!</p>", NO_COMMENT),
            ("box", {}, dutch, "Alle woorden met een b.", "Er zijn geen notities."),
            ("fix", both, RECEIPT, NO_TEXT, "p2 should be (a|b)*b"),
            ("half", {"p1": EVEN}, RECEIPT, NO_TEXT, "The other one came by email.")]:
        start = attempt(f"class/HW_{username}")
        upload(course, start, **answers)
        course.shell.write(f"{start}.txt", form.format(username, text, comment))
    course.grade()
    assert waiting(course) == [(name, attempt(f"HW_{name}") + ".txt")
                               for name in ("box", "fix", "half")]
    assert exported(course)[0] == {"polite": 10, "quiet": 10, "stil": 10}


@pytest.mark.parametrize("older, newer", [
    (attempt("HW_ada", 1) + "_", attempt("HW_ada", 5) + "_"),
    ("exampleada_101_999_", "2025_09_05_all/exampleada_101_1000_"),
    ("101-55 - Ada Example - Sep 30, 2025 959 PM/", "101-55 - Ada Example - Oct 1, 2025 100 AM/"),
    ("submission_9/", "submission_10/")])
def test_an_older_download_replaces_no_later_attempt(course, older, newer):
    for folder, start, table in [("new", newer, EVEN), ("old", older, ODD)]:
        upload(course, f"{folder}/{start}", "", p1=table)
        if start.startswith("submission"):
            course.shell.write(f"{folder}/submission_metadata.yml",
                               f"{start[:-1]}:\n  :submitters:\n  - :email: ada@example.edu\n")
        summary = course.summary(folder=folder)
    assert len(summary["outlasting"]) == 1 and [*scores(course).values()] == [10]
    course.grade("--replace", folder="old")
    assert [*scores(course).values()] == [0]


def test_the_same_download_in_another_layout_changes_nothing(course):
    start = "Ada Example_101_assignsubmission_file"
    for folder, table in [("first", ODD), ("second", ODD + "\n")]:
        upload(course, f"{folder}/{start}", "/", p1=table)
        upload(course, f"{folder} flat/{start}", p1=table)
    course.hand_in("Ada Example", folder="email", p1=EVEN)
    for folder in ("first", "email", "first flat", "first"):
        course.grade(folder=folder)
    assert course.query("SELECT score, needs_review FROM totals") == [(10, 0)]
    for folder in ("second", "second flat", "second"):
        course.grade(folder=folder)
        assert course.query("SELECT score, needs_review FROM totals") == [(0, 1)]


def test_one_members_files_hold_back_the_group_until_a_person_says(course):
    course.shell.write("roster.csv", TEAMS)
    for username in ("ada", "cy"):
        upload(course, attempt(f"class/HW_{username}"), p1=EVEN, p2=HAS_B)
    assert "group of the roster: ada, cy" in course.grade("--roster", "roster.csv").stdout
    totals, remarks = exported(course)
    assert totals == {"ada": 10, "cy": 10} and '"ada" may be for all of the group "Red"' in remarks
    course.shell.run("merge", "ada", "ben")
    course.shell.run("dismiss", "--student", "cy")
    assert exported(course)[0] == {"ada": 10, "ben": 10, "cy": 10, "dee": 0}
    for username in ("ada", "cy"):
        upload(course, attempt(f"class/HW_{username}", 6), p1=EVEN, p2=ENDS_B)
    for flags in [(), ("--roster", "roster.csv")]:
        course.grade(*flags)
        assert exported(course)[0] == {"ada": 20, "ben": 20, "cy": 20, "dee": 0}
        assert waiting(course) == []


def test_members_who_split_the_problems_get_each_others(course):
    course.hand_in("ada", p1=EVEN)
    course.hand_in("ben", p2=ENDS_B)
    course.grade("--roster", course.shell.write("roster.csv", TEAMS))
    assert exported(course)[0] == {"cy": 0, "dee": 0}
    for pair in [("ada", "ben"), ("ben", "ada")]:
        course.shell.run("merge", *pair)
    course.grade()
    assert scores(course) == {"ada": 20, "ben": 20} and waiting(course) == []


def test_groups_whose_members_work_apart_hold_nobody_back(course):
    course.hand_in("ada", p1=EVEN)
    course.hand_in("ben", p1=ODD)
    course.grade("--roster", course.shell.write("roster.csv", TEAMS.replace("Blue", "Red")))
    assert exported(course)[0] == {"ada": 10, "ben": 0, "cy": 0, "dee": 0}


@pytest.mark.parametrize("ada, ben, other, flags", [
    ("ada/", "after Friday/ben/", "after Friday/guest/", ("--roster", "roster.csv")),
    ("Mon/ada/", "Tue/ben/", "Tue/late/guest/", ("--roster", "roster.csv")),
    ("ada/", "late/ben_", "late/guest/", ()),
    ("secA/ada/", "secB/ben/", "secB/guest/", ()),
    ("ada_", "more/ben_", "more/guest_", ("--roster", "roster.csv"))])
def test_a_folder_of_students_is_no_student(course, ada, ben, other, flags):
    for start, answers in [(ada, {"p1": EVEN, "p2": ENDS_B}), (ben, {"p1": EVEN}),
                           (other, {"p2": HAS_B})]:
        upload(course, f"class/{start}", "", **answers)
    upload(course, f"class/{ada.replace('ada', 'model')}", "", p1=ODD)
    course.grade(*flags)
    assert scores(course) == {"ada": 20, "ben": 10, "guest": 0, "model": 0}


def test_a_username_that_begins_like_a_section_keeps_its_subfolders(course):
    for folder in ("sec123/work", "secil/work", "ada"):
        course.hand_in(folder, p1=EVEN)
    course.grade()
    assert scores(course) == {"ada": 10, "sec123": 10, "secil": 10}


def test_a_teams_folder_may_have_a_folder_for_each_member(course):
    course.hand_in("Red/ada", p1=EVEN)
    course.hand_in("Red/ben", p2=ENDS_B)
    course.hand_in("cy/dee", p1=ODD)
    course.grade("--roster", course.shell.write("roster.csv", TEAMS))
    assert scores(course) == {"ada": 20, "ben": 20, "cy": 0}


def test_files_that_the_whole_class_was_given_ask_nothing(course):
    for name in "abcdef":
        course.hand_in(f"hw-{name}", **{"examples/sample": HAS_B, "examples/p1": ODD})
        course.shell.write(f"class/hw-{name}/handout.pdf", PDF)
    for name in "abcde":
        course.hand_in(f"hw-{name}", p1=EVEN + "\n" * ord(name))
    course.hand_in("hw-a", **{"examples/sample": ENDS_B})
    course.grade("--system", "github")
    assert waiting(course) == [("hw-a", "hw-a/examples/sample.csv")]
    assert sum(scores(course).values()) == 50


def test_a_right_answer_that_all_name_alike_is_no_starter_file(course):
    for name in "abcde":
        course.hand_in(name, p1=EVEN, second=ENDS_B)
    course.grade()
    assert len(waiting(course)) == 5


def test_a_later_picture_may_be_a_new_version(course):
    for username in ("ada", "ben", "model"):
        upload(course, attempt(f"class/HW_{username}"), p1=ODD, p2=ENDS_B)
    course.shell.write(attempt("class/HW_ada", 6) + "_scan.pdf", PDF)
    course.shell.write(attempt("class/HW_model") + "_scan.pdf", PDF)
    course.grade()
    assert exported(course)[0] == {"ben": 10, "model": 10}
    course.shell.write(attempt("class/HW_ben") + "_photo.png", b"\x89PNG")
    course.grade()
    assert course.summary()["run"] is None and exported(course)[0] == {"model": 10}


def test_a_groups_picture_is_no_later_for_having_been_merged(course):
    course.hand_in("Night Owls", p1=ODD, p2=ENDS_B)
    course.shell.write("class/Night Owls/scan.pdf", PDF)
    course.grade("--roster", "roster.csv")
    course.shell.run("merge", "Night Owls", "ada", "ben")
    course.shell.write("roster.csv", TEAMS.replace("Red", "Night Owls"))
    course.grade("--roster", "roster.csv")
    assert waiting(course) == []


@pytest.mark.parametrize("flags, folder", [(("--roster", "roster.csv"), "class"), ((), "email")])
def test_a_folder_of_nobodys_may_be_a_resubmission(course, flags, folder):
    upload(course, attempt("class/HW_ada"), p1=ODD, p2=ENDS_B)
    upload(course, attempt("class/HW_ben"), p1=EVEN, p2=HAS_B)
    course.hand_in("second try", folder=folder, p1=EVEN)
    for graded in ("class", folder):
        course.grade(*flags, folder=graded)
    assert exported(course)[0] == {"ben": 10}


@pytest.mark.parametrize("other", ["Default group", "Team 2_12"])
def test_one_moodle_group_gives_the_others_away(course, other):
    for start in ("Alan Turing_11", other):
        course.hand_in(f"{start}_assignsubmission_file", p1=EVEN)
    assert "Alan Turing_11" in course.summary()["unmatched"]


def test_a_wrong_title_exports_nobody_who_may_be_excused(course):
    course.shell.write("roster.csv", "Username,Quiz [Total Pts: 5] |76,Week 3 [Total Pts: 20] |77\n"
                       "ada,Exempt,\nben,,Exempt\n")
    for name in ("ada", "ben"):
        course.hand_in(name, p1=EVEN)
    course.grade("--roster", "roster.csv")
    totals, remarks = exported(course)
    assert totals == {"ada": 10} and 'ben: is excused in "Week 3' in remarks


def test_the_number_that_canvas_adds_to_a_copy_tells_no_problem(course):
    for name, answer in {"ada_101_9001_solution-1": ENDS_B, "ben_102_9002_hw1-2": EVEN,
                         "cy_103_9003_hw1-1": EVEN, "cy_103_9004_hw1-2": ENDS_B,
                         "dee_104_9005_p1-2": EVEN, "dee_104_9006_problem-2": ENDS_B,
                         "eve_105_9007_hw1": ODD, "eve_105_9008_hw1-1": ODD,
                         "eve_105_9009_hw1-2": EVEN}.items():
        course.shell.write(f"class/{name}.csv", answer)
    course.grade()
    assert course.query("SELECT student, count(*) FROM unplaced GROUP BY 1") == [
        ("ada_101", 1), ("ben_102", 1), ("eve_105", 3)]
    rows = course.shell.run("export", "canvas").stdout.splitlines()[2:]
    assert rows == ["cy,103,,,,20", "dee,104,,,,20"]


@pytest.mark.parametrize("blues_answer, held_back", [(EVEN, 0), (ODD, 2)])
def test_equal_answers_are_a_teams_only_if_no_other_group_has_them(course, blues_answer, held_back):
    groups = {"a": "Red", "b": "Red", "c": "Red", "d": "Blue", "e": "Blue", "f": "Blue"}
    course.shell.write("roster.csv", "username,group\n" + "".join(
        f"{name},{group}\n" for name, group in groups.items()))
    for name, answer in zip("abde", [EVEN, EVEN, blues_answer, blues_answer]):
        course.hand_in(name, p1=answer)
    course.grade("--roster", "roster.csv")
    said = course.shell.run("export", "blackboard").stderr
    assert said.count("for all of the group") == held_back
