import inspect
import pydoc
from dataclasses import fields

import pytest

import explorer
from explorer.engine.posing.options import Options
from explorer.readers import HINTS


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
