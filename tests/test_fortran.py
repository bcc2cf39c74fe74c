"""Fortran's objects are values: every copy works, with gfortran and with flang, in bounded memory."""

import re
import sys

import pytest
from support import ROOT, VALGRIND, Programs, files, label, run

VALUES = ROOT / "tests/fortran/values"
WAYS = re.findall(r"case \('(\w+)'\)", (VALUES / "copies.f90").read_text())
# The threads of OpenMP never end, so what they own counts as possibly lost.
CHECKED = [*VALGRIND, "--errors-for-leak-kinds=definite,indirect"]
COMPILE_C = ["cc", "-std=c11", "-Wall", "-Wextra", "-pedantic", "-Werror"]


@pytest.fixture(scope="module")
def programs(prefix, tmp_path_factory):
    traps = "-DCMAKE_Fortran_FLAGS=-ffpe-trap=invalid,zero,overflow -Wno-uninitialized"
    return Programs(tmp_path_factory.mktemp("values"), prefix, sorted(VALUES.glob("*.f90")), traps)


@pytest.fixture(scope="module")
def flang_programs(llvm_prefix, llvm_options, tmp_path_factory):
    sources = files("tests/fortran/**/*.f90", "tests/abi/*/*.f90")
    return Programs(tmp_path_factory.mktemp("flang"), llvm_prefix, sources, *llvm_options)


def test_every_way_to_copy(programs):
    """Valgrind does not raise floating-point traps, so each way runs without it too."""
    copies = programs[VALUES / "copies.f90"]
    assert len(WAYS) == 32
    assert run(copies, *WAYS).split() == WAYS
    run(*CHECKED, copies, *(way for way in WAYS if way != "grow_fn"))
    # gfortran 12 never frees a function's result inside an array constructor, whatever its type.
    run(*CHECKED, "--leak-check=no", copies, "grow_fn")


def test_associate_on_a_result(programs):
    """gfortran 12 leaks the result and reads the name before it sets it, whatever its type."""
    program = programs[VALUES / "associate.f90"]
    run(program)
    run(*VALGRIND, "--leak-check=no", "--undef-value-errors=no", program)


def test_every_type_is_built_again(programs):
    run(*VALGRIND, "--show-leak-kinds=all", "--errors-for-leak-kinds=all", programs[VALUES / "rebuilt.f90"])


@pytest.mark.parametrize("use", ["small", "large", "shared"])
def test_memory_is_bounded(programs, use):
    """Each use makes handles and tables of over 500 MB in all."""
    measure = "import resource as r, subprocess as s, sys; s.check_call(sys.argv[1:]); "
    measure += "print(r.getrusage(r.RUSAGE_CHILDREN).ru_maxrss)"
    assert int(run(sys.executable, "-c", measure, programs[VALUES / "many.f90"], use)) < 150_000


@pytest.mark.parametrize("use", ["threads", "together"])
def test_handles_outlast_their_use(programs, use):
    """glibc overwrites what is freed."""
    run(programs[VALUES / "many.f90"], use, env={"MALLOC_PERTURB_": 165})


def test_out_of_memory_is_a_status(programs):
    run("bash", "-c", 'ulimit -v 600000 && exec "$0"', programs[VALUES / "starved.f90"])


def test_the_cache_drops_the_right_handles(tmp_path):
    run(*COMPILE_C, VALUES / "table.c", "-o", tmp_path / "table")
    run(*VALGRIND, tmp_path / "table")


def test_ids_differ_between_processes_and_threads(prefix, tmp_path):
    run(
        *COMPILE_C, "-pthread", VALUES / "ids.c", prefix / "lib/libtbspline_fortran.a", "-o", tmp_path / "ids"
    )
    ids = run(tmp_path / "ids").splitlines() + run(*VALGRIND, tmp_path / "ids").splitlines()
    assert len(ids) == len(set(ids)) == 2 * 3 * 4 * 500


@pytest.mark.parametrize(
    "source",
    files("tests/fortran/*.f90", "tests/abi/*/*.f90", "tests/fortran/values/[ar]*.f90"),
    ids=label,
)
def test_flang(flang_programs, source, tmp_path):
    run(flang_programs[source], cwd=tmp_path)


def test_every_way_to_copy_with_flang(flang_programs):
    """The OpenMP of flang 19 is not finished, and it leaks its temporary for an assignment that overlaps."""
    ways = [way for way in WAYS if "omp_" not in way]
    run(*VALGRIND, "--leak-check=no", flang_programs[VALUES / "copies.f90"], *ways)
