"""The built site in a real browser. `make site-test` runs this, with Chromium and its driver."""

import json
import re

import pytest
from selenium.webdriver.common.by import By
from selenium.webdriver.support.wait import WebDriverWait

#: One page of each kind.
PAGES = [
    "index.html",
    "try.html",
    "notices.html",
    "proofs/errata.html",
    "proofs/results/lemma-3.html",
    "proofs/results/beyond.least-share-mhr.html",
    "proofs/tables.html",
    "proofs/coq/Model.v.html",
    "proofs/steps/lemma-2.html",
    "notebooks/index.html",
    "notebooks/executed/03_congestion.html",
    "docs/commands.html",
    "docs/python-reference.html",
    "search.html?q=cutoff",
]


def search(browser, site, words):
    browser.get(f"{site.home}search.html?q={words}")
    wait = WebDriverWait(browser, 60)
    wait.until(lambda _: "finished" in browser.find_element(By.ID, "search-results").text)
    links = browser.find_elements(By.CSS_SELECTOR, "#search-results li a")
    return [link.get_attribute("href") for link in links]


def test_formulas_are_typeset_in_their_own_fonts(browser, site):
    browser.get(f"{site.home}proofs/results/lemma-3.html")
    assert browser.find_element(By.CSS_SELECTOR, "div.math .mfrac").is_displayed()
    fonts = browser.execute_script(
        "await document.fonts.ready;"
        "return [...document.fonts].filter(f => f.status == 'loaded').map(f => f.family)"
    )
    assert {"KaTeX_Main", "KaTeX_Math"} <= set(fonts)
    assert "$" not in browser.find_element(By.TAG_NAME, "article").text


@pytest.mark.parametrize(
    ("words", "page"),
    [
        ("Theorem 3", "results/theorem-3.html"),
        ("erratum", "errata.html"),
        ("γ", ".html"),
        ("0.37", "errata.html#section-3-4"),
        ("0.0377", "errata.html#section-3-4"),
        ("89.7%25", "errata.html#section-1"),
        ("1.532", "results/theorem-2.html"),
        ("87.5", "results/beyond.least-share-mhr.html"),
    ],
)
def test_the_search_puts_the_right_page_first(browser, site, words, page):
    assert page in search(browser, site, words)[0]


def test_the_search_lists_a_result_once_and_leaves_out_the_steps(browser, site):
    found = search(browser, site, "Lemma 3")
    assert len([link for link in found if "results/lemma-3.html" in link]) == 1
    assert [link for link in found if "proofs/steps" in link] == []
    assert [link for link in found if "results/lemma-1.html" in link] == []


def test_no_title_shows_latex(site):
    index = (site.folder / "searchindex.js").read_text("utf-8")
    titles = [*json.loads(index[index.index("(") + 1 : -1])["alltitles"]]
    for page in site.folder.rglob("*.html"):
        titles += re.findall(r"<title>(.*?)</title>", page.read_text("utf-8"))
    assert any("g(γ)" in title for title in titles)
    assert [title for title in titles if re.search(r"[\\${}]", title)] == []


@pytest.mark.parametrize("page", PAGES)
def test_a_page_fits_a_phone_and_a_laptop_shows_every_section(browser, site, page):
    browser.get(site.home + page)
    assert browser.execute_script("return document.documentElement.scrollWidth <= innerWidth")
    browser.resize(1280, 640)
    edges = browser.execute_script(
        "return [...document.querySelectorAll('.bd-sidebar-primary .toctree-l1 > a')]"
        ".map(link => link.getBoundingClientRect()).flatMap(box => [box.top, box.bottom])"
    )
    assert 0 < min(edges) < max(edges) <= 640


def test_the_reference_shows_the_sections_of_a_docstring(browser, site):
    browser.get(f"{site.home}docs/python-reference.html")
    entry = browser.find_element(By.XPATH, "//dt[@id='staticq_sym.guarantee']/../dd")
    fields = [field.text for field in entry.find_elements(By.CSS_SELECTOR, ".field-list > dt")]
    assert {"Parameters", "Return type", "Raises"} <= {field.strip(":\n") for field in fields}


def test_a_request_for_another_origin_is_noticed_even_from_a_worker(browser, site):
    other = site.home.replace("127.0.0.1", "localhost")  # The same server, by another name.
    browser.get(f"{site.home}notices.html")
    browser.execute_script(
        "window.worker = new Worker(URL.createObjectURL(new Blob([arguments[0]])))",
        f"fetch('{other}').catch(() => {{}})",
    )
    assert WebDriverWait(browser, 30).until(lambda _: site.outside) == [other]
    site.outside.clear()
    browser.get_log("browser")
