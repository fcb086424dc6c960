"""The course's notebooks, in reading order."""

from pathlib import Path, PurePosixPath

# From the folder of the notebooks, without the suffix.
ORDER = (
    "tour",
    "lessons/01-spanners",
    "lessons/02-results",
    "lessons/03-hierarchy",
    "lessons/04-potential",
    "lessons/05-algorithm",
    "lessons/06-guarantees",
    "lessons/07-lightness",
    "lessons/08-stretch",
    "lessons/09-running-time",
    "lessons/10-families",
    "reference/proof-map",
    "labs/your-data",
    "labs/constants",
    "reference/paper-notes",
    "reference/notation",
)
PATHS = {PurePosixPath(path).name: path for path in ORDER}  # by name, which is also that of the site's page


def place_of(notebook: Path) -> str:
    """Its path in a folder of notebooks. One of the course's keeps its subfolder, which its links rely on."""
    place = f"{notebook.resolve().parent.name}/{notebook.stem}"
    return f"{place}{notebook.suffix}" if place in ORDER else notebook.name
