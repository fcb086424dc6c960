"""The audit's own ways to measure. The engine uses none of them, and they use nothing of the engine."""
