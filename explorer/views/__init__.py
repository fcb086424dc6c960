"""Frames on a page: the Bokeh figures, the player that feeds them, and the handout. They hold no algorithm."""
