"""Workloads, timing and tables."""

import ctypes
import time
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from library import HYP, TRIG, Action, Array, Library, argument

ORDERS = (3, 5, 7, 15)
FAMILIES = {"trig": TRIG, "hyp": HYP}
COUNT = 100_000
TURN_NS, LONG_RUN_NS = 8_000_000, 100_000_000


@dataclass
class Contestants:
    ours: Library
    ours_avx2: Library
    peers: Library


class Workload(ctypes.Structure):
    """The struct of peers.h."""

    _fields_ = (
        *((name, ctypes.c_size_t) for name in ("order", "point_count")),
        *((name, ctypes.c_void_p) for name in ("knots", "points")),
        ("count", ctypes.c_size_t),
        *((name, ctypes.c_void_p) for name in ("x", "out")),
    )


class Spline:
    """Random control points on open knots, whose spans are 0.03 to 0.09 long unless given."""

    def __init__(self, order: int, spans: int = 100, dim: int = 3, gaps: Array | None = None) -> None:
        self.random = np.random.default_rng(order)
        self.order = order
        self.breaks = np.cumsum(np.r_[0.0, self.random.uniform(0.03, 0.09, spans) if gaps is None else gaps])
        self.knots = np.pad(self.breaks, order - 1, "edge")
        self.points = self.random.uniform(-1, 1, (self.knots.size - order, dim))

    def parameters(self, count: int = COUNT, *, sort: bool = True) -> Array:
        x = self.random.uniform(0, self.breaks[-1], count)
        return np.sort(x) if sort else x

    def curve(self, library: Library, family: int) -> ctypes.c_void_p:
        return library.curve(family, self.order, self.knots, self.points)

    def functions(self, library: Library, family: int, x: Array, derivative: int = 0) -> tuple[Any, Array]:
        """The indices of the functions that live at each parameter, and one derivative of them."""
        first, values = np.empty(x.size, np.uintp), np.empty((x.size, derivative + 1, self.order))
        basis = library.basis(family, self.order, self.knots)
        library.bind("tbs_basis_eval", basis, x, x.size, derivative, first, x.size, values, values.size)()
        return first.astype(int)[:, None] + np.arange(self.order), values[:, derivative]

    def workload(self, x: Array, out: Array) -> Any:
        knots, points = argument(self.knots), argument(self.points)
        return ctypes.pointer(
            Workload(self.order, len(self.points), knots, points, x.size, argument(x), argument(out))
        )


class Sheet:
    """A part 10 by 7 on 24 by 17 spans, uneven unless a step is given: a wavy net with one sharp bump."""

    def __init__(self, order: int, step: float | None = None) -> None:
        self.u, self.v = (
            Spline(order, spans, gaps=None if step is None else np.full(spans, step)) for spans in (24, 17)
        )
        self.v.random = np.random.default_rng(100 + order)
        x, y = np.meshgrid(np.linspace(0, 10, len(self.u.points)), np.linspace(0, 7, len(self.v.points)))
        z = 0.4 * np.sin(x) * np.cos(1.3 * y) + 1.5 * np.exp(-((x - 6) ** 2 + (y - 3) ** 2) / 0.2)
        self.net = np.stack([x, y, z], axis=-1)

    def surface(self, library: Library, family: int) -> ctypes.c_void_p:
        bases = [library.basis(family, spline.order, spline.knots) for spline in (self.u, self.v)]
        return library.new("tbs_surface_new", *bases, 3, self.net, self.net.size // 3)

    def path(self, count: int) -> tuple[Array, Array]:
        """Places along a wave across the whole surface, with hundreds in a row on each patch."""
        share = (np.arange(count) + 0.5) / count
        return self.u.breaks[-1] * share, self.v.breaks[-1] * (0.5 + 0.49 * np.sin(7 * share))

    def workloads(self, u: Array, v: Array, out: Array) -> tuple[Any, Any]:
        """Those of both directions. The first has the net."""
        along = self.u.workload(u, out)
        along.contents.points = self.net.ctypes.data
        return along, self.v.workload(v, out)

    def by_bases(self, library: Library, family: int, u: Array, v: Array, du: int = 0, dv: int = 0) -> Array:
        """A partial derivative from basis values, which share no code with the surface's tables."""
        i, along = self.u.functions(library, family, u, du)
        j, across = self.v.functions(library, family, v, dv)
        return np.asarray(np.einsum("pj,pi,pjic->pc", across, along, self.net[j[:, :, None], i[:, None, :]]))


def race(actions: Mapping[str, Action], items: int, rounds: int = 12) -> dict[str, float]:
    """The best time of each action in ns an item. They take turns, so that drift hits all alike.

    A turn's first run finds the caches full of the others' data, so more follow, unless it is too long for
    that to count.
    """
    best = dict.fromkeys(actions, float("inf"))
    for _ in range(rounds):
        for name, action in actions.items():
            runs, turn = 0, time.perf_counter_ns()
            while (start := time.perf_counter_ns()) - turn < (LONG_RUN_NS if runs < 2 else TURN_NS):
                action()
                runs += 1
                best[name] = min(best[name], (time.perf_counter_ns() - start) / items)
    return best


def check(name: str, actual: Array, expected: Array, tolerance: float = 1e-11) -> None:
    """Stops the benchmark unless a contestant's result is right, relative to the largest value."""
    error = np.max(np.abs(actual - expected)) / np.max(np.abs(expected))
    if not error <= tolerance:
        raise SystemExit(f"{name} is off by {error:.1e}")


def number(value: float) -> str:
    return f"{value:,.0f}" if value >= 100 else f"{value:.{1 if value >= 3 else 2}f}"


def table(title: str, rows: Iterable[tuple[object, Mapping[str, float]]], key: str = "order") -> None:
    """Prints a Markdown table."""
    print(f"\n### {title}\n")
    for index, (label, row) in enumerate(rows):
        if index == 0:
            print(f"| {key} | {' | '.join(row)} |\n|---|{'--:|' * len(row)}")
        print(f"| {label} | {' | '.join(map(number, row.values()))} |", flush=True)


def with_ratio(times: Mapping[str, float], peers: Sequence[str], name: str = "ratio") -> dict[str, float]:
    """The times, and the fastest of these peers over the slower of our families."""
    ours = max(times[family] for family in FAMILIES if family in times)
    return {**times, name: min(times[peer] for peer in peers) / ours}
