"""Where the pickles of release 0.2 look for `Spanner`. Nothing in the package imports this."""

from explorer.results.spanner import Spanner

__all__ = ["Spanner"]
