# SPDX-License-Identifier: MIT
"""The docs show what the driver does today."""

import re

import pytest

from sim import ROOT
from tools import pictures


@pytest.mark.parametrize("file", pictures.FILES)
def test_generated_files_are_current(file):
    assert (pictures.FOLDER / file).read_text() == pictures.FILES[file](), "run `make pictures`"


def test_the_readme_snippet(board):
    snippet = re.search(r"```python\n(.*?)```", (ROOT / "README.md").read_text("utf-8"), re.S)
    exec(snippet[1], {})
    assert board.frames == [bytes([7, 50, 0, 25]) * 30]
