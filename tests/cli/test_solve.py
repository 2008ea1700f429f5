import matplotlib
import pytest

from staticq_sym import Exponential, Linear, solve

SMALL = "solve --demand linear --a 1 --b 10 --servers 1"
LARGE = "solve --demand linear --a 10 --b 2000 --servers 50 --service-rate 12 --cost 5"
STEEP = "solve --demand logistic --a 500 --b 10 --p0 20 --servers 3"
POOR = "solve --demand linear --a 20 --b 10 --servers 1"


def test_the_answer_comes_first(staticq):
    lines = staticq(*SMALL.split()).out.splitlines()
    assert lines[0] == ("Charge 8.61004, with cutoff 2: sell while at most 2 are in the system.")
    assert "94.37%" in lines[1]
    assert lines[2] == "It gives up 5.63%, or 0.326456 per unit of time."


@pytest.mark.parametrize("market", [SMALL, LARGE, STEEP, POOR, "survey"])
@pytest.mark.parametrize("extra", ["", "--cutoff 7 --cost-on waiting", "--penalty sojourn"])
def test_the_answer_fits_one_screen(staticq, tmp_path, market, extra):
    path = tmp_path / "survey.csv"
    rows = "".join(f"x,{1000 * row}.25\n" for row in range(300))
    path.write_text(f"name,{'How much? ' * 9}\n{rows}y,\nTotal,1\n")
    words = ["solve", "--valuations", path, "--max-rate", 1e-3, "--servers", 2]
    outcome = staticq(*(words if market == "survey" else market.split()), *extra.split())
    lines = (outcome.out or outcome.err).splitlines()
    assert len(lines) <= 24
    assert max(map(len, lines)) <= 80 or "cutoff is too high" in outcome.err


def test_full_adds_the_schedule_and_the_guarantees(staticq):
    short, full = staticq(*SMALL.split()).out, staticq(*SMALL.split(), "--full").out
    assert full.startswith(short.rpartition("Matched static")[0])
    for words in "dynamic price", "87.50%", "50.00%", "worst-case --demand linear --servers 1":
        assert words in full
        assert words not in short


def test_a_survey_is_solved_and_says_what_was_read(staticq, tmp_path):
    path = tmp_path / "survey.csv"
    path.write_text("Price;People\n5;1\n8;3\n12;2\n20;1\n")
    words = "solve", "--valuations", path, "--counts", "people", "--max-rate", 10, "--servers", 2
    read = "Read 7 answers, from 5 to 20, in column 'Price'."
    document, out = staticq(*words, "--json").json, staticq(*words).out
    assert document["dynamic"]["objective"] == pytest.approx(27.892277, abs=1e-6)
    assert document.keys() == staticq(*SMALL.split(), "--json").json.keys()
    assert read in document["notes"]
    assert out.startswith("Charge 20,")
    assert f"{read} Only 1 would pay that price." in out
    assert "guarantee does not apply" in out


@pytest.mark.parametrize("price", ["12,345.67", "1,234,561.8"])
def test_a_price_is_never_rounded_above_what_was_offered(staticq, tmp_path, price):
    (path := tmp_path / "survey.txt").write_text(f"wtp\n{price}\n")
    outcome = staticq("solve", "--valuations", path, "--max-rate", 1, "--servers", 2)
    assert outcome.out.startswith(f"Charge {price},")


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("", "give a --demand, or a file"),
        ("--demand linear --a 1", "--b must be given"),
        ("--valuations a.csv", "--max-rate must be given"),
        ("--valuations absent.csv --max-rate 1", "--valuations must exist"),
    ],
)
def test_a_missing_part_of_the_demand_is_named(staticq, line, message):
    outcome = staticq("solve", "--servers", 1, *line.split())
    assert outcome.code == 2
    assert message in outcome.err


@pytest.mark.parametrize("line", [SMALL, LARGE, STEEP, POOR])
def test_json_has_the_keys_of_the_contract(staticq, line):
    document = staticq(*line.split(), "--json").json
    dynamic = document["dynamic"]
    assert len(dynamic["rates"]) == len(dynamic["prices"])
    assert float(dynamic["certified"]["lower"]) == pytest.approx(dynamic["objective"], 1e-10)
    for name in "best_static", "matched_static":
        assert {"objective", "revenue", "congestion", "rate", "price"} < set(document[name])
        assert isinstance(document[name]["cutoff"], int)


@pytest.mark.parametrize("penalty", ["occupancy", "sojourn"])
def test_a_market_that_never_pays_says_so(staticq, tmp_path, penalty):
    outcome = staticq(*POOR.split(), "--penalty", penalty, "--plot", tmp_path / "a.png")
    assert outcome.code == 0
    assert outcome.out.startswith("Do not sell.\nSelling never pays")


def test_large_amounts_are_written_out_within_80_columns(staticq):
    line = "solve --demand exponential --a 1e-9 --b 1000 --servers 20 --cost 1e8"
    lines = staticq(*line.split()).out.splitlines()
    best = solve(Exponential("1e-9", 1000), 20, cost="1e8").best_static
    assert lines[0].startswith(f"Charge {best.price:,.0f}, ")
    assert any(each.startswith("objective") and f"{best.objective:,.0f}" in each for each in lines)
    assert max(map(len, lines)) <= 80


def test_the_sojourn_penalty_says_that_it_is_not_certified(staticq):
    arguments = *SMALL.split(), "--penalty", "sojourn"
    assert staticq(*arguments, "--json").json["dynamic"]["certified"] is None
    assert "Not certified" in staticq(*arguments).out


@pytest.mark.parametrize(
    ("name", "start"), [("a.PNG", b"\x89PNG"), ("a.svg", b"<?xml"), ("a.pdf", b"%PDF")]
)
def test_a_plot_is_the_same_whatever_the_settings(staticq, tmp_path, name, start):
    path = tmp_path / name
    staticq(*SMALL.split(), "--plot", path)
    first = path.read_bytes()
    with matplotlib.rc_context({"font.size": 30}):
        staticq(*SMALL.split(), "--plot", path)
        assert matplotlib.rcParams["font.size"] == 30
    assert first.startswith(start)
    assert path.read_bytes() == first


def test_the_plot_shows_each_policy_where_it_sells():
    solution = solve(Linear(1, 10), servers=1)
    dynamic, best, matched = solution.plot().axes[0].lines[:3]
    assert tuple(dynamic.get_ydata()) == solution.dynamic.prices[:-1]
    for line, policy in (best, solution.best_static), (matched, solution.matched_static):
        assert tuple(line.get_xydata()[-1]) == (policy.cutoff, policy.price)


@pytest.mark.parametrize(
    ("extra", "flag"),
    [
        ("--a 0", "--a"),
        ("--b nan", "--b"),
        ("--p0 3", "--p0"),
        ("--demand logistic", "--p0"),
        ("--service-rate -1", "--service-rate"),
        ("--cost 0", "--cost"),
        ("--counts n", "--counts"),
        ("--valuations a.csv", "--demand"),
        ("--cutoff 1.5", "--cutoff"),
        ("--servers 5000 --digits 10000", "--digits"),
        ("--plot a.txt", "--plot"),
        ("--plot absent/a.png --servers 0", "--plot"),
    ],
)
def test_bad_input_names_its_flag(staticq, tmp_path, monkeypatch, extra, flag):
    monkeypatch.chdir(tmp_path)
    outcome = staticq(*SMALL.split(), *extra.split())
    assert (outcome.code, outcome.out) == (2, "")
    assert outcome.err.startswith(f"staticq: {flag} ")
    assert not list(tmp_path.iterdir())


def test_the_long_objective_is_printed_only_on_request(staticq):
    assert "5.80832541577" not in staticq(*SMALL.split()).out
    assert "\n5.8083254157775746095\n" in staticq(*SMALL.split(), "--digits", 20).out


@pytest.mark.parametrize(("cost_on", "words"), [("system", "included"), ("waiting", "not charged")])
def test_the_output_says_what_is_charged(staticq, cost_on, words):
    out = staticq(*SMALL.split(), "--cost-on", cost_on).out
    assert f"Time in service is {words}." in " ".join(out.split())


def test_json_has_the_measures_of_service(staticq):
    document = staticq(*SMALL.split(), "--cutoff", 0, "--cost-on", "waiting", "--json").json
    assert (document["cutoff"], document["cost_on"]) == (0, "waiting")
    assert (document["demand_class"], document["best_guarantee"]["exact"]) == ("linear", "1/2")
    assert {"throughput", "mean_wait", "utilisation"} < set(document["dynamic"])
    best = document["best_static"]
    busy = pytest.approx(best["rate"] / (1 + best["rate"]))
    assert [best[key] for key in ("throughput", "utilisation", "blocking")] == [busy] * 3
    assert best["mean_wait"] == 0


def test_the_plot_marks_the_servers_and_leaves_out_rare_states():
    axes = solve(Linear(1, 2000), servers=500).plot().axes[0]
    first, last = axes.get_xlim()
    assert 400 < first < 500 < last < 1500
    assert axes.texts[0].get_text().startswith("C = 500")
    assert axes.figure._repr_png_().startswith(b"\x89PNG")
