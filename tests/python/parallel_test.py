import copy
import multiprocessing
import pickle
import threading
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from pathlib import Path

import numpy as np
import pytest
from eagleopt import Optimizer, minimize
from helpers import BOX, Recorder, Walk, assert_same_result, sphere
from scipy.optimize import LinearConstraint


def drive(optimizer, out=(), tells=None, told_as=lambda x: x, seed=0):
    """Tells one point at a time, in a random order. Gives all that were told, and those that are still out."""
    random, out, told = np.random.default_rng(seed), list(out), []
    while not optimizer.done and len(told) != tells:
        out += list(optimizer.ask(8))
        told.append(out.pop(random.integers(len(out))))
        optimizer.tell(sphere(told[-1]), x=told_as(told[-1]))
    return np.array(told), out


def test_ask_gives_new_points_while_others_are_out():
    optimizer = Optimizer(BOX, parallel=4, costly=True, evaluations=100)
    first, second = optimizer.ask(3), optimizer.ask(3)
    assert (len(first), len(second), optimizer.ask(3).shape) == (3, 1, (0, 3))
    optimizer.tell(sphere(first[:0:-1].T), x=first[:0:-1])
    assert (optimizer.result.nfev, optimizer.result.fun) == (2, sphere(first[1:].T).min())
    third = optimizer.ask()
    assert len(np.unique(np.vstack([first, second, third]), axis=0)) == 6
    optimizer.tell(sphere(third.T))
    with pytest.raises(ValueError, match="name the points with x="):
        optimizer.tell(sphere(third.T))
    drive(optimizer, [first[0], *second])
    assert (optimizer.result.nfev, optimizer.result.reused, len(optimizer.ask(1))) == (100, 0, 0)


@pytest.mark.parametrize("pipeline", [None, "de", Walk])
@pytest.mark.parametrize(
    "settings", [{}, {"parallel": 5}, {"parallel": {"points": 5, "ordered": True}, "costly": True}, {"noisy": True}]
)
def test_an_ordered_run_depends_neither_on_the_order_of_telling_nor_on_workers(pipeline, settings):
    settings = {"pipeline": pipeline, "evaluations": 150, **settings}
    optimizer = Optimizer(BOX, **settings)
    drive(optimizer)
    assert_same_result(optimizer.result, minimize(sphere, BOX, workers=1, **settings))
    assert_same_result(optimizer.result, minimize(sphere, BOX, workers=2, **settings))


@pytest.mark.parametrize(
    "told_as",
    [np.float32, lambda x: x.round(4), lambda x: [float(f"{value:g}") for value in x], lambda x: x * 0.3 / 0.3],
)
def test_a_rounded_row_stands_for_the_point_that_was_asked(told_as):
    optimizer = Optimizer(BOX, parallel=8, costly=True, evaluations=200)
    drive(optimizer, told_as=told_as)
    assert (optimizer.result.nfev, optimizer.result.reused) == (200, 0)
    assert optimizer.result.fun < 1e-6


def test_a_row_that_is_rounded_too_coarsely_is_another_point():
    optimizer = Optimizer(BOX, parallel=2, costly=True, pipeline="uniform")
    x = optimizer.ask(2).round(1)
    with pytest.warns(UserWarning, match="still out"):
        optimizer.tell(sphere(x.T), x=x)
    assert (optimizer.result.nfev, optimizer.result.fun) == (0, sphere(x.T).min())


@pytest.mark.parametrize("settings", [{}, {"parallel": 3, "costly": True}])
@pytest.mark.parametrize("tells", [0, 7])
def test_points_that_nobody_asked_for_are_free_and_win_only_within_the_bounds(settings, tells):
    optimizer = Optimizer(BOX, pipeline="de", evaluations=20, **settings)
    out = drive(optimizer, tells=tells)[1]
    optimizer.tell([0, -1], x=[[1, 1, 1], [9, 9, 9]])
    assert optimizer.result.fun == 0
    drive(optimizer, out)
    result = optimizer.result
    assert (result.nfev, result.reused, result.answer_reused, list(result.x)) == (20, 2, True, [1, 1, 1])


def test_searches_begin_from_points_told_before_the_first_ask():
    optimizer = Optimizer(BOX, pipeline=Walk, costly=True, x0=[4, 4, 4])
    for x in ([4, 4, 4], [-4, -4, -4]):
        optimizer.tell(x[0], x=x)
    assert np.all(optimizer.ask() < 0)
    assert optimizer.result.nfev == 0


@pytest.mark.parametrize(("x", "message"), [([[1, 2]], "a row of 3 values"), ([1, 2, np.nan], "finite")])
def test_bad_rows_are_refused(x, message):
    with pytest.raises(ValueError, match=message):
        Optimizer(BOX).tell([1], x=x)


@pytest.mark.parametrize("duplicate", [copy.copy, copy.deepcopy, lambda value: pickle.loads(pickle.dumps(value))])
@pytest.mark.parametrize("settings", [{}, {"parallel": 4, "costly": True, "pipeline": Walk, "noisy": True}])
@pytest.mark.parametrize("tells", [0, 23, None])
def test_a_copy_goes_on_as_the_original_does(duplicate, settings, tells):
    constraint = LinearConstraint([1, 1, 0], ub=1)
    original = Optimizer(BOX, constraints=constraint, evaluations=60, seed=np.random.default_rng(3), **settings)
    original.tell(3, x=[0, 0, 0])
    out = drive(original, tells=tells)[1]
    if tells:
        original.tell(12, x=[3, 3, 3])
    twin = duplicate(duplicate(original))
    assert_same_result(twin.result, original.result)
    assert np.array_equal(drive(twin, out)[0], drive(original, out)[0])
    assert_same_result(twin.result, original.result)


def test_a_copy_of_a_resumed_run_needs_no_journal_and_writes_none():
    settings = {"parallel": 4, "costly": True, "evaluations": 60, "journal": "run.tsv"}
    with Optimizer(BOX, **settings) as first:
        out = drive(first, tells=20)[1]
    with Optimizer(BOX, **settings) as resumed:
        resumed.tell(sphere(np.transpose(out)), x=out)
        saved = pickle.dumps(resumed)
        told = drive(resumed)[0]
    Path("run.tsv").unlink()
    twin = pickle.loads(saved)
    assert np.array_equal(drive(twin)[0], told)
    assert (len(told), twin.result.reused, list(Path().iterdir())) == (40 - len(out), 0, [])


def test_a_copy_whose_pipeline_has_changed_is_refused():
    Path("mine.yaml").write_text("stages: [{global: de}]")
    optimizer = Optimizer(BOX, pipeline="mine.yaml")
    drive(optimizer, tells=60)
    Path("mine.yaml").write_text("stages: [{global: pso}]")
    with pytest.raises(RuntimeError, match="cannot be restored"):
        copy.deepcopy(optimizer)


@pytest.mark.parametrize("threads", [False, True])
def test_the_other_workers_go_on_while_one_point_takes_long(threads):
    context = multiprocessing.get_context("fork")
    calls, released = context.Value("i"), context.Event()

    def f(x):
        with calls.get_lock():
            calls.value = number = calls.value + 1
        if number == 40:
            released.set()
        assert number != 5 or released.wait(30)
        return sphere(x)

    with ThreadPoolExecutor(3) as pool:
        result = minimize(f, BOX, costly=True, parallel=3, evaluations=40, workers=pool if threads else None)
    assert (result.nfev, calls.value) == (40, 40)
    assert 0 < result.busy <= 1
    assert multiprocessing.active_children() == []


def test_busy_counts_the_time_of_every_worker(monkeypatch):
    monkeypatch.setattr("eagleopt._pools.timed", lambda values_of, points, _: (values_of(points), 1e-7))
    with ThreadPoolExecutor(4) as pool:
        result = minimize(sphere, BOX, costly=True, parallel=4, evaluations=40, workers=pool)
    assert result.busy == pytest.approx(40e-7 / (4 * result.seconds))


@pytest.mark.parametrize("executor", [ThreadPoolExecutor, ProcessPoolExecutor])
@pytest.mark.parametrize("settings", [{}, {"vectorized": True}, {"parallel": 3}])
def test_an_executor_never_changes_a_result_and_stays_open(executor, settings):
    settings = {"constraints": LinearConstraint([1, 1, 0], ub=0), "evaluations": 100, **settings}
    with executor(2) as pool:
        result = minimize(sphere, BOX, workers=pool, **settings)
        assert pool.submit(abs, -1).result() == 1
    assert_same_result(result, minimize(sphere, BOX, workers=1, **settings))


@pytest.mark.parametrize("pipeline", [None, Walk])
def test_a_parallel_run_resumes_after_an_exception(pipeline):
    settings = {"costly": True, "parallel": 4, "evaluations": 80, "journal": "run.tsv", "pipeline": pipeline}
    threads, f = threading.active_count(), Recorder()
    with ThreadPoolExecutor(1) as pool, pytest.raises(OSError, match="licence"):
        minimize(Recorder(error=OSError("licence"), at=31), BOX, workers=pool, **settings)
    assert threading.active_count() == threads
    result = minimize(f, BOX, workers=1, **settings)
    assert (result.replayed, len(f.points)) == (30, 50)
    assert_same_result(minimize(sphere, BOX, **settings), result)


@pytest.mark.parametrize("parallel", [0, 2000, "many", {"point": 2}])
def test_a_bad_parallel_is_refused(parallel):
    with pytest.raises(ValueError, match=r"parallel|point"):
        minimize(sphere, BOX, parallel=parallel)


@pytest.mark.parametrize("settings", [{"costly": True}, {"parallel": 3}])
def test_an_algorithm_reads_the_archive_and_the_points_under_way(settings):
    seen = []

    class Reader:
        reads_archive = True

        def __init__(self, search):
            assert search.parallel == settings.get("parallel", 1)

        def step(self, search):
            known = search.archive()
            assert [point.objective for point in search.archive(2)] == [point.objective for point in known[2:]]
            seen.append((len(known), len(search.pending()), min(known, default=None)))
            search.evaluate(search.random.random(search.dimension))

    minimize(sphere, BOX, pipeline=Reader, x0=[1, 1, 1], evaluations=12, workers=1, **settings)
    known, pending, best = seen[-1]
    assert (known + pending, pending) == (11, settings.get("parallel", 1) - 1)
    assert (best.objective, list(best.x)) == (0, [0.6] * 3)
