import errno
import os
import shutil
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest
from filelock import FileLock

import explorer
from explorer.cli import main
from explorer.examples import load
from explorer.graph import compiled
from tests.benchmarks.shapes import SHAPES

PROBE = """
from explorer.graph.compiled import kernel
from explorer.search.helper import number

@kernel
def probe():
    return number()
"""
HELPER = "from explorer.graph.compiled import inner\n\n@inner\ndef number():\n    return {}\n"
RUN = """
from explorer.engine.probe import probe
from explorer.graph.compiled import on_compiling
with on_compiling(lambda: print("compiled", end=" ")):
    print(probe())
"""
# Renames some of Numba's private names wherever it uses them, as a later release might, and prints our warnings.
RENAMING = r"""
import re, warnings
from importlib.machinery import SourceFileLoader
load, names = SourceFileLoader.get_code, re.compile(rb"\b(%s)\b")

def get_code(loader, module):
    if module.startswith("numba.") and names.search(source := loader.get_data(loader.path)):
        return compile(names.sub(rb"\1_renamed", source), loader.path, "exec")
    return load(loader, module)

SourceFileLoader.get_code = get_code
warnings.showwarning = lambda message, *_: print(*re.findall(r"so (.*?)\.", str(message)), end="; ")
"""


@pytest.fixture
def install(tmp_path):
    """A copy of the package, with a kernel that takes a helper from another folder."""
    ignored = shutil.ignore_patterns("__pycache__")
    package = shutil.copytree(Path(explorer.__file__).parent, tmp_path / "explorer", ignore=ignored)
    (package / "engine" / "probe.py").write_text(PROBE)
    (package / "search" / "helper.py").write_text(HELPER.format(1))
    return package


def run(install, before="", **variables):
    environment = {name: value for name, value in os.environ.items() if name != "NUMBA_CACHE_DIR"}
    command = [sys.executable, "-B", "-c", before + RUN]
    return subprocess.check_output(
        command, cwd=install.parent, env=environment | variables, text=True
    ).strip()


def test_a_change_to_a_helper_in_another_file_compiles_again(install):
    assert [run(install), run(install)] == ["compiled 1", "1"]
    (install / "search" / "helper.py").write_text(HELPER.format(2))
    assert run(install) == "compiled 2"


def test_an_install_that_cannot_be_written_to_caches_at_home_or_not_at_all(install, tmp_path):
    # A file in the folder's place stops even root.
    blocked = [folder / "__pycache__" for folder in {path.parent for path in install.rglob("*.py")}]
    for path in blocked:
        path.touch()
    home = {"HOME": str(tmp_path / "home"), "XDG_CACHE_HOME": str(tmp_path / "home")}
    assert [run(install, **home), run(install, **home)] == ["compiled 1", "1"]
    assert run(install, **dict.fromkeys(home, str(blocked[0]))) == "compiled 1"


@pytest.mark.parametrize(
    "names", ["_cache|_numba_type_", "_cache_file|_nrt|no_cfunc_wrapper", "FunctionCache|CPUTargetOptions"]
)
def test_without_numbas_private_names_the_result_is_right_and_a_warning_says_what_is_lost(install, names):
    *warnings, result = run(install, RENAMING % names).split("; ")
    assert (set(warnings), result) == (
        {"compiled code is not cached", "compiled loops are slower"},
        "compiled 1",
    )
    # Numba's own cache would now give the old helper's number.
    (install / "search" / "helper.py").write_text(HELPER.format(2))
    assert run(install, RENAMING % names).endswith("; compiled 2")


def test_the_installed_numba_has_every_private_name(install):
    assert run(install, PYTHONWARNINGS="error::RuntimeWarning") == "compiled 1"


def total(values):
    return values.sum()


def test_a_loop_is_compiled_for_a_large_input_or_after_long_use_and_then_always(tmp_path, monkeypatch):
    monkeypatch.delenv(compiled.ALWAYS_COMPILE)
    monkeypatch.setattr("numba.config.CACHE_DIR", str(tmp_path))
    monkeypatch.setattr(compiled, "KERNELS", [])

    def compiles(loop, size):
        result = loop(np.ones(size))
        assert (result, type(result)) == (size, float)
        return bool(loop.compiled.overloads)

    first, second, third = (compiled.Kernel(total) for _ in range(3))
    assert not compiles(first, 100)
    with monkeypatch.context() as patch:
        patch.setattr(compiled, "_SECONDS_UNCOMPILED", 0)
        patch.setattr(first.files, "save", lambda *_: None)
        first._seconds_uncompiled += 1e-9  # some clocks are too coarse to have seen the first call
        assert compiles(first, 100)
    assert [compiles(second, 100), compiles(second, 100_000)] == [False, True]
    assert compiles(third, 100)
    assert third.compiled.stats.cache_hits


@pytest.fixture
def new_loop(tmp_path, monkeypatch):
    """Makes the same kernel afresh, as each new process would, with a cache of its own."""
    monkeypatch.setattr("numba.config.CACHE_DIR", str(tmp_path))
    monkeypatch.setattr(compiled, "KERNELS", [])
    return lambda: compiled.Kernel(total)


def test_a_damaged_cache_is_ignored_and_mended(new_loop, tmp_path):
    new_loop()(np.ones(3))
    (path,) = (path for path in tmp_path.rglob("*") if path.is_file())
    whole = path.read_bytes()
    middle = len(whole) // 2
    for damaged in (b"", whole[:40], whole[:middle], whole[:middle] + b"damage" + whole[middle + 6 :]):
        path.write_bytes(damaged)
        first, second = new_loop(), new_loop()
        assert not first.is_cached()
        assert first(np.ones(3)) == second(np.ones(3)) == 3
        assert [bool(each.compiled.stats.cache_hits) for each in (first, second)] == [False, True]


def test_a_full_disk_loses_only_the_cache_and_compile_says_so(new_loop, tmp_path, monkeypatch, capsys):
    def full(_):
        raise OSError(errno.ENOSPC, "No space left on device")

    monkeypatch.setattr(os, "fsync", full)
    monkeypatch.setattr("explorer.cli.warm_up._compile", lambda: print(new_loop()(np.ones(3))))
    assert main(["compile"]) == 0
    result, message = capsys.readouterr().out.splitlines()
    assert result == "3.0"
    assert "could be saved" in message
    assert [path for path in tmp_path.rglob("*") if path.is_file()] == []


def test_the_background_process_ends_when_nobody_reads_it_and_does_not_wait_on_its_input(tmp_path):
    """On Windows, a thread that waits on standard input can hang the import of NumPy."""
    program = """
import sys, time
from explorer.cli import warm_up
sys.stdin.close()
warm_up._compile = lambda: time.sleep(600)
warm_up._in_background(sys.argv[1])
"""
    with subprocess.Popen(
        [sys.executable, "-c", program, tmp_path / "lock"], stdout=subprocess.PIPE
    ) as process:
        try:
            assert process.stdout.read(3) == b"..."
            process.stdout.close()
            assert process.wait(60) == 0
        finally:
            process.kill()


def test_only_one_process_fills_a_cache_in_the_background(tmp_path):
    command = [sys.executable, "-m", "explorer.cli.warm_up", tmp_path / "lock"]
    with (
        FileLock(tmp_path / "lock"),
        subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE) as second,
    ):
        assert b"could not be acquired" in second.stderr.read()


def test_every_loop_gives_the_same_results_uncompiled(monkeypatch):
    # With these limits a few points take the code for thousands.
    monkeypatch.setattr("explorer.engine.base.bounded_degree._MOST_POINTS_UNSHARED", 0)
    monkeypatch.setattr("explorer.engine.base.bounded_degree._SHARING", 0.01)
    monkeypatch.setattr("explorer.search.point_network._FEWEST_POINTS", 0)
    monkeypatch.setattr("explorer.search.point_network._QUICK", 20)
    monkeypatch.setattr("explorer.search.point_network.PAIRS_WORTH_A_THREAD", 5)
    monkeypatch.setattr("explorer.auditing.measures.growing_graph.MOST_PLAIN_WORK", 0)
    runs = [
        *((load(name), {}) for name in ("tangle", "every-step", "halperin-zwick", "islands", "planar-grid")),
        (load("dense-network"), {"constants": "certified"}),
        (SHAPES["square"](30), {"constants": "certified", "family": "general", "k": 3}),
        (load("step-4"), {"constants": "proven"}),
        (SHAPES["two rows"](40), {"family": "unit-disk", "radius": 1.001, "prune": True}),
        (SHAPES["two rows"](8), {"eps": 1e-12}),
        (np.random.default_rng(0).random((14, 4)), {"eps": 0.9}),
    ]

    def results():
        spanners = [explorer.light_spanner(data, **options) for data, options in runs]
        checks = [repr(check) for check in explorer.audit(load("halperin-zwick"))]
        return checks, [(s.input_edges.tolist(), s.fates.tolist(), s.measure_stretch()) for s in spanners]

    expected, uncompiled = results(), set()
    monkeypatch.setattr(compiled.Kernel, "_wants_compiled", lambda loop, _: uncompiled.add(loop))
    assert results() == expected
    assert [loop.function.__name__ for loop in compiled.KERNELS if loop not in uncompiled] == []


def test_after_compile_nothing_is_left_to_compile():
    """It shares the other tests' cache, so it compares the versions of each loop that are in memory."""
    program = """
import numpy as np, explorer, explorer.cli
from explorer.graph.compiled import KERNELS

def versions():
    return {(loop.function, types) for loop in KERNELS for types in loop.compiled.signatures}

explorer.cli.main(["compile"])
before = versions()
for name in explorer.examples.names():
    app = explorer.explore(explorer.examples.load(name))
    app.show(stage="contraction")
    app._player.hear({"kind": "hello", "view": ""})
explorer.greedy_spanner(np.random.default_rng(0).random((50, 3)), 2).measure_stretch()
explorer.light_spanner(np.random.default_rng(0).random((1600, 2)))._repr_html_()
explorer.light_spanner(explorer.examples.load("town-and-trail"), constants="certified")
explorer.auditing.measures.growing_graph.MOST_PLAIN_WORK = 0
explorer.audit(explorer.examples.load("tangle"))
assert versions() == before, versions() - before
# Otherwise each notebook would start to compile in the background, for ever.
assert not (left := [each.function for each in KERNELS if not (each.compiled.signatures and each.is_cached())]), left
"""
    subprocess.run([sys.executable, "-c", program], check=True)
