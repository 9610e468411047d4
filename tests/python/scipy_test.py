import eagleopt
import numpy as np
import pytest
from eagleopt import minimize
from helpers import BOX, Recorder, assert_same_result, sphere
from scipy import optimize, sparse
from scipy.optimize import Bounds, LinearConstraint, NonlinearConstraint


def test_bounds_in_any_form_give_the_same_run():
    expected = minimize(sphere, BOX, x0=[0, 0, 0], evaluations=100)
    for bounds in (Bounds([-5] * 3, [5] * 3), Bounds(-5, 5), np.array(BOX), zip([-5] * 3, [5] * 3, strict=True)):
        assert_same_result(minimize(sphere, bounds, x0=[0, 0, 0], evaluations=100), expected)


@pytest.mark.parametrize("vectorized", [False, True])
@pytest.mark.parametrize(
    ("constraints", "answer"),
    [
        ({"type": "ineq", "fun": lambda x, least: x[0] - least, "args": (2,)}, [2, 1, 1]),
        ([{"type": "EQ", "fun": lambda x: x[0] + x[1]}, {"type": "ineq", "fun": lambda x: -x[1:]}], [0, 0, 0]),
        (NonlinearConstraint(lambda x: x[:2], 2, 3), [2, 2, 1]),
        (NonlinearConstraint(lambda x: [x[0], x[1], x[2]], [-np.inf, 3, -np.inf], [0, 3, np.inf]), [0, 3, 1]),
        (LinearConstraint([1, 1, 1], ub=0), [0, 0, 0]),
        (LinearConstraint(sparse.eye_array(3).tocsr(), -1, [0, 2, 0.5]), [0, 1, 0.5]),
        (Bounds(2, 4), [2, 2, 2]),
    ],
)
def test_each_kind_of_constraint_has_its_meaning_in_scipy(constraints, answer, vectorized):
    result = minimize(sphere, BOX, constraints=constraints, vectorized=vectorized, pipeline="slsqp", evaluations=300)
    assert result.success
    assert result.x == pytest.approx(answer, abs=1e-3)


def test_the_result_lists_equalities_and_then_inequalities():
    constraints = [NonlinearConstraint(lambda x: x[0], 2, 7), NonlinearConstraint(lambda x: x[1], 4, 4)]
    result = minimize(sphere, BOX, constraints=constraints, x0=[1, 1, 1], evaluations=1, equality_tolerance=0.5)
    assert result.constraints.tolist() == [-3, 1, -6]
    assert (result.violation, result.success, result.status) == (3.5, False, 1)
    assert "no feasible point" in result.message


def test_a_constraint_follows_the_objective_at_each_point_after_one_call_that_counts_its_values():
    calls = []
    minimize(
        lambda x: calls.append(("f", *x)) or 0.0,
        [(0, 4), (0, 3)],
        integrality=[False, True],
        constraints={"type": "ineq", "fun": lambda x: calls.append(("g", *x)) or 0.0},
        evaluations=60,
    )
    assert calls[0] == ("g", 2, 2)
    assert [("g", *call[1:]) for call in calls[1::2]] == calls[2::2]
    assert len(calls) == 121


@pytest.mark.parametrize(
    ("constraints", "kind", "message"),
    [
        (sphere, TypeError, r"constraints\[0\] is <function"),
        ([Bounds(0, 1), {"type": "less", "fun": sphere}], ValueError, r"constraints\[1\] needs a 'type'"),
        (LinearConstraint([1, 1], 0, 1), ValueError, "2 columns"),
        (NonlinearConstraint(sphere, 1, 0), ValueError, "nothing can meet"),
        (NonlinearConstraint(sphere, [0, 0], 1), ValueError, "gave 1 values, where 2"),
        (NonlinearConstraint(lambda x: None, 0, 1), TypeError, "gave None"),
    ],
)
def test_a_bad_constraint_is_named(constraints, kind, message):
    with pytest.raises(kind, match=message):
        minimize(sphere, BOX, constraints=constraints)


def test_it_is_a_method_of_scipys_minimize():
    def f(x, scale):
        return scale * sphere(x)

    shared = {"args": (2,), "bounds": BOX, "constraints": LinearConstraint([1, 0, 0], ub=0)}
    callback = Recorder(lambda x: None)
    with pytest.warns(optimize.OptimizeWarning, match="x0 is out of bounds"):
        result = optimize.minimize(
            f, [9, 0, 0], method=eagleopt.minimize, callback=callback, options={"maxfev": 400, "seed": 3}, **shared
        )
    assert isinstance(result, optimize.OptimizeResult)
    assert_same_result(result, minimize(f, x0=[5, 0, 0], evaluations=400, seed=3, **shared))
    assert callback.points[-1].tolist() == result.x.tolist()


def as_method(f=sphere, **arguments):
    return optimize.minimize(f, [0, 0, 0], method=minimize, **{"bounds": Bounds(-5, 5), **arguments})


def test_as_a_method_it_takes_tol_warns_of_the_rest_and_needs_bounds():
    with pytest.warns(optimize.OptimizeWarning, match="does not use gtol, jac") as warned:
        result = as_method(jac=np.sign, tol=1, options={"gtol": 1, "disp": False})
    assert (result.stopped, warned[0].filename) == ("tolerance", __file__)
    with pytest.raises(TypeError, match="bounds is None"):
        as_method(bounds=None)


@pytest.mark.filterwarnings("error")
def test_as_a_method_it_takes_scipys_limits(capsys):
    assert as_method(options={"maxfun": 20.5, "maxfev": np.inf}).nfev == 20
    assert as_method(options={"maxiter": -1}).nit == 0
    assert as_method(options={"f_target": 0.5}).stopped == "target"
    assert as_method(options={"maxiter": 1e9}).nfev == 10_000
    result = as_method(options={"maxiter": 4, "return_all": True, "disp": True})
    assert (result.nit, len(result.allvecs), result.allvecs[0].tolist()) == (4, 5, [0, 0, 0])
    assert result.message in capsys.readouterr().out


def test_as_a_method_only_stop_iteration_ends_the_run():
    seen = []
    for callback in (lambda x: True, lambda intermediate_result: True, lambda x, state: seen.append(state) or True):
        result = as_method(callback=callback, options={"maxfev": 100})
        assert (result.nfev, result.success) == (100, True)
    assert [state.nit for state in seen] == list(range(1, result.nit + 1))
    assert isinstance(seen[0], optimize.OptimizeResult)
    result = as_method(callback=Recorder(lambda x: None, StopIteration, at=3))
    assert (result.nit, result.success) == (3, False)


def test_a_callback_can_take_the_convergence():
    seen = []
    for callback in (
        lambda xk, convergence: seen.append(convergence),
        lambda xk, convergence=None: seen.append(convergence),
        lambda xk, *, convergence: seen.append(convergence),
        lambda xk, value: seen.append(value),
        lambda xk, into=seen: into.append(0.5 if not len(into) % 2 else 1),
    ):
        minimize(sphere, BOX, pipeline="de", evaluations=100, callback=callback)
    assert seen == [0.5, 1] * 5
    assert minimize(sphere, BOX, pipeline="de", callback=lambda xk, convergence: [1]).nfev == 50


def test_a_call_of_differential_evolution_works_and_is_told_what_is_not_used():
    def f(x, scale):
        return scale * sphere(x)

    callback = Recorder(lambda x: None)
    with pytest.warns(optimize.OptimizeWarning, match="does not use mutation, strategy;") as warned:
        result = minimize(f, BOX, (2,), strategy="best1bin", mutation=0.5, maxiter=9, popsize=10, callback=callback)
    assert (result.nfev, result.nit, len(callback.points), warned[0].filename) == (300, 9, 9, __file__)
    assert result.fun == minimize(func=f, bounds=BOX, args=(2,), evaluations=300).fun
    assert minimize(lambda x: 1.0, BOX, maxiter=1e30, pipeline="uniform").stopped == "stall"


@pytest.mark.parametrize("key", ["seed", "rng"])
@pytest.mark.parametrize(
    "make",
    [
        int,
        np.random.default_rng,
        np.random.RandomState,
        np.random.PCG64,
        np.random.SeedSequence,
        lambda n: [n, 7],
        lambda n: n << 70,
    ],
)
def test_any_of_scipys_sources_of_randomness_decides_the_run(key, make):
    a, b, c = (minimize(sphere, BOX, pipeline="de", evaluations=20, **{key: make(n)}) for n in (1, 1, 2))
    assert a.fun == b.fun != c.fun
    with eagleopt.Optimizer(BOX, pipeline="de", evaluations=20, **{key: make(1)}) as optimizer:
        assert min(map(sphere, optimizer.ask())) == a.fun


def test_the_result_counts_iterations_and_gives_the_largest_violation():
    constraints = [NonlinearConstraint(lambda x: x[0], 2, 7), NonlinearConstraint(lambda x: x[1], 4, 4)]
    assert minimize(sphere, BOX, constraints=constraints, x0=[1, 1, 1], evaluations=1).maxcv == 3
    assert minimize(sphere, BOX, constraints=constraints, x0=[0, 4, 1], evaluations=1).maxcv == 2
    result = minimize(sphere, BOX, constraints=constraints[0], pipeline="de", evaluations=150)
    assert (result.nit, result.maxcv, result.constr_violation, result.njev, result.nhev) == (3, 0, 0, 0, 0)


@pytest.mark.parametrize(
    "constraint",
    [
        LinearConstraint([1, 1, 1], 1, keep_feasible=True),
        NonlinearConstraint(lambda x: x[:2], 0, 1, keep_feasible=[False, True]),
        Bounds(0, 1, keep_feasible=True),
    ],
)
def test_keep_feasible_keeps_the_objective_within_the_constraint(constraint):
    seen = []
    result = minimize(lambda x: seen.append(x) or sphere(x + 3), BOX, constraints=constraint, evaluations=60)
    if isinstance(constraint, LinearConstraint):
        assert min(x.sum() for x in seen) >= 1 - 1e-12
    else:
        assert all(0 <= x[1] <= 1 for x in seen)
    assert (result.success, result.nfev) == (True, len(seen))
    assert minimize(lambda x: sphere(x + 3), BOX, constraints=constraint, evaluations=60, pipeline="de").rejected > 0


def test_as_a_method_it_takes_described_variables():
    bounds = [(0, 2), {"integer": [-3, 3]}, {"values": ["steel", "brass"]}]
    assert as_method(bounds=bounds, options={"maxfev": 1}).x.tolist() == [0, 0, 0]


def test_an_equality_on_an_outside_benchmark_keeps_the_published_tolerance():
    problem = pytest.importorskip("ioh").get_problem("Sphere", instance=1, dimension=2)

    def meets(offset):
        return minimize(
            problem, constraints={"type": "eq", "fun": lambda x: 1e-9 * x[0] + offset}, evaluations=50
        ).success

    assert (meets(0.9e-4), meets(1.1e-4)) == (True, False)
