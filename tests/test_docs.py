# SPDX-License-Identifier: MIT
"""The docs show what the driver does today."""

import re

import pytest

from sim import ROOT
from sim.board import PINS
from tests.test_examples import EXAMPLES, edited
from tools import pictures


@pytest.mark.parametrize("file", pictures.FILES)
def test_generated_files_are_current(file):
    assert (pictures.FOLDER / file).read_text() == pictures.FILES[file](), "run `make pictures`"


@pytest.mark.parametrize("model", PINS)
def test_the_readme_snippet(board, model):
    snippet = re.search(r"```python\n(.*?)```", (ROOT / "README.md").read_text("utf-8"), re.S)
    board.run(edited(snippet[1], model))
    assert board.frames == [bytes([7, 50, 0, 25]) * 30]


@pytest.mark.parametrize("model", PINS)
def test_the_table_of_outputs(board, model):
    row = re.search(rf"^   {model}, (.*)$", (ROOT / "docs/outputs.rst").read_text("utf-8"), re.M)
    outputs = re.findall("``(.*?)``", row[1])
    for output in outputs:
        make = f"SK68XX(n=1, pin={output})"
        board.run(f"import board, busio, sk68xx_circuitpython as s; s.{make}.deinit()")
    assert len(board.frames) == len(board.buses) == 1 and len(board.machines) == len(outputs) - 2


def test_the_manual_shows_every_example():
    page = (ROOT / "docs/examples.rst").read_text("utf-8")
    assert sorted(re.findall(r"examples/sk68xx_(\w+)\.py", page)) == sorted(EXAMPLES)
