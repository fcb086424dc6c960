"""The IPython extension that the kernels of live slides load, so that figures know that they are on a slide."""

from explorer.widgets.kernel import declare_front_end


def load_ipython_extension(_shell: object) -> None:
    declare_front_end("slides")
