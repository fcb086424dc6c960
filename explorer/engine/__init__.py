"""The construction of sections 3 to 6 of the paper, a part to a file, and its results: `Level` and `Spanner`."""
