# SPDX-License-Identifier: MIT
"""Draws strips: in place on a terminal, and as a line for each frame anywhere else."""

import shutil
import sys
from typing import Any, TextIO

import sk68xx_circuitpython as sk68xx


class Screen:
    def __init__(self) -> None:
        self.frames = 0
        self._out = sys.stdout
        self._rows: dict[int, tuple[sk68xx.SK68XX, list[bytes], float]] = {}
        self._drawn = 0  # lines of ours just above the cursor
        self._mid_line = False
        self._out.reconfigure(encoding="utf-8")  # type: ignore[union-attr]
        sys.stdout = _Watched(sys.stdout, self)
        if sys.stderr.isatty():
            sys.stderr = _Watched(sys.stderr, self)

    def draw(self, strip: sk68xx.SK68XX, colors: list[bytes], milliamps: float) -> None:
        number = self._row_of(strip)
        self._rows[number] = (strip, colors, milliamps)
        text = "\n" if self._mid_line else ""
        if self._out.isatty():
            columns, lines = shutil.get_terminal_size()
            numbers = list(self._rows)[: max(lines - 1, 1)]
            text += f"\x1b[{self._drawn}F" if self._drawn else ""  # back up to the first row
            text += "".join(self._line(row, columns - 1) + "\x1b[K\n" for row in numbers)
            self._drawn = len(numbers)
        else:
            text += self._line(number, sys.maxsize) + "\n"
        self._mid_line = False
        self._out.write(text)
        self._out.flush()
        self.frames += 1

    def printed(self, text: str) -> None:
        """Note the program's own output, so that the strips go on beneath it."""
        self._drawn = 0
        if text:
            self._mid_line = not text.endswith("\n")

    def _row_of(self, strip: sk68xx.SK68XX) -> int:
        """Return a strip's own row, or else that of one that is closed, or else a new one."""
        own = [number for number, row in self._rows.items() if row[0] is strip]
        free = [number for number, row in self._rows.items() if not row[0]._led_output]
        return (own + free + [len(self._rows) + 1])[0]

    def _line(self, number: int, width: int) -> str:
        _, colors, milliamps = self._rows[number]
        label = f"  #{number} {milliamps:5.0f} mA"
        room = max(width - len(label), 1)
        block = "██" if 2 * len(colors) <= room else "█"
        step = -(-len(colors) // room)  # LEDs in a block, which shows the brightest of them
        colors = [max(colors[at : at + step], key=sum) for at in range(0, len(colors), step)]
        return "".join(f"\x1b[38;2;{r};{g};{b}m{block}" for r, g, b in colors) + "\x1b[0m" + label


class _Watched:
    """A stream that tells the screen when the program uses it."""

    def __init__(self, stream: TextIO, screen: Screen) -> None:
        self._stream, self._screen = stream, screen

    def write(self, text: str) -> int:
        self._screen.printed(text)
        return self._stream.write(text)

    def flush(self) -> None:
        self._screen.printed("")  # all that input() does here, before it prompts on a terminal
        self._stream.flush()

    def __getattr__(self, name: str) -> Any:
        return getattr(self._stream, name)
