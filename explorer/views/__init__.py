"""Draws frames: live with Bokeh (`player/`), as SVG (`stills/`), and in pages that need no Python."""
