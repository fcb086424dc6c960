"""Questions put to a finished run: why an edge was kept, where a potential comes from, and how baselines compare.

These modules return plain data and sentences, which the frames, the widgets and `explorer.explain` show. The checks of
a run's correctness are apart, in `explorer.auditing`.
"""
