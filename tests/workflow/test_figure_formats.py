"""A figure's file has the format that its name says, and the same bytes on any day."""

import pytest

from coalescence._workflow.drawing import style

SIGNATURES = {
    "pdf": b"%PDF-",
    "png": b"\x89PNG",
    "eps": b"%!PS-Adobe-3.0 EPSF",
    "svg": b"<?xml",
    "jpg": b"\xff\xd8\xff",
    "TIFF": b"II*\x00",
}


def draw(path, **line):
    with style.canvas(path, path.with_name("preview.pdf"), ["$x$"], height=0.8) as (panel,):
        panel.plot([0, 1], marker="o", **line)
    return path.read_bytes()


@pytest.mark.parametrize("suffix", SIGNATURES)
def test_a_figure_has_the_format_of_its_name_and_no_date(tmp_path, monkeypatch, suffix):
    contents = []
    for day in (1, 2):
        monkeypatch.setenv("SOURCE_DATE_EPOCH", str(day * 86_400))
        contents.append(draw(tmp_path / f"figure.{suffix}"))
    assert contents[0].startswith(SIGNATURES[suffix])
    assert contents[0] == contents[1]


@pytest.mark.parametrize("name", ["figure.gif", "figure"])
def test_another_format_is_refused(tmp_path, name):
    with pytest.raises(SystemExit, match=rf"cannot be saved as {name}: use \.pdf, "):
        draw(tmp_path / name)


def test_eps_refuses_a_transparent_colour_rather_than_paint_it_opaque(tmp_path):
    with pytest.raises(SystemExit, match="EPS cannot hold a transparent colour"):
        draw(tmp_path / "figure.eps", alpha=0.3)
