"""Text that a spreadsheet would run as a formula goes into CSV behind an apostrophe."""

import re

# Text that already has apostrophes there gets one more, so that the two functions are inverses.
_RISKY = re.compile(r"'*[=+\-@＝＋－＠\s]")


def escaped(text: str) -> str:
    return "'" + text if _RISKY.match(text) else text


def unescaped(text: str) -> str:
    return text[1:] if text.startswith("'") and _RISKY.match(text) else text
