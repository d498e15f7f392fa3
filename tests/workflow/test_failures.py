"""What a user sees when a build goes wrong."""

import pytest
from checkout import only_tools

from coalescence._workflow.typesetting import diagnosis
from coalescence._workflow.typesetting.compiler import TexError, compile_document
from coalescence._workflow.typesetting.engines import find_engine

pytestmark = pytest.mark.xdist_group("built")


def test_a_bad_config_starts_no_job_and_shows_no_traceback(built):
    output = built.build("--config", "replicass=10", status=1)
    assert "replicass is not a key; the nearest is replicas" in output
    assert "Traceback" not in output
    assert "Job stats" not in output


def test_a_failure_ends_with_its_cause_and_its_log(copied):
    with copied.edited("paper/model.tex", lambda text: "\n\n\\nosuchcommand\n" + text):
        lines = copied.build(status=1).splitlines()
    assert len(lines) < 10
    assert any(line.startswith("paper/model.tex:3: Undefined control sequence") for line in lines)
    assert lines[-1] == f"Log: {copied.path / 'results/logs/compile_paper.log'}"
    assert not (copied.path / "results/paper.pdf").exists()


def typeset(folder, body, preamble="", entry="@misc{a, title={A}, year={1}}"):
    document = (
        f"\\documentclass{{article}}{preamble}\n\\begin{{document}}\n{body}\n\\end{{document}}"
    )
    (folder / "main.tex").write_text(document)
    (folder / "refs.bib").write_text(f"\n{entry}\n")
    files = {name: str(folder / name) for name in ("main.tex", "refs.bib")}
    return compile_document(folder / "work", files, find_engine())


CITED = r"\cite{a}\bibliographystyle{plain}\bibliography{refs}"


@pytest.mark.parametrize(
    ("parts", "message"),
    [
        ([r"\ref{nowhere}"], "Reference `nowhere' .* undefined"),
        ([r"\cite{nobody}"], "Citation `nobody' .* undefined"),
        ([r"\label{twice}a\label{twice}"], "multiply defined"),
        (["a", r"\usepackage{siunitxx}"], "cannot find siunitxx.sty"),
        ([r"\input{absent}"], "cannot find absent.tex"),
        ([r"\includegraphics{absent}", r"\usepackage{graphicx}"], "absent"),
        ([CITED, "", "@misc{a, title={A} year={1}}"], r"^/.*/refs.bib:2: I was expecting a `,'"),
        ([CITED, "", "@misc{a, title={A}}\n@misc{a, title={B}}"], r"refs.bib:3: Repeated entry"),
    ],
)
def test_a_fault_in_the_text_is_named_briefly(tmp_path, parts, message):
    with pytest.raises(TexError, match=message) as raised:
        typeset(tmp_path, *parts)
    assert len(str(raised.value).splitlines()) <= 5


def test_what_a_killed_compilation_left_is_no_fault(tmp_path):
    assert typeset(tmp_path, CITED) == ["main.tex"]
    (tmp_path / "work/main.aux").write_text(r"\newlabel{cut")
    assert typeset(tmp_path, CITED) == ["main.tex"]


def test_a_line_in_the_margin_is_reported(tmp_path):
    typeset(tmp_path, r"\rule{20cm}{1pt}")
    assert "Overfull" in diagnosis.overflows(tmp_path / "work")[0]


def test_a_wrong_simulator_stops_the_build_and_says_why(copied):
    def no_jump_to_the_own_site(text):
        rate = "lambda s, sites: s * (s - 1) / (sites * (sites - 1))"
        return text.replace("kernel(merge_probability)", f"kernel({rate})")

    with copied.edited("src/coalescence/_simulation/events.py", no_jump_to_the_own_site):
        output = copied.build("results/tables/agreement.csv", status=1)
    assert "A simulator disagrees with the exact law" in output
    assert "simulator events" in output
    assert not (copied.path / "results/tables/agreement.csv").exists()


def test_without_tex_the_rest_is_made_and_the_last_line_installs_it(copied, tmp_path):
    (copied.path / ".tectonic").unlink(missing_ok=True)
    figure = copied.path / "results/figures/figure04_staircase.pdf"
    figure.unlink()
    (copied.path / "results/paper.pdf").unlink()
    output = copied.build(env={"PATH": only_tools(tmp_path / "bin")}, status=1)
    assert figure.exists()
    assert "The paper itself needs TeX" in output.splitlines()[-2]
    assert "install" in output.splitlines()[-1]


def test_a_ring_that_is_too_fast_stops_the_build(copied):
    def faster(text):
        return text.replace("/ particles", "/ (particles + 1)")

    with copied.edited("src/coalescence/_simulation/last_time.py", faster):
        output = copied.build("results/tables/universality.csv", status=1)
    assert "ring_last_time is not confirmed" in output
