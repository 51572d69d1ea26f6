# SPDX-License-Identifier: MIT
"""Reads a GIF's frames as the file stores them. Pillow alone would merge each with the last."""

import io
import struct
from collections.abc import Iterator
from typing import BinaryIO, NamedTuple, Optional

from PIL import Image

_HAS_PALETTE, _INTERLACED = 0x80, 0x40
_CONTROL = b"\xf9"  # the kind of extension block that gives a frame's delay and transparency
_BLACK = [bytes(3)] * 256


class Patch(NamedTuple):
    """The rectangle that one frame draws."""

    left: int
    top: int
    width: int
    indices: bytes  # each pixel's place in the palette, row by row
    palette: list[bytes]  # 256 colours, each as r, g, b
    transparent: Optional[int]  # the index that draws nothing
    seconds: float


class Gif(NamedTuple):
    width: int
    height: int
    patches: list[Patch]
    tail: int  # how many bytes follow the last frame. The usual one marks the end of the file


def read(file: BinaryIO, name: str) -> Gif:
    """Return what a GIF holds. An error calls the file `name`."""
    file.seek(0)
    if file.read(6) not in (b"GIF87a", b"GIF89a"):
        raise ValueError(f"Invalid file {name}: gifio reads only GIFs")
    patches = []
    try:
        width, height, flags = struct.unpack("<HHBxx", file.read(7))
        for patch in _patches(file, _palette(file, flags, _BLACK)):
            patches.append(patch)
            end = file.tell()
        if patches:
            return Gif(width, height, patches, file.seek(0, io.SEEK_END) - end)
    except (struct.error, OSError, ValueError, Image.DecompressionBombError):
        pass
    raise ValueError(f"{name} is damaged: copy, download or export it again")


def _patches(file: BinaryIO, shared_palette: list[bytes]) -> Iterator[Patch]:
    transparent, seconds, own_palette = None, 0.0, _BLACK
    while (kind := file.read(1)) in (b"!", b","):  # an extension block, or a frame
        if kind == b"!":
            label, blocks = file.read(1), _blocks(file)
            if label == _CONTROL:
                flags, hundredths, index = struct.unpack_from("<xBHB", blocks)
                transparent = index if flags & 1 else None
                seconds = (hundredths or 10) / 100  # a board takes a delay of 0 as 0.1 s
        else:
            left, top, width, height, flags = struct.unpack("<4HB", file.read(9))
            own_palette = _palette(file, flags, own_palette)
            palette = own_palette if flags & _HAS_PALETTE else shared_palette
            indices = _decoded(file.read(1) + _blocks(file), width, height, flags & _INTERLACED)
            yield Patch(left, top, width, indices, palette, transparent, seconds)
            seconds = 0.0


def _palette(file: BinaryIO, flags: int, before: list[bytes]) -> list[bytes]:
    """Read a palette over the one before it, as a board does. A short one leaves the rest."""
    count = 2 << (flags & 7) if flags & _HAS_PALETTE else 0
    return [file.read(3) for _ in range(count)] + before[count:]


def _blocks(file: BinaryIO) -> bytes:
    """Read a run of blocks. Each starts with its length, and an empty one ends the run."""
    blocks = []
    while (length := file.read(1)) not in (b"", b"\0"):
        data = file.read(ord(length))
        if len(data) < ord(length):
            raise ValueError("the file ends inside a block")
        blocks.append(length + data)
    return b"".join(blocks) + b"\0"


def _decoded(compressed: bytes, width: int, height: int, flags: int) -> bytes:
    """Have Pillow decompress a frame, by wrapping it in a GIF that holds nothing else."""
    header = b"GIF89a" + struct.pack("<HHxxx", width, height)
    frame = b"," + struct.pack("<4HB", 0, 0, width, height, flags) + compressed
    return Image.open(io.BytesIO(header + frame + b";")).tobytes()
