import functools
import json
import multiprocessing
import os
import subprocess
import sys
from pathlib import Path

import cocoex
import ioh
import numpy as np
import pandas as pd
import pytest
from eagleopt import Problem, compare, minimize
from eagleopt._fingerprint import fingerprint
from helpers import BOX, Recorder, Walk, command, sphere

SHORT = {"runs": 2, "evaluations": 150}


def table(rows):
    return pd.DataFrame(rows).drop(columns=["seconds", "x", "message"])


def test_python_and_named_entries_share_one_study_whose_runs_equal_single_ones():
    own = Problem(sphere, BOX, best_known=0, constraints={"type": "ineq", "fun": lambda x: x[0]})
    problems = {"sphere": own, "welded-beam": "welded-beam"}
    pipelines = {"de": "de", "Walk": Walk, "levy+Walk": "levy+walk"}
    rows = compare(problems.values(), pipelines.values(), out="out", title="Mine", **SHORT)
    assert len(rows) == 12
    for row in rows:
        settings = {"pipeline": pipelines[row["pipeline"]], "algorithms": [Walk], "seed": row["seed"]}
        single = minimize(problems[row["problem"]], evaluations=150, **settings)
        assert (row["objective"], row["x"].tolist()) == (single.fun, single.x.tolist())

    stored = pd.read_csv("out/runs.csv").drop(columns=["seconds", "message"])
    pd.testing.assert_frame_equal(table(rows), stored, check_dtype=False, rtol=1e-12, atol=0)
    report = Path("out/report.html").read_text()
    assert "Mine" in report and "levy+Walk" in report
    Path("out/report.html").unlink()
    command("report", "out")
    assert Path("out/report.html").read_text() == report


def test_it_reuses_the_runs_of_the_command_line():
    Path("study.yaml").write_text("{problems: [branin], pipelines: [de, pso], runs: 2, stop: {evaluations: 150}}")
    command("compare", "study.yaml", "--out", "out")
    before = Path("out/runs.csv").read_text()
    assert len(compare("branin", ["de", "pso"], out="out", **SHORT)) == 4
    assert Path("out/runs.csv").read_text() == before


def test_workers_give_the_same_rows_and_a_grid_sweeps_a_python_parameter():
    problems = [Problem(lambda x: sphere(x), BOX, name="bowl"), "branin"]
    pipelines = ["de", {"use": Walk, "grid": {"sigma": [0.01, 0.3]}}]
    alone = table(compare(problems, pipelines, **SHORT))
    pd.testing.assert_frame_equal(table(compare(problems, pipelines, workers=2, **SHORT)), alone)
    assert (alone.pipeline.nunique(), alone.objective.nunique()) == (3, 12)


def test_stored_runs_are_reused_by_another_process_until_the_code_or_its_data_change():
    def calls_made(constant=1, scale=1, sigma=0.1, version=None):
        Path("study.py").write_text(f"""
import eagleopt, numpy as np
from scipy.optimize import LinearConstraint
SHIFT = np.array([{constant}])
def distance(x): return abs({scale} * x - SHIFT).sum()
def f(x): print("call"); return distance(x)
class Guess:
    def __init__(self, search): pass
    def step(self, search): search.evaluate([search.random.normal(0.5, {sigma})])
problem = eagleopt.Problem(f, [(0, 5)], constraints=LinearConstraint([1], 0), version={version!r})
eagleopt.compare(problem, ["de", Guess], runs=1, evaluations=3, out="out")
""")
        return subprocess.run([sys.executable, "study.py"], capture_output=True, check=True).stdout.count(b"call")

    changes = [{}, {}, {"constant": 2}, {"scale": 2}, {"sigma": 0.2}, {"version": "a"}, {"version": "a", "scale": 3}]
    assert [calls_made(**change) for change in changes] == [6, 0, 6, 6, 3, 6, 0]


class Scaled:
    def __init__(self, scale):
        self.settings = {"scale": scale}

    def __call__(self, x):
        return self.settings["scale"] * x


@pytest.mark.parametrize(
    "make",
    [
        lambda n: lambda x: x + n,
        lambda n: lambda x, n=n: x + n,
        lambda n: functools.partial(max, n),
        lambda n: functools.cache(lambda x: x + n),
        lambda n: Scaled(n),
        lambda n: Scaled(np.full(2000, n)).__call__,
        lambda n: Scaled({n, "a"}),
        lambda n: Scaled(np.random.default_rng(n)),
        lambda n: Scaled([np.sin, np.cos][n]),
        lambda n: Scaled(pd.Series([n])),
        lambda n: type("Child", (Scaled,), {"offset": n}),
    ],
)
def test_a_fingerprint_follows_whatever_a_function_refers_to(make):
    assert fingerprint(make(0)) == fingerprint(make(0)) != fingerprint(make(1))


def test_what_cannot_be_looked_into_never_counts_as_unchanged():
    opaque = Scaled(multiprocessing.Lock())
    assert fingerprint(opaque) != fingerprint(opaque)


def test_an_exception_passes_and_the_finished_runs_stay():
    error = ZeroDivisionError()
    with pytest.raises(ZeroDivisionError) as caught:
        compare(Problem(Recorder(error=error, at=200), BOX, version="1"), "de", out="out", **SHORT)
    assert caught.value is error
    f = Recorder()
    assert len(compare(Problem(f, BOX, version="1"), "de", out="out", **SHORT)) == 2
    assert len(f.points) == 150


class Broken(Walk):
    def step(self, search):
        raise LookupError("no step")


def test_an_algorithms_exception_passes_too():
    with pytest.raises(LookupError, match="no step"):
        compare("branin", Broken, **SHORT)


def test_workers_contain_exceptions_and_crashes(caplog):
    problems = [Problem(lambda x: 1 // 0, BOX, name="a"), Problem(lambda x: os._exit(3), BOX, name="b"), "branin"]
    rows = compare(problems, [Broken, "de"], workers=2, runs=1, evaluations=60)
    assert [row["status"] for row in rows] == ["crashed"] * 5 + ["feasible"]
    assert "ZeroDivisionError" in rows[1]["message"]
    assert "status 3" in rows[3]["message"]
    assert rows[4]["message"] == "algorithm 'Broken' failed: LookupError: no step"
    assert "5 of 6 runs" in caplog.text


def test_the_suites_problems_keep_their_names_and_instances():
    of_ioh = [ioh.get_problem(1, instance, 2) for instance in (3, 4)]
    rows = compare(of_ioh, "bobyqa", out="out", **SHORT)
    assert [(row["problem"], row["instance"], row["error"] < 1e-8) for row in rows[::2]] == [
        ("f1 Sphere", 3, True),
        ("f1 Sphere", 4, True),
    ]
    assert of_ioh[1].state.evaluations == 150
    compare(of_ioh, "bobyqa", out="out", **SHORT)
    assert of_ioh[1].state.evaluations == 0

    rows = compare(cocoex.Suite("bbob", "instances: 7", "function_indices: 2,3 dimensions: 2"), "de", **SHORT)
    assert [(row["problem"], row["instance"]) for row in rows[::2]] == [("bbob_f002", 7), ("bbob_f003", 7)]


def test_the_ioh_export_keeps_the_suites_numbers_under_any_name():
    of_coco = cocoex.Suite("bbob", "instances: 7", "function_indices: 21 dimensions: 2").get_problem(0)
    rows = compare([Problem(ioh.get_problem(8, 3, 2), name="a"), Problem(of_coco, name="b")], "de", out="out", **SHORT)
    command("export", "out", "--format", "ioh", "--out", "ioh")
    for file, suite, row, column in (("f8_a", "BBOB", rows[0], "error"), ("f21_b", "eagleopt", rows[2], "objective")):
        exported = json.loads(Path(f"ioh/de/IOHprofiler_{file}.json").read_text())
        run = exported["scenarios"][0]["runs"][0]
        assert (exported["suite"], run["instance"], run["best"]["y"]) == (suite, row["instance"], row[column])


@pytest.mark.parametrize(
    ("problems", "settings", "kind", "message"),
    [
        ([], {}, ValueError, "problems"),
        ([sphere], {}, TypeError, "bounds is None"),
        ([Problem(lambda x: 1, BOX), Problem(lambda x: 2, BOX)], {}, ValueError, "<lambda>"),
        (["branin"], {"titel": "x"}, ValueError, "did you mean 'title'"),
    ],
)
def test_a_bad_study_is_refused(problems, settings, kind, message):
    with pytest.raises(kind, match=message):
        compare(problems, ["de"], **settings)
