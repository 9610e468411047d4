"""What is no real number never counts as one, by whichever way it comes."""

from fractions import Fraction

import numpy as np
import pytest
from eagleopt import Optimizer, minimize

BOUNDS = [(-1, 4)]


def root(x):
    return 1 + np.ma.sqrt(x[0])


@pytest.mark.parametrize("vectorized", [False, True])
@pytest.mark.parametrize("wrap", [lambda value: value, lambda value: [value]])
def test_a_masked_objective_or_constraint_marks_its_point_as_undefined(wrap, vectorized):
    shared = {"vectorized": vectorized, "evaluations": 200}
    result = minimize(lambda x: wrap(root(x)), BOUNDS, **shared)
    assert result.x[0] >= 0
    assert result.fun == pytest.approx(1, abs=0.1)
    result = minimize(lambda x: x[0], BOUNDS, constraints={"type": "ineq", "fun": lambda x: wrap(root(x))}, **shared)
    assert 0 <= result.fun < 0.1


@pytest.mark.parametrize("key", ["values", "equalities", "inequalities"])
@pytest.mark.parametrize("convert", [lambda values: values, list])
def test_tell_takes_a_masked_value_as_a_failure(key, convert):
    with Optimizer(BOUNDS, equalities=1, inequalities=1, pipeline="de", evaluations=50) as optimizer:
        x = optimizer.ask()[:, 0]
        told = {"values": x, "equalities": 0 * x, "inequalities": 0 * x}
        optimizer.tell(**{**told, key: convert(np.ma.array(told[key], mask=x < 0))})
    assert x.min() < 0 < optimizer.result.fun == x[x >= 0].min()


@pytest.mark.parametrize("value", [None, "1", 1j, np.complex64(1j), np.ma.array(1j)])
@pytest.mark.parametrize("neighbour", [0.5, Fraction(1, 2)])
def test_none_text_and_complex_numbers_are_refused_among_real_ones(value, neighbour):
    shared = {"pipeline": "de", "evaluations": 2}
    with pytest.raises(TypeError, match="the objective gave"):
        minimize(lambda x: [neighbour, value], BOUNDS, vectorized=True, **shared)
    with pytest.raises(TypeError, match=r"constraints\[0\] gave"):
        minimize(sum, BOUNDS, constraints={"type": "eq", "fun": lambda x: [neighbour, value]}, **shared)
    with Optimizer(BOUNDS, **shared) as optimizer, pytest.raises(TypeError, match="values gave"):
        optimizer.tell([neighbour, value])
