#!/usr/bin/env python3
"""Runs the studies of the pipeline auto and its ablation, and rewrites the tables in docs/auto.md.

Usage: tests/bench/auto.py FOLDER [HOST]. The runs are kept in FOLDER, and reused.
"""

import math
import statistics
import sys
from collections import defaultdict
from collections.abc import Callable
from pathlib import Path
from typing import Any

import yaml
from jitter import with_jitter
from pages import PRINTED, ROOT, STUDIES, Row, compare, folder_and_host, read_rows, rewrite_tables, table

Runs = dict[str, list[Row]]  # by problem
Stage = dict[str, Any]

# Evaluations per success of the best entrant of CEC 2006 on each problem; for g02, of the winner.
ENTRANTS = {
    "g01": 25115, "g02": 149825, "g03": 24861, "g04": 15281, "g05": 21306, "g06": 5202, "g07": 26578, "g08": 918,
    "g09": 16152, "g10": 25520, "g11": 3000, "g12": 1308, "g13": 21732, "g14": 25220, "g15": 10458, "g16": 8730,
    "g17": 26364, "g18": 28261, "g19": 21830, "g21": 38217, "g23": 129550, "g24": 1794,
}  # fmt: skip


def run_study(host: Path, folder: Path, study: Path) -> dict[str, Runs]:
    """By pipeline."""
    out = folder / study.stem
    compare(host, study, out)
    runs: dict[str, Runs] = defaultdict(lambda: defaultdict(list))
    for row in read_rows(out / "runs.csv"):
        runs[row["pipeline"]][row["problem"]].append(row)
    return runs


def solved(rows: list[Row]) -> int:
    return sum(row["status"] == "feasible" and float(row["error"]) <= 1e-4 for row in rows)


def spent(rows: list[Row]) -> int:
    return sum(int(row["evaluations_to_target"] or row["evaluations"]) for row in rows)


def cost(rows: list[Row]) -> float:
    """Evaluations per success, with those of the failed runs."""
    return spent(rows) / solved(rows) if solved(rows) else math.inf


def typical_cost(runs: Runs) -> str:
    """The geometric mean over problems. One that is never solved counts as half a success."""
    return f"{statistics.geometric_mean(spent(rows) / max(0.5, solved(rows)) for rows in runs.values()):,.0f}"


def tally(runs: Runs) -> str:
    return f"{sum(map(solved, runs.values()))} of {sum(map(len, runs.values()))}"


def unsolved(runs: Runs) -> str:
    return ", ".join(f"{name} {solved(rows)}" for name, rows in runs.items() if solved(rows) < len(rows))


def meets_paper(name: str, rows: list[Row]) -> bool:
    mean = statistics.fmean(float(row["objective"]) for row in rows)
    return all(row["status"] == "feasible" for row in rows) and mean <= float(PRINTED[name]["mean_at_most"])


def paper_table(study: dict[str, Runs]) -> str:
    lines = []
    for name, runs in study.items():
        feasible = sum(row["status"] == "feasible" for rows in runs.values() for row in rows)
        missed = [problem for problem, rows in runs.items() if not meets_paper(problem, rows)]
        means = f"{len(runs) - len(missed)} of {len(runs)}" + (
            f" (not {', '.join(missed)})" if 0 < len(missed) < 5 else ""
        )
        lines.append([f"`{name}`", tally(runs), str(feasible), means])
    return table(["Pipeline", "Solved", "Feasible", "Means as good as the paper's"], lines)


def moved_table(plain: Runs, moved: Runs) -> str:
    rotated = {name.split()[0]: rows for name, rows in moved.items() if "rotated" in name}
    shifted = {
        name.split()[0]: rows for name, rows in moved.items() if "rotated" not in name and name.split()[0] in rotated
    }
    groups = {
        "The 13 scalable problems": {name: plain[name] for name in shifted},
        "The same, shifted": shifted,
        "The same, shifted and rotated": rotated,
        "The other 23": {name: rows for name, rows in plain.items() if name not in shifted},
    }
    lines = [[label, tally(runs), unsolved(runs)] for label, runs in groups.items()]
    return table(["Problems", "Solved", "Runs solved of 25, where not all"], lines)


def cec2006_table(runs: Runs) -> str:
    cells = []
    for name, entrant in ENTRANTS.items():
        rows = runs[f"cec2006-{name}"]
        cells.append([name, str(solved(rows)), f"{cost(rows):,.0f}", f"{entrant:,}"])
    half = len(cells) // 2
    lines = [left + right for left, right in zip(cells[:half], cells[half:], strict=True)]
    return table(["Problem", "Solved", "`auto`", "Best entrant"] * 2, lines)


def published_table(studies: dict[str, dict[str, Runs]]) -> str:
    lines = []
    for label, study in studies.items():
        for kind in sorted((ROOT / "configs/problems" / label).iterdir()):
            names = [file.stem for file in sorted(kind.glob("*.yaml"))]
            parts = [{name: runs[name] for name in names} for runs in study.values()]
            lines.append([f"{label}, {kind.name}", *(f"{tally(part)} / {typical_cost(part)}" for part in parts)])
    return table(["Set", *(f"`{name}`" for name in next(iter(studies.values())))], lines)


def cec2014_table(study: dict[str, Runs]) -> str:
    def median_error(rows: list[Row]) -> float:
        return max(1e-8, statistics.median(float(row["error"]) for row in rows))

    own = study["auto"]
    lines = []
    for name, runs in study.items():
        ratios = [median_error(runs[problem]) / median_error(rows) for problem, rows in own.items()]
        counts = [str(sum(ratio > 1.01 for ratio in ratios)), str(sum(ratio < 1 / 1.01 for ratio in ratios))]
        lines.append([f"`{name}`", tally(runs), *(["", ""] if name == "auto" else counts)])
    return table(["Pipeline", "Solved", "Median error above `auto`'s", "Below it"], lines)


def jitter_table(host: Path, folder: Path) -> str:
    files = sorted((ROOT / "configs/problems").glob("*/engineering/*.yaml"))
    pipelines = ["auto", "levy+cobyla", "cma-es"]
    lines = []
    for size in ("0", "1e-9", "1e-6", "1e-4"):
        problems = [with_jitter(file, float(size)) for file in files]
        close = {problem["name"]: 1e-3 * abs(float(problem["best-known"])) for problem in problems}
        file = folder / f"jitter-{size}.yaml"
        study = {"problems": problems, "pipelines": pipelines, "stop": {"evaluations": 2000}}
        file.write_text(yaml.safe_dump(study, sort_keys=False), "utf-8")
        runs = run_study(host, folder, file)
        cells = []
        for name in pipelines:
            rows = [row for rows in runs[name].values() for row in rows]
            near = sum(row["status"] == "feasible" and float(row["error"]) <= close[row["problem"]] for row in rows)
            cells.append(f"{near} of {len(rows)}")
        lines.append([size, *cells])
    return table(["Jitter", *(f"`{name}`" for name in pipelines)], lines)


def ablations() -> list[Stage]:
    """auto, and copies that each lack one ingredient."""

    def variant(name: str, change: Callable[[list[Stage]], object]) -> Stage:
        pipeline: Stage = yaml.safe_load((ROOT / "configs/pipelines/auto.yaml").read_text("utf-8"))
        change(pipeline["stages"])
        change(pipeline["stages"][-1]["alternatives"])
        return {**pipeline, "name": name}

    def label_of(stage: Stage) -> object:
        return stage.get("name", stage.get("local", "flights" if "weight" in stage else None))

    def drop_members(label: str) -> Callable[[list[Stage]], None]:
        def change(members: list[Stage]) -> None:
            members[:] = [one for one in members if label_of(one) != label]

        return change

    def drop_key(key: str) -> Callable[[list[Stage]], None]:
        def change(members: list[Stage]) -> None:
            for member in members:
                member.pop(key, None)
                if isinstance(inner := member.get("pipeline"), dict):
                    change(inner["stages"])

        return change

    members = (
        "axes",
        "polish",
        "flights",
        "line-search",
        "fresh-lines",
        "discrete-model",
        "mixed-sqp",
        "cma-es",
        "l-shade",
        "discrete-l-shade",
        "l-srtde",
    )
    return [
        variant("all of auto", lambda _: None),
        *(variant(f"without {label}", drop_members(label)) for label in members),
        *(variant(f"without {key}", drop_key(key)) for key in ("head-start", "abandon", "drop-after")),
    ]


def ablation_table(host: Path, folder: Path) -> str:
    sets = {
        "The paper's": ["es-de-2012"],
        "The same, 13 of them shifted and rotated": [{"use": "es-de-2012", "shift": True, "rotate": True}],
        "Development": [str(file) for file in sorted((ROOT / "configs/problems/development").glob("*/*.yaml"))],
    }
    columns = []
    for number, problems in enumerate(sets.values()):
        file = folder / f"ablation-{number}.yaml"
        study = {"problems": problems, "pipelines": ablations(), "stop": {"target-error": 1e-4}}
        file.write_text(yaml.safe_dump(study), "utf-8")
        columns.append(run_study(host, folder, file))
    lines = [[name, *(f"{tally(runs[name])} / {typical_cost(runs[name])}" for runs in columns)] for name in columns[0]]
    return table(["Pipeline", *sets], lines)


def main() -> None:
    folder, host = folder_and_host(sys.argv, __doc__)

    def shipped(name: str) -> dict[str, Runs]:
        return run_study(host, folder, STUDIES / f"auto-{name}.yaml")

    paper = shipped("paper")
    tables = {
        "paper": paper_table(paper),
        "moved": moved_table(paper["auto"], shipped("moved")["auto"]),
        "cec2006": cec2006_table(shipped("cec2006")["auto"]),
        "published": published_table({name: shipped(name) for name in ("development", "held-out")}),
        "jitter": jitter_table(host, folder),
        "cec2014": cec2014_table(shipped("cec2014")),
        "ablation": ablation_table(host, folder),
    }
    rewrite_tables(ROOT / "docs/auto.md", tables)


if __name__ == "__main__":
    main()
