"""Le and Solomon's light spanners, level by level. The names in `__all__` are the public interface.

Each is imported when it is first used, so that the command can answer before NumPy, NetworkX and Numba have loaded.
"""

from importlib import import_module
from importlib.util import find_spec
from typing import TYPE_CHECKING

__version__ = "0.3.0"

__all__ = [
    "Check",
    "Constants",
    "Fate",
    "GuessWarning",
    "Level",
    "Points",
    "Spanner",
    "Step",
    "audit",
    "examples",
    "explain",
    "explore",
    "greedy_spanner",
    "levels",
    "light_spanner",
    "read",
    "stills",
]

# The public names that are not in `api`.
_MODULE_OF = {
    "Check": "auditing",
    "Constants": "engine.constants",
    "Fate": "engine.fates",
    "GuessWarning": "readers.guesses",
    "Level": "engine.level",
    "Points": "graph.annotated",
    "Spanner": "results.spanner",
    "Step": "engine.steps.grouping",
    "read": "readers",
}

if TYPE_CHECKING:
    from explorer import examples
    from explorer.api import audit, explain, explore, greedy_spanner, levels, light_spanner, stills
    from explorer.auditing import Check
    from explorer.engine.constants import Constants
    from explorer.engine.fates import Fate
    from explorer.engine.level import Level
    from explorer.engine.steps.grouping import Step
    from explorer.graph.annotated import Points
    from explorer.readers import read
    from explorer.readers.guesses import GuessWarning
    from explorer.results.spanner import Spanner
else:
    # Hidden from type checkers, which would otherwise accept any misspelt name.
    def __getattr__(name: str) -> object:
        if name.isidentifier() and not name.startswith("_") and find_spec(f"{__name__}.{name}"):
            return import_module(f"{__name__}.{name}")
        if name not in __all__:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        globals()[name] = getattr(import_module(f"{__name__}.{_MODULE_OF.get(name, 'api')}"), name)
        return globals()[name]


def __dir__() -> list[str]:
    return sorted({*globals(), *__all__})
