import base64
import re
from xml.etree import ElementTree

import pytest
from IPython.core.formatters import DisplayFormatter

import explorer
from explorer import course
from explorer.widgets.showing import IS_IPYWIDGETS_7, WIDGET

FIGURES = pytest.mark.parametrize(
    "make",
    [explorer.explore, lambda: course.predict(explorer.examples.load("step-1"))],
    ids=["explorer", "game"],
)


@FIGURES
def test_a_closed_figure_opens_again_with_its_still_and_words_for_an_untrusted_notebook(make):
    figure = make()
    figure.close()
    output = figure._repr_mimebundle_()
    assert output[WIDGET]["model_id"] == figure.comm.comm_id
    assert "<svg" in output["image/svg+xml"]
    assert "Trust Notebook" in output["text/plain"]


@FIGURES
def test_marimo_gets_the_still_and_the_reason(make):
    kind, html = make()._mime_()
    still = ElementTree.fromstring(base64.b64decode(re.search('base64,(.*?)"', html)[1]))
    assert (kind, still.tag) == ("text/html", "{http://www.w3.org/2000/svg}svg")
    assert "still picture, because marimo" in html


@pytest.mark.skipif(not IS_IPYWIDGETS_7, reason="it needs ipywidgets 7; run .ci/lowest")
def test_jupyterlab_with_ipywidgets_7_is_told_to_upgrade(monkeypatch, capsys):
    monkeypatch.setattr("explorer.widgets.kernel._declared", "lab")
    output, _ = DisplayFormatter().format(course.predict(explorer.examples.load("step-1")))
    assert "--upgrade ipywidgets" in capsys.readouterr().out
    assert "image/svg+xml" in output
