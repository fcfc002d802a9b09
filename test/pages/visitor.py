"""What a visitor to the playground can do, with the mouse and the keyboard."""

import contextlib
import functools
import http.server
import json
import os
import pathlib
import subprocess
import threading

ROOT = pathlib.Path(__file__).resolve().parents[2]
GRADCHECK = os.path.abspath(os.environ.get("GRADCHECK", ROOT / "build/gradcheck"))
SITE = pathlib.Path(os.environ.get("PLAYGROUND", ROOT / "build/playground")).resolve()
DESKTOP, PHONE = (1280, 900), (375, 740)
STATE = "document.querySelector('#verdict').dataset.state"


def read_gallery():
    script = "import('./playground/gallery.mjs').then(m => console.log(JSON.stringify(m.readGallery())))"
    chapters = json.loads(subprocess.check_output(["node", "-e", script], cwd=ROOT))
    return [example for chapter in chapters for example in chapter["examples"]]


class QuietHandler(http.server.SimpleHTTPRequestHandler):
    def log_message(self, *_):
        pass


@contextlib.contextmanager
def served():
    """Serves the playground on loopback from a subfolder, as a static host may. Gives its address."""
    handler = functools.partial(QuietHandler, directory=SITE.parent)
    with http.server.ThreadingHTTPServer(("127.0.0.1", 0), handler) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        yield f"http://127.0.0.1:{server.server_port}/{SITE.name}/"
        server.shutdown()


def element(selector):
    return f"document.querySelector({json.dumps(selector)})"


class Visitor:
    def __init__(self, browser, site, folder):
        """`site` ends in a slash. Files are opened from `folder`, and saved there."""
        self.browser, self.home, self.folder = browser, site + "index.html", folder
        browser.site = site
        browser.call_in({}, "Browser.setDownloadBehavior", behavior="allow", downloadPath=str(folder))

    def follow(self, url):
        """Opens an address in a browser that remembers nothing, and gives the verdict."""
        self.browser.visit("about:blank")
        origin = "/".join(self.home.split("/")[:3])
        self.browser.call("Storage.clearDataForOrigin", origin=origin, storageTypes="local_storage")
        self.browser.visit(url)
        return self.verdict()

    def arrive(self):
        return self.follow(self.home)

    def reload(self):
        self.browser.load("Page.reload")
        return self.verdict()

    def verdict(self):
        return self.browser.wait_for(f"{STATE} !== 'checking' && {STATE}", 60)

    def text(self, selector):
        """What can be read in an element."""
        return self.browser.evaluate(f"(e => e?.checkVisibility() ? e.innerText : '')({element(selector)})")

    def sees(self, selector, words=""):
        """Waits for an element to show these words, and gives all its text."""
        shown = f"e?.checkVisibility() && e.textContent.includes({json.dumps(words)}) && e.textContent"
        try:
            return self.browser.wait_for(f"(e => {shown})({element(selector)})", 20)
        except AssertionError as error:
            raise AssertionError(f"no {words!r} in {selector}: {self.text(selector):.500}") from error

    def click(self, selector):
        """Opens any disclosure that hides the element, scrolls to it, and clicks where it is."""
        self.browser.wait_for(f"!!{element(selector)}", 20)
        x, y, uncovered = self.browser.evaluate(f"""(e => {{
            for (let d = e.closest('summary')?.parentElement ?? e; d = d.parentElement?.closest('details');) d.open = true;
            e.scrollIntoView({{block: 'center', inline: 'nearest', behavior: 'instant'}});
            const box = e.getClientRects()[0], x = box.x + box.width / 2, y = box.y + box.height / 2;
            return [x, y, e.contains(document.elementFromPoint(x, y))];
        }})({element(selector)})""")
        assert uncovered, f"{selector} is covered or out of reach"
        self.browser.click(x, y)

    def choose(self, selector, value):
        """Sets a menu or a field. Headless Chromium draws no menu to click in."""
        self.browser.evaluate(f"""(e => {{
            e.value = {json.dumps(value)};
            if (e.value !== {json.dumps(value)}) throw new Error('no such choice');
            for (const name of ['input', 'change']) e.dispatchEvent(new Event(name, {{bubbles: true}}));
        }})({element(selector)})""")

    def pick(self, example):
        values = dict(self.browser.each("#gallery option", "[e.textContent, e.value]"))
        self.choose("#gallery", values[example["title"]])
        return self.verdict()

    def focus(self, side):
        self.browser.evaluate(element(f"#{side} .cm-content") + ".focus()")

    def type(self, text):
        self.browser.call("Input.insertText", text=text)

    def paste(self, side, text):
        """Replaces a program."""
        self.focus(side)
        self.browser.press("Ctrl+a")
        self.browser.evaluate(f"""{{
            const clipboardData = new DataTransfer();
            clipboardData.setData('text/plain', {json.dumps(text)});
            document.activeElement.dispatchEvent(new ClipboardEvent('paste', {{clipboardData, bubbles: true, cancelable: true}}));
        }}""")

    def claim(self, left, right):
        self.paste("left", left)
        self.paste("right", right)
        return self.verdict()

    def program(self, side):
        """The lines in view. For all of a long program, save it."""
        return "\n".join(self.browser.each(f"#{side} .cm-line"))

    def programs(self):
        return self.program("left"), self.program("right")

    def underlined(self, side, kind):
        return "".join(self.browser.each(f"#{side} .underline-{kind}"))

    def upload(self, selector, path):
        """Answers the dialog that a click on this element opens."""
        self.browser.call("Page.setInterceptFileChooserDialog", enabled=True)
        self.browser.events.clear()
        self.click(selector)
        dialog = self.browser.next_event("Page.fileChooserOpened")
        self.browser.call("DOM.setFileInputFiles", files=[str(path)], backendNodeId=dialog["backendNodeId"])

    def download(self, selector):
        """The file that a click on this element saves."""
        for old in self.folder.iterdir():
            old.unlink()
        self.browser.events.clear()
        self.click(selector)
        while self.browser.next_event("Page.downloadProgress")["state"] != "completed":
            pass
        (path,) = self.folder.iterdir()
        return path

    def overflow(self):
        """How far the page scrolls sideways."""
        return self.browser.evaluate("Math.max(0, document.documentElement.scrollWidth - document.documentElement.clientWidth)")
