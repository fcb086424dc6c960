"""Joins the JavaScript modules, and the style sheets, into text for the browser, so that there is no build step."""

import re
from pathlib import Path

import bokeh

_BOKEH = Path(bokeh.__file__).parent / "server" / "static" / "js" / "bokeh.min.js"
PLAYER = Path(__file__).with_name("player")

_IMPORT = re.compile(r'^import \{[^}]*\} from "(\.[^"]+)";\n', re.MULTILINE)
_EXPORT = re.compile(r"^export (?!default)", re.MULTILINE)


def bundled(entry: Path) -> str:
    """The module `entry` and all that it imports, as one script. They share a scope, so top-level names must differ."""
    sources: dict[Path, str] = {}

    def add(path: Path) -> None:
        if path not in sources:
            source = path.read_text(encoding="utf-8")
            for name in _IMPORT.findall(source):
                add((path.parent / name).resolve())
            sources[path] = _EXPORT.sub("", _IMPORT.sub("", source))

    add(entry.resolve())
    return "\n".join(sources.values())


def with_bokeh(source: str) -> str:
    """`source` with a BokehJS of its own, as `privateScope.Bokeh`. The global one is left to the user's plots."""
    library = _BOKEH.read_text(encoding="utf-8")
    # Each plot would listen to the viewport for ever, and so never be freed.
    scoped = f"(function (visualViewport) {{\n{library}\n}}).call(privateScope, null);"
    return f"const privateScope = {{}};\n{scoped}\n{source}"


def as_classic_script(source: str) -> str:
    """`source` in a scope of its own and in strict mode, for a page opened from a file, which loads no modules."""
    return f'(() => {{\n"use strict";\n{source}\n}})();'


def styles(*paths: Path) -> str:
    return "\n".join(path.read_text(encoding="utf-8") for path in paths)
