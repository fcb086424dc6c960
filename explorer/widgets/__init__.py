"""The explorer in a notebook: the ipywidgets round the player, and the kernel's side of it. Start with `app.py`."""
