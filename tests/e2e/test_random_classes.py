"""Random classes in every layout, from the download to the gradebook, against their true totals.

At every step each file and each person is accounted for, and no exported total is false. Once a
person has settled what the program could not know, nobody is held back any more.
"""
import os
import random

import pytest

from classroom import Course
from conftest import PLAIN_PROGRAM, PROGRAM
from downloads import PDF, Person, unpack, zipped
from graded_class import csv_rows
from layouts import LAYOUTS, HandIn

# FSMGRADE_CLASSES=50 tries more classes in each layout.
SEEDS = range(int(os.environ.get("FSMGRADE_CLASSES", 3)))
# A total tells which answers were right.
POINTS = {"p1": 1, "p2": 2, "p3": 4}
FIRST_NAMES = ["Ada", "Zoë", "Noor", "Mei Ling", "José", "Sam", "Anne-Marie", "Kofi"]
LAST_NAMES = ["Example", "Exämple-Sample", "O'Specimen", "van Model"]
STRAY = "final version.csv"
TEAMS = ["Team 1", "Group B", "Night Owls", "Team 12"]


def answer(problem, is_right, serial):
    """Counts a's up to the problem's number and one more. No two files are alike."""
    names = [f"s{serial}x{i}" for i in range(int(problem[1]) + 1)]
    final = 0 if is_right else 1
    return "state,a,b\n" + "".join(
        f"{'->' * (i == 0)}{'*' * (i == final)}{name},{names[(i + 1) % len(names)]},{name}\n"
        for i, name in enumerate(names))


class RandomClass(Course):
    def __init__(self, shell, layout, rng, program):
        super().__init__(shell)
        self.layout, self.rng, self.program = layout, rng, program
        names = rng.sample([(a, b) for a in FIRST_NAMES for b in LAST_NAMES], rng.randint(7, 12))
        if rng.random() < 0.3:
            names[-1] = names[0]
        self.people = [Person(*name, 101 + i, f"S{7000 + i}", f"user{chr(97 + i)}{i}")
                       for i, name in enumerate(names)]
        # One login ends in another, after the separators of Blackboard and GitHub.
        self.people[1] = self.people[1]._replace(login=f"j{rng.choice('_-')}{self.people[0].login}")
        self.right = {person: {} for person in self.people}
        self.ids = {problem: problem for problem in POINTS}
        # What only a person can know: whose a file or a folder is.
        self.meaning = {}
        self.paths, self.team_of, self.cells = set(), {}, {}
        self.serial = 0
        self.write_rubric()
        self.write_download()
        self.write_roster("roster.csv", self.people)

    def run(self, *arguments):
        return self.shell.run(*arguments, program=self.program)

    def write_rubric(self):
        head = "assignment: hw1\ncredit: all-or-nothing\nproblems:\n"
        self.shell.write("rubric.yaml", head + "".join(
            f"  - {{id: {self.ids[problem]}, points: {points}, reference: "
            f"{self.shell.write(f'key/{problem}.csv', answer(problem, True, 0))}}}\n"
            for problem, points in POINTS.items()))

    def write_roster(self, name, people):
        headings, row = self.layout.roster
        rows = [row(p, self.listed_teams.get(p, ""), self.cells.get(p, "")) for p in people]
        return self.shell.write(name, "\n".join([headings, *rows]) + "\n")

    def new_answer(self, members, problem):
        self.serial += 1
        is_right = self.rng.random() < 0.6
        for person in members:
            self.right[person][problem] = is_right
        content = answer(problem, is_right, self.serial)
        self.meaning[content.encode()] = (members, problem)
        return content

    def draw_hand_ins(self):
        waiting = self.rng.sample(self.people, len(self.people))
        self.absent = [waiting.pop() for _ in range(self.rng.randint(1, 2))]
        if "Homework 1" in self.layout.roster[0] or "Grade" in self.layout.roster[0]:
            self.cells[self.absent[0]] = self.rng.choice(["", "5", self.layout.excused or ""])
        teams = self.rng.sample(TEAMS, self.rng.randint(0, 2) if self.layout.teams else 0)
        # As in Moodle, a team's number may be that of a student who is not in it.
        hand_ins = [HandIn([waiting.pop(), waiting.pop()], team, 101 + i)
                    for i, team in enumerate(teams)]
        self.team_of = {person: h.team for h in hand_ins for person in h.members}
        self.listed_teams = self.team_of if self.rng.random() < 0.6 else {}
        if self.listed_teams and hand_ins and self.rng.random() < 0.4:
            # One member hands in for the team, under their own name.
            members = hand_ins[0].members
            hand_ins[0] = HandIn(members, None, members[0].number + 400)
        return hand_ins + [HandIn([person], None, person.number + 400) for person in waiting]

    def draw_files(self, hand_in):
        files = {}
        for problem in self.rng.sample(list(POINTS), self.rng.randint(2, 3)):
            is_stray = len(files) == 1 and self.rng.random() < 0.2
            name = self.rng.choice([f"{problem}.csv", f"Problem {problem[1]}.txt"])
            files[STRAY if is_stray else name] = self.new_answer(hand_in.members, problem)
        if self.rng.random() < 0.15:
            files["scratch work.pdf"] = PDF
        return files

    def alias_of(self, person):
        case = self.rng.choice([str, str.upper, str.lower])
        unique = [alias for alias in self.layout.aliases
                  if [*map(alias, self.people)].count(alias(person)) == 1]
        return case(self.rng.choice(unique)(person))

    def write_download(self):
        hand_ins, files, untouched = self.draw_hand_ins(), {}, []
        for hand_in in hand_ins:
            folder, person = None, hand_in.members[0]
            if len(hand_in.members) == 1 and len(untouched) > 1 and self.rng.random() < 0.3:
                is_matchable = self.layout.aliases and self.rng.random() < 0.6
                folder = self.alias_of(person) if is_matchable else f"resent {self.serial}"
                folder = self.rng.choice(["", "after Friday/" * bool(is_matchable)]) + folder
            else:
                untouched.append(hand_in)
            for name, content in self.draw_files(hand_in).items():
                self.serial += 1
                path = self.layout.path(hand_in, name, self.serial)
                files[f"{folder}/{name}" if folder else path] = content
        if self.rng.random() < 0.3 and not self.cells.get(self.absent[-1]):
            files["p2.csv"] = self.new_answer(self.absent[-1:], "p2")
        self.files = files | self.layout.index(untouched)
        self.save_download()

    def save_download(self):
        self.paths |= set(self.files)
        name = f"download{self.serial}"
        self.download = (self.shell.write(f"{name}.zip", zipped(self.files))
                         if self.rng.random() < 0.5 else unpack(self.shell, name, self.files))

    def answer_paths(self):
        return [path for path, content in self.files.items()
                if isinstance(content, str) and content.encode() in self.meaning
                and STRAY not in path and path != "p2.csv"]

    def download_a_new_version(self):
        path = self.rng.choice(self.answer_paths())
        members, problem = self.meaning[self.files[path].encode()]
        self.files[path] = self.new_answer(members, problem)
        self.save_download()
        self.grade_download()
        # A worse file that replaces an emailed one may be the older, so a person is asked.
        for student, in self.query("SELECT student FROM review_queue WHERE reason LIKE '%older'"):
            assert not self.right[members[0]][problem]
            self.run("accept", student, self.ids[problem])

    def grade_download(self, roster="roster.csv"):
        return self.run("grade", "rubric.yaml", self.download, "--roster", roster)

    def take_an_email(self):
        alone = [p for p in self.people if p not in self.team_of and not self.cells.get(p)]
        person, problem = self.rng.choice(alone), self.rng.choice(list(POINTS))
        content = self.new_answer([person], problem)
        folder = f"email{self.serial}"
        alias = self.alias_of(person) if self.layout.aliases else self.key_of(person)
        self.shell.write(f"{folder}/{alias}/{problem}.csv", content)
        self.paths.add(f"{alias}/{problem}.csv")
        self.run("grade", "rubric.yaml", folder, *self.rng.choice([(), ("--roster", "roster.csv")]))

    def grade_alone(self, files):
        self.paths |= set(files)
        self.run("grade", "rubric.yaml", unpack(self.shell, f"part{self.serial}", files),
                 *self.rng.choice([(), ("--roster", "roster.csv")]))

    def take_a_late_hand_in(self):
        waiting = [p for p in self.absent if not self.right[p] and not self.cells.get(p)]
        if not waiting:
            return
        hand_in = HandIn(waiting[:1], None, waiting[0].number + 400)
        content = self.new_answer(hand_in.members, "p1")
        index = self.layout.index([hand_in])
        self.grade_alone({self.layout.path(hand_in, "p1.csv", self.serial): content,
                          **{name: index[name] for name in index if "/" not in name}})

    def grade_an_older_download(self):
        if not self.layout.earlier:
            return
        self.serial += 1
        self.grade_alone({self.layout.earlier(path): answer("p3", False, self.serial)
                          for path in self.answer_paths() if self.layout.earlier(path) != path})

    def rename_a_problem(self):
        problem = self.rng.choice(list(POINTS))
        self.ids[problem] = f"{'task' if self.ids[problem][0] == 'q' else 'q'}{problem[1]}"
        self.write_rubric()
        self.grade_download()

    def undo_a_wrong_run(self):
        person = self.rng.choice(self.people)
        for folder in (self.key_of(person), "somebody else"):
            self.shell.write(f"wrong/{folder}/p1.csv", answer("p3", True, self.serial))
        self.run("grade", "rubric.yaml", "wrong", *self.rng.choice([(), ("--replace",)]))
        self.run("undo")

    def key_of(self, person):
        column, value = self.layout.known
        [(key,)] = self.query(f"SELECT student FROM students WHERE {column} = ?", value(person))
        return key

    def settle(self):
        for record, content in self.query("SELECT student, max(content) FROM unmatched "
                                          "JOIN answers USING (student) GROUP BY student"):
            self.run("merge", record, *map(self.key_of, self.meaning[content][0]))
        for file_id, content in self.query("SELECT file_id, content FROM unplaced"):
            if content in self.meaning:
                members, problem = self.meaning[content]
                self.run("place", file_id, "--student", self.key_of(members[0]),
                         "--problem", self.ids[problem])
            else:
                self.run("dismiss", file_id)

    def check_files(self):
        states = self.query("SELECT file, state, reason FROM files")
        assert {file for file, _, _ in states} == self.paths
        assert all(state == "graded" or reason for _, state, reason in states)
        assert sorted(self.query("SELECT file FROM review_queue WHERE file_id")) == sorted(
            (file,) for file, state, _ in states if state == "unplaced")

    def check_export(self):
        """Gives those whom the file leaves out."""
        system, who, identity, grade = self.layout.export
        done = self.run("export", system, "--column", "Homework 1")
        exported = {row[who]: row[grade] for row in csv_rows(done.stdout)[1:]}
        left_out = {person for person in self.people if identity(person) not in exported}
        for person in self.people:
            if person in left_out:
                assert f"\n  {self.key_of(person)}" in done.stderr, person
            else:
                total = sum(POINTS[p] * is_right for p, is_right in self.right[person].items())
                assert exported[identity(person)] == str(total), (person, done.stderr)
        unmatched = self.query("SELECT student FROM unmatched JOIN students USING (student) "
                               "WHERE system IS NOT 'canvas' AND reason NOT LIKE 'work that%'")
        assert len(self.query("SELECT * FROM students")) == len(self.people) + len(unmatched)
        return left_out


@pytest.mark.parametrize("seed", SEEDS)
@pytest.mark.parametrize("layout", LAYOUTS)
def test_everything_adds_up_and_every_exported_total_is_true(shell, layout, seed):
    rng = random.Random(f"{layout} {seed}")
    # The sanitizers start slowly, and one class takes some twenty commands.
    is_watched = seed == 0 and layout in ("canvas", "moodle", "github")
    course = RandomClass(shell, LAYOUTS[layout], rng, PROGRAM if is_watched else PLAIN_PROGRAM)
    if rng.random() < 0.25:
        strangers = [Person("Other", f"Course{letter}", 900 + i, f"S{9000 + i}", f"other{i}")
                     for i, letter in enumerate("abc")]
        course.grade_download(course.write_roster("wrong.csv", strangers))
    course.grade_download()
    course.check_files()
    course.check_export()
    course.settle()
    steps = [course.take_an_email, course.grade_download, course.download_a_new_version,
             course.rename_a_problem, course.undo_a_wrong_run, course.take_a_late_hand_in,
             course.grade_an_older_download]
    for step in [*rng.choices(steps, [3, 1, 2, 1, 1, 2, 2], k=5), course.grade_download]:
        step()
        course.check_files()
        assert course.check_export() == {p for p, cell in course.cells.items() if cell}, step
        assert course.query("SELECT * FROM review_queue") == [], step
    assert "Nothing new to store" in course.grade_download().stdout
