"""The figures that `explorer.course` exports as functions, a file for each. `diagrams/` has those called by name."""
