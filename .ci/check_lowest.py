"""Fails unless each lower bound in pyproject.toml is what is installed. uv passes over a bound that cannot be met."""

import sys
import tomllib
from importlib.metadata import version
from pathlib import Path

from packaging.requirements import Requirement
from packaging.version import Version

project = tomllib.loads(Path("pyproject.toml").read_text(encoding="utf-8"))["project"]
wrong = [
    f"{needed.name} is {version(needed.name)}, not {bound.version}"
    for needed in map(Requirement, project["dependencies"] + project["optional-dependencies"]["files"])
    for bound in needed.specifier
    if bound.operator == ">=" and Version(version(needed.name)) != Version(bound.version)
]
sys.exit("\n".join(wrong) or None)
