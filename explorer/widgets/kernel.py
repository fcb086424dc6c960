"""Finds out what kind of program is running this kernel, since each shows widgets in its own way."""

import os
from typing import Any

from IPython import get_ipython

_declared = ""


def declare_front_end(name: str) -> None:
    """For a front end that `front_end` could not recognise by its messages."""
    global _declared
    _declared = name


def request() -> dict[str, Any]:
    """The message that the kernel is answering. Empty where there is no kernel."""
    shell = get_ipython()
    return shell.get_parent() if hasattr(shell, "get_parent") else {}


def front_end() -> str:
    """One of: "lab" for JupyterLab and Notebook 7, "slides", "batch" for nbconvert and the like, and "other"."""
    if _declared:
        return _declared
    metadata, content = (request().get(part, {}) for part in ("metadata", "content"))
    if "deletedCells" in metadata:
        return "lab"
    unattended = content.get("allow_stdin") is False and "cellId" not in metadata
    # Voilà runs a notebook as nbconvert does, but shows it live.
    return "batch" if unattended and "voila" not in os.environ.get("SERVER_SOFTWARE", "") else "other"
