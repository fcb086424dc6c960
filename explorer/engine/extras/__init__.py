"""What we add to the paper: the guard, and pruning."""
