# SPDX-License-Identifier: MIT
"""ulab.numpy, by NumPy."""

from typing import Any

import numpy

float = numpy.float32  # a board's, under a name that NumPy lacks


def __getattr__(name: str) -> Any:
    return getattr(numpy, name)
