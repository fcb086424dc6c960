"""One page, and the files that its figures need."""

import re
from html import escape
from pathlib import Path
from string import Template
from typing import Any

_SHELL = Template(Path(__file__).with_suffix(".html").read_text(encoding="utf-8"))


class Page:
    def __init__(self, name: str, title: str, binder: str | None = None) -> None:
        self.name, self.title, self._binder = name, title, binder
        self.parts: list[str] = []
        self._files: dict[str, str] = {}

    def _store(self, suffix: str, content: str) -> str:
        name = f"figures/{self.name}-{len(self._files)}.{suffix}"
        self._files[name] = content
        return name

    def image(self, svg: str, more: str = "") -> str:
        """As a file of its own, in which no script can run."""
        title = re.search("<title>(.*?)</title>", svg, re.DOTALL)
        size = re.match(r'<svg[^>]*? width="(\d+)" height="(\d+)"', svg)
        sides = f' width="{size[1]}" height="{size[2]}"' if size else ""
        words = title[1].replace('"', "&quot;") if title else "A figure"
        return f'<img src="{escape(self._store("svg", svg))}" alt="{words}"{sides}{more}>'

    def needs_python(self, what: str) -> str:
        link = f' <a href="{escape(self._binder)}">Open it on Binder.</a>' if self._binder else ""
        return f'<p class="needs">{what} needs Python: run this lesson\'s notebook.{link}</p>'

    def figure(self, svg: str, life: dict[str, Any] | None) -> None:
        """`life` is what the figure gave for the site, or None for a widget that gave nothing."""
        if life and "frames" in life:
            script = self._store("js", f"spannerFrames(document.currentScript,{life['frames']})")
            classes = " ".join(("spanner-explorer", *life["classes"]))
            root = f'<div class="{classes}" data-frames="{escape(script)}">{self.image(svg)}</div>'
            self.parts.append(f'<figure class="live">{root}</figure>')
        elif life and "slides" in life:
            images = "".join(
                self.image(each, f' data-value="{escape(value)}"' + " hidden" * (place != life["start"]))
                for place, (value, each) in enumerate(life["slides"])
            )
            slider = f'<input type="range" max="{len(life["slides"]) - 1}" value="{life["start"]}">'
            control = f"<label>{escape(life['name'])} {slider} <output></output></label>"
            self.parts.append(f'<figure class="slides">{control}{images}</figure>')
        else:
            note = (
                self.needs_python("This is a still. Working the figure")
                if life is None or "needs" in life
                else ""
            )
            table = (
                f'<details><summary>The audit</summary><div class="wide">{life["table"]}</div></details>'
                if life and "table" in life
                else ""
            )
            self.parts.append(f"<figure>{self.image(svg)}{note}{table}</figure>")

    def files(self, links: str) -> dict[str, str]:
        html = _SHELL.substitute(title=escape(self.title), body="\n".join(self.parts), links=links)
        return {**self._files, f"{self.name}.html": html}
