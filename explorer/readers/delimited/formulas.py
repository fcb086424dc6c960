"""Escapes text for CSV with apostrophes, and undoes that on reading.

An apostrophe goes before text that a spreadsheet would run as a formula, and outside white space at either end, which a
reader would trim.
"""

import re

# Text that already has apostrophes there gets one more, so that the two functions are inverses.
_FORMULA = re.compile(r"'*[=+\-@＝＋－＠\s]")
_PADDED = re.compile(r"\s'*\Z")


def escaped(text: str) -> str:
    return "'" * bool(_FORMULA.match(text)) + text + "'" * bool(_PADDED.search(text))


def unescaped(text: str) -> str:
    if "'" not in text:
        return text
    start = text.startswith("'") and bool(_FORMULA.match(text))
    end = text.endswith("'") and bool(_PADDED.search(text))
    return text[start : len(text) - end]
