"""The exercises' tests and hints, and `mark`, which applies them. The questions are in the notebooks."""
