"""Stills: frames as SVG, drawn with no browser. They are for saved notebooks, the site, papers and slides."""
