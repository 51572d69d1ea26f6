# SPDX-License-Identifier: MIT
import pytest

from sim.pi import BUILT
from tests.runtimes import OnPi


@pytest.fixture
def pi(kind, tmp_path):
    """A Pi that has just booted, of each `kind` that the test names."""
    if not (BUILT / "kernel.so").exists():
        pytest.skip("run `make test-pi`")
    return OnPi(kind, tmp_path)
