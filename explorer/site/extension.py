"""The IPython extension that the site loads into the kernels that run its notebooks.

It adds one kind of output, `PAGE`. An object that has a method `_repr_page_` then also outputs what a static page
needs to make it interactive, just as `_repr_html_` gives HTML. `site/page.py` says what that may hold. No other
kernel calls the method, so nobody else pays for working out every state of a figure.
"""

from typing import Any

from IPython.core.formatters import BaseFormatter

PAGE = "application/vnd.spanner-explorer.page+json"


class _PageFormatter(BaseFormatter):
    format_type: Any = PAGE
    print_method: Any = "_repr_page_"
    _return_type: Any = dict


def load_ipython_extension(shell: Any) -> None:
    shell.display_formatter.formatters[PAGE] = _PageFormatter(parent=shell.display_formatter)
