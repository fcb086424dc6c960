"""The steps inside a level: a slider, the pseudocode with its current line lit, and a sentence."""

from html import escape

import ipywidgets as widgets

from explorer.analysis.narration import narrate
from explorer.analysis.stages import SCRIPT, Stage
from explorer.widgets.rows import Rows
from explorer.widgets.scrubber import SLIDER
from explorer.widgets.tabs.panel import NO_LEVELS, Host, Panel


def _line(stage: Stage) -> str:
    title, line = SCRIPT[stage]
    name = f"<i>{title}</i>" if stage.in_prologue else f"<b>{title}</b>"
    return f'<span style="flex:0 0 8.2em">{name}</span><span>{escape(line)}</span>'


class Steps(Panel):
    def __init__(self, host: Host) -> None:
        super().__init__(host)
        options = [(stage.title, stage) for stage in Stage]
        self.slider = widgets.SelectionSlider(options=options, value=Stage.BAND, description="step", **SLIDER)
        self.script = Rows(rows=[_line(stage) for stage in Stage], chosen=Stage.BAND).add_class(
            "spanner-script"
        )
        self.sentence = widgets.HTML(layout={"min_height": "3.4em"}).add_class("spanner-narration")
        self.children = [widgets.HBox([self.slider.add_class("spanner-step")]), self.sentence, self.script]
        self.slider.observe(lambda _: self.moved(), "value")
        self.script.observe(lambda change: setattr(self.slider, "value", Stage(change.new)), "chosen")

    def moved(self) -> None:
        stage = self.slider.value
        self.script.chosen = int(stage)
        self.host.board.set_stage(stage)
        sentence = narrate(self.build.scene.run, self.level, stage) if self.level else NO_LEVELS
        self.sentence.value = f"<b>{stage.title}:</b> {escape(sentence)}"

    def leave(self) -> None:
        self.host.board.set_stage(None)
