"""The objects that the public functions return, which stand above the engine, the writers and the views."""
