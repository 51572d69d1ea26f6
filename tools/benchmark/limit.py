# SPDX-License-Identifier: MIT
"""The emulated Pico's rows for what a max_current that dims costs, by shape and by length."""

from pathlib import Path

from sim.pico import Pico
from tools.benchmark.report import row

SCRIPT = (Path(__file__).parent / "on_pico/limit.py").read_text()
SHAPES = (
    ("a ring of 272 in 32 x 32", "1024, ring()"),
    ("32 x 32 with one hole", "1024, [None] + list(range(1023))"),
    ("32 x 32 with eight LEDs", "1024, [None] * 1016 + list(range(8))"),
    ("a matrix of 32 x 32", "1024, sk68xx.matrix(32, 32)"),
    *((f"a strip of {n}", f"{n}, None") for n in (30, 400, 401, 512, 800, 801)),
)


def main(device: Pico) -> None:
    print("Emulated Pico: show() of RGB pixels with a limit that dims, over one with none")
    device.run(SCRIPT)
    for work, arguments in SHAPES:
        free, limited, garbage = map(float, device.run_in_a_copy(f"measure({arguments})").split())
        times = f"{limited:.1f} and {free:.1f} ms"
        row(work, f"{limited / free:.2f}x ({times}), {garbage:.0f} bytes of garbage")
