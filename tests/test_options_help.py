import inspect
import pydoc
from dataclasses import fields
from typing import Unpack, get_origin

import pytest

import explorer
from explorer.arguments.keywords import Keywords
from explorer.engine.options import Options
from explorer.readers import HINTS
from explorer.readers.keywords import Hints


@pytest.mark.parametrize("name", ["light_spanner", "levels", "audit", "explain", "explore"])
def test_help_shows_every_option_with_its_default(name):
    function = getattr(explorer, name)
    parameters = inspect.signature(function).parameters
    for option in fields(Options):
        assert parameters[option.name].default == option.default
        assert option.name in function.__doc__.partition("Parameters")[2]
    for hint in HINTS:
        assert hint in parameters
        assert hint in function.__doc__.partition("Parameters")[2]
    assert "eps=0.25" in pydoc.render_doc(function)


def test_the_typed_keywords_are_the_options_and_the_hints():
    assert set(Hints.__annotations__) == set(HINTS)
    assert set(Keywords.__annotations__) == {*HINTS, *vars(Options())}


def test_every_public_function_types_its_keywords_and_says_what_it_returns():
    public = [getattr(explorer, name) for name in explorer.__all__]
    for function in filter(inspect.isfunction, public):
        assert any(get_origin(each) is Unpack for each in function.__annotations__.values())
        assert "Returns\n-------" in inspect.getdoc(function)
    greedy = inspect.signature(explorer.greedy_spanner).parameters
    assert set(greedy) == {"data", "stretch", "family", "radius", *HINTS}
