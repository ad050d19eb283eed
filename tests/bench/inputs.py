"""Seeded inputs for the benchmark. Each is written once and then kept in the build folder."""
import random
import shutil
from dataclasses import dataclass
from pathlib import Path
from typing import Callable

PROBLEM_SIZES = (4, 5, 6, 7, 8, 9, 10, 6, 7, 8)


@dataclass
class Dfa:
    """State 0 is the start."""

    rows: list[list[int]]
    final: list[bool]


def symbol_names(count: int) -> list[str]:
    return ["a", "b"] if count == 2 else [f"s{i}" for i in range(count)]


def random_dfa(rng: random.Random, states: int, symbols: int = 2) -> Dfa:
    """Every state is reachable: each is entered from a free cell of an earlier one."""
    rows = [[rng.randrange(states) for _ in range(symbols)] for _ in range(states)]
    free = [(0, symbol) for symbol in range(symbols)]
    for state in range(1, states):
        at = rng.randrange(len(free))
        free[at], free[-1] = free[-1], free[at]
        source, symbol = free.pop()
        rows[source][symbol] = state
        free.extend((state, symbol) for symbol in range(symbols))
    return Dfa(rows, [rng.random() < 0.5 for _ in range(states)])


def chain(states: int) -> Dfa:
    rows = [[min(state + 1, states - 1), state] for state in range(states)]
    return Dfa(rows, [state == states - 1 for state in range(states)])


def shuffled(rng: random.Random, dfa: Dfa) -> Dfa:
    order = [0, *rng.sample(range(1, len(dfa.rows)), len(dfa.rows) - 1)]
    moved = {old: new for new, old in enumerate(order)}
    return Dfa([[moved[target] for target in dfa.rows[old]] for old in order],
               [dfa.final[old] for old in order])


def equivalent(left: Dfa, right: Dfa) -> bool:
    seen = {(0, 0)}
    queue = [(0, 0)]
    for p, q in queue:
        if left.final[p] != right.final[q]:
            return False
        fresh = set(zip(left.rows[p], right.rows[q])) - seen
        seen |= fresh
        queue.extend(fresh)
    return True


def as_csv(dfa: Dfa, prefix: str = "q") -> str:
    lines = [",".join(["state", *symbol_names(len(dfa.rows[0]))])]
    for state, row in enumerate(dfa.rows):
        marks = ("->" if state == 0 else "") + ("*" if dfa.final[state] else "")
        lines.append(marks + ",".join(f"{prefix}{cell}" for cell in (state, *row)))
    return "\n".join(lines) + "\n"


def as_att(dfa: Dfa) -> str:
    """The text format that foma and OpenFst both read."""
    names = symbol_names(len(dfa.rows[0]))
    moves = (f"{state}\t{target}\t{name}\t{name}\n"
             for state, row in enumerate(dfa.rows) for name, target in zip(names, row))
    finals = (f"{state}\n" for state, final in enumerate(dfa.final) if final)
    return "".join(moves) + "".join(finals)


def cached(folder: Path, write: Callable[[Path], None]) -> Path:
    if not (folder / "complete").exists():
        shutil.rmtree(folder, ignore_errors=True)
        folder.mkdir(parents=True)
        write(folder)
        (folder / "complete").touch()
    return folder


def write_pair(folder: Path, dfa: Dfa) -> None:
    """Two copies of one machine, with their states in unrelated orders."""
    rng = random.Random(2)
    for name, prefix in (("left", "q"), ("right", "s")):
        copy = shuffled(rng, dfa)
        (folder / f"{name}.csv").write_text(as_csv(copy, prefix))
        (folder / f"{name}.att").write_text(as_att(copy))
    (folder / "symbols").write_text("<eps> 0\na 1\nb 2\n")


def write_nth_from_end(folder: Path, n: int) -> None:
    rows = ['->q0,"{q0,q1}",q0', *(f"q{i},q{i + 1},q{i + 1}" for i in range(1, n)), f"*q{n},-,-"]
    (folder / "nfa.csv").write_text("state,a,b\n" + "\n".join(rows) + "\n")
    moves = [(0, 0, "a"), (0, 0, "b"), (0, 1, "a")]
    moves += [(i, i + 1, symbol) for i in range(1, n) for symbol in "ab"]
    (folder / "nfa.att").write_text(
        "".join(f"{p}\t{q}\t{a}\t{a}\n" for p, q, a in moves) + f"{n}\n")


def wrong_answer(rng: random.Random, reference: Dfa) -> Dfa:
    """Half have one slip, a quarter two, and a quarter are random machines."""
    while True:
        slips = rng.choice((1, 1, 2, 0))
        answer = shuffled(rng, reference) if slips else random_dfa(rng, rng.randint(4, 10))
        for _ in range(slips):
            state = rng.randrange(len(answer.rows))
            if rng.random() < 0.25:
                answer.final[state] = not answer.final[state]
            else:
                answer.rows[state][rng.randrange(2)] = rng.randrange(len(answer.rows))
        if not equivalent(reference, answer):
            return answer


def write_class(folder: Path, students: int) -> None:
    """Ten problems; 40% of the answers are wrong, and each has state names of its own."""
    rng = random.Random(1)
    references: list[Dfa] = []
    for index, size in enumerate(PROBLEM_SIZES):
        dfa = random_dfa(rng, size)
        while len(set(dfa.final)) == 1:
            dfa = random_dfa(rng, size)
        references.append(dfa)
        (folder / f"p{index}.csv").write_text(as_csv(dfa))
    for credit in ("all-or-nothing", "partial"):
        (folder / f"{credit}.yaml").write_text("assignment: bench\nproblems:\n" + "".join(
            f"  - {{id: p{i}, points: 10, machine: dfa, reference: p{i}.csv, credit: {credit}}}\n"
            for i in range(len(references))))
    (folder / "roster.csv").write_text("username,email\n" + "".join(
        f"example{student:06},example{student:06}@example.edu\n" for student in range(students)))
    right = 0
    for student in range(students):
        own = folder / "class" / f"example{student:06}"
        own.mkdir(parents=True)
        for index, reference in enumerate(references):
            correct = rng.random() >= 0.4
            right += correct
            answer = shuffled(rng, reference) if correct else wrong_answer(rng, reference)
            prefix = "".join(rng.choices("ghjkmnpqrstuvwxyz", k=4))
            (own / f"p{index}.csv").write_text(as_csv(answer, prefix))
    (folder / "right").write_text(str(right))
