# SPDX-License-Identifier: MIT
"""Runs scripts in turn on one modelled Pi. They can look at its pins with sim.pi.probe."""

import argparse
import sys
import tempfile
from pathlib import Path

from sim.pi import BUILT, PACKAGES, Pi

if __name__ == "__main__":
    parser = argparse.ArgumentParser("python -m sim.pi", description=__doc__)
    parser.add_argument("model", type=int, choices=[4, 5])
    parser.add_argument("scripts", type=Path, nargs="+")
    parser.add_argument("--gpio", choices=PACKAGES, default="gpiod", help="only gpiod is Blinka 10")
    parser.add_argument("--new-kernel", action="store_true", help="a Pi 5's writes do not wait")
    options = parser.parse_args()
    if not (BUILT / "kernel.so").exists():
        sys.exit("Run `make test-pi` first, which builds the modelled Pi")
    pi = Pi(options.model, options.gpio, options.new_kernel)
    with tempfile.TemporaryDirectory() as folder:
        sys.exit(any([pi.run(Path(folder), script).returncode for script in options.scripts]))
