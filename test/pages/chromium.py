"""Headless Chromium, driven over the DevTools pipe."""

import base64
import fcntl
import json
import os
import re
import select
import shutil
import subprocess
import sys
import time

FLAGS = """--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking
    --disable-component-update --disable-sync --remote-debugging-pipe""".split()
PATIENCE_SECONDS = 120
MODIFIERS = {"Alt": 1, "Ctrl": 2, "Shift": 8}
KEY_CODES = {"Backspace": 8, "Tab": 9, "Enter": 13, "Escape": 27, " ": 32, "End": 35, "Home": 36, "ArrowLeft": 37,
             "ArrowUp": 38, "ArrowRight": 39, "ArrowDown": 40, ".": 190}
TYPED_BY = {"Enter": "\r", " ": " "}


class Chromium:
    """One tab. A script error, an error or warning in the console, or a request for anything but
    the page and the files of its `site` raises AssertionError. That holds for its workers too."""

    def __init__(self, profile):
        program = shutil.which("chromium") or sys.exit("no chromium: run scripts/bootstrap browser")
        their_input, self.commands = os.pipe()
        self.replies, their_output = os.pipe()

        def connect():
            # Chromium reads descriptor 3 and writes 4, and either pipe may be there already.
            moved = [fcntl.fcntl(end, fcntl.F_DUPFD, 10) for end in (their_input, their_output)]
            os.dup2(moved[0], 3)
            os.dup2(moved[1], 4)

        as_root = ["--no-sandbox"] if os.geteuid() == 0 else []
        self.process = subprocess.Popen(
            [program, *FLAGS, *as_root, f"--user-data-dir={profile}", "about:blank"],
            preexec_fn=connect, close_fds=False, stderr=subprocess.DEVNULL)
        os.close(their_input)
        os.close(their_output)
        self.unread, self.sent, self.session, self.url, self.loaded = b"", 0, {}, None, False
        self.site, self.workers, self.events = None, {}, []

    def __enter__(self):
        target = self.call("Target.createTarget", url="about:blank")
        self.session = self.call("Target.attachToTarget", flatten=True, **target)
        for domain in ("Page", "Runtime", "Network", "Log"):
            self.call(f"{domain}.enable")
        self.call("Target.setAutoAttach", autoAttach=True, waitForDebuggerOnStart=True, flatten=True)
        self.call("Emulation.setFocusEmulationEnabled", enabled=True)
        self.resize(1280, 900)
        return self

    def __exit__(self, *_):
        os.close(self.commands)  # which tells Chromium to quit
        try:
            self.process.wait(10)
        except subprocess.TimeoutExpired:
            self.process.kill()

    def receive(self):
        while b"\0" not in self.unread:
            assert select.select([self.replies], [], [], PATIENCE_SECONDS)[0], "Chromium hangs"
            chunk = os.read(self.replies, 1 << 20)
            assert chunk, "Chromium has quit"
            self.unread += chunk
        text, self.unread = self.unread.split(b"\0", 1)
        message = json.loads(text)
        self.notice(message.get("method"), message.get("params"))
        return message

    def notice(self, event, params):
        assert event not in ("Runtime.exceptionThrown", "Inspector.targetCrashed"), (event, params)
        if event == "Runtime.consoleAPICalled":
            assert params["type"] not in ("error", "warning", "assert"), params
        elif event == "Log.entryAdded":
            assert params["entry"]["level"] not in ("error", "warning"), params
        elif event == "Network.requestWillBeSent":
            assert self.may_ask_for(params["request"]["url"]), f"the page asks for {params['request']['url']}"
        elif event == "Page.loadEventFired":
            self.loaded = True
        elif event == "Page.javascriptDialogOpening":
            self.send(self.session, "Page.handleJavaScriptDialog", accept=True)
            assert params["type"] == "beforeunload", params
        elif event in ("Page.fileChooserOpened", "Page.downloadProgress"):
            self.events.append((event, params))
        elif event == "Target.attachedToTarget" and params["targetInfo"]["type"] == "worker":
            worker = self.workers[params["sessionId"]] = {"sessionId": params["sessionId"]}
            for method in ("Runtime.enable", "Network.enable", "Runtime.runIfWaitingForDebugger"):
                self.send(worker, method)
        elif event == "Target.detachedFromTarget":
            self.workers.pop(params["sessionId"], None)

    def next_event(self, name):
        """The oldest event of this name that `notice` has kept. Older ones are dropped."""
        while True:
            while not self.events:
                self.receive()
            event, params = self.events.pop(0)
            if event == name:
                return params

    def may_ask_for(self, url):
        if self.site and url.startswith((self.site, "blob:")):
            return True
        return url == self.url or url.startswith("data:")

    def send(self, session, method, **params):
        self.sent += 1
        command = {"id": self.sent, "method": method, "params": params, **session}
        os.write(self.commands, json.dumps(command).encode() + b"\0")
        return self.sent

    def call_in(self, session, method, **params):
        number = self.send(session, method, **params)
        while (message := self.receive()).get("id") != number:
            pass
        assert "error" not in message, message
        return message["result"]

    def call(self, method, **params):
        return self.call_in(self.session, method, **params)

    def load(self, method, **params):
        self.loaded = False
        self.call(method, **params)
        while not self.loaded:
            self.receive()

    def visit(self, url):
        self.url = url
        self.load("Page.navigate", url=url)

    def open(self, path):
        self.visit(path.as_uri())

    def wait_for(self, expression, seconds=30):
        """The first value of a JavaScript expression that is true."""
        deadline = time.monotonic() + seconds
        while not (value := self.evaluate(expression)):
            assert time.monotonic() < deadline, f"never true: {expression}"
            time.sleep(0.02)
        return value

    def screenshot(self, path):
        path.write_bytes(base64.b64decode(self.call("Page.captureScreenshot")["data"]))

    def evaluate(self, expression):
        reply = self.call("Runtime.evaluate", expression=expression, returnByValue=True, awaitPromise=True)
        assert "exceptionDetails" not in reply, reply
        return reply["result"].get("value")

    def each(self, selector, expression="e.textContent"):
        """The value of a JavaScript expression for each element `e` that matches."""
        elements = f"[...document.querySelectorAll({json.dumps(selector)})]"
        return self.evaluate(f"{elements}.map(e => {expression})")

    def press(self, *keys):
        """Each is the name of a key, after any of `Alt+`, `Ctrl+` and `Shift+`."""
        for chord in keys:
            *held, key = re.split(r"\+(?=.)", chord)
            event = {"key": key, "modifiers": sum(MODIFIERS[name] for name in held),
                     "windowsVirtualKeyCode": KEY_CODES.get(key, ord(key.upper()) if len(key) == 1 else 0)}
            self.call("Input.dispatchKeyEvent", type="keyDown", text=TYPED_BY.get(chord, ""), **event)
            self.call("Input.dispatchKeyEvent", type="keyUp", **event)

    def click(self, x, y):
        for kind in ("mousePressed", "mouseReleased"):
            self.call("Input.dispatchMouseEvent", type=kind, x=x, y=y, button="left", clickCount=1)

    def resize(self, width, height):
        self.call("Emulation.setDeviceMetricsOverride", width=width, height=height,
                  deviceScaleFactor=1, mobile=False)

    def prefer(self, scheme):
        self.call("Emulation.setEmulatedMedia",
                  features=[{"name": "prefers-color-scheme", "value": scheme}])
