"""The baselines, and comparisons with them."""
