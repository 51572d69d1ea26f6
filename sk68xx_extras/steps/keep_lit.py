# SPDX-License-Identifier: MIT
"""Raises to 1 each byte that should be lit, but that rounding took to 0."""

from ..frames import ops

if False:  # for annotations
    from typing import Any

    from ..hints import Frame, Source
    from .white import Die


def floored(source: "Source", raw: "Frame", scales: list[int], die: "Die | None") -> "Source":
    """Return `source` with a floor of 1 under each channel that `raw` asks to light."""
    size, bpp = len(raw), len(scales)
    pieces = []  # the start and the end of each, and its floors
    for start in range(0, size, ops.PIECE):
        end = min(start + ops.PIECE, size)
        asked = ops.split(raw[start:end], bpp)
        if die:
            die.leave_lit(ops, asked)
        floors = [ops.choose(lane, 0, min(scale, 1)) for lane, scale in zip(asked, scales)]
        pieces.append((start, end, floors))

    def frame_at(level: int) -> "Frame":
        # A colour step writes these bytes anew at every call, so it is safe to change them here.
        frames: Any = source(level)
        for first in range(0, len(frames), size):
            for start, end, floors in pieces:
                piece = frames[first + start : first + end]
                ops.join(list(map(ops.greater, ops.split(piece, bpp), floors)), piece)
                frames[first + start : first + end] = piece
        return frames

    return frame_at
