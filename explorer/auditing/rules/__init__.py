"""Checks that the construction followed each of its rules. These hold at any constants, so a failure is always a fault.

A checker works out from the records what a step should have done (often named `owed`), and lists the ways in which the
record could differ from it. `auditing/statements.py` says in words what each rule is.
"""
