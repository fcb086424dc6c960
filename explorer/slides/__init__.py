"""A notebook as slides: live through Voilà, or as static pages."""

# Those that ship with the course. Each is the notebook of that name in `notebooks/decks/`.
DECKS = ("class", "lecture-1", "lecture-2", "lecture-3")
