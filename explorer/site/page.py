"""One page, and the files that its figures need."""

import hashlib
import json
import re
from html import escape
from pathlib import Path
from string import Template
from typing import Any

_SHELL = Template(Path(__file__).with_suffix(".html").read_text(encoding="utf-8"))
# What a static page lacks of these tabs.
_NEEDS = {"Audit": "Lighting a claim's case on the map", "Draw": "Drawing on the map"}


def _attribute(value: Any) -> str:
    return escape(json.dumps(value, ensure_ascii=False))


class Page:
    """`download` is the address of its notebook, if the site has a copy."""

    def __init__(self, name: str, title: str, binder: str | None = None, download: str | None = None) -> None:
        self.name, self.title, self._binder, self.download = name, title, binder, download
        self.parts: list[str] = []
        self._files: dict[str, str] = {}

    def _store(self, suffix: str, content: str) -> str:
        """Named after its content, so that the site holds it once and a browser fetches it once."""
        name = f"figures/{hashlib.sha256(content.encode(errors='replace')).hexdigest()[:16]}.{suffix}"
        self._files[name] = content
        return name

    def _data(self, life: dict[str, Any], *names: str) -> str:
        """Stores these parts of `life` for data.js, and gives the attributes that name their files."""
        scripts = {
            name: f"spannerData(document.currentScript,{life[name]})" for name in names if name in life
        }
        return "".join(f' data-{name}="{self._store("js", script)}"' for name, script in scripts.items())

    def image(self, svg: str, more: str = "") -> str:
        """As a file of its own, in which no script can run."""
        title = re.search("<title>(.*?)</title>", svg, re.DOTALL)
        size = re.match(r'<svg[^>]*? width="(\d+)" height="(\d+)"', svg)
        sides = f' width="{size[1]}" height="{size[2]}"' if size else ""
        words = title[1].replace('"', "&quot;") if title else "A figure"
        return f'<img src="{self._store("svg", svg)}" alt="{words}"{sides}{more}>'

    def needs_python(self, what: str) -> str:
        notebook = "this lesson's notebook"
        if self.download:
            notebook = f'<a href="{escape(self.download)}" download>{notebook}</a>'
        link = f' <a href="{escape(self._binder)}">Open it on Binder.</a>' if self._binder else ""
        return f'<p class="needs">{escape(what)} needs Python: run {notebook}.{link}</p>'

    def figure(self, svg: str, life: dict[str, Any] | None) -> None:
        """`life` is what the figure gave for the site, or None for a widget that gave nothing."""
        if life and "frames" in life:
            classes = " ".join(("spanner-explorer", *life["classes"]))
            data = f'{self._data(life, "frames", "cases", "switches")} data-opening="{_attribute(life["opening"])}"'
            self.parts.append(
                f'<figure class="live"><div class="{classes}"{data}>{self.image(svg)}</div></figure>'
            )
        elif life and "states" in life:
            self.parts.append(self._with_control(life))
        elif life and "html" in life:
            self.parts.append(f'<figure><div class="drawing">{life["html"]}</div></figure>')
        elif life is None or "needs" in life:
            life = life or {}
            note = self.needs_python(
                f"This is a still. {_NEEDS.get(life.get('needs', ''), 'Working the figure')}"
            )
            table = f'<div class="wide">{life["table"]}</div>' if "table" in life else ""
            self.parts.append(f"<figure>{self.image(svg)}{note}{table}</figure>")
        else:
            self.parts.append(f"<figure>{self.image(svg)}</figure>")

    def _with_control(self, life: dict[str, Any]) -> str:
        """From `course.ahead.worked_out`. Its opening state is in the page, and needs no script."""
        name, labels, start = (life["control"][part] for part in ("name", "labels", "start"))
        if life["control"]["is_switch"]:
            kind = "game"
            control = f'<label><input type="checkbox" autocomplete="off"{" checked" * start}> {escape(name)}</label>'
        else:
            kind = "slides"
            slider = f'<input type="range" autocomplete="off" max="{len(labels) - 1}" value="{start}">'
            control = '<button type="button" aria-label="Play">▶\ufe0e</button>' * life.get("plays", False)
            control += f"<label>{escape(name)} {slider} <output>{escape(labels[start])}</output></label>"
        return (
            f'<figure class="{kind}"{self._data(life, "states")} data-labels="{_attribute(labels)}">'
            f'<div class="control">{control}</div><div class="drawing">{life["html"]}</div></figure>'
        )

    def exercise(self, scheme: dict[str, Any]) -> None:
        """From `course.marking.marking_scheme`."""
        if "right" not in scheme:
            self.parts.append(self.needs_python("The answer is code, so marking it"))
            self.parts.append(f"<details><summary>Hint</summary><p>{escape(scheme['hint'])}</p></details>")
            return
        example = f"as in {scheme['example']}" if "choices" in scheme else "a number, or a fraction"
        self.parts.append(
            f'<form class="exercise" data-scheme="{_attribute(scheme)}">'
            f'<input aria-label="Your answer to exercise {escape(scheme["number"])}" placeholder="{escape(example)}" '
            'autocomplete="off" spellcheck="false"><button>Check</button><output></output></form>'
        )

    def files(self, links: str, menu: str = "") -> dict[str, str]:
        """`menu` goes above the page, and `links` under it."""
        if self.download:
            menu += f'<a href="{escape(self.download)}" download>Download the notebook</a>'
        kind = "front" if self.name == "index" else "page"
        body = "\n".join(self.parts)
        html = _SHELL.substitute(title=escape(self.title), menu=menu, kind=kind, body=body, links=links)
        return {**self._files, f"{self.name}.html": html}
