"""One small interface to Chromium, Firefox and WebKit, as Debian packages them.

    with browser("webkit", 1280, 720) as window:
        window.open(Path("slides.html"))
        window.key("PageDown")
        window.screenshot().save("slide.png")
        assert window.errors == []

Playwright drives only its own builds of Firefox and WebKit. So Firefox is driven by WebDriver BiDi, which it speaks
itself, and WebKitGTK by plain WebDriver. None of the three can reach any host but this one.
"""

import base64
import io
import json
import os
import re
import shutil
import signal
import socket
import subprocess
import tempfile
import time
import urllib.error
import urllib.request
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path

import pytest
import websocket
from PIL import Image
from playwright.sync_api import sync_playwright

_PROGRAMS = {
    "chromium": [("chromium", "chromium-browser")],
    "firefox": [("firefox-esr", "firefox")],
    "webkit": [("WebKitWebDriver",), ("Xvfb",)],
}
ENGINES = tuple(_PROGRAMS)
_PATIENCE = 120  # seconds
_KEYS = {
    "Tab": "\ue004",
    "Enter": "\ue007",
    "Shift": "\ue008",
    "Escape": "\ue00c",
    "Space": " ",
    "PageUp": "\ue00e",
    "PageDown": "\ue00f",
    "End": "\ue010",
    "Home": "\ue011",
    "ArrowLeft": "\ue012",
    "ArrowUp": "\ue013",
    "ArrowRight": "\ue014",
    "ArrowDown": "\ue015",
}
_LISTEN = """() => {
    if (window.errorsHeard) return
    window.errorsHeard = []
    addEventListener('error', event => errorsHeard.push(event.message))
    addEventListener('unhandledrejection', event => errorsHeard.push(String(event.reason)))
}"""
_QUIET_FIREFOX = {
    "app.normandy.enabled": False,
    "datareporting.policy.dataSubmissionEnabled": False,
    "media.gmp-manager.updateEnabled": False,
    "network.captive-portal-service.enabled": False,
    "network.connectivity-service.enabled": False,
    "network.dns.disablePrefetch": True,
    "network.proxy.allow_bypass": False,
    "network.proxy.failover_direct": False,
    "network.proxy.type": 1,
    "network.trr.mode": 5,
}


def _until(condition, what, seconds=_PATIENCE):
    deadline = time.monotonic() + seconds
    while not (result := condition()):
        assert time.monotonic() < deadline, f"Waited {seconds} s for {what}"
        time.sleep(0.1)
    return result


def _reserved_port(stack):
    """A port that refuses every connection for as long as `stack` is open."""
    held = stack.enter_context(socket.socket())
    held.bind(("127.0.0.1", 0))
    return held.getsockname()[1]


def _start(stack, arguments, log, environment):
    """Runs a program until `stack` closes, and then ends it with all its children."""
    output = stack.enter_context(log.open("w"))
    process = subprocess.Popen(
        arguments, stdout=output, stderr=output, env=environment, start_new_session=True
    )

    def stop():
        with suppress(ProcessLookupError):
            os.killpg(process.pid, signal.SIGTERM)
        process.wait(30)

    stack.callback(stop)


class Window:
    """What the three engines share. Each also has `size(width, height)`, and `errors`: its scripts' errors so far."""

    def open(self, address):
        """Loads a URL or a `Path`."""
        self._open(address.resolve().as_uri() if isinstance(address, Path) else address)

    def evaluate(self, script, *arguments):
        """The value of an expression, or of a function called with `arguments`. It is awaited, and comes as JSON."""
        value = f"(\n{script}\n)"
        call = f"(value => typeof value === 'function' ? value(...{json.dumps(arguments)}) : value)({value})"
        return json.loads(self._evaluate(f"(async () => JSON.stringify(await {call}) ?? 'null')()"))

    def wait_for(self, script, *arguments, seconds=_PATIENCE):
        """Evaluates until the value is true."""
        return _until(lambda: self.evaluate(script, *arguments), script, seconds)

    def key(self, name):
        """Presses a key, as "n", "PageDown" or "Shift+PageDown"."""
        keys = [_KEYS.get(each, each) for each in re.split(r"\+(?=.)", name)]
        downs = [{"type": "keyDown", "value": each} for each in keys]
        ups = [{"type": "keyUp", "value": each} for each in reversed(keys)]
        self._act({"type": "key", "id": "keyboard", "actions": downs + ups})

    def click(self, x, y):
        move = {"type": "pointerMove", "x": round(x), "y": round(y)}
        presses = [{"type": kind, "button": 0} for kind in ("pointerDown", "pointerUp")]
        self._act({"type": "pointer", "id": "mouse", "actions": [move, *presses]})

    def box(self, selector):
        """The left, top, right and bottom of the first match, in the window."""
        sides = self.evaluate("name => document.querySelector(name).getBoundingClientRect()", selector)
        return tuple(round(sides[side]) for side in ("left", "top", "right", "bottom"))

    def screenshot(self, selector=None):
        """The window as a Pillow image, or the part of it that the first match covers. Nothing scrolls or resizes."""
        self.evaluate("new Promise(done => requestAnimationFrame(() => requestAnimationFrame(done)))")
        image = Image.open(io.BytesIO(self._screenshot())).convert("RGB")
        if selector is None:
            return image
        left, top, right, bottom = self.box(selector)
        return image.crop((max(left, 0), max(top, 0), min(right, image.width), min(bottom, image.height)))


class _Chromium(Window):
    def __init__(self, stack, _home, environment, program):
        only_here = "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE localhost, EXCLUDE 127.0.0.1"
        launched = stack.enter_context(sync_playwright()).chromium.launch(
            executable_path=program, args=["--disable-gpu", "--disable-quic", only_here], env=environment
        )
        stack.callback(launched.close)
        self._page, self.errors = launched.new_page(), []
        self._page.set_default_timeout(1000 * _PATIENCE)
        self._page.on("pageerror", lambda error: self.errors.append(str(error)))
        self._open, self._evaluate = self._page.goto, self._page.evaluate
        self._screenshot = self._page.screenshot
        self.key, self.click = self._page.keyboard.press, self._page.mouse.click

    def size(self, width, height):
        self._page.set_viewport_size({"width": width, "height": height})


class _Firefox(Window):
    def __init__(self, stack, home, environment, program):
        settings, nowhere = dict(_QUIET_FIREFOX), _reserved_port(stack)
        for scheme in ("http", "ssl"):
            settings |= {f"network.proxy.{scheme}": "127.0.0.1", f"network.proxy.{scheme}_port": nowhere}
        lines = (f"user_pref({json.dumps(name)}, {json.dumps(value)});\n" for name, value in settings.items())
        (home / "user.js").write_text("".join(lines))
        log = home / "firefox.log"
        flags = ["--headless", "--no-remote", "--profile", home, "--remote-debugging-port=0", "about:blank"]
        _start(stack, [program, *flags], log, environment)
        address = _until(lambda: re.search(r"listening on (ws://\S+)\n", log.read_text()), "Firefox")[1]
        self._socket = websocket.create_connection(
            f"{address}/session", _PATIENCE, suppress_origin=True, http_no_proxy=["*"]
        )
        stack.callback(self._socket.close)
        self._serial, self._errors = 0, []
        self._call("session.new", capabilities={})
        self._call("session.subscribe", events=["log.entryAdded"])
        self._tab = self._call("browsingContext.create", type="tab")["context"]

    def _call(self, method, **parameters):
        self._serial += 1
        self._socket.send(json.dumps({"id": self._serial, "method": method, "params": parameters}))
        while (message := json.loads(self._socket.recv())).get("id") != self._serial:
            entry = message.get("params", {})
            if (entry.get("type"), entry.get("level")) == ("javascript", "error"):
                self._errors.append(entry["text"])
        if message["type"] == "error":
            raise RuntimeError(f"{message['error']}: {message['message']}")
        return message["result"]

    @property
    def errors(self):
        self.evaluate("0")  # events are read only on the way to a reply
        return self._errors

    def size(self, width, height):
        viewport = {"width": width, "height": height}
        self._call("browsingContext.setViewport", context=self._tab, viewport=viewport)

    def _open(self, address):
        self._call("browsingContext.navigate", context=self._tab, url=address, wait="complete")

    def _evaluate(self, script):
        reply = self._call(
            "script.evaluate", expression=script, target={"context": self._tab}, awaitPromise=True
        )
        if reply["type"] == "exception":
            raise RuntimeError(reply["exceptionDetails"]["text"])
        return reply["result"]["value"]

    def _act(self, source):
        self._call("input.performActions", context=self._tab, actions=[source])

    def _screenshot(self):
        return base64.b64decode(self._call("browsingContext.captureScreenshot", context=self._tab)["data"])


class _WebKit(Window):
    """WebKitGTK has no headless mode, so it gets a virtual screen. Its window is at least 447 pixels wide.

    Under automation it prints no console, so a listener in the page collects the errors. A `Path` is opened as a copy
    that begins with the listener. A URL gets it only once it has loaded, so errors before then are missed.
    """

    def __init__(self, stack, home, environment, program, xvfb):
        screen, self._errors = home / "screen.log", []
        _start(stack, [xvfb, "-displayfd", "1", "-screen", "0", "2000x1400x24"], screen, environment)
        display = _until(lambda: re.search(r"^(\d+)\n", screen.read_text(), re.MULTILINE), "Xvfb")[1]
        environment = environment | {"DISPLAY": f":{display}", "GDK_BACKEND": "x11", "NO_AT_BRIDGE": "1"}
        self._http = urllib.request.build_opener(urllib.request.ProxyHandler({}))
        with ExitStack() as briefly:
            port = _reserved_port(briefly)
        _start(stack, [program, f"--port={port}"], home / "webkit.log", environment)
        self._address = f"http://127.0.0.1:{port}"
        _until(self._answers, "WebKitWebDriver")
        # WebDriver's own way to name a proxy crashes the browser now and then.
        proxy = f"--proxy=http://127.0.0.1:{_reserved_port(stack)}"
        flags = ["--automation", proxy, "--ignore-host=localhost", "--ignore-host=127.0.0.1"]
        wanted = {"timeouts": {"script": 1000 * _PATIENCE}, "webkitgtk:browserOptions": {"args": flags}}
        session = self._call("session", capabilities={"alwaysMatch": wanted})
        self._address += f"/session/{session['sessionId']}"

    def _answers(self):
        with suppress(urllib.error.URLError):
            return self._call("status")

    def _call(self, path, **body):
        data = json.dumps(body).encode() if body else None
        try:
            with self._http.open(f"{self._address}/{path}", data, _PATIENCE + 10) as reply:
                return json.load(reply)["value"]
        except urllib.error.HTTPError as refusal:
            raise RuntimeError("{error}: {message}".format(**json.load(refusal)["value"])) from None

    @property
    def errors(self):
        self._collect_errors()
        return self._errors

    def _collect_errors(self):
        self._errors += self.evaluate("window.errorsHeard?.splice(0) ?? []")

    def size(self, width, height):
        toolbar = self._call("window/rect")["height"] - self.evaluate("innerHeight")
        self._call("window/rect", width=width, height=height + toolbar)
        self.wait_for(f"innerWidth === {width} && innerHeight === {height}", seconds=20)

    def open(self, address):
        self._collect_errors()
        if not isinstance(address, Path):
            self._call("url", url=address)
            self.evaluate(_LISTEN)
            return
        html = address.read_text(encoding="utf-8")
        # Before the doctype, a script would put the page in quirks mode.
        start = re.match(r"(?i)\s*(<!doctype[^>]*>)?", html).end()
        with tempfile.NamedTemporaryFile(
            "w", encoding="utf-8-sig", suffix=".html", dir=address.parent
        ) as copy:
            copy.write(f"{html[:start]}<script>({_LISTEN})()</script>{html[start:]}")
            copy.flush()
            self._call("url", url=Path(copy.name).resolve().as_uri())

    def _evaluate(self, script):
        return self._call("execute/sync", script=f"return {script}", args=[])

    def _act(self, source):
        self._call("actions", actions=[source])

    def _screenshot(self):
        return base64.b64decode(self._call("screenshot"))


def program(*names):
    """The path of the first that is installed. With none, the test skips, or in CI fails."""
    path = next(filter(None, map(shutil.which, names)), None)
    if path is None:
        (pytest.fail if os.environ.get("CI") == "true" else pytest.skip)(f"{names[0]} is not on PATH")
    return path


@contextmanager
def browser(engine, width=1366, height=768, fonts=None):
    """A `Window` of one of `ENGINES`. If `fonts` lists font files, the browser has no others."""
    programs = [program(*names) for names in _PROGRAMS[engine]]
    with ExitStack() as stack:
        home = Path(stack.enter_context(tempfile.TemporaryDirectory(ignore_cleanup_errors=True)))
        environment = os.environ | {"HOME": str(home), "XDG_CACHE_HOME": str(home / "cache")}
        if fonts is not None:
            (home / "fonts").mkdir()
            for font in fonts:
                shutil.copy(font, home / "fonts")
            # The system's rules say which font stands in for which. Without them, WebKit crashes.
            rules = '<include ignore_missing="yes">/etc/fonts/conf.d</include>'
            settings = (
                f"<fontconfig><dir>{home}/fonts</dir><cachedir>{home}/cache</cachedir>{rules}</fontconfig>"
            )
            (home / "fonts" / "fonts.conf").write_text(settings)
            environment["FONTCONFIG_FILE"] = str(home / "fonts" / "fonts.conf")
        kind = {"chromium": _Chromium, "firefox": _Firefox, "webkit": _WebKit}[engine]
        window = kind(stack, home, environment, *programs)
        window.size(width, height)
        yield window
