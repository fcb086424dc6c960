"""Joins the JavaScript modules, and the style sheets, into text for the browser, so that there is no build step."""

import re
from pathlib import Path

import bokeh

_BOKEH = Path(bokeh.__file__).parent / "server" / "static" / "js"
PLAYER = Path(__file__).with_name("player")
# Goes at the top of a page's body. A browser that is too old, or runs no scripts, gets a sentence and the stills.
OLD_BROWSERS = Path(__file__).with_name("old_browsers.html").read_text(encoding="utf-8")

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


def bokeh_script(name: str) -> str:
    """One of the bundles that are installed with Bokeh, such as "bokeh" or "bokeh-widgets"."""
    return (_BOKEH / f"{name}.min.js").read_text(encoding="utf-8")


def with_bokeh(source: str) -> str:
    """`source` with a BokehJS of its own, as `privateScope.Bokeh`. The global one is left to the user's plots."""
    library = bokeh_script("bokeh")
    # Each plot would listen to the viewport for ever, and so never be freed.
    scoped = f"(function (visualViewport) {{\n{library}\n}}).call(privateScope, null);"
    return f"const privateScope = {{}};\n{scoped}\n{source}"


def as_classic_script(source: str) -> str:
    """`source` in a scope of its own and in strict mode, for a page opened from a file, which loads no modules.

    It does not run in a browser that `OLD_BROWSERS` has found too old.
    """
    return f'(() => {{\n"use strict";\nif (document.getElementById("stills-only")) return;\n{source}\n}})();'


def styles(*paths: Path) -> str:
    return "\n".join(path.read_text(encoding="utf-8") for path in paths)
