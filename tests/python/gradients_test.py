import math

import eagleopt
import numpy as np
import pytest
from eagleopt import Optimizer, minimize
from helpers import BOX, Recorder, assert_same_result, sphere
from scipy import optimize, sparse
from scipy.optimize import LinearConstraint, NonlinearConstraint

# It evaluates the point 0.25 of the cube, and then 0.5 + slopes / 1000 for each function that has a gradient.
PROBE = {"pipeline": {"cycles": 1, "stages": [{"local": "probe-slopes"}]}}
PROBE["plugin_path"] = eagleopt.get_prefix() / "test-plugins"


def slope(x):
    return 2 * (x - 1)


def both(x):
    return sphere(x), slope(x)


def slopes_seen(f=sphere, **arguments):
    """In the units of BOX, at (-2.5, -2.5, -2.5)."""
    f = Recorder(f)
    result = minimize(f, BOX, **PROBE, **arguments)
    return np.array(f.points[1:]).round(9) * 10, result


def test_a_search_gets_the_gradient_at_no_cost():
    seen, result = slopes_seen(jac=slope)
    np.testing.assert_allclose(seen, [[-7, -7, -7]])
    assert (result.nfev, result.njev) == (2, 1)
    np.testing.assert_allclose(slopes_seen(jac=slope, maximize=True)[0], [[7, 7, 7]])


def test_a_descent_needs_far_fewer_evaluations_with_it():
    settings = {"x0": [0] * 10, "stop": {"target": 1e-8}}
    plain, helped = (minimize(optimize.rosen, jac=jac, **settings) for jac in (None, optimize.rosen_der))
    assert (plain.stopped, helped.stopped) == ("target", "target")
    assert helped.nfev < plain.nfev / 3


def test_an_objective_that_gives_both_is_called_once_for_each_point():
    seen, result = slopes_seen(both, jac=True)
    np.testing.assert_allclose(seen, [[-7, -7, -7]])
    assert (result.nfev, result.njev) == (2, 1)


def test_workers_journals_and_vectorizing_change_nothing(tmp_path):
    expected = minimize(sphere, BOX, jac=slope, **PROBE)
    for way in ({"workers": 2}, {"vectorized": True}, *[{"journal": tmp_path / "journal.tsv"}] * 2):
        assert_same_result(minimize(both, BOX, jac=True, **PROBE, **way), expected)


def test_each_kind_of_constraint_gives_its_jacobian_in_the_order_and_sign_of_h_and_g():
    constraints = [
        {"type": "ineq", "fun": lambda x, k: k * x[0], "jac": lambda x, k: [k, 0, 0], "args": (3,)},
        NonlinearConstraint(sphere, -np.inf, 5),
        LinearConstraint(sparse.csr_array([[1, 2, 3], [0, 0, 4]]), [1, -1], [1, 2]),
        NonlinearConstraint(lambda x: x[1] ** 2, -np.inf, 1, jac=lambda x: [0, 2 * x[1], 0]),
    ]
    seen, result = slopes_seen(constraints=constraints)
    np.testing.assert_allclose(seen, [[1, 2, 3], [-3, 0, 0], [0, 0, -4], [0, 0, 4], [0, -5, 0]])
    assert result.njev == 0


def test_a_gradient_that_is_not_finite_is_withheld():
    assert slopes_seen(jac=lambda x: [1, math.nan, 1])[1].nfev == 1


def test_scipy_passes_it_on():
    for f, jac in ((sphere, slope), (both, True)):
        assert optimize.minimize(f, [0, 0, 0], jac=jac, bounds=BOX, method=minimize, options=PROBE).njev == 1


@pytest.mark.parametrize(
    ("arguments", "kind", "message"),
    [
        ({"jac": [1, 2, 3]}, TypeError, "jac is .* must be a function"),
        ({"jac": True}, TypeError, r"must give \(value, gradient\)"),
        ({"jac": lambda x: [1, 2]}, ValueError, r"jac gave the shape \(2,\), where \(3,\)"),
        ({"jac": lambda x: 1 / 0}, ZeroDivisionError, "division"),
        ({"constraints": {"type": "eq", "fun": sphere, "jac": sphere}}, ValueError, r"jac of constraints\[0\]"),
    ],
)
def test_a_bad_gradient_is_named(arguments, kind, message):
    with pytest.raises(kind, match=message):
        minimize(sphere, BOX, **PROBE, **arguments)


def test_an_optimizer_takes_a_function_alone():
    with Optimizer(BOX, jac=slope, **PROBE) as optimizer:
        optimizer.tell([sphere(x) for x in optimizer.ask()])
        np.testing.assert_allclose(optimizer.ask(), [[-0.7, -0.7, -0.7]])
    with pytest.raises(TypeError, match="tell takes no gradients"):
        Optimizer(BOX, jac=True)
