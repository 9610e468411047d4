#!/usr/bin/env python3
"""Kills parallel runs at random moments, resumes them, and judges from the simulator's own log what that has cost.

Fails if a kill makes a run repeat more points than it had under way, or one that had finished; if an evaluation is
missing from the end result; if a replay diverges, or gives another answer; or if an ordered run ends elsewhere than
an unbroken one with other jobs. Under mpirun the victim is, in turn, the last rank, rank 0 and mpirun itself.
"""

import argparse
import itertools
import json
import os
import random
import signal
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from dataclasses import dataclass, field
from pathlib import Path

SIMULATOR = """LC_ALL=C
echo "$LIFE begin $EPOCHREALTIME $*" >> simulations.log
sleep 0.0$(($3 % 6))
echo $(($3 % 201 - 100))
echo "$LIFE end $EPOCHREALTIME $*" >> simulations.log
"""
PROBLEM = """
problem:
  variables: {{a: [-5, 5], b: [-5, 5]}}
  command: [bash, simulate.sh, "{{a}}", "{{b}}", "{{seed}}"]
  minimize: 10 * (b - a^2)^2 + (1 - a)^2 + sin(5 * a) + {noise} * value
  constraints: [a + b <= 1.5]
  noisy: {noisy}
pipeline: {pipeline}
parallel: {{points: {points}, ordered: {ordered}}}
seed: {seed}
stop: {{evaluations: {budget}}}
"""
PIPELINES = ["auto", "de", "es-de", "nelder-mead", "levy+sqp", "cma-es", "pso"]
ANSWER = ["x", "objective", "status", "evaluations"]
RANKS = 3
ONE_MACHINE = ["--allow-run-as-root", "--oversubscribe", "--mca", "pml", "ob1", "--mca", "btl", "self,vader"]
ONE_MACHINE += ["--mca", "oob_tcp_if_include", "lo"]
KILLS_A_RUN = 10
PATIENCE = 120


def wait_until(condition: Callable[[], bool]) -> None:
    deadline = time.monotonic() + PATIENCE
    while not condition():
        if time.monotonic() > deadline:
            raise TimeoutError("a run hangs")
        time.sleep(0.003)


def from_proc(process: int | str, name: str) -> str:
    try:
        return Path(f"/proc/{process}/{name}").read_text(errors="replace")
    except OSError:
        return ""


def ranks_of(launcher: int) -> dict[int, int]:
    """The process of each rank."""
    ranks = {}
    for process in filter(str.isdigit, os.listdir("/proc")):
        if from_proc(process, "stat").rpartition(")")[2].split()[1:2] != [str(launcher)]:
            continue
        for entry in from_proc(process, "environ").split("\0"):
            if entry.startswith("OMPI_COMM_WORLD_RANK="):
                ranks[int(entry.partition("=")[2])] = int(process)
    return ranks


@dataclass
class Tally:
    kills: int = 0
    mpi_kills: int = 0
    runs: int = 0
    evaluations: int = 0
    repeats: int = 0
    # For each repeated point whose simulation had printed its result: how long before the kill.
    ages: list[float] = field(default_factory=list)
    faults: list[str] = field(default_factory=list)


class Trial:
    """One run, with all its kills."""

    def __init__(self, folder: Path, index: int, options: argparse.Namespace, tally: Tally) -> None:
        self.folder, self.options, self.tally = folder, options, tally
        self.random = random.Random(f"{options.seed} {index}")
        self.points = self.random.choice([2, 4, 8])
        self.ordered = index % 2 == 1
        noisy = index % 3 == 2
        pipeline = PIPELINES[index % len(PIPELINES)]
        self.name = f"run {index} ({pipeline}, {self.points} points, ordered {self.ordered}, noisy {noisy})"
        self.log = folder / "simulations.log"
        self.log.touch()
        self.kills: list[float] = []  # when each life of the run ended
        (folder / "simulate.sh").write_text(SIMULATOR)
        text = PROBLEM.format(
            noise=0.001 if noisy else 0,
            noisy=json.dumps(noisy),
            pipeline=pipeline,
            points=self.points,
            ordered=json.dumps(self.ordered),
            seed=index + 1,
            budget=options.evaluations,
        )
        (folder / "problem.yaml").write_text(text)

    def expect(self, holds: bool, fault: str) -> None:
        if not holds:
            self.tally.faults.append(f"{self.name}: {fault}")
            print(self.tally.faults[-1], flush=True)

    def lines(self) -> list[str]:
        return self.log.read_text().splitlines()

    def start(self, out: str = "out", jobs: int | None = None, mpi: bool = False) -> "subprocess.Popen[str]":
        command = [self.options.mpirun, *ONE_MACHINE, "-n", str(RANKS)] if mpi else []
        command += [str(self.options.host.resolve()), "run", "problem.yaml", "--out", out, "--json"]
        command += ["--jobs", str(jobs)] if jobs else []
        pipe = subprocess.PIPE
        # A command may outlive its run by a moment, so it says whose it is.
        environment = os.environ | {"LIFE": str(len(self.kills))}
        return subprocess.Popen(
            command, cwd=self.folder, env=environment, stdin=subprocess.DEVNULL, stdout=pipe, stderr=pipe, text=True
        )

    def end(self, process: "subprocess.Popen[str]") -> str:
        out, err = process.communicate(timeout=PATIENCE)
        for word in ("diverged", "damaged", "anew", "another eagleopt"):
            self.expect(word not in err, err)
        return out

    def answer(self, process: "subprocess.Popen[str]") -> list[object]:
        result = json.loads(self.end(process))
        return [result[key] for key in ANSWER]

    def kill_once(self, mpi: bool) -> bool:
        """False if the run was over first."""
        lines_a_life = 2 * self.options.evaluations // KILLS_A_RUN
        # With no lines to wait for, it hits the start or the replay.
        wanted = len(self.lines()) + max(int(mpi), self.random.randint(-3, lines_a_life))
        process = self.start(mpi=mpi)
        wait_until(lambda: process.poll() is not None or len(self.lines()) >= wanted)
        ranks = ranks_of(process.pid) if mpi else {}
        time.sleep(self.random.uniform(0, 0.03))
        victims = [ranks.get(RANKS - 1), ranks.get(0), process.pid]
        victim = victims[self.tally.mpi_kills % len(victims)] if mpi else process.pid
        alive = victim is not None and process.poll() is None and bool(from_proc(victim, "cmdline"))
        moment = time.time()
        if victim is not None and alive:
            os.kill(victim, signal.SIGKILL)
        self.end(process)
        wait_until(lambda: not any(from_proc(rank, "cmdline") for rank in ranks.values()))
        if not alive or process.returncode == 0:
            return False
        self.kills.append(moment)
        self.tally.kills += 1
        self.tally.mpi_kills += mpi
        return True

    def judge_log(self, evaluations: object) -> None:
        events = [line.split(maxsplit=3) for line in self.lines()]
        begun = sorted((int(life), point) for life, what, _, point in events if what == "begin")
        last_life = {point: life for life, point in begun}
        self.expect(len(last_life) == evaluations, f"{len(last_life)} points begun for {evaluations} evaluations")
        self.expect(len(set(begun)) == len(begun), "a point was begun twice with no kill between")
        self.tally.evaluations += len(last_life)
        for killed, moment in enumerate(self.kills):
            again = {point for life, point in begun if life == killed < last_life[point]}
            self.tally.repeats += len(again)
            self.expect(len(again) <= self.points, f"{len(again)} points were repeated")
            ends = [
                float(when)
                for life, what, when, point in events
                if (int(life), what) == (killed, "end") and point in again
            ]
            ages = [moment - end for end in ends if end < moment]
            self.tally.ages += ages
            self.expect(all(age <= self.options.grace for age in ages), f"repeated {ages} s after their end")

    def run(self) -> None:
        options, tally = self.options, self.tally
        mpi_turn = self.random.randrange(KILLS_A_RUN // 2, KILLS_A_RUN)
        for turn in range(KILLS_A_RUN):
            plain_left = options.kills - options.mpi_kills - (tally.kills - tally.mpi_kills)
            mpi = tally.mpi_kills < options.mpi_kills and (turn == mpi_turn or plain_left == 0)
            if tally.kills == options.kills or not self.kill_once(mpi):
                break
        answer = self.answer(self.start())
        self.judge_log(answer[-1])
        length = len(self.lines())
        self.expect(self.answer(self.start()) == answer, "its replay gives another answer")
        self.expect(len(self.lines()) == length, "its replay evaluates")
        if self.ordered:
            self.expect(self.answer(self.start("unbroken", jobs=3)) == answer, "an unbroken run ends elsewhere")
        tally.runs += 1


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("host", nargs="?", type=Path, default=Path(__file__).parents[2] / "build/bin/eagleopt")
    parser.add_argument("--kills", type=int, default=200)
    parser.add_argument("--mpi-kills", type=int, default=20, help="how many of them under mpirun")
    parser.add_argument("--mpirun", default="mpirun")
    parser.add_argument("--evaluations", type=int, default=150, help="the budget of each run")
    parser.add_argument("--grace", type=float, default=0.25, help="seconds in which a result must reach the journal")
    parser.add_argument("--seed", type=int, default=1)
    options = parser.parse_args()
    tally = Tally()
    for index in itertools.takewhile(lambda _: tally.kills < options.kills, range(options.kills)):
        with tempfile.TemporaryDirectory() as name:
            Trial(Path(name), index, options, tally).run()
    print(f"{tally.kills} kills, {tally.mpi_kills} of them under mpirun")
    print(f"{tally.runs} runs, with {tally.evaluations} evaluations")
    print(f"{tally.repeats} points were repeated, of which {len(tally.ages)} had just printed their result", end="")
    print(f", at most {1000 * max(tally.ages, default=0):.0f} ms before the kill; {len(tally.faults)} faults")
    return 0 if not tally.faults and tally.kills == options.kills else 1


if __name__ == "__main__":
    sys.exit(main())
