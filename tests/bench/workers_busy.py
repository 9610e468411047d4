#!/usr/bin/env python3
"""Measures how busy --parallel keeps its workers, from the simulator's own log.

Each simulation sleeps for 0.15 to 0.9 s, at random, and the budget is 30 evaluations a worker. "Busy" is the time
within simulations, over the workers times the time from the first one's start to the last one's end. Fails if `auto`
misses a goal.
"""

import argparse
import statistics
import subprocess
import sys
import tempfile
from pathlib import Path

SIMULATOR = """
begun=$EPOCHREALTIME
sleep 0.$((150 + $1 % 751))
echo 0
echo "$begun $EPOCHREALTIME" >> simulations.log
"""
PROBLEM = """
problem:
  variables: {a: [-5, 5], b: [-5, 5], c: [-5, 5], d: [-5, 5]}
  command: [bash, simulate.sh, "{seed}"]
  minimize: value + 100 * (b - a^2)^2 + (1 - a)^2 + 100 * (c - b^2)^2 + (1 - b)^2 + 100 * (d - c^2)^2 + (1 - c)^2
"""
EVALUATIONS_A_WORKER = 30
GOALS = {8: 0.90, 32: 0.85}


def busy_share(host: Path, pipeline: str, workers: int, seed: int) -> float:
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        (folder / "simulate.sh").write_text("LC_ALL=C" + SIMULATOR)
        (folder / "problem.yaml").write_text(PROBLEM)
        command = [str(host), "run", "problem.yaml", "--pipeline", pipeline, "--parallel", str(workers)]
        command += ["--evaluations", str(EVALUATIONS_A_WORKER * workers), "--seed", str(seed), "--out", "out"]
        subprocess.run(command, cwd=folder, check=True, capture_output=True)
        spans = [
            [float(word) for word in line.split()] for line in (folder / "simulations.log").read_text().splitlines()
        ]
    whole = max(end for _, end in spans) - min(start for start, _ in spans)
    return sum(end - start for start, end in spans) / (workers * whole)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("host", nargs="?", type=Path, default=Path(__file__).parents[2] / "build/bin/eagleopt")
    parser.add_argument("--pipelines", nargs="+", default=["auto", "de", "es-de", "nelder-mead", "levy+sqp"])
    parser.add_argument("--seeds", type=int, default=3)
    arguments = parser.parse_args()
    met = True
    for pipeline in arguments.pipelines:
        for workers, goal in GOALS.items():
            seeds = range(1, arguments.seeds + 1)
            shares = [busy_share(arguments.host.resolve(), pipeline, workers, seed) for seed in seeds]
            mean = statistics.mean(shares)
            print(f"{pipeline:12} {workers:2} workers: {mean:.1%} busy, at least {min(shares):.1%}", flush=True)
            met = met and (pipeline != "auto" or mean >= goal)
    return 0 if met else 1


if __name__ == "__main__":
    sys.exit(main())
