"""Sparse spanner algorithms (section 1.4), one to a file, behind the interface in `contract`."""
