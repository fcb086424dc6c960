"""What we add to the paper: the guard, the certified constants, and pruning."""
