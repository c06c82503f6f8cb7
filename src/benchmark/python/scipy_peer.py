"""Three scenarios for SciPy's solve_ivp, timed at the loosest tolerance that gives 6 digits.

Usage: scipy_peer.py EXPECTED_FOLDER. Prints one JSON object: scenario -> method -> result.
The right-hand sides use plain floats, which beat NumPy arrays at these sizes.
"""

import json
import sys
import time
from collections.abc import Callable
from dataclasses import dataclass
from math import cos, hypot, inf, sin, sqrt
from pathlib import Path

import numpy as np
import scipy
from scipy.integrate import solve_ivp

TARGET = 1e-6
TOLERANCES = [10.0 ** (-half / 2) for half in range(10, 25)]


@dataclass(frozen=True)
class Loop:
    """The state is the loop's own, then each theta, then the integrals of |sigma|^2 and |u|^2."""

    rate: Callable
    v: Callable
    start: list[float]
    signs: list[tuple[float, tuple[int, ...]]]
    horizon: float
    gamma: list[float]
    lambda0: float
    r: float
    pattern: Callable
    methods: list[str]
    shift: Callable = lambda v: 0.0


def flight(t, y, s, n):
    sigma, roll = y.tolist()[:2]
    omega = sigma - 2 * roll
    q = -(1.9 * omega + 5 * sigma / (abs(sigma) + 0.1)) / 0.2
    u = max(-90.0, min(90.0, n[0] * q))
    rate = 0.2 * s[0] * u + 1.9 * omega + sin(0.01 * t)
    return rate, omega, 0.9 * abs(0.2 * q * sigma), sigma * sigma, u * u


def servo(t, y, s, n):
    e1, e2, m1, m2 = y.tolist()[:4]
    k1, k2 = 6 / 1006 * 119, 6 / 1006 * 102
    d1, d2 = 2 * cos(t) - m1, 2 * sin(t) - m2
    phi1, phi2 = (e1 + m1) ** 2 - d1, (e2 + m2) ** 2 - d2
    square = e1 * e1 + e2 * e2
    gain = (0.1 + 0.1 * sqrt(square) + hypot(phi1, phi2) / k2) / sqrt(square + 1e-10)
    return (
        phi1 - s[0] * n[0] * k1 * gain * e1,
        phi2 - s[1] * n[1] * k2 * gain * e2,
        d1,
        d2,
        50 * gain * (k1 * e1 * e1 + k2 * e2 * e2),
        square,
        gain * gain * square,
    )


def redundant(t, y, s, n):
    x1, x2, nu1, nu2 = y.tolist()[:4]
    f1, f2 = nu1 - 3 * x1, nu2 - 3 * x2
    # The Moore-Penrose inverse of B0 is [[20, -2], [8, 4], [-4, 10]]/24.
    q1, q2, q3 = (20 * f1 - 2 * f2) / 24, (8 * f1 + 4 * f2) / 24, (10 * f2 - 4 * f1) / 24
    w1, w2, w3 = s[0] * n[0] * q1, s[1] * n[1] * q2, s[2] * n[2] * q3
    b1, b2 = w1 + 0.5 * w2, w2 + 2 * w3
    c, d = 1 + 0.05 * cos(t), 0.05 * sin(t)
    p1, p2 = 2 * x1 - nu1, 2 * x2 - nu2
    spread = 0.05 * hypot(p1, p2)
    return (
        c * b1 + d * b2,
        c * b2 - d * b1,
        -2 * x1,
        -2 * x2,
        abs(q1) * (abs(p1) + spread),
        2 * abs(q2) * (abs(0.5 * p1 + p2) + spread * sqrt(1.25)),
        3 * abs(q3) * (abs(2 * p2) + 2 * spread),
        x1 * x1 + x2 * x2,
        q1 * q1 + q2 * q2 + q3 * q3,
    )


def alternating(cells):
    return tuple(1 - 2 * (k % 2) for k in cells)


STIFF = ["BDF", "LSODA", "Radau"]
ALL = STIFF + ["RK45", "DOP853"]
LOOPS = {
    "flight-printed": Loop(
        rate=flight,
        v=lambda y: y[0] ** 2 / 2,
        start=[-20, -20],
        signs=[(0, (1,)), (5, (-1,)), (10, (1,)), (15, (-1,))],
        horizon=20,
        gamma=[0.9],
        lambda0=268,
        r=1.005,
        pattern=alternating,
        methods=ALL,
    ),
    "servo-printed": Loop(
        rate=servo,
        v=lambda y: (y[0] ** 2 + y[1] ** 2) / 2,
        start=[0, 0, 0, 0],
        signs=[(0, (-1, -1))],
        horizon=8,
        gamma=[50],
        lambda0=1,
        r=13,
        pattern=lambda cells: alternating([cells[0], cells[0] // 2]),
        methods=STIFF,
    ),
    "redundant-pi": Loop(
        rate=redundant,
        v=lambda y: y[:4] @ y[:4] - y[:2] @ y[2:4],
        start=[1, -2, 0, 0],
        signs=[(0, (-1, 1, -1))],
        horizon=6,
        gamma=[1, 2, 3],
        lambda0=0.5,
        r=3,
        pattern=alternating,
        methods=ALL,
        shift=lambda v: 40 * v + 1e-8,
    ),
}


def crossing(index, threshold):
    def event(t, y, s, n):
        return y[index] - threshold

    event.terminal = True
    return event


def simulate(loop, method, rtol):
    """Restarts at each switch and each change of S. Returns the switches, MISE and RMS u."""
    first = len(loop.start)
    y = np.array(loop.start + [0.0] * (len(loop.gamma) + 2))
    cells = [0] * len(loop.gamma)
    thresholds = [gamma * loop.lambda0 for gamma in loop.gamma]
    ends = [start for start, _ in loop.signs[1:]] + [loop.horizon]
    t, switches = 0.0, []
    for (_, s), end in zip(loop.signs, ends):
        while t < end:
            events = [crossing(first + i, level) for i, level in enumerate(thresholds)]
            arguments = (s, loop.pattern(cells))
            part = solve_ivp(
                loop.rate, (t, end), y, method, events=events, args=arguments, rtol=rtol, atol=rtol / 100
            )
            if not part.success:
                return [], inf, inf
            t, y = part.t[-1], part.y[:, -1]
            if part.status == 1:
                v = loop.v(y)
                switches.append((t, v))
                for i, gamma in enumerate(loop.gamma):
                    if part.t_events[i].size:
                        cells[i] += 1
                        thresholds[i] += gamma * loop.lambda0 * loop.r ** cells[i]
                    thresholds[i] = max(thresholds[i], y[first + i] + gamma * loop.shift(v))
    return switches, y[-2] / loop.horizon, sqrt(y[-1] / loop.horizon)


def error(result, expected):
    switches, mise, rms = result
    if len(switches) != expected["switch_count"]:
        return inf
    pairs = [(mise, expected["metrics"]["mise"]), (rms, expected["metrics"]["rms_u"])]
    for switch in expected["switches"]:
        pairs += zip(switches[switch["index"]], (switch["t"], switch["V"]))
    return max(abs(found / float(wanted) - 1) for found, wanted in pairs)


def measure(loop, method, expected):
    """The best of three timings, or None if no tolerance reaches the target."""
    for rtol in TOLERANCES:
        found = error(simulate(loop, method, rtol), expected)
        if found <= TARGET:
            timings = []
            for _ in range(3):
                start = time.perf_counter()
                simulate(loop, method, rtol)
                timings.append(time.perf_counter() - start)
            return {"seconds": min(timings), "rtol": rtol, "error": found}
    return None


def main():
    results = {"version": scipy.__version__}
    for name, loop in LOOPS.items():
        expected = json.loads(Path(sys.argv[1], f"{name}.expected.json").read_text(encoding="utf-8"))
        results[name] = {method: measure(loop, method, expected) for method in loop.methods}
    print(json.dumps(results))


if __name__ == "__main__":
    main()
