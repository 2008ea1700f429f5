"""The "Try it" page in a real browser, against the native package."""

import re
import subprocess
import sys
from urllib.parse import urlencode

import pytest
from selenium.webdriver import ActionChains, Keys
from selenium.webdriver.common.by import By
from selenium.webdriver.support.wait import WebDriverWait

from staticq_sym import Exponential, InputError, Linear, derive, guarantee, solve, verify
from staticq_sym.paper.pages import page_sources, split_page

CLAIMS = {name: split_page(text)[0]["claims"] for name, text in sorted(page_sources().items())}
MOST_BYTES = 16_000_000
MARKUP = "<img src=x onerror=alert(1)> $x$'); import os #"


class Page:
    def __init__(self, browser, site):
        self.browser, self.site = browser, site

    def find(self, selector):
        return self.browser.find_element(By.CSS_SELECTOR, selector)

    def texts(self, selector):
        return self.browser.execute_script(
            "return [...document.querySelectorAll(arguments[0])].map(each => each.textContent)",
            f"#try-output {selector}",
        )

    def open(self, **inputs):
        """Load the page anew, as from a shared link."""
        self.browser.get(f"{self.site.home}try.html?{urlencode(inputs)}")

    def start(self, **inputs):
        """Go to the address within the page, as Back does, so that Python stays loaded."""
        if not self.browser.current_url.startswith(f"{self.site.home}try.html"):
            self.open()
        self.browser.execute_script(
            "history.pushState(null, '', arguments[0]); dispatchEvent(new Event('popstate'))",
            f"?{urlencode(inputs)}",
        )

    def ask(self, **inputs):
        self.start(**inputs)
        return self.wait()

    def wait(self, pattern=r"^(Done|Refused|Failed|Stopped)"):
        def reached(_):
            return re.search(pattern, self.find("#try-progress").text)

        return WebDriverWait(self.browser, 600, 0.05).until(reached)[0]

    def press(self, *keys):
        ActionChains(self.browser).send_keys(*keys).perform()


@pytest.fixture
def page(browser, site):
    return Page(browser, site)


def staticq(*arguments):
    command = [sys.executable, "-m", "staticq_sym", *map(str, arguments)]
    return subprocess.run(command, capture_output=True, check=True, encoding="utf-8").stdout


@pytest.mark.parametrize(
    ("inputs", "unneeded"),
    [
        ({"ask": "solve"}, "sympy"),
        ({"ask": "verify", "result": "theorem-2"}, "rich"),
        ({"ask": "guarantee", "servers": 1, "cutoff": 1}, "numpy"),
    ],
)
def test_a_first_answer_fetches_what_it_needs_within_the_stated_size(page, site, inputs, unneeded):
    site.sent.clear()
    page.open()
    stated = float(re.search(r"downloads up to ([\d.]+) MB", page.find("article").text)[1])
    before = sum(size for _, size in site.sent)
    assert not any("pyodide" in name for name, _ in site.sent)

    page.start(**inputs)
    page.wait(r"Loading Python \(\d\.\d MB\)")
    assert page.wait() == "Done"
    fetched = {name.removesuffix(".tar.xz") for name, _ in site.sent}
    assert "python_flint" in fetched and unneeded not in fetched
    total = sum(size for _, size in site.sent)
    assert total - before <= stated * 1e6
    assert total <= MOST_BYTES


@pytest.mark.parametrize(("servers", "cutoff"), [(1, 0), (1, 2), (2, 4), (10, 15), (30, 100)])
def test_guarantees_and_closed_forms_are_the_native_ones(page, servers, cutoff):
    assert page.ask(ask="guarantee", servers=servers, cutoff=cutoff) == "Done"
    native = guarantee(servers, cutoff)
    assert page.texts("td")[1:6:2] == [
        f"at least {native.revenue.decimal(6, 'down')}",
        f"at most {native.congestion.decimal(6, 'up')}",
        f"at most {native.sojourn.decimal(6, 'up')}",
    ]
    formulas = re.findall(r"(?s)\$\$\n(.*?)\n\$\$", derive(servers, cutoff)._repr_latex_())
    assert page.texts("div.math annotation") == formulas != []
    assert page.texts(".katex-error") == []
    latex = staticq("derive", "--servers", servers, "--cutoff", cutoff, "--latex")
    assert page.find("#try-output textarea").get_property("value") == latex


def test_the_latex_is_copied(page, site):
    page.ask(ask="guarantee", servers=1, cutoff=1)
    allowed = {
        "origin": site.home,
        "permissions": ["clipboardReadWrite", "clipboardSanitizedWrite"],
    }
    page.browser.execute_cdp_cmd("Browser.grantPermissions", allowed)
    page.find("#try-output button").send_keys(Keys.ENTER)
    WebDriverWait(page.browser, 30).until(lambda _: page.texts("button") == ["Copied"])
    copied = page.browser.execute_script("return navigator.clipboard.readText()")
    assert copied.startswith(r"\documentclass") and copied.endswith("\\end{document}\n")


def verdicts(page):
    heads = (head.split(" ", 1) for head in page.texts(".try-claim > p:first-child"))
    return dict(heads)


@pytest.mark.parametrize("result", CLAIMS)
def test_each_proof_page_links_to_its_recheck_which_gives_the_native_verdicts(page, site, result):
    proof = (site.folder / f"proofs/results/{result}.html").read_text("utf-8")
    assert f'"../../try.html?ask=verify&amp;result={result}"' in proof
    assert page.ask(ask="verify", result=result) == "Done"
    assert page.find("[name=result]").get_property("value") == result
    native = verify(CLAIMS[result])
    assert verdicts(page) == {claim.id: f"{claim.verdict}, {claim.status}" for claim in native}
    assert page.texts(".try-answer") == [f"{native.total}. All as expected."]
    shown = " ".join(page.texts(".try-claim"))
    assert all(claim.computed in shown for claim in native)


@pytest.mark.parametrize(
    ("family", "a", "b", "servers"), [(Linear, "1", "10", 1), (Exponential, "1/20", "30", 8)]
)
def test_a_market_is_priced_as_it_is_natively(page, family, a, b, servers):
    market = {"demand": family.__name__.lower(), "a": a, "b": b, "servers": servers, "cost": "0.5"}
    assert page.ask(ask="solve", **market, service_rate=2) == "Done"
    native = solve(family(a, b), servers, service_rate=2, cost="0.5")
    assert page.texts(":is(th, td)") == [cell for row in native.table() for cell in row]
    flags = [f"--{name}={value}" for name, value in market.items()]
    [advice] = page.texts(".try-answer")
    assert advice.startswith("Charge") and advice in staticq("solve", *flags, "--service-rate=2")


def test_a_market_that_never_pays_gets_no_price(page):
    assert page.ask(ask="solve", a=1, b="0.5") == "Done"
    assert page.texts(".try-answer") == ["Do not sell."]
    assert page.texts("table") == []


@pytest.mark.parametrize(
    ("inputs", "native"),
    [
        ({"ask": "guarantee", "servers": "0"}, lambda: guarantee("0", 4)),
        ({"ask": "guarantee", "cutoff": ""}, lambda: guarantee(2, "")),
        ({"ask": "guarantee", "cutoff": MARKUP}, lambda: guarantee(2, MARKUP)),
        ({"ask": "guarantee", "servers": "151"}, lambda: derive("151", 4)),
        ({"ask": "verify", "result": "theorem-9"}, lambda: verify("theorem-9")),
        ({"ask": "solve", "a": "-1"}, lambda: Linear("-1", 10)),
        ({"ask": "solve", "cost": "9**9**9"}, lambda: solve(Linear(1, 10), 1, cost="9**9**9")),
    ],
)
def test_bad_input_gets_the_native_message_as_text(page, inputs, native):
    with pytest.raises(InputError) as refusal:
        native()
    assert page.ask(**inputs) == "Refused"
    assert page.texts(".try-error") == [str(refusal.value)]
    assert page.texts(".try-error *") == []


@pytest.mark.parametrize("inputs", [{"ask": "tables"}, {"ask": "solve", "demand": "logistic"}])
def test_what_the_page_does_not_offer_is_refused(page, inputs):
    assert page.ask(**inputs) == "Refused"
    assert page.texts(".try-error")[0].endswith(f"got '{[*inputs.values()][-1]}'")


def test_the_keyboard_asks_and_stops_and_the_address_brings_an_answer_back(page):
    page.ask(ask="guarantee", servers=1, cutoff=3)
    page.find("[name=servers]").send_keys(Keys.CONTROL, "a")
    page.press("150", Keys.TAB, "170", Keys.ENTER)
    assert page.browser.current_url.endswith("?ask=guarantee&servers=150&cutoff=170")
    page.wait("Deriving")
    page.press(Keys.TAB, Keys.TAB, Keys.ENTER)
    assert page.wait() == "Stopped"
    assert page.texts("textarea") == []
    assert page.browser.switch_to.active_element.text == "Derive"

    page.browser.back()
    assert page.wait("Done|Refused|Failed") == "Done"
    assert page.find("[name=cutoff]").get_property("value") == "3"
    assert page.texts("td")[1] == "at least 0.8"


def test_a_failed_download_is_reported_and_can_be_tried_again(page, site):
    site.withheld.add("numpy.tar.xz")
    page.open(ask="solve")
    try:
        assert page.wait() == "Failed"
    finally:
        site.withheld.clear()
    assert "numpy.tar.xz could not be fetched" in page.texts(".try-error")[0]
    page.browser.get_log("browser")
    page.find("form:has([name=demand]) button").send_keys(Keys.ENTER)
    assert page.wait("Done|Refused|Failed") == "Done"


def test_from_a_file_the_page_says_to_serve_it(page, site):
    page.browser.get(f"{(site.folder / 'try.html').as_uri()}?ask=guarantee")
    assert "make serve" in page.find("#try-from-file").text
    assert not page.find("form.try button").is_enabled()
