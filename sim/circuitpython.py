# SPDX-License-Identifier: MIT
"""Runs a script on CPython as a full CircuitPython build would: `python -m sim.circuitpython FILE`.

The driver then takes the paths that it takes on most boards, with NumPy standing in for ulab.
"""

import runpy
import sys
import time
from types import SimpleNamespace

import numpy

from sim import pixelbuf

_SAME_IN_ULAB = "array frombuffer maximum minimum right_shift uint8 uint16 zeros".split()
_ULAB_NUMPY = SimpleNamespace(
    **{name: getattr(numpy, name) for name in _SAME_IN_ULAB},
    sum=lambda values, axis: numpy.sum(values, axis, values.dtype),  # ulab's can overflow
)

if __name__ == "__main__":
    sys.implementation = SimpleNamespace(**{**vars(sys.implementation), "name": "circuitpython"})
    sys.modules.update(
        adafruit_pixelbuf=pixelbuf,
        microcontroller=SimpleNamespace(delay_us=lambda us: time.sleep(us / 1e6)),
        supervisor=SimpleNamespace(ticks_ms=lambda: int(time.monotonic() * 1000) % 2**29),
        ulab=SimpleNamespace(numpy=_ULAB_NUMPY),
    )
    runpy.run_path(sys.argv[1], run_name="__main__")
