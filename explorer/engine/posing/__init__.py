"""What is asked of the engine: the options, and the problem that they pose with the data."""
