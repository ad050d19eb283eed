"""Measures fsmgrade against its peers, checks that they agree, and prints Markdown tables.

Usage: bench.py BUILD_FOLDER [GROUP...]
"""
import contextlib
import random
import shlex
import sqlite3
import subprocess
import sys
from pathlib import Path
from typing import Callable

import inputs
from measure import Cost, in_turn, instructions, run_once, startup_milliseconds

BUILD = Path(sys.argv[1]).resolve()
DATA = BUILD / "bench" / "data"
PROGRAM = shlex.quote(str(BUILD / "fsmgrade"))
MILLION = 1_000_000
FSTCOMPILE = "fstcompile --isymbols=symbols --osymbols=symbols"
SHAPES: dict[str, Callable[[int], inputs.Dfa]] = {
    "random": lambda size: inputs.random_dfa(random.Random(3), size),
    "chain": inputs.chain,
    "wide": lambda size: inputs.random_dfa(random.Random(4), 1000, size // 500),
}


def row(*cells: object) -> None:
    print("| " + " | ".join(map(str, cells)) + " |", flush=True)


def heading(*cells: str) -> None:
    print()
    row(*cells)
    print("|---" * len(cells) + "|")


def require(agreed: bool, what: str) -> None:
    if not agreed:
        raise SystemExit(f"the answers disagree: {what}")


def class_of(students: int) -> Path:
    return inputs.cached(DATA / f"class-{students}", lambda to: inputs.write_class(to, students))


def pair_of(shape: str, size: int) -> Path:
    return inputs.cached(DATA / f"{shape}-{size}",
                         lambda to: inputs.write_pair(to, SHAPES[shape](size)))


def grading(credit: str) -> str:
    return f"{PROGRAM} grade {credit}.yaml class --db {credit}.db"


def bench_class() -> None:
    heading("work", "fsmgrade", "listing and reading the files", "time against it")
    credits = ("all-or-nothing", "partial")
    for students in (10_000, 2_000):
        folder = class_of(students)
        commands = {credit: grading(credit) for credit in credits}
        commands["read"] = f"{shlex.quote(str(BUILD / 'bench/read_files'))} class"
        run_once(commands["read"], folder)
        costs = in_turn(commands, folder, repeats=5)
        answers = int(costs["read"].output)
        for credit in credits:
            with contextlib.closing(sqlite3.connect(folder / f"{credit}.db")) as db:
                counts = dict(db.execute("SELECT status, count(*) FROM grades GROUP BY status"))
            right = int((folder / "right").read_text())
            require(counts == {"correct": right, "incorrect": answers - right}, str(counts))
            row(f"`grade`, {answers:,} answers, {credit}", costs[credit],
                f"{costs['read'].seconds:.2f} s",
                f"{costs[credit].seconds / costs['read'].seconds:.1f}×")


def bench_path() -> None:
    """What a TA runs, in order."""
    commands = {
        "`grade`": f"{grading('partial')} --roster roster.csv",
        "`report -o report.html`": f"{PROGRAM} report --db partial.db -o report.html",
        "`feedback --format text`": f"{PROGRAM} feedback --db partial.db --format text text.out",
        "`feedback`, with diagrams": f"{PROGRAM} feedback --db partial.db html.out",
        "`export`": f"{PROGRAM} export moodle --db partial.db -o import.csv",
    }
    turns = dict(zip(("partial", "report", "text", "html", "export"), commands.values()))
    small, large = (in_turn(turns, class_of(students)) for students in (1_000, 10_000))
    heading("work", "1,000 students", "10,000 students", "growth")
    for name, before, after in zip(commands, small.values(), large.values()):
        row(name, before, after, f"{after.seconds / before.seconds:.1f}×")
    row("diagrams against text",
        *(f"{costs['html'].seconds / costs['text'].seconds:.1f}×" for costs in (small, large)), "")
    drawn = sum(path.read_text().count("<figure><svg")
                for path in (class_of(1_000) / "html.out").iterdir())
    require(drawn == 10_000 - int((class_of(1_000) / "right").read_text()), "the diagrams")


def foma(*steps: str) -> str:
    return "foma -q " + " ".join(f"-e '{step}'" for step in steps) + " -s"


def compare_with_peers(work: str, costs: dict[str, Cost]) -> None:
    own = costs["fsmgrade"]
    peers = [cost for name, cost in costs.items() if name != "fsmgrade"]
    row(work, own, costs["foma"], costs.get("OpenFst", ""),
        f"{min(peer.seconds for peer in peers) / own.seconds:.1f}×",
        f"{own.mebibytes / min(peer.mebibytes for peer in peers):.2f}×")


def att_size(path: Path) -> tuple[int, int]:
    lines = [line.split() for line in path.read_text().splitlines()]
    return len({line[0] for line in lines}), sum(len(line) == 1 for line in lines)


def require_same_minimal(folder: Path, peers: list[str]) -> None:
    """The same numbers of states and finals, and foma finds the same language."""
    rows = [line.split(",") for line in (folder / "out.csv").read_text().splitlines()[1:]]
    dfa = inputs.Dfa([[int(cell[1:]) for cell in cells[1:]] for cells in rows],
                     ["*" in cells[0] for cells in rows])
    (folder / "own.att").write_text(inputs.as_att(dfa))
    for peer in peers:
        require(att_size(folder / peer) == (len(rows), sum(dfa.final)), f"the size of {peer}")
    verdict = run_once(foma("read att own.att", f"read att {peers[0]}", "test equivalent"), folder)
    require("1 (1 = TRUE" in verdict.output, "the minimal machine's language")


def bench_large() -> None:
    heading("work", "fsmgrade", "foma", "OpenFst", "speed against the faster",
            "memory against the leaner")
    folder = pair_of("random", MILLION)
    costs = in_turn({
        "fsmgrade": f"{PROGRAM} equiv left.csv right.csv",
        "foma": foma("read att left.att", "minimize net", "read att right.att", "minimize net",
                     "test equivalent"),
        "OpenFst": f"{FSTCOMPILE} left.att left.fst; {FSTCOMPILE} right.att right.fst; "
                   "fstequivalent left.fst right.fst"}, folder)
    require("1 (1 = TRUE" in costs["foma"].output, "equivalence")
    compare_with_peers("`equiv`, two DFAs of 1,000,000 states", costs)

    costs = in_turn({
        "fsmgrade": f"{PROGRAM} convert left.csv --to minimal >out.csv",
        "foma": foma("read att left.att", "minimize net", "write att foma.att"),
        "OpenFst": f"{FSTCOMPILE} left.att | fstminimize | fstprint >openfst.att"}, folder)
    require_same_minimal(folder, ["foma.att", "openfst.att"])
    compare_with_peers("`convert --to minimal`, a DFA of 1,000,000 states", costs)

    folder = inputs.cached(DATA / "nth-20", lambda to: inputs.write_nth_from_end(to, 20))
    costs = in_turn({
        "fsmgrade": f"{PROGRAM} convert nfa.csv --to minimal >out.csv",
        "foma": foma("read att nfa.att", "minimize net", "write att foma.att")}, folder)
    require_same_minimal(folder, ["foma.att"])
    compare_with_peers("`convert --to minimal`, the NFA for a 20th from the end", costs)


def bench_notations() -> None:
    heading("a table of 1,000,000 states", "`run`", "against the plain one")
    folder = pair_of("random", MILLION)
    plain = (folder / "left.csv").read_text()
    tables = {"plain": plain, "semicolons": plain.replace(",", ";"),
              "tabs": plain.replace(",", "\t"), "blank-corner": plain.removeprefix("state")}
    for name, table in tables.items():
        (folder / f"{name}.txt").write_text(table)
    costs = in_turn({name: f"{PROGRAM} run {name}.txt abba || test $? = 1" for name in tables},
                    folder)
    for name, cost in costs.items():
        require(cost.output == costs["plain"].output, f"the table with {name}")
        row(name, cost, f"{cost.seconds / costs['plain'].seconds:.2f}×")


def bench_startup() -> None:
    heading("work", "fsmgrade", "an empty C program", "difference")
    own, empty = startup_milliseconds(
        [[str(BUILD / "fsmgrade"), "check", "partial.yaml", "p3.csv"],
         [str(BUILD / "bench/empty")]], class_of(1_000))
    row("`check`, one answer", f"{own:.1f} ms", f"{empty:.1f} ms", f"{own - empty:.1f} ms")


def bench_scaling() -> None:
    heading("ten times the input", "instructions", "time")
    equiv = f"{PROGRAM} equiv left.csv right.csv"
    for work, command, folders in (
        ("`grade`, 10,000 to 100,000 answers", grading("partial"),
         [class_of(1_000), class_of(10_000)]),
        ("`equiv`, random DFAs of 100,000 to 1,000,000 states", equiv,
         [pair_of("random", size) for size in (MILLION // 10, MILLION)]),
        ("`equiv`, chains of 100,000 to 1,000,000 states", equiv,
         [pair_of("chain", size) for size in (MILLION // 10, MILLION)]),
        ("`equiv`, 1,000 states over 200 to 2,000 symbols", equiv,
         [pair_of("wide", size) for size in (MILLION // 10, MILLION)]),
    ):
        counts, times = [], []
        for folder in folders:
            (folder / "partial.db").unlink(missing_ok=True)
            counts.append(instructions(command, folder))
            times.append(in_turn({"partial": command}, folder)["partial"].seconds)
        row(work, f"{counts[1] / counts[0]:.1f}×", f"{times[1] / times[0]:.1f}×")


def bench_serve() -> None:
    print(flush=True)
    subprocess.run([sys.executable, "-B", Path(__file__).with_name("serve_load.py"),
                    BUILD / "fsmgrade"], check=True)


def bench_grammars() -> None:
    print(flush=True)
    subprocess.run([sys.executable, "-B", Path(__file__).with_name("grammars.py"), BUILD],
                   check=True)


GROUPS = {"class": bench_class, "grammars": bench_grammars, "path": bench_path,
          "large": bench_large, "notations": bench_notations, "startup": bench_startup,
          "scaling": bench_scaling, "serve": bench_serve}

if __name__ == "__main__":
    for group in sys.argv[2:] or GROUPS:
        if group not in GROUPS:
            raise SystemExit(f"no group {group}; there are: {', '.join(GROUPS)}")
        GROUPS[group]()
