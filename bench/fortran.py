"""One point a call through the Fortran module, beside the C function that it calls."""

import ctypes
import os
import subprocess
from functools import cache
from pathlib import Path

import numpy as np
from harness import COUNT, Contestants, Spline, check, race, table
from library import TRIG, Library

ROOT = Path(__file__).resolve().parent.parent


@cache
def module(ours: Path) -> Library:
    """The module and fortran.f90, compiled as CMake's release build does and linked with that library."""
    build = Path(os.environ.get("CARGO_TARGET_DIR", ROOT / "target")) / "bench/fortran"
    configure = ["cmake", f"-S{ROOT}/bench/fortran-build", f"-B{build}", f"-DLIBRARY={ours}"]
    for command in (configure, ["cmake", "--build", str(build)]):
        subprocess.run(command, check=True, stdout=subprocess.DEVNULL)
    return Library(build / "libfortran_bench.so")


def single_points(them: Contestants, order: int, curve_count: int, spans: int) -> dict[str, float]:
    fortran, spline = module(Path(them.ours.dll._name).resolve()), Spline(order, spans)
    points = spline.random.uniform(-1, 1, (curve_count, *spline.points.shape))
    curves = [them.ours.curve(TRIG, order, spline.knots, own) for own in points]
    handles = (ctypes.c_void_p * curve_count)(*curves)
    fortran.bind("fortran_curves", order, len(spline.points), spline.knots, curve_count, points)()
    x, out, expected = spline.parameters(), np.empty((COUNT, 3)), np.empty((COUNT, 3))
    through_module, same = fortran.bind("fortran_module_points", COUNT, x, out), type(handles)()
    through_module()
    fortran.bind("fortran_handles", same)()
    actions = {
        "Fortran": through_module,
        "C, same handles": fortran.bind("fortran_c_points", curve_count, same, COUNT, x, expected),
        "C, own handles": fortran.bind("fortran_c_points", curve_count, handles, COUNT, x, expected),
    }
    times = race(actions, COUNT)
    check("Fortran", out, expected, 0)
    ratios = {f"over {kind}": times["Fortran"] / times[f"C, {kind} handles"] for kind in ("same", "own")}
    return {**times, **ratios}


SECTIONS = {
    "fortran": lambda them: table(
        "One point a call from Fortran (ns a point)",
        (
            (f"{order}, {count:,}, {spans}", single_points(them, order, count, spans))
            for order in (3, 5, 7)
            for count, spans in ((1, 100), (10_000, 8), (10_000, 100))
        ),
        "order, curves in turn, spans",
    ),
}
