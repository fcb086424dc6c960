"""The drawing parts that the figures of the proof are made of. They need no script, no Bokeh and no kernel.

`parts.py` has the colours and the shapes. `beats.py` puts shapes together into a `Drawing`, which builds up a press at
a time. `payment.py` draws what a merge releases, for the course and for a tap on a cluster in the explorer.
"""
