# SPDX-License-Identifier: MIT
"""A Raspberry Pi on a Linux PC: the real packages from PyPI, over the modelled kernel in kernel/.

`make test-pi` installs the packages and compiles the kernel, into .venv/pi.
"""

import os
import subprocess
import sys
from pathlib import Path
from typing import Any, NamedTuple

from sim import ROOT

BUILT = ROOT / ".venv/pi"

# By the library that Blinka uses for its pins: the folders of packages, with the first in front.
PACKAGES = {
    "gpiod": ["blinka-10"],
    "lgpio": ["blinka-9", "blinka-10"],  # on a Pi 4, behind rpi-lgpio
    "RPi.GPIO": ["rpi-gpio", "blinka-9", "blinka-10"],  # the original, which has no Pi 5
}


class Pi(NamedTuple):
    model: int  # 4 or 5
    gpio: str = "gpiod"
    new_kernel: bool = False  # whether a Pi 5 has the PIO driver whose writes do not wait

    def __str__(self) -> str:
        return f"pi{self.model}-{self.gpio}" + "-new-kernel" * self.new_kernel

    def run(self, folder: Path, script: Path, **options: Any) -> "subprocess.CompletedProcess[Any]":
        """Run a script. The Pi's state is in `folder`, where the next script finds it."""
        path = [ROOT, ROOT / "sim/pi/boot", *(BUILT / name for name in PACKAGES[self.gpio])]
        variables = {
            "LD_PRELOAD": str(BUILT / "kernel.so"),
            "PYTHONPATH": os.pathsep.join(map(str, path)),
            "SIM_PI_FOLDER": str(folder),
            "SIM_PI_MODEL": str(self.model),
            "SIM_PI_NEW_KERNEL": str(int(self.new_kernel)),
        }
        command = [sys.executable, script.resolve()]  # in `folder`, since lgpio leaves files there
        return subprocess.run(command, cwd=folder, env={**os.environ, **variables}, **options)
