import numpy as np
import pytest
from eagleopt import minimize
from scipy.optimize import LinearConstraint

WEIGHTS = np.array([3, 5, 2, 7, 4, 6])


def misfit(x):
    return (x / 1e-7 - [2, 1.5, 3]) ** 2 @ [1, 2, 0.5]


@pytest.mark.parametrize("variable", [(0, 1e-6), {"range": [1e-10, 1e-3], "scale": "log"}, (0, 1)])
def test_a_balance_of_traces_is_judged_on_its_own_scale(variable):
    result = minimize(misfit, [variable] * 3, constraints=LinearConstraint([1, 2, 1], 4.5e-7, 4.5e-7))
    assert result.success
    assert abs(result.constraints[0]) <= result.tolerances[0] < 1e-9
    # By one Lagrange multiplier.
    assert result.fun == pytest.approx(2.45, rel=1e-3)


@pytest.mark.parametrize("variable", [(0, 5e9), {"range": [1, 1e10], "scale": "log"}, (0, 1e12)])
def test_so_is_a_budget_of_billions(variable):
    total = {"type": "eq", "fun": lambda x: x.sum() - 5e9}
    result = minimize(lambda x: WEIGHTS @ np.sqrt(x), [variable] * 6, constraints=total, maximize=True)
    assert result.success
    assert abs(result.constraints[0]) <= result.tolerances[0] < 100
    assert result.fun == pytest.approx(np.sqrt(5e9 * WEIGHTS @ WEIGHTS), rel=1e-3)


def test_a_given_tolerance_holds_as_it_is_and_costs_nothing():
    constraint = LinearConstraint([[1, 2, 1], [1, 0, 0]], [4.5e-7, -np.inf], [4.5e-7, 1])
    result = minimize(misfit, [(0, 1e-6)] * 3, constraints=constraint, equality_tolerance=1e-4, evaluations=1000)
    assert (list(result.tolerances), result.fun) == ([1e-4, 0], pytest.approx(0, abs=1e-6))
    assert "scales" not in [stage["name"] for stage in result.stages]
