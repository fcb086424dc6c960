import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

import explorer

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


@pytest.fixture
def install(tmp_path):
    """A copy of the package, with a kernel that takes a helper from another folder."""
    ignored = shutil.ignore_patterns("__pycache__")
    package = shutil.copytree(Path(explorer.__file__).parent, tmp_path / "explorer", ignore=ignored)
    (package / "engine" / "probe.py").write_text(PROBE)
    (package / "search" / "helper.py").write_text(HELPER.format(1))
    return package


def run(install, **variables):
    environment = {name: value for name, value in os.environ.items() if name != "NUMBA_CACHE_DIR"}
    command = [sys.executable, "-B", "-c", RUN]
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
