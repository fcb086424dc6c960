"""What every tab of the kernel's is, and what the explorer lets it do."""

from collections.abc import Callable
from typing import NamedTuple

import ipywidgets as widgets

from explorer.widgets.player import PlayerWidget
from explorer.widgets.status import Status
from explorer.widgets.workbench import Build, Workbench


class Host(NamedTuple):
    player: PlayerWidget
    status: Status
    workbench: Workbench
    open: Callable[..., None]  # a subject, and whether to stay at this place; it raises on bad input
    change: Callable[..., None]  # options, by keyword


class Panel(widgets.VBox):
    """A tab's content. It is made when first opened, and is told of changes only while it shows."""

    build: Build

    def __init__(self, host: Host) -> None:
        super().__init__()
        self.host = host

    def follow(self, build: Build) -> None:
        rebuilt = build is not getattr(self, "build", None)
        self.build = build
        if rebuilt:
            self.rebuilt()
        self.shown()

    def rebuilt(self) -> None:
        """The data or the options have changed."""

    def shown(self) -> None:
        """The tab has just been opened, or rebuilt."""

    def moved(self) -> None:
        """The place on the timeline has changed."""

    def reflect(self) -> None:
        """A change has failed, so controls go back to what is on show."""

    def leave(self) -> None:
        """Another tab has been opened."""
