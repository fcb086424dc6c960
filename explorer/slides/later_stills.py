"""The IPython extension by which an explorer on a slide also outputs stills of its later beats, for the PDF."""

from typing import Any

from IPython.core.formatters import BaseFormatter

LATER_STILLS = "application/vnd.spanner-explorer.later-stills+json"


class _Formatter(BaseFormatter):
    format_type: Any = LATER_STILLS
    print_method: Any = "_repr_later_stills_"
    _return_type: Any = list


def load_ipython_extension(shell: Any) -> None:
    shell.display_formatter.formatters[LATER_STILLS] = _Formatter(parent=shell.display_formatter)
