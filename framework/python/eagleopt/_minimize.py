"""One run."""

from __future__ import annotations

import math
import os
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import AbstractContextManager, closing, contextmanager, nullcontext
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import ArrayLike

from ._constraints import as_list
from ._documents import to_document
from ._fingerprint import fingerprint
from ._functions import Functions
from ._problem import Problem
from ._progress import Progress
from ._result import Result, final_result
from ._scipy_keywords import SCIPY_KEYWORDS, Keywords, limit_generations, warn_of_unused
from ._scipy_method import also_called_as_in_scipy
from ._types import AlgorithmClass, Evaluate, NamedProblem, PathLike, Pipeline, Seed, Start, Workers
from ._workers import WorkerPool, count_workers
from ._workspace import Workspace, seed_of, stop_of

if TYPE_CHECKING:
    from typing_extensions import Unpack


@contextmanager
def evaluation(functions: Functions, workers: Workers, journalled: bool) -> Iterator[Evaluate]:
    pointwise = journalled or functions.problem.costly
    if callable(workers):
        yield partial(functions.evaluate_by_map, workers)
    elif (count := count_workers(workers)) == 1:
        yield functions.in_this_process(pointwise)
    else:
        tasks_each = 1 if functions.problem.vectorized else math.inf if pointwise else 8
        with closing(WorkerPool(functions.values_of, count, tasks_each, functions.problem.noisy)) as pool:
            pool.start()
            yield pool.evaluate


def journal_identity(functions: Functions) -> str:
    """It leaves the code out, so that a run can go on once a fault in that is mended."""
    numbers = [value for value in functions.args if isinstance(value, int | float | np.number | np.ndarray)]
    facts = {**functions.description, "args": fingerprint(numbers), "version": functions.problem.version}
    if functions.problem.equality_tolerance is None:
        facts.pop("equality_tolerance", None)
    variables = facts.pop("variables")
    return "".join(f"{key}: {value!a}\n" for key, value in [*variables.items(), *facts.items()])


@also_called_as_in_scipy
def minimize(
    f: Callable[..., Any] | Problem | NamedProblem,
    bounds: Any = None,
    *,
    constraints: Any = (),
    integrality: ArrayLike | None = None,
    x0: Start | None = None,
    pipeline: Pipeline | None = None,
    evaluations: float | None = None,
    seed: Seed | None = None,
    rng: Seed | None = None,
    stop: Mapping[str, float] | None = None,
    callback: Callable[..., Any] | None = None,
    workers: Workers = 1,
    journal: PathLike | None = None,
    algorithms: Iterable[AlgorithmClass] = (),
    plugin_path: PathLike | Iterable[PathLike] = (),
    **keywords: Unpack[Keywords],
) -> Result:
    """Finds the best feasible point of a function within bounds. It can also be the `method` of SciPy's `minimize`.

    Args:
        f: The objective `f(x, *args)`, a Problem, a problem from `ioh` or `cocoex`, or whatever `problem` can be in a
            YAML file: a name, a file or a dict.
        bounds, constraints, integrality, x0: As in SciPy; see Problem.
        pipeline: A shipped pipeline, a file, an algorithm, "GLOBAL+LOCAL" or a dict. A Python algorithm's class can
            stand wherever its name can.
        evaluations: The budget; by default the problem's own, else 10,000.
        seed, rng: Either one: a number or one of NumPy's generators. The same gives the same result. The default is 1.
        stop: Further stops, as in YAML: seconds, target, target_error, stall and tolerance.
        callback: Called after each iteration as `callback(x)` or `callback(x, convergence)` with the best point, or
            with a Result if its one parameter is named `intermediate_result`. It ends the run by returning True or
            raising StopIteration.
        workers: The number of processes that share each batch, -1 for every core, or a function like `map`.
        journal: A file that keeps every evaluation. The same call again resumes the run, or extends it.
        algorithms: Classes of Python algorithms that the pipeline names.
        plugin_path: Further folders with plugins and pipelines.
        **keywords: args, vectorized, noisy, costly, maximize, equality_tolerance and best_known; see Problem. Of those
            of SciPy's differential_evolution, maxiter and popsize set the budget, and disp prints the result. The
            others draw a warning where they are not honoured.

    Raises:
        ValueError: For a bad problem or setting. An exception from the caller's own code passes unchanged.
    """
    given = {"bounds": bounds, "constraints": as_list(constraints) or None, "integrality": integrality, "x0": x0}
    parts: dict[str, Any] = {key: value for key, value in given.items() if value is not None} | {**keywords}
    if unknown := keywords.keys() - Keywords.__annotations__.keys():
        raise TypeError(f"minimize() got an unexpected keyword argument '{min(unknown)}'")
    from_scipy = {key: parts.pop(key) for key in SCIPY_KEYWORDS & parts.keys()}
    warn_of_unused(from_scipy, default_pipeline=pipeline is None)
    workspace = Workspace(algorithms, plugin_path)
    stops = stop_of(evaluations, stop)
    generation = None

    if isinstance(f, str | os.PathLike | Mapping):
        if parts:
            raise TypeError(f"a named problem is complete in itself, so it takes no {min(parts)}")
        if callable(workers):
            raise TypeError("a named problem runs in the engine, so workers must be a number")
        if from_scipy.get("maxiter") is not None:
            raise TypeError("a named problem takes evaluations, not maxiter")
        document, jobs, identity = to_document(f), count_workers(workers), ""
        evaluating: AbstractContextManager[Evaluate | None] = nullcontext()
    else:
        functions = Functions(replace(f, **parts) if isinstance(f, Problem) else Problem(f, **parts))
        document, jobs, identity = functions.description, 1, "" if journal is None else journal_identity(functions)
        evaluating = evaluation(functions, workers, journal is not None)
        generation = limit_generations(stops, from_scipy, len(document["variables"]))

    settings = workspace.run_settings(pipeline, None, stops, seed_of(seed, rng))
    progress = Progress(callback, generation)
    file = None if journal is None else Path(journal)
    with evaluating as evaluate:
        answer = workspace.engine.run(
            document, evaluate, settings, jobs, file, identity, progress if progress.wanted else None
        )
    result = final_result(answer | {"nit": progress.iterations} if progress.wanted else answer)
    if from_scipy.get("disp"):
        print(result)
    return result
