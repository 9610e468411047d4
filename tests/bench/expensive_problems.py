"""25 small design problems of five kinds, for expensive.py. Each published one names its source."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

Array = Any
Function = Callable[[Array], Any]


def levels(variable: Any) -> Array:
    """The values that a discrete variable can take, or None for a continuous one. A label is its index."""
    if not isinstance(variable, dict):
        return None
    if "values" in variable:
        values = variable["values"]
        return np.arange(len(values), dtype=float) if isinstance(values[0], str) else np.array(values, dtype=float)
    (low, high), step = variable.get("integer") or variable["range"], variable.get("step", 1)
    return low + step * np.arange(round((high - low) / step) + 1, dtype=float)


@dataclass
class Problem:
    name: str
    kind: str
    function: Function  # gives f, or f and a list of g(x) <= 0
    variables: list[Any]  # as eagleopt's bounds
    best: float
    typical: float
    noise: tuple[float, float] = (0, 0)  # the standard deviation is noise[0] + noise[1] * |f|

    @property
    def dimension(self) -> int:
        return len(self.variables)

    @cached_property
    def levels(self) -> list[Array]:
        return [levels(variable) for variable in self.variables]

    @cached_property
    def inequalities(self) -> int:
        return len(self.exact(self.from_cube([0.5] * self.dimension))[1])

    def from_cube(self, point: Array) -> Array:
        """Maps a point of the unit cube to the variables; each level gets an equal slice."""
        return np.array(
            [
                ends[0] + u * (ends[1] - ends[0]) if steps is None else steps[min(int(u * len(steps)), len(steps) - 1)]
                for u, ends, steps in zip(point, self.variables, self.levels, strict=True)
            ]
        )

    def admits(self, x: Array) -> bool:
        return all(
            variable[0] - 1e-9 <= v <= variable[1] + 1e-9 if steps is None else abs(steps - v).min() < 1e-9
            for v, variable, steps in zip(x, self.variables, self.levels, strict=True)
        )

    def exact(self, x: Array) -> tuple[float, Array]:
        value = self.function(np.array(x, dtype=float))
        f, g = value if isinstance(value, tuple) else (value, [])
        return float(f), np.array(g, dtype=float)


def turned(function: Function, dimension: int, seed: int, reach: float) -> Function:
    """The function, rotated, with its origin moved to 30 to 70 % of `reach` from the centre along each axis."""
    random = np.random.RandomState(seed)  # its stream is the same in every NumPy
    q, r = np.linalg.qr(random.normal(size=(dimension, dimension)))
    rotation = q * np.sign(np.diag(r))
    origin = reach * random.uniform(0.3, 0.7, dimension) * random.choice([-1, 1], dimension)
    return lambda x: function(rotation @ (x - origin))


# Smooth


def ellipsoid(condition: float) -> Function:
    return lambda z: condition ** np.linspace(0, 1, len(z)) @ z**2


def rosenbrock(x: Array) -> Any:
    return np.sum(100 * (x[1:] - x[:-1] ** 2) ** 2 + (1 - x[:-1]) ** 2)


def helical_valley(x: Array) -> Any:
    """Fletcher and Powell, 1963."""
    turn = (math.atan2(x[1], x[0]) / (2 * math.pi) + 0.25) % 1 - 0.25
    return 100 * ((x[2] - 10 * turn) ** 2 + (math.hypot(x[0], x[1]) - 1) ** 2) + x[2] ** 2


def broyden_tridiagonal(x: Array) -> Any:
    """Moré, Garbow and Hillstrom, 1981, number 30."""
    padded = np.concatenate([[0], x, [0]])
    return np.sum(((3 - 2 * x) * x - padded[:-2] - 2 * padded[2:] + 1) ** 2)


def decay_fit(x: Array) -> Any:
    """Least squares of two exponentials and an offset, on slightly perturbed data."""
    t = np.linspace(0, 6, 25)
    data = 3.1 * np.exp(-2.7 * t) + 1.2 * np.exp(-0.35 * t) + 0.4 + 0.01 * np.sin(37 * t)
    return np.sum((x[0] * np.exp(-x[1] * t) + x[2] * np.exp(-x[3] * t) + x[4] - data) ** 2)


# Rough


def rastrigin(z: Array) -> Any:
    return np.sum(z**2 + 10 - 10 * np.cos(2 * np.pi * z))


def ackley(z: Array) -> Any:
    return 20 + math.e - 20 * math.exp(-0.2 * math.sqrt(np.mean(z**2))) - math.exp(np.mean(np.cos(2 * np.pi * z)))


def levy(z: Array) -> Any:
    w = 1 + z / 4
    inner = np.sum((w[:-1] - 1) ** 2 * (1 + 10 * np.sin(np.pi * w[:-1] + 1) ** 2))
    return math.sin(math.pi * w[0]) ** 2 + inner + (w[-1] - 1) ** 2 * (1 + math.sin(2 * math.pi * w[-1]) ** 2)


def worst_case(z: Array) -> Any:
    return np.max(np.linspace(1, 4, len(z)) * np.abs(z))


def rounded_bowl(z: Array) -> Any:
    """Printed with one decimal, which leaves some 250 distinct values below the typical one."""
    return round(math.sqrt(1 + ellipsoid(30)(z)), 1)


# Constrained


def spring(x: Array) -> Any:
    """The tension spring of Belegundu and Arora."""
    wire, coil, turns = x
    shear = (4 * coil**2 - wire * coil) / (12566 * wire**3 * (coil - wire)) + 1 / (5108 * wire**2)
    return (turns + 2) * coil * wire**2, [
        1 - coil**3 * turns / (71785 * wire**4),
        shear - 1,
        1 - 140.45 * wire / (coil**2 * turns),
        (wire + coil) / 1.5 - 1,
    ]


def welded_beam(x: Array) -> Any:
    """As in Coello, 2000."""
    weld, length, height, width = x
    arm = math.hypot(length, weld + height) / 2
    polar = 2 * math.sqrt(2) * weld * length * (length**2 / 12 + (weld + height) ** 2 / 4)
    direct, torsional = 6000 / (math.sqrt(2) * weld * length), 6000 * (14 + length / 2) * arm / polar
    shear = math.sqrt(direct**2 + direct * torsional * length / arm + torsional**2)
    buckling = 4.013 * 30e6 * height * width**3 / (6 * 14**2) * (1 - height / 28 * math.sqrt(30 / 48))
    bar = 0.04811 * height * width * (14 + length)
    return 1.10471 * weld**2 * length + bar, [
        shear / 13600 - 1,
        504000 / (width * height**2) / 30000 - 1,
        weld / width - 1,
        (0.10471 * weld**2 + bar) / 5 - 1,
        1 - weld / 0.125,
        2.1952 / (height**3 * width) / 0.25 - 1,
        1 - buckling / 6000,
    ]


def himmelblau_process(x: Array) -> Any:
    """Himmelblau, 1972, number 11."""
    a, b, c, d, e = x
    u = 85.334407 + 0.0056858 * b * e + 0.0006262 * a * d - 0.0022053 * c * e
    v = 80.51249 + 0.0071317 * b * e + 0.0029955 * a * b + 0.0021813 * c**2
    w = 9.300961 + 0.0047026 * c * e + 0.0012547 * a * c + 0.0019085 * c * d
    return 5.3578547 * c**2 + 0.8356891 * a * e + 37.293239 * a - 40792.141, [
        -u / 92,
        u / 92 - 1,
        1 - v / 90,
        v / 110 - 1,
        1 - w / 20,
        w / 25 - 1,
    ]


def side_impact(x: Array) -> Any:
    """The weight of a car's side under crash limits, after Gu and others, 2001, with seven thicknesses."""
    a, b, c, d, e, f, g = x
    responses = np.array(
        [
            1.16 - 0.3717 * b * d - 0.0092928 * c,
            0.261 - 0.0159 * a * b - 0.06486 * a - 0.019 * b * g + 0.0144 * c * e + 0.0154464 * f,
            0.214
            + 0.00817 * e
            - 0.0587118 * a
            + 0.03099 * b * f
            - 0.018 * b * (g + b)
            + 0.030408 * c
            - 0.00364 * e * f,
            0.74 - 0.61 * b - 0.031296 * c - 0.031872 * g + 0.227 * b**2,
            28.98 + 3.818 * c - 4.2 * a * b + 1.27296 * f - 2.68065 * g,
            35.31728 + 2.95 * c - 5.057 * a * b - 3.795 * b - 3.4431 * g,
            46.36 - 9.9 * b - 4.4505 * a,
            4.72 - 0.5 * d - 0.19 * b * c,
            10.58 - 0.674 * a * b - 0.67275 * b,
            16.45 - 0.489 * c * g - 0.843 * e * f,
        ]
    )
    limits = [1, 0.32, 0.32, 0.32, 32, 32, 32, 4, 9.9, 15.7]
    return 1.98 + x @ [4.9, 6.67, 6.98, 4.01, 1.78, 1e-5, 2.73], responses / limits - 1


def stepped_beam(x: Array) -> Any:
    """The cantilever of five segments of Thanedar and Vanderplaats, 1995, with continuous sizes."""
    width, height = x[:5], x[5:]
    stress = 6 * 50000 * np.array([500, 400, 300, 200, 100]) / (width * height**2)
    deflection = 50000 * 100**3 / (3 * 2e7) * np.sum(np.array([61, 37, 19, 7, 1]) * 12 / (width * height**3))
    return 100 * width @ height, [*(stress / 14000 - 1), *(height / (20 * width) - 1), deflection / 2.7 - 1]


# Mixed


def pressure_vessel(x: Array) -> Any:
    """Sandgren, 1990, like the next two."""
    shell, head, radius, length = x
    cost = 0.6224 * shell * radius * length + 1.7781 * head * radius**2 + shell**2 * (3.1661 * length + 19.84 * radius)
    volume = math.pi * radius**2 * (length + 4 / 3 * radius)
    return cost, [0.0193 * radius / shell - 1, 0.00954 * radius / head - 1, 1 - volume / 1296000]


def gear_train(x: Array) -> Any:
    """The error of the ratio, not squared, so that the finer targets need good tooth counts."""
    return abs(1 / 6.931 - x[0] * x[1] / (x[2] * x[3]))


WIRES = [0.207, 0.225, 0.244, 0.263, 0.283, 0.307, 0.331, 0.362, 0.394, 0.4375, 0.5]


def coil_spring(x: Array) -> Any:
    turns, coil, wire = x
    index, stiffness = coil / wire, 11.5e6 * wire**4 / (8 * turns * coil**3)
    stress = 8000 * coil / (math.pi * wire**3) * ((4 * index - 1) / (4 * index - 4) + 0.615 / index)
    return math.pi**2 * coil * wire**2 * (turns + 2) / 4, [
        stress / 189000 - 1,
        (1000 / stiffness + 1.05 * (turns + 2) * wire) / 14 - 1,
        (coil + wire) / 3 - 1,
        1 - index / 3,
        300 / stiffness / 6 - 1,
        1 - 700 / stiffness / 1.25,
    ]


# Young's modulus in MPa, allowed stress in MPa, density in kg/l, price per kg
MATERIALS = {
    "steel": (210e3, 160, 7.85, 1.0),
    "titanium": (114e3, 550, 4.43, 22),
    "aluminium": (70e3, 170, 2.7, 3.2),
    "brass": (100e3, 130, 8.5, 6),
    "carbon": (130e3, 400, 1.6, 28),
}
# The area over size * wall, and the second moment over size^3 * wall, of thin sections
SECTIONS = {"round": (math.pi, math.pi / 8), "channel": (2, 1 / 3), "square": (4, 2 / 3), "tee": (2, 5 / 24)}


def bracket(x: Array) -> Any:
    """A made-up row of cantilevers 1.2 m long that share 9 kN. Each costs its material, its weight and its fitting."""
    modulus, allowed, density, price = list(MATERIALS.values())[int(x[0])]
    area, moment = list(SECTIONS.values())[int(x[1])]
    count, wall, size = x[2:]
    load, inertia = 9000 / count, moment * size**3 * wall
    return count * (area * size * wall * 1.2e-3 * density * (price + 6) + 4), [
        load * 1200 * size / (2 * inertia) / allowed - 1,
        load * 1200**3 / (3 * modulus * inertia) / 8 - 1,
        size / wall / 40 - 1,
    ]


# Noisy


def branin(x: Array) -> Any:
    valley = x[1] - 5.1 * x[0] ** 2 / (4 * math.pi**2) + 5 * x[0] / math.pi - 6
    return valley**2 + 10 * (1 - 1 / (8 * math.pi)) * math.cos(x[0]) + 10


def hartman_3(x: Array) -> Any:
    widths = np.array([[3, 10, 30], [0.1, 10, 35], [3, 10, 30], [0.1, 10, 35]])
    centres = np.array([[3689, 1170, 2673], [4699, 4387, 7470], [1091, 8732, 5547], [381, 5743, 8828]]) / 1e4
    return -np.exp(-np.sum(widths * (x - centres) ** 2, axis=1)) @ [1, 1.2, 3, 3.2]


PROBLEMS = [
    Problem("helical-valley", "smooth", helical_valley, [(-3, 5), (-5, 3), (-4, 7)], 0, 1982),
    Problem("rosenbrock", "smooth", rosenbrock, [(-0.5, 3), (-2, 2)] * 2, 0, 2073),
    Problem("decay-fit", "smooth", decay_fit, [(0, 5), (1, 8), (0, 5), (0.05, 1), (-1, 1)], 0.00110954, 19.45),
    Problem("ellipsoid", "smooth", turned(ellipsoid(1e4), 10, 1, 5), [(-5, 5)] * 10, 0, 161367),
    Problem("broyden-tridiagonal", "smooth", broyden_tridiagonal, [(-2, 0), (-1, 0)] * 10, 0, 327.5),
    Problem("rastrigin", "rough", turned(rastrigin, 2, 2, 5), [(-5, 5)] * 2, 0, 44.36),
    Problem("ackley", "rough", turned(ackley, 5, 3, 15), [(-15, 15)] * 5, 0, 19.96),
    Problem("rounded-bowl", "rough", turned(rounded_bowl, 6, 4, 5), [(-5, 5)] * 6, 1, 26),
    Problem("worst-case", "rough", turned(worst_case, 7, 5, 5), [(-5, 5)] * 7, 0, 17.52),
    Problem("levy", "rough", turned(levy, 8, 6, 10), [(-10, 10)] * 8, 0, 139.2),
    Problem("spring", "constrained", spring, [(0.05, 0.2), (0.25, 1.3), (2, 15)], 0.01266523, 0.06837),
    Problem("welded-beam", "constrained", welded_beam, [(0.1, 2), (0.1, 10), (0.1, 10), (0.1, 2)], 1.724852, 5.548),
    Problem(
        "himmelblau-process",
        "constrained",
        himmelblau_process,
        [(78, 102), (33, 45)] + [(27, 45)] * 3,
        -30665.539,
        -26544,
    ),
    Problem(
        "side-impact",
        "constrained",
        side_impact,
        [(0.5, 1.5), (0.45, 1.35), (0.5, 1.5), (0.5, 1.5), (0.875, 2.625), (0.4, 1.2), (0.4, 1.2)],
        23.585658,
        32.97,
    ),
    Problem("stepped-beam", "constrained", stepped_beam, [(1, 5)] * 5 + [(30, 65)] * 5, 63108.75, 102389),
    Problem("coil-spring", "mixed", coil_spring, [{"integer": [1, 30]}, (0.6, 3), {"values": WIRES}], 2.658559, 8.837),
    Problem("gear-train", "mixed", gear_train, [{"integer": [12, 60]}] * 4, 1.643428e-6, 0.8758),
    Problem(
        "pressure-vessel",
        "mixed",
        pressure_vessel,
        [{"range": [0.0625, 2], "step": 0.0625}] * 2 + [(10, 100), (10, 200)],
        6059.714,
        21518,
    ),
    Problem(
        "bracket",
        "mixed",
        bracket,
        [
            {"values": list(MATERIALS)},
            {"values": list(SECTIONS)},
            {"integer": [1, 8]},
            {"range": [1, 8], "step": 0.5},
            (30, 200),
        ],
        56.788855,
        767.1,
    ),
    Problem(
        "integer-ellipsoid",
        "mixed",
        turned(ellipsoid(100), 10, 7, 8),
        [{"integer": [-8, 8]}] * 5 + [(-8, 8)] * 5,
        1.830695,
        11930,
    ),
    Problem("noisy-branin", "noisy", branin, [(-5, 10), (0, 15)], 0.3978874, 34.74, noise=(1, 0)),
    Problem("noisy-hartman", "noisy", hartman_3, [(0, 1)] * 3, -3.86278, -0.5517, noise=(0.1, 0)),
    Problem("noisy-rosenbrock", "noisy", rosenbrock, [(-0.5, 3), (-2, 2)] * 2, 0, 2073, noise=(1, 0.2)),
    Problem("noisy-sphere", "noisy", turned(ellipsoid(1), 6, 8, 5), [(-5, 5)] * 6, 0, 74.84, noise=(2, 0)),
    Problem("noisy-ellipsoid", "noisy", turned(ellipsoid(30), 10, 9, 5), [(-5, 5)] * 10, 0, 1118, noise=(2, 0.1)),
]
