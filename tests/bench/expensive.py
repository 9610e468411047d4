#!/usr/bin/env python3
"""Measures how close a pipeline gets in few evaluations, for docs/few-evaluations.md, which gives the method."""

import argparse
import math
import statistics
import time
import zlib
from collections import defaultdict

import eagleopt
import numpy as np
from expensive_problems import PROBLEMS, Problem
from pages import table

FINE, COARSE = (1e-1, 1e-2, 1e-3, 1e-4), (1e-1, 3e-2, 1e-2, 3e-3)
MULTIPLES, ROUNDS = (10, 25, 50), (10, 20, 40)
TOLERANCE = 1e-6  # for g(x) <= 0; each constraint is written relative to its limit


def run(pipeline: str, problem: Problem, rounds: int, workers: int, seed: int) -> float:
    """The share of the problem's targets that one run reaches."""
    noisy = problem.kind == "noisy"
    random = np.random.RandomState([seed, zlib.crc32(problem.name.encode())])
    lowest = math.inf
    with eagleopt.Optimizer(
        problem.variables,
        pipeline=pipeline,
        evaluations=rounds * workers,
        parallel=workers,
        seed=seed,
        inequalities=problem.inequalities,
        costly=True,
        noisy=noisy,
    ) as optimizer:
        for _ in range(rounds):
            if optimizer.done:
                break
            outputs = [problem.exact(x) for x in optimizer.ask(workers)]
            lowest = min([lowest, *(f for f, g in outputs if np.all(g <= TOLERANCE))])
            told = [f + random.normal() * (problem.noise[0] + problem.noise[1] * abs(f)) for f, _ in outputs]
            optimizer.tell(told, inequalities=np.array([g for _, g in outputs]))
        if noisy:
            lowest = problem.exact(optimizer.result.x)[0]
    gap = (lowest - problem.best) / (problem.typical - problem.best)
    return statistics.mean(gap <= target for target in (COARSE if noisy or problem.kind == "rough" else FINE))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("pipeline")
    parser.add_argument("--workers", type=int, default=1, help="above 1, budgets are rounds of this many evaluations")
    parser.add_argument("--seeds", type=int, nargs="+", default=[11, 12])
    parser.add_argument("--budgets", type=int, nargs="+", help="in rounds, or else in multiples of D + 1")
    options = parser.parse_args()
    budgets = options.budgets or (ROUNDS if options.workers > 1 else MULTIPLES)
    shares: dict[tuple[str, int], list[float]] = defaultdict(list)
    for problem in PROBLEMS:
        for budget in budgets:
            rounds = budget if options.workers > 1 else budget * (problem.dimension + 1)
            reached = [run(options.pipeline, problem, rounds, options.workers, seed) for seed in options.seeds]
            shares[problem.kind, budget] += reached
            shares["all", budget] += reached
    kinds = [*dict.fromkeys(problem.kind for problem in PROBLEMS), "all"]
    rows = [[kind, *(f"{100 * statistics.mean(shares[kind, budget]):.1f}" for budget in budgets)] for kind in kinds]
    print(table(["Kind", *map(str, budgets)], rows), f"{time.process_time():.0f} s of processor time", sep="")


if __name__ == "__main__":
    main()
