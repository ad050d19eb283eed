"""Times the comparison of grammars, alone and for a class. Usage: grammars.py BUILD_FOLDER"""
import contextlib
import json
import random
import shlex
import sqlite3
import statistics
import subprocess
import sys
from pathlib import Path

from inputs import cached
from measure import in_turn

BUILD = Path(sys.argv[1]).resolve()
PROGRAM = shlex.quote(str(BUILD / "fsmgrade"))
STUDENTS = 1000
ORACLE_LENGTH = 4
# A rule is its variable and then its right side. The first grammar is the reference.
LANGUAGES = {
    "balanced brackets": ["S(S)S S", "SSS S(S) S", "SS(S) S"],
    "as many a's as b's": ["SaSbS SbSaS S", "SSS SaSb SbSa S",
                           "SaB SbA S AaS AbAA BbS BaBB"],
    "arithmetic expressions": ["SS+A SA AA*B AB B(S) Ba", "SS+S SS*S S(S) Sa",
                               "SA+S SA AB*A AB B(S) Ba"],
    "palindromes": ["SaSa SbSb Sa Sb S", "SaA SbB Sa Sb S ASa BSb", "SaSa SbSb SA Aa Ab A"],
    "palindromes over three symbols": ["SaSa SbSb ScSc Sa Sb Sc S",
                                       "SaSa SbSb ScSc SA S Aa Ab Ac"],
}


def as_text(rules: list[str], names: str = "SAB") -> str:
    renamed = [rule.translate(str.maketrans("SAB", names)) for rule in rules]
    return f"start: {names[0]}\n{names[0]} -> ∅\n" + "".join(
        f"{rule[0]} -> {rule[1:] or 'ε'}\n" for rule in renamed)


def short_words(rules: list[str]) -> set[str]:
    words: dict[str, set[str]] = {variable: set() for variable in "SAB"}
    size = -1
    while size != (size := sum(map(len, words.values()))):
        for rule in rules:
            made = {""}
            for letter in rule[1:]:
                made = {left + right for left in made for right in words.get(letter, {letter})
                        if len(left) + len(right) <= ORACLE_LENGTH}
            words[rule[0]] |= made
    return words["S"]


def slipped(rng: random.Random, right: list[str], slips: int) -> list[str]:
    """Each slip drops, adds or mistakes a letter. The result is wrong on some short word."""
    letters = sorted(set("".join(right)))
    rules = right
    while short_words(rules) == short_words(right):
        rules = list(right)
        for _ in range(slips):
            index = rng.randrange(len(rules))
            at = rng.randint(1, len(rules[index]))
            rules[index] = (rules[index][:at] + rng.choice(["", rng.choice(letters)])
                            + rules[index][at + rng.randrange(2):])
    return rules


def write_class(folder: Path) -> None:
    rng = random.Random(5)
    rubric = "assignment: bench\nproblems:\n"
    for index, grammars in enumerate(LANGUAGES.values()):
        (folder / f"p{index}.txt").write_text(as_text(grammars[0].split()))
        (folder / f"other{index}.txt").write_text(as_text(grammars[1].split()))
        rubric += f"  - {{id: p{index}, points: 10, machine: cfg, reference: p{index}.txt}}\n"
    (folder / "rubric.yaml").write_text(rubric)
    right = 0
    for student in range(STUDENTS):
        own = folder / "class" / f"example{student:04}"
        own.mkdir(parents=True)
        for index, grammars in enumerate(LANGUAGES.values()):
            rules = rng.choice(grammars).split()
            slips = rng.choices([0, 1, 2, 8], [6, 2, 1, 1])[0]
            right += slips == 0
            rules = slipped(rng, rules, slips) if slips else rng.sample(rules, len(rules))
            names = "".join(rng.sample("ABCDFGHKLMPQRSTUVWXY", 3))
            (own / f"p{index}.txt").write_text(as_text(rules, names))
    (folder / "right").write_text(str(right))


def milliseconds_to(length: int, grammars: list[str]) -> float:
    command = [str(BUILD / "bench/compare_grammars"), str(length),
               *(as_text(rules.split()) for rules in grammars[:2])]
    return statistics.median(float(subprocess.check_output(command)) for _ in range(21))


def main() -> None:
    folder = cached(BUILD / "bench/data/grammars", write_class)
    print("| language | to length 15 | length by default | `equiv` to that length |")
    print("|---|---|---|---|")
    for index, (name, grammars) in enumerate(LANGUAGES.items()):
        cost = in_turn({"equiv": f"{PROGRAM} equiv p{index}.txt other{index}.txt --json"},
                       folder)["equiv"]
        print(f"| {name} | {milliseconds_to(15, grammars):.1f} ms "
              f"| {json.loads(cost.output)['checked_to']} | {cost} |", flush=True)
    cost = in_turn({"grades": f"{PROGRAM} grade rubric.yaml class --db grades.db"},
                   folder)["grades"]
    with contextlib.closing(sqlite3.connect(folder / "grades.db")) as db:
        counts = dict(db.execute("SELECT status, count(*) FROM grades GROUP BY status"))
    right = int((folder / "right").read_text())
    if counts != {"correct": right, "incorrect": STUDENTS * len(LANGUAGES) - right}:
        raise SystemExit(f"the answers disagree: {counts}")
    print(f"\n`grade`, {STUDENTS:,} students with these five problems: {cost}")


if __name__ == "__main__":
    main()
