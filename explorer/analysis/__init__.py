"""Measurements of a run: the audit, explanations, baselines and sweeps."""
