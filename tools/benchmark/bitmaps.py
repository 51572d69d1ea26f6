# SPDX-License-Identifier: MIT
"""The emulated Pico's rows for from_bitmap."""

from pathlib import Path

from sim.pico import Pico
from tools.benchmark.report import row

SCRIPT = (Path(__file__).parent / "on_pico/bitmaps.py").read_text()


def main(device: Pico) -> None:
    print("Emulated Pico: converting and assigning a bitmap of 32 x 32, and a wall's frame rate")
    for line in device.run_in_a_copy(SCRIPT, "conversions()").splitlines():
        work, ours, loop = line.split("|")
        share = float(ours) / float(loop)
        row(work, f"{share:.2f} of a plain loop ({float(ours):.1f} and {float(loop):.1f} ms)")
    for work, arguments in (("one plain pin", "1, False"), ("four pins with PIO", "4, True")):
        ms = float(device.run_in_a_copy(SCRIPT, f"wall({arguments})"))
        row(f"frames decoded once: {work}", f"{1000 / ms:.0f} frames/s")
