import eagleopt
import numpy as np
import pytest

SQUARE = [(0, 2)] * 2
FITS = {"type": "ineq", "fun": lambda x: 1 - x[0] - x[1], "keep_feasible": True}


def guarded(x):
    assert 1 - x[0] - x[1] >= 0
    return (x[0] - 1) ** 2 + (x[1] - 1) ** 2


@pytest.mark.parametrize("parallel", [None, 3])
def test_no_other_function_is_called_past_a_known_limit(parallel):
    other = {"type": "ineq", "fun": guarded}
    result = eagleopt.minimize(guarded, SQUARE, constraints=[other, FITS], evaluations=80, parallel=parallel)
    assert result.fun == pytest.approx(0.5, rel=1e-5)


def test_an_optimizer_asks_only_for_points_on_a_known_equality():
    optimizer = eagleopt.Optimizer(SQUARE, constraints=FITS | {"type": "eq"}, evaluations=60)
    while not optimizer.done:
        points = optimizer.ask()
        assert np.allclose(points.sum(axis=1), 1, atol=1e-7)
        optimizer.tell(((points - 1) ** 2).sum(axis=1))
    assert optimizer.result.success
    assert optimizer.result.fun == pytest.approx(0.5)


def test_a_study_keeps_to_known_limits(tmp_path):
    problem = eagleopt.Problem(guarded, SQUARE, constraints=FITS)
    rows = eagleopt.compare(problem, "de", runs=1, evaluations=60, out=tmp_path)
    assert [row["status"] for row in rows] == ["feasible"]


def test_a_limit_that_nothing_meets_is_named():
    result = eagleopt.minimize(guarded, [(1, 2)] * 2, constraints=FITS)
    assert (result.status, result.stopped, result.nfev) == (1, "limits", 0)
    assert "constraints[0] by 1" in result.message
