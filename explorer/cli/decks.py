"""The argument of `present` and `export` that names slides: a notebook, or a deck that ships with the course."""

from argparse import ArgumentParser, Namespace
from pathlib import Path

from explorer.cli.copies import SHIPPED
from explorer.cli.inputs import add_input_arguments
from explorer.outline import new_place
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


def notebook_from(arguments: Namespace) -> Path:
    """The path of the notebook that FILE names, or of the shipped deck."""
    from explorer.slides.outline import read_deck

    for name in vars(arguments).keys() - _FOR_SLIDES_TOO:
        raise ValueError(
            f"The option {name} is for a data file. Slides take their settings from their notebook."
        )
    name = arguments.file
    path = (
        SHIPPED / "decks" / f"{name}.ipynb" if name in DECKS else new_place(Path(name).expanduser()).resolve()
    )
    # A bad notebook is better refused here than on the projector.
    read_deck(path)
    return path
