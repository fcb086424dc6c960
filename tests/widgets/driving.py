"""The explorer, driven with the messages that a browser would send."""


class Browser:
    """Stands where the player would, and keeps what the kernel sends it."""

    def __init__(self, app):
        self.player, self.heard = app._player, []
        self.player.send = lambda message, buffers=None: self.heard.append(message)
        self.say("hello")

    def say(self, kind, **details):
        self.player.hear({"kind": kind, "view": "v", "recording": self.player._recording, **details})

    def last(self, name):
        return next(each["data"][name] for each in reversed(self.heard) if name in each.get("data", {}))

    def ask(self, **subject):
        self.say("ask", subject=subject, place=self.player.place._asdict(), serial=1)
        return self.last("answer")

    def move(self, sigma, level, stage):
        self.player.set_state({"at": [self.player._recording, sigma, level, stage]})


def place(app):
    return app.level.index, app.level.sigma


def tab(app, title):
    return app.show(tab=title)._tabs.panel


def upload(app, name, text, *others):
    """`others` are the names and texts of files that go with it."""
    panel, files = tab(app, "Files"), [(name, text), *others]
    for number, (each, content) in enumerate(files):
        piece = {"batch": "b", "number": number, "name": each, "last": number == len(files) - 1}
        panel.upload._hear(panel.upload, piece, [memoryview(content.encode())])
    return panel
