"""The course and the gallery as static web pages, made by running the notebooks. Start with `building.py`."""
