"""Checks of the paper's bounds, a few lemmas to a file. docs/audit.md derives the constants.

Most bounds are proven only under hypotheses, such as a very small ε. They are measured on every run, but a failure is a
fault only if the run meets those hypotheses. `auditing/statements.py` says in words what each claim is.
"""
