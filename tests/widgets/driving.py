"""The explorer, driven with the messages that a browser would send."""

import datetime


class Browser:
    """Stands where the player would, and keeps what the kernel sends it."""

    def __init__(self, app):
        self.board, self.heard = app._board, []
        self.board.send = lambda message, buffers=None: self.heard.append(message)
        self.say("hello")

    def say(self, kind, **details):
        self.board.hear({"kind": kind, "view": "v", "film": self.board._film, **details})

    def last(self, name):
        return next(each["data"][name] for each in reversed(self.heard) if name in each.get("data", {}))

    def ask(self, **subject):
        self.say("ask", subject=subject, place=self.board.place._asdict(), serial=1)
        return self.last("answer")

    def move(self, sigma, level, stage):
        self.board.set_state({"at": [self.board._film, sigma, level, stage]})


def place(app):
    return app.level.index, app.level.sigma


def tab(app, title):
    return app.show(tab=title)._tabs.panel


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
