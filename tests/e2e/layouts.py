"""How each layout names a hand-in and lists a class, for classes that are made at random."""
import re
from collections import namedtuple

from downloads import email, full_name

# One person's files, or a team's with the member who sent them first. `number` is the team's.
HandIn = namedtuple("HandIn", "members team number")

Layout = namedtuple("Layout", [
    "path",     # of a hand-in's file, from the hand-in, the file's name and a serial number
    "roster",   # a heading row, and a row from a person, a team and the cell for this assignment
    "export",   # the system; the column and value that tell who a row is; the grade's column
    "known",    # the column of `students` that finds a person, and its value
    "aliases",  # what a folder may be named after, and still be matched
    "teams",
    "index",    # the system's own files, from the hand-ins
    "excused",  # what the roster's cell then holds
    "earlier",  # the path that the file would have had in an earlier attempt
], defaults=[False, lambda hand_ins: {}, None, None])


def login(person):
    return person.login


def number(person):
    return str(person.number)


def squashed(name):
    return "".join(filter(str.isalnum, name)).lower()


def canvas_path(hand_in, name, serial):
    sender = hand_in.members[0]
    start = (hand_in.team.lower().replace(" ", "_") if hand_in.team
             else squashed(sender.last + sender.first))
    return f"{start}{'_LATE' * (sender.number % 5 == 0)}_{sender.number}_{9000 + serial}_{name}"


def moodle_path(joint, shown=full_name):
    def path(hand_in, name, _):
        person = hand_in.members[0]
        start = (f"{hand_in.team}_{hand_in.number}" if hand_in.team
                 else f"{shown(person)}_{person.number}")
        return f"{start}_assignsubmission_file{joint}{name}"
    return path


def blackboard_path(word):
    return lambda h, name, _: f"Homework 1_{h.members[0].login}_{word}_2025-09-01-18-30-00_{name}"


def repository(hand_in):
    return "hw-1-" + (hand_in.team or hand_in.members[0].login).lower().replace(" ", "-")


def starter_files(hand_ins):
    given = {"README.md": "# Homework 1\n", "examples/sample.txt": "ab*\n"}
    return {f"{repository(h)}/{name}": text for h in hand_ins for name, text in given.items()}


def gradescope_index(hand_ins):
    return {"submission_metadata.yml": "".join(
        f"submission_{h.number}:\n  :submitters:\n" + "".join(
            f"  - :name: {full_name(p)}\n    :sid: '{p.sis}'\n    :email: {email(p)}\n"
            for p in h.members) for h in hand_ins)}


PLAIN_ROSTER = ("name,username,email,team",
                lambda p, team, _: f"{full_name(p)},{p.login},{email(p)},{team}")
BY_EMAIL = ("moodle", 0, email, -1)
ANY_ALIAS = (login, email, full_name)

FOLDERS = Layout(lambda h, name, _: f"{h.team or h.members[0].login}/{name}", PLAIN_ROSTER,
                 BY_EMAIL, ("email", email), ANY_ALIAS, teams=True)
MOODLE = Layout(
    moodle_path("/"),
    ("Identifier,Full name,Email address,Status,Group,Grade,Maximum Grade",
     lambda p, team, cell:
     f"Participant {p.number},{full_name(p)},{email(p)},Submitted,{team},{cell},7.00"),
    ("moodle-worksheet", 0, lambda p: f"Participant {p.number}", -2), ("system_id", number),
    (email, full_name), teams=True)
BLACKBOARD = Layout(
    blackboard_path("attempt"),
    ("Last Name,First Name,Username,Student ID,Homework 1 [Total Pts: 7] |4711",
     lambda p, _, cell: f"{p.last},{p.first},{p.login},{p.sis},{cell}"),
    ("blackboard", 0, login, -1), ("login", login), (login, full_name), excused="Exempt",
    earlier=lambda path: path.replace("-09-01-", "-08-31-"))

LAYOUTS = {
    "folders": FOLDERS,
    "flat": FOLDERS._replace(path=lambda h, name, _: f"{h.members[0].login}_{name}", teams=False),
    "canvas": Layout(
        canvas_path,
        ("Student,ID,SIS User ID,SIS Login ID,Section,Group,Homework 1 (77)\n"
         "Points Possible,,,,,,7",
         lambda p, team, cell:
         f'"{p.last}, {p.first}",{p.number},{p.sis},{p.login},A,{team},{cell}'),
        ("canvas", 1, number, -1), ("system_id", number), (login, full_name), teams=True,
        excused="EX", earlier=lambda path: re.sub(r"_9(\d{3})_", r"_8\1_", path)),
    "moodle": MOODLE,
    "moodle without folders": MOODLE._replace(path=moodle_path("_")),
    "moodle in German": MOODLE._replace(
        path=moodle_path("_/"),
        roster=("ID,Vollständiger Name,E-Mail-Adresse,Status,Gruppe,Bewertung,Bestwertung",
                lambda p, team, cell: f'Teilnehmer/in{p.number},{full_name(p)},{email(p)},'
                                      f'Abgegeben,{team},{cell},"7,00"'),
        export=("moodle-worksheet", 0, lambda p: f"Teilnehmer/in{p.number}", -2)),
    "moodle, blind": MOODLE._replace(
        path=moodle_path("/", lambda p: "Participant"),
        roster=("Identifier,Status,Grade,Maximum Grade",
                lambda p, _, cell: f"Participant {p.number},Submitted,{cell},7.00"),
        aliases=(), teams=False),
    "blackboard": BLACKBOARD,
    "blackboard in Dutch": BLACKBOARD._replace(
        path=blackboard_path("poging"),
        roster=("Achternaam,Voornaam,Gebruikersnaam,Studentnummer,Homework 1 [Totaal pnt: 7] |4711",
                BLACKBOARD.roster[1]), excused=None),
    "brightspace": Layout(
        lambda h, name, _:
        f"{h.members[0].number}-5550 - {full_name(h.members[0])} - Sep 1, 2025 630 PM/{name}",
        ("OrgDefinedId,Username,Last Name,First Name,Email,"
         "Homework 1 Points Grade <Numeric MaxPoints:7>,End-of-Line Indicator",
         lambda p, _, cell: f"#{p.sis},#{p.login},{p.last},{p.first},{email(p)},{cell},#"),
        ("brightspace", 1, login, -2), ("login", login), ANY_ALIAS,
        index=lambda _: {"index.html": "<html></html>"},
        earlier=lambda path: path.replace("630 PM", "1130 AM")),
    "gradescope": FOLDERS._replace(path=lambda h, name, _: f"submission_{h.number}/{name}",
                                   index=gradescope_index),
    "github": Layout(
        lambda h, name, _: f"{repository(h)}/{name}",
        ("identifier,github_username,github_id,name,group_name",
         lambda p, team, _: f"{email(p)},{p.login},{p.number},,{team}"),
        BY_EMAIL, ("email", email), (login, email), teams=True, index=starter_files),
}
