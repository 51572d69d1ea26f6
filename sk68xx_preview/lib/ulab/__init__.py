# SPDX-License-Identifier: MIT
"""CircuitPython's ulab, of which only ulab.numpy is here."""

import sys

from . import numpy  # noqa: F401

print(
    "sk68xx-preview: NumPy stands in for ulab.numpy. The two differ, so try this on a board too.",
    file=sys.stderr,
)
