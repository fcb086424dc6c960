"""Small pieces of text and HTML that the tabs, the handout and the site share."""

import base64
from collections.abc import Sequence
from typing import Any

from explorer.engine.problem import Problem
from explorer.graph.annotated import Annotated


def settings(problem: Problem, varied: bool) -> str:
    options = problem.options
    constants = options.constants if isinstance(options.constants, str) else "hand-set"
    k = f", k = {options.k}" if problem.family.uses_k else ""
    values = "" if varied else f", ε = {options.eps:g}{k},"
    return f"The {problem.family.name} family{values} at the {constants} constants."


def remarks(data: Any) -> str:
    """The data's caption and notes, as plain text."""
    return " ".join((data.caption, *data.notes)) if isinstance(data, Annotated) else ""


def table(rows: Sequence[Sequence[str]]) -> str:
    """The first row holds the headings."""
    lines = (
        "".join(f"<{tag}>{cell}</{tag}>" for cell in row)
        for row, tag in zip(rows, ["th"] + ["td"] * (len(rows) - 1), strict=True)
    )
    return f"<table><tr>{'</tr><tr>'.join(lines)}</tr></table>"


def data_url(media_type: str, content: bytes) -> str:
    return f"data:{media_type};base64,{base64.b64encode(content).decode()}"


def download_link(name: str, content: bytes) -> str:
    address = data_url("application/octet-stream", content)
    return f'<a download="{name}" href="{address}" style="text-decoration:underline">Save {name}</a>'
