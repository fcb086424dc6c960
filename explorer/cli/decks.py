"""The argument of `present` and `export` that names slides: a notebook, or a deck that ships with the course."""

import tempfile
from argparse import ArgumentParser, Namespace
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from explorer.cli.copies import SHIPPED
from explorer.cli.inputs import add_input_arguments
from explorer.slides import DECKS

_FOR_SLIDES_TOO = ("run", "file", "example", "output", "folder", "port", "no_browser")


def add_subject_arguments(parser: ArgumentParser) -> None:
    """Add the arguments that say what to show: a data file, an example, a notebook or a deck."""
    add_input_arguments(parser, or_example=True)
    parser.epilog = (
        f"For slides, give as FILE a notebook (.ipynb), or one of the course's decks: {', '.join(DECKS)}."
    )


def names_slides(arguments: Namespace) -> bool:
    """Whether FILE names a notebook or a deck. A data file that has the name of a deck is still a data file."""
    name = arguments.file or ""
    return name.lower().endswith(".ipynb") or (name in DECKS and not Path(name).is_file())


@contextmanager
def notebook_from(arguments: Namespace) -> Iterator[Path]:
    """The path of the notebook that FILE names. For a deck, it is a temporary one assembled from the lessons."""
    import nbformat

    from explorer.slides.decks import assemble
    from explorer.slides.outline import read_deck

    for name in vars(arguments).keys() - _FOR_SLIDES_TOO:
        raise ValueError(
            f"The option {name} is for a data file. Slides take their settings from their notebook."
        )
    if arguments.file not in DECKS:
        path = Path(arguments.file).expanduser().resolve()
        # A bad notebook is better refused here than on the projector.
        read_deck(path)
        yield path
        return
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / f"{arguments.file}.ipynb"
        nbformat.write(assemble(DECKS[arguments.file], SHIPPED), path)
        yield path
