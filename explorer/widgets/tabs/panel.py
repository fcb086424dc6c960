"""What every tab is, and what the explorer lets it do."""

from collections.abc import Callable
from typing import NamedTuple

import ipywidgets as widgets

from explorer.engine.level import Level
from explorer.widgets.board import Board
from explorer.widgets.status import Status
from explorer.widgets.workbench import Build, Workbench

NO_LEVELS = "There are no levels at these settings."


class Host(NamedTuple):
    board: Board
    status: Status
    workbench: Workbench
    go: Callable[[Level], None]
    open: Callable[..., None]  # a subject, and whether to stay at this level; it raises on bad input
    change: Callable[..., None]  # options, by keyword


class Panel(widgets.VBox):
    """A tab's content. It is made when first opened, and is told of changes only while it shows."""

    build: Build
    level: Level | None

    def __init__(self, host: Host) -> None:
        super().__init__()
        self.host = host

    def follow(self, build: Build, level: Level | None) -> None:
        rebuilt = build is not getattr(self, "build", None)
        self.build, self.level = build, level
        if rebuilt:
            self.rebuilt()
        self.moved()

    def rebuilt(self) -> None:
        """The data or the options have changed."""

    def moved(self) -> None:
        """The level may have changed, or the tab has just been opened."""

    def reflect(self) -> None:
        """A change has failed, so controls go back to what is on show."""

    def leave(self) -> None:
        """Another tab has been opened."""
