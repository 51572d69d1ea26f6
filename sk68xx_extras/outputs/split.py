# SPDX-License-Identifier: MIT
"""One strip over several pins: each frame is cut into runs, and each run has its own output."""

from .common import call_all, is_bus, is_list

if False:  # for annotations
    from typing import Any

    from ..hints import Frame, Input, Line, Output, Part, Target, Wiring


class Split:
    def __init__(self, pins: "Input", size: int, part: "Part", wiring: "Wiring") -> None:
        bpp = len(part.order)
        new_wiring: Any = type(wiring)
        for_functions = new_wiring(**dict(wiring.keywords, pio=False))  # pio is for the pins
        self.pin: Line | None = None  # the first plain pin's
        self._runs: list[tuple[Output, int, int]] = []  # with its first byte, and its end
        self._claimed: list[Output | Line] = []
        start = 0
        try:
            for pin, count in _dealt(pins, size // bpp):
                its_wiring = for_functions if callable(pin) else wiring
                output, supply = its_wiring.open(pin, count * bpp, part)
                self._claimed += [output, supply] if supply else [output]
                self._runs.append((output, start, start + count * bpp))
                self.pin = self.pin or output.pin
                if hasattr(output, "device"):
                    self.device = output.device
                start += count * bpp
        except BaseException:
            self.deinit()
            raise

    def write(self, frame: "Frame") -> None:
        view: Any = memoryview(frame)
        call_all(lambda run: run[0].write(view[run[1] : run[2]]), self._runs)

    def wait(self) -> None:
        call_all(lambda run: run[0].wait(), self._runs)

    def deinit(self) -> None:
        call_all(lambda claimed: claimed.deinit(), self._claimed)


def _dealt(pins: "Input", n: int) -> "list[tuple[Target, int]]":
    """Return each pin with its count of LEDs."""
    runs = [item for item in pins if is_list(item)]
    if not runs:
        if not pins or n % len(pins):
            raise ValueError(
                f"{n} LEDs do not divide among {len(pins)} pins: give (pin, count) for each"
            )
        runs = [(pin, n // len(pins)) for pin in pins]
    well_formed = [run for run in runs if len(run) == 2 and hasattr(run[1], "to_bytes")]
    if len(well_formed) != len(pins) or min(count for _, count in runs) < 1:
        raise ValueError(f"list pins alone, or each as (pin, count) with 1 or more, not {pins!r}")
    total = sum(count for _, count in runs)
    if total != n:
        raise ValueError(f"the pins' counts add up to {total}, but the wire has {n} LEDs")
    seen = []
    for pin, _ in runs:
        if is_bus(pin) or is_list(pin):
            raise ValueError("a list takes pins and functions: give an SPI bus a strip of its own")
        if not callable(pin):
            number = getattr(pin, "id", pin)  # Blinka's D10 and MOSI are two objects
            if number in seen:
                raise ValueError(f"pin {pin} is in the list twice")
            seen.append(number)
    return runs
