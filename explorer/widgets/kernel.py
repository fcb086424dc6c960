"""What the kernel has been asked to run, and by what kind of program."""

import os
from typing import Any

from IPython import get_ipython

# Set for the kernels that serve live slides.
ON_SLIDES = "SPANNER_EXPLORER_SLIDES"


def request() -> dict[str, Any]:
    """The message that the kernel is answering. Empty where there is no kernel."""
    shell = get_ipython()
    return shell.get_parent() if hasattr(shell, "get_parent") else {}


def front_end() -> str:
    """One of: "lab" for JupyterLab and Notebook 7, "slides", "batch" for nbconvert and the like, and "other"."""
    if ON_SLIDES in os.environ:
        return "slides"
    metadata, content = (request().get(part, {}) for part in ("metadata", "content"))
    if "deletedCells" in metadata:
        return "lab"
    unattended = content.get("allow_stdin") is False and "cellId" not in metadata
    # Voilà runs a notebook as nbconvert does, but shows it live.
    return "batch" if unattended and "voila" not in os.environ.get("SERVER_SOFTWARE", "") else "other"
