# SPDX-License-Identifier: MIT
"""Makes Blinka see a Pi. Python runs this as it starts, since its folder is on PYTHONPATH."""

import os
from contextlib import suppress
from pathlib import Path

import adafruit_platformdetect

_IS_PI5 = os.environ["SIM_PI_MODEL"] == "5"
_CPUINFO = {"Revision": "d04170" if _IS_PI5 else "c03111", "Hardware": "BCM2835"}

adafruit_platformdetect.Detector.get_cpuinfo_field = lambda _, field: _CPUINFO.get(field)
os.environ.update(
    BLINKA_FORCEBOARD="RASPBERRY_PI_5" if _IS_PI5 else "RASPBERRY_PI_4B",
    BLINKA_FORCECHIP="BCM2XXX",
    RPI_LGPIO_REVISION=_CPUINFO["Revision"],
    RPI_LGPIO_CHIP="0",
)
with suppress(ImportError):  # Blinka 10 lists /dev
    from adafruit_blinka.microcontroller.generic_linux import raspberry_pi_pin

    raspberry_pi_pin._chip_paths = lambda: [Path("/dev/gpiochip0")]
