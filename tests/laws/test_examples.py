"""The examples in the manual and in the docstrings."""

import doctest
from pathlib import Path

import pytest

import coalescence


@pytest.mark.parametrize("page", ["README.md", "docs/library.md"])
def test_manual(page):
    manual = Path(__file__).parents[2] / page
    # The fence that closes a block is not part of the last output.
    text = manual.read_text(encoding="utf-8").replace("```", "")
    example = doctest.DocTestParser().get_doctest(text, {}, manual.name, str(manual), 0)
    failed, attempted = doctest.DocTestRunner().run(example)
    assert attempted
    assert not failed


@pytest.mark.parametrize("name", coalescence.__all__)
def test_docstring(name):
    example = doctest.DocTestFinder(recurse=False).find(getattr(coalescence, name))[0]
    failed, attempted = doctest.DocTestRunner().run(example)
    assert attempted
    assert not failed
