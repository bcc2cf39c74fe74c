import fcntl
import os
import shutil
import sys

import pytest
from support import ROOT, need, run, skip

# The tests that use one of these fixtures write to one build folder, so they run in one process.
SERIAL = {"quick", "demo_output"}


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    # Julia's tests are the longest. Started last, they would leave the other cores idle.
    items.sort(key=lambda item: "julia" not in item.fixturenames)
    for item in items:
        for fixture in SERIAL.intersection(item.fixturenames):
            item.add_marker(pytest.mark.xdist_group(fixture))


@pytest.fixture(scope="session")
def once(tmp_path_factory):
    """Gives a folder that all test processes share. The first to ask fills it, and the others wait."""
    base = tmp_path_factory.getbasetemp()
    if "PYTEST_XDIST_WORKER" in os.environ:
        base = base.parent

    def filled(name, fill):
        folder, done = base / name, base / f"{name}.done"
        with open(base / f"{name}.lock", "w") as lock:
            fcntl.flock(lock, fcntl.LOCK_EX)
            if not done.exists():
                fill(folder)
                done.touch()
        return folder

    return filled


@pytest.fixture(scope="session")
def say(pytestconfig):
    """Tells the reader what a long step is doing."""
    plugins = pytestconfig.pluginmanager

    def write(text):
        with plugins.get_plugin("capturemanager").global_and_fixture_disabled():
            print(f" [{text}] ", end="", file=sys.stderr, flush=True)

    return write


@pytest.fixture(scope="session")
def quick(tmp_path_factory):
    """An environment for tests that need a build of their own: unoptimized, and sharing the dependencies."""
    folder = tmp_path_factory.mktemp("cargo")
    yield {
        "CARGO_TARGET_DIR": folder,
        "CARGO_BUILD_TARGET": run("rustc", "--print", "host-tuple").strip(),
        "CARGO_PROFILE_RELEASE_OPT_LEVEL": 0,
        "CARGO_PROFILE_RELEASE_CODEGEN_UNITS": 16,
        "CARGO_PROFILE_RELEASE_LTO": "false",
        "RUSTFLAGS": "--cfg tbspline_no_avx512 --cfg tbspline_no_avx2",
    }
    shutil.rmtree(folder)


@pytest.fixture(scope="session")
def repository(tmp_path_factory):
    """A git repository of the work tree as it is now."""
    copy = tmp_path_factory.mktemp("repository")
    for name in run("git", "ls-files", "-z", "-co", "--exclude-standard", cwd=ROOT).split("\0"):
        if (ROOT / name).is_file():
            (copy / name).parent.mkdir(parents=True, exist_ok=True)
            shutil.copy2(ROOT / name, copy / name)
    run("git", "init", "-q", "-b", "main", cwd=copy)
    run("git", "add", ".", cwd=copy)
    identity = ["-c", "user.name=test", "-c", "user.email=test@localhost", "-c", "commit.gpgsign=false"]
    run("git", *identity, "commit", "-qm", "Snapshot", cwd=copy)
    return copy


@pytest.fixture(scope="session")
def fetched(repository, quick, tmp_path_factory):
    """The folder in which FetchContent has cloned the repository, as tbspline-src.

    Every unoptimized CMake build uses that clone, so cargo compiles the library once for all of them.
    """
    folder = tmp_path_factory.mktemp("fetched")
    options = [f"-DURL={repository.as_uri()}", f"-DFETCHCONTENT_BASE_DIR={folder}"]
    run("cmake", "-S", ROOT / "tests/guest", "-B", tmp_path_factory.mktemp("fetching"), *options, env=quick)
    return folder


@pytest.fixture(scope="session")
def build(once, say):
    strict = "-Wall -Wextra -pedantic -Werror"
    flags = [f"-DCMAKE_C_FLAGS={strict}", f"-DCMAKE_Fortran_FLAGS={strict} -std=f2008"]

    def make(folder):
        say("building the package, which takes a few minutes the first time")
        run("cmake", "-S", ROOT, "-B", folder, "-DCMAKE_INSTALL_LIBDIR=lib", "-DTBSPLINE_FORTRAN=ON", *flags)
        run("cmake", "--build", folder)

    return once("build", make)


@pytest.fixture(scope="session")
def prefix(build, once):
    """The installed package, moved after its installation."""

    def install(place):
        run("cmake", "--install", build, "--prefix", place / "installed")
        (place / "installed").rename(place / "moved")

    return once("package", install) / "moved"


@pytest.fixture(scope="session")
def user_env(prefix):
    """The environment of someone who has installed the package."""
    return {
        "PATH": f"{prefix}/bin:{os.environ['PATH']}",
        "PKG_CONFIG_PATH": prefix / "lib/pkgconfig",
        "LD_LIBRARY_PATH": prefix / "lib",
        "CMAKE_PREFIX_PATH": prefix,
    }


@pytest.fixture(scope="session")
def julia(prefix, tmp_path_factory):
    """Runs Julia with the installed package, which must find its library by itself."""
    command = os.environ.get("JULIA") or shutil.which("julia")
    if not command:
        skip("there is no Julia: put one on PATH or in JULIA, or run scripts/install-julia")
    env = {
        "JULIA_LOAD_PATH": f"{prefix}/share/tbspline/julia:@stdlib",
        "JULIA_DEPOT_PATH": f"{tmp_path_factory.mktemp('depot')}:",
        "TBSPLINE_LIBRARY": "",
    }

    def start(*arguments, cwd=None, fails=False, **more):
        return run(command, "--startup-file=no", *arguments, cwd=cwd, env={**env, **more}, fails=fails)

    return start


@pytest.fixture(scope="session")
def llvm_options():
    """CMake's options for LLVM's compilers and linker."""
    need("clang", "clang++", "flang-new-19", "ld.lld", "llvm-objcopy")
    compilers = {"C": "clang", "CXX": "clang++", "Fortran": "flang-new-19"}
    return [
        *(f"-DCMAKE_{language}_COMPILER={name}" for language, name in compilers.items()),
        *(f"-DCMAKE_{kind}_LINKER_FLAGS=-fuse-ld=lld" for kind in ("EXE", "SHARED")),
        f"-DCMAKE_LINKER={shutil.which('ld.lld')}",
    ]


@pytest.fixture(scope="session")
def llvm_prefix(llvm_options, fetched, quick, tmp_path_factory, say):
    """The package as clang, flang and lld build it."""
    say("building the package with clang, flang and lld")
    build, prefix = tmp_path_factory.mktemp("llvm-build"), tmp_path_factory.mktemp("llvm")
    options = ["-DCMAKE_INSTALL_LIBDIR=lib", "-DTBSPLINE_FORTRAN=ON", "-DTBSPLINE_COMMAND=OFF", *llvm_options]
    run("cmake", "-G", "Ninja", "-S", fetched / "tbspline-src", "-B", build, *options, env=quick)
    run("cmake", "--build", build, env=quick)
    run("cmake", "--install", build, "--prefix", prefix)
    return prefix
