"""What is drawn and said at each moment of a run, as plain data. Nothing here needs Bokeh or a browser.

Start with `frame.py`, which defines the data, and `frameset.py`, which puts a hierarchy's frames in order.
"""
