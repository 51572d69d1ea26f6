# SPDX-License-Identifier: MIT
"""What this runtime offers. Other files use these names to pick a whole function, once."""

import sys

ON_BOARD = sys.implementation.name != "cpython"

try:
    from ulab import numpy as ulab
except ImportError:
    ulab = None
