"""Le and Solomon's light spanners, level by level. The names in `__all__` are the public interface."""

from explorer import examples
from explorer.analysis.audit import Check
from explorer.api import audit, explain, explore, greedy_spanner, levels, light_spanner, stills
from explorer.engine.constants import Constants
from explorer.engine.fates import Fate
from explorer.engine.level import Level
from explorer.engine.spanner import Spanner
from explorer.engine.steps.grouping import Step
from explorer.graph.annotated import Points
from explorer.readers import read

__version__ = "0.2.0"

__all__ = [
    "Check",
    "Constants",
    "Fate",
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
