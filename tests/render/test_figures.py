import json
from itertools import combinations

import matplotlib
import pytest
from matplotlib import style
from matplotlib.transforms import Bbox

from staticq_sym import InputError, guarantee
from staticq_sym.render import figures
from staticq_sym.render.figures import draw_figure, figure_data, picture


@pytest.mark.parametrize(("number", "measure"), [(1, "congestion"), (2, "sojourn")])
def test_each_point_is_a_guarantee_rounded_to_its_safe_side(number, measure):
    data = json.loads(json.dumps(figure_data(number)))
    assert [line["servers"] for line in data["curves"]] == [3, 5, 10]
    for line in data["curves"]:
        for point in line["points"]:
            found = guarantee(line["servers"], point["cutoff"], digits=10)
            assert 0 <= float(found.revenue) - point["revenue"] < 1e-6
            assert 0 <= point[measure] - float(getattr(found, measure)) < 1e-5


@pytest.mark.parametrize("number", [1, 2])
def test_no_label_touches_another_or_a_marker_or_leaves_the_axes(number):
    data = figure_data(number)
    with style.context(["default", figures.STYLE]):
        figure = draw_figure(data)
        figure.draw_without_rendering()
        (axes,) = figure.axes
        labels = [text.get_window_extent() for text in axes.texts]
    centres = [axes.transData.transform(text.xy) for text in axes.texts]
    markers = [Bbox([centre - 3, centre + 3]) for centre in centres]
    assert len(labels) == 33
    assert not any(first.overlaps(second) for first, second in combinations(labels, 2))
    assert not any(label.count_overlaps(markers) for label in labels)
    assert all(axes.bbox.count_contains(label.corners()) == 4 for label in labels)


@pytest.mark.parametrize(("format", "start"), [("svg", b"<?xml"), ("pdf", b"%PDF")])
def test_the_bytes_do_not_depend_on_the_callers_settings_and_leave_them_alone(format, start):
    data = figure_data(1)
    first = picture(draw_figure, data, format)
    with matplotlib.rc_context({"font.size": 30, "savefig.bbox": "tight"}):
        before = dict(dict.items(matplotlib.rcParams))
        assert picture(draw_figure, data, format) == first
        assert dict(dict.items(matplotlib.rcParams)) == before
    assert first.startswith(start)


def test_an_unknown_figure_or_format_is_refused():
    with pytest.raises(InputError, match="1 or 2"):
        figure_data(3)
    with pytest.raises(InputError, match="svg or pdf"):
        picture(draw_figure, {}, "gif")
