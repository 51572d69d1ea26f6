# SPDX-License-Identifier: MIT
"""The driver compiles for a board, and the module fits its size budget."""

import sys
from pathlib import Path

import pytest

from sim import DRIVER, EXTRAS, ROOT
from sim.pico import MPY_CROSS
from tests.runtimes import run

BIN = Path(sys.executable).parent
MPY_BUDGET = 11264  # bytes


def test_the_mpy_is_within_its_budget(tmp_path):
    run(BIN / "mpy-cross", "-o", tmp_path / "driver.mpy", DRIVER.name, cwd=ROOT)
    assert (tmp_path / "driver.mpy").stat().st_size <= MPY_BUDGET, (
        "This limit keeps features out of the module, which every board loads: put a feature in "
        "sk68xx_extras. For a new part, raise MPY_BUDGET."
    )


@pytest.mark.compiled
@pytest.mark.parametrize("source", sorted(EXTRAS.rglob("*.py")), ids=lambda path: path.stem)
def test_a_bundle_can_compile_every_file(source, tmp_path):
    run(MPY_CROSS or BIN / "mpy-cross", "-o", tmp_path / "file.mpy", source)
    assert (tmp_path / "file.mpy").stat().st_size
