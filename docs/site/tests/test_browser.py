"""The built site in a real browser. `make site-test` runs this, with Chromium and its driver."""

import json
import os
import shutil
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from threading import Thread

import pytest
from selenium import webdriver
from selenium.webdriver.common.by import By
from selenium.webdriver.support.wait import WebDriverWait

SITE = Path(__file__).parents[3] / "site"
#: One page of each kind.
PAGES = [
    "index.html",
    "proofs/errata.html",
    "proofs/results/lemma-3.html",
    "proofs/tables.html",
    "proofs/coq/Model.v.html",
    "notebooks/executed/03_congestion.html",
    "docs/python-reference.html",
]
FLAGS = "headless disable-gpu disable-quic disable-background-networking disable-component-update"


@pytest.fixture(scope="module")
def home():
    with ThreadingHTTPServer(
        ("127.0.0.1", 0), partial(SimpleHTTPRequestHandler, directory=SITE)
    ) as server:
        Thread(target=server.serve_forever, daemon=True).start()
        yield f"http://127.0.0.1:{server.server_port}/"
        server.shutdown()


@pytest.fixture(scope="module")
def browser():
    driver = shutil.which("chromedriver")
    assert driver, "Install Chromium and its driver: on Debian, chromium and chromium-driver."
    options = webdriver.ChromeOptions()
    options.binary_location = shutil.which("chromium") or ""
    for flag in FLAGS.split() + ["no-sandbox"] * (os.geteuid() == 0):
        options.add_argument(f"--{flag}")
    options.set_capability("goog:loggingPrefs", {"performance": "ALL", "browser": "SEVERE"})
    with webdriver.Chrome(options, webdriver.ChromeService(driver)) as chromium:
        phone = {"width": 375, "height": 800, "deviceScaleFactor": 1, "mobile": False}
        chromium.execute_cdp_cmd("Emulation.setDeviceMetricsOverride", phone)
        yield chromium


def test_formulas_are_typeset_in_their_own_fonts(browser, home):
    browser.get(f"{home}proofs/results/lemma-3.html")
    assert browser.find_element(By.CSS_SELECTOR, "div.math .mfrac").is_displayed()
    fonts = browser.execute_script(
        "await document.fonts.ready;"
        "return [...document.fonts].filter(f => f.status == 'loaded').map(f => f.family)"
    )
    assert {"KaTeX_Main", "KaTeX_Math"} <= set(fonts)
    assert "$" not in browser.find_element(By.TAG_NAME, "article").text


@pytest.mark.parametrize(
    ("words", "page"),
    [("Theorem 3", "results/theorem-3.html"), ("erratum", "errata.html"), ("γ", ".html")],
)
def test_the_search_puts_the_right_page_first(browser, home, words, page):
    browser.get(f"{home}search.html?q={words}")
    found = WebDriverWait(browser, 60).until(
        lambda _: browser.find_elements(By.CSS_SELECTOR, "#search-results li a")
    )
    assert page in found[0].get_attribute("href")


@pytest.mark.parametrize("page", [*PAGES, "search.html?q=cutoff"])
def test_a_page_fits_a_phone_and_asks_nothing_of_the_network(browser, home, page):
    browser.get(home + page)
    assert browser.execute_script("return document.documentElement.scrollWidth <= innerWidth")
    events = [json.loads(entry["message"])["message"] for entry in browser.get_log("performance")]
    requests = [
        event["params"]["request"]["url"]
        for event in events
        if event["method"] == "Network.requestWillBeSent"
    ]
    assert home + page in requests
    assert [url for url in requests if not url.startswith((home, "data:", "chrome:"))] == []
    assert browser.get_log("browser") == []
