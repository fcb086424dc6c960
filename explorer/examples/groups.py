"""The examples by what they are for. The explorer's menu, the site's gallery and docs/teaching.md follow this."""

GROUPS = {
    "Start here": ("tangle", "winding-road", "dense-network", "spiral-galaxy", "town-and-trail"),
    "Why the paper wins": ("tall-ladder-small", "tall-ladder", "ladder"),
    "Real data": ("us-airports", "les-miserables"),
    "Families of graphs": ("random-graph", "random-points", "sensor-field", "planar-grid"),
    "The clustering steps": (
        "running-example",
        "every-step",
        "step-1",
        "step-2",
        "step-3",
        "step-4",
        "step-5a",
        "step-5b",
    ),
    "The sparse spanner algorithms": ("halperin-zwick", "cones", "keep-all"),
    "Why each rule is there": ("removable", "lone-hub", "horseshoe"),
    "Extreme cases": ("degenerate", "high-girth", "islands", "proven-scale"),
}
