"""The style sheets must suit Safari 16.4. The WebKit that the browser tests run is newer, and would not object."""

import re
from pathlib import Path

import pytest

import explorer

SHEETS = sorted(Path(explorer.__file__).parent.rglob("*.css"))
TOO_NEW = re.compile(
    r"@scope|@starting-style|light-dark\(|:popover-open|\w\(from\s|anchor-name|\b(?:round|mod)\("
)


def faults(css):
    css = re.sub(r"/\*.*?\*/|\"[^\"\n]*\"", "", css, flags=re.DOTALL)
    found, inside = TOO_NEW.findall(css), []
    for before, sign in re.findall(r"([^{};]*)([{};])", css):
        if sign == "{":
            if any(not outer.startswith("@") for outer in inside):
                found.append(f"nested: {before.strip()}")
            inside.append(before.strip())
        elif sign == "}":
            inside.pop()
    for name in ("user-select", "backdrop-filter"):
        if css.count(f" {name}:") != css.count(f"-webkit-{name}:"):
            found.append(f"no prefix: {name}")
    return found


@pytest.mark.parametrize("sheet", SHEETS, ids=lambda path: f"{path.parent.name}/{path.name}")
def test_no_rule_is_nested_or_too_new(sheet):
    assert faults(sheet.read_text(encoding="utf-8")) == []


def test_the_check_finds_such_rules_and_lets_media_queries_pass():
    assert faults("@media print { a { top: 0; b { top: 0 } } }") == ["nested: b"]
    assert faults("a { @media print { top: 0 } }") == ["nested: @media print"]
    assert faults("a { color: light-dark(red, tan); user-select: none }") == [
        "light-dark(",
        "no prefix: user-select",
    ]
    assert faults('@media print { a { content: "{" } /* { */ b { top: 0 } }') == []
