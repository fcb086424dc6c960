"""Frames as SVG, with no browser: for outputs that outlive their kernel, and for papers and slides."""
