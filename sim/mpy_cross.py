# SPDX-License-Identifier: MIT
"""`python -m sim.mpy_cross` prints the path of CircuitPython's own compiler, for the Pico's tests.

If none is named, the bundle builder supplies it.
"""

import shutil
import subprocess
import sys

from sim.pico import MPY_CROSS, RELEASE

if __name__ == "__main__":
    if MPY_CROSS:
        if not shutil.which(MPY_CROSS):
            sys.exit(f"SK68XX_MPY_CROSS names no program: {MPY_CROSS}")
        print(MPY_CROSS)
    else:
        from circuitpython_build_tools.build import mpy_cross

        try:
            print(mpy_cross({"tag": RELEASE, "name": RELEASE}, quiet=True))
        except (OSError, subprocess.CalledProcessError):  # there is no network
            sys.exit(f"Cannot get the mpy-cross of {RELEASE}: set SK68XX_MPY_CROSS to one")
