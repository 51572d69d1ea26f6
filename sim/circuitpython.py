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

if __name__ == "__main__":
    sys.implementation = SimpleNamespace(**{**vars(sys.implementation), "name": "circuitpython"})
    sys.modules.update(
        adafruit_pixelbuf=pixelbuf,
        microcontroller=SimpleNamespace(delay_us=lambda us: time.sleep(us / 1e6)),
        supervisor=SimpleNamespace(ticks_ms=lambda: int(time.monotonic() * 1000) % 2**29),
        ulab=SimpleNamespace(numpy=numpy),
    )
    runpy.run_path(sys.argv[1], run_name="__main__")
