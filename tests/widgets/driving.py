"""The explorer, driven with the messages that a browser would send."""

import datetime


def plotted(app, name):
    panes = [app._board.pane, *filter(None, [getattr(app._tabs.panel, "pane", None)])]
    return next(filter(None, (pane.document.get_model_by_name(name) for pane in panes))).data


def place(app):
    return app.level.index, app.level.sigma


def tab(app, title):
    return app.show(tab=title)._tabs.panel


def gesture(pane, model, *values):
    pane._answer(pane, {"kind": "gesture", "id": model.id, "values": values}, [])


def tap_graph(app, x, y, pixel=0.002):
    gesture(app._board.pane, app._board.maps.graph.plot, x, y, pixel)


def tap_cluster_graph(app, x, y):
    gesture(app._board.pane, app._board.maps.clusters.plot, x, y, 1e-4)


def tap_node(app, node):
    nodes = plotted(app, "nodes")
    tap_cluster_graph(app, nodes["x"][node], nodes["y"][node])


def upload(app, name, text):
    content = text.encode()
    when = datetime.datetime.now(datetime.UTC)
    file = {
        "name": name,
        "type": "",
        "size": len(content),
        "content": memoryview(content),
        "last_modified": when,
    }
    tab(app, "Files").upload.value = (file,)
