"""What workers inherit from their parent: pools of threads, and random generators."""

import random
import subprocess
from copy import deepcopy
from pathlib import Path

import numpy as np
import pytest
from eagleopt import Problem, compare, minimize
from helpers import BOX, assert_same_result, python_command, sphere

TEAM_SIZE = """
int team_size(void) {
    int size = 0;
#pragma omp parallel num_threads(2) reduction(+ : size)
    size += 1;
    return size;
}
"""


def test_workers_survive_a_parent_that_has_used_openmp_and_blas():
    build = ["cc", "-fopenmp", "-shared", "-fPIC", "-x", "c", "-", "-o", "team.so"]
    if subprocess.run(build, input=TEAM_SIZE, text=True).returncode != 0:
        pytest.skip("the C compiler has no OpenMP")
    script = """
        import ctypes, os, numpy
        team_size, matrix = ctypes.CDLL("./team.so").team_size, numpy.eye(200)
        f = lambda x: team_size() * (matrix @ matrix)[0, 0]
        problem = eagleopt.Problem(f, [(0, 1)], version="1")
        assert f(0) == 2
        assert eagleopt.minimize(problem, evaluations=4, workers=2).fun == 2
        assert f(0) == 2
        assert [row["objective"] for row in eagleopt.compare(problem, "de", runs=2, evaluations=2, workers=2)] == [2, 2]
        assert f(0) == 2
        # A child of the user's own already has a pool without threads.
        if os.fork() == 0:
            os._exit(not eagleopt.minimize(problem, evaluations=4, workers=2).success)
        assert os.wait()[1] == 0
    """
    subprocess.run(["timeout", "120", *python_command(script)], check=True)


def drawing_objective():
    draws = [np.random.default_rng(1).random, np.random.RandomState(1).rand, random.Random(1).random, np.random.rand]

    def f(x):
        with Path("draws").open("a") as file:
            file.write("".join(f"{k}:{draw()}\n" for k, draw in enumerate(draws)))
        return sphere(x)

    return f


@pytest.mark.filterwarnings("error:.*generator")
def test_workers_draw_different_noise_from_a_noisy_problems_generators():
    problem = Problem(drawing_objective(), BOX, noisy=True)
    minimize(problem, pipeline="de", evaluations=100, workers=2)
    compare(problem, "de", runs=2, evaluations=100, workers=2)
    draws = Path("draws").read_text().split()
    assert len(set(draws)) == len(draws) >= 4 * 300


def test_drawing_alike_without_noisy_draws_one_warning():
    with pytest.warns(UserWarning, match="same numbers.*noisy=True") as warned:
        minimize(drawing_objective(), BOX, pipeline="de", evaluations=200, workers=2)
    assert [warning.filename for warning in warned if "noisy" in str(warning.message)] == [__file__]


@pytest.mark.filterwarnings("error:.*generator")
def test_a_function_that_replays_a_fixed_stream_keeps_it_in_workers():
    stream, rewound = np.random.default_rng(1), random.Random()

    def f(x):
        rewound.seed(1)
        return sphere(x) + deepcopy(stream).random() + rewound.random()

    assert_same_result(minimize(f, BOX, evaluations=100, workers=2), minimize(f, BOX, evaluations=100))
