import math

import numpy as np
import pytest
from eagleopt import Optimizer, minimize
from helpers import assert_same_result, command_json, sphere
from scipy import optimize


@pytest.mark.parametrize(
    "arguments",
    [
        {"bounds": [(None, None), (0, math.inf), (-np.inf, 7)]},
        {"bounds": optimize.Bounds([0, 0, 0], np.inf)},
        {"bounds": [{"range": [None, None], "typical": 10}] * 3},
        {"x0": [3, 0, -2]},
        {"x0": {"a": 3, "b": 0, "c": -2}},
    ],
)
def test_a_bound_may_be_missing(arguments):
    np.testing.assert_allclose(minimize(sphere, evaluations=1000, **arguments).x, 1, rtol=1e-4)


def test_as_a_method_it_needs_only_x0():
    result = optimize.minimize(optimize.rosen, [-1.2, 1, 0], method=minimize)
    np.testing.assert_allclose(result.x, 1, rtol=1e-4)
    with pytest.warns(optimize.OptimizeWarning, match="x0 is out of bounds"):
        result = optimize.minimize(sphere, [0, 0, 0], bounds=[(2, None)] * 3, method=minimize)
    assert result.x.tolist() == [2, 2, 2]


def test_a_magnified_run_resumes_from_its_journal(tmp_path):
    def run():
        return minimize(sphere, [(-1e15, 1e15)] * 3, evaluations=1500, journal=tmp_path / "journal.tsv")

    first, second = run(), run()
    assert (first.fun < 1e-8, second.replayed) == (True, 1500)
    assert_same_result(first, second)


@pytest.mark.parametrize("least", [-np.inf, 2])
@pytest.mark.parametrize("parallel", [None, 4])
def test_far_bounds_work_with_known_limits(least, parallel):
    limit = optimize.LinearConstraint([1, 1, 1], least, 2, keep_feasible=True)
    result = minimize(sphere, [(0, 1e20)] * 3, constraints=limit, evaluations=2000, parallel=parallel, workers=1)
    np.testing.assert_allclose(result.x, 2 / 3, rtol=1e-3)


def test_a_rounded_point_of_an_infinite_range_can_be_told():
    with Optimizer([(None, None)] * 3, evaluations=60, pipeline="uniform") as optimizer:
        while not optimizer.done:
            points = optimizer.ask().astype(np.float32)
            optimizer.tell([sphere(x.astype(float)) for x in points], x=points)
        assert (optimizer.result.nfev, optimizer.result.reused) == (60, 0)


def test_a_simulator_has_its_files_and_is_reused(tmp_path):
    (tmp_path / "deck.in").write_text("size = {x:.4e}\n")
    (tmp_path / "run.yaml").write_text(
        "problem: {variables: {x: [0, .inf], y: {range: [-.inf, .inf], typical: 5}}, templates: {deck: deck.in},\n"
        "  command: [cat, deck], minimize: (size - 30)^2 + (y + 4)^2}\nstop: {evaluations: 12}\npipeline: uniform\n"
    )
    first = command_json("run", tmp_path / "run.yaml", "--out", tmp_path / "out")
    assert first["x"]["x"] == float(f"{first['x']['x']:.4e}")
    assert "∞" in (tmp_path / "out" / "report.html").read_text()
    assert command_json("run", tmp_path / "run.yaml", "--out", tmp_path / "out")["replayed"] == 12
    again = command_json("run", tmp_path / "run.yaml", "--reuse", tmp_path / "out" / "evaluations.csv")
    assert (again["reused"], again["objective"] <= first["objective"]) == (12, True)


def test_constraints_lead_back_to_where_the_objective_is_defined():
    def f(x):
        return -np.sum(np.log(x)) - math.log(1 - sum(x)) if sum(x) < 1 and min(x) > 0 else math.nan

    result = minimize(f, [(0, 1)] * 9, constraints={"type": "ineq", "fun": lambda x: 1 - sum(x)})
    assert result.fun == pytest.approx(10 * math.log(10), rel=1e-3)
