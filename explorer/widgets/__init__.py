"""The ipywidgets controls around the views."""
