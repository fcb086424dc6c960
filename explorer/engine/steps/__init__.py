"""The five clustering steps of section 6, one to a file. Each extends the same `Grouping`."""
