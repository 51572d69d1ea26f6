# SPDX-License-Identifier: MIT
"""Run a program with no hardware, and draw what a strip on its pin would show."""

import argparse
import sys
from pathlib import Path

from sim.board import Board
from sim.chain import Chain
from sim.pulses import from_bytes
from sim.sheets import SHEETS, Sheet


def draw(frame: bytes, sheet: Sheet) -> str:
    """Return one line: a coloured block for each LED, then the first LED's wire bytes."""
    bpp = len(sheet.order)
    die = (1, 1, 0) if "Y" in sheet.order else (1, 1, 1)
    line = ""
    for led in Chain(sheet, len(frame) // bpp).feed(from_bytes(frame)).leds:
        light = [value + sum(led[3:]) * share for value, share in zip(led, die)]
        # An LED's light is linear in its value, and a screen's is not.
        r, g, b = (round(255 * min(value / 255, 1) ** (1 / 2.2)) for value in light)
        line += f"\x1b[38;2;{r};{g};{b}m██"
    return f"{line}\x1b[0m  {frame[:bpp].hex(' ')}"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("program", type=Path)
    parser.add_argument("--part", choices=SHEETS, default="SK6812GRBW", help="the simulated strip")
    parser.add_argument("--frames", type=int, default=300, help="stop after this many frames")
    args = parser.parse_args()
    if not args.program.is_file():
        parser.error(f"no such file: {args.program}")
    count = 0

    def on_frame(frame: bytearray) -> None:
        nonlocal count
        count += 1
        if count > args.frames:
            raise KeyboardInterrupt
        # On a terminal, each line is redrawn for eight frames, and the first frames all stay.
        keep = count <= 4 or count % 8 == 4 or not sys.stdout.isatty()
        print(draw(bytes(frame), SHEETS[args.part]), end="\n" if keep else "\r", flush=True)

    print(f"{args.program} on a simulated {args.part} strip, with its first LED's wire bytes:")
    Board(on_frame).run(args.program)
    print()


if __name__ == "__main__":
    main()
