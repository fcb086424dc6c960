"""The numbers that drive the construction: the proof's, or small ones that make the steps visible."""

import math
from dataclasses import dataclass
from numbers import Real

G = 31  # Lemma 4.21
NAMED_CONSTANTS = ("visible", "certified", "proven")


def is_number(value: object) -> bool:
    return isinstance(value, Real) and not isinstance(value, bool)


@dataclass(frozen=True)
class Constants:
    """The construction's constants, set by hand. The defaults are the visible ones at ε = 1/4.

    Attributes
    ----------
    ratio : float
        L(i−1) / L(i), in (0, 1/2]; the paper's ε. Edges up to w̄ / ratio are light.
    band_width : float
        ψ, in (0, 1]: a band holds weights within a factor 1 + ψ. It is also the cone SSA's angle.
    high_degree : float
        A node with at least this many band edges is high.
    g : float
        The bound of property P3. It records what the other values were derived from; no step reads it.
    removable_slack : float, optional
        An edge is removable when its tree path is within t(1 + removable_slack) of its weight.
        The default is the promised stretch.
    """

    ratio: float = 0.25
    band_width: float = 0.25
    high_degree: float = 8
    g: float = G
    removable_slack: float | None = None

    def __post_init__(self) -> None:
        slack = 0.0 if self.removable_slack is None else self.removable_slack
        for name, value, allowed, fits in (
            ("ratio", self.ratio, "above 0 and at most 1/2", lambda x: 0 < x <= 0.5),
            ("band_width", self.band_width, "above 0 and at most 1", lambda x: 0 < x <= 1),
            ("high_degree", self.high_degree, "at least 1", lambda x: x >= 1),
            ("g", self.g, "finite and at least 1", lambda x: 1 <= x < math.inf),
            ("removable_slack", slack, "finite and not negative, or None", lambda x: 0 <= x < math.inf),
        ):
            if not (is_number(value) and fits(value)):
                raise ValueError(f"Constants: {name} is {value!r}. It must be {allowed}.")

    @classmethod
    def paper(cls, ratio: float) -> "Constants":
        """The paper's formulas at its ε = `ratio`. The clustering lemmas apply up to 1/256."""
        cls(ratio)
        return cls(ratio, ratio, 2 * G / ratio, G, 6 * G * ratio)

    @classmethod
    def visible(cls, eps: float) -> "Constants":
        """What `constants="visible"` means at this ε."""
        return cls(min(eps, 0.25), eps, math.ceil(2 / eps))

    @property
    def hierarchies(self) -> int:
        """μ of Definition 4.2."""
        # Rounding must not turn log₂ 8 into 4 hierarchies.
        return max(1, math.ceil(-math.log(self.ratio) / math.log1p(self.band_width) - 1e-9))
