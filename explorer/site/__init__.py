"""The course and the gallery as static pages. The notebooks are their only source."""
