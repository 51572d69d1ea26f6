# SPDX-License-Identifier: MIT
"""Simulated LEDs and hardware, shared by the tests and the tools. Not part of the driver."""

from importlib.util import find_spec
from pathlib import Path

ROOT = Path(__file__).parent.parent
DRIVER = ROOT / "sk68xx_circuitpython.py"
EXTRAS = ROOT / "sk68xx_extras"


def library(name: str) -> Path:
    """Return the file or the folder of an installed library."""
    path = Path(find_spec(name).origin)
    return path.parent if path.name == "__init__.py" else path
