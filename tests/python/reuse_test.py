import shutil
import sys
from pathlib import Path

import numpy as np
import pytest
from eagleopt import Optimizer, minimize
from helpers import BOX, Recorder, assert_same_result, command, sphere
from scipy.optimize import NonlinearConstraint

FORMAT_1 = Path(__file__).parents[1] / "data/function-journal-1.tsv"


def as_object(limit):
    return NonlinearConstraint(lambda x: x[0], -np.inf, limit)


def as_function(limit):
    return {"type": "ineq", "fun": lambda x: limit - x[0]}


def as_clipped_function(limit):
    return {"type": "ineq", "fun": lambda x: min(limit - x[0], 0) * abs(limit - x[0])}


def first_run(**settings):
    return minimize(sphere, BOX, costly=True, evaluations=100, journal="first.tsv", **settings)


def test_reused_points_are_free_and_survive_new_bounds_starts_and_seed():
    first, f = first_run(), Recorder()
    result = minimize(f, [(-2, 2)] * 3, x0=[2, 2, 2], seed=5, evaluations=3, pipeline="de", reuse=["first.tsv"] * 2)
    assert (result.reused, result.nfev, len(f.points)) == (first.nfev, 3, 3)
    assert (result.answer_reused, result.fun) == (True, first.fun)
    assert np.all(minimize(sphere, [(2, 3)] * 3, evaluations=3, reuse="first.tsv").x >= 2)


@pytest.mark.parametrize("constraint", [as_object, as_function])
@pytest.mark.parametrize("limit", [0.4, 0.55])
def test_a_changed_limit_holds_for_reused_points(constraint, limit):
    first_run(constraints=constraint(0.5))
    result = minimize(sphere, BOX, constraints=constraint(limit), costly=True, evaluations=25, reuse="first.tsv")
    assert result.x[0] <= limit
    assert result.fun == pytest.approx((1 - limit) ** 2, rel=1e-3)


@pytest.mark.parametrize("before", [(), as_clipped_function(0.5), [as_object(0.5), as_function(4)]])
def test_so_does_a_constraint_that_is_new(before):
    first_run(constraints=before)
    result = minimize(sphere, BOX, constraints=as_clipped_function(0.2), evaluations=1, reuse="first.tsv")
    assert result.success
    assert result.x[0] <= 0.2


def test_an_unchanged_function_is_not_called_at_the_stored_points():
    first_run(constraints=as_object(0.5))
    g = Recorder(lambda x: x[0])
    minimize(sphere, BOX, constraints=NonlinearConstraint(g, -1, 0.4), evaluations=1, reuse="first.tsv")
    # To learn its size, to check it, and for the one evaluation.
    assert len(g.points) == 3


def test_a_changed_function_that_is_slow_is_refused(monkeypatch):
    monkeypatch.setattr("eagleopt._earlier_runs.LONGEST_RECALL", 0)
    first_run(constraints=as_function(0.5))
    with pytest.raises(ValueError, match=r"constraints\[0\] has changed.*lb or ub"):
        minimize(sphere, BOX, constraints=as_function(0.4), reuse="first.tsv")


@pytest.mark.parametrize("constraint", [as_object, as_function, as_clipped_function])
def test_a_run_does_not_resume_under_another_limit(constraint):
    first = first_run(constraints=constraint(0.5))
    before = Path("first.tsv").read_bytes()
    with pytest.raises(ValueError, match=r"it holds a run .*reuse="):
        first_run(constraints=constraint(first.x[0] - 0.01), accept_changes=True)
    assert Path("first.tsv").read_bytes() == before
    assert_same_result(first_run(constraints=constraint(0.5)), first)


def test_a_run_with_a_noisy_constraint_resumes():
    noise = np.random.default_rng(1)
    constraint = {"type": "ineq", "fun": lambda x: noise.normal() - x[0]}
    assert first_run(constraints=constraint).nfev == first_run(constraints=constraint).replayed


def test_other_args_are_another_source_unless_that_is_accepted():
    def run(scale, **settings):
        return minimize(lambda x, scale: sphere(x), BOX, args=(scale,), evaluations=20, **settings)

    run(1, journal="first.tsv")
    with pytest.raises(ValueError, match=r"another source .* add accept_changes=True$"):
        run(2, reuse="first.tsv")
    with pytest.raises(ValueError, match="choose another journal, in which reuse= can"):
        run(2, journal="first.tsv")
    assert run(2, reuse="first.tsv", accept_changes=True).reused == 20


def test_a_table_needs_only_the_variables_and_the_objective():
    Path("measured.csv").write_text("Objective;b;a;remark\n-9;1;4;too wide\n-2,5;1;0,5;fine\n")
    bounds = {"a": (0, 5), "b": (0, 5)}
    result = minimize(sum, bounds, constraints=as_object(1), evaluations=5, reuse="measured.csv")
    assert (result.reused, result.fun, result.variables) == (2, -2.5, {"a": 0.5, "b": 1})
    with pytest.raises(ValueError, match="no column 'c'"):
        minimize(sum, {**bounds, "c": (0, 1)}, reuse="measured.csv")
    with pytest.raises(ValueError, match=r"no values of inequalities\[0\]"):
        Optimizer(bounds, inequalities=1, reuse="measured.csv")


def test_an_answer_that_rests_on_constraints_told_earlier_comes_with_a_warning():
    Path("measured.csv").write_text("a,objective,inequalities[0]\n1,-9,1\n2,-2,-1\n")
    optimizer = Optimizer({"a": (0, 5)}, inequalities=1, evaluations=1, reuse="measured.csv")
    optimizer.tell(optimizer.ask(), inequalities=-1)
    assert optimizer.result.fun == -2
    assert "told" in optimizer.result.warnings[0]


def test_a_journal_of_format_1_resumes_and_can_be_reused():
    def run(limit, width=(0, 4), **settings):
        return minimize(
            lambda x, scale: scale * (x[0] ** 2 + x[1] + x[2]),
            {"width": width, "bolts": (1, 6), "grade": {"values": ["2", "1", "none"]}},
            integrality=[0, 1, 0],
            x0=[3, 2.2, 1],
            args=(2.0,),
            constraints=NonlinearConstraint(lambda x: x[0] * x[1], limit, np.inf),
            pipeline="uniform",
            evaluations=12,
            costly=True,
            **settings,
        )

    shutil.copy(FORMAT_1, "run.tsv")
    with pytest.raises(ValueError, match="gave other values"):
        run(9, journal="run.tsv")
    result = run(9, width=(0, 5), reuse="run.tsv")
    assert (result.reused, result.success, result.x[0] * result.x[1] >= 9) == (12, True, True)
    assert run(3, journal="run.tsv").replayed == 12


def test_a_simulator_takes_parallel_and_reuse():
    script = "import sys\nprint('{\"y\": %r}' % (float(sys.argv[1]) - 1) ** 2)\n"
    Path("simulate.py").write_text(script)
    problem = f"problem:\n  variables: {{a: [0, 3]}}\n  command: [{sys.executable}, -S, simulate.py, '{{a}}']\n"
    Path("design.yaml").write_text(problem + "  minimize: y\n")
    command("run", "design.yaml", "--evaluations", "6", "--out", "first")
    Path("design.yaml").write_text(problem + "  maximize: y\n")
    result = minimize("design.yaml", evaluations=4, parallel=2, reuse="first")
    assert (result.reused, result.nfev, 0 < result.busy <= 1) == (6, 4, True)
    Path("simulate.py").write_text(script + "\n")
    with pytest.raises(ValueError, match=r"simulate.py has changed.*accept_changes=True"):
        minimize("design.yaml", evaluations=1, reuse="first")
    assert minimize("design.yaml", evaluations=1, reuse="first", accept_changes=True).reused == 6


@pytest.mark.parametrize("seed", [1, 2])
@pytest.mark.parametrize("limit", [0.4, 0.55])
def test_a_crowd_round_the_old_optimum_does_not_hide_the_new_one(limit, seed):
    first_run(constraints=as_object(0.5), seed=seed)
    result = minimize(sphere, BOX, constraints=as_object(limit), evaluations=20, reuse="first.tsv", seed=seed)
    assert result.fun == pytest.approx((1 - limit) ** 2, rel=1e-4)
