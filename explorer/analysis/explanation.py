"""Where the pickles of release 0.2 look for `Explanation`. Nothing in the package imports this."""

from explorer.results.explanation import Explanation, _left_behind

__all__ = ["Explanation", "_left_behind"]
