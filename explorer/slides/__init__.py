"""A notebook as slides: live through Voilà, or as static pages.

The paging is our own, because no tool that we found shows live figures offline:

- jupyterlab-rise 0.43.1, with JupyterLab 4.7, fetched fonts from the web and showed no live explorer.
- Voilà 0.5.13's `reveal` template and nbconvert's slides load reveal.js from the web. nbconvert's also have no kernel.
- A local reveal.js fits a slide by scaling it, and Bokeh misplaces its canvas when scaled.
- jupyterlab-deck 0.2.0, which we did not run, is a mode of JupyterLab, so static slides would need a second tool.
"""

# Those that ship with the course. Each is the notebook of that name in `notebooks/decks/`.
DECKS = ("class", "lecture-1", "lecture-2", "lecture-3")
