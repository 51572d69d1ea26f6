# SPDX-License-Identifier: MIT
"""CPython's replacements for pieces that the module also has in a small form."""

from .inputs import as_sequence
from .store import HostStore
from .threads import SharedOutput

if False:  # for annotations
    from collections.abc import Callable

    from ..hints import Frame, Input, Output

    ToBytes = Callable[[Input, int, int, bool], Frame]


def upgrades(to_bytes: "ToBytes") -> "tuple[type[HostStore], ToBytes]":
    """Return the store, and the reader of what is assigned to a slice."""

    def any_to_bytes(colors: "Input", count: int, bpp: int, grey_to_w: bool) -> "Frame":
        return to_bytes(as_sequence(colors, count, bpp), count, bpp, grey_to_w)

    return HostStore, any_to_bytes


def share(pin: "Input", output: "Output", render: "Callable[[Frame], None]") -> SharedOutput:
    """Return the output, made safe for threads and signals."""
    if output.pin:  # Blinka's pins all go through one writer
        return SharedOutput(output, render, "pins")
    return SharedOutput(output, render, id(pin) if hasattr(pin, "try_lock") else None)
