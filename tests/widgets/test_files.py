"""The Files tab's menus."""

import re

import pytest

import explorer
from tests.widgets.driving import tab, upload


@pytest.fixture
def app():
    return explorer.explore(explorer.examples.load("step-1"))


def pick(panel, **choices):
    for name, label in choices.items():
        panel.form.menus[name].value = label


def on_show(panel):
    return {menu.description: menu.value for menu in panel.form.menus.values() if not menu.layout.display}


def test_the_menus_show_what_was_decided_and_change_it(app):
    panel = upload(app, "a.csv", "from,to,via,length,<b>\na,b,c,1,5\nb,c,d,2,7\n")
    assert on_show(panel).items() >= {"kind": "edges", "from": "from", "to": "to", "weight": "length"}.items()
    assert "&lt;b&gt;" in panel.form.preview.value
    assert "The weight is" in panel.form.notes.value
    pick(panel, weight="<b>", second="via")
    assert (list(app.spanner.labels), app.spanner.tree_weight) == (["a", "c", "b", "d"], 12)
    assert (
        panel.build.dataset.code
        == "explorer.read('a.csv', weight='<b>', columns=['from', 'via'], kind='edges')"
    )
    pick(panel, weight="none: all 1")
    assert app.spanner.tree_weight == 2


def test_a_question_is_answered_with_a_menu_and_the_next_file_starts_afresh(app):
    panel = upload(app, "a.txt", "1 2 3\n2 3 4\n")
    assert "kind=" in app._status.value
    assert "<td>4</td>" in panel.form.preview.value
    pick(panel, kind="edges")
    assert (app._status.value, app.spanner.tree_weight) == ("", 7)
    upload(app, "b.csv", "x,y\n0,0\n3,4\n")
    assert (on_show(panel)["kind"], app.spanner.tree_weight) == ("points", 5)


def test_each_upload_stays_in_the_menu_under_its_name(app):
    for name, weight in (("a.csv", 1), ("b.csv", 2), ("a.csv", 3), ("a.csv", 1), ("tangle", 4)):
        upload(app, name, f"source,target,weight\na,b,{weight}\n")
    menu, weights = app._settings.example, {}
    for name in [name for label, name in menu.options if label.startswith("Your own")][:-1]:
        menu.value = name
        weights[name] = app.spanner.tree_weight
    assert weights == {"a.csv": 1, "b.csv": 2, "a.csv (2)": 3, "tangle (2)": 4}


def test_two_columns_become_degrees_and_swap(app):
    panel = upload(app, "a.txt", "p 60.5 0.5\nq 60.5 1.5\n")
    pick(panel, lonlat="yes")
    assert app.spanner.tree_weight == pytest.approx(111.2, abs=0.1)
    pick(panel, first="column 3", second="column 2")
    assert on_show(panel)["lat"] == "column 2"
    assert app.spanner.tree_weight == pytest.approx(54.8, abs=0.1)


@pytest.mark.filterwarnings("error::explorer.GuessWarning")
def test_a_guess_stands_out_until_a_menu_settles_it(app):
    panel = upload(app, "a.csv", ",a,b,c\na,0,0,2\nb,0,0,30\nc,2,30,0\n")
    assert "<b>A guess: A zero is taken for no edge." in panel.form.notes.value
    assert (on_show(panel)["zeros"], app.spanner.tree_weight) == ("are no edges", 32)
    pick(panel, zeros="are edges")
    assert ("A guess" in panel.form.notes.value, app.spanner.tree_weight) == (False, 2)


def test_of_several_files_the_graph_is_read_with_its_coordinates(app):
    panel = upload(app, "d.co", "p aux sp co 2\nv 1 0 0\nv 2 3 4\n", ("t.gr", "p sp 2 1\na 1 2 9\n"))
    assert (app.spanner.tree_weight, app.spanner.to_networkx().nodes[2]) == (9, {"x": 3, "y": 4})
    pick(panel, file="d.co")
    assert app.spanner.tree_weight == 5


def test_a_file_with_a_piece_missing_is_not_read(app):
    button, answers, before = tab(app, "Files").upload, [], app.spanner
    button.send = answers.append
    for number in (0, 2):
        button._hear(
            button, {"batch": "b", "number": number, "name": "a.csv", "last": number > 0}, [b"u,v\na,b\n"]
        )
    assert [answer["taken"] for answer in answers] == [True, False]
    assert app.spanner is before


def test_a_download_that_cannot_be_made_says_why(app):
    panel = upload(app, "a.csv", "u,v\na,b\n")
    panel.format.value, said = "geojson", []
    app._status.observe(lambda change: said.append(change.new), "value")
    panel.download.click()
    assert "Writing the spanner…" in said[0]
    assert "needs two or three coordinates" in app._status.value


def test_the_shared_code_has_the_hints():
    app = explorer.explore([(0, 1, 2.5), (1, 2, 1.5)], kind="edges")
    assert "explore(data, kind=&#x27;edges&#x27;)" in tab(app, "Share").code.value


def test_the_menus_split_and_join_lines(app):
    lines = ["0 0, 500 0, 1000 0", "500 0, 500 900", "1000.1 0, 2000 0"]
    panel = upload(app, "a.csv", "wkt\n" + "".join(f'"LINESTRING ({line})"\n' for line in lines))
    assert (on_show(panel)["split"], len(app.spanner.labels)) == ("yes", 6)
    pick(panel, snap=re.search(r"snap=([\d.]+)", panel.form.notes.value)[1])
    assert len(app.spanner.labels) == 5
    pick(panel, snap="no", split="no")
    assert "in 3 pieces" in panel.form.notes.value
