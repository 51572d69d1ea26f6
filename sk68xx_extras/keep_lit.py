# SPDX-License-Identifier: MIT
"""Raises to 1 each byte that should be lit, but that rounding took to 0."""

from .runtime import ON_BOARD, ulab

if False:  # for annotations
    from .colour import Colour
    from .hints import Frame, Source, Step


def floored(source: "Source", raw: bytes, colour: "Colour") -> "Source":
    """Return `source` with a floor of 1 under each channel that `raw` asks to light."""
    asked = colour.die.lit(raw) if colour.die else raw
    allowed = bytes([min(scale, 1) for scale in colour.scales]) * (len(raw) // colour.bpp)
    floor = _floor(asked, allowed)

    def frame_at(level: int) -> "Frame":
        frames = source(level)
        size = len(raw)
        return b"".join([floor(frames[at : at + size]) for at in range(0, len(frames), size)])

    return frame_at


def _floor_by_map(asked: "Frame", allowed: bytes) -> "Step":
    """Return a step that lights each byte that is above zero in both `asked` and `allowed`."""
    lowest = bytes(map(min, asked, allowed))
    return lambda frame: bytes(map(max, frame, lowest))


def _floor_by_ulab(asked: "Frame", allowed: bytes) -> "Step":
    """The same, on every byte at once."""

    def array(data: "Frame") -> object:
        return ulab.frombuffer(data, dtype=ulab.uint8)

    lowest = ulab.minimum(array(asked), array(allowed))
    return lambda frame: bytes(ulab.maximum(array(frame), lowest).tobytes())


def _floor_by_long_ints(asked: "Frame", allowed: bytes) -> "Step":
    """The same for CPython, with a frame as one long int, which takes a few operations in C."""
    size = len(asked)
    low_bits = int.from_bytes(b"\x7f" * size, "little")

    def lit(value: int) -> int:
        # Adding 0x7F to a byte's low bits carries into its top bit, unless they are all 0.
        return ((value & low_bits) + low_bits | value) >> 7

    lowest = lit(int.from_bytes(asked, "little")) & int.from_bytes(allowed, "little")

    def floor(frame: "Frame") -> "Frame":
        value = int.from_bytes(frame, "little")
        dropped = lowest ^ (lowest & lit(value))
        return (value | dropped).to_bytes(size, "little")

    return floor


_floor = _floor_by_long_ints if not ON_BOARD else _floor_by_ulab if ulab else _floor_by_map
