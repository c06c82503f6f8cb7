"""Two scenarios for mpmath's odefun at 50 digits.

Usage: mpmath_peer.py EXPECTED_FOLDER. Prints one JSON object: scenario -> result.
Each is x' = a*x + S*N*q with q = -k*x and V = x^2/2, under the scalar scheduler with gamma = lambda0 = 1.
"""

import json
import sys
import time
from pathlib import Path

import mpmath
from mpmath import findroot, mp, mpf, odefun

LOOPS = {
    "integrator": dict(a=0, k=1, r=4, x=3, signs=[(0, -1)], horizon=10),
    "repeated-flips": dict(a=1, k=2, r=6, x=1, signs=[(5 * i, (-1) ** i) for i in range(12)], horizon=60),
}

# odefun has no events, so its solution is scanned for the threshold at about its own step.
SCAN = mpf(1) / 4


def simulate(a, k, r, x, signs, horizon):
    """Returns the time and V of each switch, and the final V."""
    t, y, cell, threshold, switches = mpf(0), [mpf(x), mpf(0)], 0, mpf(1), []
    for (_, s), end in zip(signs, [start for start, _ in signs[1:]] + [horizon]):
        while t < end:
            gain = a - s * (-1) ** cell * k
            solution = odefun(lambda _, z: [gain * z[0], k * z[0] ** 2], t, y)
            while t < end and y[1] < threshold:
                before, t = t, min(t + SCAN, mpf(end))
                y = solution(t)
            if y[1] >= threshold:
                t = findroot(lambda at: solution(at)[1] / threshold - 1, (before, t), solver="anderson")
                y = solution(t)
                switches.append((t, y[0] ** 2 / 2))
                cell += 1
                threshold += r**cell
    return switches, y[0] ** 2 / 2


def main():
    mp.dps = 50
    results = {"version": f"{mpmath.__version__} ({mpmath.libmp.BACKEND} integers)"}
    for name, loop in LOOPS.items():
        expected = json.loads(Path(sys.argv[1], f"{name}.expected.json").read_text(encoding="utf-8"))
        start = time.perf_counter()
        switches, final_v = simulate(**loop)
        seconds = time.perf_counter() - start
        pairs = [(final_v, expected["final_V"])]
        for switch in expected["switches"]:
            pairs += zip(switches[switch["index"]], (switch["t"], switch["V"]))
        error = max(abs(found / mpf(wanted) - 1) for found, wanted in pairs)
        results[name] = {"seconds": seconds, "error": float(error)}
    print(json.dumps(results))


if __name__ == "__main__":
    main()
