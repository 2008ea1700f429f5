"""The built site on loopback, and Chromium at the width of a phone."""

import json
import os
import shutil
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from threading import Thread

import pytest
from selenium import webdriver

SITE = Path(__file__).parents[3] / "site"
FLAGS = "headless disable-gpu disable-quic disable-background-networking disable-component-update"
#: The browser reports any request for another origin. Its own log would miss those of a worker.
POLICY = "default-src 'self' blob: data: 'unsafe-inline' 'unsafe-eval'; report-uri /outside"


class Handler(SimpleHTTPRequestHandler):
    """A plain file server, which compresses nothing, and notes what it is asked."""

    def send_head(self):
        file = Path(self.translate_path(self.path))
        if file.name in self.server.withheld:
            return self.send_error(503)
        self.server.sent.append((file.name, file.stat().st_size if file.is_file() else 0))
        return super().send_head()

    def end_headers(self):
        self.send_header("Content-Security-Policy", POLICY)
        self.send_header("Cache-Control", "no-store")
        super().end_headers()

    def do_POST(self):
        report = json.loads(self.rfile.read(int(self.headers["Content-Length"])))
        self.server.outside.append(report["csp-report"]["blocked-uri"])
        self.send_response(204)
        self.end_headers()

    def log_message(self, *_):
        pass


@pytest.fixture(scope="session")
def site():
    """`sent` holds each file's name and size, and `outside` each request that tried to leave."""
    with ThreadingHTTPServer(("127.0.0.1", 0), partial(Handler, directory=SITE)) as server:
        server.home, server.folder = f"http://127.0.0.1:{server.server_port}/", SITE
        server.sent, server.outside, server.withheld = [], [], set()
        Thread(target=server.serve_forever, daemon=True).start()
        yield server
        server.shutdown()


@pytest.fixture(scope="session")
def chromium():
    driver = shutil.which("chromedriver")
    assert driver, "Install Chromium and its driver: on Debian, chromium and chromium-driver."
    options = webdriver.ChromeOptions()
    options.binary_location = shutil.which("chromium") or ""
    for flag in FLAGS.split() + ["no-sandbox"] * (os.geteuid() == 0):
        options.add_argument(f"--{flag}")
    options.set_capability("goog:loggingPrefs", {"browser": "SEVERE"})
    with webdriver.Chrome(options, webdriver.ChromeService(driver)) as browser:
        browser.resize = lambda width, height: browser.execute_cdp_cmd(
            "Emulation.setDeviceMetricsOverride",
            {"width": width, "height": height, "deviceScaleFactor": 1, "mobile": False},
        )
        yield browser


@pytest.fixture
def browser(chromium, site):
    """Every test also holds its last page to a phone's width, and all its requests to the site."""
    site.outside.clear()
    chromium.resize(375, 800)
    yield chromium
    errors = chromium.get_log("browser")
    assert site.outside == []
    assert errors == []
    assert chromium.execute_script("return document.documentElement.scrollWidth <= innerWidth")
