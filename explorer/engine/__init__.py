"""The construction of sections 3 to 6 of the paper."""
