"""Escapes text for CSV with apostrophes, and undoes that on reading.

An apostrophe goes before text that a spreadsheet would run as a formula, and outside white space at either end, which a
reader would trim.
"""

import re

# Text that already has apostrophes there gets one more, so that the two functions are inverses.
_FORMULA = re.compile(r"'*[=+\-@＝＋－＠\s]")
_PADDED = re.compile(r"\s'*\Z")


def escaped(text: str) -> str:
    before = "'" if _FORMULA.match(text) else ""
    after = "'" if _PADDED.search(text) else ""
    return before + text + after


def unescaped(text: str) -> str:
    if "'" not in text:
        return text
    start = 1 if text.startswith("'") and _FORMULA.match(text) else 0
    stop = -1 if text.endswith("'") and _PADDED.search(text) else None
    return text[start:stop]
