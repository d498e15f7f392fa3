"""What a user sees when a build goes wrong."""

import shutil

import pytest

from coalescence._workflow import tex

pytestmark = pytest.mark.xdist_group("built")


def test_a_bad_config_starts_no_job_and_shows_no_traceback(built):
    output = built.build("--config", "replicass=10", status=1)
    assert "replicass is not a key; the nearest is replicas" in output
    assert "Traceback" not in output
    assert "Job stats" not in output


def test_a_latex_error_names_its_file_and_line(copied):
    with copied.edited("paper/model.tex", lambda text: "\n\n\\nosuchcommand\n" + text):
        output = copied.build(status=1)
    assert "model.tex:3: Undefined control sequence" in output
    assert not (copied.path / "results/paper.pdf").exists()


@pytest.mark.parametrize(
    ("body", "message"),
    [
        (r"\ref{nowhere}", "Reference `nowhere' .* undefined"),
        (r"\cite{nobody}", "Citation `nobody' .* undefined"),
        (r"\label{twice}a\label{twice}", "multiply defined"),
    ],
)
def test_a_broken_reference_is_an_error(tmp_path, body, message):
    document = rf"\documentclass{{article}}\begin{{document}}{body}\end{{document}}"
    (tmp_path / "main.tex").write_text(document)
    with pytest.raises(tex.TexError, match=message):
        tex.compile_document(tmp_path, None)


def test_a_line_in_the_margin_is_reported(tmp_path, capsys):
    document = r"\documentclass{article}\begin{document}\rule{20cm}{1pt}\end{document}"
    (tmp_path / "main.tex").write_text(document)
    tex.compile_document(tmp_path, None)
    assert "Overfull" in capsys.readouterr().err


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
    for tool in ("bash", "tee", "which", "apt-get"):
        if found := shutil.which(tool):
            (tmp_path / tool).symlink_to(found)
    figure = copied.path / "results/figures/figure04_staircase.pdf"
    figure.unlink()
    (copied.path / "results/paper.pdf").unlink()
    output = copied.build(env={"PATH": str(tmp_path)}, status=1)
    assert figure.exists()
    assert "The paper itself needs TeX" in output.splitlines()[-2]
    assert "install" in output.splitlines()[-1]
