# SPDX-License-Identifier: MIT
"""Several parts on one wire: each strip writes its stretch of one frame, and all of it is sent."""

import sys

from . import KEYWORDS, fits_pulses
from .common import call_all, is_list

if False:  # for annotations
    from collections.abc import Callable
    from typing import Any

    from ..hints import Frame, Input, Line, Options, Output, Part, Strip, Wiring

if sys.implementation.name == "cpython":
    _Strips = tuple
else:
    from .like_tuple import LikeTuple as _Strips  # type: ignore[assignment]

_WINDOWS = ("t0h", "t0l", "t1h", "t1l", "period")


def open_chain(
    pin: "Input",
    runs: "tuple[Input, ...]",
    options: "Options",
    make_wiring: "Callable[..., Wiring]",
    make_strip: "Callable[..., Strip]",
) -> "tuple[Chain, Line | None]":
    """Return a strip for each run, and the pin, which is claimed last of all."""
    if is_list(pin):
        raise ValueError("daisy_chain drives one wire: pass a pin, a bus or a function, not a list")
    if not runs or not all(map(_is_run, runs)):
        raise TypeError(
            "daisy_chain needs a (count, part) or a (count, part, {options}) for each strip, not "
            + repr(runs)
        )
    parts = [run[1] for run in runs]
    if options.get("reset_time") is None:
        options["reset_time"] = max(part.reset_time for part in parts)
    wiring = make_wiring(**{key: options.pop(key) for key in KEYWORDS if key in options})
    wire = Wire()
    chain = Chain([make_strip(wire, run[0], run[1], **_options_of(run, options)) for run in runs])
    chain._wire = wire
    timing = _timing(parts, options["reset_time"], fits_pulses(pin, wiring))
    wire.output, wire.supply = wiring.open(pin, len(wire.frame), timing)
    for strip in chain:
        if not isinstance(strip._led_output, Tap):  # on CPython, where threads take turns
            strip._led_output.take_turns_with(wire.output)
    return chain, wire.output.pin


def _is_run(run: "Input") -> bool:
    if not is_list(run) or len(run) not in (2, 3):
        return False
    return hasattr(run[1], "reset_time") and (len(run) == 2 or isinstance(run[2], dict))


def _options_of(run: "Input", shared: "Options") -> "Options":
    own = run[2] if len(run) == 3 else {}
    for name in list(KEYWORDS) + ["reset_time"]:
        if name in own:
            raise ValueError(f"{name} is the whole wire's: pass it to daisy_chain, not in a run")
    return dict(shared, **own)


def _timing(parts: "list[Part]", reset_time: float, exact: bool) -> "Part":
    """Return a part with the windows that all have in common. A plain pin is not `exact`."""
    windows = {}
    for name in _WINDOWS:
        _, late = max([(getattr(part, name)[0], at) for at, part in enumerate(parts)])
        _, early = min([(getattr(part, name)[1], at) for at, part in enumerate(parts)])
        windows[name] = window = getattr(parts[late], name)[0], getattr(parts[early], name)[1]
        if exact and window[0] >= window[1]:
            raise ValueError(
                f"no pulse suits both {parts[early].name} and {parts[late].name}, whose {name} "
                + "windows do not overlap: give each a pin of its own"
            )
    names = " and ".join(sorted({part.name for part in parts}))
    any_chip = any(part.any_chip for part in parts)
    return parts[0].replace(name=names, reset_time=reset_time, any_chip=any_chip, **windows)


class Chain(_Strips):
    """The strips of one wire."""

    _wire: "Wire"

    def show(self) -> None:
        """Send every strip's pixels in one frame. One that has had deinit() stays dark."""
        outputs = list(filter(None, [strip._led_output for strip in self]))
        if not outputs:
            raise ValueError("every strip of the chain is deinitialized: make a new chain")
        if isinstance(outputs[0], Tap):
            self._send(lambda _, strip: strip.show())
        else:  # on CPython, where all of this must be one turn on the wire
            outputs[0].in_turn(self._send)

    def _send(self, show: "Callable[[Any, Strip], None]") -> None:
        wire = self._wire
        try:
            wire.gathering = True
            for strip in self:
                output = strip._led_output
                if output:
                    show(output, strip)
            wire.gathering = False  # here too, since a signal can cut a finally block short
        finally:
            wire.gathering = False
        if wire.users:
            wire.output.write(wire.frame)


class Wire:
    """The frame as each strip last showed its stretch, and the output that sends it."""

    output: "Output"
    supply: "Line | None"

    def __init__(self) -> None:
        self.frame = bytearray()
        self.users = 0
        self.gathering = False  # while a chain collects every stretch, to send them at once

    def _led_tap(self, size: int) -> "Tap":
        """Return the output for the next strip. open_output knows a wire by this name."""
        self.users += 1
        self.frame.extend(bytes(size))
        return Tap(self, len(self.frame) - size)


class Tap:
    pin: "Line | None" = None

    def __init__(self, wire: Wire, start: int) -> None:
        self._wire, self._start = wire, start

    def write(self, frame: "Frame") -> None:
        self._wire.frame[self._start : self._start + len(frame)] = frame
        if not self._wire.gathering:
            self._wire.output.write(self._wire.frame)

    def wait(self) -> None:
        self._wire.output.wait()

    def deinit(self) -> None:
        wire = self._wire
        wire.users -= 1
        if wire.users:
            self.wait()
        else:
            call_all(lambda claimed: claimed and claimed.deinit(), (wire.output, wire.supply))
