"""A random class against brute force, on one thread and on many."""
import random
import re
import sqlite3
from collections import deque
from contextlib import closing

from classroom import Course

SYMBOLS = "ab"
EPSILON = "eps"


class Machine:
    """State 0 is the start; moves[state][symbol] is a set."""

    def __init__(self, moves, finals):
        self.moves = [{symbol: set(row[symbol]) for symbol in row} for row in moves]
        self.finals = set(finals)

    def close(self, states):
        wider = states | {to for state in states for to in self.moves[state].get(EPSILON, ())}
        return frozenset(states) if wider == states else self.close(wider)

    def step(self, states, symbol):
        return self.close({to for state in states for to in self.moves[state][symbol]})

    def table(self, dice):
        names = [f"{dice.choice('qst')}{n}" for n in dice.sample(range(99), len(self.moves))]
        rows = []
        for state, row in enumerate(self.moves):
            cells = [",".join(names[to] for to in sorted(row[symbol])) or "-" for symbol in row]
            label = "->" * (state == 0) + "*" * (state in self.finals) + names[state]
            rows.append(",".join([label] + [f'"{{{c}}}"' if "," in c else c for c in cells]))
        dice.shuffle(rows)
        return "\n".join([",".join(["state", *self.moves[0]])] + rows) + "\n"


def shortest_difference(left, right):
    """Words by length and then in order, skipping those that lead where an earlier one led."""
    waiting = deque([("", left.close({0}), right.close({0}))])
    seen = set()
    while waiting:
        word, here, there = waiting.popleft()
        if bool(here & left.finals) != bool(there & right.finals):
            return word
        if (here, there) not in seen:
            seen.add((here, there))
            waiting.extend((word + s, left.step(here, s), right.step(there, s)) for s in SYMBOLS)
    return None


def random_reference(dice):
    size = dice.randint(4, 7)
    return Machine([{"a": {(state + 1) % size}, "b": {dice.randrange(size)}}
                    for state in range(size)], dice.sample(range(size), 2))


def random_answer(dice, reference):
    answer = Machine(reference.moves, reference.finals)
    columns = list(SYMBOLS)
    if dice.random() < 0.5:
        columns.append(EPSILON)
        for row in answer.moves:
            row[EPSILON] = set()
        for _ in range(dice.randint(1, 3)):
            row, symbol = dice.choice(answer.moves), dice.choice(SYMBOLS)
            answer.moves.append({"a": set(), "b": set(), EPSILON: row[symbol]})
            row[symbol] = {len(answer.moves) - 1}
    for _ in range(dice.choice([0, 0, 1, 2])):
        row, symbol = dice.choice(answer.moves), dice.choice(columns)
        most = 2 if EPSILON in columns else 1
        row[symbol] = set(dice.sample(range(len(answer.moves)), dice.randint(0, most)))
    return answer


def dump(path):
    with closing(sqlite3.connect(path)) as connection:
        return [re.sub(r"'\d{4}-\d\d-\d\dT[\d:]{8}Z'", "TIME", line)
                for line in connection.iterdump()]


def test_two_thousand_answers_match_brute_force_whatever_the_jobs(shell):
    dice = random.Random(2000)
    course = Course(shell)
    references = {f"p{number}": random_reference(dice) for number in range(1, 6)}
    course.rubric(**{problem: machine.table(dice) for problem, machine in references.items()})
    expected = []
    for student in (f"s{number:03}" for number in range(400)):
        for problem, reference in references.items():
            answer = random_answer(dice, reference)
            course.hand_in(student, **{problem: answer.table(dice)})
            word = shortest_difference(reference, answer)
            expected.append((student, problem, "correct" if word is None else "incorrect", word))
    assert 600 < sum(word is not None for *_, word in expected) < 1400

    course.grade("--jobs", 7)
    assert course.query("SELECT student, problem, status, counterexample FROM grades "
                        "ORDER BY 1, 2") == expected
    course.grade("--jobs", 1, "--db", "one.db")
    assert dump(shell.folder / "one.db") == dump(course.database)
