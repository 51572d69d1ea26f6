# SPDX-License-Identifier: MIT
"""Simulated LEDs and hardware, shared by the tests and the tools. Not part of the driver."""

from pathlib import Path

ROOT = Path(__file__).parent.parent
DRIVER = ROOT / "sk68xx_circuitpython.py"
EXTRAS = ROOT / "sk68xx_extras"
