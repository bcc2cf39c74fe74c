"""The ways to get the library, and how it behaves inside a large program."""

import json
import re
import shutil
import tarfile
from pathlib import Path

import pytest
from support import ROOT, Programs, run
from test_bindings import FUNCTIONS

PROGRAM = ROOT / "tests/c/curves.c"
GUEST = ROOT / "tests/guest"


def defined_symbols(*readelf_arguments):
    rows = (line.split() for line in run("readelf", "-W", *readelf_arguments).splitlines())
    return {r[7] for r in rows if len(r) > 7 and r[4] in ("GLOBAL", "WEAK", "UNIQUE") and r[6] != "UND"}


def pkg_config(env, *options):
    return run("pkg-config", *options, "tbspline", env=env).split()


def static_flags(env):
    flags = pkg_config(env, "--cflags", "--libs", "--static")
    return ["-l:libtbspline.a" if flag == "-ltbspline" else flag for flag in flags]


@pytest.mark.parametrize(("table", "name"), [("--dyn-syms", "libtbspline.so"), ("--syms", "libtbspline.a")])
def test_only_the_interface_is_exported(prefix, table, name):
    assert defined_symbols(table, prefix / "lib" / name) == {f"tbs_{name}" for name in FUNCTIONS}


def test_no_installed_file_names_the_build(prefix, build):
    for path in [*prefix.glob("lib/cmake/*/*"), *prefix.glob("lib/pkgconfig/*")]:
        for place in (ROOT, build, prefix.parent):
            assert f"{place}/" not in path.read_text(), path


def test_command_is_installed(prefix):
    assert run(prefix / "bin/tbspline", "--version").startswith("tbspline 0.")


@pytest.mark.parametrize("static", [False, True])
def test_pkg_config(user_env, tmp_path, static):
    flags = static_flags(user_env) if static else pkg_config(user_env, "--cflags", "--libs")
    run("cc", PROGRAM, *flags, "-lm", "-o", tmp_path / "program")
    run(tmp_path / "program", env=None if static else user_env)


def test_fully_static_program(user_env, tmp_path):
    flags = pkg_config(user_env, "--cflags", "--libs", "--static")
    run("cc", "-static", "-Wl,--fatal-warnings", PROGRAM, *flags, "-o", tmp_path / "program")
    run(tmp_path / "program")


def test_small_program_stays_small(prefix, user_env, tmp_path):
    source = tmp_path / "readme.c"
    source.write_text(re.search(r"^```c\n(.*?)^```", (ROOT / "README.md").read_text(), re.M | re.S)[1])
    run("cc", source, *static_flags(user_env), "-o", tmp_path / "program")
    for program in (tmp_path / "program", Programs(tmp_path / "build", prefix, [source])[source]):
        run(program)
        assert program.stat().st_size < 750_000


def test_static_library_inside_a_shared_one(user_env, tmp_path):
    plugin = tmp_path / "libplugin.so"
    run("cc", "-shared", "-fPIC", "-Wl,-z,defs", PROGRAM, *static_flags(user_env), "-o", plugin)
    run("cc", plugin, "-o", tmp_path / "program")
    run(tmp_path / "program")


def test_host_keeps_its_mathematics(user_env, tmp_path):
    run("cc", "-fno-builtin", GUEST / "mathematics.c", *static_flags(user_env), "-o", tmp_path / "program")
    run(tmp_path / "program")
    imports = re.findall(r"UND (\w+)", run("readelf", "-W", "--dyn-syms", tmp_path / "program"))
    assert {"sqrt", "cbrt", "fma"} <= set(imports)


@pytest.mark.parametrize("lto", ["off", "fat"])
def test_beside_another_rust_library(user_env, prefix, tmp_path, lto):
    other, ours = tmp_path / "libother.a", prefix / "lib/libtbspline.a"
    run("rustc", "-O", f"-Clto={lto}", "--crate-type=staticlib", GUEST / "other.rs", "-o", other)
    for order in ([ours, other], [other, ours]):
        run("cc", GUEST / "both.c", *order, *static_flags(user_env), "-o", tmp_path / "program")
        run(tmp_path / "program")


@pytest.mark.parametrize("generator", ["Ninja", "Unix Makefiles"])
@pytest.mark.parametrize("way", ["add_subdirectory", "FetchContent"])
def test_inside_another_project(repository, fetched, tmp_path_factory, way, generator, quick, say):
    say(f"{way}, {generator}")
    build = tmp_path_factory.mktemp("parent")
    # An earlier fetch may have used the other generator.
    for stale in fetched.glob("*-subbuild/CMakeCache.txt"):
        stale.unlink()
    source = f"-DURL={repository.as_uri()}" if way == "FetchContent" else f"-DFOLDER={fetched}/tbspline-src"
    options = [source, f"-DFETCHCONTENT_BASE_DIR={fetched}"]
    run("cmake", "-G", generator, "-S", GUEST, "-B", build, *options, env=quick)
    run("cmake", "--build", build, env=quick)
    for program in ("static", "shared", "fortran"):
        run(build / f"with_{program}")


def test_version_and_components_are_checked(prefix, tmp_path):
    for i, (request, reason) in enumerate([("99", "version"), ("COMPONENTS Cobol", "NOT FOUND")]):
        lines = ["cmake_minimum_required(VERSION 3.21)", "project(p C)", "find_package(tbspline {} REQUIRED)"]
        (tmp_path / "CMakeLists.txt").write_text("\n".join(lines).format(request))
        found = f"-DCMAKE_PREFIX_PATH={prefix}"
        error = run("cmake", "-S", tmp_path, "-B", tmp_path / str(i), found, fails=True)
        assert reason in " ".join(error.split())


def test_cpack(build, prefix, tmp_path):
    run("cpack", "-B", tmp_path, cwd=build)
    with tarfile.open(next(tmp_path.glob("tbspline-*.tar.gz"))) as archive:
        packed = {Path(*Path(member.name).parts[1:]) for member in archive if not member.isdir()}
    assert packed == {path.relative_to(prefix) for path in prefix.rglob("*") if not path.is_dir()}


def test_cargo_package(tmp_path, quick, say):
    """Checks the unpacked archives. Cargo's own check may use a cached crate of the same version."""
    members = json.loads(run("cargo", "metadata", "--no-deps", "--format-version=1", cwd=ROOT))["packages"]
    crates = {m["name"]: f"{m['name']}-{m['version']}" for m in members if m["publish"] != []}
    options = ["--locked", "--allow-dirty", "--no-verify", f"--target-dir={tmp_path}/target"]
    run("cargo", "package", *options, *(f"--package={name}" for name in crates), cwd=ROOT)
    for folder in crates.values():
        run("tar", "-xmf", f"target/package/{folder}.crate", cwd=tmp_path)
    shutil.copy(ROOT / "Cargo.lock", tmp_path)
    (tmp_path / "Cargo.toml").write_text(
        f'[workspace]\nresolver = "3"\nmembers = {json.dumps(list(crates.values()))}\n[patch.crates-io]\n'
        + "".join(f'{name} = {{ path = "{folder}" }}\n' for name, folder in crates.items())
    )
    say("compiling the packaged crates")
    run("cargo", "build", "--release", "--workspace", cwd=tmp_path, env=quick)


def test_crate_depends_on_the_core_by_git(repository, tmp_path, quick):
    (tmp_path / "src").mkdir()
    shutil.copy(GUEST / "main.rs", tmp_path / "src")
    shutil.copy(ROOT / "Cargo.lock", tmp_path)
    (tmp_path / "Cargo.toml").write_text(
        '[package]\nname = "outside"\nedition = "2024"\n[workspace]\n'
        f'[dependencies]\ntbspline-core = {{ git = "{repository.as_uri()}" }}\n'
    )
    assert run("cargo", "run", "--release", "--quiet", cwd=tmp_path, env=quick) == "16\n"


def test_cargo_installs_the_command_by_git(repository, tmp_path, quick, say):
    say("installing the command with cargo")
    source = ["--locked", "--git", repository.as_uri(), "tbspline-cli"]
    run("cargo", "install", "--root", tmp_path, *source, cwd=tmp_path, env=quick)
    run(tmp_path / "bin/tbspline", "circle", "--radius", "2", "-o", "circle.json", cwd=tmp_path)
    rows = run(tmp_path / "bin/tbspline", "eval", "circle.json", "--at", "0", cwd=tmp_path).splitlines()
    assert [float(cell) for cell in rows[1].split(",")] == pytest.approx([0, 2, 0], abs=1e-14)
