# SPDX-License-Identifier: MIT
"""CPython's replacements for pieces that the module also has in a small form."""

from .inputs import as_sequence
from .store import HostStore
from .threads import SharedOutput

if False:  # for annotations
    from collections.abc import Callable

    from .hints import Delay, Frame, Input, Output, Send

    ToBytes = Callable[[Input, int, int, bool], Frame]


def upgrades(to_bytes: "ToBytes") -> tuple[object, ...]:
    """Return the store, the reader of slices, the pin's writer, and the guard for threads."""

    def any_to_bytes(colors: "Input", count: int, bpp: int, grey_to_w: bool) -> "Frame":
        return to_bytes(as_sequence(colors, count, bpp), count, bpp, grey_to_w)

    return HostStore, any_to_bytes, _pin_writer, _share


def _pin_writer(pin: "Input", size: int, delay_us: "Delay") -> "Send":
    from .blinka import pin_writer

    return pin_writer(pin, size, delay_us)


def _share(pin: "Input", output: "Output", render: "Callable[[Frame], None]") -> SharedOutput:
    # Blinka's pins all go through one writer, and a bus or a function may have several strips.
    return SharedOutput(output, render, "pins" if output.pin else id(pin))
