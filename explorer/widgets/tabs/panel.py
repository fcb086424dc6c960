"""`Panel`, the base class of the tabs that need the kernel."""

from collections.abc import Callable
from typing import NamedTuple

import ipywidgets as widgets

from explorer.widgets.builds import Build, BuildCache
from explorer.widgets.player import PlayerWidget
from explorer.widgets.status import Status


class Host(NamedTuple):
    """The parts of the explorer that a panel may use."""

    player: PlayerWidget
    status: Status
    builds: BuildCache
    open: Callable[..., None]  # shows a dataset, and with `stay` keeps the place; it raises on bad input
    change: Callable[..., None]  # changes the options given by keyword


class Panel(widgets.VBox):
    """A tab's content, made when it is first opened. Its hooks are called only while it shows."""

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
