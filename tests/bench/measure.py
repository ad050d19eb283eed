"""Runs whole processes and measures their time, peak memory and instructions."""
import re
import shutil
import statistics
import subprocess
import time
from dataclasses import dataclass
from pathlib import Path

REPEATS = 3


@dataclass(frozen=True)
class Cost:
    seconds: float
    mebibytes: float
    output: str

    def __str__(self) -> str:
        return f"{self.seconds:.2f} s, {self.mebibytes:.0f} MiB"


def run_once(command: str, folder: Path) -> Cost:
    """GNU time gives the peak: a child of this process would inherit this one's own."""
    start = time.perf_counter()
    done = subprocess.run(["/usr/bin/time", "-f", "%M", "sh", "-ec", command], cwd=folder,
                          capture_output=True, text=True)
    seconds = time.perf_counter() - start
    if done.returncode != 0:
        raise SystemExit(f"failed: {command}\n{done.stdout[-500:]}{done.stderr[-500:]}")
    return Cost(seconds, int(done.stderr.split()[-1]) / 1024, done.stdout)


def in_turn(commands: dict[str, str], folder: Path, repeats: int = REPEATS) -> dict[str, Cost]:
    """The median time of each. They take turns, so that a busy spell falls on all alike.

    Before each turn, and off the clock, what its last turn made is deleted: the database NAME.db,
    or the folder NAME.out.
    """
    runs: dict[str, list[Cost]] = {name: [] for name in commands}
    for _ in range(repeats):
        for name, command in commands.items():
            (folder / f"{name}.db").unlink(missing_ok=True)
            shutil.rmtree(folder / f"{name}.out", ignore_errors=True)
            runs[name].append(run_once(command, folder))
    return {name: Cost(statistics.median(cost.seconds for cost in costs),
                       max(cost.mebibytes for cost in costs), costs[-1].output)
            for name, costs in runs.items()}


def startup_milliseconds(commands: list[list[str]], folder: Path) -> list[float]:
    times: list[list[float]] = [[] for _ in commands]
    for _ in range(300):
        for command, samples in zip(commands, times):
            start = time.perf_counter()
            subprocess.run(command, cwd=folder, stdout=subprocess.DEVNULL, check=True)
            samples.append((time.perf_counter() - start) * 1000)
    return [statistics.median(samples) for samples in times]


def instructions(command: str, folder: Path) -> int:
    done = subprocess.run(
        f"valgrind --tool=cachegrind --cache-sim=no --cachegrind-out-file=/dev/null {command}",
        shell=True, cwd=folder, capture_output=True, text=True, check=True)
    return int(re.findall(r"I\s+refs:\s+([\d,]+)", done.stderr)[-1].replace(",", ""))
